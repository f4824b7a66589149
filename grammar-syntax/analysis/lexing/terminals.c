#include "grammar-syntax/analysis/lexing/terminals.h"

#include "engine/support/ascii.h"
#include "grammar-syntax/compile/matcher.h"

#include <string.h>

Span terminal_place(const PlainSymbol *terminal) {
    if (!terminal->symbol) {
        return terminal->expression ? terminal->expression->span : (Span){0};
    }
    return terminal->symbol->token_override ? terminal->symbol->token_override->span
                                            : symbol_place(terminal->symbol);
}

// Whether the expression has nothing but fixed texts. A name of one letter counts as such a text
// unless it is the whole expression, since keywords are often spelled with fragments: `IF: I F;`.
static bool is_fixed(const Expression *expression, bool is_whole) {
    if (expression->kind != EXPRESSION_CHOICE && expression->kind != EXPRESSION_SEQUENCE) {
        return expression->kind == EXPRESSION_LITERAL ||
               (!is_whole && expression->kind == EXPRESSION_REFERENCE &&
                expression->reference.symbol->name[1] == '\0');
    }
    bool are_fixed = true;
    for (uint32_t index = 0; index < expression->child_count; index++) {
        are_fixed &= is_fixed(expression->children[index], false);
    }
    return are_fixed;
}

bool terminal_is_literal(const PlainSymbol *terminal) {
    if (!terminal->symbol) {
        return terminal->expression && is_fixed(terminal->expression, true);
    }
    Expressions choices = {0};
    symbol_add_choices(terminal->symbol, &choices);
    bool is_literal = choices.count > 0;
    VECTOR_EACH (choice, &choices) {
        is_literal &= *choice && is_fixed(*choice, true);
    }
    VECTOR_FREE(&choices);
    return is_literal;
}

bool terminal_is_unspecified(const Compiled *compiled, EarleySymbol terminal) {
    const PlainSymbol *plain = &compiled->symbols.items[terminal];
    return compiled->model->is_approximate && plain->kind == PLAIN_TERMINAL && !plain->can_match &&
           !plain_is_for_recovery(plain) && (!plain->symbol || symbol_is_defined(plain->symbol));
}

EarleySymbol terminal_of_token(const Compiled *compiled, EarleySymbol terminal,
                               uint32_t token_rule) {
    return terminal != EARLEY_NONE || token_rule == EARLEY_NONE
               ? terminal
               : compiled->token_rules.items[token_rule];
}

Span terminal_definition(const PlainSymbol *terminal) {
    const Symbol *symbol = terminal->symbol;
    return symbol && symbol->rules && !symbol->token_override ? symbol->rules->span
                                                              : terminal_place(terminal);
}

Finding *terminal_lint(const Compiled *compiled, const Findings *findings, EarleySymbol terminal) {
    const PlainSymbol *plain = &compiled->symbols.items[terminal];
    VECTOR_EACH (entry, &findings->list) {
        Finding *finding = *entry;
        bool is_by_name =
            finding->code == CODE_UNMATCHABLE_TERMINAL || finding->code == CODE_GREEDY_COMMENT;
        if ((is_by_name && finding->symbol && strcmp(finding->symbol, plain->label) == 0) ||
            (finding->code == CODE_SHADOWED_TERMINAL &&
             span_is_same(finding->span, terminal_place(plain)))) {
            return finding;
        }
    }
    return NULL;
}

bool name_mentions(const char *name, const char *word) {
    while (*name && !ascii_same_start(name, word, strlen(word))) {
        name++;
    }
    return *name;
}
