// Finds the symbols of the written grammar that derive a text of some kind. Unlike the engine's
// analysis, it works before the grammar is finished. Each function gives an array by symbol, which
// the caller frees.
#pragma once

#include "grammar-syntax/compile/plain.h"

// The productive symbols, which derive some finite text. A symbol that is undefined or broken
// counts as productive, since its fault has been reported already.
bool *find_productive(const Compiled *compiled);

// The symbols that derive some text without matching the end of the input. That holds
// for `list` in ANTLR's `list: item* | 'end' EOF`, and not for `file: list EOF`.
bool *find_early_ends(const Compiled *compiled);

// The symbols that derive the empty text, as the end of the input does. It takes `a - b` for `a`.
bool *find_nullable(const Compiled *compiled);

// The symbols that derive some text without the terminals that are marked in `missing`, which may
// be NULL.
bool *find_derivable_without(const Compiled *compiled, const bool *missing);
