#include "lsp/cli/batch.h"

#include <assert.h>
#include <stdio.h>
#include <uv.h>

enum {
    PROGRESS_NANOSECONDS = 200000000,
};

struct BatchWorker {
    struct Batch *batch;
    BatchTask *task; // The one that it is running.
    Project *project;
    SampleParser *parser;
};

// `lock` guards all the fields.
typedef struct Batch {
    uv_mutex_t lock;
    uv_cond_t changed;
    BatchTask *unfinished; // The tasks whose results are not yet printed, in order of output.
    BatchTask *waiting;    // The tasks that no thread has started.
    size_t total, done;
    VECTOR(uv_thread_t) extra_threads;
    bool is_on_terminal, shows_progress;
    uint64_t progress_due;
} Batch;

static void worker_clear(BatchWorker *self) {
    sample_parser_free(self->parser);
    project_release(self->project);
}

SampleParser *worker_parser(BatchWorker *self, Project *project) {
    if (self->project != project) {
        worker_clear(self);
        self->project = project_retain(project);
        self->parser = sample_parser_new(project->grammar);
    }
    return self->parser;
}

static size_t core_count(void) {
#if UV_VERSION_HEX >= 0x012C00
    return uv_available_parallelism();
#else
    uv_cpu_info_t *cores = NULL;
    int count = 0;
    if (uv_cpu_info(&cores, &count) == 0) {
        uv_free_cpu_info(cores, count);
    }
    return MAX(count, 1);
#endif
}

static void work(void *batch);

// Inserts tasks at `place` in the order of output, and starts more threads if there is work for
// them. They run before all other waiting tasks, so that a grammar's samples are done, and the
// grammar is freed, before the next one is read.
static void add_tasks(Batch *self, BatchTask **place, BatchTask *const *tasks, size_t count) {
    for (size_t index = count; index-- > 0;) {
        tasks[index]->next = *place;
        tasks[index]->next_waiting = self->waiting;
        *place = self->waiting = tasks[index];
    }
    self->total += count;
    size_t open = self->total - self->done;
    size_t threads = count > 0 && open > 1 ? MIN(core_count(), open) : 1;
    uv_thread_t thread;
    while (self->extra_threads.count + 1 < threads && uv_thread_create(&thread, work, self) == 0) {
        VECTOR_PUSH(&self->extra_threads, thread);
    }
}

static void hide_progress(Batch *self) {
    if (self->shows_progress) {
        fputs("\r\033[K", stderr);
    }
    self->shows_progress = false;
}

void worker_wait_for_turn(BatchWorker *self) {
    Batch *batch = self->batch;
    uv_mutex_lock(&batch->lock);
    while (batch->unfinished != self->task) {
        uv_cond_wait(&batch->changed, &batch->lock);
    }
    self->task->is_printing = true;
    hide_progress(batch);
    uv_mutex_unlock(&batch->lock);
}

// Prints the results of the tasks that are done, up to the first that is not, and redraws the
// progress line.
static void finish_in_order(Batch *self) {
    hide_progress(self);
    while (self->unfinished && self->unfinished->is_done) {
        BatchTask *task = self->unfinished;
        self->unfinished = task->next;
        task->finish(task);
    }
    self->shows_progress = self->is_on_terminal && self->unfinished &&
                           !self->unfinished->is_printing && uv_hrtime() >= self->progress_due;
    if (self->shows_progress) {
        fflush(stdout);
        fprintf(stderr, "%zu of %zu files", self->done, self->total);
    }
}

static void work(void *batch) {
    Batch *self = batch;
    BatchWorker worker = {.batch = self};
    uv_mutex_lock(&self->lock);
    while (self->unfinished) {
        BatchTask *task = self->waiting;
        if (!task) {
            uv_cond_wait(&self->changed, &self->lock);
            continue;
        }
        self->waiting = task->next_waiting;
        uv_mutex_unlock(&self->lock);
        worker.task = task;
        task->run(task, &worker);
        uv_mutex_lock(&self->lock);
        task->is_done = true;
        self->done++;
        add_tasks(self, &task->next, task->subtasks.items, task->subtasks.count);
        VECTOR_FREE(&task->subtasks);
        finish_in_order(self);
        uv_cond_broadcast(&self->changed);
    }
    uv_mutex_unlock(&self->lock);
    worker_clear(&worker);
}

void batch_run(BatchTask *const *tasks, size_t count) {
    Batch self = {.is_on_terminal = uv_guess_handle(2) == UV_TTY,
                  .progress_due = uv_hrtime() + PROGRESS_NANOSECONDS};
    uv_mutex_init(&self.lock);
    uv_cond_init(&self.changed);
    uv_mutex_lock(&self.lock);
    add_tasks(&self, &self.unfinished, tasks, count);
    uv_mutex_unlock(&self.lock);
    work(&self);
    VECTOR_EACH (thread, &self.extra_threads) {
        uv_thread_join(thread);
    }
    assert(self.done == self.total);
    VECTOR_FREE(&self.extra_threads);
    uv_cond_destroy(&self.changed);
    uv_mutex_destroy(&self.lock);
}
