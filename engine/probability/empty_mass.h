// The probability that each symbol derives the empty text.
#pragma once

#include "engine/budget.h"
#include "engine/grammar/grammar.h"
#include "engine/probability/logarithm.h"

// By symbol. The caller frees it.
Mass *empty_masses_new(const EarleyGrammar *grammar, Budget *budget);

// The weight of a dotted rule's production, times the chance that all before the dot is empty.
Mass empty_prefix_mass(const Mass *empties, const EarleyGrammar *grammar, Dotted dotted);
