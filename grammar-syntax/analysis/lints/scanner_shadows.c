// Finds the rules of a scanner file that can never win.
#include "grammar-syntax/analysis/lints/lints.h"
#include "grammar-syntax/compile/scanner_rules.h"

// A written rule stands for several token rules, and is reported only if all of them are shadowed.
// For example, in flex:
//
//     [a-z]+   return NAME;
//     "if"     return IF;         shadowed-terminal
void lint_scanner_shadows(const Linter *self) {
    const Compiled *compiled = self->compiled;
    size_t count = compiled->token_rules.count;
    Table live_counts = {0}; // By the offset of a written rule.
    for (uint32_t number = 0; number < count; number++) {
        const ScannerRule *rule = scanner_rule_of(compiled, number);
        if (rule && rule->span.source == self->model->scanner->source) {
            uint32_t *live = table_place(&live_counts, rule->span.start);
            *live = *live == TABLE_MISSING ? 1 : *live + 1;
        }
    }
    VECTOR_EACH (shadow, &self->lexer->shadows) {
        const ScannerRule *rule = scanner_rule_of(compiled, shadow->token_rule);
        const ScannerRule *winner = scanner_rule_of(compiled, shadow->winner);
        if (!rule || !winner || rule->span.source != self->model->scanner->source ||
            winner->span.source != rule->span.source || !rule->pattern || winner->effect.doubt ||
            rule->effect.token_count == 0 || --*table_place(&live_counts, rule->span.start) > 0) {
            continue;
        }
        Finding *finding = lint_report(self, CODE_SHADOWED_TERMINAL, NULL, rule->span,
                                       "this rule never matches: an earlier one takes its text");
        if (finding) {
            findings_add_note(self->findings, finding, winner->span, "that rule is here");
        }
    }
    table_free(&live_counts);
}
