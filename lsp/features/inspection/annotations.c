// Code lenses and inlay hints, which show how often a rule is used and whether a sample parses.
// Counts of uses and the verdicts of sample files are lenses, and the verdicts of samples in
// comments are hints. A client that supports only one of the two forms gets everything in that
// form. A rule also gets a lens to try it, if the client has the command for that.
#include "grammar-syntax/analysis/tools/tool.h"
#include "grammar-syntax/editing/navigation/outline.h"
#include "grammar-syntax/model/source_text.h"
#include "lsp/features/common/import_closure.h"
#include "lsp/features/inspection/inspection.h"
#include "lsp/text/printable.h"
#include "lsp/workspace/document_parser.h"

#include <string.h>

// A command that the client implements, if it lists it among its capabilities. Its arguments are a
// URI and a position.
#define SHOW_REFERENCES "earley.showReferences"
// Another such command. Its arguments are a grammar's URI, the name of a rule, and in a host the
// name of the grammar.
#define TRY_RULE "earley.tryRule"

typedef enum AnnotationForm {
    FORM_LENS,
    FORM_HINT,
} AnnotationForm;

typedef struct Annotator {
    Query *query;
    AnnotationForm form;
    Span wanted;
    cJSON *list;
} Annotator;

static bool is_wanted(const Annotator *self, Span span) {
    return span.start <= self->wanted.end && span.end >= self->wanted.start;
}

// A lens stands above its span, and a hint after it.
static void annotate(Annotator *self, Span span, const char *label, bool is_about_uses) {
    Query *query = self->query;
    cJSON *item = json_push_object(self->list);
    cJSON *range = query_range(query, span);
    if (self->form == FORM_HINT) {
        cJSON_AddItemToObject(item, "position", cJSON_DetachItemFromObject(range, "end"));
        json_add_string(item, "label", label);
        cJSON_AddTrueToObject(item, "paddingLeft");
        cJSON_Delete(range);
        return;
    }
    bool is_link = is_about_uses && client_has_command(query->client, SHOW_REFERENCES);
    cJSON_AddItemToObject(item, "range", range);
    cJSON *command = cJSON_AddObjectToObject(item, "command");
    json_add_string(command, "title", label);
    json_add_string(command, "command", is_link ? SHOW_REFERENCES : "");
    if (is_link) {
        cJSON *arguments = cJSON_AddArrayToObject(command, "arguments");
        cJSON_AddItemToArray(arguments, cJSON_CreateString(query->file->uri));
        cJSON_AddItemToArray(arguments, cJSON_Duplicate(json_get(range, "start"), true));
    }
}

// ---- Uses ---------------------------------------------------------------------------------------

// Counts the uses of each symbol of the closure's first grammar, in all members. A use that several
// members see counts once. The caller frees the array, which is indexed by symbol.
static uint32_t *count_uses(const ImportClosure *closure) {
    const ClosureMember *own = &closure->members.items[0];
    uint32_t *counts = allocate(own->project->grammar->model->symbols.count, sizeof *counts);
    Table by_key = {0};
    Table by_subject = {0};
    Table counted = {0};
    for (size_t index = 0; index < own->names.count; index++) {
        if (own->names.items[index].symbol) {
            *table_place(&by_key, own->keys[index]) = own->names.items[index].symbol->index;
        }
    }
    VECTOR_EACH (member, &closure->members) {
        const Occurrence *names = member->names.items;
        for (size_t index = 0; index < member->names.count; index++) {
            uint32_t symbol = table_get(&by_key, member->keys[index]);
            if (symbol != TABLE_MISSING) {
                *table_place(&by_subject, occurrence_subject(&names[index])) = symbol;
            }
        }
        for (size_t index = 0; index < member->names.count; index++) {
            uint32_t symbol = table_get(&by_subject, occurrence_subject(&names[index]));
            if (symbol != TABLE_MISSING && !names[index].is_definition) {
                counts[symbol] += table_add(&counted, member->keys[index]);
            }
        }
    }
    table_free(&by_key);
    table_free(&by_subject);
    table_free(&counted);
    return counts;
}

static const char *uses_label(Arena *arena, uint32_t count, bool is_entry) {
    if (count == 0) {
        return is_entry ? "entry rule" : "no uses";
    }
    return arena_format(arena, "%s%u use%s", is_entry ? "entry rule, " : "", count, plural(count));
}

// The example is not generated until the user asks for it.
static void add_try_lens(Annotator *self, Span name, const Symbol *symbol) {
    cJSON *lens = json_push_object(self->list);
    query_add_range(self->query, lens, name);
    cJSON *command = cJSON_AddObjectToObject(lens, "command");
    json_add_string(command, "title", "Try");
    json_add_string(command, "command", TRY_RULE);
    const HostedGrammar *hosted = self->query->project->hosted;
    const char *arguments[] = {self->query->file->uri, symbol->name, hosted ? hosted->name : NULL};
    json_add_strings(command, "arguments", arguments, hosted ? 3 : 2);
}

