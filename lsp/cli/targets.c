#include "lsp/cli/targets.h"

#include "lsp/workspace/samples.h"

#include <string.h>

static bool is_new(Targets *self, const char *path) {
    size_t count = self->seen.entries.count;
    return interner_add(&self->seen, path, strlen(path)) == count;
}

static void add_grammar(Targets *self, const Workspace *workspace, GrammarTarget target) {
    if (is_new(self, target.only_sample ? target.only_sample : target.request.path)) {
        VECTOR_PUSH(&self->grammars, target);
        configurations_load_above(&self->configurations, workspace, target.request.path, NULL);
    }
}

// Adds the grammars that an earley.json names. False if there is no such file.
static bool add_configuration(Targets *self, const Workspace *workspace, const char *path,
                              Naming naming) {
    configurations_load_above(&self->configurations, workspace, path, NULL);
    Configuration *found = NULL;
    VECTOR_EACH (configuration, &self->configurations) {
        found = strcmp((*configuration)->content->source.path, path) == 0 ? *configuration : found;
    }
    Strings grammars = {0};
    if (found && is_new(self, path)) {
        configuration_survey(found, NEVER_CANCELLED, &grammars);
    }
    VECTOR_EACH (grammar, &grammars) {
        ProjectRequest request = {.path = *grammar,
                                  .configuration = configuration_as_hint(found, *grammar)};
        add_grammar(self, workspace, (GrammarTarget){request, naming, NULL});
    }
    VECTOR_FREE(&grammars);
    return found;
}

static void add_folder(Targets *self, const Workspace *workspace, const char *operand) {
    Naming naming = {path_canonical_folder(&self->arena, operand),
                     strcmp(operand, ".") == 0 ? "" : operand};
    configurations_load_above(&self->configurations, workspace, naming.folder, NULL);
    Glob all;
    Strings paths = {0};
    glob_read(&all, &self->arena, naming.folder, "**");
    glob_expand(&all, &self->arena, NEVER_CANCELLED, &paths);
    strings_sort_unique(&paths);
    VECTOR_EACH (path, &paths) {
        if (configurations_claim_path(&self->configurations, *path)) {
            add_grammar(self, workspace, (GrammarTarget){{.path = *path}, naming, NULL});
        }
    }
    VECTOR_EACH (path, &paths) {
        if (is_configuration_path(*path)) {
            add_configuration(self, workspace, *path, naming);
        }
    }
    VECTOR_FREE(&paths);
}

void targets_add(Targets *self, const Workspace *workspace, const char *operand) {
    if (disk_kind(operand) == FILE_FOLDER) {
        add_folder(self, workspace, operand);
        return;
    }
    Naming naming = naming_of_file(&self->arena, operand);
    const char *path = path_join(&self->arena, naming.folder, path_name(operand));
    if (is_configuration_path(path) && add_configuration(self, workspace, path, naming)) {
        return;
    }
    configurations_load_above(&self->configurations, workspace, path, NULL);
    GrammarTarget target = {.naming = naming, .only_sample = path};
    if (configurations_claim_path(&self->configurations, path) ||
        !samples_find_grammar(workspace, &self->configurations, path, &self->arena,
                              &target.request)) {
        target = (GrammarTarget){{.path = path}, naming, NULL};
    }
    target.request.is_named = true;
    add_grammar(self, workspace, target);
}

void targets_free(Targets *self) {
    VECTOR_FREE(&self->grammars);
    configurations_free(&self->configurations);
    interner_free(&self->seen);
    arena_free(&self->arena);
}
