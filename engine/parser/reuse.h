// After an edit, the parse resumes from the last checkpoint that did not look at the changed text.
// If it then reaches an old checkpoint in an equal state, all that followed that one still holds.
#pragma once

#include "engine/parser/parser.h"

// The last parse from the point of resuming on, with its offsets as they were. A zeroed one is
// empty.
typedef struct OldParse {
    History history;
    size_t first_error; // How many errors came before those here.
    size_t next;        // The first checkpoint that has not been passed.
    uint32_t shift;     // To add to an offset after the edit; it wraps around for a shorter text.
} OldParse;

// Moves what the edit may have changed out of the parser's history. Free the result's history.
OldParse old_parse_split(EarleyParser *parser, EarleyEdit edit);

// The new offset of the next old checkpoint after `offset`, or EARLEY_NONE.
uint32_t old_parse_next_stop(OldParse *self, uint32_t offset);

// The parser has just saved a checkpoint. If the old parse was in the same state there, this moves
// the rest of it into the parser's history, and tells so.
bool old_parse_rejoin(OldParse *self, EarleyParser *parser);
