#include "grammar-syntax/analysis/tools/adaptive_ll/closure.h"

// A join only leads on, so it is passed at once.
static inline void follow(const AtnClosure *self, ClosureEntry entry, uint32_t state) {
    entry.configuration.state = self->dfa->atn->past_joins[state];
    VECTOR_PUSH(&self->dfa->pending, entry);
}

static void return_to_all_callers(const AtnClosure *self, ClosureEntry entry, EarleySymbol rule) {
    LookaheadDfa *dfa = self->dfa;
    const Graph *callers = &dfa->atn->callers;
    if (callers->firsts[rule] == callers->firsts[rule + 1] && rule != dfa->whole_rule) {
        VECTOR_PUSH(&dfa->reached, entry.configuration);
    }
    entry.configuration.flags |= CONFIGURATION_RETURNED;
    GRAPH_EACH (caller, callers, rule) {
        const AtnState *call = &dfa->atn->states.items[*caller];
        ClosureEntry returned = entry;
        if (rule == self->own_rule && call->precedence == 0) {
            returned.configuration.flags |= CONFIGURATION_LEFT_OPERATORS;
        }
        follow(self, returned, call->next);
    }
    if (rule == dfa->whole_rule) {
        follow(self, entry, dfa->atn->end_check);
    }
}

static void leave_rule(AtnClosure *self, ClosureEntry entry, EarleySymbol rule) {
    LookaheadDfa *dfa = self->dfa;
    if (entry.depth > 0) {
        entry.depth--;
    } else {
        entry.configuration.flags &= ~CONFIGURATION_AT_START;
    }
    if (entry.configuration.stacks == ANY_STACK) {
        return_to_all_callers(self, entry, rule);
    }
    StackBranches branches = call_stacks_branches(&dfa->stacks, entry.configuration.stacks);
    for (size_t index = 0; index < branches.count; index++) {
        StackBranch branch = branches.items[index];
        if (branch.state == RETURN_UNKNOWN) {
            self->result.outcome = DFA_NEEDS_CALLS;
        } else if (branch.state == RETURN_NOWHERE) {
            entry.configuration.stacks = call_stacks_push(&dfa->stacks, ANY_STACK, RETURN_NOWHERE);
            VECTOR_PUSH(&dfa->reached, entry.configuration);
        } else {
            entry.configuration.stacks = branch.below;
            follow(self, entry, branch.state);
        }
    }
}

// Lookahead ignores precedence. So if every stack returns straight to the same operator loop, the
// caller can take any operator that the operand could, and the operand need not try them.
static bool leaves_operators_to_caller(const AtnClosure *self, AtnConfiguration configuration) {
    const LookaheadDfa *dfa = self->dfa;
    StackBranches branches = call_stacks_branches(&dfa->stacks, configuration.stacks);
    for (size_t index = 0; index < branches.count; index++) {
        uint32_t state = branches.items[index].state;
        if (state >= RETURN_UNKNOWN ||
            dfa->atn->states.items[state].resumed_loop != configuration.state) {
            return false;
        }
    }
    return branches.count > 0;
}

// Whether a closure goes no further than this state, until it is given a token.
static bool waits_at(const AtnClosure *self, const AtnState *state) {
    if (state->kind != ATN_CALL) {
        return state->kind == ATN_TOKEN || state->terminals;
    }
    return state->terminals && self->dfa->takes_shortcuts && !self->is_at_end &&
           self->next_terminal == EARLEY_NONE;
}

