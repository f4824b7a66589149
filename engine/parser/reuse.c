#include "engine/parser/reuse.h"

OldParse old_parse_split(EarleyParser *parser, EarleyEdit edit) {
    History *history = &parser->history;
    size_t kept = VECTOR_COUNT_BELOW(&history->checkpoints, reach, edit.start + 1);
    const Checkpoint *resumed = &history->checkpoints.items[kept - 1];
    size_t doubts = numbers_count_below(&history->doubts, resumed->state.offset);

    OldParse self = {.first_error = resumed->error_count, .shift = edit.new_end - edit.old_end};
    for (size_t index = kept; index < history->checkpoints.count; index++) {
        size_t size = state_size(&history->checkpoints.items[index].state);
        VECTOR_PUSH(&self.history.checkpoints, history->checkpoints.items[index]);
        self.history.size += size;
        history->size -= size;
    }
    for (size_t index = self.first_error; index < history->errors.count; index++) {
        VECTOR_PUSH(&self.history.errors, history->errors.items[index]);
    }
    for (size_t index = doubts; index < history->doubts.count; index++) {
        VECTOR_PUSH(&self.history.doubts, history->doubts.items[index]);
    }
    history->checkpoints.count = kept;
    history->errors.count = self.first_error;
    history->doubts.count = doubts;

    // An exception reads the text from an item's origin on, which equal states need not share.
    uint32_t untouched = parser->grammar->has_exceptions
                             ? EARLEY_NONE
                             : edit.old_end + scanner_look_behind(parser->recognizer->scanner);
    while (self.next < self.history.checkpoints.count &&
           self.history.checkpoints.items[self.next].state.offset <= untouched) {
        self.next++;
    }
    return self;
}

uint32_t old_parse_next_stop(OldParse *self, uint32_t offset) {
    for (; self->next < self->history.checkpoints.count; self->next++) {
        uint32_t stop = self->history.checkpoints.items[self->next].state.offset + self->shift;
        if (stop > offset) {
            return stop;
        }
    }
    return EARLEY_NONE;
}

// Two equal states, by which places in the old parse are carried over to the new.
typedef struct Joint {
    const Checkpoint *old;
    Checkpoint new;
    uint32_t shift;
} Joint;

static uint32_t carry_offset(const Joint *self, uint32_t offset) {
    const State *old = &self->old->state;
    if (offset >= old->offset) {
        return offset + self->shift;
    }
    return self->new.state.sets.items[VECTOR_COUNT_BELOW(&old->sets, offset, offset + 1) - 1]
        .offset;
}

static Checkpoint carry_checkpoint(const Joint *self, Checkpoint checkpoint) {
    checkpoint.state.offset += self->shift;
    checkpoint.state.index += self->new.state.index - self->old->state.index;
    checkpoint.reach = MAX(checkpoint.reach + self->shift, self->new.reach);
    checkpoint.error_count += self->new.error_count - self->old->error_count;
    for (size_t index = 1; index < checkpoint.state.sets.count; index++) {
        uint32_t *offset = &checkpoint.state.sets.items[index].offset;
        *offset = carry_offset(self, *offset);
    }
    return checkpoint;
}

static ErrorEntry carry_error(const Joint *self, ErrorEntry entry) {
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

static bool can_join(const OldParse *self, const Joint *joint) {
    const Checkpoint *old = joint->old;
    size_t next_error = old->error_count - self->first_error;
    // A repair makes sets that share an offset, and recovery looks back some way from an error.
    return old->state.offset + self->shift == joint->new.state.offset && !old->follows_repair &&
           (next_error == self->history.errors.count ||
            self->history.errors.items[next_error].backed_to > old->state.offset) &&
           state_equals(&old->state, &joint->new.state);
}

bool old_parse_rejoin(OldParse *self, EarleyParser *parser) {
    History *old = &self->history;
    History *history = &parser->history;
    if (self->next == old->checkpoints.count) {
        return false;
    }
    Joint joint = {&old->checkpoints.items[self->next], VECTOR_LAST(&history->checkpoints),
                   self->shift};
    if (!can_join(self, &joint)) {
        return false;
    }
    size_t error = joint.old->error_count - self->first_error;
    for (size_t index = self->next + 1; index < old->checkpoints.count; index++) {
        Checkpoint *checkpoint = &old->checkpoints.items[index];
        size_t new_errors = checkpoint->error_count - self->first_error - error;
        if (history->errors.count + new_errors >= parser->budget.limits.errors) {
            break;
        }
        for (; new_errors > 0; new_errors--, error++) {
            VECTOR_PUSH(&history->errors, carry_error(&joint, old->errors.items[error]));
            old->errors.items[error].error.expected.items = NULL;
        }
        VECTOR_PUSH(&history->checkpoints, carry_checkpoint(&joint, *checkpoint));
        history->size += state_size(&checkpoint->state);
        checkpoint->state = (State){0};
    }
    uint32_t end = VECTOR_LAST(&history->checkpoints).state.offset - self->shift;
    for (size_t index = numbers_count_below(&old->doubts, joint.old->state.offset);
         index < old->doubts.count && old->doubts.items[index] < end; index++) {
        VECTOR_PUSH(&history->doubts, old->doubts.items[index] + self->shift);
    }
    self->next = old->checkpoints.count;
    return true;
}
