// Offers rewrites that remove conflicts. Each candidate (proposals.h) is verified first: it must
// leave fewer conflicts, and pass the checks of fix_verifier.h.
#pragma once

#include "grammar-syntax/analysis/conflicts/conflicts.h"
#include "grammar-syntax/editing/actions/actions.h"

// Attaches the rewrites that pass to the findings, as fixes. `request` is the one that the
// conflicts were explained for. `importers` is NULL if nothing is known about other files.
void conflict_fixes_add(Conflicts *conflicts, const ConflictRequest *request, Rereader rereader,
                        const Importers *importers);
