// Replays a finished parse, up to its first error, so that forests and charts can read its sets.
// The segment between two checkpoints is loaded when one of its sets is asked for, and only the
// most recently used segments are kept. segment.h tells what a position is.
#pragma once

#include "engine/forest/segment.h"

enum {
    RECENT_SETS = 256,
};

typedef struct Replay {
    EarleyParser *parser;
    Budget budget;
    bool is_by_index; // Positions are indexes, and not offsets.
    ReplaySegment *segments;
    size_t segment_count;
    size_t latest;                          // The segment that was used last.
    const ReplayedSet *recent[RECENT_SETS]; // A direct-mapped cache, by position.
    Numbers loaded;
    uint64_t clock;
    size_t size; // Bytes in the loaded segments.
} Replay;

void replay_init(Replay *self, EarleyParser *parser);
void replay_free(Replay *self);

// Polls the budget if that is due, given the bytes that the caller holds.
bool replay_may_go_on(Replay *self, uint32_t offset, size_t memory);

// These return the set at a position, the last at or before an offset, and the one with a number.
// The result is valid until the next call on the replay. It is NULL once the budget is spent.
const ReplayedSet *replay_set_at(Replay *self, uint32_t position);
const ReplayedSet *replay_set_before(Replay *self, uint32_t offset);
const ReplayedSet *replay_set_numbered(Replay *self, uint32_t index);

// A bottleneck is a set that has only one item, and that no token passes over. This finds the first
// one from `position` on whose item began before `began_before`. It looks no further than `until`,
// which it leaves out, or the end of the segment. The result is as above, or NULL if there is none.
const ReplayedSet *replay_find_bottleneck(Replay *self, uint32_t position, uint32_t until,
                                          uint32_t began_before);

// The offset of the set at a position.
uint32_t replay_offset(Replay *self, uint32_t position);

// The position that the token for the end of an accepted text leads to.
uint32_t replay_end(const Replay *self);

// Replaces the contents of `tokens` with those that end at a set.
void replay_tokens_into(Replay *self, uint32_t position, ReplayedTokens *tokens);

// Where the earliest token that leaves a set starts.
uint32_t replay_token_start(Replay *self, uint32_t from);

// These replace the contents of `items` with the items of an earlier set, predicted ones included,
// advanced over a completed symbol or a token that starts in that set.
void replay_advance(Replay *self, uint32_t from, EarleySymbol symbol, Items *items);
void replay_scan(Replay *self, const ReplayedToken *token, Items *items);
