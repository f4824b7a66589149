// Decides why the conflicts of each class arise, and what the tool loses by them. The searches run
// in rounds of growing effort, so that one which never ends cannot take the time of the others.
#include "grammar-syntax/analysis/conflicts/explainer.h"

enum {
    ITEMS_FOR_ALL_WORK = 50000,
    FREE_ITEMS = 1000,
    LEAST_WORK = 10000000,
    FIRST_EFFORT = 40000,
    EFFORT_GROWTH = 8,
    ROUNDS = 4,
    EFFORT_FOR_A_PREFIX = 2000000,
    EFFORT_FOR_AN_ENDING = 1000000,
    EFFORT_FOR_OTHER_MEMBERS = 3000000,
    EFFORT_FOR_A_LOSS = 60000,
    MEMBERS_TRIED_FOR_A_LOSS = 12,
    // Finding the causes leaves one part in so many of the work for the examples.
    PARTS_FOR_EXAMPLES = 4,
    PARTS_FOR_A_SEARCH = 16, // One search gets at most one part in so many.
};

static void mark_avoided(Explainer *self) {
    const LrGrammar *grammar = &self->tables->grammar;
    self->is_avoided = allocate(grammar->symbol_count, sizeof *self->is_avoided);
    self->is_avoided[grammar->end] = true;
    for (EarleySymbol symbol = 0; symbol < grammar->end; symbol++) {
        self->is_avoided[symbol] = grammar->is_terminal[symbol] &&
                                   !derived_grammar_letter(self->derived, symbol) &&
                                   vocabulary_words(self->vocabulary, symbol)->count == 0;
    }
}

// Takes the actions that precedence or a priority has ruled out away from the searches.
static void remove_settled_actions(Explainer *self) {
    ActionTable *table = &self->finder->table;
    VECTOR_EACH (conflict, &self->tables->conflicts) {
        if (conflict->has_shift && !conflict->is_shift_open) {
            action_table_remove(table, conflict->state, conflict->terminal, ACTION_SHIFT);
        }
        for (uint32_t index = conflict->open_count; index < conflict->reduction_count; index++) {
            action_table_remove(table, conflict->state, conflict->terminal,
                                conflict->reductions[index]);
        }
    }
}

// A search that finds nothing in a small automaton soon would hardly find it later, so a small one
// gets only a part of the limit on work.
static uint64_t work_for_searches(const Explainer *self) {
    const ConflictRequest *request = self->request;
    uint64_t limit = self->budget.limits.work;
    uint64_t items = MIN(self->tables->automaton.item_count + FREE_ITEMS, ITEMS_FOR_ALL_WORK);
    uint64_t work = MAX(limit / ITEMS_FOR_ALL_WORK * items, MIN(limit, LEAST_WORK));
    return request->search_work ? MIN(work, request->search_work) : work;
}

// The preparation has the limit on work and the memory that the tables have left. The searches then
// start with a budget of their own.
void explainer_prepare_search(Explainer *self) {
    EarleyLimits limits = self->budget.limits;
    limits.memory -= MIN(self->budget.held, limits.memory - 1);
    mark_avoided(self);
    self->finder = counterexample_finder_new(&self->tables->automaton, self->is_avoided, &limits);
    if (self->finder) {
        remove_settled_actions(self);
        limits.work = work_for_searches(self);
        counterexample_finder_restart(self->finder, &limits);
    }
}

// Whether less than this share of the work has been done.
static bool is_before(const Explainer *self, uint64_t parts, uint64_t whole) {
    EarleyExplorer *explorer = self->finder->explorer;
    return explorer_spend(explorer, 0, explorer->budget.limits.work / whole * parts);
}

static bool has_time_for_causes(const Explainer *self) {
    return is_before(self, PARTS_FOR_EXAMPLES - 1, PARTS_FOR_EXAMPLES);
}

// Searches for a left context in which both actions are right.
static SearchOutcome trace_contexts(Explainer *self, ActionConflict conflict) {
    Numbers stack = {0};
    SearchOutcome outcome =
        counterexample_prefix(self->finder, conflict, EFFORT_FOR_A_PREFIX, &stack);
    VECTOR_FREE(&stack);
    return outcome;
}

bool explainer_blames_merging(Explainer *self, ActionConflict conflict) {
    return self->finder && is_before(self, 1, 2) &&
           trace_contexts(self, conflict) == SEARCH_EXHAUSTED;
}

