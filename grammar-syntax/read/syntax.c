#include "engine/parser/parser.h"
#include "engine/support/ascii.h"
#include "grammar-syntax/model/source_text.h"
#include "grammar-syntax/read/extents.h"
#include "grammar-syntax/read/recovery.h"
#include "grammar-syntax/read/recovery_region.h"
#include "grammar-syntax/read/roles.h"

enum {
    LEAST_WORK = 20000000,
    WORK_PER_BYTE = 200,
};

bool parsing_is_stopped(const Parsing *self) {
    return self->syntax->status > EARLEY_REJECTED;
}

static uint32_t file_offset(const Parsing *self, uint32_t offset) {
    return MIN(self->start + offset, self->end);
}

static bool attempt(Parsing *self, EarleySymbol rule, const char *text, size_t length) {
    if (parsing_is_stopped(self)) {
        return false;
    }
    size_t logged = self->reach_log.count;
    self->syntax->status = earley_parser_parse(self->parser, rule, text, length);
    for (size_t index = logged; index < self->reach_log.count; index++) {
        ScannedStretch *stretch = &self->reach_log.items[index];
        stretch->start = file_offset(self, stretch->start);
        stretch->end = file_offset(self, stretch->end);
        stretch->reach = MIN(self->start + stretch->reach, self->end + 1);
    }
    return self->syntax->status == EARLEY_ACCEPTED;
}

bool parsing_try(Parsing *self, EarleySymbol rule, uint32_t start, uint32_t end) {
    self->start = start;
    self->end = end;
    return attempt(self, rule, self->source->text + start, end - start);
}

bool parsing_try_copy(Parsing *self, const Text *copy, uint32_t start, uint32_t end) {
    self->start = start;
    self->end = end;
    return attempt(self, self->syntax->meta->chunk, text_string(copy), copy->length);
}

EarleyError parsing_error(const Parsing *self) {
    EarleyError error = {0};
    if (!parsing_is_stopped(self)) {
        error = *earley_parser_error(self->parser, 0);
    }
    error.start = file_offset(self, error.start);
    error.end = file_offset(self, error.end);
    error.after = file_offset(self, error.after);
    return error;
}

uint32_t parsing_opening_end(Parsing *self, uint32_t start) {
    if (parsing_try(self, self->syntax->meta->opening, start, self->source->length)) {
        return self->source->length;
    }
    EarleyError error = parsing_error(self);
    return error.end_expected ? error.after : 0;
}

void parsing_build_tree(Parsing *self) {
    EarleyForest *forest = earley_forest_new(self->parser);
    Flattener flattener = {self->syntax->meta->compiled, .forest = forest};
    self->syntax->status = parse_tree_build(&self->tree, &flattener, earley_forest_root(forest, 0));
    earley_forest_free(forest);
    VECTOR_EACH (node, &self->tree) {
        node->start = file_offset(self, node->start);
        node->end = file_offset(self, node->end);
    }
}

static SyntaxToken token_of(const Parsing *self, const ParseNode *node) {
    const MetaGrammar *meta = self->syntax->meta;
    const char *text = self->source->text;
    const TerminalInfo *term = node->symbol ? meta->terms[node->symbol->index] : NULL;
    bool is_word = !node->symbol && ascii_is_letter(text[node->end - 1]);
    SyntaxToken token = {node->start, node->end, is_word ? LEXEME_KEYWORD : LEXEME_OPERATOR,
                         .is_stray = node->symbol && node->symbol == meta->stray};
    if (term) {
        token.kind = term->kind;
    }
    uint32_t at = node->start;
    while (at < node->end && is_white_space(text[at])) {
        at++;
    }
    token.is_blank = at == node->end && !token.is_stray;
    return token;
}

void parsing_add_tokens(const Parsing *self, SyntaxTokens *tokens) {
    size_t first = tokens->count;
    VECTOR_EACH (node, &self->tree) {
        if (!node->alternative && node->start < node->end) {
            VECTOR_PUSH(tokens, token_of(self, node));
        }
    }
    if (tokens->count > first) {
        roles_assign(self->syntax->meta, &self->tree, tokens->items + first);
    }
}

static bool is_hidden(const ParseNode *node) {
    return node->symbol && node->symbol->name[0] == '_';
}

// Whether some rule of the meta-grammar stands inside itself more often than brackets may.
static bool is_too_deep(const Parsing *self, const ParseNode *statement) {
    if (statement->size <= NESTING_LIMIT) {
        return false;
    }
    uint32_t *depths = allocate(self->syntax->meta->model->symbols.count, sizeof *depths);
    VECTOR(const ParseNode *) path = {0};
    bool is_past = false;
    for (const ParseNode *node = statement; node < statement + statement->size && !is_past;
         node++) {
        while (path.count > 0 && VECTOR_LAST(&path) + VECTOR_LAST(&path)->size <= node) {
            depths[VECTOR_POP(&path)->symbol->index]--;
        }
        if (node->alternative) {
            VECTOR_PUSH(&path, node);
            is_past = depths[node->symbol->index]++ > NESTING_LIMIT;
        }
    }
    VECTOR_FREE(&path);
    free(depths);
    return is_past;
}

