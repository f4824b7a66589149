#include "grammar-syntax/edit/pieces.h"

#include <string.h>

const Dialect *dialect_of(const Model *model) {
    for (const Notation *const *notation = NOTATIONS;; notation++) {
        for (const Dialect *const *dialect = (*notation)->dialects; *dialect; dialect++) {
            if ((*dialect)->conventions == model->conventions) {
                return *dialect;
            }
        }
    }
}

// The first that starts at or after an offset.
static Piece *piece_from(const Pieces *self, uint32_t offset) {
    return self->items + VECTOR_COUNT_BELOW(self, start, offset);
}

#define EACH_BETWEEN(piece, self, from, to)                                                        \
    for (Piece * (piece) = piece_from(self, from);                                                 \
         (piece) < (self)->items + (self)->count && (piece)->start < (to); (piece)++)

// Gives a role to the signs and numbers that have none in particular yet.
static void assign(Pieces *self, uint32_t start, uint32_t end, Role role) {
    EACH_BETWEEN (piece, self, start, end) {
        bool is_sign = piece->kind == LEXEME_OPERATOR || piece->kind == LEXEME_NUMBER;
        piece->role = piece->role == ROLE_MARK && is_sign ? role : piece->role;
    }
}

static Role role_of_punctuation(const Pieces *self, const Piece *piece) {
    Span span = piece_span(self, piece);
    if (piece->kind != LEXEME_OPERATOR || span_length(span) > 2) {
        return ROLE_MARK;
    }
    if (span_is(span, self->dialect->bar) ||
        (span_length(span) == 1 && span_has_any_of(span, "|/!"))) {
        return ROLE_BAR;
    }
    for (const char *pair = self->dialect->brackets; pair && *pair; pair += 2) {
        bool opens = *span_text(span) == pair[0];
        bool closes = self->source->text[span.end - 1] == pair[1];
        // Angle brackets hold the options of an item, and no part of the language.
        if (opens != closes && pair[0] != '<') {
            return opens ? ROLE_OPEN : ROLE_CLOSE;
        }
    }
    return span_is(span, ",") ? ROLE_SEPARATOR : ROLE_MARK;
}

static void mark_leaf(Pieces *self, const Expression *leaf) {
    Span span = leaf->span;
    uint32_t own_end = leaf->child_count > 0 ? piece_from(self, span.start)->end : span.end;
    EACH_BETWEEN (piece, self, span.start, own_end) {
        bool is_bracket = piece->role == ROLE_OPEN || piece->role == ROLE_CLOSE;
        if (piece->role != ROLE_COMMENT && !(is_bracket && leaf->kind == EXPRESSION_EMPTY)) {
            piece->role = ROLE_LEAF;
            piece->starts_item = piece->start == span.start;
            piece->ends_item = piece->end == span.end;
            piece->is_code = piece->is_code && leaf->kind != EXPRESSION_PROSE;
        }
    }
}

// Children go first, so that what is left of a span is the expression's own operator.
static void mark_expression(Pieces *self, const Expression *expression) {
    Span span = expression->span;
    if (span.source != self->source) {
        return;
    }
    for (uint32_t index = 0; index < expression->child_count; index++) {
        mark_expression(self, expression->children[index]);
    }
    if (expression->kind < EXPRESSION_SEQUENCE) {
        mark_leaf(self, expression);
        return;
    }
    if (expression->child_count == 0) {
        return;
    }
    Span first = expression->children[0]->span;
    Span last = expression->children[expression->child_count - 1]->span;
    if (expression->kind == EXPRESSION_EXCEPT) {
        assign(self, first.end, last.start, ROLE_EXCEPT);
    } else if (expression->kind == EXPRESSION_REPEAT || expression->kind == EXPRESSION_NOT) {
        assign(self, span.start, first.start, ROLE_PREFIX);
        bool has_separator = expression->child_count > 1 && last.source == self->source;
        assign(self, first.end, has_separator ? last.start : span.end, ROLE_POSTFIX);
        Piece *end = piece_from(self, span.end) - 1;
        end->ends_item |= end->role == ROLE_POSTFIX;
    }
}

