// Answers `earley/addSamples` with the edit of an earley.json that makes a file or a folder samples
// of a grammar.
#include "lsp/features/common/edits_json.h"
#include "lsp/features/editing/editing.h"
#include "lsp/json/insertion.h"
#include "lsp/protocol/uri.h"

#include <string.h>

typedef struct SampleTie {
    Query *query;
    Arena *arena;
    const Project *project;
    const char *samples;
    bool is_folder;
    const char *rule; // NULL for the grammar's own start rule.
    Expectation expectation;
    const char *folder; // The folder of the earley.json.
} SampleTie;

// ---- The file -----------------------------------------------------------------------------------

static bool has_configuration(const SampleTie *self, const char *folder) {
    const char *path = path_join(self->arena, folder, CONFIGURATION_NAME);
    return workspace_open_file(self->query->workspace, path) || disk_kind(path) == FILE_REGULAR;
}

static bool is_in_workspace(const SampleTie *self, const char *folder) {
    const Strings *folders = &self->query->workspace->folders;
    VECTOR_EACH (root, folders) {
        if (strcmp(*root, folder) == 0 || path_below(*root, folder)) {
            return true;
        }
    }
    return folders->count == 0 && path_folder(self->arena, folder);
}

// If the nearest folder that holds both lies outside the workspace, a new file goes beside the
// samples.
static const char *choose_folder(const SampleTie *self) {
    const char *beside = path_folder(self->arena, self->samples);
    const char *common = beside;
    while (common && !path_below(common, self->project->path)) {
        common = path_folder(self->arena, common);
    }
    for (const char *folder = common; folder; folder = path_folder(self->arena, folder)) {
        if (has_configuration(self, folder)) {
            return folder;
        }
    }
    return common && is_in_workspace(self, common) ? common : beside;
}

// ---- Texts --------------------------------------------------------------------------------------

static const char *quoted(const SampleTie *self, const char *string) {
    Text text = {0};
    json_print(&text, cJSON_CreateString(string));
    const char *kept = arena_string(self->arena, text.bytes);
    text_free(&text);
    return kept;
}

// A wildcard in a name is put in brackets, where it stands for itself.
static const char *pattern_of(const SampleTie *self, const char *path, const char *suffix) {
    Text text = {0};
    for (const char *next = path_from(self->arena, self->folder, path); *next; next++) {
        text_format(&text, strchr("*?[", *next) ? "[%c]" : "%c", *next);
    }
    text_add(&text, suffix);
    const char *pattern = quoted(self, text.bytes);
    text_free(&text);
    return pattern;
}

static const char *samples_pattern(const SampleTie *self) {
    return pattern_of(self, self->samples, self->is_folder ? "/**" : "");
}

static const char *samples_member(const SampleTie *self) {
    return arena_format(self->arena, "\"%s\": [%s]", expectation_name(self->expectation),
                        samples_pattern(self));
}

static const char *path_member(const SampleTie *self) {
    return arena_format(self->arena, "\"path\": %s", pattern_of(self, self->project->path, ""));
}

// The `start` keys of a file replace the grammar's own entry rules. So the first entry that has one
// must come after another that lists those rules. Returns NULL if none is needed.
static const char *kept_starts_member(const SampleTie *self, const Configuration *configuration) {
    for (size_t index = 0; configuration && index < configuration->entries.count; index++) {
        const GrammarEntry *entry = &configuration->entries.items[index];
        if (entry->starts.count > 0 && glob_matches(&entry->path, self->project->path)) {
            return NULL;
        }
    }
    const char *names = NULL;
    VECTOR_EACH (entry, &self->project->grammar->model->entries) {
        const char *name = quoted(self, entry->symbol->name);
        names = names ? arena_format(self->arena, "%s, %s", names, name) : name;
    }
    return self->rule && names ? arena_format(self->arena, "\"start\": [%s]", names) : NULL;
}

// Writes the new entries, laid out like the entry `like`, and returns how many there are.
static size_t write_entries(const SampleTie *self, const Configuration *configuration,
                            const JsonDocument *document, const cJSON *like,
                            const char *entries[2]) {
    size_t count = 0;
    const char *members[3] = {path_member(self), kept_starts_member(self, configuration)};
    if (members[1]) {
        entries[count++] = json_object_like(document, like, members, 2);
    }
    members[1] =
        self->rule ? arena_format(self->arena, "\"start\": %s", quoted(self, self->rule)) : NULL;
    members[self->rule ? 2 : 1] = samples_member(self);
    entries[count++] = json_object_like(document, like, members, self->rule ? 3 : 2);
    return count;
}

