// What all searches over a grammar's inputs share: the budget, the sentence that is being put
// together, and an Earley parser that checks it. A witness is an input that shows what a search
// looks for, such as an ambiguity.
#pragma once

#include "engine/budget.h"
#include "engine/explore/lengths.h"
#include "engine/explore/unlexer.h"

typedef VECTOR(EarleyWitness) Witnesses;

struct EarleyExplorer {
    const EarleyGrammar *grammar;
    EarleySymbol start;
    Budget budget;
    Vocabulary *vocabulary;
    Lengths lengths;
    // The limit or cancellation that came before it had all the lengths, or else EARLEY_ACCEPTED.
    // After one, no search can start.
    EarleyStatus lengths_limit;
    EarleyParser *parser;
    EarleyStatus parse_limit; // The last limit that a parse of this search met, or EARLEY_ACCEPTED.

    Words sentence;
    Text text; // Of the sentence, once it is written.
    Witnesses witnesses;
    Interner witness_texts;
};

// An explorer whose shortest inputs do without these terminals where they can.
EarleyExplorer *explorer_new_avoiding(const EarleyGrammar *grammar, EarleySymbol start,
                                      const bool *is_avoided, const EarleyLimits *limits);

// Gives a new search the whole of the limits, and no witnesses. Tells whether it can start.
bool explorer_begin(EarleyExplorer *self);

// Counts steps. Gives false once the count has reached `until`, or the limits stop the work.
bool explorer_spend(EarleyExplorer *self, uint64_t steps, uint64_t until);

// The limit that stopped the last search or one of its parses, or else EARLEY_ACCEPTED.
static inline EarleyStatus explorer_limit(const EarleyExplorer *self) {
    return budget_is_spent(&self->budget) ? self->budget.status : self->parse_limit;
}

// Whether one table or queue of a search may have this many bytes. A search has a few at a time,
// and each may double before it is looked at again.
static inline bool explorer_has_room(const EarleyExplorer *self, size_t size) {
    return size < self->budget.limits.memory / 4;
}

// Divides the steps that are left before `until` into `parts` equal shares, and gives the count at
// which the first share is used up. After 100 steps, with `until` 400 and 3 parts, that is 200.
uint64_t explorer_share(const EarleyExplorer *self, uint64_t until, uint64_t parts);

// Spells the tokens of `sentence`, and puts the result in `text`.
void explorer_write(EarleyExplorer *self, Spacing spacing, Random *random);

// Parses a text, and counts the parser's work as the explorer's.
EarleyStatus explorer_parse(EarleyExplorer *self, EarleyText text);

// Whether the text has several parses.
bool explorer_is_ambiguous(EarleyExplorer *self);

// Keeps the text as a witness. False if it is one already.
bool explorer_add_witness(EarleyExplorer *self);

// Orders witnesses by tokens, then by bytes.
int witness_compare(const void *left, const void *right);

// The witnesses found so far, as the result of a search that missed none shorter than `reached`.
EarleySearch explorer_result(const EarleyExplorer *self, uint32_t reached);
