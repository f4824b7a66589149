// What a Lexicon is made of, for the rest of the scanner.
#pragma once

#include "engine/scanner/lexicon.h"
#include "engine/scanner/nfa.h"

// In a finished lexicon the rules stand in order of rank, the first to win a tie first, and the
// scanner knows a rule by its place. What the kind of lexing does not use has been cleared.
typedef struct LexiconRule {
    EarleyTokenRule given;
    uint32_t number;            // In order of addition.
    uint32_t entry;             // Its first node, or EARLEY_NONE if it matches nothing.
    uint32_t next_of_terminal;  // Another rule for the same terminal, or EARLEY_NONE.
    uint32_t width, text_width; // The greatest of a match, and that of the matcher's own text.
    pcre2_code *code;           // Only if the automaton cannot match it.
    bool ignores_case, has_keywords;
} LexiconRule;

typedef struct LexiconKeyword {
    EarleySymbol terminal;
    uint32_t rule_number;
    uint32_t next; // An earlier keyword with the same text, or EARLEY_NONE.
} LexiconKeyword;

struct Lexicon {
    EarleyLexing lexing;
    EarleySymbol end;
    VECTOR(LexiconRule) rules;
    Table first_of_terminal;
    Numbers ignored_rules;
    Table exits; // From a mode to its first rule that may match nothing and change the mode.
    Numbers guarded_terminals; // They rise.

    VECTOR(LexiconKeyword) keywords;
    Interner words;        // The keywords' texts.
    Numbers last_keywords; // Of each word.
    size_t longest_word;

    Nfa nfa;
    CharSets sets;
    uint32_t look_behind; // In characters.
    bool is_by_character;
    Arena arena;
};

static inline const LexiconRule *lexicon_rule(const Lexicon *self, uint32_t rule) {
    return &self->rules.items[rule];
}

static inline bool lexicon_is_literal(const Lexicon *self, uint32_t rule) {
    return lexicon_rule(self, rule)->given.matcher.kind == EARLEY_MATCH_LITERAL;
}

static inline bool lexicon_is_ignored(const Lexicon *self, uint32_t rule) {
    return lexicon_rule(self, rule)->given.fate == EARLEY_TOKEN_IGNORE;
}

// Whether tokens depend on what the parse expects.
static inline bool lexicon_heeds_parse(const Lexicon *self) {
    return self->lexing == EARLEY_LEXING_DYNAMIC || self->lexing == EARLEY_LEXING_CONTEXTUAL;
}

// Whether rules are ranked, and keywords found, as in Lark's basic lexer.
static inline bool lexicon_is_like_basic(const Lexicon *self) {
    return self->lexing == EARLEY_LEXING_BASIC || self->lexing == EARLEY_LEXING_CONTEXTUAL;
}

// Where the first rule to match wins: whether a match of `rule` leaves `other` no part to play.
// Of a literal and a pattern with one priority, the literal may yet be the pattern's keyword.
static inline bool lexicon_rules_out(const Lexicon *self, uint32_t rule, uint32_t other) {
    return rule < other &&
           (!lexicon_is_like_basic(self) ||
            lexicon_rule(self, rule)->given.priority != lexicon_rule(self, other)->given.priority ||
            (!lexicon_is_literal(self, rule) && !lexicon_is_literal(self, other)));
}
