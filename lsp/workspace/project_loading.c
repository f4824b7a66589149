// Implements project_load(), which gathers a grammar's settings, reads its files and its hosts, and
// notes each file that the result depends on.
#include "engine/support/ascii.h"
#include "lsp/workspace/callers.h"
#include "lsp/workspace/project.h"

#include <stdio.h>
#include <string.h>

typedef struct ProjectLoader {
    Project *project;
    const Workspace *workspace;
    const ProjectRequest *request;
    Failure failure;
} ProjectLoader;

static Content *read_file(ProjectLoader *self, const char *path, bool is_named) {
    FileRequest request = {.path = path,
                           .is_named = is_named,
                           .overrides = &self->project->overrides,
                           .dependencies = &self->project->dependencies};
    return workspace_read(self->workspace, &request, &self->failure);
}

static void add_content(Project *self, Content *content) {
    VECTOR_PUSH(&self->contents, content);
    content_note_encoding(content, &self->findings);
}

// The nearest earley.json that speaks of hosts overrides the editor.
static bool ignores_hosts(const Project *self, const Workspace *workspace) {
    bool ignores = workspace->preferences.ignores_hosts;
    VECTOR_EACH (configuration, &self->configurations) {
        ignores = (*configuration)->has_hosts_key ? (*configuration)->ignores_hosts : ignores;
    }
    return ignores;
}

static HostFile *read_host(const ProjectLoader *self, Content *content, HostRequest request) {
    request.limits = overrides_limits(&self->project->overrides, self->request->cancellation);
    return host_file_read(self->workspace->library, content, request);
}

// Of an imported host, only the first grammar is read.
static Content *load_file(ProjectLoader *self, const char *path) {
    Project *project = self->project;
    VECTOR_EACH (known, &project->contents) {
        if (strcmp((*known)->source.path, path) == 0) {
            return *known;
        }
    }
    Content *content = read_file(self, path, false);
    HostFile *file = content && !self->request->original
                         ? read_host(self, content, (HostRequest){.is_named = true})
                         : NULL;
    if (file) {
        VECTOR_PUSH(&project->host_files, file);
        content_release(content);
        content =
            file->host->grammars.count > 0 ? hosted_content(file->host->grammars.items[0]) : NULL;
        snprintf(self->failure.reason, sizeof self->failure.reason, "no grammar was found in it");
    }
    if (content) {
        add_content(project, content);
    }
    return content;
}

static bool load_import(void *context, const char *from, const char *name, Source *source,
                        const char **reason) {
    ProjectLoader *self = context;
    Arena *arena = &self->project->arena;
    const char *path = path_canonical(arena, path_join(arena, path_folder(arena, from), name));
    const Content *content = load_file(self, path);
    if (content) {
        *source = content->source;
    } else {
        *reason = arena_string(arena, self->failure.reason);
    }
    return content;
}

// The folder is a dependency too, so that the project is read again when files come and go.
static void visit_folder(void *context, const char *from, const char *const *extensions,
                         void (*visit)(void *visitor, const Source *source), void *visitor) {
    ProjectLoader *self = context;
    Project *project = self->project;
    if (!path_is_absolute(from)) {
        return;
    }
    Arena arena = {0};
    Strings paths = {0};
    const char *folder = path_folder(&arena, from);
    dependencies_add(&project->dependencies, self->workspace, folder);
    workspace_list(self->workspace, &arena, folder, &paths);
    VECTOR_EACH (path, &paths) {
        const char *dot = strrchr(path_name(*path), '.');
        const char *const *extension = extensions;
        while (*extension && !(dot && ascii_same(dot, *extension))) {
            extension++;
        }
        FileRequest request = {*path, .overrides = &project->overrides,
                               .dependencies = &project->dependencies};
        Failure failure;
        Content *content = *extension ? workspace_read(self->workspace, &request, &failure) : NULL;
        if (content) {
            visit(visitor, &content->source);
            content_release(content);
        }
    }
    VECTOR_FREE(&paths);
    arena_free(&arena);
}

// Loads the earley.json files, and collects the entries and limits that apply. The editor's limits
// are overridden by earley.json, and those by the command line.
static void configure(Project *self, const Workspace *workspace, const ProjectRequest *request) {
    if (request->configuration) {
        configurations_load_above(&self->configurations, workspace, request->configuration,
                                  &self->dependencies);
    }
    configurations_load_above(&self->configurations, workspace, self->path, &self->dependencies);
    self->overrides = workspace->preferences.overrides;
    VECTOR_EACH (configuration, &self->configurations) {
        overrides_merge(&self->overrides, &(*configuration)->overrides);
        VECTOR_EACH (entry, &(*configuration)->entries) {
            const char *name = entry->grammar.argument;
            if (glob_matches(&entry->path, self->path) &&
                (!name || !self->hosted || hosted_grammar_is_called(self->hosted, name))) {
                VECTOR_PUSH(&self->entries, entry);
                overrides_merge(&self->overrides, &entry->overrides);
            }
        }
    }
    overrides_merge(&self->overrides, &workspace->overrides);
}

