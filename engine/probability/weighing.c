#include "engine/probability/weighing.h"

#include "engine/probability/empty_mass.h"

static void init_flows(Weighing *self) {
    const EarleyGrammar *grammar = self->grammar;
    Channels corners = {0};
    Channels units = {0};
    for (EarleySymbol symbol = 0; symbol < grammar->symbols.count; symbol++) {
        GRAPH_EACH (corner, &grammar->corners, symbol) {
            Mass mass = empty_prefix_mass(self->empties, grammar, *corner);
            if (grammar->symbols.items[symbol].is_terminal || mass.sum == IMPOSSIBLE) {
                continue;
            }
            VECTOR_PUSH(&corners, (Channel){dotted_left(grammar, *corner), symbol, mass});
            for (Dotted at = *corner + 1; grammar->next.items[at] != EARLEY_NONE; at++) {
                mass = mass_multiply(mass, self->empties[grammar->next.items[at]]);
            }
            if (mass.sum > IMPOSSIBLE) {
                VECTOR_PUSH(&units, (Channel){symbol, dotted_left(grammar, *corner), mass});
            }
        }
    }
    flow_init(&self->corners, grammar->symbols.count, corners);
    flow_init(&self->units, grammar->symbols.count, units);
}

void weighing_init(Weighing *self, EarleyParser *parser) {
    *self = (Weighing){.grammar = parser->grammar};
    trace_init(&self->trace, parser);
    self->empties = empty_masses_new(self->grammar, &self->trace.budget);
    init_flows(self);
}

void weighing_free(Weighing *self) {
    trace_free(&self->trace);
    free(self->empties);
    flow_free(&self->corners);
    flow_free(&self->units);
    VECTOR_EACH (set, &self->sets) {
        VECTOR_FREE(&set->entries);
    }
    VECTOR_FREE(&self->sets);
    table_free(&self->places);
    VECTOR_FREE(&self->completions);
}

// ---- Reading sets

static int compare_entries(const void *left, const void *right) {
    const Weighed *a = left;
    const Weighed *b = right;
    return a->awaited != b->awaited ? (a->awaited < b->awaited ? -1 : 1)
           : a->label != b->label   ? (a->label < b->label ? -1 : 1)
                                    : (a->origin > b->origin) - (a->origin < b->origin);
}

static Weighed new_entry(const EarleyGrammar *grammar, Label label, uint32_t origin) {
    return (Weighed){label < grammar->next.count ? grammar->next.items[label] : EARLEY_NONE, label,
                     origin, NO_MASS};
}

Mass weighed_set_find(const WeighedSet *self, const EarleyGrammar *grammar, Label label,
                      uint32_t origin) {
    Weighed key = new_entry(grammar, label, origin);
    const Weighed *found =
        self->entries.count == 0
            ? NULL
            : bsearch(&key, self->entries.items, self->entries.count, sizeof key, compare_entries);
    return found ? found->mass : NO_MASS;
}

double weighed_set_predicts(const WeighedSet *self, const EarleyGrammar *grammar,
                            EarleySymbol symbol) {
    return weighed_set_find(self, grammar, grammar->next.count + symbol, self->offset).sum;
}

const WeighedSet *weighing_set_at(const Weighing *self, uint32_t offset) {
    return &self->sets.items[VECTOR_COUNT_BELOW(&self->sets, offset, offset)];
}

// ---- Building a set

static uint32_t place_of(Weighing *self, Label label, uint32_t origin) {
    uint32_t *place = table_place(&self->places, table_pair(label, origin));
    if (*place == TABLE_MISSING) {
        *place = self->set.entries.count;
        VECTOR_PUSH(&self->set.entries, new_entry(self->grammar, label, origin));
    }
    return *place;
}

// Adds to an item, and to those that it gives over empty symbols. What it completes is followed up
// unless the closure of unit rules has counted that already.
static void add_mass(Weighing *self, Item item, Mass mass, bool completes) {
    const EarleyGrammar *grammar = self->grammar;
    for (; mass.sum > IMPOSSIBLE && (!self->lookahead || self->lookahead->actions[item.dotted]);
         item.dotted++) {
        uint32_t place = place_of(self, item.dotted, item.origin);
        Weighed *entry = &self->set.entries.items[place];
        entry->mass = mass_add(entry->mass, mass);
        self->trace.budget.work += 8;
        if (entry->awaited != EARLEY_NONE) {
            mass = mass_multiply(mass, self->empties[entry->awaited]);
            continue;
        }
        if (completes) {
            place = place_of(self, grammar->next.count + dotted_left(grammar, item.dotted),
                             item.origin);
            entry = &self->set.entries.items[place];
            if (entry->mass.sum == IMPOSSIBLE) {
                heap_push(&self->completions, table_pair(item.origin, place));
            }
            entry->mass = mass_add(entry->mass, mass);
        }
        return;
    }
}

