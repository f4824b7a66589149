#include "grammar-syntax/compile/matcher.h"

#include "grammar-syntax/compile/matcher_writer.h"
#include "grammar-syntax/model/limits.h"

void symbol_add_choices(const Symbol *self, Expressions *choices) {
    if (self->token_override || self->spelling) {
        VECTOR_PUSH(choices, self->token_override ? self->token_override : self->spelling);
        return;
    }
    for (const Rule *rule = self->rules; rule; rule = rule->next) {
        for (uint32_t index = 0; !rule->is_replaced && index < rule->alternative_count; index++) {
            VECTOR_PUSH(choices, rule->alternatives[index].expression);
        }
    }
}

// Follows references to symbols that have only one alternative, and returns the expression at the
// end.
static const Expression *resolve_aliases(const Expression *expression) {
    for (size_t depth = 0; depth < NESTING_LIMIT && expression->kind == EXPRESSION_REFERENCE;
         depth++) {
        Expressions choices = {0};
        symbol_add_choices(expression->reference.symbol, &choices);
        const Expression *only = choices.count == 1 ? choices.items[0] : NULL;
        VECTOR_FREE(&choices);
        if (!only) {
            break;
        }
        expression = only;
    }
    return expression;
}

Matcher matcher_new(const Model *model, const Symbol *symbol, const Expression *const *choices,
                    size_t count) {
    Matcher self = {.engine = {.kind = EARLEY_MATCH_PATTERN,
                               .unicode_classes = model->conventions->meaning.unicode_classes}};
    const Expression *leaf = count == 1 ? resolve_aliases(choices[0]) : NULL;
    if (leaf && (leaf->kind == EXPRESSION_LITERAL || leaf->kind == EXPRESSION_PATTERN)) {
        self.engine.kind =
            leaf->kind == EXPRESSION_LITERAL ? EARLEY_MATCH_LITERAL : EARLEY_MATCH_PATTERN;
        self.engine.text = leaf->text.bytes;
        self.engine.length = leaf->text.length;
        self.engine.ignores_case = leaf->ignores_case;
        self.text_width = leaf->text.written_length;
    } else {
        matcher_write(&self, model, symbol, choices, count);
    }
    return self;
}

void matcher_free(Matcher *self) {
    text_free(&self->pattern);
    VECTOR_FREE(&self->nodes);
    arena_free(&self->arena);
}

EarleyMatcherFacts matcher_examine(const Matcher *self) {
    EarleyTokenTree tree = matcher_tree(self);
    return tree.node_count > 0 ? earley_token_tree_examine(&tree, &self->engine)
                               : earley_matcher_examine(&self->engine);
}
