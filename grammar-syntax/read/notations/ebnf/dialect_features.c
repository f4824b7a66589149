#include "grammar-syntax/read/notations/ebnf/dialect_features.h"

#include "engine/support/ascii.h"
#include "engine/support/interner.h"
#include "engine/support/wordlike.h"
#include "grammar-syntax/model/source_text.h"
#include "grammar-syntax/read/escapes.h"

#include <string.h>

enum {
    LONGEST_PART = 200, // In bytes. It keeps the work linear where brackets are left open.
};

// The kind of the last thing that the scan passed.
typedef enum Part {
    PART_OPERATOR,
    PART_WORD,
    PART_ANGLED,
    PART_OTHER,
} Part;

typedef struct FeatureScan {
    DialectFeatures features;
    Span rest;
    Part last;
    Span name;         // The last word or angled name.
    uint32_t run;      // How many words stand side by side, up to here on this line.
    bool is_run_first; // The first of those words starts its line.
    uint32_t depth;    // Of the brackets that are open in this rule.
    bool has_choice;   // The innermost open bracket has a bar in it.
    Span before_brace; // The name before the last `{`, if there was one.
    bool has_open_comment;
    Interner defined; // The names of rules.
    // Words in square brackets: options if they are names, and otherwise classes.
    VECTOR(Span) bracketed_words;
} FeatureScan;

static bool is_word_byte(char byte) {
    return ascii_is_alphanumeric(byte) || byte == '_';
}

static char peek(Span rest, uint32_t ahead) {
    return (char)(ahead < span_length(rest) ? span_text(rest)[ahead] : '\0');
}

// How far ahead a byte is on this line, past the first; 0 if it is not near.
static uint32_t distance_to(Span rest, char byte) {
    const char *text = span_text(rest);
    uint32_t reach = MIN(span_length(rest), LONGEST_PART);
    for (uint32_t ahead = 1; ahead < reach; ahead++) {
        if (text[ahead] == byte || is_line_break(text[ahead])) {
            return text[ahead] == byte ? ahead : 0;
        }
    }
    return 0;
}

static bool starts_line(Span span) {
    return source_starts_line(span.source, span.start);
}

static void skip_line(FeatureScan *self) {
    self->rest.start = source_line_end(self->rest.source, self->rest.start);
}

// A comment that is still open must not hide the rules below it.
static void skip_past(FeatureScan *self, const char *close, const char *nested) {
    int depth = 0;
    for (Span rest = self->rest; rest.start < rest.end && !self->has_open_comment;) {
        if (take_string(&rest, nested)) {
            depth++;
        } else if (!take_string(&rest, close)) {
            rest.start++;
        } else if (--depth <= 0) {
            self->rest = rest;
            return;
        }
    }
    self->has_open_comment = true;
    skip_line(self);
}

static void note_part(FeatureScan *self, Part part) {
    if (self->last == PART_WORD && part == PART_WORD) {
        self->features.word_gaps++;
    } else if (self->last != PART_OPERATOR) {
        self->features.gaps++;
    }
    self->last = part;
}

// ---- Scanning -----------------------------------------------------------------------------------

// Each `take_` function that gives a bool tells whether the text starts with its kind of thing. If
// so, it counts that thing and moves past it.

static bool take_mark(FeatureScan *self) {
    DialectFeatures *features = &self->features;
    Span *rest = &self->rest;
    char next = peek(*rest, 1);
    if (take_string(rest, "#x") || take_string(rest, "@terminals") || take_string(rest, "@pass")) {
        features->w3c_marks++;
        self->last = PART_OPERATOR;
    } else if (peek(*rest, 0) == '<' && next == '?' && ascii_is_letter(peek(*rest, 2))) {
        features->w3c_marks++;
        skip_past(self, "?>", NULL);
    } else if (take_string(rest, "!! ")) {
        features->sql_marks++;
        skip_line(self);
    } else if (take_string(rest, "%x") || take_string(rest, "%d")) {
        features->abnf_marks += ascii_is_hex_digit(peek(*rest, 0));
    } else if (take_string(rest, "%import ") || take_string(rest, "%ignore ")) {
        features->lark_marks++;
    } else if (peek(*rest, 0) == '%' && next == '%' && starts_line(*rest)) {
        features->yacc_marks += is_line_break(peek(*rest, 2));
        rest->start += 2;
    } else {
        return false;
    }
    return true;
}

static bool take_comment(FeatureScan *self) {
    Span rest = self->rest;
    char first = peek(rest, 0);
    char next = peek(rest, 1);
    bool stands_apart = rest.start == 0 || is_white_space(span_text(rest)[-1]);
    if (first == '(' && next == '*' && !is_one_of(peek(rest, 2), "|<")) {
        self->features.iso_marks++;
        skip_past(self, "*)", "(*");
    } else if (first == '/' && next == '*' && stands_apart) {
        self->features.go_marks++;
        skip_past(self, "*/", NULL);
    } else if ((first == '/' && next == '/') || (first == '#' && stands_apart) ||
               (first == '-' && next == '-' && stands_apart) ||
               (first == ';' && starts_line(rest) && !is_line_break(next) && next != '\0')) {
        self->features.go_marks += first == '/';
        skip_line(self);
    } else {
        return false;
    }
    return true;
}

