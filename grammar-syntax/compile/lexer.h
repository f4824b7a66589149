// Gives the engine a token rule for each terminal, in the order that decides ties: literals in
// rules, then `@token` patterns, then named tokens as they were read.
#pragma once

#include "grammar-syntax/compile/plain.h"

// False, with a finding, if a token is past a limit.
bool build_lexer(Compiled *compiled, Findings *findings);
