#include "grammar-syntax/read/reader.h"

#include "grammar-syntax/read/escapes.h"

#include <assert.h>

const ParseNode *node_child(const ParseNode *self, const char *label) {
    PARSE_NODE_EACH_CHILD (child, self) {
        if (node_is(child, label)) {
            return child;
        }
    }
    return NULL;
}

const ParseNode *node_operand(const ParseNode *self) {
    PARSE_NODE_EACH_CHILD (child, self) {
        if (child->symbol) {
            return child;
        }
    }
    return NULL;
}

const ParseNode *reader_statement_node(const Reader *self, const Statement *statement) {
    return statement->node == NO_INDEX ? NULL : &self->syntax->tree.items[statement->node];
}

// ---- Names --------------------------------------------------------------------------------------

// The text of a name without the brackets around it, as `a` is for BNF's `<a>`.
static Span without_brackets(const Reader *self, Span name) {
    const Spelling *spelling = &self->dialect->conventions->spelling;
    if (!span_starts_with(name, spelling->name_open)) {
        return name;
    }
    uint32_t open = strlen(spelling->name_open);
    uint32_t close = strlen(spelling->name_close);
    bool is_closed = span_length(name) > open + close &&
                     source_has_at(name.source, name.end - close, spelling->name_close);
    return is_closed ? span_inside(name, open, close) : name;
}

// The name as the model has it: without its brackets, and as the dialect normalises it.
static Text spelling(const Reader *self, Span name) {
    name = without_brackets(self, name);
    Text text = {0};
    text_append(&text, span_text(name), span_length(name));
    if (self->dialect->spell_name) {
        self->dialect->spell_name(&text);
    }
    return text;
}

Symbol *reader_symbol(Reader *self, Span name) {
    size_t count = self->model->symbols.count;
    Symbol *symbol = NULL;
    if (self->dialect->spell_name) {
        Text text = spelling(self, name);
        symbol = model_symbol(self->model, self->scope, text_string(&text), text.length);
        text_free(&text);
    } else {
        // This runs for each name in a file, so it avoids the copy where it can.
        Span bare = without_brackets(self, name);
        symbol = model_symbol(self->model, self->scope, span_text(bare), span_length(bare));
    }
    if (self->model->symbols.count > count && self->dialect->kind_of_name) {
        symbol->kind = self->dialect->kind_of_name(symbol->name);
    }
    return symbol;
}

Symbol *reader_find(const Reader *self, Span name) {
    Text text = spelling(self, name);
    Symbol *symbol = model_find(self->model, text_string(&text), text.length);
    text_free(&text);
    return symbol;
}

Symbol *reader_mention(Reader *self, Span name) {
    Symbol *symbol = reader_symbol(self, name);
    VECTOR_PUSH(&self->model->mentions, (Mention){symbol, name});
    return symbol;
}

void reader_set_entry(Reader *self, Symbol *symbol, Span name) {
    if (!self->importer) {
        self->model->entries.count = 0;
        VECTOR_PUSH(&self->model->entries, (Mention){symbol, name});
    }
}

// ---- Rules --------------------------------------------------------------------------------------

size_t reader_lexeme_from(const Reader *self, uint32_t offset) {
    return VECTOR_COUNT_BELOW(&self->file->lexemes, start, offset);
}

void reader_set_role(Reader *self, Span span, TokenRole role) {
    Lexemes *lexemes = &self->file->lexemes;
    for (size_t index = reader_lexeme_from(self, span.start);
         index < lexemes->count && lexemes->items[index].end <= span.end; index++) {
        Lexeme *lexeme = &lexemes->items[index];
        if (lexeme->kind != LEXEME_COMMENT) {
            bool may_start = role == ROLE_LEAF || role == ROLE_PREFIX;
            bool may_end = role == ROLE_LEAF || role == ROLE_POSTFIX;
            lexeme->usage = (TokenUsage){.role = role,
                                         .starts_item = may_start && lexeme->start == span.start,
                                         .ends_item = may_end && lexeme->end == span.end};
        }
    }
}

