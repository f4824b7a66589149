// Checks of a whole grammar and of its samples. A grammar's notation is detected from its path.
#pragma once

#include "grammar-syntax/analysis/samples/sample.h"
#include "grammar-syntax/read/reading_checks.h"

// A grammar with a parser, and the sample that it was last given.
typedef struct SampleFixture {
    Grammar *grammar;
    SampleParser *parser;
    Source source;
    Sample sample;
} SampleFixture;

SampleFixture *sample_fixture_new(ReadCase grammar);
void sample_fixture_free(SampleFixture *self);

// Makes a sample for the grammar's start rule. The text must outlive the sample.
Sample *sample_fixture_sample(SampleFixture *self, const char *text);

// Findings are written one a line, with the text that they are on, then their notes and fixes:
//     error undefined-nonterminal |nmae| `nmae` is not defined
//       note |name| ...
//       fix |nmae| Use `name` => name
char *describe_findings(const Findings *findings); // The caller frees it.
void check_findings(const Findings *findings, const char *expected);
void check_lints(ReadCase grammar, const char *expected);
void check_sample(ReadCase grammar, const char *text, const char *expected);

void check_parses(ReadCase grammar, const char *text, const char *expected);
