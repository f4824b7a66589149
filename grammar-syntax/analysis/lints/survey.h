// One walk over all the rules of a model, which tells the lints where to look. Walks over a large
// grammar add up, and most lints have nothing to say about most rules. So the lint for invalid
// patterns, for example, walks only the rules in which the survey has seen a pattern.
#pragma once

#include "engine/support/graph.h"
#include "grammar-syntax/model/model.h"

// What the rules of one symbol have.
typedef struct SymbolTraits {
    bool is_one_literal; // Just one literal that is not empty, as in `IF: 'if';`.
    bool has_pattern;
    bool has_call;            // A name with arguments.
    bool may_have_duplicates; // Several rules, or two choices that look alike.
} SymbolTraits;

typedef struct Survey {
    Graph references;     // What references_graph() would give.
    SymbolTraits *traits; // By the index of a symbol.
    bool has_weights;     // What model_has_weights() would give.
} Survey;

Survey survey_new(const Model *model);
void survey_free(Survey *self);
