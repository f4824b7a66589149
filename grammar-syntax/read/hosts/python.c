// Finds the grammars in a Python program: the strings that a known call is given, those under a
// `@notation` comment, and those that can hardly be anything else.
#include "engine/support/ascii.h"
#include "grammar-syntax/read/hosts/python_options.h"
#include "grammar-syntax/read/hosts/python_strings.h"

#include <assert.h>

enum {
    MOST_HOPS = 4, // Names that are followed from a call to the name of a file.
};

typedef struct KnownCall {
    const char *owner, *method; // The method is NULL for a constructor.
    const char *parameter;      // The name of the first parameter.
    const char *notation;       // A dialect may follow its name.
} KnownCall;

static const KnownCall KNOWN_CALLS[] = {
    {"Lark", NULL, "grammar", "lark"},
    {"Lark", "open", "grammar_filename", "lark"},
    {"Lark", "open_from_package", "grammar_path", "lark"},
    {"CFG", "fromstring", "input", "cfg"},
    {"PCFG", "fromstring", "input", "cfg"},
    {"LlamaGrammar", "from_string", "grammar", "gbnf"},
    {"Grammar", "from_ebnf", "ebnf_string", "gbnf xgrammar"},
};

typedef struct StringGrammar {
    uint32_t start; // In the host. The grammars are put in this order.
    HostPieces pieces;
    const Dialect *dialect;
    const KnownCall *call; // The last call that uses it, or NULL.
    const char *name, *alias;
    CallOptions options;
    Numbers statements; // The first token of each statement whose comments apply to it.
} StringGrammar;

typedef struct PythonSearch {
    HostReader *reader;
    PythonProgram program;
    VECTOR(StringGrammar) grammars;
    bool has_notation_comment;
    Interner keys; // The places of each grammar's pieces, to know it when a second call uses it.
} PythonSearch;

static const char *word_at(PythonSearch *self, uint32_t index) {
    const PythonToken *token = &self->program.tokens.items[index];
    return token->kind == PYTHON_WORD
               ? arena_text(self->reader->arena, span_text(token->span), span_length(token->span))
               : NULL;
}

// Returns the name that the statement of a token assigns to, or NULL.
static const char *target_of(PythonSearch *self, uint32_t token) {
    const PythonProgram *program = &self->program;
    uint32_t name = program->tokens.items[token].statement;
    while (name + 2 < token && python_token_is(program, name + 1, ".")) {
        name += 2;
    }
    bool assigns =
        python_token_is(program, name + 1, "=") || python_token_is(program, name + 1, ":");
    return assigns ? word_at(self, name) : NULL;
}

// ---- Comments -----------------------------------------------------------------------------------

// Adds the directives in the comments above a statement and inside it.
static void add_comments(const PythonProgram *program, uint32_t statement, HostPieces *pieces) {
    const PythonToken *token = &program->tokens.items[statement];
    uint32_t start = statement > 0 ? token[-1].span.end : 0;
    while (token->kind != PYTHON_END) {
        token = &program->tokens.items[token->next];
    }
    for (size_t index = VECTOR_COUNT_BELOW(&program->comments, start, start);
         index < program->comments.count && program->comments.items[index].end <= token->span.start;
         index++) {
        pieces_add_directives(pieces, program->reader->arena,
                              span_inside(program->comments.items[index], 1, 0), NULL);
    }
}

// Adds a grammar's directives. An `@allow` outside the grammar holds for all of its rules, as an
// `@allow-file` does.
static void add_directives(PythonSearch *self, StringGrammar *grammar, HostPieces *pieces,
                           Settings *settings) {
    HostPieces comments = {0};
    numbers_sort_unique(&grammar->statements);
    VECTOR_EACH (statement, &grammar->statements) {
        add_comments(&self->program, *statement, &comments);
    }
    call_options_write(&grammar->options, pieces, settings);
    // Each directive is one piece, and the filler that ends it.
    for (size_t index = 0; index < comments.count; index += 2) {
        const HostPiece *comment = &comments.items[index];
        if (strncmp(comment->text, "@allow", strlen("@allow")) == 0) {
            Span span = {self->reader->source, comment->offsets[0],
                         comment->offsets[comment->length]};
            const char *codes = comment->text + strcspn(comment->text, " \t");
            VECTOR_PUSH(settings, (Setting){"allow", codes, span});
        } else {
            VECTOR_APPEND(pieces, comment, 2);
        }
    }
    if (pieces->count > 0) {
        pieces_add_filler(pieces, "\n", false);
    }
    VECTOR_FREE(&comments);
}

