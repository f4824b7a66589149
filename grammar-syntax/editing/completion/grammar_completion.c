#include "grammar-syntax/editing/completion/grammar_completion.h"

#include "engine/support/wordlike.h"
#include "grammar-syntax/editing/navigation/comment_line.h"
#include "grammar-syntax/editing/navigation/occurrences.h"
#include "grammar-syntax/editing/navigation/outline.h"
#include "grammar-syntax/model/excerpt.h"
#include "grammar-syntax/model/lookup.h"
#include "grammar-syntax/model/source_text.h"
#include "grammar-syntax/read/indentation.h"

#include <string.h>

typedef struct GrammarCompleter {
    const Model *model;
    Span typed; // The text that a suggestion replaces.
    Suggestions suggestions;
} GrammarCompleter;

static void suggest(GrammarCompleter *self, SuggestionKind kind, const char *text,
                    const char *detail) {
    VECTOR_PUSH(&self->suggestions.list,
                (Suggestion){kind, text, detail, self->typed.start, self->typed.end});
}

static const char *describe(GrammarCompleter *self, const Symbol *symbol) {
    const Rule *rule = symbol_first_rule(symbol);
    if (rule && rule->span.source) {
        return excerpt_label(&self->suggestions.arena, self->model, rule->span);
    }
    return symbol_is_defined(symbol) ? NULL : "not defined yet";
}

// Spells a name as the file already does, which may be without angle brackets or as an import has
// renamed it.
static const char *written_name(GrammarCompleter *self, const Symbol *symbol, Span written) {
    const Conventions *conventions = self->model->conventions;
    Span name = written.source ? written : symbol_place(symbol);
    if (!name.source || (conventions->spelling.token_mark && symbol->kind == SYMBOL_TOKEN)) {
        return excerpt_name(&self->suggestions.arena, self->model, symbol);
    }
    return arena_text(&self->suggestions.arena, span_text(name), span_length(name));
}

// A name that is used and not defined is offered too, since its rule may be the next to write.
static void suggest_names(GrammarCompleter *self) {
    const Model *model = self->model;
    const Source *source = self->typed.source;
    Span *written = allocate(model->symbols.count, sizeof *written);
    Occurrences occurrences = occurrences_list(model);
    VECTOR_EACH (occurrence, &occurrences) {
        if (!occurrence->symbol || occurrence->span.source != source ||
            span_touches(occurrence->span, source, self->typed.end)) {
            continue;
        }
        // If an import renames a symbol, the later name is the one to use. A name in a rule is
        // preferred to one in a directive, which may leave its brackets out.
        Span *known = &written[occurrence->symbol->index];
        if (occurrence->rule || !known->source || !model->conventions->spelling.name_open) {
            *known = occurrence->span;
        }
    }
    VECTOR_FREE(&occurrences);
    VECTOR_EACH (entry, &model->symbols) {
        const Symbol *symbol = *entry;
        bool is_in_scope = symbol_is_defined(symbol) &&
                           !span_touches(symbol_place(symbol), source, self->typed.end) &&
                           model_find(model, symbol->name, strlen(symbol->name)) == symbol;
        if (written[symbol->index].source || is_in_scope) {
            suggest(self, symbol_is_token(symbol) ? SUGGESTION_TOKEN : SUGGESTION_RULE,
                    written_name(self, symbol, written[symbol->index]), describe(self, symbol));
        }
    }
    free(written);
}

static void suggest_values(GrammarCompleter *self, const char *(*value)(size_t index)) {
    for (size_t index = 0; value(index); index++) {
        suggest(self, SUGGESTION_VALUE, value(index), NULL);
    }
}

static const char *code_name(size_t index) {
    return index < CODE_COUNT ? finding_code_name((FindingCode)index) : NULL;
}

// Suggests values for the argument of a directive, in place of what follows its last comma.
static void suggest_arguments(GrammarCompleter *self, ArgumentKind kind, Span typed) {
    if (span_has_any_of(typed, "\"`/")) {
        return;
    }
    self->typed.start = typed.end;
    while (self->typed.start > typed.start && typed.source->text[self->typed.start - 1] != ',') {
        self->typed.start--;
    }
    while (self->typed.start < typed.end && is_blank(*span_text(self->typed))) {
        self->typed.start++;
    }
    if (kind == ARGUMENT_RULE) {
        suggest_names(self);
    } else if (kind == ARGUMENT_LEXER) {
        suggest_values(self, lexer_name);
    } else if (kind == ARGUMENT_PARSER) {
        suggest_values(self, parser_name);
    } else if (kind == ARGUMENT_INDENT) {
        suggest_values(self, indent_option_name);
    } else if (kind == ARGUMENT_CODE) {
        suggest_values(self, code_name);
    } else if (kind == ARGUMENT_NOTATION) {
        suggest_values(self, notation_name);
    }
}

