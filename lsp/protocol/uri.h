// Between URIs and the workspace's paths. What is not a local file, such as a buffer that was never
// saved, has its URI for a path.
#pragma once

#include "lsp/workspace/workspace.h"

// Canonical, so every spelling of one file gives the same path.
const char *uri_to_path(Arena *arena, const char *uri);
const char *uri_from_path(Arena *arena, const char *path);

// The URI of a path as the client would spell it: it may know a folder by a link that leads there.
const char *workspace_uri(const Workspace *workspace, Arena *arena, const char *path);
