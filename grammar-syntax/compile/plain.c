#include "grammar-syntax/compile/plain.h"

#include <assert.h>
#include <string.h>

EarleySymbol plain_add_symbol(Compiled *self, PlainSymbol symbol) {
    symbol.excluded = EARLEY_NONE;
    VECTOR_PUSH(&self->symbols, symbol);
    return self->symbols.count - 1;
}

EarleyProduction plain_add_production(Compiled *self, EarleySymbol left, Owner owner,
                                      const Slot *slots, size_t length) {
    VECTOR_PUSH(&self->productions, (PlainProduction){left, self->slots.count, length, owner});
    VECTOR_APPEND(&self->slots, slots, length);
    return self->productions.count - 1;
}

const char *const *plain_labels(const Compiled *self, EarleySymbols terminals, Arena *arena,
                                size_t *count) {
    const char **labels = arena_allocate(arena, terminals.count, sizeof *labels);
    Interner seen = {0};
    *count = 0;
    for (size_t index = 0; index < terminals.count; index++) {
        const char *label = compiled_label(self, terminals.items[index]);
        if (!plain_is_for_recovery(&self->symbols.items[terminals.items[index]]) &&
            interner_add(&seen, label, strlen(label)) == *count) {
            labels[(*count)++] = arena_string(arena, label);
        }
    }
    interner_free(&seen);
    return labels;
}

void report_grammar_size(Findings *findings, Span span, const char *parts, uint32_t limit) {
    findings_add(findings, CODE_LIMIT_EXCEEDED, span,
                 "with its %s spelled out, the grammar has more than %u symbols; raise the limit "
                 "with `--max-grammar-size`, or `limits.grammarSize` in earley.json",
                 parts, limit);
}

void compiled_free(Compiled *self) {
    if (!self) {
        return;
    }
    VECTOR_FREE(&self->symbols);
    VECTOR_FREE(&self->productions);
    VECTOR_FREE(&self->slots);
    VECTOR_FREE(&self->forbidden);
    VECTOR_FREE(&self->token_rules);
    table_free(&self->scanner_rules);
    expansion_cache_free(self->expansion_cache);
    VECTOR_FREE(&self->slot_shapes);
    VECTOR_FREE(&self->leading_placeholders);
    earley_grammar_free(self->engine);
    arena_free(&self->arena);
    free(self);
}

const EarleyGrammar *compiled_engine(const Compiled *self) {
    assert(self->is_finished);
    return self->engine;
}

EarleySymbol compiled_start(const Compiled *self, const Symbol *symbol) {
    return self->starts[symbol->index];
}

const char *compiled_label(const Compiled *self, EarleySymbol symbol) {
    return self->symbols.items[symbol].label;
}

const Symbol *compiled_symbol(const Compiled *self, EarleySymbol symbol) {
    return self->symbols.items[symbol].symbol;
}
