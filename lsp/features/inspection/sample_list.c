// Answers `earley/samples` with the grammars of the workspace and their samples, which it can also
// run as `earley-ls check` does.
#include "grammar-syntax/model/source_text.h"
#include "lsp/features/common/grammar_files.h"
#include "lsp/features/inspection/inspection.h"
#include "lsp/protocol/uri.h"
#include "lsp/text/printable.h"
#include "lsp/workspace/sample_encoding.h"

#include <string.h>

enum {
    LONGEST_LABEL = 80,
    MOST_MESSAGES = 20,
};

// Lists the samples of one grammar.
typedef struct SampleLister {
    Query *query;
    const Project *project;
    SampleParser *parser;   // NULL unless the samples are to be run.
    const Interner *wanted; // The ids that the request gives, or NULL for all.
    cJSON *list;
} SampleLister;

// Adds a sample to the list, unless the request leaves it out. Then it returns NULL.
static cJSON *add_entry(SampleLister *self, const char *id, const char *label, const Sample *sample,
                        Span place) {
    if (self->wanted && interner_find(self->wanted, id, strlen(id)) == TABLE_MISSING) {
        return NULL;
    }
    cJSON *entry = json_push_object(self->list);
    json_add_string(entry, "id", id);
    json_add_string(entry, "label", label);
    query_add_location(self->query, entry, place);
    if (sample->start) {
        json_add_string(entry, "rule", sample->start->name);
    }
    json_add_string(entry, "expectation", expectation_name(sample->expectation));
    return entry;
}

static void add_result(SampleLister *self, cJSON *entry, const Verdict *verdict,
                       const Findings *findings) {
    cJSON *result = cJSON_AddObjectToObject(entry, "result");
    cJSON_AddBoolToObject(result, "passed",
                          is_verdict(verdict->status) && !findings_have_error(findings));
    json_add_string(result, "verdict", verdict_name(verdict));
    cJSON *messages = cJSON_AddArrayToObject(result, "messages");
    size_t count = 0;
    VECTOR_EACH (finding, &findings->list) {
        if ((*finding)->severity <= SEVERITY_WARNING && count++ < MOST_MESSAGES) {
            cJSON *message = json_push_object(messages);
            json_add_string(message, "message", (*finding)->message);
            query_add_location(self->query, message, (*finding)->span);
        }
    }
}

// Runs a sample. `file` is its content, or NULL if it stands in a comment.
static void run(SampleLister *self, cJSON *entry, const Sample *sample, const Content *file,
                Findings *findings) {
    Verdict verdict = {.status = EARLEY_TEXT_LIMIT};
    if (!sample->start) {
        samples_note_unchecked(self->project, sample->source, NULL, findings);
    } else if (findings->list.count == 0) {
        verdict = sample_check(self->parser, sample, findings);
        if (file) {
            sample_explain_encoding(self->project, file, sample, findings);
            tree_file_check(self->project, self->query->workspace, self->parser, &verdict,
                            findings);
        }
    }
    add_result(self, entry, &verdict, findings);
    findings_free(findings);
}

// The id of a directive is its text, after a number that tells equal directives apart.
static void add_comment_samples(SampleLister *self) {
    Query *query = self->query;
    Interner texts = {0};
    Table repeats = {0};
    VECTOR_EACH (within, &self->project->grammar->model->samples) {
        Span span = within->directive;
        uint32_t *count =
            table_place(&repeats, interner_add(&texts, span_text(span), span_length(span)));
        *count = *count == TABLE_MISSING ? 1 : *count + 1;
        const char *id = arena_format(&query->arena, "%u:%.*s", *count, SPAN_FORMAT(span));
        size_t shown = character_start(span_text(span), MIN(span_length(span), LONGEST_LABEL));
        const char *label = arena_format(&query->arena, "%.*s%s", (int)shown, span_text(span),
                                         shown < span_length(span) ? "…" : "");
        Sample sample = sample_of_comment(self->project, within, query->cancellation);
        cJSON *entry = add_entry(self, id, label, &sample, span);
        if (entry && self->parser && !cancellation_is_due(query->cancellation)) {
            run(self, entry, &sample, NULL, &(Findings){0});
        }
    }
    interner_free(&texts);
    table_free(&repeats);
}

static void add_sample_file(SampleLister *self, const char *path) {
    Query *query = self->query;
    const char *label =
        path_from(&query->arena, path_folder(&query->arena, self->project->path), path);
    Source unread = {path, "", 0, .is_builtin = false};
    Sample sample = sample_of_file(self->project, &unread, query->cancellation);
    cJSON *entry = add_entry(self, arena_format(&query->arena, "file:%s", label), label, &sample,
                             (Span){&unread, 0, 0});
    Content *content = NULL;
    if (entry && self->parser) {
        Failure failure;
        Findings findings = {0};
        content = sample_content_read(self->project, query->workspace, path, &failure);
        content = content ? content : content_unreadable(path, &failure, &findings);
        sample.source = &content->source;
        run(self, entry, &sample, content, &findings);
    }
    // The locator knows sources by their addresses, which the next file may reuse.
    locator_free(&query->locator);
    content_release(content);
}

static void add_grammar(Query *query, cJSON *grammars, const Project *project,
                        const Interner *wanted) {
    cJSON *grammar = json_push_object(grammars);
    json_add_string(grammar, "uri", query_uri(query, project->path));
    if (project->hosted) {
        json_add_string(grammar, "name", project->hosted->name);
    }
    json_add_string(grammar, "notation", project->grammar->model->conventions->notation);
    SampleLister lister = {query, project, .wanted = wanted,
                           .list = cJSON_AddArrayToObject(grammar, "samples")};
    lister.parser =
        json_get_flag(query->params, "run") ? sample_parser_new(project->grammar) : NULL;
    add_comment_samples(&lister);
    Strings paths = {0};
    samples_find(project, query->workspace, &query->arena, query->cancellation, &paths);
    for (size_t index = 0; index < paths.count && !cancellation_is_due(query->cancellation);
         index++) {
        add_sample_file(&lister, paths.items[index]);
    }
    VECTOR_FREE(&paths);
    sample_parser_free(lister.parser);
}

cJSON *answer_samples(Query *query) {
    const char *uri = json_get_string(query->params, "grammar");
    Strings paths = {0};
    if (uri) {
        VECTOR_PUSH(&paths, uri_to_path(&query->arena, uri));
    } else {
        find_grammar_paths(query, NULL, true, &paths);
    }
    const cJSON *ids = json_get(query->params, "ids");
    Interner wanted = {0};
    JSON_EACH (id, ids) {
        if (cJSON_IsString(id)) {
            interner_add(&wanted, id->valuestring, strlen(id->valuestring));
        }
    }
    cJSON *answer = cJSON_CreateObject();
    cJSON *grammars = cJSON_AddArrayToObject(answer, "grammars");
    for (size_t index = 0; index < paths.count && !cancellation_is_due(query->cancellation);
         index++) {
        Project *project = query_project(query, (ProjectRequest){.path = paths.items[index]});
        for (size_t number = 0; project_at(project, number); number++) {
            add_grammar(query, grammars, project_at(project, number),
                        cJSON_IsArray(ids) ? &wanted : NULL);
        }
        query_release(query, project);
    }
    interner_free(&wanted);
    VECTOR_FREE(&paths);
    return answer;
}
