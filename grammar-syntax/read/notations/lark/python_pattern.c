#include "grammar-syntax/read/notations/lark/python_pattern.h"

#include "engine/support/ascii.h"
#include "engine/support/wordlike.h"
#include "grammar-syntax/read/escapes.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    DEPTH_LIMIT = 250, // PCRE2's.
    LONGEST_REFUSAL = 256,
};

static const PythonWidth NO_WIDTH = {0, 0};

static PythonWidth read_sequence(PythonParser *self);

void python_parser_refuse(PythonParser *self, const char *format, ...) {
    char reason[LONGEST_REFUSAL];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    text_add(&self->result.refusal, self->result.refusal.length == 0 ? reason : "");
    self->rest.start = self->rest.end;
}

static bool sees_any(const PythonParser *self, const char *bytes) {
    return self->rest.start < self->rest.end && is_one_of(*span_text(self->rest), bytes);
}

// Takes what is the same in both syntaxes, and writes it.
static bool copy(PythonParser *self, const char *string) {
    bool is_there = take_string(&self->rest, string);
    text_add(&self->result.pattern, is_there ? string : "");
    return is_there;
}

// Takes the text up to `closer` and the closer itself, and gives the text.
static Span take_until(PythonParser *self, char closer) {
    Span taken = self->rest;
    const char *end = memchr(span_text(taken), closer, span_length(taken));
    taken.end = end ? end - taken.source->text : taken.end;
    self->rest.start = MIN(taken.end + 1, self->rest.end);
    if (!end && closer == '\n' && self->is_wrapped) {
        python_parser_refuse(self, "its last comment swallows the `)` that Lark adds for the "
                                   "flags; end the comment with a line break");
    } else if (!end && closer != '\n') {
        python_parser_refuse(self, "a `%c` is missing", closer);
    }
    return taken;
}

static void skip_blanks(PythonParser *self) {
    for (uint32_t before = UINT32_MAX; before != self->rest.start;) {
        before = self->rest.start;
        if (take_string(&self->rest, "(?#")) {
            take_until(self, ')');
        } else if (self->flags.is_verbose && take_string(&self->rest, "#")) {
            take_until(self, '\n');
        } else if (self->flags.is_verbose && sees_any(self, " \t\n\r\v\f")) {
            self->rest.start++;
        }
    }
}

static PythonWidth either(PythonWidth one, PythonWidth other) {
    return (PythonWidth){MIN(one.least, other.least), MAX(one.greatest, other.greatest)};
}

static PythonWidth read_choice(PythonParser *self) {
    PythonWidth width = read_sequence(self);
    while (copy(self, "|")) {
        width = either(width, read_sequence(self));
    }
    return width;
}

// ---- Flags --------------------------------------------------------------------------------------

// Takes the letters of flags, and sets each to `value`. Returns how many there were.
static uint32_t take_flags(PythonParser *self, Span *rest, bool value) {
    uint32_t start = rest->start;
    PythonFlags *flags = &self->flags;
    for (; rest->start < rest->end && is_one_of(*span_text(*rest), value ? "aimsux" : "imsx");
         rest->start++) {
        char letter = *span_text(*rest);
        bool *flag = letter == 'i'   ? &flags->ignores_case
                     : letter == 'm' ? &flags->is_multiline
                     : letter == 's' ? &flags->dot_takes_all
                     : letter == 'x' ? &flags->is_verbose
                                     : &flags->is_ascii;
        *flag = value && letter != 'u';
    }
    return rest->start - start;
}

// Writes the flags that PCRE2 has to turn on or off. It needs no `x`, since blanks are dropped
// here, and no `i` under `a`, since the other cases are then written out.
static void write_flags(PythonFlags before, PythonFlags after, Text *out) {
    bool old[] = {before.ignores_case && !before.is_ascii, before.is_multiline,
                  before.dot_takes_all};
    bool new[] = {after.ignores_case && !after.is_ascii, after.is_multiline, after.dot_takes_all};
    text_add(out, "(?");
    for (size_t index = 0; index < COUNT_OF(new); index++) {
        text_append(out, &"ims"[index], new[index] && !old[index]);
    }
    const char *sign = "-";
    for (size_t index = 0; index < COUNT_OF(new); index++) {
        if (old[index] && !new[index]) {
            text_format(out, "%s%c", sign, "ims"[index]);
            sign = "";
        }
    }
}

