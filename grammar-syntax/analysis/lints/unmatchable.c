// Finds the tokens that rules need and the lexer can never give, and comments that run past their
// closer.
#include "engine/tokens/token_facts.h"
#include "grammar-syntax/analysis/lexing/terminals.h"
#include "grammar-syntax/analysis/lints/lints.h"
#include "grammar-syntax/compile/derivations.h"
#include "grammar-syntax/compile/lr_grammar.h"
#include "grammar-syntax/model/references.h"
#include "grammar-syntax/model/source_text.h"

// The use of a terminal at which to report it.
typedef struct TerminalUse {
    const Expression *expression;
    const Symbol *rule;
    bool is_needed; // An alternative cannot do without it.
} TerminalUse;

// Returns an array by written symbol, for the caller to free, with a use of each terminal that has
// a reason. It prefers the first use that is needed.
static TerminalUse *find_uses(const Linter *self, const char *const *reasons) {
    const Compiled *compiled = self->compiled;
    TerminalUse *uses = allocate(compiled->written_symbol_count, sizeof *uses);
    bool *is_reachable = references_reachable(self->model, &self->survey->references);
    for (size_t index = 0; index < compiled->written_production_count; index++) {
        const PlainProduction *production = &compiled->productions.items[index];
        bool is_needed = production->left == production->owner.symbol;
        for (uint32_t dot = 0; dot < production->length; dot++) {
            const Slot *slot = plain_slot(compiled, index, dot);
            const Symbol *rule =
                reasons[slot->symbol] ? compiled_symbol(compiled, production->owner.symbol) : NULL;
            TerminalUse *use = &uses[slot->symbol];
            if (rule && !symbol_is_token(rule) && is_reachable[rule->index] && slot->expression &&
                slot->expression->child_count == 0 && slot->expression->kind != EXPRESSION_NOT &&
                (!use->expression || is_needed > use->is_needed)) {
                *use = (TerminalUse){slot->expression, rule, is_needed};
            }
        }
    }
    free(is_reachable);
    return uses;
}

// Whether the start symbol derives some text that has none of the `missing` terminals.
static bool has_input(const Compiled *compiled, EarleySymbol start, const bool *missing) {
    bool *has_text = find_derivable_without(compiled, missing);
    bool result = has_text[start];
    free(has_text);
    return result;
}

// Code that we do not run may enter a mode, rename a token or make one up.
static bool knows_lexer(const Model *model) {
    return !model->is_approximate || model->lacks_only_predicates;
}

// Says why the lexer never gives a terminal, or returns NULL if it may.
static const char *reason_of(const Model *model, TokenSupply supply, bool is_insatiable) {
    if (supply == SUPPLY_IGNORED) {
        return "it is ignored, so the parser never gets it";
    }
    if (!knows_lexer(model)) {
        return NULL;
    }
    static const char *const REASONS[SUPPLY_GIVEN + 1] = {
        [SUPPLY_NO_TEXT] = "no token of the lexer has this text",
        [SUPPLY_CLOSED_MODE] = "it belongs to a mode that the lexer never enters",
        [SUPPLY_RENAMED] = "its rule gives another token in its place",
        [SUPPLY_JOINED] = "its text only becomes the start of the next token",
    };
    return is_insatiable ? "it greedily takes whatever must come after it, and gives nothing back"
                         : REASONS[supply];
}

// Returns an array by written symbol, for the caller to free, of what reason_of() says.
static const char **find_reasons(const Linter *self, const Symbol *entry) {
    const Compiled *compiled = self->compiled;
    size_t count = compiled->written_symbol_count;
    bool *is_insatiable = allocate(count, sizeof *is_insatiable);
    if (self->lexer->may_be_insatiable && knows_lexer(self->model) && lint_engine(self)) {
        token_mark_insatiable(compiled->engine, compiled_start(compiled, entry), is_insatiable);
    }
    TokenSupply *supplies = token_supplies(compiled->engine, count, compiled->token_rules.items);
    const char **reasons = allocate(count, sizeof *reasons);
    for (EarleySymbol terminal = 0; terminal < count; terminal++) {
        reasons[terminal] = reason_of(self->model, supplies[terminal], is_insatiable[terminal]);
    }
    free(supplies);
    free(is_insatiable);
    return reasons;
}

