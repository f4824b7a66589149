// The tokens and comments of a grammar's own file, each with the part that it plays in its rule.
// The parts follow from the model's spans and the dialect's table, so they hold for any notation.
#pragma once

#include "grammar-syntax/model/model.h"
#include "grammar-syntax/read/characters.h"
#include "grammar-syntax/read/notation.h"

typedef enum Role {
    ROLE_OUTSIDE, // In a declaration.
    ROLE_BROKEN,  // In a statement that has a syntax error.
    ROLE_COMMENT,
    ROLE_HEAD, // A rule's name, with its modifiers and parameters.
    ROLE_DEFINES,
    ROLE_LEAF, // All or some of a name, a string, a class or code.
    ROLE_OPEN,
    ROLE_CLOSE,
    ROLE_BAR,
    ROLE_SEPARATOR, // Between the parts of a sequence, or between arguments.
    ROLE_PREFIX,
    ROLE_POSTFIX,
    ROLE_EXCEPT,
    ROLE_MARK, // It says something about an item beside it, as a label does.
    ROLE_TAIL, // It follows an alternative: an action, an alias, a weight or a command.
    ROLE_TERMINATOR,
} Role;

typedef struct Piece {
    uint32_t start, end;
    LexemeKind kind;
    Role role;
    const Rule *rule; // Or NULL outside the rules.
    bool starts_item, ends_item;
    bool is_code;   // Embedded code, as against prose.
    uint32_t depth; // In brackets. A bracket itself is outside.
} Piece;

typedef struct Pieces {
    const Model *model;
    const Dialect *dialect;
    const Source *source;
    Piece *items;
    size_t count;
} Pieces;

// Pieces that follow each other, up to but without `end`.
typedef struct Run {
    const Piece *first, *end;
} Run;

#define RUN_EACH(piece, run)                                                                       \
    for (const Piece *(piece) = (run).first; (piece) < (run).end; (piece)++)

const Dialect *dialect_of(const Model *model);

Pieces pieces_new(const Model *model);
void pieces_free(Pieces *self);

static inline Span piece_span(const Pieces *self, const Piece *piece) {
    return (Span){self->source, piece->start, piece->end};
}

// The text between a piece and the one before. For the place after the last, the rest of the file.
Span pieces_gap(const Pieces *self, const Piece *piece);

// Those that overlap a span, without any comments at either end.
Run pieces_within(const Pieces *self, Span span);

// The right side of a rule, without its terminator.
Run pieces_of_body(const Pieces *self, const Rule *rule);

// A rule's first piece with this role, or NULL.
const Piece *pieces_find(const Pieces *self, const Rule *rule, Role role);

// The nearest piece on one side that is no comment, or NULL if that is not in the same rule.
const Piece *pieces_before(const Pieces *self, const Piece *piece);
const Piece *pieces_after(const Pieces *self, const Piece *piece);

// The bracket that closes an opening one, or NULL.
const Piece *pieces_closer(const Pieces *self, const Piece *open);

// The style in which to write a comment in this file.
const CommentStyle *pieces_usual_comment(const Pieces *self);

bool run_has(Run self, Role role);

static inline bool piece_is(const Piece *self, Role role) {
    return self && self->role == role;
}
