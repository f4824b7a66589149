#include "lsp/text/printable.h"

#include "engine/support/utf8.h"
#include "grammar-syntax/model/quote.h"
#include "grammar-syntax/model/text_width.h"

#include <assert.h>
#include <string.h>

size_t printable_add_character(Text *out, const char *text, size_t length, size_t *offset) {
    assert(*offset < length);
    size_t start = *offset;
    size_t old_length = out->length;
    uint32_t code_point = utf8_next(text, length, offset);
    quote_plain(out, text + start, *offset - start, SIZE_MAX);
    size_t written = out->length - old_length;
    if (written != *offset - start) {
        return written;
    }
    return character_cells(code_point);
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

size_t character_start(const char *text, size_t offset) {
    for (size_t back = 1; back < UTF8_LONGEST && offset > 0 && utf8_is_continuation(text[offset]);
         back++) {
        offset--;
    }
    return offset;
}
