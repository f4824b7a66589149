// The words that fit at a place in a grammar file: names in a rule, and directives and their
// arguments in a comment.
#pragma once

#include "grammar-syntax/model/model.h"
#include "grammar-syntax/navigation/suggestion.h"

Suggestions vocabulary_at(const Model *model, const Source *source, uint32_t cursor);
