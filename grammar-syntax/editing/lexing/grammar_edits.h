// The edits that may mend what is suspected to be wrong with a grammar. They are guesses, made on
// the text of its rules, and most are wrong: grammar_fix.c keeps only one that it has tried.
#pragma once

#include "grammar-syntax/analysis/lexing/suspicion.h"
#include "grammar-syntax/compile/plain.h"

typedef struct GrammarEdits {
    const Compiled *compiled;
    const Model *model;
    const Spelling *spelling;
    const Suspicion *suspicion;
    EarleyText text; // Of the sample.
    Arena arena;
    VECTOR(Fix) list; // The likeliest first.
} GrammarEdits;

// Proposes to replace a span, unless it is in no file that can be edited.
__attribute__((format(PRINTF, 4, 5))) void
grammar_edits_add(GrammarEdits *self, Span span, const char *text, const char *title, ...);

// Proposes lines at the end of a file.
void grammar_edits_append(GrammarEdits *self, const Source *file, const char *lines,
                          const char *title);

// Proposes a directive, in a comment at the start of the grammar's own file.
void grammar_edits_add_directive(GrammarEdits *self, const char *directive);

// ---- recut_edits.c

void propose_recut_edits(GrammarEdits *self);

// ---- pattern_edits.c

// Proposes edits after which the terminal no longer takes the text from `cut` up to `end`.
void propose_shorter_match(GrammarEdits *self, const PlainSymbol *terminal, uint32_t cut,
                           uint32_t end);

// Proposes other orders for the alternatives of a pattern, since the first that matches wins.
void propose_longer_match(GrammarEdits *self, const PlainSymbol *terminal);

// Proposes to take out the optional sign that the terminal has matched at this offset of the
// sample.
void propose_unsigned(GrammarEdits *self, const PlainSymbol *terminal, uint32_t offset);

// Proposes edits after which the terminal allows the character at this offset of the sample.
void propose_wider_class(GrammarEdits *self, const PlainSymbol *terminal, uint32_t offset);
