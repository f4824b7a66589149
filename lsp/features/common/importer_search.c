#include "lsp/features/common/importer_search.h"

#include "lsp/features/common/import_closure.h"

typedef struct ImporterSearch {
    Importers importers;
    Query *query;
    Project *project;
    OutsideUse *uses; // By the index of a symbol. It is NULL until the search has been made.
} ImporterSearch;

// Maps each symbol that the member has outside the file to how it is used there.
static Table find_uses_outside(const ClosureMember *member, uint32_t file) {
    Table uses = {0};
    for (size_t index = 0; index < member->names.count; index++) {
        const Occurrence *name = &member->names.items[index];
        if (member->keys[index] >> 32 != file) {
            uint32_t *use = table_place(&uses, occurrence_subject(name));
            bool is_redefined = *use == OUTSIDE_REDEFINED || (name->is_definition && name->rule);
            *use = is_redefined ? OUTSIDE_REDEFINED : OUTSIDE_NAMED;
        }
    }
    return uses;
}

// Each member has symbols of its own, so they are matched by the places of their names in the file.
static void add_member_uses(ImporterSearch *self, const ClosureMember *member, uint32_t file,
                            const Table *symbol_at) {
    Table uses = find_uses_outside(member, file);
    for (size_t index = 0; index < member->names.count; index++) {
        uint32_t symbol = table_get(symbol_at, member->keys[index]);
        uint32_t use = table_get(&uses, occurrence_subject(&member->names.items[index]));
        if (symbol != TABLE_MISSING && use != TABLE_MISSING) {
            self->uses[symbol] = MAX(self->uses[symbol], use);
        }
    }
    table_free(&uses);
}

static void search(ImporterSearch *self) {
    const Model *model = self->project->grammar->model;
    ImporterScope scope =
        model->conventions->meaning.has_imports ? IMPORTERS_IN_WORKSPACE : IMPORTERS_NONE;
    ImportClosure closure = import_closure_new(self->query, self->project, scope);
    uint32_t file =
        import_closure_key(&closure, (Span){.source = &model->files.items[0]->source}) >> 32;
    const ClosureMember *own = &closure.members.items[0];
    Table symbol_at = {0};
    for (size_t index = 0; index < own->names.count; index++) {
        const Symbol *symbol = own->names.items[index].symbol;
        if (symbol && own->keys[index] >> 32 == file) {
            *table_place(&symbol_at, own->keys[index]) = symbol->index;
        }
    }
    self->uses = arena_allocate(&self->query->arena, model->symbols.count, sizeof *self->uses);
    VECTOR_EACH (member, &closure.members) {
        add_member_uses(self, member, file, &symbol_at);
    }
    table_free(&symbol_at);
    import_closure_free(&closure);
}

static OutsideUse find_outside_use(void *context, const Symbol *symbol) {
    ImporterSearch *self = context;
    if (!self->uses) {
        search(self);
    }
    return self->uses[symbol->index];
}

const Importers *query_importers(Query *self, Project *project) {
    ImporterSearch *search = ARENA_NEW(&self->arena, ImporterSearch);
    *search = (ImporterSearch){{find_outside_use, search}, self, project, NULL};
    return &search->importers;
}
