// The text of a file at one moment. It is immutable and reference-counted, so threads can share it.
#pragma once

#include "grammar-syntax/model/finding.h"
#include "lsp/text/encoding.h"
#include "lsp/text/line_index.h"
#include "lsp/workspace/disk.h"

#include <stdatomic.h>

typedef struct Content {
    atomic_uint references;
    Source source;
    bool is_unreadable;
    Encoding encoding; // How the file was saved, if it was decoded.
    LineIndex lines;   // Built only for a text that is open in an editor.
} Content;

// Takes ownership of the bytes, and copies the path. The caller holds the only reference.
Content *content_new(const char *path, Text *bytes);

// These two also index the lines, for a text that is open in an editor. The second returns a copy
// in which the bytes from `start` to `end` are replaced. For `keeps_returns`, see
// line_index_for_editor().
Content *content_opened(const char *path, Text *bytes, bool keeps_returns);
Content *content_edited(const Content *self, uint32_t start, uint32_t end, const Text *inserted);

// Returns an empty placeholder for a file that could not be read, and adds a finding that says why.
Content *content_unreadable(const char *path, const Failure *failure, Findings *findings);

Content *content_retain(Content *self);
void content_release(Content *self);

// Adds an `encoding` finding if the encoding was guessed or did not fit.
void content_note_encoding(const Content *self, Findings *findings);
