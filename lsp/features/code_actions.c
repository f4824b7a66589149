// `textDocument/codeAction`. The fixes of the quick analyses are worked out anew, so they fit the
// text even before its diagnostics are out. Those of the others come back from the client in a
// diagnostic's "data", and count only if they were made for this very text.
#include "grammar-syntax/actions/actions.h"
#include "lsp/features/ambiguity_search.h"
#include "lsp/features/features.h"
#include "lsp/features/text_edits.h"
#include "lsp/features/workspace_edit.h"
#include "lsp/workspace/kept_parser.h"
#include "lsp/workspace/rereading.h"

#include <string.h>

enum {
    MOST_FIXED_FINDINGS = 100,
};

static const char *const KINDS[ACTION_KIND_COUNT] = {
    [ACTION_FIX] = "quickfix",
    [ACTION_EXTRACT] = "refactor.extract",
    [ACTION_INLINE] = "refactor.inline",
    [ACTION_SAMPLE] = "refactor.rewrite",
};

typedef struct Menu {
    Query *query;
    uint32_t start, end;
    const char *path; // Of the file that the next action edits.
    cJSON *actions;
    Interner offered; // Their edits, as JSON.
} Menu;

// A kind in "only" also stands for those below it.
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

// Takes the edits and the diagnostic, which may be NULL. NULL if the menu has these edits already.
static cJSON *offer(Menu *self, ActionKind kind, const char *title, cJSON *edits,
                    cJSON *diagnostic) {
    Text key = {0};
    json_print(&key, cJSON_Duplicate(edits, true));
    size_t count = self->offered.entries.count;
    bool is_new = interner_add(&self->offered, key.bytes, key.length) == count;
    text_free(&key);
    if (!is_new) {
        cJSON_Delete(edits);
        cJSON_Delete(diagnostic);
        return NULL;
    }
    cJSON *action = json_push_object(self->actions);
    json_add_string(action, "title", title);
    json_add_string(action, "kind", KINDS[kind]);
    if (diagnostic) {
        cJSON_AddItemToArray(cJSON_AddArrayToObject(action, "diagnostics"), diagnostic);
    }
    cJSON *edit = workspace_edit_new(self->query);
    workspace_edit_add(edit, self->query, self->path, edits);
    cJSON_AddItemToObject(action, "edit", edit);
    return action;
}

