#include "engine/forest/trace.h"

#include <string.h>

struct Stretch {
    VECTOR(TracedSet) sets; // None while it is not loaded.
    Items items;
    TracedTokens tokens; // By end.
    uint64_t last_use;
};

enum {
    KEPT_BYTES = 16 << 20,
    KEPT_STRETCHES = 8, // Whatever their size.
};

static const Checkpoint *checkpoint_of(const Trace *self, size_t stretch) {
    return &self->parser->history.checkpoints.items[stretch];
}

void trace_init(Trace *self, EarleyParser *parser) {
    *self = (Trace){.parser = parser, .budget = budget_new(&parser->limits, parser->offset)};
    while (self->stretch_count < parser->history.checkpoints.count &&
           !checkpoint_of(self, self->stretch_count)->follows_repair) {
        self->stretch_count++;
    }
    self->stretches = allocate(self->stretch_count, sizeof *self->stretches);
    if (parser->status != EARLEY_ACCEPTED && parser->status != EARLEY_REJECTED) {
        budget_stop(&self->budget, parser->status);
    }
}

static size_t stretch_size(const Stretch *self) {
    return VECTOR_SIZE(&self->sets) + VECTOR_SIZE(&self->items) + VECTOR_SIZE(&self->tokens);
}

static void unload(Stretch *self) {
    VECTOR_FREE(&self->sets);
    VECTOR_FREE(&self->items);
    VECTOR_FREE(&self->tokens);
}

void trace_free(Trace *self) {
    VECTOR_EACH (index, &self->loaded) {
        unload(&self->stretches[*index]);
    }
    VECTOR_FREE(&self->loaded);
    free(self->stretches);
    self->parser->recognizer->budget = &self->parser->budget;
}

bool trace_may_go_on(Trace *self, uint32_t offset, size_t memory) {
    self->parser->recognizer->budget = &self->budget;
    self->budget.held = self->size + memory;
    return !budget_is_due(&self->budget) || budget_poll(&self->budget, offset, 0);
}

static void record_item(Stretch *self, const State *state, Item item) {
    VECTOR_PUSH(&self->items, (Item){item.dotted, state->sets.items[item.origin].offset});
}

static void record_set(void *context, const Recognizer *recognizer, const SetReport *report) {
    Stretch *self = context;
    const State *state = &recognizer->state;
    size_t old_size = stretch_size(self);
    VECTOR_EACH (item, &recognizer->scans) {
        record_item(self, state, *item);
    }
    VECTOR_EACH (item, &recognizer->waits) {
        record_item(self, state, item->then);
    }
    VECTOR_PUSH(&self->sets,
                (TracedSet){state->offset, state->index, report->core, report->lookahead, NULL,
                            recognizer->scans.count + recognizer->waits.count});
    for (size_t index = 0; index < report->token_count; index++) {
        Token token = report->tokens[index];
        VECTOR_PUSH(&self->tokens,
                    (TracedToken){state->offset, token.start, token.end, token.terminals});
    }
    recognizer->budget->held += stretch_size(self) - old_size;
}

static int compare_tokens(const void *left, const void *right) {
    const TracedToken *a = left;
    const TracedToken *b = right;
    return a->end != b->end     ? (a->end < b->end ? -1 : 1)
           : a->from != b->from ? (a->from < b->from ? -1 : 1)
                                : (a->terminals > b->terminals) - (a->terminals < b->terminals);
}

static void put_in_order(Stretch *self) {
    size_t first = 0;
    VECTOR_EACH (set, &self->sets) {
        set->items = self->items.items ? self->items.items + first : NULL;
        first += set->item_count;
    }
    for (size_t index = 1; index < self->tokens.count; index++) {
        if (self->tokens.items[index - 1].end > self->tokens.items[index].end) {
            VECTOR_SORT(&self->tokens, compare_tokens);
            return;
        }
    }
}

static void unload_oldest(Trace *self) {
    uint32_t *oldest = self->loaded.items;
    VECTOR_EACH (index, &self->loaded) {
        if (self->stretches[*index].last_use < self->stretches[*oldest].last_use) {
            oldest = index;
        }
    }
    self->size -= stretch_size(&self->stretches[*oldest]);
    unload(&self->stretches[*oldest]);
    *oldest = VECTOR_POP(&self->loaded);
    memset(self->recent, 0, sizeof self->recent);
}

