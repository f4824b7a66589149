#include "grammar-syntax/analysis/lints/lexer_facts.h"

#include "engine/tokens/token_facts.h"
#include "grammar-syntax/analysis/lexing/terminals.h"

#include <string.h>

enum {
    MOST_SHADOWS = 100,
};

// Returns an array by token rule, for the caller to free, that marks those named as comments.
static bool *find_comments(const Compiled *compiled) {
    bool *is_comment = allocate(compiled->token_rules.count, sizeof *is_comment);
    for (uint32_t rule = 0; rule < compiled->token_rules.count; rule++) {
        EarleySymbol terminal = compiled->token_rules.items[rule];
        is_comment[rule] = terminal != EARLEY_NONE && compiled_symbol(compiled, terminal) &&
                           name_mentions(compiled_label(compiled, terminal), "comment");
    }
    return is_comment;
}

static void explore(LexerFacts *self, Compiled *compiled, const bool *is_comment,
                    size_t most_shadows) {
    token_rules_compile(compiled->engine);
    VECTOR_RESERVE(&self->shadows, most_shadows);
    self->shadows.count =
        earley_grammar_shadows(compiled->engine, self->shadows.items, most_shadows);
    self->may_be_insatiable = token_may_be_insatiable(compiled->engine);
    bool *runs_on = allocate(compiled->token_rules.count, sizeof *runs_on);
    token_mark_running_on(compiled->engine, is_comment, runs_on);
    for (uint32_t rule = 0; rule < compiled->token_rules.count; rule++) {
        if (runs_on[rule]) {
            VECTOR_PUSH(&self->running_on, rule);
        }
    }
    free(runs_on);
}

LexerFacts *lexer_facts_new(Compiled *compiled, const LexerFacts *earlier) {
    size_t count = compiled->token_rules.count;
    bool *is_comment = find_comments(compiled);
    // A rule of a scanner file is reported only if all its token rules are shadowed.
    size_t most_shadows = compiled->model->scanner ? count : MOST_SHADOWS;
    LexerFacts *self = allocate(1, sizeof *self);
    token_rules_add_key(compiled->engine, &self->key);
    text_append(&self->key, (const char *)is_comment, count * sizeof *is_comment);
    text_append(&self->key, (const char *)&most_shadows, sizeof most_shadows);
    if (earlier && earlier->key.length == self->key.length &&
        memcmp(earlier->key.bytes, self->key.bytes, self->key.length) == 0) {
        VECTOR_APPEND(&self->shadows, earlier->shadows.items, earlier->shadows.count);
        VECTOR_APPEND(&self->running_on, earlier->running_on.items, earlier->running_on.count);
        self->may_be_insatiable = earlier->may_be_insatiable;
    } else {
        explore(self, compiled, is_comment, most_shadows);
    }
    free(is_comment);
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
