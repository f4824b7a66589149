// Translates Rust's regular expressions to PCRE2's, and reports what llguidance refuses in them.
// A pattern denotes a set of texts, so greediness, captures and the anchors at its ends mean
// nothing.
#include "engine/support/ascii.h"
#include "grammar-syntax/read/escapes.h"
#include "grammar-syntax/read/notations/llguidance/llguidance.h"

typedef struct RustPattern {
    Reader *reader;
    Span rest;
    Text out;
    bool is_verbose;
    VECTOR(bool) outer_verbose; // For each open group, what `is_verbose` is again after it.
    bool has_failed;
    bool is_at_start; // Nothing that takes text comes before `rest` in its alternative.
} RustPattern;

// Reports what has been taken since `start`.
static void refuse(RustPattern *self, uint32_t start, const char *message) {
    if (!self->has_failed) {
        findings_add(self->reader->findings, CODE_INVALID_PATTERN,
                     (Span){self->rest.source, start, self->rest.start}, "%s", message);
    }
    self->has_failed = true;
}

static bool starts_with_one_of(Span rest, const char *set) {
    return rest.start < rest.end && is_one_of(*span_text(rest), set);
}

// Takes `{...}`, and gives what is inside.
static Span take_braces(Span *rest) {
    Span inside = {rest->source, rest->start + 1, rest->start + 1};
    while (inside.end < rest->end && rest->source->text[inside.end] != '}') {
        inside.end++;
    }
    rest->start = MIN(inside.end + 1, rest->end);
    return inside;
}

// PCRE2 knows general categories only by their short names.
static void translate_property(RustPattern *self, char letter) {
    static const char *const NAMES[][2] = {
        {"Letter", "L"},
        {"Uppercase_Letter", "Lu"},
        {"Lowercase_Letter", "Ll"},
        {"Mark", "M"},
        {"Number", "N"},
        {"Decimal_Number", "Nd"},
        {"Punctuation", "P"},
        {"Symbol", "S"},
        {"Separator", "Z"},
        {"Other", "C"},
        {"Control", "Cc"},
    };
    Span name = take_braces(&self->rest);
    if (!take_string(&name, "gc=")) {
        take_string(&name, "General_Category=");
    }
    for (size_t index = 0; index < COUNT_OF(NAMES); index++) {
        if (span_is(name, NAMES[index][0])) {
            text_format(&self->out, "\\%c{%s}", letter, NAMES[index][1]);
            return;
        }
    }
    text_format(&self->out, "\\%c{%.*s}", letter, SPAN_FORMAT(name));
}

static void translate_escape(RustPattern *self) {
    Span *rest = &self->rest;
    uint32_t start = rest->start++;
    uint32_t character;
    if (take_escape(rest, "afnrtvxuU", &character)) {
        text_format(&self->out, "\\x{%X}", character);
        return;
    }
    character = rest->start < rest->end ? take_character(rest) : 0;
    char letter = character < 0x80 ? (char)character : '\0';
    bool has_braces = span_starts_with(*rest, "{");
    if (has_braces && is_one_of(letter, "xuU")) {
        Span digits = take_braces(rest);
        text_format(&self->out, "\\x{%.*s}", SPAN_FORMAT(digits));
    } else if (has_braces && is_one_of(letter, "pP")) {
        translate_property(self, letter);
    } else if (is_one_of(letter, "bB<>Az")) {
        refuse(self, start, "llguidance has no word boundaries, and no anchors inside a pattern");
    } else if (ascii_is_digit(letter)) {
        refuse(self, start, "Rust's patterns have no backreferences or octal escapes");
    } else if (letter && (!ascii_is_letter(letter) || is_one_of(letter, "dDsSwWpP"))) {
        text_format(&self->out, "\\%c", letter);
    } else {
        refuse(self, start, "Rust's patterns have no such escape");
    }
}

