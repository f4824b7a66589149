#include "grammar-syntax/read/directive_kinds.h"

#include "engine/support/spelling.h"
#include "grammar-syntax/model/lookup.h"
#include "grammar-syntax/read/borrowing.h"
#include "grammar-syntax/read/directive_text.h"
#include "grammar-syntax/read/indentation.h"

Span directive_place(const DirectiveReader *self, Span span) {
    if (!self->setting) {
        return span_length(span) > 0 ? span : self->head;
    }
    return self->setting->span.source ? self->setting->span : (Span){self->reader->source, 0, 0};
}

void directive_suggest(const DirectiveReader *self, Finding *finding, Span span, const char *text) {
    finding->message = arena_format(&self->reader->findings->arena, "%s; did you mean `%s`?",
                                    finding->message, text);
    reader_fix(self->reader, self->setting ? NULL : finding, span, text);
}

const char *directive_word(const DirectiveReader *self, Span word) {
    return arena_text(&self->reader->findings->arena, span_text(word), span_length(word));
}

// Records that a directive names a symbol, so that navigation and renaming find the name.
static Mention mention(const DirectiveReader *self, Symbol *symbol, Span name) {
    if (self->setting) {
        return (Mention){symbol, {0}};
    }
    VECTOR_PUSH(&self->reader->model->mentions, (Mention){symbol, name});
    return (Mention){symbol, name};
}

// Looks up the rule that a directive names. If there is none, it reports that and gives no symbol.
static Mention named_rule(const DirectiveReader *self, Span name) {
    if (span_length(name) == 0) {
        REPORT_INVALID(self, name, "expected the name of a rule");
        return (Mention){0};
    }
    Symbol *symbol = reader_find(self->reader, name);
    if (symbol && symbol_is_defined(symbol)) {
        return mention(self, symbol, name);
    }
    Finding *finding = REPORT_INVALID(self, name, "there is no rule `%.*s`", SPAN_FORMAT(name));
    finding->symbol = directive_word(self, name);
    const Symbol *nearest = model_nearest(self->reader->model, finding->symbol);
    if (nearest) {
        directive_suggest(self, finding, name, nearest->name);
    }
    return (Mention){0};
}

// ---- Samples ------------------------------------------------------------------------------------

static bool starts_quotation(Span rest) {
    rest = span_trim(rest);
    return span_starts_with(rest, "\"") || span_starts_with(rest, "`");
}

// Reads an argument such as `"1 + 2"` or `expr "1 + 2"`, and adds the sample to the model.
static void add_sample(DirectiveReader *self, Expectation expectation) {
    Model *model = self->reader->model;
    Span name = span_has_any_of(self->rest, "\"`") && !span_starts_with(span_trim(self->rest), "'")
                    ? take_name(&self->rest)
                    : (Span){0};
    Quotation text = take_quoted(&self->rest);
    const Symbol *start = NULL;
    if (text.fault) {
        REPORT_INVALID(self, text.span, "%s", text.fault);
    } else if (span_has_any_of(self->rest, "\"") &&
               (starts_quotation(self->rest) || !is_blank(*span_text(self->rest)))) {
        REPORT_INVALID(self, span_trim(self->rest),
                       "a directive takes one sample; inside a string, write a quote as `\\\"`");
    } else if (span_length(name) == 0 || (start = named_rule(self, name).symbol)) {
        InlineSample sample = {
            .expectation = expectation,
            .directive = span_join(self->head, text.span),
            .quoted = text.span,
            .start = start,
            .text = arena_text(&model->arena, text.value.bytes, text.value.length),
            .length = text.value.length,
            .offsets = ARENA_ITEMS(&model->arena, &text.offsets),
        };
        VECTOR_PUSH(&model->samples, sample);
    }
    quotation_free(&text);
}

static void apply_accept(DirectiveReader *self) {
    add_sample(self, EXPECT_ACCEPT);
}