// ---- Grammars -----------------------------------------------------------------------------------

static uint32_t token_at(const PythonProgram *program, uint32_t offset) {
    return VECTOR_COUNT_BELOW(&program->tokens, span.end, offset + 1);
}

// Returns the grammar of these pieces, which it takes. The grammar is new unless a call has used
// it.
static StringGrammar *add_grammar(PythonSearch *self, HostPieces *pieces, const Dialect *dialect) {
    Numbers key = {0};
    VECTOR_EACH (piece, pieces) {
        VECTOR_PUSH(&key, piece->offsets[0]);
    }
    assert(key.items);
    uint32_t number = interner_add(&self->keys, key.items, key.count * sizeof *key.items);
    if (number == self->grammars.count) {
        StringGrammar grammar = {key.items[0], *pieces, .dialect = dialect};
        VECTOR_EACH (offset, &key) {
            uint32_t token = token_at(&self->program, *offset);
            VECTOR_PUSH(&grammar.statements, self->program.tokens.items[token].statement);
        }
        VECTOR_PUSH(&self->grammars, grammar);
        *pieces = (HostPieces){0};
    }
    VECTOR_FREE(&key);
    return &self->grammars.items[number];
}

static int compare_starts(const void *left, const void *right) {
    const StringGrammar *a = left;
    const StringGrammar *b = right;
    if (a->start != b->start) {
        return a->start < b->start ? -1 : 1;
    }
    return (int)VECTOR_LAST(&a->statements) - (int)VECTOR_LAST(&b->statements);
}

static void finish_grammar(PythonSearch *self, StringGrammar *grammar) {
    HostPieces pieces = {0};
    Settings settings = {0};
    add_directives(self, grammar, &pieces, &settings);
    VECTOR_APPEND(&pieces, grammar->pieces.items, grammar->pieces.count);
    const char *name = grammar->name ? grammar->name : grammar->alias;
    HostedGrammar *hosted =
        host_add_grammar(self->reader, &pieces, grammar->dialect, name ? name : "grammar");
    hosted->notation = grammar->call ? grammar->call->notation : hosted->notation;
    hosted->alias = grammar->alias;
    hosted->settings = settings;
    VECTOR_EACH (piece, &grammar->pieces) {
        hosted->has_holes |= piece_is_hole(piece);
    }
    VECTOR_FREE(&pieces);
    VECTOR_FREE(&grammar->pieces);
    VECTOR_FREE(&grammar->statements);
    call_options_free(&grammar->options);
}

// ---- Calls --------------------------------------------------------------------------------------

// Returns the call whose name starts at a token, or NULL, and stores the index of its bracket.
static const KnownCall *call_at(const PythonProgram *program, uint32_t index, uint32_t *bracket) {
    for (const KnownCall *call = KNOWN_CALLS; call < KNOWN_CALLS + COUNT_OF(KNOWN_CALLS); call++) {
        *bracket = index + (call->method ? 3 : 1);
        if (python_token_is(program, index, call->owner) &&
            python_token_is(program, *bracket, "(") &&
            (!call->method || (python_token_is(program, index + 1, ".") &&
                               python_token_is(program, index + 2, call->method)))) {
            return call;
        }
    }
    return NULL;
}

// Returns a string such as "sql/select.lark" that an expression has, or that one of its names leads
// to. That covers `open(...)`, `Path(...) / ...` and `with ... as file` alike.
static const char *file_named_in(PythonSearch *self, PythonExpression expression, uint32_t hops) {
    PythonProgram *program = &self->program;
    const char *file = NULL;
    for (uint32_t index = expression.first;
         !file && index < expression.end && python_spend(program, 1); index++) {
        Span span = program->tokens.items[index].span;
        if (program->tokens.items[index].kind == PYTHON_STRING) {
            span.start += strcspn(span_text(span), "\"'") + 1;
            const char *text =
                arena_text(self->reader->arena, span_text(span), span_length(span) - 1);
            file = notation_claims_path(text) ? text : NULL;
            continue;
        }
        bool is_member = index >= 2 && python_token_is(program, index - 1, ".");
        const PythonBinding *binding = python_binding_of(
            program, (PythonExpression){is_member ? index - 2 : index, index + 1});
        file = binding && hops < MOST_HOPS ? file_named_in(self, binding->value, hops + 1) : NULL;
    }
    return file;
}

