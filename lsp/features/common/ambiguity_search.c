#include "lsp/features/common/ambiguity_search.h"

#include "lsp/features/common/importer_search.h"
#include "lsp/workspace/ambiguity_check.h"

// Whether two findings have a note at the same place. The notes of an ambiguity point to the
// alternatives that cause it.
static bool share_a_note(const Finding *one, const Finding *other) {
    for (const Note *own = one->notes; own; own = own->next) {
        for (const Note *note = other->notes; note; note = note->next) {
            if (span_is_same(own->span, note->span)) {
                return true;
            }
        }
    }
    return false;
}

Ambiguities query_ambiguities_of_finding(Query *query, Project *project, const Finding *finding) {
    Ambiguities found = project_search_ambiguities(project, query->cancellation);
    size_t kept = 0;
    VECTOR_EACH (ambiguity, &found.list) {
        if (share_a_note(ambiguity->finding, finding)) {
            found.list.items[kept++] = *ambiguity;
        }
    }
    found.list.count = kept;
    project_add_ambiguity_fixes(project, query->workspace, query_importers(query, project),
                                query->cancellation, &found);
    return found;
}
