#include "grammar-syntax/compile/derivations.h"

// A production that is being read from the left, as far as its symbols are marked.
typedef struct Progress {
    uint32_t dot;
    EarleyProduction next; // Another that waits for the same symbol, or EARLEY_NONE.
} Progress;

// Marks each nonterminal that has a production whose symbols are all marked. A production waits at
// its first unmarked symbol, and goes on from there once that is marked, so each place is passed
// once. The end of the input has an empty production, which does not count.
static bool *spread(const Compiled *compiled, bool *marks) {
    size_t count = compiled->written_production_count;
    Progress *progress = reallocate(NULL, count, sizeof *progress);
    EarleyProduction *first_waiting =
        reallocate(NULL, compiled->written_symbol_count, sizeof *first_waiting);
    for (EarleySymbol symbol = 0; symbol < compiled->written_symbol_count; symbol++) {
        first_waiting[symbol] = EARLEY_NONE;
    }
    Numbers ready = {0};
    for (EarleyProduction first = 0; first < count; first++) {
        progress[first].dot = 0;
        for (VECTOR_PUSH(&ready, first); ready.count > 0;) {
            EarleyProduction number = VECTOR_POP(&ready);
            EarleySymbol left = compiled->productions.items[number].left;
            if (marks[left]) {
                continue;
            }
            const Slot *slot = plain_slot(compiled, number, progress[number].dot);
            while (slot && marks[slot->symbol]) {
                slot = plain_slot(compiled, number, ++progress[number].dot);
            }
            if (slot) {
                progress[number].next = first_waiting[slot->symbol];
                first_waiting[slot->symbol] = number;
            } else if (progress[number].dot > 0 || plain_kind(compiled, left) != PLAIN_END) {
                marks[left] = true;
                for (EarleyProduction waiting = first_waiting[left]; waiting != EARLEY_NONE;
                     waiting = progress[waiting].next) {
                    VECTOR_PUSH(&ready, waiting);
                }
            }
        }
    }
    VECTOR_FREE(&ready);
    free(first_waiting);
    free(progress);
    return marks;
}

static bool *mark_kind(const Compiled *compiled, PlainKind kind) {
    bool *marks = allocate(compiled->written_symbol_count, sizeof *marks);
    for (EarleySymbol symbol = 0; symbol < compiled->written_symbol_count; symbol++) {
        marks[symbol] = plain_kind(compiled, symbol) == kind;
    }
    return marks;
}

bool *find_productive(const Compiled *compiled) {
    bool *has_productions = allocate(compiled->written_symbol_count, sizeof *has_productions);
    for (EarleyProduction number = 0; number < compiled->written_production_count; number++) {
        has_productions[compiled->productions.items[number].left] = true;
    }
    bool *marks = mark_kind(compiled, PLAIN_END);
    for (EarleySymbol symbol = 0; symbol < compiled->written_symbol_count; symbol++) {
        const Symbol *named = compiled_symbol(compiled, symbol);
        marks[symbol] =
            marks[symbol] || !has_productions[symbol] || (named && symbol_is_broken(named));
    }
    free(has_productions);
    return spread(compiled, marks);
}

bool *find_early_ends(const Compiled *compiled) {
    return spread(compiled, mark_kind(compiled, PLAIN_TERMINAL));
}

bool *find_nullable(const Compiled *compiled) {
    return spread(compiled, mark_kind(compiled, PLAIN_END));
}

bool *find_derivable_without(const Compiled *compiled, const bool *missing) {
    bool *marks = allocate(compiled->written_symbol_count, sizeof *marks);
    for (EarleySymbol symbol = 0; symbol < compiled->written_symbol_count; symbol++) {
        marks[symbol] = plain_is_token(compiled, symbol) && !(missing && missing[symbol]);
    }
    return spread(compiled, marks);
}
