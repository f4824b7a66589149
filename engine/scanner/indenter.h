// The indenter is a post-lexer: it takes a lexer's tokens, drops line breaks inside brackets, and
// adds INDENT and DEDENT tokens, which have no text. A Scanner whose lexicon has an indenter hands
// every call to it, and the indenter pulls tokens from a plain Scanner of its own.
//
// All its state is in the Modes that it gives out, so any token can be scanned again from a
// checkpoint, and equal states have equal numbers.
#pragma once

#include "engine/scanner/scanner.h"

Indenter *indenter_new(const Lexicon *lexicon, TerminalSets *sets);
void indenter_free(Indenter *self);
size_t indenter_size(const Indenter *self);

// The scanner that the indenter reads from, and that scanner's part of the indenter's modes.
Scanner *indenter_lexer(const Indenter *self);
Modes indenter_lexer_modes(const Indenter *self, Modes modes);

// These do the work of scanner_look(), scanner_choose() and scanner_guess().
Token indenter_look(Indenter *self, uint32_t offset, Modes modes);
void indenter_choose(Indenter *self, uint32_t offset, EarleySymbols expected, Tokens *tokens);
Token indenter_guess(Indenter *self, uint32_t offset, Modes modes);

// Tells what the next token is, if the indentation of a line gives it.
EarleyIndentation indenter_describe(Indenter *self, uint32_t offset, Modes modes);

// ---- For error recovery -------------------------------------------------------------------------

// Like a guess, but the token's modes are those of a text without it. A deleted bracket does not
// count, and a deleted INDENT opens a level that ends without a DEDENT.
Token indenter_delete(Indenter *self, uint32_t offset, Modes modes);

bool indenter_is_in_brackets(const Indenter *self, Modes modes);

// Returns those of the terminals that are closing brackets, or else those that are not.
TerminalSet indenter_filter_closers(Indenter *self, TerminalSet terminals, bool keeps_closers);

// The modes after up to `count` closing brackets that the text does not have.
Modes indenter_close_brackets(Indenter *self, Modes modes, uint32_t count);
