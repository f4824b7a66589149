#include "lsp/workspace/kept_parser.h"

#include "lsp/workspace/samples.h"

#include <uv.h>

enum {
    POLL_MILLISECONDS = 1,
};

struct KeptParser {
    atomic_uint references;
    uv_mutex_t lock; // Of the rest, which describes the last parse.
    Project *project;
    SampleParser *parser;
    Content *content;
    const Symbol *start;
    Verdict verdict;
    EarleyLimits user; // Of whoever holds the lock.
};

KeptParser *kept_parser_new(void) {
    KeptParser *self = allocate(1, sizeof *self);
    atomic_init(&self->references, 1);
    uv_mutex_init(&self->lock);
    return self;
}

KeptParser *kept_parser_retain(KeptParser *self) {
    atomic_fetch_add(&self->references, 1);
    return self;
}

static void forget_grammar(KeptParser *self) {
    sample_parser_free(self->parser);
    project_release(self->project);
    self->start = NULL;
}

void kept_parser_release(KeptParser *self) {
    if (!self || atomic_fetch_sub(&self->references, 1) > 1) {
        return;
    }
    forget_grammar(self);
    content_release(self->content);
    uv_mutex_destroy(&self->lock);
    free(self);
}

// The parser keeps its limits after a parse, but the work that gave them ends.
static bool is_user_cancelled(void *context, size_t offset) {
    const KeptParser *self = context;
    return self->user.is_cancelled && self->user.is_cancelled(self->user.context, offset);
}

// False if the sample's work was cancelled before the parser was free.
static bool wait_for_turn(KeptParser *self, const Sample *sample) {
    const EarleyLimits *limits = &sample->limits.engine;
    while (uv_mutex_trylock(&self->lock) != 0) {
        if (cancellation_is_due((Cancellation){limits->is_cancelled, limits->context})) {
            return false;
        }
        uv_sleep(POLL_MILLISECONDS);
    }
    return true;
}

static bool has_parsed(const KeptParser *self, const Project *project, const Sample *sample) {
    return self->project == project && self->start == sample->start &&
           &self->content->source == sample->source;
}

static void check(KeptParser *self, Project *project, Content *content, const Sample *sample,
                  Findings *findings) {
    if (self->project != project) {
        forget_grammar(self);
        self->project = project_retain(project);
        self->parser = sample_parser_new(project->grammar);
    }
    self->user = sample->limits.engine;
    Sample edited = *sample;
    edited.limits.engine.is_cancelled = is_user_cancelled;
    edited.limits.engine.context = self;
    // Comparing the texts merges any number of edits, and serves a client that sends whole ones.
    EarleyEdit edit;
    if (self->start == sample->start) {
        edit = edit_between(&self->content->source, &content->source);
        edited.edit = &edit;
    }
    self->verdict = sample_check(self->parser, &edited, findings);
    content_retain(content);
    content_release(self->content);
    self->content = content;
    self->start = sample->start;
}

void kept_parser_check(KeptParser *self, Project *project, Content *content, const Sample *sample,
                       Findings *findings) {
    if (wait_for_turn(self, sample)) {
        check(self, project, content, sample, findings);
        uv_mutex_unlock(&self->lock);
    }
}

Verdict kept_parser_judge(KeptParser *self, Project *project, Content *content,
                          const Sample *sample) {
    if (!wait_for_turn(self, sample)) {
        return (Verdict){.status = EARLEY_CANCELLED};
    }
    if (!has_parsed(self, project, sample) || self->verdict.status == EARLEY_CANCELLED) {
        Findings findings = {0};
        check(self, project, content, sample, &findings);
        findings_free(&findings);
    }
    Verdict verdict = self->verdict;
    uv_mutex_unlock(&self->lock);
    return verdict;
}

SampleParser *kept_parser_borrow(KeptParser *self, const Project *project, const Sample *sample,
                                 EarleyStatus *status) {
    if (uv_mutex_trylock(&self->lock) != 0) {
        return NULL;
    }
    *status = self->verdict.status;
    if (is_verdict(*status) && has_parsed(self, project, sample)) {
        self->user = sample->limits.engine;
        return self->parser;
    }
    uv_mutex_unlock(&self->lock);
    return NULL;
}

Verdict kept_parser_verdict(const KeptParser *self) {
    return self->verdict;
}

void kept_parser_give_back(KeptParser *self) {
    uv_mutex_unlock(&self->lock);
}
