// What each directive does with its argument. directives.c finds the directives of a file.
#pragma once

#include "grammar-syntax/read/directives.h"

// The state of applying a file's directives, and the directive that is being read.
typedef struct DirectiveReader {
    Reader *reader;
    const Setting *setting; // NULL for one in a comment.
    Span head;              // The `@` and the name.
    Span rest;              // What is still to be read of the argument.
    bool has_start;         // Whether the file has had a `@start`.
    bool has_parser;
    bool has_lexer; // Whether a `@lexer` or a setting has chosen the lexer.
} DirectiveReader;

typedef struct DirectiveKind {
    DirectiveFacts facts;
    void (*apply)(DirectiveReader *self);
    bool counts_in_imports;
} DirectiveKind;

// Lists the kinds, and gives NULL past the last.
const DirectiveKind *directive_kind(size_t index);

// Gives the span at which to report a fault. A setting's text is in no file, so its faults are
// reported at the span that the setting gives, or else at the start of the grammar.
Span directive_place(const DirectiveReader *self, Span span);

#define REPORT_INVALID(self, span, ...)                                                            \
    findings_add((self)->reader->findings, CODE_INVALID_DIRECTIVE, directive_place(self, span),    \
                 __VA_ARGS__)

// Adds "did you mean" to a finding, with a fix that puts the text in the place of the span.
void directive_suggest(const DirectiveReader *self, Finding *finding, Span span, const char *text);

// Copies a word into a string that lives as long as the findings.
const char *directive_word(const DirectiveReader *self, Span word);
