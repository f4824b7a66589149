// Lowers GBNF, and reports what llama.cpp would refuse.
#include "grammar-syntax/read/escapes.h"
#include "grammar-syntax/read/reader.h"
#include "support/utf8.h"

#include <ctype.h>

enum {
    REPEAT_THRESHOLD = 2000, // llama.cpp's.
};

// What follows the item of a repeat.
typedef struct Count {
    Span mark;
    uint32_t least, most;
} Count;

// ---- Strings and classes ------------------------------------------------------------------------

static uint32_t take_member(Reader *reader, Span *rest) {
    Span escape = *rest;
    uint32_t character = take_character(rest);
    if (character != '\\' || take_escape(rest, "xuUtrn\\\"[]-", &character)) {
        return character;
    }
    character = take_character(rest);
    escape.end = rest->start;
    char letter = span_text(escape)[1];
    if (is_one_of(letter, "xuU")) {
        reader_error(reader, escape,
                     "`\\x`, `\\u` and `\\U` take a code point of 2, 4 and 8 hexadecimal digits");
    } else if (isalnum((unsigned char)letter)) {
        reader_error(reader, escape, "llama.cpp has no escape `\\%c`; %s", letter,
                     is_one_of(letter, "dswDSWp") ? "list the characters in a class, as in `[0-9]`"
                                                  : "write a code point such as `\\x0C`");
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
    Expression *literal = value.length == 0 ? model_leaf(reader->model, EXPRESSION_EMPTY, span)
                                            : model_text(reader->model, EXPRESSION_LITERAL, span,
                                                         value.bytes, value.length);
    text_free(&value);
    return literal;
}

static Expression *lower_class(Reader *reader, Span span) {
    Span rest = span_inside(span, 1, 1);
    bool is_negated = take_string(&rest, "^");
    if (rest.start == rest.end) {
        // llama.cpp passes over `[]` and `[^]`.
        return model_leaf(reader->model, EXPRESSION_EMPTY, span);
    }
    VECTOR(EarleyRange) ranges = {0};
    while (rest.start < rest.end) {
        uint32_t start = rest.start;
        uint32_t first = take_member(reader, &rest);
        bool is_range = span_length(rest) > 1 && take_string(&rest, "-");
        uint32_t last = is_range ? take_member(reader, &rest) : first;
        if (first <= last) {
            VECTOR_PUSH(&ranges, (EarleyRange){first, last});
        } else if (!reader->rule->is_broken) {
            findings_add(reader->reading->findings, CODE_INVALID_PATTERN,
                         (Span){span.source, start, rest.start},
                         "this range runs backwards, so it has no characters; a plain `-` goes "
                         "last in a class")
                ->severity = SEVERITY_WARNING;
        }
    }
    Expression *class = model_class(reader->model, span, ranges.items, ranges.count);
    class->characters.is_negated = is_negated;
    VECTOR_FREE(&ranges);
    return class;
}

// ---- Expressions --------------------------------------------------------------------------------

static Expression *any_character(Reader *reader, Span span) {
    return model_class(reader->model, span, &(EarleyRange){0, LAST_CODE_POINT}, 1);
}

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
        return any_character(reader, span);
    }
    return span_starts_with(span, "<[") ? model_leaf(reader->model, EXPRESSION_PROSE, span)
                                        : model_text(reader->model, EXPRESSION_LITERAL, span,
                                                     span_text(span), span_length(span));
}

// Takes the next number, wherever it is, and tells whether there was one.
static bool take_count(Span *rest, uint32_t *count) {
    while (rest->start < rest->end && !isdigit((unsigned char)*span_text(*rest))) {
        rest->start++;
    }
    return take_number(rest, 10, count) > 0;
}

static Count count_of(const Reader *reader, const ParseNode *repeat) {
    Span mark = reader_span(reader, repeat + repeat->size - 1);
    Count count = {mark, span_is(mark, "+"), span_is(mark, "?") ? 1 : UNBOUNDED};
    Span rest = mark;
    if (span_starts_with(mark, "{") && take_count(&rest, &count.least) &&
        !take_count(&rest, &count.most)) {
        count.most = span_has_any_of(mark, ",") ? UNBOUNDED : count.least;
    }
    return count;
}

