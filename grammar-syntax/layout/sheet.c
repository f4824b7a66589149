// Reads a file's gaps into slots, and writes slots as gaps.
#include "grammar-syntax/layout/sheet.h"

#include "grammar-syntax/cells.h"
#include "grammar-syntax/edit/edits.h"

enum {
    MOST_BREAKS = 2, // So at most one line in a row is empty.
};

// A gap may hold more than white space: a backslash that joins lines, or text that is ignored.
static void read_gap(Slot *slot, Span gap) {
    slot->breaks = span_line_breaks(gap);
    size_t others = 0;
    for (uint32_t at = gap.start; at < gap.end; at++) {
        others += !is_blank(gap.source->text[at]) && !is_line_break(gap.source->text[at]);
    }
    slot->is_joined = others == 1 && slot->breaks == 1 && span_starts_with(span_trim(gap), "\\");
    slot->is_kept = others > 0 && !slot->is_joined;
}

static void read_slots(Sheet *self) {
    const Pieces *pieces = &self->pieces;
    uint32_t column = 0;
    uint32_t line = 0;
    uint32_t paragraph = 0;
    for (const Piece *piece = pieces->items; piece <= pieces->items + pieces->count; piece++) {
        Slot *slot = sheet_slot(self, piece);
        Span gap = pieces_gap(pieces, piece);
        Span span = piece_span(pieces, piece);
        read_gap(slot, gap);
        slot->written_column = column_after(column, span_text(gap), span_length(gap));
        slot->written_gap = slot->breaks > 0 ? 0 : slot->written_column - column;
        column = column_after(slot->written_column, span_text(span), span_length(span));
        uint32_t height = span_line_breaks(span);
        slot->is_tall = height > 0;
        slot->line = line + slot->breaks;
        line = slot->line + height;
        slot->paragraph = paragraph += slot->breaks > 1;

        const Piece *before = piece > pieces->items ? piece - 1 : NULL;
        slot->is_kept |= piece->role == ROLE_BROKEN || piece_is(before, ROLE_BROKEN);
        self->keeps_margin |= piece->role == ROLE_BROKEN &&
                              (self->is_careful || pieces->dialect->layout == LAYOUT_INDENTED);
        bool follows_statement = before && (before->rule || span_is(piece_span(pieces, before),
                                                                    pieces->dialect->section_mark));
        if (!slot->is_kept && slot->breaks == 0 && starts_rule(piece) && follows_statement) {
            slot->breaks = 1;
        }
    }
}

static void note_leading_bars(Sheet *self) {
    VECTOR(Slot *) openers = {0};
    for (size_t index = 0; index < self->pieces.count; index++) {
        Role role = self->pieces.items[index].role;
        Slot *slot = &self->slots[index];
        if (role == ROLE_OPEN) {
            VECTOR_PUSH(&openers, slot);
        } else if (role == ROLE_CLOSE && openers.count > 0) {
            slot->holds_bars = VECTOR_POP(&openers)->holds_bars;
        } else if (role == ROLE_BAR && openers.count > 0 && slot->breaks > 0) {
            VECTOR_LAST(&openers)->holds_bars = true;
            VECTOR_LAST(&openers)->bar_column = slot->written_column;
        }
    }
    VECTOR_FREE(&openers);
}

// The file ends in one line break, unless it ends in code, which has its own.
static void end_file(Sheet *self) {
    size_t count = self->pieces.count;
    Slot *end = &self->slots[count];
    end->is_kept |= count == 0 || end->is_joined ||
                    is_line_break(self->pieces.source->text[self->pieces.items[count - 1].end - 1]);
    end->breaks = 1;
}

Sheet sheet_new(const Model *model, bool is_careful) {
    Sheet self = {.pieces = pieces_new(model), .is_careful = is_careful};
    self.slots = allocate(self.pieces.count + 1, sizeof *self.slots);
    read_slots(&self);
    note_leading_bars(&self);
    sheet_keep_tables(&self);
    end_file(&self);
    self.habits = sheet_habits(&self);
    self.line_break = source_line_break(self.pieces.source);
    return self;
}

void sheet_free(Sheet *self) {
    pieces_free(&self->pieces);
    free(self->slots);
}

Shape sheet_shape(const Sheet *self, const Piece *first) {
    Shape shape = {.first = first};
    const Piece *piece = first;
    for (; piece->rule == first->rule; piece++) {
        bool is_outer_bar = piece->role == ROLE_BAR && piece->depth == 0;
        if (!shape.leading_bar && is_outer_bar && starts_line(self, piece)) {
            shape.leading_bar = piece;
        }
        shape.defines = piece->role == ROLE_DEFINES ? piece : shape.defines;
        shape.has_tall_code |= piece->is_code && sheet_slot(self, piece)->is_tall && shape.defines;
    }
    shape.end = piece;
    shape.body = shape.defines ? pieces_after(&self->pieces, shape.defines) : NULL;
    if (shape.body && shape.body->role != ROLE_TERMINATOR && !starts_line(self, shape.defines)) {
        // An empty first alternative may stand beside the sign, with the next bar under it.
        const Slot *body = sheet_slot(self, shape.body);
        const Slot *defines = sheet_slot(self, shape.defines);
        bool is_after_empty =
            shape.body->role == ROLE_BAR && (body->written_column == defines->written_column ||
                                             !starts_line(self, shape.defines + 1));
        shape.hangs = body->line > defines->line && !is_after_empty;
    }
    return shape;
}

// In the way of the gap's own first line break, since some files mix them.
static void add_line_breaks(const Sheet *self, Span gap, uint32_t count, Text *out) {
    while (gap.start < gap.end && !is_line_break(*span_text(gap))) {
        gap.start++;
    }
    const char *line_break = span_starts_with(gap, "\r\n") ? "\r\n"
                             : span_starts_with(gap, "\r") ? "\r"
                             : span_starts_with(gap, "\n") ? "\n"
                                                           : self->line_break;
    while (count-- > 0) {
        text_add(out, line_break);
    }
}

static void add_blanks(Text *out, uint32_t from, uint32_t to, bool uses_tabs) {
    for (; uses_tabs && from / TAB_CELLS < to / TAB_CELLS; from += TAB_CELLS - from % TAB_CELLS) {
        text_add_byte(out, '\t');
    }
    for (; from < to; from++) {
        text_add_byte(out, ' ');
    }
}

void sheet_add_gap(const Sheet *self, size_t index, Text *out) {
    const Slot *slot = &self->slots[index];
    Span gap = pieces_gap(&self->pieces, &self->pieces.items[index]);
    if (slot->is_kept) {
        text_append(out, span_text(gap), span_length(gap));
        return;
    }
    if (index > 0 && slot->breaks == 0) {
        bool is_tabbed = slot->column > slot->natural || slot->column == slot->aligned;
        add_blanks(out, slot->gap_column, slot->column,
                   is_tabbed && span_has_any_of(gap, "\t") && slot->column % TAB_CELLS == 0);
        return;
    }
    text_add(out, slot->is_joined ? " \\" : "");
    add_line_breaks(self, gap, index > 0 ? MIN(slot->breaks, MOST_BREAKS) : 0, out);
    if (slot->keeps_indentation) {
        gap.start = MAX(gap.start, source_line_start(gap.source, gap.end));
        text_append(out, span_text(gap), span_length(gap));
    } else {
        add_blanks(out, 0, slot->column, slot->may_use_tabs);
    }
}
