// Finds rules that derive themselves without reading any text: cycles (A ⇒+ A) and left recursion
// (A ⇒+ A β).
#include "grammar-syntax/analysis/lints/cycles.h"
#include "grammar-syntax/compile/derivations.h"

// A step of left recursion, from a nonterminal to one that it can start with. The step is hidden if
// `dot` is not 0, as that from A to B is in `A: C? B`.
typedef struct LeftStep {
    EarleySymbol from, to;
    EarleyProduction production;
    uint32_t dot;
} LeftStep;

typedef VECTOR(LeftStep) LeftSteps;

// A table maps each step to the first production that hides it, or to NOT_HIDDEN if some production
// does not.
#define NOT_HIDDEN (TABLE_MISSING - 1)

typedef struct HiddenSteps {
    const LeftSteps *steps;
    Table *productions; // It is filled for the first report.
} HiddenSteps;

// Returns an array by written symbol, for the caller to free. The end of the input counts as a
// token here. Only the engine knows what an exception takes away.
static bool *find_empty(const Linter *self) {
    const Compiled *compiled = self->compiled;
    bool has_exceptions = false;
    VECTOR_EACH (symbol, &compiled->symbols) {
        has_exceptions |= symbol->excluded != EARLEY_NONE;
    }
    const EarleyGrammar *engine = has_exceptions ? lint_engine(self) : NULL;
    bool *can_be_empty = find_nullable(compiled);
    for (EarleySymbol symbol = 0; symbol < compiled->written_symbol_count; symbol++) {
        can_be_empty[symbol] = can_be_empty[symbol] && plain_kind(compiled, symbol) != PLAIN_END &&
                               (!engine || earley_grammar_can_be_empty(engine, symbol));
    }
    return can_be_empty;
}

static const char *rule_name(const Linter *self, EarleySymbol symbol) {
    return plain_kind(self->compiled, symbol) == PLAIN_RULE ? compiled_label(self->compiled, symbol)
                                                            : NULL;
}

static void mark_as_refused(const Linter *self, Finding *finding) {
    finding->severity = SEVERITY_ERROR;
    finding->message = arena_format(&self->findings->arena, "%s; %s refuses that", finding->message,
                                    self->model->conventions->tool);
}

static void report_cyclic_rule(const CycleSearch *search, const Numbers *cycle, const char *path) {
    const Linter *self = search->linter;
    const Symbol *symbol = compiled_symbol(self->compiled, cycle->items[0]);
    if (!symbol) {
        return;
    }
    Finding *finding = lint_report(
        self, CODE_CYCLIC_RULE, symbol, symbol_place(symbol),
        "`%s` can derive just itself (%s), so whatever it matches has infinitely many parses",
        symbol->name, path);
    if (finding && self->model->conventions->lints.left_recursion == LEFT_RECURSION_DIRECT_ONLY) {
        mark_as_refused(self, finding);
    }
}

static void report_empty_repeat(const Linter *self, const PlainProduction *loop) {
    const Conventions *conventions = self->model->conventions;
    Finding *finding =
        lint_report(self, CODE_CYCLIC_RULE, compiled_symbol(self->compiled, loop->owner.symbol),
                    self->compiled->symbols.items[loop->left].expression->span,
                    "this repeats something that can be empty, so it has infinitely many parses");
    if (finding && conventions->lints.refuses_empty_repeats) {
        mark_as_refused(self, finding);
    }
}

// A derives just B if it has a production in which everything but B is nullable. This reports the
// cycles of that relation. For example, in Lark:
//
//     start: other | item*    cyclic-rule (start → other → start), and again at `item*`
//     other: start "b"?       cyclic-rule (other → start → other)
//     item: "a"?
static void check_cycles(const Linter *self, const bool *can_be_empty) {
    const Compiled *compiled = self->compiled;
    Edges edges = {0};
    for (EarleyProduction number = 0; number < compiled->written_production_count; number++) {
        const PlainProduction *production = &compiled->productions.items[number];
        const Slot *right = plain_slot(compiled, number, 0);
        size_t non_nullable = 0;
        for (size_t dot = 0; non_nullable <= 1 && dot < production->length; dot++) {
            non_nullable += !can_be_empty[right[dot].symbol];
        }
        for (size_t dot = 0; non_nullable <= 1 && dot < production->length; dot++) {
            EarleySymbol symbol = right[dot].symbol;
            if ((non_nullable == 1 && can_be_empty[symbol]) || plain_is_token(compiled, symbol)) {
                continue;
            }
            if (symbol == production->left && plain_kind(compiled, symbol) == PLAIN_HELPER) {
                report_empty_repeat(self, production);
            } else {
                VECTOR_PUSH(&edges, (Edge){production->left, symbol});
            }
        }
    }
    report_cycles(
        &(CycleSearch){self, compiled->written_symbol_count, rule_name, report_cyclic_rule, NULL},
        &edges);
}

