// Applies the directives in a file's comments, and then the settings that stand for directives.
// Of an imported file, only `@token` and `@allow` count.
#pragma once

#include "grammar-syntax/read/reader.h"

// `@token` comes before the rules, since it changes what a name in them means.
void apply_token_directives(Reader *reader);

// The others come after them, since they name rules.
void apply_other_directives(Reader *reader);

// What a directive's argument starts with.
typedef enum ArgumentKind {
    ARGUMENT_RULE,
    ARGUMENT_PATTERN,
    ARGUMENT_LEXER,
    ARGUMENT_CODE,
    ARGUMENT_NOTATION,
} ArgumentKind;

typedef struct DirectiveFacts {
    const char *name; // With its `@`.
    ArgumentKind argument;
    const char *summary;
} DirectiveFacts;

// The directives, and the names that `@lexer` takes; NULL past the last.
const DirectiveFacts *directive_facts(size_t index);
const char *lexer_name(size_t index);
