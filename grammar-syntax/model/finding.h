// Findings are the errors, warnings and hints that we report. The command line and the server print
// the same findings.
#pragma once

#include "engine/support/arena.h"
#include "engine/support/vector.h"
#include "grammar-syntax/model/source.h"

typedef enum FindingCode {
    CODE_SYNTAX_ERROR,
    CODE_NONSTANDARD_SYNTAX,
    CODE_UNDEFINED_NONTERMINAL,
    CODE_UNDEFINED_TERMINAL,
    CODE_UNREACHABLE_RULE,
    CODE_UNPRODUCTIVE_RULE,
    CODE_CYCLIC_RULE,
    CODE_DUPLICATE_RULE,
    CODE_DUPLICATE_ALTERNATIVE,
    CODE_UNUSED_TERMINAL,
    CODE_SHADOWED_TERMINAL,
    CODE_IMPLICIT_TOKEN,
    CODE_LEFT_RECURSION,
    CODE_INVALID_PATTERN,
    CODE_SUSPICIOUS_ESCAPE,
    CODE_MISSING_IMPORT,
    CODE_INVALID_DIRECTIVE,
    CODE_PROBABILITY_SUM,
    CODE_UNSUPPORTED,
    CODE_AMBIGUOUS_RULE,
    CODE_UNCOVERED_ALTERNATIVE,
    CODE_LR_CONFLICT,
    CODE_MISSING_EOF,
    CODE_UNMATCHABLE_TERMINAL,
    CODE_UNLEXABLE_SENTENCE,
    CODE_SLOW_REPEAT,
    CODE_GREEDY_COMMENT,
    CODE_PARSE_ERROR,
    CODE_AMBIGUOUS_INPUT,
    CODE_SAMPLE_MISMATCH,
    CODE_TOOL_MISMATCH,
    CODE_TREE_MISMATCH,
    CODE_ENCODING,
    CODE_LIMIT_EXCEEDED,
    CODE_COUNT,
} FindingCode;

// A set of codes, with a bit for each.
typedef uint64_t CodeSet;

#define CODE_BIT(code) (UINT64_C(1) << (code))

typedef enum Severity {
    SEVERITY_NONE, // In a LintPolicy, it means that nothing is reported.
    SEVERITY_ERROR,
    SEVERITY_WARNING,
    SEVERITY_INFORMATION,
    SEVERITY_HINT,
} Severity;

// Another place that explains a finding.
typedef struct Note {
    Span span;
    const char *message;
    struct Note *next;
} Note;

// A replacement that mends a finding.
typedef struct Fix {
    const char *title;
    Span span;
    const char *text;
    struct Fix *next;
} Fix;

typedef struct Suspicion Suspicion;

// Messages are plain text of one or more lines. They start in lower case, have no final full stop,
// and put names and the user's text in `backticks`.
typedef struct Finding {
    FindingCode code;
    Severity severity;
    Span span;
    const char *message;
    const char *symbol; // The name that it is about, without angle brackets, or NULL.
    const char *const *expected;
    size_t expected_count;
    // These three are for a syntax error in a sample.
    const char *found;          // The token that was read, as the grammar spells it, or NULL.
    bool is_lexer_fault;        // The error comes from how the text was cut into tokens.
    const Suspicion *suspicion; // What may be wrong with the grammar, or NULL.
    Note *notes;
    Fix *fixes;
} Finding;

// A zeroed list is empty. It owns its findings' strings, but not the sources of their spans.
typedef struct Findings {
    VECTOR(Finding *) list;
    Arena arena;
} Findings;

// Adds a finding with its code's usual severity, for the caller to complete.
__attribute__((format(PRINTF, 4, 5), returns_nonnull)) Finding *
findings_add(Findings *self, FindingCode code, Span span, const char *format, ...);
__attribute__((format(PRINTF, 4, 0), returns_nonnull)) Finding *
findings_add_list(Findings *self, FindingCode code, Span span, const char *format,
                  va_list arguments);

// Adds a note, unless its place is in a built-in file or nowhere, so that nobody could open it.
__attribute__((format(PRINTF, 4, 5))) void findings_add_note(Findings *self, Finding *finding,
                                                             Span span, const char *format, ...);

// These two copy their strings.
void findings_add_fix(Findings *self, Finding *finding, const char *title, Span span,
                      const char *text);
void findings_set_symbol(Findings *self, Finding *finding, const char *name);

// Sorts the findings by path and place, and drops exact duplicates.
void findings_sort(Findings *self);
bool findings_have(const Findings *self, FindingCode code);
bool findings_have_error(const Findings *self);
void findings_free(Findings *self);

const char *finding_code_name(FindingCode code);
// What the code means, and its usual severity.
const char *finding_code_summary(FindingCode code);
Severity finding_code_severity(FindingCode code);
const char *severity_name(Severity severity);
