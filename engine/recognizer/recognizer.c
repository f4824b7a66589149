#include "engine/recognizer/recognizer.h"

#include "engine/recognizer/build_set.h"
#include "engine/recognizer/trace.h"

#include <assert.h>

Recognizer *recognizer_new(const EarleyGrammar *grammar, Budget *budget,
                           Optimizations optimizations) {
    Recognizer *self = allocate(1, sizeof *self);
    self->grammar = grammar;
    self->budget = budget;
    lookaheads_init(&self->lookaheads, grammar, optimizations);
    cores_init(&self->cores, &self->lookaheads);
    transition_cache_init(&self->cache);
    self->scanner = scanner_new(grammar->lexicon, &self->lookaheads.sets);
    scanner_set_optimizations(self->scanner, optimizations);
    self->stamps = allocate(stamp_count(grammar), sizeof *self->stamps);
    return self;
}

void recognizer_free(Recognizer *self) {
    if (!self) {
        return;
    }
    recognizer_free(self->inner);
    scanner_free(self->scanner);
    transition_cache_free(&self->cache);
    trail_recorder_free(&self->recorder);
    cores_free(&self->cores);
    lookaheads_free(&self->lookaheads);
    state_free(&self->state);
    VECTOR_FREE(&self->scans);
    VECTOR_FREE(&self->waits);
    VECTOR_FREE(&self->completions);
    free(self->stamps);
    table_free(&self->other_origins);
    VECTOR_FREE(&self->expected);
    VECTOR_FREE(&self->tokens);
    free(self);
}

size_t recognizer_size(const Recognizer *self) {
    return self->lookaheads.size + interner_size(&self->lookaheads.variants) +
           interner_size(&self->lookaheads.sets.interner) + cores_size(&self->cores) +
           transition_cache_size(&self->cache) + trail_recorder_size(&self->recorder) +
           scanner_size(self->scanner) + state_size(&self->state) + VECTOR_SIZE(&self->scans) +
           VECTOR_SIZE(&self->waits) + table_size(&self->other_origins) +
           (self->inner ? recognizer_size(self->inner) : 0);
}

void recognizer_set_text(Recognizer *self, const char *text, uint32_t length) {
    self->text = text;
    self->length = length;
    scanner_set_text(self->scanner, text, length, self->budget->limits.pattern_work);
    *scanner_usage(self->scanner) = (ScannerUsage){0};
    self->cores.visit_count = 0;
}

// ---- Leaving a set

// Leo's optimisation (Leo, 1991), in the form of a tail call. If an item can do nothing but
// complete its rule, and that completion can give only one other item, then that item takes its
// place.
//
// With `List → a , List`, the item `List → a , List •` would only complete the List around it, and
// that one the next. Each is replaced, as it is stored, by the item that waits for the outermost
// List. Right recursion then takes constant time for each token, and no room on the stack.
static Item apply_leo(Recognizer *self, Item item) {
    const EarleyGrammar *grammar = self->grammar;
    Lookahead *anything = lookaheads_get(&self->lookaheads, self->lookaheads.anything, false);
    Dotted last = item.dotted;
    while (anything->actions[last] == ACTION_SKIP && !grammar->nullability_varies) {
        last++;
    }
    const Production *production = dotted_production(grammar, last);
    if (anything->actions[last] != ACTION_COMPLETE || production->is_restricted) {
        return item;
    }
    StoredSet set = read_set(self, item.origin);
    const CoreMove *move = cores_move(&self->cores, set.core, production->left, anything);
    if (move->item_count > 0 || move->awaited_count != 1 || move->may_be_ambiguous ||
        move->is_conditional) {
        return item;
    }
    const WaitingItem *only = NULL;
    set = state_narrow(&self->state, set, move->numbers[0]);
    for (uint32_t at = set.first; at < set.end; at++) {
        if (self->state.waiting.items[at].symbol == move->numbers[0]) {
            if (only) {
                return item;
            }
            only = &self->state.waiting.items[at];
        }
    }
    if (only && self->tracer) {
        trace_leo(self, grammar->next.items[item.dotted - 1], only->then);
    }
    return only ? only->then : item;
}

