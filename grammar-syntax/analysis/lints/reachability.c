// Finds rules that no entry rule leads to, and terminals that nothing uses.
#include "grammar-syntax/analysis/lints/lints.h"
#include "grammar-syntax/model/references.h"

static void report_rule(const Linter *self, const Symbol *symbol, bool is_used) {
    const Model *model = self->model;
    const char *entry = model->entries.items[0].symbol->name;
    const char *reason = is_used ? "is used only by rules that cannot be reached" : "is never used";
    Span place = symbol_place(symbol);
    if (!model->entry_is_guessed) {
        lint_report(self, CODE_UNREACHABLE_RULE, symbol, place,
                    "`%s` cannot be reached from `%s`%s", symbol->name, entry,
                    model->entries.count > 1 ? " or another entry rule" : "");
        return;
    }
    Finding *finding =
        lint_report(self, CODE_UNREACHABLE_RULE, symbol, place,
                    "`%s` %s; `%s` was taken as the entry rule, and `@start` can name others",
                    symbol->name, reason, entry);
    if (finding) {
        finding->severity = SEVERITY_HINT;
    }
}

// A token with lexer commands, such as `-> skip`, has an effect even if no rule uses it.
static void report_token(const Linter *self, const Symbol *symbol) {
    if (self->model->conventions->lints.reports_unused_tokens && !symbol_has_commands(symbol)) {
        lint_report(self, CODE_UNUSED_TERMINAL, symbol, symbol_place(symbol),
                    "the terminal `%s` is never used", symbol->name);
    }
}

// For example, in Lark:
//
//     start: "a"
//     spare: "b"              unreachable-rule
//     COMMA: ","              unused-terminal
void lint_reachability(const Linter *self) {
    const Model *model = self->model;
    // Without its entry rule, all of a grammar would be unreachable.
    if (model->entries.count == 0 || !symbol_is_defined(model->entries.items[0].symbol)) {
        return;
    }
    bool *is_reachable = references_reachable(model, &self->survey->references);
    bool *is_used = allocate(model->symbols.count, sizeof *is_used);
    for (uint32_t from = 0; from < model->symbols.count; from++) {
        GRAPH_EACH (to, &self->survey->references, from) {
            is_used[*to] |= *to != from;
        }
    }
    VECTOR_EACH (entry, &model->symbols) {
        const Symbol *symbol = *entry;
        if (is_reachable[symbol->index] || symbol->is_imported) {
            continue;
        }
        if (symbol->kind == SYMBOL_NONTERMINAL && symbol->rules) {
            report_rule(self, symbol, is_used[symbol->index]);
        } else if (symbol->kind != SYMBOL_NONTERMINAL && !is_used[symbol->index]) {
            report_token(self, symbol);
        }
    }
    free(is_reachable);
    free(is_used);
}
