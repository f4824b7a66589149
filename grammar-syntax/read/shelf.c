#include "grammar-syntax/read/shelf.h"

#include <stdatomic.h>
#include <string.h>

enum {
    SLOT_COUNT = 61,
    LONGEST_KEPT = 1 << 18, // In bytes of text. Its syntax takes some twenty times as much.
};

// A path has one slot, so a file's new text takes the place of its old one.
struct Shelf {
    _Atomic(ShelvedFile *) slots[SLOT_COUNT];
};

Shelf *shelf_new(void) {
    Shelf *self = allocate(1, sizeof *self);
    for (size_t slot = 0; slot < SLOT_COUNT; slot++) {
        atomic_init(&self->slots[slot], NULL);
    }
    return self;
}

static void shelved_file_free(ShelvedFile *self) {
    if (self) {
        syntax_free(&self->syntax);
        text_free(&self->text);
        free(self);
    }
}

void shelf_free(Shelf *self) {
    for (size_t slot = 0; slot < SLOT_COUNT; slot++) {
        shelved_file_free(atomic_load(&self->slots[slot]));
    }
    free(self);
}

ShelvedFile *shelf_take(Shelf *self, const MetaGrammar *meta, const Source *source,
                        const Limits *limits) {
    uint32_t slot = 0;
    for (const char *at = source->path; *at; at++) {
        slot = (slot * UINT8_MAX + (unsigned char)*at) % SLOT_COUNT;
    }
    ShelvedFile *file = atomic_exchange(&self->slots[slot], NULL);
    if (file && file->syntax.meta == meta && file->text.length == source->length &&
        memcmp(text_string(&file->text), source->text, source->length) == 0) {
        return file;
    }
    shelved_file_free(file);
    file = allocate(1, sizeof *file);
    file->syntax = syntax_parse(meta, source, limits);
    file->slot = slot;
    text_append(&file->text, source->text, source->length);
    return file;
}

void shelf_put_back(Shelf *self, ShelvedFile *file) {
    bool is_kept = file->syntax.status <= EARLEY_REJECTED && file->text.length <= LONGEST_KEPT;
    shelved_file_free(is_kept ? atomic_exchange(&self->slots[file->slot], file) : file);
}
