// Pins all that a run of the command line says.
#pragma once

// Runs a command in the current folder. `expected` is its standard output, then each line of its
// standard error after "! ", then "exit N" unless the status is 0. JSON is written with ' for ".
void check_command(const char *arguments, const char *input, const char *expected);

// The same in a fixture of its own.
void check_command_in(const char *files, const char *arguments, const char *input,
                      const char *expected);
