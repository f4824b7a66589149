#include "grammar-syntax/read/notations/flex/c_tokens.h"

#include "engine/support/ascii.h"
#include "engine/support/wordlike.h"
#include "grammar-syntax/read/escapes.h"
#include "grammar-syntax/read/notations/flex/c_conditionals.h"

#include <assert.h>
#include <string.h>

enum {
    MOST_EXPANDED = 50000, // Tokens in one action or function.
};

void c_program_free(CProgram *self) {
    interner_free(&self->names);
    VECTOR_FREE(&self->definitions);
    arena_free(&self->arena);
}

// ---- Runs ---------------------------------------------------------------------------------------

int c_bracket_step(const CToken *token) {
    char first = *span_text(token->span);
    return token->kind != C_OPERATOR ? 0 : is_one_of(first, "([{") - is_one_of(first, ")]}");
}

const CToken *c_skip(CRun run) {
    int depth = 0;
    while (run.first < run.end && (depth += c_bracket_step(run.first++)) > 0) {
    }
    return run.first;
}

const CToken *c_find(CRun run, const char *text) {
    while (run.first < run.end && !c_starts_with(run, text)) {
        run.first = c_skip(run);
    }
    return run.first;
}

CRun c_take_bracketed(CRun *rest) {
    if (rest->first == rest->end || c_bracket_step(rest->first) <= 0) {
        return (CRun){rest->first, rest->first};
    }
    const CToken *inside = rest->first + 1;
    rest->first = c_skip(*rest);
    return (CRun){inside, rest->first - (c_bracket_step(rest->first - 1) < 0)};
}

CRun c_take_until(CRun *rest, const char *separator) {
    CRun part = {rest->first, c_find(*rest, separator)};
    rest->first = part.end + (part.end < rest->end);
    return part;
}

// ---- Reading ------------------------------------------------------------------------------------

// Skips white space and comments. With `stays_in_line`, it stops at a line break.
static void skip_space(Span *rest, bool stays_in_line) {
    while (rest->start < rest->end && !(stays_in_line && is_line_break(*span_text(*rest)))) {
        if (take_string(rest, "/*")) {
            while (rest->start < rest->end && !take_string(rest, "*/")) {
                rest->start++;
            }
        } else if (span_starts_with(*rest, "//")) {
            rest->start = MIN(source_line_end(rest->source, rest->start), rest->end);
        } else if (is_white_space(*span_text(*rest))) {
            rest->start++;
        } else if (!take_string(rest, "\\\n") && !take_string(rest, "\\\r\n")) {
            return;
        }
    }
}

static CToken take_token(Span *rest) {
    static const char *const PAIRS[] = {"==", "!=", "<=", ">=", "&&", "||", "::", "->", "++",
                                        "--", "+=", "-=", "*=", "|=", "&=", "<<", ">>", "##"};
    const char *text = rest->source->text;
    CToken token = {C_OPERATOR, *rest};
    char first = text[rest->start];
    uint32_t end = rest->start + 1;
    if (is_wordlike(first)) {
        token.kind = ascii_is_digit(first) ? C_NUMBER : C_NAME;
        while (end < rest->end && is_wordlike(text[end])) {
            end++;
        }
    } else if (first == '"' || first == '\'') {
        token.kind = first == '"' ? C_STRING : C_CHARACTER;
        while (end < rest->end && text[end] != first && !is_line_break(text[end])) {
            end += text[end] == '\\' ? 2 : 1;
        }
        end = MIN(end + 1, rest->end);
    }
    for (size_t index = 0; token.kind == C_OPERATOR && index < COUNT_OF(PAIRS); index++) {
        end += span_starts_with(*rest, PAIRS[index]);
    }
    token.span.end = rest->start = end;
    return token;
}

static CRun keep(CProgram *self, CTokens *tokens) {
    size_t count = tokens->count;
    const CToken *kept = ARENA_ITEMS(&self->arena, tokens);
    VECTOR_FREE(tokens);
    return (CRun){kept, kept + count};
}

// The first definition of a name holds.
static void define(CProgram *self, Span name, CDefinition definition) {
    if (interner_add(&self->names, span_text(name), span_length(name)) == self->definitions.count) {
        VECTOR_PUSH(&self->definitions, definition);
    }
}

// Reads the rest of a line after its `#`.
static CRun read_directive(CProgram *self, Span *rest) {
    CTokens tokens = {0};
    for (skip_space(rest, true); rest->start < rest->end && !is_line_break(*span_text(*rest));
         skip_space(rest, true)) {
        VECTOR_PUSH(&tokens, take_token(rest));
    }
    CRun line = keep(self, &tokens);
    if (!c_starts_with(line, "define") || line.end - line.first < 2) {
        return line;
    }
    Span name = line.first[1].span;
    CDefinition macro = {.is_macro = true, .body = {line.first + 2, line.end}};
    macro.has_parameters =
        c_starts_with(macro.body, "(") && macro.body.first->span.start == name.end;
    if (macro.has_parameters) {
        macro.parameters = c_take_bracketed(&macro.body);
    }
    define(self, name, macro);
    return line;
}