static bool take_quoted(FeatureScan *self) {
    Span *rest = &self->rest;
    char quote = peek(*rest, 0);
    const char *curl = take_string(rest, "“") ? "”" : take_string(rest, "‘") ? "’" : NULL;
    if (curl) {
        while (rest->start < rest->end && !is_line_break(peek(*rest, 0)) &&
               !take_string(rest, curl)) {
            rest->start++;
        }
        self->features.strings++;
        note_part(self, PART_OTHER);
        return true;
    }
    bool is_special = quote == '?' && self->last == PART_OPERATOR;
    uint32_t length = is_special || is_one_of(quote, "\"'`") ? distance_to(*rest, quote) : 0;
    if (length == 0) {
        // A string that is being typed.
        self->features.strings += quote == '"' && !is_white_space(peek(*rest, 1));
        return false;
    }
    bool has_backslash = memchr(span_text(*rest), '\\', length);
    length += peek(*rest, length - 1) == '\\' && peek(*rest, length + 1) == quote;
    self->features.strings += !is_special;
    self->features.single_quoted += quote == '\'';
    self->features.backslashes += has_backslash;
    self->features.go_marks += has_backslash || quote == '`';
    rest->start += length + 1;
    note_part(self, PART_OTHER);
    return true;
}

static bool take_name(FeatureScan *self) {
    Span name = self->rest;
    bool is_angled = peek(name, 0) == '<' && is_wordlike(peek(name, 1));
    uint32_t length = is_angled ? distance_to(name, '>') : 0;
    length += length > 0;
    while (!is_angled &&
           (is_word_byte(peek(name, length)) ||
            (length > 0 && peek(name, length) == '-' && is_word_byte(peek(name, length + 1))))) {
        length++;
    }
    if (length == 0) {
        return false;
    }
    name.end = self->rest.start += length;
    if (self->last != PART_WORD || starts_line(name)) {
        self->run = 0;
        self->is_run_first = starts_line(name);
    }
    self->run++;
    self->name = name;
    self->features.words += !is_angled;
    self->features.capital_words +=
        ascii_is_upper(peek(name, 0)) && ascii_is_upper(peek(name, length - 1));
    note_part(self, is_angled ? PART_ANGLED : PART_WORD);
    return true;
}

static bool take_arrow(FeatureScan *self) {
    DialectFeatures *features = &self->features;
    Span rest = self->rest;
    uint32_t *count = take_string(&rest, "::=") ? &features->long_arrows
                      : take_string(&rest, "=") ? &features->equals_signs
                      : take_string(&rest, "->") || take_string(&rest, "→") ? &features->thin_arrows
                                                                            : NULL;
    bool is_angled = self->last == PART_ANGLED;
    bool may_be_terminal = count != &features->long_arrows && (is_angled || !count);
    if (!(count || take_string(&rest, ":=") || take_string(&rest, ":")) ||
        !(is_angled || self->last == PART_WORD) || (may_be_terminal && !self->is_run_first)) {
        return false;
    }
    self->rest = rest;
    self->last = PART_OPERATOR;
    self->depth = 0;
    features->rules++;
    if (is_angled) {
        features->angled_rules++;
        features->spaced_names += span_has_any_of(self->name, " ");
        return true;
    }
    if (count) {
        ++*count;
    }
    features->words--;
    features->spaced_names +=
        self->run > 1 && self->is_run_first && count == &features->equals_signs;
    features->has_root |= span_is(self->name, "root");
    interner_add(&self->defined, span_text(self->name), span_length(self->name));
    return true;
}

static bool has_range(Span inside) {
    for (uint32_t at = 1; at + 1 < span_length(inside); at++) {
        bool is_first = at == 1 || !ascii_is_letter(peek(inside, at - 2));
        if (peek(inside, at) == '-' && is_first && ascii_is_alphanumeric(peek(inside, at - 1)) &&
            peek(inside, at - 1) < peek(inside, at + 1)) {
            return true;
        }
    }
    return false;
}

// Takes square brackets that look like a class, such as `[a-z]` or `[^"]`, and leaves those that
// look like an option, such as `["a"]` or `[ a b ]`. `[abc]` is decided once all names are known.
static bool take_class(FeatureScan *self) {
    Span rest = self->rest;
    uint32_t length = peek(rest, 0) == '[' ? distance_to(rest, ']') : 0;
    if (length == 0) {
        return false;
    }
    Span inside = {rest.source, rest.start + 1, rest.start + length};
    char first = peek(inside, 0);
    bool is_plain = first == '^' || first == '#' || span_has_any_of(span_trim(inside), ":");
    if (is_one_of(first, "\"'")
            ? distance_to(inside, first) > 0 || (length == 2 && peek(rest, 3) == first)
        : first == ' ' ? !is_one_of(peek(inside, 1), "\\#-")
        : first == '<' ? is_word_byte(peek(inside, 1))
                       : !is_plain && span_has_any_of(inside, " [")) {
        return false;
    }
    bool is_range = first == '^' || has_range(inside);
    if (!is_range && ascii_is_letter(first)) {
        VECTOR_PUSH(&self->bracketed_words, inside);
    } else {
        self->features.classes++;
    }
    self->features.ranges += is_range;
    self->features.backslashes += span_has_any_of(inside, "\\");
    self->features.w3c_marks +=
        first == '#' || (ascii_is_digit(first) && !is_range && starts_line(rest) &&
                         is_blank(peek(rest, length + 1)));
    self->rest.start += length + 1;
    note_part(self, PART_OTHER);
    return true;
}

