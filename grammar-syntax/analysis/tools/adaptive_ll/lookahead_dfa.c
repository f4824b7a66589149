#include "grammar-syntax/analysis/tools/adaptive_ll/closure.h"

#include <assert.h>

// The configurations of a state. Its key has one more entry after them, which is the trailer.
typedef struct ConfigurationSet {
    const AtnConfiguration *items;
    size_t count;
    bool is_ll;
} ConfigurationSet;

LookaheadDfa lookahead_dfa_new(const Atn *atn, Budget *budget, EarleySymbol whole_rule) {
    LookaheadDfa self = {atn, budget, whole_rule, .takes_shortcuts = whole_rule != EARLEY_NONE,
                         .stacks = call_stacks_new()};
    interner_add(&self.sets, "", 0);
    VECTOR_PUSH(&self.states, (LookaheadState){.outcome = DFA_STOPPED});
    return self;
}

void lookahead_dfa_free(LookaheadDfa *self) {
    call_stacks_free(&self->stacks);
    interner_free(&self->sets);
    VECTOR_FREE(&self->states);
    table_free(&self->edges);
    table_free(&self->sll_starts);
    table_free(&self->ll_starts);
    VECTOR_FREE(&self->moved);
    VECTOR_FREE(&self->reached);
    VECTOR_FREE(&self->pending);
    table_free(&self->visited);
}

size_t lookahead_dfa_size(const LookaheadDfa *self) {
    return call_stacks_size(&self->stacks) + interner_size(&self->sets) +
           VECTOR_SIZE(&self->states) + table_size(&self->edges) + table_size(&self->ll_starts) +
           VECTOR_SIZE(&self->reached) + VECTOR_SIZE(&self->pending) + table_size(&self->visited);
}

static ConfigurationSet set_of(const LookaheadDfa *self, uint32_t state) {
    assert(state != STOPPED_DFA_STATE);
    Interned entry = self->sets.entries.items[state];
    const AtnConfiguration *items = entry.bytes;
    size_t count = entry.length / sizeof *items - 1;
    return (ConfigurationSet){items, count, items[count].flags & 1};
}

static bool has_stopped(const LookaheadDfa *self, const AtnConfiguration *configuration) {
    return self->atn->states.items[configuration->state].kind == ATN_STOP;
}

// Makes a state of `reached`. The trailer keeps states apart that have the same configurations, but
// differ in something else. For a start it names the decision and the precedence.
static uint32_t add_state(const AtnClosure *closure, uint32_t decision) {
    LookaheadDfa *self = closure->dfa;
    if (budget_is_spent(self->budget)) {
        return STOPPED_DFA_STATE;
    }
    LookaheadState state = closure->result;
    bool is_guessed_from = state.outcome == DFA_CONFLICT && self->takes_shortcuts;
    if (state.outcome != DFA_UNDECIDED && !is_guessed_from) {
        self->reached.count = 0;
    }
    uint32_t marks = closure->is_ll | state.meets_predicate << 1 | state.outcome << 2;
    VECTOR_PUSH(&self->reached,
                (AtnConfiguration){state.alternative, decision, marks, closure->precedence});
    uint32_t number = interner_add(&self->sets, self->reached.items,
                                   self->reached.count * sizeof(AtnConfiguration));
    if (number == self->states.count) {
        state.first_allowed = lookahead_dfa_alternative_from(self, number, 0);
        VECTOR_PUSH(&self->states, state);
    }
    return number;
}

// ---- Outcomes -----------------------------------------------------------------------------------

// The first alternative that has finished the decision's rule. One that is refused is a last
// resort.
static uint32_t first_finished(const LookaheadDfa *self) {
    uint32_t refused = EARLEY_NONE;
    VECTOR_EACH (entry, &self->reached) {
        if (entry->flags & CONFIGURATION_RETURNED || has_stopped(self, entry)) {
            if (!(entry->flags & CONFIGURATION_REFUSED)) {
                return entry->alternative;
            }
            refused = MIN(refused, entry->alternative);
        }
    }
    return refused;
}

// SLL gives up once two alternatives are in the same state with the same stacks, and no state is
// left that only one alternative is in. It also gives up when nothing can read on.
static bool has_sll_conflict(LookaheadDfa *self) {
    bool have_all_stopped = true;
    bool has_conflict = false;
    table_clear(&self->visited);
    VECTOR_EACH (entry, &self->reached) {
        have_all_stopped &= has_stopped(self, entry);
        uint32_t *first = table_place(&self->visited, table_pair(entry->state, entry->stacks));
        *first = MIN(*first, entry->alternative);
        has_conflict |= *first != entry->alternative;
    }
    if (have_all_stopped || !has_conflict) {
        return have_all_stopped;
    }
    const uint32_t several = TABLE_MISSING - 1;
    size_t unshared = 0;
    table_clear(&self->visited);
    VECTOR_EACH (entry, &self->reached) {
        uint32_t *owner = table_place(&self->visited, entry->state);
        if (*owner == TABLE_MISSING) {
            *owner = entry->alternative;
            unshared++;
        } else if (*owner != several && *owner != entry->alternative) {
            *owner = several;
            unshared--;
        }
    }
    return unshared == 0;
}