static void apply_reject(DirectiveReader *self) {
    add_sample(self, EXPECT_REJECT);
}

static void apply_ambiguous(DirectiveReader *self) {
    add_sample(self, EXPECT_AMBIGUOUS);
}

// ---- Lexing -------------------------------------------------------------------------------------

static bool check_pattern(const DirectiveReader *self, const Quotation *pattern) {
    EarleyMatcherFacts facts = earley_matcher_examine(&(EarleyMatcher){
        EARLEY_MATCH_PATTERN, text_string(&pattern->value), .length = pattern->value.length});
    if (!facts.is_valid) {
        findings_add(self->reader->findings, CODE_INVALID_PATTERN,
                     directive_place(self, pattern->span), "this pattern is not valid: %s",
                     facts.error);
    }
    return facts.is_valid;
}

// Takes a pattern or a string. If there is no valid one, it reports that and gives NULL.
static Expression *take_matcher(DirectiveReader *self) {
    bool is_pattern = span_starts_with(span_trim(self->rest), "/");
    if (!is_pattern && !starts_quotation(self->rest)) {
        REPORT_INVALID(self, span_trim(self->rest),
                       "expected a pattern such as `/[0-9]+/`, or a string");
        return NULL;
    }
    Quotation text = is_pattern ? take_pattern(&self->rest) : take_quoted(&self->rest);
    Expression *matcher = NULL;
    if (text.fault || text.value.length == 0) {
        REPORT_INVALID(self, text.span, "%s", text.fault ? text.fault : "a token cannot be empty");
    } else if (!is_pattern || check_pattern(self, &text)) {
        matcher =
            model_text(self->reader->model, is_pattern ? EXPRESSION_PATTERN : EXPRESSION_LITERAL,
                       text.span, text.value.bytes, text.value.length);
    }
    quotation_free(&text);
    return matcher;
}

static void apply_token(DirectiveReader *self) {
    Span name = take_name(&self->rest);
    if (span_length(name) == 0 || span_starts_with(name, "/")) {
        REPORT_INVALID(self, name, "expected a name, as in `@token number /[0-9]+/`");
        return;
    }
    const Expression *matcher = take_matcher(self);
    if (matcher) {
        Symbol *symbol = mention(self, reader_symbol(self->reader, name), name).symbol;
        // The importing file's `@token` has been applied already, and an import must not replace
        // it.
        if (!symbol->token_override || !self->reader->importer) {
            symbol->token_override = matcher;
            symbol->override_order = self->reader->reading->override_count++;
        }
    }
}

static void apply_ignore(DirectiveReader *self) {
    Expression *matcher = take_matcher(self);
    if (matcher) {
        VECTOR_PUSH(&self->reader->model->ignored, matcher);
    }
}

const char *lexer_name(size_t index) {
    static const char *const NAMES[] = {
        [EARLEY_LEXING_DYNAMIC] = "dynamic",
        [EARLEY_LEXING_CONTEXTUAL] = "contextual",
        [EARLEY_LEXING_BASIC] = "basic",
    };
    return index < COUNT_OF(NAMES) ? NAMES[index] : NULL;
}

static void apply_lexer(DirectiveReader *self) {
    Span word = take_word(&self->rest);
    for (size_t index = 0; lexer_name(index); index++) {
        if (span_is(word, lexer_name(index)) && !span_starts_with(self->rest, "_")) {
            self->reader->model->lexing = (EarleyLexing)index;
            self->has_lexer = true;
            return;
        }
    }
    if (self->setting || !self->reader->dialect->has_lexer_statement) {
        REPORT_INVALID(self, word, "expected `dynamic`, `contextual` or `basic`");
    }
}

