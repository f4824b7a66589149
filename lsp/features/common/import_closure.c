#include "lsp/features/common/import_closure.h"

#include "grammar-syntax/model/source_text.h"
#include "lsp/features/common/configured_names.h"
#include "lsp/features/common/grammar_files.h"
#include "lsp/features/common/importer_index.h"

#include <assert.h>
#include <string.h>

// Returns the number of the file at a path, under whichever name the closure has it, or
// TABLE_MISSING.
static uint32_t find_file(const ImportClosure *self, const char *path) {
    uint32_t name = interner_find(&self->paths, path, strlen(path));
    if (name != TABLE_MISSING) {
        assert(self->file_of_path.items && name < self->file_of_path.count);
        return self->file_of_path.items[name];
    }
    FileIdentity identity = disk_identity(path);
    for (uint32_t number = 0; number < self->identities.count; number++) {
        if (is_same_file(identity, self->identities.items[number])) {
            return number;
        }
    }
    return TABLE_MISSING;
}

uint64_t import_closure_key(ImportClosure *self, Span span) {
    const char *path = span.source->path;
    uint32_t number = find_file(self, path);
    if (number == TABLE_MISSING) {
        number = self->sources.count;
        VECTOR_PUSH(&self->sources, span.source);
        VECTOR_PUSH(&self->identities, disk_identity(path));
    }
    if (interner_add(&self->paths, path, strlen(path)) == self->file_of_path.count) {
        VECTOR_PUSH(&self->file_of_path, number);
    }
    return table_pair(number, span.start);
}

const Model *import_closure_model_of(const ImportClosure *self, const Source *source) {
    VECTOR_EACH (member, &self->members) {
        if (model_file_of(member->project->grammar->model, source)) {
            return member->project->grammar->model;
        }
    }
    return import_closure_model(self);
}

static bool has_other_text(const ImportClosure *self, const Source *source) {
    uint32_t number = find_file(self, source->path);
    const Source *known = number == TABLE_MISSING ? source : self->sources.items[number];
    return !span_equals((Span){known, 0, known->length}, (Span){source, 0, source->length});
}

// Whether the project saw another text of some file than the earlier members did. Members are read
// one after another, and offsets in two different texts cannot be compared.
static bool has_changed_meanwhile(const ImportClosure *self, const Project *project) {
    bool has_changed = false;
    VECTOR_EACH (content, &project->contents) {
        has_changed |= has_other_text(self, &(*content)->source);
    }
    VECTOR_EACH (configuration, &project->configurations) {
        has_changed |= has_other_text(self, &(*configuration)->content->source);
    }
    return has_changed;
}

// Returns the path of a file of the project that the closure has under another name and with
// another text, or NULL.
static const char *find_diverged_name(const ImportClosure *self, const Project *project) {
    VECTOR_EACH (content, &project->contents) {
        const Source *source = &(*content)->source;
        if (has_other_text(self, source) &&
            strcmp(self->sources.items[find_file(self, source->path)]->path, source->path) != 0) {
            return source->path;
        }
    }
    return NULL;
}

static bool shares_file(const ImportClosure *self, const Project *project) {
    VECTOR_EACH (content, &project->contents) {
        if (find_file(self, (*content)->source.path) != TABLE_MISSING) {
            return true;
        }
    }
    return false;
}

static bool has_member(const ImportClosure *self, const char *path) {
    uint32_t number = find_file(self, path);
    return number != TABLE_MISSING && table_get(&self->member_files, number) != TABLE_MISSING;
}

static void add_member(ImportClosure *self, Project *project) {
    assert(project->grammar);
    ClosureMember member = {project_retain(project),
                            .names = occurrences_list(project->grammar->model)};
    size_t kept = 0;
    VECTOR_EACH (occurrence, &member.names) {
        if (span_is_visible(occurrence->span)) {
            member.names.items[kept++] = *occurrence;
        }
    }
    member.names.count = kept;
    configured_names_add(project, &member.names);
    member.keys = allocate(member.names.count, sizeof *member.keys);
    for (size_t index = 0; index < member.names.count; index++) {
        member.keys[index] = import_closure_key(self, member.names.items[index].span);
    }
    VECTOR_EACH (content, &project->contents) {
        import_closure_key(self, (Span){.source = &(*content)->source});
    }
    table_add(&self->member_files, find_file(self, project->path));
    VECTOR_PUSH(&self->members, member);
}

