// Lowers the statements of a flex file. A definition becomes a fragment and a start condition a
// declared name, each in a scope of its own, since either may be named like a token.
#include "grammar-syntax/read/notations/flex/flex.h"

#include "engine/support/ascii.h"
#include "grammar-syntax/read/escapes.h"
#include "grammar-syntax/read/imports.h"

static Span child_span(const Reader *reader, const ParseNode *node, const char *label) {
    const ParseNode *child = node_child(node, label);
    return child ? span_trim(reader_span(reader, child))
                 : (Span){reader->source, node->end, node->end};
}

// Takes the next word of a list that has blanks or commas between its words. A comment ends it.
static Span take_listed(Span *rest) {
    while (rest->start < rest->end && is_one_of(*span_text(*rest), " \t,")) {
        rest->start++;
    }
    if (span_starts_with(*rest, "/*") || span_starts_with(*rest, "//")) {
        rest->start = rest->end;
    }
    Span word = *rest;
    while (rest->start < rest->end && !is_one_of(*span_text(*rest), " \t,")) {
        rest->start++;
    }
    word.end = rest->start;
    return word;
}

// ---- Definitions --------------------------------------------------------------------------------

static Symbol *condition_symbol(const Flex *self, Span name) {
    return model_symbol(self->reader->model, self->condition_scope, span_text(name),
                        span_length(name));
}

uint32_t flex_find_mode(const Flex *self, Span name) {
    return interner_find(&self->mode_names, span_text(name), span_length(name));
}

static void declare_conditions(Flex *self, Span names, bool is_exclusive) {
    for (Span name; span_length(name = take_listed(&names)) > 0;) {
        if (interner_add(&self->mode_names, span_text(name), span_length(name)) <
            self->conditions.count) {
            reader_nonstandard(self->reader, name, "the start condition `%.*s` is declared already",
                               SPAN_FORMAT(name));
            continue;
        }
        Symbol *symbol = condition_symbol(self, name);
        symbol->kind = SYMBOL_FRAGMENT;
        symbol->declaration = name;
        symbol->is_imported = true;
        VECTOR_PUSH(&self->reader->model->mentions, (Mention){symbol, name});
        VECTOR_PUSH(&self->conditions, (StartCondition){symbol, is_exclusive});
    }
}

// Any number of `no` may stand before an option, and each turns it round.
static void read_options(Flex *self, Span options) {
    for (Span word; span_length(word = take_listed(&options)) > 0;) {
        bool is_on = true;
        while (take_string(&word, "no")) {
            is_on = !is_on;
        }
        if (span_is(word, "caseless") || span_is(word, "case-insensitive")) {
            self->ignores_case = is_on;
        } else if (span_is(word, "caseful") || span_is(word, "case-sensitive")) {
            self->ignores_case = !is_on;
        } else if (span_is(word, "default")) {
            self->has_no_default = !is_on;
        }
    }
}

static void lower_setting(Flex *self, const ParseNode *node) {
    Span word = reader_span(self->reader, node + 1);
    if (span_is(word, "%option")) {
        read_options(self, child_span(self->reader, node, "REST"));
    } else if (span_length(word) > 2 && !span_is(word, "%array") && !span_is(word, "%pointer")) {
        reader_error(self->reader, word, "flex has no directive `%.*s`", SPAN_FORMAT(word));
    }
}

static void lower_definition(Flex *self, const ParseNode *node) {
    Reader *reader = self->reader;
    Span name = reader_span(reader, node + 1);
    Span text = child_span(reader, node, "REST");
    if (span_length(text) == 0) {
        reader_error(reader, name, "expected a pattern after `%.*s`; indent a line of code",
                     SPAN_FORMAT(name));
        return;
    }
    Rule *rule = reader_rule(reader, reader_span(reader, node), name);
    rule->symbol->kind = SYMBOL_FRAGMENT;
    rule->symbol->is_imported = true;
    rule->alternatives = ARENA_NEW(&reader->model->arena, Alternative);
    rule->alternatives->expression = model_leaf(reader->model, EXPRESSION_PROSE, text);
    rule->alternatives->span = text;
    rule->alternative_count = 1;
}

// ---- Rules --------------------------------------------------------------------------------------

// Adds the modes that `<A,B>` or `<*>` names, and tells whether all are declared.
static bool add_modes(Flex *self, Span conditions, Numbers *modes) {
    bool are_declared = true;
    Span names = span_inside(conditions, 1, 1);
    for (Span name; span_length(name = take_listed(&names)) > 0;) {
        uint32_t mode = flex_find_mode(self, name);
        for (uint32_t any = 0; span_is(name, "*") && any < self->conditions.count &&
                               self->named_modes + modes->count <= MOST_SCANNER_RULES;
             any++) {
            VECTOR_PUSH(modes, any);
        }
        if (mode != NO_INDEX) {
            VECTOR_PUSH(modes, mode);
            flex_mention_names(self, c_program_read(&self->program, name));
        } else if (!span_is(name, "*")) {
            are_declared = false;
            reader_report_name(self->reader, CODE_UNDEFINED_TERMINAL,
                               condition_symbol(self, name)->name, name,
                               "the start condition `%.*s` is not declared; list it after `%%s` or "
                               "`%%x`",
                               SPAN_FORMAT(name));
        }
    }
    return are_declared;
}

