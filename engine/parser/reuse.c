#include "engine/parser/reuse.h"

#include "engine/recognizer/exception.h"

#include <assert.h>

// Cuts the history after the last checkpoint that the edit cannot affect, and returns the rest.
static OldParse split(EarleyParser *parser, EarleyEdit edit) {
    History *history = &parser->history;
    size_t kept = VECTOR_COUNT_BELOW(&history->checkpoints, reach, edit.start + 1);
    assert(kept > 0); // The first checkpoint has read nothing.
    const Checkpoint *resumed = &history->checkpoints.items[kept - 1];
    size_t ambiguous_sets = numbers_count_below(&history->ambiguous_sets, resumed->state.offset);

    OldParse self = {.first_error = resumed->error_count};
    for (size_t index = kept; index < history->checkpoints.count; index++) {
        size_t size = checkpoint_size(&history->checkpoints.items[index]);
        VECTOR_PUSH(&self.history.checkpoints, history->checkpoints.items[index]);
        self.history.size += size;
        history->size -= size;
    }
    for (size_t index = self.first_error; index < history->errors.count; index++) {
        VECTOR_PUSH(&self.history.errors, history->errors.items[index]);
    }
    for (size_t index = ambiguous_sets; index < history->ambiguous_sets.count; index++) {
        VECTOR_PUSH(&self.history.ambiguous_sets, history->ambiguous_sets.items[index]);
    }
    history->checkpoints.count = kept;
    history->errors.count = self.first_error;
    history->ambiguous_sets.count = ambiguous_sets;
    return self;
}

static uint32_t stop_at(const OldParse *self, size_t checkpoint) {
    return checkpoint < self->history.checkpoints.count
               ? self->history.checkpoints.items[checkpoint].state.offset + self->shift
               : EARLEY_NONE;
}

static void old_parse_free(OldParse *self) {
    history_free(&self->history);
    *self = (OldParse){0};
}

// An edit cuts an old parse in two. This keeps the part that has more checkpoints.
static void follow_edit(OldParse *self, EarleyEdit edit, uint32_t look_behind) {
    const Checkpoint *checkpoints = self->history.checkpoints.items;
    size_t count = self->history.checkpoints.count;
    size_t before = self->first;
    while (before < count && checkpoints[before].reach + self->shift <= edit.start) {
        before++;
    }
    size_t after = before;
    while (stop_at(self, after) <= edit.old_end + look_behind) {
        after++;
    }
    if (before - self->first > count - after) {
        history_keep_checkpoints(&self->history, before);
    } else {
        self->first = after;
        self->shift += edit.new_end - edit.old_end;
    }
    self->next = self->first;
}

void reuse_begin(EarleyParser *parser, EarleyEdit edit) {
    parser->old[0] = split(parser, edit);
    for (OldParse *old = parser->old; old < parser->old + COUNT_OF(parser->old); old++) {
        follow_edit(old, edit, scanner_look_behind(parser->recognizer->scanner));
    }
}

void reuse_end(EarleyParser *parser) {
    OldParse *spare = &parser->old[1];
    if (stop_at(spare, spare->first) == EARLEY_NONE) {
        old_parse_free(spare);
        *spare = parser->old[0];
        parser->old[0] = (OldParse){0};
    }
    old_parse_free(&parser->old[0]);
}

uint32_t reuse_next_stop(EarleyParser *parser, uint32_t offset) {
    uint32_t stop = EARLEY_NONE;
    for (OldParse *old = parser->old; old < parser->old + COUNT_OF(parser->old); old++) {
        while (stop_at(old, old->next) <= offset) {
            old->next++;
        }
        stop = MIN(stop, stop_at(old, old->next));
    }
    return stop;
}

// A checkpoint of the old parse and one of the new that have equal states. The functions below use
// the pair to translate the old parse's offsets and set numbers into the new one's.
typedef struct SyncPoint {
    const Checkpoint *old;
    Checkpoint new;
    uint32_t shift;
} SyncPoint;

