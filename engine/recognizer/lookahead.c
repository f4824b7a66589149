#include "engine/recognizer/lookahead.h"

#include "engine/grammar/emptiness.h"

void lookaheads_init(Lookaheads *self, const EarleyGrammar *grammar) {
    *self = (Lookaheads){.grammar = grammar};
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

// Hope spreads backwards from the terminals: to the symbols that can start with them, to the places
// before those symbols, and into the productions of whatever ends at such a place.
typedef struct Spread {
    const EarleyGrammar *grammar;
    Lookahead *lookahead;
    bool *starts, *precedes; // By symbol.
    Numbers starters, predecessors;
} Spread;

static void give_action(Spread *self, Dotted dotted, uint8_t action) {
    const EarleyGrammar *grammar = self->grammar;
    uint8_t *actions = self->lookahead->actions;
    for (Dotted first = dotted_production(grammar, dotted)->first;; dotted--) {
        bool had_hope = actions[dotted] != 0;
        actions[dotted] |= action;
        if (had_hope || dotted == first) {
            return;
        }
        EarleySymbol before = grammar->next.items[dotted - 1];
        if (!self->precedes[before]) {
            self->precedes[before] = true;
            VECTOR_PUSH(&self->predecessors, before);
        }
        EmptyWays ways = self->lookahead->emptiness[before].ways;
        if (ways == NOT_EMPTY) {
            return;
        }
        action = ways == EMPTY_ONCE ? ACTION_SKIP : ACTION_SKIP | ACTION_DOUBT;
    }
}

static void spread_start(Spread *self, EarleySymbol symbol) {
    const EarleyGrammar *grammar = self->grammar;
    uint8_t action = grammar->symbols.items[symbol].is_terminal ? ACTION_SCAN : ACTION_WAIT;
    GRAPH_EACH (use, &grammar->uses, symbol) {
        give_action(self, *use, action);
    }
    GRAPH_EACH (corner, &grammar->corners, symbol) {
        EarleySymbol left = dotted_left(grammar, *corner);
        if (!self->starts[left] &&
            emptiness_of_prefix(self->lookahead->emptiness, grammar, *corner) != NOT_EMPTY) {
            self->starts[left] = true;
            VECTOR_PUSH(&self->starters, left);
        }
    }
}

static void spread_end(Spread *self, EarleySymbol symbol, EarleySymbols terminals) {
    const EarleyGrammar *grammar = self->grammar;
    bool is_guarded = grammar->symbols.items[symbol].excluded != EARLEY_NONE;
    GRAPH_EACH (production, &grammar->productions_of, symbol) {
        if (production_may_end(grammar, *production, terminals)) {
            give_action(self, production_last(&grammar->productions.items[*production]),
                        is_guarded ? ACTION_COMPLETE | ACTION_GUARD : ACTION_COMPLETE);
        }
    }
}

static void fill_actions(Lookahead *self, const EarleyGrammar *grammar, EarleySymbols terminals) {
    Spread spread = {.grammar = grammar,
                     .lookahead = self,
                     .starts = allocate(grammar->symbols.count, sizeof(bool)),
                     .precedes = allocate(grammar->symbols.count, sizeof(bool))};
    VECTOR_APPEND(&spread.starters, terminals.items, terminals.count);
    while (spread.starters.count > 0) {
        spread_start(&spread, VECTOR_POP(&spread.starters));
    }
    while (spread.predecessors.count > 0) {
        spread_end(&spread, VECTOR_POP(&spread.predecessors), terminals);
    }
    free(spread.starts);
    free(spread.precedes);
    VECTOR_FREE(&spread.starters);
    VECTOR_FREE(&spread.predecessors);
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

static void choose_variant(Lookaheads *self, Lookahead *lookahead, EarleySymbols terminals) {
    lookahead->emptiness = self->grammar->emptiness;
    if (self->grammar->emptiness_varies) {
        Emptiness *emptiness = emptiness_new_before(self->grammar, terminals);
        lookahead->variant = interner_add(&self->variants, emptiness,
                                          self->grammar->symbols.count * sizeof *emptiness);
        lookahead->emptiness = self->variants.entries.items[lookahead->variant].bytes;
        free(emptiness);
    }
}

Lookahead *lookaheads_build(Lookaheads *self, TerminalSet terminals, bool after_gap) {
    size_t size = sizeof(Lookahead) + self->grammar->next.count;
    Lookahead *lookahead = allocate(1, size);
    EarleySymbols members = terminal_sets_members(&self->sets, terminals);
    lookahead->terminals = terminals;
    choose_variant(self, lookahead, members);
    fill_actions(lookahead, self->grammar, members);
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
