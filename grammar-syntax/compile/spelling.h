// Where the text of two tokens needs a space.
#pragma once

#include "grammar-syntax/compile/plain.h"

bool is_wordlike(char byte);

// Whether two tokens that end and start with these bytes would run together, and a space may part
// them.
bool needs_space(const Model *model, char before, char after);
