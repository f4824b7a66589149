#include "engine/probability/inner_forward.h"

#include "engine/probability/empty_probability.h"

#include <assert.h>

// Builds the left-corner graph, from each left side to the symbols that can start it, and the unit
// graph, from each symbol to the left sides that can consist of it alone.
static void init_closures(ProbabilityChart *self) {
    const EarleyGrammar *grammar = self->grammar;
    ClosureEdges corners = {0};
    ClosureEdges units = {0};
    for (EarleySymbol symbol = 0; symbol < grammar->symbols.count; symbol++) {
        GRAPH_EACH (corner, &grammar->corners, symbol) {
            if (!budget_spend(&self->replay.budget, dotted_production(grammar, *corner)->length,
                              0)) {
                break;
            }
            LogProbability probability = empty_prefix_probability(self->empties, grammar, *corner);
            if (grammar->symbols.items[symbol].is_terminal || probability.sum == IMPOSSIBLE) {
                continue;
            }
            VECTOR_PUSH(&corners,
                        (ClosureEdge){dotted_left(grammar, *corner), symbol, probability});
            for (Dotted at = *corner + 1; grammar->next.items[at] != EARLEY_NONE; at++) {
                probability =
                    log_probability_multiply(probability, self->empties[grammar->next.items[at]]);
            }
            if (probability.sum > IMPOSSIBLE) {
                VECTOR_PUSH(&units,
                            (ClosureEdge){symbol, dotted_left(grammar, *corner), probability});
            }
        }
    }
    closure_init(&self->corners, grammar->symbols.count, corners);
    closure_init(&self->units, grammar->symbols.count, units);
}

void probability_chart_init(ProbabilityChart *self, EarleyParser *parser) {
    *self = (ProbabilityChart){.grammar = parser->grammar};
    replay_init(&self->replay, parser);
    self->empties = empty_probabilities_new(self->grammar, &self->replay.budget);
    init_closures(self);
}

void probability_chart_free(ProbabilityChart *self) {
    replay_free(&self->replay);
    free(self->empties);
    closure_free(&self->corners);
    closure_free(&self->units);
    VECTOR_EACH (set, &self->sets) {
        VECTOR_FREE(&set->entries);
    }
    VECTOR_FREE(&self->sets);
    table_free(&self->places);
    VECTOR_FREE(&self->completions);
}

// ---- Reading sets

static int compare_entries(const void *left, const void *right) {
    const ProbabilityItem *a = left;
    const ProbabilityItem *b = right;
    return a->awaited != b->awaited ? (a->awaited < b->awaited ? -1 : 1)
           : a->label != b->label   ? (a->label < b->label ? -1 : 1)
                                    : (a->origin > b->origin) - (a->origin < b->origin);
}

static ProbabilityItem new_entry(const EarleyGrammar *grammar, NodeLabel label, uint32_t origin) {
    return (ProbabilityItem){label < grammar->next.count ? grammar->next.items[label] : EARLEY_NONE,
                             label, origin, ZERO_PROBABILITY};
}

LogProbability probability_set_find(const ProbabilitySet *self, const EarleyGrammar *grammar,
                                    NodeLabel label, uint32_t origin) {
    ProbabilityItem key = new_entry(grammar, label, origin);
    const ProbabilityItem *found =
        self->entries.count == 0
            ? NULL
            : bsearch(&key, self->entries.items, self->entries.count, sizeof key, compare_entries);
    return found ? found->probability : ZERO_PROBABILITY;
}

double probability_set_prediction(const ProbabilitySet *self, const EarleyGrammar *grammar,
                                  EarleySymbol symbol) {
    return probability_set_find(self, grammar, grammar->next.count + symbol, self->offset).sum;
}

const ProbabilitySet *probability_chart_set_at(const ProbabilityChart *self, uint32_t offset) {
    size_t index = VECTOR_COUNT_BELOW(&self->sets, offset, offset);
    assert(index < self->sets.count);
    return &self->sets.items[index];
}

// ---- Building a set

static uint32_t place_of(ProbabilityChart *self, NodeLabel label, uint32_t origin) {
    uint32_t *place = table_place(&self->places, table_pair(label, origin));
    if (*place == TABLE_MISSING) {
        *place = self->set.entries.count;
        VECTOR_PUSH(&self->set.entries, new_entry(self->grammar, label, origin));
    }
    return *place;
}

// Adds to the inner probability of an item, and of those that follow it over nullable symbols.
// `completes` is false where the closure of unit rules has already counted the item's completion.
static void add_probability(ProbabilityChart *self, Item item, LogProbability probability,
                            bool completes) {
    const EarleyGrammar *grammar = self->grammar;
    for (; probability.sum > IMPOSSIBLE &&
           (!self->lookahead || self->lookahead->actions[item.dotted]);
         item.dotted++) {
        uint32_t place = place_of(self, item.dotted, item.origin);
        ProbabilityItem *entry = &self->set.entries.items[place];
        entry->probability = log_probability_add(entry->probability, probability);
        self->replay.budget.work += 8;
        if (entry->awaited != EARLEY_NONE) {
            probability = log_probability_multiply(probability, self->empties[entry->awaited]);
            continue;
        }
        if (completes) {
            place = place_of(self, grammar->next.count + dotted_left(grammar, item.dotted),
                             item.origin);
            entry = &self->set.entries.items[place];
            if (entry->probability.sum == IMPOSSIBLE) {
                heap_push(&self->completions, table_pair(item.origin, place));
            }
            entry->probability = log_probability_add(entry->probability, probability);
        }
        return;
    }
}