static bool take_ellipsis(FeatureScan *self) {
    Span before = span_trim((Span){self->rest.source, 0, self->rest.start});
    if (take_string(&self->rest, "…")) {
        self->features.go_marks++;
    } else if (take_string(&self->rest, "...")) {
        self->features.sql_marks +=
            before.start < before.end && is_one_of(before.source->text[before.end - 1], ">}]");
    } else if (!take_string(&self->rest, "..")) {
        return false;
    }
    self->last = PART_OPERATOR;
    return true;
}

// `<a> { , <a> }` and `(+|-)` cannot be meant as text, while `( | )` lists two terminals.
static void note_list(FeatureScan *self, char sign) {
    if (is_one_of(sign, "([{")) {
        bool is_alone = peek(span_trim(self->rest), 0) == '|';
        self->depth += !is_alone;
        self->has_choice = false;
        self->before_brace = sign == '{' && self->last == PART_ANGLED ? self->name : (Span){0};
    } else if (sign == '|') {
        self->has_choice =
            self->depth > 0 && peek(self->rest, 0) != '|' && span_text(self->rest)[-2] != '|';
    } else if (is_one_of(sign, ")]}") && self->depth > 0) {
        self->features.lists +=
            self->has_choice ||
            (sign == '}' && self->before_brace.source && !is_one_of(peek(self->rest, 0), "?*+") &&
             self->last == PART_ANGLED && span_equals(self->before_brace, self->name));
        self->depth--;
        self->has_choice = false;
    }
}

static bool is_loose(Span sign) {
    Span rest = {sign.source, sign.end, sign.source->length};
    return sign.start > 0 && is_blank(span_text(sign)[-1]) && is_blank(peek(rest, 0)) &&
           is_word_byte(peek(rest, 1)) && is_one_of(*span_text(sign), "+*=<>;");
}

static void take_sign(FeatureScan *self) {
    DialectFeatures *features = &self->features;
    char sign = peek(self->rest, 0);
    features->loose_signs +=
        is_loose((Span){self->rest.source, self->rest.start, self->rest.start + 1});
    take_character(&self->rest);
    note_list(self, sign);
    if (is_one_of(sign, "([{")) {
        note_part(self, PART_OPERATOR);
        ++*(sign == '('   ? &features->parentheses
            : sign == '[' ? &features->options
                          : &features->braces);
        features->braces -= sign == '{' && ascii_is_digit(peek(self->rest, 0));
    } else if (is_one_of(sign, ")]}")) {
        self->last = PART_OTHER;
    } else if (is_one_of(sign, "?*+") && self->last != PART_OPERATOR) {
        bool is_count = self->last == PART_WORD && ascii_is_digit(peek(self->name, 0));
        features->postfixes += !is_count;
        features->question_marks += sign == '?';
        self->last = is_count ? PART_OPERATOR : PART_OTHER;
    } else {
        features->commas += sign == ',';
        features->bars += sign == '|';
        features->slashes += sign == '/';
        features->semicolons += sign == ';';
        features->periods += sign == '.' && !is_word_byte(peek(self->rest, 0));
        features->signs += !is_one_of(sign, "|;\"");
        self->last = PART_OPERATOR;
    }
}

static bool take_part(FeatureScan *self) {
    switch (peek(self->rest, 0)) {
    case '|':
    case '{':
    case '}':
    case ']':
    case ')':
    case ',':
        return false;
    case '[':
        return take_class(self);
    case ':':
    case '=':
        return take_arrow(self);
    default:
        return take_name(self) || take_mark(self) || take_comment(self) || take_quoted(self) ||
               take_arrow(self) || take_ellipsis(self);
    }
}

DialectFeatures dialect_features_of(const Source *source) {
    FeatureScan self = {.rest = {source, 0, source->length}};
    while (self.rest.start < self.rest.end) {
        if (is_white_space(peek(self.rest, 0))) {
            self.rest.start++;
        } else if (!take_part(&self)) {
            take_sign(&self);
        }
    }
    VECTOR_EACH (word, &self.bracketed_words) {
        bool is_name =
            interner_find(&self.defined, span_text(*word), span_length(*word)) != TABLE_MISSING;
        self.features.options += is_name;
    }
    interner_free(&self.defined);
    VECTOR_FREE(&self.bracketed_words);
    return self.features;
}
