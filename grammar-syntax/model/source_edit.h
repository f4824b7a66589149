// Finds where two versions of a text differ, so that only that part has to be parsed again.
#pragma once

#include "earley.h"
#include "grammar-syntax/model/source.h"

// Returns the smallest single edit that turns one text into the other without splitting a
// character.
EarleyEdit edit_between(const Source *old, const Source *new);
