#include "grammar-syntax/lints/lints.h"

Finding *lint_report(const Linter *self, FindingCode code, const Symbol *symbol, Span span,
                     const char *format, ...) {
    if (!span.source || span.source->is_builtin || (symbol && symbol_is_broken(symbol))) {
        return NULL;
    }
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&message, format, arguments);
    va_end(arguments);
    Finding *finding = findings_add(self->findings, code, span, "%s", message.bytes);
    text_free(&message);
    if (symbol) {
        findings_set_symbol(self->findings, finding, symbol->name);
    }
    return finding;
}

void lint_drop_allowed(const Model *model, Findings *findings) {
    VECTOR(const Rule *) allowing = {0};
    VECTOR_EACH (rule, &model->rules) {
        if ((*rule)->allowed) {
            VECTOR_PUSH(&allowing, *rule);
        }
    }
    size_t kept = 0;
    VECTOR_EACH (finding, &findings->list) {
        uint32_t allowed = model->allowed;
        VECTOR_EACH (rule, &allowing) {
            if (span_touches((*rule)->span, (*finding)->span.source, (*finding)->span.start)) {
                allowed |= (*rule)->allowed;
            }
        }
        if (!(allowed >> (*finding)->code & 1) || (*finding)->code == CODE_LIMIT_EXCEEDED) {
            findings->list.items[kept++] = *finding;
        }
    }
    findings->list.count = kept;
    VECTOR_FREE(&allowing);
}

void lint(const Linter *self) {
    lint_names(self);
    lint_reachability(self);
    lint_duplicates(self);
    lint_patterns(self);
    lint_weights(self);
    lint_token_recursion(self);
    if (self->compiled) {
        lint_productivity(self);
        lint_cycles(self);
        lint_left_recursion(self);
        lint_empty_tokens(self);
        lint_shadows(self);
    }
    lint_drop_allowed(self->model, self->findings);
}