static uint64_t copies_of(Count count) {
    return MAX(count.most == UNBOUNDED ? count.least : count.most, 1);
}

// How large llama.cpp reckons an item, up to the threshold. A group counts the rules that it makes:
// one for each group, loop and optional copy in it.
static uint64_t weight_of(const Reader *reader, const ParseNode *item) {
    uint64_t copies = 1;
    for (; node_is(item, "repeat"); item++) {
        copies = MIN(copies * copies_of(count_of(reader, item)), REPEAT_THRESHOLD);
    }
    uint64_t rules = !node_is(item, "group");
    for (const ParseNode *node = item; node < item + item->size && rules < REPEAT_THRESHOLD;
         node++) {
        Count count = node_is(node, "repeat") ? count_of(reader, node) : (Count){0};
        rules += node_is(node, "group") || count.most == UNBOUNDED
                     ? 1
                     : count.most - MIN(count.least, count.most);
    }
    return MIN(copies * rules, REPEAT_THRESHOLD);
}

// The reader's state is the last repeat that was too large, since those around it are so too.
static void check_size(Reader *reader, const ParseNode *repeat, Count count) {
    const ParseNode *reported = reader->state;
    if ((reported && reported > repeat) || weight_of(reader, repeat) < REPEAT_THRESHOLD) {
        return;
    }
    reader->state = (void *)repeat;
    reader_nonstandard(reader, count.mark,
                       copies_of(count) >= REPEAT_THRESHOLD
                           ? "llama.cpp keeps a count of repeats below %d"
                           : "llama.cpp multiplies this count by the repeats in its item, and "
                             "refuses %d or more; give the item a rule of its own",
                       REPEAT_THRESHOLD);
}

static Expression *lower_repeat(Reader *reader, const ParseNode *node) {
    Expression *item = reader_expression(reader, node + 1);
    Count count = count_of(reader, node);
    check_size(reader, node, count);
    if (item->kind == EXPRESSION_EMPTY && !node[1].alternative) {
        reader_nonstandard(reader, count.mark, "llama.cpp refuses to repeat `%.*s`, which is empty",
                           SPAN_FORMAT(item->span));
    }
    return reader_repeat(reader, reader_span(reader, node), item, count.least, count.most);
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
    return node_is(node, "ANY") ? any_character(reader, span) : lower_repeat(reader, node);
}

// ---- Rules --------------------------------------------------------------------------------------

static bool joins_lines(Span token) {
    return span_is(token, "|") || span_is(token, "::=");
}

static void report_line_break(Reader *reader, Span token, bool is_last) {
    if (is_last && isalpha((unsigned char)*span_text(token)) &&
        source_column(token.source, token.start) == 0) {
        reader_error(reader, token, "expected `::=` and a definition after `%.*s`",
                     SPAN_FORMAT(token));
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
        Findings *findings = reader->reading->findings;
        Finding *finding =
            findings_add(findings, CODE_DUPLICATE_RULE, name,
                         "`%s` is already defined, and llama.cpp keeps only the last definition",
                         rule->symbol->name);
        finding->severity = SEVERITY_WARNING;
        findings_set_symbol(findings, finding, rule->symbol->name);
        findings_add_note(findings, finding, earlier->name, "this one is dropped");
        earlier->is_replaced = true;
    }
}

// ---- The whole grammar --------------------------------------------------------------------------

static bool is_group(const Expression *expression) {
    Span span = expression->span;
    return span.start < span.end && span.source->text[span.end - 1] == ')';
}

// Whether llama.cpp makes no element of it, but for the rule of a group that it is itself.
static bool is_nothing_inside(const Expression *expression) {
    bool are_all = expression->kind == EXPRESSION_SEQUENCE;
    for (uint32_t index = 0; are_all && index < expression->child_count; index++) {
        are_all = is_nothing_inside(expression->children[index]) &&
                  !is_group(expression->children[index]);
    }
    return are_all || expression->kind == EXPRESSION_EMPTY ||
           (expression->kind == EXPRESSION_REPEAT && expression->repeat.most == 0);
}

