// The work of filling a Syntax, which syntax.c, narrowing.c and recovery.c share.
#pragma once

#include "grammar-syntax/read/syntax.h"

typedef struct Parsing {
    Syntax *syntax;
    const Source *source;
    const Dialect *dialect;
    EarleyParser *parser;
    uint32_t start, end; // What the last attempt stood for in the file.
    ParseTree tree;      // Of the last attempt, once it is built; offsets are the file's.
} Parsing;

// Parses a part of the file, and tells whether it is accepted.
bool parsing_try(Parsing *self, EarleySymbol rule, uint32_t start, uint32_t end);

// The same for a mended copy of that part, which may have more at its end.
bool parsing_try_copy(Parsing *self, const Text *copy, uint32_t start, uint32_t end);

// Of the last attempt, which failed. What it expected is valid until the next attempt.
EarleyError parsing_error(const Parsing *self);

// Where the opening of a statement that starts at an offset ends; 0 if there is none.
uint32_t parsing_opening_end(Parsing *self, uint32_t start);

// After an attempt that was accepted: builds its tree.
void parsing_build_tree(Parsing *self);

// These add what the tree has.
void parsing_add_tokens(const Parsing *self, SyntaxTokens *tokens);
void parsing_add_statements(Parsing *self);

// Whether a limit or cancellation has ended the work.
bool parsing_is_stopped(const Parsing *self);
