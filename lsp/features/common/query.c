#include "lsp/features/common/query.h"

#include <assert.h>

#include "grammar-syntax/model/lookup.h"
#include "lsp/protocol/uri.h"
#include "lsp/workspace/tree_files.h"

// The result may have no grammar. It is NULL if the query was cancelled.
static Project *load(Query *self, ProjectRequest request, bool wants_only_lints) {
    const OpenFile *open = workspace_open_file(self->workspace, request.path);
    request.notation = open ? open->notation : NULL;
    request.cancellation = self->cancellation;
    Project *project = wants_only_lints
                           ? project_cache_get_linted(self->projects, self->workspace, &request)
                           : project_cache_get(self->projects, self->workspace, &request);
    if (project) {
        dependencies_add_all(&self->dependencies, &project->dependencies);
    }
    return project;
}

static Project *keep_if_grammar(Project *project) {
    if (project && !project->grammar) {
        project_release(project);
        return NULL;
    }
    return project;
}

Project *query_project(Query *self, ProjectRequest request) {
    return keep_if_grammar(load(self, request, false));
}

// Loads the grammar of a sample. Of a host's grammars it takes the one called `name`, or without a
// name the one that owns the sample at `path`, or without either the first.
static Project *load_for_sample(Query *self, ProjectRequest request, const char *name,
                                const char *path) {
    Project *first = query_project(self, request);
    Project *project = first;
    for (size_t index = 1; project && project->hosted; project = project_at(first, index++)) {
        if (name ? hosted_grammar_is_called(project->hosted, name)
                 : !path || project_owns_sample(project, path)) {
            break;
        }
    }
    project = project ? project_retain(project) : NULL;
    project_release(first);
    return project;
}

bool query_select(Query *self, size_t index) {
    Project *project = project_at(self->first_project, index);
    if (project) {
        self->project = project;
        self->source = project_source(project, project->path);
    }
    return project;
}

void query_release(Query *self, Project *project) {
    // The locator knows sources by their addresses, which may be reused once these are freed.
    locator_free(&self->locator);
    project_release(project);
}

void query_begin(Query *self) {
    if (self->file) {
        query_identify(self, self->file->content->source.path);
    }
}

// A sample's offsets are those of its file, so a sample does not count as a host too.
static void identify_grammars(Query *self, const char *path, bool may_be_whole) {
    Project *project = load(self, (ProjectRequest){.path = path}, self->wants_only_lints);
    if (project && (project->is_host ? self->sample_project != NULL : !may_be_whole)) {
        project_release(project);
        return;
    }
    self->is_host = project && project->is_host;
    self->first_project = keep_if_grammar(project);
    query_select(self, 0);
}

void query_identify(Query *self, const char *path) {
    if (self->file && self->file->tied_grammar) {
        self->sample_project = load_for_sample(
            self, (ProjectRequest){.path = self->file->tied_grammar}, self->file->tied_name, NULL);
        return;
    }
    if (is_configuration_path(path)) {
        self->configuration = configuration_load(self->workspace, path, &self->dependencies);
        return;
    }
    Configurations above = {0};
    configurations_load_above(&above, self->workspace, path, &self->dependencies);
    ProjectRequest request = {.cancellation = self->cancellation};
    bool is_sample = samples_find_grammar(self->workspace, &above, path, &self->arena, &request);
    if (is_sample) {
        self->sample_project = load_for_sample(self, request, NULL, path);
        dependencies_add(&self->dependencies, self->workspace, tree_file_path(&self->arena, path));
    }
    // A file is recognised as a grammar by its content alone only if the client has opened it.
    bool may_be_grammar = self->file ? !is_sample_name(path) && !is_tree_file_name(path)
                                     : notation_claims_path(path) || host_claims_path(path, true);
    if (configurations_claim_path(&above, path) || (!is_sample && may_be_grammar)) {
        identify_grammars(self, path, self->file || configurations_claim_path(&above, path));
    }
    configurations_free(&above);
}

