#include "engine/recognizer/shapes.h"

#include <assert.h>

enum {
    MOST_SHAPES = 1 << 18,
};

// A shape is an interned array of words. A set's words are its core, and then the symbol, dotted
// rule and depth of each waiting item. A kernel's begin with those named here. The dotted rule and
// depth of each item follow, and then the rank of the end, dotted rule and depth of each pending
// scan.
enum {
    WORD_TOP_SET, // Its shape if the last step stored it, and otherwise NO_SHAPE.
    WORD_ITEM_COUNT,
    WORD_FIRST_ITEM,
};

#define WORDS_OF(self, shape) ((const uint32_t *)(self)->interner.entries.items[shape].bytes)
#define WORD_COUNT(self, shape) ((self)->interner.entries.items[shape].length / sizeof(uint32_t))

static uint32_t rank_of_end(const PendingEnds *self, uint32_t offset) {
    uint32_t rank = 0;
    while (rank < self->count && self->offsets[rank] < offset) {
        rank++;
    }
    return rank;
}

uint32_t pending_ends_add(PendingEnds *self, uint32_t offset) {
    uint32_t rank = rank_of_end(self, offset);
    if (rank < self->count && self->offsets[rank] == offset) {
        return 2 * rank + 1;
    }
    if (self->count == MOST_PENDING_ENDS) {
        return EARLEY_NONE;
    }
    for (uint32_t at = self->count++; at > rank; at--) {
        self->offsets[at] = self->offsets[at - 1];
    }
    self->offsets[rank] = offset;
    return 2 * rank;
}

uint32_t pending_ends_take(PendingEnds *self) {
    assert(self->count > 0);
    uint32_t nearest = self->offsets[0];
    self->count--;
    for (uint32_t at = 0; at < self->count; at++) {
        self->offsets[at] = self->offsets[at + 1];
    }
    return nearest;
}

void shapes_init(Shapes *self) {
    *self = (Shapes){0};
    interner_add(&self->interner, NULL, 0); // NO_SHAPE
}

void shapes_free(Shapes *self) {
    interner_free(&self->interner);
    VECTOR_FREE(&self->words);
}

// ---- From a state to shapes

// Adds an item, with its origin as a depth below the set at `from`. Tells whether that is in range.
static bool add_item_words(Shapes *self, Item item, uint32_t from) {
    VECTOR_PUSH(&self->words, item.dotted);
    VECTOR_PUSH(&self->words, from - item.origin);
    return from - item.origin <= MOST_SHAPE_DEPTH;
}

static Shape shape_of_words(Shapes *self) {
    size_t length = self->words.count * sizeof(uint32_t);
    uint32_t shape = self->interner.entries.count < MOST_SHAPES
                         ? interner_add(&self->interner, self->words.items, length)
                         : interner_find(&self->interner, self->words.items, length);
    return shape == TABLE_MISSING ? NO_SHAPE : shape;
}

Shape shapes_of_set(Shapes *self, State *state, uint32_t place) {
    StoredSet *set = &state->sets.items[place];
    if (set->shape != NO_SHAPE || set->end - set->first > MOST_SHAPE_ITEMS) {
        return set->shape;
    }
    self->words.count = 0;
    VECTOR_PUSH(&self->words, set->core);
    for (uint32_t at = set->first; at < set->end; at++) {
        VECTOR_PUSH(&self->words, state->waiting.items[at].symbol);
        if (!add_item_words(self, state->waiting.items[at].then, place)) {
            return NO_SHAPE;
        }
    }
    return set->shape = shape_of_words(self);
}

Shape shapes_of_kernel(Shapes *self, State *state, PendingEnds *ends) {
    ends->count = 0;
    if (state->kernel.count + state->pending_scans.count > MOST_SHAPE_ITEMS) {
        return NO_SHAPE;
    }
    uint32_t top = state->sets.count - 1;
    Shape top_set = state_has_fresh_set(state) ? shapes_of_set(self, state, top) : NO_SHAPE;
    self->words.count = 0;
    VECTOR_PUSH(&self->words, top_set);
    VECTOR_PUSH(&self->words, state->kernel.count);
    bool is_in_range = true;
    VECTOR_EACH (item, &state->kernel) {
        is_in_range &= add_item_words(self, *item, top);
    }
    VECTOR_EACH (scan, &state->pending_scans) {
        is_in_range &= pending_ends_add(ends, scan->end) != EARLEY_NONE;
    }
    VECTOR_EACH (scan, &state->pending_scans) {
        VECTOR_PUSH(&self->words, rank_of_end(ends, scan->end));
        is_in_range &= add_item_words(self, scan->item, top);
    }
    return is_in_range ? shape_of_words(self) : NO_SHAPE;
}

bool shapes_kernel_includes_top(const Shapes *self, Shape kernel) {
    return WORDS_OF(self, kernel)[WORD_TOP_SET] != NO_SHAPE;
}

// ---- From shapes back to a state

static void expand_sets(const Shapes *self, State *state) {
    uint32_t top = state->sets.count - 1;
    uint32_t place = top;
    while (place > 0 && state->sets.items[place].end == 0) {
        place--;
    }
    state->waiting.count = state->sets.items[place].end;
    while (place++ < top) {
        StoredSet *set = &state->sets.items[place];
        const uint32_t *words = WORDS_OF(self, set->shape);
        assert(set->shape != NO_SHAPE && WORD_COUNT(self, set->shape) % 3 == 1);
        set->core = words[0];
        set->first = state->waiting.count;
        for (size_t at = 1; at < WORD_COUNT(self, set->shape); at += 3) {
            VECTOR_PUSH(&state->waiting,
                        (WaitingItem){words[at], {words[at + 1], place - words[at + 2]}});
        }
        set->end = state->waiting.count;
    }
}

void shapes_expand(const Shapes *self, State *state, Shape kernel, const PendingEnds *ends) {
    expand_sets(self, state);
    uint32_t top = state->sets.count - 1;
    const uint32_t *words = WORDS_OF(self, kernel);
    size_t at = WORD_FIRST_ITEM;
    state->kernel.count = state->pending_scans.count = 0;
    for (; state->kernel.count < words[WORD_ITEM_COUNT]; at += 2) {
        VECTOR_PUSH(&state->kernel, (Item){words[at], top - words[at + 1]});
    }
    for (; at < WORD_COUNT(self, kernel); at += 3) {
        assert(words[at] < ends->count);
        VECTOR_PUSH(&state->pending_scans,
                    (PendingScan){ends->offsets[words[at]], {words[at + 1], top - words[at + 2]}});
    }
}
