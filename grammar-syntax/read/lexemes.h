// Lists a file's tokens, and the comments that lie in the ignored text between them.
#pragma once

#include "grammar-syntax/read/reader.h"

// It also reports what a meta-grammar ignores only so that the rule around it can be read.
void find_lexemes(Reader *reader);

// The style of the comment that starts at an offset, or NULL.
const CommentStyle *comment_style_at(const Reader *reader, uint32_t offset);
