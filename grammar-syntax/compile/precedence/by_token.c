#include "grammar-syntax/compile/precedence/by_token.h"

#include "grammar-syntax/compile/precedence/copies.h"

static void report_limit(const PrecedenceAutomaton *automaton, Span place, Findings *findings) {
    const Budget *budget = &automaton->budget;
    size_t size_limit = automaton->lr.options.item_limit;
    if (!budget_is_spent(budget) || automaton->lr.item_count > size_limit) {
        report_grammar_size(findings, place, "precedence", size_limit);
    } else {
        findings_add(
            findings, CODE_LIMIT_EXCEEDED, place, "the precedence was not applied: %s",
            limit_message(&findings->arena, budget->status, &(Limits){.engine = budget->limits}));
    }
}

bool apply_token_precedence(Compiled *compiled, const Limits *limits, Findings *findings) {
    Levels levels = levels_new(compiled);
    if (!levels.can_conflict) {
        levels_free(&levels);
        return true;
    }
    uint32_t size_limit = limits_grammar_size(limits);
    PrecedenceAutomaton automaton;
    bool is_whole = precedence_automaton_build(&automaton, compiled, &levels, limits);
    if (is_whole) {
        Resolution resolution = resolve_conflicts(&automaton.lr, &levels);
        is_whole = add_copies(compiled, &automaton.lr, &resolution, size_limit);
        resolution_free(&resolution);
    }
    bool is_cancelled = automaton.budget.status == EARLEY_CANCELLED;
    if (!is_whole && !is_cancelled) {
        report_limit(&automaton, compiled->model->rules.items[0]->name, findings);
    }
    precedence_automaton_free(&automaton);
    levels_free(&levels);
    return !is_cancelled;
}
