// Tells where a name or a number ends, in a text whose own rules for names are not known.
#pragma once

#include "engine/support/ascii.h"

// Whether the byte can be part of a name: a letter, a digit, `_`, or any byte beyond ASCII.
static inline bool is_wordlike(char byte) {
    return ascii_is_alphanumeric(byte) || byte == '_' || (unsigned char)byte > 0x7F;
}
