// The automaton that looks ahead for a decision, after Parr, Harwell and Fisher's "Adaptive LL(*)
// Parsing". Each of its states is a set of configurations: the places in the ATN that each
// alternative can have reached after the tokens so far. States and edges are built when they are
// first needed, and serve all later samples.
//
// An SLL state assumes that the decision's rule may have been called from anywhere. An LL state
// knows the parser's real calls, but only the topmost few, so that it can be used again elsewhere.
//
// Where a text must be read to its end, each decision takes the first alternative that leads to a
// parse, however that alternative is found. That allows two shortcuts which ANTLR lacks:
//
//  - ANTLR follows every call down to its tokens, so a state before an expression has hundreds of
//    configurations. Here one waits at the call, and enters the rule once the next token is known,
//    along the ways that take it.
//  - SLL gives up after two tokens, and the parser guesses: see interpreter.h.
#pragma once

#include "grammar-syntax/analysis/tools/adaptive_ll/atn.h"
#include "grammar-syntax/analysis/tools/adaptive_ll/call_stacks.h"

typedef enum DfaOutcome {
    DFA_UNDECIDED,
    DFA_DECIDED,
    DFA_CONFLICT,    // SLL cannot tell the alternatives apart, so LL must.
    DFA_NEEDS_CALLS, // LL has returned from all the calls that it was told of.
    DFA_DEAD,        // No alternative can take the last token.
    DFA_REFUSED,     // One alternative can, but its operator's precedence is too low.
    DFA_STOPPED,     // A limit was reached.
} DfaOutcome;

typedef struct LookaheadState {
    DfaOutcome outcome;
    // The alternative, if it is decided. If it is undecided, this is the first alternative that has
    // finished the decision's rule, which ANTLR takes if the next token fits none, or EARLEY_NONE.
    uint32_t alternative;
    uint32_t first_allowed; // What lookahead_dfa_alternative_from() gives for alternative 0.
    bool meets_predicate;   // The step to this state passes one of the user's predicates.
    bool meets_operator;    // It passes a test of precedence.
} LookaheadState;

// The state that every function gives once the budget is spent.
#define STOPPED_DFA_STATE 0

typedef struct AtnConfiguration {
    uint32_t alternative;
    uint32_t state;
    uint32_t flags;
    StackSet stacks;
} AtnConfiguration;

typedef VECTOR(AtnConfiguration) AtnConfigurations;

// A configuration that a closure has yet to follow.
typedef struct ClosureEntry {
    AtnConfiguration configuration;
    uint32_t depth; // How many calls the closure has made and not returned from.
} ClosureEntry;

typedef struct LookaheadDfa {
    const Atn *atn;
    Budget *budget;
    EarleySymbol whole_rule; // A rule that EOF is taken to follow, or EARLEY_NONE.
    bool takes_shortcuts;    // They are described above.
    CallStacks stacks;
    Interner sets; // By state: its configurations in order, and then a trailer.
    VECTOR(LookaheadState) states;
    Table edges;      // From a state and a terminal.
    Table sll_starts; // From a decision and a precedence.
    Table ll_starts;  // From an SLL start and a stack.

    // These are room to work in.
    AtnConfigurations moved, reached;
    VECTOR(ClosureEntry) pending;
    Table visited;
} LookaheadDfa;

// The grammar must have no left recursion other than what the ATN has rewritten.
LookaheadDfa lookahead_dfa_new(const Atn *atn, Budget *budget, EarleySymbol whole_rule);
void lookahead_dfa_free(LookaheadDfa *self);
size_t lookahead_dfa_size(const LookaheadDfa *self);

// These two build what the inline functions below do not find.
uint32_t lookahead_dfa_add_start(LookaheadDfa *self, uint32_t decision, uint32_t precedence);
uint32_t lookahead_dfa_add_edge(LookaheadDfa *self, uint32_t from, EarleySymbol terminal);

// The first alternative from `least` on that a state still allows, or EARLEY_NONE. Only an
// undecided state allows any, and a conflict in a DFA that takes shortcuts.
uint32_t lookahead_dfa_alternative_from(const LookaheadDfa *self, uint32_t state, uint32_t least);

// The first alternative of an undecided state that waits for the terminal, or EARLEY_NONE.
uint32_t lookahead_dfa_alternative_taking(LookaheadDfa *self, uint32_t state,
                                          EarleySymbol terminal);

// Whether ANTLR generates a plain test of the next token for the decision with this SLL start.
bool lookahead_dfa_is_ll1(LookaheadDfa *self, uint32_t start);

static inline uint32_t lookahead_dfa_step(LookaheadDfa *self, uint32_t from,
                                          EarleySymbol terminal) {
    uint32_t to = table_get(&self->edges, table_pair(from, terminal));
    return to != TABLE_MISSING ? to : lookahead_dfa_add_edge(self, from, terminal);
}

// The state before any token. `precedence` is that of the call of the decision's rule.
static inline uint32_t lookahead_dfa_sll_start(LookaheadDfa *self, uint32_t decision,
                                               uint32_t precedence) {
    uint32_t start = table_get(&self->sll_starts, table_pair(decision, precedence));
    return start != TABLE_MISSING ? start : lookahead_dfa_add_start(self, decision, precedence);
}

uint32_t lookahead_dfa_ll_start(LookaheadDfa *self, uint32_t decision, uint32_t precedence,
                                StackSet stack);
