// The tables of the requests and the analyses that the server offers. To add one, write it in a
// file of its own in one of the folders, declare it in that folder's header, and add a row in
// features.c. Each runs on a worker thread, and is given a Query.
//
// The folders diagnostics/, editing/, inspection/ and navigation/ depend on common/, and not on
// each other.
#pragma once

#include "lsp/features/diagnostics/diagnostic_set.h"

// A request that the server answers. If the answer takes long, it is cancelled and computed again
// in the queue for slow requests, so `answer` may run twice.
typedef struct Feature {
    const char *method;
    // Returns the result, or NULL for JSON's null. For a method under `textDocument/` it is called
    // only if the document is open.
    cJSON *(*answer)(Query *query);
    const char *capability; // Its key among the server's capabilities, or NULL.
    const char *options;    // The value of that capability, as JSON.
} Feature;

// When an analysis runs, relative to the first publication of diagnostics after an edit.
typedef enum AnalysisSchedule {
    // It runs before that publication, and may use only the model and the findings of the grammar.
    SCHEDULE_IMMEDIATE,
    SCHEDULE_IF_QUICK,   // It is tried before, and runs again afterwards if it proves slow.
    SCHEDULE_BACKGROUND, // It runs after that publication.
} AnalysisSchedule;

// A source of diagnostics. After each edit of a document, or of a file that it depends on, the
// analyses that apply to it run in the order of their table, and their diagnostics are combined.
typedef struct Analysis {
    bool (*applies)(const Query *query);
    void (*run)(Query *query, DiagnosticSet *diagnostics);
    AnalysisSchedule schedule;
} Analysis;

// Each table ends with a zeroed row.
extern const Feature FEATURES[];

// Whether a panel sends the request again after each edit, so that an answer about an older text is
// of no use.
bool feature_is_view(const Feature *self);
extern const Analysis ANALYSES[];
