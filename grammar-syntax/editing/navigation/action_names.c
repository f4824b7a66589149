#include "grammar-syntax/editing/navigation/action_names.h"

#include "engine/support/wordlike.h"
#include "grammar-syntax/editing/navigation/occurrences.h"
#include "grammar-syntax/model/excerpt.h"
#include "grammar-syntax/model/source_text.h"

static void collect_symbol(const Expression *expression, void *context) {
    if (expression->kind == EXPRESSION_REFERENCE) {
        table_add(context, expression->reference.symbol->index);
    }
}

// Gives the name at the start of the text after a mark such as `$`. It may follow a type, as in
// `$<int>term`, and in square brackets it may hold dots and hyphens, as in `$[my-term]`.
static Span marked_name(Span rest) {
    const char *text = rest.source->text;
    if (span_starts_with(rest, "<")) {
        while (rest.start < rest.end && !is_one_of(text[rest.start], ">$@")) {
            rest.start++;
        }
        rest.start += span_starts_with(rest, ">");
    }
    bool is_bracketed = span_starts_with(rest, "[");
    Span name = {rest.source, rest.start + is_bracketed, rest.start + is_bracketed};
    while (name.end < rest.end &&
           (is_wordlike(text[name.end]) || (is_bracketed && is_one_of(text[name.end], ".-")))) {
        name.end++;
    }
    return name;
}

void action_names_walk(const Model *model, const Rule *rule, MentionVisitor *visit, void *context) {
    const char *marks = model->conventions->spelling.action_marks;
    const Source *source = rule->span.source;
    const File *file = marks && source ? model_file_of(model, source) : NULL;
    if (!file) {
        return;
    }
    Table symbols = {0};
    table_add(&symbols, rule->symbol->index);
    rule_walk(rule, collect_symbol, &symbols);
    size_t past = VECTOR_COUNT_BELOW(&file->lexemes, start, rule->span.end);
    for (size_t index = VECTOR_COUNT_BELOW(&file->lexemes, start, rule->span.start); index < past;
         index++) {
        const Lexeme *code = &file->lexemes.items[index];
        for (uint32_t offset = code->start; code->kind == LEXEME_CODE && offset < code->end;
             offset++) {
            if (!is_one_of(source->text[offset], marks)) {
                continue;
            }
            Span name = marked_name((Span){source, offset + 1, code->end});
            Symbol *symbol = model_find(model, span_text(name), span_length(name));
            if (symbol && table_get(&symbols, symbol->index) != TABLE_MISSING) {
                visit((Mention){symbol, name}, NULL, context);
            }
        }
    }
    table_free(&symbols);
}
