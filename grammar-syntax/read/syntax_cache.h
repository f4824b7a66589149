// Keeps the last syntax of the files that were read lately. A file that has not changed, as most
// imports have not, is not parsed again. One that has is parsed only around the edit, as
// incremental.h describes. Threads may share a cache, since an entry never changes.
#pragma once

#include "grammar-syntax/read/syntax.h"

typedef struct SyntaxCache SyntaxCache;

typedef struct CachedSyntax {
    Syntax syntax;
    Text path, text;
    _Atomic(size_t) references;
} CachedSyntax;

SyntaxCache *syntax_cache_new(void);
void syntax_cache_free(SyntaxCache *self);

// Gives the syntax that syntax_parse() would, for the caller to release. `request` is the reading
// that needs the file. If that is a trial, the cache keeps the text that it had.
CachedSyntax *syntax_cache_get(SyntaxCache *self, const MetaGrammar *meta, const Source *source,
                               const ReadRequest *request);

// It accepts NULL.
void cached_syntax_release(CachedSyntax *self);

// Gives the cache that the library owns.
SyntaxCache *library_syntax_cache(Library *self);
