// Branch coverage of a grammar: which of its alternatives a set of inputs uses.
#pragma once

#include "grammar-syntax/analysis/samples/sample.h"

// An alternative of a rule, or of a choice in brackets. Tokens and built-in rules have none, and
// nor do rules that only help to define an exception.
typedef struct CoverageBranch {
    Span span;
    const Symbol *rule;
    bool is_used;
} CoverageBranch;

typedef struct Coverage {
    const Grammar *grammar;
    VECTOR(CoverageBranch) branches; // In order of place.
    size_t used_count;
    size_t sample_count; // How many accepted samples have been added.
    Numbers branch_of;   // Each production's branch, or EARLEY_NONE.
} Coverage;

// Starts with no branch used. The grammar must be compiled, and must outlive the result.
// `start` is the rule that inputs start from, or NULL for the entry rules.
Coverage coverage_new(const Grammar *grammar, const Symbol *start);
void coverage_free(Coverage *self);

// Parses a sample, and counts what any of its parses uses. One that is rejected, or is meant to be,
// counts for nothing. False if a limit or cancellation stopped the work.
bool coverage_add_sample(Coverage *self, SampleParser *parser, const Sample *sample);

// Replaces `branches` with the numbers of those that the parser's last text uses. False if a limit
// or cancellation stopped the work.
bool coverage_find_branches(const Coverage *self, EarleyParser *parser, Numbers *branches);
void coverage_use(Coverage *self, const Numbers *branches);

// Adds `uncovered-alternative` for a branch. `reason` starts the message: "no sample uses".
void coverage_report_branch(const Coverage *self, const CoverageBranch *branch, const char *reason,
                            Findings *findings);

// Reports each branch that no sample uses.
void coverage_report(const Coverage *self, Findings *findings);
