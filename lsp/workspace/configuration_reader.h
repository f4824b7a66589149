// From the text of an earley.json to its entries, with a finding at each value that is wrong.
#pragma once

#include "lsp/workspace/configuration.h"

// Fills in a configuration that has its content and its folder.
void configuration_read(Configuration *self);
