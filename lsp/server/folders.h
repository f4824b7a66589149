// The folders of the editor's workspace, which searches for symbols and references go through.
#pragma once

#include "lsp/server/state.h"

void folders_initialize(Server *server, const Message *message);

// The notification `workspace/didChangeWorkspaceFolders`.
void folders_did_change(Server *server, const Message *message);

void folders_free(Server *server);