// Rust's named classes are ASCII, whereas PCRE2's would follow Unicode here.
static bool take_named_class(RustPattern *self) {
    static const char *const CLASSES[][2] = {
        {"[:alnum:]", "0-9A-Za-z"},
        {"[:alpha:]", "A-Za-z"},
        {"[:ascii:]", "\\x00-\\x7F"},
        {"[:blank:]", "\\t\\x20"},
        {"[:cntrl:]", "\\x00-\\x1F\\x7F"},
        {"[:digit:]", "0-9"},
        {"[:graph:]", "!-~"},
        {"[:lower:]", "a-z"},
        {"[:print:]", "\\x20-~"},
        {"[:punct:]", "!-/:-@\\[-`{-~"},
        {"[:space:]", "\\t-\\r\\x20"},
        {"[:upper:]", "A-Z"},
        {"[:word:]", "0-9A-Za-z_"},
        {"[:xdigit:]", "0-9A-Fa-f"},
    };
    for (size_t index = 0; index < COUNT_OF(CLASSES); index++) {
        if (take_string(&self->rest, CLASSES[index][0])) {
            text_add(&self->out, CLASSES[index][1]);
            return true;
        }
    }
    return false;
}

// The members of nested classes are added to the outer one. Gives false if the class has a set
// operator or a negation inside it, which no class of PCRE2 can express.
static bool translate_class(RustPattern *self) {
    Span *rest = &self->rest;
    uint32_t start = rest->start++;
    bool is_expressible = true;
    text_add(&self->out, take_string(rest, "^") ? "[^" : "[");
    text_add(&self->out, take_string(rest, "]") ? "\\]" : "");
    uint32_t depth = 1;
    while (depth > 0 && rest->start < rest->end) {
        if (span_starts_with(*rest, "\\")) {
            translate_escape(self);
        } else if (take_named_class(self)) {
            continue;
        } else if (take_string(rest, "[")) {
            is_expressible &= !span_starts_with(*rest, "^") && !span_starts_with(*rest, ":^");
            depth++;
        } else if (take_string(rest, "]")) {
            depth--;
        } else if (take_string(rest, "&&") || take_string(rest, "--") || take_string(rest, "~~")) {
            is_expressible = false;
        } else if (self->is_verbose && starts_with_one_of(*rest, " \t\r\n")) {
            rest->start++;
        } else {
            // Without a backslash, PCRE2 may take these for a negation or a POSIX class.
            text_add(&self->out, starts_with_one_of(*rest, ":.=^") ? "\\" : "");
            text_add_code_point(&self->out, take_character(rest));
        }
    }
    if (depth > 0) {
        refuse(self, start, "this class has no closing `]`; write `\\[` for a bracket in a class");
    }
    text_add(&self->out, "]");
    return is_expressible;
}

static void translate_group_opening(RustPattern *self) {
    Span *rest = &self->rest;
    uint32_t start = rest->start++;
    bool was_verbose = self->is_verbose;
    if (take_string(rest, "?=") || take_string(rest, "?!") || take_string(rest, "?<=") ||
        take_string(rest, "?<!")) {
        refuse(self, start, "llguidance has no lookaround; a terminal can use `&` and `~` instead");
    } else if (take_string(rest, "?P<") || take_string(rest, "?<")) {
        while (rest->start < rest->end && take_character(rest) != '>') {
        }
        text_add(&self->out, "(?:");
    } else if (take_string(rest, "?")) {
        text_add(&self->out, "(?");
        bool is_cleared = false;
        while (starts_with_one_of(*rest, "imsuxUR-")) {
            char flag = (char)take_character(rest);
            is_cleared |= flag == '-';
            self->is_verbose = flag == 'x' ? !is_cleared : self->is_verbose;
            text_append(&self->out, &flag, is_one_of(flag, "is-"));
        }
        if (starts_with_one_of(*rest, ":)")) {
            text_add_code_point(&self->out, take_character(rest));
        } else {
            refuse(self, start, "Rust's patterns have no such group");
        }
    } else {
        text_add(&self->out, "(?:");
    }
    // Flags alone, as in `(?x)`, open no group, and hold to the end of the group around them.
    if (rest->source->text[rest->start - 1] != ')') {
        VECTOR_PUSH(&self->outer_verbose, was_verbose);
    }
}

