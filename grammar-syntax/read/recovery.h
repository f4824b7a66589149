// Recovers from syntax errors in a grammar file, so that an error costs only the alternative that
// it is in. This is panic-mode recovery, which resynchronises where a statement starts.
//
// The meta-grammar's `error_tokens` rule cuts any text into tokens. The tokens are divided into
// chunks, one for each likely statement, and each chunk is parsed alone. So an open bracket or a
// missing terminator is reported in its own rule, and the work is linear however many errors there
// are. Take this file in ANTLR's notation:
//
//     a : b ;
//     b : 'x' | ( 'y'
//     c : 'z' ;
//
// Each line starts with an opening (a name and `:`), so each is a chunk. The first and the third
// parse. The second does not, alone or joined to the third, so it is recorded as broken, with an
// error at its end. It is then parsed again without the alternative that has the error, and with
// its terminator supplied, as `b : 'x' ;`. The model thus has all three rules, and `b` keeps its
// first alternative. read_chunk() lists the steps in order.
#pragma once

#include "grammar-syntax/read/parsing.h"

// Adds the tokens and statements between two offsets to the syntax, whether sound or broken.
// `tokens` is the meta-grammar's rule that cuts this text into tokens.
void parsing_recover(Parsing *parsing, EarleySymbol tokens, uint32_t start, uint32_t end);

// Whether a statement that parsed without recovery has swallowed the next one. That can happen
// under LAYOUT_INDENTED, where a name that starts a line at the statement's margin starts a new
// one.
bool breaks_layout(const Parsing *parsing);

// Gives 1 for an opening bracket, -1 for a closing one, and 0 for any other token.
int bracket_direction(const Dialect *dialect, Span token);
