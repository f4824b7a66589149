// Derives terminals from symbols, and adds them to the explorer's sentence.
#pragma once

#include "engine/explore/explorer.h"

enum {
    LONGEST_DETOUR = 8,
};

// How to choose among productions. A zeroed Plan takes the shortest.
typedef struct Plan {
    uint32_t spare; // Tokens that may be added beyond the fewest.
    Random *random; // Or NULL.
    bool *wanted;   // By production, or NULL: these come first, and are cleared when taken.
} Plan;

void derive_symbol(EarleyExplorer *self, EarleySymbol symbol, Plan *plan);

// The symbols of one production from `first` up to `end`.
void derive_part(EarleyExplorer *self, Dotted first, Dotted end, Plan *plan);

// What stands before and after a nonterminal in a shortest whole input. The first of these starts
// a new sentence.
void derive_before(EarleyExplorer *self, EarleySymbol symbol, Plan *plan);
void derive_after(EarleyExplorer *self, EarleySymbol symbol, Plan *plan);

// A new sentence that uses the production. Its way up to the start is the shortest after `detour`
// steps, which `around` takes at random.
void derive_through(EarleyExplorer *self, const Production *production, uint32_t detour,
                    Plan *around, Plan *inside);
