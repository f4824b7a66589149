// Lowers ANTLR's literals, ranges and sets of characters, with their escapes.
#include "engine/support/ascii.h"
#include "engine/support/utf8.h"
#include "grammar-syntax/read/escapes.h"
#include "grammar-syntax/read/leaves.h"
#include "grammar-syntax/read/notations/antlr/antlr.h"

enum {
    CASE_BIT = 'a' - 'A',
    WIDEST_ALPHABET = 64,
};

static bool ignores_case(const Reader *reader) {
    return ((const Antlr *)reader->state)->rule_ignores_case;
}

static bool take_braced_number(Span *rest, uint32_t *code_point) {
    Span after = *rest;
    bool is_there = take_string(&after, "u{") && take_number(&after, 16, code_point) > 0 &&
                    take_string(&after, "}") && *code_point <= LAST_CODE_POINT;
    *rest = is_there ? after : *rest;
    return is_there;
}

// `letters` are the escapes that are allowed here.
static uint32_t take_member(Reader *reader, Span *rest, const char *letters) {
    Span escape = *rest;
    uint32_t code_point = take_character(rest);
    if (code_point != '\\' || rest->start == rest->end || take_escape(rest, letters, &code_point) ||
        take_braced_number(rest, &code_point)) {
        return code_point;
    }
    code_point = take_character(rest);
    escape.end = rest->start;
    if (code_point == 'u') {
        reader_error(reader, escape,
                     "`\\u` takes four hexadecimal digits, or up to `10FFFF` in braces");
    } else if (code_point > 0x7F || ascii_is_alphanumeric(code_point)) {
        reader_error(reader, escape, "ANTLR has no escape `%.*s`; a backslash is `\\\\`",
                     SPAN_FORMAT(escape));
    } else {
        Finding *finding = reader_nonstandard(
            reader, escape, "ANTLR refuses a backslash before `%c` here", (char)code_point);
        reader_fix(reader, finding, escape, (char[]){(char)code_point, '\0'});
    }
    return code_point;
}

// As in Java, two surrogates make one character.
static uint32_t take_from_literal(Reader *reader, Span *rest) {
    uint32_t code_point = take_member(reader, rest, "bfnrtu\\'");
    take_low_surrogate(rest, &code_point);
    return code_point;
}

static Expression *literal_with_escapes(Reader *reader, Span span) {
    Text value = {0};
    bool has_surrogate = false;
    for (Span rest = span_inside(span, 1, 1); rest.start < rest.end;) {
        uint32_t code_point = take_from_literal(reader, &rest);
        has_surrogate |= is_surrogate(code_point);
        text_add_code_point(&value, code_point);
    }
    if (value.length == 0) {
        reader_error(reader, span,
                     "a literal cannot be empty; leave it out, or write a quote as `'\\''`");
    }
    // No text holds half of a surrogate pair.
    Expression *literal = has_surrogate ? model_class(reader->model, span, NULL, 0)
                                        : model_text(reader->model, EXPRESSION_LITERAL, span,
                                                     text_string(&value), value.length);
    text_free(&value);
    return literal;
}

Expression *antlr_literal(Reader *reader, Span span) {
    Span inside = span_inside(span, 1, 1);
    bool is_plain =
        span_length(inside) > 0 && !memchr(span_text(inside), '\\', span_length(inside));
    Expression *literal = is_plain ? model_text(reader->model, EXPRESSION_LITERAL, span,
                                                span_text(inside), span_length(inside))
                                   : literal_with_escapes(reader, span);
    literal->ignores_case = ignores_case(reader);
    return literal;
}

// ANTLR adds the other case of a range only if it runs between letters of one case. Beyond ASCII
// that is taken to hold for any range that is no wider than an alphabet.
static Expression *class_of(Reader *reader, Span span, ClassMembers *members) {
    bool has_alphabet = false;
    bool has_wide_range = false;
    for (size_t index = ignores_case(reader) ? members->ranges.count : 0; index-- > 0;) {
        EarleyRange range = members->ranges.items[index];
        if (range.last > 0x7F) {
            *(range.last - range.first < WIDEST_ALPHABET ? &has_alphabet : &has_wide_range) = true;
        } else if (ascii_is_letter(range.first) && ascii_is_letter(range.last) &&
                   (range.first & CASE_BIT) == (range.last & CASE_BIT)) {
            class_members_add(members, range.first ^ CASE_BIT, range.last ^ CASE_BIT);
        }
    }
    Expression *class = leaf_class(reader, span, members, false);
    class->ignores_case = has_alphabet && !has_wide_range;
    return class;
}

static void add_range(Reader *reader, ClassMembers *members, Span span, uint32_t first,
                      uint32_t last) {
    check_range(reader, span, first, last);
    class_members_add(members, first, last);
}

static uint32_t end_of_range(Reader *reader, Span literal) {
    Span rest = span_inside(literal, 1, 1);
    uint32_t code_point = rest.start < rest.end ? take_from_literal(reader, &rest) : 0;
    if (rest.start < rest.end || span_length(literal) == 2) {
        reader_error(reader, literal, "each end of a range is one character");
    }
    return code_point;
}

Expression *antlr_range(Reader *reader, Span first, Span last) {
    ClassMembers members = {0};
    uint32_t lowest = end_of_range(reader, first);
    add_range(reader, &members, span_join(first, last), lowest, end_of_range(reader, last));
    return class_of(reader, span_join(first, last), &members);
}

// Takes a `\p{...}`, or nothing.
static bool take_property(Span *rest, Span *escape) {
    bool is_property = span_starts_with(*rest, "\\p{") || span_starts_with(*rest, "\\P{");
    const char *close = is_property ? memchr(span_text(*rest), '}', span_length(*rest)) : NULL;
    if (close) {
        *escape = (Span){rest->source, rest->start, close + 1 - rest->source->text};
        rest->start = escape->end;
    }
    return close;
}

// A `-` at either end of the set stands for itself.
static bool take_dash(Span *rest) {
    return span_length(*rest) > 1 && take_string(rest, "-");
}

Expression *antlr_set(Reader *reader, Span span) {
    static const char ESCAPES[] = "bfnrtu\\]-";
    ClassMembers members = {0};
    for (Span rest = span_inside(span, 1, 1); rest.start < rest.end;) {
        Span member = rest;
        bool is_property = take_property(&rest, &member);
        uint32_t first = is_property ? 0 : take_member(reader, &rest, ESCAPES);
        bool is_range = take_dash(&rest);
        if (is_range && (is_property || take_property(&rest, &member))) {
            reader_error(reader, member, "a property cannot be an end of a range; a `-` is `\\-`");
        } else if (is_property) {
            antlr_add_property(reader, member, &members);
        } else {
            uint32_t last = is_range ? take_member(reader, &rest, ESCAPES) : first;
            member.end = rest.start;
            add_range(reader, &members, member, first, last);
        }
    }
    if (span_length(span) == 2) {
        reader_error(reader, span, "a set cannot be empty; inside one, a `]` is `\\]`");
    }
    return class_of(reader, span, &members);
}