static bool is_nothing(const Expression *expression) {
    return is_nothing_inside(expression) && !is_group(expression);
}

// As far as llama.cpp looks: it does not follow one rule or group to another.
static bool has_empty_alternative(const Expression *item) {
    const Rule *rule =
        item->kind == EXPRESSION_REFERENCE ? item->reference.symbol->last_rule : NULL;
    bool is_empty = is_group(item) ? is_nothing_inside(item)
                                   : item->kind == EXPRESSION_REPEAT && item->repeat.least == 0;
    for (uint32_t index = 0; rule && index < rule->alternative_count; index++) {
        is_empty |= is_nothing(rule->alternatives[index].expression);
    }
    for (uint32_t index = 0; item->kind == EXPRESSION_CHOICE && index < item->child_count;
         index++) {
        is_empty |= is_nothing(item->children[index]);
    }
    return is_empty;
}

// llama.cpp turns `x*` into `loop ::= x loop |`, which starts with itself if `x` is empty.
static void check_loop(const Expression *expression, void *context) {
    Reader *reader = context;
    if (expression->kind == EXPRESSION_REPEAT && expression->repeat.most == UNBOUNDED &&
        has_empty_alternative(expression->children[0])) {
        Findings *findings = reader->reading->findings;
        Finding *finding = findings_add(findings, CODE_LEFT_RECURSION, expression->span,
                                        "this repeats something that has an empty alternative, "
                                        "which llama.cpp refuses as left recursion");
        findings_set_symbol(findings, finding, reader->rule->symbol->name);
        reader->rule->allowed |= 1U << CODE_CYCLIC_RULE;
    }
}

static void end(Reader *reader) {
    Model *model = reader->model;
    VECTOR_EACH (rule, &model->rules) {
        reader->rule = *rule;
        if (!(*rule)->is_broken && !(*rule)->is_replaced) {
            rule_walk(*rule, check_loop, reader);
        }
    }
    reader->rule = NULL;
    Symbol *root = model_find(model, "root", strlen("root"));
    if (root && root->rules) {
        reader_set_entry(reader, root, (Span){0});
    } else if (model->rules.count > 0 && !root) {
        Findings *findings = reader->reading->findings;
        Finding *finding =
            findings_add(findings, CODE_UNDEFINED_NONTERMINAL, model->rules.items[0]->name,
                         "llama.cpp starts at the rule `root`, which is not defined");
        findings_set_symbol(findings, finding, "root");
    }
}

static const Conventions CONVENTIONS = {
    .notation = "gbnf",
    .tool = "llama.cpp",
    .input = INPUT_CHARACTERS,
    .lexing = EARLEY_LEXING_DYNAMIC,
    .left_recursion = LEFT_RECURSION_REFUSED,
    .duplicate_alternative = SEVERITY_WARNING,
    .empty_repeat = SEVERITY_WARNING,
};

static const Term TERMS[] = {
    {"NAME", LEXEME_NAME, "a name"},      {"STRING", LEXEME_STRING, "a string"},
    {"CLASS", LEXEME_PATTERN, "a class"}, {"ANY", LEXEME_PATTERN, NULL},
    {"TOKEN", LEXEME_STRING, NULL},       {0},
};

static const Slip SLIPS[] = {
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
    .terms = TERMS,
    .comments = (const CommentStyle[]){{.open = "#"}, {0}},
    .layout = LAYOUT_FREE,
    .defines = "::=",
    .bar = "|",
    .brackets = "()",
    .enclosures =
        (const Enclosure[]){{"\"", "\"", "string"}, {"[", "]", "class"}, {"<", ">", "token"}, {0}},
    .slips = SLIPS,
    .lower_statement = lower_statement,
    .lower_expression = lower_expression,
    .end = end,
};

const Notation GBNF_NOTATION = {
    .name = "gbnf",
    .extensions = (const char *const[]){".gbnf", NULL},
    .dialects = (const Dialect *const[]){&DIALECT, NULL},
};
