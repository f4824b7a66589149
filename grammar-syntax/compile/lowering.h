// Lowers the model's expressions to plain productions. Groups and repeats become helper rules,
// macros are expanded, and equal leaves share a terminal. For example, `s: A (B | C)*` becomes
//
//   s: A loop
//   loop: %empty | loop group
//   group: B | C
#pragma once

#include "grammar-syntax/compile/plain.h"

// A nonterminal whose productions are still to be written.
typedef struct Instance {
    EarleySymbol plain;
    const Symbol *symbol;
    const EarleySymbol *arguments; // Of a macro.
    uint32_t argument_count;
    uint32_t depth; // How many macro expansions it is nested in.
    uint64_t state; // Of a parametric rule.
} Instance;

// A helper for "any token but these", which waits until all tokens are known.
typedef struct Complement {
    Slot slot;
    Owner owner;
    EarleySymbols excepted;
} Complement;

typedef struct Lowering {
    Compiled *compiled;
    const Model *model;
    Findings *findings;
    const Limits *limits;
    uint32_t size_limit;
    bool has_failed;

    VECTOR(Instance) queue;
    Instance instance; // The nonterminal that is being lowered.
    Owner owner;       // The alternative that is being lowered.
    bool marks_used;   // The terminals that are asked for now take part in lexing.
    VECTOR(Complement) complements;

    Interner keys; // They identify leaves and macro instances, so that equal ones share a symbol.
    Numbers plain_by_key;
    Text key;
} Lowering;

// Fills in the symbols, productions and starts. False, with a finding, if it goes past a limit.
bool lower_rules(Compiled *compiled, const Limits *limits, Findings *findings);

// ---- rules.c ------------------------------------------------------------------------------------

// Looks up `self->key` and clears it. Gives the place where the symbol for that key is kept, which
// holds EARLEY_NONE if the key is new. The pointer is valid until the next call.
EarleySymbol *lowering_keyed(Lowering *self);

// These give the plain symbol for a name or for a call of a macro, and queue a new nonterminal.
EarleySymbol lowering_symbol(Lowering *self, const Symbol *symbol);
EarleySymbol lowering_instance(Lowering *self, const Symbol *macro, const Expression *call);

// ---- expressions.c ------------------------------------------------------------------------------

// Appends the symbols that the expression stands for to `slots`.
void lower_expression(Lowering *self, const Expression *expression, Slots *slots);

// Gives a nonterminal one production for each of an expression's choices.
void lower_choices(Lowering *self, EarleySymbol left, const Expression *expression);

// These add a helper rule for an expression, and a production of such a rule.
Slot lowering_helper(Lowering *self, const Expression *expression);
void lowering_add(Lowering *self, Slot helper, const Slot *slots, size_t count);

// ---- repeats.c ----------------------------------------------------------------------------------

void lower_repeat(Lowering *self, const Expression *repeat, Slots *slots);

// ---- variable_symbols.c -------------------------------------------------------------------------

// The nonterminal for a parametric rule in the state that a reference passes to it.
EarleySymbol lowering_rule_state(Lowering *self, const Expression *reference);

// Makes a terminal optional if it can match the empty text and the notation allows that.
Slot lowering_allow_empty(Lowering *self, Slot slot);

// ---- terminals.c --------------------------------------------------------------------------------

// Lets a literal or a pattern in a rule stand for the named token that is just that.
void lowering_name_leaves(Lowering *self);

// The terminal of an expression that is matched as one token.
EarleySymbol lowering_terminal(Lowering *self, const Expression *expression);
void lower_literal(Lowering *self, const Expression *literal, Slots *slots);

// Whether literals are matched one character at a time.
bool splits_literals(const Model *model);
