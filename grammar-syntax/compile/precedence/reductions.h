// The LALR(1) lookaheads that precedence needs: of productions that have a precedence, among the
// terminals that have one.
#pragma once

#include "grammar-syntax/compile/precedence/automaton.h"

typedef struct Reduction {
    uint32_t state;
    EarleyProduction production;
    const uint64_t *lookahead; // A bit for each place in `Levels.ranked`.
} Reduction;

typedef struct Reductions {
    VECTOR(Reduction) all; // In order of state and then of production.
    uint64_t *sets;
} Reductions;

Reductions reductions_new(const Automaton *automaton, const Levels *levels);
void reductions_free(Reductions *self);
