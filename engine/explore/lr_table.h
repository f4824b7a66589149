// The grammar's LR(0) automaton, with the letters that may follow each action. Two parses of one
// input do the same up to a state that allows two actions, so an ambiguity can start only there.
#pragma once

#include "engine/explore/alphabet.h"
#include "engine/explore/explorer.h"

// The number of a set of letters. The end of the input counts as one more letter.
typedef uint32_t LetterSet;

enum {
    NO_LETTERS,
};

typedef struct LrState {
    EarleySymbol symbol; // That leads here; EARLEY_NONE for state 0.
    LetterSet shifts;
    LetterSet overlaps; // Those that it can shift as two terminals.
} LrState;

typedef struct LrTable {
    EarleyExplorer *explorer;
    const Alphabet *alphabet;
    VECTOR(LrState) states;
    Interner kernels; // Of each state: dotted rules, rising.
    Table moves;      // From a state and a symbol to a state.
    Graph successors, predecessors;
    Graph reductions;   // By state: productions.
    LetterSet *follows; // By production: the letters before which it may end.

    Interner sets; // Of letters, as bits.
    Table meets;   // From two sets to what they have in common.
    LetterSet all;
    size_t word_count;
    uint64_t *words; // Room for one set.
} LrTable;

// False if it is not complete after `until` steps. Free it in either case.
bool lr_table_build(LrTable *self, EarleyExplorer *explorer, const Alphabet *alphabet,
                    uint64_t until);
void lr_table_free(LrTable *self);

LetterSet lr_table_meet(LrTable *self, LetterSet one, LetterSet other);

static inline Numbers lr_table_kernel(const LrTable *self, uint32_t state) {
    Interned kernel = self->kernels.entries.items[state];
    return (Numbers){(Dotted *)kernel.bytes, kernel.length / sizeof(Dotted), 0};
}

// The next state, or TABLE_MISSING.
static inline uint32_t lr_table_move(const LrTable *self, uint32_t state, EarleySymbol symbol) {
    return table_get(&self->moves, table_pair(state, symbol));
}

static inline uint32_t lr_table_end_letter(const LrTable *self) {
    return self->alphabet->letters.count;
}

static inline EarleySymbols lr_table_terminals(const LrTable *self, uint32_t letter) {
    return letter == lr_table_end_letter(self) ? (EarleySymbols){&self->explorer->grammar->end, 1}
                                               : self->alphabet->letters.items[letter].terminals;
}

static inline const uint64_t *lr_table_letters(const LrTable *self, LetterSet set) {
    return self->sets.entries.items[set].bytes;
}