// Reads the letters in `(?a-i:` or `(?i)`. Returns false if they are not flags that go together.
static bool read_flags(PythonParser *self) {
    PythonFlags before = self->flags;
    Span on = self->rest;
    on.end = on.start + take_flags(self, &self->rest, true);
    bool is_valid = span_length(on) > 0;
    if (take_string(&self->rest, "-")) {
        const char *off = span_text(self->rest);
        uint32_t count = take_flags(self, &self->rest, false);
        is_valid = count > 0 && sees_any(self, ":");
        for (uint32_t index = 0; index < count; index++) {
            is_valid &= !memchr(span_text(on), off[index], span_length(on));
        }
    }
    write_flags(before, self->flags, &self->result.pattern);
    return is_valid && !(span_has_any_of(on, "a") && span_has_any_of(on, "u"));
}

// Reads flags such as `(?i)` for as long as they come.
static void read_global_flags(PythonParser *self) {
    for (;;) {
        skip_blanks(self);
        Span after = self->rest;
        size_t count = take_string(&after, "(?") ? strspn(span_text(after), "aimsux") : 0;
        if (count == 0 || span_text(after)[count] != ')') {
            return;
        }
        self->rest = after;
        self->result.has_global_flags = true;
        if (!read_flags(self)) {
            python_parser_refuse(self, "the flags `a` and `u` exclude each other");
        }
        copy(self, ")");
    }
}

// ---- Groups -------------------------------------------------------------------------------------

static PythonWidth read_capture(PythonParser *self) {
    size_t index = self->groups.count;
    VECTOR_PUSH(&self->groups, (PythonGroup){0});
    PythonWidth width = read_choice(self);
    self->groups.items[index] = (PythonGroup){width, true};
    return width;
}

static PythonWidth read_named_capture(PythonParser *self) {
    Span name = take_until(self, '>');
    bool is_valid = span_length(name) > 0 && !ascii_is_digit(*span_text(name));
    for (uint32_t index = 0; index < span_length(name); index++) {
        is_valid &= is_wordlike(span_text(name)[index]);
    }
    if (!is_valid) {
        python_parser_refuse(self, "the name of a group must be an identifier");
    } else if (interner_add(&self->names, span_text(name), span_length(name)) <
               self->named_groups.count) {
        python_parser_refuse(self, "two groups have the same name");
    }
    VECTOR_PUSH(&self->named_groups, self->groups.count + 1);
    text_format(&self->result.pattern, "(?P<%.*s>", SPAN_FORMAT(name));
    return read_capture(self);
}

// The number of the group with this name, or 0.
static uint32_t find_group(const PythonParser *self, Span name) {
    uint32_t number = interner_find(&self->names, span_text(name), span_length(name));
    return number == TABLE_MISSING ? 0 : self->named_groups.items[number];
}

// Checks a reference to a group, and returns the group's width.
static PythonWidth refer_to(PythonParser *self, uint32_t group) {
    if (group == 0 || group > self->groups.count || !self->groups.items[group - 1].is_closed) {
        python_parser_refuse(self, "a reference must come after the end of its group");
        return NO_WIDTH;
    }
    if (group > self->groups_before_look) {
        python_parser_refuse(self, "a lookbehind cannot refer to a group inside itself");
    }
    return self->groups.items[group - 1].width;
}

static PythonWidth read_lookbehind(PythonParser *self) {
    size_t outer = self->groups_before_look;
    self->groups_before_look = MIN(outer, self->groups.count);
    PythonWidth width = read_choice(self);
    self->groups_before_look = outer;
    if (width.least != width.greatest) {
        python_parser_refuse(self, "a lookbehind must have one fixed length; give each alternative "
                                   "a lookbehind of its own");
    }
    return NO_WIDTH;
}

