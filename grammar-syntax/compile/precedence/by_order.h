// ANTLR's precedence: in a left-recursive rule, an earlier alternative binds tighter.
#pragma once

#include "grammar-syntax/compile/plain.h"

// Adds copies of the rules that have the same language, and only the readings that ANTLR would take
// among a rule's operators. Parses then start from the copies.
void apply_order_precedence(Compiled *compiled, const Limits *limits, Findings *findings);
