// Answers `earley/example` with a generated input for a rule, for the user to edit.
#include "grammar-syntax/analysis/lexing/tokens.h"
#include "grammar-syntax/analysis/search/sentences.h"
#include "grammar-syntax/model/source_text.h"
#include "lsp/features/inspection/inspection.h"

enum {
    CANDIDATE_COUNT = 12,
    EXAMPLE_TOKENS = 14,
    EXAMPLE_WORK = 20000000, // For each candidate.
    IDEAL_LENGTH = 30,       // In bytes.

    // What counts against a candidate, beside each byte by which it misses that length.
    QUOTE_COST = 3,
    ODD_BYTE_COST = 20,
    CRAMPED_COST = 50,
    WARNING_COST = 100,
    BLANK_COST = 10000,
    ERROR_COST = 100000,
};

typedef struct ExampleSearch {
    SampleParser *parser;
    Sample sample;
    bool has_tokens;
    Text best;
    uint64_t least_cost;
} ExampleSearch;

static uint64_t cost_of_text(EarleyText text) {
    uint64_t cost = MAX(text.length, IDEAL_LENGTH) - MIN(text.length, IDEAL_LENGTH);
    bool is_blank = true;
    for (size_t index = 0; index < text.length; index++) {
        unsigned char byte = text.bytes[index];
        is_blank &= byte <= ' ';
        cost += byte == '\n' || (byte >= ' ' && byte <= '~') ? 0 : ODD_BYTE_COST;
        cost += is_one_of((char)byte, "'\"`\\") ? QUOTE_COST : 0;
        // An editor would change such a line end, and with it the input.
        cost += byte == '\r' ? WARNING_COST : 0;
    }
    return cost + (is_blank ? BLANK_COST : 0);
}

// Writes the tokens of the parser's last sample as a person would: `f(a,b)+1` as `f (a, b) + 1`.
static void write_spaced(SampleParser *parser, EarleyText text, Text *spaced) {
    SampleTokens tokens = {0};
    sample_tokens(parser, 0, text.length, &tokens);
    VECTOR_EACH (token, &tokens) {
        if (token->kind == LISTED_IGNORED || token->start == token->end) {
            continue;
        }
        bool is_attached = spaced->length == 0 ||
                           is_one_of(spaced->bytes[spaced->length - 1], "([. \n") ||
                           is_one_of(text.bytes[token->start], ")].,; \n");
        text_add(spaced, is_attached ? "" : " ");
        text_append(spaced, text.bytes + token->start, token->end - token->start);
    }
    VECTOR_FREE(&tokens);
}

// Keeps a text if it is accepted and is the best so far. The tool may reject what the grammar
// accepts, so findings count too. Unless `spaced` is NULL, it gets the text with spaces.
static void try_text(ExampleSearch *self, EarleyText text, uint64_t extra_cost, Text *spaced) {
    Source source = {"", text.bytes, text.length, .is_builtin = false};
    Sample sample = self->sample;
    sample.source = &source;
    Findings findings = {0};
    bool is_accepted = sample_check(self->parser, &sample, &findings).status == EARLEY_ACCEPTED;
    uint64_t cost =
        cost_of_text(text) + extra_cost +
        (findings_have_error(&findings) ? ERROR_COST : findings.list.count * WARNING_COST);
    if (is_accepted && cost < self->least_cost) {
        self->least_cost = cost;
        text_truncate(&self->best, 0);
        text_append(&self->best, text.bytes, text.length);
    }
    if (is_accepted && spaced && !sample_last(self->parser)->normalised) {
        write_spaced(self->parser, text, spaced);
    }
    findings_free(&findings);
}

static bool consider(EarleyText text, void *context) {
    ExampleSearch *self = context;
    Text spaced = {0};
    try_text(self, text, CRAMPED_COST, self->has_tokens ? &spaced : NULL);
    if (spaced.length > 0) {
        try_text(self, (EarleyText){spaced.bytes, spaced.length}, 0, NULL);
    }
    text_free(&spaced);
    return !limits_cancelled(&self->sample.limits);
}

cJSON *answer_example(Query *query) {
    const Project *project = query_own_project(query);
    if (!project) {
        return NULL;
    }
    const char *name = json_get_string(query->params, "rule");
    const Symbol *start = project_start(project, name);
    if (!start) {
        return query_fail(query, ERROR_REQUEST_FAILED, "`%s` has no rule%s to start from",
                          path_name(project->path),
                          name ? arena_format(&query->arena, " `%s`", name) : "");
    }
    uint32_t seed = 0;
    json_get_count(query->params, "seed", &seed);
    SentenceRequest request = {project->grammar, start, EXAMPLE_TOKENS,
                               query_limits(query, project)};
    if (project->overrides.values[LIMIT_WORK] == 0) {
        request.limits.engine.work = EXAMPLE_WORK;
    }
    ExampleSearch search = {sample_parser_new(project->grammar),
                            {.start = start, .limits = request.limits},
                            grammar_has_tokens(project->grammar),
                            .least_cost = UINT64_MAX};
    Generated found = sentences_random(&request, seed, CANDIDATE_COUNT, consider, &search);
    sample_parser_free(search.parser);
    if (search.least_cost == UINT64_MAX && found.limit != EARLEY_ACCEPTED) {
        return query_fail(query, ERROR_REQUEST_FAILED, "found no input for `%s`: %s", start->name,
                          limit_message(&query->arena, found.limit, &request.limits));
    }
    if (search.least_cost == UINT64_MAX) {
        return query_fail(
            query, ERROR_REQUEST_FAILED,
            "found no input for `%s`; it may need an undefined name, a token that `@token` "
            "must describe, or a rule that never ends",
            start->name);
    }
    cJSON *example = cJSON_CreateObject();
    json_add_string(example, "rule", start->name);
    json_add_text(example, "text", text_string(&search.best), search.best.length);
    text_free(&search.best);
    return example;
}
