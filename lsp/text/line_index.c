#include "lsp/text/line_index.h"

#include <assert.h>
#include <string.h>

#include "engine/support/utf8.h"
#include "grammar-syntax/model/source_text.h"

enum {
    CHECKPOINT_SPACING = 256,
};

// Returns the checkpoint after the next character or line end.
static inline LineCheckpoint step(const LineIndex *self, LineCheckpoint checkpoint) {
    assert(checkpoint.offset < self->length);
    char byte = self->text[checkpoint.offset];
    size_t next = checkpoint.offset + 1;
    if (self->keeps_returns ? byte == '\n' : is_line_break(byte)) {
        next += byte == '\r' && next < self->length && self->text[next] == '\n';
        return (LineCheckpoint){.offset = next, .line = checkpoint.line + 1};
    }
    if ((unsigned char)byte >= 0x80) {
        next = checkpoint.offset;
        utf8_next(self->text, self->length, &next);
    }
    uint32_t size = next - checkpoint.offset;
    checkpoint.offset = next;
    checkpoint.columns[UNITS_UTF8] += size;
    checkpoint.columns[UNITS_UTF16] += size == UTF8_LONGEST ? 2 : 1;
    checkpoint.columns[UNITS_CODE_POINTS]++;
    return checkpoint;
}

// Goes over printable ASCII, in which every byte is one column, but not beyond `end`.
static inline LineCheckpoint skip_printable(const LineIndex *self, LineCheckpoint checkpoint,
                                            uint32_t end) {
    uint32_t at = checkpoint.offset;
    while (at < end && (signed char)self->text[at] >= ' ') {
        at++;
    }
    for (Units units = 0; units < UNITS_COUNT; units++) {
        checkpoint.columns[units] += at - checkpoint.offset;
    }
    checkpoint.offset = at;
    return checkpoint;
}

// Scans from the last checkpoint to `end`, adding checkpoints on the way, and returns the place
// that it reached.
static LineCheckpoint extend(LineIndex *self, uint32_t end) {
    LineCheckpoint checkpoint = VECTOR_LAST(&self->checkpoints);
    uint32_t due = checkpoint.offset + CHECKPOINT_SPACING;
    while (checkpoint.offset < end) {
        if (checkpoint.offset >= due) {
            VECTOR_PUSH(&self->checkpoints, checkpoint);
            due = checkpoint.offset + CHECKPOINT_SPACING;
        }
        checkpoint = skip_printable(self, step(self, checkpoint), MIN(due, end));
    }
    return checkpoint;
}

LineIndex line_index_new(const char *text, uint32_t length) {
    return line_index_for_editor(text, length, false);
}

LineIndex line_index_for_editor(const char *text, uint32_t length, bool keeps_returns) {
    LineIndex self = {.text = text, .length = length};
    self.keeps_returns =
        keeps_returns && (memchr(text, '\n', length) || !memchr(text, '\r', length));
    VECTOR_PUSH(&self.checkpoints, (LineCheckpoint){0});
    extend(&self, length);
    return self;
}

// Shifts a checkpoint that follows an edit, given that the earlier checkpoint `from` has moved to
// `to`. Its columns change only if it is on the same line as `from`.
static LineCheckpoint moved(LineCheckpoint checkpoint, LineCheckpoint from, LineCheckpoint to) {
    for (Units units = 0; checkpoint.line == from.line && units < UNITS_COUNT; units++) {
        checkpoint.columns[units] += to.columns[units] - from.columns[units];
    }
    checkpoint.offset += to.offset - from.offset;
    checkpoint.line += to.line - from.line;
    return checkpoint;
}

// Keeps the checkpoints before the edit, scans the edited part again, and shifts the checkpoints
// after it. An edit can join or split a character or a CRLF at either end, so checkpoints within a
// few bytes of it are dropped.
LineIndex line_index_edited(const LineIndex *self, const char *text, uint32_t length,
                            EarleyEdit edit) {
    assert(edit.start <= edit.old_end && edit.old_end <= self->length && edit.new_end <= length);
    LineIndex edited = {.text = text, .length = length, .keeps_returns = self->keeps_returns};
    const LineCheckpoint *checkpoint = self->checkpoints.items;
    const LineCheckpoint *end = checkpoint + self->checkpoints.count;
    VECTOR_RESERVE(&edited.checkpoints, self->checkpoints.count);
    do {
        VECTOR_PUSH(&edited.checkpoints, *checkpoint++);
    } while (checkpoint < end && checkpoint->offset + UTF8_LONGEST <= edit.start);
    while (checkpoint < end && checkpoint->offset < edit.old_end + UTF8_LONGEST) {
        checkpoint++;
    }
    if (checkpoint == end) {
        extend(&edited, length);
        return edited;
    }
    LineCheckpoint from = *checkpoint;
    LineCheckpoint to = extend(&edited, from.offset - edit.old_end + edit.new_end);
    for (; checkpoint < end; checkpoint++) {
        VECTOR_PUSH(&edited.checkpoints, moved(*checkpoint, from, to));
    }
    return edited;
}

void line_index_free(LineIndex *self) {
    VECTOR_FREE(&self->checkpoints);
}

// A look-up gives either an offset or a position, and sets the other to its maximum.
typedef struct LookupTarget {
    uint32_t offset;
    Position position;
    Units units;
} LookupTarget;

static bool is_past(const LineCheckpoint *checkpoint, const LookupTarget *target) {
    return checkpoint->offset > target->offset || checkpoint->line > target->position.line ||
           (checkpoint->line == target->position.line &&
            checkpoint->columns[target->units] > target->position.column);
}

// Goes on from a checkpoint to the last place between characters that is not past the target.
static inline LineCheckpoint walk(const LineIndex *self, LineCheckpoint checkpoint,
                                  const LookupTarget *target) {
    while (checkpoint.offset < MIN(self->length, target->offset)) {
        LineCheckpoint next = step(self, checkpoint);
        if (is_past(&next, target)) {
            break;
        }
        checkpoint = next;
    }
    return checkpoint;
}

static LineCheckpoint find(const LineIndex *self, const LookupTarget *target) {
    assert(self->checkpoints.count > 0);
    size_t low = 0;
    size_t high = self->checkpoints.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(is_past(&self->checkpoints.items[middle], target) ? &high : &low) = middle;
    }
    return walk(self, self->checkpoints.items[low], target);
}

Position line_index_position(const LineIndex *self, uint32_t offset, Units units) {
    LineCheckpoint checkpoint =
        find(self, &(LookupTarget){offset, {UINT32_MAX, UINT32_MAX}, units});
    return (Position){checkpoint.line, checkpoint.columns[units]};
}

Position line_index_seek(const LineIndex *self, LineCheckpoint *cursor, uint32_t offset,
                         Units units) {
    LookupTarget target = {offset, {UINT32_MAX, UINT32_MAX}, units};
    bool is_near = cursor->offset <= offset && offset - cursor->offset < CHECKPOINT_SPACING / 2;
    *cursor = is_near ? walk(self, *cursor, &target) : find(self, &target);
    return (Position){cursor->line, cursor->columns[units]};
}

uint32_t line_index_offset(const LineIndex *self, Position position, Units units) {
    return find(self, &(LookupTarget){UINT32_MAX, position, units}).offset;
}
