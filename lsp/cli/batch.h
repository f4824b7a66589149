// Runs tasks on all cores, and prints their results in the order of the tasks.
#pragma once

#include "grammar-syntax/analysis/samples/sample.h"
#include "lsp/workspace/project.h"

// What a thread keeps from one task to the next.
typedef struct BatchWorker BatchWorker;

// Returns this thread's parser for the project. It is reused from one sample to the next, so that
// its caches stay warm.
SampleParser *worker_parser(BatchWorker *self, Project *project);

// Waits until the results of all earlier tasks are printed. The present task may then print as it
// goes. No task of the batch may have subtasks, since there might be no thread left to run them.
void worker_wait_for_turn(BatchWorker *self);

// A task is the first member of a larger struct, which the command defines.
typedef struct BatchTask {
    // Runs on any thread. It may add `subtasks`, whose results come right after its own.
    void (*run)(struct BatchTask *self, BatchWorker *worker);
    // Prints the result and frees the task. It is called in order, for one task at a time.
    void (*finish)(struct BatchTask *self);
    VECTOR(struct BatchTask *) subtasks;

    // These belong to the batch, and its lock guards them.
    struct BatchTask *next, *next_waiting;
    bool is_printing, is_done;
} BatchTask;

// Runs the tasks and waits for them. It shows progress on standard error if that is a terminal and
// the work takes long.
void batch_run(BatchTask *const *tasks, size_t count);
