// Converts between URIs and the workspace's paths. A document that is not a local file, such as a
// buffer that was never saved, uses its URI as its path.
#pragma once

#include "lsp/workspace/workspace.h"

// These two work on text alone. The first gives a normalized path, or NULL if the URI names no file
// in that style. On Windows, VS Code's file:///c%3A/g.y and Neovim's file:///C:/g.y both give
// C:/g.y, and file://server/share/g.y gives //server/share/g.y. The second takes such a path.
const char *uri_decode(PathStyle style, Arena *arena, const char *uri);
const char *uri_encode(PathStyle style, Arena *arena, const char *path);

// Returns the canonical path, so every spelling of one file's URI gives the same result.
const char *uri_to_path(Arena *arena, const char *uri);
const char *uri_from_path(Arena *arena, const char *path);

// Returns the URI of a path as the client would spell it. The client may know a folder through a
// link, so the spelling is taken from the nearest open file or workspace folder above the path.
const char *workspace_uri(const Workspace *workspace, Arena *arena, const char *path);
