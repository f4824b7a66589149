#include "lsp/server/checking.h"

#include <assert.h>

#include "lsp/features/dispatch.h"
#include "lsp/server/publishing.h"
#include "lsp/server/requests.h"

enum {
    LARGE_GRAMMAR_RULES = 300, // With more, it takes milliseconds to finish a grammar.
};

typedef enum AnalysisState {
    ANALYSIS_WAITING,
    ANALYSIS_DONE,      // It ran in the current job.
    ANALYSIS_SKIPPED,   // The current job found that it does not apply to the document.
    ANALYSIS_DELIVERED, // The document has taken its result from an earlier job.
} AnalysisState;

typedef struct AnalysisRun {
    AnalysisState state;
    bool had_diagnostics; // In the document's last check.
    DiagnosticSet diagnostics;
} AnalysisRun;

// One check of a document. The same struct is submitted again for each of its jobs, so all of them
// see the same snapshot and the same grammar.
struct CheckJob {
    Job job;
    Server *server;
    Document *document; // Only the loop thread uses it. It is NULL once the check is detached.
    Snapshot *snapshot;
    Query query;
    bool has_begun;               // The results of the first job have been delivered.
    VECTOR(AnalysisRun) analyses; // One for each row of ANALYSES.
};

// Finishes the document's grammar, and tells whether it is ready for use. If it turns out to be
// past a limit, its lints lack that finding, so the check is cancelled, which makes it start again.
static bool finish_grammar(CheckJob *self) {
    Query *query = &self->query;
    ProjectStage stage =
        query->project ? project_cache_finish(query->projects, query->project, query->cancellation)
                       : PROJECT_FINISHED;
    if (stage == PROJECT_PAST_LIMIT) {
        self->job.is_cancelled = true;
    }
    return stage == PROJECT_FINISHED;
}

static void run_analysis(CheckJob *self, size_t index) {
    assert(index < self->analyses.count && self->analyses.items[index].state == ANALYSIS_WAITING);
    AnalysisRun *analysis = &self->analyses.items[index];
    if (ANALYSES[index].schedule == SCHEDULE_IMMEDIATE || finish_grammar(self)) {
        analysis_run(&ANALYSES[index], &self->query, &analysis->diagnostics);
    }
    analysis->state = ANALYSIS_DONE;
}

// Whether an analysis should wait until the lints are out, because it needs a large grammar to be
// finished first. It does not wait if it had diagnostics, since those would flicker.
static bool can_wait(const CheckJob *self, size_t index) {
    const Project *project = self->query.project;
    return project && project->stage != PROJECT_FINISHED &&
           project->grammar->model->rules.count > LARGE_GRAMMAR_RULES &&
           !self->analyses.items[index].had_diagnostics;
}

// Runs an analysis, but leaves it waiting for a later job if it proves slow.
static void attempt_analysis(CheckJob *self, size_t index) {
    if (can_wait(self, index) || !finish_grammar(self)) {
        return;
    }
    job_begin_attempt(&self->job);
    run_analysis(self, index);
    if (!job_end_attempt(&self->job)) {
        diagnostic_set_free(&self->analyses.items[index].diagnostics);
        self->analyses.items[index].state = ANALYSIS_WAITING;
    }
}

// Returns the index of the first analysis that has yet to run, or their count if none has.
static size_t first_waiting(const CheckJob *self) {
    size_t index = 0;
    while (index < self->analyses.count && self->analyses.items[index].state != ANALYSIS_WAITING) {
        index++;
    }
    return index;
}

static void run_first(Job *job) {
    CheckJob *self = (CheckJob *)job;
    query_begin(&self->query);
    for (size_t index = 0; index < self->analyses.count && !job->is_cancelled; index++) {
        if (!ANALYSES[index].applies(&self->query)) {
            self->analyses.items[index].state = ANALYSIS_SKIPPED;
        } else if (ANALYSES[index].schedule == SCHEDULE_IMMEDIATE) {
            run_analysis(self, index);
        } else if (ANALYSES[index].schedule == SCHEDULE_IF_QUICK) {
            attempt_analysis(self, index);
        }
    }
}

static void run_next(Job *job) {
    CheckJob *self = (CheckJob *)job;
    run_analysis(self, first_waiting(self));
}

