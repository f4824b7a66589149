// Turns the expression of a token, with all that it refers to, into one matcher for the engine.
#pragma once

#include "grammar-syntax/model/model.h"

typedef enum MatcherFault {
    MATCHER_FINE,
    MATCHER_RECURSIVE, // It leads back to itself, which its notation does not allow.
    MATCHER_TOO_LARGE, // Or nested too deep.
} MatcherFault;

typedef struct Matcher {
    EarleyMatcher engine; // It points into the model and into `pattern`.
    MatcherFault fault;
    bool has_code; // A predicate, which it takes to be true.
    bool has_end;  // Of the input, which a token may match without being empty.
    Text pattern;
} Matcher;

// The choice between these expressions. `symbol` is the token that they define, or NULL.
Matcher matcher_new(const Model *model, const Symbol *symbol, const Expression *const *choices,
                    size_t count);
void matcher_free(Matcher *self);

typedef VECTOR(const Expression *) Expressions;

// Adds what a symbol matches: its stand-in, its spelling, or the alternatives of its rules.
void symbol_add_choices(const Symbol *self, Expressions *choices);
