// The text of `--help`, made from the tables of commands, flags and limits.
#pragma once

#include "lsp/cli/commands.h"

void help_add_program(Text *out, const Command *commands, size_t count);
void help_add_command(Text *out, const Command *command);
