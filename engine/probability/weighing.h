// Stolcke's probabilistic Earley parser, run over the tokens of a finished parse.
//
// Each item has its inner probability. Each predicted nonterminal has the probability of getting to
// it, and an item's forward probability is the product of its own and that of its left side at its
// origin. Empty derivations are stepped over with their whole probability, and chains of left
// corners and of unit rules are summed in closed form.
#pragma once

#include "engine/forest/links.h"
#include "engine/probability/flow.h"

// A dotted rule, a completed symbol or, with the set itself as its origin, a predicted one.
typedef struct Weighed {
    EarleySymbol awaited; // Or EARLEY_NONE. Entries rise by these first three fields.
    Label label;
    uint32_t origin;
    Mass mass;
} Weighed;

typedef struct WeighedSet {
    uint32_t offset;
    double prefix;
    VECTOR(Weighed) entries;
} WeighedSet;

typedef struct Weighing {
    const EarleyGrammar *grammar;
    Trace trace;
    Mass *empties;
    Flow corners, units;
    VECTOR(WeighedSet) sets;
    size_t size;

    // The set being built.
    WeighedSet set;
    const Lookahead *lookahead; // Or NULL to keep every item.
    Table places;
    Heap completions; // Pairs of origin and place.
} Weighing;

void weighing_init(Weighing *self, EarleyParser *parser);
void weighing_free(Weighing *self);

// Builds the set of this number, for which all earlier ones must be in `sets`. The caller owns its
// entries.
WeighedSet weighing_build(Weighing *self, uint32_t index, bool keeps_all);

const WeighedSet *weighing_set_at(const Weighing *self, uint32_t offset);

// NO_MASS if the set does not have it.
Mass weighed_set_find(const WeighedSet *self, const EarleyGrammar *grammar, Label label,
                      uint32_t origin);

// The probability of getting to a nonterminal that the set predicts.
double weighed_set_predicts(const WeighedSet *self, const EarleyGrammar *grammar,
                            EarleySymbol symbol);
