#include "lsp/workspace/path.h"

#include "engine/support/ascii.h"

#include <string.h>
#include <uv.h>

static int compare_strings(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

void strings_sort_unique(Strings *self) {
    VECTOR_SORT(self, compare_strings);
    size_t kept = 0;
    VECTOR_EACH (string, self) {
        if (kept == 0 || strcmp(self->items[kept - 1], *string) != 0) {
            self->items[kept++] = *string;
        }
    }
    self->count = kept;
}

static bool is_separator(PathStyle style, char byte) {
    return byte == '/' || (style == PATHS_WINDOWS && byte == '\\');
}

static bool has_drive(PathStyle style, const char *path) {
    return style == PATHS_WINDOWS && ascii_is_letter(path[0]) && path[1] == ':';
}

static bool has_server(PathStyle style, const char *path) {
    return style == PATHS_WINDOWS && is_separator(style, path[0]) && is_separator(style, path[1]);
}

size_t path_style_root_length(PathStyle style, const char *path) {
    size_t length = has_drive(style, path) ? strlen("C:") : 0;
    if (has_server(style, path)) {
        length = strlen("//");
        length += strcspn(path + length, "/\\");
        length += path[length] != '\0';
        length += strcspn(path + length, "/\\");
    }
    return length + is_separator(style, path[length]);
}

bool path_style_is_absolute(PathStyle style, const char *path) {
    if (style == PATHS_POSIX) {
        return path[0] == '/';
    }
    return has_server(style, path) || (has_drive(style, path) && is_separator(style, path[2]));
}

const char *path_style_normalize(PathStyle style, Arena *arena, const char *path) {
    char *normal = arena_string(arena, path);
    for (char *byte = normal; *byte; byte++) {
        *byte = (char)(is_separator(style, *byte) ? '/' : *byte);
    }
    // The prefix `//?/` only lifts the limit on a path's length.
    if (has_server(style, normal) && ascii_same_start(normal, "//?/UNC/", strlen("//?/UNC/"))) {
        normal = arena_format(arena, "//%s", normal + strlen("//?/UNC/"));
    } else if (strncmp(normal, "//?/", strlen("//?/")) == 0 &&
               has_drive(style, normal + strlen("//?/"))) {
        normal += strlen("//?/");
    }
    if (has_drive(style, normal)) {
        normal[0] = ascii_upper(normal[0]);
    } else if (has_server(style, normal)) {
        for (char *byte = normal + strlen("//"); *byte && *byte != '/'; byte++) {
            *byte = ascii_lower(*byte);
        }
        // A share is a root, and so ends in a slash as the others do.
        return normal[path_style_root_length(style, normal)]
                   ? normal
                   : path_style_join(style, arena, normal, "");
    }
    return normal;
}

const char *path_style_name(PathStyle style, const char *path) {
    const char *after_root = path + path_style_root_length(style, path);
    const char *name = after_root + strlen(after_root);
    while (name > after_root && !is_separator(style, name[-1])) {
        name--;
    }
    return name;
}

const char *path_style_folder(PathStyle style, Arena *arena, const char *path) {
    size_t root = path_style_root_length(style, path);
    size_t before_name = path_style_name(style, path) - path;
    if (before_name == 0) {
        return strcmp(path, ".") == 0 ? NULL : ".";
    }
    return path[root] ? arena_text(arena, path, MAX(before_name - 1, root)) : NULL;
}

const char *path_style_join(PathStyle style, Arena *arena, const char *folder, const char *name) {
    if (!folder || !folder[0] || path_style_is_absolute(style, name) || has_drive(style, name)) {
        return arena_string(arena, name);
    }
    if (is_separator(style, name[0])) {
        // On Windows, such a name counts from the root of the folder's drive.
        size_t root = path_style_root_length(style, folder);
        root -= root > 0 && is_separator(style, folder[root - 1]);
        return arena_format(arena, "%.*s%s", (int)root, folder, name);
    }
    bool is_bare_drive = has_drive(style, folder) && !folder[strlen("C:")];
    bool needs_slash = !is_bare_drive && !is_separator(style, folder[strlen(folder) - 1]);
    return arena_format(arena, "%s%s%s", folder, needs_slash ? "/" : "", name);
}

const char *path_style_below(PathStyle style, const char *folder, const char *path) {
    size_t length = strlen(folder);
    length -= length > 0 && folder[length - 1] == '/';
    bool has_start = style == PATHS_WINDOWS ? ascii_same_start(folder, path, length)
                                            : strncmp(folder, path, length) == 0;
    return has_start && path[length] == '/' ? path + length + 1 : NULL;
}

const char *path_style_from(PathStyle style, Arena *arena, const char *folder, const char *path) {
    const char *upwards = "";
    for (; folder; folder = path_style_folder(style, arena, folder)) {
        const char *rest = path_style_below(style, folder, path);
        if (rest) {
            return arena_format(arena, "%s%s", upwards, rest);
        }
        upwards = arena_format(arena, "../%s", upwards);
    }
    return path;
}

size_t path_root_length(const char *path) {
    return path_style_root_length(NATIVE_PATHS, path);
}

bool path_is_absolute(const char *path) {
    return path_style_is_absolute(NATIVE_PATHS, path);
}

const char *path_name(const char *path) {
    return path_style_name(NATIVE_PATHS, path);
}

const char *path_folder(Arena *arena, const char *path) {
    return path_style_folder(NATIVE_PATHS, arena, path);
}

const char *path_join(Arena *arena, const char *folder, const char *name) {
    return path_style_join(NATIVE_PATHS, arena, folder, name);
}

const char *path_below(const char *folder, const char *path) {
    return path_style_below(NATIVE_PATHS, folder, path);
}

const char *path_from(Arena *arena, const char *folder, const char *path) {
    return path_style_from(NATIVE_PATHS, arena, folder, path);
}

const char *path_resolve(Arena *arena, const char *path) {
    uv_fs_t request;
    bool exists = uv_fs_realpath(NULL, &request, path, NULL) == 0;
    const char *resolved = exists ? path_style_normalize(NATIVE_PATHS, arena, request.ptr) : NULL;
    uv_fs_req_cleanup(&request);
    return resolved;
}

const char *path_canonical_folder(Arena *arena, const char *folder) {
    const char *resolved = path_resolve(arena, folder);
    if (resolved) {
        return resolved;
    }
    // The folder does not exist. Its names are resolved one by one, and those that are missing are
    // kept as they are written.
    Arena scratch = {0};
    folder = path_style_normalize(NATIVE_PATHS, &scratch, folder);
    const char *root = arena_text(&scratch, folder, path_root_length(folder));
    const char *reached =
        path_is_absolute(root) ? root : path_resolve(&scratch, root[0] ? root : ".");
    for (const char *rest = folder + strlen(root); reached && *rest; rest += *rest == '/') {
        const char *name = arena_text(&scratch, rest, strcspn(rest, "/"));
        rest += strlen(name);
        if (strcmp(name, "..") == 0) {
            const char *above = path_folder(&scratch, reached);
            reached = above ? above : reached;
        } else if (name[0] && strcmp(name, ".") != 0) {
            reached = path_join(&scratch, reached, name);
            resolved = path_resolve(&scratch, reached);
            reached = resolved ? resolved : reached;
        }
        if (strlen(reached) > LONGEST_PATH) {
            reached = NULL;
        }
    }
    resolved = arena_string(arena, reached ? reached : folder);
    arena_free(&scratch);
    return resolved;
}

const char *path_canonical(Arena *arena, const char *path) {
    const char *folder = path_folder(arena, path);
    path = path_join(arena, path_canonical_folder(arena, folder ? folder : path), path_name(path));
    // Windows finds g.y under the name G.Y too. The letter case on the disk is the canonical one.
    const char *on_disk = NATIVE_PATHS == PATHS_WINDOWS ? path_resolve(arena, path) : NULL;
    return on_disk && ascii_same(on_disk, path) ? on_disk : path;
}
