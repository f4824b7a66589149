#include "grammar-syntax/compile/precedence/conflicts.h"

enum {
    STEPS_FOR_A_TERMINAL = 4,
};

// Resolves the conflicts of one reduction. With `%left '+'` and then `%left '*'`, the state after
// `e '+' e` loses its shift of '+', and its reduction before '*'.
//
// A shift that has lost to an earlier production is in conflict with no later one. If the shift
// wins, the lookahead is not consulted: it does no harm to forbid a reduction that never happens.
static void resolve_reduction(Resolution *self, const LrAutomaton *automaton, const Levels *levels,
                              uint32_t state, const LrReduction *reduction) {
    for (size_t index = 0; index < levels->ranked.count; index++) {
        EarleySymbol terminal = levels->ranked.items[index];
        if (lr_transitions_find(&automaton->shifts, state, terminal) == EARLEY_NONE ||
            resolution_drops_shift(self, state, terminal)) {
            continue;
        }
        Winner winner = precedence_winner(levels->of_productions[reduction->production],
                                          levels->of_symbols[terminal]);
        if (winner == WINNER_SHIFT) {
            VECTOR_PUSH(&self->lost_reductions,
                        (LostReduction){state, reduction->production, terminal});
        } else if (winner != WINNER_UNDECIDED &&
                   lr_lookahead_has(automaton, reduction->lookahead, terminal)) {
            table_add(&self->lost_shifts, table_pair(state, terminal));
            VECTOR_PUSH(&self->lost_terminals, terminal);
            if (winner == WINNER_NEITHER) {
                VECTOR_PUSH(&self->lost_reductions, (LostReduction){state, EARLEY_NONE, terminal});
            }
        }
    }
}

Resolution resolve_conflicts(const LrAutomaton *automaton, const Levels *levels) {
    Resolution self = {0};
    LrReductionList in_order = {0};
    for (uint32_t state = 0; state < automaton->state_count; state++) {
        levels_order_reductions(levels, automaton, state, &in_order);
        VECTOR_EACH (reduction, &in_order) {
            if (levels->of_productions[reduction->production] > 0 &&
                lr_automaton_spend(automaton, levels->ranked.count * STEPS_FOR_A_TERMINAL,
                                   resolution_size(&self))) {
                resolve_reduction(&self, automaton, levels, state, reduction);
            }
        }
    }
    VECTOR_FREE(&in_order);
    return self;
}

size_t resolution_size(const Resolution *self) {
    return table_size(&self->lost_shifts) + VECTOR_SIZE(&self->lost_terminals) +
           VECTOR_SIZE(&self->lost_reductions);
}

void resolution_free(Resolution *self) {
    table_free(&self->lost_shifts);
    VECTOR_FREE(&self->lost_terminals);
    VECTOR_FREE(&self->lost_reductions);
}

bool resolution_drops_shift(const Resolution *self, uint32_t state, EarleySymbol terminal) {
    return table_get(&self->lost_shifts, table_pair(state, terminal)) != TABLE_MISSING;
}

void resolution_forbidden_terminals(const Resolution *self, uint32_t state,
                                    EarleyProduction production, Numbers *terminals) {
    terminals->count = 0;
    for (size_t index = VECTOR_COUNT_BELOW(&self->lost_reductions, state, state);
         index < self->lost_reductions.count && self->lost_reductions.items[index].state == state;
         index++) {
        const LostReduction *lost = &self->lost_reductions.items[index];
        if (lost->production == production || lost->production == EARLEY_NONE) {
            VECTOR_PUSH(terminals, lost->terminal);
        }
    }
    numbers_sort_unique(terminals);
}
