// Compares what the author has declared with what the tables do: an `%expect` with the wrong
// number, precedence that misses its conflict, and a rule that the parser never uses.
#include "engine/support/bits.h"
#include "grammar-syntax/analysis/conflicts/explainer.h"
#include "grammar-syntax/analysis/lints/lints.h"
#include "grammar-syntax/model/excerpt.h"

static bool has_precedence_by_token(const Explainer *self) {
    return self->model->conventions->meaning.precedence == PRECEDENCE_BY_TOKEN &&
           !explainer_is_ll(self);
}

// ---- Rules that are never reduced ---------------------------------------------------------------

static bool is_ever_taken(const LrTables *tables, uint32_t state, const LrReduction *reduction) {
    const LrAutomaton *automaton = &tables->automaton;
    const uint64_t *bits = lr_lookahead_bits(automaton, reduction->lookahead);
    for (size_t bit = 0; bit < automaton->terminals.count; bit++) {
        if (bits_has(bits, bit)) {
            const LrConflict *conflict =
                lr_tables_conflict(tables, state, automaton->terminals.items[bit]);
            if (!conflict || conflict->reason == LR_REFUSED ||
                (conflict->action.kind == LR_REDUCE &&
                 conflict->action.number == reduction->production)) {
                return true;
            }
        }
    }
    return false;
}

void explainer_find_unreduced(Explainer *self) {
    const LrTables *tables = self->tables;
    const LrAutomaton *automaton = &tables->automaton;
    self->is_unreduced = allocate(tables->grammar.productions.count, sizeof *self->is_unreduced);
    if (!self->is_tool || self->model->parser == PARSER_GLR || tables->conflicts.count == 0) {
        return;
    }
    VECTOR_EACH (reduction, &automaton->reductions.all) {
        self->is_unreduced[reduction->production] = true;
    }
    for (uint32_t state = 0; state < automaton->state_count; state++) {
        LR_EACH (reduction, &automaton->reductions, state) {
            if (self->is_unreduced[reduction->production] && tables->is_reachable[state] &&
                is_ever_taken(tables, state, reduction)) {
                self->is_unreduced[reduction->production] = false;
            }
        }
    }
}

// Bison warns of such a rule also where precedence or `%expect` has silenced its conflicts.
static void report_unreduced(Explainer *self, Findings *findings) {
    for (EarleyProduction number = 0; number < self->tables->compiled->written_production_count;
         number++) {
        if (self->is_unreduced[number] && explainer_spend(self, 1, 0)) {
            ConflictSide side = explainer_describe_reduction(self, number);
            Finding *finding = findings_add(
                findings, CODE_LR_CONFLICT, side.place,
                side.part && side.part->kind == EXPRESSION_CODE
                    ? "the action in `%s` never runs, because of how conflicts are settled"
                    : "`%s` is never reduced, because of how conflicts are settled",
                side.item);
            finding->severity = SEVERITY_WARNING;
        }
    }
}

// ---- Precedence ---------------------------------------------------------------------------------

// Whether the symbol is a rule like `sign: '+' | '-'`, with precedence for one of its tokens.
static bool stands_for_operators(const LrTables *tables, EarleySymbol symbol) {
    const LrGrammar *grammar = &tables->grammar;
    bool has_precedence = false;
    GRAPH_EACH (number, &grammar->productions_of, symbol) {
        LrProduction production = grammar->productions.items[*number];
        EarleySymbol first = grammar->next.items[production.first];
        if (production.length != 1 || !grammar->is_terminal[first]) {
            return false;
        }
        has_precedence |= tables->levels.of_symbols[first].precedence > 0;
    }
    return has_precedence;
}

const Symbol *explainer_operator_rule(const Explainer *self, const ConflictMember *member) {
    const LrTables *tables = self->tables;
    EarleyProduction reduced = member->actions.actions[0];
    if (!has_precedence_by_token(self) || member->actions.actions[1] != ACTION_SHIFT ||
        tables->levels.of_productions[reduced] > 0) {
        return NULL;
    }
    LrProduction production = tables->grammar.productions.items[reduced];
    for (uint32_t dot = 0; dot + 1 < production.length; dot++) {
        EarleySymbol symbol = tables->grammar.next.items[production.first + dot];
        if (stands_for_operators(tables, symbol)) {
            return compiled_symbol(tables->compiled, symbol);
        }
    }
    return NULL;
}

