// Findings as a SARIF 2.1.0 log, which code hosts and other tools read.
#pragma once

#include "lsp/cli/printer.h"

// A zeroed log is empty.
typedef struct SarifLog {
    Text results;  // From sarif_add_result().
    Text failures; // A line for each file that could not be checked.
} SarifLog;

// Adds a finding as text, which may be joined with that of others.
void sarif_add_result(Printer *printer, Text *results, const Finding *finding);

// Adds the whole log of a run in this folder to the output, whose status it records, and frees it.
void sarif_finish(SarifLog *self, const char *folder, Output *output);
