// Resolves shift/reduce conflicts by precedence as Bison does, and lists the actions that lose.
#pragma once

#include "grammar-syntax/compile/precedence/automaton.h"

// In this state, the production is not reduced before the terminal.
typedef struct LostReduction {
    uint32_t state;
    EarleyProduction production; // EARLEY_NONE for all: %nonassoc has made the terminal an error.
    EarleySymbol terminal;
} LostReduction;

typedef struct Resolution {
    Table lost_shifts;                     // Pairs of a state and a terminal.
    Numbers lost_terminals;                // The terminals of those pairs.
    VECTOR(LostReduction) lost_reductions; // In order of state.
} Resolution;

// If this spends the automaton's budget, the result is incomplete.
Resolution resolve_conflicts(const LrAutomaton *automaton, const Levels *levels);
size_t resolution_size(const Resolution *self);
void resolution_free(Resolution *self);

// Whether the state has lost its shift of the terminal.
bool resolution_drops_shift(const Resolution *self, uint32_t state, EarleySymbol terminal);

// Gives the terminals before which a state does not reduce a production, in order.
void resolution_forbidden_terminals(const Resolution *self, uint32_t state,
                                    EarleyProduction production, Numbers *terminals);
