// The syntax of files that were imported before. A keystroke changes one file, and parsing the
// others again would take most of the time. Threads may share a shelf: whoever takes a file has it
// alone until it is put back, and anyone else parses it anew.
#pragma once

#include "grammar-syntax/read/syntax.h"

typedef struct Shelf Shelf;

typedef struct ShelvedFile {
    Syntax syntax;
    Text text;
    uint32_t slot;
} ShelvedFile;

Shelf *shelf_new(void);
void shelf_free(Shelf *self);

// Gives what syntax_parse() would.
ShelvedFile *shelf_take(Shelf *self, const MetaGrammar *meta, const Source *source,
                        const Limits *limits);
void shelf_put_back(Shelf *self, ShelvedFile *file);

// The library owns it.
Shelf *library_shelf(Library *self);
