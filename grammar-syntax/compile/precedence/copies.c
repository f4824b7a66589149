// A goto of the automaton stands for a nonterminal in one context. Each goto could get a copy of
// its nonterminal, which lacks the productions that need a lost shift, and in which the others may
// not end before the terminals of their lost reductions. With `%left '+'` and `e: e '+' e | N`, the
// goto over e after '+' has lost the shift of '+', so the copies are
//
//   e1: e1 '+' e2 | N
//   e2: N
//
// A copy for every goto would be far too many. So a goto that no loss affects keeps the written
// nonterminal, and the rest are merged as in Moore's minimisation of a finite automaton. They start
// in classes by their own restrictions, and a class is split until the productions of all its
// members lead to the same classes.
#include "grammar-syntax/compile/precedence/copies.h"

#include <assert.h>

// The restriction of a production in one context is DROPPED, or else the number of the set of
// terminals before which it may not end.
#define DROPPED UINT32_MAX
#define UNRESTRICTED 0

enum {
    STEPS_FOR_A_SYMBOL = 6,
};

typedef struct RuleCopier {
    Compiled *compiled;
    const LrAutomaton *automaton;
    const Resolution *resolution;
    // By nonterminal: the productions whose restriction or copy may depend on the context.
    Graph context_dependent;
    Interner forbidden_sets; // Each is a sorted list of terminals.
    Table known_sets;        // From a state and a production to a set.

    // These are indexed by the number of a goto.
    uint32_t *states; // The state that it leaves.
    uint32_t *classes;
    bool *is_affected; // It, or a goto below it, has a restricted production.
    Graph children;    // The gotos that its productions pass.

    EarleySymbol *copies; // By class; 0 until it has one.
    Numbers unwritten;    // A goto of each class whose copy has no productions yet.

    LrPath steps;
    Numbers terminals, key;
} RuleCopier;

// By terminal: whether some state has lost a shift of it, or a shift of it leads to a state that
// has lost a reduction.
static bool *find_affected_terminals(const RuleCopier *self) {
    const LrTransitions *shifts = &self->automaton->shifts;
    bool *has_lost_reduction = allocate(self->automaton->state_count, sizeof *has_lost_reduction);
    bool *is_affected = allocate(self->automaton->grammar->symbol_count, sizeof *is_affected);
    VECTOR_EACH (lost, &self->resolution->lost_reductions) {
        has_lost_reduction[lost->state] = true;
    }
    VECTOR_EACH (shift, &shifts->all) {
        is_affected[shift->symbol] |= has_lost_reduction[shift->target];
    }
    VECTOR_EACH (terminal, &self->resolution->lost_terminals) {
        is_affected[*terminal] = true;
    }
    free(has_lost_reduction);
    return is_affected;
}

// A production of unaffected terminals alone is the same in every context. Leaving those out skips
// the long lists of keywords, which would take most of the time.
static Graph find_context_dependent(const RuleCopier *self) {
    const Compiled *compiled = self->compiled;
    bool *is_affected = find_affected_terminals(self);
    Edges edges = {0};
    for (EarleySymbol left = 0; left < compiled->written_symbol_count; left++) {
        GRAPH_EACH (production, &self->automaton->grammar->productions_of, left) {
            uint32_t length = compiled->productions.items[*production].length;
            bool is_dependent = length == 0;
            for (uint32_t dot = 0; dot < length; dot++) {
                EarleySymbol symbol = plain_slot(compiled, *production, dot)->symbol;
                is_dependent |=
                    plain_kind(compiled, symbol) != PLAIN_TERMINAL || is_affected[symbol];
            }
            if (is_dependent) {
                VECTOR_PUSH(&edges, (Edge){left, *production});
            }
        }
    }
    free(is_affected);
    return graph_from_edges(compiled->written_symbol_count, &edges);
}

static uint32_t intern_numbers(Interner *interner, const Numbers *numbers) {
    return interner_add(interner, numbers->items, numbers->count * sizeof *numbers->items);
}

// The restriction of a production that starts in `state`. It leaves the production's path through
// the automaton in `steps`.
static uint32_t restriction_of(RuleCopier *self, uint32_t state, EarleyProduction production) {
    uint32_t last = lr_automaton_walk(self->automaton, state, production, &self->steps);
    self->automaton->budget->work += (1 + self->steps.count) * STEPS_FOR_A_SYMBOL;
    VECTOR_EACH (step, &self->steps) {
        if (step->goto_number == EARLEY_NONE &&
            resolution_drops_shift(self->resolution, step->state, step->symbol)) {
            return DROPPED;
        }
    }
    uint32_t *set = table_place(&self->known_sets, table_pair(last, production));
    if (*set == TABLE_MISSING) {
        resolution_forbidden_terminals(self->resolution, last, production, &self->terminals);
        *set = intern_numbers(&self->forbidden_sets, &self->terminals);
    }
    return *set;
}

