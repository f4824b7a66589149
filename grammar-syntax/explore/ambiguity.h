// Finds ambiguous inputs without samples, and says which rule is at fault for each.
#pragma once

#include "grammar-syntax/grammar.h"

// Steps for a search that nobody is waiting for: some tens of milliseconds.
#define QUICK_SEARCH_WORK 20000000

// One cause, with the shortest input that was found to show it.
typedef struct Ambiguity {
    EarleyText witness;  // A whole input.
    uint32_t start, end; // The part of it that has several readings.
    const Symbol *rule;  // In which the readings part.
    Span ways[2];        // What each reading uses there. They may be the same.
    Finding *finding;    // `ambiguous-rule`, with both readings. `@allow` has not been applied.
} Ambiguity;

typedef struct Ambiguities {
    VECTOR(Ambiguity) list;   // The shortest first.
    uint32_t searched_length; // In length_unit()s: see EarleySearch.
    bool is_cancelled;
    Findings findings; // Its arena also holds the witnesses.
} Ambiguities;

// `start` must be one that grammar_can_start(). The search ends when it has used the limits' work.
Ambiguities ambiguities_search(const Grammar *grammar, const Symbol *start, const Limits *limits);
void ambiguities_free(Ambiguities *self);

// What the lengths of a grammar's inputs count: "character" or "token".
const char *length_unit(const Grammar *grammar);
