// What a file does most often, where the users of one notation differ.
#include "grammar-syntax/cells.h"
#include "grammar-syntax/layout/sheet.h"

#include <string.h>

enum {
    USUAL_INDENT = 4,
    USUAL_BAR_INDENT = 2,
    LEAST_VOTES = 3, // Fewer rules in one column may be chance.
};

// A positive balance is a majority in favour.
typedef struct Poll {
    const Sheet *sheet;
    int colon, terminator, bracket[128], tabs, margin_terminator, stacking;
    Numbers defines_indents, bar_indents, body_indents, fixed_bar_indents, flush_columns;
    size_t rules, bars_under_sign;
    Table first_margins; // By the column of a sign: where the first rule with it there starts.
    Table flush_places;  // The columns that rules with different margins have their signs in.
} Poll;

static int compare_numbers(const void *left, const void *right) {
    uint32_t one = *(const uint32_t *)left;
    uint32_t other = *(const uint32_t *)right;
    return (one > other) - (one < other);
}

uint32_t most_frequent(Numbers *votes, uint32_t usual, size_t *count) {
    VECTOR_SORT(votes, compare_numbers);
    *count = 0;
    for (size_t first = 0, end = 0; first < votes->count; first = end) {
        while (end < votes->count && votes->items[end] == votes->items[first]) {
            end++;
        }
        usual = end - first > *count ? votes->items[first] : usual;
        *count = MAX(*count, end - first);
    }
    VECTOR_FREE(votes);
    return usual;
}

// Padding of more than one space is an alignment or an accident, and says nothing.
static int vote_on_gap(const Sheet *sheet, const Piece *piece) {
    uint32_t gap = sheet_slot(sheet, piece)->written_gap;
    if (starts_line(sheet, piece) || piece[-1].role == ROLE_COMMENT || gap > 1) {
        return 0;
    }
    return gap == 1 ? 1 : -1;
}

static void poll_piece(Poll *self, const Piece *piece, uint32_t margin) {
    const Sheet *sheet = self->sheet;
    const Slot *slot = sheet_slot(sheet, piece);
    const char *text = sheet->pieces.source->text;
    if (piece->role == ROLE_DEFINES) {
        // The longest name of an aligned paragraph has a space that says little.
        int vote = vote_on_gap(sheet, piece);
        self->colon += vote < 0 ? 2 * vote : vote;
    } else if (piece->role == ROLE_TERMINATOR && starts_line(sheet, piece)) {
        self->margin_terminator += slot->written_column <= margin ? 1 : -1;
    } else if (piece->role == ROLE_TERMINATOR) {
        self->terminator += vote_on_gap(sheet, piece);
    } else if (piece->role == ROLE_OPEN && piece->starts_item && !slot->holds_bars) {
        self->bracket[text[piece->end - 1] & 127] += vote_on_gap(sheet, piece + 1);
    } else if (piece->role == ROLE_OPEN && slot->holds_bars && starts_line(sheet, piece + 1)) {
        self->stacking += slot[1].written_column == slot->bar_column ? 1 : -1;
    } else if (piece->role == ROLE_CLOSE && !slot->holds_bars) {
        const char *closer = strchr(sheet->pieces.dialect->brackets, text[piece->end - 1]);
        self->bracket[closer[-1] & 127] += vote_on_gap(sheet, piece);
    }
    if (slot->breaks > 0 && slot->written_column > 0 && !piece->is_code) {
        self->tabs += span_has_any_of(pieces_gap(&sheet->pieces, piece), "\t") ? 1 : -1;
    }
}

static void vote_on_indent(const Poll *self, Numbers *votes, const Piece *piece, uint32_t margin,
                           uint32_t least) {
    uint32_t column = sheet_slot(self->sheet, piece)->written_column;
    if (column >= margin + least && column <= margin + 2 * TAB_CELLS) {
        VECTOR_PUSH(votes, column - margin);
    }
}