// Drops the sets above the highest origin in use, and stores the current set if it waits for a
// nonterminal. That uses up `waits`. Returns the place of the top set.
HOT uint32_t store_set(Recognizer *self, Core core, uint32_t highest_origin) {
    State *state = &self->state;
    VECTOR_EACH (item, &self->scans) {
        highest_origin = MAX(highest_origin, item->origin);
    }
    VECTOR_EACH (item, &self->waits) {
        if (self->grammar->is_right_recursive[item->then.dotted - 1] &&
            uses(self, EARLEY_OPTIMIZE_LEO)) {
            item->then = apply_leo(self, item->then);
        }
        highest_origin = MAX(highest_origin, item->then.origin);
    }
    assert(highest_origin < state->sets.count);
    assert((core == EMPTY_CORE) == (self->waits.count == 0));
    if (!uses(self, EARLEY_OPTIMIZE_DROP_SETS)) {
        highest_origin = state->sets.count - 1;
    }
    if (self->tracer) {
        trace_drops(self, highest_origin + 1);
    }
    state->sets.count = highest_origin + 1;
    state->waiting.count = state->sets.items[highest_origin].end;
    if (core != EMPTY_CORE) {
        uint32_t first = state->waiting.count;
        VECTOR_EACH (item, &self->waits) {
            VECTOR_PUSH(&state->waiting, *item);
        }
        VECTOR_PUSH(&state->sets, (StoredSet){core, first, state->waiting.count, state->offset,
                                              NO_SHAPE, state->index});
        if (self->waits.count > MOST_UNSORTED_ITEMS) {
            waiting_items_sort(state->waiting.items + first, self->waits.count, self->waits.items);
        }
    }
    return state->sets.count - 1;
}

HOT void report_set(Recognizer *self, SetReport report) {
    if (self->may_be_ambiguous && self->ambiguous_sets) {
        VECTOR_PUSH(self->ambiguous_sets, self->state.offset);
    }
    if (self->recorder.is_on) {
        trail_recorder_begin_step(&self->recorder, &self->state, report.core,
                                  report.lookahead->terminals, &self->scans, &self->waits);
    }
    if (self->observer) {
        self->observer(self->observer_context, self, &report);
    }
    if (self->tracer) {
        trace_items(self);
        for (size_t index = 0; index < report.token_count; index++) {
            trace_scan(self, report.tokens[index]);
        }
    }
}

// Hands a step that has been taken to the trail and to the transition cache, if they want it.
HOT void remember_step(Recognizer *self, Token look, TerminalSet expected, const Token *tokens,
                       size_t token_count) {
    SketchNumber sketch =
        self->recorder.is_on
            ? trail_recorder_end_step(&self->recorder, &self->state, tokens, token_count)
            : NO_SKETCH;
    if (self->cache.is_learning) {
        BuiltStep step = {look, expected, tokens, token_count, self->may_be_ambiguous, sketch};
        transition_cache_learn(&self->cache, &self->state, &step, self->budget->work);
    }
}

static bool predicts_any(Recognizer *self, Core core, TerminalSet terminals) {
    EarleySymbols members = terminal_sets_members(&self->lookaheads.sets, terminals);
    for (size_t index = 0; index < members.count; index++) {
        if (cores_predicts(&self->cores, core, members.items[index])) {
            return true;
        }
    }
    return false;
}

// Tells whether some item of the set just built scans the token. The lookahead lets through only
// items that lead to the token, so while it is on, any item at all proves that.
HOT bool can_scan(Recognizer *self, Core core, TerminalSet terminals) {
    return self->scans.count > 0 || (core != EMPTY_CORE && (uses(self, EARLEY_OPTIMIZE_LOOKAHEAD) ||
                                                            predicts_any(self, core, terminals)));
}