// The comments that have lines to themselves, with no empty line between them and the offset.
static Span comments_above(const Reader *self, uint32_t offset) {
    Span comments = {0};
    for (size_t index = reader_lexeme_from(self, offset); index-- > 0;) {
        const Lexeme *lexeme = &self->file->lexemes.items[index];
        if (lexeme->kind != LEXEME_COMMENT || !source_starts_line(self->source, lexeme->start) ||
            span_line_breaks((Span){self->source, lexeme->end, offset}) > 1) {
            break;
        }
        offset = lexeme->start;
        comments = (Span){self->source, offset, MAX(comments.end, lexeme->end)};
    }
    return comments;
}

Rule *reader_rule(Reader *self, Span span, Span name) {
    Symbol *symbol = reader_symbol(self, name);
    if (!symbol->rules) {
        symbol->is_imported = self->importer;
    }
    if (!symbol->rules && self->model->conventions->meaning.names_ignore_case) {
        Text text = spelling(self, name);
        symbol->name = arena_text(&self->model->arena, text.bytes, text.length);
        text_free(&text);
    }
    self->rule = model_add_rule(self->model, symbol, span, name);
    self->rule->comment = comments_above(self, span.start);
    return self->rule;
}

void reader_alternatives(Reader *self, const ParseNode *choice) {
    Rule *rule = self->rule;
    assert(rule && rule->alternative_count == 0);
    size_t count = 0;
    PARSE_NODE_EACH_CHILD (child, choice) {
        count += child->symbol != NULL;
    }
    rule->alternatives = arena_allocate(&self->model->arena, count, sizeof(Alternative));
    PARSE_NODE_EACH_CHILD (child, choice) {
        if (child->symbol) {
            Alternative *alternative = &rule->alternatives[rule->alternative_count++];
            self->alternative = alternative;
            alternative->span = reader_span(self, child);
            alternative->expression = reader_expression(self, child);
        }
    }
    self->alternative = NULL;
}

Annotation *reader_annotate(Reader *self, Annotation **list, AnnotationKind kind,
                            const ParseNode *node) {
    return model_annotate(self->model, list, kind, reader_span(self, node));
}

Annotation **reader_annotations_of(Reader *self, const ParseNode *node, Expression *expression) {
    bool is_outermost =
        self->alternative && span_is_same(self->alternative->span, reader_span(self, node));
    return is_outermost ? &self->alternative->annotations : &expression->annotations;
}

static Expression *lower_operator(Reader *self, const ParseNode *node, ExpressionKind kind) {
    VECTOR(Expression *) children = {0};
    PARSE_NODE_EACH_CHILD (child, node) {
        Expression *expression = child->symbol ? reader_expression(self, child) : NULL;
        if (expression) {
            VECTOR_PUSH(&children, expression);
        }
    }
    Expression *expression =
        model_operator(self->model, kind, reader_span(self, node), children.items, children.count);
    VECTOR_FREE(&children);
    return expression;
}

static Expression *lower_group(Reader *self, const ParseNode *node) {
    Expression *expression = reader_expression(self, node_child(node, "choice"));
    expression->bracket_depth++;
    // Messages quote a leaf from its span, so that span does not grow to include the brackets.
    if (expression->kind >= EXPRESSION_SEQUENCE || expression->kind == EXPRESSION_EMPTY) {
        expression->span = reader_span(self, node);
    }
    return expression;
}

Expression *reader_expression(Reader *self, const ParseNode *node) {
    if (node_is(node, "choice")) {
        return lower_operator(self, node, EXPRESSION_CHOICE);
    }
    if (node_is(node, "sequence")) {
        return lower_operator(self, node, EXPRESSION_SEQUENCE);
    }
    if (node_is(node, "group")) {
        return lower_group(self, node);
    }
    if (node_is(node, "option") || node_is(node, "repetition")) {
        Expression *item = reader_expression(self, node_operand(node));
        uint32_t most = node_is(node, "option") ? 1 : UNBOUNDED;
        return model_repeat(self->model, reader_span(self, node), item, 0, most);
    }
    return self->dialect->lower_expression(self, node);
}

