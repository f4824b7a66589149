// A fixture that also holds the answer: the ranges that a request must give stand between « and ».
#pragma once

#include "lsp/harness/editor.h"

typedef struct Marks {
    Editor editor;
    const char *files;
    const char *name; // Of the file that has the caret. It is the only one that is open.
    VECTOR(const char *) uris;
    VECTOR(const cJSON *) ranges;
} Marks;

// The fixture's folder is the workspace's.
Marks marks_new(const char *files, const char *capabilities);

// The whole response to a request at the caret; see editor_ask_with().
const cJSON *marks_ask(Marks *self, const char *method, const char *members);

// Adds the `range` of each item of a list. It is in the item's own `uri`, or else in this one.
void marks_add(Marks *self, const cJSON *items, const char *uri);

// Checks that just the marked ranges were added.
void marks_check_and_free(Marks *self);
