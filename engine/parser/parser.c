// Runs the recogniser over a text, from checkpoint to checkpoint and from error to error.
#include "engine/parser/parser.h"

#include "engine/parser/error.h"
#include "engine/parser/recovery.h"
#include "engine/parser/reuse.h"
#include "engine/recognizer/trace.h"

enum {
    USUAL_SPACING = 4096,
};

// Starts again with empty tables and caches.
static void renew_recognizer(EarleyParser *self) {
    recognizer_free(self->recognizer);
    self->recognizer = recognizer_new(self->grammar, &self->budget, self->optimizations);
}

EarleyParser *earley_parser_new(const EarleyGrammar *grammar) {
    EarleyParser *self = allocate(1, sizeof *self);
    self->grammar = grammar;
    self->spacing = USUAL_SPACING;
    self->status = EARLEY_CANCELLED;
    renew_recognizer(self);
    return self;
}

static void forget(EarleyParser *self) {
    history_free(&self->history);
    history_free(&self->old[1].history);
    self->old[1] = (OldParse){0};
}

void earley_parser_free(EarleyParser *self) {
    if (self) {
        recognizer_free(self->recognizer);
        forget(self);
        interner_free(&self->ranked_dots);
        free(self);
    }
}

void earley_parser_set_limits(EarleyParser *self, const EarleyLimits *limits) {
    self->limits = *limits;
}

// Checkpoints refer to the recogniser's tables, and the tables depend on the optimisations.
void earley_parser_set_optimization(EarleyParser *self, EarleyOptimization optimization,
                                    bool is_on) {
    if (earley_optimization_name(optimization) &&
        optimizations_have(self->optimizations, optimization) != is_on) {
        self->optimizations.disabled ^= UINT32_C(1) << optimization;
        forget(self);
        renew_recognizer(self);
        self->status = EARLEY_CANCELLED;
        self->offset = self->set_count = 0;
    }
}

void earley_parser_set_tracer(EarleyParser *self, EarleyTracer *tracer, void *context) {
    self->tracer = tracer;
    self->tracer_context = context;
}

static void resume(EarleyParser *self) {
    const Checkpoint *last = &VECTOR_LAST(&self->history.checkpoints);
    state_copy(&self->recognizer->state, &last->state);
    scanner_usage(self->recognizer->scanner)->reach = last->reach;
}

// Chooses where to save the next checkpoint. The distance is at least the size of the last one, so
// that all together are no larger than the text. A reparse also stops at each old checkpoint.
static uint32_t next_stop(EarleyParser *self) {
    const State *saved = &VECTOR_LAST(&self->history.checkpoints).state;
    size_t distance = MAX(self->spacing, state_size(saved) * self->spacing / USUAL_SPACING);
    return MIN(saved->offset + distance, reuse_next_stop(self, self->recognizer->state.offset));
}

static Outcome run_to_stop(EarleyParser *self) {
    return self->reach_log ? reach_log_run(self->reach_log, self->recognizer, next_stop(self))
                           : recognizer_run(self->recognizer, next_stop(self));
}

static Outcome run_to_outcome(EarleyParser *self) {
    Recognizer *recognizer = self->recognizer;
    recognizer->ambiguous_sets = &self->history.ambiguous_sets;
    recognizer->tracer = self->tracer;
    recognizer->tracer_context = self->tracer_context;
    parser_start_trail(self);
    Outcome outcome = OUTCOME_PAUSED;
    while ((outcome = run_to_stop(self)) == OUTCOME_PAUSED) {
        if (recognizer->state.pending_scans.count == 0) {
            parser_save(self, false);
            if (reuse_rejoin(self)) {
                resume(self);
            }
            if (self->stops_at_ambiguity && self->history.ambiguous_sets.count > 0 &&
                self->history.errors.count == 0) {
                budget_stop(&self->budget, EARLEY_CANCELLED);
            }
            parser_start_trail(self);
        }
    }
    if (self->tracer && outcome != OUTCOME_STOPPED) {
        trace_step(recognizer, outcome == OUTCOME_STUCK ? EARLEY_TRACE_ERROR : EARLEY_TRACE_ACCEPT);
    }
    recognizer->recorder.is_on = false;
    recognizer->tracer = NULL;
    recognizer->ambiguous_sets = NULL;
    self->offset = MIN(recognizer->state.offset, recognizer->length);
    return outcome;
}

