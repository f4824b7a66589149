// PRINTF names the formats of C's printf() in `__attribute__((format(PRINTF, 2, 3)))`. On Windows,
// GCC takes plain `printf` for Microsoft's old function, which has no `%zu`.
#pragma once

#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF gnu_printf
#else
#define PRINTF printf
#endif