static void move_to_front(ConflictClass *class, ConflictMember *member) {
    ConflictMember first = class->members.items[0];
    class->members.items[0] = *member;
    *member = first;
}

// ---- Losses -------------------------------------------------------------------------------------

static ParserAction action_of_tool(const void *tables, uint32_t state, EarleySymbol terminal) {
    LrAction action = lr_tables_action(tables, state, terminal);
    return action.kind == LR_REDUCE  ? action.number
           : action.kind == LR_SHIFT ? ACTION_SHIFT
                                     : ACTION_UNCHOSEN;
}

static void find_loss_of_member(Explainer *self, ConflictClass *class, ConflictMember *member) {
    ActionConflict conflict = member->actions;
    if (conflict.actions[0] == action_of_tool(self->tables, conflict.state, conflict.terminal)) {
        conflict.actions[0] = conflict.actions[1];
    }
    Counterexample example = {0};
    if (counterexample_loss(self->finder, conflict, (SettledParser){action_of_tool, self->tables},
                            EFFORT_FOR_A_LOSS, &example)) {
        class->lost = explainer_confirm_loss(self, &example);
    }
    if (class->lost.text) {
        move_to_front(class, member);
    }
    VECTOR_FREE(&example.tokens);
}

// Each class gets its first try before any gets a second. The members that are tried are spread
// over the class, so that they differ in state as well as in token.
static void find_losses(Explainer *self) {
    for (size_t round = 0; round < MEMBERS_TRIED_FOR_A_LOSS; round++) {
        VECTOR_EACH (class, &self->classes) {
            size_t count = class->members.count;
            size_t tries = MIN(count, MEMBERS_TRIED_FOR_A_LOSS);
            if (round < tries && !class->lost.text && is_before(self, 1, 2)) {
                ConflictMember *member = &class->members.items[round * count / tries];
                if (member->entry->reason != LR_REFUSED) {
                    find_loss_of_member(self, class, member);
                }
            }
        }
    }
}

static void drop_harmless_classes(Explainer *self) {
    size_t kept = 0;
    VECTOR_EACH (class, &self->classes) {
        if (class->response != LR_IS_SILENT || class->lost.text) {
            self->classes.items[kept++] = *class;
        } else {
            VECTOR_FREE(&class->members);
        }
    }
    self->classes.count = kept;
}

// ---- Causes -------------------------------------------------------------------------------------

// The full search tries every left context, and in a large grammar it may not get far. So a second
// one keeps to the shortest context that suits both actions.
static SearchOutcome find_ambiguity(Explainer *self, ActionConflict conflict, uint64_t effort,
                                    Counterexample *example) {
    SearchOutcome outcome = counterexample_unifying(self->finder, conflict, effort / 2, example);
    Numbers stack = {0};
    Continuation continuation = {&stack,
                                 &(Numbers){0},
                                 &stack,
                                 {conflict.actions[0], conflict.actions[1]},
                                 conflict.terminal};
    if (outcome == SEARCH_STOPPED &&
        counterexample_prefix(self->finder, conflict, effort, &stack) == SEARCH_FOUND &&
        counterexample_finish(self->finder, continuation, effort, example)) {
        outcome = SEARCH_FOUND;
    }
    VECTOR_FREE(&stack);
    return outcome;
}

// Sets `count` only for missing lookahead. An ambiguous member becomes the first of its class.
static ConflictCause examine_member(Explainer *self, ConflictClass *class, ConflictMember *member,
                                    uint64_t effort, uint32_t *count) {
    bool is_likely_ambiguous = class->cause == CONFLICT_UNKNOWN;
    if (!is_likely_ambiguous &&
        counterexample_lookahead(self->finder, member->actions, effort, count)) {
        return CONFLICT_LOOKAHEAD;
    }
    SearchOutcome outcome = find_ambiguity(self, member->actions, effort, &class->unifying);
    if (outcome == SEARCH_FOUND) {
        move_to_front(class, member);
        return CONFLICT_AMBIGUITY;
    }
    if (is_likely_ambiguous &&
        counterexample_lookahead(self->finder, member->actions, effort, count)) {
        return CONFLICT_LOOKAHEAD;
    }
    *count = 0;
    return outcome == SEARCH_EXHAUSTED ? CONFLICT_LOOKAHEAD : CONFLICT_UNKNOWN;
}

