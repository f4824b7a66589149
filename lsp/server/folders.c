#include "lsp/server/folders.h"

#include "lsp/protocol/uri.h"

#include <string.h>

// Adds or removes a folder. A URI that is not of a local folder is ignored.
static void set_folder(Server *server, const char *uri, bool is_present) {
    Arena arena = {0};
    const char *path = uri ? uri_to_path(&arena, uri) : "";
    if (uri && path_is_absolute(path)) {
        path = path_canonical_folder(&arena, path);
        VECTOR_EACH (folder, &server->folders) {
            if (strcmp(folder->path, path) == 0) {
                free(folder->path);
                free(folder->uri);
                *folder = VECTOR_POP(&server->folders);
                break;
            }
        }
        if (is_present) {
            VECTOR_PUSH(&server->folders, (WorkspaceFolder){copy_text(path, strlen(path)),
                                                            copy_text(uri, strlen(uri))});
        }
    }
    arena_free(&arena);
}

static void set_folders(Server *server, const cJSON *list, bool are_present) {
    JSON_EACH (folder, list) {
        set_folder(server, json_get_string(folder, "uri"), are_present);
    }
}

void folders_initialize(Server *server, const Message *message) {
    set_folders(server, json_get(message->params, "workspaceFolders"), true);
    if (server->folders.count == 0) {
        set_folder(server, json_get_string(message->params, "rootUri"), true);
    }
}

void folders_did_change(Server *server, const Message *message) {
    set_folders(server, json_get(message->params, "event.removed"), false);
    set_folders(server, json_get(message->params, "event.added"), true);
    server_revise(server);
}

void folders_free(Server *server) {
    VECTOR_EACH (folder, &server->folders) {
        free(folder->path);
        free(folder->uri);
    }
    VECTOR_FREE(&server->folders);
}
