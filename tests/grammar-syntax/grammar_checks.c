#include "grammar-syntax/grammar_checks.h"

#include "grammar-syntax/model/source_text.h"

#include <string.h>

SampleFixture *sample_fixture_new(ReadCase grammar) {
    SampleFixture *self = allocate(1, sizeof *self);
    Library *library = library_new();
    ReadRequest request = read_case_request(grammar);
    self->grammar = grammar_read(library, &request);
    assert_non_null(self->grammar);
    self->parser = sample_parser_new(self->grammar);
    library_free(library);
    return self;
}

void sample_fixture_free(SampleFixture *self) {
    sample_parser_free(self->parser);
    grammar_free(self->grammar);
    free(self);
}

Sample *sample_fixture_sample(SampleFixture *self, const char *text) {
    self->source = (Source){"sample", text, strlen(text), .is_builtin = false};
    self->sample = (Sample){.source = &self->source, .start = grammar_start(self->grammar)};
    assert_true(grammar_can_start(self->grammar, self->sample.start));
    return &self->sample;
}

char *describe_findings(const Findings *findings) {
    Text out = {0};
    VECTOR_EACH (entry, &findings->list) {
        const Finding *finding = *entry;
        text_format(&out, "%s %s |%.*s| %s\n", severity_name(finding->severity),
                    finding_code_name(finding->code), SPAN_FORMAT(finding->span), finding->message);
        for (const Note *note = finding->notes; note; note = note->next) {
            text_format(&out, "  note |%.*s| %s\n", SPAN_FORMAT(note->span), note->message);
        }
        for (const Fix *fix = finding->fixes; fix; fix = fix->next) {
            text_format(&out, "  fix |%.*s| %s => %s\n", SPAN_FORMAT(fix->span), fix->title,
                        fix->text);
        }
    }
    return text_take(&out);
}

void check_findings(const Findings *findings, const char *expected) {
    char *description = describe_findings(findings);
    assert_string_equal(description, expected);
    free(description);
}

void check_lints(ReadCase grammar, const char *expected) {
    SampleFixture *fixture = sample_fixture_new(grammar);
    check_findings(&fixture->grammar->findings, expected);
    sample_fixture_free(fixture);
}

void check_sample(ReadCase grammar, const char *text, const char *expected) {
    SampleFixture *fixture = sample_fixture_new(grammar);
    Findings findings = {0};
    sample_check(fixture->parser, sample_fixture_sample(fixture, text), &findings);
    check_findings(&findings, expected);
    findings_free(&findings);
    sample_fixture_free(fixture);
}

void check_parses(ReadCase grammar, const char *text, const char *expected) {
    SampleFixture *fixture = sample_fixture_new(grammar);
    Findings findings = {0};
    Verdict verdict =
        sample_check(fixture->parser, sample_fixture_sample(fixture, text), &findings);
    if (strcmp(verdict.parses, expected) != 0) {
        fail_msg("%s has %s parses of \"%s\", not %s", grammar.text, verdict.parses, text,
                 expected);
    }
    findings_free(&findings);
    sample_fixture_free(fixture);
}