// Reads what follows `(?(` in `(?(1)yes|no)`.
static PythonWidth read_condition(PythonParser *self) {
    Span name = take_until(self, ')');
    Span digits = name;
    uint32_t group = 0;
    if (take_number(&digits, 10, &group) == 0 || span_length(digits) > 0) {
        group = find_group(self, name);
    }
    self->greatest_tested = MAX(self->greatest_tested, group == 0 ? UINT32_MAX : group);
    if (self->groups_before_look != SIZE_MAX) {
        refer_to(self, group);
    }
    text_format(&self->result.pattern, "%.*s)", SPAN_FORMAT(name));
    PythonWidth yes = read_sequence(self);
    return either(yes, copy(self, "|") ? read_sequence(self) : NO_WIDTH);
}

// Reads a group up to its closing parenthesis.
static PythonWidth read_group_body(PythonParser *self) {
    Text *out = &self->result.pattern;
    if (copy(self, "(?:") || copy(self, "(?>")) {
        return read_choice(self);
    }
    if (copy(self, "(?=") || copy(self, "(?!")) {
        read_choice(self);
        return NO_WIDTH;
    }
    if (copy(self, "(?<=") || copy(self, "(?<!")) {
        return read_lookbehind(self);
    }
    if (copy(self, "(?(")) {
        return read_condition(self);
    }
    if (take_string(&self->rest, "(?P<")) {
        return read_named_capture(self);
    }
    if (take_string(&self->rest, "(?P=")) {
        Span name = take_until(self, ')');
        self->rest.start -= self->result.refusal.length == 0;
        text_format(out, "(?%s:(?P=%.*s)", self->flags.ignores_case ? "i" : "", SPAN_FORMAT(name));
        return refer_to(self, find_group(self, name));
    }
    if (!take_string(&self->rest, "(?")) {
        copy(self, "(");
        return read_capture(self);
    }
    if (sees_any(self, "<'")) {
        python_parser_refuse(self, "Python writes a named group as `(?P<name>...)`");
    } else if (sees_any(self, "R&P0123456789+")) {
        python_parser_refuse(self, "Python cannot call a group; use rules for what is recursive");
    } else if (read_flags(self) && sees_any(self, ":)")) {
        if (copy(self, ":")) {
            return read_choice(self);
        }
        python_parser_refuse(self,
                             "flags such as `(?i)` must come first; for a part, write `(?i:...)`");
    }
    python_parser_refuse(self, "Python knows no such group or flags after `(?`");
    return NO_WIDTH;
}

static PythonWidth read_group(PythonParser *self) {
    if (self->depth == DEPTH_LIMIT) {
        python_parser_refuse(self, "its groups are nested too deeply");
        return NO_WIDTH;
    }
    PythonFlags outer = self->flags;
    self->depth++;
    PythonWidth width = read_group_body(self);
    self->depth--;
    self->flags = outer;
    if (!copy(self, ")")) {
        python_parser_refuse(self, "a `)` is missing");
    }
    return width;
}

// ---- Sequences ----------------------------------------------------------------------------------

static bool read_anchor(PythonParser *self) {
    Text *out = &self->result.pattern;
    bool is_boundary = take_string(&self->rest, "\\b");
    if (is_boundary || take_string(&self->rest, "\\B")) {
        Text word = {0};
        python_parser_write_word(self, &word);
        text_format(out, "(?:(?<=%s)(?%c%s)|(?<!%s)(?%c%s))", word.bytes, is_boundary ? '!' : '=',
                    word.bytes, word.bytes, is_boundary ? '=' : '!', word.bytes);
        text_free(&word);
        return true;
    }
    if (take_string(&self->rest, "\\Z")) {
        text_add(out, "\\z");
        return true;
    }
    return copy(self, "^") || copy(self, "$") || copy(self, "\\A");
}

// Takes `\1` to `\99` and gives the number, or else gives 0. Three octal digits are a character.
static uint32_t take_backreference(PythonParser *self) {
    Span digits = self->rest;
    uint32_t group = 0;
    if (!take_string(&digits, "\\") || span_starts_with(digits, "0")) {
        return 0;
    }
    Span octal = digits;
    digits.end = MIN(digits.end, digits.start + 2);
    if (take_octal(&octal, &group) == 3 || take_number(&digits, 10, &group) == 0) {
        return 0;
    }
    self->rest.start = digits.start;
    return group;
}