static void mark_alternative(Pieces *self, const Alternative *alternative) {
    const Expression *expression = alternative->expression;
    mark_expression(self, expression);
    if (expression->kind == EXPRESSION_SEQUENCE) {
        expression = expression->children[expression->child_count - 1];
    }
    bool is_in_tail = false;
    EACH_BETWEEN (piece, self, MAX(expression->span.end, alternative->span.start),
                  alternative->span.end) {
        // Without a space, a sign belongs to the last item.
        Span span = piece_span(self, piece);
        bool is_attached = piece->kind == LEXEME_OPERATOR && !span_is(span, "->") &&
                           !span_is(span, "#") && piece[-1].end == piece->start;
        is_in_tail |= piece->role == ROLE_MARK && !is_attached && piece->depth == 0;
        piece->role = is_in_tail && piece->role != ROLE_COMMENT ? ROLE_TAIL : piece->role;
    }
}

// All before the first alternative is the head, and the last of that is the sign that defines.
static void mark_head(Pieces *self, const Rule *rule) {
    Piece *defines = NULL;
    EACH_BETWEEN (piece, self, rule->name.end, rule->alternatives[0].span.start) {
        defines = piece->role == ROLE_COMMENT || piece->role == ROLE_BAR ? defines : piece;
    }
    EACH_BETWEEN (piece, self, rule->span.start, defines ? defines->end : rule->name.end) {
        if (piece->role != ROLE_COMMENT) {
            piece->role = piece == defines ? ROLE_DEFINES : ROLE_HEAD;
            piece->starts_item = piece->ends_item = false;
        }
    }
}

static void mark_terminator(Pieces *self, const Rule *rule) {
    uint32_t end = rule->alternatives[rule->alternative_count - 1].span.end;
    EACH_BETWEEN (piece, self, end, rule->span.end) {
        if (piece->role == ROLE_MARK && piece->kind == LEXEME_OPERATOR) {
            piece->role = ROLE_TERMINATOR;
            return;
        }
    }
}

static void count_brackets(Pieces *self, const Rule *rule) {
    uint32_t depth = 0;
    EACH_BETWEEN (piece, self, rule->span.start, rule->span.end) {
        depth -= piece->role == ROLE_CLOSE && depth > 0;
        piece->depth = depth;
        depth += piece->role == ROLE_OPEN;
    }
}

static void mark_items(Pieces *self, const Rule *rule) {
    EACH_BETWEEN (piece, self, rule->span.start, rule->span.end) {
        // The bracket before a macro's arguments goes on with its name.
        if (piece->role == ROLE_OPEN || piece->role == ROLE_PREFIX) {
            piece->starts_item = piece[-1].role != ROLE_LEAF || piece[-1].ends_item;
        }
        piece->ends_item |= piece->role == ROLE_CLOSE;
    }
}

static void mark_rule(Pieces *self, const Rule *rule) {
    bool is_sound = !rule->is_broken && rule->alternative_count > 0;
    EACH_BETWEEN (piece, self, rule->span.start, rule->span.end) {
        piece->rule = rule;
        if (!is_sound) {
            piece->role = ROLE_BROKEN;
        } else if (piece->role != ROLE_COMMENT) {
            piece->role = role_of_punctuation(self, piece);
        }
    }
    if (is_sound) {
        count_brackets(self, rule);
        for (uint32_t index = 0; index < rule->alternative_count; index++) {
            mark_alternative(self, &rule->alternatives[index]);
        }
        mark_head(self, rule);
        mark_terminator(self, rule);
        mark_items(self, rule);
    }
}