static const char *join_entries(const SampleTie *self, const Configuration *configuration,
                                const char *separator) {
    const char *entries[2];
    size_t count =
        write_entries(self, configuration, &(JsonDocument){.arena = self->arena}, NULL, entries);
    return count == 1 ? entries[0]
                      : arena_format(self->arena, "%s,%s%s", entries[0], separator, entries[1]);
}

static const char *whole_file(const SampleTie *self) {
    return arena_format(self->arena, "{\n  \"grammars\": [\n    %s\n  ]\n}\n",
                        join_entries(self, NULL, "\n    "));
}

// ---- Existing entries ---------------------------------------------------------------------------

static bool suits(const SampleTie *self, const GrammarEntry *entry) {
    const Glob *path = &entry->path;
    const Symbol *start = project_start(
        self->project, entry->starts.count > 0 ? entry->starts.items[0].argument : NULL);
    return glob_matches(path, self->project->path) && path->part_count == 1 &&
           !strpbrk(path->parts[0], "*?") && start == project_start(self->project, self->rule);
}

static bool covers(const SampleTie *self, const Glob *glob) {
    if (!self->is_folder) {
        return glob_matches(glob, self->samples);
    }
    return glob_matches(glob, path_join(self->arena, self->samples, "file")) &&
           glob_matches(glob, path_join(self->arena, self->samples, "folder/file"));
}

// Finds an entry to add the samples to, or NULL. Of several patterns that match a file the last
// counts, so none that covers the samples may come after the new one. `is_done` tells whether the
// last such pattern already says what is wanted.
static const GrammarEntry *find_entry(const SampleTie *self, const Configuration *configuration,
                                      bool *is_done) {
    const GrammarEntry *found = NULL;
    VECTOR_EACH (entry, &configuration->entries) {
        found = suits(self, entry) ? entry : found;
        VECTOR_EACH (samples, &entry->samples) {
            if (covers(self, &samples->glob)) {
                *is_done = found == entry && samples->expectation == self->expectation;
                found = NULL;
            }
        }
    }
    return found;
}

static const cJSON *object_of(const JsonDocument *document, const cJSON *list,
                              const GrammarEntry *entry) {
    JSON_EACH (object, entry ? list : NULL) {
        const cJSON *path = json_get(object, "path");
        Span span = path ? json_span_index_get(&document->spans, path).value : (Span){0};
        if (span.start <= entry->path_span.start && entry->path_span.start < span.end) {
            return object;
        }
    }
    return NULL;
}

static void add_edits(const SampleTie *self, const Configuration *configuration, const cJSON *root,
                      Edits *edits) {
    bool is_done = false;
    const GrammarEntry *entry = find_entry(self, configuration, &is_done);
    if (is_done) {
        return;
    }
    const Source *source = &configuration->content->source;
    JsonDocument document = {source, json_span_index_new(source, root), self->arena};
    const cJSON *list = json_get(root, "grammars");
    const cJSON *object = object_of(&document, list, entry);
    const cJSON *patterns = json_get(object, expectation_name(self->expectation));
    if (patterns) {
        VECTOR_PUSH(edits, json_append(&document, patterns, samples_pattern(self)));
    } else if (object) {
        VECTOR_PUSH(edits, json_append(&document, object, samples_member(self)));
    } else if (json_items(list)) {
        const char *entries[2];
        size_t count = write_entries(self, configuration, &document, list->child->prev, entries);
        Edit edit = json_append(&document, list, entries[0]);
        edit.text = arena_format(self->arena, "%s%s", edit.text,
                                 count > 1 ? json_append(&document, list, entries[1]).text : "");
        VECTOR_PUSH(edits, edit);
    } else {
        const char *entries = join_entries(self, configuration, " ");
        VECTOR_PUSH(edits,
                    list ? json_append(&document, list, entries)
                         : json_append(&document, root,
                                       arena_format(self->arena, "\"grammars\": [%s]", entries)));
    }
    json_span_index_free(&document.spans);
}

// ---- The answer ---------------------------------------------------------------------------------