static void read_opening_call(PythonSearch *self, PythonExpression path,
                              PythonExpression arguments) {
    const char *file = file_named_in(self, path, 0);
    if (file) {
        CallOptions options = {0};
        call_options_add(&options, &self->program, arguments);
        VECTOR_PUSH(&self->reader->host->calls,
                    (OpeningCall){file, call_options_settings(&options, self->reader),
                                  options.uses_default_start});
        call_options_free(&options);
    }
}

// Other libraries have classes of these names too, so the string must have a rule.
static void read_call(PythonSearch *self, const KnownCall *call, uint32_t bracket) {
    PythonProgram *program = &self->program;
    PythonExpression arguments = python_inside(program, bracket);
    bool has_package = call->method && strcmp(call->method, "open_from_package") == 0;
    PythonExpression text = python_argument(program, arguments, call->parameter, has_package);
    const Notation *notation = notation_named(call->notation, strcspn(call->notation, " "));
    bool is_lark = strcmp(call->owner, "Lark") == 0;
    HostPieces pieces = python_evaluate(program, text);
    bool has_text = pieces.count > 1 || (pieces.count == 1 && !piece_is_hole(pieces.items));
    bool is_wanted = !self->reader->given || self->reader->given == notation;
    GrammarFit fit = has_text && is_wanted && !(is_lark && call->method)
                         ? host_try(self->reader, &pieces, notation, false)
                         : (GrammarFit){0};
    if (fit.rules > 0) {
        StringGrammar *grammar = add_grammar(self, &pieces, fit.dialect);
        grammar->call = call;
        VECTOR_PUSH(&grammar->statements, program->tokens.items[bracket].statement);
        if (!grammar->name && !grammar->alias) {
            grammar->name = python_binding_of(program, text) ? word_at(self, text.end - 1) : NULL;
            grammar->alias = target_of(self, bracket);
        }
        if (is_lark) {
            call_options_add(&grammar->options, program, arguments);
        }
    } else if (is_lark) {
        read_opening_call(self, text, arguments);
    }
    grammar_fit_free(&fit);
    VECTOR_FREE(&pieces);
}

// ---- Strings without a call ---------------------------------------------------------------------

// Returns the notation in which a line opens a rule, as `name: ` does in Lark, or NULL.
static const char *notation_of_line(Span line) {
    line = span_trim(line);
    uint32_t start = line.start += span_starts_with(line, "?") || span_starts_with(line, "!");
    while (line.start < line.end &&
           (ascii_is_alphanumeric(*span_text(line)) || *span_text(line) == '_')) {
        line.start++;
    }
    if (line.start == start) {
        return NULL;
    }
    line = span_trim(line);
    return span_starts_with(line, "::=")  ? "gbnf"
           : span_starts_with(line, "->") ? "cfg"
           : span_starts_with(line, ":")  ? "lark"
                                          : NULL;
}

// Returns the notation in which the first two rules of a string are written, or NULL.
static const Notation *guess_notation(Span text) {
    const char *first = NULL;
    text.start += strcspn(span_text(text), "\"'");
    text.start += strspn(span_text(text), "\"'");
    while (text.start < text.end) {
        Span line = {text.source, text.start,
                     MIN(text.end, source_line_end(text.source, text.start))};
        const char *name = notation_of_line(line);
        if (name && first) {
            return strcmp(name, first) == 0 ? notation_named(name, strlen(name)) : NULL;
        }
        first = name ? name : first;
        text.start = line.end + 1;
    }
    return NULL;
}

