// The bounds on what a user's files can ask for. Going past one gives `limit-exceeded`.
#pragma once

#include "earley.h"
#include "engine/support/arena.h"

enum {
    // Of brackets in a rule, and of tokens built from tokens. Walks over expressions recurse.
    NESTING_LIMIT = 1000,
    IMPORT_DEPTH_LIMIT = 100,
    // Files that each import the next twice would otherwise take exponential time.
    IMPORT_COUNT_LIMIT = 2000,
    MACRO_DEPTH_LIMIT = 100,
    PATTERN_SIZE_LIMIT = 1 << 20, // Bytes in one token, with all that it refers to written out.
};

// The limits that a user can raise. A field left at zero takes its default.
typedef struct Limits {
    EarleyLimits engine;   // It also carries the way to cancel any work.
    uint32_t grammar_size; // Symbols in all productions, once repeats and macros are spelled out.
} Limits;

#define DEFAULT_GRAMMAR_SIZE 5000000

static inline uint32_t limits_grammar_size(const Limits *self) {
    return self->grammar_size ? self->grammar_size : DEFAULT_GRAMMAR_SIZE;
}

static inline bool limits_cancelled(const Limits *self) {
    return self->engine.is_cancelled && self->engine.is_cancelled(self->engine.context, 0);
}

// Names the limit behind a status that is neither a verdict nor cancellation, and how to raise it.
const char *limit_message(Arena *arena, EarleyStatus status, const Limits *limits);
