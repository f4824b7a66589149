#include "lsp/features/text_edits.h"

static void push_edit(Query *query, cJSON *array, Span span, const char *text) {
    cJSON *object = json_push_object(array);
    query_add_range(query, object, span);
    json_add_string(object, "newText", text);
}

cJSON *text_edits_json(Query *query, const Source *source, const Edits *edits) {
    cJSON *array = cJSON_CreateArray();
    VECTOR_EACH (edit, edits) {
        push_edit(query, array, (Span){source, edit->start, edit->end}, edit->text);
    }
    return array;
}

cJSON *fixes_json(Query *query, const Finding *finding) {
    cJSON *fixes = NULL;
    for (const Fix *fix = finding->fixes; fix; fix = fix->next) {
        if (fix->span.source == finding->span.source) {
            fixes = fixes ? fixes : cJSON_CreateArray();
            cJSON *object = json_push_object(fixes);
            json_add_string(object, "title", fix->title);
            push_edit(query, cJSON_AddArrayToObject(object, "edits"), fix->span,
                      with_line_breaks_of(&query->arena, fix->span.source, fix->text));
        }
    }
    return fixes;
}
