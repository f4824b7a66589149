// `A - B` is checked when A is completed, by a parse of its own for B over the same text. So the
// items of B never keep a parse alive, and never show in a chart or in what is expected.
#pragma once

#include "engine/recognizer/recognizer.h"

// Whether the symbol's exception matches this part of the text.
bool exception_applies(Recognizer *self, EarleySymbol symbol, uint32_t start, uint32_t end);

// Whether the state, which is compact, is inside a nonterminal that has an exception.
bool exception_is_under_way(Recognizer *self);
