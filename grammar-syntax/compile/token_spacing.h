// Decides whether two tokens need a space between them when they are written into a sample.
#pragma once

#include "grammar-syntax/compile/plain.h"

// Whether a token that ends in `before` would merge with one that starts with `after`, in a grammar
// where a space can separate them.
bool needs_space(const Model *model, char before, char after);
