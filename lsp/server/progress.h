// Shows the editor what the server has been busy with the longest, once that is long enough to
// notice. It belongs to the loop thread.
#pragma once

#include "lsp/protocol/client.h"
#include "lsp/protocol/connection.h"

typedef struct Task {
    const void *owner;
    const char *title, *subject;
    uint64_t since; // In the loop's milliseconds.
} Task;

typedef enum TokenState {
    TOKEN_NONE,
    TOKEN_ASKED,
    TOKEN_READY,
    TOKEN_SHOWN, // With the first task.
    TOKEN_REFUSED,
} TokenState;

typedef struct Progress {
    Connection *connection;
    uv_timer_t timer;
    VECTOR(Task) tasks; // The oldest first.
    uint32_t token;
    TokenState state;
} Progress;

void progress_open(Progress *self, uv_loop_t *loop, Connection *connection);

// Nothing is shown before this, nor after it unless the client can show it.
void progress_enable(Progress *self, const Client *client);

// The loop must run again before it is freed.
void progress_close(Progress *self);

// `subject` is a few words or NULL. Both strings are borrowed until the owner's task is removed.
void progress_add(Progress *self, const void *owner, const char *title, const char *subject);
void progress_remove(Progress *self, const void *owner);
