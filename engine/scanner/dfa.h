// The deterministic automaton, built as texts need it. It is a cache: when it outgrows its limit
// it is emptied, `generation` rises, and every state but the one just given is gone.
#pragma once

#include "engine/scanner/subset.h"

// The place of a row in the table.
typedef uint32_t DfaState;

enum {
    DFA_UNKNOWN, // Not worked out yet.
    DFA_DEAD,    // No path takes the character.
    DFA_FIRST_STATE,
};

// The cells of a row.
enum {
    DFA_NOTE,   // For the automaton's user. It starts at 0.
    DFA_SUBSET, // The number of the state's subset.
    DFA_WIDE,   // Always DFA_UNKNOWN: the column of the bytes beyond ASCII.
    DFA_FIRST_COLUMN,
};

typedef struct Dfa {
    Numbers cells;
    uint8_t columns[UINT8_MAX + 1]; // By byte. Characters that no set tells apart share a column.
    uint32_t row_length;
    Table wide_steps; // From a state and a step beyond ASCII to the next state.
    Table starts;     // From a key of the user's to a state.
    Interner subsets;
    Numbers key; // The subset that is being looked up.
    uint32_t generation;
    SubsetBuilder builder;
} Dfa;

void dfa_init(Dfa *self, const Lexicon *lexicon, ScannerTally *tally);
void dfa_free(Dfa *self);
size_t dfa_size(const Dfa *self);

// Makes the state from which the `rules`, which rise, are matched, and keeps it in `starts`.
DfaState dfa_add_start(Dfa *self, uint64_t key, MatchGoal goal, const Numbers *rules);

DfaState dfa_add_step(Dfa *self, DfaState state, uint32_t step);

// Drops the call stacks if they have grown large. A step cannot, since its state refers to them.
void dfa_tidy(Dfa *self);

// Lasts until the generation changes.
Subset dfa_subset(const Dfa *self, DfaState state);

// The state after a code point or another step, if that is known.
static inline DfaState dfa_known_step(const Dfa *self, DfaState state, uint32_t step) {
    if (step < ASCII_COUNT) {
        return self->cells.items[state + self->columns[step]];
    }
    DfaState next = table_get(&self->wide_steps, table_pair(state, step));
    return next == TABLE_MISSING ? DFA_UNKNOWN : next;
}

static inline DfaState dfa_step(Dfa *self, DfaState state, uint32_t step) {
    DfaState next = dfa_known_step(self, state, step);
    return next == DFA_UNKNOWN ? dfa_add_step(self, state, step) : next;
}
