// Edits and fixes as the protocol has them.
#pragma once

#include "grammar-syntax/edit/edits.h"
#include "lsp/features/query.h"

// An array of TextEdit.
cJSON *text_edits_json(Query *query, const Source *source, const Edits *edits);

// The fixes of a finding that change its own file, each with a "title" and "edits"; or NULL if it
// has none.
cJSON *fixes_json(Query *query, const Finding *finding);
