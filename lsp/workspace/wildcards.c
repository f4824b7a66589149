#include "lsp/workspace/wildcards.h"

#include "engine/support/ascii.h"
#include "engine/support/utf8.h"

#include <string.h>

// Each class lists its ranges, as pairs of a first and a last character.
static const struct {
    const char *name, *ranges;
} CLASSES[] = {
    {"[:alnum:]", "09AZaz"},   {"[:alpha:]", "AZaz"},
    {"[:blank:]", "\t\t  "},   {"[:cntrl:]", "\x01\x1F\x7F\x7F"},
    {"[:digit:]", "09"},       {"[:graph:]", "!~"},
    {"[:lower:]", "az"},       {"[:print:]", " ~"},
    {"[:punct:]", "!/:@[`{~"}, {"[:space:]", "\t\r  "},
    {"[:upper:]", "AZ"},       {"[:xdigit:]", "09AFaf"},
};

// Moves past one character. A byte that is not UTF-8 gets a number that no other character has.
static uint32_t take_character(const char **rest) {
    const char *start = *rest;
    size_t length = 0;
    uint32_t character = utf8_next(start, strnlen(start, UTF8_LONGEST), &length);
    *rest += length;
    return character == UTF8_INVALID ? character + (unsigned char)*start : character;
}

static uint32_t take_literal(const char **rest) {
    *rest += (*rest)[0] == '\\' && (*rest)[1];
    return take_character(rest);
}

static bool is_in_range(PathStyle style, uint32_t character, uint32_t first, uint32_t last) {
    bool has_other_case = style == PATHS_WINDOWS && ascii_is_letter(character);
    uint32_t other = has_other_case ? character ^ ('a' - 'A') : character;
    return (first <= character && character <= last) || (first <= other && other <= last);
}

// Moves past one member of a set, and tells whether it has the character.
static bool take_member(PathStyle style, const char **rest, uint32_t character) {
    for (size_t index = 0; index < COUNT_OF(CLASSES); index++) {
        size_t length = strlen(CLASSES[index].name);
        if (strncmp(*rest, CLASSES[index].name, length) == 0) {
            *rest += length;
            const char *pair = CLASSES[index].ranges;
            while (*pair && !is_in_range(style, character, pair[0], pair[1])) {
                pair += 2;
            }
            return *pair != '\0';
        }
    }
    uint32_t first = take_literal(rest);
    uint32_t last = first;
    if ((*rest)[0] == '-' && (*rest)[1] && (*rest)[1] != ']') {
        ++*rest;
        last = take_literal(rest);
    }
    return is_in_range(style, character, first, last);
}

// Moves past the part of a pattern that stands for one character, and tells whether it matches.
static bool take_single(PathStyle style, const char **rest, uint32_t character) {
    if (**rest == '?') {
        ++*rest;
        return true;
    }
    if (**rest == '[') {
        bool is_negated = (*rest)[1] == '!' || (*rest)[1] == '^';
        const char *members = *rest + 1 + is_negated;
        const char *next = members;
        bool is_member = false;
        // A `]` that comes first is a member, and a `[` that is never closed stands for itself.
        while (*next && (*next != ']' || next == members)) {
            is_member |= take_member(style, &next, character);
        }
        if (*next) {
            *rest = next + 1;
            return is_member != is_negated;
        }
    }
    uint32_t literal = take_literal(rest);
    return is_in_range(style, character, literal, literal);
}

// After a mismatch, the latest `*` takes one more character and the rest is tried again. An earlier
// `*` never has to take more, since the latest one can take the same characters.
bool wildcards_match(PathStyle style, const char *pattern, const char *name) {
    if (name[0] == '.' && pattern[pattern[0] == '\\'] != '.') {
        return false;
    }
    const char *after_star = NULL;
    const char *star_end = NULL;
    while (*name) {
        if (*pattern == '*') {
            after_star = ++pattern;
            star_end = name;
        } else if (!*pattern || !take_single(style, &pattern, take_character(&name))) {
            if (!after_star) {
                return false;
            }
            take_character(&star_end);
            pattern = after_star;
            name = star_end;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}
