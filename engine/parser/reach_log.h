// Records how far the scanner looked ahead in each short stretch of a parse. With that, a caller
// who keeps results for parts of a text can tell which of them an edit cannot have changed.
#pragma once

#include "engine/recognizer/recognizer.h"

// The scans that started from `start` to `end` read nothing from `reach` on; see ScannerUsage.
typedef struct ScannedStretch {
    uint32_t start, end, reach;
} ScannedStretch;

typedef VECTOR(ScannedStretch) ReachLog;

// Does what recognizer_run() does, and adds to the log. It clears the scanner's own reach, so the
// parse cannot be reused after an edit.
Outcome reach_log_run(ReachLog *self, Recognizer *recognizer, uint32_t until);

// Adds what the scanner has read since then, as it does to describe an error.
void reach_log_finish(ReachLog *self, Recognizer *recognizer);
