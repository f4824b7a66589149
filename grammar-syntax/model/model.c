#include "grammar-syntax/model/model.h"

#include "engine/support/ascii.h"
#include "engine/support/text.h"

#include <assert.h>
#include <string.h>

Model *model_new(const Conventions *conventions) {
    Model *self = allocate(1, sizeof *self);
    self->conventions = conventions;
    self->input = conventions->meaning.input;
    self->lexing = conventions->meaning.lexing;
    self->parser = conventions->meaning.parser;
    return self;
}

void model_free(Model *self) {
    if (!self) {
        return;
    }
    VECTOR_EACH (file, &self->files) {
        VECTOR_FREE(&(*file)->lexemes);
        VECTOR_FREE(&(*file)->error_tokens);
    }
    VECTOR_FREE(&self->files);
    VECTOR_FREE(&self->symbols);
    VECTOR_FREE(&self->rules);
    VECTOR_FREE(&self->mentions);
    VECTOR_FREE(&self->keywords);
    VECTOR_FREE(&self->literal_precedences);
    VECTOR_FREE(&self->ignored);
    VECTOR_FREE(&self->special_tokens);
    interner_free(&self->rule_states);
    VECTOR_FREE(&self->samples);
    VECTOR_FREE(&self->entries);
    VECTOR_FREE(&self->symbols_by_key);
    interner_free(&self->keys);
    arena_free(&self->arena);
    free(self);
}

File *model_add_file(Model *self, const Source *source) {
    File *file = ARENA_NEW(&self->arena, File);
    file->source = *source;
    file->source.path = arena_string(&self->arena, source->path);
    file->source.text = arena_text(&self->arena, source->text, source->length);
    VECTOR_PUSH(&self->files, file);
    return file;
}

const File *model_file_of(const Model *self, const Source *source) {
    VECTOR_EACH (file, &self->files) {
        if (&(*file)->source == source) {
            return *file;
        }
    }
    return NULL;
}

File *model_find_file(const Model *self, const Source *source) {
    VECTOR_EACH (file, &self->files) {
        if ((*file)->source.is_builtin == source->is_builtin &&
            strcmp((*file)->source.path, source->path) == 0) {
            return *file;
        }
    }
    return NULL;
}

// The key of a name in `keys`. Nearly every name is its own key, which saves a copy. Any other key
// is made in `room`, and for a name in another scope it ends with a NUL and the scope.
static Interned symbol_key(const Model *self, uint32_t scope, const char *name, size_t length,
                           Text *room) {
    bool ignores_case = self->conventions->meaning.names_ignore_case;
    if (scope == 0 && !ignores_case) {
        return (Interned){name, length};
    }
    text_append(room, name, length);
    for (size_t index = 0; ignores_case && index < length; index++) {
        room->bytes[index] = ascii_lower(name[index]);
    }
    if (scope != 0) {
        text_append(room, "", 1);
        text_append(room, (const char *)&scope, sizeof scope);
    }
    return (Interned){text_string(room), room->length};
}

// The slot that holds the symbol of a name. It holds NULL if the name is new.
static Symbol **symbol_slot(Model *self, uint32_t scope, const char *name, size_t length) {
    Text room = {0};
    Interned key = symbol_key(self, scope, name, length, &room);
    uint32_t number = interner_add(&self->keys, key.bytes, key.length);
    text_free(&room);
    if (number == self->symbols_by_key.count) {
        VECTOR_PUSH(&self->symbols_by_key, NULL);
    }
    return &self->symbols_by_key.items[number];
}

Symbol *model_symbol(Model *self, uint32_t scope, const char *name, size_t length) {
    Symbol **slot = symbol_slot(self, scope, name, length);
    if (!*slot) {
        *slot = ARENA_NEW(&self->arena, Symbol);
        (*slot)->index = self->symbols.count;
        (*slot)->name = arena_text(&self->arena, name, length);
        VECTOR_PUSH(&self->symbols, *slot);
    }
    return *slot;
}

Symbol *model_alias(Model *self, uint32_t scope, const char *name, size_t length, Symbol *symbol) {
    Symbol **slot = symbol_slot(self, scope, name, length);
    if (!*slot) {
        *slot = symbol;
    }
    return *slot;
}

Symbol *model_find(const Model *self, const char *name, size_t length) {
    Text room = {0};
    Interned key = symbol_key(self, 0, name, length, &room);
    uint32_t number = interner_find(&self->keys, key.bytes, key.length);
    text_free(&room);
    return number == TABLE_MISSING ? NULL : self->symbols_by_key.items[number];
}

Rule *model_add_rule(Model *self, Symbol *symbol, Span span, Span name) {
    Rule *rule = ARENA_NEW(&self->arena, Rule);
    *rule = (Rule){.symbol = symbol, .span = span, .name = name};
    *(symbol->rules ? &symbol->last_rule->next : &symbol->rules) = rule;
    symbol->last_rule = rule;
    VECTOR_PUSH(&self->rules, rule);
    return rule;
}

