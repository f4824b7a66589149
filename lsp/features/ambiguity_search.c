// `ambiguous-rule`: the search for ambiguous inputs, on a budget that suits every keystroke.
#include "grammar-syntax/cures/cures.h"
#include "grammar-syntax/lints/lints.h"
#include "lsp/features/features.h"
#include "lsp/workspace/rereading.h"

enum {
    // In steps, of which a second has some 200 million.
    SEARCH_WORK = 30000000,
    CURE_WORK = 60000000,
    MOST_ENTRIES = 4,
};

static void drop_allowed(Ambiguities *self, const Model *model) {
    lint_drop_allowed(model, &self->findings);
    size_t kept = 0;
    VECTOR_EACH (ambiguity, &self->list) {
        if (kept < self->findings.list.count &&
            self->findings.list.items[kept] == ambiguity->finding) {
            self->list.items[kept++] = *ambiguity;
        }
    }
    self->list.count = kept;
}

// What is left of a rule that is being typed may well be ambiguous.
static bool is_worth_searching(const Grammar *grammar) {
    return !(grammar->model->allowed >> CODE_AMBIGUOUS_RULE & 1) &&
           !findings_have(&grammar->findings, CODE_SYNTAX_ERROR);
}

void analyse_ambiguity(Query *query, Diagnosis *diagnosis) {
    const Grammar *grammar = query->project->grammar;
    size_t count =
        is_worth_searching(grammar) ? MIN(grammar->model->entries.count, MOST_ENTRIES) : 0;
    Limits limits = allowance_limits(&query->project->allowance, query->cancellation);
    Ambiguities found = {0};
    for (size_t index = 0; index < count; index++) {
        const Symbol *start = grammar->model->entries.items[index].symbol;
        limits.engine.work = SEARCH_WORK / count;
        if (grammar_can_start(grammar, start)) {
            ambiguities_search(&found, grammar, start, &limits);
        }
    }
    drop_allowed(&found, grammar->model);
    if (found.list.count > 0) {
        Rereading rereading = {query->workspace, query->project, query->cancellation};
        limits.engine.work = CURE_WORK;
        cures_add(&found, grammar, rereading_reader(&rereading), &limits);
        cures_add_samples(&found, grammar);
        diagnosis_add(diagnosis, query, query->source, &found.findings);
    }
    ambiguities_free(&found);
}
