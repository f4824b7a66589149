// Shapes are the transition cache's view of a state. If origins are written as depths below the top
// of the stack, the same stored sets and the same kernels come up again and again. Each distinct
// one gets a number, called its shape.
//
// The shape of a kernel covers the pending scans too. It has only the order in which those end.
// After the keyword `int`, it is the same whether the pending name is `integer` or `internal`.
#pragma once

#include "engine/recognizer/state.h"

enum {
    // What passes these limits seldom comes twice, so it gets no shape.
    MOST_SHAPE_ITEMS = 48,
    MOST_SHAPE_DEPTH = 48,
    MOST_PENDING_ENDS = 8,
};

// The offsets at which pending scans end, rising and without repeats.
typedef struct PendingEnds {
    uint32_t count;
    uint32_t offsets[MOST_PENDING_ENDS];
} PendingEnds;

// Adds an end, and returns a number below PENDING_END_PLACES that tells where it fell among the
// others. Returns EARLEY_NONE if there is no room.
uint32_t pending_ends_add(PendingEnds *self, uint32_t offset);

enum {
    PENDING_END_PLACES = 2 * MOST_PENDING_ENDS,
};

// Removes the nearest end, and returns it.
uint32_t pending_ends_take(PendingEnds *self);

typedef struct Shapes {
    Interner interner;
    Numbers words; // Of the shape that is being looked up.
} Shapes;

void shapes_init(Shapes *self);
void shapes_free(Shapes *self);

// These return NO_SHAPE for what passes the limits. The shape of a kernel includes that of the top
// set if the last step stored that set. `ends` gets what the shape leaves out.
Shape shapes_of_set(Shapes *self, State *state, uint32_t place);
Shape shapes_of_kernel(Shapes *self, State *state, PendingEnds *ends);

bool shapes_kernel_includes_top(const Shapes *self, Shape kernel);

// The fast path stores only the shape and offset of a set, and marks it by an `end` of 0, which
// otherwise only the bottom set has. This fills in those sets, the kernel and the pending scans.
void shapes_expand(const Shapes *self, State *state, Shape kernel, const PendingEnds *ends);
