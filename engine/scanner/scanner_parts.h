// What a Scanner is made of, and how its files divide the work. scanner.c glides over the text
// where the automaton already knows the answer. The rest is found the long way: by winners.c where
// one rule wins, and by stops.c where several may match.
#pragma once

#include "engine/scanner/match_finder.h"

// What a state's note says of each run that stops there: a kind, and above it a value.
typedef enum NoteKind {
    NOTE_NONE,
    NOTE_TOKEN,     // A token of the value's terminals ends here.
    NOTE_SKIP,      // Ignored text ends here.
    NOTE_WORD,      // A token of the value's rule ends here, and may be a keyword.
    NOTE_UNSETTLED, // Among the value's terminals.
    NOTE_LONG_WAY,
} NoteKind;

enum {
    NOTE_KIND_BITS = 3,
};

static inline uint32_t note_make(NoteKind kind, uint32_t value) {
    return value << NOTE_KIND_BITS | kind;
}

static inline NoteKind note_kind(uint32_t note) {
    return note & ((1 << NOTE_KIND_BITS) - 1);
}

static inline uint32_t note_value(uint32_t note) {
    return note >> NOTE_KIND_BITS;
}

// A terminal that matches at some stop.
typedef struct Candidate {
    uint32_t start, end;
    EarleySymbol terminal;
} Candidate;

struct Scanner {
    ScannerFront front;
    Subject subject;
    const Lexicon *lexicon;
    TerminalSets *sets;
    TerminalSet end_set;
    TerminalSet all_terminals; // Only with guarded rules, where a look cannot narrow them down.
    Modes unsettled_modes;     // Before the last look that met such a rule.
    uint32_t horizon;          // How many bytes a look may glide over for one token.

    // Where a look starts under `home_modes`. Those are EARLEY_NONE while it is not known.
    DfaState home;
    Modes home_modes;

    MatchFinder finder;
    Stacks modes;    // Each holds the current mode on top, but for 0, which is mode 0 alone.
    Table word_sets; // From a rule and a keyword's text to the terminals of such a token.

    // Room to work in.
    RuleMatches matches, outline;
    Numbers stops, terminals;
    VECTOR(Candidate) candidates;
    Table chosen; // Pairs of an end and a terminal.
};

// ---- scanner.c ----------------------------------------------------------------------------------

// Leaves the matches at `offset` in `matches`, and a note for the next run that goes the same way.
void scanner_find_matches(Scanner *self, RuleChoice choice, uint32_t offset, bool shares);

// The token where no rule matches: the end of the text, or a character without terminals.
Token scanner_unmatched(Scanner *self, uint32_t offset, Modes modes);

// The set of those in `terminals`, which is left empty.
TerminalSet scanner_take_terminals(Scanner *self);

// ---- winners.c ----------------------------------------------------------------------------------

// The next token that is kept. A choice by mode follows the modes as they change, and is
// unsettled if a guarded rule wins.
Token scanner_next_winner(Scanner *self, RuleChoice choice, uint32_t offset, Modes modes);

// The same among the rules of the mode, of which the guarded need an expected terminal.
Token scanner_next_allowed(Scanner *self, uint32_t offset, Modes modes, TerminalSet expected);
uint32_t scanner_note_winner(Scanner *self, const RuleMatches *outline);
uint32_t scanner_current_mode(const Scanner *self, Modes modes);

// The terminals of the rule's token with this text.
TerminalSet scanner_name_word(Scanner *self, uint32_t rule, uint32_t start, uint32_t end);

// ---- stops.c ------------------------------------------------------------------------------------

Token scanner_survey_stops(Scanner *self, uint32_t offset);
void scanner_choose_at_stops(Scanner *self, uint32_t offset, TerminalSet expected, Tokens *tokens);
Token scanner_guess_at_stops(Scanner *self, uint32_t offset);
uint32_t scanner_note_stop(Scanner *self, const RuleMatches *outline);
