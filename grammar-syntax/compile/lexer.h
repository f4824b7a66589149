// Gives the engine a token rule for each terminal, in the order that decides ties: literals in
// rules, spellings, `@token` patterns, named tokens as they were read, and then all others.
#pragma once

#include "grammar-syntax/compile/plain.h"

// False, with a finding, if a token is past a limit.
bool build_lexer(Compiled *compiled, Findings *findings);
