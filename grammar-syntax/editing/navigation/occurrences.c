#include "grammar-syntax/editing/navigation/occurrences.h"

#include "engine/support/ascii.h"
#include "grammar-syntax/editing/navigation/action_names.h"
#include "grammar-syntax/model/lookup.h"
#include "grammar-syntax/model/source_text.h"

#include <string.h>

typedef struct OccurrenceCollector {
    const Model *model;
    const Rule *rule;
    Occurrences list;
} OccurrenceCollector;

Span name_without_brackets(const Conventions *conventions, Span name) {
    if (!span_starts_with(name, conventions->spelling.name_open)) {
        return name;
    }
    uint32_t open = strlen(conventions->spelling.name_open);
    uint32_t close = strlen(conventions->spelling.name_close);
    bool is_closed = span_length(name) > open + close &&
                     source_has_at(name.source, name.end - close, conventions->spelling.name_close);
    return is_closed ? span_inside(name, open, close) : name;
}

// Takes the next byte of a name that is not white space, in lower case if the notation ignores
// case. Gives -1 at the end.
static int take_letter(const Conventions *conventions, Span *name) {
    while (name->start < name->end) {
        unsigned char byte = name->source->text[name->start++];
        if (!ascii_is_space(byte)) {
            return conventions->meaning.names_ignore_case ? (unsigned char)ascii_lower((char)byte)
                                                          : byte;
        }
    }
    return -1;
}

bool names_are_alike(const Conventions *conventions, Span first, Span second) {
    for (int letter = 0; letter >= 0;) {
        letter = take_letter(conventions, &first);
        if (letter != take_letter(conventions, &second)) {
            return false;
        }
    }
    return true;
}

static bool is_same_place(Span first, Span second) {
    return first.source == second.source && first.start == second.start;
}

static void add_mention(Mention mention, const Rule *rule, void *context) {
    OccurrenceCollector *self = context;
    if (!mention.name.source) {
        return;
    }
    VECTOR_PUSH(&self->list,
                (Occurrence){
                    .span = mention.name,
                    .name = name_without_brackets(self->model->conventions, mention.name),
                    .symbol = mention.symbol,
                    .rule = rule,
                    .is_definition = (rule && is_same_place(mention.name, rule->name)) ||
                                     (is_same_place(mention.name, mention.symbol->declaration) &&
                                      !mention.symbol->is_for_recovery),
                });
}

// A use may have a sign before the name, as in `$item`.
static void add_parameter(OccurrenceCollector *self, const Span *parameter, Span span) {
    Span name = {span.source, span.end - MIN(span_length(*parameter), span_length(span)), span.end};
    VECTOR_PUSH(&self->list, (Occurrence){span, name, .parameter = parameter, .rule = self->rule,
                                          .is_definition = is_same_place(span, *parameter)});
}

static void add_parameter_use(const Expression *expression, void *context) {
    OccurrenceCollector *self = context;
    if (expression->kind == EXPRESSION_PARAMETER) {
        Span span = expression->span;
        const Span *parameter = &self->rule->parameters[expression->parameter];
        if (expression->child_count > 0) {
            span.end = span.start + span_length(*parameter);
        }
        add_parameter(self, parameter, span);
    }
}

static bool names_parameter(const OccurrenceCollector *self, Span name) {
    for (uint32_t index = 0; index < self->rule->parameter_count; index++) {
        if (names_are_alike(self->model->conventions, name, self->rule->parameters[index])) {
            return true;
        }
    }
    return false;
}

// Adds the names that model_walk_names() does not visit: a rule's parameters, the names in its
// embedded code, and those in its broken part.
static void add_local_names(OccurrenceCollector *self) {
    const Rule *rule = self->rule;
    for (uint32_t index = 0; index < rule->parameter_count; index++) {
        add_parameter(self, &rule->parameters[index], rule->parameters[index]);
    }
    if (rule->parameter_count > 0) {
        rule_walk(rule, add_parameter_use, self);
    }
    action_names_walk(self->model, rule, add_mention, self);
    for (uint32_t index = 0; rule->unparsed_names && index < rule->unparsed_count; index++) {
        if (!names_parameter(self, rule->unparsed_names[index])) {
            add_mention((Mention){rule->unparsed_references[index], rule->unparsed_names[index]},
                        rule, self);
        }
    }
}

// Adds the names among the error tokens that belong to no rule at all.
static void add_stray_names(OccurrenceCollector *self, const File *file) {
    if (file->error_tokens.count == 0) {
        return;
    }
    Table known = {0};
    VECTOR_EACH (occurrence, &self->list) {
        if (occurrence->span.source == &file->source) {
            table_add(&known, occurrence->span.end);
        }
    }
    VECTOR_EACH (lexeme, &file->error_tokens) {
        Span span = {&file->source, lexeme->start, lexeme->end};
        Span name = name_without_brackets(self->model->conventions, span);
        Symbol *symbol = lexeme->kind == LEXEME_NAME && table_add(&known, span.end)
                             ? model_find(self->model, span_text(name), span_length(name))
                             : NULL;
        if (symbol) {
            add_mention((Mention){symbol, span}, NULL, self);
        }
    }
    table_free(&known);
}

Occurrences occurrences_list(const Model *model) {
    OccurrenceCollector collector = {.model = model};
    model_walk_names(model, add_mention, &collector);
    VECTOR_EACH (rule, &model->rules) {
        collector.rule = *rule;
        add_local_names(&collector);
    }
    add_stray_names(&collector, model->files.items[0]);
    occurrences_sort(&collector.list);
    return collector.list;
}

static int compare_numbers(uint64_t first, uint64_t second) {
    return (first > second) - (first < second);
}

static int compare_places(const Occurrence *first, const Occurrence *second) {
    const Source *source = first->span.source;
    int order = source == second->span.source ? 0 : strcmp(source->path, second->span.source->path);
    order = order ? order : compare_numbers(first->span.start, second->span.start);
    return order ? order : compare_numbers(occurrence_subject(first), occurrence_subject(second));
}

// Among duplicates, a definition comes first, and then one that has a rule, since the first is
// kept.
static int compare_occurrences(const void *left, const void *right) {
    const Occurrence *first = left;
    const Occurrence *second = right;
    int order = compare_places(first, second);
    order = order ? order : second->is_definition - first->is_definition;
    return order ? order : (second->rule != NULL) - (first->rule != NULL);
}

void occurrences_sort(Occurrences *self) {
    VECTOR_SORT(self, compare_occurrences);
    size_t kept = 0;
    VECTOR_EACH (occurrence, self) {
        if (kept == 0 || compare_places(&self->items[kept - 1], occurrence) != 0) {
            self->items[kept++] = *occurrence;
        }
    }
    self->count = kept;
}

const Occurrence *occurrences_at(const Occurrences *self, const char *path, uint32_t offset) {
    const Occurrence *found = NULL;
    VECTOR_EACH (occurrence, self) {
        Span span = occurrence->span;
        if (span_touches(span, span.source, offset) && strcmp(span.source->path, path) == 0) {
            found = occurrence;
        }
    }
    return found;
}
