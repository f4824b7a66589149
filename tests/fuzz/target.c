#include "fuzz/target.h"

#include "engine/support/utf8.h"
#include "grammar-syntax/analysis/samples/chart_view.h"

#include <stdio.h>
#include <string.h>

enum {
    MOST_SETS = 6,
    MOST_TREES = 2,
};

const Limits FUZZ_LIMITS = {
    .engine = {.work = 2000000, .memory = 32 << 20, .pattern_work = 10000, .errors = 4},
    .grammar_size = 20000,
};

void fuzz_fail(const char *condition, const char *file, int line) {
    fprintf(stderr, "%s:%d: it does not hold that %s\n", file, line, condition);
    abort();
}

Source fuzz_parts_next(FuzzParts *self, const char *path) {
    const char *end = memchr(self->rest, '\0', self->length);
    size_t length = end ? (size_t)(end - self->rest) : self->length;
    char *text = allocate(length + 1, 1);
    memcpy(text, self->rest, length);
    self->rest += length + (end != NULL);
    self->length -= length + (end != NULL);
    return (Source){.path = path, .text = text, .length = length};
}

static bool load_again(void *context, const char *from, const char *name, Source *source,
                       const char **reason) {
    (void)from;
    *source = *(const Source *)context;
    source->path = name;
    *reason = "there is no such file";
    return strlen(name) % 4 != 0;
}

static void visit_neighbour(void *context, const char *from, const char *const *extensions,
                            void (*visit)(void *visitor, const Source *source), void *visitor) {
    (void)from;
    (void)extensions;
    visit(visitor, context);
}

static Source valid_part(const Source *source) {
    Source part = *source;
    part.length = utf8_valid_length(source->text, source->length);
    return part;
}

static Grammar *read_and_check(const Source *source, const char *notation, Importer importer) {
    static Library *library;
    library = library ? library : library_new();
    Grammar *grammar = grammar_read(library, &(ReadRequest){.source = valid_part(source),
                                                            .notation = notation,
                                                            .is_named = true,
                                                            .importer = importer,
                                                            .limits = FUZZ_LIMITS});
    if (grammar) {
        fuzz_check_findings(&grammar->findings);
    }
    return grammar;
}

Grammar *fuzz_read(const Source *source, const char *notation) {
    Source imported = valid_part(source);
    return read_and_check(source, notation, (Importer){load_again, .context = &imported});
}

Grammar *fuzz_read_beside(const Source *source, const Source *neighbour) {
    Source imported = valid_part(neighbour);
    return read_and_check(source, NULL, (Importer){load_again, &imported, visit_neighbour});
}

static bool is_within_source(Span span) {
    return span.source && span.start <= span.end && span.end <= span.source->length;
}

void fuzz_check_findings(const Findings *findings) {
    VECTOR_EACH (entry, &findings->list) {
        const Finding *finding = *entry;
        size_t length = strlen(finding->message);
        REQUIRE(is_within_source(finding->span));
        REQUIRE(length > 0 && utf8_valid_length(finding->message, length) == length);
        for (const Note *note = finding->notes; note; note = note->next) {
            REQUIRE(!note->span.source || is_within_source(note->span));
        }
        for (const Fix *fix = finding->fixes; fix; fix = fix->next) {
            REQUIRE(is_within_source(fix->span));
        }
    }
}

static void view_chart(SampleParser *parser) {
    ChartView *view = chart_view_new(parser);
    uint32_t count = chart_view_set_count(view);
    for (uint32_t index = 0; index < count; index += 1 + count / MOST_SETS) {
        const ViewSet *set = chart_view_set(view, index);
        for (size_t item = 0; item < set->item_count; item++) {
            REQUIRE(set->items[item].origin <= index);
        }
    }
    chart_view_free(view);
}

void fuzz_sample(SampleParser *parser, const Sample *sample, Text *summary) {
    Findings findings = {0};
    Verdict verdict = sample_check(parser, sample, &findings);
    fuzz_check_findings(&findings);
    // A limit may stop one parse but not another that has less work to do, so such results are not
    // compared.
    if (!findings_have(&findings, CODE_LIMIT_EXCEEDED)) {
        bool is_rejected = verdict.status == EARLEY_REJECTED && !verdict.is_in_doubt;
        REQUIRE(is_rejected == (strcmp(verdict.parses, "0") == 0));
        text_format(summary, "%s parses\n", verdict.parses);
        VECTOR_EACH (finding, &findings.list) {
            text_format(summary, "%u: %s\n", (*finding)->span.start, (*finding)->message);
        }
        view_chart(parser);
        ParseTree trees[MOST_TREES] = {0};
        for (size_t index = sample_trees(parser, trees, MOST_TREES); index-- > 0;) {
            VECTOR_FREE(&trees[index]);
        }
    }
    findings_free(&findings);
}
