// Parses one grammar file with a meta-grammar, into tokens and statements, each of which is sound
// or has a syntax error. The result holds only offsets and nothing is reported, so a file can be
// tried in several dialects.
#pragma once

#include "grammar-syntax/read/abridgement.h"
#include "grammar-syntax/read/library.h"

#define NO_INDEX UINT32_MAX

typedef struct SyntaxToken {
    uint32_t start, end;
    LexemeKind kind;
    TokenUsage usage;
    bool is_blank;  // White space that the meta-grammar does not ignore: a line break.
    bool is_stray;  // A character that starts no token.
    bool is_broken; // It stands in a statement with a fault.
} SyntaxToken;

typedef VECTOR(SyntaxToken) SyntaxTokens;

typedef struct SyntaxError {
    uint32_t first_token, end_token;
    uint32_t name_token; // Of the rule that it seems to define, or NO_INDEX.
    bool has_opening;
    bool is_too_deep; // It nests beyond NESTING_LIMIT. `error` is unset then.
    EarleyError error;
} SyntaxError;

typedef struct Statement {
    // The index of its root in the tree. After a syntax error, that tree has the alternatives that
    // could be read, and the index is NO_INDEX if there are none.
    uint32_t node;
    const SyntaxError *fault; // Or NULL.
    // The statements divide the whole text among them. Each starts at its first token, or at the
    // start of its line if only blanks come between. The first starts at 0.
    uint32_t start;
    uint32_t reach;    // The scanner read no byte from here on for its sake; see ScannerUsage.
    bool is_recovered; // It stands in or near a syntax error, so recovery has parsed it alone.
} Statement;

typedef VECTOR(Statement) Statements;

typedef struct Syntax {
    const MetaGrammar *meta;
    // The statements' trees, end to end. As in Lark, a name that starts with `_` leaves no node.
    ParseTree tree;
    SyntaxTokens tokens;
    Statements statements;
    EarleyStatus status; // After a limit or a cancellation, the other fields are incomplete.
    Arena arena;
} Syntax;

Syntax syntax_parse(const MetaGrammar *meta, const Source *source, const Limits *limits);
void syntax_free(Syntax *self);

// Parses the text of an abridgement. The offsets in the result are those of that text.
Syntax syntax_parse_abridged(const MetaGrammar *meta, const Abridgement *abridgement,
                             const Limits *limits);

// Whether it is the error of a file whose statements are all sound, but in the wrong order.
static inline bool syntax_error_is_of_whole(const SyntaxError *self) {
    return self->first_token == self->end_token;
}

static inline Span token_span(const SyntaxToken *self, const Source *source) {
    return (Span){source, self->start, self->end};
}
