// Keeps recent projects, so that a grammar is read once for each edit however many samples and
// requests need it. Nobody has to tell it of a change: a project is used only while every file that
// it was made from is as it was. Threads may share it.
#pragma once

#include "lsp/workspace/project.h"

typedef struct ProjectCache ProjectCache;

ProjectCache *project_cache_new(void);
void project_cache_free(ProjectCache *self);

// The caller releases the result. It is NULL after cancellation.
Project *project_cache_get(ProjectCache *self, const Workspace *workspace,
                           const ProjectRequest *request);