// A set from before the sync point has its counterpart in the same place of the new state. It is
// found by its number, because tokens that have no text put several sets at one offset.
static void carry_set(const SyncPoint *self, StoredSet *set) {
    const State *old = &self->old->state;
    if (set->index >= old->index) {
        set->offset += self->shift;
        set->index += self->new.state.index - old->index;
        return;
    }
    size_t place = VECTOR_COUNT_BELOW(&old->sets, index, set->index + 1) - 1;
    assert(old->sets.items[place].index == set->index);
    set->offset = self->new.state.sets.items[place].offset;
    set->index = self->new.state.sets.items[place].index;
}

static Checkpoint carry_checkpoint(const SyncPoint *self, Checkpoint checkpoint) {
    checkpoint.state.offset += self->shift;
    checkpoint.state.index += self->new.state.index - self->old->state.index;
    checkpoint.reach = MAX(checkpoint.reach + self->shift, self->new.reach);
    checkpoint.error_count += self->new.error_count - self->old->error_count;
    for (size_t index = 1; index < checkpoint.state.sets.count; index++) {
        carry_set(self, &checkpoint.state.sets.items[index]);
    }
    return checkpoint;
}

static ErrorEntry carry_error(const SyncPoint *self, ErrorEntry entry) {
    entry.index += self->new.state.index - self->old->state.index;
    entry.backed_to += self->shift;
    entry.error.start += self->shift;
    entry.error.end += self->shift;
    entry.error.after += self->shift;
    for (uint32_t index = 0; index < entry.error.repair_count; index++) {
        entry.error.repairs[index].start += self->shift;
        entry.error.repairs[index].end += self->shift;
    }
    return entry;
}

static bool can_join(const OldParse *self, const SyncPoint *sync) {
    const Checkpoint *old = sync->old;
    size_t next_error = old->error_count - self->first_error;
    // The old checkpoint must not come from a repair, and recovery from the next error must not
    // have looked back past it, because either would depend on the text before it.
    return old->state.offset + self->shift == sync->new.state.offset && !old->follows_repair &&
           (next_error == self->history.errors.count ||
            self->history.errors.items[next_error].backed_to > old->state.offset) &&
           state_equals(&old->state, &sync->new.state);
}

static bool rejoin(OldParse *self, EarleyParser *parser) {
    History *old = &self->history;
    History *history = &parser->history;
    if (self->next == old->checkpoints.count) {
        return false;
    }
    SyncPoint sync = {&old->checkpoints.items[self->next], VECTOR_LAST(&history->checkpoints),
                      self->shift};
    // An exception reads the text from its origin on, and that text may differ though the states
    // are equal.
    if (!can_join(self, &sync) || exception_is_under_way(parser->recognizer)) {
        return false;
    }
    size_t error = sync.old->error_count - self->first_error;
    for (size_t index = self->next + 1; index < old->checkpoints.count; index++) {
        Checkpoint *checkpoint = &old->checkpoints.items[index];
        size_t new_errors = checkpoint->error_count - self->first_error - error;
        if (history->errors.count + new_errors >= parser->budget.limits.errors) {
            break;
        }
        for (; new_errors > 0; new_errors--, error++) {
            VECTOR_PUSH(&history->errors, carry_error(&sync, old->errors.items[error]));
            old->errors.items[error].error.expected.items = NULL;
        }
        VECTOR_PUSH(&history->checkpoints, carry_checkpoint(&sync, *checkpoint));
        history->size += checkpoint_size(checkpoint);
        checkpoint->state = (State){0};
        checkpoint->trail = (Trail){0};
    }
    uint32_t end = VECTOR_LAST(&history->checkpoints).state.offset - self->shift;
    for (size_t index = numbers_count_below(&old->ambiguous_sets, sync.old->state.offset);
         index < old->ambiguous_sets.count && old->ambiguous_sets.items[index] < end; index++) {
        VECTOR_PUSH(&history->ambiguous_sets, old->ambiguous_sets.items[index] + self->shift);
    }
    old_parse_free(self);
    return true;
}

// If the older parse fits again, the edits since then have been undone, and the newer is useless.
bool reuse_rejoin(EarleyParser *parser) {
    if (rejoin(&parser->old[1], parser)) {
        old_parse_free(&parser->old[0]);
        return true;
    }
    return rejoin(&parser->old[0], parser);
}
