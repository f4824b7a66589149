#include "engine/explore/lengths.h"

#include "engine/explore/characters.h"

enum {
    RANK_BITS = 14,
    SYMBOLS_BETWEEN_POLLS = 64, // Free steps make no poll due, but they too can be cancelled.
};

static uint32_t *filled(size_t count, uint32_t value) {
    uint32_t *numbers = allocate(count, sizeof *numbers);
    for (size_t index = 0; index < count; index++) {
        numbers[index] = value;
    }
    return numbers;
}

// Of equally short texts, the one with the more readable tokens is the cheaper.
typedef struct LengthCost {
    uint32_t length, rank;
    uint32_t missing; // Of a production: its symbols that have no cost yet.
} LengthCost;

// Records a symbol's final length, and adds it to the productions that use the symbol. A production
// enters the heap once all its symbols have lengths. Among equal costs, the earliest one wins.
static void fix_length(Lengths *self, const EarleyGrammar *grammar, EarleySymbol symbol,
                       LengthCost own, LengthCost *costs, Heap *heap) {
    self->shortest[symbol] = own.length;
    GRAPH_EACH (use, &grammar->uses, symbol) {
        EarleyProduction production = grammar->owner.items[*use];
        LengthCost *cost = &costs[production];
        cost->length = length_sum(cost->length, own.length);
        cost->rank = MIN(cost->rank + own.rank, (1 << RANK_BITS) - 1);
        if (--cost->missing == 0) {
            heap_push_length(heap, cost->length << RANK_BITS | cost->rank, ~production);
        }
    }
}

static void find_shortest(Lengths *self, Vocabulary *vocabulary, Budget *budget) {
    const EarleyGrammar *grammar = vocabulary->grammar;
    LengthCost *costs = allocate(grammar->productions.count, sizeof *costs);
    Heap heap = {0};
    for (EarleyProduction production = 0; production < grammar->productions.count; production++) {
        costs[production].missing = grammar->productions.items[production].length;
        if (costs[production].missing == 0) {
            EarleySymbol left = grammar->productions.items[production].left;
            costs[production].length =
                self->is_avoided && self->is_avoided[left] ? AVOIDED_LENGTH : 0;
            heap_push_length(&heap, costs[production].length << RANK_BITS, ~production);
        }
    }
    fix_length(self, grammar, grammar->end, (LengthCost){0}, costs, &heap);
    for (EarleySymbol symbol = 0; symbol < grammar->user_symbol_count; symbol++) {
        vocabulary_charge(vocabulary, budget);
        bool is_due = symbol % SYMBOLS_BETWEEN_POLLS == SYMBOLS_BETWEEN_POLLS - 1 ||
                      (budget->work > 0 && budget_is_due(budget));
        if (is_due && !budget_poll(budget, 0, 0)) {
            break;
        }
        const Words *words = vocabulary_words(vocabulary, symbol);
        if (words->count > 0) {
            uint32_t length = self->is_avoided && self->is_avoided[symbol] ? AVOIDED_LENGTH : 1;
            fix_length(self, grammar, symbol,
                       (LengthCost){length, characters_rank(words->items[0].text), 0}, costs,
                       &heap);
        }
    }
    while (heap.count > 0) {
        EarleyProduction production = ~(uint32_t)heap_pop(&heap);
        EarleySymbol left = grammar->productions.items[production].left;
        if (costs[production].length < self->shortest[left]) {
            self->best[left] = production;
            fix_length(self, grammar, left, costs[production], costs, &heap);
        }
    }
    VECTOR_FREE(&heap);
    free(costs);
}

// With `a: x b y`, b can stand in the context of a, with the shortest x and y added.
static void find_contexts(Lengths *self, const EarleyGrammar *grammar, EarleySymbol start) {
    Heap heap = {0};
    self->context[grammar->whole] = self->context[start] = 0;
    heap_push_length(&heap, 0, start);
    while (heap.count > 0) {
        uint32_t length = ~heap_priority(&heap);
        EarleySymbol left = (uint32_t)heap_pop(&heap);
        if (length > self->context[left]) {
            continue;
        }
        GRAPH_EACH (number, &grammar->productions_of, left) {
            const Production *production = &grammar->productions.items[*number];
            uint32_t whole = lengths_through(self, production);
            for (Dotted at = production->first;
                 whole < TOO_LONG && at < production_last(production); at++) {
                EarleySymbol symbol = grammar->next.items[at];
                if (whole - self->shortest[symbol] < self->context[symbol]) {
                    self->context[symbol] = whole - self->shortest[symbol];
                    self->use[symbol] = at;
                    heap_push_length(&heap, self->context[symbol], symbol);
                }
            }
        }
    }
    VECTOR_FREE(&heap);
}

Lengths lengths_new(Vocabulary *vocabulary, EarleySymbol start, const bool *is_avoided,
                    Budget *budget) {
    const EarleyGrammar *grammar = vocabulary->grammar;
    size_t count = grammar->symbols.count;
    Lengths self = {filled(count, TOO_LONG),        filled(count, EARLEY_NONE),
                    filled(grammar->next.count, 0), filled(count, TOO_LONG),
                    filled(count, EARLEY_NONE),     is_avoided};
    find_shortest(&self, vocabulary, budget);
    for (Dotted at = grammar->next.count; at-- > 0;) {
        if (grammar->next.items[at] != EARLEY_NONE) {
            self.rest[at] = length_sum(self.shortest[grammar->next.items[at]], self.rest[at + 1]);
        }
    }
    find_contexts(&self, grammar, start);
    return self;
}

void lengths_free(Lengths *self) {
    free(self->shortest);
    free(self->best);
    free(self->rest);
    free(self->context);
    free(self->use);
}