// The usual step, when there is exactly one next token and no scan is pending. The items that scan
// it become the next kernel. Returns false if there are none.
HOT bool step_single_token(Recognizer *self, Token token) {
    State *state = &self->state;
    Lookahead *lookahead = lookaheads_get(&self->lookaheads, token.terminals, state->after_gap);
    Core core = build_set(self, lookahead);
    bool fits = can_scan(self, core, token.terminals);
    report_set(self, (SetReport){lookahead, core, &token, fits});
    if (!fits) {
        return false;
    }
    uint32_t top = store_set(self, core, 0);
    if (core != EMPTY_CORE) {
        VECTOR_PUSH(&self->scans, (Item){self->grammar->next.count + token.terminals, top});
    }
    Items spare = state->kernel;
    state->kernel = self->scans;
    self->scans = spare;
    state->offset = token.end;
    state->modes = token.modes;
    state->after_gap = false;
    state->index++;
    remember_step(self, token, token.terminals, &token, 1);
    return true;
}

// Lists those of the lookahead's terminals that the set just built can take.
static void list_expected(Recognizer *self, const Lookahead *lookahead, Core core) {
    EarleySymbols candidates = terminal_sets_members(&self->lookaheads.sets, lookahead->terminals);
    self->expected.count = 0;
    for (size_t index = 0; core != EMPTY_CORE && index < candidates.count; index++) {
        if (cores_predicts(&self->cores, core, candidates.items[index])) {
            VECTOR_PUSH(&self->expected, candidates.items[index]);
        }
    }
    VECTOR_EACH (item, &self->scans) {
        VECTOR_PUSH(&self->expected, self->grammar->next.items[item->dotted - 1]);
    }
    if (self->scans.count > 0) {
        numbers_sort_unique(&self->expected);
    }
}

// Makes a pending scan of each item that takes the token. The set is at `top` if it has a core.
static void start_scans(Recognizer *self, Token token, Core core, uint32_t top) {
    const EarleyGrammar *grammar = self->grammar;
    const TerminalSets *sets = &self->lookaheads.sets;
    VECTOR_EACH (item, &self->scans) {
        if (terminal_sets_has(sets, token.terminals, grammar->next.items[item->dotted - 1])) {
            VECTOR_PUSH(&self->state.pending_scans, (PendingScan){token.end, *item});
        }
    }
    if (core != EMPTY_CORE) {
        Item predicted = {grammar->next.count + token.terminals, top};
        VECTOR_PUSH(&self->state.pending_scans, (PendingScan){token.end, predicted});
    }
}

// Moves to the nearest offset at which pending scans end, and makes those the kernel.
static void finish_nearest_scans(State *state) {
    assert(state->pending_scans.count > 0);
    state->offset = EARLEY_NONE;
    VECTOR_EACH (scan, &state->pending_scans) {
        state->offset = MIN(state->offset, scan->end);
    }
    size_t kept = 0;
    state->kernel.count = 0;
    VECTOR_EACH (scan, &state->pending_scans) {
        if (scan->end == state->offset) {
            VECTOR_PUSH(&state->kernel, scan->item);
        } else {
            state->pending_scans.items[kept++] = *scan;
        }
    }
    state->pending_scans.count = kept;
    state->after_gap = false;
    state->index++;
}

