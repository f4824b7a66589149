// Offers rewrites that remove an ambiguity. Each candidate (proposals.h) is verified first: it must
// give the ambiguous input exactly one parse, and pass the checks of fix_verifier.h.
#pragma once

#include "grammar-syntax/analysis/search/ambiguity.h"
#include "grammar-syntax/editing/actions/actions.h"

// Attaches the rewrites that pass to the findings, as fixes. Verifying them all takes about as much
// work as the limits allow. `importers` is NULL if nothing is known about other files.
void ambiguity_fixes_add(Ambiguities *ambiguities, const Grammar *grammar, Rereader rereader,
                         const Importers *importers, const Limits *limits);

// Attaches to each finding a fix that adds its ambiguous input as a sample, unless it is one.
void ambiguity_fixes_add_samples(Ambiguities *ambiguities, const Grammar *grammar);