// Moves the results of the job that just ended into the document, and publishes the diagnostics of
// each file that had some before or has some now.
static void take_results(CheckJob *self) {
    assert(self->document && self->document->job == self);
    Document *document = self->document;
    Project *earlier = NULL; // Freeing it takes a while, so that waits until after the publication.
    if (!self->has_begun) {
        self->has_begun = true;
        earlier = document->project;
        document->project = self->query.project ? project_retain(self->query.project) : NULL;
        document->is_sample = self->query.sample_project;
        dependencies_free(&document->dependencies);
        dependencies_add_all(&document->dependencies, &self->query.dependencies);
    }
    Publication publication = {0};
    bool has_result = false;
    for (size_t index = 0; index < self->analyses.count; index++) {
        AnalysisRun *analysis = &self->analyses.items[index];
        if (analysis->state == ANALYSIS_DONE || analysis->state == ANALYSIS_SKIPPED) {
            DiagnosticSet *stored = &document->diagnostic_sets.items[index];
            has_result |= analysis->state == ANALYSIS_DONE;
            publication_add_all(&publication, stored);
            publication_add_all(&publication, &analysis->diagnostics);
            diagnostic_set_free(stored);
            *stored = analysis->diagnostics;
            *analysis = (AnalysisRun){.state = ANALYSIS_DELIVERED};
        }
    }
    // A slow sample is not declared free of errors before it has been parsed.
    if (document->awaits_check && (has_result || first_waiting(self) == self->analyses.count)) {
        document->awaits_check = false;
        publication_add(&publication, document->path, document->file.uri);
    }
    publication_send(&publication, self->server);
    project_release(earlier);
}

static void check_job_free(CheckJob *self) {
    progress_remove(&self->server->progress, self);
    VECTOR_EACH (analysis, &self->analyses) {
        diagnostic_set_free(&analysis->diagnostics);
    }
    VECTOR_FREE(&self->analyses);
    query_end(&self->query);
    snapshot_release(self->snapshot);
    free(self);
}

static void start(Server *server, Document *document);

// Runs on the loop thread after each job. It delivers the results and submits the next analysis, or
// starts a new check if the results are out of date.
static void finish(Job *job) {
    CheckJob *self = (CheckJob *)job;
    Server *server = self->server;
    Document *document = self->document;
    // A file may have changed before we knew that the document depends on it.
    Snapshot *present = server_snapshot(server, document);
    bool is_stale = job->is_cancelled ||
                    !dependencies_hold(&self->query.dependencies, &present->workspace, false);
    snapshot_release(present);
    if (!is_stale) {
        take_results(self);
        size_t next = first_waiting(self);
        if (next < self->analyses.count) {
            job->queue = ANALYSES[next].schedule == SCHEDULE_BACKGROUND ? QUEUE_BACKGROUND
                                                                        : QUEUE_SLOW_ANALYSIS;
            job->run = run_next;
            pool_submit(&server->pool, job);
            return;
        }
    }
    if (document) {
        document->job = NULL;
    }
    if (document && job->is_cancelled) {
        start(server, document);
    } else if (document && is_stale) {
        checking_restart(server, document);
    }
    check_job_free(self);
}

static void start(Server *server, Document *document) {
    assert(!document->job);
    CheckJob *self = document->job = allocate(1, sizeof *self);
    *self = (CheckJob){.job = {.queue = QUEUE_QUICK, .run = run_first, .finish = finish},
                       .server = server,
                       .document = document,
                       .snapshot = server_snapshot(server, document)};
    self->query = server_query(server, self->snapshot, document->path, &self->job);
    self->query.wants_only_lints = true;
    for (const Analysis *row = ANALYSES; row->run; row++) {
        VECTOR_PUSH(&self->analyses, (AnalysisRun){0});
    }
    while (document->diagnostic_sets.count < self->analyses.count) {
        VECTOR_PUSH(&document->diagnostic_sets, (DiagnosticSet){0});
    }
    for (size_t index = 0; index < self->analyses.count; index++) {
        self->analyses.items[index].had_diagnostics =
            document->diagnostic_sets.items[index].files.count > 0;
    }
    progress_add(&server->progress, self, "Checking",
                 path_name(self->query.file->content->source.path));
    pool_submit(&server->pool, &self->job);
}

void checking_restart(Server *server, Document *document) {
    document->awaits_check = true;
    // A slow request may be holding the sample's parser for a grammar that has since changed.
    if (!document->project) {
        requests_cancel_if_slow(server, document->path);
    }
    // Background work holds nothing that the new check needs, so there is no need to wait for it.
    if (document->job && document->job->job.queue == QUEUE_BACKGROUND) {
        checking_stop(document);
    }
    if (document->job) {
        job_cancel(&document->job->job);
    } else {
        start(server, document);
    }
}

bool checking_is_reading(const Document *document) {
    return document->job && !document->job->has_begun;
}

void checking_stop(Document *document) {
    if (document->job) {
        document->job->document = NULL;
        job_cancel(&document->job->job);
        document->job = NULL;
    }
}
