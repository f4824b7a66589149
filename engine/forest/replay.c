#include "engine/forest/replay.h"

#include "engine/scanner/indenter.h"

#include <assert.h>
#include <string.h>

enum {
    KEPT_BYTES = 16 << 20,
    KEPT_SEGMENTS = 8, // Whatever their size.
};

static const Checkpoint *checkpoint_of(const Replay *self, size_t segment) {
    return &self->parser->history.checkpoints.items[segment];
}

void replay_init(Replay *self, EarleyParser *parser) {
    *self = (Replay){.parser = parser, .budget = budget_new(&parser->limits, parser->offset)};
    self->is_by_index = lexicon_indenter(parser->grammar->lexicon);
    while (self->segment_count < parser->history.checkpoints.count &&
           !checkpoint_of(self, self->segment_count)->follows_repair) {
        self->segment_count++;
    }
    self->segments = allocate(self->segment_count, sizeof *self->segments);
    if (parser->status != EARLEY_ACCEPTED && parser->status != EARLEY_REJECTED) {
        budget_stop(&self->budget, parser->status);
    }
}

void replay_free(Replay *self) {
    VECTOR_EACH (index, &self->loaded) {
        segment_unload(&self->segments[*index]);
    }
    VECTOR_FREE(&self->loaded);
    free(self->segments);
    self->parser->recognizer->budget = &self->parser->budget;
}

bool replay_may_go_on(Replay *self, uint32_t offset, size_t memory) {
    self->parser->recognizer->budget = &self->budget;
    self->budget.held = self->size + memory;
    return !budget_is_due(&self->budget) || budget_poll(&self->budget, offset, 0);
}

static void unload_oldest(Replay *self) {
    uint32_t *oldest = self->loaded.items;
    VECTOR_EACH (index, &self->loaded) {
        if (self->segments[*index].last_use < self->segments[*oldest].last_use) {
            oldest = index;
        }
    }
    self->size -= segment_size(&self->segments[*oldest]);
    segment_unload(&self->segments[*oldest]);
    *oldest = VECTOR_POP(&self->loaded);
    memset(self->recent, 0, sizeof self->recent);
}

static void load(Replay *self, size_t index) {
    while (self->size > KEPT_BYTES && self->loaded.count > KEPT_SEGMENTS) {
        unload_oldest(self);
    }
    ReplaySegment *segment = &self->segments[index];
    segment->is_by_index = self->is_by_index;
    self->parser->recognizer->budget = &self->budget;
    segment_load(segment, self->parser->recognizer, checkpoint_of(self, index),
                 index + 1 < self->segment_count ? checkpoint_of(self, index + 1) : NULL);
    self->size += segment_size(segment);
    VECTOR_PUSH(&self->loaded, index);
}

static const ReplaySegment *use(Replay *self, size_t index) {
    if (!budget_is_spent(&self->budget) && self->segments[index].sets.count == 0) {
        load(self, index);
    }
    if (budget_is_spent(&self->budget)) {
        return NULL;
    }
    self->latest = index;
    self->segments[index].last_use = ++self->clock;
    return &self->segments[index];
}

// Loads the last segment whose checkpoint has the field at this byte offset at or below `bound`.
static const ReplaySegment *use_by(Replay *self, size_t field, uint32_t bound) {
    if (budget_is_spent(&self->budget)) {
        return NULL;
    }
    return use(self, count_below(checkpoint_of(self, 0), self->segment_count, sizeof(Checkpoint),
                                 field, bound + 1) -
                         1);
}

static const ReplaySegment *use_at(Replay *self, uint32_t position) {
    const ReplaySegment *latest = &self->segments[self->latest];
    bool is_latest = latest->sets.count > 0 && latest->sets.items[0].position <= position &&
                     position <= VECTOR_LAST(&latest->sets).position;
    size_t field =
        self->is_by_index ? offsetof(Checkpoint, state.index) : offsetof(Checkpoint, state.offset);
    return is_latest ? use(self, self->latest) : use_by(self, field, position);
}

const ReplayedSet *replay_set_at(Replay *self, uint32_t position) {
    const ReplayedSet **set = &self->recent[position % RECENT_SETS];
    if (*set && (*set)->position == position && !budget_is_spent(&self->budget)) {
        return *set;
    }
    const ReplaySegment *segment = use_at(self, position);
    if (!segment) {
        return NULL;
    }
    return *set =
               &segment->sets.items[VECTOR_COUNT_BELOW(&segment->sets, position, position + 1) - 1];
}

const ReplayedSet *replay_set_before(Replay *self, uint32_t offset) {
    offset = MIN(offset, EARLEY_LONGEST_TEXT);
    const ReplaySegment *segment = use_by(self, offsetof(Checkpoint, state.offset), offset);
    return segment
               ? &segment->sets.items[VECTOR_COUNT_BELOW(&segment->sets, offset, offset + 1) - 1]
               : NULL;
}

