// Translates a regular expression of Python 3.11 for PCRE2, and finds what Python refuses. All that
// the two read differently, or that versions of PCRE2 do, is written out:
//
//     \w{,2}a{1, 3}     becomes     [\x{5F}\p{L}\p{N}]{0,2}a\{1, 3\}
//
// python_pattern.c reads groups, choices and repeats, and python_characters.c reads what stands for
// one character.
#pragma once

#include "engine/support/interner.h"
#include "engine/support/text.h"
#include "grammar-syntax/model/source_text.h"

typedef struct PythonTranslation {
    Text pattern;
    // Why Python refuses the pattern, if it does. The pattern is then left as it was written.
    Text refusal;
    bool has_properties;   // It has `\p{...}`, which only the module `regex` knows.
    bool has_unknown_name; // It has a `\N{...}` that is not in our list, and matches any character.
    bool has_global_flags; // It starts with flags such as `(?i)`.
} PythonTranslation;

// `flags` are the letters after the closing slash. The caller frees both texts of the result.
PythonTranslation python_pattern_translate(Span pattern, Span flags);

// ---- Shared by the two files --------------------------------------------------------------------

typedef struct PythonFlags {
    bool is_ascii, ignores_case, is_multiline, dot_takes_all, is_verbose;
} PythonFlags;

// How many characters a piece can match. Both numbers stop at UINT32_MAX.
typedef struct PythonWidth {
    uint64_t least, greatest;
} PythonWidth;

typedef struct PythonGroup {
    PythonWidth width;
    bool is_closed;
} PythonGroup;

typedef struct PythonParser {
    Span rest;
    PythonFlags flags;
    PythonTranslation result;
    bool is_wrapped; // Lark puts a group around the pattern, for the flags after its slash.
    uint32_t depth;
    VECTOR(PythonGroup) groups; // Group 1 is first.
    Interner names;
    Numbers named_groups;      // For each name, the number of its group.
    uint32_t greatest_tested;  // The greatest number of a group that a condition tests.
    size_t groups_before_look; // How many groups precede the current lookbehind, or SIZE_MAX.
} PythonParser;

// Keeps the first reason, and ends the reading.
__attribute__((format(PRINTF, 2, 3))) void python_parser_refuse(PythonParser *self,
                                                                const char *format, ...);

// Translates a class, an escape or a plain character.
void python_parser_read_character(PythonParser *self);

// Writes the class that `\w` stands for under the current flags.
void python_parser_write_word(const PythonParser *self, Text *out);
