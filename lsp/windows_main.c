// The entry point on Windows, in place of main.c. It gives the rest of the program what that has on
// other systems: arguments in UTF-8, streams that pass bytes unchanged, and a terminal that
// understands UTF-8 and colours. Paths need nothing here, because libuv takes them in UTF-8.
#ifdef _WIN32 // The linter reads this file on other systems too.

#include "lsp/cli/commands.h"

#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <windows.h>

static char *to_utf8(Arena *arena, const wchar_t *wide) {
    int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *bytes = arena_allocate(arena, size, 1);
    WideCharToMultiByte(CP_UTF8, 0, wide, -1, bytes, size, NULL, NULL);
    return bytes;
}

// The console outlives the program, so its settings are put back. Without a console, these calls
// fail and change nothing.
static Status run_in_console(int count, char **arguments) {
    HANDLE screen = CreateFileW(L"CONOUT$", GENERIC_READ | GENERIC_WRITE,
                                FILE_SHARE_READ | FILE_SHARE_WRITE, NULL, OPEN_EXISTING, 0, NULL);
    DWORD mode = 0;
    UINT input_page = GetConsoleCP();
    UINT output_page = GetConsoleOutputCP();
    GetConsoleMode(screen, &mode);
    SetConsoleMode(screen, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
    SetConsoleCP(CP_UTF8);
    SetConsoleOutputCP(CP_UTF8);
    Status status = commands_run(count, arguments);
    fflush(NULL);
    SetConsoleOutputCP(output_page);
    SetConsoleCP(input_page);
    SetConsoleMode(screen, mode);
    CloseHandle(screen);
    return status;
}

int wmain(int count, wchar_t **wide_arguments);

int wmain(int count, wchar_t **wide_arguments) {
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    Arena arena = {0};
    char **arguments = arena_allocate(&arena, count + 1, sizeof *arguments);
    for (int index = 0; index < count; index++) {
        arguments[index] = to_utf8(&arena, wide_arguments[index]);
    }
    Status status = run_in_console(count > 0 ? count - 1 : 0, arguments + 1);
    arena_free(&arena);
    return (int)status;
}

#endif
