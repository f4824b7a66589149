// What the client said it can do, and positions as it counts them. It does not change after
// `initialize`, so workers share it.
#pragma once

#include "lsp/json/json.h"
#include "lsp/text/line_index.h"

typedef struct Client {
    cJSON *capabilities; // As it sent them, or NULL.
    Units units;
} Client;

Client client_new(const cJSON *initialize_params);
void client_free(Client *self);

// These look at a path of keys in the capabilities.
bool client_can(const Client *self, const char *path);
bool client_prefers_markdown(const Client *self, const char *path);

// Whether it lists a command of its own under `experimental.commands`.
bool client_has_command(const Client *self, const char *command);

const char *client_units_name(const Client *self);

// False if the value is no position. One outside the text is moved into it.
bool client_read_position(const Client *self, const cJSON *position, const LineIndex *lines,
                          uint32_t *offset);

// False if the value is no range. One that runs backwards is turned round.
bool client_read_range(const Client *self, const cJSON *range, const LineIndex *lines,
                       uint32_t *start, uint32_t *end);

cJSON *range_json(Position start, Position end);
