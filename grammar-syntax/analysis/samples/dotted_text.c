#include "grammar-syntax/analysis/samples/dotted_text.h"

#include "engine/support/utf8.h"
#include "grammar-syntax/model/excerpt.h"
#include "grammar-syntax/model/quote.h"
#include "grammar-syntax/model/source_text.h"

enum {
    // These are shown on each side of the dot.
    MOST_SHOWN_BYTES = 600,
    MOST_SHOWN_SYMBOLS = 40,
};

typedef struct DottedWriter {
    Text *text;
    const Model *model;
    const Slot *slot;
    Span shown; // Of the grammar file. It has no source if the whole alternative is shown.
    size_t dot;
} DottedWriter;

// How many children of an expression end at or before an offset.
static uint32_t count_children_before(const Expression *parent, uint32_t offset) {
    uint32_t low = 0;
    for (uint32_t high = parent->child_count; low < high;) {
        uint32_t middle = (low + high) / 2;
        if (parent->children[middle]->span.end <= offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static uint32_t first_shown_child(const DottedWriter *self, const Expression *parent) {
    return self->shown.source ? count_children_before(parent, self->shown.start) : 0;
}

static bool has_shown_child(const DottedWriter *self, const Expression *parent, uint32_t index) {
    return index < parent->child_count &&
           (!self->shown.source || parent->children[index]->span.start < self->shown.end);
}

// The offset in the grammar file at which to write the dot, or UINT32_MAX if `within` does not
// contain the slot. The dot goes before a repeat of its leaf alone: `• *DIGIT`, not `*• DIGIT`.
static uint32_t dot_offset(const DottedWriter *self, const Expression *within) {
    const Expression *repeated = within;
    while (repeated->kind == EXPRESSION_REPEAT) {
        repeated = repeated->children[0];
    }
    if (repeated == self->slot->expression) {
        return within->span.start;
    }
    uint32_t offset = UINT32_MAX;
    for (uint32_t index = first_shown_child(self, within);
         has_shown_child(self, within, index) && offset == UINT32_MAX; index++) {
        offset = dot_offset(self, within->children[index]);
    }
    return offset;
}

static void add_between(DottedWriter *self, Span span, uint32_t start, uint32_t end) {
    if (self->shown.source) {
        start = MAX(start, self->shown.start);
        end = MIN(end, self->shown.end);
    }
    excerpt_add(self->text, self->model,
                (Span){span.source, MAX(start, span.start), MIN(end, span.end)});
}

// The bytes of a text that are near enough to an offset, without a part of a character.
static Span bytes_around(const char *text, Span whole, uint32_t offset) {
    Span near = {whole.source, offset - MIN(offset - whole.start, MOST_SHOWN_BYTES),
                 offset + MIN(whole.end - offset, MOST_SHOWN_BYTES)};
    while (near.start < offset && utf8_is_continuation(text[near.start])) {
        near.start++;
    }
    while (near.end < whole.end && utf8_is_continuation(text[near.end])) {
        near.end++;
    }
    return near;
}

// A literal that is matched by character can have the dot inside it: `"tr" • "ue"`.
static void add_split_literal(DottedWriter *self) {
    const Expression *leaf = self->slot->expression;
    uint32_t offset = self->slot->offset;
    Span near = bytes_around(leaf->text.bytes, (Span){.end = leaf->text.length}, offset);
    quote_string(self->text, leaf->text.bytes + near.start, offset - near.start);
    self->dot = self->text->length + 1;
    text_add(self->text, " " DOT " ");
    quote_string(self->text, leaf->text.bytes + offset, near.end - offset);
}

// Adds one part of an alternative, with the dot if it belongs there.
static void add_part(DottedWriter *self, const Expression *part) {
    uint32_t offset = self->slot ? dot_offset(self, part) : UINT32_MAX;
    if (offset == UINT32_MAX) {
        add_between(self, part->span, 0, UINT32_MAX);
    } else if (self->slot->offset == 0) {
        add_between(self, part->span, 0, offset);
        self->dot = self->text->length;
        text_add(self->text, DOT " ");
        add_between(self, part->span, offset, UINT32_MAX);
    } else {
        add_between(self, part->span, 0, self->slot->expression->span.start);
        add_split_literal(self);
        add_between(self, part->span, self->slot->expression->span.end, UINT32_MAX);
    }
}

static Span shown_span(Span whole, const Slot *slot) {
    if (!whole.source || span_length(whole) <= 2 * MOST_SHOWN_BYTES) {
        return (Span){0};
    }
    uint32_t offset = whole.end;
    if (slot && slot->expression &&
        span_touches(whole, slot->expression->span.source, slot->expression->span.start)) {
        Span leaf = slot->expression->span;
        offset = MIN(leaf.start + slot->offset, MIN(leaf.end, whole.end));
    }
    return bytes_around(whole.source->text, whole, offset);
}

size_t dotted_text_add(Text *text, const Compiled *compiled, Owner owner, const Slot *slot) {
    const char *separator = compiled->model->conventions->spelling.sequence_separator;
    Expression *whole = (Expression *)owner.expression;
    const Expression *parts = whole->kind == EXPRESSION_SEQUENCE
                                  ? whole
                                  : &(Expression){.children = &whole, .child_count = 1};
    DottedWriter self = {text, compiled->model, slot, shown_span(whole->span, slot), SIZE_MAX};
    text_format(text, "%s →", compiled_label(compiled, owner.symbol));
    text_add(text, self.shown.source && self.shown.start > whole->span.start ? " …" : "");
    bool is_first = true;
    for (uint32_t index = first_shown_child(&self, parts); has_shown_child(&self, parts, index);
         index++) {
        const Expression *part = parts->children[index];
        if (part->kind != EXPRESSION_EMPTY && part->kind != EXPRESSION_CODE) {
            text_add(text, separator && !is_first ? separator : " ");
            add_part(&self, part);
            is_first = false;
        }
    }
    text_add(text, self.shown.source && self.shown.end < whole->span.end ? " …" : "");
    if (self.dot == SIZE_MAX) {
        self.dot = text->length + 1;
        text_add(text, " " DOT);
    }
    return self.dot;
}

ShownSymbols shown_symbols(uint32_t length, uint32_t dot) {
    if (length <= 2 * MOST_SHOWN_SYMBOLS) {
        return (ShownSymbols){0, length};
    }
    return (ShownSymbols){dot - MIN(dot, MOST_SHOWN_SYMBOLS),
                          MIN(length, dot + MOST_SHOWN_SYMBOLS)};
}

Span slot_literal(const Compiled *compiled, const Slot *slot) {
    const Expression *use = slot->expression;
    const PlainSymbol *terminal = &compiled->symbols.items[slot->symbol];
    bool is_literal = use && use->span.source && terminal->kind == PLAIN_TERMINAL &&
                      terminal->symbol &&
                      (use->kind == EXPRESSION_LITERAL || use->kind == EXPRESSION_REFERENCE) &&
                      (span_starts_with(use->span, "'") || span_starts_with(use->span, "\""));
    return is_literal ? use->span : (Span){0};
}
