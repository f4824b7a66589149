#include "grammar-syntax/model/source_text.h"

#include "grammar-syntax/model/text_width.h"

bool is_one_of(char byte, const char *set) {
    return byte != '\0' && strchr(set, byte);
}

bool span_equals(Span self, Span other) {
    return span_length(self) == span_length(other) &&
           memcmp(span_text(self), span_text(other), span_length(self)) == 0;
}

uint32_t source_line_start(const Source *self, uint32_t offset) {
    while (offset > 0 && !is_line_break(self->text[offset - 1])) {
        offset--;
    }
    return offset;
}

uint32_t source_line_end(const Source *self, uint32_t offset) {
    while (offset < self->length && !is_line_break(self->text[offset])) {
        offset++;
    }
    return offset;
}

uint32_t source_column(const Source *self, uint32_t offset) {
    uint32_t start = source_line_start(self, offset);
    return column_after(0, self->text + start, offset - start);
}

bool source_starts_line(const Source *self, uint32_t offset) {
    static const char NO_BREAK_SPACE[] = "\u00a0";
    while (offset > 0 && !is_line_break(self->text[offset - 1])) {
        if (is_white_space(self->text[offset - 1])) {
            offset--;
        } else if (offset >= 2 && source_has_at(self, offset - 2, NO_BREAK_SPACE)) {
            offset -= 2;
        } else {
            return false;
        }
    }
    return true;
}

uint32_t span_line_breaks(Span self) {
    const char *text = self.source->text;
    uint32_t count = 0;
    for (uint32_t at = self.start; at < self.end; at++) {
        bool ends_pair = text[at] == '\n' && at > self.start && text[at - 1] == '\r';
        count += is_line_break(text[at]) && !ends_pair;
    }
    return count;
}

bool span_has_any_of(Span self, const char *set) {
    for (uint32_t at = self.start; at < self.end; at++) {
        if (is_one_of(self.source->text[at], set)) {
            return true;
        }
    }
    return false;
}

Span span_trim(Span self) {
    while (self.start < self.end && is_blank(self.source->text[self.start])) {
        self.start++;
    }
    while (self.start < self.end && is_blank(self.source->text[self.end - 1])) {
        self.end--;
    }
    return self;
}
