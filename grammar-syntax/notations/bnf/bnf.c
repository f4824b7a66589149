// Lowers BNF, whose names stand in angle brackets. Its operators are those of EBNF.
#include "grammar-syntax/notations/ebnf/lowering.h"
#include "grammar-syntax/notations/ebnf/survey.h"

#include <ctype.h>
#include <strings.h>

// ---- All dialects -------------------------------------------------------------------------------

// A `<` that has a blank before it and a letter after it is a name that was left open.
static void check_open_name(Reader *reader, Span sign) {
    const Source *source = reader->source;
    if (span_is(sign, "<") && sign.end < source->length &&
        isalpha((unsigned char)source->text[sign.end]) &&
        is_white_space(source->text[sign.start - 1])) {
        Span name = sign;
        while (name.end < source->length && (isalnum((unsigned char)source->text[name.end]) ||
                                             is_one_of(source->text[name.end], "-_"))) {
            name.end++;
        }
        reader_error(reader, name, "this name has no closing `>`");
    }
}

// Text without quotes is a terminal, unless `@token` gives it a pattern.
static Expression *lower_expression(Reader *reader, const ParseNode *node) {
    Span span = reader_span(reader, node);
    const Symbol *symbol = node_is(node, "WORD") ? reader_find(reader, span) : NULL;
    if (node_is(node, "NAME") || (symbol && symbol->stand_in)) {
        return reader_reference(reader, span);
    }
    check_open_name(reader, span);
    return ebnf_expression(reader, node);
}

// ---- Quoted and extended ------------------------------------------------------------------------

static void suggest(Reader *reader, Span span, const char *message, const char *around) {
    Finding *finding = reader_nonstandard(reader, span, "%s", message);
    reader_fix(reader, finding, span,
               arena_format(&reader->model->arena, "%c%.*s%c", around[0], SPAN_FORMAT(span),
                            around[1]));
}

static Expression *lower_extended(Reader *reader, const ParseNode *node) {
    Span span = reader_span(reader, node);
    Expression *expression = lower_expression(reader, node);
    if (expression->kind != EXPRESSION_LITERAL || !habits_of(reader)->has_quotes) {
        return expression;
    }
    if (node_is(node, "WORD") && ebnf_is_defined(reader, span)) {
        suggest(reader, span, "a name in BNF stands between `<` and `>`", "<>");
        return reader_reference(reader, span);
    }
    if (node_is(node, "SIGN") || node_is(node, "POSTFIX") || node_is(node, "DASH")) {
        suggest(reader, span, "this is taken as a terminal; put it in quotes like the others",
                "\"\"");
    }
    // The BNF Playground's way to write the empty text.
    return span_is(span, "E") ? model_leaf(reader->model, EXPRESSION_EMPTY, span) : expression;
}

static void lower_quoted_rule(Reader *reader, const ParseNode *rule) {
    ebnf_rule(reader, rule);
    for (const ParseNode *node = rule; node < rule + rule->size; node++) {
        if (node_is(node, "group") || node_is(node, "option") || node_is(node, "repetition") ||
            node_is(node, "repeat") || node_is(node, "CLASS")) {
            reader_nonstandard(reader, reader_span(reader, node),
                               "plain BNF has no operator but `|`; write `@notation bnf extended`");
            return;
        }
    }
}

// ---- Bare ---------------------------------------------------------------------------------------

// PonyGE fills these in when it runs.
static Expression *lower_bare(Reader *reader, const ParseNode *node) {
    Span span = reader_span(reader, node);
    return span_starts_with(span, "GE_RANGE:") ? ebnf_prose(reader, span)
                                               : lower_expression(reader, node);
}

// A blank in a rule may or may not be meant for the input, so the input may then have blanks.
static void lower_bare_rule(Reader *reader, const ParseNode *rule) {
    ebnf_rule(reader, rule);
    PARSE_NODE_EACH_CHILD (alternative, node_child(rule, "choice")) {
        PARSE_NODE_EACH_CHILD (part, alternative) {
            if (part > alternative + 1 && part[-1].end < part->start) {
                reader->model->input = INPUT_SPACED;
            }
        }
    }
}

// ---- SQL ----------------------------------------------------------------------------------------

static bool is_key_word(Span word) {
    for (uint32_t index = 0; index < span_length(word); index++) {
        if (islower((unsigned char)span_text(word)[index])) {
            return false;
        }
    }
    return span_length(word) > 1 && isupper((unsigned char)*span_text(word));
}

static Expression *lower_sql(Reader *reader, const ParseNode *node) {
    Span span = reader_span(reader, node);
    if (node_is(node, "NOTE")) {
        bool is_alone = node_is(node - 1, "sequence") && node[-1].size == 2;
        return is_alone ? ebnf_prose(reader, span) : NULL;
    }
    Expression *expression = lower_expression(reader, node);
    if (expression->kind == EXPRESSION_LITERAL && is_key_word(span)) {
        expression->ignores_case = true;
    }
    return expression;
}

