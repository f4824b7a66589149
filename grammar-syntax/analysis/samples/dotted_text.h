// Writes an item as its user's alternative with a dot in it: `list → "[" (item • ",")* "]"`.
#pragma once

#include "grammar-syntax/compile/plain.h"

// The dot goes before `slot`, a slot of one of the owner's productions, or with NULL at the end.
// Returns the offset of the dot in the text. What lies very far from the dot is written as `…`, so
// that the items of a rule with thousands of parts do not take quadratic room.
size_t dotted_text_add(Text *text, const Compiled *compiled, Owner owner, const Slot *slot);

#define DOT "•"

// Where an item is written symbol by symbol, these are the symbols that are near enough to the dot.
typedef struct ShownSymbols {
    uint32_t first, end;
} ShownSymbols;

ShownSymbols shown_symbols(uint32_t length, uint32_t dot);

// Where a rule writes a named token as a literal, such as `'('` for `LPAREN`, this gives the place
// of that literal. For any other slot the span has no source.
Span slot_literal(const Compiled *compiled, const Slot *slot);
