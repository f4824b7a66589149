// A segment holds the sets and tokens from one checkpoint to the next, as forests and charts read
// them. They come from the segment's trail if the parse left one, and otherwise from parsing that
// part of the text again.
//
// Here a set, and so an origin, is named by its position. That is its offset, unless the grammar
// has an indenter, whose tokens put several sets at one offset. It is then the set's index.
#pragma once

#include "engine/parser/parser.h"

typedef struct ReplayedSet {
    uint32_t position, offset, index;
    uint32_t rank : 31;      // How many sets before it have the same offset.
    bool is_passed_over : 1; // A token from an earlier set ends at a later one.
    Core core;
    uint32_t item_count;
    const Lookahead *lookahead;
    // The items that began earlier and that wait for something, with their dots moved over it.
    // If there are more than MOST_UNSORTED_ITEMS, they are in order of that symbol.
    const Item *items;
} ReplayedSet;

typedef struct ReplayedToken {
    uint32_t from;  // The set that it leaves.
    uint32_t start; // An offset.
    uint32_t end;   // The set that it leads to.
    TerminalSet terminals;
} ReplayedToken;

typedef VECTOR(ReplayedToken) ReplayedTokens;

typedef struct ReplaySegment {
    VECTOR(ReplayedSet) sets; // None while it is not loaded.
    Items items;
    ReplayedTokens tokens; // By end.
    uint64_t last_use;
    bool is_by_index;
} ReplaySegment;

// Fills an empty segment that starts at the checkpoint `from`. `to` is the next checkpoint, or NULL
// for the last segment. The work and the memory are charged to the recogniser's budget.
void segment_load(ReplaySegment *self, Recognizer *recognizer, const Checkpoint *from,
                  const Checkpoint *to);
void segment_unload(ReplaySegment *self);
size_t segment_size(const ReplaySegment *self);
