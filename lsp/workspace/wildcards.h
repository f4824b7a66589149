// Matches the name of a file against a pattern as POSIX's fnmatch() does, but in UTF-8 whatever the
// locale, and on every system.
//
// A pattern has `*`, `?`, sets such as `[a-z]`, `[!_]` and `[[:digit:]]`, and `\` before a
// character that stands for itself. The dot that starts a hidden name matches no wildcard.
#pragma once

#include "lsp/workspace/path.h"

// In the style of Windows, the letters of ASCII match in either case.
bool wildcards_match(PathStyle style, const char *pattern, const char *name);
