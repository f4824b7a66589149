// Lists sentences in order of length: a best-first search over leftmost derivations. A symbol that
// can be empty is either dropped at once or owes a token, so each length has finitely many states.
#pragma once

#include "engine/explore/alphabet.h"
#include "engine/explore/explorer.h"
#include "engine/scanner/stacks.h"

// A derivation so far. Both parts are stacks.
typedef struct Form {
    uint32_t done;    // Letters, or terminals.
    uint32_t pending; // Symbols. On top may be a dotted rule, for the symbols before its dot.
    uint32_t pending_count;
    uint32_t length; // The least that it can come to.
} Form;

typedef struct Enumerator {
    EarleyExplorer *explorer;
    const Alphabet *alphabet; // If set, each letter of a terminal makes a sentence of its own.
    EarleySymbol symbol;      // What the derivations start from.
    uint32_t reached;         // All that are shorter have been given. TOO_LONG after the last.
    VECTOR(Form) forms;
    Stacks stacks;
    Table seen;
    Heap heap;
} Enumerator;

// Lists the sentences that use a production in its shortest context, or with EARLEY_NONE all.
Enumerator enumerator_new(EarleyExplorer *explorer, const Alphabet *alphabet,
                          EarleyProduction production);
void enumerator_free(Enumerator *self);

// Makes the next one the explorer's sentence. False after the last, or at `until` steps.
bool enumerator_next(Enumerator *self, uint64_t until);
