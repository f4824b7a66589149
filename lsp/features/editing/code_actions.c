// Answers `textDocument/codeAction` with quick fixes and refactorings.
//
// The fixes of the quick analyses are computed again, so they fit the text even before its
// diagnostics are published. The fixes of the slow analyses come back from the client in a
// diagnostic's "data", and are offered only if they were made for the current revision of the text.
#include "grammar-syntax/editing/actions/allowances.h"
#include "lsp/features/common/ambiguity_search.h"
#include "lsp/features/common/diagnostic_json.h"
#include "lsp/features/common/edits_json.h"
#include "lsp/features/common/importer_search.h"
#include "lsp/features/editing/editing.h"
#include "lsp/workspace/document_parser.h"
#include "lsp/workspace/grammar_fixes.h"
#include "lsp/workspace/sample_encoding.h"

#include <string.h>

enum {
    MOST_FIXED_FINDINGS = 100,
    MOST_ALLOWED_FINDINGS = 10,
};

static const char *const KINDS[ACTION_KIND_COUNT] = {
    [ACTION_FIX] = "quickfix",
    [ACTION_EXTRACT] = "refactor.extract",
    [ACTION_INLINE] = "refactor.inline",
    [ACTION_SAMPLE] = "refactor.rewrite",
};

typedef struct CodeActionList {
    Query *query;
    Span selection;
    cJSON *actions;
    Interner offered; // The path and edits of each action, to detect duplicates.
} CodeActionList;

// Whether the request's "only" list admits this kind. An entry also admits the kinds below it, so
// "refactor" admits "refactor.inline".
static bool is_wanted(const Query *query, ActionKind kind) {
    const cJSON *only = json_items(json_get(query->params, "context.only"));
    bool is_wanted = !only;
    for (; only; only = only->next) {
        const char *name = cJSON_GetStringValue(only);
        size_t length = name ? strlen(name) : 0;
        is_wanted |= name && strncmp(KINDS[kind], name, length) == 0 &&
                     (length == 0 || KINDS[kind][length] == '\0' || KINDS[kind][length] == '.');
    }
    return is_wanted;
}

typedef struct OfferedAction {
    ActionKind kind;
    const char *title;
    const Source *source; // The file that it edits.
    cJSON *edits;
    cJSON *diagnostic; // The diagnostic that it fixes, or NULL.
    bool is_preferred;
} OfferedAction;

// Adds an action, unless the list already has one with the same edits or it has none. It takes
// ownership of the action's JSON in either case.
static void offer(CodeActionList *self, OfferedAction item) {
    Query *query = self->query;
    if (!item.edits) {
        cJSON_Delete(item.diagnostic);
        return;
    }
    Text key = {0};
    text_add(&key, item.source->path);
    json_print(&key, cJSON_Duplicate(item.edits, true));
    size_t count = self->offered.entries.count;
    bool is_new = interner_add(&self->offered, key.bytes, key.length) == count;
    text_free(&key);
    if (!is_new) {
        cJSON_Delete(item.edits);
        cJSON_Delete(item.diagnostic);
        return;
    }
    cJSON *action = json_push_object(self->actions);
    json_add_string(action, "title", item.title);
    json_add_string(action, "kind", KINDS[item.kind]);
    if (item.diagnostic) {
        cJSON_AddItemToArray(cJSON_AddArrayToObject(action, "diagnostics"), item.diagnostic);
    }
    cJSON *edit = workspace_edit_new(query);
    workspace_edit_add(edit, query, item.source->path, item.edits);
    cJSON_AddItemToObject(action, "edit", edit);
    if (item.is_preferred &&
        client_can(query->client, "textDocument.codeAction.isPreferredSupport")) {
        cJSON_AddTrueToObject(action, "isPreferred");
    }
}

static void offer_fix(CodeActionList *self, const Fix *fix, const Finding *finding,
                      bool is_preferred) {
    offer(self, (OfferedAction){ACTION_FIX, fix->title, fix->span.source,
                                fix_edits_json(self->query, fix),
                                diagnostic_json(self->query, finding), is_preferred});
}

