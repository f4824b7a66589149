// Finds tokens for the recogniser, in up to two calls. scanner_look() tells which terminals may
// come next, and usually that settles the token. If the token depends on what the parse expects,
// the look is unsettled: the recogniser then works out which of those terminals it expects, and
// scanner_choose() finds their tokens. docs/scanner.md has an example.
//
// Results depend only on the text, the offset and the modes, never on what has been cached.
//
// A lexicon may have an indenter (indenter.h). Whoever pulls tokens gets its work for free, by
// keeping to these rules:
//
//  - Scan on from each token's `end` and `modes`, also after scanner_choose() and scanner_guess()
//    and under contextual lexing.
//  - A token may have no text, so that `start` equals `end`. Only an `end` beyond the text's length
//    means the end of the text.
//  - A token with no text and no terminals is a line that dedents to no open level.
//  - Line breaks that the indenter drops lie before a token's `start`, as ignored text does.
#pragma once

#include "engine/optimizations.h"
#include "engine/scanner/lexicon.h"
#include "engine/terminal_sets.h"

typedef struct Scanner Scanner;
typedef struct Indenter Indenter;

// The lexer's stack of modes and the indenter's state, as a number that starts at 0. Equal states
// have equal numbers.
typedef uint32_t Modes;

// The end of a token or match that is not known until the parse says what it expects.
#define UNSETTLED EARLEY_NONE

// The end of the text is a token too, from the text's length to one past it.
typedef struct Token {
    uint32_t start, end;   // Ignored text before the token is not part of it.
    TerminalSet terminals; // The token is each of these.
    Modes modes;           // The modes after the token.
} Token;

typedef VECTOR(Token) Tokens;

// What scanning has cost and touched. The recogniser reads and resets it.
typedef struct ScannerUsage {
    uint64_t work;      // In steps of a few nanoseconds. One pass over the text is free.
    uint32_t reach;     // The end of the furthest byte read. The end of the text counts as one.
    bool pattern_limit; // A pattern ran out of steps or memory, so later results are void.
} ScannerUsage;

// The lexicon must be finished. It and the sets must outlive the scanner.
Scanner *scanner_new(const Lexicon *lexicon, TerminalSets *sets);
void scanner_free(Scanner *self);

// Makes a scanner that gives the lexer's own tokens, even if the lexicon has an indenter.
Scanner *scanner_new_plain(const Lexicon *lexicon, TerminalSets *sets);

// Returns NULL if it has none.
Indenter *scanner_indenter(const Scanner *self);

// A new scanner uses EARLEY_OPTIMIZE_DFA_LOOP and EARLEY_OPTIMIZE_BOUNDED_LOOK. To switch them off,
// call this before scanner_set_text().
void scanner_set_optimizations(Scanner *self, Optimizations optimizations);

// Borrows the text, in constant time. `pattern_work` limits the steps of one PCRE2 match, and 0
// selects the default.
void scanner_set_text(Scanner *self, const char *text, uint32_t length, uint32_t pattern_work);

// Returns the next token. If its end is UNSETTLED, only `terminals` has a meaning: it includes
// every terminal that scanner_choose() could give here. Where no rule matches, the token is the
// first character after any ignored text, with NO_TERMINALS.
static inline Token scanner_look(Scanner *self, uint32_t offset, Modes modes);

// Appends the tokens of the `expected` terminals, which must be in ascending order. Call it
// directly after an unsettled look at the same offset. No terminal gets two tokens with the same
// end.
void scanner_choose(Scanner *self, uint32_t offset, EarleySymbols expected, Tokens *tokens);

// Does the same for terminals that are already a set.
void scanner_choose_among(Scanner *self, uint32_t offset, TerminalSet expected, Tokens *tokens);

// Returns what a person would call the next token, whether or not the parse expects it. Error
// messages show it, and error recovery skips it. It is never unsettled.
Token scanner_guess(Scanner *self, uint32_t offset, Modes modes);

// The mode in which the text starts. It is 0 unless the text is spelled out; see lex_rules.h.
uint32_t scanner_first_mode(const Scanner *self);

// Whether ignored text is an error at an offset, which only happens under greedy lexing.
bool scanner_refuses_ignored(const Scanner *self, uint32_t offset, bool expects_token);

ScannerUsage *scanner_usage(Scanner *self);

// How many bytes before a token's start a pattern may examine.
uint32_t scanner_look_behind(const Scanner *self);

// Bytes of memory in use.
size_t scanner_size(const Scanner *self);

// ---- Private, and here only so that scanner_look() can be inlined -------------------------------

// The first member of a Scanner. It is all that a look needs where every token is one character.
typedef struct ScannerFront {
    const char *text;
    uint32_t length_by_character; // The text's length, or 0 if `terminals_of_byte` is not used.
    ScannerUsage tally;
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