// Adds the grammar at `path` if it shares a file with the closure.
static void try_member(ImportClosure *self, Query *query, const char *path) {
    Project *project =
        has_member(self, path) ? NULL : query_project(query, (ProjectRequest){.path = path});
    bool is_related = project && shares_file(self, project);
    const char *twin = is_related ? find_diverged_name(self, project) : NULL;
    if (twin) {
        query_fail(
            query, ERROR_REQUEST_FAILED,
            "`%s` is also open under another name, with a different text; close one of the two",
            path_name(twin));
    } else if (is_related && has_changed_meanwhile(self, project)) {
        query_fail(query, ERROR_CONTENT_MODIFIED, "a file has changed on disk; try again");
    } else if (is_related) {
        add_member(self, project);
    }
    project_release(project);
}

// Tries the candidates that may import a file by the name in `path`.
static void try_importers(ImportClosure *self, Query *query, ImporterIndex *importers,
                          const char *path) {
    Strings found = {0};
    importer_index_find(importers, path, &found);
    VECTOR_EACH (importer, &found) {
        if (!cancellation_is_due(query->cancellation)) {
            try_member(self, query, *importer);
        }
    }
    VECTOR_FREE(&found);
}

// Grows the closure to a fixpoint. For each member, including those added on the way, it tries the
// files that the member imports, and the candidates that may import the member under any of its
// names.
static void add_related_grammars(ImportClosure *self, Query *query, const Strings *candidates) {
    ImporterIndex importers = {0};
    FileIdentity *identities = allocate(candidates->count, sizeof *identities);
    VECTOR_EACH (path, candidates) {
        identities[path - candidates->items] = disk_identity(*path);
        if (!has_member(self, *path) && !cancellation_is_due(query->cancellation)) {
            importer_index_add(&importers, *path, peek_at_file(query, *path));
        }
    }
    for (size_t next = 0; next < self->members.count; next++) {
        const Project *project = self->members.items[next].project;
        VECTOR_EACH (content, &project->contents) {
            try_member(self, query, (*content)->source.path);
        }
        try_importers(self, query, &importers, project->path);
        FileIdentity identity = disk_identity(project->path);
        VECTOR_EACH (path, candidates) {
            if (is_same_file(identity, identities[path - candidates->items]) &&
                strcmp(*path, project->path) != 0) {
                try_importers(self, query, &importers, *path);
            }
        }
    }
    free(identities);
    importer_index_free(&importers);
}

static void extend(ImportClosure *self, Query *query, ImporterScope scope) {
    assert(self->members.count > 0);
    if (scope != IMPORTERS_NONE) {
        const char *path = self->members.items[0].project->path;
        Strings candidates = {0};
        find_grammar_paths(query, path_is_absolute(path) ? path_folder(&query->arena, path) : NULL,
                           scope == IMPORTERS_IN_WORKSPACE, &candidates);
        add_related_grammars(self, query, &candidates);
        VECTOR_FREE(&candidates);
    }
}

ImportClosure import_closure_new(Query *query, Project *project, ImporterScope scope) {
    ImportClosure self = {0};
    add_member(&self, project);
    extend(&self, query, scope);
    return self;
}

void import_closure_free(ImportClosure *self) {
    VECTOR_EACH (member, &self->members) {
        project_release(member->project);
        VECTOR_FREE(&member->names);
        free(member->keys);
    }
    VECTOR_FREE(&self->members);
    VECTOR_FREE(&self->sources);
    VECTOR_FREE(&self->identities);
    VECTOR_FREE(&self->file_of_path);
    table_free(&self->member_files);
    interner_free(&self->paths);
}

// The state of import_closure_occurrences(). `keys` holds the places found so far, and `subjects`
// the symbols or parameters that some member has at those places.
typedef struct OccurrenceSearch {
    const Occurrence *start;
    bool same_spelling_only;
    Table keys, subjects;
    Occurrences found;
} OccurrenceSearch;

