#include "lsp/text/printable.h"

#include "support/utf8.h"

#include <string.h>
#include <wchar.h>

// Controls, line separators, and what changes the direction of the text or cannot be seen.
static bool needs_escape(uint32_t code_point) {
    return code_point < 0x20 || (code_point >= 0x7F && code_point < 0xA0) || code_point == 0x200B ||
           code_point == 0x200E || code_point == 0x200F || code_point == 0xFEFF ||
           (code_point >= 0x2028 && code_point <= 0x202E) ||
           (code_point >= 0x2066 && code_point <= 0x2069);
}

size_t printable_add_character(Text *out, const char *text, size_t length, size_t *offset) {
    size_t start = *offset;
    size_t old_length = out->length;
    uint32_t code_point = utf8_next(text, length, offset);
    if (code_point == '\n' || code_point == '\r' || code_point == '\t') {
        text_add(out, code_point == '\n' ? "\\n" : code_point == '\r' ? "\\r" : "\\t");
    } else if (code_point == UTF8_INVALID || (code_point < 0x80 && needs_escape(code_point))) {
        text_format(out, "\\x%02X", (unsigned char)text[start]);
    } else if (needs_escape(code_point)) {
        text_format(out, "\\u%04X", code_point);
    } else {
        text_append(out, text + start, *offset - start);
        int width = wcwidth((wchar_t)code_point);
        return width < 0 ? 1 : width;
    }
    return out->length - old_length;
}

size_t printable_append(Text *out, const char *text, size_t length) {
    size_t width = 0;
    for (size_t offset = 0; offset < length;) {
        width += printable_add_character(out, text, length, &offset);
    }
    return width;
}

size_t printable_add(Text *out, const char *string) {
    return printable_append(out, string, strlen(string));
}

static void add_escaped(Text *out, const char *text, size_t start, size_t end) {
    while (start < end) {
        if (text[start] == '"' || text[start] == '\\') {
            text_add_byte(out, '\\');
        }
        printable_add_character(out, text, end, &start);
    }
}

void printable_add_quoted(Text *out, const char *text, size_t length, size_t most) {
    size_t rest = 0;
    text_add_byte(out, '"');
    if (length > most) {
        add_escaped(out, text, 0, character_start(text, most / 2));
        text_add(out, "…");
        rest = character_start(text, length - most / 2);
    }
    add_escaped(out, text, rest, length);
    text_add_byte(out, '"');
}

size_t character_start(const char *text, size_t offset) {
    for (size_t back = 1; back < UTF8_LONGEST && offset > 0 && utf8_is_continuation(text[offset]);
         back++) {
        offset--;
    }
    return offset;
}
