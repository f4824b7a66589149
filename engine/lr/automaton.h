// The states of an LR parser, with their transitions, reductions and lookaheads. Conflicts are left
// as they are, for the caller to settle, count or explain. It is built in three steps:
//
//     LrAutomaton automaton = lr_automaton_new(&grammar, (LrOptions){LR_LALR}, &budget);
//     bool is_whole = lr_automaton_add_starts(&automaton, starts) &&
//                     lr_automaton_finish(&automaton, 0);
//
// States are numbered in the order in which they are found: breadth first, and by rising symbol.
// As in Bison, `$end` is shifted, and the parser accepts in the state that this leads to.
#pragma once

#include "engine/budget.h"
#include "engine/lr/grammar.h"
#include "engine/support/interner.h"

typedef enum LrMethod {
    LR_SLR,       // LR(0) states. A reduction's lookahead is FOLLOW of its left side.
    LR_LALR,      // LR(0) states. A lookahead holds what can follow the reduction in its state.
    LR_CANONICAL, // Knuth's LR(1) states, which are kept apart if their lookaheads differ.
    LR_IELR, // LALR states, split wherever merging them would change the outcome of a conflict.
} LrMethod;

// Gives the outcome of a conflict between a shift, if there is one, and some reductions in no
// order. Only equality of outcomes matters. There is at least one action.
typedef uint32_t LrDecider(const void *context, EarleySymbol terminal, bool has_shift,
                           const Numbers *reductions);

// With all but the method left at zero, the automaton is complete. The other fields save work for a
// caller that asks only about some conflicts. Their arrays must outlive the automaton.
typedef struct LrOptions {
    LrMethod method;
    const Numbers *tracked_terminals; // If set, lookaheads are restricted to these.
    const bool *needs_lookahead;      // By production, if set. Others may get the empty set.
    // By production, if set. These must be one untracked terminal each. A state whose kernel has
    // only such productions is left out, and so are the shifts that lead to it. SQL grammars list
    // hundreds of keywords that may serve as names, and predict them in thousands of states.
    const bool *is_omissible;
    size_t item_limit; // If set, the most items that the closures of all states may have.
    // LR_IELR needs this. It cannot be combined with the fields above that save work.
    LrDecider *decide;
    const void *context;
    // Lark's LALR lookaheads are wider than the true ones: see lalr.c.
    bool widens_as_lark;
} LrOptions;

// The number of a set of terminals. Equal sets have the same number.
typedef uint32_t LrLookahead;

enum {
    LR_EMPTY_LOOKAHEAD,
};

typedef struct LrTransition {
    EarleySymbol symbol;
    uint32_t target;
} LrTransition;

// Transitions in order of state and then of symbol. A transition's number is its index in `all`.
typedef struct LrTransitions {
    VECTOR(LrTransition) all;
    Numbers firsts; // Where each state's transitions start, and where the last state's end.
} LrTransitions;

typedef struct LrReduction {
    EarleyProduction production;
    LrLookahead lookahead;
} LrReduction;

typedef VECTOR(LrReduction) LrReductionList;

// Reductions in order of state and then of production. Accepting is not among them.
typedef struct LrReductions {
    LrReductionList all;
    Numbers firsts;
} LrReductions;

// Points `entry` at each of a state's shifts, gotos or reductions in turn.
#define LR_EACH(entry, list, state)                                                                \
    for (__typeof__(*(list)->all.items) *(entry) =                                                 \
             (list)->all.items ? (list)->all.items + (list)->firsts.items[state] : NULL;           \
         (entry) && (entry) < (list)->all.items + (list)->firsts.items[(state) + 1]; (entry)++)

typedef struct LrBuilder LrBuilder;

