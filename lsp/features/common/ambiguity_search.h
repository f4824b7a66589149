// Finds the ambiguities of a grammar that lie behind an ambiguous sample.
#pragma once

#include "grammar-syntax/analysis/search/ambiguity.h"
#include "lsp/features/common/query.h"

// Takes an `ambiguous-input` finding of a sample, and returns those ambiguities of the grammar that
// blame one of the same places, with their fixes. The caller frees the result.
Ambiguities query_ambiguities_of_finding(Query *query, Project *project, const Finding *finding);
