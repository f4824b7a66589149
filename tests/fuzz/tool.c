// Fuzzes the tools' own parsers: their verdicts, trees, tokens and conflicts. The parts are the
// grammar's file name, its text, a sample, and the file beside it, which is its scanner or import.
#include "fuzz/target.h"

#include "grammar-syntax/analysis/lexing/tokens.h"
#include "grammar-syntax/analysis/search/sentences.h"
#include "grammar-syntax/analysis/tools/native.h"
#include "grammar-syntax/analysis/tools/tool.h"
#include "grammar-syntax/editing/fixes/conflict_fixes.h"

typedef struct ToolTrial {
    const Source *text, *neighbour;
    const Grammar *grammar;
    SampleParser *parser;
} ToolTrial;

// Each node lies in the text, and its children fill the places that it claims in the array.
static void check_tree(const ParseTree *tree, size_t text_length) {
    REQUIRE(tree->count > 0 && tree->items[0].size == tree->count);
    for (size_t index = 0; index < tree->count; index++) {
        const ParseNode *node = &tree->items[index];
        REQUIRE(node->start <= node->end && node->end <= text_length);
        size_t child = index + 1;
        while (child < index + node->size) {
            REQUIRE(child < tree->count && tree->items[child].size > 0);
            child += tree->items[child].size;
        }
        REQUIRE(child == index + node->size);
    }
}

static void check_tokens(SampleParser *parser, size_t text_length) {
    SampleTokens tokens = {0};
    sample_tokens(parser, 0, text_length, &tokens);
    VECTOR_EACH (token, &tokens) {
        REQUIRE(token->start <= token->end && token->end <= text_length);
    }
    VECTOR_FREE(&tokens);
}

static Sample sample_of(const ToolTrial *self, const Source *source) {
    return (Sample){.source = source, .start = grammar_start(self->grammar), .limits = FUZZ_LIMITS};
}

static void try_sample(const ToolTrial *self, const Source *source, bool is_for_tree) {
    Sample sample = sample_of(self, source);
    sample.is_for_tree = is_for_tree;
    Findings findings = {0};
    Verdict verdict = sample_check(self->parser, &sample, &findings);
    fuzz_check_findings(&findings);
    size_t length = sample_text(sample_last(self->parser)).length;
    ParseTree tree = {0};
    Text native = {0};
    if (verdict.tool == TOOL_REJECTS) {
        tool_write_failure(&native, self->parser, &findings);
    } else if (tool_has_tree(&verdict) && tool_build_tree(self->parser, &tree) == EARLEY_ACCEPTED) {
        check_tree(&tree, length);
        native_write(&native, self->parser, &tree);
    }
    if (verdict.status == EARLEY_ACCEPTED || verdict.status == EARLEY_REJECTED) {
        check_tokens(self->parser, length);
    }
    text_free(&native);
    VECTOR_FREE(&tree);
    findings_free(&findings);
}

// A mutated grammar seldom accepts the given sample, so it is also tried on its own sentences.
static bool try_sentence(EarleyText sentence, void *context) {
    Source source = {.path = "sentence", .text = sentence.bytes, .length = sentence.length};
    try_sample(context, &source, sentence.length % 2);
    return true;
}

static Grammar *read_again(void *context, const Text *text) {
    const ToolTrial *self = context;
    Source source = {.path = self->text->path, .text = text_string(text), .length = text->length};
    return fuzz_read_beside(&source, self->neighbour);
}

static void require_example_accepted(const ToolTrial *self, ConflictExample example) {
    if (example.text && example.is_sample && self->grammar->model->entries.count == 1) {
        Source source = {.path = "example", .text = example.text, .length = example.length};
        Sample sample = sample_of(self, &source);
        REQUIRE(sample_parse(self->parser, &sample) != EARLEY_REJECTED);
    }
}

static void try_conflicts(ToolTrial *self, ConflictMethod method) {
    ConflictRequest request = {
        .grammar = self->grammar, .method = method, .reports_all = true, .limits = FUZZ_LIMITS};
    request.search_work = FUZZ_LIMITS.engine.work / 10;
    Conflicts conflicts = conflicts_explain(&request);
    conflict_fixes_add(&conflicts, &request, (Rereader){.read = read_again, .context = self}, NULL);
    fuzz_check_findings(&conflicts.findings);
    VECTOR_EACH (group, &conflicts.groups) {
        require_example_accepted(self, group->pairs.items[0].sides[0].example);
        require_example_accepted(self, group->pairs.items[0].sides[1].example);
        require_example_accepted(self, group->lost);
    }
    conflicts_free(&conflicts);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    FuzzParts parts = {(const char *)data, size};
    Source name = fuzz_parts_next(&parts, NULL);
    Source text = fuzz_parts_next(&parts, name.text);
    Source sample = fuzz_parts_next(&parts, "sample");
    Source neighbour = fuzz_parts_next(&parts, "scanner.l");
    Grammar *grammar = fuzz_read_beside(&text, &neighbour);
    if (grammar && grammar_can_start(grammar, grammar_start(grammar))) {
        ToolTrial trial = {&text, &neighbour, grammar, sample_parser_new(grammar)};
        try_sample(&trial, &sample, false);
        SentenceRequest request = {
            .grammar = grammar, .start = grammar_start(grammar), .size = 12, .limits = FUZZ_LIMITS};
        request.limits.engine.work /= 10;
        sentences_random(&request, size, 2, try_sentence, &trial);
        // Conflicts cost far more than a parse, so only some inputs pay for them.
        if (size % 16 <= CONFLICTS_LR1) {
            try_conflicts(&trial, (ConflictMethod)(size % 16));
        }
        sample_parser_free(trial.parser);
    }
    grammar_free(grammar);
    const Source *sources[] = {&name, &text, &sample, &neighbour};
    for (size_t index = 0; index < COUNT_OF(sources); index++) {
        free((char *)sources[index]->text);
    }
    return 0;
}
