#include "lsp/features/workspace_edit.h"

cJSON *workspace_edit_new(const Query *query) {
    cJSON *self = cJSON_CreateObject();
    if (client_can(query->client, "workspace.workspaceEdit.documentChanges")) {
        cJSON_AddArrayToObject(self, "documentChanges");
    } else {
        cJSON_AddObjectToObject(self, "changes");
    }
    return self;
}

void workspace_edit_add(cJSON *self, Query *query, const char *path, cJSON *edits) {
    cJSON *changes = self->child;
    if (cJSON_IsObject(changes)) {
        cJSON_AddItemToObject(changes, query_uri(query, path), edits);
        return;
    }
    const OpenFile *open = workspace_open_file(query->workspace, path);
    cJSON *change = json_push_object(changes);
    cJSON *document = cJSON_AddObjectToObject(change, "textDocument");
    json_add_string(document, "uri", query_uri(query, path));
    cJSON_AddItemToObject(document, "version",
                          open ? cJSON_CreateNumber(open->version) : cJSON_CreateNull());
    cJSON_AddItemToObject(change, "edits", edits);
}
