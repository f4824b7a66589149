#include "grammar-syntax/model/expression.h"

#include <string.h>

void expression_walk(const Expression *self, ExpressionVisitor *visit, void *context) {
    visit(self, context);
    for (uint32_t index = 0; index < self->child_count; index++) {
        expression_walk(self->children[index], visit, context);
    }
}

static void add_run(Text *key, const void *bytes, size_t length) {
    text_append(key, (const char *)&length, sizeof length);
    text_append(key, bytes, length);
}

static void add_own_key(const Expression *self, void *context) {
    Text *key = context;
    text_append(key, (const char *)(uint32_t[]){self->kind, self->ignores_case, self->child_count},
                3 * sizeof(uint32_t));
    switch (self->kind) {
    case EXPRESSION_REFERENCE:
        add_run(key, &self->reference.symbol, sizeof self->reference.symbol);
        break;
    case EXPRESSION_PARAMETER:
        add_run(key, &self->parameter, sizeof self->parameter);
        break;
    case EXPRESSION_LITERAL:
    case EXPRESSION_PATTERN:
        add_run(key, self->text.bytes, self->text.length);
        break;
    case EXPRESSION_CLASS:
        add_run(key, self->characters.ranges, self->characters.range_count * sizeof(EarleyRange));
        add_run(key, self->characters.properties,
                self->characters.properties ? strlen(self->characters.properties) : 0);
        text_add_byte(key, (char)self->characters.is_negated);
        break;
    case EXPRESSION_CODE:
    case EXPRESSION_PROSE:
        add_run(key, self->span.source ? span_text(self->span) : "", span_length(self->span));
        break;
    case EXPRESSION_REPEAT:
        add_run(key, (uint32_t[]){self->repeat.least, self->repeat.most, self->repeat.is_lazy},
                3 * sizeof(uint32_t));
        break;
    default:
        break;
    }
}

void expression_add_key(const Expression *self, Text *key) {
    expression_walk(self, add_own_key, key);
}

bool expression_equals(const Expression *self, const Expression *other) {
    Text one = {0};
    Text two = {0};
    expression_add_key(self, &one);
    expression_add_key(other, &two);
    bool equal = one.length == two.length && memcmp(one.bytes, two.bytes, one.length) == 0;
    text_free(&one);
    text_free(&two);
    return equal;
}
