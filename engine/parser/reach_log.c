#include "engine/parser/reach_log.h"

enum {
    STRETCH_LENGTH = 256, // A stretch ends with the token that brings it to this many bytes.
};

static void add_stretch(ReachLog *self, Recognizer *recognizer, uint32_t start) {
    ScannerUsage *usage = scanner_usage(recognizer->scanner);
    VECTOR_PUSH(self, (ScannedStretch){start, recognizer->state.offset, usage->reach});
    usage->reach = 0;
}

Outcome reach_log_run(ReachLog *self, Recognizer *recognizer, uint32_t until) {
    Outcome outcome = OUTCOME_PAUSED;
    do {
        uint32_t start = recognizer->state.offset;
        outcome = recognizer_run(recognizer, MIN(until, start + STRETCH_LENGTH));
        add_stretch(self, recognizer, start);
    } while (outcome == OUTCOME_PAUSED && recognizer->state.offset < until);
    return outcome;
}

void reach_log_finish(ReachLog *self, Recognizer *recognizer) {
    add_stretch(self, recognizer, recognizer->state.offset);
}
