// Works out where each statement of a file starts, and how far the scanner looked while it read
// that statement. A later parse needs both to tell which statements an edit cannot have changed.
#pragma once

#include "grammar-syntax/read/parsing.h"

// Sets the `start` and the `reach` of all statements, after the last attempt.
void extents_assign(Parsing *parsing);
