// Counts work against the limits. Loops add to `work`, and poll when it is due.
#pragma once

#include "earley.h"

typedef struct Budget {
    EarleyLimits limits; // With the defaults filled in.
    uint64_t work, next_poll;
    uint32_t furthest; // Each byte up to here earns some steps, so a long text needs no more limit.
    size_t held;       // Bytes that the owner keeps, beside those of whoever polls.
    EarleyStatus status; // EARLEY_ACCEPTED until the work must stop.
} Budget;

Budget budget_new(const EarleyLimits *limits, uint32_t furthest);

// Tells whether the work may go on.
bool budget_poll(Budget *self, uint32_t offset, size_t memory);

// Stops the work, unless it has been stopped.
void budget_stop(Budget *self, EarleyStatus reason);

static inline bool budget_is_due(const Budget *self) {
    return self->work >= self->next_poll;
}

static inline bool budget_is_spent(const Budget *self) {
    return self->status != EARLEY_ACCEPTED;
}
