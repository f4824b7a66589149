#include "lsp/server/pool.h"

#include <assert.h>
#include <stdio.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
    // Work is quick if it polls for cancellation at most this often, which takes a few
    // milliseconds.
    QUICK_POLLS = 200,
};

// How many jobs of each queue may run at once.
static const size_t QUEUE_THREADS[QUEUE_COUNT] = {
    [QUEUE_QUICK] = 4,     [QUEUE_SLOW_REQUEST] = 3,  [QUEUE_VIEW] = 2,
    [QUEUE_SLOW_VIEW] = 2, [QUEUE_SLOW_ANALYSIS] = 3, [QUEUE_BACKGROUND] = 2,
    [QUEUE_CANCELLED] = 1,
};

// By default glibc gives each thread a heap of its own. But jobs go round all the threads, so each
// heap would grow to hold a grammar, and each keystroke would wait for fresh pages.
static void share_one_heap(void) {
#ifdef __GLIBC__
    mallopt(M_ARENA_MAX, 1);
#endif
}

void pool_open(Pool *self, uv_loop_t *loop) {
    share_one_heap();
    *self = (Pool){.loop = loop};
    size_t threads = 0;
    for (JobQueue queue = 0; queue < QUEUE_COUNT; queue++) {
        threads += QUEUE_THREADS[queue];
    }
    char number[24];
    snprintf(number, sizeof number, "%zu", threads);
#ifdef _WIN32
    // libuv reads this with getenv(), which on Windows does not see what uv_os_setenv() sets.
    _putenv_s("UV_THREADPOOL_SIZE", number);
#else
    uv_os_setenv("UV_THREADPOOL_SIZE", number);
#endif
}

void pool_close(Pool *self) {
    VECTOR_FREE(&self->waiting);
}

static void run_job(uv_work_t *work) {
    Job *job = work->data;
    if (!job->is_cancelled) {
        job->run(job);
    }
}

static void start_waiting_jobs(Pool *self);

static void finish_job(uv_work_t *work, __attribute__((unused)) int status) {
    Job *job = work->data;
    Pool *self = job->pool;
    assert(self->running[job->queue] > 0);
    self->running[job->queue]--;
    job->finish(job);
    start_waiting_jobs(self);
}

static void start_waiting_jobs(Pool *self) {
    size_t kept = 0;
    VECTOR_EACH (item, &self->waiting) {
        Job *job = *item;
        job->queue = job->is_cancelled ? QUEUE_CANCELLED : job->queue;
        if (self->running[job->queue] < QUEUE_THREADS[job->queue]) {
            self->running[job->queue]++;
            uv_queue_work(self->loop, &job->work, run_job, finish_job);
        } else {
            self->waiting.items[kept++] = job;
        }
    }
    self->waiting.count = kept;
}

void pool_submit(Pool *self, Job *job) {
    assert(job->run && job->finish && job->queue < QUEUE_COUNT);
    job->pool = self;
    job->work.data = job;
    VECTOR_PUSH(&self->waiting, job);
    start_waiting_jobs(self);
}

bool pool_is_busy(const Pool *self) {
    for (JobQueue queue = 0; queue < QUEUE_COUNT; queue++) {
        if (self->running[queue] > 0) {
            return true;
        }
    }
    return false;
}

void job_cancel(Job *self) {
    if (!atomic_exchange(&self->is_cancelled, true)) {
        start_waiting_jobs(self->pool);
    }
}

void job_cancel_if_slow(Job *self) {
    self->must_end_soon = true;
}

void job_begin_attempt(Job *self) {
    assert(!self->is_attempting);
    self->is_attempting = true;
    self->attempt_polls = 0;
}

bool job_end_attempt(Job *self) {
    assert(self->is_attempting);
    self->is_attempting = false;
    return self->attempt_polls <= QUICK_POLLS;
}

static bool is_job_cancelled(void *context, __attribute__((unused)) size_t offset) {
    Job *self = context;
    if (self->must_end_soon && ++self->ending_polls > QUICK_POLLS) {
        self->is_cancelled = true;
    }
    return (self->is_attempting && ++self->attempt_polls > QUICK_POLLS) || self->is_cancelled;
}

Cancellation job_cancellation(Job *self) {
    return (Cancellation){is_job_cancelled, self};
}