CRun c_program_read(CProgram *self, Span code) {
    CTokens tokens = {0};
    CDirectives directives = {0};
    for (skip_space(&code, false); code.start < code.end; skip_space(&code, false)) {
        if (take_string(&code, "#")) {
            VECTOR_PUSH(&directives, (CDirective){read_directive(self, &code), tokens.count});
        } else {
            VECTOR_PUSH(&tokens, take_token(&code));
        }
    }
    c_rewrite_conditionals(&tokens, &directives);
    VECTOR_FREE(&directives);
    return keep(self, &tokens);
}

// A function is a name, parameters and a body, outside the bodies of other functions. An `if` out
// there stands for an `#if`, and may hold functions.
void c_program_add_functions(CProgram *self, CRun code) {
    while (code.first < code.end) {
        const CToken *name = code.first++;
        if (name->kind != C_NAME || span_is(name->span, "if") || !c_starts_with(code, "(")) {
            continue;
        }
        CDefinition function = {.has_parameters = true, .parameters = c_take_bracketed(&code)};
        code.first += c_starts_with(code, "const");
        if (c_starts_with(code, "{")) {
            function.body = c_take_bracketed(&code);
            define(self, name->span, function);
        }
    }
}

CDefinition *c_program_find(const CProgram *self, Span name) {
    uint32_t number = interner_find(&self->names, span_text(name), span_length(name));
    return number == TABLE_MISSING ? NULL : &self->definitions.items[number];
}

// ---- Macros -------------------------------------------------------------------------------------

// Gives the argument for a token of a macro's body, or else the token itself.
static CRun argument_for(const CDefinition *macro, CRun arguments, const CToken *token) {
    for (CRun names = macro->parameters; token->kind == C_NAME && names.first < names.end;) {
        Span name = names.first->span;
        c_take_until(&names, ",");
        if (span_is(name, ".") && span_is(token->span, "__VA_ARGS__")) {
            return arguments;
        }
        CRun argument = c_take_until(&arguments, ",");
        if (span_equals(name, token->span)) {
            return argument;
        }
    }
    return (CRun){token, token + 1};
}

static void paste(CProgram *self, CToken *left, const CToken *right) {
    Source *source = ARENA_NEW(&self->arena, Source);
    const char *text =
        arena_format(&self->arena, "%.*s%.*s", SPAN_FORMAT(left->span), SPAN_FORMAT(right->span));
    *source = (Source){"pasted", text, strlen(text), .is_builtin = true};
    left->span = (Span){source, 0, source->length};
    self->work += source->length;
}

static CTokens substitute(CProgram *self, const CDefinition *macro, CRun arguments) {
    CTokens body = {0};
    bool pastes = false;
    for (const CToken *token = macro->body.first;
         token < macro->body.end && body.count < MOST_EXPANDED && self->work < C_WORK_LIMIT;
         token++) {
        if (span_is(token->span, "##")) {
            pastes = body.count > 0;
            continue;
        }
        CRun part = argument_for(macro, arguments, token);
        if (pastes && part.first < part.end) {
            assert(body.items && part.first);
            paste(self, &VECTOR_LAST(&body), part.first++);
        }
        VECTOR_APPEND(&body, part.first, (size_t)(part.end - part.first));
        self->work += part.end - part.first + 1;
        pastes = false;
    }
    return body;
}

static void expand(CProgram *self, CRun code, uint32_t depth, CTokens *result) {
    while (code.first < code.end && result->count < MOST_EXPANDED && self->work++ < C_WORK_LIMIT) {
        const CToken *token = code.first++;
        CDefinition *macro = token->kind == C_NAME ? c_program_find(self, token->span) : NULL;
        if (!macro || !macro->is_macro || macro->is_open || depth == C_DEPTH_LIMIT ||
            (macro->has_parameters && !c_starts_with(code, "("))) {
            VECTOR_PUSH(result, *token);
            continue;
        }
        CTokens body =
            substitute(self, macro, macro->has_parameters ? c_take_bracketed(&code) : (CRun){0});
        macro->is_open = true;
        if (body.count > 0) {
            expand(self, (CRun){body.items, body.items + body.count}, depth + 1, result);
        }
        macro->is_open = false;
        VECTOR_FREE(&body);
    }
}

CRun c_program_expand(CProgram *self, CRun code) {
    CTokens result = {0};
    expand(self, code, 0, &result);
    return keep(self, &result);
}
