// Answers `textDocument/formatting` and `textDocument/rangeFormatting`. The client's options are
// ignored. The style is detected from the file, so that every editor agrees with the command
// line.
#include "grammar-syntax/editing/formatting/formatting.h"
#include "grammar-syntax/model/source_text.h"
#include "lsp/features/common/edits_json.h"
#include "lsp/features/editing/editing.h"

#include <string.h>

static cJSON *format_part(Query *query, uint32_t start, uint32_t end) {
    Edits edits = {0};
    const char *refusal =
        formatting_edits(query->project->grammar, start, end, query_rereader(query, query->project),
                         &query->arena, &edits);
    if (refusal) {
        VECTOR_FREE(&edits);
        return query_fail(query, ERROR_REQUEST_FAILED, "the file is left as it is: %s", refusal);
    }
    // A byte-order mark was read as empty lines, which the first edit would remove. That edit is
    // trimmed so that the mark stays.
    Edits kept = edits;
    if (edits.count > 0 && source_has_at(&query->file->content->source, 0, UTF8_MARK)) {
        Edit *first = edits.items;
        first->start = MAX(first->start, strlen(UTF8_MARK));
        bool is_void = first->start >= first->end && !first->text[0];
        first->end = MAX(first->start, first->end);
        kept = (Edits){first + is_void, edits.count - is_void, 0};
    }
    cJSON *result = text_edits_json(query, query->source, &kept);
    VECTOR_FREE(&edits);
    return result;
}

cJSON *answer_formatting(Query *query) {
    return query->project ? format_part(query, 0, query->source->length) : NULL;
}

cJSON *answer_range_formatting(Query *query) {
    Span range;
    return query_selection(query, &range) && query->project
               ? format_part(query, range.start, range.end)
               : NULL;
}
