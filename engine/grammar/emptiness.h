// Which symbols derive the empty text, and whether in several ways.
#pragma once

#include "engine/grammar/grammar.h"

// When all productions may end. The caller frees the array, which goes by symbol.
Emptiness *emptiness_new(const EarleyGrammar *grammar);

// Just before one of the terminals `next`, in a finished grammar.
Emptiness *emptiness_new_before(const EarleyGrammar *grammar, EarleySymbols next);

// Of the symbols before the dot, taken together.
EmptyWays emptiness_of_prefix(const Emptiness *self, const EarleyGrammar *grammar, Dotted dotted);
