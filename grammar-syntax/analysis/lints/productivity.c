// Finds unproductive rules, which derive no finite text.
#include "grammar-syntax/analysis/lints/lints.h"
#include "grammar-syntax/compile/derivations.h"

#include <string.h>

// For example, in Lark:
//
//     start: list             unproductive-rule, since `list` derives no finite text
//     list: "a" list          unproductive-rule: no alternative ends the recursion
void lint_productivity(const Linter *self) {
    const Compiled *compiled = self->compiled;
    bool *is_productive = find_productive(compiled);
    if (!memchr(is_productive, false, compiled->written_symbol_count)) {
        free(is_productive);
        return;
    }
    // For each symbol, an unproductive rule that it uses. That is the symbol itself if it recurses.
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
