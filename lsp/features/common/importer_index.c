#include "lsp/features/common/importer_index.h"

#include "engine/support/wordlike.h"

#include <string.h>

// Moves `*word` to the start of the next word before `end`, and gives its length, or 0.
static size_t next_word(const char **word, const char *end) {
    while (*word < end && !is_wordlike(**word)) {
        ++*word;
    }
    size_t length = 0;
    while (*word + length < end && is_wordlike((*word)[length])) {
        length++;
    }
    return length;
}

void importer_index_add(ImporterIndex *self, const char *path, Content *text) {
    if (!text) {
        return;
    }
    uint32_t file = self->paths.count;
    VECTOR_PUSH(&self->paths, path);
    VECTOR_PUSH(&self->texts, text);
    const char *word = text->source.text;
    const char *end = word + text->source.length;
    for (size_t length = 0; (length = next_word(&word, end)) > 0; word += length) {
        uint32_t number = interner_add(&self->words, word, length);
        if (number == self->files_of.count) {
            VECTOR_PUSH(&self->files_of, (Numbers){0});
        }
        Numbers *files = &self->files_of.items[number];
        if (files->count == 0 || VECTOR_LAST(files) != file) {
            VECTOR_PUSH(files, file);
        }
    }
}

void importer_index_free(ImporterIndex *self) {
    VECTOR_EACH (text, &self->texts) {
        content_release(*text);
    }
    VECTOR_EACH (files, &self->files_of) {
        VECTOR_FREE(files);
    }
    VECTOR_FREE(&self->paths);
    VECTOR_FREE(&self->texts);
    VECTOR_FREE(&self->files_of);
    interner_free(&self->words);
}

static bool has_name(const Content *content, const char *name, size_t length) {
    const char *text = content->source.text;
    const char *end = text + content->source.length;
    for (const char *found = text; (found = memchr(found, name[0], end - found)); found++) {
        if (strncmp(found, name, length) == 0 && !is_wordlike(found[length]) &&
            (found == text || !is_wordlike(found[-1]))) {
            return true;
        }
    }
    return false;
}

// A name such as `sql-types` has several words. Only the files with its rarest word are read.
void importer_index_find(ImporterIndex *self, const char *path, Strings *found) {
    const char *name = path_name(path);
    const char *dot = strrchr(name, '.');
    const char *end = dot && dot > name ? dot : name + strlen(name);
    const Numbers *rarest = NULL;
    const char *word = name;
    found->count = 0;
    for (size_t length = 0; (length = next_word(&word, end)) > 0; word += length) {
        uint32_t number = interner_find(&self->words, word, length);
        if (number == TABLE_MISSING) {
            return;
        }
        const Numbers *files = &self->files_of.items[number];
        rarest = !rarest || files->count < rarest->count ? files : rarest;
    }
    for (size_t index = 0; index < (rarest ? rarest->count : self->paths.count); index++) {
        size_t file = rarest ? rarest->items[index] : index;
        self->searched_count++;
        if (has_name(self->texts.items[file], name, end - name)) {
            VECTOR_PUSH(found, self->paths.items[file]);
        }
    }
}