Expression *reader_reference(Reader *self, Span name) {
    return model_reference(self->model, reader_symbol(self, name), name, name);
}

uint32_t reader_find_parameter(const Reader *self, Span name) {
    for (uint32_t index = 0; self->rule && index < self->rule->parameter_count; index++) {
        if (span_equals(self->rule->parameters[index], name)) {
            return index;
        }
    }
    return NO_INDEX;
}

Expression *reader_call(Reader *self, const ParseNode *node, Expression *callee) {
    VECTOR(Expression *) arguments = {0};
    PARSE_NODE_EACH_CHILD (child, node) {
        if (child->symbol && child != node + 1) {
            VECTOR_PUSH(&arguments, reader_expression(self, child));
        }
    }
    callee->span = reader_span(self, node);
    callee->children = ARENA_ITEMS(&self->model->arena, &arguments);
    callee->child_count = arguments.count;
    VECTOR_FREE(&arguments);
    return callee;
}

Expression *reader_repeat(Reader *self, Span span, Expression *item, uint32_t least,
                          uint32_t most) {
    if (least > most) {
        reader_error(self, span, "this asks for at least %u repeats and at most %u", least, most);
    }
    return model_repeat(self->model, span, item, MIN(least, most), MAX(least, most));
}

Expression *reader_marked_repeat(Reader *self, Span span, Expression *item, Span mark) {
    RepeatBounds counts = counts_of_mark(mark);
    return reader_repeat(self, span, item, counts.least, counts.most);
}

// ---- Findings -----------------------------------------------------------------------------------

__attribute__((format(PRINTF, 4, 0))) static Finding *
report(Reader *self, FindingCode code, Span span, const char *format, va_list arguments) {
    if ((self->statement && self->statement->fault) || (self->rule && self->rule->is_broken)) {
        return NULL;
    }
    return findings_add_list(self->findings, code, span, format, arguments);
}

Finding *reader_error(Reader *self, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Finding *finding = report(self, CODE_SYNTAX_ERROR, span, format, arguments);
    va_end(arguments);
    if (self->rule) {
        self->rule->is_broken = true;
    }
    return finding;
}

Finding *reader_nonstandard(Reader *self, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Finding *finding = report(self, CODE_NONSTANDARD_SYNTAX, span, format, arguments);
    va_end(arguments);
    return finding;
}

void reader_missing_arrow(Reader *self, Span name) {
    reader_error(self, name, "expected `%s` and a definition after `%.*s`", self->defines,
                 SPAN_FORMAT(name));
}

void reader_missing_terminator(Reader *self, uint32_t offset, const char *replacement) {
    Span end = {self->source, offset, offset};
    Finding *finding =
        reader_error(self, end, "expected `%s` at the end of the rule", self->dialect->terminator);
    reader_fix(self, finding, end, replacement);
}

Finding *reader_report_name(Reader *self, FindingCode code, const char *name, Span span,
                            const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Finding *finding = findings_add_list(self->findings, code, span, format, arguments);
    va_end(arguments);
    findings_set_symbol(self->findings, finding, name);
    return finding;
}

void reader_fix(Reader *self, Finding *finding, Span span, const char *text) {
    if (!finding) {
        return;
    }
    Text title = {0};
    text_add(&title, text[0] == '\0' ? "Remove it" : span.start == span.end ? "Insert " : "Write ");
    if (is_white_space(text[0]) && text[strspn(text, " \r\n")] == '\0') {
        text_add(&title, is_blank(text[0]) ? "a space" : "a line break");
    } else if (text[0] != '\0') {
        text_format(&title, "`%s`", text);
    }
    findings_add_fix(self->findings, finding, title.bytes, span, text);
    text_free(&title);
}

void reader_unsupported(Reader *self, Span span, const char *message) {
    Interner *reported = &self->reading->unsupported;
    size_t count = reported->entries.count;
    if (interner_add(reported, message, strlen(message)) == count) {
        findings_add(self->findings, CODE_UNSUPPORTED, span, "%s", message);
    }
    self->model->is_approximate = true;
}
