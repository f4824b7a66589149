#include "lsp/workspace/configuration.h"

#include "grammar-syntax/model/source_text.h"
#include "lsp/workspace/configuration_reader.h"

#include <string.h>

Configuration *configuration_load(const Workspace *workspace, const char *path,
                                  Dependencies *dependencies) {
    FileRequest request = {
        .path = path, .overrides = &workspace->overrides, .dependencies = dependencies};
    Failure failure;
    Content *content = workspace_read(workspace, &request, &failure);
    if (!content && (failure.is_missing || disk_kind(path) != FILE_REGULAR)) {
        return NULL;
    }
    Configuration *self = allocate(1, sizeof *self);
    self->folder = path_folder(&self->arena, path);
    self->content = content ? content : content_unreadable(path, &failure, &self->findings);
    if (content) {
        content_note_encoding(content, &self->findings);
        configuration_read(self);
    }
    return self;
}

void grammar_entry_free(GrammarEntry *self) {
    VECTOR_FREE(&self->starts);
    VECTOR_FREE(&self->settings);
    VECTOR_FREE(&self->samples);
}

void configuration_free(Configuration *self) {
    if (!self) {
        return;
    }
    VECTOR_EACH (entry, &self->entries) {
        grammar_entry_free(entry);
    }
    VECTOR_FREE(&self->entries);
    findings_free(&self->findings);
    content_release(self->content);
    arena_free(&self->arena);
    free(self);
}

static bool has_folder(const Configurations *self, const char *folder) {
    VECTOR_EACH (configuration, self) {
        if (strcmp((*configuration)->folder, folder) == 0) {
            return true;
        }
    }
    return false;
}

void configurations_load_above(Configurations *self, const Workspace *workspace, const char *path,
                               Dependencies *dependencies) {
    Arena arena = {0};
    const char *end = path_is_absolute(path) ? path + path_root_length(path) : NULL;
    for (; end; end = *end ? strchr(end + 1, '/') : NULL) {
        const char *folder = arena_text(&arena, path, end - path);
        if (has_folder(self, folder)) {
            continue;
        }
        const char *file = path_join(&arena, folder, CONFIGURATION_NAME);
        Configuration *configuration = configuration_load(workspace, file, dependencies);
        if (configuration) {
            VECTOR_PUSH(self, configuration);
        }
    }
    arena_free(&arena);
}

void configurations_free(Configurations *self) {
    VECTOR_EACH (configuration, self) {
        configuration_free(*configuration);
    }
    VECTOR_FREE(self);
}

bool configurations_claim_path(const Configurations *self, const char *path) {
    VECTOR_EACH (configuration, self) {
        VECTOR_EACH (entry, &(*configuration)->entries) {
            if (glob_matches(&entry->path, path)) {
                return true;
            }
        }
    }
    return notation_claims_path(path);
}

// Whether a JSON string contains an escaped backslash, as a Windows path does.
static bool has_backslash(Span string) {
    while (string.start < string.end && !span_starts_with(string, "\\\\")) {
        string.start++;
    }
    return string.start < string.end;
}

// Adds the files that match a pattern. If there are none, it adds a finding and returns it.
static Finding *expand(Configuration *self, const Glob *glob, Span span, Cancellation cancellation,
                       Strings *paths) {
    size_t old_count = paths->count;
    glob_expand(glob, &self->arena, cancellation, paths);
    if (paths->count > old_count) {
        return NULL;
    }
    const char *advice = has_backslash(span) ? "; write `/` between folders" : "";
    return findings_add(&self->findings, CODE_INVALID_DIRECTIVE, span, "no file matches `%.*s`%s",
                        SPAN_FORMAT(span_inside(span, 1, 1)), advice);
}

void configuration_expand_paths(Configuration *self, Cancellation cancellation, Strings *grammars) {
    Strings samples = {0};
    VECTOR_EACH (entry, &self->entries) {
        expand(self, &entry->path, entry->path_span, cancellation, grammars);
        VECTOR_EACH (sample, &entry->samples) {
            Finding *finding = expand(self, &sample->glob, sample->span, cancellation, &samples);
            if (finding) {
                finding->severity = SEVERITY_WARNING;
            }
        }
    }
    VECTOR_FREE(&samples);
    strings_sort_unique(grammars);
}

const char *configuration_if_outside(const Configuration *self, const char *grammar) {
    return path_below(self->folder, grammar) ? NULL : self->content->source.path;
}

bool is_configuration_path(const char *path) {
    return strcmp(path_name(path), CONFIGURATION_NAME) == 0;
}

const char *expectation_name(Expectation expectation) {
    static const char *const NAMES[] = {
        [EXPECT_ACCEPT] = "accept", [EXPECT_REJECT] = "reject", [EXPECT_AMBIGUOUS] = "ambiguous"};
    return NAMES[expectation];
}
