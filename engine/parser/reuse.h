// After an edit, the parse resumes from the last checkpoint that did not look at the changed text.
// If it then reaches an old checkpoint in an equal state, all that followed that one still holds.
#pragma once

#include "engine/parser/parser.h"

// Moves what the edit may have changed out of the parser's history, into its first old parse.
void reuse_begin(EarleyParser *parser, EarleyEdit edit);

// The new offset of the next old checkpoint after `offset`, or EARLEY_NONE.
uint32_t reuse_next_stop(EarleyParser *parser, uint32_t offset);

// The parser has just saved a checkpoint. If an old parse was in the same state there, this moves
// the rest of it into the parser's history, and tells so.
bool reuse_rejoin(EarleyParser *parser);

// An old parse that was not rejoined is kept, for the edit that undoes what kept them apart.
void reuse_end(EarleyParser *parser);