// Gives the text between `%{` and `%}`, or all of any other text.
static Span without_percent_braces(Flex *self, Span code) {
    Span open = {code.source, code.start, code.start + strlen("%{")};
    if (!take_string(&code, "%{")) {
        return code;
    }
    for (uint32_t end = code.end; end-- > code.start;) {
        if (source_has_at(code.source, end, "%}")) {
            return (Span){code.source, code.start, end};
        }
    }
    reader_error(self->reader, open, "this code has no closing `%%}`");
    return code;
}

static CRun read_action(Flex *self, Span text) {
    CRun action = c_program_read(&self->program, without_percent_braces(self, text));
    const CToken *outermost = NULL;
    size_t depth = 0;
    for (const CToken *token = action.first; token < action.end; token++) {
        if (span_is(token->span, "{") && depth++ == 0) {
            outermost = token;
        }
        depth -= depth > 0 && span_is(token->span, "}");
    }
    if (depth > 0) {
        reader_error(self->reader, outermost->span, "this action has no closing `}`");
    }
    return action;
}

static void lower_rule(Flex *self, const ParseNode *node) {
    Reader *reader = self->reader;
    FlexRule rule = {0};
    if (self->named_modes <= MOST_SCANNER_RULES) {
        VECTOR_APPEND(&rule.modes, self->scope_modes.items, self->scope_modes.count);
    }
    if (node_child(node, "CONDITIONS")) {
        rule.is_broken = !add_modes(self, child_span(reader, node, "CONDITIONS"), &rule.modes);
    }
    self->named_modes += rule.modes.count;
    numbers_sort_unique(&rule.modes);
    rule.is_broken |= !flex_read_pattern(self, child_span(reader, node, "PATTERN"), &rule.shape);
    rule.action = read_action(self, child_span(reader, node, "ACTION"));
    VECTOR_PUSH(&self->rules, rule);
}

static void lower_scope(Flex *self, const ParseNode *node) {
    Reader *reader = self->reader;
    if (node_is(node, "scope_start")) {
        VECTOR_PUSH(&self->scopes, (ConditionScope){child_span(reader, node, "SCOPE_START"),
                                                    self->scope_modes.count});
        add_modes(self, reader_span(reader, node + 1), &self->scope_modes);
    } else if (self->scopes.count > 0) {
        self->scope_modes.count = VECTOR_POP(&self->scopes).outer_count;
    } else {
        reader_error(reader, reader_span(reader, node), "this `}` has no `{` to close");
    }
}

static void add_code(Flex *self, Span code) {
    VECTOR_PUSH(&self->code, c_program_read(&self->program, without_percent_braces(self, code)));
}

static void lower_statement(Reader *reader, const ParseNode *node) {
    Flex *self = reader->state;
    Span span = reader_span(reader, node);
    if (node_is(node, "scanner_rule")) {
        lower_rule(self, node);
    } else if (node_is(node, "definition")) {
        lower_definition(self, node);
    } else if (node_is(node, "declaration")) {
        declare_conditions(self, child_span(reader, node, "REST"),
                           ascii_lower(span_text(span)[1]) == 'x');
    } else if (node_is(node, "setting")) {
        lower_setting(self, node);
    } else if (node_is(node, "code") || node_is(node, "indented") || node_is(node, "epilogue")) {
        add_code(self, span);
        if (self->is_in_rules && self->rules.count == 0 && !node_is(node, "epilogue")) {
            VECTOR_PUSH(&self->opening_code, VECTOR_LAST(&self->code));
        }
    } else if (node_is(node, "separator")) {
        self->is_in_rules = true;
    } else if (!node_is(node, "unknown")) {
        lower_scope(self, node);
    } else if (!span_starts_with(span, "#line")) {
        reader_error(reader, span,
                     "expected a definition or a directive; put code between `%%{` and `%%}`, and "
                     "rules after `%%%%`");
    }
}

// ---- The file -----------------------------------------------------------------------------------

static void begin(Reader *reader) {
    Flex *self = allocate(1, sizeof *self);
    *self = (Flex){reader, reader->state, reader_new_scope(reader), reader_new_scope(reader),
                   .first_finding = reader->findings->list.count};
    reader->state = self;
    reader->scope = self->definition_scope;
    interner_add(&self->mode_names, "INITIAL", strlen("INITIAL"));
    VECTOR_PUSH(&self->conditions, (StartCondition){0});
}

