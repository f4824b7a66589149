// What the lints learn by exploring the lexer's automaton. That takes long where there are
// thousands of keywords, and most edits change no token rule. So the facts carry a key of all that
// they depend on, and the next version of the grammar copies them if it has the same key. They name
// token rules and never terminals, whose numbers change with any edit to a rule.
#pragma once

#include "grammar-syntax/analysis/lints/survey.h"
#include "grammar-syntax/compile/plain.h"

typedef struct LexerFacts {
    Text key;
    VECTOR(EarleyShadow) shadows;
    Numbers running_on;     // The comments and ignored rules that run past their closer.
    bool may_be_insatiable; // See token_may_be_insatiable().
} LexerFacts;

// `earlier` has the facts of any other grammar, or is NULL. Unless they can be copied, this
// compiles the token rules. The grammar must not be finished yet.
LexerFacts *lexer_facts_new(Compiled *compiled, const Survey *survey, const LexerFacts *earlier);
void lexer_facts_free(LexerFacts *self);
