#include "lsp/features/features.h"

const Feature FEATURES[] = {
    {"textDocument/hover", answer_hover, "hoverProvider", "true"},
    {"earley/role", answer_role, NULL, NULL},
    {"earley/context", answer_context, NULL, NULL},
    {"earley/chart", answer_chart, NULL, NULL},
    {"earley/tree", answer_tree, NULL, NULL},
    {"earley/readings", answer_readings, NULL, NULL},
    {"earley/coverage", answer_coverage, NULL, NULL},
    {"earley/diff", answer_diff, NULL, NULL},
    {0},
};

static bool is_grammar(const Query *query) {
    return query->project;
}

static bool is_sample(const Query *query) {
    return query->sample_project;
}

static bool is_configuration(const Query *query) {
    return query->configuration;
}

const Analysis ANALYSES[] = {
    {is_grammar, analyse_grammar, PACE_AT_ONCE},
    {is_configuration, analyse_configuration, PACE_AT_ONCE},
    {is_grammar, analyse_comment_samples, PACE_IF_BRIEF},
    {is_sample, analyse_sample, PACE_IF_BRIEF},
    {is_grammar, analyse_closed_samples, PACE_BACKGROUND},
    {0},
};
