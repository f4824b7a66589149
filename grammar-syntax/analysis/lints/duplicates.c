// Finds rules that are defined twice, and alternatives that are written twice.
#include "grammar-syntax/analysis/lints/lints.h"

typedef struct DuplicateCheck {
    const Linter *linter;
    const Symbol *symbol;
    Interner keys; // Each is the number of a choice, followed by one of its alternatives.
    VECTOR(Span) first_spans; // Where each key was first seen.
    uint32_t choice_count;
    Text key;
} DuplicateCheck;

static void check_alternative(DuplicateCheck *self, uint32_t choice, const Expression *expression,
                              Span span) {
    text_truncate(&self->key, 0);
    text_append(&self->key, (const char *)&choice, sizeof choice);
    expression_add_key(expression, &self->key);
    uint32_t number = interner_add(&self->keys, self->key.bytes, self->key.length);
    if (number == self->first_spans.count) {
        VECTOR_PUSH(&self->first_spans, span);
        return;
    }
    bool is_token = self->symbol->kind != SYMBOL_NONTERMINAL;
    bool is_merged = self->linter->model->conventions->meaning.multiplies_out;
    Finding *finding =
        lint_report(self->linter, CODE_DUPLICATE_ALTERNATIVE, self->symbol, span,
                    "`%s` has this alternative already%s", self->symbol->name,
                    is_token || is_merged ? "" : ", so whatever it matches is ambiguous");
    if (finding) {
        finding->severity = is_token ? SEVERITY_HINT : SEVERITY_WARNING;
        findings_add_note(self->linter->findings, finding, self->first_spans.items[number],
                          "the first is here");
    }
}

static void check_choice(const Expression *expression, void *context) {
    DuplicateCheck *self = context;
    if (expression->kind != EXPRESSION_CHOICE) {
        return;
    }
    uint32_t choice = self->choice_count++;
    for (uint32_t index = 0; index < expression->child_count; index++) {
        check_alternative(self, choice, expression->children[index],
                          expression->children[index]->span);
    }
}

static void report_redefinition(const Linter *self, const Rule *rule, const Rule *first) {
    const Conventions *conventions = self->model->conventions;
    const char *name = rule->symbol->name;
    Finding *finding = conventions->lints.duplicate_rule == SEVERITY_ERROR
                           ? lint_report(self, CODE_DUPLICATE_RULE, rule->symbol, rule->name,
                                         "`%s` is already defined, and %s allows one definition",
                                         name, conventions->tool)
                           : lint_report(self, CODE_DUPLICATE_RULE, rule->symbol, rule->name,
                                         "`%s` is already defined", name);
    if (finding) {
        finding->severity = conventions->lints.duplicate_rule;
        findings_add_note(self->findings, finding, first->name, "the first definition is here");
    }
}

static void check_symbol(DuplicateCheck *self) {
    const Conventions *conventions = self->linter->model->conventions;
    uint32_t outermost = self->choice_count++;
    const Rule *first = NULL;
    for (const Rule *rule = self->symbol->rules; rule; rule = rule->next) {
        if (rule->is_replaced) {
            continue;
        }
        if (first && !rule->extends && conventions->lints.duplicate_rule != SEVERITY_NONE) {
            report_redefinition(self->linter, rule, first);
            continue;
        }
        first = first || rule->extends ? first : rule;
        bool has_several_alternatives = rule->alternative_count > 1 || self->symbol->rules->next;
        for (uint32_t index = 0; has_several_alternatives && index < rule->alternative_count;
             index++) {
            const Alternative *alternative = &rule->alternatives[index];
            check_alternative(self, outermost, alternative->expression, alternative->span);
        }
        rule_walk(rule, check_choice, self);
    }
}

// For example, in Lark:
//
//     start: item ("," | ",")     duplicate-alternative at the second ","
//     item: "a"
//     item: "b"                   duplicate-rule
void lint_duplicates(const Linter *self) {
    DuplicateCheck check = {.linter = self};
    VECTOR_EACH (symbol, &self->model->symbols) {
        check.symbol = *symbol;
        if (self->survey->traits[symbol - self->model->symbols.items].may_have_duplicates) {
            check_symbol(&check);
        }
    }
    interner_free(&check.keys);
    VECTOR_FREE(&check.first_spans);
    text_free(&check.key);
}