static void list_pieces(Pieces *self, const File *file) {
    self->count = file->lexemes.count + file->debris.count;
    self->items = allocate(self->count + 1, sizeof *self->items);
    size_t sound = 0;
    size_t broken = 0;
    for (size_t index = 0; index < self->count; index++) {
        bool is_broken = sound == file->lexemes.count ||
                         (broken < file->debris.count &&
                          file->debris.items[broken].start < file->lexemes.items[sound].start);
        Lexeme lexeme = is_broken ? file->debris.items[broken++] : file->lexemes.items[sound++];
        while (lexeme.kind == LEXEME_COMMENT && is_blank(file->source.text[lexeme.end - 1])) {
            lexeme.end--;
        }
        Role role = lexeme.kind == LEXEME_COMMENT ? ROLE_COMMENT : ROLE_OUTSIDE;
        self->items[index] =
            (Piece){lexeme.start, lexeme.end, lexeme.kind, is_broken ? ROLE_BROKEN : role,
                    .is_code = lexeme.kind == LEXEME_CODE};
    }
    self->items[self->count].start = self->items[self->count].end = file->source.length;
}

Pieces pieces_new(const Model *model) {
    const File *file = model->files.items[0];
    Pieces self = {.model = model, .dialect = dialect_of(model), .source = &file->source};
    list_pieces(&self, file);
    VECTOR_EACH (rule, &model->rules) {
        if ((*rule)->span.source == self.source && (*rule)->name.source == self.source) {
            mark_rule(&self, *rule);
        }
    }
    return self;
}

void pieces_free(Pieces *self) {
    free(self->items);
}

Span pieces_gap(const Pieces *self, const Piece *piece) {
    return (Span){self->source, piece > self->items ? piece[-1].end : 0, piece->start};
}

Run pieces_within(const Pieces *self, Span span) {
    Run run = {self->items + VECTOR_COUNT_BELOW(self, end, span.start + 1),
               piece_from(self, span.end)};
    while (run.first < run.end && run.first->role == ROLE_COMMENT) {
        run.first++;
    }
    while (run.first < run.end && run.end[-1].role == ROLE_COMMENT) {
        run.end--;
    }
    return run;
}

Run pieces_of_body(const Pieces *self, const Rule *rule) {
    return pieces_within(self, span_join(rule->alternatives[0].span,
                                         rule->alternatives[rule->alternative_count - 1].span));
}

const Piece *pieces_find(const Pieces *self, const Rule *rule, Role role) {
    EACH_BETWEEN (piece, self, rule->span.start, rule->span.end) {
        if (piece->role == role) {
            return piece;
        }
    }
    return NULL;
}

const Piece *pieces_before(const Pieces *self, const Piece *piece) {
    const Piece *other = piece;
    while (other > self->items && other[-1].role == ROLE_COMMENT) {
        other--;
    }
    return other > self->items && other[-1].rule == piece->rule ? other - 1 : NULL;
}

const Piece *pieces_after(const Pieces *self, const Piece *piece) {
    const Piece *other = piece + 1;
    while (other->role == ROLE_COMMENT) {
        other++;
    }
    return other < self->items + self->count && other->rule == piece->rule ? other : NULL;
}

const Piece *pieces_closer(const Pieces *self, const Piece *open) {
    const Piece *piece = pieces_after(self, open);
    while (piece && piece->depth > open->depth) {
        piece = pieces_after(self, piece);
    }
    return piece_is(piece, ROLE_CLOSE) ? piece : NULL;
}

const CommentStyle *pieces_usual_comment(const Pieces *self) {
    const CommentStyle *styles = self->dialect->comments;
    const CommentStyle *found = NULL;
    for (const Piece *piece = self->items; piece < self->items + self->count; piece++) {
        for (const CommentStyle *style = styles; piece->role == ROLE_COMMENT && style->open;
             style++) {
            bool is_better = !style->is_note && (!found || (found->close && !style->close));
            if (is_better && source_has_at(self->source, piece->start, style->open)) {
                found = style;
            }
        }
    }
    const char *usual = self->dialect->usual_comment;
    while (usual && styles->open && strcmp(styles->open, usual) != 0) {
        styles++;
    }
    return found ? found : styles;
}

bool run_has(Run self, Role role) {
    RUN_EACH (piece, self) {
        if (piece->role == role) {
            return true;
        }
    }
    return false;
}
