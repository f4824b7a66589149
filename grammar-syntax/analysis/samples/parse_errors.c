// Reports a sample's syntax errors: what was found, in which rule, what was expected, and what
// would fix it.
#include "grammar-syntax/analysis/lexing/suspicion.h"
#include "grammar-syntax/analysis/samples/indentation_errors.h"
#include "grammar-syntax/analysis/samples/repairs.h"
#include "grammar-syntax/model/quote.h"

#include <string.h>

enum {
    MOST_NAMED = 8,     // Expected terminals in the message. The finding lists them all.
    MOST_EXPLAINED = 5, // Errors for which other cuts of the text are tried.
};

// Adds "unexpected", the text, and the token that it is: "`-3` (`NUM`)". A literal stands for its
// own text. A description such as "a space" loses its article.
static void add_found(Text *message, const SampleParser *self, const EarleyError *error,
                      EarleySymbol terminal, Arena *arena) {
    if (error->start == error->end) {
        text_add(message, "unexpected end of input");
        return;
    }
    const PlainSymbol *token =
        terminal == EARLEY_NONE ? NULL : &self->compiled->symbols.items[terminal];
    const char *text = describe_text(arena, self->text + error->start, error->end - error->start);
    const char *label = token ? arena_format(arena, "`%s`", token->label) : text;
    const char *article_end = text[0] == '`' ? NULL : strchr(text, ' ');
    if (token && !token->symbol && token->expression->kind == EXPRESSION_LITERAL && !article_end) {
        text = label;
    }
    text_format(message, "unexpected %s", article_end ? article_end + 1 : text);
    if (strcmp(text, label) != 0) {
        text_format(message, " (%s)", label);
    }
}

void parse_error_add_expected(Text *message, const Finding *finding, bool end_expected) {
    size_t named = finding->expected_count > MOST_NAMED + 1 ? MOST_NAMED : finding->expected_count;
    size_t parts = named + (named < finding->expected_count) + end_expected;
    if (parts == 0) {
        text_add(message, "; nothing fits here, since a rule that is needed matches nothing");
    }
    for (size_t part = 0; part < parts; part++) {
        text_add(message, part == 0 ? "; expected " : part + 1 < parts ? ", " : " or ");
        if (part < named) {
            text_format(message, "`%s`", finding->expected[part]);
        } else if (end_expected && part + 1 == parts) {
            text_add(message, "the end of the input");
        } else {
            text_format(message, "%zu others", finding->expected_count - named);
        }
    }
}

Span error_span(const SampleParser *self, const EarleyError *error) {
    return error->start == error->end ? sample_span(&self->sample, error->after, error->after)
                                      : sample_span(&self->sample, error->start, error->end);
}

static Finding *report_error(const SampleParser *self, const EarleyError *error, EarleySymbol found,
                             Findings *findings) {
    const Compiled *compiled = self->compiled;
    Finding *finding = findings_add(findings, CODE_PARSE_ERROR, error_span(self, error), "%s", "");
    if (found != EARLEY_NONE) {
        finding->found = arena_string(&findings->arena, compiled_label(compiled, found));
    }
    finding->expected =
        plain_labels(compiled, error->expected, &findings->arena, &finding->expected_count);
    Text message = {0};
    add_found(&message, self, error, found, &findings->arena);
    if (error->unfinished != EARLEY_NONE) {
        Owner owner = compiled->productions.items[error->unfinished].owner;
        const Symbol *symbol = compiled_symbol(compiled, owner.symbol);
        text_format(&message, " in `%s`",
                    symbol ? symbol->name : compiled_label(compiled, owner.symbol));
        if (symbol) {
            findings_set_symbol(findings, finding, symbol->name);
        }
    }
    parse_error_add_expected(&message, finding, error->end_expected);
    finding->message = arena_string(&findings->arena, message.bytes);
    text_free(&message);
    return finding;
}

// An expected token that has no pattern, so that a sample writes its name, or NULL.
static const Symbol *find_spelled_token(const Compiled *compiled, const EarleyError *error) {
    for (size_t index = 0; index < error->expected.count; index++) {
        const Symbol *symbol = compiled_symbol(compiled, error->expected.items[index]);
        if (symbol && symbol->spelling && !symbol->token_override && !compiled->model->scanner) {
            return symbol;
        }
    }
    return NULL;
}

// Whether the grammar has a lexer of its own, which may be at fault. It has none if it reads
// characters or words, or if its samples only spell tokens out.
static bool has_own_lexer(const Model *model) {
    bool has_patterns = false;
    VECTOR_EACH (symbol, &model->symbols) {
        has_patterns |= (*symbol)->token_override || (symbol_is_token(*symbol) && (*symbol)->rules);
    }
    return model->input == INPUT_TOKENS || model->input == INPUT_TOKEN_TEXT ||
           (model->input == INPUT_SPACED && has_patterns);
}

// Says what may be wrong with the grammar, where the error is no fault of the lexer's.
static void explain_other_causes(SampleParser *self, size_t index, Findings *findings,
                                 Finding *finding) {
    const EarleyError *error = earley_parser_error(self->engine, index);
    const Symbol *spelled = find_spelled_token(self->compiled, error);
    if (spelled && index == 0 && !finding->found && error->start < error->end) {
        findings_add_line(
            findings, finding,
            "the grammar has no lexer, so type a token by its name, as in `%s`, or give it a "
            "pattern with `@token`",
            spelled->name);
        suspicion_add(self, error, SUSPICION_NO_LEXER, findings, finding);
    } else if (index == 0) {
        explain_grouping(self, findings, finding);
    }
    if (error->expected.count == 1 && !error->end_expected) {
        repeat_lint(self, error->expected.items[0], findings, finding);
    }
}

static void report_and_explain(RepairChecker *checker, size_t index) {
    SampleParser *self = checker->parser;
    Findings *findings = checker->findings;
    const Model *model = self->grammar->model;
    const EarleyError *error = earley_parser_error(self->engine, index);
    RecutRequest request = {index, self->compiled->token_rules.items, NULL,
                            .tries_rules = index < MOST_EXPLAINED && has_own_lexer(model)};
    EarleySymbol found = EARLEY_NONE;
    Recut recut = {.kind = RECUT_NONE};
    if (model->input != INPUT_CHARACTERS) {
        recut = recut_find(self->engine, &request, &found);
    }
    Finding *finding = report_error(self, error, found, findings);
    if (explain_indentation(self, index, findings, finding)) {
        return;
    }
    if (recut.kind != RECUT_NONE) {
        explain_recut(self, index, &recut, findings, finding);
    } else {
        explain_other_causes(self, index, findings, finding);
    }
    repair_checker_add_fixes(checker, index, finding);
}

static bool has_utf16_mark(const SampleParser *self) {
    return self->length >= 2 &&
           (memcmp(self->text, "\xFF\xFE", 2) == 0 || memcmp(self->text, "\xFE\xFF", 2) == 0);
}

void report_errors(SampleParser *self, Findings *findings) {
    if (has_utf16_mark(self)) {
        findings_add(findings, CODE_PARSE_ERROR, sample_span(&self->sample, 0, 2),
                     "unexpected byte-order mark of UTF-16; save the sample as UTF-8");
        return;
    }
    RepairChecker checker = repair_checker_new(self, findings);
    size_t count = earley_parser_error_count(self->engine);
    for (size_t index = 0; index < (self->grammar->model->is_approximate ? MIN(count, 1) : count);
         index++) {
        report_and_explain(&checker, index);
    }
    repair_checker_free(&checker);
}
