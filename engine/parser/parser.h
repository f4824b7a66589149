// The parser runs the recogniser over a whole text. It keeps no chart, only a checkpoint every few
// thousand bytes. Any part of the parse can be run again from a checkpoint: after an edit, to back
// up from an error, and to build forests and charts.
#pragma once

#include "engine/parser/reach_log.h"
#include "engine/recognizer/recognizer.h"

typedef struct Checkpoint {
    State state;          // It is compact, and has no pending scans.
    Trail trail;          // The steps from the checkpoint before, or none.
    uint32_t reach;       // How far the scanner had looked before this: see ScannerUsage.
    uint32_t error_count; // How many errors came before this.
    bool follows_repair;  // Recovery made this state, so it cannot be reached by a replay.
} Checkpoint;

typedef struct ErrorEntry {
    EarleyError error;  // It owns the expected terminals.
    uint32_t index;     // Of the set that was stuck.
    uint32_t backed_to; // The earliest offset that recovery considered.
    EarleyIndentation indentation;
} ErrorEntry;

// What a parse leaves behind, all in order of offset.
typedef struct History {
    VECTOR(Checkpoint) checkpoints;
    VECTOR(ErrorEntry) errors;
    Numbers ambiguous_sets; // The offsets of the possibly ambiguous sets.
    size_t size;            // Bytes in the checkpoints.
} History;

// The rest of an earlier parse, with its offsets as they were. A zeroed one is empty.
typedef struct OldParse {
    History history;
    size_t first_error; // How many errors came before those here.
    size_t first;       // The first checkpoint that is still of use,
    size_t next;        // and the first that the parse under way has not passed.
    uint32_t shift;     // To add to an offset from there on; it wraps around for a shorter text.
} OldParse;

struct EarleyParser {
    const EarleyGrammar *grammar;
    EarleyLimits limits;
    Optimizations optimizations;
    EarleyTracer *tracer; // Or NULL.
    void *tracer_context;
    ReachLog *reach_log; // Or NULL. A parser that has one cannot reparse.
    Budget budget;
    Recognizer *recognizer;
    uint32_t spacing; // The least number of bytes between checkpoints.
    // If set, a parse without errors cancels itself at the first checkpoint that follows a possibly
    // ambiguous set.
    bool stops_at_ambiguity;

    EarleySymbol start;
    EarleyStatus status;
    History history;
    OldParse old[2];        // The last parse, and one before it: see reuse.h.
    uint32_t offset;        // Where the parse ended.
    uint32_t set_count;     // Up to the first error.
    bool is_accepted_twice; // The text was accepted both with and without some ignored end.

    Interner
        ranked_dots; // All its forests share these, so that their nodes are equal: see positions.h.
};

// The bytes that a checkpoint holds.
size_t checkpoint_size(const Checkpoint *self);

// Has the recogniser record a trail from the last checkpoint on, if that is likely to be of use.
void parser_start_trail(EarleyParser *self);

// Adds the recogniser's state, which must have no pending scans, to the checkpoints.
void parser_save(EarleyParser *self, bool follows_repair);

// Drops all but the first `count` checkpoints.
void history_keep_checkpoints(History *self, size_t count);
void history_free(History *self);