void query_end(Query *self) {
    project_release(self->first_project);
    project_release(self->sample_project);
    configuration_free(self->configuration);
    dependencies_free(&self->dependencies);
    locator_free(&self->locator);
    arena_free(&self->arena);
}

Limits query_limits(const Query *self, const Project *project) {
    return overrides_limits(&project->overrides, self->cancellation);
}

Rereader query_rereader(Query *self, const Project *project) {
    return project_rereader(project, self->workspace, &self->arena, self->cancellation);
}

Sample query_sample(const Query *self) {
    assert(self->sample_project && self->file);
    Sample sample =
        sample_of_file(self->sample_project, &self->file->content->source, self->cancellation);
    if (self->file->tied_grammar) {
        sample.start = project_start(self->sample_project, self->file->tied_rule);
        sample.expectation = EXPECT_ACCEPT;
    }
    return sample;
}

Sample query_sample_at(const Query *self, uint32_t offset, const Project **project) {
    const InlineSample *within =
        self->project ? model_sample_at(self->project->grammar->model, self->source, offset) : NULL;
    *project = within ? self->project : self->sample_project;
    if (within) {
        return sample_of_comment(self->project, within, self->cancellation);
    }
    return self->sample_project ? query_sample(self) : (Sample){0};
}

cJSON *query_fail(Query *self, ErrorCode code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    self->error = code;
    self->error_message = arena_format_list(&self->arena, format, arguments);
    va_end(arguments);
    return NULL;
}

bool query_cursor(Query *self, uint32_t *offset) {
    assert(self->file);
    if (!client_read_position(self->client, json_get(self->params, "position"),
                              &self->file->content->lines, offset)) {
        query_fail(self, ERROR_INVALID_PARAMS, "`position` needs a line and a character");
        return false;
    }
    return !self->source || source_offset_from_host(self->source, *offset, offset);
}

static bool read_range(const Query *self, Span *span) {
    assert(self->file);
    const Content *content = self->file->content;
    span->source = self->source ? self->source : &content->source;
    if (!client_read_range(self->client, json_get(self->params, "range"), &content->lines,
                           &span->start, &span->end)) {
        return false;
    }
    // A range that has no part of a hosted grammar becomes one that nothing in it touches.
    Span inside = source_span_from_host(span->source, span->start, span->end);
    *span = inside.source ? inside : (Span){span->source, UINT32_MAX, UINT32_MAX};
    return true;
}

bool query_selection(Query *self, Span *span) {
    if (!read_range(self, span)) {
        query_fail(self, ERROR_INVALID_PARAMS, "`range` needs a start and an end");
        return false;
    }
    return true;
}

Span query_wanted_range(const Query *self) {
    Span span;
    return read_range(self, &span) ? span : (Span){span.source, 0, span.source->length};
}

Position query_position(Query *self, const Source *source, uint32_t offset) {
    assert(source);
    Span place = span_in_host((Span){source, offset, offset});
    source = place.source;
    offset = place.start;
    const OpenFile *open = workspace_open_file(self->workspace, source->path);
    self->locator.keeps_returns = self->client->keeps_returns;
    return open ? line_index_position(&open->content->lines, offset, self->client->units)
                : locator_position(&self->locator, source, offset, self->client->units);
}

cJSON *query_range(Query *self, Span span) {
    span = span_in_host(span);
    return range_json(query_position(self, span.source, span.start),
                      query_position(self, span.source, span.end));
}

cJSON *query_location(Query *self, Span span) {
    cJSON *location = cJSON_CreateObject();
    json_add_string(location, "uri", query_uri(self, span.source->path));
    query_add_range(self, location, span);
    return location;
}

const char *query_uri(Query *self, const char *path) {
    return workspace_uri(self->workspace, &self->arena, path);
}

void query_add_range(Query *self, cJSON *object, Span span) {
    cJSON_AddItemToObject(object, "range", query_range(self, span));
}

void query_add_location(Query *self, cJSON *object, Span span) {
    if (span.source && !span.source->is_builtin) {
        cJSON_AddItemToObject(object, "location", query_location(self, span));
    }
}