static EarleySymbol symbol_of(const RuleCopier *self, uint32_t number) {
    return self->automaton->gotos.all.items[number].symbol;
}

// Puts the goto's nonterminal and the restrictions of its productions in `key`, and adds edges to
// the gotos that those productions pass. Tells whether any production is restricted.
static bool examine(RuleCopier *self, uint32_t number, Edges *children) {
    bool has_loss = false;
    self->key.count = 0;
    VECTOR_PUSH(&self->key, symbol_of(self, number));
    GRAPH_EACH (production, &self->context_dependent, symbol_of(self, number)) {
        uint32_t restriction = restriction_of(self, self->states[number], *production);
        VECTOR_PUSH(&self->key, restriction);
        has_loss |= restriction != UNRESTRICTED;
        VECTOR_EACH (step, &self->steps) {
            if (restriction != DROPPED && step->goto_number != EARLEY_NONE) {
                VECTOR_PUSH(children, (Edge){number, step->goto_number});
            }
        }
    }
    return has_loss;
}

static bool may_go_on(const RuleCopier *self, uint64_t steps, size_t extra) {
    return lr_automaton_spend(self->automaton, steps,
                              extra + resolution_size(self->resolution) +
                                  interner_size(&self->forbidden_sets) +
                                  table_size(&self->known_sets));
}

// Gives each goto its first class, and marks the affected ones.
static void classify(RuleCopier *self) {
    const LrTransitions *gotos = &self->automaton->gotos;
    Interner keys = {0};
    Edges children = {0};
    Numbers restricted = {0};
    for (uint32_t state = 0, number = 0;
         number < gotos->all.count &&
         may_go_on(self, 1, interner_size(&keys) + 2 * VECTOR_SIZE(&children));
         number++) {
        while (gotos->firsts.items[state + 1] <= number) {
            state++;
        }
        self->states[number] = state;
        if (examine(self, number, &children)) {
            VECTOR_PUSH(&restricted, number);
        }
        self->classes[number] = intern_numbers(&keys, &self->key);
    }
    self->children = graph_from_edges(gotos->all.count, &children);
    Graph upward = graph_reversed(&self->children);
    VECTOR_EACH (number, &restricted) {
        graph_mark(&upward, *number, self->is_affected);
    }
    graph_free(&upward);
    VECTOR_FREE(&restricted);
    interner_free(&keys);
}

// Splits the classes of affected gotos once, and tells how many there are now.
static size_t split_classes(RuleCopier *self) {
    size_t goto_count = self->automaton->gotos.all.count;
    uint32_t *classes = allocate(goto_count, sizeof *classes);
    Interner keys = {0};
    for (uint32_t number = 0; number < goto_count; number++) {
        if (!self->is_affected[number]) {
            continue;
        }
        self->key.count = 0;
        VECTOR_PUSH(&self->key, self->classes[number]);
        GRAPH_EACH (child, &self->children, number) {
            VECTOR_PUSH(&self->key,
                        self->is_affected[*child] ? self->classes[*child] : EARLEY_NONE);
        }
        classes[number] = intern_numbers(&keys, &self->key);
    }
    free(self->classes);
    self->classes = classes;
    size_t count = keys.entries.count;
    interner_free(&keys);
    return count;
}

// Gives false if the budget is spent first.
static bool split_until_stable(RuleCopier *self) {
    uint64_t steps = self->children.node_count + self->children.firsts[self->children.node_count];
    for (size_t before = 0; may_go_on(self, steps, 0);) {
        size_t count = split_classes(self);
        if (count == before) {
            return true;
        }
        before = count;
    }
    return false;
}

// The nonterminal that stands for a goto. A new copy is queued, to get its productions later.
static EarleySymbol copy_of(RuleCopier *self, uint32_t number) {
    if (!self->is_affected[number]) {
        return symbol_of(self, number);
    }
    EarleySymbol *copy = &self->copies[self->classes[number]];
    if (*copy == 0) {
        *copy = plain_add_symbol(self->compiled,
                                 self->compiled->symbols.items[symbol_of(self, number)]);
        VECTOR_PUSH(&self->unwritten, number);
    }
    return *copy;
}

