// Parses a text with a grammar, and says what a person needs to know about the result.
#pragma once

#include "grammar-syntax/analysis/grammar.h"
#include "grammar-syntax/analysis/samples/normalised_text.h"
#include "grammar-syntax/compile/parse_tree.h"

// Holds a parser and its last parse. It belongs to one thread at a time.
typedef struct SampleParser SampleParser;

typedef struct Sample {
    const Source *source;       // Borrowed until the next parse, and by the findings.
    const InlineSample *within; // The comment that holds the text, or NULL for a whole file.
    const Symbol *start;        // grammar_can_start() must hold for it.
    Expectation expectation;
    bool forgives_final_newline;
    // The user does not see the grammar's findings, so one that explains an error is given again.
    bool repeats_lints;
    // The caller goes on to tool_build_tree(), and does not need the ambiguities. So the parses are
    // counted only where that takes no work, and the engine may leave the end of the text to the
    // tool's parser.
    bool is_for_tree;
    bool needs_whole_parse; // The engine must read all the text even so, as for a profile.
    // If set, how the text differs from that of this parser's last sample, which had the same
    // start.
    const EarleyEdit *edit;
    Limits limits;
    const NormalisedText *normalised; // Or NULL; see sample_normalise().
} Sample;

// The verdict of the notation's own tool. It is unknown where code or a limit leaves it open.
typedef enum ToolAnswer {
    TOOL_UNKNOWN,
    TOOL_ACCEPTS,
    TOOL_REJECTS,
} ToolAnswer;

typedef struct Verdict {
    EarleyStatus status; // For the grammar as it is written.
    // The status is only a guess, since it depends on tokens that we cannot know.
    bool is_in_doubt;
    ToolAnswer tool;
    bool is_ambiguous;
    // "0", "14", "1.18e21" or "infinite". It is "unknown" if a limit stopped the count, and may be
    // "uncounted" for a sample that `is_for_tree`.
    char parses[32];
} Verdict;

// The grammar must outlive it.
SampleParser *sample_parser_new(const Grammar *grammar);
void sample_parser_free(SampleParser *self);

// The sample of a comment, ready to be given its limits.
Sample sample_from_comment(const Grammar *grammar, const InlineSample *within);

// Parses, and adds the findings: errors, ambiguities, a missed expectation, a limit.
Verdict sample_check(SampleParser *self, const Sample *sample, Findings *findings);

// Only parses, up to the first error: enough for a chart or for trees.
EarleyStatus sample_parse(SampleParser *self, const Sample *sample);

// Builds up to `capacity` trees of the last sample, which must have been accepted, and returns how
// many. The caller frees them.
size_t sample_trees(SampleParser *self, ParseTree *trees, size_t capacity);

// If the grammar's tool normalises its input, makes that the sample's text, which `room` then
// holds. A parser does this to its own copy of a sample, which sample_last() gives.
void sample_normalise(Sample *self, const Model *model, NormalisedText *room);
const Sample *sample_last(const SampleParser *self);

EarleyText sample_text(const Sample *self);

// The place in a sample's text of a place in its source; they differ for a sample in a comment,
// and for a normalised one.
uint32_t sample_offset(const Sample *self, uint32_t source_offset);

// The place in the source of a range of the sample's text.
Span sample_span(const Sample *self, uint32_t start, uint32_t end);
