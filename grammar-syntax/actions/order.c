// Where the place of an item in its alternative means more than the rule's language shows.
#include "grammar-syntax/actions/drafter.h"

typedef struct PrecedenceSearch {
    const Model *model;
    bool is_found;
} PrecedenceSearch;

bool token_has_precedence(const Model *model, const Expression *token) {
    VECTOR_EACH (known, &model->literal_precedences) {
        if (expression_equals(known->literal, token)) {
            return true;
        }
    }
    return token->kind == EXPRESSION_REFERENCE && token->reference.symbol->precedence > 0;
}

static void note_precedence(const Expression *expression, void *context) {
    PrecedenceSearch *search = context;
    search->is_found |= token_has_precedence(search->model, expression);
}

static bool has_token_precedence(const Model *model, const Alternative *alternative) {
    PrecedenceSearch search = {model, alternative->precedence_of};
    expression_walk(alternative->expression, note_precedence, &search);
    return search.is_found;
}

static bool is_left_recursive(const Rule *rule) {
    for (uint32_t index = 0; index < rule->alternative_count; index++) {
        const Expression *first = rule->alternatives[index].expression;
        first = first->kind == EXPRESSION_SEQUENCE ? first->children[0] : first;
        if (first->kind == EXPRESSION_REFERENCE && first->reference.symbol == rule->symbol) {
            return true;
        }
    }
    return false;
}

static bool names_rule(const Drafter *self, Run run, const Rule *rule) {
    RUN_EACH (piece, run) {
        if (span_equals(piece_span(&self->pieces, piece), rule->name)) {
            return true;
        }
    }
    return false;
}

static bool has_code(Run run) {
    RUN_EACH (piece, run) {
        if (piece->is_code) {
            return true;
        }
    }
    return false;
}

bool is_order_bound(const Drafter *self, const Rule *rule, Span span, Run moved) {
    PrecedenceStyle style = self->model->conventions->precedence;
    if (style == PRECEDENCE_BY_ORDER && is_left_recursive(rule) && names_rule(self, moved, rule)) {
        return true;
    }
    // Code in a rule's head or after its end may speak of any of its items.
    Run whole = pieces_within(&self->pieces, rule->span);
    Run body = pieces_of_body(&self->pieces, rule);
    bool is_bound =
        has_code((Run){whole.first, body.first}) || has_code((Run){body.end, whole.end});
    for (uint32_t index = 0; index < rule->alternative_count; index++) {
        const Alternative *alternative = &rule->alternatives[index];
        if (alternative->span.start < span.end && span.start < alternative->span.end) {
            is_bound |= has_code(pieces_within(&self->pieces, alternative->span));
            is_bound |=
                style == PRECEDENCE_BY_TOKEN && has_token_precedence(self->model, alternative);
        }
    }
    return is_bound;
}

bool is_token_bound(const Drafter *self, const Rule *rule, Run inside, Run replaced) {
    const Conventions *conventions = self->model->conventions;
    if (rule->symbol->kind == SYMBOL_NONTERMINAL) {
        return false;
    }
    RUN_EACH (piece, inside) {
        bool is_among_others = piece->role == ROLE_BAR && inside.first == replaced.first &&
                               piece->depth == inside.first->depth;
        bool may_leak =
            piece->kind == LEXEME_PATTERN && span_has_any_of(piece_span(&self->pieces, piece), "|");
        if ((is_among_others && conventions->sorts_token_alternatives) ||
            (may_leak && conventions->pastes_patterns)) {
            return true;
        }
    }
    return false;
}
