#include "lsp/features/common/diagnostic_json.h"

#include "lsp/features/common/edits_json.h"
#include "lsp/workspace/grammar_fixes.h"

#define UNNECESSARY_TAGS "[1]"

static bool is_unnecessary(FindingCode code) {
    return code == CODE_UNREACHABLE_RULE || code == CODE_UNUSED_TERMINAL ||
           code == CODE_DUPLICATE_ALTERNATIVE;
}

static void add_position(Text *out, Position position) {
    text_add(out, "{\"line\":");
    text_add_number(out, position.line);
    text_add(out, ",\"character\":");
    text_add_number(out, position.column);
    text_add_byte(out, '}');
}

// The range is written as text. As a tree of seven nodes it would take most of the time, and a
// keystroke may publish a thousand diagnostics.
static void add_range(Query *query, cJSON *diagnostic, Span span) {
    Text range = {0};
    text_add(&range, "{\"start\":");
    add_position(&range, query_position(query, span.source, span.start));
    text_add(&range, ",\"end\":");
    add_position(&range, query_position(query, span.source, span.end));
    text_add_byte(&range, '}');
    cJSON_AddRawToObject(diagnostic, "range", range.bytes);
    text_free(&range);
}

// For a client that cannot show related places, the notes go into the message.
static void add_message_and_notes(Query *query, cJSON *diagnostic, const Finding *finding) {
    Text message = {0};
    text_add(&message, finding->message);
    cJSON *related = NULL;
    if (finding->notes &&
        client_can(query->client, "textDocument.publishDiagnostics.relatedInformation")) {
        related = cJSON_AddArrayToObject(diagnostic, "relatedInformation");
    }
    for (const Note *note = finding->notes; note; note = note->next) {
        if (related) {
            cJSON *object = json_push_object(related);
            cJSON_AddItemToObject(object, "location", query_location(query, note->span));
            json_add_string(object, "message", note->message);
        } else {
            Position position = query_position(query, note->span.source, note->span.start);
            text_format(&message, "\n%s:%u: %s", path_name(note->span.source->path),
                        position.line + 1, note->message);
        }
    }
    json_add_string(diagnostic, "message", text_string(&message));
    text_free(&message);
}

// Puts the fixes that edit the finding's own file into the diagnostic's "data", if that file is
// open. The client sends them back when it asks for code actions.
static void add_fixes(Query *query, cJSON *diagnostic, const Finding *finding) {
    const OpenFile *open = finding->fixes && !finding_has_unchecked_fix(finding)
                               ? workspace_open_file(query->workspace, finding->span.source->path)
                               : NULL;
    cJSON *fixes = NULL;
    for (const Fix *fix = open ? finding->fixes : NULL; fix; fix = fix->next) {
        if (fix->span.source != finding->span.source) {
            continue;
        }
        if (!fixes) {
            cJSON *data = cJSON_AddObjectToObject(diagnostic, "data");
            json_add_count(data, "revision", (uint32_t)open->revision);
            fixes = cJSON_AddArrayToObject(data, "fixes");
        }
        cJSON *object = json_push_object(fixes);
        json_add_string(object, "title", fix->title);
        cJSON_AddItemToObject(object, "edits", fix_edits_json(query, fix));
    }
}

cJSON *diagnostic_json(Query *query, const Finding *finding) {
    static const int SEVERITIES[] = {[SEVERITY_ERROR] = 1,
                                     [SEVERITY_WARNING] = 2,
                                     [SEVERITY_INFORMATION] = 3,
                                     [SEVERITY_HINT] = 4};
    finding = finding_in_host(&query->arena, finding);
    cJSON *diagnostic = cJSON_CreateObject();
    add_range(query, diagnostic, span_in_host(finding->span));
    json_add_count(diagnostic, "severity", SEVERITIES[finding->severity]);
    json_add_string(diagnostic, "code", finding_code_name(finding->code));
    json_add_string(diagnostic, "source", "earley-ls");
    add_message_and_notes(query, diagnostic, finding);
    if (is_unnecessary(finding->code) &&
        client_can(query->client, "textDocument.publishDiagnostics.tagSupport")) {
        cJSON_AddRawToObject(diagnostic, "tags", UNNECESSARY_TAGS);
    }
    add_fixes(query, diagnostic, finding);
    return diagnostic;
}