static void lower_sql_statement(Reader *reader, const ParseNode *node) {
    if (!node_is(node, "rule")) {
        return;
    }
    if (node_child(node, "choice")) {
        ebnf_rule(reader, node);
        return;
    }
    Rule *rule = reader_rule(reader, reader_span(reader, node), ebnf_rule_name(reader, node));
    const ParseNode *mark = node_child(node, "mark");
    Span span = mark ? reader_span(reader, mark + 1) : (Span){reader->source, node->end, node->end};
    rule->alternatives = ARENA_NEW(&reader->model->arena, Alternative);
    rule->alternatives[0] = (Alternative){.expression = ebnf_word(reader, span), .span = span};
    rule->alternative_count = 1;
}

// ---- Tables -------------------------------------------------------------------------------------

#define CONVENTIONS(name, style)                                                                   \
    (&(const Conventions){.notation = "bnf",                                                       \
                          .dialect = (name),                                                       \
                          .tool = "BNF",                                                           \
                          .input = (style),                                                        \
                          .lexing = EARLEY_LEXING_DYNAMIC,                                         \
                          .duplicate_alternative = SEVERITY_WARNING,                               \
                          .empty_repeat = SEVERITY_WARNING,                                        \
                          .name_open = "<",                                                        \
                          .name_close = ">"})

#define SHARED_FIELDS                                                                              \
    .terms = EBNF_TERMS, .defines = "::=", .bar = "|", .begin = ebnf_begin_with_escapes

#define QUOTED_FIELDS                                                                              \
    SHARED_FIELDS, .meta_grammar = "bnf/quoted.lark", .comments = EBNF_COMMENTS,                   \
                   .brackets = "()[]{}", .enclosures = ENCLOSURES,                                 \
                   .lower_expression = lower_extended

static const Enclosure ENCLOSURES[] = {{"\"", "\"", "string"}, {"'", "'", "string"}, {0}};

static const Dialect QUOTED = {
    QUOTED_FIELDS,
    .conventions = CONVENTIONS("quoted", INPUT_CHARACTERS),
    .lower_statement = lower_quoted_rule,
};

static const Dialect EXTENDED = {
    QUOTED_FIELDS,
    .conventions = CONVENTIONS("extended", INPUT_CHARACTERS),
    .lower_statement = ebnf_rule,
};

static const Dialect BARE = {
    SHARED_FIELDS,
    .conventions = CONVENTIONS("bare", INPUT_CHARACTERS),
    .meta_grammar = "bnf/bare.lark",
    .comments = EBNF_COMMENTS,
    .lower_statement = lower_bare_rule,
    .lower_expression = lower_bare,
};

static const Dialect SQL = {
    SHARED_FIELDS,
    .conventions = CONVENTIONS("sql", INPUT_SPACED),
    .meta_grammar = "bnf/sql.lark",
    .comments =
        (const CommentStyle[]){
            {"--p", "--/p", .nests = false},
            {"/*", "*/", .nests = false},
            {.open = "--"},
            {.open = "#"},
            {.open = "//"},
            {0},
        },
    .brackets = "[]{}",
    .lower_statement = lower_sql_statement,
    .lower_expression = lower_sql,
};

static const Dialect *tell_dialect(const Source *source) {
    Survey survey = survey_of(source);
    uint32_t unquoted = survey.words + survey.signs;
    uint32_t brackets = survey.options + survey.braces;
    uint32_t operators = brackets + survey.parentheses + survey.postfixes + survey.classes;
    bool has_key_words = survey.capital_words * 2 > survey.words && survey.spaced_names > 0;
    if (survey.strings * 4 < survey.words + 1 &&
        (survey.sql_marks > 0 || (has_key_words && brackets > 0))) {
        return &SQL;
    }
    if (survey.strings * 2 > unquoted || unquoted + operators == 0) {
        return operators > 0 ? &EXTENDED : &QUOTED;
    }
    const char *dot = strrchr(source->path, '.');
    return survey.ranges > 0 || (dot && strcasecmp(dot, ".ebnf") == 0) ? &EXTENDED : &BARE;
}

// Rules without angle brackets are at least closer to EBNF.
static const char *tell_lookalike(const Source *source) {
    Survey survey = survey_of(source);
    const char *name = survey_notation(survey);
    return !name && survey.rules > 0 ? "ebnf" : name;
}

const Notation BNF_NOTATION = {
    .name = "bnf",
    .extensions = (const char *const[]){".bnf", ".pybnf", NULL},
    .dialects = (const Dialect *const[]){&QUOTED, &EXTENDED, &BARE, &SQL, NULL},
    .tell_dialect = tell_dialect,
    .tell_lookalike = tell_lookalike,
};
