// What one analysis found, as the protocol's diagnostics. It points into no grammar and no text, so
// the loop thread can keep it. A zeroed Diagnosis is empty.
#pragma once

#include "lsp/features/query.h"

enum {
    // For each file, unless the user has set a limit. Editors grow slow with many more.
    USUAL_PUBLISHED_DIAGNOSTICS = 1000,
};

typedef struct FileDiagnosis {
    const char *path, *uri;
    uint64_t revision;   // Of the text that it is about, or 0 if the file was not open.
    Strings diagnostics; // Each as JSON; at least one.
} FileDiagnosis;

typedef struct Diagnosis {
    VECTOR(FileDiagnosis) files;
    Arena arena;
} Diagnosis;

// Adds findings in any files. Those without a place go to the start of `main`.
void diagnosis_add(Diagnosis *self, Query *query, const Source *main, const Findings *findings);
void diagnosis_add_list(Diagnosis *self, Query *query, const Source *main, const FindingList *list);
void diagnosis_free(Diagnosis *self);

cJSON *diagnostic_json(Query *query, const Finding *finding);
