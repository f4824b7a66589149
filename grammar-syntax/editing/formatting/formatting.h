// The formatter. It changes only the white space between the tokens and comments of a grammar's own
// file. Its result is checked: it reads as the same grammar, and formatting it again changes
// nothing. layout_state.h describes the steps.
#pragma once

#include "grammar-syntax/editing/reparse_check.h"

// Adds the smallest edits that format the rules and lines from `start` to `end`, with their texts
// in `arena`. Gives NULL, or else the reason why there are no edits, in words for the user.
const char *formatting_edits(const Grammar *grammar, uint32_t start, uint32_t end,
                             Rereader rereader, Arena *arena, Edits *edits);
