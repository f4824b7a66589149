// Caches recent projects, so that a grammar is read once for each edit, however many samples and
// requests need it. The cache needs no invalidation: a project is reused only while every file that
// it was read from is unchanged. Threads may share the cache.
//
// After an edit, a project is first read only as far as its lints need. The first thread that wants
// more finishes it.
#pragma once

#include "lsp/workspace/project.h"

typedef struct ProjectCache ProjectCache;

ProjectCache *project_cache_new(void);
void project_cache_free(ProjectCache *self);

// Returns the project, which the caller releases, or NULL if the request was cancelled.
Project *project_cache_get(ProjectCache *self, const Workspace *workspace,
                           const ProjectRequest *request);

// The same, but the project may be unfinished. Then only its model and its findings may be used.
Project *project_cache_get_linted(ProjectCache *self, const Workspace *workspace,
                                  const ProjectRequest *request);

// Finishes a project if need be, and returns its stage. That is PROJECT_FINISHED, or else
// PROJECT_PAST_LIMIT, after which the cache gives a new project that has the finding for the limit.
// Any other stage means that the work was cancelled.
ProjectStage project_cache_finish(ProjectCache *self, Project *project, Cancellation cancellation);
