// JSON-RPC over standard input and output, which may be sockets, pipes, terminals or files. It
// belongs to the loop thread.
#pragma once

#include "engine/support/vector.h"
#include "lsp/json/json.h"
#include "lsp/protocol/frames.h"

#include <uv.h>

typedef enum ErrorCode {
    ERROR_PARSE = -32700,
    ERROR_INVALID_REQUEST = -32600,
    ERROR_METHOD_NOT_FOUND = -32601,
    ERROR_INVALID_PARAMS = -32602,
    ERROR_NOT_INITIALIZED = -32002,
    ERROR_CANCELLED = -32800,
    ERROR_CONTENT_MODIFIED = -32801,
    ERROR_REQUEST_FAILED = -32803,
} ErrorCode;

// A request, or a notification if `id` is NULL. All its fields are borrowed.
typedef struct Message {
    const char *method;
    const cJSON *id, *params;
} Message;

// Receives the client's result for one of our requests, or NULL if it answered with an error.
typedef void ResponseHandler(void *context, const cJSON *result);

// A request that we have sent, and that the client has not yet answered.
typedef struct PendingRequest {
    uint32_t id;
    ResponseHandler *on_response;
    void *context;
} PendingRequest;

// Standard input or standard output.
typedef struct StandardStream {
    union uv_any_handle handle;
    bool is_stream; // If false, it is a file, which is always ready and which libuv cannot poll.
} StandardStream;

typedef struct Connection {
    // The owner sets these three fields. A malformed message is answered by the connection, and
    // does not reach `on_message`.
    void (*on_message)(void *context, const Message *message);
    void (*on_end)(void *context); // The input has ended, or the output is broken or not read.
    void *context;

    StandardStream input, output;
    FrameReader frames;
    VECTOR(PendingRequest) pending_requests;
    uint32_t last_id;
    size_t queued_bytes; // What the unwritten messages count against the limit on the queue.
    bool is_reading;
    char buffer[1 << 16];
} Connection;

// Opens /dev/null in place of any of the descriptors 0 to 2 that the client left closed. Call it
// before making a loop, because libuv aborts if one of its own files gets such a number.
void reserve_standard_files(void);

void connection_open(Connection *self, uv_loop_t *loop);
void connection_stop_reading(Connection *self);

// Drops what has not been written. The loop must run again before the connection is freed.
void connection_close(Connection *self);

// These two take ownership of `result` or `params`. A NULL id or result is sent as null.
void connection_reply(Connection *self, const cJSON *id, cJSON *result);
void connection_notify(Connection *self, const char *method, cJSON *params);
void connection_reply_error(Connection *self, const cJSON *id, ErrorCode code, const char *message);

// Sends a request, and takes ownership of `params`. Both `params` and the handler may be NULL.
void connection_request(Connection *self, const char *method, cJSON *params,
                        ResponseHandler *on_response, void *context);

// Writes a warning to the client's log.
__attribute__((format(PRINTF, 2, 3))) void connection_warn(Connection *self, const char *format,
                                                           ...);
