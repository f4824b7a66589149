// `earley/coverage` and `earley/diff`: what the samples leave untried, and what an edit changed.
#include "grammar-syntax/explore/difference.h"
#include "lsp/features/features.h"
#include "lsp/workspace/coverage.h"

// Steps for a comparison that a person is waiting for: about half a second.
#define DIFFERENCE_WORK 100000000

cJSON *answer_coverage(Query *query) {
    if (!query->project || !query->project->grammar->compiled) {
        return NULL;
    }
    Findings findings = {0};
    Coverage coverage =
        project_coverage(query->project, query->workspace, query->cancellation, &findings);
    cJSON *result = cJSON_CreateObject();
    json_add_count(result, "samples", coverage.sample_count);
    json_add_count(result, "covered", coverage.used_count);
    json_add_count(result, "total", coverage.branches.count);
    cJSON *alternatives = cJSON_AddArrayToObject(result, "alternatives");
    VECTOR_EACH (branch, &coverage.branches) {
        cJSON *alternative = json_push_object(alternatives);
        json_add_string(alternative, "rule", branch->rule->name);
        query_add_location(query, alternative, branch->span);
        cJSON_AddBoolToObject(alternative, "covered", branch->is_used);
    }
    coverage_free(&coverage);
    findings_free(&findings);
    return result;
}

// The document with another text, among the imports and settings that it has now.
static Project *load_version(const Query *query, const cJSON *string) {
    Text text = {0};
    json_read_text(string, &text);
    OpenFile version = *query->file;
    version.content = content_new(query->project->path, &text);
    Workspace workspace = *query->workspace;
    workspace.open = (__typeof__(workspace.open)){0};
    VECTOR_EACH (file, &query->workspace->open) {
        VECTOR_PUSH(&workspace.open, file == query->file ? version : *file);
    }
    workspace.notation = query->project->grammar->model->conventions->notation;
    ProjectRequest request = {
        .path = query->project->path, .is_named = true, .cancellation = query->cancellation};
    Project *project = project_load(&workspace, &request);
    VECTOR_FREE(&workspace.open);
    content_release(version.content);
    return project;
}

static void add_witnesses(cJSON *witnesses, const Surplus *surplus, const char *side) {
    VECTOR_EACH (input, &surplus->inputs) {
        cJSON *witness = json_push_object(witnesses);
        cJSON_AddItemToObject(witness, "text", json_text(input->bytes, input->length));
        json_add_string(witness, "acceptedBy", side);
    }
}

static cJSON *compare(const Query *query, Language old, Language new) {
    Limits limits = allowance_limits(&query->project->allowance, query->cancellation);
    if (query->project->allowance.values[LIMIT_WORK] == 0) {
        limits.engine.work = DIFFERENCE_WORK;
    }
    Difference difference = difference_search(old, new, DEFAULT_DIFFERENCE_COUNT, &limits);
    cJSON *result = cJSON_CreateObject();
    json_add_count(result, "searchedLength",
                   MIN(difference.lost.searched_length, difference.gained.searched_length));
    cJSON *witnesses = cJSON_AddArrayToObject(result, "witnesses");
    add_witnesses(witnesses, &difference.lost, "old");
    add_witnesses(witnesses, &difference.gained, "new");
    difference_free(&difference);
    return result;
}

cJSON *answer_diff(Query *query) {
    const cJSON *old_text = json_get(query->params, "oldText");
    if (!cJSON_IsString(old_text)) {
        return query_fail(query, ERROR_INVALID_PARAMS, "`oldText` must be a string");
    }
    if (!query->project) {
        return NULL;
    }
    Project *version = load_version(query, old_text);
    Language old = {version->grammar, version->grammar ? project_start(version, NULL) : NULL};
    Language new = {query->project->grammar, project_start(query->project, NULL)};
    cJSON *result = old.start && new.start
                        ? compare(query, old, new)
                        : query_fail(query, ERROR_REQUEST_FAILED,
                                     "the %s text of `%s` has no rule to start from",
                                     new.start ? "old" : "new", path_name(version->path));
    project_release(version);
    return result;
}