static void load(Trace *self, size_t index) {
    while (self->size > KEPT_BYTES && self->loaded.count > KEPT_STRETCHES) {
        unload_oldest(self);
    }
    Stretch *stretch = &self->stretches[index];
    Recognizer *recognizer = self->parser->recognizer;
    recognizer->budget = &self->budget;
    recognizer->observer = record_set;
    recognizer->observer_context = stretch;
    state_copy(&recognizer->state, &checkpoint_of(self, index)->state);
    bool is_last = index + 1 == self->stretch_count;
    recognizer_run(recognizer,
                   is_last ? EARLEY_NONE : checkpoint_of(self, index + 1)->state.offset);
    recognizer->observer = NULL;
    put_in_order(stretch);
    self->size += stretch_size(stretch);
    VECTOR_PUSH(&self->loaded, index);
}

static const Stretch *use(Trace *self, size_t index) {
    if (!budget_is_spent(&self->budget) && self->stretches[index].sets.count == 0) {
        load(self, index);
    }
    if (budget_is_spent(&self->budget)) {
        return NULL;
    }
    self->latest = index;
    self->stretches[index].last_use = ++self->clock;
    return &self->stretches[index];
}

// The last stretch whose first state has this field at or below `bound`.
static const Stretch *use_by(Trace *self, size_t field, uint32_t bound) {
    if (budget_is_spent(&self->budget)) {
        return NULL;
    }
    return use(self, count_below(checkpoint_of(self, 0), self->stretch_count, sizeof(Checkpoint),
                                 field, bound + 1) -
                         1);
}

static const Stretch *use_at(Trace *self, uint32_t offset) {
    const Stretch *latest = &self->stretches[self->latest];
    bool is_latest = latest->sets.count > 0 && latest->sets.items[0].offset <= offset &&
                     offset <= VECTOR_LAST(&latest->sets).offset;
    return is_latest ? use(self, self->latest)
                     : use_by(self, offsetof(Checkpoint, state.offset), offset);
}

const TracedSet *trace_set_at(Trace *self, uint32_t offset) {
    const TracedSet **set = &self->recent[offset % RECENT_SETS];
    if (*set && (*set)->offset == offset && !budget_is_spent(&self->budget)) {
        return *set;
    }
    offset = MIN(offset, EARLEY_LONGEST_TEXT);
    const Stretch *stretch = use_at(self, offset);
    if (!stretch) {
        return NULL;
    }
    return *set = &stretch->sets.items[VECTOR_COUNT_BELOW(&stretch->sets, offset, offset + 1) - 1];
}

const TracedSet *trace_set_numbered(Trace *self, uint32_t index) {
    const Stretch *stretch = use_by(self, offsetof(Checkpoint, state.index), index);
    return stretch ? &stretch->sets.items[index - stretch->sets.items[0].index] : NULL;
}

void trace_tokens_into(Trace *self, uint32_t offset, TracedTokens *tokens) {
    tokens->count = 0;
    const Stretch *stretch = offset > 0 ? use_at(self, offset - 1) : NULL;
    if (!stretch) {
        return;
    }
    for (size_t at = VECTOR_COUNT_BELOW(&stretch->tokens, end, offset);
         at < stretch->tokens.count && stretch->tokens.items[at].end == offset; at++) {
        VECTOR_PUSH(tokens, stretch->tokens.items[at]);
    }
}

uint32_t trace_token_start(Trace *self, uint32_t from) {
    const Stretch *stretch = use_at(self, from);
    if (!stretch) {
        return from;
    }
    for (size_t at = VECTOR_COUNT_BELOW(&stretch->tokens, end, from + 1);
         at < stretch->tokens.count; at++) {
        if (stretch->tokens.items[at].from == from) {
            return stretch->tokens.items[at].start;
        }
    }
    return from;
}

static void advance_over(Trace *self, uint32_t from, EarleySymbols symbols, Items *items) {
    const EarleySymbol *next = self->parser->grammar->next.items;
    const TracedSet *set = trace_set_at(self, from);
    items->count = 0;
    for (size_t index = 0; set && index < symbols.count; index++) {
        for (uint32_t at = 0; at < set->item_count; at++) {
            if (next[set->items[at].dotted - 1] == symbols.items[index]) {
                VECTOR_PUSH(items, set->items[at]);
            }
        }
        for (const Dotted *opening =
                 cores_openings(&self->parser->recognizer->cores, set->core, symbols.items[index]);
             *opening != EARLEY_NONE; opening++) {
            VECTOR_PUSH(items, (Item){*opening + 1, from});
        }
        self->budget.work += 4 + set->item_count;
    }
    self->budget.work += items->count;
}

void trace_advance(Trace *self, uint32_t from, EarleySymbol symbol, Items *items) {
    advance_over(self, from, (EarleySymbols){&symbol, 1}, items);
}

void trace_scan(Trace *self, const TracedToken *token, Items *items) {
    const TerminalSets *sets = &self->parser->recognizer->lookaheads.sets;
    advance_over(self, token->from, terminal_sets_members(sets, token->terminals), items);
}
