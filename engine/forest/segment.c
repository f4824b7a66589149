#include "engine/forest/segment.h"

#include <assert.h>

size_t segment_size(const ReplaySegment *self) {
    return VECTOR_SIZE(&self->sets) + VECTOR_SIZE(&self->items) + VECTOR_SIZE(&self->tokens);
}

void segment_unload(ReplaySegment *self) {
    VECTOR_FREE(&self->sets);
    VECTOR_FREE(&self->items);
    VECTOR_FREE(&self->tokens);
}

static uint32_t position_of(const ReplaySegment *self, uint32_t offset, uint32_t index) {
    return self->is_by_index ? index : offset;
}

static void sort_by_symbol(Item *items, uint32_t count, const EarleyGrammar *grammar) {
    WaitingItem *waiting = allocate(2 * (size_t)count, sizeof *waiting);
    for (uint32_t at = 0; at < count; at++) {
        waiting[at] = (WaitingItem){grammar->next.items[items[at].dotted - 1], items[at]};
    }
    waiting_items_sort(waiting, count, waiting + count);
    for (uint32_t at = 0; at < count; at++) {
        items[at] = waiting[at].then;
    }
    free(waiting);
}

// Adds a set whose items have just been added, and returns its position.
static inline __attribute__((always_inline)) uint32_t
add_set(ReplaySegment *self, const EarleyGrammar *grammar, ReplayedSet set) {
    if (set.item_count > MOST_UNSORTED_ITEMS) {
        sort_by_symbol(self->items.items + self->items.count - set.item_count, set.item_count,
                       grammar);
    }
    uint32_t position = position_of(self, set.offset, set.index);
    // A checkpoint is always the first set at its offset, so ranks can be counted from there.
    bool shares_offset = self->sets.count > 0 && VECTOR_LAST(&self->sets).offset == set.offset;
    uint32_t rank = shares_offset ? VECTOR_LAST(&self->sets).rank + 1 : 0;
    bool is_passed_over = self->tokens.count > 0 && VECTOR_LAST(&self->tokens).end > position;
    VECTOR_PUSH(&self->sets, (ReplayedSet){position, set.offset, set.index, rank, is_passed_over,
                                           set.core, set.item_count, set.lookahead, NULL});
    return position;
}

// Adds a token that leaves the set at `from`. It has to pass only tokens that are under way.
static inline void add_token(ReplaySegment *self, uint32_t from, Token token) {
    uint32_t end = position_of(self, token.end, from + 1);
    VECTOR_RESERVE(&self->tokens, 1);
    ReplayedToken *place = self->tokens.items + self->tokens.count++;
    for (; place > self->tokens.items && place[-1].end > end; place--) {
        *place = place[-1];
    }
    *place = (ReplayedToken){from, token.start, end, token.terminals};
}

// ---- Parsing again

static void record_item(ReplaySegment *self, const State *state, Item item) {
    const StoredSet *origin = &state->sets.items[item.origin];
    VECTOR_PUSH(&self->items,
                (Item){item.dotted, position_of(self, origin->offset, origin->index)});
}

static void record_set(void *context, const Recognizer *recognizer, const SetReport *report) {
    ReplaySegment *self = context;
    const State *state = &recognizer->state;
    size_t old_size = segment_size(self);
    VECTOR_EACH (item, &recognizer->scans) {
        record_item(self, state, *item);
    }
    VECTOR_EACH (item, &recognizer->waits) {
        record_item(self, state, item->then);
    }
    uint32_t position =
        add_set(self, recognizer->grammar,
                (ReplayedSet){.offset = state->offset,
                              .index = state->index,
                              .core = report->core,
                              .lookahead = report->lookahead,
                              .item_count = recognizer->scans.count + recognizer->waits.count});
    for (size_t index = 0; index < report->token_count; index++) {
        add_token(self, position, report->tokens[index]);
    }
    recognizer->budget->held += segment_size(self) - old_size;
}

static void parse_again(ReplaySegment *self, Recognizer *recognizer, const State *from,
                        uint32_t until) {
    recognizer->observer = record_set;
    recognizer->observer_context = self;
    state_copy(&recognizer->state, from);
    recognizer_run(recognizer, until);
    recognizer->observer = NULL;
}

