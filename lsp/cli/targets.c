#include "lsp/cli/targets.h"

#include "lsp/workspace/samples.h"

#include <string.h>

static uint32_t number_path(Interner *paths, const char *path) {
    return interner_add(paths, path, strlen(path));
}

// Adds a grammar with one of its samples, or with all of them if `sample` is NULL.
static void add_grammar(Targets *self, const Workspace *workspace, ProjectRequest request,
                        FolderSpelling spelling, const char *sample) {
    uint32_t number = number_path(&self->grammar_paths, request.path);
    bool is_new = number == self->grammars.count;
    if (is_new) {
        VECTOR_PUSH(&self->grammars, (GrammarTarget){.request = request, .spelling = spelling});
        configurations_load_above(&self->configurations, workspace, request.path, NULL);
    }
    GrammarTarget *target = &self->grammars.items[number];
    target->request.is_named |= request.is_named;
    target->request.is_found &= request.is_found;
    if (request.configuration) {
        target->request.configuration = request.configuration;
    }
    if (!sample) {
        VECTOR_FREE(&target->only_samples);
    } else if (is_new || target->only_samples.count > 0) {
        VECTOR_PUSH(&target->only_samples, sample);
    }
}

// Adds the grammars that an earley.json names. False if there is no such file.
static bool add_configuration(Targets *self, const Workspace *workspace, const char *path,
                              FolderSpelling spelling) {
    configurations_load_above(&self->configurations, workspace, path, NULL);
    Configuration *found = NULL;
    VECTOR_EACH (configuration, &self->configurations) {
        found = strcmp((*configuration)->content->source.path, path) == 0 ? *configuration : found;
    }
    Strings grammars = {0};
    size_t count = self->expanded_configurations.entries.count;
    if (found && number_path(&self->expanded_configurations, path) == count) {
        configuration_expand_paths(found, NEVER_CANCELLED, &grammars);
    }
    VECTOR_EACH (grammar, &grammars) {
        ProjectRequest request = {.path = *grammar,
                                  .configuration = configuration_if_outside(found, *grammar)};
        add_grammar(self, workspace, request, spelling, NULL);
    }
    VECTOR_FREE(&grammars);
    return found;
}

// Whether a file in a folder is to be searched for grammars. A sample is not, and neither is a
// package that Python has installed there.
static bool may_be_host(Targets *self, const Workspace *workspace, const char *folder,
                        const char *path) {
    if (!host_claims_path(path, false) || strstr(path + strlen(folder), "/site-packages/")) {
        return false;
    }
    configurations_load_above(&self->configurations, workspace, path, NULL);
    return !samples_find_grammar(workspace, &self->configurations, path, &self->arena,
                                 &(ProjectRequest){0});
}

static void add_folder(Targets *self, const Workspace *workspace, const char *operand) {
    FolderSpelling spelling = {path_canonical_folder(&self->arena, operand),
                               strcmp(operand, ".") == 0 ? "" : operand};
    configurations_load_above(&self->configurations, workspace, spelling.folder, NULL);
    Glob all;
    Strings paths = {0};
    glob_read(&all, &self->arena, spelling.folder, "**");
    glob_expand(&all, &self->arena, NEVER_CANCELLED, &paths);
    strings_sort_unique(&paths);
    VECTOR_EACH (path, &paths) {
        if (configurations_claim_path(&self->configurations, *path)) {
            add_grammar(self, workspace, (ProjectRequest){.path = *path}, spelling, NULL);
        } else if (may_be_host(self, workspace, spelling.folder, *path)) {
            add_grammar(self, workspace, (ProjectRequest){.path = *path, .is_found = true},
                        spelling, NULL);
        }
    }
    VECTOR_EACH (path, &paths) {
        if (is_configuration_path(*path)) {
            add_configuration(self, workspace, *path, spelling);
        }
    }
    VECTOR_FREE(&paths);
}

void targets_add(Targets *self, const Workspace *workspace, const char *operand) {
    if (disk_kind(operand) == FILE_FOLDER) {
        add_folder(self, workspace, operand);
        return;
    }
    FolderSpelling spelling = folder_spelling_of_file(&self->arena, operand);
    const char *path = path_canonical(&self->arena, operand);
    if (is_configuration_path(path) && add_configuration(self, workspace, path, spelling)) {
        return;
    }
    configurations_load_above(&self->configurations, workspace, path, NULL);
    ProjectRequest request = {.is_named = true};
    bool is_sample =
        disk_kind(path) == FILE_REGULAR &&
        !configurations_claim_path(&self->configurations, path) &&
        samples_find_grammar(workspace, &self->configurations, path, &self->arena, &request);
    request.path = is_sample ? request.path : path;
    add_grammar(self, workspace, request, spelling, is_sample ? path : NULL);
}

void targets_free(Targets *self) {
    VECTOR_EACH (target, &self->grammars) {
        VECTOR_FREE(&target->only_samples);
    }
    VECTOR_FREE(&self->grammars);
    configurations_free(&self->configurations);
    interner_free(&self->grammar_paths);
    interner_free(&self->expanded_configurations);
    arena_free(&self->arena);
}
