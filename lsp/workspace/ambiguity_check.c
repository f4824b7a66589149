#include "lsp/workspace/ambiguity_check.h"

#include "grammar-syntax/analysis/lints/lints.h"
#include "grammar-syntax/editing/fixes/ambiguity_fixes.h"
#include "lsp/workspace/rereading.h"

#include <assert.h>

enum {
    // Work is counted in steps, and about 200 million of them take a second.
    SEARCH_WORK = 30000000,
    FIX_WORK = 60000000,
    MOST_ENTRIES = 4, // How many entry rules share the work of the search.
};

Ambiguities project_search_ambiguities(const Project *self, Cancellation cancellation) {
    const Grammar *grammar = self->grammar;
    size_t count = MIN(grammar->model->entries.count, MOST_ENTRIES);
    Limits limits = overrides_limits(&self->overrides, cancellation);
    uint64_t work = MIN(SEARCH_WORK, overrides_get(&self->overrides, LIMIT_WORK));
    Ambiguities found = {0};
    for (size_t index = 0; index < count; index++) {
        const Symbol *start = grammar->model->entries.items[index].symbol;
        limits.engine.work = MAX(work / count, 1);
        if (grammar_can_start(grammar, start)) {
            ambiguities_search(&found, grammar, start, &limits);
        }
    }
    return found;
}

void project_add_ambiguity_fixes(const Project *self, const Workspace *workspace,
                                 const Importers *importers, Cancellation cancellation,
                                 Ambiguities *found) {
    Limits limits = overrides_limits(&self->overrides, cancellation);
    limits.engine.work = MIN(FIX_WORK, overrides_get(&self->overrides, LIMIT_WORK));
    ambiguity_fixes_add(found, self->grammar,
                        project_rereader(self, workspace, &found->findings.arena, cancellation),
                        importers, &limits);
}

// Removes the ambiguities that an `@allow` directive silences. The two lists are in the same order,
// so one pass finds the ambiguities whose findings are left.
static void drop_allowed(Ambiguities *self, const Model *model) {
    lint_drop_allowed(model, &self->findings);
    size_t kept = 0;
    VECTOR_EACH (ambiguity, &self->list) {
        if (kept < self->findings.list.count &&
            self->findings.list.items[kept] == ambiguity->finding) {
            self->list.items[kept++] = *ambiguity;
        }
    }
    assert(kept == self->findings.list.count);
    self->list.count = kept;
}

// A grammar with a syntax error is not searched, because what remains of a half-typed rule is often
// ambiguous.
Ambiguities project_check_ambiguity(const Project *self, const Workspace *workspace,
                                    const Importers *importers, Cancellation cancellation) {
    const Grammar *grammar = self->grammar;
    if (grammar->model->allowed & CODE_BIT(CODE_AMBIGUOUS_RULE) ||
        findings_have(&grammar->findings, CODE_SYNTAX_ERROR)) {
        return (Ambiguities){0};
    }
    Ambiguities found = project_search_ambiguities(self, cancellation);
    drop_allowed(&found, grammar->model);
    if (found.list.count == 0) {
        return found;
    }
    Limits limits = overrides_limits(&self->overrides, cancellation);
    if (tool_settles_ambiguity(grammar, found.list.count, &limits)) {
        VECTOR_EACH (ambiguity, &found.list) {
            ambiguity->finding->severity = SEVERITY_HINT;
        }
    }
    project_add_ambiguity_fixes(self, workspace, importers, cancellation, &found);
    ambiguity_fixes_add_samples(&found, grammar);
    return found;
}