// ---- Following a trail

// All that a walk along a trail keeps of the recogniser's state.
typedef struct TrailWalk {
    uint32_t offset, index; // Of the current set.
    Numbers stack;          // The positions of the stored sets.
    size_t passed_tokens;   // Those that end at the current set or before it.
} TrailWalk;

// Adds the set and the tokens of the step whose footprints start at `footprints`, and moves on to
// the next set. Returns how many footprints the step has.
static inline size_t follow_step(ReplaySegment *self, Recognizer *recognizer, TrailWalk *walk,
                                 const Footprint *footprints) {
    const Sketch *stored = trail_recorder_sketch(&recognizer->recorder, footprints->sketch);
    const Sketch sketch = *stored;
    const uint32_t *number = stored->numbers;
    VECTOR_RESERVE(&self->items, sketch.item_count);
    for (uint32_t at = 0; at < sketch.item_count; at++, number += 2) {
        assert(number[1] < walk->stack.count);
        uint32_t origin = walk->stack.items[walk->stack.count - 1 - number[1]];
        self->items.items[self->items.count++] = (Item){number[0], origin};
    }
    uint32_t position = add_set(
        self, recognizer->grammar,
        (ReplayedSet){.offset = walk->offset,
                      .index = walk->index++,
                      .core = sketch.core,
                      .lookahead = lookaheads_get(&recognizer->lookaheads, sketch.lookahead, false),
                      .item_count = sketch.item_count});
    Token token = {0};
    for (uint32_t at = 0; at < sketch.token_count; at++) {
        token.start = walk->offset + footprints[at].gap;
        token.end = token.start + footprints[at].length;
        token.terminals = number[at];
        add_token(self, position, token);
    }
    assert(sketch.dropped <= walk->stack.count);
    walk->stack.count -= sketch.dropped;
    VECTOR_PUSH(&walk->stack, position);
    walk->stack.count -= sketch.core == EMPTY_CORE;

    // The next set is where the nearest token ends. With an indenter, that is the step's only one.
    const ReplayedToken *tokens = self->tokens.items;
    uint32_t next = tokens[walk->passed_tokens++].end;
    while (walk->passed_tokens < self->tokens.count && tokens[walk->passed_tokens].end == next) {
        walk->passed_tokens++;
    }
    walk->offset = self->is_by_index ? token.end : next;
    return MAX(sketch.token_count, 1);
}

static void follow_trail(ReplaySegment *self, Recognizer *recognizer, const State *from,
                         const Checkpoint *to) {
    const Trail *trail = &to->trail;
    TrailWalk walk = {.offset = from->offset, .index = from->index};
    VECTOR_EACH (set, &from->sets) {
        VECTOR_PUSH(&walk.stack, position_of(self, set->offset, set->index));
    }
    VECTOR_RESERVE(&self->sets, to->state.index - from->index);
    VECTOR_RESERVE(&self->items, trail->count);
    VECTOR_RESERVE(&self->tokens, trail->count);
    for (size_t at = 0; at < trail->count;) {
        at += follow_step(self, recognizer, &walk, &trail->items[at]);
    }
    assert(walk.offset == to->state.offset && walk.index == to->state.index &&
           walk.passed_tokens == self->tokens.count);
    VECTOR_FREE(&walk.stack);
    recognizer->budget->work += from->sets.count + trail->count + self->items.count;
    recognizer->budget->held += segment_size(self);
}

// ---- Loading

void segment_load(ReplaySegment *self, Recognizer *recognizer, const Checkpoint *from,
                  const Checkpoint *to) {
    if (to && to->trail.count > 0) {
        follow_trail(self, recognizer, &from->state, to);
    } else {
        parse_again(self, recognizer, &from->state, to ? to->state.offset : EARLEY_NONE);
    }
    // The sets can point at their items now that those no longer move.
    size_t first = 0;
    VECTOR_EACH (set, &self->sets) {
        set->items = self->items.items ? self->items.items + first : NULL;
        first += set->item_count;
    }
}
