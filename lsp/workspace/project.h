// A project is a grammar together with its imports and the earley.json files that apply to it. It
// is reference-counted, and immutable once it is finished, so threads can share it.
//
// Each grammar of a host is a project of its own. Loading the host gives the first, which holds the
// others.
#pragma once

#include "grammar-syntax/analysis/grammar.h"
#include "lsp/workspace/configuration.h"
#include "lsp/workspace/host_file.h"

typedef VECTOR(const Finding *) FindingList;

typedef struct ProjectRequest {
    const char *path; // Canonical.
    // An earley.json that names the grammar from a folder that is not above it, or NULL.
    const char *configuration;
    const char *notation; // The notation to use if the file's name implies none, or NULL.
    bool is_named;        // The user named the file, so it is an error if it is not a grammar.
    // The file was merely found in a folder. See `needs_declaration` in HostRequest.
    bool is_found;
    const char
        *grammar_name; // The only grammar of a host to load, or NULL for the workspace's choice.
    // The project of which this is an edited version, or NULL. Then no host is read again, and the
    // workspace must give the text of each hosted grammar under the path of its host.
    const struct Project *original;
    // The last version of the grammar, or NULL. With it, the project may come back unfinished; see
    // grammar_read_edited().
    const Grammar *earlier;
    Cancellation cancellation;
} ProjectRequest;

// Only the cache of projects makes unfinished ones, and only it changes the stage.
typedef enum ProjectStage {
    PROJECT_FINISHED,
    PROJECT_LINTED,     // It has its model and its findings.
    PROJECT_FINISHING,  // A thread is finishing it, and others must wait.
    PROJECT_PAST_LIMIT, // It could not be finished, and has to be read again to say why.
} ProjectStage;

typedef struct Project {
    atomic_uint references;
    const char *path;
    Grammar *grammar; // NULL if the file cannot be read or is no grammar; then `failure` says why.
    Failure failure;
    _Atomic(ProjectStage) stage;
    Configurations configurations;
    VECTOR(const GrammarEntry *) entries; // The entries that match this grammar, the nearest last.
    LimitOverrides overrides;
    bool is_named;              // The user or an earley.json named the file.
    bool is_start_given;        // `--start` was given, and applies to every sample file.
    VECTOR(Content *) contents; // The grammar's own first, if it could be read; then its imports.
    Findings findings;          // The findings about the encodings of those files.

    bool is_host;                    // The file is a host, though perhaps of no grammar.
    const HostedGrammar *hosted;     // Set if the grammar is only a part of its file.
    VECTOR(struct Project *) others; // The grammars of the host after this one, if it is the first.
    VECTOR(HostFile *) host_files;   // The hosts that its texts and settings come from.
    Settings caller_settings;        // From the programs that open its file.

    Dependencies dependencies;
    Arena arena;
} Project;

// The caller holds the only reference. If the work was cancelled, the result may only be released.
Project *project_load(const Workspace *workspace, const ProjectRequest *request);

Project *project_retain(Project *self);
void project_release(Project *self);

// Returns a grammar of the file by its index, or NULL past the last. Index 0 is the project itself.
static inline Project *project_at(Project *self, size_t index) {
    if (index == 0 || !self) {
        return self;
    }
    return index <= self->others.count ? self->others.items[index - 1] : NULL;
}

// The first adds the findings of the grammar and its imports, and the second those of its
// earley.json files.
void project_findings(const Project *self, FindingList *list);
void project_configuration_findings(const Project *self, FindingList *list);

// Returns the rule of this name, or the grammar's start rule if `name` is NULL. Returns NULL if
// there is no such rule, or if a sample cannot be parsed from it.
const Symbol *project_start(const Project *self, const char *name);

// Returns the model's copy of one of the grammar's files, which its spans point to, or NULL.
const Source *project_source(const Project *self, const char *path);

void finding_list_add(FindingList *self, const Findings *findings);

// A list that borrows the findings' own array: it must not be changed or freed.
static inline FindingList finding_list_view(const Findings *findings) {
    return (FindingList){(const Finding **)findings->list.items, findings->list.count, 0};
}