// LL takes the first alternative once that can do all that the others can.
static bool first_covers_all(LookaheadDfa *self) {
    table_clear(&self->visited);
    VECTOR_EACH (entry, &self->reached) {
        if (table_add(&self->visited, table_pair(entry->state, entry->stacks)) &&
            entry->alternative != self->reached.items[0].alternative) {
            return false;
        }
    }
    return true;
}

// Works out what the configurations in `reached` say about the decision.
static void settle(AtnClosure *closure) {
    LookaheadDfa *self = closure->dfa;
    const AtnConfigurations *all = &self->reached;
    LookaheadState *result = &closure->result;
    if (all->count == 0) {
        result->outcome = DFA_DEAD;
        return;
    }
    uint32_t first_allowed = EARLEY_NONE;
    uint32_t last_allowed = EARLEY_NONE;
    VECTOR_EACH (entry, all) {
        if (!(entry->flags & CONFIGURATION_REFUSED)) {
            first_allowed = MIN(first_allowed, entry->alternative);
            last_allowed = entry->alternative;
        }
    }
    result->alternative = first_allowed;
    if (all->items[0].alternative == VECTOR_LAST(all).alternative) {
        result->outcome = first_allowed == EARLEY_NONE ? DFA_REFUSED : DFA_DECIDED;
    } else if (closure->is_ll && first_covers_all(self)) {
        result->outcome = DFA_DECIDED;
    } else if (!closure->is_ll && has_sll_conflict(self)) {
        bool is_one_allowed = first_allowed != EARLEY_NONE && first_allowed == last_allowed;
        result->outcome = is_one_allowed ? DFA_DECIDED : DFA_CONFLICT;
    } else {
        result->alternative = first_finished(self);
    }
}

uint32_t lookahead_dfa_alternative_from(const LookaheadDfa *self, uint32_t state, uint32_t least) {
    ConfigurationSet set = set_of(self, state);
    size_t index = VECTOR_COUNT_BELOW(&set, alternative, least);
    while (index < set.count && set.items[index].flags & CONFIGURATION_REFUSED) {
        index++;
    }
    return index < set.count ? set.items[index].alternative : EARLEY_NONE;
}

// ---- Starts -------------------------------------------------------------------------------------

// At an operator loop, SLL would always find that a caller could take the operator too. Where the
// loop itself may take it, ANTLR drops that rival, unless it lies outside the chain of operands.
static void prefer_own_operators(LookaheadDfa *self) {
    table_clear(&self->visited);
    size_t kept = 0;
    VECTOR_EACH (entry, &self->reached) {
        uint64_t place = table_pair(entry->state, entry->stacks);
        bool is_rival = entry->alternative > 0 && !(entry->flags & CONFIGURATION_LEFT_OPERATORS) &&
                        table_get(&self->visited, place) != TABLE_MISSING;
        if (is_rival || entry->flags & CONFIGURATION_REFUSED) {
            continue;
        }
        if (entry->alternative == 0) {
            table_add(&self->visited, place);
        }
        entry->flags &= ~CONFIGURATION_LEFT_OPERATORS;
        self->reached.items[kept++] = *entry;
    }
    self->reached.count = kept;
}

static uint32_t build_start(LookaheadDfa *self, uint32_t decision, uint32_t precedence,
                            StackSet stack) {
    const AtnState *state = &self->atn->states.items[decision];
    AtnClosure closure = {self, .is_ll = stack != ANY_STACK, .precedence = precedence,
                          .own_rule = EARLEY_NONE, .next_terminal = EARLEY_NONE};
    bool is_filtered = state->is_operator_loop && !closure.is_ll;
    if (is_filtered) {
        closure.own_rule = self->atn->states.items[atn_target(self->atn, state, 1)].symbol;
    }
    self->moved.count = 0;
    for (uint32_t index = 0; index < state->target_count; index++) {
        VECTOR_PUSH(&self->moved, (AtnConfiguration){index, atn_target(self->atn, state, index),
                                                     CONFIGURATION_AT_START, stack});
    }
    closure_run(&closure);
    closure_merge(self);
    if (is_filtered) {
        prefer_own_operators(self);
    }
    closure.result.alternative = first_finished(self);
    return add_state(&closure, decision);
}

static uint32_t remember(Table *table, uint64_t key, uint32_t state) {
    if (state != STOPPED_DFA_STATE) {
        *table_place(table, key) = state;
    }
    return state;
}

uint32_t lookahead_dfa_add_start(LookaheadDfa *self, uint32_t decision, uint32_t precedence) {
    return remember(&self->sll_starts, table_pair(decision, precedence),
                    build_start(self, decision, precedence, ANY_STACK));
}

