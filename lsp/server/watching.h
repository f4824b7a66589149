// Changes on disk. The editor reports those of every file, since a sample may have any name, and a
// document is checked again only for one that may concern it.
#pragma once

#include "lsp/server/state.h"

// The notification `workspace/didChangeWatchedFiles`.
void watching_did_change(Server *server, const Message *message);