// Looks through some code for its names, and for `saved = YY_START`.
static void survey_code(Flex *self, CRun code) {
    flex_mention_names(self, code);
    for (const CToken *token = code.first; code.end - token > 3; token++) {
        if (span_is(token[1].span, "=") && span_is(token[3].span, ";") &&
            (span_is(token[2].span, "YY_START") || span_is(token[2].span, "YYSTATE"))) {
            interner_add(&self->saved_modes, span_text(token->span), span_length(token->span));
        }
    }
}

static void survey_file(Flex *self) {
    VECTOR_EACH (macro, &self->program.definitions) {
        survey_code(self, macro->body);
    }
    VECTOR_EACH (code, &self->code) {
        survey_code(self, *code);
        c_program_add_functions(&self->program, *code);
    }
    VECTOR_EACH (rule, &self->rules) {
        survey_code(self, rule->action);
    }
    VECTOR_EACH (rule, &self->reader->model->rules) {
        if ((*rule)->span.source == self->reader->source && (*rule)->alternative_count > 0) {
            flex_check_definition(self, (*rule)->alternatives->span);
        }
    }
}

static void join_grammar(Flex *self) {
    const Findings *findings = self->reader->findings;
    const Finding *error = NULL;
    for (size_t index = findings->list.count; index-- > self->first_finding;) {
        const Finding *finding = findings->list.items[index];
        error = finding->severity == SEVERITY_ERROR ? finding : error;
    }
    ScannerFile *file = flex_build_scanner(self);
    if (error) {
        file->doubt = "the scanner has an error";
        file->doubt_span = error->span;
    }
    flex_check_outside_code(self, file);
    flex_check_tokens(self, file);
    self->reader->model->scanner = file;
}

static void flex_free(Flex *self) {
    VECTOR_EACH (rule, &self->rules) {
        VECTOR_FREE(&rule->modes);
    }
    VECTOR_FREE(&self->rules);
    VECTOR_FREE(&self->conditions);
    interner_free(&self->mode_names);
    VECTOR_FREE(&self->scope_modes);
    VECTOR_FREE(&self->scopes);
    VECTOR_FREE(&self->code);
    VECTOR_FREE(&self->opening_code);
    c_program_free(&self->program);
    interner_free(&self->saved_modes);
    table_free(&self->undeclared);
    free(self);
}

static void end(Reader *reader) {
    Flex *self = reader->state;
    uint32_t length = reader->source->length;
    if (!self->is_in_rules) {
        reader_error(reader, (Span){reader->source, length, length},
                     "expected `%%%%` after the definitions");
    }
    VECTOR_EACH (scope, &self->scopes) {
        reader_error(reader, scope->open, "this scope has no closing `}`");
    }
    survey_file(self);
    if (self->token_names) {
        join_grammar(self);
    }
    flex_free(self);
    reader->scope = 0;
}

// Lisp, man pages and LLVM's assembly have flex's extensions too, but no line that is just `%%`.
static bool recognises(const Source *source) {
    for (uint32_t at = 0; at < source->length; at = source_line_end(source, at) + 1) {
        Span line = {source, at, source_line_end(source, at)};
        if (take_string(&line, "%%") && span_length(take_listed(&line)) == 0) {
            return true;
        }
    }
    return false;
}

static const Conventions CONVENTIONS = {
    .notation = "flex",
    .tool = "flex",
    .meaning.input = INPUT_TOKENS,
    .meaning.lexing = EARLEY_LEXING_LONGEST_MATCH,
    .meaning.describes_lexer = true,
    .lints.duplicate_rule = SEVERITY_ERROR,
    .spelling.has_fixed_layout = true,
};

static const TerminalInfo TERMS[] = {
    {"NAME", LEXEME_NAME, "a name"},      {"PATTERN", LEXEME_PATTERN, "a pattern"},
    {"DECLARER", LEXEME_KEYWORD, NULL},   {"DIRECTIVE", LEXEME_KEYWORD, NULL},
    {"REST", LEXEME_CODE, NULL},          {"CONDITIONS", LEXEME_CODE, NULL},
    {"ACTION", LEXEME_CODE, "an action"}, {"CODE", LEXEME_CODE, NULL},
    {"INDENTED", LEXEME_CODE, NULL},      {"LINE", LEXEME_CODE, NULL},
    {"EPILOGUE", LEXEME_CODE, NULL},      {0},
};

static const Dialect DIALECT = {
    .conventions = &CONVENTIONS,
    .meta_grammar = "flex/flex.lark",
    .terms = TERMS,
    .comments = (const CommentStyle[]){{.open = "/*", .close = "*/"}, {0}},
    .has_significant_spaces = true,
    .layout = LAYOUT_FREE,
    .defines = " ",
    .bar = "|",
    .section_mark = "%%",
    .begin = begin,
    .lower_statement = lower_statement,
    .end = end,
};

const Notation FLEX_NOTATION = {
    .name = "flex",
    .extensions = (const char *const[]){".l", ".ll", ".lex", ".lpp", ".lxx", ".l++", ".flex", NULL},
    .dialects = (const Dialect *const[]){&DIALECT, NULL},
    .recognises = recognises,
    .shares_extension = true,
};
