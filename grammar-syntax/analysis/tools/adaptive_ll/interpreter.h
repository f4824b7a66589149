// Walks the ATN over a sample as the code that ANTLR generates would, up to its first error.
//
// Where the DFA takes shortcuts, a decision that SLL has not settled is guessed. The parser takes
// the first alternative that is left, and comes back for the next if the parse fails. What succeeds
// first is the reading that ANTLR finds by looking ahead, and it mostly costs far less:
//
//     if (a) if (b) x(); else { ... }
//
// To give the `else` to the inner `if`, LL reads the whole block, through states of the DFA that it
// may never need again. The guess is right at once. Where guesses go wrong too often, or fail too
// late, LL decides that part of the text after all.
#pragma once

#include "grammar-syntax/analysis/tools/adaptive_ll/lookahead_dfa.h"
#include "grammar-syntax/analysis/tools/adaptive_ll/token_stream.h"

// Both are numbers of tokens.
typedef struct GuessLimits {
    // How many the parser may give back in a row to try other alternatives, before LL takes over.
    // This changes only the work.
    uint32_t credit;
    // How far it may go back from a failure. Beyond that it rejects the sample, perhaps wrongly.
    uint32_t retreat;
} GuessLimits;

#define USUAL_GUESS_LIMITS ((GuessLimits){.credit = 1024, .retreat = UINT32_MAX})

typedef struct InterpreterResult {
    EarleyStatus status;
    // The token that is in error, or the first that is left over. It is EOF if all were read.
    StreamToken token;
    bool meets_predicate; // The parser has passed a predicate, which it assumed to hold.
    // For an error: the rule that the parser is in, and what it is trying to match, or NULL.
    const Symbol *rule;
    const Expression *expression;
} InterpreterResult;

// Parses from a rule. If it is the DFA's `whole_rule`, EOF must follow. `tree` may be NULL, and is
// otherwise replaced if the sample is accepted. Where the DFA takes shortcuts, the place of an
// error need not be ANTLR's.
InterpreterResult interpreter_run(LookaheadDfa *dfa, TokenStream *tokens, EarleySymbol rule,
                                  ParseTree *tree, GuessLimits limits);
