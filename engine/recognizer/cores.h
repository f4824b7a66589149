// Predicted items are never stored. The sets that wait for the same nonterminals share a core,
// which stands for all the items that those nonterminals predict, much as an LR(0) state's closure
// does (compare Aycock and Horspool, 2002). What happens inside a core is worked out once, as a
// move.
//
// With `Sum → Sum + Term | Term` and `Term → n`, the core that waits for Sum predicts all three
// productions. Its move for the token `n` before `+` completes Term and then Sum, and gives the one
// item `Sum → Sum • + Term`.
#pragma once

#include "engine/recognizer/lookahead.h"

typedef uint32_t Core;

// What advances the items of a set: a completed nonterminal, or a token. A nonterminal is its
// symbol. A token is the number of its terminal set plus the count of symbols.
typedef uint32_t Cause;

// All that follows inside a core from one cause, before one lookahead. A chain of unit rules is a
// single move, however long.
typedef struct CoreMove {
    bool may_be_ambiguous;  // It derives something twice.
    bool is_conditional;    // It passes a place that depends on the very next terminal.
    uint32_t item_count;    // Dotted rules that begin in the core's set and go on after the move.
    uint32_t awaited_count; // Completed nonterminals for which that set has items of its own.
    uint32_t numbers[];     // The dotted rules, then the nonterminals.
} CoreMove;

typedef struct CoreEntry {
    Core parent; // A core is its parent and one more awaited nonterminal.
    EarleySymbol awaited;
    const Nullability *nullability;
    const uint64_t *predicted; // The symbols that it predicts, terminals too; NULL until needed.
} CoreEntry;

typedef struct Cores {
    Lookaheads *lookaheads;
    VECTOR(CoreEntry) entries;
    Table children; // By parent and nonterminal.
    Table openings; // By core and symbol: a place in `lists`.
    VECTOR(const uint32_t *) lists;
    VECTOR(const CoreMove *) moves; // Each lookahead's table has places in it.
    // The nonterminals that `marked` waits for are those whose entry in `marks` equals `mark`.
    Core marked;
    uint64_t mark, *marks;
    Table seen;
    Numbers pending, items, awaited;
    Arena arena;
    // The symbols and items that building cores and moves has looked at. The recogniser takes this
    // from time to time, and charges it to its budget.
    uint64_t visit_count;
} Cores;

enum {
    EMPTY_CORE, // It predicts nothing.
};

void cores_init(Cores *self, Lookaheads *lookaheads);
void cores_free(Cores *self);
size_t cores_size(const Cores *self);

Core cores_build_child(Cores *self, Core parent, EarleySymbol awaited, const Lookahead *lookahead);
const CoreMove *cores_build_move(Cores *self, Core core, Cause cause, Lookahead *lookahead);

// Returns the core of a set that waits for one more nonterminal. There is one tree of cores for
// each variant of nullability, so the first step is keyed by the variant.
static inline Core cores_extend(Cores *self, Core core, EarleySymbol awaited,
                                const Lookahead *lookahead) {
    uint32_t parent = core == EMPTY_CORE ? ~lookahead->variant : core;
    Core child = table_get(&self->children, table_pair(parent, awaited));
    if (child == TABLE_MISSING) {
        child = cores_build_child(self, core, awaited, lookahead);
        *table_place(&self->children, table_pair(parent, awaited)) = child;
    }
    return child;
}

static inline const CoreMove *cores_move(Cores *self, Core core, Cause cause,
                                         Lookahead *lookahead) {
    uint32_t place = table_get(&lookahead->moves, table_pair(core, cause));
    return place != TABLE_MISSING ? self->moves.items[place]
                                  : cores_build_move(self, core, cause, lookahead);
}

bool cores_predicts(Cores *self, Core core, EarleySymbol symbol);

// The core's items that have the dot before `symbol`, as dotted rules; EARLEY_NONE ends the list.
const Dotted *cores_openings(Cores *self, Core core, EarleySymbol symbol);
