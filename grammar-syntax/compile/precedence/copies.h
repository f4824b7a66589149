// Turns an automaton with resolved conflicts back into a grammar that has just the parses which the
// automaton allows.
#pragma once

#include "grammar-syntax/compile/precedence/conflicts.h"

// Adds a copy of a nonterminal for each way in which its contexts restrict it, and makes parses
// start from the copies. Gives false, and leaves the grammar as it was, if it would be larger than
// `size_limit` or the automaton's budget is spent.
bool add_copies(Compiled *compiled, const LrAutomaton *automaton, const Resolution *resolution,
                size_t size_limit);
