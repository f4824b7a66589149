// What a stuck recogniser found, what it expected, and what it was in the middle of.
#pragma once

#include "engine/recognizer/recognizer.h"

// The caller frees the expected terminals.
EarleyError describe_error(Recognizer *recognizer);
