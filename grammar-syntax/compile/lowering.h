// From the model's expressions to plain productions. Groups and repeats become helper rules, macros
// are expanded, and equal leaves share a terminal.
#pragma once

#include "grammar-syntax/compile/plain.h"

// A nonterminal whose productions are still to be written.
typedef struct Instance {
    EarleySymbol plain;
    const Symbol *symbol;
    const EarleySymbol *arguments; // Of a macro.
    uint32_t argument_count;
    uint32_t depth; // Of macros within macros.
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
    uint32_t size_limit;
    bool has_failed;

    VECTOR(Instance) queue;
    Instance instance; // Being written,
    Owner owner;       // at this alternative.
    bool marks_used;   // The terminals that are asked for now take part in lexing.
    VECTOR(Complement) complements;

    Interner keys; // Of leaves and of macro instances.
    Numbers plain_by_key;
    Text key;
} Lowering;

// Fills in the symbols, productions and starts. False, with a finding, if it goes past a limit.
bool lower_rules(Compiled *compiled, const Limits *limits, Findings *findings);

// ---- rules.c ------------------------------------------------------------------------------------

// The plain symbol that is kept for `self->key`; EARLEY_NONE is there if the key is new.
EarleySymbol *lowering_keyed(Lowering *self);

EarleySymbol lowering_symbol(Lowering *self, const Symbol *symbol);
EarleySymbol lowering_instance(Lowering *self, const Symbol *macro, const Expression *call);

// ---- expressions.c ------------------------------------------------------------------------------

void lower_expression(Lowering *self, const Expression *expression, Slots *slots);

// Gives a nonterminal one production for each of an expression's choices.
void lower_choices(Lowering *self, EarleySymbol left, const Expression *expression);

// A new helper rule for an expression, and a production of it.
Slot lowering_helper(Lowering *self, const Expression *expression);
void lowering_add(Lowering *self, Slot helper, const Slot *slots, size_t count);

// ---- repeats.c ----------------------------------------------------------------------------------

void lower_repeat(Lowering *self, const Expression *repeat, Slots *slots);

// ---- terminals.c --------------------------------------------------------------------------------

// Lets a literal or a pattern in a rule stand for the named token that is just that.
void lowering_name_leaves(Lowering *self);

// The terminal of an expression that is matched as one token.
EarleySymbol lowering_terminal(Lowering *self, const Expression *expression);
void lower_literal(Lowering *self, const Expression *literal, Slots *slots);

// Whether literals are matched one character at a time.
bool splits_literals(const Model *model);
