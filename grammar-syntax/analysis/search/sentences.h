// Generates sentences of a grammar, at random or to cover its branches. The grammar accepts
// each of them.
#pragma once

#include "grammar-syntax/analysis/search/coverage.h"

enum {
    DEFAULT_SENTENCE_SIZE = 40,
};

typedef struct SentenceRequest {
    const Grammar *grammar;
    const Symbol *start; // grammar_can_start() must hold for it.
    uint32_t size;       // The most tokens in a sentence, unless it cannot be that short.
    Limits limits;       // They apply to each sentence separately.
} SentenceRequest;

// Receives a sentence, which lasts only for the call. It returns false to stop the generation.
typedef bool SentenceTaker(EarleyText sentence, void *context);

typedef struct Generated {
    uint64_t count;
    EarleyStatus limit; // If a limit kept it from finding more, its status. Else EARLEY_ACCEPTED.
} Generated;

// Generates up to `count` random sentences. They repeat only where new ones are hard to find. With
// the same seed, a larger count starts with the same sentences.
Generated sentences_random(const SentenceRequest *request, uint64_t seed, uint64_t count,
                           SentenceTaker *take, void *context);

// Generates a few sentences that together use every branch which `coverage` does not have as used,
// and marks those branches. A branch that stays unused gets a finding that says why. If the
// sentences together reach a limit, there is one `limit-exceeded` finding instead.
void sentences_cover(const SentenceRequest *request, Coverage *coverage, Findings *findings,
                     SentenceTaker *take, void *context);
