#include "engine/recognizer/lookahead.h"

#include "engine/grammar/nullability.h"

void lookaheads_init(Lookaheads *self, const EarleyGrammar *grammar, Optimizations optimizations) {
    *self = (Lookaheads){.grammar = grammar, .optimizations = optimizations};
    terminal_sets_init(&self->sets);
    Numbers terminals = {0};
    for (EarleySymbol symbol = 0; symbol <= grammar->end; symbol++) {
        if (grammar->symbols.items[symbol].is_terminal) {
            VECTOR_PUSH(&terminals, symbol);
        }
    }
    self->any_token = terminal_sets_add(&self->sets, terminals.items, terminals.count - 1);
    self->anything = terminal_sets_add(&self->sets, terminals.items, terminals.count);
    VECTOR_FREE(&terminals);
}

void lookaheads_free(Lookaheads *self) {
    VECTOR_EACH (lookahead, &self->built) {
        if (*lookahead) {
            table_free(&(*lookahead)->moves);
            free(*lookahead);
        }
    }
    VECTOR_FREE(&self->built);
    interner_free(&self->variants);
    terminal_sets_free(&self->sets);
}

// Viability is propagated backwards from the terminals: to the nonterminals that can start with
// one, then to the dotted rules before those symbols, and then to the ends of the productions of
// any symbol that comes just before a viable dotted rule.
typedef struct ViabilitySearch {
    const EarleyGrammar *grammar;
    Lookahead *lookahead;
    bool *starts, *precedes; // By symbol: it can start with a terminal, or come before one.
    Numbers starters, predecessors;
} ViabilitySearch;

// Makes a dotted rule viable, and also those before it that reach it by skipping nullable symbols.
static void give_action(ViabilitySearch *self, Dotted dotted, uint8_t action) {
    const EarleyGrammar *grammar = self->grammar;
    uint8_t *actions = self->lookahead->actions;
    for (Dotted first = dotted_production(grammar, dotted)->first;; dotted--) {
        bool was_viable = actions[dotted] != 0;
        actions[dotted] |= action;
        if (was_viable || dotted == first) {
            return;
        }
        EarleySymbol before = grammar->next.items[dotted - 1];
        if (!self->precedes[before]) {
            self->precedes[before] = true;
            VECTOR_PUSH(&self->predecessors, before);
        }
        EmptyWays ways = self->lookahead->nullability[before].ways;
        if (ways == NOT_NULLABLE) {
            return;
        }
        action = ways == NULLABLE_ONCE ? ACTION_SKIP : ACTION_SKIP | ACTION_AMBIGUOUS;
    }
}

static void propagate_start(ViabilitySearch *self, EarleySymbol symbol) {
    const EarleyGrammar *grammar = self->grammar;
    uint8_t action = grammar->symbols.items[symbol].is_terminal ? ACTION_SCAN : ACTION_WAIT;
    GRAPH_EACH (use, &grammar->uses, symbol) {
        give_action(self, *use, action);
    }
    GRAPH_EACH (corner, &grammar->corners, symbol) {
        EarleySymbol left = dotted_left(grammar, *corner);
        if (!self->starts[left] &&
            nullability_of_prefix(self->lookahead->nullability, grammar, *corner) != NOT_NULLABLE) {
            self->starts[left] = true;
            VECTOR_PUSH(&self->starters, left);
        }
    }
}

static void propagate_end(ViabilitySearch *self, EarleySymbol symbol, EarleySymbols terminals) {
    const EarleyGrammar *grammar = self->grammar;
    bool is_guarded = grammar->symbols.items[symbol].excluded != EARLEY_NONE;
    GRAPH_EACH (production, &grammar->productions_of, symbol) {
        if (production_may_end(grammar, *production, terminals)) {
            give_action(self, production_last(&grammar->productions.items[*production]),
                        is_guarded ? ACTION_COMPLETE | ACTION_GUARD : ACTION_COMPLETE);
        }
    }
}

// An item is viable if it leads to one of `targets`. Restricted productions go by `terminals`. The
// two differ only while the lookahead is switched off.
static void fill_actions(Lookahead *self, const EarleyGrammar *grammar, EarleySymbols targets,
                         EarleySymbols terminals) {
    ViabilitySearch search = {.grammar = grammar,
                              .lookahead = self,
                              .starts = allocate(grammar->symbols.count, sizeof(bool)),
                              .precedes = allocate(grammar->symbols.count, sizeof(bool))};
    VECTOR_APPEND(&search.starters, targets.items, targets.count);
    while (search.starters.count > 0) {
        propagate_start(&search, VECTOR_POP(&search.starters));
    }
    while (search.predecessors.count > 0) {
        propagate_end(&search, VECTOR_POP(&search.predecessors), terminals);
    }
    free(search.starts);
    free(search.precedes);
    VECTOR_FREE(&search.starters);
    VECTOR_FREE(&search.predecessors);
}

// Without filtering, an item is kept whatever comes next, but it still scans only the next token.
static void fill_unfiltered_actions(const Lookaheads *self, Lookahead *lookahead,
                                    EarleySymbols terminals) {
    const EarleyGrammar *grammar = self->grammar;
    fill_actions(lookahead, grammar, terminal_sets_members(&self->sets, self->anything), terminals);
    for (Dotted dotted = 0; dotted < grammar->next.count; dotted++) {
        if (lookahead->actions[dotted] & ACTION_SCAN &&
            !terminal_sets_has(&self->sets, lookahead->terminals, grammar->next.items[dotted])) {
            lookahead->actions[dotted] &= ~ACTION_SCAN;
        }
    }
}

static void allow_gap(Lookahead *self, const EarleyGrammar *grammar) {
    for (Dotted dotted = 0; dotted < grammar->next.count; dotted++) {
        EarleySymbol next = grammar->next.items[dotted];
        if (next == EARLEY_NONE) {
            self->actions[dotted] = ACTION_COMPLETE;
        } else if (next != grammar->end) {
            self->actions[dotted] |= ACTION_SKIP;
        }
    }
}

// Where restrictions make nullability depend on the lookahead, lookaheads that agree share an
// array, and so can share cores.
static void choose_variant(Lookaheads *self, Lookahead *lookahead, EarleySymbols terminals) {
    lookahead->nullability = self->grammar->nullability;
    if (self->grammar->nullability_varies) {
        Nullability *nullability = nullability_new_before(self->grammar, terminals);
        lookahead->variant =
            interner_add(&self->variants, nullability, nullability_size(self->grammar));
        lookahead->nullability = self->variants.entries.items[lookahead->variant].bytes;
        free(nullability);
    }
}

Lookahead *lookaheads_build(Lookaheads *self, TerminalSet terminals, bool after_gap) {
    size_t size = sizeof(Lookahead) + self->grammar->next.count;
    Lookahead *lookahead = allocate(1, size);
    EarleySymbols members = terminal_sets_members(&self->sets, terminals);
    lookahead->terminals = terminals;
    choose_variant(self, lookahead, members);
    if (optimizations_have(self->optimizations, EARLEY_OPTIMIZE_LOOKAHEAD)) {
        fill_actions(lookahead, self->grammar, members, members);
    } else {
        fill_unfiltered_actions(self, lookahead, members);
    }
    if (after_gap) {
        allow_gap(lookahead, self->grammar);
    }
    size_t place = 2 * (size_t)terminals + after_gap;
    while (self->built.count <= place) {
        VECTOR_PUSH(&self->built, NULL);
    }
    self->size += size;
    return self->built.items[place] = lookahead;
}
