// Implements lexicon_add_key(). Each list in the key comes after its length, so that no two
// lexicons run together into the same bytes.
#include "engine/scanner/lexicon_parts.h"

#define ADD_NUMBERS(key, ...)                                                                      \
    text_append(key, (const char *)(uint32_t[]){__VA_ARGS__}, sizeof((uint32_t[]){__VA_ARGS__}))

static void add_matcher(Text *key, const EarleyMatcher *matcher) {
    size_t range_count = matcher->kind == EARLEY_MATCH_CLASS ? matcher->range_count : 0;
    ADD_NUMBERS(key, matcher->kind, matcher->ignores_case, matcher->unicode_classes,
                matcher->length, range_count);
    text_append(key, matcher->text, matcher->length);
    text_append(key, (const char *)matcher->ranges, range_count * sizeof *matcher->ranges);
}

static void add_node(Text *key, const EarleyTokenNode *node) {
    ADD_NUMBERS(key, node->kind, node->child_count, node->called, node->least, node->most,
                node->is_lazy);
    if (node->kind == EARLEY_TOKEN_NODE_MATCHER) {
        add_matcher(key, &node->matcher);
    }
}

static void add_rule(Text *key, const LexiconRule *rule) {
    const EarleyTokenRule *given = &rule->given;
    ADD_NUMBERS(key, given->terminal != EARLEY_NONE, given->fate, given->priority, given->mode,
                given->is_guarded, rule->is_lazy, rule->stop_length, rule->tree.text_width,
                given->change_count, rule->tree.node_count);
    add_matcher(key, &given->matcher);
    for (size_t index = 0; index < given->change_count; index++) {
        ADD_NUMBERS(key, given->changes[index].kind, given->changes[index].mode);
    }
    for (size_t index = 0; index < rule->tree.node_count; index++) {
        add_node(key, &rule->tree.nodes[index]);
    }
}

void lexicon_add_key(const Lexicon *self, Text *key) {
    assert(!self->is_settled);
    ADD_NUMBERS(key, self->lexing, self->indenter != NULL, self->reads_bytes, self->rules.count);
    VECTOR_EACH (rule, &self->rules) {
        add_rule(key, rule);
    }
}