static void annotate_rules(Annotator *self) {
    Query *query = self->query;
    const Model *model = query->project->grammar->model;
    ImportClosure closure = import_closure_new(query, query->project, IMPORTERS_NEARBY);
    uint32_t *counts = count_uses(&closure);
    Table entries = {0};
    VECTOR_EACH (entry, &model->entries) {
        table_add(&entries, entry->symbol->index);
    }
    bool offers_trial = self->form == FORM_LENS && client_has_command(query->client, TRY_RULE);
    Table shown = {0};
    OutlineEntries outline = outline_entries(model, query->source);
    VECTOR_EACH (definition, &outline) {
        uint32_t index = definition->symbol->index;
        if (definition->rule && table_add(&shown, index) && is_wanted(self, definition->name)) {
            bool is_entry = table_get(&entries, index) != TABLE_MISSING;
            annotate(self, definition->name, uses_label(&query->arena, counts[index], is_entry),
                     true);
            if (offers_trial &&
                project_start(query->project, definition->symbol->name) == definition->symbol) {
                add_try_lens(self, definition->name, definition->symbol);
            }
        }
    }
    VECTOR_FREE(&outline);
    table_free(&shown);
    table_free(&entries);
    free(counts);
    import_closure_free(&closure);
}

// ---- Verdicts -----------------------------------------------------------------------------------

static const char *outcome_of(Arena *arena, const Verdict *verdict) {
    if (verdict->status == EARLEY_REJECTED) {
        return "rejected";
    }
    if (strcmp(verdict->parses, "unknown") == 0) {
        return "accepted, parses not counted";
    }
    bool is_infinite = strcmp(verdict->parses, "infinite") == 0;
    return arena_format(arena, "accepted, %s parse%s",
                        is_infinite ? "infinitely many" : verdict->parses,
                        verdict->is_ambiguous ? "s" : "");
}

// An expectation must hold for the grammar and for its tool, so it fails wherever they differ.
static const char *verdict_label(Arena *arena, const Project *project, const Verdict *verdict,
                                 Expectation expectation) {
    if (!is_verdict(verdict->status)) {
        return "no verdict: past a limit";
    }
    if (verdict->is_in_doubt) {
        return "no verdict: a token is not known";
    }
    bool is_accepted = verdict->status == EARLEY_ACCEPTED;
    if (verdict->tool == (is_accepted ? TOOL_REJECTS : TOOL_ACCEPTS)) {
        return arena_format(arena, "✗ %s; but %s %s it", outcome_of(arena, verdict),
                            tool_name(project->grammar->model, arena),
                            is_accepted ? "rejects" : "accepts");
    }
    bool is_met = expectation == EXPECT_AMBIGUOUS ? verdict->is_ambiguous
                                                  : is_accepted == (expectation == EXPECT_ACCEPT);
    return arena_format(arena, "%s %s", is_met ? "✓" : "✗", outcome_of(arena, verdict));
}

static Verdict verdict_of(SampleParser *parser, Sample sample) {
    Findings findings = {0};
    // With this expectation, errors and ambiguities are not explained, which saves work.
    sample.expectation = EXPECT_REJECT;
    Verdict verdict = sample_check(parser, &sample, &findings);
    findings_free(&findings);
    return verdict;
}

static void annotate_comment_samples(Annotator *self) {
    Query *query = self->query;
    SampleParser *parser = NULL;
    VECTOR_EACH (within, &query->project->grammar->model->samples) {
        Sample sample = sample_of_comment(query->project, within, query->cancellation);
        if (sample.start && is_wanted(self, within->directive) &&
            !cancellation_is_due(query->cancellation)) {
            parser = parser ? parser : sample_parser_new(query->project->grammar);
            Verdict verdict = verdict_of(parser, sample);
            annotate(self, within->directive,
                     verdict_label(&query->arena, query->project, &verdict, sample.expectation),
                     false);
        }
    }
    sample_parser_free(parser);
}

static void annotate_sample_file(Annotator *self) {
    Query *query = self->query;
    Project *project = query->sample_project;
    Sample sample = query_sample(query);
    Span line = {sample.source, 0, source_line_end(sample.source, 0)};
    if (!sample.start || !is_wanted(self, line)) {
        return;
    }
    Verdict verdict =
        document_parser_verdict(query->file->parser, project, query->file->content, &sample);
    annotate(self, line,
             arena_format(&query->arena, "%s (%s in %s)",
                          verdict_label(&query->arena, project, &verdict, sample.expectation),
                          sample.start->name, path_name(project->path)),
             false);
}

static cJSON *answer_in_form(Query *query, AnnotationForm form) {
    const Preferences *preferences = &query->workspace->preferences;
    Annotator annotator = {query, form, query_wanted_range(query), cJSON_CreateArray()};
    if (form == FORM_LENS ? preferences->hides_lenses : preferences->hides_hints) {
        return annotator.list;
    }
    bool suits_lens = form == FORM_LENS || !client_can(query->client, "textDocument.codeLens");
    bool suits_hint = form == FORM_HINT || !client_can(query->client, "textDocument.inlayHint");
    if (suits_lens && query->project) {
        annotate_rules(&annotator);
    }
    if (suits_hint && query->project) {
        annotate_comment_samples(&annotator);
    }
    if (suits_lens && query->sample_project) {
        annotate_sample_file(&annotator);
    }
    return annotator.list;
}

cJSON *answer_code_lenses(Query *query) {
    return answer_in_form(query, FORM_LENS);
}

cJSON *answer_inlay_hints(Query *query) {
    return answer_in_form(query, FORM_HINT);
}
