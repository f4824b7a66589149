// Lowers XGrammar's EBNF, and reports what XGrammar would refuse.
#include "grammar-syntax/read/notations/xgrammar/xgrammar.h"

#include "engine/support/ascii.h"
#include "engine/support/utf8.h"
#include "grammar-syntax/read/escapes.h"
#include "grammar-syntax/read/leaves.h"
#include "grammar-syntax/read/notations/gbnf/root.h"
#include "grammar-syntax/read/signatures.h"

// ---- Strings and classes ------------------------------------------------------------------------

static uint32_t take_member(Reader *reader, Span *rest, bool is_in_class) {
    Span escape = *rest;
    uint32_t character = take_character(rest);
    if (character != '\\' || take_escape(rest, "uUabefnrtv0\\\"'?", &character) ||
        (is_in_class && take_escape(rest, "^$.*+()[]{}|/-", &character))) {
        return character;
    }
    uint32_t letter = take_character(rest);
    bool has_digits = letter == 'x' && take_number(rest, 16, &character) > 0;
    escape.end = rest->start;
    if (has_digits && character > LAST_CODE_POINT) {
        reader_error(reader, escape,
                     "`\\x` takes all the hexadecimal digits that follow, and these are no "
                     "character; use `\\u` with four digits");
    } else if (has_digits) {
        return character;
    } else if (letter < 0x80 && is_one_of((char)letter, "xuU")) {
        reader_error(reader, escape,
                     "`\\x`, `\\u` and `\\U` take a code point of any, 4 and 8 hexadecimal digits");
    } else if (letter < 0x80 && ascii_is_alphanumeric(letter)) {
        reader_error(reader, escape,
                     "XGrammar has no escape `%.*s`; list the characters, or write a code point",
                     SPAN_FORMAT(escape));
    } else {
        Finding *finding = reader_nonstandard(
            reader, escape, "XGrammar has no escape `%.*s` here; leave out the backslash",
            SPAN_FORMAT(escape));
        reader_fix(reader, finding, (Span){escape.source, escape.start, escape.start + 1}, "");
    }
    return letter;
}

Text xgrammar_string_value(Reader *reader, Span quoted) {
    Text value = {0};
    for (Span rest = span_inside(quoted, 1, 1); rest.start < rest.end;) {
        text_add_code_point(&value, take_member(reader, &rest, false));
    }
    return value;
}

static Expression *lower_class(Reader *reader, Span span) {
    Span rest = span_inside(span, 1, 1);
    bool is_negated = take_string(&rest, "^");
    if (is_negated && rest.start == rest.end) {
        return leaf_any_character(reader, span);
    }
    ClassMembers members = {0};
    while (rest.start < rest.end) {
        uint32_t start = rest.start;
        uint32_t first = take_member(reader, &rest, true);
        bool is_range = span_length(rest) > 1 && take_string(&rest, "-");
        uint32_t last = is_range ? take_member(reader, &rest, true) : first;
        check_range(reader, (Span){span.source, start, rest.start}, first, last);
        class_members_add(&members, first, last);
    }
    return leaf_class(reader, span, &members, is_negated);
}

// ---- Expressions and rules ----------------------------------------------------------------------

static Expression *lower_name(Reader *reader, Span name) {
    Expression *reference = reader_reference(reader, name);
    if (span_is(name, ".")) {
        reference->reference.symbol->meant = "[^]";
    }
    return reference;
}

static Expression *lower_expression(Reader *reader, const ParseNode *node) {
    Span span = reader_span(reader, node);
    if (node_is(node, "NAME")) {
        return lower_name(reader, span);
    }
    if (node_is(node, "STRING")) {
        Text value = xgrammar_string_value(reader, span);
        return leaf_literal(reader, span, &value);
    }
    if (node_is(node, "CLASS")) {
        return lower_class(reader, span);
    }
    if (node_is(node, "macro")) {
        return xgrammar_macro(reader, node);
    }
    return reader_marked_repeat(reader, span, reader_expression(reader, node + 1),
                                reader_span(reader, node + node->size - 1));
}

// Reports the empty alternatives of a rule. `()` is the empty text, and so none of them.
static void check_empty_alternatives(Reader *reader, const ParseNode *rule) {
    Span previous = reader->rule->name;
    for (const ParseNode *node = rule + 1; node < rule + rule->size; node++) {
        Span token = reader_span(reader, node);
        if (!node->alternative) {
            previous = token;
            continue;
        }
        bool is_first = node_is(node - 1, "choice");
        bool is_only = is_first && node[-1].size == 2;
        if (!node_is(node, "sequence") || node->size > 1 || (is_only && span_is(previous, "("))) {
            continue;
        }
        if (is_first && !is_only) {
            Span bar = reader_span(reader, node + 1);
            reader_fix(reader,
                       reader_nonstandard(reader, bar,
                                          "XGrammar 0.1.27 refuses a `|` before the first "
                                          "alternative, and later versions pass over it"),
                       bar, "");
        } else {
            reader_fix(reader,
                       reader_nonstandard(reader, previous,
                                          "XGrammar refuses an empty alternative; write `\"\"`"),
                       (Span){previous.source, previous.end, previous.end}, " \"\"");
        }
    }
}

// Takes out the empty alternative that a leading `|` seems to end.
static void drop_leading_bars(Expression *expression) {
    if (expression->kind == EXPRESSION_CHOICE &&
        expression->children[0]->kind == EXPRESSION_EMPTY &&
        span_length(expression->children[0]->span) == 0) {
        expression->children++;
        expression->child_count--;
    }
    for (uint32_t index = 0; index < expression->child_count; index++) {
        drop_leading_bars(expression->children[index]);
    }
}

