// One run of a command: what it was asked, and what it has to say.
#pragma once

#include "lsp/cli/options.h"
#include "lsp/workspace/project.h"

// In order of gravity: the highest is the exit status.
typedef enum Status {
    STATUS_FINE,
    STATUS_FOUND_FAULT,
    STATUS_COULD_NOT_RUN,
} Status;

typedef struct Invocation {
    Options options; // Its operands are those after the command's name.
    Workspace workspace;
    const char *folder; // The current one, canonical.
    bool colours_out, colours_error;
} Invocation;

// What is still to be printed. Work on several threads fills one each.
typedef struct Output {
    Text out, error;
    Status status;
} Output;

void output_raise(Output *self, Status status);

// Adds a line that begins with the program's name to standard error. With `output_fail`, the
// command could not run.
__attribute__((format(printf, 2, 3))) void output_remark(Output *self, const char *format, ...);
__attribute__((format(printf, 2, 3))) void output_fail(Output *self, const char *format, ...);

// Prints and frees the texts, and gives the status so far.
Status output_flush(Output *self);

// How the user spelled a folder, so that the files below it can be shown in the same way.
typedef struct Naming {
    const char *folder; // Canonical.
    const char *given;  // Empty for the current folder.
} Naming;

Naming naming_of_file(Arena *arena, const char *given);

// A canonical path as the user would write it.
const char *invocation_show_path(const Invocation *self, Arena *arena, Naming naming,
                                 const char *path);