static void report_unmatchable(const Linter *self, const PlainSymbol *terminal, TerminalUse use,
                               const char *reason) {
    Finding *finding =
        lint_report(self, CODE_UNMATCHABLE_TERMINAL, terminal->symbol, use.expression->span,
                    "`%s` can never match in `%s`: %s", terminal->label, use.rule->name, reason);
    if (!finding) {
        return;
    }
    findings_set_symbol(self->findings, finding, terminal->label);
    if (terminal->symbol) {
        findings_add_note(self->findings, finding, terminal_place(terminal), "`%s` is here",
                          terminal->label);
    }
    finding->severity = use.is_needed ? finding->severity : SEVERITY_HINT;
}

// If the terminals that are reported, the shadowed ones included, leave the grammar no input, the
// first finding about one that is indispensable says so. If there is none, the first of all does.
static void report_no_input(const Linter *self, const Symbol *entry, EarleySymbol start) {
    const Compiled *compiled = self->compiled;
    bool *missing = allocate(compiled->symbols.count, sizeof *missing);
    Finding *culprit = NULL;
    for (EarleySymbol terminal = 0; terminal < compiled->symbols.count; terminal++) {
        Finding *finding = plain_kind(compiled, terminal) == PLAIN_TERMINAL
                               ? terminal_lint(compiled, self->findings, terminal)
                               : NULL;
        missing[terminal] = finding && finding->code != CODE_GREEDY_COMMENT;
        if (missing[terminal] && !culprit && !has_input(compiled, start, missing)) {
            culprit = finding;
        }
    }
    if (culprit && has_input(compiled, start, NULL)) {
        culprit->message =
            arena_format(&self->findings->arena, "%s\nso `%s` accepts no input at all",
                         culprit->message, entry->name);
        culprit->severity = SEVERITY_WARNING;
    }
    free(missing);
}

// For example, in ANTLR:
//
//     line: NAME EOL;         unmatchable-terminal
//     EOL: '\n' -> skip;
void lint_unmatchable(const Linter *self) {
    const Compiled *compiled = self->compiled;
    const Symbol *entry =
        self->model->entries.count > 0 ? self->model->entries.items[0].symbol : NULL;
    EarleySymbol start = entry ? written_start(compiled, entry) : EARLEY_NONE;
    // A grammar of characters or of words has no lexer of its own, and the reader of a scanner
    // file has reported what that never returns.
    if (self->model->scanner || self->model->input == INPUT_CHARACTERS ||
        self->model->input == INPUT_WORDS || start == EARLEY_NONE) {
        return;
    }
    const char **reasons = find_reasons(self, entry);
    TerminalUse *uses = find_uses(self, reasons);
    for (EarleySymbol terminal = 0; terminal < compiled->written_symbol_count; terminal++) {
        if (reasons[terminal] && uses[terminal].expression &&
            !terminal_lint(compiled, self->findings, terminal)) {
            report_unmatchable(self, &compiled->symbols.items[terminal], uses[terminal],
                               reasons[terminal]);
        }
    }
    if (!self->model->is_approximate && (findings_have(self->findings, CODE_UNMATCHABLE_TERMINAL) ||
                                         findings_have(self->findings, CODE_SHADOWED_TERMINAL))) {
        report_no_input(self, entry, start);
    }
    free(reasons);
    free(uses);
}

// Offers to make the token's repeat of any character lazy, if it has exactly one.
static void offer_lazy_repeat(const Linter *self, Finding *finding, Span definition) {
    Span place = {0};
    size_t count = 0;
    for (uint32_t at = definition.start + 1; at + 1 < definition.end; at++) {
        const char *text = definition.source->text + at;
        if (is_one_of(text[0], "*+") && is_one_of(text[-1], ".])") && text[-2] != '\\' &&
            text[1] != '?') {
            place = (Span){definition.source, at + 1, at + 1};
            count++;
        }
    }
    if (count == 1) {
        findings_add_fix(self->findings, finding, "Make the repeat stop at the first closer", place,
                         "?");
    }
}

// For example, in ANTLR:
//
//     COMMENT: '/*' .* '*/' -> skip;      greedy-comment
void lint_greedy_comments(const Linter *self) {
    const Compiled *compiled = self->compiled;
    VECTOR_EACH (rule, &self->lexer->running_on) {
        EarleySymbol terminal = compiled->token_rules.items[*rule];
        if (terminal == EARLEY_NONE) {
            continue;
        }
        const PlainSymbol *plain = &compiled->symbols.items[terminal];
        Finding *finding =
            lint_report(self, CODE_GREEDY_COMMENT, plain->symbol, terminal_place(plain),
                        "`%s` is greedy: it runs past its own closer to the last one "
                        "that it can reach, and takes the text between two comments",
                        plain->label);
        if (finding) {
            findings_set_symbol(self->findings, finding, plain->label);
            offer_lazy_repeat(self, finding, terminal_definition(plain));
        }
    }
}