// A lookahead only helps XGrammar to compute its masks, but the rules in it must be defined.
static void lower_lookahead(Reader *reader, const ParseNode *node) {
    Rule *rule = reader->rule;
    const ParseNode *choice = node_child(node, "choice");
    if (node_child(choice, "\"|\"")) {
        reader_nonstandard(reader, reader_span(reader, node),
                           "XGrammar refuses alternatives in a lookahead; make them a rule");
    }
    reader_annotate(reader, &rule->annotations, ANNOTATION_RULE_CODE, node);
    rule->lookahead = reader_expression(reader, choice);
}

static void lower_statement(Reader *reader, const ParseNode *node) {
    const ParseNode *options = node_child(node + 1, "OPTIONS");
    const ParseNode *lookahead = node_child(node, "lookahead");
    Span name = reader_span(reader, node + 2);
    Rule *rule = reader_rule(reader, reader_span(reader, node), name);
    reader_alternatives(reader, node_child(node, "choice"));
    if (rule->alternative_count > 1 && span_length(rule->alternatives[0].span) == 0) {
        rule->alternatives++;
        rule->alternative_count--;
    }
    for (uint32_t index = 0; index < rule->alternative_count; index++) {
        drop_leading_bars(rule->alternatives[index].expression);
    }
    check_empty_alternatives(reader, node);
    if (!source_starts_line(reader->source, name.start)) {
        reader_nonstandard(reader, name, "a rule in XGrammar starts on a new line");
    } else if (span_is(name, "true") || span_is(name, "false")) {
        reader_nonstandard(reader, name, "XGrammar reads `%.*s` as a value; use another name",
                           SPAN_FORMAT(name));
    }
    if (options) {
        reader->model->derives_too_much = true;
        reader_annotate(reader, &rule->annotations, ANNOTATION_RULE_CODE, options);
        reader_unsupported(reader, reader_span(reader, options),
                           "samples are not held to the options of a rule");
    }
    if (lookahead) {
        lower_lookahead(reader, lookahead);
    }
}

// ---- The dialect --------------------------------------------------------------------------------

static bool has_options_at(const Source *source, uint32_t offset) {
    if (offset == 0 || !ascii_is_alphanumeric(source->text[offset - 1])) {
        return false;
    }
    Span rest = {source, offset, source->length};
    while (rest.start < rest.end && !is_one_of(*span_text(rest), "]\r\n")) {
        rest.start++;
    }
    return span_starts_with(rest, "] ::=") || span_starts_with(rest, "]::=");
}

static bool is_macro(const Source *source, uint32_t offset) {
    return (offset == 0 || !ascii_is_alphanumeric(source->text[offset - 1])) &&
           (source_has_at(source, offset, "TagDispatch(") ||
            source_has_at(source, offset, "Regex(\""));
}

static bool is_sign(const Source *source, uint32_t offset) {
    return source->text[offset] == '[' ? has_options_at(source, offset)
                                       : source_has_at(source, offset, "(=");
}

// The other signs may also stand in a string that spans lines, so they only let the dialects
// compete.
const Dialect *xgrammar_tell_dialect(const Source *source, const Dialect *plain) {
    if (source_has_mark(source, &XGRAMMAR_DIALECT, is_macro)) {
        return &XGRAMMAR_DIALECT;
    }
    return source_has_mark(source, &XGRAMMAR_DIALECT, is_sign) ? NULL : plain;
}

static const Conventions CONVENTIONS = {
    .notation = "gbnf",
    .dialect = "xgrammar",
    .tool = "XGrammar",
    .at_ambiguity = "XGrammar builds no tree, and follows all readings at once",
    .spelling.empty = "\"\"",
    .spelling.repeat_open = "(",
    .spelling.repeat_close = ")*",
    .meaning.input = INPUT_CHARACTERS,
    .meaning.lexing = EARLEY_LEXING_DYNAMIC,
    .lints.duplicate_rule = SEVERITY_ERROR,
    .lints.refuses_byte_order_mark = true,
    .lints.is_ambiguity_harmless = true,
    .lints.prefers_counts = true,
};

static const TerminalInfo TERMS[] = {
    {"NAME", LEXEME_NAME, "a name"},
    {"STRING", LEXEME_STRING, "a string"},
    {"CLASS", LEXEME_PATTERN, "a class"},
    {0},
};

static const RoleRow ROLES[] = {
    {"repeat", ROLE_POSTFIX, .tokens = "COUNT"},
    {"lookahead", .role = ROLE_TAIL},
    {"macro", .role = ROLE_LEAF},
    {0},
};

static const SyntaxHint SYNTAX_HINTS[] = {
    {"<", "XGrammar has no tokens or names in angle brackets", NULL, false},
    {";", "a rule in XGrammar ends without `;`", "", false},
    {"//", "a comment in XGrammar starts with `#`", "#", false},
    {"{", "expected a count such as `{2}`, `{2,}` or `{0,5}`, after an item without another one",
     NULL, false},
    {0},
};

const Dialect XGRAMMAR_DIALECT = {
    .conventions = &CONVENTIONS,
    .meta_grammar = "xgrammar/xgrammar.lark",
    .terms = TERMS,
    .roles = ROLES,
    .comments = (const CommentStyle[]){{.open = "#"}, {0}},
    .layout = LAYOUT_FREE,
    .defines = "::=",
    .bar = "|",
    .brackets = "()",
    .enclosures = (const Enclosure[]){{"\"", "\"", "string"}, {"[", "]", "class"}, {0}},
    .syntax_hints = SYNTAX_HINTS,
    .lower_statement = lower_statement,
    .lower_expression = lower_expression,
    .end = gbnf_start_at_root,
};
