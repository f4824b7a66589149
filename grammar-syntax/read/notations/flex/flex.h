// What the parts of flex's lowering share. A flex file is read alone, or as the scanner of the
// grammar that is its reader's importer.
#pragma once

#include "grammar-syntax/read/notations/flex/c_tokens.h"
#include "grammar-syntax/read/notations/flex/pairing.h"

enum {
    BYTE_WORDS = 4,
    MOST_SCANNER_RULES = 100000, // A rule counts once for each of its start conditions.
};

typedef struct ByteSet {
    uint64_t words[BYTE_WORDS];
} ByteSet;

typedef struct StartCondition {
    Symbol *symbol; // NULL for `INITIAL`.
    bool is_exclusive;
} StartCondition;

// A rule as it is written.
typedef struct FlexRule {
    ScannerRule shape; // Without a mode and an effect.
    Numbers modes;     // In rising order. It is empty if the rule names no start condition.
    CRun action;
    bool is_broken;
} FlexRule;

// A `<A,B>{` that is still open.
typedef struct ConditionScope {
    Span open;
    size_t outer_count; // How many modes the scopes around it have.
} ConditionScope;

// The state of the reader.
typedef struct Flex {
    Reader *reader;
    const TokenNames *token_names; // NULL if the file is read alone.
    uint32_t definition_scope, condition_scope;
    VECTOR(StartCondition) conditions; // By mode.
    Interner mode_names;
    VECTOR(FlexRule) rules;
    Numbers scope_modes; // The modes of the open scopes, the outermost first.
    VECTOR(ConditionScope) scopes;
    VECTOR(CRun) code;         // The code outside the actions.
    VECTOR(CRun) opening_code; // The part of it before the first rule, which each `yylex` runs.
    CProgram program;
    Interner saved_modes; // The variables to which some code assigns `YY_START`.
    size_t pattern_size;  // How many parts all patterns have, with their definitions written out.
    size_t named_modes;   // How many start conditions all rules name, with their scopes.
    size_t first_finding; // The index of the first finding about this file.
    Table undeclared;     // The offsets at which an undeclared token has been reported.
    bool computes_tokens; // Some action returns a token that we cannot tell.
    bool ignores_case, has_no_default, is_in_rules;
} Flex;

// ---- flex.c -------------------------------------------------------------------------------------

// The mode of a start condition, or NO_INDEX.
uint32_t flex_find_mode(const Flex *self, Span name);

// ---- patterns.c ---------------------------------------------------------------------------------

// Reads the pattern of a rule, and tells whether it is sound. Its faults are reported.
bool flex_read_pattern(Flex *self, Span text, ScannerRule *shape);

// Reads a definition for its faults and its names.
void flex_check_definition(Flex *flex, Span text);

// ---- byte_patterns.c ----------------------------------------------------------------------------

Expression *pattern_of_bytes(Model *model, Span span, const ByteSet *bytes);

// Adds the bytes that a match can start with, and tells whether the match can be empty.
bool pattern_add_first_bytes(const Expression *pattern, ByteSet *bytes);

// Whether no match is longer than one byte.
bool pattern_is_one_byte(const Expression *pattern);

// Gives a pattern for those matches that start with one of the bytes.
Expression *pattern_starting_with(Model *model, const Expression *pattern, const ByteSet *bytes);

// ---- effects.c ----------------------------------------------------------------------------------

// Works out what each rule does, once all statements have been read.
ScannerFile *flex_build_scanner(Flex *flex);

// ---- token_checks.c -----------------------------------------------------------------------------

// Records the names of tokens and start conditions in some code, for navigation and renaming.
void flex_mention_names(Flex *self, CRun code);

// Reports a name that an action returns and the grammar does not declare.
void flex_report_undeclared(Flex *self, Span place, Span name);

// The doubt about such an action, which needs no second report.
extern const char UNDECLARED_DOUBT[];

// Reports the tokens that the grammar needs and the scanner never returns.
void flex_check_tokens(Flex *self, const ScannerFile *file);

// ---- outside_code.c -----------------------------------------------------------------------------

// Gives the file a doubt if code outside its actions sets the start condition or returns a token.
void flex_check_outside_code(Flex *self, ScannerFile *file);
