// Fuzzes a grammar together with its input. The parts are the grammar's file name, its text, a
// sample, and the sample after an edit. Parsing the edit must give what a fresh parse gives.
#include "fuzz/target.h"

#include "grammar-syntax/model/source_edit.h"

#include <string.h>

static void try_edit(const Grammar *grammar, const Source *before, const Source *after) {
    SampleParser *reused = sample_parser_new(grammar);
    SampleParser *fresh = sample_parser_new(grammar);
    Text summaries[3] = {0};
    Sample sample = {.source = before, .start = grammar_start(grammar), .limits = FUZZ_LIMITS};
    fuzz_sample(reused, &sample, &summaries[0]);
    sample.source = after;
    fuzz_sample(fresh, &sample, &summaries[1]);
    EarleyEdit edit = edit_between(before, after);
    sample.edit = &edit;
    fuzz_sample(reused, &sample, &summaries[2]);
    if (summaries[1].length && summaries[2].length) {
        REQUIRE(strcmp(summaries[1].bytes, summaries[2].bytes) == 0);
    }
    for (size_t index = 0; index < COUNT_OF(summaries); index++) {
        text_free(&summaries[index]);
    }
    sample_parser_free(reused);
    sample_parser_free(fresh);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    FuzzParts parts = {(const char *)data, size};
    Source name = fuzz_parts_next(&parts, NULL);
    Source text = fuzz_parts_next(&parts, name.text);
    Source before = fuzz_parts_next(&parts, "sample");
    Source after = fuzz_parts_next(&parts, "sample");
    Grammar *grammar = fuzz_read(&text, NULL);
    if (grammar && grammar_can_start(grammar, grammar_start(grammar))) {
        try_edit(grammar, &before, &after);
    }
    grammar_free(grammar);
    const Source *sources[] = {&name, &text, &before, &after};
    for (size_t index = 0; index < COUNT_OF(sources); index++) {
        free((char *)sources[index]->text);
    }
    return 0;
}
