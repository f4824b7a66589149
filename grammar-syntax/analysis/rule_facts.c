#include "grammar-syntax/analysis/rule_facts.h"

#include "engine/grammar/grammar.h"
#include "grammar-syntax/compile/plain.h"

// Gives the labels of the marked terminals, and clears the marks.
static const char *const *take_labels(const Compiled *compiled, bool *marks, Arena *arena,
                                      size_t *count) {
    Numbers terminals = {0};
    for (EarleySymbol symbol = 0; symbol < compiled->symbols.count; symbol++) {
        if (marks[symbol]) {
            VECTOR_PUSH(&terminals, symbol);
        }
        marks[symbol] = false;
    }
    const char *const *labels =
        plain_labels(compiled, (EarleySymbols){terminals.items, terminals.count}, arena, count);
    VECTOR_FREE(&terminals);
    return labels;
}

bool rule_facts(const Grammar *grammar, const Symbol *symbol, Arena *arena, RuleFacts *facts) {
    if (!grammar_can_start(grammar, symbol) || symbol_is_token(symbol)) {
        return false;
    }
    const Compiled *compiled = grammar->compiled;
    EarleySymbol plain = compiled->written[symbol->index];
    bool *marks = allocate(compiled->symbols.count, sizeof *marks);
    *facts = (RuleFacts){.can_be_empty = earley_grammar_can_be_empty(compiled->engine, plain)};
    earley_grammar_first(compiled->engine, plain, marks);
    facts->first = take_labels(compiled, marks, arena, &facts->first_count);
    Numbers roots = {0};
    VECTOR_EACH (entry, &grammar->model->entries) {
        if (compiled->written[entry->symbol->index] != EARLEY_NONE) {
            VECTOR_PUSH(&roots, compiled->written[entry->symbol->index]);
        }
    }
    facts->can_end_input =
        grammar_follow(compiled->engine, (EarleySymbols){roots.items, roots.count}, plain, marks);
    VECTOR_FREE(&roots);
    facts->follow = take_labels(compiled, marks, arena, &facts->follow_count);
    free(marks);
    return true;
}
