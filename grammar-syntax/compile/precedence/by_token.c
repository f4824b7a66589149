#include "grammar-syntax/compile/precedence/by_token.h"

#include "grammar-syntax/compile/precedence/copies.h"

void apply_token_precedence(Compiled *compiled, const Limits *limits, Findings *findings) {
    Levels levels = levels_new(compiled);
    if (!levels.can_conflict) {
        levels_free(&levels);
        return;
    }
    uint32_t size_limit = limits->grammar_size ? limits->grammar_size : DEFAULT_GRAMMAR_SIZE;
    Automaton automaton;
    if (automaton_build(&automaton, compiled, &levels, size_limit)) {
        Settlement settlement = settle_conflicts(&automaton, &levels);
        add_copies(compiled, &automaton, &settlement);
        settlement_free(&settlement);
    } else {
        findings_add(findings, CODE_LIMIT_EXCEEDED, compiled->model->rules.items[0]->name,
                     "precedence is left out, since the LR states that it needs have more than %u "
                     "items; raise the limit with `--max-grammar-size`, or `limits.grammarSize` in "
                     "earley.json",
                     size_limit);
    }
    automaton_free(&automaton);
    levels_free(&levels);
}
