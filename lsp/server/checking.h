// Runs the analyses of a document. The first job does all that is quick, so that most edits give
// one set of diagnostics; each analysis that is left then gets a job of its own, in its lane.
#pragma once

#include "lsp/server/state.h"

// Cancels the work on the document, and starts again as soon as that has stopped.
void checking_restart(Server *server, Document *document);

// Whether its check has yet to tell which files it depends on.
bool checking_is_reading(const Document *document);

// Cancels the work on the document, which may then be freed.
void checking_stop(Document *document);
