// Reads a project's grammar with a text that is not saved anywhere, to try an edit.
#pragma once

#include "grammar-syntax/edit/trial.h"
#include "lsp/workspace/project.h"

typedef struct Rereading {
    const Workspace *workspace;
    const Project *project;
    Cancellation cancellation;
} Rereading;

// It borrows `self`. Of the findings of a grammar that it gives, the places are not to be used.
Rereader rereading_reader(Rereading *self);