static double forward_of(const ProbabilityChart *self, Item item, LogProbability probability) {
    const ProbabilitySet *origin = probability_chart_set_at(self, item.origin);
    return log_multiply(
        probability.sum,
        probability_set_prediction(origin, self->grammar, dotted_left(self->grammar, item.dotted)));
}

// Counts steps, and tells whether the limits let the current set grow.
static bool may_go_on(ProbabilityChart *self, uint64_t steps) {
    return budget_spend(&self->replay.budget, steps,
                        VECTOR_SIZE(&self->set.entries) + table_size(&self->places));
}

// Moves the items of an earlier set over a symbol. A token adds their forward probabilities to the
// prefix.
static void advance(ProbabilityChart *self, const ProbabilitySet *from, EarleySymbol symbol,
                    LogProbability probability) {
    const EarleyGrammar *grammar = self->grammar;
    bool is_token = grammar->symbols.items[symbol].is_terminal;
    for (size_t at = VECTOR_COUNT_BELOW(&from->entries, awaited, symbol);
         at < from->entries.count && from->entries.items[at].awaited == symbol &&
         may_go_on(self, 0);
         at++) {
        ProbabilityItem entry = from->entries.items[at];
        Item item = {entry.label + 1, entry.origin};
        add_probability(self, item, log_probability_multiply(entry.probability, probability), true);
        if (is_token) {
            self->set.prefix = log_add(self->set.prefix, forward_of(self, item, entry.probability));
        }
    }
    GRAPH_EACH (corner, &grammar->corners, symbol) {
        if (!may_go_on(self, 8 + dotted_dot(grammar, *corner))) {
            return;
        }
        LogProbability before = empty_prefix_probability(self->empties, grammar, *corner);
        double reach = probability_set_prediction(from, grammar, dotted_left(grammar, *corner));
        if (reach > IMPOSSIBLE) {
            add_probability(self, (Item){*corner + 1, from->offset},
                            log_probability_multiply(before, probability), is_token);
        }
        if (is_token) {
            self->set.prefix = log_add(self->set.prefix, log_multiply(reach, before.sum));
        }
    }
}

static void scan(ProbabilityChart *self) {
    ReplayedTokens tokens = {0};
    replay_tokens_into(&self->replay, self->set.offset, &tokens);
    VECTOR_EACH (token, &tokens) {
        EarleySymbols terminals = terminal_sets_members(
            &self->replay.parser->recognizer->lookaheads.sets, token->terminals);
        for (size_t index = 0; index < terminals.count; index++) {
            advance(self, probability_chart_set_at(self, token->from), terminals.items[index],
                    (LogProbability){0, 0});
        }
    }
    VECTOR_FREE(&tokens);
}

// Completes symbols in order of falling origin. A symbol's inner probability from one origin is
// final once all the completions from later origins have been made.
static void complete(ProbabilityChart *self) {
    NodeLabel first_symbol = self->grammar->next.count;
    while (self->completions.count > 0) {
        uint32_t origin = heap_priority(&self->completions);
        while (self->completions.count > 0 && heap_priority(&self->completions) == origin) {
            ProbabilityItem entry = self->set.entries.items[(uint32_t)heap_pop(&self->completions)];
            closure_add(&self->units, entry.label - first_symbol, entry.probability);
        }
        closure_propagate(&self->units, &self->replay.budget);
        VECTOR_EACH (symbol, &self->units.reached) {
            uint32_t place = place_of(self, first_symbol + *symbol, origin);
            self->set.entries.items[place].probability = self->units.probabilities[*symbol];
            advance(self, probability_chart_set_at(self, origin), *symbol,
                    self->units.probabilities[*symbol]);
        }
        closure_clear(&self->units);
    }
}

static void predict(ProbabilityChart *self) {
    const EarleyGrammar *grammar = self->grammar;
    if (self->set.offset == 0) {
        closure_add(&self->corners, self->replay.parser->start, (LogProbability){0, IMPOSSIBLE});
    }
    VECTOR_EACH (entry, &self->set.entries) {
        if (entry->awaited != EARLEY_NONE && !grammar->symbols.items[entry->awaited].is_terminal) {
            double forward =
                forward_of(self, (Item){entry->label, entry->origin}, entry->probability);
            closure_add(&self->corners, entry->awaited, (LogProbability){forward, IMPOSSIBLE});
        }
    }
    closure_propagate(&self->corners, &self->replay.budget);
    VECTOR_EACH (symbol, &self->corners.reached) {
        VECTOR_PUSH(&self->set.entries,
                    (ProbabilityItem){EARLEY_NONE, grammar->next.count + *symbol, self->set.offset,
                                      self->corners.probabilities[*symbol]});
    }
    closure_clear(&self->corners);
}

ProbabilitySet probability_chart_build(ProbabilityChart *self, uint32_t index, bool keeps_all) {
    const ReplayedSet *replayed = replay_set_numbered(&self->replay, index);
    if (!replayed) {
        return (ProbabilitySet){0};
    }
    self->set =
        (ProbabilitySet){.offset = replayed->position, .prefix = index == 0 ? 0 : IMPOSSIBLE};
    self->lookahead = keeps_all ? NULL : replayed->lookahead;
    table_clear(&self->places);
    scan(self);
    complete(self);
    predict(self);
    VECTOR_SORT(&self->set.entries, compare_entries);
    return self->set;
}
