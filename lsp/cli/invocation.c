#include "lsp/cli/invocation.h"

Naming naming_of_file(Arena *arena, const char *given) {
    const char *folder = arena_text(arena, given, path_name(given) - given);
    return (Naming){path_canonical_folder(arena, folder[0] ? folder : "."), folder};
}

const char *invocation_show_path(const Invocation *self, Arena *arena, Naming naming,
                                 const char *path) {
    const char *rest = path_below(naming.folder, path);
    if (rest) {
        return path_join(arena, naming.given, rest);
    }
    rest = path_below(self->folder, path);
    return rest ? rest : path;
}
