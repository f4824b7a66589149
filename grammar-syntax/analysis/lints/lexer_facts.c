#include "grammar-syntax/analysis/lints/lexer_facts.h"

#include "engine/tokens/token_facts.h"
#include "grammar-syntax/analysis/lexing/terminals.h"

#include <string.h>

enum {
    MOST_SHADOWS = 100,
};

// What is asked about the token rules. It is a part of the key.
typedef struct LexerQuestions {
    size_t most_shadows;
    bool has_one_entry; // Only then can a terminal be called insatiable.
    bool *is_comment;   // By token rule: it is named as a comment, and is no literal.
} LexerQuestions;

static LexerQuestions questions_of(const Compiled *compiled, const Survey *survey) {
    size_t count = compiled->token_rules.count;
    // A rule of a scanner file is reported only if all its token rules are shadowed.
    LexerQuestions self = {compiled->model->scanner ? count : MOST_SHADOWS,
                           compiled->model->entries.count == 1, allocate(count, sizeof(bool))};
    for (uint32_t rule = 0; rule < count; rule++) {
        EarleySymbol terminal = compiled->token_rules.items[rule];
        const Symbol *symbol = terminal == EARLEY_NONE ? NULL : compiled_symbol(compiled, terminal);
        self.is_comment[rule] = symbol && !survey->traits[symbol->index].is_one_literal &&
                                name_mentions(compiled_label(compiled, terminal), "comment");
    }
    return self;
}

static void explore(LexerFacts *self, Compiled *compiled, const LexerQuestions *questions) {
    token_rules_compile(compiled->engine);
    VECTOR_RESERVE(&self->shadows, questions->most_shadows);
    self->shadows.count =
        earley_grammar_shadows(compiled->engine, self->shadows.items, questions->most_shadows);
    self->may_be_insatiable = questions->has_one_entry && token_may_be_insatiable(compiled->engine);
    bool *runs_on = allocate(compiled->token_rules.count, sizeof *runs_on);
    token_mark_running_on(compiled->engine, questions->is_comment, runs_on);
    for (uint32_t rule = 0; rule < compiled->token_rules.count; rule++) {
        if (runs_on[rule]) {
            VECTOR_PUSH(&self->running_on, rule);
        }
    }
    free(runs_on);
}

LexerFacts *lexer_facts_new(Compiled *compiled, const Survey *survey, const LexerFacts *earlier) {
    LexerQuestions questions = questions_of(compiled, survey);
    LexerFacts *self = allocate(1, sizeof *self);
    token_rules_add_key(compiled->engine, &self->key);
    text_append(&self->key, (const char *)questions.is_comment,
                compiled->token_rules.count * sizeof(bool));
    text_format(&self->key, "%zu %d", questions.most_shadows, questions.has_one_entry);
    if (earlier && earlier->key.length == self->key.length &&
        memcmp(earlier->key.bytes, self->key.bytes, self->key.length) == 0) {
        VECTOR_APPEND(&self->shadows, earlier->shadows.items, earlier->shadows.count);
        VECTOR_APPEND(&self->running_on, earlier->running_on.items, earlier->running_on.count);
        self->may_be_insatiable = earlier->may_be_insatiable;
    } else {
        explore(self, compiled, &questions);
    }
    free(questions.is_comment);
    return self;
}

void lexer_facts_free(LexerFacts *self) {
    if (!self) {
        return;
    }
    text_free(&self->key);
    VECTOR_FREE(&self->shadows);
    VECTOR_FREE(&self->running_on);
    free(self);
}