// The first member needs more lookahead. A number of tokens is stated only if it does for all, and
// an ambiguity in any of them matters more.
static void examine_other_members(Explainer *self, ConflictClass *class, uint64_t effort) {
    uint64_t until = counterexample_deadline(self->finder, EFFORT_FOR_OTHER_MEMBERS);
    for (size_t index = 1; index < class->members.count; index++) {
        if (!explorer_spend(self->finder->explorer, 0, until) || !has_time_for_causes(self)) {
            class->lookahead = 0;
            return;
        }
        uint32_t count = 0;
        if (examine_member(self, class, &class->members.items[index], effort * EFFORT_GROWTH,
                           &count) == CONFLICT_AMBIGUITY) {
            class->cause = CONFLICT_AMBIGUITY;
            class->lookahead = 0;
            return;
        }
        class->lookahead = count == 0 || class->lookahead == 0 ? 0 : MAX(class->lookahead, count);
    }
}

static void examine_class(Explainer *self, ConflictClass *class, size_t round, uint64_t effort) {
    class->cause = examine_member(self, class, class->members.items, effort, &class->lookahead);
    if (class->cause == CONFLICT_LOOKAHEAD &&
        trace_contexts(self, class->members.items[0].actions) != SEARCH_FOUND) {
        // The classes were made without time to tell whether LR(1) has this conflict.
        class->cause = CONFLICT_UNKNOWN;
        class->lookahead = 0;
    }
    if (class->cause == CONFLICT_LOOKAHEAD) {
        examine_other_members(self, class, effort);
    } else if (class->cause == CONFLICT_UNKNOWN && class->members.count > 1) {
        ConflictMember *other =
            &class->members.items[1 + round * (class->members.count - 1) / ROUNDS];
        if (find_ambiguity(self, other->actions, effort, &class->unifying) == SEARCH_FOUND) {
            move_to_front(class, other);
            class->cause = CONFLICT_AMBIGUITY;
        }
    }
}

void explainer_find_causes(Explainer *self) {
    if (self->finder && self->is_tool && self->model->parser == PARSER_LALR) {
        find_losses(self);
    }
    if (!self->request->reports_all) {
        drop_harmless_classes(self);
    }
    uint64_t effort = FIRST_EFFORT;
    for (size_t round = 0; self->finder && round < ROUNDS; round++, effort *= EFFORT_GROWTH) {
        VECTOR_EACH (class, &self->classes) {
            if (class->cause == CONFLICT_UNKNOWN && has_time_for_causes(self)) {
                uint64_t share = self->finder->explorer->budget.limits.work / PARTS_FOR_A_SEARCH;
                examine_class(self, class, round, MIN(effort, share));
            }
        }
    }
}

// ---- Examples -----------------------------------------------------------------------------------

static bool finish_on(Explainer *self, const Numbers *stack, ActionConflict conflict, size_t side,
                      Counterexample *example) {
    Continuation continuation = {
        stack, &(Numbers){0}, stack, {conflict.actions[side], ACTION_MERGED}, conflict.terminal};
    return counterexample_finish(self->finder, continuation, EFFORT_FOR_AN_ENDING, example);
}

// Both inputs are the same up to the conflict where that is possible, since they are then easiest
// to compare.
void explainer_find_examples(Explainer *self, const ConflictClass *class, ConflictPair *pair) {
    if (class->cause == CONFLICT_AMBIGUITY) {
        pair->sides[0].example = pair->sides[1].example = explainer_spell(self, &class->unifying);
        return;
    }
    ActionConflict conflict = class->members.items[0].actions;
    Numbers shared = {0};
    Numbers own = {0};
    Counterexample example = {0};
    bool is_shared =
        self->finder && class->cause != CONFLICT_LALR_MERGE &&
        counterexample_prefix(self->finder, conflict, EFFORT_FOR_A_PREFIX, &shared) == SEARCH_FOUND;
    for (size_t side = 0; self->finder && side < 2; side++) {
        ActionConflict alone = {
            conflict.state, conflict.terminal, {conflict.actions[side], ACTION_SHIFT}};
        if ((is_shared && finish_on(self, &shared, conflict, side, &example)) ||
            (counterexample_prefix(self->finder, alone, EFFORT_FOR_A_PREFIX, &own) ==
                 SEARCH_FOUND &&
             finish_on(self, &own, conflict, side, &example))) {
            pair->sides[side].example = explainer_spell(self, &example);
        }
    }
    VECTOR_FREE(&shared);
    VECTOR_FREE(&own);
    VECTOR_FREE(&example.tokens);
}
