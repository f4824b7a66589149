// `pipe-relay PROGRAM` starts a Windows program on Windows pipes, as an editor does, and copies the
// standard streams to and from them. Wine would give the program the pipes of Linux, which lack the
// operations that libuv needs.
#ifdef _WIN32 // The linter reads this file on other systems too.

#include <windows.h>

static void copy_to_end(HANDLE from, HANDLE to) {
    char bytes[4096];
    DWORD count = 0;
    while (ReadFile(from, bytes, sizeof bytes, &count, NULL) && count > 0) {
        WriteFile(to, bytes, count, &count, NULL);
    }
    CloseHandle(to);
}

static DWORD WINAPI copy_input(void *pipe) {
    copy_to_end(GetStdHandle(STD_INPUT_HANDLE), pipe);
    return 0;
}

int main(int count, char **arguments) {
    STARTUPINFOA start = {.cb = sizeof start,
                          .dwFlags = STARTF_USESTDHANDLES,
                          .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
    HANDLE input = NULL;
    HANDLE output = NULL;
    CreatePipe(&start.hStdInput, &input, NULL, 0);
    CreatePipe(&output, &start.hStdOutput, NULL, 0);
    SetHandleInformation(start.hStdInput, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    SetHandleInformation(start.hStdOutput, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    PROCESS_INFORMATION child;
    if (count != 2 ||
        !CreateProcessA(arguments[1], NULL, NULL, NULL, TRUE, 0, NULL, NULL, &start, &child)) {
        return 127;
    }
    CloseHandle(start.hStdInput);
    CloseHandle(start.hStdOutput);
    CreateThread(NULL, 0, copy_input, input, 0, NULL);
    copy_to_end(output, GetStdHandle(STD_OUTPUT_HANDLE));
    DWORD status = 0;
    WaitForSingleObject(child.hProcess, INFINITE);
    GetExitCodeProcess(child.hProcess, &status);
    return (int)status;
}

#endif
