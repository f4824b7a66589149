#include "lsp/workspace/callers.h"

#include "engine/support/ascii.h"
#include "lsp/workspace/folder_cache.h"

#include <string.h>

enum {
    MOST_PROGRAMS = 200, // In one folder. They are read again after each edit of the grammar.
};

typedef struct CallerSearch {
    Project *project;
    const Workspace *workspace;
    Limits limits;
    const char *folder_name; // Of the grammar.
    VECTOR(const OpeningCall *) calls;
    Arena arena;
} CallerSearch;

static bool has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && ascii_same(dot, extension);
}

// The program may compute the folder, so only the file's name and the last folder that it writes
// are compared.
static bool opens_grammar(CallerSearch *self, const OpeningCall *call) {
    const char *name = path_name(call->file);
    const char *folder =
        name > call->file ? path_name(arena_text(&self->arena, call->file, name - call->file - 1))
                          : "";
    bool is_open_ended = folder[0] == '\0' || strpbrk(folder, ".{%");
    return strcmp(name, path_name(self->project->path)) == 0 &&
           (is_open_ended || strcmp(folder, self->folder_name) == 0);
}

// A program in the folder above must also name the grammar's folder somewhere.
static void search_program(CallerSearch *self, const char *path, bool is_above) {
    Project *project = self->project;
    Failure failure;
    FileRequest request = {
        .path = path, .overrides = &project->overrides, .dependencies = &project->dependencies};
    Content *content = workspace_read(self->workspace, &request, &failure);
    bool may_open = content && strstr(content->source.text, path_name(project->path)) &&
                    (!is_above || strstr(content->source.text, self->folder_name));
    HostRequest reading = {.needs_declaration = true, .limits = self->limits};
    HostFile *file = may_open ? host_file_read(self->workspace->library, content, reading) : NULL;
    content_release(content);
    if (!file) {
        return;
    }
    VECTOR_PUSH(&project->host_files, file);
    VECTOR_EACH (call, &file->host->calls) {
        if (opens_grammar(self, call)) {
            VECTOR_PUSH(&self->calls, call);
        }
    }
}

static void search_folder(CallerSearch *self, const char *folder, bool is_above) {
    Strings paths = {0};
    workspace_list_ending(self->workspace, &self->arena, folder, ".py", &paths);
    for (size_t index = 0; index < MIN(paths.count, MOST_PROGRAMS); index++) {
        search_program(self, paths.items[index], is_above);
    }
    VECTOR_FREE(&paths);
}

static bool has_directive(CallerSearch *self, const Source *text, const char *name) {
    return strstr(text->text, arena_format(&self->arena, "@%s ", name));
}

// The start rules of all calls add up, while the first call gives the other options.
static void take_settings(CallerSearch *self, const Source *text) {
    Project *project = self->project;
    Text starts = {0};
    Span span = {0};
    bool uses_default_start = false;
    VECTOR_EACH (call, &self->calls) {
        uses_default_start |= (*call)->uses_default_start;
        VECTOR_EACH (setting, &(*call)->settings) {
            bool is_allowance = strcmp(setting->directive, "allow") == 0;
            if (strcmp(setting->directive, "start") == 0) {
                text_format(&starts, "%s%s", starts.length > 0 ? ", " : "", setting->argument);
                span = span.source ? span : setting->span;
            } else if (is_allowance || (call == self->calls.items &&
                                        !has_directive(self, text, setting->directive))) {
                VECTOR_PUSH(&project->caller_settings, *setting);
            }
        }
    }
    if (starts.length > 0 && !has_directive(self, text, "start")) {
        const char *names = arena_format(&project->arena, "%s%s",
                                         uses_default_start ? "start, " : "", starts.bytes);
        VECTOR_PUSH(&project->caller_settings, (Setting){"start", names, span});
    }
    text_free(&starts);
}

void callers_find(Project *project, const Workspace *workspace, const Source *text, Limits limits) {
    if (!path_is_absolute(project->path) || !has_extension(project->path, ".lark")) {
        return;
    }
    CallerSearch self = {project, workspace, .limits = limits};
    const char *folder = path_folder(&self.arena, project->path);
    self.folder_name = path_name(folder);
    search_folder(&self, folder, false);
    if (self.calls.count == 0 && self.folder_name[0]) {
        search_folder(&self, path_folder(&self.arena, folder), true);
    }
    take_settings(&self, text);
    VECTOR_FREE(&self.calls);
    arena_free(&self.arena);
}
