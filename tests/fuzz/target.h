// What the fuzz targets share. Each is a function that takes any bytes and aborts on a fault.
#pragma once

#include "grammar-syntax/analysis/samples/sample.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// An input holds several parts, with NUL between them.
typedef struct FuzzParts {
    const char *rest;
    size_t length;
} FuzzParts;

// The next part, or an empty one. It is a block of its own, so that the sanitizer sees any read
// past its end. The caller frees the text.
Source fuzz_parts_next(FuzzParts *self, const char *path);

// These limits are low enough for thousands of inputs a second.
extern const Limits FUZZ_LIMITS;

// Returns NULL if the text is not a grammar. Every import is given the same text again.
Grammar *fuzz_read(const Source *source, const char *notation);

// The same for a grammar whose folder has one more file, which every import is given.
Grammar *fuzz_read_beside(const Source *source, const Source *neighbour);

// Checks that their places lie within their sources, and that their messages are UTF-8.
void fuzz_check_findings(const Findings *findings);

// Parses a sample, and asks for all that an editor shows of it. Adds the findings to `summary`.
void fuzz_sample(SampleParser *parser, const Sample *sample, Text *summary);

#define REQUIRE(condition) ((condition) ? (void)0 : fuzz_fail(#condition, __FILE__, __LINE__))
_Noreturn void fuzz_fail(const char *condition, const char *file, int line);
