// The language server, on standard input and output.
#pragma once

#include <stdbool.h>

// Serves until the client says `exit` or is gone. True if it said `shutdown` first.
bool server_run(void);
