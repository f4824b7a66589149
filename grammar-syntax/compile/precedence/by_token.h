// Bison's precedence. It resolves conflicts in the states of an LR parser, so this pass builds
// those states (automaton.h), resolves their conflicts (conflicts.h), and turns the outcome back
// into a grammar (copies.h). A conflict that precedence leaves open keeps all its readings.
#pragma once

#include "grammar-syntax/compile/plain.h"

// If it passes a limit, it adds a finding, and the grammar is not fit to parse with. If it
// is cancelled, it gives false and leaves the grammar as it was.
bool apply_token_precedence(Compiled *compiled, const Limits *limits, Findings *findings);
