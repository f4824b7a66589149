// Applies the directives in a file's comments, and then the settings that stand for directives.
// Of an imported file, only `@token` and `@allow` count.
#pragma once

#include "grammar-syntax/read/reader.h"

// `@token` comes before the rules, since it changes what a name in them means.
void apply_token_directives(Reader *reader);

// The others come after them, since they name rules.
void apply_other_directives(Reader *reader);
