#include "grammar-syntax/read/syntax_cache.h"

#include "grammar-syntax/read/incremental.h"

#include <stdatomic.h>
#include <string.h>

enum {
    MOST_FILES = 64,
    MOST_BYTES = 96 << 20, // A syntax takes up to some thirty times as much as its text.
};

typedef VECTOR(CachedSyntax *) CachedSyntaxes;

struct SyntaxCache {
    atomic_flag is_locked; // The lock is never held during a parse, so a thread spins to get it.
    CachedSyntaxes files;  // One for a path and a dialect. The one that was used last is last.
    size_t size;           // Their bytes.
};

SyntaxCache *syntax_cache_new(void) {
    SyntaxCache *self = allocate(1, sizeof *self);
    atomic_flag_clear(&self->is_locked);
    return self;
}

void cached_syntax_release(CachedSyntax *self) {
    if (self && atomic_fetch_sub(&self->references, 1) == 1) {
        syntax_free(&self->syntax);
        text_free(&self->path);
        text_free(&self->text);
        free(self);
    }
}

static void release_all(CachedSyntaxes *files) {
    VECTOR_EACH (file, files) {
        cached_syntax_release(*file);
    }
    VECTOR_FREE(files);
}

void syntax_cache_free(SyntaxCache *self) {
    release_all(&self->files);
    free(self);
}

static void lock(SyntaxCache *self) {
    while (atomic_flag_test_and_set(&self->is_locked)) {
    }
}

static void unlock(SyntaxCache *self) {
    atomic_flag_clear(&self->is_locked);
}

static size_t size_of(const CachedSyntax *file) {
    const Syntax *syntax = &file->syntax;
    return file->text.length + VECTOR_SIZE(&syntax->tree) + VECTOR_SIZE(&syntax->tokens) +
           VECTOR_SIZE(&syntax->statements) + syntax->arena.size;
}

// These three need the lock. The cache's reference goes with an entry that is removed or added.
static CachedSyntax *remove_at(SyntaxCache *self, size_t index) {
    CachedSyntax **place = &self->files.items[index];
    CachedSyntax *file = *place;
    memmove(place, place + 1, (--self->files.count - index) * sizeof(CachedSyntax *));
    self->size -= size_of(file);
    return file;
}

static CachedSyntax *remove_file(SyntaxCache *self, const MetaGrammar *meta, const char *path) {
    for (size_t index = self->files.count; index-- > 0;) {
        const CachedSyntax *file = self->files.items[index];
        if (file->syntax.meta == meta && strcmp(text_string(&file->path), path) == 0) {
            return remove_at(self, index);
        }
    }
    return NULL;
}

static void add_file(SyntaxCache *self, CachedSyntax *file) {
    VECTOR_PUSH(&self->files, file);
    self->size += size_of(file);
}

// Gives the entry of a path, for the caller to release, or NULL.
static CachedSyntax *find(SyntaxCache *self, const MetaGrammar *meta, const char *path) {
    lock(self);
    CachedSyntax *file = remove_file(self, meta, path);
    if (file) {
        atomic_fetch_add(&file->references, 1);
        add_file(self, file);
    }
    unlock(self);
    return file;
}

// Puts an entry in the place of its file's earlier one, and drops the oldest to make room for it.
static void store(SyntaxCache *self, CachedSyntax *file) {
    CachedSyntaxes dropped = {0};
    atomic_fetch_add(&file->references, 1);
    lock(self);
    VECTOR_PUSH(&dropped, remove_file(self, file->syntax.meta, text_string(&file->path)));
    add_file(self, file);
    while (self->files.count > MOST_FILES || self->size > MOST_BYTES) {
        VECTOR_PUSH(&dropped, remove_at(self, 0));
    }
    unlock(self);
    release_all(&dropped);
}

CachedSyntax *syntax_cache_get(SyntaxCache *self, const MetaGrammar *meta, const Source *source,
                               const ReadRequest *request) {
    CachedSyntax *earlier = find(self, meta, source->path);
    if (earlier && earlier->text.length == source->length &&
        memcmp(text_string(&earlier->text), source->text, source->length) == 0) {
        return earlier;
    }
    CachedSyntax *file = allocate(1, sizeof *file);
    atomic_init(&file->references, 1);
    file->syntax =
        earlier ? syntax_parse_edited(&earlier->syntax, &earlier->text, source, &request->limits)
                : syntax_parse(meta, source, &request->limits);
    cached_syntax_release(earlier);
    if (!request->is_trial && file->syntax.status <= EARLEY_REJECTED &&
        size_of(file) + source->length <= MOST_BYTES) {
        text_add(&file->path, source->path);
        text_append(&file->text, source->text, source->length);
        store(self, file);
    }
    return file; // NOLINT(clang-analyzer-unix.Malloc): the caller's reference keeps it.
}
