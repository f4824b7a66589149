// The fewest tokens that each part of a grammar derives, and the fewest that must stand around it
// in a whole input. Both come from Dijkstra's algorithm, the first in its form for grammars (Knuth,
// "A generalization of Dijkstra's algorithm", 1977).
//
// With `s: '(' e ')'` and `e: e '+' N | N`, the shortest length of e is 1, and its context has 2.
#pragma once

#include "engine/budget.h"
#include "engine/explore/vocabulary.h"
#include "engine/support/heap.h"

enum {
    // The length of what derives nothing, or nothing that is worth writing out.
    TOO_LONG = 100000,
    AVOIDED_LENGTH = 16, // What a symbol counts for if examples should do without it.
};

typedef struct Lengths {
    uint32_t *shortest;     // By symbol: the fewest tokens that it derives.
    EarleyProduction *best; // By symbol: the production that gives those. They form no cycle.
    uint32_t *rest;         // By dotted rule: the fewest tokens after the dot.
    uint32_t *context;      // By symbol: the fewest tokens around it in a whole input.
    Dotted *use;            // By symbol: where it stands in that input. The start has EARLEY_NONE.
    const bool *is_avoided; // By terminal or empty nonterminal. It may be NULL.
} Lengths;

// A terminal counts only if the vocabulary has a word for it. `is_avoided` is borrowed. If the
// budget is spent on finding the words, the terminals that were not reached count as having none.
Lengths lengths_new(Vocabulary *vocabulary, EarleySymbol start, const bool *is_avoided,
                    Budget *budget);
void lengths_free(Lengths *self);

static inline uint32_t length_sum(uint32_t one, uint32_t other) {
    return MIN(one + other, TOO_LONG);
}

// Adds an entry to a heap that gives the least length first.
static inline void heap_push_length(Heap *self, uint32_t length, uint32_t payload) {
    heap_push(self, table_pair(~length, payload));
}

// The length of a shortest whole input that uses the production.
static inline uint32_t lengths_through(const Lengths *self, const Production *production) {
    return length_sum(self->context[production->left], self->rest[production->first]);
}
