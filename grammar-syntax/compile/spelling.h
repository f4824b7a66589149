// Text that the lexer reads as given terminals.
#pragma once

#include "grammar-syntax/compile/plain.h"

// The bytes that the text will stand between.
typedef struct Neighbours {
    char before, after;
} Neighbours;

// Adds a shortest text for each terminal, with a space where two words would run together. False if
// a terminal has no text that we know of.
bool spell_terminals(const Compiled *compiled, EarleySymbols terminals, Neighbours neighbours,
                     Text *text);

// Whether two tokens that end and start with these bytes would run together.
bool needs_space(const Model *model, char before, char after);
