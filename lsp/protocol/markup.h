// Builds the text of a hover, as Markdown or as plain text. Anything that a user wrote must be
// added as code or as a block, where it cannot be taken for markup.
#pragma once

#include "lsp/json/json.h"

typedef struct Markup {
    bool is_markdown;
    Text text;
} Markup;

// Starts a paragraph, with a label in bold unless that is NULL.
void markup_paragraph(Markup *self, const char *label);

// Adds our own words, which are not escaped.
__attribute__((format(PRINTF, 2, 3))) void markup_words(Markup *self, const char *format, ...);

void markup_code(Markup *self, const char *code);

// Adds the first `most` as code, and counts the rest.
void markup_code_list(Markup *self, const char *const *codes, size_t count, size_t most);

// Adds lines, each of which ends in LF, as a paragraph of their own.
void markup_block(Markup *self, const char *language, const Text *lines);

// Returns a MarkupContent, and frees the text.
cJSON *markup_finish(Markup *self);