// Adds one `start` setting. It lists the start rules of all matching entries in the nearest
// earley.json that has any.
static void add_starts(Project *self, Settings *settings) {
    Text names = {0};
    Span span = {0};
    VECTOR_EACH (entry, &self->entries) {
        VECTOR_EACH (start, &(*entry)->starts) {
            if (start->span.source != span.source) {
                text_truncate(&names, 0);
                span = start->span;
            }
            text_format(&names, "%s%s", names.length > 0 ? ", " : "", start->argument);
        }
    }
    if (span.source) {
        VECTOR_PUSH(settings,
                    (Setting){"start", arena_string(&self->arena, text_string(&names)), span});
    }
    text_free(&names);
}

static void report_byte_order_marks(Project *self) {
    const Conventions *conventions = self->grammar->model->conventions;
    VECTOR_EACH (content, &self->contents) {
        if ((*content)->encoding.has_mark && conventions->lints.refuses_byte_order_mark) {
            findings_add(&self->findings, CODE_ENCODING, (Span){&(*content)->source, 0, 0},
                         "the file starts with a byte-order mark, which %s refuses; save it as "
                         "UTF-8 without one",
                         conventions->tool)
                ->severity = SEVERITY_WARNING;
        }
    }
}

// Returns the notation that the command line, an earley.json or the editor gives, or NULL.
static const char *given_notation(const ProjectLoader *loader) {
    const Project *self = loader->project;
    const char *notation = notation_claims_path(self->path) ? NULL : loader->request->notation;
    VECTOR_EACH (entry, &self->entries) {
        notation = (*entry)->notation ? (*entry)->notation : notation;
    }
    return loader->workspace->notation ? loader->workspace->notation : notation;
}

// Adds the settings of the grammar's host, or of the programs that open its file.
static void add_host_settings(ProjectLoader *loader, const Content *content, Settings *settings) {
    Project *self = loader->project;
    const Project *original = loader->request->original;
    if (!original && !ignores_hosts(self, loader->workspace)) {
        callers_find(self, loader->workspace, &content->source,
                     overrides_limits(&self->overrides, loader->request->cancellation));
    }
    const Settings *given =
        self->hosted ? &self->hosted->settings : &(original ? original : self)->caller_settings;
    VECTOR_APPEND(settings, given->items, given->count);
}

static void read_grammar(ProjectLoader *loader, const Content *content) {
    const ProjectRequest *request = loader->request;
    Project *self = loader->project;
    const Workspace *workspace = loader->workspace;
    Settings settings = {0};
    const char *notation = given_notation(loader);
    add_host_settings(loader, content, &settings);
    VECTOR_EACH (entry, &self->entries) {
        VECTOR_APPEND(&settings, (*entry)->settings.items, (*entry)->settings.count);
    }
    if (workspace->scanner) {
        VECTOR_PUSH(&settings, (Setting){.directive = "scanner", .argument = workspace->scanner});
    }
    if (workspace->parser) {
        VECTOR_PUSH(&settings, (Setting){.directive = "parser", .argument = workspace->parser});
    }
    if (workspace->start) {
        VECTOR_PUSH(&settings, (Setting){.directive = "start", .argument = workspace->start});
    } else {
        add_starts(self, &settings);
    }
    ReadRequest reading = {
        .source = content->source,
        .notation = !notation && self->hosted ? self->hosted->notation : notation,
        .is_named = self->is_named,
        .is_trial = request->original != NULL,
        .settings = ARENA_ITEMS(&self->arena, &settings),
        .setting_count = settings.count,
        .hosted = self->hosted,
        .importer = {load_import, loader, visit_folder},
        .limits = overrides_limits(&self->overrides, request->cancellation),
    };
    VECTOR_FREE(&settings);
    const Grammar *earlier = self->hosted ? NULL : request->earlier;
    self->grammar = grammar_read_edited(workspace->library, &reading, earlier);
    if (!self->grammar) {
        snprintf(self->failure.reason, sizeof self->failure.reason,
                 "neither its name nor its text tells its notation; give that with `--notation`, "
                 "or `notation` in " CONFIGURATION_NAME);
        return;
    }
    report_byte_order_marks(self);
    self->stage = earlier ? PROJECT_LINTED : PROJECT_FINISHED;
}

