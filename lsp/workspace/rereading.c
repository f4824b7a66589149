#include "lsp/workspace/rereading.h"

static Grammar *read_with_text(void *context, const Text *text) {
    const Rereading *self = context;
    const Project *project = self->project;
    Text bytes = {0};
    text_append(&bytes, text_string(text), text->length);
    Content *content = content_new(project->path, &bytes);
    Project *edited = project_reload(project, self->workspace, &content, 1, self->cancellation);
    Grammar *grammar = edited->grammar;
    edited->grammar = NULL;
    project_release(edited);
    content_release(content);
    return grammar;
}

Rereader rereading_reader(Rereading *self) {
    return (Rereader){read_with_text, self};
}
