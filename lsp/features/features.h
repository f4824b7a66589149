// What the server does for the user, in two tables. A new feature is a row in features.c, a
// function here, and a file of its own in one of the folders. Each runs on a worker, over a Query.
#pragma once

#include "lsp/features/diagnostics/diagnosis.h"

// An answer to a request. If it is not brief it is cancelled, and asked again in a slow lane.
typedef struct Feature {
    const char *method;
    // Gives the result, or NULL for null. A method under `textDocument/` is asked only about a
    // document that is open.
    cJSON *(*answer)(Query *query);
    const char *capability; // Its key among the server's capabilities, or NULL.
    const char *options;    // The value there, as JSON.
} Feature;

typedef enum Pace {
    PACE_AT_ONCE,    // The first diagnostics wait for it.
    PACE_IF_BRIEF,   // They wait a moment; if it takes longer, it runs again after them.
    PACE_BACKGROUND, // It runs after them.
} Pace;

// A source of diagnostics. For each edit of a document, or of a file that it depends on, those that
// apply run in the order of their table, and their diagnostics add up.
typedef struct Analysis {
    bool (*applies)(const Query *query);
    void (*run)(Query *query, Diagnosis *diagnosis);
    Pace pace;
} Analysis;

// Each ends with a zeroed row.
extern const Feature FEATURES[];
extern const Analysis ANALYSES[];

// In navigation/.
cJSON *answer_definition(Query *query);
cJSON *answer_references(Query *query);
cJSON *answer_highlights(Query *query);
cJSON *answer_document_symbols(Query *query);
cJSON *answer_workspace_symbols(Query *query);
cJSON *answer_prepare_calls(Query *query);
cJSON *answer_incoming_calls(Query *query);
cJSON *answer_outgoing_calls(Query *query);
cJSON *answer_folding_ranges(Query *query);
cJSON *answer_selection_ranges(Query *query);
cJSON *answer_semantic_tokens(Query *query);
extern const char SEMANTIC_TOKENS_OPTIONS[];

// In editing/.
cJSON *answer_completion(Query *query);
cJSON *answer_prepare_rename(Query *query);
cJSON *answer_rename(Query *query);
cJSON *answer_code_actions(Query *query);
cJSON *answer_formatting(Query *query);
cJSON *answer_range_formatting(Query *query);

// In inspection/. From `answer_role` on they are our own, which docs/protocol.md describes.
cJSON *answer_hover(Query *query);
cJSON *answer_code_lenses(Query *query);
cJSON *answer_inlay_hints(Query *query);
cJSON *answer_role(Query *query);
cJSON *answer_context(Query *query);
cJSON *answer_chart(Query *query);
cJSON *answer_tree(Query *query);
cJSON *answer_readings(Query *query);
cJSON *answer_coverage(Query *query);
cJSON *answer_diff(Query *query);
cJSON *answer_diagram(Query *query);

// In diagnostics/.
void analyse_grammar(Query *query, Diagnosis *diagnosis);
void analyse_configuration(Query *query, Diagnosis *diagnosis);
void analyse_comment_samples(Query *query, Diagnosis *diagnosis);
void analyse_sample(Query *query, Diagnosis *diagnosis);
void analyse_closed_samples(Query *query, Diagnosis *diagnosis);
void analyse_ambiguity(Query *query, Diagnosis *diagnosis);
