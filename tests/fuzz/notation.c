// Fuzzes one notation, which the build gives as NOTATION. An input is the text of a grammar.
#include "fuzz/target.h"

#include "grammar-syntax/explore/ambiguity.h"
#include "grammar-syntax/explore/sentences.h"

static void try_comment_samples(const Grammar *grammar, SampleParser *parser) {
    Text summary = {0};
    VECTOR_EACH (within, &grammar->model->samples) {
        Sample sample = sample_from_comment(grammar, within);
        sample.limits = FUZZ_LIMITS;
        if (grammar_can_start(grammar, sample.start)) {
            fuzz_sample(parser, &sample, &summary);
        }
    }
    text_free(&summary);
}

typedef struct Judge {
    SampleParser *parser;
    const Symbol *start;
} Judge;

static bool require_accepted(EarleyText sentence, void *context) {
    const Judge *judge = context;
    Source source = {.path = "sentence", .text = sentence.bytes, .length = sentence.length};
    Sample sample = {.source = &source, .start = judge->start, .limits = FUZZ_LIMITS};
    REQUIRE(sample_parse(judge->parser, &sample) != EARLEY_REJECTED);
    return true;
}

static void explore(const Grammar *grammar, SampleParser *parser) {
    Judge judge = {parser, grammar_start(grammar)};
    if (!grammar_can_start(grammar, judge.start)) {
        return;
    }
    SentenceRequest request = {
        .grammar = grammar, .start = judge.start, .size = 8, .limits = FUZZ_LIMITS};
    request.limits.engine.work /= 10;
    sentences_random(&request, 1, 1, require_accepted, &judge);
    Ambiguities ambiguities = ambiguities_search(grammar, judge.start, &request.limits);
    VECTOR_EACH (ambiguity, &ambiguities.list) {
        require_accepted(ambiguity->witness, &judge);
    }
    fuzz_check_findings(&ambiguities.findings);
    ambiguities_free(&ambiguities);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Source source = {.path = "grammar", .text = (const char *)data, .length = size};
    Grammar *grammar = fuzz_read(&source, NOTATION);
    if (grammar && grammar->compiled) {
        SampleParser *parser = sample_parser_new(grammar);
        try_comment_samples(grammar, parser);
        // Exploring costs far more than reading, so only some inputs pay for it.
        if (size % 8 == 0) {
            explore(grammar, parser);
        }
        sample_parser_free(parser);
    }
    grammar_free(grammar);
    return 0;
}
