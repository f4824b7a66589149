// Chooses characters to stand for sets: those that a person can read and type come first.
#pragma once

#include "engine/scanner/char_set.h"

// How hard a text is to read, by its first byte: 0 for `a`, and at most about 100.
uint32_t characters_rank(EarleyText text);

// Adds some members of the set, the most readable first, and at least one if it has any.
void characters_add_members(const CharSet *set, pcre2_match_data *scratch, Numbers *members);

// Gives one character for each class that none of the sets tells apart. Unicode properties are
// tried on a few characters only, so two classes that differ in nothing else may come out as one.
void characters_classify(const CharSets *const *groups, size_t count, Numbers *representatives);
