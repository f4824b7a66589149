#include "grammar-syntax/finding.h"

#include <string.h>

static const struct {
    const char *name;
    Severity severity;
} CODES[CODE_COUNT] = {
    [CODE_SYNTAX_ERROR] = {"syntax-error", SEVERITY_ERROR},
    [CODE_NONSTANDARD_SYNTAX] = {"nonstandard-syntax", SEVERITY_WARNING},
    [CODE_UNDEFINED_NONTERMINAL] = {"undefined-nonterminal", SEVERITY_ERROR},
    [CODE_UNDEFINED_TERMINAL] = {"undefined-terminal", SEVERITY_ERROR},
    [CODE_UNREACHABLE_RULE] = {"unreachable-rule", SEVERITY_WARNING},
    [CODE_UNPRODUCTIVE_RULE] = {"unproductive-rule", SEVERITY_WARNING},
    [CODE_CYCLIC_RULE] = {"cyclic-rule", SEVERITY_WARNING},
    [CODE_DUPLICATE_RULE] = {"duplicate-rule", SEVERITY_ERROR},
    [CODE_DUPLICATE_ALTERNATIVE] = {"duplicate-alternative", SEVERITY_WARNING},
    [CODE_UNUSED_TERMINAL] = {"unused-terminal", SEVERITY_HINT},
    [CODE_SHADOWED_TERMINAL] = {"shadowed-terminal", SEVERITY_WARNING},
    [CODE_IMPLICIT_TOKEN] = {"implicit-token", SEVERITY_WARNING},
    [CODE_LEFT_RECURSION] = {"left-recursion", SEVERITY_ERROR},
    [CODE_INVALID_PATTERN] = {"invalid-pattern", SEVERITY_ERROR},
    [CODE_MISSING_IMPORT] = {"missing-import", SEVERITY_ERROR},
    [CODE_INVALID_DIRECTIVE] = {"invalid-directive", SEVERITY_ERROR},
    [CODE_PROBABILITY_SUM] = {"probability-sum", SEVERITY_ERROR},
    [CODE_UNSUPPORTED] = {"unsupported", SEVERITY_INFORMATION},
    [CODE_AMBIGUOUS_RULE] = {"ambiguous-rule", SEVERITY_WARNING},
    [CODE_UNCOVERED_ALTERNATIVE] = {"uncovered-alternative", SEVERITY_INFORMATION},
    [CODE_PARSE_ERROR] = {"parse-error", SEVERITY_ERROR},
    [CODE_AMBIGUOUS_INPUT] = {"ambiguous-input", SEVERITY_WARNING},
    [CODE_SAMPLE_MISMATCH] = {"sample-mismatch", SEVERITY_ERROR},
    [CODE_ENCODING] = {"encoding", SEVERITY_INFORMATION},
    [CODE_LIMIT_EXCEEDED] = {"limit-exceeded", SEVERITY_ERROR},
};

Finding *findings_add(Findings *self, FindingCode code, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Finding *finding = ARENA_NEW(&self->arena, Finding);
    finding->code = code;
    finding->severity = CODES[code].severity;
    finding->span = span;
    finding->message = arena_format_list(&self->arena, format, arguments);
    va_end(arguments);
    VECTOR_PUSH(&self->list, finding);
    return finding;
}

void findings_add_note(Findings *self, Finding *finding, Span span, const char *format, ...) {
    if (!span.source || span.source->is_builtin) {
        return;
    }
    Note **last = &finding->notes;
    while (*last) {
        last = &(*last)->next;
    }
    va_list arguments;
    va_start(arguments, format);
    *last = ARENA_NEW(&self->arena, Note);
    **last = (Note){span, arena_format_list(&self->arena, format, arguments), NULL};
    va_end(arguments);
}

void findings_add_fix(Findings *self, Finding *finding, const char *title, Span span,
                      const char *text) {
    Fix **last = &finding->fixes;
    while (*last) {
        last = &(*last)->next;
    }
    *last = ARENA_NEW(&self->arena, Fix);
    **last = (Fix){arena_string(&self->arena, title), span, arena_string(&self->arena, text), NULL};
}

void findings_set_symbol(Findings *self, Finding *finding, const char *name) {
    finding->symbol = arena_string(&self->arena, name);
}

static int compare_findings(const void *left, const void *right) {
    const Finding *a = *(Finding *const *)left;
    const Finding *b = *(Finding *const *)right;
    if (a->span.source != b->span.source) {
        int order = strcmp(a->span.source ? a->span.source->path : "",
                           b->span.source ? b->span.source->path : "");
        if (order != 0) {
            return order;
        }
    }
    if (a->span.start != b->span.start) {
        return a->span.start < b->span.start ? -1 : 1;
    }
    return a->code != b->code ? (int)a->code - (int)b->code : strcmp(a->message, b->message);
}

void findings_sort(Findings *self) {
    VECTOR_SORT(&self->list, compare_findings);
    size_t kept = 0;
    VECTOR_EACH (finding, &self->list) {
        if (kept == 0 || compare_findings(&self->list.items[kept - 1], finding) != 0) {
            self->list.items[kept++] = *finding;
        }
    }
    self->list.count = kept;
}

bool findings_have(const Findings *self, FindingCode code) {
    VECTOR_EACH (finding, &self->list) {
        if ((*finding)->code == code) {
            return true;
        }
    }
    return false;
}

void findings_free(Findings *self) {
    VECTOR_FREE(&self->list);
    arena_free(&self->arena);
}

const char *finding_code_name(FindingCode code) {
    return CODES[code].name;
}

FindingCode finding_code_named(const char *name) {
    FindingCode code = 0;
    while (code < CODE_COUNT && strcmp(CODES[code].name, name) != 0) {
        code++;
    }
    return code;
}

const char *severity_name(Severity severity) {
    static const char *const NAMES[] = {"none", "error", "warning", "information", "hint"};
    return NAMES[severity];
}
