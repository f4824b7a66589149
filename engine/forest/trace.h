// The sets of a finished parse, up to its first error, for forests and charts to read. The stretch
// between two checkpoints is run again when a set in it is asked for, and only the stretches used
// last are kept. Here a set, and so an origin, is named by its offset.
#pragma once

#include "engine/parser/parser.h"

typedef struct TracedSet {
    uint32_t offset, index;
    Core core;
    const Lookahead *lookahead;
    // The items that began earlier and that wait for something, with their dots moved over it.
    const Item *items;
    uint32_t item_count;
} TracedSet;

typedef struct TracedToken {
    uint32_t from; // The set that it leaves.
    uint32_t start, end;
    TerminalSet terminals;
} TracedToken;

typedef VECTOR(TracedToken) TracedTokens;

typedef struct Stretch Stretch;

enum {
    RECENT_SETS = 256,
};

typedef struct Trace {
    EarleyParser *parser;
    Budget budget;
    Stretch *stretches;
    size_t stretch_count;
    size_t latest;                        // The stretch that was used last.
    const TracedSet *recent[RECENT_SETS]; // By offset, as far as they fit; or NULL.
    Numbers loaded;
    uint64_t clock;
    size_t size; // Bytes in the loaded stretches.
} Trace;

void trace_init(Trace *self, EarleyParser *parser);
void trace_free(Trace *self);

// Polls the budget if that is due, given the bytes that the caller holds.
bool trace_may_go_on(Trace *self, uint32_t offset, size_t memory);

// The last set at or before an offset, and the set of a number. They are valid until the next call
// on the trace, and NULL once the budget is spent.
const TracedSet *trace_set_at(Trace *self, uint32_t offset);
const TracedSet *trace_set_numbered(Trace *self, uint32_t index);

// Replaces the contents of `tokens` with those that end at a set.
void trace_tokens_into(Trace *self, uint32_t offset, TracedTokens *tokens);

// Where the earliest token that leaves a set starts.
uint32_t trace_token_start(Trace *self, uint32_t from);

// These replace the contents of `items` with what a completed symbol or a token gives, from the set
// where it began.
void trace_advance(Trace *self, uint32_t from, EarleySymbol symbol, Items *items);
void trace_scan(Trace *self, const TracedToken *token, Items *items);
