// Verifies candidate fixes (proposals.h) before they are offered. The edited grammar must pass the
// reparse check and keep all comments. The tool must have no new conflict with it and lose no
// input, and a bounded search must find no input that the grammar gains or loses, or a rule that
// another file uses.
#pragma once

#include "grammar-syntax/editing/actions/action_builder.h"

// It has one budget for all its candidates. A larger grammar gets fewer tries.
typedef struct FixVerifier {
    ActionBuilder *builder;
    Limits limits; // For one comparison of languages.
    size_t reparses_left, comparisons_left;
} FixVerifier;

// Tells whether the edited grammar is rid of the fault. `start` is its own start symbol.
typedef bool FaultTest(const Grammar *edited, const Symbol *start, const void *context);

typedef struct Fault {
    const Symbol *start; // The rule from which to compare the languages first.
    FaultTest *is_mended;
    const void *context;
} Fault;

enum {
    // The work for comparing languages where the user has not asked for a search.
    QUICK_COMPARISON_WORK = 16000000,
};

// The comparisons of languages together take about this much work.
FixVerifier fix_verifier_new(ActionBuilder *builder, uint64_t work);

bool fix_verifier_is_spent(const FixVerifier *self);

// Tells whether a candidate passes. If so, its title then says how far the languages were compared
// and what else changes, and its edits also keep `%expect` right.
bool fix_verifier_accepts(FixVerifier *self, CodeAction *action, const Fault *fault);

// Attaches an action to a finding, as a fix.
void finding_add_action(Findings *findings, Finding *finding, const Source *source,
                        const CodeAction *action);
