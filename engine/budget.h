// Counts work and memory against a parser's limits. Every long loop adds its steps to `work`, and
// calls budget_poll() when budget_is_due() says so.
#pragma once

#include "earley.h"

typedef struct Budget {
    EarleyLimits limits; // With the defaults filled in.
    uint64_t work, next_poll;
    uint32_t furthest;   // Each byte up to here adds a few steps to the limit on work.
    size_t held;         // Bytes that the owner keeps, beside those of whoever polls.
    EarleyStatus status; // EARLEY_ACCEPTED until the work must stop.
} Budget;

Budget budget_new(const EarleyLimits *limits, uint32_t furthest);

// Checks the limits and the cancel flag, and tells whether the work may go on. `offset` is how far
// the caller has read, and `memory` is how many bytes it holds.
bool budget_poll(Budget *self, uint32_t offset, size_t memory);

// Stops the work. If it has already been stopped, the first reason stands.
void budget_stop(Budget *self, EarleyStatus reason);

static inline bool budget_is_due(const Budget *self) {
    return self->work >= self->next_poll;
}

// Adds steps, and polls if that is due. It suits work that does not read a text.
static inline bool budget_spend(Budget *self, uint64_t steps, size_t memory) {
    self->work += steps;
    return !budget_is_due(self) || budget_poll(self, 0, memory);
}

static inline bool budget_is_spent(const Budget *self) {
    return self->status != EARLEY_ACCEPTED;
}
