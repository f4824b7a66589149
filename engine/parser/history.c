// Keeps and drops checkpoints, their trails, and errors.
#include "engine/parser/parser.h"

#include <assert.h>

enum {
    // After a possibly ambiguous set, trails are recorded for about this many checkpoints.
    RECORDED_SEGMENTS = 64,
    TRAIL_SHARE = 8, // Trails are kept while the history is below the memory limit over this.
};

size_t checkpoint_size(const Checkpoint *self) {
    return state_size(&self->state) + VECTOR_SIZE(&self->trail);
}

// Whether some possibly ambiguous set lies at most this many bytes before the last checkpoint, or
// after it.
static bool is_near_ambiguity(const History *self, uint64_t distance) {
    return self->ambiguous_sets.count > 0 && VECTOR_LAST(&self->ambiguous_sets) + distance >=
                                                 VECTOR_LAST(&self->checkpoints).state.offset;
}

// A text that has not been ambiguous lately pays nothing for trails, and nor does one with an
// error, which has no count.
void parser_start_trail(EarleyParser *self) {
    const History *history = &self->history;
    TrailRecorder *recorder = &self->recognizer->recorder;
    recorder->trail.count = 0;
    recorder->is_on = optimizations_have(self->optimizations, EARLEY_OPTIMIZE_TRAILS) &&
                      history->errors.count == 0 &&
                      history->size < self->budget.limits.memory / TRAIL_SHARE &&
                      is_near_ambiguity(history, (uint64_t)RECORDED_SEGMENTS * self->spacing);
}

// Returns a copy of the recorded trail if it is whole and has a possibly ambiguous set.
static Trail trail_to_keep(const EarleyParser *self) {
    const TrailRecorder *recorder = &self->recognizer->recorder;
    if (!recorder->is_on || !is_near_ambiguity(&self->history, 0)) {
        return (Trail){0};
    }
    size_t count = recorder->trail.count;
    Trail trail = {reallocate(NULL, count, sizeof(Footprint)), 0, count};
    VECTOR_APPEND(&trail, recorder->trail.items, count);
    return trail;
}

void parser_save(EarleyParser *self, bool follows_repair) {
    History *history = &self->history;
    // A search among the checkpoints needs them in order.
    assert(history->checkpoints.count == 0 ||
           VECTOR_LAST(&history->checkpoints).state.offset <= self->recognizer->state.offset);
    Checkpoint checkpoint = {.trail = trail_to_keep(self),
                             .reach = scanner_usage(self->recognizer->scanner)->reach,
                             .error_count = history->errors.count,
                             .follows_repair = follows_repair};
    state_compact(&self->recognizer->state);
    state_copy(&checkpoint.state, &self->recognizer->state);
    VECTOR_PUSH(&history->checkpoints, checkpoint);
    history->size += checkpoint_size(&checkpoint);
    self->budget.held = history->size + VECTOR_SIZE(&history->ambiguous_sets);
}

void history_keep_checkpoints(History *self, size_t count) {
    while (self->checkpoints.count > count) {
        Checkpoint *checkpoint = &VECTOR_POP(&self->checkpoints);
        self->size -= checkpoint_size(checkpoint);
        state_free(&checkpoint->state);
        VECTOR_FREE(&checkpoint->trail);
    }
}

void history_free(History *self) {
    history_keep_checkpoints(self, 0);
    VECTOR_EACH (entry, &self->errors) {
        free((void *)entry->error.expected.items);
    }
    VECTOR_FREE(&self->checkpoints);
    VECTOR_FREE(&self->errors);
    VECTOR_FREE(&self->ambiguous_sets);
}
