// Runs the patterns that no automaton can, with PCRE2. A match sees only a window of the text,
// which widens while the answer depends on what lies beyond. That bounds both the check for valid
// UTF-8 and the reach of the match.
#pragma once

#include "engine/scanner/scanner.h"

#include <pcre2.h>

// NULL if the matcher is not valid, with the reason in `facts`.
pcre2_code *backtracker_compile(const EarleyMatcher *matcher, EarleyMatcherFacts *facts);

// How many characters before its start a match may examine.
uint32_t backtracker_look_behind(const pcre2_code *code, const EarleyMatcher *matcher);

// A text, and what is known of it.
typedef struct Subject {
    const char *bytes;
    uint32_t length;
    uint32_t valid_start, valid_end; // Between these it is valid UTF-8.
} Subject;

// A zeroed Backtracker is ready once it has a tally and a limit.
typedef struct Backtracker {
    ScannerTally *tally;
    uint32_t step_limit;
    uint32_t look_behind;        // In characters.
    Table places;                // From shared code to its place in `copies`.
    VECTOR(pcre2_code *) copies; // With machine code, which cannot be added to what threads share.
    pcre2_match_data *data;
    pcre2_match_context *context;
    pcre2_jit_stack *stack;
} Backtracker;

// Where the match ends, which is `start` if there is none. A glance spends little, and gives
// UNSETTLED if that is not enough.
uint32_t backtracker_match(Backtracker *self, const pcre2_code *code, Subject *subject,
                           uint32_t start, bool is_glance);

size_t backtracker_size(const Backtracker *self);
void backtracker_free(Backtracker *self);
