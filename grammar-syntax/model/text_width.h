// How much room a text takes in a font of fixed width.
#pragma once

#include <stddef.h>
#include <stdint.h>

enum {
    TAB_CELLS = 8,
};

// A wide character takes two cells, a combining one none, and any other one. Unlike wcwidth(), this
// gives the same answer on every system and in every locale.
uint32_t character_cells(uint32_t code_point);

// The column that a text ends in, counting from 0.
uint32_t column_after(uint32_t column, const char *text, size_t length);
