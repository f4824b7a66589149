// Buffers a command's output, and tracks its exit status.
#pragma once

#include "engine/support/text.h"

// These are ordered by severity. The most severe one that occurs is the exit status.
typedef enum Status {
    STATUS_FINE,
    STATUS_FOUND_FAULT,
    STATUS_COULD_NOT_RUN,
} Status;

// Text that is still to be printed. Each task of a batch has an Output of its own.
typedef struct Output {
    Text out, error;
    Status status;
} Output;

// Sets the status, unless it is already more severe.
void output_raise(Output *self, Status status);

// These two add a line to standard error, after the program's name. The second also raises the
// status to STATUS_COULD_NOT_RUN.
__attribute__((format(PRINTF, 2, 3))) void output_remark(Output *self, const char *format, ...);
__attribute__((format(PRINTF, 2, 3))) void output_fail(Output *self, const char *format, ...);

// Prints a text at once, on standard output.
void output_print(const Text *text);

// Prints and frees the texts, and returns the status so far.
Status output_flush(Output *self);