// The notation reads the file, once all directives are known.
static void apply_scanner(DirectiveReader *self) {
    ReadContext *reading = self->reader->reading;
    Span path = span_trim(self->rest);
    if (span_length(path) > 1 && span_starts_with(path, "\"")) {
        path = span_inside(path, 1, 1);
    }
    if (span_length(path) == 0) {
        REPORT_INVALID(self, path, "expected the path of a flex file, or `none`");
    }
    reading->scanner_path = span_length(path) > 0 ? directive_word(self, path) : NULL;
    reading->scanner_span = directive_place(self, path);
}

const char *parser_name(size_t index) {
    static const char *const NAMES[] = {"earley", "lalr"};
    return index < COUNT_OF(NAMES) ? NAMES[index] : NULL;
}

// ANTLR has only its own algorithm, so there the directive changes nothing.
static void apply_parser(DirectiveReader *self) {
    Model *model = self->reader->model;
    const Meaning *meaning = &model->conventions->meaning;
    Span word = take_word(&self->rest);
    self->has_parser |= span_is(word, "earley");
    if (span_is(word, "earley")) {
        model->parser = meaning->general_parser;
    } else if (span_is(word, "lalr")) {
        model->parser = meaning->parser == PARSER_ADAPTIVE_LL ? meaning->parser : PARSER_LALR;
    } else {
        REPORT_INVALID(self, word, "expected `earley` or `lalr`");
    }
}

static void apply_indent(DirectiveReader *self) {
    indentation_read(self->reader, self->head, self->rest,
                     self->setting ? directive_place(self, self->head) : (Span){0});
}

// ---- The others ---------------------------------------------------------------------------------

// The `@start` directives of a file add up, while a setting replaces all entry rules before it.
static void apply_start(DirectiveReader *self) {
    Model *model = self->reader->model;
    bool replaces = self->setting || !self->has_start;
    do {
        Mention entry = named_rule(self, take_name(&self->rest));
        if (entry.symbol) {
            model->entries.count = replaces ? 0 : model->entries.count;
            VECTOR_PUSH(&model->entries, entry);
            replaces = false;
            self->has_start = true;
        }
    } while (take_comma(&self->rest));
}

static void apply_borrow(DirectiveReader *self) {
    Span path = span_trim(self->rest);
    if (span_length(path) == 0) {
        REPORT_INVALID(self, path, "expected the path of a grammar or a document, or `nothing`");
    } else {
        borrow_rules(self->reader, directive_word(self, path), directive_place(self, path));
    }
}

// Takes the name of a finding's code, and gives its bit. An unknown name is reported, and gives 0.
static CodeSet take_code(DirectiveReader *self) {
    Span word = take_word(&self->rest);
    Speller speller = speller_new(directive_word(self, word));
    const char *near = NULL;
    for (FindingCode code = 0; code < CODE_COUNT; code++) {
        if (span_is(word, finding_code_name(code))) {
            return CODE_BIT(code);
        }
        near = speller_prefers(&speller, finding_code_name(code)) ? finding_code_name(code) : near;
    }
    if (near) {
        directive_suggest(self,
                          REPORT_INVALID(self, word, "there is no code `%.*s`", SPAN_FORMAT(word)),
                          word, near);
    } else {
        REPORT_INVALID(self, word, "expected the code of a diagnostic, such as `unreachable-rule`");
    }
    return 0;
}

static void allow_in_named_rules(DirectiveReader *self, CodeSet codes) {
    do {
        const Symbol *symbol = named_rule(self, take_name(&self->rest)).symbol;
        for (Rule *rule = symbol ? symbol->rules : NULL; rule; rule = rule->next) {
            rule->allowed |= codes;
        }
    } while (take_comma(&self->rest));
}

static void allow_in_next_rule(const DirectiveReader *self, CodeSet codes) {
    VECTOR_EACH (rule, &self->reader->model->rules) {
        if ((*rule)->span.source == self->head.source && (*rule)->span.start > self->head.start) {
            (*rule)->allowed |= codes;
            return;
        }
    }
    REPORT_INVALID(self, self->head, "`@allow` is for the next rule, and none follows");
}

