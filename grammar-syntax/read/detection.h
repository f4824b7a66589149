// Tells a file's notation and dialect: by the user's word, by its extension, or by trying them.
#pragma once

#include "grammar-syntax/read/syntax.h"

// Parses the file in its dialect. False, with nothing to free, if it is no grammar.
bool detect_and_parse(Library *library, const ReadRequest *request, Syntax *syntax);
