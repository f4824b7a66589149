#include "grammar-syntax/read/pages.h"

#include "engine/support/ascii.h"
#include "grammar-syntax/model/source_text.h"
#include "grammar-syntax/read/escapes.h"

#include <assert.h>
#include <string.h>

// `RFC 5234     ABNF     January 2008`
static bool is_header(Span line) {
    uint32_t number;
    bool has_name = take_string(&line, "Internet-Draft") ||
                    (take_string(&line, "RFC ") && take_number(&line, 10, &number) > 0);
    return has_name && span_starts_with(line, "  ") && span_length(span_trim(line)) > 0 &&
           !span_has_any_of(line, "=|\"'");
}

// `Crocker & Overell     Standards Track     [Page 7]`
static bool is_footer(Span line) {
    static const char PAGE[] = "  [Page ";
    if (span_length(line) == 0 || line.source->text[line.end - 1] != ']') {
        return false;
    }
    uint32_t digits = line.end - 1;
    while (digits > line.start && ascii_is_digit(line.source->text[digits - 1])) {
        digits--;
    }
    return digits - line.start > strlen(PAGE) && digits < line.end - 1 &&
           source_has_at(line.source, digits - strlen(PAGE), PAGE) &&
           ascii_is_upper(*span_text(line)) && !span_has_any_of(line, "=:|\"");
}

uint32_t page_line_end(const Source *source, uint32_t offset) {
    const char *text = source->text;
    if ((offset > 0 && !is_one_of(text[offset - 1], "\n\r\f")) || !ascii_is_upper(text[offset])) {
        return offset;
    }
    Span line = span_trim((Span){source, offset, source_line_end(source, offset)});
    if (!is_footer(line)) {
        return is_header(line) ? line.end : offset;
    }
    uint32_t next = line.end;
    while (next < source->length && is_one_of(text[next], " \t\r\n")) {
        next++;
    }
    return source_has_at(source, next, "\f") ? next + 1 : line.end;
}

static bool has_text(const Source *source, const char *text) {
    const char *end = source->text + source->length;
    for (const char *at = source->text; (at = memchr(at, text[0], end - at)); at++) {
        if (source_has_at(source, at - source->text, text)) {
            return true;
        }
    }
    return false;
}

Source source_without_page_lines(const Source *source, Text *room) {
    assert(room->length == 0);
    Source plain = *source;
    // This is much quicker than a look at each line, and hardly any file gets past it.
    if (!has_text(source, "[Page ") && !has_text(source, "RFC ") && !has_text(source, "-Draft")) {
        return plain;
    }
    for (uint32_t line = 0; line < source->length; line = source_line_end(source, line) + 1) {
        uint32_t start = line + (source->text[line] == '\f' && line + 1 < source->length);
        uint32_t end = page_line_end(source, start);
        if (end > start && room->length == 0) {
            text_append(room, source->text, source->length);
            plain.text = room->bytes;
        }
        for (uint32_t at = start; at < end; at++) {
            room->bytes[at] = is_line_break(room->bytes[at]) ? room->bytes[at] : (char)' ';
        }
    }
    return plain;
}
