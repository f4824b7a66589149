// Turns a run of terminals into text. The scanner reads each word as it is added, and where it
// would run into its neighbour or needs another mode, ignored text goes between them.
#pragma once

#include "engine/explore/vocabulary.h"

typedef enum Spacing {
    SPACING_TIGHT,    // Only where the lexer needs it.
    SPACING_READABLE, // Also between letters and digits.
    SPACING_WIDE,     // Wherever a space is ignored.
} Spacing;

typedef struct WordingStyle {
    Spacing spacing;
    Random *random; // Varies the words that have no text; or NULL for the shortest.
    Modes modes;    // At the start.
} WordingStyle;

// Replaces `text`. Each terminal must have a word. Where nothing reads as it should, it writes the
// likeliest text, so only a parse can tell that the result is right.
void wording_write(Vocabulary *vocabulary, const Words *words, WordingStyle style, Text *text);
