// The LR(0) automaton of the written grammar. As far as there is room, each rule has a first state.
#pragma once

#include "grammar-syntax/compile/precedence/levels.h"

typedef struct Move {
    EarleySymbol symbol;
    uint32_t target;
} Move;

// The moves of all states, in order of state and then of symbol.
typedef struct Moves {
    VECTOR(Move) all;
    Numbers firsts; // Where each state's start, and the last one's end.
} Moves;

typedef struct Automaton {
    const Compiled *compiled;
    Graph productions; // By nonterminal. As in Bison, those that derive no text take no part.
    Moves shifts;      // Over tokens.
    Moves gotos;       // Over nonterminals. A goto's number names a nonterminal in one context.
    uint32_t state_count;
    // The states that the entry rules lead to come first. They are the ones that Bison has.
    uint32_t entry_state_count;
    uint32_t *first_states; // By symbol: where a parse of it starts, or EARLEY_NONE.
} Automaton;

// False if the states have more than `size_limit` items. Free it in either case.
bool automaton_build(Automaton *self, const Compiled *compiled, const Levels *levels,
                     size_t size_limit);
void automaton_free(Automaton *self);

// The number of a state's move over a symbol, or EARLEY_NONE.
uint32_t moves_find(const Moves *self, uint32_t state, EarleySymbol symbol);

// One symbol of a production, as a parser passes it.
typedef struct Step {
    uint32_t state; // Before the symbol.
    EarleySymbol symbol;
    uint32_t goto_number; // EARLEY_NONE for a token.
} Step;

typedef VECTOR(Step) Steps;

// Follows a production from a state that predicts it. Gives the state that reduces it, or
// EARLEY_NONE if that is one of those that are left out since they can have no conflict.
uint32_t automaton_walk(const Automaton *self, uint32_t state, EarleyProduction production,
                        Steps *steps);
