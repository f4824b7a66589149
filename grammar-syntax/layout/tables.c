// Tables: declarations, or the items of a rule, that are padded to line up from line to line.
#include "grammar-syntax/layout/sheet.h"

enum {
    FARTHEST_NEIGHBOUR = 2, // In lines.
    LEAST_RULE_ROWS = 3,
};

static uint64_t place_of(const Slot *slot, int lines_away) {
    return table_pair(slot->line + lines_away, slot->written_column);
}

static bool lines_up(const Table *places, const Slot *slot) {
    for (int distance = 1; distance <= FARTHEST_NEIGHBOUR; distance++) {
        if (table_get(places, place_of(slot, -distance)) != TABLE_MISSING ||
            table_get(places, place_of(slot, distance)) != TABLE_MISSING) {
            return true;
        }
    }
    return false;
}

static void keep_declarations(Sheet *self) {
    const Piece *pieces = self->pieces.items;
    Table places = {0};
    Table kept_lines = {0};
    for (size_t index = 0; index < self->pieces.count; index++) {
        if (pieces[index].role == ROLE_OUTSIDE) {
            table_add(&places, place_of(&self->slots[index], 0));
        }
    }
    for (size_t index = 0; index < self->pieces.count; index++) {
        const Slot *slot = &self->slots[index];
        if (pieces[index].role == ROLE_OUTSIDE && slot->written_gap > 1 &&
            lines_up(&places, slot)) {
            table_add(&kept_lines, slot->line);
        }
    }
    for (size_t index = 0; index < self->pieces.count; index++) {
        Slot *slot = &self->slots[index];
        slot->is_kept |= !starts_line(self, &pieces[index]) && !pieces[index].rule &&
                         table_get(&kept_lines, slot->line) != TABLE_MISSING;
    }
    table_free(&places);
    table_free(&kept_lines);
}

// What starts or ends a line is aligned in any case, and makes no table.
static bool is_inner_cell(const Sheet *self, const Piece *piece) {
    bool is_last = piece->role == ROLE_TAIL || piece->role == ROLE_TERMINATOR || piece->is_code ||
                   (piece->role == ROLE_COMMENT && starts_line(self, piece + 1));
    bool is_first = piece[-1].role == ROLE_DEFINES ||
                    (piece[-1].role == ROLE_BAR && starts_line(self, piece - 1));
    return !is_last && !is_first && !starts_line(self, piece);
}

static size_t count_rows(const Sheet *self, Run body, Table *places) {
    table_clear(places);
    RUN_EACH (piece, body) {
        if (is_inner_cell(self, piece)) {
            table_add(places, place_of(sheet_slot(self, piece), 0));
        }
    }
    size_t rows = 0;
    const Slot *counted = NULL;
    RUN_EACH (piece, body) {
        const Slot *slot = sheet_slot(self, piece);
        if (slot->written_gap > 1 && (!counted || counted->line != slot->line) &&
            is_inner_cell(self, piece) && lines_up(places, slot)) {
            counted = slot;
            rows++;
        }
    }
    return rows;
}

void sheet_keep_tables(Sheet *self) {
    keep_declarations(self);
    Table places = {0};
    for (size_t index = 0; index < self->pieces.count; index++) {
        const Piece *first = &self->pieces.items[index];
        Shape shape = starts_rule(first) ? sheet_shape(self, first) : (Shape){0};
        if (!shape.defines) {
            continue;
        }
        Run body = {shape.defines + 1, shape.end};
        if (count_rows(self, body, &places) >= LEAST_RULE_ROWS) {
            RUN_EACH (piece, body) {
                sheet_slot(self, piece)->is_in_table = true;
                sheet_slot(self, piece)->is_kept |= !starts_line(self, piece);
            }
        }
    }
    table_free(&places);
}
