// Tells the client what the server can do, and what it wants to hear of.
#pragma once

#include "lsp/server/state.h"

// For the reply to `initialize`.
cJSON *capabilities_json(const Client *client);

// Once the client has said `initialized`.
void capabilities_register(Server *server);
