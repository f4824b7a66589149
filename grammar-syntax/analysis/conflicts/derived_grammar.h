// Rewrites a grammar so that its LR tables answer a question that they otherwise would not.
//
// Where every token is one character, `[a-z]` and "x" are two terminals that share a character. So
// the characters are split into classes that no terminal tells apart, called letters, and `[a-z]`
// becomes a rule for its letters.
//
// For LL(1), each production starts with a marker, which is an empty rule of its own:
//
//     s: A B | A C        s: m1 A B | m2 A C
//
// An LR parser must then reduce m1 or m2 where an LL parser chooses an alternative, so the two have
// the same conflicts. A repeat becomes right-recursive, like the loop of a recursive-descent
// parser.
#pragma once

#include "engine/budget.h"
#include "engine/explore/vocabulary.h"
#include "grammar-syntax/compile/plain.h"

typedef struct DerivedGrammar {
    // It has only symbols and productions of its own. The source's symbols keep their numbers, and
    // the letters follow them. The production of a marker follows the one that it marks.
    Compiled compiled;
    Words letters; // The text of each, with one of the terminals that match it.
    EarleySymbol first_letter, first_marker;
    Arena arena;
} DerivedGrammar;

// Gives NULL if the grammar needs no rewriting. The vocabulary is that of its lexer. If this spends
// the budget, the result is incomplete and can only be freed.
DerivedGrammar *derived_grammar_new(const Compiled *source, Vocabulary *vocabulary,
                                    bool has_markers, Budget *budget);
void derived_grammar_free(DerivedGrammar *self);

// The word for a terminal if it is a letter. Otherwise, and if `self` is NULL, it gives NULL.
const Word *derived_grammar_letter(const DerivedGrammar *self, EarleySymbol terminal);
