// Finds tokens for the recogniser, in two moves. First it looks: which terminals may come next?
// Usually that settles the token. If it does not, the recogniser works out which of them it
// expects, and the scanner chooses among those.
//
// Answers depend on the text, the offset and the modes alone, never on what was asked before.
#pragma once

#include "engine/scanner/lexicon.h"
#include "engine/terminal_sets.h"

typedef struct Scanner Scanner;

// The lexer's stack of modes, as a number: equal stacks have equal numbers. It starts at 0.
typedef uint32_t Modes;

#define UNSETTLED EARLEY_NONE

// The end of the text is a token too, from the text's length to one past it.
typedef struct Token {
    uint32_t start, end;   // After any ignored text.
    TerminalSet terminals; // The token is each of these.
    Modes modes;           // After it.
} Token;

typedef VECTOR(Token) Tokens;

// What scanning has cost and touched. The recogniser reads and resets it.
typedef struct ScannerTally {
    uint64_t work;      // In steps of a few nanoseconds, beyond one pass over the text.
    uint32_t reach;     // The end of the furthest byte examined; past the length if the end was.
    bool pattern_limit; // A pattern gave up, so the answers since mean nothing.
} ScannerTally;

// The scanner borrows both.
Scanner *scanner_new(const Lexicon *lexicon, TerminalSets *sets);
void scanner_free(Scanner *self);

// Cheap, whatever the length.
void scanner_set_text(Scanner *self, const char *text, uint32_t length, uint32_t pattern_work);

// The next token. If its end is UNSETTLED, only `terminals` counts: it holds at least every
// terminal that scanner_choose() could give here. Where nothing matches, it is the character after
// the ignored text, with NO_TERMINALS.
static inline Token scanner_look(Scanner *self, uint32_t offset, Modes modes);

// Straight after an unsettled look, adds the tokens for the `expected` terminals, which rise. No
// terminal has two tokens with one end.
void scanner_choose(Scanner *self, uint32_t offset, EarleySymbols expected, Tokens *tokens);

// What a person would call the next token, expected or not: to show in an error and to skip. It is
// settled, and not empty.
Token scanner_guess(Scanner *self, uint32_t offset, Modes modes);

ScannerTally *scanner_tally(Scanner *self);

// How many bytes before a token's start a pattern may examine.
uint32_t scanner_look_behind(const Scanner *self);

// Bytes of memory in use.
size_t scanner_size(const Scanner *self);

// ---- Only so that a look by character can be inlined
// ---------------------------------------------

// The first part of a Scanner.
typedef struct ScannerFront {
    const char *text;
    uint32_t length_by_character; // The text's length, or 0 if the lexicon is not by character.
    ScannerTally tally;
    TerminalSet terminals_of_byte[UINT8_MAX + 1]; // NO_TERMINALS unless they are known.
} ScannerFront;

Token scanner_look_at_character(Scanner *self, uint32_t offset);
Token scanner_look_further(Scanner *self, uint32_t offset, Modes modes);

static inline Token scanner_look(Scanner *self, uint32_t offset, Modes modes) {
    ScannerFront *front = (ScannerFront *)self;
    if (offset >= front->length_by_character) {
        return scanner_look_further(self, offset, modes);
    }
    TerminalSet terminals = front->terminals_of_byte[(uint8_t)front->text[offset]];
    if (terminals == NO_TERMINALS) {
        return scanner_look_at_character(self, offset);
    }
    front->tally.reach = MAX(front->tally.reach, offset + 1);
    return (Token){offset, offset + 1, terminals, modes};
}
