// Finds patterns that do not compile, and tokens that are too large, can be empty, or are shadowed
// by other tokens.
#include "grammar-syntax/analysis/lexing/terminals.h"
#include "grammar-syntax/analysis/lints/lints.h"
#include "grammar-syntax/compile/matcher.h"

#include <string.h>

static bool is_too_large(const EarleyMatcherFacts *facts) {
    return !facts->is_valid &&
           (strstr(facts->error, "too big in {}") || strstr(facts->error, "too large"));
}

// Whether a translated pattern starts with flags that hold for all of it, as `(?i)a` does.
static bool has_global_flags(const Expression *pattern) {
    const char *text = pattern->text.bytes;
    return pattern->text.written_length > 0 && strncmp(text, "(?", 2) == 0 &&
           text[2 + strspn(text + 2, "ims")] == ')';
}

static void check_pattern(const Expression *expression, void *context) {
    const Linter *self = context;
    if (expression->kind != EXPRESSION_PATTERN || !expression->span.source ||
        expression->span.source->is_builtin) {
        return;
    }
    Matcher matcher = matcher_new(self->model, NULL, &expression, 1);
    EarleyMatcherFacts facts = earley_matcher_examine(&matcher.engine);
    if (!facts.is_valid && !is_too_large(&facts)) {
        lint_report(self, CODE_INVALID_PATTERN, NULL, expression->span,
                    "this pattern is not valid: %s", facts.error);
    } else if (self->model->conventions->meaning.pastes_patterns &&
               self->model->lexing != EARLEY_LEXING_DYNAMIC && has_global_flags(expression)) {
        lint_report(self, CODE_NONSTANDARD_SYNTAX, NULL, expression->span,
                    "with this lexer %s joins all patterns into one, where flags such as `(?i)` "
                    "are refused; write `(?i:...)`",
                    self->model->conventions->tool);
    }
    matcher_free(&matcher);
}

// Checks each regular expression by itself. For example, in Lark:
//
//     WORD: /[a-z/            invalid-pattern
void lint_patterns(const Linter *self) {
    Linter linter = *self;
    VECTOR_EACH (rule, &self->model->rules) {
        if (self->survey->traits[(*rule)->symbol->index].has_pattern) {
            rule_walk(*rule, check_pattern, &linter);
        }
    }
    VECTOR_EACH (ignored, &self->model->ignored) {
        expression_walk(*ignored, check_pattern, &linter);
    }
    VECTOR_EACH (symbol, &self->model->symbols) {
        if ((*symbol)->token_override) {
            expression_walk((*symbol)->token_override, check_pattern, &linter);
        }
    }
}

static void report_empty(const Linter *self, const PlainSymbol *terminal) {
    Finding *finding =
        lint_report(self, CODE_INVALID_PATTERN, terminal->symbol, terminal_place(terminal),
                    "`%s` can match the empty text, which is never a token; make it match at least "
                    "one character, and its uses optional",
                    terminal->label);
    if (finding) {
        finding->severity = self->model->conventions->lints.empty_token;
    }
}

// Whether it is a rule such as ANTLR's `END: -> skip, popMode;`. That is meant to match the empty
// text, so that the lexer leaves a mode where no other rule matches.
static bool is_mode_exit(const Symbol *symbol) {
    const Rule *rule = symbol ? symbol->rules : NULL;
    const LexerCommands *commands =
        rule && rule->alternative_count == 1 ? rule->alternatives[0].commands : NULL;
    return commands && commands->fate != EARLEY_TOKEN_KEEP && commands->change_count > 0;
}

// Each part of a token may be valid, and the whole still too much for PCRE2.
static void report_large(const Linter *self, const PlainSymbol *terminal, const char *error) {
    lint_report(self, CODE_LIMIT_EXCEEDED, terminal->symbol, terminal_place(terminal),
                "`%s` is past PCRE2's limits for a pattern (%s); move its large repeats to rules",
                terminal->label, error);
}

// Checks each token with all its parts put together. For example, in Lark:
//
//     DIGITS: /[0-9]*/        invalid-pattern, since it can match the empty text
void lint_whole_tokens(const Linter *self) {
    Expressions choices = {0};
    VECTOR_EACH (terminal, &self->compiled->symbols) {
        bool is_token = terminal->can_match &&
                        (terminal->symbol || terminal->expression->kind == EXPRESSION_PATTERN);
        bool is_strict = self->model->conventions->lints.checks_ignored_tokens;
        if ((!is_token && !(terminal->is_ignored && is_strict)) ||
            (terminal->symbol && self->survey->traits[terminal->symbol->index].is_one_literal)) {
            continue;
        }
        choices.count = 0;
        terminal->symbol ? symbol_add_choices(terminal->symbol, &choices)
                         : VECTOR_PUSH(&choices, terminal->expression);
        Matcher matcher = matcher_new(self->model, terminal->symbol, choices.items, choices.count);
        EarleyMatcherFacts facts = matcher_examine(&matcher);
        if (!facts.is_valid && matcher.has_set_operators) {
            lint_report(self, is_too_large(&facts) ? CODE_LIMIT_EXCEEDED : CODE_INVALID_PATTERN,
                        terminal->symbol, terminal_place(terminal),
                        "`%s` matches nothing, because %s", terminal->label, facts.error);
        } else if (is_too_large(&facts)) {
            report_large(self, terminal, facts.error);
        } else if (facts.matches_empty &&
                   self->model->conventions->lints.empty_token != SEVERITY_NONE &&
                   !matcher.has_end && !is_mode_exit(terminal->symbol)) {
            report_empty(self, terminal);
        }
        matcher_free(&matcher);
    }
    VECTOR_FREE(&choices);
}

// Whether other tokens are built from it, and no other rule asks for it.
static bool is_only_a_part(const Linter *self, const Symbol *token) {
    bool is_part = false;
    VECTOR_EACH (user, &self->model->symbols) {
        GRAPH_EACH (used, &self->survey->references, (*user)->index) {
            if (*used == token->index && !symbol_is_token(*user)) {
                return false;
            }
            is_part |= *used == token->index && *user != token;
        }
    }
    return is_part;
}

// Reports a token whose every match goes to another token. For example, in ANTLR:
//
//     NAME: [a-z]+;
//     IF: 'if';               shadowed-terminal, since the earlier rule wins a tie
void lint_shadows(const Linter *self) {
    const Compiled *compiled = self->compiled;
    VECTOR_EACH (shadow, &self->lexer->shadows) {
        EarleySymbol shadowed = compiled->token_rules.items[shadow->token_rule];
        EarleySymbol winner = compiled->token_rules.items[shadow->winner];
        if (shadowed == EARLEY_NONE || winner == EARLEY_NONE || shadowed == winner ||
            compiled->symbols.items[shadowed].is_dropped) {
            continue;
        }
        const PlainSymbol *terminal = &compiled->symbols.items[shadowed];
        Finding *finding =
            lint_report(self, CODE_SHADOWED_TERMINAL, terminal->symbol, terminal_place(terminal),
                        "the lexer never gives `%s`: `%s` takes its text first", terminal->label,
                        compiled_label(compiled, winner));
        if (finding && terminal->symbol && is_only_a_part(self, terminal->symbol) &&
            self->model->conventions->meaning.lexer_keeps_unused_tokens) {
            finding->severity = SEVERITY_HINT;
        }
        if (finding) {
            findings_add_note(self->findings, finding,
                              terminal_place(&compiled->symbols.items[winner]), "`%s` is here",
                              compiled_label(compiled, winner));
        }
    }
}
