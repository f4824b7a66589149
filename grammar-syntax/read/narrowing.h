// Recovery costs about twice as much as a plain parse, and while a file is typed in, most of it is
// sound. So only the statements around the error go to recovery, where the rest parses alone.
#pragma once

#include "grammar-syntax/read/parsing.h"

// Fills the syntax, which is empty, of a file whose parse as a whole stopped at an offset.
void parsing_recover_around(Parsing *parsing, uint32_t error);
