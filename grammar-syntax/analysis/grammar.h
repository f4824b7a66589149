// A grammar that has been read, checked and compiled: what the layer above works with. Once it
// is finished it does not change, and threads may share it.
#pragma once

#include "grammar-syntax/compile/compiled.h"
#include "grammar-syntax/read/reading.h"

typedef struct Grammar {
    Model *model;
    Compiled *compiled; // NULL if the grammar is past a limit; the findings say which.
    // About the grammar and its imports, in order, without those that are allowed. Samples, also
    // those in comments, are checked apart.
    Findings findings;
    struct LrCache *lr_cache;       // The LR tables, which are built on first use.
    struct LexerFacts *lexer_facts; // For the next version of the grammar, or NULL.
} Grammar;

// NULL if the text is no grammar (see read_model) or the work was cancelled.
Grammar *grammar_read(Library *library, const ReadRequest *request);

// Reads a new version of the grammar `earlier` as far as its findings need, and keeps what the edit
// cannot have changed. Only the model and the findings may be used until it is finished. If
// `earlier` is NULL, this is grammar_read().
Grammar *grammar_read_edited(Library *library, const ReadRequest *request, const Grammar *earlier);

// Finishes such a grammar, which is then what grammar_read() would have given. Other threads may
// read its model and its findings meanwhile. The result is one of these:
//
//     EARLEY_ACCEPTED         It is finished.
//     EARLEY_CANCELLED        Nothing has changed.
//     EARLEY_MEMORY_LIMIT     Its precedence is past a limit, for which it lacks the finding. It is
//                             of no more use, and grammar_read() has to take its place.
EarleyStatus grammar_finish(Grammar *self, const Limits *limits);

void grammar_free(Grammar *self);

// The rule that samples start from, or NULL if the grammar has none.
const Symbol *grammar_start(const Grammar *self);

// Whether samples can be parsed from this symbol, which may be NULL.
bool grammar_can_start(const Grammar *self, const Symbol *symbol);