static void expand(AtnClosure *self, ClosureEntry entry) {
    LookaheadDfa *dfa = self->dfa;
    AtnConfiguration *configuration = &entry.configuration;
    const AtnState *state = &dfa->atn->states.items[configuration->state];
    if (self->next_terminal != EARLEY_NONE && (state->kind == ATN_TOKEN || state->terminals) &&
        !atn_state_matches(state, self->next_terminal)) {
        return;
    }
    if (waits_at(self, state)) {
        VECTOR_PUSH(&dfa->reached, *configuration);
        if (self->is_at_end && atn_state_matches(state, dfa->atn->end)) {
            follow(self, entry, state->next);
        }
    } else if (state->kind == ATN_STOP) {
        leave_rule(self, entry, state->symbol);
    } else if (state->kind == ATN_CALL) {
        configuration->stacks = call_stacks_push(&dfa->stacks, configuration->stacks, state->next);
        // Only left recursion whose error has been silenced can nest more calls than there are
        // rules.
        if (++entry.depth > dfa->atn->end) {
            budget_stop(dfa->budget, EARLEY_WORK_LIMIT);
        }
        follow(self, entry, dfa->atn->rule_starts[state->symbol]);
    } else if (state->kind == ATN_DECISION) {
        uint32_t first =
            state->is_operator_loop && leaves_operators_to_caller(self, *configuration);
        for (uint32_t index = first; index < state->target_count; index++) {
            follow(self, entry, atn_target(dfa->atn, state, index));
        }
    } else {
        self->result.meets_predicate |= state->kind == ATN_PREDICATE;
        self->result.meets_operator |= state->kind == ATN_OPERATOR;
        if (state->kind == ATN_OPERATOR && state->precedence < self->precedence &&
            configuration->flags & CONFIGURATION_AT_START && entry.depth == 0) {
            configuration->flags |= CONFIGURATION_REFUSED;
        }
        if (!(self->is_ll && configuration->flags & CONFIGURATION_REFUSED)) {
            follow(self, entry, state->next);
        }
    }
}

// Whether the closure of this alternative has not been here with the same stacks. Only the states
// at which paths can fork need to be remembered.
static bool is_new(LookaheadDfa *dfa, AtnConfiguration configuration) {
    AtnKind kind = dfa->atn->states.items[configuration.state].kind;
    uint32_t place = configuration.state << CONFIGURATION_FLAG_BITS | configuration.flags;
    return (kind != ATN_DECISION && kind != ATN_STOP) ||
           table_add(&dfa->visited, table_pair(place, configuration.stacks));
}

void closure_run(AtnClosure *self) {
    LookaheadDfa *dfa = self->dfa;
    Budget *budget = dfa->budget;
    dfa->reached.count = dfa->pending.count = 0;
    VECTOR_EACH (seed, &dfa->moved) {
        if (seed == dfa->moved.items || seed[-1].alternative != seed->alternative) {
            table_clear(&dfa->visited);
        }
        VECTOR_PUSH(&dfa->pending, (ClosureEntry){*seed, 0});
        while (dfa->pending.count > 0) {
            budget->work += 4;
            if (self->result.outcome == DFA_NEEDS_CALLS ||
                (budget_is_due(budget) && !budget_poll(budget, 0, lookahead_dfa_size(dfa)))) {
                return;
            }
            ClosureEntry entry = VECTOR_POP(&dfa->pending);
            if (is_new(dfa, entry.configuration)) {
                expand(self, entry);
            }
        }
    }
}

static int compare_configurations(const void *left, const void *right) {
    const AtnConfiguration *a = left;
    const AtnConfiguration *b = right;
    uint64_t first = table_pair(a->alternative, a->state << 1 | (a->flags & CONFIGURATION_REFUSED));
    uint64_t other = table_pair(b->alternative, b->state << 1 | (b->flags & CONFIGURATION_REFUSED));
    return (first > other) - (first < other);
}

void closure_merge(LookaheadDfa *dfa) {
    AtnConfigurations *all = &dfa->reached;
    VECTOR_SORT(all, compare_configurations);
    dfa->budget->work += 16 * all->count;
    size_t kept = 0;
    VECTOR_EACH (next, all) {
        next->flags &= ~CONFIGURATION_AT_START;
        if (kept > 0 && compare_configurations(&all->items[kept - 1], next) == 0) {
            AtnConfiguration *last = &all->items[kept - 1];
            last->stacks = call_stacks_union(&dfa->stacks, last->stacks, next->stacks, dfa->budget);
            last->flags |= next->flags;
        } else {
            all->items[kept++] = *next;
        }
    }
    all->count = kept;
}