// The general step, for dynamic and contextual lexing. The tokens depend on what the set expects,
// and may end at different offsets: before `ab`, both `a` and `ab` may be scanned.
static bool step_general(Recognizer *self, Token look) {
    State *state = &self->state;
    Lookahead *lookahead = lookaheads_get(&self->lookaheads, look.terminals, state->after_gap);
    Core core = build_set(self, lookahead);
    self->tokens.count = 0;
    TerminalSet expected = NO_TERMINALS;
    if (look.end == UNSETTLED) {
        list_expected(self, lookahead, core);
        expected =
            terminal_sets_add(&self->lookaheads.sets, self->expected.items, self->expected.count);
        scanner_choose_among(self->scanner, state->offset, expected, &self->tokens);
        self->budget->work += self->expected.count;
    } else if (can_scan(self, core, look.terminals)) {
        expected = look.terminals;
        VECTOR_PUSH(&self->tokens, look);
    }
    report_set(self, (SetReport){lookahead, core, self->tokens.items, self->tokens.count});
    if (self->tokens.count + state->pending_scans.count == 0) {
        return false;
    }
    uint32_t highest_origin = 0;
    VECTOR_EACH (scan, &state->pending_scans) {
        highest_origin = MAX(highest_origin, scan->item.origin);
    }
    uint32_t top = store_set(self, core, highest_origin);
    VECTOR_EACH (token, &self->tokens) {
        start_scans(self, *token, core, top);
        state->modes = token->modes; // A lexer with modes gives one token at a time.
    }
    self->budget->work += state->pending_scans.count;
    finish_nearest_scans(state);
    remember_step(self, look, expected, self->tokens.items, self->tokens.count);
    return true;
}

// ---- Running

// Takes the steps that the transition cache knows. Tells whether it stopped at one that it does
// not.
HOT bool follow_cache(Recognizer *self, uint32_t until, Token *next) {
    uint32_t offset = self->state.offset;
    uint32_t index = self->state.index;
    FastPathRun run = {&self->state,
                       self->scanner,
                       self->budget,
                       self->ambiguous_sets,
                       self->recorder.is_on ? &self->recorder : NULL,
                       until};
    bool has_missed = transition_cache_follow(&self->cache, run, next);
    if (self->tracer) {
        trace_cached_steps(self, offset, index);
    }
    return has_missed;
}

// Takes the steps that the transition cache knows, and then at most one that builds a set, which
// the cache may learn. Returns false if the parse is stuck.
HOT bool advance(Recognizer *self, uint32_t until) {
    State *state = &self->state;
    TransitionCache *cache = &self->cache;
    Token token;
    if (state->after_gap || self->observer || until <= state->offset ||
        !uses(self, EARLEY_OPTIMIZE_TRANSITION_CACHE) || !transition_cache_is_worthwhile(cache)) {
        token = scanner_look(self->scanner, state->offset, state->modes);
    } else if (!follow_cache(self, until, &token)) {
        return true;
    }
    bool is_single = state->pending_scans.count == 0 && token.end != UNSETTLED;
    bool fits = is_single ? step_single_token(self, token) : step_general(self, token);
    cache->is_learning = false;
    return fits;
}

Outcome recognizer_run(Recognizer *self, uint32_t until) {
    State *state = &self->state;
    const ScannerUsage *tally = scanner_usage(self->scanner);
    until = MIN(until, self->length + 1);
    bool fits = true;
    do {
        if ((self->budget->work + uncharged_work(self, tally) >= self->budget->next_poll ||
             tally->pattern_limit) &&
            !may_go_on(self)) {
            return OUTCOME_STOPPED;
        }
        fits = advance(self, until);
    } while (fits && state->offset < until);

    return !may_go_on(self)               ? OUTCOME_STOPPED
           : !fits                        ? OUTCOME_STUCK
           : state->offset > self->length ? OUTCOME_ACCEPTED
                                          : OUTCOME_PAUSED;
}

bool recognizer_insert(Recognizer *self, TerminalSet terminals) {
    const State *state = &self->state;
    return step_general(self, (Token){state->offset, state->offset, terminals, state->modes});
}

bool recognizer_can_take(Recognizer *self, TerminalSet terminals) {
    Lookahead *lookahead = lookaheads_get(&self->lookaheads, terminals, self->state.after_gap);
    list_expected(self, lookahead, build_set(self, lookahead));
    return self->expected.count > 0;
}
