// Detects a file's notation and dialect. A notation that the user names comes first, and then the
// file's extension. Where that leaves a choice, the file is parsed with each candidate, and the one
// that reads it best is taken.
#pragma once

#include "grammar-syntax/read/syntax_cache.h"

// Parses the file in its dialect. The caller releases the result, which is NULL if the file is not
// a grammar.
CachedSyntax *detect_and_parse(Library *library, const ReadRequest *request);