const ReplayedSet *replay_find_bottleneck(Replay *self, uint32_t position, uint32_t until,
                                          uint32_t began_before) {
    const ReplaySegment *segment = use_at(self, position);
    if (!segment) {
        return NULL;
    }
    for (size_t at = VECTOR_COUNT_BELOW(&segment->sets, position, position);
         at < segment->sets.count && segment->sets.items[at].position < until; at++) {
        const ReplayedSet *set = &segment->sets.items[at];
        if (set->item_count == 1 && !set->is_passed_over && set->items[0].origin < began_before) {
            return set;
        }
    }
    return NULL;
}

uint32_t replay_offset(Replay *self, uint32_t position) {
    if (!self->is_by_index) {
        return position;
    }
    const ReplayedSet *set = replay_set_at(self, position);
    return set ? set->offset : 0;
}

uint32_t replay_end(const Replay *self) {
    return self->is_by_index ? self->parser->set_count : self->parser->recognizer->length + 1;
}

const ReplayedSet *replay_set_numbered(Replay *self, uint32_t index) {
    const ReplaySegment *segment = use_by(self, offsetof(Checkpoint, state.index), index);
    assert(!segment || index - segment->sets.items[0].index < segment->sets.count);
    return segment ? &segment->sets.items[index - segment->sets.items[0].index] : NULL;
}

void replay_tokens_into(Replay *self, uint32_t position, ReplayedTokens *tokens) {
    tokens->count = 0;
    const ReplaySegment *segment = position > 0 ? use_at(self, position - 1) : NULL;
    if (!segment) {
        return;
    }
    for (size_t at = VECTOR_COUNT_BELOW(&segment->tokens, end, position);
         at < segment->tokens.count && segment->tokens.items[at].end == position; at++) {
        VECTOR_PUSH(tokens, segment->tokens.items[at]);
    }
}

uint32_t replay_token_start(Replay *self, uint32_t from) {
    const ReplaySegment *segment = use_at(self, from);
    if (!segment) {
        return replay_offset(self, from);
    }
    for (size_t at = VECTOR_COUNT_BELOW(&segment->tokens, end, from + 1);
         at < segment->tokens.count; at++) {
        if (segment->tokens.items[at].from == from) {
            return segment->tokens.items[at].start;
        }
    }
    return replay_offset(self, from);
}

// In a set whose items are in order of their symbols: the first that waits for this or a later one.
static uint32_t first_waiting(const ReplayedSet *set, const EarleySymbol *next,
                              EarleySymbol symbol) {
    uint32_t low = 0;
    for (uint32_t high = set->item_count; low < high;) {
        uint32_t middle = (low + high) / 2;
        if (next[set->items[middle].dotted - 1] < symbol) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

// The symbols are in rising order, so one pass over a large set serves them all.
static void advance_over(Replay *self, uint32_t from, EarleySymbols symbols, Items *items) {
    const EarleySymbol *next = self->parser->grammar->next.items;
    const ReplayedSet *set = replay_set_at(self, from);
    items->count = 0;
    if (!set || symbols.count == 0) {
        return;
    }
    bool is_sorted = set->item_count > MOST_UNSORTED_ITEMS;
    uint32_t at = is_sorted ? first_waiting(set, next, symbols.items[0]) : 0;
    for (size_t index = 0; index < symbols.count; index++) {
        EarleySymbol symbol = symbols.items[index];
        uint32_t first = is_sorted ? at : 0;
        for (at = first; at < set->item_count; at++) {
            EarleySymbol awaited = next[set->items[at].dotted - 1];
            if (awaited == symbol) {
                VECTOR_PUSH(items, set->items[at]);
            } else if (is_sorted && awaited > symbol) {
                break;
            }
        }
        self->budget.work += 4 + at - first;
        if (set->core == EMPTY_CORE) {
            continue;
        }
        for (const Dotted *opening =
                 cores_openings(&self->parser->recognizer->cores, set->core, symbol);
             *opening != EARLEY_NONE; opening++) {
            VECTOR_PUSH(items, (Item){*opening + 1, from});
        }
    }
    self->budget.work += items->count;
}

void replay_advance(Replay *self, uint32_t from, EarleySymbol symbol, Items *items) {
    advance_over(self, from, (EarleySymbols){&symbol, 1}, items);
}

void replay_scan(Replay *self, const ReplayedToken *token, Items *items) {
    const TerminalSets *sets = &self->parser->recognizer->lookaheads.sets;
    advance_over(self, token->from, terminal_sets_members(sets, token->terminals), items);
}