// Finds what this member's names at the known places stand for, and adds the other occurrences of
// those.
static void search_member(OccurrenceSearch *search, const ClosureMember *member) {
    const Conventions *conventions = member->project->grammar->model->conventions;
    for (size_t index = 0; index < member->names.count; index++) {
        if (table_get(&search->keys, member->keys[index]) != TABLE_MISSING) {
            table_add(&search->subjects, occurrence_subject(&member->names.items[index]));
        }
    }
    for (size_t index = 0; index < member->names.count; index++) {
        const Occurrence *name = &member->names.items[index];
        if (table_get(&search->subjects, occurrence_subject(name)) != TABLE_MISSING &&
            (!search->same_spelling_only ||
             names_are_alike(conventions, name->name, search->start->name)) &&
            table_add(&search->keys, member->keys[index])) {
            VECTOR_PUSH(&search->found, *name);
        }
    }
}

// Repeats the search of each member until it finds nothing new. Suppose that a.lark and b.lark both
// import `NUM` from lib.lark. From a use in a.lark, that member leads to the definition in
// lib.lark. The member b.lark has a symbol of its own at that place, which leads to the uses in
// b.lark.
Occurrences import_closure_occurrences(ImportClosure *self, const Occurrence *start,
                                       bool same_spelling_only) {
    OccurrenceSearch search = {.start = start, .same_spelling_only = same_spelling_only};
    table_add(&search.keys, import_closure_key(self, start->span));
    VECTOR_PUSH(&search.found, *start);
    for (size_t known = 0; known < search.found.count;) {
        known = search.found.count;
        VECTOR_EACH (member, &self->members) {
            search_member(&search, member);
        }
    }
    table_free(&search.keys);
    table_free(&search.subjects);
    VECTOR_EACH (name, &search.found) {
        // Members may reach one file through different links. It is given under one name.
        const Source *first = self->sources.items[find_file(self, name->span.source->path)];
        if (strcmp(first->path, name->span.source->path) != 0) {
            name->span.source = name->name.source = first;
        }
    }
    occurrences_sort(&search.found);
    return search.found;
}

// Replaces the closure with one of `project` alone, and returns the name at the cursor, or NULL.
static const Occurrence *start_at(ImportClosure *self, Query *query, Project *project,
                                  uint32_t cursor) {
    import_closure_free(self);
    *self = import_closure_new(query, project, IMPORTERS_NONE);
    return occurrences_at(&self->members.items[0].names, query->file->content->source.path, cursor);
}

// Tries each grammar that the earley.json names, until one has the name at the cursor.
static const Occurrence *start_in_configuration(ImportClosure *self, Query *query,
                                                uint32_t cursor) {
    const Occurrence *name = NULL;
    Strings grammars = {0};
    configuration_expand_paths(query->configuration, query->cancellation, &grammars);
    for (size_t index = 0; !name && index < grammars.count; index++) {
        const char *path = grammars.items[index];
        ProjectRequest request = {
            .path = path, .configuration = configuration_if_outside(query->configuration, path)};
        Project *project = query_project(query, request);
        name = project ? start_at(self, query, project, cursor) : NULL;
        project_release(project);
    }
    VECTOR_FREE(&grammars);
    return name;
}

// A scanner's tokens are those of its grammar, so the closure starts from that grammar. Gives NULL
// if the file is the scanner of no grammar in its folder or among the open files.
static Project *find_scanned_grammar(Query *query, const Project *scanner) {
    if (!scanner->grammar->model->conventions->meaning.describes_lexer ||
        !path_is_absolute(scanner->path)) {
        return NULL;
    }
    Project *found = NULL;
    Strings paths = {0};
    find_grammar_paths(query, path_folder(&query->arena, scanner->path), false, &paths);
    for (size_t index = 0; !found && index < paths.count; index++) {
        Project *project = query_project(query, (ProjectRequest){.path = paths.items[index]});
        const ScannerFile *file = project ? project->grammar->model->scanner : NULL;
        if (file && strcmp(file->source->path, scanner->path) == 0) {
            found = project_retain(project);
        }
        project_release(project);
    }
    VECTOR_FREE(&paths);
    return found;
}

const Occurrence *import_closure_at_cursor(ImportClosure *self, Query *query, ImporterScope scope) {
    *self = (ImportClosure){0};
    uint32_t cursor = 0;
    if (!query_cursor(query, &cursor) || (!query->project && !query->configuration)) {
        return NULL;
    }
    Project *grammar = query->project ? find_scanned_grammar(query, query->project) : NULL;
    const Occurrence *name = query->project
                                 ? start_at(self, query, grammar ? grammar : query->project, cursor)
                                 : start_in_configuration(self, query, cursor);
    project_release(grammar);
    if (name && name->symbol) {
        extend(self, query, scope);
    }
    return name;
}
