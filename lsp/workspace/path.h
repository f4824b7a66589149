// Operations on paths. The workspace identifies a file by its canonical path, which is absolute and
// has the links among its folders resolved. A link in the last part is not resolved, because the
// file's own name determines its notation and its samples.
//
// A canonical path has `/` between its names on Windows too: C:/a/b.y, or //server/share/b.y.
#pragma once

#include "engine/support/arena.h"
#include "engine/support/vector.h"

#include <stdbool.h>

enum {
    LONGEST_PATH = 4096,
};

typedef VECTOR(const char *) Strings;

// Sorts the strings and removes duplicates.
void strings_sort_unique(Strings *self);

// How a system writes paths.
typedef enum PathStyle {
    PATHS_POSIX,
    PATHS_WINDOWS, // With drives and shares, `\` as well as `/`, and no regard for letter case.
} PathStyle;

#ifdef _WIN32
#define NATIVE_PATHS PATHS_WINDOWS
#else
#define NATIVE_PATHS PATHS_POSIX
#endif

// The functions that take a style work on text alone, so every style can be tested on any system.

// The length of the root that a path starts with: `/`, `C:/`, `C:` or `//server/share/`.
size_t path_style_root_length(PathStyle style, const char *path);

// Whether a path depends on neither the current folder nor the current drive. The path of a
// document that is no local file, such as `untitled:1`, is not absolute.
bool path_style_is_absolute(PathStyle style, const char *path);

// Chooses one of the ways to write a path. On Windows, `\\?\c:\a` becomes `C:/a`.
const char *path_style_normalize(PathStyle style, Arena *arena, const char *path);

// The part after the last slash.
const char *path_style_name(PathStyle style, const char *path);

// The folder that holds a path; NULL for a root.
const char *path_style_folder(PathStyle style, Arena *arena, const char *path);

// Joins a folder and a name. An absolute `name` is returned unchanged.
const char *path_style_join(PathStyle style, Arena *arena, const char *folder, const char *name);

// The rest of `path` if it is below `folder`, or NULL. Both must be normalized.
const char *path_style_below(PathStyle style, const char *folder, const char *path);

// The way from a folder to a path, with `..` where it is needed. Both must be canonical. There is
// no way to another drive, so then the path is returned whole.
const char *path_style_from(PathStyle style, Arena *arena, const char *folder, const char *path);

// The same functions, in the style of this system.
size_t path_root_length(const char *path);
bool path_is_absolute(const char *path);
const char *path_name(const char *path);
const char *path_folder(Arena *arena, const char *path);
const char *path_join(Arena *arena, const char *folder, const char *name);
const char *path_below(const char *folder, const char *path);
const char *path_from(Arena *arena, const char *folder, const char *path);

// Returns the absolute path with every link resolved, or NULL if there is no such file.
const char *path_resolve(Arena *arena, const char *path);

// These two also work for a path that does not exist.
const char *path_canonical(Arena *arena, const char *path);
const char *path_canonical_folder(Arena *arena, const char *folder);
