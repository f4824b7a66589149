// Many small allocations that end together. A zeroed Arena is ready to use.
#pragma once

#include "engine/support/printf.h"

#include <stdarg.h>
#include <stddef.h>

typedef struct ArenaBlock ArenaBlock;

typedef struct Arena {
    ArenaBlock *newest;
    size_t size; // Bytes taken from the system.
} Arena;

// Zeroed room for `count` things of `size` bytes, aligned for pointers and doubles.
__attribute__((returns_nonnull)) void *arena_allocate(Arena *self, size_t count, size_t size);
__attribute__((returns_nonnull)) void *arena_copy(Arena *self, const void *things, size_t count,
                                                  size_t size);

// These give strings that end in NUL.
__attribute__((returns_nonnull)) char *arena_text(Arena *self, const char *text, size_t length);
__attribute__((returns_nonnull)) char *arena_string(Arena *self, const char *string);
__attribute__((format(PRINTF, 2, 3))) char *arena_format(Arena *self, const char *format, ...);
__attribute__((format(PRINTF, 2, 0))) char *arena_format_list(Arena *self, const char *format,
                                                              va_list arguments);

// Releases everything, and leaves the arena ready to use.
void arena_free(Arena *self);

#define ARENA_NEW(arena, Type) ((Type *)arena_allocate(arena, 1, sizeof(Type)))

// A copy of a vector's items.
#define ARENA_ITEMS(arena, vector)                                                                 \
    arena_copy(arena, (vector)->items, (vector)->count, sizeof *(vector)->items)
