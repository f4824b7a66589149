// A copy of a text from which some parts are left out, with the way back to the whole text.
#pragma once

#include "engine/support/text.h"
#include "engine/support/vector.h"
#include "grammar-syntax/model/source.h"

// A part of the whole text that the copy has.
typedef struct Passage {
    uint32_t start, end; // In the copy.
    uint32_t shift;      // What to add to get an offset in the whole text.
} Passage;

typedef struct Abridgement {
    const Source *whole;
    Text text;
    VECTOR(Passage) passages; // The place where one ends and the next starts is called a seam.
} Abridgement;

// Appends a part of the whole text.
static inline void abridgement_add(Abridgement *self, uint32_t start, uint32_t end) {
    uint32_t length = self->text.length;
    VECTOR_PUSH(&self->passages, (Passage){length, length + end - start, start - length});
    text_append(&self->text, self->whole->text + start, end - start);
}

// Turns an offset in the copy into one in the whole text.
static inline uint32_t abridgement_whole_offset(const Abridgement *self, uint32_t offset) {
    size_t passage = VECTOR_COUNT_BELOW(&self->passages, start, offset + 1) - 1;
    return offset + self->passages.items[passage].shift;
}

static inline void abridgement_free(Abridgement *self) {
    text_free(&self->text);
    VECTOR_FREE(&self->passages);
}
