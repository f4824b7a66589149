// Creates and frees an automaton, and answers questions about it. states.c builds the states.
#include "engine/lr/automaton.h"

#include "engine/lr/lookaheads.h"
#include "engine/lr/states.h"
#include "engine/lr/terminal_sets.h"

#include <assert.h>

static uint32_t *allocate_none(size_t count) {
    uint32_t *numbers = allocate(count, sizeof *numbers);
    for (size_t index = 0; index < count; index++) {
        numbers[index] = EARLEY_NONE;
    }
    return numbers;
}

static void number_terminals(LrAutomaton *self) {
    const Numbers *tracked = self->options.tracked_terminals;
    if (tracked) {
        VECTOR_APPEND(&self->terminals, tracked->items, tracked->count);
    }
    for (EarleySymbol symbol = 0; !tracked && symbol < self->grammar->symbol_count; symbol++) {
        if (self->grammar->is_terminal[symbol]) {
            VECTOR_PUSH(&self->terminals, symbol);
        }
    }
    for (uint32_t bit = 0; bit < self->terminals.count; bit++) {
        assert(self->grammar->is_terminal[self->terminals.items[bit]]);
        self->terminal_bits[self->terminals.items[bit]] = bit;
    }
    self->word_count = MAX(bits_words(self->terminals.count), 1);
}

LrAutomaton lr_automaton_new(const LrGrammar *grammar, LrOptions options, Budget *budget) {
    LrAutomaton self = {grammar, options, budget,
                        .start_states = allocate_none(grammar->symbol_count),
                        .terminal_bits = allocate_none(grammar->symbol_count)};
    VECTOR_PUSH(&self.shifts.firsts, 0);
    VECTOR_PUSH(&self.gotos.firsts, 0);
    VECTOR_PUSH(&self.reductions.firsts, 0);
    number_terminals(&self);
    uint64_t *empty = allocate(self.word_count, sizeof *empty);
    lr_lookahead_intern(&self, empty); // This becomes LR_EMPTY_LOOKAHEAD.
    free(empty);
    self.builder = lr_builder_new(&self);
    return self;
}

void lr_automaton_free(LrAutomaton *self) {
    lr_builder_free(self->builder);
    free(self->start_states);
    interner_free(&self->kernels);
    VECTOR_FREE(&self->shifts.all);
    VECTOR_FREE(&self->shifts.firsts);
    VECTOR_FREE(&self->gotos.all);
    VECTOR_FREE(&self->gotos.firsts);
    VECTOR_FREE(&self->reductions.all);
    VECTOR_FREE(&self->reductions.firsts);
    VECTOR_FREE(&self->terminals);
    free(self->terminal_bits);
    interner_free(&self->lookaheads);
}

bool lr_automaton_finish(LrAutomaton *self, uint32_t sealed_count) {
    assert(self->builder && self->state_count == self->kernels.entries.count);
    lr_builder_free(self->builder);
    self->builder = NULL;
    switch (self->options.method) {
    case LR_SLR:
        return lr_add_slr_lookaheads(self);
    case LR_LALR:
        return lr_add_lalr_lookaheads(self, sealed_count);
    case LR_IELR:
        return lr_add_lalr_lookaheads(self, 0) && lr_split_ielr_states(self);
    default:
        return true; // Canonical states are built with their lookaheads.
    }
}

size_t lr_automaton_size(const LrAutomaton *self) {
    return interner_size(&self->kernels) + interner_size(&self->lookaheads) +
           VECTOR_SIZE(&self->shifts.all) + VECTOR_SIZE(&self->gotos.all) +
           VECTOR_SIZE(&self->reductions.all) + 3 * VECTOR_SIZE(&self->shifts.firsts);
}

bool lr_automaton_spend(const LrAutomaton *self, uint64_t steps, size_t extra) {
    Budget *budget = self->budget;
    budget->work += steps;
    if (!budget_is_due(budget) && extra <= budget->limits.memory) {
        return true;
    }
    return budget_poll(budget, 0, lr_automaton_size(self) + extra);
}

