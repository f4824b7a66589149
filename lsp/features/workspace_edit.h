// Edits to several files, in the form that the client takes.
#pragma once

#include "lsp/features/query.h"

cJSON *workspace_edit_new(const Query *query);

// Takes a file's array of TextEdit.
void workspace_edit_add(cJSON *self, Query *query, const char *path, cJSON *edits);
