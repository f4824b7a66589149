#include "engine/grammar/emptiness.h"

typedef struct EmptinessSearch {
    const EarleyGrammar *grammar;
    const bool *is_barred;     // By symbol: an exception takes its empty text away.
    const EarleySymbols *next; // Or NULL to let all productions end.
    Emptiness *emptiness;
    uint32_t *missing; // By production: how many of its symbols are not known to be empty.
    Numbers found;     // The symbols that can be empty,
    Numbers ambiguous; // and those that can in several ways.
} EmptinessSearch;

static void make_ambiguous(EmptinessSearch *self, EarleySymbol symbol) {
    if (self->emptiness[symbol].ways == EMPTY_ONCE) {
        self->emptiness[symbol].ways = EMPTY_AMBIGUOUSLY;
        VECTOR_PUSH(&self->ambiguous, symbol);
    }
}

// All the symbols of this production can be empty.
static void consider(EmptinessSearch *self, EarleyProduction production) {
    EarleySymbol left = self->grammar->productions.items[production].left;
    if (self->is_barred[left] ||
        (self->next && !production_may_end(self->grammar, production, *self->next))) {
        self->missing[production] = 1;
    } else if (self->emptiness[left].ways == NOT_EMPTY) {
        self->emptiness[left] = (Emptiness){EMPTY_ONCE, production};
        VECTOR_PUSH(&self->found, left);
    } else {
        make_ambiguous(self, left);
    }
}

// Each symbol found to be empty counts down the productions that use it. A symbol is ambiguous if
// it has two empty productions, which every cycle needs, or one with an ambiguous symbol.
static Emptiness *search(const EarleyGrammar *grammar, const bool *is_barred,
                         const EarleySymbols *next) {
    EmptinessSearch self = {.grammar = grammar, .is_barred = is_barred, .next = next};
    self.emptiness = allocate(grammar->symbols.count, sizeof *self.emptiness);
    self.missing = allocate(grammar->productions.count, sizeof *self.missing);
    for (EarleyProduction production = 0; production < grammar->productions.count; production++) {
        self.missing[production] = grammar->productions.items[production].length;
        if (self.missing[production] == 0) {
            consider(&self, production);
        }
    }
    while (self.found.count > 0) {
        EarleySymbol symbol = VECTOR_POP(&self.found);
        GRAPH_EACH (use, &grammar->uses, symbol) {
            if (--self.missing[grammar->owner.items[*use]] == 0) {
                consider(&self, grammar->owner.items[*use]);
            }
        }
    }
    while (self.ambiguous.count > 0) {
        EarleySymbol symbol = VECTOR_POP(&self.ambiguous);
        GRAPH_EACH (use, &grammar->uses, symbol) {
            if (self.missing[grammar->owner.items[*use]] == 0) {
                make_ambiguous(&self, dotted_left(grammar, *use));
            }
        }
    }
    free(self.missing);
    VECTOR_FREE(&self.found);
    VECTOR_FREE(&self.ambiguous);
    return self.emptiness;
}

// Bars the symbols whose exception can be empty, and tells whether that changed anything.
static bool update_bars(const EarleyGrammar *grammar, const Emptiness *emptiness, bool *is_barred) {
    bool changed = false;
    for (size_t symbol = 0; symbol < grammar->symbols.count; symbol++) {
        EarleySymbol excluded = grammar->symbols.items[symbol].excluded;
        bool barred = excluded != EARLEY_NONE && emptiness[excluded].ways != NOT_EMPTY;
        changed |= barred != is_barred[symbol];
        is_barred[symbol] = barred;
    }
    return changed;
}

// Exceptions form no cycle, so each round settles one more level of them.
Emptiness *emptiness_new(const EarleyGrammar *grammar) {
    bool *is_barred = allocate(grammar->symbols.count, sizeof *is_barred);
    Emptiness *self = NULL;
    do {
        free(self);
        self = search(grammar, is_barred, NULL);
    } while (update_bars(grammar, self, is_barred));
    free(is_barred);
    return self;
}

Emptiness *emptiness_new_before(const EarleyGrammar *grammar, EarleySymbols next) {
    bool *is_barred = allocate(grammar->symbols.count, sizeof *is_barred);
    update_bars(grammar, grammar->emptiness, is_barred);
    Emptiness *self = search(grammar, is_barred, &next);
    free(is_barred);
    return self;
}

EmptyWays emptiness_of_prefix(const Emptiness *self, const EarleyGrammar *grammar, Dotted dotted) {
    EmptyWays ways = EMPTY_ONCE;
    for (Dotted at = dotted_production(grammar, dotted)->first; at < dotted; at++) {
        EmptyWays own = self[grammar->next.items[at]].ways;
        if (own == NOT_EMPTY) {
            return NOT_EMPTY;
        }
        ways = MAX(ways, own);
    }
    return ways;
}
