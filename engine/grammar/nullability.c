#include "engine/grammar/nullability.h"

typedef struct NullabilitySearch {
    const EarleyGrammar *grammar;
    const bool *is_barred;     // By symbol: an exception takes its empty text away.
    const EarleySymbols *next; // Or NULL to let all productions end.
    Nullability *nullability;
    uint32_t *missing; // By production: how many of its symbols are not known to be empty.
    Numbers found;     // The symbols that can be empty,
    Numbers ambiguous; // and those that can in several ways.
} NullabilitySearch;

static void make_ambiguous(NullabilitySearch *self, EarleySymbol symbol) {
    if (self->nullability[symbol].ways == NULLABLE_ONCE) {
        self->nullability[symbol].ways = NULLABLE_AMBIGUOUSLY;
        VECTOR_PUSH(&self->ambiguous, symbol);
    }
}

// Takes in a production whose symbols have all been found nullable.
static void consider(NullabilitySearch *self, EarleyProduction production) {
    EarleySymbol left = self->grammar->productions.items[production].left;
    if (self->is_barred[left] ||
        (self->next && !production_may_end(self->grammar, production, *self->next))) {
        self->missing[production] = 1;
    } else if (self->nullability[left].ways == NOT_NULLABLE) {
        self->nullability[left] = (Nullability){NULLABLE_ONCE, production};
        VECTOR_PUSH(&self->found, left);
    } else {
        make_ambiguous(self, left);
    }
}

// Fills in the bytes for the dotted rules. They start as NOT_NULLABLE.
static void note_prefixes(Nullability *nullability, const EarleyGrammar *grammar) {
    uint8_t *prefixes = (uint8_t *)(nullability + grammar->symbols.count);
    VECTOR_EACH (production, &grammar->productions) {
        prefixes[production->first] = NULLABLE_ONCE;
        for (Dotted at = production->first; at < production_last(production); at++) {
            EmptyWays own = nullability[grammar->next.items[at]].ways;
            if (own == NOT_NULLABLE) {
                break;
            }
            prefixes[at + 1] = MAX(prefixes[at], own);
        }
    }
}

// The usual linear fixpoint: each production counts its symbols that are not yet known to be
// nullable, and at zero its left side is nullable too. A symbol is ambiguously nullable if it has
// two nullable productions, as any cycle needs, or one that uses an ambiguously nullable symbol.
static Nullability *search(const EarleyGrammar *grammar, const bool *is_barred,
                           const EarleySymbols *next) {
    NullabilitySearch self = {.grammar = grammar, .is_barred = is_barred, .next = next};
    self.nullability = allocate(1, nullability_size(grammar));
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
    note_prefixes(self.nullability, grammar);
    free(self.missing);
    VECTOR_FREE(&self.found);
    VECTOR_FREE(&self.ambiguous);
    return self.nullability;
}

// `A - B` is not nullable if B is. This bars each such A, and tells whether anything changed.
static bool update_bars(const EarleyGrammar *grammar, const Nullability *nullability,
                        bool *is_barred) {
    bool changed = false;
    for (size_t symbol = 0; symbol < grammar->symbols.count; symbol++) {
        EarleySymbol excluded = grammar->symbols.items[symbol].excluded;
        bool barred = excluded != EARLEY_NONE && nullability[excluded].ways != NOT_NULLABLE;
        changed |= barred != is_barred[symbol];
        is_barred[symbol] = barred;
    }
    return changed;
}

// Exceptions form no cycle, so each round settles one more level of them.
Nullability *nullability_new(const EarleyGrammar *grammar) {
    bool *is_barred = allocate(grammar->symbols.count, sizeof *is_barred);
    Nullability *self = NULL;
    do {
        free(self);
        self = search(grammar, is_barred, NULL);
    } while (update_bars(grammar, self, is_barred));
    free(is_barred);
    return self;
}

Nullability *nullability_new_before(const EarleyGrammar *grammar, EarleySymbols next) {
    bool *is_barred = allocate(grammar->symbols.count, sizeof *is_barred);
    update_bars(grammar, grammar->nullability, is_barred);
    Nullability *self = search(grammar, is_barred, &next);
    free(is_barred);
    return self;
}
