// The LR automaton of the written grammar, of the type that `lr.type` asks for. Except under IELR,
// it has only the lookaheads that precedence needs: those of productions that have a precedence,
// among the terminals that have one.
//
// A sample may start from any rule, so each rule gets a start state, as far as there is room. The
// states that the entry rules lead to come first, and have the lookaheads that Bison gives them.
#pragma once

#include "engine/lr/automaton.h"
#include "grammar-syntax/compile/precedence/levels.h"

// It points into itself, so it must not be moved.
typedef struct PrecedenceAutomaton {
    LrGrammar grammar;
    Budget budget;                       // The later steps of applying precedence use it too.
    bool *has_precedence, *is_omissible; // By production.
    LrAutomaton lr;
} PrecedenceAutomaton;

// Gives false if the states have more items than the grammar's size limit, or the budget is spent.
// Free it in either case, and before `levels`.
bool precedence_automaton_build(PrecedenceAutomaton *self, const Compiled *compiled,
                                const Levels *levels, const Limits *limits);
void precedence_automaton_free(PrecedenceAutomaton *self);
