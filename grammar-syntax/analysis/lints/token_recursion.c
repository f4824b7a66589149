// Finds left recursion, and repeats of what can be empty, in the rules of tokens. This applies
// where the tool's lexer runs token rules as its parser runs the others, and so refuses the same
// things.
#include "grammar-syntax/analysis/lints/cycles.h"

typedef struct TokenCheck {
    const Linter *linter;
    bool *is_nullable; // By symbol index.
    const Symbol *symbol;
    Edges starts; // From a token to one that it can start with.
} TokenCheck;

static bool is_checked(const Linter *linter, const Rule *rule) {
    return rule->symbol->kind != SYMBOL_NONTERMINAL &&
           !linter->survey->traits[rule->symbol->index].is_one_literal && !rule->is_replaced &&
           !rule->is_broken;
}

static bool can_be_empty(const TokenCheck *self, const Expression *expression) {
    bool is_choice = expression->kind == EXPRESSION_CHOICE;
    switch (expression->kind) {
    case EXPRESSION_REFERENCE:
        return self->is_nullable[expression->reference.symbol->index];
    case EXPRESSION_REPEAT:
        return expression->repeat.least == 0 || can_be_empty(self, expression->children[0]);
    case EXPRESSION_SEQUENCE:
    case EXPRESSION_CHOICE:
        for (uint32_t index = 0; index < expression->child_count; index++) {
            if (can_be_empty(self, expression->children[index]) == is_choice) {
                return is_choice;
            }
        }
        return !is_choice;
    default:
        return expression->kind == EXPRESSION_EMPTY || expression->kind == EXPRESSION_CODE;
    }
}

// A rule is looked at again each time that a token which it uses turns out to be nullable.
static void find_nullable_tokens(TokenCheck *self) {
    const Model *model = self->linter->model;
    Edges edges = {0};
    Numbers pending = {0};
    VECTOR_EACH (rule, &model->rules) {
        if (is_checked(self->linter, *rule)) {
            VECTOR_PUSH(&pending, rule - model->rules.items);
            GRAPH_EACH (used, &self->linter->survey->references, (*rule)->symbol->index) {
                VECTOR_PUSH(&edges, (Edge){*used, VECTOR_LAST(&pending)});
            }
        }
    }
    Graph users = graph_from_edges(model->symbols.count, &edges);
    while (pending.count > 0) {
        const Rule *rule = model->rules.items[VECTOR_POP(&pending)];
        bool *is_nullable = &self->is_nullable[rule->symbol->index];
        for (uint32_t index = 0; !*is_nullable && index < rule->alternative_count; index++) {
            if (can_be_empty(self, rule->alternatives[index].expression)) {
                *is_nullable = true;
                GRAPH_EACH (user, &users, rule->symbol->index) {
                    VECTOR_PUSH(&pending, *user);
                }
            }
        }
    }
    graph_free(&users);
    VECTOR_FREE(&pending);
}

static void check_repeat(const Expression *expression, void *context) {
    const TokenCheck *self = context;
    if (expression->kind != EXPRESSION_REPEAT || expression->repeat.most != UNBOUNDED ||
        !can_be_empty(self, expression->children[0])) {
        return;
    }
    Finding *finding = lint_report(self->linter, CODE_CYCLIC_RULE, self->symbol, expression->span,
                                   "this repeats something that can be empty; %s refuses that",
                                   self->linter->model->conventions->tool);
    if (finding) {
        finding->severity = SEVERITY_ERROR;
    }
}

static void add_starts(TokenCheck *self, const Expression *expression) {
    if (expression->kind == EXPRESSION_REFERENCE) {
        VECTOR_PUSH(&self->starts,
                    (Edge){self->symbol->index, expression->reference.symbol->index});
    }
    for (uint32_t index = 0; index < expression->child_count; index++) {
        add_starts(self, expression->children[index]);
        if (expression->kind == EXPRESSION_SEQUENCE &&
            !can_be_empty(self, expression->children[index])) {
            break;
        }
    }
}

static const char *token_name(const Linter *linter, uint32_t index) {
    return linter->model->symbols.items[index]->name;
}

static void report_left_recursion(const CycleSearch *search, const Numbers *cycle,
                                  const char *path) {
    const Model *model = search->linter->model;
    const Symbol *symbol = model->symbols.items[cycle->items[0]];
    lint_report(
        search->linter, CODE_LEFT_RECURSION, symbol, symbol_place(symbol),
        "`%s` can start with itself (%s), and %s refuses that in a lexer rule; use `+` or `*`",
        symbol->name, path, model->conventions->tool);
}

// For example, in ANTLR:
//
//     NUMBER: NUMBER [0-9] | [0-9];       left-recursion
//     WORD: 'w' ([a-z]?)*;                cyclic-rule
void lint_token_recursion(const Linter *self) {
    const Model *model = self->model;
    if (!model->conventions->meaning.tokens_can_recurse ||
        model->conventions->lints.left_recursion == LEFT_RECURSION_ALLOWED) {
        return;
    }
    TokenCheck check = {self, .is_nullable = allocate(model->symbols.count, sizeof(bool))};
    find_nullable_tokens(&check);
    VECTOR_EACH (entry, &model->rules) {
        const Rule *rule = *entry;
        check.symbol = rule->symbol;
        for (uint32_t index = 0; is_checked(self, rule) && index < rule->alternative_count;
             index++) {
            expression_walk(rule->alternatives[index].expression, check_repeat, &check);
            add_starts(&check, rule->alternatives[index].expression);
        }
    }
    report_cycles(
        &(CycleSearch){self, model->symbols.count, token_name, report_left_recursion, NULL},
        &check.starts);
    free(check.is_nullable);
}