static CodeSet take_codes(DirectiveReader *self) {
    CodeSet codes = 0;
    do {
        codes |= take_code(self);
    } while (take_comma(&self->rest));
    return codes;
}

static void apply_allow_file(DirectiveReader *self) {
    CodeSet codes = take_codes(self);
    self->reader->file->allowed |= codes;
    VECTOR_EACH (rule, &self->reader->model->rules) {
        (*rule)->allowed |= (*rule)->span.source == self->head.source ? codes : 0;
    }
}

static void apply_allow(DirectiveReader *self) {
    CodeSet codes = take_codes(self);
    if (codes == 0) {
        return;
    }
    if (!self->setting) {
        allow_in_next_rule(self, codes);
    } else if (span_length(self->rest) > 0) {
        allow_in_named_rules(self, codes);
    } else {
        self->reader->model->allowed |= codes;
    }
}

// Detection has obeyed `@notation` before the file was parsed, so this only checks its argument.
static void apply_notation(DirectiveReader *self) {
    Span name = take_word(&self->rest);
    Span dialect = take_word(&self->rest);
    const Notation *notation = notation_named(span_text(name), span_length(name));
    Text names = {0};
    if (!notation) {
        for (size_t index = 0; NOTATIONS[index]; index++) {
            text_format(&names, "%s`%s`", index > 0 ? ", " : "", NOTATIONS[index]->name);
        }
        REPORT_INVALID(self, name, "expected a notation: %s", names.bytes);
    } else if (span_length(dialect) > 0 && notation->dialects[1] &&
               !notation_dialect(notation, span_text(dialect), span_length(dialect))) {
        for (size_t index = 0; notation->dialects[index]; index++) {
            const char *known = notation->dialects[index]->conventions->dialect;
            if (known) {
                text_format(&names, "%s`%s`", names.length > 0 ? ", " : "", known);
            }
        }
        REPORT_INVALID(self, dialect, "expected a dialect of %s: %s", notation->name, names.bytes);
    }
    text_free(&names);
}

// ---- The table ----------------------------------------------------------------------------------

static const DirectiveKind KINDS[] = {
    {{"@accept", ARGUMENT_RULE, "a sample that must parse"}, apply_accept, false},
    {{"@reject", ARGUMENT_RULE, "a sample that must not parse"}, apply_reject, false},
    {{"@ambiguous", ARGUMENT_RULE, "a sample with several parses"}, apply_ambiguous, false},
    {{"@start", ARGUMENT_RULE, "the entry rules"}, apply_start, false},
    {{"@borrow", ARGUMENT_PATTERN, "a file with the rules that this one lacks"},
     apply_borrow,
     false},
    {{"@token", ARGUMENT_RULE, "a pattern for a name"}, apply_token, true},
    {{"@ignore", ARGUMENT_PATTERN, "text to skip between tokens"}, apply_ignore, false},
    {{"@lexer", ARGUMENT_LEXER, "how samples are cut into tokens"}, apply_lexer, false},
    {{"@scanner", ARGUMENT_FILE, "the flex file of a Bison grammar"}, apply_scanner, false},
    {{"@parser", ARGUMENT_PARSER, "the algorithm of your tool"}, apply_parser, false},
    {{"@indent", ARGUMENT_INDENT, "INDENT and DEDENT tokens from indentation"},
     apply_indent,
     false},
    {{"@allow", ARGUMENT_CODE, "silences a code for the next rule"}, apply_allow, true},
    {{"@allow-file", ARGUMENT_CODE, "silences a code in this whole file"}, apply_allow_file, true},
    {{"@notation", ARGUMENT_NOTATION, "the notation of this file"}, apply_notation, false},
};

const DirectiveFacts *directive_facts(size_t index) {
    return index < COUNT_OF(KINDS) ? &KINDS[index].facts : NULL;
}

const DirectiveKind *directive_kind(size_t index) {
    return index < COUNT_OF(KINDS) ? &KINDS[index] : NULL;
}
