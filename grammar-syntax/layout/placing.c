// Gives each piece its column: by indentation at the start of a line, and else by spacing.
#include "grammar-syntax/cells.h"
#include "grammar-syntax/layout/sheet.h"

enum {
    BAR_WIDTH = 2, // With the space after it.
};

typedef struct Bracket {
    const Piece *opener;
    uint32_t closer, bar, item; // Where a line that starts with each of these does.
} Bracket;

typedef struct Placer {
    Sheet *sheet;
    uint32_t column;      // After the last piece.
    uint32_t line_indent; // Of its line.
    const Piece *next;    // The first that is no comment, from the piece in hand on.

    // Of the last rule.
    Shape shape;
    const Piece *next_after_rule; // The first after it that is no comment.
    uint32_t margin, shift, bar, body;
    VECTOR(Bracket) brackets;
} Placer;

static uint32_t less(uint32_t column, uint32_t by) {
    return column > by ? column - by : 0;
}

static uint32_t written_column(const Placer *self, const Piece *piece) {
    return sheet_slot(self->sheet, piece)->written_column;
}

// ---- Rules --------------------------------------------------------------------------------------

static uint32_t rule_indent(const Placer *self, const Shape *shape) {
    const Sheet *sheet = self->sheet;
    if (sheet->keeps_margin) {
        return written_indent(sheet, shape->first);
    }
    if (sheet->habits.flush_column == 0 || !shape->defines || starts_line(sheet, shape->defines)) {
        return 0;
    }
    const Slot *defines = sheet_slot(sheet, shape->defines);
    uint32_t head =
        less(defines->written_column - defines->written_gap, written_column(self, shape->first));
    return less(sheet->habits.flush_column, head + sheet_spacing(sheet, shape->defines, NULL));
}

static void begin_rule(Placer *self, const Piece *first) {
    const Sheet *sheet = self->sheet;
    self->shape = sheet_shape(sheet, first);
    self->margin = rule_indent(self, &self->shape);
    self->shift =
        sheet->habits.flush_column > 0 ? 0 : less(written_indent(sheet, first), self->margin);
    self->bar = self->body = self->margin + sheet->habits.defines_indent;
    self->brackets.count = 0;
}

// Once the sign that defines is placed.
static void begin_body(Placer *self) {
    const Shape *shape = &self->shape;
    const Habits *habits = &self->sheet->habits;
    bool is_beside_name = !starts_line(self->sheet, shape->defines);
    self->bar = less(self->column, 1);
    if (shape->has_tall_code && shape->leading_bar) {
        // The lines inside the code cannot move along.
        self->bar = less(written_column(self, shape->leading_bar), self->shift);
    } else if (shape->hangs && shape->leading_bar) {
        self->bar = self->margin + habits->bar_indent;
    } else if (shape->hangs) {
        self->bar = self->margin + habits->body_indent - BAR_WIDTH;
    } else if (shape->leading_bar && is_beside_name && habits->fixed_bar_indent > 0) {
        self->bar = self->margin + habits->fixed_bar_indent;
    }
    self->body = self->bar + BAR_WIDTH;
}

static void open_bracket(Placer *self, const Piece *opener) {
    const Sheet *sheet = self->sheet;
    const Slot *slot = sheet_slot(sheet, opener);
    const Piece *first = pieces_after(&sheet->pieces, opener);
    Bracket bracket = {opener, slot->column, slot->column, slot->column + BAR_WIDTH};
    if (first && sheet_slot(sheet, first)->line > slot->line && first->role != ROLE_BAR) {
        bool needs_indent = sheet->pieces.dialect->layout == LAYOUT_INDENTED;
        bracket.closer = MAX(self->line_indent, needs_indent ? self->body : 0);
        bracket.item = bracket.closer + sheet->habits.body_indent;
        bracket.bar = bracket.item - (sheet->habits.stacks_on_bars ? 0 : BAR_WIDTH);
    } else if (first && first->role != ROLE_BAR) {
        bracket.item = self->column + sheet_spacing(sheet, opener + 1, opener);
    }
    VECTOR_PUSH(&self->brackets, bracket);
}

// Of a line in a rule that starts with this piece, which is no comment.
static uint32_t indent_in_rule(const Placer *self, const Piece *piece) {
    const Habits *habits = &self->sheet->habits;
    const Bracket *bracket = self->brackets.count > 0 ? &VECTOR_LAST(&self->brackets) : NULL;
    if (piece->role == ROLE_HEAD) {
        bool is_name = piece->start <= piece->rule->name.start;
        return is_name ? self->margin : less(written_column(self, piece), self->shift);
    }
    if (bracket) {
        bool is_joint = piece->role == ROLE_BAR || piece->role == ROLE_SEPARATOR;
        return piece->role == ROLE_CLOSE ? bracket->closer
               : is_joint                ? bracket->bar
                                         : bracket->item;
    }
    if (piece->role == ROLE_TERMINATOR && habits->puts_terminator_at_margin) {
        return self->margin;
    }
    if (piece->role == ROLE_TERMINATOR && self->shape.hangs && !self->shape.leading_bar &&
        habits->bar_indent + BAR_WIDTH != habits->body_indent) {
        return self->body;
    }
    bool is_joint = piece->role == ROLE_BAR || piece->role == ROLE_SEPARATOR ||
                    piece->role == ROLE_DEFINES || piece->role == ROLE_TERMINATOR;
    const Rule *rule = piece->rule;
    bool is_after_body = piece->start >= rule->alternatives[rule->alternative_count - 1].span.end;
    bool is_stacked =
        piece == self->shape.body && self->shape.leading_bar && habits->stacks_on_bars;
    return is_joint || is_after_body || is_stacked ? self->bar : self->body;
}

