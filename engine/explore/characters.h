// Chooses example characters for sets of code points, preferring those that are easy to read and
// type.
#pragma once

#include "engine/budget.h"
#include "engine/scanner/char_set.h"

// Tells how hard a text is to read, judging by its first byte: from 0 for `a` to about 100.
uint32_t characters_rank(EarleyText text);

// Adds some members of the set, the most readable first, and at least one if it has any.
void characters_add_members(const CharSet *set, pcre2_match_data *scratch, Numbers *members);

// Partitions the characters into classes that none of the sets tells apart, and puts one character
// of each class in `representatives`, which must be empty. Unicode properties are tried on only a
// few characters, so two classes that differ only in a property may come out as one. If the budget
// is spent, some classes stay joined.
void characters_classify(const CharSets *const *groups, size_t count, Budget *budget,
                         Numbers *representatives);