void explainer_write_precedence(Explainer *self, const ConflictGroup *group,
                                const ConflictMember *member, Text *message) {
    if (!has_precedence_by_token(self)) {
        return;
    }
    const Levels *levels = &self->tables->levels;
    const ConflictPair *pair = &group->pairs.items[0];
    const Alternative *alternative = pair->sides[0].part ? NULL : pair->sides[0].alternative;
    const Expression *named = alternative ? alternative->precedence_of : NULL;
    uint32_t of_token = levels->of_symbols[member->actions.terminal].precedence;
    uint32_t of_rule = levels->of_productions[member->actions.actions[0]];
    if (group->operator_rule) {
        text_format(message,
                    "\nthe declared precedence has no effect here: the operator is inside `%s`, "
                    "and an alternative takes its precedence only from a token of its own",
                    group->operator_rule->name);
    } else if (group->kind == CONFLICT_REDUCE_REDUCE) {
        text_add(message, named ? "\n`%prec` has no effect here: it never settles a conflict "
                                  "between two reductions"
                                : "");
    } else if (named && of_rule == 0) {
        const char *name = excerpt_label(self->arena, self->model, named->span);
        text_format(message, "\n`%%prec %s` has no effect, since `%s` has no precedence", name,
                    name);
    } else if (of_token > 0 && of_rule > 0) {
        text_format(message, "\n`%%precedence` gives `%s` no associativity, as `%%left` would",
                    pair->token);
    } else if (of_token == 0 && (named || group->is_between_operators)) {
        text_format(message, "\n`%s` has no precedence", pair->token);
    } else if (of_token > 0 && group->cause == CONFLICT_AMBIGUITY) {
        text_format(message,
                    "\nthe precedence of `%s` has no effect here, since the alternative to reduce "
                    "has none; it would take that of its last token, or of a `%%prec`",
                    pair->token);
    }
}

// By level, whether a token or a production of that level takes part in a conflict on a shift.
static Table find_used_levels(const LrTables *tables) {
    Table used = {0};
    VECTOR_EACH (conflict, &tables->conflicts) {
        for (uint32_t index = 0; conflict->has_shift && index < conflict->reduction_count;
             index++) {
            table_add(&used, tables->levels.of_symbols[conflict->terminal].precedence);
            table_add(&used, tables->levels.of_productions[conflict->reductions[index]]);
        }
    }
    return used;
}

// Bison says this only with -Wprecedence, so it is a hint, and only for whoever asks for conflicts.
static void report_unused_levels(Explainer *self, Findings *findings) {
    const LrTables *tables = self->tables;
    Table used = find_used_levels(tables);
    VECTOR_EACH (terminal, &tables->levels.ranked) {
        const PlainSymbol *plain = &tables->compiled->symbols.items[*terminal];
        Span place = plain->symbol ? symbol_place(plain->symbol) : plain->expression->span;
        VECTOR_EACH (entry, &self->model->literal_precedences) {
            if (!plain->symbol && expression_equals(entry->literal, plain->expression)) {
                place = entry->literal->span;
            }
        }
        if (table_add(&used, tables->levels.of_symbols[*terminal].precedence)) {
            Finding *finding =
                findings_add(findings, CODE_LR_CONFLICT, place,
                             "the precedence of `%s` has no effect, since no conflict involves it",
                             plain->label);
            finding->severity = SEVERITY_HINT;
        }
    }
    table_free(&used);
}

// ---- Expectations -------------------------------------------------------------------------------

static void report_expectations(Explainer *self, Findings *findings) {
    VECTOR_EACH (unmet, &self->tables->unmet_expectations) {
        Finding *finding = findings_add(
            findings, CODE_LR_CONFLICT, unmet->annotation->span,
            "%s refuses the grammar: %s has %u %s conflict%s, but %u %s expected",
            self->model->conventions->tool,
            unmet->production == EARLEY_NONE ? "it" : "this alternative", unmet->found,
            unmet->is_reduce_reduce ? "reduce/reduce" : "shift/reduce",
            unmet->found == 1 ? "" : "s", unmet->expected, unmet->expected == 1 ? "is" : "are");
        finding->severity = SEVERITY_ERROR;
    }
}

// `@allow` is applied to the new findings alone, since the groups point to theirs.
void explainer_report_declarations(Explainer *self) {
    Findings *findings = &self->result->findings;
    size_t first = findings->list.count;
    report_expectations(self, findings);
    if (self->model->conventions->meaning.lr_style == LR_STYLE_YACC) {
        report_unreduced(self, findings);
    }
    if (self->request->reports_all && has_precedence_by_token(self)) {
        report_unused_levels(self, findings);
    }
    if (findings->list.count > first) {
        Findings added = {.list = {findings->list.items + first, findings->list.count - first, 0}};
        lint_drop_allowed(self->model, &added);
        findings->list.count = first + added.list.count;
    }
}
