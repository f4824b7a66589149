// Findings sorted into their files and cut to a number that a person can use: the last step that
// the command line and the server share.
#pragma once

#include "lsp/workspace/project.h"

typedef struct FileReport {
    const Source *source;
    FindingList findings; // In order of place. Each has a source.
} FileReport;

typedef struct Report {
    VECTOR(FileReport) files; // The main file first, then the others that have findings.
    Findings own;             // Those that it made.
} Report;

// A finding that has no place in a user's file goes to the start of `main`. A file keeps its
// `most` gravest findings, and gets one that says how many more it has. The report borrows all.
Report report_new(const Source *main, const FindingList *findings, size_t most);
void report_free(Report *self);
