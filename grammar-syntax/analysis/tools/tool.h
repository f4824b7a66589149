// What the notation's own tool does with a sample. The Earley parse answers for the grammar as it
// is written. A tool may reject an input that the grammar has, or accept one that it lacks, and of
// several readings it takes one. Each ParserAlgorithm is a ToolParser in this folder.
#pragma once

#include "grammar-syntax/analysis/samples/sample.h"

// One reading of an ambiguous text, at the rule where it parts from another.
typedef struct ToolReading {
    const Symbol *rule;             // NULL for a rule without a name.
    const Alternative *alternative; // May be NULL. It is the same in both for `1+2+3`.
    EarleyDerivation derivation;    // In the forest of the grammar as it is written.
} ToolReading;

// An ambiguity at which the tool's tree is known to have one reading and not the other.
typedef struct ToolChoice {
    ToolReading taken, dropped;
    EarleyForest *forest;
    EarleyNode node;     // The node that has both derivations. It may be a prefix or a helper.
    uint32_t start, end; // The text that the readings differ in.
} ToolChoice;

typedef struct ToolReason {
    // What follows "Bison takes the second reading, because": "it shifts where it could reduce".
    const char *text;
    // The author has asked for this choice, as with a priority or `%dprec`, so it is no warning.
    bool is_settled;
} ToolReason;

// These functions look at the parser's last sample, on which the grammar has given a verdict.
typedef struct ToolParser {
    // Gives the tool's verdict. Where that differs from the grammar's, it says why with
    // tool_report_mismatch(). Without this function, the tool always agrees with the grammar.
    ToolAnswer (*judge)(SampleParser *parser, Findings *findings);
    // Replaces `tree` with the reading that the tool takes. Gives EARLEY_REJECTED if the tool has
    // none. Without this function, the tool takes the forest's first reading.
    EarleyStatus (*build_tree)(SampleParser *parser, ParseTree *tree);
    // Says why the tool makes a choice, with any new text in the arena. It is called after
    // `build_tree`. Without this function, messages give no reason.
    ToolReason (*explain)(SampleParser *parser, const ToolChoice *choice, Arena *arena);
    // Whether the author has settled an ambiguity by keeping both readings, as with `%merge`, or
    // the tool stops at it. Here `taken` and `dropped` are in no order, and the tool's tree may not
    // exist. The text is a whole clause, or NULL if the tool takes one reading as usual. Optional.
    ToolReason (*explain_tie)(SampleParser *parser, const ToolChoice *choice, Arena *arena);
    // Whether the reading would cost far more than the verdict, and could settle no ambiguity.
    // Messages and views then do without it. Optional.
    bool (*is_reading_costly)(const SampleParser *parser);
    // This one is called before the grammar has given its verdict. It tells whether the tool reads
    // the whole sample along the grammar's rules, which proves that the grammar accepts it. If so,
    // it leaves its reading in the parser's `tool_tree`. Optional.
    bool (*proves_acceptance)(SampleParser *parser);
} ToolParser;

// The row of the parser that the model assumes. Any of its functions may be NULL.
ToolParser tool_parser_of(const Model *model);

// What to call the tool in a message: "Bison", "Lark's LALR parser".
const char *tool_name(const Model *model, Arena *arena);

ToolAnswer tool_judge(SampleParser *parser, Findings *findings);

// Whether the tool accepts the sample, or may do so while the grammar accepts it.
bool tool_has_tree(const Verdict *verdict);

// Writes what the tool prints in place of a tree when it rejects a sample. Most print nothing.
void tool_write_failure(Text *out, const SampleParser *parser, const Findings *findings);

// The reading that the tool takes, or the grammar's first if the tool has none. The tree is left
// empty if both reject the sample, or if a limit stops the work.
EarleyStatus tool_build_tree(SampleParser *parser, ParseTree *tree);

// Adds a `tool-mismatch` for a range of the sample's text. It is an error if the tool rejects the
// sample, and a warning if only the tool accepts it. Gives NULL if the rejection is expected.
__attribute__((format(PRINTF, 5, 6))) Finding *tool_report_mismatch(const SampleParser *parser,
                                                                    Findings *findings,
                                                                    uint32_t start, uint32_t end,
                                                                    const char *format, ...);