static const Table *hiding_productions_of(const HiddenSteps *self) {
    if (self->productions->count == 0) {
        VECTOR_EACH (step, self->steps) {
            uint32_t *hiding = table_place(self->productions, table_pair(step->from, step->to));
            *hiding = step->dot == 0             ? NOT_HIDDEN
                      : *hiding == TABLE_MISSING ? step->production
                                                 : *hiding;
        }
    }
    return self->productions;
}

// Adds a note at the first nullable symbol that hides a step of the cycle.
static void note_nullable_prefix(const Linter *self, Finding *finding, const Numbers *cycle,
                                 const Table *hiding_productions) {
    for (size_t index = 0; finding && index < cycle->count; index++) {
        uint64_t step = table_pair(cycle->items[index], cycle->items[(index + 1) % cycle->count]);
        uint32_t production = table_get(hiding_productions, step);
        if (production != TABLE_MISSING && production != NOT_HIDDEN) {
            findings_add_note(self->findings, finding,
                              plain_slot(self->compiled, production, 0)->expression->span,
                              "this can be empty, so what follows it can come first");
            return;
        }
    }
}

static void report_left_recursion(const CycleSearch *search, const Numbers *cycle,
                                  const char *path) {
    const Linter *self = search->linter;
    const Conventions *conventions = self->model->conventions;
    const Symbol *symbol = compiled_symbol(self->compiled, cycle->items[0]);
    if (!symbol) {
        return;
    }
    Finding *finding = lint_report(
        self, CODE_LEFT_RECURSION, symbol, symbol_place(symbol),
        conventions->lints.left_recursion == LEFT_RECURSION_REFUSED
            ? "`%s` can start with itself (%s), and %s refuses left recursion"
            : "`%s` can start with itself (%s), and %s allows that only where an alternative "
              "starts with its own rule's bare name",
        symbol->name, path, conventions->tool);
    note_nullable_prefix(self, finding, cycle, hiding_productions_of(search->context));
}

// Whether the production may start with its own left side. A repeat is compiled to a left-recursive
// helper, which the user did not write.
static bool may_start_with_itself(const Compiled *compiled, const PlainProduction *production) {
    const Alternative *alternative = production->owner.alternative;
    return plain_kind(compiled, production->left) == PLAIN_HELPER ||
           (alternative && alternative->has_left_operand);
}

static LeftSteps find_left_steps(const Compiled *compiled, const bool *can_be_empty) {
    LeftSteps steps = {0};
    for (EarleyProduction number = 0; number < compiled->written_production_count; number++) {
        const PlainProduction *production = &compiled->productions.items[number];
        bool is_at_start = true;
        for (uint32_t dot = 0; is_at_start && dot < production->length; dot++) {
            EarleySymbol symbol = plain_slot(compiled, number, dot)->symbol;
            bool is_allowed = dot == 0 && symbol == production->left &&
                              may_start_with_itself(compiled, production);
            if (!is_allowed && !plain_is_token(compiled, symbol)) {
                VECTOR_PUSH(&steps, (LeftStep){production->left, symbol, number, dot});
            }
            is_at_start = can_be_empty[symbol];
        }
    }
    return steps;
}

// Reports left recursion where the notation's tool refuses it. For example, in GBNF:
//
//     root ::= root "a" | "a"     left-recursion (root → root)
//
// ANTLR allows that direct form, but not recursion through another rule or after a nullable symbol.
static void check_left_recursion(const Linter *self, const bool *can_be_empty) {
    LeftSteps steps = find_left_steps(self->compiled, can_be_empty);
    Edges edges = {0};
    VECTOR_EACH (step, &steps) {
        VECTOR_PUSH(&edges, (Edge){step->from, step->to});
    }
    Table hiding_productions = {0};
    report_cycles(&(CycleSearch){self, self->compiled->written_symbol_count, rule_name,
                                 report_left_recursion,
                                 &(HiddenSteps){&steps, &hiding_productions}},
                  &edges);
    table_free(&hiding_productions);
    VECTOR_FREE(&steps);
}

void lint_recursion(const Linter *self) {
    bool *can_be_empty = find_empty(self);
    check_cycles(self, can_be_empty);
    if (self->model->conventions->lints.left_recursion != LEFT_RECURSION_ALLOWED) {
        check_left_recursion(self, can_be_empty);
    }
    free(can_be_empty);
}
