#include "lsp/workspace/content.h"

#include "engine/support/utf8.h"

#include <assert.h>
#include <string.h>

Content *content_new(const char *path, Text *bytes) {
    Content *self = allocate(1, sizeof *self);
    atomic_init(&self->references, 1);
    self->source.path = copy_text(path, strlen(path));
    self->source.length = bytes->length;
    self->source.text = text_take(bytes);
    return self;
}

Content *content_opened(const char *path, Text *bytes, bool keeps_returns) {
    Content *self = content_new(path, bytes);
    self->lines = line_index_for_editor(self->source.text, self->source.length, keeps_returns);
    return self;
}

Content *content_edited(const Content *self, uint32_t start, uint32_t end, const Text *inserted) {
    assert(start <= end && end <= self->source.length);
    const Source *old = &self->source;
    Text bytes = {.capacity = old->length - (end - start) + inserted->length + 1};
    bytes.bytes = reallocate(NULL, bytes.capacity, 1);
    bytes.bytes[0] = '\0';
    text_append(&bytes, old->text, start);
    text_append(&bytes, inserted->bytes, inserted->length);
    text_append(&bytes, old->text + end, old->length - end);
    Content *edited = content_new(old->path, &bytes);
    edited->lines = line_index_edited(&self->lines, edited->source.text, edited->source.length,
                                      (EarleyEdit){start, end, start + inserted->length});
    return edited;
}

Content *content_unreadable(const char *path, const Failure *failure, Findings *findings) {
    Content *self = content_new(path, &(Text){0});
    self->is_unreadable = true;
    findings_add(findings, failure->is_limit ? CODE_LIMIT_EXCEEDED : CODE_MISSING_IMPORT,
                 (Span){&self->source, 0, 0}, "cannot read the file: %s", failure->reason);
    return self;
}

Content *content_retain(Content *self) {
    atomic_fetch_add(&self->references, 1);
    return self;
}

void content_release(Content *self) {
    if (!self || atomic_fetch_sub(&self->references, 1) > 1) {
        return;
    }
    line_index_free(&self->lines);
    free((char *)self->source.path);
    free((char *)self->source.text);
    free(self);
}

void content_note_encoding(const Content *self, Findings *findings) {
    const Encoding *encoding = &self->encoding;
    const char *name = charset_name(encoding->charset);
    size_t end = encoding->evidence;
    if (end < self->source.length) {
        utf8_next(self->source.text, self->source.length, &end);
    }
    Span span = {&self->source, encoding->evidence, end};
    if (encoding->is_damaged) {
        findings_add(findings, CODE_ENCODING, span,
                     "the file has bytes that are not valid %s, the first of them here", name)
            ->severity = SEVERITY_WARNING;
    } else if (encoding->is_guessed) {
        findings_add(findings, CODE_ENCODING, span,
                     "the file is not UTF-8, and was read as %s%s; save it as UTF-8 to be sure",
                     name, encoding->charset == CHARSET_WINDOWS_1252 ? " (Latin-1)" : "");
    }
}
