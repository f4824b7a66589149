#include "grammar-syntax/analysis/lints/survey.h"

typedef struct Surveyor {
    const Rule *rule;
    SymbolTraits *traits; // Of that rule's symbol.
    Edges references;
    VECTOR(uint64_t) choices; // A stack of the hashes of the choices that are still to be compared.
    Table seen;
    bool has_weights;
} Surveyor;

static uint64_t mix(uint64_t hash, uint64_t value) {
    hash = (hash ^ value) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ hash >> 32;
}

static void add_reference(Surveyor *self, const Symbol *symbol) {
    if (!self->rule->is_replaced) {
        VECTOR_PUSH(&self->references, (Edge){self->rule->symbol->index, symbol->index});
    }
}

// Takes the hashes from `first` on off the stack, and notes whether two of them are the same.
static void compare_choices(Surveyor *self, size_t first) {
    table_clear(&self->seen);
    for (size_t index = first; index < self->choices.count; index++) {
        self->traits->may_have_duplicates |= !table_add(&self->seen, self->choices.items[index]);
    }
    self->choices.count = first;
}

// Returns a hash, which is the same for two expressions if expression_equals() holds for them.
static uint64_t visit(Surveyor *self, const Expression *expression) {
    ExpressionKind kind = expression->kind;
    uint64_t hash = kind;
    if (kind == EXPRESSION_REFERENCE) {
        add_reference(self, expression->reference.symbol);
        self->traits->has_call |= expression->child_count > 0;
        hash = mix(hash, (uintptr_t)expression->reference.symbol);
    } else if (kind == EXPRESSION_LITERAL || kind == EXPRESSION_PATTERN) {
        self->traits->has_pattern |= kind == EXPRESSION_PATTERN;
        for (uint32_t index = 0; index < expression->text.length; index++) {
            hash = hash * 31 + (uint8_t)expression->text.bytes[index];
        }
    } else if (kind == EXPRESSION_CLASS && expression->characters.range_count > 0) {
        hash = mix(hash, expression->characters.ranges[0].first);
    } else if (kind == EXPRESSION_REPEAT) {
        hash = mix(hash, table_pair(expression->repeat.least, expression->repeat.most));
    }
    size_t first = self->choices.count;
    for (uint32_t index = 0; index < expression->child_count; index++) {
        uint64_t child = visit(self, expression->children[index]);
        hash = mix(hash, child);
        if (kind == EXPRESSION_CHOICE) {
            VECTOR_PUSH(&self->choices, child);
        }
    }
    if (kind == EXPRESSION_CHOICE) {
        compare_choices(self, first);
    }
    return hash;
}

static bool is_one_literal(const Rule *rule) {
    const Symbol *symbol = rule->symbol;
    const Expression *only = rule->alternative_count == 1 ? rule->alternatives[0].expression : NULL;
    return only && only->kind == EXPRESSION_LITERAL && only->text.length > 0 &&
           !rule->is_replaced && symbol->rules == symbol->last_rule && !symbol->token_override &&
           !symbol->spelling;
}

// This visits what rule_walk() does, in the same order.
static void visit_rule(Surveyor *self) {
    const Rule *rule = self->rule;
    self->traits->is_one_literal = is_one_literal(rule);
    self->traits->may_have_duplicates |= rule->next != NULL;
    for (uint32_t index = 0; index < rule->alternative_count; index++) {
        const Alternative *alternative = &rule->alternatives[index];
        uint64_t hash = visit(self, alternative->expression);
        VECTOR_PUSH(&self->choices, hash);
        self->has_weights |= alternative->has_weight;
        if (alternative->precedence_of) {
            visit(self, alternative->precedence_of);
        }
    }
    compare_choices(self, 0);
    if (rule->lookahead) {
        visit(self, rule->lookahead);
    }
    for (uint32_t index = 0; index < rule->unparsed_count; index++) {
        add_reference(self, rule->unparsed_references[index]);
    }
}

Survey survey_new(const Model *model) {
    SymbolTraits *traits = allocate(model->symbols.count, sizeof *traits);
    Surveyor self = {0};
    VECTOR_EACH (rule, &model->rules) {
        self.rule = *rule;
        self.traits = &traits[(*rule)->symbol->index];
        visit_rule(&self);
    }
    VECTOR_FREE(&self.choices);
    table_free(&self.seen);
    return (Survey){graph_from_edges(model->symbols.count, &self.references), traits,
                    self.has_weights};
}

void survey_free(Survey *self) {
    graph_free(&self->references);
    free(self->traits);
}
