// The checks on a grammar that need no sample. Each is in a file beside this one, under an example
// of what it reports.
#pragma once

#include "grammar-syntax/analysis/lints/lexer_facts.h"
#include "grammar-syntax/analysis/lints/survey.h"

typedef struct Linter {
    const Model *model;
    const Survey *survey;
    // NULL if a limit stopped the compiler. It is not finished unless some lint has needed that.
    Compiled *compiled;
    const LexerFacts *lexer;
    const Limits *limits;
    Findings *findings;
} Linter;

// Runs them all, and then drops the findings that `@allow` silences.
void lint(const Linter *self);
void lint_drop_allowed(const Model *model, Findings *findings);

// Adds a finding about a symbol. It adds nothing and returns NULL if the user could not act on the
// finding, because the span is in a built-in file or the symbol has a rule with a syntax error.
__attribute__((format(PRINTF, 5, 6))) Finding *lint_report(const Linter *self, FindingCode code,
                                                           const Symbol *symbol, Span span,
                                                           const char *format, ...);

// Finishes the compiled grammar for a lint that needs the engine, and gives that. It gives NULL if
// the work is cancelled. This is slow, so a lint should first rule out what it can.
const EarleyGrammar *lint_engine(const Linter *self);

// These need only the model.
void lint_names(const Linter *self);
void lint_reachability(const Linter *self);
void lint_duplicates(const Linter *self);
void lint_patterns(const Linter *self);
void lint_weights(const Linter *self);
void lint_slow_repeats(const Linter *self);
void lint_token_recursion(const Linter *self);

// These need the compiled grammar too.
void lint_productivity(const Linter *self);
void lint_collisions(const Linter *self);
void lint_recursion(const Linter *self);
void lint_missing_eof(const Linter *self);
void lint_whole_tokens(const Linter *self);
void lint_shadows(const Linter *self);
void lint_scanner_shadows(const Linter *self);
void lint_unlexable(const Linter *self);
void lint_greedy_comments(const Linter *self);
void lint_unmatchable(const Linter *self); // It must come after lint_shadows().
