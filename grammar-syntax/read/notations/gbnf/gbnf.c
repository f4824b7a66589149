// Lowers GBNF, and reports what llama.cpp would refuse.
#include "engine/support/ascii.h"
#include "grammar-syntax/read/escapes.h"
#include "grammar-syntax/read/leaves.h"
#include "grammar-syntax/read/notations/gbnf/repeats.h"
#include "grammar-syntax/read/notations/gbnf/root.h"
#include "grammar-syntax/read/notations/xgrammar/xgrammar.h"

// ---- Strings and classes ------------------------------------------------------------------------

// `rest` is what follows the escape in its string or class. In the middle of a class, a plain `-`
// could make a range, so the fix there is its code point.
static void report_escaped_hyphen(Reader *reader, Span escape, Span rest) {
    bool is_in_class = rest.source->text[rest.end] == ']';
    Finding *finding = reader_nonstandard(
        reader, escape, "some versions of llama.cpp refuse the escape `\\-`; %s",
        is_in_class ? "put a plain `-` last in the class" : "leave out the backslash");
    reader_fix(reader, finding, escape, is_in_class && rest.start < rest.end ? "\\x2D" : "-");
}

static uint32_t take_member(Reader *reader, Span *rest) {
    Span escape = *rest;
    uint32_t character = take_character(rest);
    if (character != '\\' || take_escape(rest, "xuUtrn\\\"[]", &character)) {
        return character;
    }
    character = take_character(rest);
    escape.end = rest->start;
    char letter = span_text(escape)[1];
    if (is_one_of(letter, "xuU")) {
        reader_error(reader, escape,
                     "`\\x`, `\\u` and `\\U` take a code point of 2, 4 and 8 hexadecimal digits");
    } else if (ascii_is_alphanumeric(letter)) {
        reader_error(reader, escape, "llama.cpp has no escape `\\%c`; %s", letter,
                     is_one_of(letter, "dswDSWp") ? "list the characters in a class, as in `[0-9]`"
                                                  : "write a code point such as `\\x0C`");
    } else if (letter == '-') {
        report_escaped_hyphen(reader, escape, *rest);
    } else {
        Finding *finding = reader_nonstandard(
            reader, escape, "llama.cpp has no escape `%.*s`; leave out the backslash",
            SPAN_FORMAT(escape));
        reader_fix(reader, finding, (Span){escape.source, escape.start, escape.start + 1}, "");
    }
    return character;
}

static Expression *lower_string(Reader *reader, Span span) {
    Text value = {0};
    for (Span rest = span_inside(span, 1, 1); rest.start < rest.end;) {
        text_add_code_point(&value, take_member(reader, &rest));
    }
    return leaf_literal(reader, span, &value);
}

static Expression *lower_class(Reader *reader, Span span) {
    Span rest = span_inside(span, 1, 1);
    bool is_negated = take_string(&rest, "^");
    if (rest.start == rest.end) {
        // llama.cpp passes over `[]` and `[^]`.
        return model_leaf(reader->model, EXPRESSION_EMPTY, span);
    }
    ClassMembers members = {0};
    while (rest.start < rest.end) {
        uint32_t start = rest.start;
        uint32_t first = take_member(reader, &rest);
        bool is_range = span_length(rest) > 1 && take_string(&rest, "-");
        uint32_t last = is_range ? take_member(reader, &rest) : first;
        if (first <= last) {
            class_members_add(&members, first, last);
        } else if (!reader->rule->is_broken) {
            findings_add(reader->findings, CODE_INVALID_PATTERN,
                         (Span){span.source, start, rest.start},
                         "this range runs backwards, so it has no characters; a plain `-` goes "
                         "last in a class")
                ->severity = SEVERITY_WARNING;
        }
    }
    return leaf_class(reader, span, &members, is_negated);
}

// ---- Expressions --------------------------------------------------------------------------------

static Expression *lower_token(Reader *reader, Span span) {
    Span rest = span;
    take_string(&rest, "!");
    uint32_t number;
    if (take_string(&rest, "<[") &&
        (take_number(&rest, 10, &number) == 0 || !span_is(rest, "]>"))) {
        reader_error(reader, span, "expected a token's number, as in `<[1000]>`");
    } else {
        reader_unsupported(
            reader, span,
            "tokens depend on a model's vocabulary; in samples `<text>` matches its own "
            "text, `<[1]>` nothing, and `!<text>` any one character");
    }
    if (span_starts_with(span, "!")) {
        return leaf_any_character(reader, span);
    }
    return span_starts_with(span, "<[") ? model_leaf(reader->model, EXPRESSION_PROSE, span)
                                        : model_text(reader->model, EXPRESSION_LITERAL, span,
                                                     span_text(span), span_length(span));
}

static Expression *lower_expression(Reader *reader, const ParseNode *node) {
    Span span = reader_span(reader, node);
    if (node_is(node, "NAME")) {
        return reader_reference(reader, span);
    }
    if (node_is(node, "STRING")) {
        return lower_string(reader, span);
    }
    if (node_is(node, "CLASS")) {
        return lower_class(reader, span);
    }
    if (node_is(node, "TOKEN")) {
        return lower_token(reader, span);
    }
    return node_is(node, "ANY") ? leaf_any_character(reader, span)
                                : gbnf_lower_repeat(reader, node);
}

// ---- Rules --------------------------------------------------------------------------------------

static bool joins_lines(Span token) {
    return span_is(token, "|") || span_is(token, "::=");
}

