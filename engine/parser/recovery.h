// Gets a parse past an error, so that one typo is one error and later ones are still found.
//
// It tries small edits at the error and a little before it, cheapest first, and takes one with
// which the parse goes a long way on. An inserted token is a wildcard that stands for all terminals
// at once. Failing that, it takes the edit that got furthest, since another error may be near, or
// else skips text until some enclosing rule can go on.
#pragma once

#include "engine/parser/parser.h"

// The recogniser is stuck, and the error is the last of the history. This fills in its repairs. If
// the parse can go on, it says so, and the recogniser is at a new last checkpoint.
bool recover(EarleyParser *parser);
