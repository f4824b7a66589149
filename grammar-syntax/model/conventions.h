// How the notations differ once they have been read. Code that works on the model asks this table,
// and never which notation it has.
#pragma once

#include "earley.h"
#include "grammar-syntax/finding.h"

// What the literals of a rule are matched against.
typedef enum InputStyle {
    INPUT_CHARACTERS, // A literal is a run of characters, each a step of the parse.
    INPUT_TOKENS,     // A literal is a token of its own, or the named token that is just that text.
    INPUT_SPACED,     // As tokens, with white space allowed between them.
    INPUT_WORDS,      // The input is split at white space, and a literal is a whole word.
    INPUT_TOKEN_TEXT, // Named tokens cut the input, and a literal is any token with its text.
} InputStyle;

typedef enum PrecedenceStyle {
    PRECEDENCE_NONE,
    PRECEDENCE_BY_TOKEN, // Bison's: tokens have levels, which settle conflicts of an LR parser.
    PRECEDENCE_BY_ORDER, // ANTLR's: earlier alternatives of a left-recursive rule bind tighter.
} PrecedenceStyle;

typedef enum LeftRecursionStyle {
    LEFT_RECURSION_ALLOWED,
    LEFT_RECURSION_DIRECT_ONLY, // A rule may start with itself, in plain sight.
    LEFT_RECURSION_REFUSED,
} LeftRecursionStyle;

typedef struct Conventions {
    const char *notation; // As `--notation` takes it.
    const char *dialect;  // Or NULL if the notation has only one.
    const char *tool;     // For messages: "Lark", "RFC 5234".

    InputStyle input;
    EarleyLexing lexing;
    PrecedenceStyle precedence;
    LeftRecursionStyle left_recursion;
    bool names_ignore_case;
    bool unicode_classes;    // In patterns, \d and \w go beyond ASCII.
    bool tokens_can_recurse; // A token's rule may lead back to itself.
    // A named token takes part in lexing even if no rule uses it.
    bool lexer_keeps_unused_tokens;
    bool reports_unused_tokens;
    // Inside a token, the longer of two alternatives is tried first.
    bool sorts_token_alternatives;
    // Inside a token, patterns are joined without brackets, so `/a|b/ "c"` is `a|bc`.
    bool pastes_patterns;

    // What the notation's own tool makes of these.
    Severity duplicate_rule;
    Severity empty_token;       // A token that can match the empty text.
    bool refuses_empty_repeats; // Of what can be empty. They get a warning in any case.
    bool has_implicit_tokens;   // An undefined token in a parser rule is only `implicit-token`.

    const char *name_open, *name_close; // Around a name, as BNF has `<` and `>`; or NULL.
    const char *token_mark;             // Before a token's name, as nearley has `%`; or NULL.
    const char *parameter_mark;         // Before a parameter's name, as nearley has `$`; or NULL.
    const char *sequence_separator;     // Between the parts of a sequence if not a space; or NULL.
    // In an action, each of these before a name refers to that symbol of the rule; or NULL.
    const char *action_marks;
} Conventions;