static void poll_rule(Poll *self, const Shape *shape) {
    const Sheet *sheet = self->sheet;
    uint32_t margin = written_indent(sheet, shape->first);
    const Slot *defines = sheet_slot(sheet, shape->defines);
    self->rules++;
    for (const Piece *piece = shape->first; piece < shape->end; piece++) {
        poll_piece(self, piece, margin);
    }
    if (starts_line(sheet, shape->defines)) {
        vote_on_indent(self, &self->defines_indents, shape->defines, margin, 1);
    } else if (shape->hangs && shape->leading_bar) {
        // Bars may stand at the margin if the first alternative is indented to match.
        bool is_matched = sheet_slot(sheet, shape->body)->written_column == margin + 2 &&
                          sheet->pieces.dialect->layout != LAYOUT_INDENTED;
        self->stacking += sheet_slot(sheet, shape->body)->written_column ==
                                  sheet_slot(sheet, shape->leading_bar)->written_column
                              ? 1
                              : -1;
        vote_on_indent(self, &self->bar_indents, shape->leading_bar, margin, !is_matched);
    } else if (shape->hangs) {
        vote_on_indent(self, &self->body_indents, shape->body, margin, 2);
    } else if (shape->leading_bar) {
        uint32_t column = sheet_slot(sheet, shape->leading_bar)->written_column;
        uint32_t sign_width = shape->defines->end - shape->defines->start;
        bool is_under =
            column >= defines->written_column && column < defines->written_column + sign_width;
        self->bars_under_sign += is_under;
        vote_on_indent(self, &self->fixed_bar_indents, shape->leading_bar, margin, 2);
    }
    if (!starts_line(sheet, shape->defines) && defines->written_gap <= 1) {
        VECTOR_PUSH(&self->flush_columns, defines->written_column);
        uint32_t *first = table_place(&self->first_margins, defines->written_column);
        *first = *first == TABLE_MISSING ? margin : *first;
        if (*first != margin) {
            table_add(&self->flush_places, defines->written_column);
        }
    }
}

Habits sheet_habits(const Sheet *self) {
    Poll poll = {.sheet = self};
    for (size_t index = 0; index < self->pieces.count; index++) {
        const Piece *piece = &self->pieces.items[index];
        Shape shape = starts_rule(piece) ? sheet_shape(self, piece) : (Shape){0};
        if (shape.defines) {
            poll_rule(&poll, &shape);
        }
    }
    Habits habits = {.pads_colon = poll.colon > 0,
                     .pads_terminator = poll.terminator > 0,
                     .uses_tabs = poll.tabs > 0,
                     .stacks_on_bars = poll.stacking > 1,
                     .puts_terminator_at_margin = poll.margin_terminator > 0};
    for (size_t index = 0; index < COUNT_OF(poll.bracket); index++) {
        habits.pads_bracket[index] = poll.bracket[index] > 0;
    }
    size_t count = 0;
    habits.defines_indent = most_frequent(&poll.defines_indents, USUAL_INDENT, &count);
    habits.bar_indent = most_frequent(&poll.bar_indents, USUAL_BAR_INDENT, &count);
    habits.body_indent = most_frequent(&poll.body_indents, USUAL_INDENT, &count);
    uint32_t fixed = most_frequent(&poll.fixed_bar_indents, 0, &count);
    habits.fixed_bar_indent = count >= LEAST_VOTES && count > poll.bars_under_sign ? fixed : 0;
    uint32_t flush = most_frequent(&poll.flush_columns, 0, &count);
    bool may_be_flush = table_get(&poll.flush_places, flush) != TABLE_MISSING &&
                        self->pieces.dialect->layout != LAYOUT_INDENTED;
    habits.flush_column =
        may_be_flush && count >= LEAST_VOTES && count * 2 > poll.rules ? flush : 0;
    table_free(&poll.first_margins);
    table_free(&poll.flush_places);
    return habits;
}