static void suggest_in_comment(GrammarCompleter *self, const Lexeme *comment) {
    Span line = self->typed;
    line.start = MAX(comment->start, source_line_start(line.source, line.end));
    CommentLine read = comment_line_read(line);
    if (read.head.source && read.head.end == line.end) {
        self->typed = read.head;
        for (size_t index = 0; directive_facts(index); index++) {
            const DirectiveFacts *facts = directive_facts(index);
            suggest(self, SUGGESTION_DIRECTIVE, facts->name, facts->summary);
        }
    } else if (read.facts) {
        suggest_arguments(self, read.facts->argument, (Span){line.source, read.head.end, line.end});
    }
}

// Extends the text to replace over a name's angle brackets. A half-typed `<my na` is not a token
// yet, so this looks at the characters.
static void include_brackets(GrammarCompleter *self) {
    const Conventions *conventions = self->model->conventions;
    const Source *source = self->typed.source;
    uint32_t start = self->typed.start;
    while (start > 0 && !source_has_at(source, start, conventions->spelling.name_open) &&
           (is_wordlike(source->text[start - 1]) || is_one_of(source->text[start - 1], "- ") ||
            source_has_at(source, start - 1, conventions->spelling.name_open))) {
        start--;
    }
    if (start < self->typed.end && source_has_at(source, start, conventions->spelling.name_open)) {
        self->typed.start = start;
        if (source_has_at(source, self->typed.end, conventions->spelling.name_close)) {
            self->typed.end += strlen(conventions->spelling.name_close);
        }
    }
}

// Extends the text to replace over a mark just before it, such as `$`. Tells whether there is one.
static bool include_mark(GrammarCompleter *self, const char *mark) {
    Span *typed = &self->typed;
    bool is_marked = typed->start > 0 && source_has_at(typed->source, typed->start - 1, mark);
    typed->start -= is_marked;
    return is_marked;
}

static void suggest_parameter(GrammarCompleter *self, Span name) {
    const char *mark = self->model->conventions->spelling.parameter_mark;
    suggest(self, SUGGESTION_PARAMETER,
            arena_format(&self->suggestions.arena, "%s%.*s", mark ? mark : "", SPAN_FORMAT(name)),
            NULL);
}

// Suggests the parameters of a rule. Typing just the mark of a parameter, as in `list[X] -> $`, is
// a syntax error that may leave the rule unread. The parameters are then taken from the names in
// the brackets after the rule's name.
static void suggest_parameters(GrammarCompleter *self, const Rule *rule) {
    for (uint32_t index = 0; index < rule->parameter_count; index++) {
        suggest_parameter(self, rule->parameters[index]);
    }
    bool is_unread = rule->parameter_count == 0 && rule->unparsed_names &&
                     self->model->conventions->spelling.parameter_mark;
    Span last = rule->name;
    for (uint32_t index = 0; is_unread && index < rule->unparsed_count; index++) {
        Span name = rule->unparsed_names[index];
        if (name.start < last.end || !span_is(span_trim((Span){name.source, last.end, name.start}),
                                              index == 0 ? "[" : ",")) {
            return;
        }
        suggest_parameter(self, name);
        last = name;
    }
}

static void suggest_in_rule(GrammarCompleter *self, const Lexeme *lexeme) {
    const Source *source = self->typed.source;
    if (lexeme && lexeme->kind == LEXEME_NAME) {
        self->typed.start = lexeme->start;
    }
    while (self->typed.start > 0 && (!lexeme || lexeme->start < self->typed.start) &&
           is_wordlike(source->text[self->typed.start - 1])) {
        self->typed.start--;
    }
    if (self->model->conventions->spelling.name_open) {
        include_brackets(self);
    }
    bool wants_parameter = include_mark(self, self->model->conventions->spelling.parameter_mark);
    if (!wants_parameter) {
        include_mark(self, self->model->conventions->spelling.token_mark);
    }
    uint32_t before = self->typed.end;
    while (before > 0 && is_blank(source->text[before - 1])) {
        before--;
    }
    const Rule *rule = model_rule_at(self->model, source, before);
    if (rule) {
        suggest_parameters(self, rule);
    }
    if (!wants_parameter) {
        suggest_names(self);
    }
}

Suggestions grammar_completions(const Model *model, const Source *source, uint32_t cursor) {
    GrammarCompleter completer = {.model = model, .typed = {source, cursor, cursor}};
    const Lexeme *lexeme = lexeme_reaching(model_file_of(model, source), cursor);
    LexemeKind kind = lexeme ? lexeme->kind : LEXEME_OPERATOR;
    if (kind == LEXEME_COMMENT) {
        suggest_in_comment(&completer, lexeme);
    } else if (kind == LEXEME_NAME || kind == LEXEME_OPERATOR || kind == LEXEME_KEYWORD) {
        suggest_in_rule(&completer, lexeme);
    }
    return completer.suggestions;
}
