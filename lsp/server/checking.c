#include "lsp/server/checking.h"

#include "lsp/server/publishing.h"
#include "lsp/server/requests.h"

typedef enum StepState {
    STEP_WAITING,
    STEP_FOUND,      // By this job.
    STEP_NOT_NEEDED, // As this job saw.
    STEP_TAKEN,      // By the document, from an earlier job.
} StepState;

typedef struct Step {
    StepState state;
    Diagnosis diagnosis;
} Step;

// It is submitted once for each job of a check, so all of them see one snapshot and one grammar.
struct CheckJob {
    Job job;
    Server *server;
    Document *document; // The loop thread's. NULL once it has been closed.
    Snapshot *snapshot;
    Query query;
    bool has_begun;
    VECTOR(Step) steps; // One for each analysis.
};

static void run_step(CheckJob *self, size_t index) {
    Step *step = &self->steps.items[index];
    ANALYSES[index].run(&self->query, &step->diagnosis);
    step->state = STEP_FOUND;
}

static void try_step_briefly(CheckJob *self, size_t index) {
    job_begin_attempt(&self->job);
    run_step(self, index);
    if (!job_end_attempt(&self->job)) {
        diagnosis_free(&self->steps.items[index].diagnosis);
        self->steps.items[index].state = STEP_WAITING;
    }
}

// The count of steps if none waits.
static size_t first_waiting(const CheckJob *self) {
    size_t index = 0;
    while (index < self->steps.count && self->steps.items[index].state != STEP_WAITING) {
        index++;
    }
    return index;
}

static void run_first(Job *job) {
    CheckJob *self = (CheckJob *)job;
    query_begin(&self->query);
    for (size_t index = 0; index < self->steps.count && !job->is_cancelled; index++) {
        if (!ANALYSES[index].applies(&self->query)) {
            self->steps.items[index].state = STEP_NOT_NEEDED;
        } else if (ANALYSES[index].pace == PACE_AT_ONCE) {
            run_step(self, index);
        } else if (ANALYSES[index].pace == PACE_IF_BRIEF) {
            try_step_briefly(self, index);
        }
    }
}

static void run_next(Job *job) {
    CheckJob *self = (CheckJob *)job;
    run_step(self, first_waiting(self));
}

static void take_results(CheckJob *self) {
    Document *document = self->document;
    if (!self->has_begun) {
        self->has_begun = true;
        project_release(document->project);
        document->project = self->query.project ? project_retain(self->query.project) : NULL;
        document->is_sample = self->query.sample_project;
        dependencies_free(&document->dependencies);
        dependencies_add_all(&document->dependencies, &self->query.dependencies);
    }
    Publication publication = {0};
    bool has_found = false;
    for (size_t index = 0; index < self->steps.count; index++) {
        Step *step = &self->steps.items[index];
        if (step->state == STEP_FOUND || step->state == STEP_NOT_NEEDED) {
            Diagnosis *kept = &document->diagnoses.items[index];
            has_found |= step->state == STEP_FOUND;
            publication_add_all(&publication, kept);
            publication_add_all(&publication, &step->diagnosis);
            diagnosis_free(kept);
            *kept = step->diagnosis;
            *step = (Step){.state = STEP_TAKEN};
        }
    }
    // A slow sample is not declared free of errors before it has been parsed.
    if (document->is_due && (has_found || first_waiting(self) == self->steps.count)) {
        document->is_due = false;
        publication_add(&publication, document->path, document->file.uri);
    }
    publication_send(&publication, self->server);
}

static void check_job_free(CheckJob *self) {
    progress_remove(&self->server->progress, self);
    VECTOR_EACH (step, &self->steps) {
        diagnosis_free(&step->diagnosis);
    }
    VECTOR_FREE(&self->steps);
    query_end(&self->query);
    snapshot_release(self->snapshot);
    free(self);
}

static void start(Server *server, Document *document);

static void finish(Job *job) {
    CheckJob *self = (CheckJob *)job;
    Server *server = self->server;
    Document *document = self->document;
    // A file may have changed before we knew that the document depends on it.
    bool is_stale =
        job->is_cancelled ||
        !dependencies_hold(&self->query.dependencies, &server_snapshot(server)->workspace, false);
    if (!is_stale) {
        take_results(self);
        size_t next = first_waiting(self);
        if (next < self->steps.count) {
            job->lane =
                ANALYSES[next].pace == PACE_BACKGROUND ? LANE_BACKGROUND : LANE_SLOW_ANALYSIS;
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
    CheckJob *self = document->job = allocate(1, sizeof *self);
    *self = (CheckJob){.job = {.lane = LANE_QUICK, .run = run_first, .finish = finish},
                       .server = server,
                       .document = document,
                       .snapshot = snapshot_retain(server_snapshot(server))};
    self->query = server_query(server, self->snapshot, document->path, &self->job);
    for (const Analysis *analysis = ANALYSES; analysis->run; analysis++) {
        VECTOR_PUSH(&self->steps, (Step){0});
    }
    while (document->diagnoses.count < self->steps.count) {
        VECTOR_PUSH(&document->diagnoses, (Diagnosis){0});
    }
    progress_add(&server->progress, self, "Checking",
                 path_name(self->query.file->content->source.path));
    pool_submit(&server->pool, &self->job);
}

void checking_restart(Server *server, Document *document) {
    document->is_due = true;
    // A request may hold a sample's parser, for a grammar that is no more.
    if (!document->project) {
        requests_hurry(server, document->path);
    }
    // Background work holds nothing that the new check needs, so it may wind down by itself.
    if (document->job && document->job->job.lane == LANE_BACKGROUND) {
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
