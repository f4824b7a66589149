#include "grammar-syntax/analysis/tools/lr_tables.h"

#include "grammar-syntax/compile/lr_grammar.h"

#include <assert.h>
#include <string.h>

enum {
    STEPS_FOR_A_CONFLICT = 40,
};

static bool has_lark_style(const LrTables *self) {
    return self->compiled->model->conventions->meaning.lr_style == LR_STYLE_LARK;
}

// ---- Settling one conflict ----------------------------------------------------------------------

// Moves an open reduction behind those that are still open.
static void remove_reduction(LrConflict *conflict, EarleyProduction *reductions, uint32_t index) {
    EarleyProduction removed = reductions[index];
    memmove(reductions + index, reductions + index + 1,
            (conflict->reduction_count - index - 1) * sizeof *reductions);
    reductions[conflict->reduction_count - 1] = removed;
    conflict->open_count--;
}

// Each reduction in turn meets the shift, until one of them has removed it. Tells whether
// `%nonassoc` has made the terminal an error, which then overrides any reduction that is left.
static bool apply_precedence(const LrTables *self, LrConflict *conflict,
                             EarleyProduction *reductions) {
    Level token = self->levels.of_symbols[conflict->terminal];
    for (uint32_t index = 0; conflict->is_shift_open && index < conflict->open_count;) {
        uint32_t precedence = self->levels.of_productions[reductions[index]];
        Winner winner = precedence_winner(precedence, token);
        if (winner == WINNER_UNDECIDED) {
            index++;
            continue;
        }
        conflict->reason = precedence == token.precedence ? LR_BY_ASSOCIATIVITY : LR_BY_PRECEDENCE;
        conflict->is_shift_open = winner == WINNER_SHIFT;
        if (winner != WINNER_REDUCTION) {
            remove_reduction(conflict, reductions, index);
        }
        if (winner == WINNER_NEITHER) {
            return true;
        }
    }
    return false;
}

// The helper rule for a repeat does not share the priority of the rule that it is in.
static int priority_of(const Compiled *compiled, EarleyProduction production) {
    const PlainSymbol *left =
        &compiled->symbols.items[compiled->productions.items[production].left];
    return left->kind == PLAIN_RULE && left->symbol ? left->symbol->priority : 0;
}

// Leaves only the reduction with the highest priority, unless there is a tie for it.
static void apply_priority(const LrTables *self, LrConflict *conflict,
                           EarleyProduction *reductions) {
    uint32_t best = 0;
    bool is_tie = false;
    for (uint32_t index = 1; index < conflict->open_count; index++) {
        int priority = priority_of(self->compiled, reductions[index]);
        int highest = priority_of(self->compiled, reductions[best]);
        is_tie = priority == highest || (is_tie && priority < highest);
        best = priority > highest ? index : best;
    }
    conflict->reason = is_tie ? LR_REFUSED : LR_BY_PRIORITY;
    if (!is_tie) {
        EarleyProduction winner = reductions[best];
        memmove(reductions + 1, reductions, best * sizeof *reductions);
        reductions[0] = winner;
        conflict->open_count = 1;
    }
}

static void settle(const LrTables *self, LrConflict *conflict, EarleyProduction *reductions) {
    bool is_error = apply_precedence(self, conflict, reductions);
    conflict->readable_count = is_error ? 0 : conflict->open_count;
    if (has_lark_style(self)) {
        apply_priority(self, conflict, reductions);
    }
    if (lr_conflict_is_open(conflict) && conflict->reason != LR_REFUSED && !is_error) {
        conflict->reason = conflict->is_shift_open ? LR_BY_DEFAULT_SHIFT : LR_BY_EARLIER_RULE;
    }
    if (conflict->is_shift_open) {
        conflict->action = (LrAction){
            LR_SHIFT, lr_automaton_next(&self->automaton, conflict->state, conflict->terminal)};
    } else if (!is_error) {
        conflict->action = (LrAction){LR_REDUCE, reductions[0]};
    }
    // Lark accepts without shifting the end of the input, so it sees no conflict there.
    bool is_counted = !has_lark_style(self) || conflict->terminal != self->grammar.end;
    conflict->shift_reduce_count =
        conflict->is_shift_open && conflict->open_count > 0 && is_counted;
    conflict->reduce_reduce_count = MAX(conflict->open_count, 1) - 1;
}

