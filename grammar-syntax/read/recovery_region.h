// Confines error recovery to the statements around each syntax error. Recovery (recovery.h) costs
// about twice as much as a plain parse, and most of a file that is being edited is sound. So the
// text before those statements is parsed in one go, and so is the text after them, up to the next
// error. Where such a part does not parse, it goes to recovery too.
#pragma once

#include "grammar-syntax/read/parsing.h"

// Fills the empty syntax of a file that failed to parse as a whole at the offset `error`.
void parsing_recover_around(Parsing *parsing, uint32_t error);
