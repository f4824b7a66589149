// Generates grammars that are extreme in one way, at any size: wide, deep, long, or with very many
// conflicts or readings. Each comes with a sample that it accepts.
#pragma once

#include "engine/support/arena.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct ExtremeGrammar {
    const char *name;  // Of its shape, such as "wide choice".
    const char *path;  // Of the grammar. Its sample is `g.sample`.
    const char *files; // For a fixture. A caret is in the start rule's name, and one in the sample.
    bool is_ambiguous; // In every notation, even one that ranks operators by their order.
} ExtremeGrammar;

extern const size_t EXTREME_SHAPE_COUNT, EXTREME_NOTATION_COUNT;

// Gives false if the shape cannot be written in this notation.
bool extreme_grammar_write(ExtremeGrammar *self, Arena *arena, size_t shape, size_t notation,
                           uint32_t size);
