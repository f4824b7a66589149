// A file while it is laid out: for each piece, where it was written and where it goes. The line
// breaks are the author's. Where notations or their users differ, the file's habits decide.
#pragma once

#include "grammar-syntax/edit/pieces.h"

// About a piece and the gap before it.
typedef struct Slot {
    uint32_t written_column, written_gap; // The second counts only within a line.
    uint32_t line, paragraph;
    uint32_t bar_column; // Of an opening bracket that holds bars: where the last is written.
    uint32_t breaks;     // Of lines in the gap.
    bool is_kept;        // The gap stays as it is.
    bool is_joined;      // Its line break has a backslash before it.
    bool is_tall;        // The piece takes several lines.
    bool holds_bars;     // Of a bracket: a line between it and its partner starts with a bar.
    bool is_in_table; // It is in a right side whose items are lined up, and moves only with that.
    bool keeps_indentation, may_use_tabs;

    uint32_t gap_column; // Where the gap starts.
    uint32_t natural;    // Its column without any alignment,
    uint32_t aligned;    // the least that an alignment asks for,
    uint32_t column;     // and the outcome.
    uint32_t shift;      // How far its rule has moved to the left.
} Slot;

typedef struct Habits {
    bool pads_colon, pads_terminator;
    bool pads_bracket[128]; // By the last character of the opening one.
    bool uses_tabs;
    bool stacks_on_bars; // A first alternative that starts a line stands above the bars.
    bool puts_terminator_at_margin;
    uint32_t defines_indent; // Where a line starts with the sign that defines.
    // Where the right side starts on a new line: that of its bars, or without any its own.
    uint32_t bar_indent, body_indent;
    uint32_t fixed_bar_indent; // Where it does not; or 0 for bars under the sign.
    uint32_t flush_column;     // That of the sign, if names are flush right against it; or 0.
} Habits;

typedef struct Sheet {
    Pieces pieces;
    Slot *slots; // One for each piece, and one for the end of the file.
    Habits habits;
    // A second try: pieces that touch stay so, others stay apart, and rules beside a broken one
    // keep their margin.
    bool is_careful;
    bool keeps_margin; // It tells where a broken rule ends.
    const char *line_break;
} Sheet;

// How a sound rule is spread over its lines.
typedef struct Shape {
    const Piece *first, *defines, *end;
    const Piece *body;        // The first piece after the sign that is no comment, or NULL.
    const Piece *leading_bar; // The first outermost bar that starts a line, or NULL.
    bool hangs;               // The right side starts on a new line.
    bool has_tall_code;
} Shape;

Sheet sheet_new(const Model *model, bool is_careful);
void sheet_free(Sheet *self);

static inline Slot *sheet_slot(const Sheet *self, const Piece *piece) {
    return &self->slots[piece - self->pieces.items];
}

static inline bool starts_line(const Sheet *self, const Piece *piece) {
    return piece == self->pieces.items || sheet_slot(self, piece)->breaks > 0;
}

// How far the author has indented the line that a piece starts; 0 if it was written after another.
static inline uint32_t written_indent(const Sheet *self, const Piece *piece) {
    bool is_first = source_starts_line(self->pieces.source, piece->start);
    return is_first ? sheet_slot(self, piece)->written_column : 0;
}

static inline bool starts_rule(const Piece *piece) {
    return piece->role == ROLE_HEAD && piece->start == piece->rule->span.start;
}

Shape sheet_shape(const Sheet *self, const Piece *first);
// Finds what the author has lined up in tables, and keeps their gaps.
void sheet_keep_tables(Sheet *self);

Habits sheet_habits(const Sheet *self);

// The spaces between a piece and the one before on its line. `opener` is the innermost bracket
// around the gap, or NULL.
uint32_t sheet_spacing(const Sheet *self, const Piece *piece, const Piece *opener);

// Gives each piece its column, under the alignments so far.
void sheet_place(Sheet *self);

// Finds the alignments, and places all.
void sheet_arrange(Sheet *self);

// Adds the new gap before the piece with this index.
void sheet_add_gap(const Sheet *self, size_t index, Text *out);

// The most frequent number, and the least of those on a tie; `usual` if there are none. It tells
// how often that comes in `count`, and frees the votes.
uint32_t most_frequent(Numbers *votes, uint32_t usual, size_t *count);