// Rebuilds edits that came back from the client. It may have reordered their keys, which would hide
// a duplicate.
static cJSON *copy_edits(CodeActionList *self, const cJSON *array) {
    const Content *content = self->query->file->content;
    Edits edits = {0};
    JSON_EACH (item, array) {
        Edit edit = {.text = json_get_string(item, "newText")};
        if (edit.text && client_read_range(self->query->client, json_get(item, "range"),
                                           &content->lines, &edit.start, &edit.end)) {
            VECTOR_PUSH(&edits, edit);
        }
    }
    cJSON *copy = text_edits_json(self->query, &content->source, &edits);
    VECTOR_FREE(&edits);
    return copy;
}

static void offer_returned_fixes(CodeActionList *self, const cJSON *diagnostic) {
    uint32_t revision = 0;
    if (!json_get_count(diagnostic, "data.revision", &revision) ||
        revision != (uint32_t)self->query->file->revision) {
        return;
    }
    const cJSON *first = json_items(json_get(diagnostic, "data.fixes"));
    for (const cJSON *fix = first; fix && json_get_string(fix, "title"); fix = fix->next) {
        offer(self,
              (OfferedAction){ACTION_FIX, json_get_string(fix, "title"), self->selection.source,
                              copy_edits(self, json_get(fix, "edits")),
                              cJSON_Duplicate(diagnostic, true), !first->next});
    }
}

static bool is_selected(const CodeActionList *self, Span span) {
    return span.source && strcmp(span.source->path, self->selection.source->path) == 0 &&
           span.start <= self->selection.end && self->selection.start <= span.end;
}

static void offer_fixes(CodeActionList *self, const Findings *findings) {
    size_t count = 0;
    VECTOR_EACH (entry, &findings->list) {
        const Finding *finding = *entry;
        if (!finding->fixes || !is_selected(self, finding->span) ||
            count++ >= MOST_FIXED_FINDINGS) {
            continue;
        }
        for (const Fix *fix = finding->fixes; fix; fix = fix->next) {
            if (fix->span.source == finding->span.source || finding->suspicion) {
                offer_fix(self, fix, finding, !finding->fixes->next);
            }
        }
    }
}

// The grammar is shared, so the fixes are checked on copies of its findings.
static void offer_lint_fixes(CodeActionList *self) {
    Query *query = self->query;
    Findings selected = {0};
    VECTOR_EACH (finding, &query->project->grammar->findings.list) {
        if (is_selected(self, (*finding)->span)) {
            VECTOR_PUSH(&selected.list, arena_copy(&selected.arena, *finding, 1, sizeof **finding));
        }
    }
    project_check_lint_fixes(query->project, query->workspace, query->cancellation, &selected);
    offer_fixes(self, &selected);
    findings_free(&selected);
}

// Offers edits to the grammar that remove the ambiguity of a sample. Finding them takes a search,
// so this is done only for the first such finding in the selection.
static void offer_ambiguity_fixes(CodeActionList *self, Project *project,
                                  const Findings *findings) {
    const Finding *finding = NULL;
    VECTOR_EACH (entry, &findings->list) {
        if (!finding && (*entry)->code == CODE_AMBIGUOUS_INPUT &&
            is_selected(self, (*entry)->span)) {
            finding = *entry;
        }
    }
    Ambiguities found =
        finding ? query_ambiguities_of_finding(self->query, project, finding) : (Ambiguities){0};
    VECTOR_EACH (ambiguity, &found.list) {
        for (const Fix *fix = ambiguity->finding->fixes; fix; fix = fix->next) {
            offer_fix(self, fix, finding, false);
        }
    }
    ambiguities_free(&found);
}

static bool touches_comment_sample(const CodeActionList *self) {
    VECTOR_EACH (sample, &self->query->project->grammar->model->samples) {
        if (is_selected(self, sample->directive)) {
            return true;
        }
    }
    return false;
}

static bool selects_suspicion(const CodeActionList *self, const Findings *findings) {
    VECTOR_EACH (finding, &findings->list) {
        if ((*finding)->suspicion && is_selected(self, (*finding)->span)) {
            return true;
        }
    }
    return false;
}