static const SyntaxError *depth_fault(Syntax *syntax, const ParseNode *statement) {
    SyntaxError *fault = ARENA_NEW(&syntax->arena, SyntaxError);
    *fault = (SyntaxError){.name_token = NO_INDEX, .has_opening = true, .is_too_deep = true};
    for (size_t index = syntax->tokens.count; index-- > 0;) {
        SyntaxToken *token = &syntax->tokens.items[index];
        if (token->start < statement->start) {
            break;
        }
        if (token->end <= statement->end) {
            token->is_broken = true;
            fault->first_token = index;
            fault->end_token = MAX(fault->end_token, index + 1);
            fault->name_token = token->kind == LEXEME_NAME ? index : fault->name_token;
        }
    }
    return fault;
}

void parsing_add_statements(Parsing *self) {
    Syntax *syntax = self->syntax;
    Numbers places = {0};
    for (size_t index = 1; index < self->tree.count;) {
        const ParseNode *node = &self->tree.items[index];
        if (!node->alternative || is_hidden(node)) {
            index++;
            continue;
        }
        if (is_too_deep(self, node)) {
            VECTOR_PUSH(&syntax->statements,
                        (Statement){NO_INDEX, .fault = depth_fault(syntax, node)});
        } else {
            VECTOR_PUSH(&syntax->statements, (Statement){.node = syntax->tree.count});
            parse_tree_add_visible(&syntax->tree, node, is_hidden, &places);
            // A statement is the same whichever rule of the meta-grammar has asked for it.
            syntax->tree.items[VECTOR_LAST(&syntax->statements).node].use = NULL;
        }
        index += node->size;
    }
    VECTOR_FREE(&places);
}

static bool has_fault(const Syntax *self) {
    VECTOR_EACH (statement, &self->statements) {
        if (statement->fault) {
            return true;
        }
    }
    return false;
}

// Each statement may parse alone while the file does not, because their order is wrong. This adds
// the error of the whole file in that case.
static void add_fault_of_whole(Parsing *self) {
    Syntax *syntax = self->syntax;
    if (has_fault(syntax) || parsing_try(self, syntax->meta->start, 0, self->source->length)) {
        return;
    }
    SyntaxError *fault = ARENA_NEW(&syntax->arena, SyntaxError);
    *fault = (SyntaxError){.name_token = NO_INDEX, .error = parsing_error(self)};
    fault->error.expected.items = ARENA_ITEMS(&syntax->arena, &fault->error.expected);
    VECTOR_PUSH(&syntax->statements, (Statement){NO_INDEX, .fault = fault});
}

// A user who lowers a limit means it for samples, so it does not apply here. Reading takes linear
// time, except on texts such as thousands of unclosed comments. To stop those early, the default
// limit on work is in proportion to the length of the file.
static EarleyLimits reading_limits(const Limits *limits, uint64_t length) {
    EarleyLimits engine = limits->engine;
    if (engine.work <= EARLEY_DEFAULT_WORK) {
        engine.work = MIN(LEAST_WORK + WORK_PER_BYTE * length, EARLEY_DEFAULT_WORK);
    }
    engine.memory = MAX(engine.memory, EARLEY_DEFAULT_MEMORY);
    engine.pattern_work = MAX(engine.pattern_work, EARLEY_DEFAULT_PATTERN_WORK);
    engine.errors = 1;
    return engine;
}

static Syntax parse(const MetaGrammar *meta, const Source *source, const Abridgement *abridgement,
                    const Limits *limits) {
    Syntax syntax = {.meta = meta};
    Parsing parsing = {&syntax, source, abridgement, .dialect = meta->dialect};
    EarleyLimits engine = reading_limits(limits, source->length);
    parsing.parser = meta_grammar_borrow_parser(meta);
    parsing.parser->reach_log = &parsing.reach_log;
    earley_parser_set_limits(parsing.parser, &engine);

    bool is_sound = parsing_try(&parsing, meta->start, 0, source->length);
    if (is_sound) {
        parsing_build_tree(&parsing);
        parsing_add_tokens(&parsing, &syntax.tokens);
        parsing_add_statements(&parsing);
    } else {
        parsing_recover_around(&parsing, parsing_error(&parsing).start);
    }
    if (breaks_layout(&parsing)) {
        is_sound = false;
        syntax.tokens.count = syntax.statements.count = syntax.tree.count = 0;
        parsing_recover(&parsing, meta->error_tokens, 0, source->length);
    }
    if (!is_sound) {
        add_fault_of_whole(&parsing);
    }
    extents_assign(&parsing);
    parsing.parser->reach_log = NULL;
    meta_grammar_return_parser(meta, parsing.parser);
    VECTOR_FREE(&parsing.tree);
    VECTOR_FREE(&parsing.reach_log);
    return syntax;
}

Syntax syntax_parse(const MetaGrammar *meta, const Source *source, const Limits *limits) {
    return parse(meta, source, NULL, limits);
}

Syntax syntax_parse_abridged(const MetaGrammar *meta, const Abridgement *abridgement,
                             const Limits *limits) {
    Source source = {.text = text_string(&abridgement->text), .length = abridgement->text.length};
    return parse(meta, &source, abridgement, limits);
}

void syntax_free(Syntax *self) {
    VECTOR_FREE(&self->tree);
    VECTOR_FREE(&self->tokens);
    VECTOR_FREE(&self->statements);
    arena_free(&self->arena);
}
