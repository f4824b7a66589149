// The context in which a feature runs on a worker thread: a snapshot of the workspace, the document
// that the request is about, and the grammar that belongs to it. None of these changes while the
// feature runs.
#pragma once

#include "lsp/protocol/client.h"
#include "lsp/protocol/connection.h"
#include "lsp/text/locator.h"
#include "lsp/workspace/project_cache.h"
#include "lsp/workspace/rereading.h"
#include "lsp/workspace/samples.h"

typedef struct Query {
    // The server sets these.
    const Workspace *workspace;
    const Client *client;
    ProjectCache *projects;
    // Long work must poll this. The result of cancelled work is discarded.
    Cancellation cancellation;
    const cJSON *params;  // The request's parameters, or NULL in an analysis.
    const OpenFile *file; // NULL if the request is about no open document.
    // The document's grammar is wanted only for its findings, and so may be unfinished.
    bool wants_only_lints;

    // query_begin() sets these. A document may have none of the roles, or be both a grammar and a
    // sample.
    Project *project;        // Set if the document is a grammar.
    const Source *source;    // The copy of that grammar's text that the model's spans point to.
    Project *sample_project; // The grammar that the document is a sample of, or NULL.
    // If the document is a host, `project` is the one of its grammars that query_select() chose.
    bool is_host;
    Project *first_project;       // The document's first grammar, which holds the others.
    Configuration *configuration; // Set if the document is an earley.json.
    Dependencies dependencies;    // The files that were read to find all this out.

    ErrorCode error; // See query_fail().
    const char *error_message;
    Arena arena; // A feature may allocate here whatever must last until query_end().
    Locator locator;
} Query;

// Finds out whether the document is a grammar, a sample or an earley.json, and loads its grammar
// unless the cache has it.
void query_begin(Query *self);
void query_end(Query *self);

// Does what query_begin() does, for a file that need not be open.
void query_identify(Query *self, const char *path);

// Makes the document's grammar of this index the query's `project`. Returns false past the last.
bool query_select(Query *self, size_t index);

// Loads any grammar of the workspace, which the caller releases. Returns NULL if the file is not a
// grammar, or if the query was cancelled.
Project *query_project(Query *self, ProjectRequest request);

// Releases a project before the query ends. Use it in place of project_release() if positions in
// the project's files were looked up, because the query caches their line indexes.
void query_release(Query *self, Project *project);

// These two return the project's limits and a way to read it again, both tied to the query's
// cancellation.
Limits query_limits(const Query *self, const Project *project);
Rereader query_rereader(Query *self, const Project *project);

// Returns the grammar that the document is, or else the one that it is a sample of, or else NULL.
static inline const Project *query_own_project(const Query *self) {
    return self->project ? self->project : self->sample_project;
}

// Returns the document as a sample of `sample_project`. Its `start` is NULL if it cannot be parsed.
Sample query_sample(const Query *self);

// Returns the sample in the comment at an offset, or else the whole document as a sample, and
// stores its grammar in `project`. The sample's `start` is NULL if there is neither.
Sample query_sample_at(const Query *self, uint32_t offset, const Project **project);

// Makes the response an error. It returns NULL, so that a feature can return its result.
__attribute__((format(PRINTF, 3, 4))) cJSON *query_fail(Query *self, ErrorCode code,
                                                        const char *format, ...);

// Reads the request's "position" as a byte offset. If there is none, it fails the query and returns
// false.
bool query_cursor(Query *self, uint32_t *offset);

// Reads the request's "range" in the same way.
bool query_selection(Query *self, Span *span);

// Returns the request's "range", or the whole document if it has none.
Span query_wanted_range(const Query *self);

// These convert a place in any of the user's files to the client's column units and URIs.
Position query_position(Query *self, const Source *source, uint32_t offset);
cJSON *query_range(Query *self, Span span);
cJSON *query_location(Query *self, Span span);
const char *query_uri(Query *self, const char *path);

// These add "range" or "location" to an object. A span in a built-in file gets no location, because
// the user cannot open it.
void query_add_range(Query *self, cJSON *object, Span span);
void query_add_location(Query *self, cJSON *object, Span span);
