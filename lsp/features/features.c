#include "lsp/features/features.h"

#include "lsp/features/diagnostics/diagnostics.h"
#include "lsp/features/editing/editing.h"
#include "lsp/features/inspection/inspection.h"
#include "lsp/features/navigation/navigation.h"

const Feature FEATURES[] = {
    {"textDocument/hover", answer_hover, "hoverProvider", "true"},
    {"textDocument/completion", answer_completion, "completionProvider",
     "{\"triggerCharacters\":[\"@\",\"<\",\"%\"]}"},
    {"textDocument/definition", answer_definition, "definitionProvider", "true"},
    {"textDocument/references", answer_references, "referencesProvider", "true"},
    {"textDocument/documentHighlight", answer_highlights, "documentHighlightProvider", "true"},
    {"textDocument/rename", answer_rename, "renameProvider", "true"},
    {"textDocument/prepareRename", answer_prepare_rename, NULL, NULL},
    {"textDocument/documentSymbol", answer_document_symbols, "documentSymbolProvider", "true"},
    {"workspace/symbol", answer_workspace_symbols, "workspaceSymbolProvider", "true"},
    {"textDocument/prepareCallHierarchy", answer_prepare_calls, "callHierarchyProvider", "true"},
    {"callHierarchy/incomingCalls", answer_incoming_calls, NULL, NULL},
    {"callHierarchy/outgoingCalls", answer_outgoing_calls, NULL, NULL},
    {"textDocument/foldingRange", answer_folding_ranges, "foldingRangeProvider", "true"},
    {"textDocument/selectionRange", answer_selection_ranges, "selectionRangeProvider", "true"},
    {"textDocument/semanticTokens/full", answer_semantic_tokens, "semanticTokensProvider",
     SEMANTIC_TOKENS_OPTIONS},
    {"textDocument/semanticTokens/range", answer_semantic_tokens, NULL, NULL},
    {"textDocument/codeLens", answer_code_lenses, "codeLensProvider",
     "{\"resolveProvider\":false}"},
    {"textDocument/inlayHint", answer_inlay_hints, "inlayHintProvider", "true"},
    {"textDocument/codeAction", answer_code_actions, "codeActionProvider", "true"},
    {"textDocument/formatting", answer_formatting, "documentFormattingProvider", "true"},
    {"textDocument/rangeFormatting", answer_range_formatting, "documentRangeFormattingProvider",
     "true"},
    {"earley/role", answer_role, NULL, NULL},
    {"earley/context", answer_context, NULL, NULL},
    {"earley/tokens", answer_tokens, NULL, NULL},
    {"earley/switchParser", answer_switch_parser, NULL, NULL},
    {"earley/chart", answer_chart, NULL, NULL},
    {"earley/tree", answer_tree, NULL, NULL},
    {"earley/readings", answer_readings, NULL, NULL},
    {"earley/profile", answer_profile, NULL, NULL},
    {"earley/coverage", answer_coverage, NULL, NULL},
    {"earley/diff", answer_diff, NULL, NULL},
    {"earley/diagram", answer_diagram, NULL, NULL},
    {"earley/example", answer_example, NULL, NULL},
    {"earley/addSamples", answer_add_samples, NULL, NULL},
    {"earley/samples", answer_samples, NULL, NULL},
    {0},
};

bool feature_is_view(const Feature *self) {
    return self->answer == answer_context || self->answer == answer_tokens ||
           self->answer == answer_chart || self->answer == answer_tree ||
           self->answer == answer_readings || self->answer == answer_diagram;
}

static bool is_grammar(const Query *query) {
    return query->project;
}

static bool may_have_comment_samples(const Query *query) {
    return query->project && (query->is_host || query->project->grammar->model->samples.count > 0);
}

static bool is_searched(const Query *query) {
    return query->project && !query->workspace->preferences.skips_ambiguity_search;
}

static bool is_sample(const Query *query) {
    return query->sample_project;
}

static bool is_configuration(const Query *query) {
    return query->configuration;
}

const Analysis ANALYSES[] = {
    {is_grammar, analyse_grammar, SCHEDULE_IMMEDIATE},
    {is_configuration, analyse_configuration, SCHEDULE_IMMEDIATE},
    {may_have_comment_samples, analyse_comment_samples, SCHEDULE_IF_QUICK},
    {is_sample, analyse_sample, SCHEDULE_IF_QUICK},
    {is_sample, analyse_saved_encoding, SCHEDULE_BACKGROUND},
    {is_grammar, analyse_conflicts, SCHEDULE_BACKGROUND},
    {is_grammar, analyse_closed_samples, SCHEDULE_BACKGROUND},
    {is_searched, analyse_ambiguity, SCHEDULE_BACKGROUND},
    {0},
};
