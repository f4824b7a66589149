// Reads another file into the model: one of the user's, or one of a notation's library.
#pragma once

#include "grammar-syntax/read/reader.h"

typedef struct Import {
    Span span;           // Where to report a failure.
    const char *builtin; // A path below notations/, which is tried first; or NULL.
    const char *path;    // From the importing file's folder; or NULL.
    uint32_t scope;      // For the file's names: the importer's own, or a new one.
    void *state;         // For its reader.
    bool is_once;        // A file that has been read, or is being read, is passed over in silence.
} Import;

// Tells whether the file was read, now or with `is_once` before. If not, it has said why.
bool reader_import(Reader *self, const Import *import);

uint32_t reader_new_scope(Reader *self);

// Of the rules from `first_rule` on, takes out those that the `roots` do not lead to.
void reader_drop_unused(Reader *self, size_t first_rule, Symbol *const *roots, size_t root_count);
