#include "grammar-syntax/read/directives.h"

#include "engine/support/spelling.h"
#include "grammar-syntax/read/directive_kinds.h"
#include "grammar-syntax/read/directive_text.h"
#include "grammar-syntax/read/indentation.h"
#include "grammar-syntax/read/lexemes.h"

// The first release took these words for prose, and a file that it passed must not fail now. So a
// fault in such a comment is only a remark, unless an option such as `tab=4` shows what was meant.
static void soften_faults(const DirectiveReader *self, const char *name, Span argument,
                          size_t first_finding) {
    static const char *const ADDED_LATER[] = {"@parser", "@indent", "@scanner"};
    const Findings *findings = self->reader->findings;
    bool may_be_prose = false;
    for (size_t index = 0; index < COUNT_OF(ADDED_LATER); index++) {
        may_be_prose |= strcmp(name, ADDED_LATER[index]) == 0;
    }
    if (may_be_prose && !self->setting && !span_has_any_of(argument, "=")) {
        for (size_t index = first_finding; index < findings->list.count; index++) {
            findings->list.items[index]->severity = SEVERITY_INFORMATION;
        }
    }
}

// Applies one directive if it belongs to this pass: `wants_tokens` is true in the pass for
// `@token`, and false in the pass for all others. The second pass also reports misspelt names.
static void apply(DirectiveReader *self, bool wants_tokens) {
    Speller speller = speller_new_strict(directive_word(self, self->head));
    const char *near = NULL;
    Span argument = self->rest;
    size_t first_finding = self->reader->findings->list.count;
    const DirectiveKind *kind;
    for (size_t index = 0; (kind = directive_kind(index)); index++) {
        if (span_is(self->head, kind->facts.name)) {
            if (span_is(self->head, "@token") == wants_tokens &&
                (kind->counts_in_imports || !self->reader->importer)) {
                kind->apply(self);
                soften_faults(self, kind->facts.name, argument, first_finding);
            }
            return;
        }
        near = speller_prefers(&speller, kind->facts.name) ? kind->facts.name : near;
    }
    // Any other word after an `@` is prose, or is meant for another tool.
    bool is_meant = self->setting || (near && span_length(span_trim(self->rest)) > 0);
    if (is_meant && !wants_tokens && !self->reader->importer) {
        Finding *finding = REPORT_INVALID(self, self->head, "there is no directive `%.*s`",
                                          SPAN_FORMAT(self->head));
        if (near) {
            directive_suggest(self, finding, self->head, near);
            soften_faults(self, near, argument, first_finding);
        }
    }
}

// Tells whether a line of a comment is a directive, and if so sets `head` and `rest`.
static bool split_line(DirectiveReader *self, Span line, const CommentStyle *style) {
    while (line.start < line.end &&
           (is_one_of(*span_text(line), " \t*") || is_one_of(*span_text(line), style->open))) {
        line.start++;
    }
    self->head = line;
    if (!take_string(&line, "@") || line.start == line.end || is_blank(*span_text(line))) {
        return false;
    }
    self->head.end = take_word(&line).end;
    self->rest = line;
    return line.start == line.end || is_one_of(*span_text(line), " \t\"`");
}

static void apply_comment(DirectiveReader *self, Span comment, bool wants_tokens) {
    const CommentStyle *style = comment_style_at(self->reader, comment.start);
    if (!style || !memchr(span_text(comment), '@', span_length(comment))) {
        return;
    }
    comment.end -= style->close ? MIN(strlen(style->close), span_length(comment)) : 0;
    while (comment.start < comment.end) {
        Span line = {comment.source, comment.start, comment.start};
        while (line.end < comment.end && !is_line_break(comment.source->text[line.end])) {
            line.end++;
        }
        if (split_line(self, line, style)) {
            apply(self, wants_tokens);
        }
        comment.start = line.end + 1;
    }
}

// Applies a setting as if it were a directive. The model keeps its text, because messages quote
// patterns from there.
static void apply_setting(DirectiveReader *self, const Setting *setting, bool wants_tokens) {
    Arena *arena = &self->reader->model->arena;
    Source *source = ARENA_NEW(arena, Source);
    const char *text = arena_format(arena, "@%s %s", setting->directive, setting->argument);
    *source = (Source){"settings", text, strlen(text), .is_builtin = true};
    self->setting = setting;
    self->head = (Span){source, 0, strlen(setting->directive) + 1};
    self->rest = (Span){source, self->head.end, source->length};
    apply(self, wants_tokens);
}

static void apply_all(Reader *reader, bool wants_tokens) {
    const ReadRequest *request = reader->reading->request;
    DirectiveReader directive = {.reader = reader};
    VECTOR_EACH (lexeme, &reader->file->lexemes) {
        if (lexeme->kind == LEXEME_COMMENT) {
            apply_comment(&directive, (Span){reader->source, lexeme->start, lexeme->end},
                          wants_tokens);
        }
    }
    for (size_t index = 0; !reader->importer && index < request->setting_count; index++) {
        apply_setting(&directive, &request->settings[index], wants_tokens);
    }
    if (!wants_tokens && !reader->importer) {
        indentation_settle(reader, directive.has_parser);
    }
    // Lark's LALR parser has the contextual lexer, unless it is given another.
    Model *model = reader->model;
    if (!wants_tokens && !reader->importer && !directive.has_lexer &&
        model->parser == PARSER_LALR && model->conventions->meaning.lr_style == LR_STYLE_LARK) {
        model->lexing = EARLEY_LEXING_CONTEXTUAL;
    }
}

void apply_token_directives(Reader *reader) {
    apply_all(reader, true);
}

void apply_other_directives(Reader *reader) {
    apply_all(reader, false);
}