static void translate_quantifier(RustPattern *self) {
    Span *rest = &self->rest;
    uint32_t start = rest->start;
    if (span_starts_with(*rest, "{")) {
        Span counts = span_trim(take_braces(rest));
        if (!starts_with_one_of(counts, "0123456789")) {
            refuse(self, start, "expected a count such as `{0,5}`; write `\\{` for a brace");
        }
        text_add(&self->out, "{");
        for (; counts.start < counts.end; counts.start++) {
            text_append(&self->out, span_text(counts), !is_blank(*span_text(counts)));
        }
        text_add(&self->out, "}");
    } else {
        text_add_code_point(&self->out, take_character(rest));
    }
    Span mark = {rest->source, rest->start, rest->start + 1};
    if (take_string(rest, "?") && !mark.source->is_builtin) {
        reader_nonstandard(self->reader, mark,
                           "llguidance does not support lazy quantifiers, and passes over this "
                           "`?`; `name[lazy]: ...` makes a whole terminal end at its first match");
    }
    // Rust reads `a*+` as `(a*)+`, which is `a*`. For PCRE2 it would be possessive.
    if (is_one_of(rest->source->text[start], "*+")) {
        take_string(rest, "+");
    }
}

// Whether nothing that takes text follows in the alternative.
static bool is_at_end(Span rest) {
    while (take_string(&rest, ")")) {
    }
    return rest.start == rest.end || span_starts_with(rest, "|");
}

// Passes over an anchor, or over what a verbose pattern ignores.
static bool take_nothing(RustPattern *self) {
    Span *rest = &self->rest;
    uint32_t start = rest->start;
    bool is_start = take_string(rest, "^") || take_string(rest, "\\A");
    if (is_start || take_string(rest, "$") || take_string(rest, "\\z")) {
        if (is_start ? !self->is_at_start : !is_at_end(*rest)) {
            refuse(self, start,
                   "llguidance allows an anchor only at the start or end of a pattern");
        }
    } else if (self->is_verbose && span_starts_with(*rest, "#")) {
        rest->start = MIN(source_line_end(rest->source, start), rest->end);
    } else if (self->is_verbose && starts_with_one_of(*rest, " \t\r\n")) {
        rest->start++;
    }
    return rest->start > start;
}

Expression *llguidance_pattern(Reader *reader, Span span) {
    Span flags = {span.source, span.end, span.end};
    while (span.source->text[flags.start - 1] != '/') {
        flags.start--;
    }
    RustPattern self = {reader,
                        {span.source, span.start + 1, flags.start - 1},
                        .is_verbose = span_has_any_of(flags, "x"),
                        .is_at_start = true};
    if (span_has_any_of(flags, "l")) {
        reader_error(reader, flags, "llguidance has no flag `l`");
    }
    text_add(&self.out, span_has_any_of(flags, "i") ? "(?i)" : "");
    text_add(&self.out, span_has_any_of(flags, "s") ? "(?s)" : "");
    bool is_expressible = true;
    while (self.rest.start < self.rest.end) {
        char first = *span_text(self.rest);
        if (take_nothing(&self)) {
            continue;
        }
        if (first == '\\') {
            translate_escape(&self);
        } else if (first == '[') {
            is_expressible &= translate_class(&self);
        } else if (first == '(') {
            translate_group_opening(&self);
        } else if (is_one_of(first, "*+?{")) {
            translate_quantifier(&self);
        } else {
            text_add_code_point(&self.out, take_character(&self.rest));
        }
        if (first == ')' && self.outer_verbose.count > 0) {
            self.is_verbose = VECTOR_POP(&self.outer_verbose);
        }
        self.is_at_start = first == '|' || (first == '(' && self.is_at_start);
    }
    if (!is_expressible) {
        reader_unsupported(reader, span,
                           "samples cannot use a class with `&&`, `--`, `~~` or an inner `[^...]`; "
                           "`&` and `~` in a terminal say the same");
    }
    Expression *pattern = self.has_failed || !is_expressible
                              ? model_leaf(reader->model, EXPRESSION_PROSE, span)
                              : model_text(reader->model, EXPRESSION_PATTERN, span,
                                           text_string(&self.out), self.out.length);
    text_free(&self.out);
    VECTOR_FREE(&self.outer_verbose);
    return pattern;
}
