#include "grammar-syntax/model/text_width.h"

#include "engine/support/allocate.h"
#include "engine/support/utf8.h"
#include "grammar-syntax/model/width_table.h"

#include <stdlib.h>

static int compare_with_range(const void *key, const void *item) {
    uint32_t code_point = *(const uint32_t *)key;
    const WidthRange *range = item;
    return code_point < range->first ? -1 : code_point > range->last;
}

uint32_t character_cells(uint32_t code_point) {
    if (code_point < WIDTH_RANGES[0].first) {
        return 1;
    }
    const WidthRange *range = bsearch(&code_point, WIDTH_RANGES, COUNT_OF(WIDTH_RANGES),
                                      sizeof *range, compare_with_range);
    return range ? range->cells : 1;
}

uint32_t column_after(uint32_t column, const char *text, size_t length) {
    for (size_t offset = 0; offset < length;) {
        uint32_t character = utf8_next(text, length, &offset);
        if (character == '\n' || character == '\r') {
            column = 0;
        } else if (character == '\t') {
            column += TAB_CELLS - column % TAB_CELLS;
        } else {
            column += character_cells(character);
        }
    }
    return column;
}
