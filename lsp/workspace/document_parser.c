#include "lsp/workspace/document_parser.h"

#include "grammar-syntax/model/source_edit.h"
#include "lsp/workspace/samples.h"

#include <assert.h>
#include <uv.h>

enum {
    POLL_MILLISECONDS = 1,
};

struct DocumentParser {
    atomic_uint references;
    uv_mutex_t lock; // Guards the fields below, which describe the last parse.
    Project *project;
    SampleParser *parser;
    Content *content;
    const Symbol *start;
    Verdict verdict;
    EarleyLimits caller_limits; // The limits of the thread that holds the lock.
};

DocumentParser *document_parser_new(void) {
    DocumentParser *self = allocate(1, sizeof *self);
    atomic_init(&self->references, 1);
    uv_mutex_init(&self->lock);
    return self;
}

DocumentParser *document_parser_retain(DocumentParser *self) {
    atomic_fetch_add(&self->references, 1);
    return self;
}

static void forget_grammar(DocumentParser *self) {
    sample_parser_free(self->parser);
    project_release(self->project);
    self->start = NULL;
}

void document_parser_release(DocumentParser *self) {
    if (!self || atomic_fetch_sub(&self->references, 1) > 1) {
        return;
    }
    forget_grammar(self);
    content_release(self->content);
    uv_mutex_destroy(&self->lock);
    free(self);
}

// Forwards to the cancellation of whoever holds the lock now. The parser keeps its limits after a
// parse, so it must not point to the job that started the parse, which may have been freed.
static bool is_caller_cancelled(void *context, size_t offset) {
    const DocumentParser *self = context;
    return self->caller_limits.is_cancelled &&
           self->caller_limits.is_cancelled(self->caller_limits.context, offset);
}

// Takes the lock. Returns false if the sample's work was cancelled first.
static bool wait_for_lock(DocumentParser *self, const Sample *sample) {
    const EarleyLimits *limits = &sample->limits.engine;
    while (uv_mutex_trylock(&self->lock) != 0) {
        if (cancellation_is_due((Cancellation){limits->is_cancelled, limits->context})) {
            return false;
        }
        uv_sleep(POLL_MILLISECONDS);
    }
    return true;
}

static bool has_parsed(const DocumentParser *self, const Project *project, const Sample *sample) {
    return self->project == project && self->start == sample->start &&
           &self->content->source == sample->source;
}

// Parses the sample, reusing the last parse if it had the same grammar and start rule. The caller
// holds the lock.
static void check(DocumentParser *self, Project *project, Content *content, const Sample *sample,
                  Findings *findings) {
    assert(sample->start && sample->source == &content->source);
    if (self->project != project) {
        forget_grammar(self);
        self->project = project_retain(project);
        self->parser = sample_parser_new(project->grammar);
    }
    self->caller_limits = sample->limits.engine;
    Sample edited = *sample;
    edited.limits.engine.is_cancelled = is_caller_cancelled;
    edited.limits.engine.context = self;
    // The edit is found by comparing the texts. That merges any number of edits into one, and also
    // works for a client that always sends the whole text.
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

void document_parser_check(DocumentParser *self, Project *project, Content *content,
                           const Sample *sample, Findings *findings) {
    if (wait_for_lock(self, sample)) {
        check(self, project, content, sample, findings);
        uv_mutex_unlock(&self->lock);
    }
}

// Parses the sample unless the last parse was of it. The caller holds the lock.
static void catch_up(DocumentParser *self, Project *project, Content *content,
                     const Sample *sample) {
    self->caller_limits = sample->limits.engine;
    if (!has_parsed(self, project, sample) || self->verdict.status == EARLEY_CANCELLED) {
        Findings findings = {0};
        check(self, project, content, sample, &findings);
        findings_free(&findings);
    }
}

void document_parser_check_tree(DocumentParser *self, Project *project, Content *content,
                                const Sample *sample, const Workspace *workspace,
                                Findings *findings) {
    if (wait_for_lock(self, sample)) {
        catch_up(self, project, content, sample);
        tree_file_check(project, workspace, self->parser, &self->verdict, findings);
        uv_mutex_unlock(&self->lock);
    }
}

Verdict document_parser_verdict(DocumentParser *self, Project *project, Content *content,
                                const Sample *sample) {
    if (!wait_for_lock(self, sample)) {
        return (Verdict){.status = EARLEY_CANCELLED};
    }
    catch_up(self, project, content, sample);
    Verdict verdict = self->verdict;
    uv_mutex_unlock(&self->lock);
    return verdict;
}

SampleParser *document_parser_borrow(DocumentParser *self, const Project *project,
                                     const Sample *sample, EarleyStatus *status) {
    if (uv_mutex_trylock(&self->lock) != 0) {
        return NULL;
    }
    *status = self->verdict.status;
    if (is_verdict(*status) && has_parsed(self, project, sample)) {
        self->caller_limits = sample->limits.engine;
        return self->parser;
    }
    uv_mutex_unlock(&self->lock);
    return NULL;
}

Verdict document_parser_last_verdict(const DocumentParser *self) {
    return self->verdict;
}

void document_parser_give_back(DocumentParser *self) {
    uv_mutex_unlock(&self->lock);
}
