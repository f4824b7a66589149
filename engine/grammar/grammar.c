// The functions of earley.h that build a grammar and read its productions back.
#include "engine/grammar/grammar.h"

#include <math.h>
#include <string.h>

EarleyGrammar *earley_grammar_new(void) {
    EarleyGrammar *self = allocate(1, sizeof *self);
    self->lexicon = lexicon_new();
    return self;
}

void earley_grammar_free(EarleyGrammar *self) {
    if (!self) {
        return;
    }
    VECTOR_FREE(&self->symbols);
    VECTOR_FREE(&self->productions);
    VECTOR_FREE(&self->next);
    VECTOR_FREE(&self->owner);
    table_free(&self->forbidden);
    lexicon_free(self->lexicon);
    graph_free(&self->productions_of);
    graph_free(&self->uses);
    graph_free(&self->corners);
    free(self->nullability);
    free(self->is_right_recursive);
    free(self);
}

static EarleySymbol add_symbol(EarleyGrammar *self, bool is_terminal) {
    VECTOR_PUSH(&self->symbols, (SymbolEntry){is_terminal, false, EARLEY_NONE, EARLEY_NONE});
    return self->symbols.count - 1;
}

EarleySymbol earley_grammar_add_nonterminal(EarleyGrammar *self) {
    return add_symbol(self, false);
}

EarleySymbol earley_grammar_add_terminal(EarleyGrammar *self) {
    return add_symbol(self, true);
}

EarleyProduction earley_grammar_add_production(EarleyGrammar *self, EarleySymbol left,
                                               const EarleySymbol *right, size_t length) {
    EarleyProduction production = self->productions.count;
    VECTOR_PUSH(&self->productions,
                (Production){.left = left, .first = self->next.count, .length = length});
    VECTOR_APPEND(&self->next, right, length);
    VECTOR_PUSH(&self->next, EARLEY_NONE);
    while (self->owner.count < self->next.count) {
        VECTOR_PUSH(&self->owner, production);
    }
    return production;
}

void earley_grammar_set_weight(EarleyGrammar *self, EarleyProduction production, double weight) {
    self->productions.items[production].log_weight = weight > 0 ? log(weight) : -INFINITY;
}

void earley_grammar_forbid_next(EarleyGrammar *self, EarleyProduction production,
                                EarleySymbol terminal) {
    self->productions.items[production].is_restricted = true;
    self->symbols.items[terminal].is_forbidden = true;
    table_add(&self->forbidden, table_pair(production, terminal));
}

void earley_grammar_require_end(EarleyGrammar *self, EarleyProduction production) {
    self->productions.items[production].is_restricted = true;
    self->productions.items[production].needs_end = true;
}

void earley_grammar_set_exception(EarleyGrammar *self, EarleySymbol nonterminal,
                                  EarleySymbol excluded) {
    self->symbols.items[nonterminal].excluded = excluded;
    self->has_exceptions = true;
}

bool production_may_end(const EarleyGrammar *self, EarleyProduction production,
                        EarleySymbols next) {
    const Production *entry = &self->productions.items[production];
    if (!entry->is_restricted) {
        return true;
    }
    for (size_t index = 0; index < next.count; index++) {
        EarleySymbol terminal = next.items[index];
        if (entry->needs_end
                ? terminal == self->end
                : table_get(&self->forbidden, table_pair(production, terminal)) == TABLE_MISSING) {
            return true;
        }
    }
    return false;
}

void earley_grammar_set_lexing(EarleyGrammar *self, EarleyLexing lexing) {
    lexicon_set_lexing(self->lexicon, lexing);
}

void earley_grammar_set_indenter(EarleyGrammar *self, const EarleyIndenter *indenter) {
    lexicon_set_indenter(self->lexicon, indenter);
}

uint32_t earley_grammar_add_token_rule(EarleyGrammar *self, const EarleyTokenRule *rule) {
    return lexicon_add_rule(self->lexicon, rule);
}

uint32_t earley_grammar_add_token_tree(EarleyGrammar *self, const EarleyTokenRule *rule,
                                       const EarleyTokenTree *tree) {
    return lexicon_add_tree(self->lexicon, rule, tree);
}

void earley_grammar_add_keyword(EarleyGrammar *self, const EarleyKeyword *keyword) {
    lexicon_add_keyword(self->lexicon, keyword);
}

static EarleySymbol add_matched_terminal(EarleyGrammar *self, EarleyMatcher matcher) {
    EarleyTokenRule rule = {.matcher = matcher, .terminal = earley_grammar_add_terminal(self)};
    lexicon_add_rule(self->lexicon, &rule);
    return rule.terminal;
}

static EarleyMatcher text_matcher(EarleyMatcherKind kind, const char *text) {
    return (EarleyMatcher){.kind = kind, .text = text, .length = strlen(text)};
}

EarleySymbol earley_grammar_add_literal(EarleyGrammar *self, const char *text) {
    return add_matched_terminal(self, text_matcher(EARLEY_MATCH_LITERAL, text));
}

EarleySymbol earley_grammar_add_class(EarleyGrammar *self, const EarleyRange *ranges,
                                      size_t count) {
    return add_matched_terminal(
        self, (EarleyMatcher){.kind = EARLEY_MATCH_CLASS, .ranges = ranges, .range_count = count});
}

EarleySymbol earley_grammar_add_pattern(EarleyGrammar *self, const char *pattern) {
    return add_matched_terminal(self, text_matcher(EARLEY_MATCH_PATTERN, pattern));
}

void earley_grammar_ignore_pattern(EarleyGrammar *self, const char *pattern) {
    EarleyTokenRule rule = {.matcher = text_matcher(EARLEY_MATCH_PATTERN, pattern),
                            .terminal = EARLEY_NONE,
                            .fate = EARLEY_TOKEN_IGNORE};
    lexicon_add_rule(self->lexicon, &rule);
}

size_t earley_grammar_symbol_count(const EarleyGrammar *self) {
    return self->user_symbol_count;
}

size_t earley_grammar_production_count(const EarleyGrammar *self) {
    return self->user_production_count;
}

bool earley_grammar_is_terminal(const EarleyGrammar *self, EarleySymbol symbol) {
    return self->symbols.items[symbol].is_terminal;
}

EarleySymbol earley_grammar_left(const EarleyGrammar *self, EarleyProduction production) {
    return self->productions.items[production].left;
}

EarleySymbols earley_grammar_right(const EarleyGrammar *self, EarleyProduction production) {
    const Production *entry = &self->productions.items[production];
    return (EarleySymbols){self->next.items + entry->first, entry->length};
}

bool earley_grammar_can_be_empty(const EarleyGrammar *self, EarleySymbol symbol) {
    return self->nullability[symbol].ways != NOT_NULLABLE;
}

size_t earley_grammar_shadows(const EarleyGrammar *self, EarleyShadow *shadows, size_t capacity) {
    return lexicon_shadows(self->lexicon, shadows, capacity);
}
