#include "lsp/workspace/project.h"

#include <assert.h>
#include <string.h>

Project *project_retain(Project *self) {
    atomic_fetch_add(&self->references, 1);
    return self;
}

void project_release(Project *self) {
    if (!self || atomic_fetch_sub(&self->references, 1) > 1) {
        return;
    }
    grammar_free(self->grammar);
    VECTOR_EACH (content, &self->contents) {
        content_release(*content);
    }
    VECTOR_EACH (other, &self->others) {
        project_release(*other);
    }
    VECTOR_EACH (file, &self->host_files) {
        host_file_release(*file);
    }
    VECTOR_FREE(&self->others);
    VECTOR_FREE(&self->host_files);
    VECTOR_FREE(&self->caller_settings);
    VECTOR_FREE(&self->contents);
    VECTOR_FREE(&self->entries);
    configurations_free(&self->configurations);
    findings_free(&self->findings);
    dependencies_free(&self->dependencies);
    arena_free(&self->arena);
    free(self);
}

void finding_list_add(FindingList *self, const Findings *findings) {
    VECTOR_APPEND(self, findings->list.items, findings->list.count);
}

void project_findings(const Project *self, FindingList *list) {
    assert(self->grammar);
    finding_list_add(list, &self->findings);
    finding_list_add(list, &self->grammar->findings);
}

void project_configuration_findings(const Project *self, FindingList *list) {
    VECTOR_EACH (configuration, &self->configurations) {
        finding_list_add(list, &(*configuration)->findings);
    }
}

// Returns the first symbol of a list in the syntax of `@start`, such as `<expr>, <term>`.
static const Symbol *first_named(const Model *model, const char *names) {
    const Symbol *symbol = model_find(model, names, strlen(names));
    names += strspn(names, " <");
    size_t length = strcspn(names, ",>");
    while (length > 0 && names[length - 1] == ' ') {
        length--;
    }
    return symbol ? symbol : model_find(model, names, length);
}

const Symbol *project_start(const Project *self, const char *name) {
    assert(self->grammar);
    const Grammar *grammar = self->grammar;
    const Symbol *symbol = name ? first_named(grammar->model, name) : grammar_start(grammar);
    return grammar_can_start(grammar, symbol) && symbol_is_defined(symbol) ? symbol : NULL;
}

const Source *project_source(const Project *self, const char *path) {
    VECTOR_EACH (file, &self->grammar->model->files) {
        if (strcmp((*file)->source.path, path) == 0) {
            return &(*file)->source;
        }
    }
    return NULL;
}
