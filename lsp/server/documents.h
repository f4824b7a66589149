// Keeps the open documents in step with the editor, and has what they affect checked again.
#pragma once

#include "lsp/server/state.h"

// The notifications of these names.
void documents_did_open(Server *server, const Message *message);
void documents_did_change(Server *server, const Message *message);
void documents_did_save(Server *server, const Message *message);
void documents_did_close(Server *server, const Message *message);
void documents_tie(Server *server, const Message *message);

// When no job runs any more.
void documents_free(Server *server);
