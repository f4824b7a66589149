// The inside of a Lexicon, for the scanner and for the code that generates texts from token rules.
#pragma once

#include "engine/scanner/lex_rules.h"
#include "engine/scanner/lexicon.h"
#include "engine/scanner/nfa.h"

#include <assert.h>

// A finished lexicon has its rules in order of rank, so that the earlier rule wins a tie. The
// scanner refers to a rule by its index in that order. The fields of `given` that do not apply to
// the lexicon's kind of lexing have been cleared.
typedef struct LexiconRule {
    EarleyTokenRule given;
    EarleyTokenTree tree;      // It has no nodes if the rule is just its matcher.
    uint32_t number;           // In order of addition.
    uint32_t entry;            // Its first node, or EARLEY_NONE if it matches nothing.
    uint32_t next_of_terminal; // Another rule for the same terminal, or EARLEY_NONE.
    // The greatest length of a match and the length of the matcher's own text, both in characters.
    uint32_t width, text_width;
    pcre2_code *code;   // NULL unless only PCRE2 can match the rule.
    const LexRule *lex; // Or NULL.
    bool ignores_case, has_keywords;
    bool takes_longest; // It takes its longest match, and not Perl's, whatever the lexing.
    // These two are for greedy lexing; see earley_grammar_set_lazy().
    bool is_lazy;
    uint32_t stop_length;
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
    Table mode_exits; // From a mode to its first rule that may match nothing and change the mode.
    Numbers guarded_terminals; // In ascending order.

    // These are from lex_rules.h. The tables are by mode.
    Table mid_line_modes, end_rules;
    uint32_t spelled_mode; // Or 0.
    bool reads_bytes;

    VECTOR(LexiconKeyword) keywords;
    Interner words;        // The distinct texts of the keywords.
    Numbers last_keywords; // For each word, the head of its list of keywords.
    size_t longest_word;

    EarleyIgnoring ignoring; // These two are for greedy lexing.
    Interner special_tokens;

    Nfa nfa;
    CharSets sets;
    const EarleyIndenter *indenter; // Or NULL.
    uint32_t look_behind;           // In characters.
    bool is_by_character;
    bool is_settled, is_compiled;
    Arena arena;
};

static inline const LexiconRule *lexicon_rule(const Lexicon *self, uint32_t rule) {
    assert(rule < self->rules.count);
    return &self->rules.items[rule];
}

static inline bool lexicon_is_literal(const Lexicon *self, uint32_t rule) {
    return lexicon_rule(self, rule)->given.matcher.kind == EARLEY_MATCH_LITERAL;
}

static inline bool lexicon_is_ignored(const Lexicon *self, uint32_t rule) {
    return lexicon_rule(self, rule)->given.fate == EARLEY_TOKEN_IGNORE;
}

// Whether tokens depend on what the parse expects.
static inline bool lexicon_uses_expected(const Lexicon *self) {
    return self->lexing == EARLEY_LEXING_DYNAMIC || self->lexing == EARLEY_LEXING_CONTEXTUAL ||
           self->lexing == EARLEY_LEXING_GREEDY;
}

// Whether rules are ranked, and keywords found, as in Lark's basic lexer.
static inline bool lexicon_is_like_basic(const Lexicon *self) {
    return self->lexing == EARLEY_LEXING_BASIC || self->lexing == EARLEY_LEXING_CONTEXTUAL;
}

// For lexing in which the first rule to match wins: whether `other` can be dropped once `rule` has
// matched. Under basic lexing, a literal and a pattern of the same priority must both be kept,
// since the literal may turn out to be the pattern's keyword.
static inline bool lexicon_rule_excludes(const Lexicon *self, uint32_t rule, uint32_t other) {
    return rule < other &&
           (!lexicon_is_like_basic(self) ||
            lexicon_rule(self, rule)->given.priority != lexicon_rule(self, other)->given.priority ||
            (!lexicon_is_literal(self, rule) && !lexicon_is_literal(self, other)));
}
