#include "lsp/protocol/uri.h"

#include "engine/support/ascii.h"

#include <assert.h>
#include <string.h>

static const char *percent_decode(Arena *arena, const char *encoded) {
    char *decoded = arena_string(arena, encoded);
    char *end = decoded;
    for (const char *rest = encoded; *rest; rest++) {
        char byte = *rest;
        if (byte == '%' && ascii_is_hex_digit(rest[1]) && ascii_is_hex_digit(rest[2]) &&
            strncmp(rest, "%00", 3) != 0) {
            byte = (char)strtol((char[]){rest[1], rest[2], '\0'}, NULL, 16);
            rest += 2;
        }
        *end++ = byte;
    }
    *end = '\0';
    return decoded;
}

// Takes what follows `file:`, without a host that means this machine. Editors differ in how many
// slashes they write before a drive or a server.
static const char *windows_path(Arena *arena, const char *rest) {
    size_t slashes = strspn(rest, "/");
    const char *path = rest + slashes;
    if (ascii_is_letter(path[0]) && path[1] == ':') {
        path = path[2] ? path : arena_format(arena, "%s/", path);
    } else if (slashes >= 2 && path[0]) {
        path -= strlen("//");
    }
    return path_style_is_absolute(PATHS_WINDOWS, path)
               ? path_style_normalize(PATHS_WINDOWS, arena, path)
               : NULL;
}

const char *uri_decode(PathStyle style, Arena *arena, const char *uri) {
    // The last slash of each belongs to the path.
    static const char *const STARTS[] = {"file:///", "file://localhost/", "file:/"};
    for (size_t index = 0; index < COUNT_OF(STARTS); index++) {
        size_t length = strlen(STARTS[index]);
        if (!ascii_same_start(uri, STARTS[index], length)) {
            continue;
        }
        const char *path = percent_decode(arena, uri + length - 1);
        if (style == PATHS_WINDOWS) {
            return windows_path(arena, path);
        }
        return uri[length] == '/' ? NULL : path;
    }
    return NULL;
}

const char *uri_to_path(Arena *arena, const char *uri) {
    const char *path = uri_decode(NATIVE_PATHS, arena, uri);
    return path ? path_canonical(arena, path) : arena_string(arena, uri);
}

// Appends a percent-encoded path to the first `length` bytes of a folder's URI.
static const char *uri_join(Arena *arena, const char *folder, size_t length, const char *path) {
    Text uri = {0};
    text_append(&uri, folder, length);
    for (const unsigned char *byte = (const unsigned char *)path; *byte; byte++) {
        bool is_plain = *byte < 0x80 && (ascii_is_alphanumeric(*byte) || strchr("/-._~", *byte));
        text_format(&uri, is_plain ? "%c" : "%%%02X", *byte);
    }
    const char *joined = arena_string(arena, text_string(&uri));
    text_free(&uri);
    return joined;
}

const char *uri_encode(PathStyle style, Arena *arena, const char *path) {
    assert(path_style_is_absolute(style, path));
    const char *start = "file://";
    if (style == PATHS_WINDOWS && path[0] == '/') {
        // The server is the URI's host, but for `localhost`, which there would mean no server.
        start = ascii_same_start(path, "//localhost/", strlen("//localhost/")) ? start : "file:";
    } else if (style == PATHS_WINDOWS) {
        start = arena_format(arena, "file:///%c:", path[0]);
        path += strlen("C:");
    }
    return uri_join(arena, start, strlen(start), path);
}

const char *uri_from_path(Arena *arena, const char *path) {
    return path_is_absolute(path) ? uri_encode(NATIVE_PATHS, arena, path)
                                  : arena_string(arena, path);
}

const char *workspace_uri(const Workspace *workspace, Arena *arena, const char *path) {
    const OpenFile *open = workspace_open_file(workspace, path);
    if (open) {
        return open->uri;
    }
    // The nearest folder above the path whose spelling is known: the start of `uri`, up to
    // `uri_length`, spells the first `length` bytes of the path.
    const char *uri = NULL;
    size_t uri_length = 0;
    size_t length = 0;
    VECTOR_EACH (file, &workspace->open) {
        const char *known = file->content->source.path;
        size_t shared = path_name(known) - known;
        if (path_is_absolute(known) && shared > length && strncmp(known, path, shared) == 0) {
            uri = file->uri;
            uri_length = path_name(uri) - uri;
            length = shared;
        }
    }
    for (size_t index = 0; index < workspace->folder_uris.count; index++) {
        const char *rest = path_below(workspace->folders.items[index], path);
        const char *spelled = workspace->folder_uris.items[index];
        // A client does not keep `.` or `..` in the URIs of the files below such a folder.
        bool is_plain = !strstr(spelled, "/./") && !strstr(spelled, "/../");
        if (rest && is_plain && (size_t)(rest - path) > length) {
            uri = spelled;
            uri_length = strlen(uri);
            length = rest - path;
        }
    }
    return uri ? uri_join(arena, uri, uri_length, path + length) : uri_from_path(arena, path);
}
