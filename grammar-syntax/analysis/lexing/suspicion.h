// What is suspected to be wrong with the grammar, when a sample has a syntax error. The finding
// keeps it, so that an edit of the grammar can be worked out later, when somebody asks for fixes.
#pragma once

#include "engine/tokens/recut.h"
#include "grammar-syntax/analysis/samples/sample.h"

typedef enum SuspicionKind {
    SUSPICION_CUT,      // The lexer cuts the text otherwise than the rules need.
    SUSPICION_GROUPING, // A choice lacks its brackets.
    SUSPICION_NO_LEXER, // Samples must spell tokens by name, and this one does not.
} SuspicionKind;

// It lives in the arena of the findings.
struct Suspicion {
    SuspicionKind kind;
    Sample sample;
    uint32_t error_start, error_end; // In the sample's text.
    EarleySymbols expected;

    Recut recut;
    // The places in rules that would take the recut's terminal. They are known for a first error.
    const Expression *const *uses;
    size_t use_count;

    Span choice; // The part of a rule to put in brackets.
};

// Adds a suspicion about an error of the parser's last sample to its finding.
Suspicion *suspicion_add(const SampleParser *parser, const EarleyError *error, SuspicionKind kind,
                         Findings *findings, Finding *finding);

// Adds a line to the finding's message.
__attribute__((format(PRINTF, 3, 4))) void findings_add_line(Findings *findings, Finding *finding,
                                                             const char *format, ...);

// ---- recut_messages.c

// Says which token won and why, and blames the lexer.
void explain_recut(SampleParser *parser, size_t error_index, const Recut *recut, Findings *findings,
                   Finding *finding);

// Repeats the grammar's finding about this terminal, which may be EARLEY_NONE. Returns false if
// there is none.
bool repeat_lint(const SampleParser *parser, EarleySymbol terminal, Findings *findings,
                 Finding *finding);

// ---- grouping.c

// Explains the first error, if a rule has just ended that would go on had its choice been put in
// brackets.
void explain_grouping(SampleParser *parser, Findings *findings, Finding *finding);
