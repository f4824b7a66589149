// Finds entry rules after which ANTLR would stop reading without an error.
#include "grammar-syntax/analysis/lints/lints.h"
#include "grammar-syntax/compile/derivations.h"

#include <string.h>

static bool is_called(const Linter *self, const Symbol *symbol) {
    for (uint32_t from = 0; from < self->survey->references.node_count; from++) {
        GRAPH_EACH (to, &self->survey->references, from) {
            if (*to == symbol->index) {
                return true;
            }
        }
    }
    return false;
}

static bool ends_with_eof(const Expression *expression) {
    return expression->kind == EXPRESSION_END ||
           (expression->kind == EXPRESSION_SEQUENCE &&
            ends_with_eof(expression->children[expression->child_count - 1]));
}

// Adds `EOF` to each alternative that lacks it, before any final action or label.
static void offer_eof(const Linter *self, Finding *finding, const Rule *rule) {
    Span span = {rule->span.source, rule->name.end, rule->name.end};
    Text text = {0};
    for (uint32_t index = 0; index < rule->alternative_count; index++) {
        const Expression *expression = rule->alternatives[index].expression;
        if (!ends_with_eof(expression)) {
            uint32_t end = expression->span.end;
            span = text.length == 0 ? (Span){span.source, end, end} : span;
            text_append(&text, span.source->text + span.end, end - span.end);
            bool is_before_word = span_length(expression->span) == 0 &&
                                  span.source->text[end] != ' ' && span.source->text[end] != ';';
            text_add(&text, is_before_word ? " EOF " : " EOF");
            span.end = end;
        }
    }
    findings_add_fix(self->findings, finding, "Add `EOF`", span, text_string(&text));
    text_free(&text);
}

static const char *unused_rule_name(const Linter *self, const Symbol *entry) {
    Arena *arena = &self->findings->arena;
    const char *name = arena_format(arena, "%s_eof", entry->name);
    for (unsigned number = 2; model_find(self->model, name, strlen(name)); number++) {
        name = arena_format(arena, "%s_eof%u", entry->name, number);
    }
    return name;
}

// `EOF` inside a rule that is also called would break those calls, so a new rule goes above the
// entry and its comments. If `@start` names the entry, it is made to name the new rule.
static void offer_wrapper(const Linter *self, Finding *finding, const Mention *entry) {
    const Rule *rule = entry->symbol->rules;
    const Source *source = rule->span.source;
    const char *name = unused_rule_name(self, entry->symbol);
    const char *line_end = memchr(source->text, '\r', source->length) ? "\r\n" : "\n";
    uint32_t at = rule->comment.source ? rule->comment.start : rule->span.start;
    Span directive = entry->name.source == source ? entry->name : (Span){source, at, at};
    const char *renamed = entry->name.source == source ? name : "";
    const char *wrapper = arena_format(&self->findings->arena, "%s: %s EOF;%s%s", name,
                                       entry->symbol->name, line_end, line_end);
    bool is_above = directive.end <= at;
    Span between =
        is_above ? (Span){source, directive.end, at} : (Span){source, at, directive.start};
    const char *text =
        arena_format(&self->findings->arena, "%s%.*s%s", is_above ? renamed : wrapper,
                     (int)span_length(between), span_text(between), is_above ? wrapper : renamed);
    const char *title = arena_format(&self->findings->arena,
                                     "Add the rule `%s: %s EOF;`, for your program to call instead",
                                     name, entry->symbol->name);
    findings_add_fix(self->findings, finding, title,
                     (Span){source, MIN(directive.start, at), MAX(directive.end, at)}, text);
}

// For example:
//
//     list: item (',' item)*;         missing-eof: ANTLR accepts `a, b c`, and never reads `c`
void lint_missing_eof(const Linter *self) {
    const Model *model = self->model;
    // While the grammar has an error, the guess at its entry may well be wrong.
    if (model->parser != PARSER_ADAPTIVE_LL ||
        (model->entry_is_guessed && findings_have_error(self->findings))) {
        return;
    }
    bool *can_end_early = find_early_ends(self->compiled);
    VECTOR_EACH (entry, &model->entries) {
        const Symbol *symbol = entry->symbol;
        if (symbol_is_token(symbol) || !symbol->rules ||
            !can_end_early[self->compiled->written[symbol->index]]) {
            continue;
        }
        Finding *finding = lint_report(
            self, CODE_MISSING_EOF, symbol, symbol_place(symbol),
            "%s`%s` %s end without `EOF`, so ANTLR may read only the start of an input and report "
            "no error for the rest",
            model->entry_is_guessed ? "" : "the entry rule ", symbol->name,
            model->entry_is_guessed ? "looks like the entry rule, and can" : "can");
        if (finding) {
            finding->severity = model->entry_is_guessed ? SEVERITY_HINT : SEVERITY_WARNING;
            is_called(self, symbol) ? offer_wrapper(self, finding, entry)
                                    : offer_eof(self, finding, symbol->rules);
        }
    }
    free(can_end_early);
}
