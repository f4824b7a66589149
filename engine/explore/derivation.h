// Expands symbols into terminals, by shortest or random derivations, and appends those to the
// explorer's sentence.
#pragma once

#include "engine/explore/explorer.h"

enum {
    LONGEST_DETOUR = 8,
};

// How to choose among productions. A zeroed DerivationPlan takes the shortest.
typedef struct DerivationPlan {
    // How many tokens may still be added beyond those of the shortest derivation.
    uint32_t spare;
    // If this is NULL, no choice is random.
    Random *random;
    // By production, or NULL. A wanted production is preferred, and its mark is cleared once it is
    // used.
    bool *wanted;
    // By symbol, or NULL: how many of its first productions are known not to be wanted. It spares a
    // rule with thousands of alternatives from being searched from its start each time.
    uint32_t *unwanted_counts;
    // Unless this is NULL, it gets the productions that are taken.
    Numbers *taken;
} DerivationPlan;

void derive_symbol(EarleyExplorer *self, EarleySymbol symbol, DerivationPlan *plan);

// Derives the symbols of one production that lie between two positions of the dot.
void derive_part(EarleyExplorer *self, Dotted first, Dotted end, DerivationPlan *plan);

// These derive what stands before and after a nonterminal in a shortest whole input.
// derive_before() starts a new sentence.
void derive_before(EarleyExplorer *self, EarleySymbol symbol, DerivationPlan *plan);
void derive_after(EarleyExplorer *self, EarleySymbol symbol, DerivationPlan *plan);

// Whether each derived sentence is sure to be accepted, with that derivation among its parses. This
// holds where every token is one character, and no exception or precedence takes a parse away.
bool derivations_are_parses(const EarleyGrammar *grammar);

// Makes a new sentence that uses the production. The path from it up to the start symbol takes
// `detour` random steps, and is the shortest from there on. `inside` is the plan for the production
// itself, and `around` for all else.
void derive_through(EarleyExplorer *self, const Production *production, uint32_t detour,
                    DerivationPlan *around, DerivationPlan *inside);
