// FIRST and FOLLOW of one symbol, each as a walk over the grammar.
#include "engine/grammar/grammar.h"

// From each symbol to those in its productions; with `only_first`, to those that may start them.
static Graph parts_graph(const EarleyGrammar *self, bool only_first) {
    const Graph *uses = only_first ? &self->corners : &self->uses;
    Edges edges = {0};
    for (EarleySymbol symbol = 0; symbol < self->symbols.count; symbol++) {
        GRAPH_EACH (use, uses, symbol) {
            VECTOR_PUSH(&edges, (Edge){dotted_left(self, *use), symbol});
        }
    }
    return graph_from_edges(self->symbols.count, &edges);
}

static void keep_terminals(const EarleyGrammar *self, const bool *marks, bool *terminals) {
    for (EarleySymbol symbol = 0; symbol < self->user_symbol_count; symbol++) {
        terminals[symbol] |= marks[symbol] && self->symbols.items[symbol].is_terminal;
    }
}

void earley_grammar_first(const EarleyGrammar *self, EarleySymbol symbol, bool *terminals) {
    Graph starts = parts_graph(self, true);
    bool *marks = allocate(self->symbols.count, sizeof *marks);
    graph_mark(&starts, symbol, marks);
    keep_terminals(self, marks, terminals);
    free(marks);
    graph_free(&starts);
}

// What follows a symbol is what starts the rest of a production that uses it and, where that rest
// can be empty, what follows the production's left side.
bool grammar_follow(const EarleyGrammar *self, EarleySymbols roots, EarleySymbol symbol,
                    bool *terminals) {
    Graph parts = parts_graph(self, false);
    Graph starts = parts_graph(self, true);
    bool *is_reachable = allocate(self->symbols.count, sizeof(bool));
    bool *may_end_in_it = allocate(self->symbols.count, sizeof(bool));
    bool *follows = allocate(self->symbols.count, sizeof(bool));
    bool *is_passed = allocate(self->next.count, sizeof(bool)); // By dotted rule.
    for (size_t index = 0; index < roots.count; index++) {
        graph_mark(&parts, roots.items[index], is_reachable);
    }

    Numbers pending = {0};
    VECTOR_PUSH(&pending, symbol);
    may_end_in_it[symbol] = true;
    while (pending.count > 0) {
        EarleySymbol inner = VECTOR_POP(&pending);
        GRAPH_EACH (use, &self->uses, inner) {
            EarleySymbol left = dotted_left(self, *use);
            bool goes_on = is_reachable[left];
            for (Dotted at = *use + 1; goes_on && self->next.items[at] != EARLEY_NONE; at++) {
                graph_mark(&starts, self->next.items[at], follows);
                goes_on = !is_passed[at] && earley_grammar_can_be_empty(self, self->next.items[at]);
                is_passed[at] = true;
            }
            if (goes_on && !may_end_in_it[left]) {
                may_end_in_it[left] = true;
                VECTOR_PUSH(&pending, left);
            }
        }
    }
    keep_terminals(self, follows, terminals);
    bool may_end = false;
    for (size_t index = 0; index < roots.count; index++) {
        may_end |= may_end_in_it[roots.items[index]];
    }

    VECTOR_FREE(&pending);
    free(is_reachable);
    free(may_end_in_it);
    free(follows);
    free(is_passed);
    graph_free(&parts);
    graph_free(&starts);
    return may_end;
}

bool earley_grammar_follow(const EarleyGrammar *self, EarleySymbol start, EarleySymbol symbol,
                           bool *terminals) {
    return grammar_follow(self, (EarleySymbols){&start, 1}, symbol, terminals);
}
