// Lists every place where a name is written, with the symbol or parameter that it refers to.
#pragma once

#include "grammar-syntax/model/model.h"

typedef struct Occurrence {
    Span span;             // The name as it is written.
    Span name;             // The same without any angle brackets.
    const Symbol *symbol;  // NULL for a parameter of a macro or a template.
    const Span *parameter; // For a parameter, its entry in the rule's `parameters`.
    const Rule *rule;      // The rule that it heads or stands in, or NULL.
    bool is_definition;    // Also true of a declaration.
} Occurrence;

typedef VECTOR(Occurrence) Occurrences;

// Gives the occurrences in all the model's files, including those in broken rules, sorted.
Occurrences occurrences_list(const Model *model);

// Sorts occurrences by path and offset, and drops duplicates.
void occurrences_sort(Occurrences *self);

// Gives the occurrence that touches an offset of a file, or NULL.
const Occurrence *occurrences_at(const Occurrences *self, const char *path, uint32_t offset);

// A number that is equal for the occurrences of one symbol or parameter.
static inline uint64_t occurrence_subject(const Occurrence *self) {
    return self->symbol ? (uintptr_t)self->symbol : (uintptr_t)self->parameter;
}

// Whether a span is in a file that the user can open, and not in a built-in one.
static inline bool span_is_visible(Span self) {
    return self.source && !self.source->is_builtin;
}

// A name without the notation's angle brackets, if it has them.
Span name_without_brackets(const Conventions *conventions, Span name);

// Whether two names are equal apart from white space, and from case if the notation ignores it.
// Comparing their symbols is not the same, since an import can give one symbol several names.
bool names_are_alike(const Conventions *conventions, Span first, Span second);