static void write_production(RuleCopier *self, uint32_t number, EarleyProduction original) {
    Compiled *compiled = self->compiled;
    uint32_t restriction = restriction_of(self, self->states[number], original);
    if (restriction == DROPPED) {
        return;
    }
    Slots slots = {0};
    VECTOR_EACH (step, &self->steps) {
        VECTOR_PUSH(&slots, *plain_slot(compiled, original, step - self->steps.items));
        if (step->goto_number != EARLEY_NONE) {
            VECTOR_LAST(&slots).symbol = copy_of(self, step->goto_number);
        }
    }
    EarleyProduction copy =
        plain_add_production(compiled, copy_of(self, number),
                             compiled->productions.items[original].owner, slots.items, slots.count);
    VECTOR_FREE(&slots);
    assert(restriction < self->forbidden_sets.entries.count);
    Interned set = self->forbidden_sets.entries.items[restriction];
    const EarleySymbol *terminals = set.bytes;
    for (size_t index = 0; index < set.length / sizeof *terminals; index++) {
        VECTOR_PUSH(&compiled->forbidden, (Edge){copy, terminals[index]});
    }
}

// Makes each rule start from its copy. A rule without a start state of its own takes the copy of
// its first goto.
static void move_starts(RuleCopier *self) {
    const LrAutomaton *automaton = self->automaton;
    Table first_gotos = {0};
    for (uint32_t number = automaton->gotos.all.count; number-- > 0;) {
        *table_place(&first_gotos, symbol_of(self, number)) = number;
    }
    for (size_t index = 0; index < self->compiled->model->symbols.count; index++) {
        EarleySymbol *start = &self->compiled->starts[index];
        uint32_t number = table_get(&first_gotos, *start);
        if (number != TABLE_MISSING) {
            uint32_t state = automaton->start_states[*start];
            *start = copy_of(self, state == EARLEY_NONE
                                       ? number
                                       : lr_transitions_find(&automaton->gotos, state, *start));
        }
    }
    table_free(&first_gotos);
}

static bool write_copies(RuleCopier *self, size_t size_limit) {
    const LrAutomaton *automaton = self->automaton;
    while (self->unwritten.count > 0) {
        if (self->compiled->slots.count + self->compiled->forbidden.count > size_limit) {
            return false;
        }
        uint32_t number = VECTOR_POP(&self->unwritten);
        GRAPH_EACH (production, &automaton->grammar->productions_of, symbol_of(self, number)) {
            write_production(self, number, *production);
        }
    }
    return true;
}

static bool write_all_or_none(RuleCopier *self, size_t size_limit) {
    Compiled *compiled = self->compiled;
    Compiled before = *compiled;
    Numbers starts = {0};
    VECTOR_APPEND(&starts, compiled->starts, compiled->model->symbols.count);
    move_starts(self);
    bool is_whole = write_copies(self, size_limit);
    if (!is_whole) {
        compiled->symbols.count = before.symbols.count;
        compiled->productions.count = before.productions.count;
        compiled->slots.count = before.slots.count;
        compiled->forbidden.count = before.forbidden.count;
        vector_copy(compiled->starts, 0, starts.items, starts.count, sizeof *starts.items);
    }
    VECTOR_FREE(&starts);
    return is_whole;
}

bool add_copies(Compiled *compiled, const LrAutomaton *automaton, const Resolution *resolution,
                size_t size_limit) {
    size_t goto_count = automaton->gotos.all.count;
    RuleCopier self = {compiled,
                       automaton,
                       resolution,
                       .states = allocate(goto_count, sizeof *self.states),
                       .classes = allocate(goto_count, sizeof *self.classes),
                       .is_affected = allocate(goto_count, sizeof *self.is_affected),
                       .copies = allocate(goto_count, sizeof *self.copies)};
    self.context_dependent = find_context_dependent(&self);
    interner_add(&self.forbidden_sets, "", 0); // UNRESTRICTED
    classify(&self);
    bool is_whole = split_until_stable(&self) && write_all_or_none(&self, size_limit);

    graph_free(&self.context_dependent);
    graph_free(&self.children);
    interner_free(&self.forbidden_sets);
    table_free(&self.known_sets);
    free(self.states);
    free(self.classes);
    free(self.is_affected);
    free(self.copies);
    VECTOR_FREE(&self.unwritten);
    VECTOR_FREE(&self.steps);
    VECTOR_FREE(&self.terminals);
    VECTOR_FREE(&self.key);
    return is_whole;
}
