// The Earley recogniser (Earley, 1970). One step builds the current set from its kernel, scans the
// next token, and leaves the kernel of the next set in the state. docs/engine.md traces an example.
#pragma once

#include "engine/recognizer/transition_cache.h"

typedef struct Recognizer Recognizer;

// Describes a set that has just been built. Its items are in the recogniser's `scans` and `waits`.
typedef struct SetReport {
    const Lookahead *lookahead;
    Core core;
    const Token *tokens; // Those that some item takes.
    size_t token_count;
} SetReport;

typedef void SetObserver(void *context, const Recognizer *recognizer, const SetReport *report);

typedef struct Completion {
    Cause cause;
    uint32_t origin;
} Completion;

struct Recognizer {
    const EarleyGrammar *grammar;
    Lookaheads lookaheads;
    Cores cores;
    TransitionCache cache;
    TrailRecorder recorder;
    Scanner *scanner;
    const char *text;
    uint32_t length;
    State state;

    // The caller sets these. All but the budget may be NULL.
    Budget *budget;
    // Gets the offset of each possibly ambiguous set, which is one where something was derived
    // twice. A part of the text without such a set has one parse.
    Numbers *ambiguous_sets;
    SetObserver *observer;
    void *observer_context;
    EarleyTracer *tracer;
    void *tracer_context;

    // The set being built. Its items have their dots moved over what they wait for.
    Items scans;
    WaitingItems waits;
    VECTOR(Completion) completions;
    bool may_be_ambiguous;

    // These detect duplicate items. Each dotted rule and each symbol has a stamp, which holds the
    // serial number of the last set that had it and its first origin there. Most have only one
    // origin in a set; any others go to the hash table.
    uint64_t *stamps;
    uint32_t serial;
    Table other_origins;

    Numbers expected;
    Tokens tokens;
    Recognizer *inner; // Parses for exceptions; made when one is met.
    uint32_t depth;    // How many exceptions are being checked around this recogniser.
};

typedef enum Outcome {
    OUTCOME_PAUSED,
    OUTCOME_ACCEPTED,
    OUTCOME_STUCK,   // The state is still that of the set which nothing can leave.
    OUTCOME_STOPPED, // By the budget.
} Outcome;

Recognizer *recognizer_new(const EarleyGrammar *grammar, Budget *budget,
                           Optimizations optimizations);
void recognizer_free(Recognizer *self);
size_t recognizer_size(const Recognizer *self);

void recognizer_set_text(Recognizer *self, const char *text, uint32_t length);

// Takes at least one step, and pauses at the first set that is at or after `until`.
Outcome recognizer_run(Recognizer *self, uint32_t until);

// Takes one step over a token that the text does not have. Tells whether it fits.
bool recognizer_insert(Recognizer *self, TerminalSet terminals);

// Builds the current set for these terminals without leaving it, and puts those that it can take in
// `self->expected`. Tells whether there are any.
bool recognizer_can_take(Recognizer *self, TerminalSet terminals);
