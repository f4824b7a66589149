#include "lsp/workspace/rereading.h"

static Grammar *read_with_text(void *context, const Text *text) {
    const Rereading *self = context;
    const Project *project = self->project;
    Text bytes = {0};
    text_append(&bytes, text_string(text), text->length);
    Content *content = content_new(project->path, &bytes);

    // Of two open files with one path, the first is found.
    Workspace workspace = *self->workspace;
    workspace.open = (__typeof__(workspace.open)){0};
    VECTOR_PUSH(&workspace.open, (OpenFile){.content = content});
    VECTOR_APPEND(&workspace.open, self->workspace->open.items, self->workspace->open.count);

    const OpenFile *open = workspace_open_file(self->workspace, project->path);
    ProjectRequest request = {.path = project->path,
                              .notation = open ? open->notation : NULL,
                              .is_named = project->is_named,
                              .cancellation = self->cancellation};
    VECTOR_EACH (configuration, &project->configurations) {
        const char *hint = configuration_as_hint(*configuration, project->path);
        request.configuration = hint ? hint : request.configuration;
    }
    Project *edited = project_load(&workspace, &request);
    Grammar *grammar = edited->grammar;
    edited->grammar = NULL;
    project_release(edited);
    content_release(content);
    VECTOR_FREE(&workspace.open);
    return grammar;
}

Rereader rereading_reader(Rereading *self) {
    return (Rereader){read_with_text, self};
}
