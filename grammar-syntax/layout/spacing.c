// The space between two pieces on one line.
#include "grammar-syntax/layout/sheet.h"

static bool has_text(const Sheet *self, const Piece *piece, const char *text) {
    return span_is(piece_span(&self->pieces, piece), text);
}

static bool is_padded(const Sheet *self, const Piece *opener) {
    char bracket = self->pieces.source->text[opener->end - 1];
    return opener->starts_item &&
           (self->habits.pads_bracket[bracket & 127] || sheet_slot(self, opener)->holds_bars);
}

// Whether a space goes between two pieces of a right side; `was_apart` where it is all one.
static bool is_apart_in_body(const Sheet *self, const Piece *piece, const Piece *opener,
                             bool was_apart) {
    const Piece *before = piece - 1;
    if (piece->role == ROLE_TERMINATOR) {
        bool ends_bare = before->role == ROLE_DEFINES || before->role == ROLE_BAR;
        return self->habits.pads_terminator || ends_bare;
    }
    if (before->role == ROLE_DEFINES || before->role == ROLE_BAR) {
        return true;
    }
    if (before->role == ROLE_OPEN) {
        return piece->role == ROLE_BAR || (piece->role != ROLE_CLOSE && is_padded(self, before));
    }
    if (piece->role == ROLE_CLOSE) {
        return opener && is_padded(self, opener);
    }
    if (piece->role == ROLE_BAR) {
        return !has_text(self, piece, ";");
    }
    if (piece->role == ROLE_SEPARATOR || piece->role == ROLE_POSTFIX ||
        (before->role == ROLE_POSTFIX && !before->ends_item)) {
        return false;
    }
    // A count of several tokens, such as `4 * x`, reads like arithmetic.
    if (before->role == ROLE_PREFIX) {
        return was_apart && (piece->role == ROLE_PREFIX || before[-1].role == ROLE_PREFIX);
    }
    // Where terminals have no quotes and signs no meaning, some tools take a space as a terminal.
    if (self->pieces.model->conventions->name_open && !self->pieces.dialect->brackets) {
        return was_apart;
    }
    bool starts_tail = piece->role == ROLE_TAIL && before->role != ROLE_TAIL;
    return was_apart || before->role == ROLE_SEPARATOR || starts_tail ||
           (before->role == ROLE_TAIL && has_text(self, before, "->")) ||
           before->role == ROLE_EXCEPT || piece->role == ROLE_EXCEPT ||
           (before->ends_item && piece->starts_item);
}

uint32_t sheet_spacing(const Sheet *self, const Piece *piece, const Piece *opener) {
    uint32_t written = sheet_slot(self, piece)->written_gap;
    bool was_apart = piece[-1].end < piece->start;
    if (piece->role == ROLE_COMMENT) {
        bool ends_line = sheet_slot(self, piece + 1)->breaks > 0;
        return ends_line && written == 2 ? 2 : was_apart || (ends_line && !self->is_careful);
    }
    if (self->is_careful || !piece->rule || piece[-1].rule != piece->rule ||
        piece[-1].role == ROLE_COMMENT) {
        return was_apart;
    }
    if (piece->role == ROLE_HEAD) {
        return was_apart || has_text(self, piece - 1, ",");
    }
    if (piece->role == ROLE_DEFINES) {
        return !has_text(self, piece, ":") || self->habits.pads_colon;
    }
    return is_apart_in_body(self, piece, opener, was_apart);
}
