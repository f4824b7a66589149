// The one place that writes to the disk.
#pragma once

#include "lsp/workspace/disk.h"

// Gives a regular file new bytes at one stroke, so that no reader and no crash finds half of them.
// It keeps its mode and, where that is allowed, its owner. A link stays, and its target changes.
bool disk_replace(const char *path, const Text *bytes, Failure *failure);
