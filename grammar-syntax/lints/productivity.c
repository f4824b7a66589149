// Rules that derive no finite text.
//
// A production is productive once all its symbols are, and a symbol once any of its productions is.
// What is undefined or broken counts as productive, since that has been reported already.
#include "grammar-syntax/lints/lints.h"

static bool *find_productive(const Compiled *compiled) {
    size_t symbol_count = compiled->written_symbol_count;
    uint32_t *missing = allocate(compiled->written_production_count, sizeof *missing);
    bool *has_productions = allocate(symbol_count, sizeof *has_productions);
    Numbers found = {0};
    Edges edges = {0};
    for (EarleyProduction number = 0; number < compiled->written_production_count; number++) {
        const PlainProduction *production = &compiled->productions.items[number];
        has_productions[production->left] = true;
        missing[number] = production->length;
        for (uint32_t dot = 0; dot < production->length; dot++) {
            VECTOR_PUSH(&edges, (Edge){plain_slot(compiled, number, dot)->symbol, number});
        }
        if (production->length == 0) {
            VECTOR_PUSH(&found, production->left);
        }
    }
    for (EarleySymbol symbol = 0; symbol < symbol_count; symbol++) {
        const Symbol *named = compiled_symbol(compiled, symbol);
        if (!has_productions[symbol] || (named && symbol_is_broken(named))) {
            VECTOR_PUSH(&found, symbol);
        }
    }
    Graph uses = graph_from_edges(symbol_count, &edges);
    bool *is_productive = allocate(symbol_count, sizeof *is_productive);
    while (found.count > 0) {
        EarleySymbol symbol = VECTOR_POP(&found);
        if (is_productive[symbol]) {
            continue;
        }
        is_productive[symbol] = true;
        GRAPH_EACH (production, &uses, symbol) {
            if (--missing[*production] == 0) {
                VECTOR_PUSH(&found, compiled->productions.items[*production].left);
            }
        }
    }
    graph_free(&uses);
    VECTOR_FREE(&found);
    free(missing);
    free(has_productions);
    return is_productive;
}

void lint_productivity(const Linter *self) {
    const Compiled *compiled = self->compiled;
    bool *is_productive = find_productive(compiled);
    // By symbol: an unproductive rule that it needs, itself if it can be that.
    const Symbol **needs = allocate(compiled->written_symbol_count, sizeof *needs);
    for (EarleyProduction number = 0; number < compiled->written_production_count; number++) {
        EarleySymbol owner = compiled->productions.items[number].owner.symbol;
        for (uint32_t dot = 0; dot < compiled->productions.items[number].length; dot++) {
            EarleySymbol used = plain_slot(compiled, number, dot)->symbol;
            if (!is_productive[used] && (!needs[owner] || used == owner)) {
                needs[owner] = compiled_symbol(compiled, used);
            }
        }
    }
    for (EarleySymbol plain = 0; plain < compiled->written_symbol_count; plain++) {
        const Symbol *symbol = compiled_symbol(compiled, plain);
        if (is_productive[plain] || !symbol) {
            continue;
        }
        if (needs[plain] && needs[plain] != symbol) {
            lint_report(self, CODE_UNPRODUCTIVE_RULE, symbol, symbol_place(symbol),
                        "`%s` derives no finite text, since `%s` derives none", symbol->name,
                        needs[plain]->name);
        } else {
            lint_report(
                self, CODE_UNPRODUCTIVE_RULE, symbol, symbol_place(symbol),
                "`%s` derives no finite text: it needs an alternative that ends the recursion",
                symbol->name);
        }
    }
    free(needs);
    free(is_productive);
}
