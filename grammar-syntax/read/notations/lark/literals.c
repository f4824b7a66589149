// Lark's strings and patterns. Lark undoes some escapes in both before Python's `re` sees them, so
// `/\x2e/` is a wildcard and `/[^\\"]/` takes a backslash. We do the same.
#include "engine/support/ascii.h"
#include "engine/support/utf8.h"
#include "grammar-syntax/read/escapes.h"
#include "grammar-syntax/read/leaves.h"
#include "grammar-syntax/read/notations/lark/lark.h"
#include "grammar-syntax/read/notations/lark/python_pattern.h"

enum {
    // It stands in for surrogates, which no UTF-8 input has, and keeps ranges in order.
    BEFORE_SURROGATES = 0xD7FF,
};

// The text between the quotes or slashes, and the flags after them.
static Span split_flags(Span span, Span *flags) {
    *flags = (Span){span.source, span.end, span.end};
    while (ascii_is_letter(span.source->text[flags->start - 1])) {
        flags->start--;
    }
    return (Span){span.source, span.start + 1, flags->start - 1};
}

static Text undo_escapes(Reader *reader, Span rest) {
    Text value = {0};
    while (rest.start < rest.end) {
        uint32_t start = rest.start;
        uint32_t character = take_character(&rest);
        if (character != '\\') {
            text_add_code_point(&value, character);
        } else if (take_escape(&rest, "\"fnrtxuU", &character)) {
            text_add_code_point(&value, is_surrogate(character) ? BEFORE_SURROGATES : character);
        } else if (take_string(&rest, "\\")) {
            text_add(&value, span_starts_with(rest, "\"") ? "\\" : "\\\\");
        } else {
            if (is_one_of(*span_text(rest), "xuU")) {
                reader_error(reader, (Span){rest.source, start, start + 2},
                             "`\\x`, `\\u` and `\\U` take a code point of 2, 4 and 8 hexadecimal "
                             "digits");
            }
            text_add_byte(&value, '\\');
        }
    }
    return value;
}

static Text string_value(Reader *reader, Span inside) {
    Text value = undo_escapes(reader, inside);
    size_t length = 0;
    for (size_t index = 0; index < value.length; index++) {
        value.bytes[length++] = value.bytes[index];
        index += value.bytes[index] == '\\' && value.bytes[index + 1] == '\\';
    }
    text_truncate(&value, length);
    return value;
}

Expression *lark_string(Reader *reader, Span span) {
    Span flags;
    Text value = string_value(reader, split_flags(span, &flags));
    if (value.length == 0) {
        reader_error(reader, span,
                     "Lark has no empty string; leave the alternative empty, or use `?`");
    }
    bool ignores_case = value.length > 0 && span_length(flags) > 0;
    Expression *literal = leaf_literal(reader, span, &value);
    literal->ignores_case = ignores_case;
    return literal;
}

static uint32_t range_end(Reader *reader, const ParseNode *string) {
    Span flags;
    Span span = reader_span(reader, string);
    Text value = string_value(reader, split_flags(span, &flags));
    uint32_t code_point = utf8_only(value.bytes, value.length);
    if (code_point == UTF8_INVALID || span_length(flags) > 0) {
        reader_error(reader, span, "each end of a range is one character, without a flag");
        code_point = 0;
    }
    text_free(&value);
    return code_point;
}

Expression *lark_range(Reader *reader, const ParseNode *node) {
    uint32_t first = range_end(reader, node + 1);
    uint32_t last = range_end(reader, node + node->size - 1);
    return leaf_range(reader, reader_span(reader, node), first, last);
}

// A pattern that PCRE2 refuses too is left to the lint, which reports it as an error.
static void report_pattern(Reader *reader, Span span, const PythonTranslation *translation) {
    const Text *pattern = &translation->pattern;
    if (translation->refusal.length > 0) {
        EarleyMatcher matcher = {EARLEY_MATCH_PATTERN, text_string(pattern),
                                 .length = pattern->length};
        if (earley_matcher_examine(&matcher).is_valid) {
            reader_nonstandard(reader, span, "Lark refuses this pattern: %s",
                               translation->refusal.bytes);
        }
    } else if (translation->has_properties) {
        // The grammar cannot show whether its program sets the option, so this is only a remark.
        findings_add(
            reader->findings, CODE_UNSUPPORTED, span,
            "Python's `re` has no `\\p{...}`, so Lark needs the module `regex` and the option "
            "`regex=True`; it is assumed to have them");
    } else if (translation->has_unknown_name) {
        reader_unsupported(reader, span,
                           "only the commonest names in `\\N{...}` are known, and in samples the "
                           "others match any character; write a code point such as `\\u2014`");
    } else if (translation->has_global_flags && reader->rule &&
               reader->rule->symbol->kind == SYMBOL_TOKEN && reader->alternative &&
               span.start > reader->alternative->span.start) {
        reader_nonstandard(reader, span,
                           "Lark pastes a terminal's parts together, and flags such as `(?i)` must "
                           "then come first; write `(?i:...)`");
    }
}

Expression *lark_pattern(Reader *reader, Span span) {
    Span flags;
    Text python = undo_escapes(reader, split_flags(span, &flags));
    Source source = {.text = text_string(&python), .length = python.length};
    PythonTranslation translation =
        python_pattern_translate((Span){&source, 0, source.length}, flags);
    if (!span.source->is_builtin) {
        report_pattern(reader, span, &translation);
    }
    Expression *expression =
        model_text(reader->model, EXPRESSION_PATTERN, span, text_string(&translation.pattern),
                   translation.pattern.length);
    expression->text.written_length = utf8_count(source.text, source.length);
    expression->text.flag_count = span_length(flags);
    text_free(&python);
    text_free(&translation.pattern);
    text_free(&translation.refusal);
    return expression;
}