uint32_t lr_transitions_find(const LrTransitions *self, uint32_t state, EarleySymbol symbol) {
    uint32_t first = self->firsts.items[state];
    uint32_t end = self->firsts.items[state + 1];
    if (first == end) {
        return EARLEY_NONE;
    }
    uint32_t number =
        first + count_below(self->all.items + first, end - first, sizeof(LrTransition),
                            offsetof(LrTransition, symbol), symbol);
    return number < end && self->all.items[number].symbol == symbol ? number : EARLEY_NONE;
}

uint32_t lr_automaton_next(const LrAutomaton *self, uint32_t state, EarleySymbol symbol) {
    const LrTransitions *list = self->grammar->is_terminal[symbol] ? &self->shifts : &self->gotos;
    uint32_t number = lr_transitions_find(list, state, symbol);
    return number == EARLEY_NONE ? EARLEY_NONE : list->all.items[number].target;
}

void lr_automaton_contested_terminals(const LrAutomaton *self, uint32_t state, Numbers *terminals) {
    terminals->count = 0;
    if (self->reductions.firsts.items[state] == self->reductions.firsts.items[state + 1]) {
        return;
    }
    uint64_t *taken = allocate(self->word_count, sizeof *taken);
    LR_EACH (shift, &self->shifts, state) {
        lr_set_add(self, taken, shift->symbol);
    }
    for (size_t index = 0; index < self->word_count; index++) {
        uint64_t contested = 0;
        LR_EACH (reduction, &self->reductions, state) {
            uint64_t word = lr_lookahead_bits(self, reduction->lookahead)[index];
            contested |= taken[index] & word;
            taken[index] |= word;
        }
        for (; contested; contested &= contested - 1) {
            VECTOR_PUSH(terminals, self->terminals.items[index * 64 + __builtin_ctzll(contested)]);
        }
    }
    free(taken);
}

Graph lr_automaton_predecessors(const LrAutomaton *self) {
    Edges edges = {0};
    for (uint32_t state = 0; state < self->state_count; state++) {
        LR_EACH (shift, &self->shifts, state) {
            VECTOR_PUSH(&edges, (Edge){shift->target, state});
        }
        LR_EACH (transition, &self->gotos, state) {
            VECTOR_PUSH(&edges, (Edge){transition->target, state});
        }
    }
    return graph_from_edges(self->state_count, &edges);
}

uint32_t lr_automaton_walk(const LrAutomaton *self, uint32_t state, EarleyProduction production,
                           LrPath *path) {
    return lr_automaton_walk_rest(self, state, self->grammar->productions.items[production].first,
                                  path);
}

uint32_t lr_automaton_walk_rest(const LrAutomaton *self, uint32_t state, LrItem item,
                                LrPath *path) {
    const LrGrammar *grammar = self->grammar;
    path->count = 0;
    for (; grammar->next.items[item] != EARLEY_NONE; item++) {
        assert(state != EARLEY_NONE);
        EarleySymbol symbol = grammar->next.items[item];
        bool is_terminal = grammar->is_terminal[symbol];
        const LrTransitions *list = is_terminal ? &self->shifts : &self->gotos;
        uint32_t number = lr_transitions_find(list, state, symbol);
        VECTOR_PUSH(path, (LrStep){state, symbol, is_terminal ? EARLEY_NONE : number});
        state = number == EARLEY_NONE ? EARLEY_NONE : list->all.items[number].target;
    }
    return state;
}

bool lr_lookahead_has(const LrAutomaton *self, LrLookahead lookahead, EarleySymbol terminal) {
    uint32_t bit = self->terminal_bits[terminal];
    return bit != EARLEY_NONE && bits_has(lr_lookahead_bits(self, lookahead), bit);
}
