// Small questions about a grammar's text. Lines end in LF, CRLF or CR.
#pragma once

#include "grammar-syntax/model/source.h"

#include <stddef.h>
#include <string.h>

static inline bool is_line_break(char byte) {
    return byte == '\n' || byte == '\r';
}

static inline bool is_blank(char byte) {
    return byte == ' ' || byte == '\t';
}

static inline bool is_white_space(char byte) {
    return is_blank(byte) || is_line_break(byte) || byte == '\f' || byte == '\v';
}

// False for NUL, unlike strchr().
bool is_one_of(char byte, const char *set);

// These three are false for a NULL string. They are inline because lowering asks them about nearly
// every token, and most answers need only the first byte.
static inline bool span_starts_with(Span self, const char *string) {
    uint32_t at = self.start;
    while (string && *string && at < self.end && self.source->text[at] == *string) {
        at++;
        string++;
    }
    return string && *string == '\0';
}

static inline bool span_is(Span self, const char *string) {
    return string && strlen(string) == span_length(self) && span_starts_with(self, string);
}

static inline bool source_has_at(const Source *self, uint32_t offset, const char *string) {
    return span_starts_with((Span){self, offset, self->length}, string);
}

// Whether both have the same text.
bool span_equals(Span self, Span other);

uint32_t source_line_start(const Source *self, uint32_t offset);
uint32_t source_line_end(const Source *self, uint32_t offset);

// As column_after() counts it.
uint32_t source_column(const Source *self, uint32_t offset);

// Whether only white space stands before the offset on its line.
bool source_starts_line(const Source *self, uint32_t offset);

uint32_t span_line_breaks(Span self);
bool span_has_any_of(Span self, const char *set);

// Without so many bytes at its start and its end.
static inline Span span_inside(Span self, uint32_t before, uint32_t after) {
    return (Span){self.source, self.start + before, self.end - after};
}

// Without blanks at either end.
Span span_trim(Span self);

// The arguments of "%.*s".
#define SPAN_FORMAT(span) (int)span_length(span), span_text(span)
