#include "engine/scanner/backtracker.h"
#include "engine/scanner/lexicon_parts.h"
#include "engine/scanner/token_tree.h"
#include "engine/support/utf8.h"

#include <assert.h>

Lexicon *lexicon_new(void) {
    return allocate(1, sizeof(Lexicon));
}

void lexicon_free(Lexicon *self) {
    if (!self) {
        return;
    }
    VECTOR_EACH (rule, &self->rules) {
        pcre2_code_free(rule->code);
    }
    VECTOR_FREE(&self->rules);
    table_free(&self->first_of_terminal);
    VECTOR_FREE(&self->ignored_rules);
    table_free(&self->mode_exits);
    table_free(&self->mid_line_modes);
    table_free(&self->end_rules);
    VECTOR_FREE(&self->guarded_terminals);
    VECTOR_FREE(&self->keywords);
    interner_free(&self->words);
    interner_free(&self->special_tokens);
    VECTOR_FREE(&self->last_keywords);
    VECTOR_FREE(&self->nfa);
    char_sets_free(&self->sets);
    arena_free(&self->arena);
    free(self);
}

void lexicon_set_lexing(Lexicon *self, EarleyLexing lexing) {
    self->lexing = lexing;
}

static EarleySymbols copy_symbols(Arena *arena, EarleySymbols symbols) {
    return (EarleySymbols){arena_copy(arena, symbols.items, symbols.count, sizeof(EarleySymbol)),
                           symbols.count};
}

void lexicon_set_indenter(Lexicon *self, const EarleyIndenter *options) {
    EarleyIndenter *copy = arena_copy(&self->arena, options, 1, sizeof *options);
    copy->openers = copy_symbols(&self->arena, options->openers);
    copy->closers = copy_symbols(&self->arena, options->closers);
    copy->tab_width = options->tab_width ? options->tab_width : EARLEY_DEFAULT_TAB_WIDTH;
    self->indenter = copy;
}

const EarleyIndenter *lexicon_indenter(const Lexicon *self) {
    return self->indenter;
}

bool lexicon_is_textless(const Lexicon *self, EarleySymbol terminal) {
    return self->indenter &&
           (terminal == self->indenter->indent || terminal == self->indenter->dedent);
}

uint32_t lexicon_add_rule(Lexicon *self, const EarleyTokenRule *rule) {
    assert(!self->is_settled);
    LexiconRule copy = {.given = *rule, .number = self->rules.count};
    copy.given.matcher = matcher_copy(&rule->matcher, &self->arena);
    copy.given.changes =
        arena_copy(&self->arena, rule->changes, rule->change_count, sizeof *rule->changes);
    VECTOR_PUSH(&self->rules, copy);
    return copy.number;
}

uint32_t lexicon_add_tree(Lexicon *self, const EarleyTokenRule *rule, const EarleyTokenTree *tree) {
    uint32_t number = lexicon_add_rule(self, rule);
    self->rules.items[number].tree = token_tree_copy(tree, &self->arena);
    if (tree->node_count > 0) {
        self->rules.items[number].given.matcher.kind = EARLEY_MATCH_PATTERN;
    }
    return number;
}

void lexicon_add_keyword(Lexicon *self, const EarleyKeyword *keyword) {
    uint32_t word = interner_add(&self->words, keyword->text, keyword->length);
    if (word == self->last_keywords.count) {
        VECTOR_PUSH(&self->last_keywords, EARLEY_NONE);
    }
    uint32_t *last = &self->last_keywords.items[word];
    VECTOR_PUSH(&self->keywords, (LexiconKeyword){keyword->terminal, keyword->token_rule, *last});
    *last = self->keywords.count - 1;
    self->longest_word = MAX(self->longest_word, keyword->length);
}

static void mark_rules_with_keywords(Lexicon *self) {
    bool all_have_keywords = false;
    VECTOR_EACH (keyword, &self->keywords) {
        if (keyword->rule_number < self->rules.count) {
            self->rules.items[keyword->rule_number].has_keywords = true;
        }
        all_have_keywords |= keyword->rule_number == EARLEY_NONE;
    }
    VECTOR_EACH (rule, &self->rules) {
        rule->has_keywords |= all_have_keywords;
    }
}

// Clears what this kind of lexing does not support, so that the scanner need not check for it.
static void clear_unused(const Lexicon *self, LexiconRule *rule) {
    EarleyTokenRule *given = &rule->given;
    if (given->fate == EARLEY_TOKEN_IGNORE && self->lexing != EARLEY_LEXING_DYNAMIC) {
        given->terminal = EARLEY_NONE;
    }
    if (self->lexing != EARLEY_LEXING_FIRST_MATCH && self->lexing != EARLEY_LEXING_LONGEST_MATCH) {
        given->mode = 0;
        given->change_count = 0;
        given->fate = given->fate == EARLEY_TOKEN_MORE ? EARLEY_TOKEN_KEEP : given->fate;
        rule->has_keywords = false;
    }
    given->is_guarded &= self->lexing == EARLEY_LEXING_LONGEST_MATCH &&
                         given->fate == EARLEY_TOKEN_KEEP && given->terminal != EARLEY_NONE;
}