// Lines of prose such as `usage: see the manual` read as rules too. But the rules of a grammar use
// each other, and some have text in quotes or a pattern.
static bool hangs_together(const GrammarFit *fit, const HostPieces *pieces) {
    Interner defined = {0};
    VECTOR_EACH (name, &fit->defined) {
        interner_add(&defined, *name, strlen(*name));
    }
    size_t links = 0;
    VECTOR_EACH (name, &fit->used) {
        links += interner_find(&defined, *name, strlen(*name)) != TABLE_MISSING;
    }
    interner_free(&defined);
    bool has_text = false;
    VECTOR_EACH (piece, pieces) {
        has_text |= strpbrk(piece->text, "\"'/[") != NULL;
    }
    return has_text && links > 0 && links * 2 >= fit->used.count && fit->faults * 4 <= fit->rules;
}

// Reads the literals from a token on, unless they are a docstring. Returns the token after them.
static uint32_t read_string(PythonSearch *self, uint32_t first) {
    PythonProgram *program = &self->program;
    const HostReader *reader = self->reader;
    const PythonToken *token = &program->tokens.items[first];
    PythonExpression text = {first, first};
    while (program->tokens.items[text.end].kind == PYTHON_STRING) {
        text.end++;
    }
    HostPieces pieces = {0};
    if (self->has_notation_comment && python_spend(program, first - token->statement)) {
        add_comments(program, token->statement, &pieces);
    }
    const Notation *declared = pieces_notation(&pieces);
    VECTOR_FREE(&pieces);
    const Notation *notation = declared ? declared : reader->given;
    if (!notation && !reader->request->needs_declaration) {
        notation = guess_notation(span_join(token->span, program->tokens.items[text.end - 1].span));
    }
    if (!notation || token->statement == first) {
        return text.end;
    }
    pieces = python_evaluate(program, text);
    GrammarFit fit = host_try(reader, &pieces, notation, false);
    if (fit.rules > 0 && (declared || hangs_together(&fit, &pieces))) {
        add_grammar(self, &pieces, fit.dialect)->name = target_of(self, first);
    }
    grammar_fit_free(&fit);
    VECTOR_FREE(&pieces);
    return text.end;
}

// Most programs have no grammar, and this tells so without scanning them. A grammar that nothing
// declares has a line that opens a rule and has text in quotes or a pattern.
static bool may_have_grammar(const HostReader *reader) {
    const Source *source = reader->source;
    Span whole = source_whole(source);
    bool may_have = reader->given || span_has(whole, "@notation ");
    for (const KnownCall *call = KNOWN_CALLS; call < KNOWN_CALLS + COUNT_OF(KNOWN_CALLS); call++) {
        may_have |= span_has(whole, call->method && strcmp(call->owner, "Lark") != 0 ? call->method
                                                                                     : call->owner);
    }
    for (uint32_t start = 0;
         !may_have && !reader->request->needs_declaration && start < source->length;) {
        Span line = {source, start, source_line_end(source, start)};
        may_have = notation_of_line(line) && span_has_any_of(line, "\"'/[");
        start = line.end + 1;
    }
    return may_have;
}

bool python_read(HostReader *reader) {
    if (!may_have_grammar(reader)) {
        return true;
    }
    PythonSearch self = {reader, .program = python_program_new(reader)};
    const PythonToken *tokens = self.program.tokens.items;
    VECTOR_EACH (comment, &self.program.comments) {
        self.has_notation_comment |= span_has(*comment, "@notation ");
    }
    for (uint32_t index = 0; index < self.program.tokens.count; index++) {
        uint32_t bracket = 0;
        const KnownCall *call =
            tokens[index].kind == PYTHON_WORD ? call_at(&self.program, index, &bracket) : NULL;
        if (call) {
            read_call(&self, call, bracket);
        }
    }
    for (uint32_t index = 0; index < self.program.tokens.count;) {
        bool is_free = tokens[index].kind == PYTHON_STRING && !tokens[index].is_taken;
        index = is_free ? read_string(&self, index) : index + 1;
    }
    VECTOR_SORT(&self.grammars, compare_starts);
    VECTOR_EACH (grammar, &self.grammars) {
        finish_grammar(&self, grammar);
    }
    VECTOR_FREE(&self.grammars);
    interner_free(&self.keys);
    python_program_free(&self.program);
    return true;
}
