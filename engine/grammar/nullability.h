// Finds the nullable symbols, which derive the empty text, and whether each does so in several
// ways.
#pragma once

#include "engine/grammar/grammar.h"

// Returns an array by symbol, which the caller frees. It ignores restrictions on what may follow.
// The array is followed by a byte for each dotted rule, which nullability_of_prefix() reads.
Nullability *nullability_new(const EarleyGrammar *grammar);

// The same for a finished grammar, just before one of the terminals `next`. A restricted production
// counts only if it may end there.
Nullability *nullability_new_before(const EarleyGrammar *grammar, EarleySymbols next);

// The bytes of such a result.
static inline size_t nullability_size(const EarleyGrammar *grammar) {
    return grammar->symbols.count * sizeof(Nullability) + grammar->next.count;
}

// Tells whether the symbols before the dot, taken together, are nullable.
static inline EmptyWays nullability_of_prefix(const Nullability *self, const EarleyGrammar *grammar,
                                              Dotted dotted) {
    return ((const uint8_t *)(self + grammar->symbols.count))[dotted];
}
