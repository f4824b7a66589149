// The state of parsing one grammar file with its meta-grammar. It makes a series of attempts, each
// on a part of the file, and adds the results to a Syntax. syntax.c implements these functions, and
// error recovery uses them.
#pragma once

#include "engine/parser/reach_log.h"
#include "grammar-syntax/read/syntax.h"

typedef struct Parsing {
    Syntax *syntax;
    const Source *source;
    const Abridgement *abridgement; // Set if the source is its text.
    const Dialect *dialect;
    EarleyParser *parser;
    uint32_t start, end; // The part of the file that the last attempt covered.
    ParseTree tree;      // The last attempt's tree, once built, with offsets in the file.
    ReachLog reach_log;  // Of all attempts, with offsets in the file.
} Parsing;

// Parses a part of the file, and tells whether it is accepted.
bool parsing_try(Parsing *self, EarleySymbol rule, uint32_t start, uint32_t end);

// Does the same for a repaired copy of that part, which may be longer at its end.
bool parsing_try_copy(Parsing *self, const Text *copy, uint32_t start, uint32_t end);

// Gives the error of the last attempt, which must have failed. Its list of expected terminals is
// valid until the next attempt.
EarleyError parsing_error(const Parsing *self);

// Tries to parse the opening of a statement, such as `name :`, at an offset. Gives the offset where
// it ends, or 0 if there is none.
uint32_t parsing_opening_end(Parsing *self, uint32_t start);

// Builds the tree of the last attempt, which must have been accepted.
void parsing_build_tree(Parsing *self);

// These add the tree's tokens to a list, and its statements to the syntax.
void parsing_add_tokens(const Parsing *self, SyntaxTokens *tokens);
void parsing_add_statements(Parsing *self);

// Whether a limit or cancellation has ended the work.
bool parsing_is_stopped(const Parsing *self);
