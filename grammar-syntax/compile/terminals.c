// Finds or creates the terminal for each literal, class and pattern in a rule, and gives it the
// label that messages will show. Equal expressions share a terminal.
#include "engine/support/utf8.h"
#include "grammar-syntax/compile/lowering.h"
#include "grammar-syntax/compile/matcher.h"
#include "grammar-syntax/model/excerpt.h"
#include "grammar-syntax/model/quote.h"

#include <string.h>

enum {
    LONGEST_REST = 200, // In bytes.
};

bool splits_literals(const Model *model) {
    return model->input == INPUT_CHARACTERS && model->ignored.count == 0 &&
           model->lexing == EARLEY_LEXING_DYNAMIC;
}

static bool is_text(const Expression *expression) {
    return expression->kind == EXPRESSION_LITERAL || expression->kind == EXPRESSION_PATTERN;
}

// Lets a token that is just one literal or pattern stand for that text in rules. After `PLUS: "+"`,
// a "+" in a rule is the terminal PLUS.
void lowering_name_leaves(Lowering *self) {
    Expressions choices = {0};
    self->marks_used = false;
    VECTOR_EACH (rule, &self->model->rules) {
        const Symbol *symbol = (*rule)->symbol;
        if (self->model->input != INPUT_TOKENS || symbol->kind != SYMBOL_TOKEN ||
            self->model->conventions->meaning.reader_resolves_literals) {
            continue;
        }
        choices.count = 0;
        symbol_add_choices(symbol, &choices);
        if (choices.count == 1 && is_text(choices.items[0])) {
            EarleySymbol token = lowering_symbol(self, symbol);
            expression_add_key(choices.items[0], &self->key);
            EarleySymbol *plain = lowering_keyed(self);
            bool takes_last = self->model->conventions->meaning.literal_is_last_token;
            *plain = *plain == EARLEY_NONE || takes_last ? token : *plain;
        }
    }
    self->marks_used = true;
    VECTOR_FREE(&choices);
}

// Quotes a literal from `offset` on: `"ue"` for the third character of `"true"`. A very long rest
// is cut short, or the labels of one literal would take quadratic room.
static const char *quote_rest(Compiled *compiled, const Expression *literal, uint32_t offset) {
    Text text = {0};
    uint32_t end =
        offset == 0 ? literal->text.length : MIN(literal->text.length, offset + LONGEST_REST);
    while (end < literal->text.length && utf8_is_continuation(literal->text.bytes[end])) {
        end++;
    }
    quote_string(&text, literal->text.bytes + offset, end - offset);
    text_add(&text, end < literal->text.length ? "…" : "");
    const char *label = arena_string(&compiled->arena, text.bytes);
    text_free(&text);
    return label;
}

// A leaf is shown as it was written, unless that is in numbers, as ABNF's `%x74.72` is.
static const char *label_of(Lowering *self, const Expression *expression, uint32_t offset) {
    Compiled *compiled = self->compiled;
    if (offset > 0) {
        return quote_rest(compiled, expression, offset);
    }
    const char *written = excerpt_label(&compiled->arena, self->model, expression->span);
    bool is_plain = self->model->input != INPUT_CHARACTERS || strpbrk(written, "\"'");
    if (expression->kind == EXPRESSION_LITERAL && (!is_plain || !written[0])) {
        return quote_rest(compiled, expression, 0);
    }
    return !written[0] && is_text(expression)
               ? arena_format(&compiled->arena, "/%s/", expression->text.bytes)
               : written;
}

// Returns the terminal for `self->key`, and creates it if it is new. `offset` is that of one
// character in a split literal, or EARLEY_NONE for a whole expression.
static EarleySymbol keyed_terminal(Lowering *self, const Expression *expression, uint32_t offset) {
    EarleySymbol *plain = lowering_keyed(self);
    if (*plain == EARLEY_NONE) {
        const char *label = label_of(self, expression, offset == EARLEY_NONE ? 0 : offset);
        *plain = plain_add_symbol(self->compiled, (PlainSymbol){PLAIN_TERMINAL, label, NULL,
                                                                expression, .offset = offset});
    }
    self->compiled->symbols.items[*plain].is_used |= self->marks_used;
    return *plain;
}

EarleySymbol lowering_terminal(Lowering *self, const Expression *expression) {
    if (expression->kind == EXPRESSION_REFERENCE && symbol_is_token(expression->reference.symbol)) {
        return lowering_symbol(self, expression->reference.symbol);
    }
    expression_add_key(expression, &self->key);
    return keyed_terminal(self, expression, EARLEY_NONE);
}

// Where literals are split, each character gets a terminal of its own, so that an error after `tr`
// can say that `"ue"` is expected. The keys of the later characters include the terminal of the
// first, which keeps the `e` of "true" apart from that of "else".
void lower_literal(Lowering *self, const Expression *literal, Slots *slots) {
    if (literal->text.length == 0) {
        return;
    }
    expression_add_key(literal, &self->key);
    bool is_split = splits_literals(self->model);
    EarleySymbol first = keyed_terminal(self, literal, is_split ? 0 : EARLEY_NONE);
    VECTOR_PUSH(slots, (Slot){first, 0, literal});
    for (uint32_t offset = 1; is_split && offset < literal->text.length; offset++) {
        if (!utf8_is_continuation(literal->text.bytes[offset])) {
            text_format(&self->key, "byte %u after %u", offset, first);
            VECTOR_PUSH(slots, (Slot){keyed_terminal(self, literal, offset), offset, literal});
        }
    }
}
