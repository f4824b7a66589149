// Reads the alternatives of a rule as operators, and guesses their levels of precedence. These
// are an infix, a prefix and a postfix operator, and an operand:
//
//     E -> E + E | - E | E ! | n
#pragma once

#include "grammar-syntax/model/model.h"

typedef struct Operator {
    const Alternative *alternative;
    // The alternative's expression. If the alternative only names a rule that has one alternative,
    // this is that rule's expression.
    const Expression *body;
    const Expression *left, *right; // The recursive uses at its ends. An operand has neither.
    Expression *const *signs;       // The other items, such as the `+`.
    uint32_t sign_count;
    uint32_t level; // From 0 for the loosest. Operands are on the last.
} Operator;

typedef struct Operators {
    VECTOR(Operator) list; // In the order of the rule.
    uint32_t level_count;
    uint32_t infix_count;
} Operators;

// Gives infix operators the levels that they have in arithmetic and in C, if all their signs are
// known. Otherwise each gets a level of its own, and the first is the loosest. Prefix operators
// bind tighter than those, and postfix operators tightest. The caller frees the list.
Operators operators_of(const Symbol *symbol);

static inline bool operator_is_infix(const Operator *self) {
    return self->left && self->right;
}