// ---- Finding the conflicts ----------------------------------------------------------------------

static void add_conflict(LrTables *self, uint32_t state, EarleySymbol terminal,
                         const LrReductionList *in_order) {
    const LrAutomaton *automaton = &self->automaton;
    uint32_t count = 0;
    VECTOR_EACH (reduction, in_order) {
        count += lr_lookahead_has(automaton, reduction->lookahead, terminal);
    }
    EarleyProduction *reductions = arena_allocate(&self->arena, count, sizeof *reductions);
    count = 0;
    VECTOR_EACH (reduction, in_order) {
        if (lr_lookahead_has(automaton, reduction->lookahead, terminal)) {
            reductions[count++] = reduction->production;
        }
    }
    bool has_shift = lr_transitions_find(&automaton->shifts, state, terminal) != EARLEY_NONE;
    LrConflict conflict = {state,      terminal, has_shift,          has_shift,
                           reductions, count,    .open_count = count};
    settle(self, &conflict, reductions);
    VECTOR_PUSH(&self->conflicts, conflict);
    self->budget.work += STEPS_FOR_A_CONFLICT + in_order->count;
    self->budget.held += 2 * sizeof conflict + 2 * sizeof(TableSlot) + count * sizeof *reductions;
}

static bool find_conflicts(LrTables *self) {
    const LrAutomaton *automaton = &self->automaton;
    Numbers terminals = {0};
    LrReductionList in_order = {0};
    bool may_go_on = true;
    for (uint32_t state = 0; may_go_on && state < automaton->state_count; state++) {
        lr_automaton_contested_terminals(automaton, state, &terminals);
        if (terminals.count > 0) {
            levels_order_reductions(&self->levels, automaton, state, &in_order);
        }
        may_go_on = lr_automaton_spend(automaton, 1 + automaton->word_count, 0);
        for (size_t index = 0; may_go_on && index < terminals.count; index++) {
            add_conflict(self, state, terminals.items[index], &in_order);
            may_go_on = lr_automaton_spend(automaton, 0, 0);
        }
    }
    VECTOR_FREE(&terminals);
    VECTOR_FREE(&in_order);
    return may_go_on;
}

static void number_conflicts(LrTables *self) {
    table_clear(&self->conflict_numbers);
    VECTOR_EACH (conflict, &self->conflicts) {
        *table_place(&self->conflict_numbers, table_pair(conflict->state, conflict->terminal)) =
            conflict - self->conflicts.items;
    }
}

static void reach(LrTables *self, uint32_t state, Numbers *pending) {
    if (!self->is_reachable[state]) {
        self->is_reachable[state] = true;
        VECTOR_PUSH(pending, state);
    }
}

// As in Bison, a goto counts as a way to its state even if nothing is ever reduced for it.
static void mark_reachable(LrTables *self) {
    const LrAutomaton *automaton = &self->automaton;
    self->is_reachable = arena_allocate(&self->arena, automaton->state_count, sizeof(bool));
    Numbers pending = {0};
    VECTOR_EACH (start, &self->starts) {
        reach(self, automaton->start_states[*start], &pending);
    }
    while (pending.count > 0) {
        uint32_t state = VECTOR_POP(&pending);
        LR_EACH (shift, &automaton->shifts, state) {
            if (!self->is_reachable[shift->target]) {
                const LrConflict *conflict = lr_tables_conflict(self, state, shift->symbol);
                if (!conflict || conflict->is_shift_open) {
                    reach(self, shift->target, &pending);
                }
            }
        }
        LR_EACH (transition, &automaton->gotos, state) {
            reach(self, transition->target, &pending);
        }
    }
    VECTOR_FREE(&pending);
}

