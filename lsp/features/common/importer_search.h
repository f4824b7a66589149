// Finds out how other files depend on the rules of a grammar, so that an edit does not break them.
// The workspace is searched only once an edit asks.
#pragma once

#include "grammar-syntax/editing/actions/actions.h"
#include "lsp/features/common/query.h"

// The result lives as long as the query, and borrows the project.
const Importers *query_importers(Query *self, Project *project);
