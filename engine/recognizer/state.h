// The recogniser's state: all that a parse remembers between two tokens.
//
// In a finished Earley set, only the items that wait for a nonterminal can matter again, and only
// while some live item has that set as its origin. Origins point backwards, so the sets form a
// stack, and the dead sets above the highest origin in use are dropped. Memory thus grows with the
// depth of a text and not with its length.
//
// An origin is a place in that stack and not an offset. Two parses that would go on alike therefore
// have equal states, wherever they are in their texts.
#pragma once

#include "engine/recognizer/cores.h"
#include "engine/scanner/scanner.h"

typedef struct Item {
    // A dotted rule, or else the count of dotted rules plus a token's terminal set. The second form
    // stands for all the predicted items of the origin's core that have scanned that token.
    Dotted dotted;
    uint32_t origin;
} Item;

typedef VECTOR(Item) Items;

typedef struct WaitingItem {
    EarleySymbol symbol;
    Item then; // What completing the symbol gives.
} WaitingItem;

typedef VECTOR(WaitingItem) WaitingItems;

// A number for the contents of a set or a kernel. See shapes.h.
typedef uint32_t Shape;

enum {
    NO_SHAPE,
};

enum {
    // A stored set with more waiting items than this has them in order of their symbols.
    MOST_UNSORTED_ITEMS = 24,
};

typedef struct StoredSet {
    Core core;
    uint32_t first, end; // Its waiting items.
    uint32_t offset;
    Shape shape; // NO_SHAPE until it is asked for.
    // How many sets came before. Tokens that have no text put several sets at one offset.
    uint32_t index;
} StoredSet;

// An item that has scanned a token which ends beyond the current set. It joins the set at `end`.
typedef struct PendingScan {
    uint32_t end;
    Item item;
} PendingScan;

typedef struct State {
    uint32_t offset; // Of the current set; one past the text's length once it is accepted.
    uint32_t index;  // How many sets came before.
    Modes modes;
    bool after_gap;         // Error recovery has just skipped text. See lookahead.h.
    Items kernel;           // The items that scanned their way into the current set.
    VECTOR(StoredSet) sets; // The first has no items, and is the origin of the start item.
    WaitingItems waiting;
    VECTOR(PendingScan) pending_scans; // Only dynamic lexing has tokens that overlap.
} State;

void state_start(State *self, Dotted first);
void state_copy(State *self, const State *other);
void state_free(State *self);

// Puts items in order of their symbols. Those of one symbol keep their order. `spare` must have
// room for as many items.
void waiting_items_sort(WaitingItem *items, uint32_t count, WaitingItem *spare);

// Narrows a set's range of waiting items to a part that has all which wait for the symbol. Without
// this, each completion would read the whole of a set, and an unambiguous grammar could be cubic.
static inline StoredSet state_narrow(const State *self, StoredSet set, EarleySymbol symbol) {
    uint32_t count = set.end - set.first;
    if (__builtin_expect(count > MOST_UNSORTED_ITEMS, 0)) {
        const WaitingItem *items = self->waiting.items + set.first;
        size_t field = offsetof(WaitingItem, symbol);
        set.end = set.first + count_below(items, count, sizeof *items, field, symbol + 1);
        set.first += count_below(items, count, sizeof *items, field, symbol);
    }
    return set;
}

// Whether the set on top of the stack was stored by the last step.
static inline bool state_has_fresh_set(const State *self) {
    return self->sets.count > 1 && VECTOR_LAST(&self->sets).index + 1 == self->index;
}

// The bytes that a copy would take.
size_t state_size(const State *self);

// Counts the live sets, which are those that some item leads to through its origins.
size_t state_depth(const State *self);

// Drops every dead set, also those below a live one. The state must have no pending scans.
void state_compact(State *self);

// Whether two compact states go on alike, given the same text from here.
bool state_equals(const State *self, const State *other);
