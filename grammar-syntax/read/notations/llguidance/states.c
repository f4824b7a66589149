// Checks the uses of parametric rules, and finds the states in which each can be reached. The
// compiler makes a copy of the rule for each. Here those are `n` in the states 0, 1 and 2:
//
//     start: n::0
//     n::_: "a" n::incr(_) %if lt(_, 2)
#include "grammar-syntax/model/formula.h"
#include "grammar-syntax/read/notations/llguidance/llguidance.h"

enum {
    RULE_STATE_LIMIT = 5000,
    // A large rule has fewer states, since each is a copy of it.
    VISIT_LIMIT = 200000,
};

typedef struct StateCheck {
    Reader *reader;
    Span use; // The last formula of the rule that reads its state; no source if there is none.
    bool has_formulas;
} StateCheck;

static void note_formulas(StateCheck *self, const Annotation *list) {
    for (; list; list = list->next) {
        self->has_formulas |= list->formula != NULL;
        if (list->formula && list->formula->kind != FORMULA_CONSTANT) {
            self->use = list->span;
        }
    }
}

static void check_expression(const Expression *expression, void *context) {
    StateCheck *self = context;
    note_formulas(self, expression->annotations);
    if (expression->kind != EXPRESSION_REFERENCE || !expression->reference.symbol->rules) {
        return;
    }
    const Symbol *symbol = expression->reference.symbol;
    if (symbol->is_parametric && !reference_formula(expression)) {
        reader_error(self->reader, expression->span,
                     "`%s` is parametric, so it needs a state, as in `%s::0`", symbol->name,
                     symbol->name);
    } else if (!symbol->is_parametric && reference_formula(expression) &&
               !symbol_is_broken(symbol)) {
        reader_error(self->reader, expression->span,
                     "`%s` takes no state; a parametric rule is defined with `::_`", symbol->name);
    }
}

static void check_rule(Reader *reader, Rule *rule) {
    StateCheck check = {.reader = reader};
    reader->rule = rule;
    rule_walk(rule, check_expression, &check);
    for (uint32_t index = 0; index < rule->alternative_count; index++) {
        note_formulas(&check, rule->alternatives[index].annotations);
    }
    const Symbol *symbol = rule->symbol;
    if (symbol->is_parametric && !check.use.source) {
        reader_error(reader, rule->name, "`%s` is parametric, but nothing in it uses its state",
                     symbol->name);
    } else if (!symbol->is_parametric && check.use.source) {
        reader_error(reader, check.use, "this needs a state; define the rule as `%s::_`",
                     symbol->name);
    }
    // These lints do not know states, in each of which a rule has other alternatives.
    if (check.has_formulas) {
        rule->allowed |= CODE_BIT(CODE_DUPLICATE_ALTERNATIVE);
    }
    if (symbol->is_parametric) {
        rule->allowed |= CODE_BIT(CODE_UNPRODUCTIVE_RULE);
    }
    reader->rule = NULL;
}

typedef struct StateSearch {
    Model *model;
    size_t visits;
    const Expression *left_out; // A reference to a state past the limit, or NULL.
} StateSearch;

static void visit(StateSearch *self, const Expression *expression, uint64_t state) {
    self->visits++;
    if (!conditions_hold(expression->annotations, state)) {
        return;
    }
    if (expression->kind == EXPRESSION_REFERENCE && reference_formula(expression)) {
        Interner *states = &self->model->rule_states;
        RuleState next = {expression->reference.symbol->index,
                          formula_evaluate(reference_formula(expression), state)};
        if (states->entries.count < RULE_STATE_LIMIT && self->visits < VISIT_LIMIT) {
            interner_add(states, &next, sizeof next);
        } else if (interner_find(states, &next, sizeof next) == TABLE_MISSING) {
            self->left_out = expression;
        }
    }
    for (uint32_t index = 0; index < expression->child_count; index++) {
        visit(self, expression->children[index], state);
    }
}

static void visit_rule(StateSearch *self, const Rule *rule, uint64_t state) {
    for (uint32_t index = 0; rule && index < rule->alternative_count; index++) {
        if (conditions_hold(rule->alternatives[index].annotations, state)) {
            visit(self, rule->alternatives[index].expression, state);
        }
    }
}

void llguidance_list_states(Reader *reader) {
    Model *model = reader->model;
    StateSearch search = {.model = model};
    VECTOR_EACH (rule, &model->rules) {
        check_rule(reader, *rule);
        if (!(*rule)->symbol->is_parametric) {
            visit_rule(&search, *rule, 0);
            search.visits = 0;
        }
    }
    // The search is breadth first, so short inputs stay within the states that it finds.
    for (size_t index = 0; index < model->rule_states.entries.count; index++) {
        const RuleState *next = model->rule_states.entries.items[index].bytes;
        visit_rule(&search, model->symbols.items[next->symbol]->rules, next->state);
    }
    if (search.left_out) {
        reader_unsupported(reader, search.left_out->span,
                           "the parametric rules have too many states to follow them all, so a "
                           "sample that goes far into them gets no verdict");
    }
}
