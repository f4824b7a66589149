// Searches a grammar for ambiguous inputs, with a limit on work that is low enough to run after
// every keystroke. The server and `check --ambiguity` both use it, so they find the same.
#pragma once

#include "grammar-syntax/analysis/search/ambiguity.h"
#include "grammar-syntax/editing/actions/actions.h"
#include "lsp/workspace/project.h"

// Searches from the first few entry rules of the grammar. The caller frees the result.
Ambiguities project_search_ambiguities(const Project *self, Cancellation cancellation);

// Adds to each ambiguity that was found the fixes that remove it. `importers` is NULL if nothing is
// known about other files.
void project_add_ambiguity_fixes(const Project *self, const Workspace *workspace,
                                 const Importers *importers, Cancellation cancellation,
                                 Ambiguities *found);

// Does both, for the diagnostics: it leaves out what `@allow` silences, and gives only hints where
// the tool settles ambiguity by design. The caller frees the result.
Ambiguities project_check_ambiguity(const Project *self, const Workspace *workspace,
                                    const Importers *importers, Cancellation cancellation);