static void offer_all_fixes(CodeActionList *self) {
    Query *query = self->query;
    Findings findings = {0};
    if (query->project) {
        offer_lint_fixes(self);
    }
    if (query->project && touches_comment_sample(self)) {
        samples_check_comments(query->project, query->cancellation, &findings);
        project_add_grammar_fixes(query->project, query->workspace, query->cancellation, &findings);
        offer_ambiguity_fixes(self, query->project, &findings);
    }
    if (query->configuration) {
        offer_fixes(self, &query->configuration->findings);
    }
    Sample sample = query->sample_project ? query_sample(query) : (Sample){0};
    if (sample.start) {
        document_parser_check(query->file->parser, query->sample_project, query->file->content,
                              &sample, &findings);
        sample_explain_encoding(query->sample_project, query->file->content, &sample, &findings);
        if (!query->project && selects_suspicion(self, &findings)) {
            project_add_grammar_fixes(query->sample_project, query->workspace, query->cancellation,
                                      &findings);
        }
        offer_ambiguity_fixes(self, query->sample_project, &findings);
    }
    offer_fixes(self, &findings);
    findings_free(&findings);
    JSON_EACH (diagnostic, json_get(query->params, "context.diagnostics")) {
        offer_returned_fixes(self, diagnostic);
    }
}

static void offer_grammar_actions(CodeActionList *self) {
    Query *query = self->query;
    ActionRequest request = {
        .grammar = query->project->grammar,
        .start = self->selection.start,
        .end = self->selection.end,
        .rereader = query_rereader(query, query->project),
        .importers = query_importers(query, query->project),
        .limits = query_limits(query, query->project),
    };
    for (ActionKind kind = 0; kind < ACTION_KIND_COUNT; kind++) {
        request.wants[kind] = is_wanted(query, kind);
    }
    CodeActions actions = actions_find(&request);
    VECTOR_EACH (action, &actions.list) {
        offer(self, (OfferedAction){action->kind, action->title, query->source,
                                    text_edits_json(query, query->source, &action->edits),
                                    .diagnostic = action->finding
                                                      ? diagnostic_json(query, action->finding)
                                                      : NULL});
    }
    actions_free(&actions);
}

static void offer_allowances_for(CodeActionList *self, const cJSON *diagnostic) {
    Query *query = self->query;
    const char *name = json_get_string(diagnostic, "code");
    FindingCode code = 0;
    while (name && code < CODE_COUNT && strcmp(name, finding_code_name(code)) != 0) {
        code++;
    }
    uint32_t start = 0;
    uint32_t end = 0;
    if (!name || code == CODE_COUNT ||
        !client_read_range(query->client, json_get(diagnostic, "range"),
                           &query->file->content->lines, &start, &end)) {
        return;
    }
    Span span = source_span_from_host(query->source, start, end);
    if (!is_selected(self, span)) {
        return;
    }
    CodeActions actions = allowances_find(query->project->grammar, code, span.start);
    VECTOR_EACH (action, &actions.list) {
        offer(self, (OfferedAction){ACTION_FIX, action->title, query->source,
                                    text_edits_json(query, query->source, &action->edits),
                                    .diagnostic = cJSON_Duplicate(diagnostic, true)});
    }
    actions_free(&actions);
}

// These come last, since a real fix is the better choice. They are made for the diagnostics that
// the client has sent, which include those of the slow analyses.
static void offer_allowances(CodeActionList *self) {
    size_t count = 0;
    JSON_EACH (diagnostic, json_get(self->query->params, "context.diagnostics")) {
        if (count++ < MOST_ALLOWED_FINDINGS) {
            offer_allowances_for(self, diagnostic);
        }
    }
}

cJSON *answer_code_actions(Query *query) {
    CodeActionList list = {.query = query};
    if (!query_selection(query, &list.selection)) {
        return NULL;
    }
    list.actions = cJSON_CreateArray();
    // A client without this capability accepts only commands, and we offer none.
    if (!client_can(query->client, "textDocument.codeAction.codeActionLiteralSupport")) {
        return list.actions;
    }
    if (is_wanted(query, ACTION_FIX)) {
        offer_all_fixes(&list);
    }
    if (query->project) {
        offer_grammar_actions(&list);
    }
    if (query->project && is_wanted(query, ACTION_FIX)) {
        offer_allowances(&list);
    }
    interner_free(&list.offered);
    return list.actions;
}
