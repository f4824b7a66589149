#include "grammar-syntax/compile/precedence/by_token.h"

#include "grammar-syntax/compile/precedence/copies.h"

bool apply_token_precedence(Compiled *compiled, const Limits *limits, Findings *findings) {
    Levels levels = levels_new(compiled);
    if (!levels.can_conflict) {
        levels_free(&levels);
        return true;
    }
    uint32_t size_limit = limits_grammar_size(limits);
    PrecedenceAutomaton automaton;
    bool is_whole = precedence_automaton_build(&automaton, compiled, &levels, limits);
    bool is_cancelled = !is_whole && automaton.budget.status == EARLEY_CANCELLED;
    if (is_whole) {
        Resolution resolution = resolve_conflicts(&automaton.lr, &levels);
        is_whole = add_copies(compiled, &automaton.lr, &resolution, size_limit);
        resolution_free(&resolution);
    }
    if (!is_whole && !is_cancelled) {
        report_grammar_size(findings, compiled->model->rules.items[0]->name, "precedence",
                            size_limit);
    }
    precedence_automaton_free(&automaton);
    levels_free(&levels);
    return !is_cancelled;
}
