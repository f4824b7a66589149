// The editor's settings, which come with `initialize`, in a notification, or when we ask for them.
#pragma once

#include "lsp/server/state.h"

#define SETTINGS_SECTION "earley"

void settings_initialize(Server *server, const Message *message);

// Asks the client for them, if it can be asked.
void settings_fetch(Server *server);

// The notification `workspace/didChangeConfiguration`.
void settings_did_change(Server *server, const Message *message);
