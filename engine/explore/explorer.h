// What the searches over a grammar's inputs share: a sentence that is being put together, and a
// parser that has the last word on it.
#pragma once

#include "engine/budget.h"
#include "engine/explore/lengths.h"
#include "engine/explore/wording.h"

typedef VECTOR(EarleyWitness) Witnesses;

struct EarleyExplorer {
    const EarleyGrammar *grammar;
    EarleySymbol start;
    Budget budget;
    Vocabulary *vocabulary;
    Lengths lengths;
    EarleyParser *parser;

    Words sentence;
    Text text; // Of the sentence, once it is written.
    Witnesses witnesses;
    Interner witness_texts;
};

// Gives a new search the whole of the limits, and no witnesses.
void explorer_begin(EarleyExplorer *self);

// Counts steps. False once the count has reached `until`, or the limits stop the work.
bool explorer_spend(EarleyExplorer *self, uint64_t steps, uint64_t until);

// The count of steps at which one of `parts` equal parts of those left before `until` is used up.
uint64_t explorer_share(const EarleyExplorer *self, uint64_t until, uint64_t parts);

// Writes the sentence as the text.
void explorer_write(EarleyExplorer *self, Spacing spacing, Random *random);

EarleyStatus explorer_parse(EarleyExplorer *self, EarleyText text);

// Whether the text has several parses.
bool explorer_is_ambiguous(EarleyExplorer *self);

// Keeps the text as a witness. False if it is one already.
bool explorer_add_witness(EarleyExplorer *self);

// Orders witnesses by tokens, then by bytes.
int witness_compare(const void *left, const void *right);

// The witnesses as they stand, of a search that missed none shorter than `reached`.
EarleySearch explorer_result(const EarleyExplorer *self, uint32_t reached);
