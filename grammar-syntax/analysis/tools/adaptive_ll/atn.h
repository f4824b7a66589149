// The parser rules as an augmented transition network (ATN), which is what ANTLR's parser walks.
// Each rule is a graph of states. A left-recursive rule is rewritten as ANTLR rewrites it, so
// `e: e '*' e | e '+' e | '-' e | N` becomes
//
//     e[p]: ('-' e[2] | N) ({4 >= p}? '*' e[5] | {3 >= p}? '+' e[4])*
#pragma once

#include "grammar-syntax/compile/plain.h"

typedef enum AtnKind {
    ATN_TOKEN,
    ATN_CALL,
    ATN_DECISION,
    ATN_ALTERNATIVE, // One of a rule's own alternatives begins.
    ATN_OPERATOR,    // A left-recursive alternative begins, and takes what came before as operand.
    ATN_PREDICATE,   // It is assumed to hold.
    ATN_JOIN,        // The alternatives of a decision meet again.
    ATN_STOP,        // A rule ends.
} AtnKind;

typedef struct AtnState {
    AtnKind kind;
    // For a decision, this is the state after it if it has `terminals`. A stop has none.
    uint32_t next;
    // A token's terminal, or the rule that is called or that stops. A decision with an exit has
    // the number of that alternative here. Otherwise it is EARLEY_NONE.
    uint32_t symbol;
    // An operator's own precedence, or the lowest that the called rule may take.
    uint32_t precedence;
    uint32_t first_target, target_count; // A decision's alternatives, in `Atn.targets`.
    // For `.` and `~`, and for a decision between single tokens: a bit for each terminal that fits.
    // A call of a rule that cannot be empty has those that the rule can start with.
    const uint8_t *terminals;
    bool is_lazy;          // The decision is that of a non-greedy loop or option.
    bool is_operator_loop; // The decision is whether a left-recursive rule takes another operator.
    // A right operand returns to this state, from which its caller goes straight to this loop.
    // Otherwise it is EARLEY_NONE.
    uint32_t resumed_loop;
    const Expression *expression;   // What the state stands for. An operator has its left operand.
    const Alternative *alternative; // For an alternative and an operator.
} AtnState;

// Rules and terminals have the numbers of the Compiled's written symbols.
typedef struct Atn {
    const Compiled *compiled;
    VECTOR(AtnState) states;
    Numbers targets;
    uint32_t *rule_starts; // By rule.
    uint32_t *past_joins;  // By state: the first state from there on that is no join.
    Graph callers;         // From a rule to the states that call it.
    EarleySymbol end;      // The terminal EOF. It comes after the written symbols.
    uint32_t end_check;    // A state outside all rules, which wants EOF and then stops.
    Arena arena;
} Atn;

Atn atn_new(const Compiled *compiled);
void atn_free(Atn *self);

static inline uint8_t *atn_new_terminal_set(Atn *self) {
    return arena_allocate(&self->arena, self->end / 8 + 1, 1);
}

static inline void atn_add_terminal(uint8_t *set, EarleySymbol terminal) {
    set[terminal / 8] |= 1 << terminal % 8;
}

// Whether a token, or another state with `terminals`, takes this terminal.
static inline bool atn_state_matches(const AtnState *self, EarleySymbol terminal) {
    return self->terminals ? self->terminals[terminal / 8] >> terminal % 8 & 1
                           : self->symbol == terminal;
}

// The first state of a decision's alternative. They are numbered from 0.
static inline uint32_t atn_target(const Atn *self, const AtnState *decision, uint32_t alternative) {
    return self->targets.items[decision->first_target + alternative];
}