// The edit always has `documentChanges`, since nothing else can create a file.
static cJSON *edit_of(const SampleTie *self, const Source *source, bool is_new, Edits *edits) {
    cJSON *edit = cJSON_CreateObject();
    cJSON *changes = cJSON_AddArrayToObject(edit, "documentChanges");
    if (is_new) {
        cJSON *creation = json_push_object(changes);
        json_add_string(creation, "kind", "create");
        json_add_string(creation, "uri", query_uri(self->query, source->path));
    }
    edits->items->text = with_line_breaks_of(self->arena, source, edits->items->text);
    workspace_edit_add(edit, self->query, source->path,
                       text_edits_json(self->query, source, edits));
    return edit;
}

static cJSON *edit_configuration(SampleTie *self) {
    self->folder = choose_folder(self);
    const char *path = path_join(self->arena, self->folder, CONFIGURATION_NAME);
    Configuration *configuration = configuration_load(self->query->workspace, path, NULL);
    const Source *source = configuration ? &configuration->content->source
                                         : &(Source){path, "", 0, .is_builtin = false};
    cJSON *root = json_parse(source->text, source->length, NULL);
    const cJSON *list = json_get(root, "grammars");
    Edits edits = {0};
    if (!configuration || (!configuration->content->is_unreadable &&
                           strspn(source->text, " \t\r\n") == source->length)) {
        edits_add(&edits, 0, source->length, whole_file(self));
    } else if (cJSON_IsObject(root) && (!list || cJSON_IsArray(list))) {
        add_edits(self, configuration, root, &edits);
    } else {
        query_fail(self->query, ERROR_REQUEST_FAILED, "`%s` has an error; mend that first", path);
    }
    cJSON *edit = edits.count > 0 ? edit_of(self, source, !configuration, &edits) : NULL;
    VECTOR_FREE(&edits);
    cJSON_Delete(root);
    locator_free(&self->query->locator);
    configuration_free(configuration);
    return edit;
}

// Returns why the samples cannot be tied to the grammar, or NULL if they can.
static const char *find_obstacle(const SampleTie *self, const char *grammar) {
    const char *name = path_name(grammar);
    if (!path_is_absolute(self->samples) || !path_is_absolute(grammar)) {
        return "an earley.json can name only files, so save the document first";
    }
    if (!self->project) {
        return arena_format(self->arena, "`%s` is not a grammar", name);
    }
    if (strcmp(self->samples, grammar) == 0 || path_below(self->samples, grammar)) {
        return arena_format(self->arena,
                            "that would make `%s` a sample of itself; choose a file, or a folder "
                            "that holds only samples",
                            name);
    }
    if (self->rule && !project_start(self->project, self->rule)) {
        return arena_format(self->arena, "`%s` has no rule `%s` to start from", name, self->rule);
    }
    return NULL;
}

static bool read_expectation(const char *name, Expectation *expectation) {
    for (*expectation = EXPECT_ACCEPT; *expectation <= EXPECT_AMBIGUOUS; ++*expectation) {
        if (!name || strcmp(name, expectation_name(*expectation)) == 0) {
            return true;
        }
    }
    return false;
}

cJSON *answer_add_samples(Query *query) {
    const char *samples = json_get_string(query->params, "samples");
    const char *grammar = json_get_string(query->params, "grammar");
    SampleTie tie = {query, &query->arena, .rule = json_get_string(query->params, "rule")};
    if (!samples || !grammar) {
        return query_fail(query, ERROR_INVALID_PARAMS, "`samples` and `grammar` must be URIs");
    }
    if (!read_expectation(json_get_string(query->params, "expectation"), &tie.expectation)) {
        return query_fail(query, ERROR_INVALID_PARAMS,
                          "`expectation` is `accept`, `reject` or `ambiguous`");
    }
    grammar = uri_to_path(tie.arena, grammar);
    tie.samples = uri_to_path(tie.arena, samples);
    tie.is_folder = disk_kind(tie.samples) == FILE_FOLDER;
    tie.samples = tie.is_folder ? path_canonical_folder(tie.arena, tie.samples) : tie.samples;
    Project *project = query_project(query, (ProjectRequest){.path = grammar});
    tie.project = project;
    const char *obstacle = find_obstacle(&tie, grammar);
    if (!obstacle && project_start(project, tie.rule) == project_start(project, NULL)) {
        tie.rule = NULL;
    }
    cJSON *edit = obstacle ? query_fail(query, ERROR_REQUEST_FAILED, "%s", obstacle)
                           : edit_configuration(&tie);
    query_release(query, project);
    return edit;
}