// ---- Comments and declarations ------------------------------------------------------------------

static uint32_t indent_of_comment(const Placer *self, const Piece *comment) {
    const Sheet *sheet = self->sheet;
    const Slot *slot = sheet_slot(sheet, comment);
    bool follows_closely = comment > sheet->pieces.items && slot->breaks == 1;
    if (slot->written_column == 0) {
        return 0;
    }
    if (follows_closely && comment[-1].role == ROLE_COMMENT &&
        slot[-1].written_column == slot->written_column) {
        return slot[-1].column;
    }
    if (comment->rule) {
        bool is_deeper = slot->written_column > written_column(self, self->next);
        uint32_t indent = indent_in_rule(self, self->next);
        uint32_t item = self->brackets.count > 0 ? VECTOR_LAST(&self->brackets).item : self->body;
        return is_deeper ? MAX(indent, item) : indent;
    }
    const Piece *last = self->shape.end;
    bool is_remark = last && follows_closely &&
                     slot->paragraph == sheet_slot(sheet, last)->paragraph &&
                     sheet_slot(sheet, last)->breaks <= 1 && self->next == self->next_after_rule &&
                     slot->written_column > written_column(self, self->shape.first);
    if (is_remark && sheet->habits.flush_column == 0) {
        return self->body;
    }
    const Rule *rule = self->next->rule;
    if (!rule || self->next->role == ROLE_BROKEN || sheet->keeps_margin ||
        sheet->habits.flush_column > 0) {
        return less(slot->written_column, self->next->start == self->next->end ? self->shift : 0);
    }
    uint32_t indent = less(slot->written_column, written_column(self, self->next));
    bool describes = rule->comment.source && rule->comment.start <= comment->start;
    return describes && indent <= TAB_CELLS ? 0 : indent;
}

// What spans lines cannot move, and code that has a line to itself stays with its kind.
static bool keeps_indentation(const Placer *self, const Piece *piece) {
    const Slot *slot = sheet_slot(self->sheet, piece);
    if (slot->is_tall && (piece->is_code || piece->role == ROLE_COMMENT)) {
        return true;
    }
    if (piece->role == ROLE_OUTSIDE) {
        return piece->kind != LEXEME_KEYWORD;
    }
    return (piece->is_code || piece->role == ROLE_TAIL) && slot->written_column > self->bar;
}

// ---- All pieces ---------------------------------------------------------------------------------

static uint32_t indent_of(const Placer *self, const Piece *piece) {
    if (sheet_slot(self->sheet, piece)->is_in_table) {
        const Slot *sign = sheet_slot(self->sheet, self->shape.defines);
        uint32_t column = written_column(self, piece);
        return self->shape.hangs ? less(column, self->shift)
                                 : less(column + sign->column, sign->written_column);
    }
    if (piece->role == ROLE_COMMENT) {
        return indent_of_comment(self, piece);
    }
    return piece->rule ? indent_in_rule(self, piece) : 0;
}

static uint32_t find_column(Placer *self, const Piece *piece, Slot *slot) {
    const Sheet *sheet = self->sheet;
    if (slot->is_kept) {
        Span gap = pieces_gap(&sheet->pieces, piece);
        return column_after(self->column, span_text(gap), span_length(gap));
    }
    if (starts_line(sheet, piece)) {
        slot->keeps_indentation = keeps_indentation(self, piece);
        slot->may_use_tabs =
            sheet->habits.uses_tabs && (self->shape.hangs || self->bar % TAB_CELLS == 0);
        return slot->keeps_indentation ? slot->written_column : indent_of(self, piece);
    }
    const Piece *opener = self->brackets.count > 0 ? VECTOR_LAST(&self->brackets).opener : NULL;
    uint32_t column = self->column + sheet_spacing(sheet, piece, opener);
    // An alternative after a leading bar lines up with the first.
    bool follows_bar = piece[-1].role == ROLE_BAR && !opener && starts_line(sheet, piece - 1);
    slot->aligned = follows_bar && piece->role != ROLE_COMMENT ? self->body : slot->aligned;
    return column;
}

static void place(Placer *self, const Piece *piece) {
    Sheet *sheet = self->sheet;
    Slot *slot = sheet_slot(sheet, piece);
    if (starts_rule(piece)) {
        begin_rule(self, piece);
    }
    slot->gap_column = self->column;
    slot->natural = find_column(self, piece, slot);
    slot->column = MAX(slot->natural, slot->aligned);
    slot->shift = self->shift;
    self->line_indent = starts_line(sheet, piece) ? slot->column : self->line_indent;
    Span span = piece_span(&sheet->pieces, piece);
    self->column = column_after(slot->column, span_text(span), span_length(span));

    if (piece->role == ROLE_DEFINES) {
        begin_body(self);
    } else if (piece == self->shape.body && piece[-1].role == ROLE_DEFINES && slot->breaks == 0 &&
               self->body == slot->natural) {
        self->body = slot->column;
    }
    if (piece->role == ROLE_OPEN) {
        open_bracket(self, piece);
    } else if (piece->role == ROLE_CLOSE && self->brackets.count > 0) {
        self->brackets.count--;
    }
}

void sheet_place(Sheet *self) {
    Placer placer = {.sheet = self, .next = self->pieces.items};
    for (size_t index = 0; index < self->pieces.count; index++) {
        const Piece *piece = &self->pieces.items[index];
        while (placer.next < piece || placer.next->role == ROLE_COMMENT) {
            placer.next++;
        }
        if (piece == placer.shape.end) {
            placer.next_after_rule = placer.next;
        }
        place(&placer, piece);
    }
    VECTOR_FREE(&placer.brackets);
}
