// An editor asks for lenses, hints and colours again when their own document changes. This tells it
// to when something else has changed them.
#pragma once

#include "lsp/server/state.h"

void refresh_views(Server *server);