// Drops the conflicts of unreachable states, and adds up the rest.
static void count_conflicts(LrTables *self) {
    size_t kept = 0;
    VECTOR_EACH (conflict, &self->conflicts) {
        if (self->is_reachable[conflict->state] ||
            self->compiled->model->lr.keeps_unreachable_states) {
            self->shift_reduce_count += conflict->shift_reduce_count;
            self->reduce_reduce_count += conflict->reduce_reduce_count;
            self->drops_readings |= lr_conflict_drops_readings(conflict);
            self->conflicts.items[kept++] = *conflict;
        }
    }
    if (kept < self->conflicts.count) {
        self->conflicts.count = kept;
        number_conflicts(self);
    }
}

// ---- The tables ---------------------------------------------------------------------------------

static bool build_automaton(LrTables *self) {
    EarleySymbols starts = {self->starts.items, self->starts.count};
    self->grammar = written_lr_grammar(self->compiled, starts);
    LrOptions options = levels_lr_options(&self->levels, self->type);
    options.widens_as_lark = has_lark_style(self);
    self->automaton = lr_automaton_new(&self->grammar, options, &self->budget);
    return lr_automaton_add_starts(&self->automaton, starts) &&
           lr_automaton_finish(&self->automaton, 0);
}

LrTables *lr_tables_new(const Compiled *compiled, LrType type, Numbers starts, const Limits *limits,
                        EarleyStatus *status) {
    LrTables *self = allocate(1, sizeof *self);
    *self = (LrTables){compiled, type, starts, .levels = levels_new(compiled),
                       .budget = budget_new(&limits->engine, 0)};
    bool is_whole = build_automaton(self) && find_conflicts(self);
    *status = self->budget.status;
    assert(is_whole == (*status == EARLEY_ACCEPTED));
    if (!is_whole) {
        lr_tables_free(self);
        return NULL;
    }
    self->automaton.budget = NULL; // The tables outlive the request that the limits belong to.
    number_conflicts(self);
    mark_reachable(self);
    count_conflicts(self);
    lr_tables_check_expectations(self);
    return self;
}

void lr_tables_free(LrTables *self) {
    if (!self) {
        return;
    }
    VECTOR_FREE(&self->starts);
    lr_automaton_free(&self->automaton);
    lr_grammar_free(&self->grammar);
    levels_free(&self->levels);
    VECTOR_FREE(&self->conflicts);
    VECTOR_FREE(&self->unmet_expectations);
    table_free(&self->conflict_numbers);
    arena_free(&self->arena);
    free(self);
}

const LrConflict *lr_tables_conflict(const LrTables *self, uint32_t state, EarleySymbol terminal) {
    uint32_t number = table_get(&self->conflict_numbers, table_pair(state, terminal));
    return number == TABLE_MISSING ? NULL : &self->conflicts.items[number];
}

LrAction lr_tables_action(const LrTables *self, uint32_t state, EarleySymbol terminal) {
    const LrAutomaton *automaton = &self->automaton;
    LR_EACH (reduction, &automaton->reductions, state) {
        if (lr_lookahead_has(automaton, reduction->lookahead, terminal)) {
            const LrConflict *conflict = lr_tables_conflict(self, state, terminal);
            return conflict ? conflict->action : (LrAction){LR_REDUCE, reduction->production};
        }
    }
    uint32_t target = lr_automaton_next(automaton, state, terminal);
    return (LrAction){target == EARLEY_NONE ? LR_ERROR : LR_SHIFT, target};
}

const char *lr_tables_label(const LrTables *self, EarleySymbol symbol) {
    assert(symbol <= self->grammar.end);
    return symbol == self->grammar.end ? "end of input" : compiled_label(self->compiled, symbol);
}
