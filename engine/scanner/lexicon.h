// The token rules of a grammar, compiled into one NFA. A finished lexicon does not change, so
// threads can share it.
#pragma once

#include "earley.h"
#include "engine/support/text.h"

typedef struct Lexicon Lexicon;

Lexicon *lexicon_new(void);
void lexicon_free(Lexicon *self);

void lexicon_set_lexing(Lexicon *self, EarleyLexing lexing);
uint32_t lexicon_add_rule(Lexicon *self, const EarleyTokenRule *rule);
uint32_t lexicon_add_tree(Lexicon *self, const EarleyTokenRule *rule, const EarleyTokenTree *tree);
void lexicon_add_keyword(Lexicon *self, const EarleyKeyword *keyword);

// Copies the options into the lexicon, which must not be finished yet.
void lexicon_set_indenter(Lexicon *self, const EarleyIndenter *options);

// The options of the lexicon's indenter, or NULL if it has none.
const EarleyIndenter *lexicon_indenter(const Lexicon *self);

// Whether the terminal is the INDENT or the DEDENT of the lexicon's indenter.
bool lexicon_is_textless(const Lexicon *self, EarleySymbol terminal);

// Adds a key for interning. Two lexicons get the same bytes only if their rules match the same
// texts and compete in the same way. Which terminals the rules give does not count. Call it before
// the steps below.
void lexicon_add_key(const Lexicon *self, Text *key);

// These are the first two steps of finishing, for those who need no more. Each includes the one
// before it, and may be repeated. The first clears the fields of the rules that do not apply to the
// kind of lexing, and the second builds the NFA. No rule may be added after either.
void lexicon_settle(Lexicon *self);
void lexicon_compile(Lexicon *self);

// `end` is the terminal that stands for the end of the text. It is above all others.
void lexicon_finish(Lexicon *self, EarleySymbol end);

// Whether every token is one character, with nothing ignored.
bool lexicon_is_by_character(const Lexicon *self);

// Lists up to `capacity` rules that can never win, and returns how many it listed. See shadows.c.
size_t lexicon_shadows(const Lexicon *self, EarleyShadow *shadows, size_t capacity);
