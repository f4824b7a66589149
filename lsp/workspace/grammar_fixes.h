// The fixes that are checked by reading a project's grammar again, once it has been edited.
#pragma once

#include "lsp/workspace/project.h"

// Adds the fixes that edit the grammar to the syntax errors of samples. It tries the first error of
// each sample, since the later ones may follow from it. Each takes a few readings of the grammar,
// so the server does this only when it is asked for code actions.
void project_add_grammar_fixes(const Project *self, const Workspace *workspace,
                               Cancellation cancellation, Findings *findings);

// Whether the finding of a lint has a fix that must not be shown until the function below has
// checked it. That is so for `slow-repeat`.
bool finding_has_unchecked_fix(const Finding *finding);

// Withdraws each such fix that fails the reparse check. The findings are the grammar's own or
// copies of them, and must not be shared. If all the fixes are sound, this takes one reading of the
// grammar, so the server does it only when it is asked for code actions.
void project_check_lint_fixes(const Project *self, const Workspace *workspace,
                              Cancellation cancellation, Findings *findings);
