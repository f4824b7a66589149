#include "lsp/workspace/project_cache.h"

#include <assert.h>
#include <string.h>
#include <uv.h>

enum {
    MOST_PROJECTS = 32,
    POLL_NANOSECONDS = 2000000, // How often a waiting thread checks whether it was cancelled.
};

typedef struct CacheEntry {
    char *key;
    Project *project;         // NULL until the project has been read.
    uint64_t revision;        // The revision of the workspace that it was read from.
    LimitOverrides overrides; // The editor's limits at that time.
    bool ignores_hosts;       // Its setting for hosts at that time.
    uint64_t last_use;
    bool is_claimed; // A thread is validating or reading `project`, and others must wait.
} CacheEntry;

struct ProjectCache {
    uv_mutex_t lock; // Guards the other fields, and the entries that are not claimed.
    uv_cond_t released;
    VECTOR(CacheEntry *) entries;
    uint64_t uses;
};

ProjectCache *project_cache_new(void) {
    ProjectCache *self = allocate(1, sizeof *self);
    uv_mutex_init(&self->lock);
    uv_cond_init(&self->released);
    return self;
}

void project_cache_free(ProjectCache *self) {
    VECTOR_EACH (entry, &self->entries) {
        project_release((*entry)->project);
        free((*entry)->key);
        free(*entry);
    }
    VECTOR_FREE(&self->entries);
    uv_cond_destroy(&self->released);
    uv_mutex_destroy(&self->lock);
    free(self);
}

// Returns the entry with this key. If there is none it makes one, evicting the least recently used
// entry if the cache is full.
static CacheEntry *entry_of(ProjectCache *self, const char *key) {
    CacheEntry *oldest = NULL;
    VECTOR_EACH (entry, &self->entries) {
        if (strcmp((*entry)->key, key) == 0) {
            return *entry;
        }
        if (!(*entry)->is_claimed && (!oldest || (*entry)->last_use < oldest->last_use)) {
            oldest = *entry;
        }
    }
    if (!oldest || self->entries.count < MOST_PROJECTS) {
        oldest = allocate(1, sizeof *oldest);
        VECTOR_PUSH(&self->entries, oldest);
    }
    project_release(oldest->project);
    free(oldest->key);
    *oldest = (CacheEntry){.key = copy_text(key, strlen(key))};
    return oldest;
}

// Waits a moment for another thread to be done with its work. Returns false if this one's work is
// cancelled.
static bool wait_for_others(ProjectCache *self, Cancellation cancellation) {
    return uv_cond_timedwait(&self->released, &self->lock, POLL_NANOSECONDS) == 0 ||
           !cancellation_is_due(cancellation);
}

// Waits until no other thread has the request's entry, and claims it. Returns NULL if the request
// is cancelled first.
static CacheEntry *claim(ProjectCache *self, const ProjectRequest *request) {
    Text key = {0};
    text_format(&key, "%s\n%s\n%s", request->path,
                request->configuration ? request->configuration : "",
                request->notation ? request->notation : "");
    uv_mutex_lock(&self->lock);
    CacheEntry *entry = entry_of(self, text_string(&key));
    while (entry && entry->is_claimed) {
        entry =
            wait_for_others(self, request->cancellation) ? entry_of(self, text_string(&key)) : NULL;
    }
    if (entry) {
        entry->is_claimed = true;
        entry->last_use = ++self->uses;
    }
    uv_mutex_unlock(&self->lock);
    text_free(&key);
    return entry;
}

// Returns the entry's project if it is still valid, and otherwise reads it again.
static Project *refresh(CacheEntry *entry, const Workspace *workspace, ProjectRequest request) {
    assert(entry->is_claimed);
    const LimitOverrides *overrides = &workspace->preferences.overrides;
    Project *last =
        entry->project && entry->project->stage != PROJECT_PAST_LIMIT ? entry->project : NULL;
    if (last && overrides_equal(&entry->overrides, overrides) &&
        entry->ignores_hosts == workspace->preferences.ignores_hosts &&
        dependencies_hold(&last->dependencies, workspace, true)) {
        return project_retain(last);
    }
    // A request about an older text must not evict the project of a newer one.
    bool is_newest = workspace->revision >= entry->revision;
    // A grammar that was past a limit probably still is. It is read whole, so that the finding for
    // the limit does not come and go with each keystroke.
    request.earlier =
        is_newest && last && last->grammar && last->grammar->compiled ? last->grammar : NULL;
    Project *project = project_load(workspace, &request);
    if (cancellation_is_due(request.cancellation)) {
        project_release(project);
        return NULL;
    }
    if (is_newest) {
        project_release(entry->project);
        entry->project = project_retain(project);
        entry->revision = workspace->revision;
        entry->overrides = *overrides;
        entry->ignores_hosts = workspace->preferences.ignores_hosts;
    }
    return project;
}

Project *project_cache_get_linted(ProjectCache *self, const Workspace *workspace,
                                  const ProjectRequest *request) {
    CacheEntry *entry = claim(self, request);
    if (!entry) {
        return NULL;
    }
    Project *project = refresh(entry, workspace, *request);
    uv_mutex_lock(&self->lock);
    entry->is_claimed = false;
    uv_cond_broadcast(&self->released);
    uv_mutex_unlock(&self->lock);
    return project;
}

ProjectStage project_cache_finish(ProjectCache *self, Project *project, Cancellation cancellation) {
    uv_mutex_lock(&self->lock);
    while (project->stage == PROJECT_FINISHING && wait_for_others(self, cancellation)) {
    }
    ProjectStage stage = project->stage;
    if (stage == PROJECT_LINTED) {
        project->stage = PROJECT_FINISHING;
        uv_mutex_unlock(&self->lock);
        Limits limits = overrides_limits(&project->overrides, cancellation);
        EarleyStatus status = grammar_finish(project->grammar, &limits);
        stage = status == EARLEY_ACCEPTED    ? PROJECT_FINISHED
                : status == EARLEY_CANCELLED ? PROJECT_LINTED
                                             : PROJECT_PAST_LIMIT;
        uv_mutex_lock(&self->lock);
        project->stage = stage;
        uv_cond_broadcast(&self->released);
    }
    uv_mutex_unlock(&self->lock);
    return stage;
}

Project *project_cache_get(ProjectCache *self, const Workspace *workspace,
                           const ProjectRequest *request) {
    Project *project = project_cache_get_linted(self, workspace, request);
    ProjectStage stage =
        project ? project_cache_finish(self, project, request->cancellation) : PROJECT_FINISHED;
    if (stage == PROJECT_FINISHED) {
        return project;
    }
    project_release(project);
    return stage == PROJECT_PAST_LIMIT ? project_cache_get(self, workspace, request) : NULL;
}