// Records a rule that can change the mode without taking a character or giving a token.
static void record_mode_exit(Lexicon *self, const LexiconRule *rule, const Pattern *pattern) {
    if (self->lexing != EARLEY_LEXING_LONGEST_MATCH || rule->given.fate == EARLEY_TOKEN_KEEP ||
        self->reads_bytes || rule->given.change_count == 0 ||
        pattern_group(pattern, 0)->width.least > 0) {
        return;
    }
    VECTOR_EACH (node, &pattern->nodes) {
        if (node->kind == PATTERN_END) {
            return;
        }
    }
    uint32_t *first = table_place(&self->mode_exits, rule->given.mode);
    *first = MIN(*first, rule->number);
}

static void compile_rule(Lexicon *self, LexiconRule *rule, Pattern *pattern) {
    const EarleyMatcher *matcher = &rule->given.matcher;
    token_tree_read(&rule->tree, matcher, &self->sets, pattern);
    rule->takes_longest = pattern->has_set_operators || self->lexing == EARLEY_LEXING_GREEDY;
    rule->width = pattern_group(pattern, 0)->width.greatest;
    rule->text_width = rule->tree.text_width > 0 ? rule->tree.text_width
                                                 : utf8_count(matcher->text, matcher->length);
    rule->ignores_case = pattern->ignores_case;
    PatternNeeds met = self->lexing == EARLEY_LEXING_LONGEST_MATCH || rule->takes_longest
                           ? PATTERN_NEEDS_LONGEST_MATCH
                           : PATTERN_NEEDS_NOTHING;
    if (pattern->needs <= met) {
        rule->entry = nfa_add_pattern(&self->nfa, pattern, rule->number);
        record_mode_exit(self, rule, pattern);
        return;
    }
    EarleyMatcherFacts facts = {0};
    rule->code = backtracker_compile(matcher, &facts);
    rule->entry = EARLEY_NONE;
    if (rule->code) {
        rule->entry = nfa_add_first_characters(&self->nfa, pattern, rule->number, &self->sets);
        uint32_t look_behind = backtracker_look_behind(rule->code, matcher);
        self->look_behind = MAX(self->look_behind, look_behind);
    }
}

// This is the order in which Lark's basic lexer tries its terminals.
static int compare_ranks(const void *left, const void *right) {
    const LexiconRule *a = left;
    const LexiconRule *b = right;
    if (a->given.priority != b->given.priority) {
        return a->given.priority > b->given.priority ? -1 : 1;
    }
    if (a->width != b->width) {
        return a->width > b->width ? -1 : 1;
    }
    if (a->text_width != b->text_width) {
        return a->text_width > b->text_width ? -1 : 1;
    }
    return (a->number > b->number) - (a->number < b->number);
}

static void rank_as_basic(Lexicon *self) {
    VECTOR_SORT(&self->rules, compare_ranks);
    uint32_t *ranks = allocate(self->rules.count, sizeof *ranks);
    VECTOR_EACH (rule, &self->rules) {
        ranks[rule->number] = rule - self->rules.items;
    }
    VECTOR_EACH (node, &self->nfa) {
        node->rule = ranks[node->rule];
    }
    free(ranks);
}

static void index_rules(Lexicon *self) {
    VECTOR_EACH (rule, &self->rules) {
        uint32_t rank = rule - self->rules.items;
        if (lexicon_is_ignored(self, rank)) {
            VECTOR_PUSH(&self->ignored_rules, rank);
        } else if (lexicon_uses_expected(self)) {
            uint32_t *first = table_place(&self->first_of_terminal, rule->given.terminal);
            rule->next_of_terminal = *first;
            *first = rank;
        } else if (rule->given.is_guarded) {
            VECTOR_PUSH(&self->guarded_terminals, rule->given.terminal);
        }
    }
    numbers_sort_unique(&self->guarded_terminals);
}

void lexicon_settle(Lexicon *self) {
    if (self->is_settled) {
        return;
    }
    self->is_settled = true;
    if (self->indenter && lexicon_uses_expected(self)) {
        self->lexing = EARLEY_LEXING_CONTEXTUAL;
    }
    mark_rules_with_keywords(self);
    VECTOR_EACH (rule, &self->rules) {
        clear_unused(self, rule);
    }
}

void lexicon_compile(Lexicon *self) {
    if (self->is_compiled) {
        return;
    }
    lexicon_settle(self);
    self->is_compiled = true;
    self->is_by_character = self->lexing == EARLEY_LEXING_DYNAMIC;
    Pattern pattern = {0};
    VECTOR_EACH (rule, &self->rules) {
        compile_rule(self, rule, &pattern);
        self->is_by_character &=
            rule->width <= 1 && !rule->code && rule->given.fate == EARLEY_TOKEN_KEEP;
    }
    pattern_free(&pattern);
    if (lexicon_is_like_basic(self)) {
        rank_as_basic(self);
    }
    index_rules(self);
}

void lexicon_finish(Lexicon *self, EarleySymbol end) {
    lexicon_compile(self);
    self->end = end;
}

bool lexicon_is_by_character(const Lexicon *self) {
    return self->is_by_character;
}