typedef struct LrAutomaton {
    const LrGrammar *grammar;
    LrOptions options;
    Budget *budget;

    uint32_t state_count;
    size_t item_count;      // In the closures of all states.
    uint32_t *start_states; // By symbol: where a parse of it starts, or EARLEY_NONE.
    // By state: its kernel items in rising order. In a canonical state their lookaheads follow.
    // Under IELR several states may have the same kernel.
    Interner kernels;
    LrTransitions shifts; // Over terminals.
    LrTransitions gotos;  // Over nonterminals.
    LrReductions reductions;

    // A set of terminals has `word_count` words, with a bit for each entry of `terminals`.
    Numbers terminals;
    uint32_t *terminal_bits; // By symbol: its index in `terminals`, or EARLEY_NONE.
    size_t word_count;
    Interner lookaheads;

    LrBuilder *builder; // NULL once the automaton is finished.
} LrAutomaton;

// The automaton has no states yet. The grammar and the budget must outlive it.
LrAutomaton lr_automaton_new(const LrGrammar *grammar, LrOptions options, Budget *budget);
void lr_automaton_free(LrAutomaton *self);

// Adds a start state for each of these nonterminals, and all states that they lead to. It may be
// called several times. After false, the budget's status says which limit stopped the work (the
// item limit counts as one of memory), and the automaton can only be freed.
bool lr_automaton_add_starts(LrAutomaton *self, EarleySymbols starts);

// Computes the lookaheads, and fails in the same way. Under LALR, the states below `sealed_count`
// get the lookaheads that they would have had if no start had been added after them.
bool lr_automaton_finish(LrAutomaton *self, uint32_t sealed_count);

size_t lr_automaton_size(const LrAutomaton *self);

// Counts steps, and checks the automaton's memory and `extra` more bytes against the budget.
bool lr_automaton_spend(const LrAutomaton *self, uint64_t steps, size_t extra);

// The number of the state's transition over a symbol, or EARLEY_NONE.
uint32_t lr_transitions_find(const LrTransitions *self, uint32_t state, EarleySymbol symbol);

// The state after a shift or a goto, or EARLEY_NONE.
uint32_t lr_automaton_next(const LrAutomaton *self, uint32_t state, EarleySymbol symbol);

// Replaces `terminals` with the tracked terminals for which the state has more than one action.
void lr_automaton_contested_terminals(const LrAutomaton *self, uint32_t state, Numbers *terminals);

// From each state to those that have a transition to it, in rising order. The caller frees it.
Graph lr_automaton_predecessors(const LrAutomaton *self);

// One symbol of a production, as the parser passes it.
typedef struct LrStep {
    uint32_t state; // Before the symbol.
    EarleySymbol symbol;
    uint32_t goto_number; // EARLEY_NONE for a terminal.
} LrStep;

typedef VECTOR(LrStep) LrPath;

// Follows a production from a state that predicts it. Gives the state that reduces it, or
// EARLEY_NONE if that state was omissible.
uint32_t lr_automaton_walk(const LrAutomaton *self, uint32_t state, EarleyProduction production,
                           LrPath *path);

// Does the same for the symbols after the dot of one of the state's items.
uint32_t lr_automaton_walk_rest(const LrAutomaton *self, uint32_t state, LrItem item, LrPath *path);

// The state's kernel items in rising order. The result is a view, which must not grow or be freed.
static inline Numbers lr_automaton_kernel(const LrAutomaton *self, uint32_t state) {
    Interned key = self->kernels.entries.items[state];
    size_t count = key.length / sizeof(LrItem);
    return (Numbers){(LrItem *)key.bytes, self->options.method == LR_CANONICAL ? count / 2 : count,
                     0};
}

// The symbol over which every transition into the state goes, or EARLEY_NONE for a start state.
static inline EarleySymbol lr_automaton_accessing_symbol(const LrAutomaton *self, uint32_t state) {
    LrItem item = lr_automaton_kernel(self, state).items[0];
    return item == lr_item_production(self->grammar, item)->first
               ? EARLEY_NONE
               : self->grammar->next.items[item - 1];
}

static inline const uint64_t *lr_lookahead_bits(const LrAutomaton *self, LrLookahead lookahead) {
    return self->lookaheads.entries.items[lookahead].bytes;
}

bool lr_lookahead_has(const LrAutomaton *self, LrLookahead lookahead, EarleySymbol terminal);