static Project *project_new(const Workspace *workspace, const ProjectRequest *request,
                            const HostedGrammar *hosted) {
    Project *self = allocate(1, sizeof *self);
    atomic_init(&self->references, 1);
    self->path = arena_string(&self->arena, request->path);
    self->is_start_given = workspace->start;
    self->hosted = hosted;
    self->is_host = hosted;
    configure(self, workspace, request);
    self->is_named = request->is_named || self->entries.count > 0;
    return self;
}

// ---- Hosts --------------------------------------------------------------------------------------

static void add_grammar_names(Text *out, const Host *host) {
    VECTOR_EACH (grammar, &host->grammars) {
        text_format(out, "%s`%s`", (*grammar)->index > 0 ? ", " : "", (*grammar)->name);
    }
}

// Reports each entry of an earley.json that is for a grammar which the host does not have.
static void report_unknown_grammars(Project *self, const Host *host) {
    VECTOR_EACH (configuration, &self->configurations) {
        VECTOR_EACH (entry, &(*configuration)->entries) {
            bool is_fine = !entry->grammar.argument || !glob_matches(&entry->path, self->path);
            VECTOR_EACH (grammar, &host->grammars) {
                is_fine = is_fine || hosted_grammar_is_called(*grammar, entry->grammar.argument);
            }
            if (!is_fine) {
                Text names = {0};
                add_grammar_names(&names, host);
                findings_add(&self->findings, CODE_INVALID_DIRECTIVE, entry->grammar.span,
                             "`%s` has no grammar `%s`; it has %s", path_name(self->path),
                             entry->grammar.argument, names.bytes);
                text_free(&names);
            }
        }
    }
}

static Project *load_hosted(const Workspace *workspace, const ProjectRequest *request,
                            HostFile *file, const HostedGrammar *hosted) {
    Project *self = project_new(workspace, request, hosted);
    VECTOR_PUSH(&self->host_files, host_file_retain(file));
    VECTOR_PUSH(&self->contents, hosted_content(hosted));
    read_grammar(&(ProjectLoader){self, workspace, .request = request}, self->contents.items[0]);
    return self;
}

// Loads the wanted grammars of a host, and returns the first. `whole` is the project of the whole
// file, which has no grammar. It is returned if there is none, and released otherwise.
static Project *load_host(Project *whole, const Workspace *workspace, const ProjectRequest *request,
                          HostFile *file) {
    const char *name = request->grammar_name ? request->grammar_name : workspace->grammar;
    Project *first = NULL;
    VECTOR_EACH (hosted, &file->host->grammars) {
        if (name && (first || !hosted_grammar_is_called(*hosted, name))) {
            continue;
        }
        Project *project = load_hosted(workspace, request, file, *hosted);
        if (!project->grammar) {
            project_release(project);
        } else if (first) {
            dependencies_add_all(&first->dependencies, &project->dependencies);
            VECTOR_PUSH(&first->others, project);
        } else {
            first = project;
        }
    }
    if (first) {
        report_unknown_grammars(first, file->host);
        dependencies_add_all(&first->dependencies, &whole->dependencies);
        project_release(whole);
        return first;
    }
    whole->is_host = file->host->grammars.count == 0 || !request->is_named;
    Text names = {0};
    add_grammar_names(&names, file->host);
    if (name && names.length > 0) {
        snprintf(whole->failure.reason, sizeof whole->failure.reason,
                 "it has no grammar `%s`, only %s", name, names.bytes);
    } else {
        snprintf(whole->failure.reason, sizeof whole->failure.reason, "no grammar was found in it");
    }
    text_free(&names);
    return whole;
}

// ---- Loading ------------------------------------------------------------------------------------

Project *project_load(const Workspace *workspace, const ProjectRequest *request) {
    Project *self =
        project_new(workspace, request, request->original ? request->original->hosted : NULL);
    bool may_be_host = !request->original && host_claims_path(self->path, true);
    if (may_be_host && ignores_hosts(self, workspace) && !self->is_named && !request->notation &&
        host_claims_path(self->path, false)) {
        self->is_host = true;
        dependencies_add(&self->dependencies, workspace, self->path);
        return self;
    }
    ProjectLoader loader = {self, workspace, .request = request};
    Content *content = read_file(&loader, self->path, request->is_named);
    if (!content) {
        // A file that may not even have a grammar is not worth a complaint.
        self->is_host = may_be_host && request->is_found && !self->is_named;
        self->failure = self->is_host ? (Failure){0} : loader.failure;
        return self;
    }
    add_content(self, content);
    HostRequest reading = {.notation = given_notation(&loader),
                           .is_named = self->is_named,
                           .needs_declaration = request->is_found && !self->is_named};
    HostFile *file = may_be_host ? read_host(&loader, content, reading) : NULL;
    if (file) {
        self = load_host(self, workspace, request, file);
        host_file_release(file);
    } else {
        read_grammar(&loader, content);
    }
    return self;
}