uint32_t lookahead_dfa_ll_start(LookaheadDfa *self, uint32_t decision, uint32_t precedence,
                                StackSet stack) {
    uint64_t key = table_pair(lookahead_dfa_sll_start(self, decision, precedence), stack);
    uint32_t start = table_get(&self->ll_starts, key);
    return start != TABLE_MISSING
               ? start
               : remember(&self->ll_starts, key, build_start(self, decision, precedence, stack));
}

// ---- Edges --------------------------------------------------------------------------------------

// After EOF only the configurations that have ended count. Those that had ended before the token
// stay too: under SLL only if it is EOF, and under LL only if none has ended after it.
static void keep_ended(const AtnClosure *closure, ConfigurationSet before) {
    LookaheadDfa *self = closure->dfa;
    bool has_ended = false;
    size_t kept = 0;
    VECTOR_EACH (entry, &self->reached) {
        has_ended |= has_stopped(self, entry);
        if (!closure->is_at_end || has_stopped(self, entry)) {
            self->reached.items[kept++] = *entry;
        }
    }
    self->reached.count = kept;
    bool keeps_earlier = closure->is_ll ? !has_ended : closure->is_at_end;
    for (size_t index = 0; keeps_earlier && index < before.count; index++) {
        if (has_stopped(self, &before.items[index])) {
            VECTOR_PUSH(&self->reached, before.items[index]);
        }
    }
}

// Moves the configurations in `moved` over a terminal that they all take. One that waits at a call
// first goes down to the tokens.
static void move_over(LookaheadDfa *self, EarleySymbol terminal) {
    if (self->takes_shortcuts) {
        closure_run(&(AtnClosure){self, .own_rule = EARLEY_NONE, .next_terminal = terminal});
        closure_merge(self);
        self->moved.count = 0;
        VECTOR_APPEND(&self->moved, self->reached.items, self->reached.count);
    }
    VECTOR_EACH (entry, &self->moved) {
        entry->state = self->atn->states.items[entry->state].next;
    }
}

uint32_t lookahead_dfa_add_edge(LookaheadDfa *self, uint32_t from, EarleySymbol terminal) {
    ConfigurationSet before = set_of(self, from);
    AtnClosure closure = {self, before.is_ll, .is_at_end = terminal == self->atn->end,
                          .own_rule = EARLEY_NONE, .next_terminal = EARLEY_NONE};
    bool needs_closure = closure.is_at_end;
    self->moved.count = 0;
    for (size_t index = 0; index < before.count; index++) {
        AtnConfiguration entry = before.items[index];
        const AtnState *state = &self->atn->states.items[entry.state];
        if (state->kind == ATN_STOP) {
            needs_closure |= closure.is_ll;
        } else if (atn_state_matches(state, terminal)) {
            VECTOR_PUSH(&self->moved, entry);
            needs_closure |= entry.alternative != self->moved.items[0].alternative;
        }
    }
    self->budget->work += 16 + before.count;
    if (needs_closure) {
        move_over(self, terminal);
        closure_run(&closure);
        keep_ended(&closure, before);
        closure_merge(self);
    } else {
        // At most one alternative is left, so it does not matter where its configurations go.
        self->reached.count = 0;
        VECTOR_APPEND(&self->reached, self->moved.items, self->moved.count);
    }
    if (closure.result.outcome == DFA_UNDECIDED) {
        settle(&closure);
    }
    return remember(&self->edges, table_pair(from, terminal), add_state(&closure, EARLEY_NONE));
}

uint32_t lookahead_dfa_alternative_taking(LookaheadDfa *self, uint32_t state,
                                          EarleySymbol terminal) {
    ConfigurationSet set = set_of(self, state);
    self->budget->work += set.count;
    VECTOR_EACH (entry, &set) {
        if (!has_stopped(self, entry) &&
            atn_state_matches(&self->atn->states.items[entry->state], terminal)) {
            return entry->alternative;
        }
    }
    return EARLEY_NONE;
}

// The decision is LL(1) if it meets no predicate, and no terminal starts two alternatives.
bool lookahead_dfa_is_ll1(LookaheadDfa *self, uint32_t start) {
    LookaheadState state = self->states.items[start];
    ConfigurationSet set = set_of(self, start);
    bool is_ll1 = !state.meets_predicate && !state.meets_operator;
    for (EarleySymbol terminal = 0; is_ll1 && terminal <= self->atn->end; terminal++) {
        uint32_t owner = EARLEY_NONE;
        for (const AtnConfiguration *entry = set.items; entry < set.items + set.count; entry++) {
            if (has_stopped(self, entry)
                    ? terminal == self->atn->end
                    : atn_state_matches(&self->atn->states.items[entry->state], terminal)) {
                owner = MIN(owner, entry->alternative);
                is_ll1 &= owner == entry->alternative;
            }
        }
        self->budget->work += set.count;
    }
    return is_ll1;
}
