// A growing string, which may hold NUL. A zeroed Text is empty.
#pragma once

#include "engine/support/printf.h"

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Text {
    char *bytes; // Followed by NUL; NULL until something is added.
    size_t length, capacity;
} Text;

void text_append(Text *self, const char *bytes, size_t length);
void text_add(Text *self, const char *string);
void text_add_byte(Text *self, char byte);
void text_add_spaces(Text *self, size_t count);
void text_add_number(Text *self, uint32_t number);
void text_add_code_point(Text *self, uint32_t code_point);
__attribute__((format(PRINTF, 2, 3))) void text_format(Text *self, const char *format, ...);
__attribute__((format(PRINTF, 2, 0))) void text_format_list(Text *self, const char *format,
                                                            va_list arguments);
void text_truncate(Text *self, size_t length);

// The contents; never NULL.
const char *text_string(const Text *self);

// Gives the contents to the caller to free(), and leaves the text empty.
char *text_take(Text *self);
void text_free(Text *self);
