#include "grammar-syntax/read/imports.h"

#include "grammar-syntax/read/embedded.h"
#include "grammar-syntax/read/pages.h"
#include "grammar-syntax/read/syntax_cache.h"

#include <assert.h>

uint32_t reader_new_scope(Reader *self) {
    return ++self->reading->scope_count;
}

static bool load(Reader *self, const Import *import, Source *source) {
    const Source *builtin = import->builtin ? embedded_file(import->builtin) : NULL;
    if (builtin) {
        *source = *builtin;
        return true;
    }
    const Importer *importer = &self->reading->request->importer;
    const char *reason = "there is no such file";
    if (import->path && importer->load &&
        importer->load(importer->context, self->source->path, import->path, source, &reason)) {
        return true;
    }
    findings_add(self->findings, CODE_MISSING_IMPORT, import->span, "cannot import `%s`: %s",
                 import->path ? import->path : import->builtin, reason);
    return false;
}

// Checks that an import makes no cycle and stays within the limits, and reports it otherwise.
static bool may_enter(Reader *self, const Import *import, const Source *source) {
    Findings *findings = self->findings;
    const File *file = model_find_file(self->model, source);
    uint32_t depth = 0;
    for (const Reader *reader = self; reader; reader = reader->importer, depth++) {
        if (reader->file == file) {
            findings_add(findings, CODE_MISSING_IMPORT, import->span, "cannot import `%s`: %s",
                         import->path ? import->path : import->builtin,
                         depth == 0 ? "it is this file" : "its imports lead back to this file");
            return false;
        }
    }
    if (depth > IMPORT_DEPTH_LIMIT) {
        findings_add(findings, CODE_LIMIT_EXCEEDED, import->span,
                     "imports nest more than %d deep; merge some of the files", IMPORT_DEPTH_LIMIT);
        return false;
    }
    if (self->reading->import_count++ == IMPORT_COUNT_LIMIT) {
        findings_add(findings, CODE_LIMIT_EXCEEDED, import->span,
                     "this grammar takes more than %d imports; merge some of the files",
                     IMPORT_COUNT_LIMIT);
    }
    return self->reading->import_count <= IMPORT_COUNT_LIMIT;
}

bool reader_import(Reader *self, const Import *import) {
    Source source = {0};
    bool is_found = load(self, import, &source);
    if (is_found && import->is_once && model_find_file(self->model, &source)) {
        return true;
    }
    if (!is_found || !may_enter(self, import, &source)) {
        self->model->is_approximate = true;
        return false;
    }
    Text room = {0};
    Source plain = source_without_page_lines(&source, &room);
    SyntaxCache *syntax_cache = library_syntax_cache(self->reading->library);
    const MetaGrammar *meta = import->dialect
                                  ? library_meta_grammar(self->reading->library, import->dialect)
                                  : self->syntax->meta;
    CachedSyntax *file = syntax_cache_get(syntax_cache, meta, &plain, self->reading->request);
    text_free(&room);
    Reader reader = {.reading = self->reading,
                     .dialect = import->dialect ? import->dialect : self->dialect,
                     .importer = self,
                     .syntax = &file->syntax,
                     .scope = import->scope,
                     .state = import->state};
    reader_run(&reader, &source);
    cached_syntax_release(file);
    return true;
}

// A search for the symbols that are reachable from some roots.
typedef struct Reachability {
    Table seen;
    VECTOR(const Symbol *) pending;
} Reachability;

static void reach_symbol(Reachability *self, const Symbol *symbol) {
    if (table_add(&self->seen, symbol->index)) {
        VECTOR_PUSH(&self->pending, symbol);
    }
}

static void reach_expression(const Expression *expression, void *context) {
    if (expression->kind == EXPRESSION_REFERENCE) {
        reach_symbol(context, expression->reference.symbol);
    }
}

void reader_drop_unused(Reader *self, size_t first_rule, Symbol *const *roots, size_t root_count) {
    assert(first_rule <= self->model->rules.count);
    Reachability reach = {0};
    for (size_t index = 0; index < root_count; index++) {
        reach_symbol(&reach, roots[index]);
    }
    while (reach.pending.count > 0) {
        for (const Rule *rule = VECTOR_POP(&reach.pending)->rules; rule; rule = rule->next) {
            rule_walk(rule, reach_expression, &reach);
            for (uint32_t index = 0; index < rule->unparsed_count; index++) {
                reach_symbol(&reach, rule->unparsed_references[index]);
            }
        }
    }
    size_t kept = first_rule;
    for (size_t index = first_rule; index < self->model->rules.count; index++) {
        Rule *rule = self->model->rules.items[index];
        if (table_get(&reach.seen, rule->symbol->index) != TABLE_MISSING) {
            self->model->rules.items[kept++] = rule;
        } else {
            rule->symbol->rules = rule->symbol->last_rule = NULL;
        }
    }
    self->model->rules.count = kept;
    table_free(&reach.seen);
    VECTOR_FREE(&reach.pending);
}
