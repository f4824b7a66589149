// Finds uses of names that are undefined, of the wrong kind, or given the wrong number of
// arguments.
#include "grammar-syntax/analysis/lints/lints.h"
#include "grammar-syntax/model/lookup.h"
#include "grammar-syntax/model/references.h"

enum {
    // Each suggestion compares all names. If more than this are undefined, typos are not the cause.
    MOST_SUGGESTIONS = 200,
};

typedef struct NameCheck {
    const Linter *linter;
    const Rule *rule; // The rule being checked, or NULL in a declaration of ignored text.
    const Expression
        *call;         // The last macro call. Its arguments may name macros without calling them.
    Table suggestions; // From a symbol's index to that of the nearest name, or to itself.
    bool *reachable;   // By the index of a symbol, or NULL until it is needed.
} NameCheck;

static const Symbol *suggestion_for(NameCheck *self, const Symbol *symbol) {
    const Model *model = self->linter->model;
    uint32_t *index = table_place(&self->suggestions, symbol->index);
    if (*index == TABLE_MISSING) {
        const Symbol *nearest =
            self->suggestions.count <= MOST_SUGGESTIONS ? model_nearest(model, symbol->name) : NULL;
        *index = (nearest ? nearest : symbol)->index;
    }
    return *index == symbol->index ? NULL : model->symbols.items[*index];
}

static bool is_in_parser_rule(const NameCheck *self) {
    return self->rule && self->rule->symbol->kind == SYMBOL_NONTERMINAL;
}

static void report_undefined(NameCheck *self, const Symbol *symbol, Span name) {
    const Conventions *conventions = self->linter->model->conventions;
    Findings *findings = self->linter->findings;
    bool is_token = symbol_is_token(symbol);
    bool is_implicit =
        is_token && conventions->lints.has_implicit_tokens && is_in_parser_rule(self);
    FindingCode code = is_implicit ? CODE_IMPLICIT_TOKEN
                       : is_token  ? CODE_UNDEFINED_TERMINAL
                                   : CODE_UNDEFINED_NONTERMINAL;
    Finding *finding = lint_report(self->linter, code, symbol, name, "`%s` %s", symbol->name,
                                   is_implicit ? "has no lexer rule, so no input gives this token"
                                               : "is not defined");
    const Symbol *nearest = finding ? suggestion_for(self, symbol) : NULL;
    const char *meant = nearest && !symbol->meant ? nearest->name : symbol->meant;
    if (finding && meant) {
        finding->message =
            arena_format(&findings->arena, "%s; did you mean `%s`?", finding->message, meant);
        findings_add_fix(findings, finding, arena_format(&findings->arena, "Use `%s`", meant), name,
                         meant);
    }
}

static bool is_argument(const NameCheck *self, const Expression *reference) {
    return self->call &&
           span_touches(self->call->span, reference->span.source, reference->span.start);
}

// Lark drops an unused rule before it would notice a template without arguments in it.
static bool is_dropped_unseen(NameCheck *self) {
    const Linter *linter = self->linter;
    if (!self->rule || !linter->model->conventions->meaning.multiplies_out) {
        return false;
    }
    if (!self->reachable) {
        self->reachable = references_reachable(linter->model, &linter->survey->references);
    }
    return !self->reachable[self->rule->symbol->index];
}

static void check_arguments(NameCheck *self, const Expression *reference) {
    const Symbol *symbol = reference->reference.symbol;
    for (const Rule *rule = symbol->rules; rule; rule = rule->next) {
        if (rule->parameter_count == reference->child_count && !rule->is_replaced) {
            return;
        }
    }
    uint32_t wanted = symbol->rules ? symbol->last_rule->parameter_count : 0;
    if (wanted != reference->child_count &&
        (reference->child_count > 0 || !is_argument(self, reference))) {
        Finding *finding = lint_report(self->linter, CODE_SYNTAX_ERROR, symbol, reference->span,
                                       "`%s` takes %u argument%s, and has %u here", symbol->name,
                                       wanted, wanted == 1 ? "" : "s", reference->child_count);
        if (finding && reference->child_count == 0 && is_dropped_unseen(self)) {
            finding->severity = SEVERITY_WARNING;
        }
    }
}

static void check_kind(const NameCheck *self, const Symbol *symbol, Span name) {
    if (symbol->kind == SYMBOL_FRAGMENT && is_in_parser_rule(self)) {
        lint_report(self->linter, CODE_IMPLICIT_TOKEN, symbol, name,
                    "`%s` is a fragment, so no input gives it as a token", symbol->name);
    } else if (!symbol_is_token(symbol) && self->rule && !is_in_parser_rule(self)) {
        lint_report(self->linter, CODE_SYNTAX_ERROR, symbol, name,
                    "`%s` is a rule, and the terminal `%s` may be built only from other terminals",
                    symbol->name, self->rule->symbol->name);
    }
}

static void check_reference(const Expression *expression, void *context) {
    NameCheck *self = context;
    if (expression->kind != EXPRESSION_REFERENCE) {
        return;
    }
    const Symbol *symbol = expression->reference.symbol;
    if (!symbol_is_defined(symbol)) {
        report_undefined(self, symbol, expression->reference.name);
        return;
    }
    check_kind(self, symbol, expression->reference.name);
    check_arguments(self, expression);
    if (expression->child_count > 0 && !is_argument(self, expression)) {
        self->call = expression;
    }
}

// The rules in which a name may stand without arguments, as a set of bits.
enum {
    IN_PARSER_RULES = 1,
    IN_TOKENS = 2,
};

static uint8_t places_for(const Symbol *symbol) {
    if (!symbol_is_defined(symbol) || (symbol->rules && symbol->last_rule->parameter_count > 0)) {
        return 0;
    }
    return (symbol->kind != SYMBOL_FRAGMENT ? IN_PARSER_RULES : 0) |
           (symbol_is_token(symbol) ? IN_TOKENS : 0);
}

// Returns an array by the index of a symbol, for the caller to free. It marks those in whose rules
// check_reference() may find something, which are few.
static bool *find_doubtful(const Linter *self) {
    const Model *model = self->model;
    uint8_t *places = allocate(model->symbols.count, sizeof *places);
    VECTOR_EACH (symbol, &model->symbols) {
        places[(*symbol)->index] = places_for(*symbol);
    }
    bool *is_doubtful = allocate(model->symbols.count, sizeof *is_doubtful);
    for (uint32_t user = 0; user < model->symbols.count; user++) {
        is_doubtful[user] = self->survey->traits[user].has_call;
        GRAPH_EACH (used, &self->survey->references, user) {
            bool is_rule = model->symbols.items[user]->kind == SYMBOL_NONTERMINAL;
            is_doubtful[user] |= !(places[*used] & (is_rule ? IN_PARSER_RULES : IN_TOKENS));
        }
    }
    free(places);
    return is_doubtful;
}

// For example, in Lark:
//
//     start: itme NUMBER      undefined-nonterminal (did you mean `item`?), undefined-terminal
//     item: "a"
void lint_names(const Linter *self) {
    NameCheck check = {.linter = self};
    VECTOR_EACH (ignored, &self->model->ignored) {
        expression_walk(*ignored, check_reference, &check);
    }
    bool *is_doubtful = find_doubtful(self);
    VECTOR_EACH (rule, &self->model->rules) {
        check.rule = *rule;
        if (is_doubtful[(*rule)->symbol->index] && !(*rule)->is_broken && !(*rule)->is_replaced) {
            rule_walk(*rule, check_reference, &check);
        }
    }
    free(is_doubtful);
    table_free(&check.suggestions);
    free(check.reachable);
}