static EarleyStatus run(EarleyParser *self) {
    resume(self);
    while (run_to_outcome(self) == OUTCOME_STUCK) {
        const State *stuck = &self->recognizer->state;
        VECTOR_PUSH(&self->history.errors,
                    (ErrorEntry){describe_error(self->recognizer), stuck->index, stuck->offset,
                                 describe_indentation(self->recognizer)});
        if (self->budget.limits.errors == 1 || !recover(self)) {
            break;
        }
    }
    if (self->reach_log) {
        reach_log_finish(self->reach_log, self->recognizer);
    }
    const History *history = &self->history;
    bool has_errors = history->errors.count > 0;
    self->set_count =
        has_errors ? history->errors.items[0].index + 1 : self->recognizer->state.index;
    self->is_accepted_twice = self->recognizer->state.kernel.count > 1;
    // If a limit is reached after an error, the verdict stands and only the later errors are lost.
    self->status = has_errors && self->budget.status != EARLEY_CANCELLED ? EARLEY_REJECTED
                                                                         : self->budget.status;
    return self->status;
}

static void begin(EarleyParser *self, const char *text, size_t length) {
    self->budget = budget_new(&self->limits, 0);
    self->recognizer->budget = &self->budget;
    recognizer_set_text(self->recognizer, text, length);
}

EarleyStatus earley_parser_parse(EarleyParser *self, EarleySymbol start, const char *text,
                                 size_t length) {
    forget(self);
    self->start = start;
    self->offset = self->set_count = 0;
    if (length > EARLEY_LONGEST_TEXT) {
        return self->status = EARLEY_TEXT_LIMIT;
    }
    // The tables built for earlier texts count against the memory limit, so large ones are dropped.
    if (recognizer_size(self->recognizer) > budget_new(&self->limits, 0).limits.memory / 4) {
        renew_recognizer(self);
    }
    begin(self, text, length);
    state_start(&self->recognizer->state, self->grammar->symbols.items[start].start);
    parser_save(self, false);
    return run(self);
}

EarleyStatus earley_parser_reparse(EarleyParser *self, const char *text, size_t length,
                                   EarleyEdit edit) {
    bool can_reuse = optimizations_have(self->optimizations, EARLEY_OPTIMIZE_REUSE) &&
                     self->history.checkpoints.count > 0 && length <= EARLEY_LONGEST_TEXT &&
                     self->status != EARLEY_MEMORY_LIMIT &&
                     budget_new(&self->limits, 0).limits.errors == self->budget.limits.errors;
    if (!can_reuse) {
        return earley_parser_parse(self, self->start, text, length);
    }
    uint32_t first_mode = scanner_first_mode(self->recognizer->scanner);
    begin(self, text, length);
    if (scanner_first_mode(self->recognizer->scanner) != first_mode) {
        return earley_parser_parse(self, self->start, text, length);
    }
    reuse_begin(self, edit);
    run(self);
    reuse_end(self);
    return self->status;
}

size_t earley_parser_error_count(const EarleyParser *self) {
    return self->history.errors.count;
}

const EarleyError *earley_parser_error(const EarleyParser *self, size_t index) {
    return &self->history.errors.items[index].error;
}

EarleyIndentation earley_parser_error_indentation(const EarleyParser *self, size_t index) {
    return self->history.errors.items[index].indentation;
}

uint32_t earley_parser_offset(const EarleyParser *self) {
    return self->offset;
}