static void report_line_break(Reader *reader, Span token, bool is_last) {
    if (is_last && ascii_is_letter(*span_text(token)) &&
        source_column(token.source, token.start) == 0) {
        reader_missing_arrow(reader, token);
    } else {
        reader_nonstandard(reader, token,
                           "llama.cpp ends a rule with its line; %s, or put the rule's right side "
                           "in parentheses",
                           span_is(token, "|") ? "move this `|` to the end of the line before"
                                               : "join the lines");
    }
}

// A line break ends a rule, except in parentheses and after `|` or `::=`.
static void check_lines(Reader *reader, const ParseNode *rule) {
    Span last = reader->rule->name;
    if (!source_starts_line(reader->source, rule->start)) {
        reader_nonstandard(reader, last, "a rule in GBNF starts on a new line");
    }
    int depth = 0;
    bool is_joined = true;
    for (const ParseNode *node = rule; node < rule + rule->size; node++) {
        Span token = reader_span(reader, node);
        if (node->alternative || node->start == rule->start) {
            continue;
        }
        Span gap = {token.source, last.end, node_is(node, "COUNT") ? token.end : token.start};
        if (is_joined && depth == 0 && !joins_lines(last) && span_line_breaks(gap) > 0) {
            report_line_break(reader, token, node->end == rule->end);
            is_joined = false;
        }
        depth += span_is(token, "(") - span_is(token, ")");
        last = token;
    }
    if (joins_lines(last) && reader->statement != &VECTOR_LAST(&reader->syntax->statements)) {
        Finding *finding = reader_nonstandard(
            reader, last,
            "llama.cpp reads on after `%.*s`, into the next rule; write `\"\"` for the empty text",
            SPAN_FORMAT(last));
        reader_fix(reader, finding, (Span){last.source, last.end, last.end}, " \"\"");
    }
}

static void lower_statement(Reader *reader, const ParseNode *node) {
    Span name = reader_span(reader, node_operand(node + 1));
    Rule *earlier = reader_symbol(reader, name)->last_rule;
    Rule *rule = reader_rule(reader, reader_span(reader, node), name);
    reader->state = NULL;
    reader_alternatives(reader, node_child(node, "choice"));
    if (span_has_any_of(name, "_")) {
        reader_nonstandard(reader, name, "llama.cpp refuses `_` in a name; use `-`");
    }
    check_lines(reader, node);
    if (earlier) {
        Finding *finding = reader_report_name(
            reader, CODE_DUPLICATE_RULE, rule->symbol->name, name,
            "`%s` is already defined, and llama.cpp keeps only the last definition",
            rule->symbol->name);
        finding->severity = SEVERITY_WARNING;
        findings_add_note(reader->findings, finding, earlier->name, "this one is dropped");
        earlier->is_replaced = true;
    }
}

// ---- The whole grammar --------------------------------------------------------------------------

static void end(Reader *reader) {
    gbnf_check_loops(reader);
    gbnf_start_at_root(reader);
}

static const Conventions CONVENTIONS = {
    .notation = "gbnf",
    .tool = "llama.cpp",
    .at_ambiguity = "llama.cpp builds no tree, and follows all readings at once",
    .spelling.empty = "\"\"",
    .spelling.repeat_open = "(",
    .spelling.repeat_close = ")*",
    .meaning.input = INPUT_CHARACTERS,
    .meaning.lexing = EARLEY_LEXING_DYNAMIC,
    .lints.left_recursion = LEFT_RECURSION_REFUSED,
    .lints.refuses_byte_order_mark = true,
    .lints.is_ambiguity_harmless = true,
    .lints.prefers_counts = true,
};

static const TerminalInfo TERMS[] = {
    {"NAME", LEXEME_NAME, "a name"},      {"STRING", LEXEME_STRING, "a string"},
    {"CLASS", LEXEME_PATTERN, "a class"}, {"ANY", LEXEME_PATTERN, NULL},
    {"TOKEN", LEXEME_STRING, NULL},       {0},
};

static const RoleRow ROLES[] = {
    {"repeat", ROLE_POSTFIX, .tokens = "COUNT"},
    {0},
};

static const SyntaxHint SYNTAX_HINTS[] = {
    {"<", "a name in GBNF has no angle brackets", NULL, true},
    {";", "a rule in GBNF ends with its line, without `;`", "", false},
    {",", "GBNF has no `,` between the parts of a sequence", "", false},
    {"//", "a comment in GBNF starts with `#`", "#", false},
    {"/*", "a comment in GBNF starts with `#` and ends with its line", NULL, false},
    {"{", "expected a count such as `{2}`, `{2,}` or `{0,5}` after the item to repeat", NULL,
     false},
    {"\\", "an escape in GBNF stands in a string or a class", NULL, false},
    {0},
};

static const Dialect DIALECT = {
    .conventions = &CONVENTIONS,
    .meta_grammar = "gbnf/gbnf.lark",
    .relative = &XGRAMMAR_DIALECT,
    .terms = TERMS,
    .roles = ROLES,
    .comments = (const CommentStyle[]){{.open = "#"}, {0}},
    .layout = LAYOUT_FREE,
    .defines = "::=",
    .bar = "|",
    .brackets = "()",
    .enclosures =
        (const Enclosure[]){{"\"", "\"", "string"}, {"[", "]", "class"}, {"<", ">", "token"}, {0}},
    .syntax_hints = SYNTAX_HINTS,
    .lower_statement = lower_statement,
    .lower_expression = lower_expression,
    .end = end,
};

static const Dialect *tell_dialect(const Source *source) {
    return xgrammar_tell_dialect(source, &DIALECT);
}

const Notation GBNF_NOTATION = {
    .name = "gbnf",
    .extensions = (const char *const[]){".gbnf", NULL},
    .dialects = (const Dialect *const[]){&DIALECT, &XGRAMMAR_DIALECT, NULL},
    .tell_dialect = tell_dialect,
};
