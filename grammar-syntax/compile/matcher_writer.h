// Writes the pattern and the tree of a token that is more than one literal or pattern.
#pragma once

#include "grammar-syntax/compile/matcher.h"

// Fills in a new matcher. The other arguments are those of matcher_new().
void matcher_write(Matcher *matcher, const Model *model, const Symbol *symbol,
                   const Expression *const *choices, size_t count);
