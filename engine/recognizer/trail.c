#include "engine/recognizer/trail.h"

#include <assert.h>

enum {
    // A larger set seldom comes twice, so it is cheaper to build it again than to keep a sketch.
    MOST_SKETCHED_ITEMS = 96,
    MOST_SKETCH_BYTES = 16 << 20, // For all sketches together.
    HEAD_WORDS = sizeof(Sketch) / sizeof(uint32_t),
};

void trail_recorder_free(TrailRecorder *self) {
    VECTOR_FREE(&self->trail);
    interner_free(&self->sketches);
    VECTOR_FREE(&self->words);
}

size_t trail_recorder_size(const TrailRecorder *self) {
    return VECTOR_SIZE(&self->trail) + interner_size(&self->sketches) + VECTOR_SIZE(&self->words);
}

static Sketch *current_sketch(const TrailRecorder *self) {
    return (Sketch *)self->words.items;
}

static void sketch_item(TrailRecorder *self, Item item) {
    VECTOR_PUSH(&self->words, item.dotted);
    VECTOR_PUSH(&self->words, self->set_count - 1 - item.origin);
}

void trail_recorder_begin_step(TrailRecorder *self, const State *state, Core core,
                               TerminalSet lookahead, const Items *scans,
                               const WaitingItems *waits) {
    assert(self->is_on && !state->after_gap);
    uint32_t item_count = scans->count + waits->count;
    if (item_count > MOST_SKETCHED_ITEMS) {
        self->is_on = false;
        return;
    }
    self->offset = state->offset;
    self->set_count = state->sets.count;
    self->words.count = 0;
    VECTOR_RESERVE(&self->words, HEAD_WORDS);
    self->words.count = HEAD_WORDS;
    *current_sketch(self) = (Sketch){core, lookahead, item_count, 0, 0};
    VECTOR_EACH (item, scans) {
        sketch_item(self, *item);
    }
    VECTOR_EACH (item, waits) {
        sketch_item(self, item->then);
    }
}

SketchNumber trail_recorder_end_step(TrailRecorder *self, const State *state, const Token *tokens,
                                     size_t token_count) {
    assert(self->is_on);
    Sketch *sketch = current_sketch(self);
    sketch->token_count = token_count;
    sketch->dropped = self->set_count + (sketch->core != EMPTY_CORE) - state->sets.count;
    for (size_t index = 0; index < token_count; index++) {
        VECTOR_PUSH(&self->words, tokens[index].terminals);
    }
    size_t length = self->words.count * sizeof(uint32_t);
    uint32_t number = interner_size(&self->sketches) < MOST_SKETCH_BYTES
                          ? interner_add(&self->sketches, self->words.items, length)
                          : interner_find(&self->sketches, self->words.items, length);
    if (number == TABLE_MISSING) {
        self->is_on = false;
        return NO_SKETCH;
    }
    trail_recorder_add_tokens(self, number, self->offset, tokens, token_count);
    return number;
}

void trail_recorder_add_tokens(TrailRecorder *self, SketchNumber sketch, uint32_t offset,
                               const Token *tokens, size_t token_count) {
    if (token_count == 0) {
        trail_recorder_add(self, sketch, offset, (Token){.start = offset, .end = offset});
    }
    for (size_t index = 0; index < token_count; index++) {
        trail_recorder_add(self, sketch, offset, tokens[index]);
    }
}
