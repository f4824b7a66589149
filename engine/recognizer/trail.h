// A trail lists the steps from one checkpoint to the next, in eight bytes for each token. A replay
// can read its sets off the trail, and need not lex or parse that part of the text again. The
// parser keeps trails only where the text may be ambiguous, because counting is sure to go there.
//
// Most of what a replay needs to know of a step is the same each time that step is taken. That part
// is the step's sketch, which is stored once, and which a leaf of the transition cache points to.
// The trail adds only where the tokens lie. For ` else {`, it has:
//
//     sketch 7, after a gap of 1, 4 bytes long
//     sketch 3, after a gap of 1, 1 byte long
#pragma once

#include "engine/recognizer/state.h"

// The place of a sketch among all sketches.
typedef uint32_t SketchNumber;

#define NO_SKETCH EARLEY_NONE

typedef struct Sketch {
    Core core; // The step stores its set unless this is empty.
    TerminalSet lookahead;
    uint32_t item_count, token_count;
    uint32_t dropped; // How many sets the step takes off the stack.
    // The dotted rule of each item that scans or waits, and the depth of its origin below the top
    // of the stack. Then the terminal set of each token.
    uint32_t numbers[];
} Sketch;

// A step has one of these for each of its tokens, or one with no token if it has none.
typedef struct Footprint {
    SketchNumber sketch;
    uint16_t gap; // From the set to the token's start.
    uint16_t length;
} Footprint;

typedef VECTOR(Footprint) Trail;

enum {
    LONGEST_TRAIL = 1 << 16,
};

typedef struct TrailRecorder {
    // The parser switches it on at a checkpoint. It switches itself off when a step does not fit,
    // and the trail is then of no use.
    bool is_on;
    Trail trail;
    Interner sketches;

    // The step that is being sketched: its words so far, its offset, and the height of its stack.
    Numbers words;
    uint32_t offset, set_count;
} TrailRecorder;

void trail_recorder_free(TrailRecorder *self);
size_t trail_recorder_size(const TrailRecorder *self);

// These record a step that builds its set. Call the first before the set is stored, since Leo's
// optimisation then changes its items, and the second once the step has been taken.
void trail_recorder_begin_step(TrailRecorder *self, const State *state, Core core,
                               TerminalSet lookahead, const Items *scans,
                               const WaitingItems *waits);
SketchNumber trail_recorder_end_step(TrailRecorder *self, const State *state, const Token *tokens,
                                     size_t token_count);

// These record a step from the set at `offset` whose sketch is known.
void trail_recorder_add_tokens(TrailRecorder *self, SketchNumber sketch, uint32_t offset,
                               const Token *tokens, size_t token_count);

static inline void trail_recorder_add(TrailRecorder *self, SketchNumber sketch, uint32_t offset,
                                      Token token) {
    uint32_t gap = token.start - offset;
    uint32_t length = token.end - token.start;
    if (gap > UINT16_MAX || length > UINT16_MAX || self->trail.count == LONGEST_TRAIL) {
        self->is_on = false;
        return;
    }
    VECTOR_PUSH(&self->trail, (Footprint){sketch, gap, length});
}

static inline const Sketch *trail_recorder_sketch(const TrailRecorder *self, SketchNumber sketch) {
    return self->sketches.entries.items[sketch].bytes;
}
