// Lowers XGrammar's macros. `TagDispatch(("<a>", a), stop_str=("."))` is free text in which each
// tag is followed by its rule. It becomes `(free | "<a>" a)* "."`, where `free` is any character at
// which neither a tag nor a stop string starts.
#include "engine/support/utf8.h"
#include "grammar-syntax/read/leaves.h"
#include "grammar-syntax/read/notations/xgrammar/xgrammar.h"

typedef VECTOR(Expression *) DispatchParts;

typedef struct TagDispatch {
    Reader *reader;
    DispatchParts calls, stops;
    Text free; // The pattern for a free character, so far.
    bool stops_at_end, loops;
} TagDispatch;

// Lowers a string that ends the free text.
static Expression *lower_trigger(TagDispatch *self, const ParseNode *node) {
    Span span = reader_span(self->reader, node);
    if (!node_is(node, "STRING") || span_length(span) == 2) {
        reader_error(self->reader, span, "expected a string that is not empty");
        return model_leaf(self->reader->model, EXPRESSION_PROSE, span);
    }
    Text value = xgrammar_string_value(self->reader, span);
    text_add(&self->free, "(?!");
    for (size_t at = 0; at < value.length;) {
        text_format(&self->free, "\\x{%X}", utf8_next(value.bytes, value.length, &at));
    }
    text_add(&self->free, ")");
    return leaf_literal(self->reader, span, &value);
}

static void lower_pair(TagDispatch *self, const ParseNode *node) {
    Reader *reader = self->reader;
    Span span = reader_span(reader, node);
    // Its nodes are the tuple itself, `(`, the tag, `,`, the name and `)`.
    if (!node_is(node, "tuple") || node->size != 6 || !node_is(node + 4, "NAME")) {
        reader_error(reader, span, "expected a tag and a rule, as in `(\"<call>\", call)`");
        return;
    }
    Expression *parts[] = {lower_trigger(self, node + 2),
                           reader_reference(reader, reader_span(reader, node + 4))};
    VECTOR_PUSH(&self->calls, model_operator(reader->model, EXPRESSION_SEQUENCE, span, parts, 2));
}

static void lower_setting(TagDispatch *self, const ParseNode *node) {
    Reader *reader = self->reader;
    Span name = reader_span(reader, node + 1);
    const ParseNode *value = node + 3;
    Span written = reader_span(reader, value);
    bool *flag = span_is(name, "stop_eos")              ? &self->stops_at_end
                 : span_is(name, "loop_after_dispatch") ? &self->loops
                                                        : NULL;
    if (flag && (span_is(written, "true") || span_is(written, "false"))) {
        *flag = span_is(written, "true");
    } else if (flag) {
        reader_error(reader, written, "expected `true` or `false`");
    } else if (!span_is(name, "stop_str")) {
        reader->model->derives_too_much = true;
        reader_unsupported(reader, name, "samples are not held to this setting of `TagDispatch`");
    } else if (!node_is(value, "tuple")) {
        reader_error(reader, written, "expected strings in parentheses");
    } else {
        PARSE_NODE_EACH_CHILD (child, value) {
            if (child->symbol) {
                VECTOR_PUSH(&self->stops, lower_trigger(self, child));
            }
        }
    }
}

static Expression *build_dispatch(TagDispatch *self, Span span) {
    Model *model = self->reader->model;
    text_add(&self->free, "(?s:.)");
    Span keyword = {span.source, span.start, span.start + strlen("TagDispatch")};
    Expression *free =
        model_text(model, EXPRESSION_PATTERN, keyword, self->free.bytes, self->free.length);
    if (self->loops) {
        VECTOR_PUSH(&self->calls, free);
    }
    Expression *calls =
        model_operator(model, EXPRESSION_CHOICE, span, self->calls.items, self->calls.count);
    Expression *parts[3];
    size_t count = 0;
    parts[count++] = model_repeat(model, span, self->loops ? calls : free, 0, UNBOUNDED);
    if (!self->loops && self->calls.count > 0) {
        parts[count++] = model_repeat(model, span, calls, 0, 1);
    }
    if (self->stops.count > 0) {
        Expression *stop =
            model_operator(model, EXPRESSION_CHOICE, span, self->stops.items, self->stops.count);
        parts[count++] = self->stops_at_end ? model_repeat(model, span, stop, 0, 1) : stop;
    }
    return model_operator(model, EXPRESSION_SEQUENCE, span, parts, count);
}

Expression *xgrammar_macro(Reader *reader, const ParseNode *node) {
    Span span = reader_span(reader, node);
    if (span_starts_with(span, "Regex")) {
        reader_unsupported(reader, span, "samples cannot use `Regex`, which XGrammar 0.1.27 lacks");
        return model_leaf(reader->model, EXPRESSION_PROSE, span);
    }
    TagDispatch self = {reader, .stops_at_end = true, .loops = true};
    PARSE_NODE_EACH_CHILD (argument, node) {
        if (node_is(argument, "setting")) {
            lower_setting(&self, argument);
        } else if (argument->symbol) {
            lower_pair(&self, argument);
        }
    }
    if (!self.stops_at_end && self.stops.count == 0) {
        reader_error(reader, span, "with `stop_eos=false`, this needs a `stop_str` to end it");
    }
    Expression *expression = build_dispatch(&self, span);
    reader_annotate(reader, &expression->annotations, ANNOTATION_ARGUMENTS, node);
    VECTOR_FREE(&self.calls);
    VECTOR_FREE(&self.stops);
    text_free(&self.free);
    return expression;
}
