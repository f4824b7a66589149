#include "grammar-syntax/read/library.h"

#include "grammar-syntax/read/embedded.h"
#include "grammar-syntax/read/roles.h"
#include "grammar-syntax/read/syntax_cache.h"

#include <stdatomic.h>
#include <stdio.h>

struct Library {
    _Atomic(MetaGrammar *) newest; // A list that only grows, at its head.
    SyntaxCache *syntax_cache;
};

Library *library_new(void) {
    Library *self = allocate(1, sizeof *self);
    atomic_init(&self->newest, NULL);
    self->syntax_cache = syntax_cache_new();
    return self;
}

SyntaxCache *library_syntax_cache(Library *self) {
    return self->syntax_cache;
}

static void meta_grammar_free(MetaGrammar *self) {
    earley_parser_free(atomic_load(self->idle_parser));
    compiled_free(self->compiled);
    model_free(self->model);
    free(self);
}

void library_free(Library *self) {
    if (!self) {
        return;
    }
    syntax_cache_free(self->syntax_cache);
    for (MetaGrammar *meta = atomic_load(&self->newest), *next; meta; meta = next) {
        next = meta->next;
        meta_grammar_free(meta);
    }
    free(self);
}

static const Symbol *find_symbol(const MetaGrammar *self, const char *name) {
    return model_find(self->model, name, strlen(name));
}

// A meta-grammar is part of the program, so a fault in one is for its author, and is fatal.
static void require(bool holds, const Dialect *dialect, const char *fault) {
    if (!holds) {
        fprintf(stderr, "notations/%s: %s\n", dialect->meta_grammar, fault);
        abort();
    }
}

static Model *read_meta_grammar(Library *library, const Dialect *dialect, Findings *findings) {
    if (dialect->bootstrap) {
        return dialect->bootstrap();
    }
    const Source *source = embedded_file(dialect->meta_grammar);
    require(source, dialect, "there is no such file");
    ReadRequest request = {.source = *source, .notation = META_DIALECT->conventions->notation};
    return read_model(library, &request, findings);
}

static EarleySymbol required_rule(const MetaGrammar *self, const char *name) {
    const Symbol *symbol = find_symbol(self, name);
    require(symbol, self->dialect, "it needs the rules `start`, `opening` and `error_tokens`");
    return compiled_start(self->compiled, symbol);
}

static EarleySymbol optional_rule(const MetaGrammar *self, const char *name, EarleySymbol absent) {
    return find_symbol(self, name) ? required_rule(self, name) : absent;
}

static MetaGrammar *meta_grammar_new(Library *library, const Dialect *dialect) {
    MetaGrammar *self = allocate(1, sizeof *self);
    Findings findings = {0};
    self->dialect = dialect;
    self->model = read_meta_grammar(library, dialect, &findings);
    self->compiled = compile(self->model, &(Limits){0}, &findings);
    VECTOR_EACH (finding, &findings.list) {
        require((*finding)->severity != SEVERITY_ERROR, dialect, (*finding)->message);
    }
    findings_free(&findings);

    self->start = required_rule(self, "start");
    self->chunk = optional_rule(self, "chunk", self->start);
    self->second_section = optional_rule(self, "second_section", EARLEY_NONE);
    self->second_section_tokens = optional_rule(self, "second_section_tokens", EARLEY_NONE);
    // The grammar of embedded code has no statements, and so no recovery.
    if (dialect->lower_statement) {
        self->opening = required_rule(self, "opening");
        self->error_tokens = required_rule(self, "error_tokens");
    }
    self->stray = find_symbol(self, "STRAY");
    self->terms =
        arena_allocate(&self->model->arena, self->model->symbols.count, sizeof(TerminalInfo *));
    for (const TerminalInfo *term = dialect->terms; term && term->name; term++) {
        const Symbol *symbol = find_symbol(self, term->name);
        if (symbol) {
            self->terms[symbol->index] = term;
        }
    }
    self->roles = roles_index(self);
    self->idle_parser = arena_allocate(&self->model->arena, 1, sizeof *self->idle_parser);
    atomic_init(self->idle_parser, NULL);
    return self;
}

// Threads that race may each compile the same meta-grammar. That is rare, and neither has to wait.
const MetaGrammar *library_meta_grammar(Library *self, const Dialect *dialect) {
    for (const MetaGrammar *meta = atomic_load(&self->newest); meta; meta = meta->next) {
        if (meta->dialect == dialect) {
            return meta;
        }
    }
    MetaGrammar *meta = meta_grammar_new(self, dialect);
    while (!atomic_compare_exchange_weak(&self->newest, &meta->next, meta)) {
    }
    return meta;
}

EarleyParser *meta_grammar_borrow_parser(const MetaGrammar *self) {
    EarleyParser *parser = atomic_exchange(self->idle_parser, NULL);
    return parser ? parser : earley_parser_new(compiled_engine(self->compiled));
}

void meta_grammar_return_parser(const MetaGrammar *self, EarleyParser *parser) {
    earley_parser_free(atomic_exchange(self->idle_parser, parser));
}
