#include "grammar-syntax/analysis/lints/lints.h"

#include <assert.h>

Finding *lint_report(const Linter *self, FindingCode code, const Symbol *symbol, Span span,
                     const char *format, ...) {
    if (!span.source || span.source->is_builtin || (symbol && symbol_is_broken(symbol))) {
        return NULL;
    }
    va_list arguments;
    va_start(arguments, format);
    Finding *finding = findings_add_list(self->findings, code, span, format, arguments);
    va_end(arguments);
    if (symbol) {
        findings_set_symbol(self->findings, finding, symbol->name);
    }
    return finding;
}

const EarleyGrammar *lint_engine(const Linter *self) {
    return compiled_finish(self->compiled, self->limits, self->findings)
               ? compiled_engine(self->compiled)
               : NULL;
}

// A rule in which `@allow` silences some findings. `allowed` has a bit for each code.
typedef struct Exemption {
    Span span;
    CodeSet allowed;
} Exemption;

static_assert(CODE_COUNT <= 64, "each code needs a bit in `allowed`");

// Spans that overlap compare as equal, so a binary search for a place finds the rule around it.
static int compare_exemptions(const void *left, const void *right) {
    Span a = ((const Exemption *)left)->span;
    Span b = ((const Exemption *)right)->span;
    if (a.source != b.source) {
        return (uintptr_t)a.source < (uintptr_t)b.source ? -1 : 1;
    }
    return (a.start > b.end) - (a.end < b.start);
}

void lint_drop_allowed(const Model *model, Findings *findings) {
    VECTOR(Exemption) exemptions = {0};
    VECTOR_EACH (rule, &model->rules) {
        if ((*rule)->allowed) {
            VECTOR_PUSH(&exemptions, (Exemption){(*rule)->span, (*rule)->allowed});
        }
    }
    VECTOR_SORT(&exemptions, compare_exemptions);
    size_t kept = 0;
    VECTOR_EACH (finding, &findings->list) {
        Exemption place = {.span = (*finding)->span};
        place.span.end = place.span.start;
        const Exemption *rule = exemptions.count > 0
                                    ? bsearch(&place, exemptions.items, exemptions.count,
                                              sizeof place, compare_exemptions)
                                    : NULL;
        const File *file = model_file_of(model, place.span.source);
        CodeSet allowed = model->allowed | (file ? file->allowed : 0) | (rule ? rule->allowed : 0);
        if (!(allowed >> (*finding)->code & 1) || (*finding)->code == CODE_LIMIT_EXCEEDED) {
            findings->list.items[kept++] = *finding;
        }
    }
    findings->list.count = kept;
    VECTOR_FREE(&exemptions);
}

void lint(const Linter *self) {
    lint_names(self);
    lint_reachability(self);
    lint_duplicates(self);
    lint_patterns(self);
    lint_weights(self);
    lint_slow_repeats(self);
    lint_token_recursion(self);
    if (self->compiled) {
        lint_productivity(self);
        lint_collisions(self);
        lint_recursion(self);
        lint_whole_tokens(self);
        self->model->scanner ? lint_scanner_shadows(self) : lint_shadows(self);
        lint_missing_eof(self);
        lint_unmatchable(self);
        lint_unlexable(self);
        lint_greedy_comments(self);
    }
    lint_drop_allowed(self->model, self->findings);
}
