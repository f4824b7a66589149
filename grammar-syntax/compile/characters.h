// Sees whether an expression is just a set of characters, however it is put together.
#pragma once

#include "grammar-syntax/model/model.h"

// The same set as one class, in `arena`, or NULL. It looks through references, choices, exceptions
// and negations.
const Expression *characters_of(const Expression *expression, Arena *arena);

// A class as a pattern in square brackets.
void characters_write(const Expression *characters, Text *pattern);