Expression *model_leaf(Model *self, ExpressionKind kind, Span span) {
    Expression *expression = ARENA_NEW(&self->arena, Expression);
    expression->kind = kind;
    expression->span = span;
    return expression;
}

Expression *model_reference(Model *self, Symbol *symbol, Span span, Span name) {
    assert(symbol);
    Expression *expression = model_leaf(self, EXPRESSION_REFERENCE, span);
    expression->reference.symbol = symbol;
    expression->reference.name = name;
    return expression;
}

Expression *model_text(Model *self, ExpressionKind kind, Span span, const char *bytes,
                       size_t length) {
    assert(kind == EXPRESSION_LITERAL || kind == EXPRESSION_PATTERN);
    Expression *expression = model_leaf(self, kind, span);
    expression->text.bytes = arena_text(&self->arena, bytes, length);
    expression->text.length = length;
    return expression;
}

Expression *model_class(Model *self, Span span, const EarleyRange *ranges, size_t count) {
    Expression *expression = model_leaf(self, EXPRESSION_CLASS, span);
    expression->characters.ranges = arena_copy(&self->arena, ranges, count, sizeof *ranges);
    expression->characters.range_count = count;
    return expression;
}

Expression *model_operator(Model *self, ExpressionKind kind, Span span, Expression *const *children,
                           size_t count) {
    if (count == 1 && (kind == EXPRESSION_SEQUENCE || kind == EXPRESSION_CHOICE)) {
        return children[0];
    }
    bool is_empty = count == 0 && kind == EXPRESSION_SEQUENCE;
    Expression *expression = model_leaf(self, is_empty ? EXPRESSION_EMPTY : kind, span);
    expression->children = arena_copy(&self->arena, children, count, sizeof *children);
    expression->child_count = count;
    return expression;
}

Expression *model_repeat(Model *self, Span span, Expression *item, uint32_t least, uint32_t most) {
    assert(item && least <= most);
    Expression *expression = model_operator(self, EXPRESSION_REPEAT, span, &item, 1);
    expression->repeat.least = least;
    expression->repeat.most = most;
    return expression;
}

void model_separate(Model *self, Expression *repeat, Expression *separator) {
    assert(repeat->kind == EXPRESSION_REPEAT && repeat->child_count == 1);
    Expression *children[] = {repeat->children[0], separator};
    repeat->children = arena_copy(&self->arena, children, COUNT_OF(children), sizeof *children);
    repeat->child_count = COUNT_OF(children);
}

Annotation *model_annotate(Model *self, Annotation **list, AnnotationKind kind, Span span) {
    assert(span.source && span.start <= span.end);
    Annotation *annotation = ARENA_NEW(&self->arena, Annotation);
    *annotation = (Annotation){.kind = kind, .span = span, .text = span_text(span), .next = *list};
    annotation->length = annotation_is_mark(annotation) ? 0 : span_length(span);
    *list = annotation;
    return annotation;
}

bool model_has_weights(const Model *self) {
    VECTOR_EACH (rule, &self->rules) {
        for (uint32_t index = 0; index < (*rule)->alternative_count; index++) {
            if ((*rule)->alternatives[index].has_weight) {
                return true;
            }
        }
    }
    return false;
}

void rule_walk(const Rule *self, ExpressionVisitor *visit, void *context) {
    for (uint32_t index = 0; index < self->alternative_count; index++) {
        const Alternative *alternative = &self->alternatives[index];
        expression_walk(alternative->expression, visit, context);
        if (alternative->precedence_of) {
            expression_walk(alternative->precedence_of, visit, context);
        }
    }
    if (self->lookahead) {
        expression_walk(self->lookahead, visit, context);
    }
}

bool symbol_is_defined(const Symbol *self) {
    return self->rules || self->declaration.source || self->token_override;
}

bool symbol_assume_declared(Symbol *self, Span place) {
    if (symbol_is_defined(self)) {
        return false;
    }
    self->declaration = place;
    self->is_imported = true;
    return true;
}

bool symbol_is_broken(const Symbol *self) {
    for (const Rule *rule = self->rules; rule; rule = rule->next) {
        if (rule->is_broken) {
            return true;
        }
    }
    return false;
}

bool symbol_has_commands(const Symbol *self) {
    for (const Rule *rule = self->rules; rule; rule = rule->next) {
        for (uint32_t index = 0; index < rule->alternative_count; index++) {
            if (rule->alternatives[index].commands) {
                return true;
            }
        }
    }
    return false;
}

bool symbol_has_mark(const Symbol *self, AnnotationKind mark) {
    const Rule *rule = self->rules;
    while (rule && rule->is_replaced) {
        rule = rule->next;
    }
    return rule && annotation_find(rule->annotations, mark);
}

Span symbol_place(const Symbol *self) {
    for (const Rule *rule = self->rules; rule; rule = rule->next) {
        if (!rule->is_replaced) {
            return rule->name;
        }
    }
    return self->declaration;
}
