#include "grammar-syntax/model/source_edit.h"

#include "engine/support/utf8.h"
#include "engine/support/vector.h"

#include <assert.h>
#include <string.h>

enum {
    COMPARED_AT_ONCE = 4096,
};

static bool splits_character(const Source *source, size_t offset) {
    return offset < source->length && utf8_is_continuation(source->text[offset]);
}

// Measures the common prefix and then the common suffix, comparing blocks of 4096, 64 and 1 bytes.
// From `a + b` to `a * (c) + b`, the prefix is `a ` and the suffix `+ b`, so the edit inserts `*
// (c) `.
EarleyEdit edit_between(const Source *old, const Source *new) {
    size_t shorter = MIN(old->length, new->length);
    size_t head = 0;
    size_t tail = 0;
    for (size_t step = COMPARED_AT_ONCE; step > 0; step /= 64) {
        while (head + step <= shorter && memcmp(old->text + head, new->text + head, step) == 0) {
            head += step;
        }
    }
    while (head > 0 && (splits_character(old, head) || splits_character(new, head))) {
        head--;
    }
    const char *old_end = old->text + old->length;
    const char *new_end = new->text + new->length;
    for (size_t step = COMPARED_AT_ONCE; step > 0; step /= 64) {
        while (head + tail + step <= shorter &&
               memcmp(old_end - tail - step, new_end - tail - step, step) == 0) {
            tail += step;
        }
    }
    while (tail > 0 && utf8_is_continuation(*(new_end - tail))) {
        tail--;
    }
    assert(head + tail <= shorter);
    return (EarleyEdit){head, old->length - tail, new->length - tail};
}
