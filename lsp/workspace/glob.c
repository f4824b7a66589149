#include "lsp/workspace/glob.h"

#include "lsp/workspace/disk.h"
#include "lsp/workspace/wildcards.h"

#include <assert.h>
#include <string.h>

// A pattern is matched as an NFA over the names in a path. Bit N is set if the next name may match
// part N, and the bit after the last part is set if the whole pattern has matched.
//
// For `**/test/*.y` the states start as {0, 1}. After `src` they are {0, 1}, after `test` they are
// {0, 1, 2}, and after `a.y` they are {0, 1, 3}, which is a match.
typedef uint64_t GlobStates;

enum {
    MOST_PARTS = 62,
};

static bool is_any_folders(const char *part) {
    return strcmp(part, "**") == 0;
}

bool glob_read(Glob *self, Arena *arena, const char *folder, const char *pattern) {
    pattern = path_style_normalize(NATIVE_PATHS, arena, pattern);
    const char *rest = path_name(arena_text(arena, pattern, strcspn(pattern, "*?[")));
    size_t fixed = strcspn(pattern, "*?[") - strlen(rest);
    Strings parts = {0};
    for (rest = pattern + fixed; *rest; rest += strspn(rest, "/")) {
        VECTOR_PUSH(&parts, arena_text(arena, rest, strcspn(rest, "/")));
        rest += strcspn(rest, "/");
    }
    if (parts.count == 0 || is_any_folders(VECTOR_LAST(&parts))) {
        VECTOR_PUSH(&parts, "*");
    }
    const char *base = path_join(arena, folder, arena_text(arena, pattern, fixed));
    *self = (Glob){path_canonical_folder(arena, base), ARENA_ITEMS(arena, &parts), parts.count};
    VECTOR_FREE(&parts);
    return self->part_count <= MOST_PARTS;
}

// Adds the state after each active `**`, since that may match no folder at all.
static GlobStates epsilon_closure(const Glob *self, GlobStates states) {
    assert(self->part_count <= MOST_PARTS);
    for (size_t index = 0; index < self->part_count; index++) {
        if (states >> index & 1 && is_any_folders(self->parts[index])) {
            states |= (GlobStates)2 << index;
        }
    }
    return states;
}

static GlobStates advance(const Glob *self, GlobStates states, const char *name, bool is_link) {
    GlobStates next = 0;
    for (size_t index = 0; index < self->part_count; index++) {
        const char *part = self->parts[index];
        if (!(states >> index & 1)) {
            continue;
        }
        if (is_any_folders(part)) {
            bool enters = !is_link && name[0] != '.' && strcmp(name, "node_modules") != 0;
            next |= (GlobStates)enters << index;
        } else if (strcmp(part, name) == 0 || wildcards_match(NATIVE_PATHS, part, name)) {
            next |= (GlobStates)2 << index;
        }
    }
    return epsilon_closure(self, next);
}

static GlobStates states_after_path(const Glob *self, const char *path) {
    const char *rest = path_below(self->base, path);
    GlobStates states = rest ? epsilon_closure(self, 1) : 0;
    for (; states && *rest; rest += *rest == '/') {
        char *name = copy_text(rest, strcspn(rest, "/"));
        states = advance(self, states, name, false);
        rest += strlen(name);
        free(name);
    }
    return states;
}

bool glob_matches(const Glob *self, const char *path) {
    return states_after_path(self, path) >> self->part_count;
}

bool glob_passes_through(const Glob *self, const char *folder) {
    return strcmp(folder, self->base) == 0 || path_below(folder, self->base) ||
           states_after_path(self, folder) & ~((GlobStates)1 << self->part_count);
}

typedef struct PendingFolder {
    const char *folder;
    GlobStates states;
} PendingFolder;

void glob_expand(const Glob *self, Arena *arena, Cancellation cancellation, Strings *paths) {
    GlobStates whole = (GlobStates)1 << self->part_count;
    VECTOR(PendingFolder) pending = {0};
    VECTOR_PUSH(&pending, (PendingFolder){self->base, epsilon_closure(self, 1)});
    while (pending.count > 0 && !cancellation_is_due(cancellation)) {
        PendingFolder visit = VECTOR_POP(&pending);
        Arena names = {0};
        FolderEntries entries = disk_list(&names, visit.folder);
        VECTOR_EACH (entry, &entries) {
            GlobStates states = advance(self, visit.states, entry->name, entry->is_link);
            if (entry->kind == FILE_REGULAR && states & whole) {
                VECTOR_PUSH(paths, path_join(arena, visit.folder, entry->name));
            } else if (entry->kind == FILE_FOLDER && states & ~whole) {
                VECTOR_PUSH(&pending,
                            (PendingFolder){path_join(arena, visit.folder, entry->name), states});
            }
        }
        VECTOR_FREE(&entries);
        arena_free(&names);
    }
    VECTOR_FREE(&pending);
}