static double forward_of(const Weighing *self, Item item, Mass mass) {
    const WeighedSet *origin = weighing_set_at(self, item.origin);
    return log_multiply(mass.sum, weighed_set_predicts(origin, self->grammar,
                                                       dotted_left(self->grammar, item.dotted)));
}

// Moves the items of an earlier set over a symbol. A token adds their forward probabilities to the
// prefix.
static void advance(Weighing *self, const WeighedSet *from, EarleySymbol symbol, Mass mass) {
    const EarleyGrammar *grammar = self->grammar;
    bool is_token = grammar->symbols.items[symbol].is_terminal;
    for (size_t at = VECTOR_COUNT_BELOW(&from->entries, awaited, symbol);
         at < from->entries.count && from->entries.items[at].awaited == symbol; at++) {
        Weighed entry = from->entries.items[at];
        Item item = {entry.label + 1, entry.origin};
        add_mass(self, item, mass_multiply(entry.mass, mass), true);
        if (is_token) {
            self->set.prefix = log_add(self->set.prefix, forward_of(self, item, entry.mass));
        }
    }
    GRAPH_EACH (corner, &grammar->corners, symbol) {
        Mass before = empty_prefix_mass(self->empties, grammar, *corner);
        double reach = weighed_set_predicts(from, grammar, dotted_left(grammar, *corner));
        self->trace.budget.work += 8;
        if (reach > IMPOSSIBLE) {
            add_mass(self, (Item){*corner + 1, from->offset}, mass_multiply(before, mass),
                     is_token);
        }
        if (is_token) {
            self->set.prefix = log_add(self->set.prefix, log_multiply(reach, before.sum));
        }
    }
}

static void scan(Weighing *self) {
    TracedTokens tokens = {0};
    trace_tokens_into(&self->trace, self->set.offset, &tokens);
    VECTOR_EACH (token, &tokens) {
        EarleySymbols terminals = terminal_sets_members(
            &self->trace.parser->recognizer->lookaheads.sets, token->terminals);
        for (size_t index = 0; index < terminals.count; index++) {
            advance(self, weighing_set_at(self, token->from), terminals.items[index], (Mass){0, 0});
        }
    }
    VECTOR_FREE(&tokens);
}

// All that is completed from one origin is known once those from later origins have been followed
// up.
static void complete(Weighing *self) {
    Label first_symbol = self->grammar->next.count;
    while (self->completions.count > 0) {
        uint32_t origin = heap_priority(&self->completions);
        while (self->completions.count > 0 && heap_priority(&self->completions) == origin) {
            Weighed entry = self->set.entries.items[(uint32_t)heap_pop(&self->completions)];
            flow_pour(&self->units, entry.label - first_symbol, entry.mass);
        }
        flow_spread(&self->units, &self->trace.budget);
        VECTOR_EACH (symbol, &self->units.reached) {
            uint32_t place = place_of(self, first_symbol + *symbol, origin);
            self->set.entries.items[place].mass = self->units.masses[*symbol];
            advance(self, weighing_set_at(self, origin), *symbol, self->units.masses[*symbol]);
        }
        flow_drain(&self->units);
    }
}

static void predict(Weighing *self) {
    const EarleyGrammar *grammar = self->grammar;
    if (self->set.offset == 0) {
        flow_pour(&self->corners, self->trace.parser->start, (Mass){0, IMPOSSIBLE});
    }
    VECTOR_EACH (entry, &self->set.entries) {
        if (entry->awaited != EARLEY_NONE && !grammar->symbols.items[entry->awaited].is_terminal) {
            double forward = forward_of(self, (Item){entry->label, entry->origin}, entry->mass);
            flow_pour(&self->corners, entry->awaited, (Mass){forward, IMPOSSIBLE});
        }
    }
    flow_spread(&self->corners, &self->trace.budget);
    VECTOR_EACH (symbol, &self->corners.reached) {
        VECTOR_PUSH(&self->set.entries, (Weighed){EARLEY_NONE, grammar->next.count + *symbol,
                                                  self->set.offset, self->corners.masses[*symbol]});
    }
    flow_drain(&self->corners);
}

WeighedSet weighing_build(Weighing *self, uint32_t index, bool keeps_all) {
    const TracedSet *traced = trace_set_numbered(&self->trace, index);
    if (!traced) {
        return (WeighedSet){0};
    }
    self->set = (WeighedSet){.offset = traced->offset, .prefix = index == 0 ? 0 : IMPOSSIBLE};
    self->lookahead = keeps_all ? NULL : traced->lookahead;
    table_clear(&self->places);
    scan(self);
    complete(self);
    predict(self);
    VECTOR_SORT(&self->set.entries, compare_entries);
    return self->set;
}