// A client may have put the keys in another order, so its edits are written anew.
static cJSON *copy_edits(Menu *self, const cJSON *array) {
    const Content *content = self->query->file->content;
    Edits edits = {0};
    for (const cJSON *item = json_items(array); item; item = item->next) {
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

static void offer_carried_fixes(Menu *self, const cJSON *diagnostic) {
    uint32_t revision = 0;
    if (!json_get_count(diagnostic, "data.revision", &revision) ||
        revision != (uint32_t)self->query->file->revision) {
        return;
    }
    const cJSON *first = json_items(json_get(diagnostic, "data.fixes"));
    for (const cJSON *fix = first; fix && json_get_string(fix, "title"); fix = fix->next) {
        cJSON *action =
            offer(self, ACTION_FIX, json_get_string(fix, "title"),
                  copy_edits(self, json_get(fix, "edits")), cJSON_Duplicate(diagnostic, true));
        if (action && !first->next &&
            client_can(self->query->client, "textDocument.codeAction.isPreferredSupport")) {
            cJSON_AddTrueToObject(action, "isPreferred");
        }
    }
}

static bool is_selected(const Menu *self, Span span) {
    return span.source && strcmp(span.source->path, self->path) == 0 && span.start <= self->end &&
           self->start <= span.end;
}

static void offer_fixes(Menu *self, const Findings *findings) {
    size_t count = 0;
    VECTOR_EACH (entry, &findings->list) {
        if ((*entry)->fixes && is_selected(self, (*entry)->span) && count++ < MOST_FIXED_FINDINGS) {
            Text printed = {0};
            json_print(&printed, diagnostic_json(self->query, *entry));
            cJSON *diagnostic = json_parse(printed.bytes, printed.length, NULL);
            offer_carried_fixes(self, diagnostic);
            cJSON_Delete(diagnostic);
            text_free(&printed);
        }
    }
}

// What mends an ambiguous sample is an edit to its grammar. That takes a search, so only the first
// finding gets one.
static void offer_cures(Menu *self, const Project *project, const Findings *findings) {
    const Finding *finding = NULL;
    VECTOR_EACH (entry, &findings->list) {
        if (!finding && (*entry)->code == CODE_AMBIGUOUS_INPUT &&
            is_selected(self, (*entry)->span)) {
            finding = *entry;
        }
    }
    Ambiguities found =
        finding ? ambiguities_behind(self->query, project, finding) : (Ambiguities){0};
    const char *own = self->path;
    self->path = project->path;
    VECTOR_EACH (ambiguity, &found.list) {
        for (const Fix *fix = ambiguity->finding->fixes; fix; fix = fix->next) {
            Edits edits = {&(Edit){fix->span.start, fix->span.end, fix->text}, 1, 1};
            offer(self, ACTION_FIX, fix->title,
                  text_edits_json(self->query, fix->span.source, &edits),
                  diagnostic_json(self->query, finding));
        }
    }
    self->path = own;
    ambiguities_free(&found);
}

static bool touches_comment_sample(const Menu *self) {
    VECTOR_EACH (sample, &self->query->project->grammar->model->samples) {
        if (sample->directive.start <= self->end && self->start <= sample->directive.end) {
            return true;
        }
    }
    return false;
}

static void offer_all_fixes(Menu *self) {
    Query *query = self->query;
    Findings findings = {0};
    if (query->project) {
        offer_fixes(self, &query->project->grammar->findings);
    }
    if (query->project && touches_comment_sample(self)) {
        samples_check_comments(query->project, query->cancellation, &findings);
        offer_cures(self, query->project, &findings);
    }
    if (query->configuration) {
        offer_fixes(self, &query->configuration->findings);
    }
    Sample sample = query->sample_project ? query_sample(query) : (Sample){0};
    if (sample.start) {
        kept_parser_check(query->file->parser, query->sample_project, query->file->content, &sample,
                          &findings);
        offer_cures(self, query->sample_project, &findings);
    }
    offer_fixes(self, &findings);
    findings_free(&findings);
    const cJSON *diagnostic = json_items(json_get(query->params, "context.diagnostics"));
    for (; diagnostic; diagnostic = diagnostic->next) {
        offer_carried_fixes(self, diagnostic);
    }
}

static void offer_grammar_actions(Menu *self) {
    Query *query = self->query;
    Rereading rereading = {query->workspace, query->project, query->cancellation};
    ActionRequest request = {
        .grammar = query->project->grammar,
        .start = self->start,
        .end = self->end,
        .rereader = rereading_reader(&rereading),
        .limits = allowance_limits(&query->project->allowance, query->cancellation),
    };
    for (ActionKind kind = 0; kind < ACTION_KIND_COUNT; kind++) {
        request.wants[kind] = is_wanted(query, kind);
    }
    Actions actions = actions_find(&request);
    VECTOR_EACH (action, &actions.list) {
        offer(self, action->kind, action->title,
              text_edits_json(query, query->source, &action->edits),
              action->finding ? diagnostic_json(query, action->finding) : NULL);
    }
    actions_free(&actions);
}

cJSON *answer_code_actions(Query *query) {
    Menu menu = {.query = query, .path = query->file->content->source.path};
    if (!client_read_range(query->client, json_get(query->params, "range"),
                           &query->file->content->lines, &menu.start, &menu.end)) {
        return query_fail(query, ERROR_INVALID_PARAMS, "`range` needs a start and an end");
    }
    menu.actions = cJSON_CreateArray();
    // Without this, a client takes only commands.
    if (!client_can(query->client, "textDocument.codeAction.codeActionLiteralSupport")) {
        return menu.actions;
    }
    if (is_wanted(query, ACTION_FIX)) {
        offer_all_fixes(&menu);
    }
    if (query->project) {
        offer_grammar_actions(&menu);
    }
    interner_free(&menu.offered);
    return menu.actions;
}