static PythonWidth read_atom(PythonParser *self) {
    if (sees_any(self, "(")) {
        return read_group(self);
    }
    uint32_t group = take_backreference(self);
    if (group > 0) {
        text_format(&self->result.pattern, "(?%s:\\%u)", self->flags.ignores_case ? "i" : "",
                    group);
        return refer_to(self, group);
    }
    if (!copy(self, ".")) {
        python_parser_read_character(self);
    }
    return (PythonWidth){1, 1};
}

// A brace that starts no count, as in `{}` and `{1, 3}`, is a plain character, and is left unread.
static bool take_quantifier(PythonParser *self, RepeatBounds *bounds) {
    Text *out = &self->result.pattern;
    if (sees_any(self, "*+?")) {
        char sign = (char)take_character(&self->rest);
        *bounds = (RepeatBounds){sign == '+', sign == '?' ? 1 : UINT32_MAX};
        text_add_byte(out, sign);
        return true;
    }
    Span rest = self->rest;
    if (span_starts_with(rest, "{}") || !take_string(&rest, "{")) {
        return false;
    }
    take_number(&rest, 10, &bounds->least);
    bounds->most = bounds->least;
    if (take_string(&rest, ",") && take_number(&rest, 10, &bounds->most) == 0) {
        bounds->most = UINT32_MAX;
    }
    if (!take_string(&rest, "}")) {
        return false;
    }
    self->rest = rest;
    text_format(out, bounds->most == UINT32_MAX ? "{%u,}" : "{%u,%u}", bounds->least, bounds->most);
    if (bounds->least > bounds->most) {
        python_parser_refuse(self, "the counts of a repeat are in the wrong order");
    }
    return true;
}

static PythonWidth read_repeat(PythonParser *self) {
    RepeatBounds bounds = {0};
    if (take_quantifier(self, &bounds)) {
        python_parser_refuse(
            self, "a repeat must follow a character or a group, not an anchor or another repeat");
        return NO_WIDTH;
    }
    if (read_anchor(self)) {
        return NO_WIDTH;
    }
    PythonWidth width = read_atom(self);
    skip_blanks(self);
    if (!take_quantifier(self, &bounds)) {
        return width;
    }
    if (!copy(self, "?")) {
        copy(self, "+");
    }
    return (PythonWidth){MIN(width.least * bounds.least, UINT32_MAX),
                         MIN(width.greatest * bounds.most, UINT32_MAX)};
}

static PythonWidth read_sequence(PythonParser *self) {
    PythonWidth width = NO_WIDTH;
    for (skip_blanks(self); self->rest.start < self->rest.end && !sees_any(self, "|)");
         skip_blanks(self)) {
        PythonWidth item = read_repeat(self);
        width.least = MIN(width.least + item.least, UINT32_MAX);
        width.greatest = MIN(width.greatest + item.greatest, UINT32_MAX);
    }
    return width;
}

PythonTranslation python_pattern_translate(Span pattern, Span flags) {
    PythonParser self = {pattern, .groups_before_look = SIZE_MAX};
    Text *out = &self.result.pattern;
    bool has_flags = span_length(flags) > 0;
    for (Span rest = flags; rest.start < rest.end; rest.start++) {
        take_flags(&self, &rest, true);
        if (rest.start < rest.end) {
            python_parser_refuse(&self, "Python has no flag `%c` for text", *span_text(rest));
        }
    }
    self.is_wrapped = has_flags;
    PythonFlags outer = self.flags;
    if (has_flags) {
        write_flags((PythonFlags){0}, outer, out);
        text_add(out, ":");
    } else {
        read_global_flags(&self);
    }
    size_t start = has_flags ? out->length : 0;
    read_choice(&self);
    if (self.rest.start < self.rest.end) {
        python_parser_refuse(&self, "a `)` closes no group");
    } else if (self.greatest_tested > self.groups.count) {
        python_parser_refuse(&self, "a condition must be the number or the name of a group");
    }
    if (self.result.refusal.length > 0) {
        text_truncate(out, start);
        text_format(out, outer.is_verbose ? "(?x)%.*s\n" : "%.*s", SPAN_FORMAT(pattern));
    }
    text_add(out, has_flags ? ")" : "");
    VECTOR_FREE(&self.groups);
    VECTOR_FREE(&self.named_groups);
    interner_free(&self.names);
    return self.result;
}
