#include "grammar-syntax/editing/fixes/recursion_fixes.h"

#include "grammar-syntax/editing/fixes/fix_verifier.h"
#include "grammar-syntax/editing/fixes/proposals.h"

#include <string.h>

enum {
    MOST_FIXED_ERRORS = 10,
};

static size_t count_left_recursion(const Grammar *grammar) {
    size_t count = 0;
    VECTOR_EACH (finding, &grammar->findings.list) {
        count += (*finding)->code == CODE_LEFT_RECURSION;
    }
    return count;
}

static bool has_less_left_recursion(const Grammar *edited, const Symbol *start,
                                    const void *grammar) {
    (void)start;
    return count_left_recursion(edited) < count_left_recursion(grammar);
}

bool offer_without_left_recursion(ActionBuilder *self, const Finding *finding) {
    const Symbol *symbol = model_find(self->model, finding->symbol, strlen(finding->symbol));
    size_t count = self->actions.list.count;
    if (grammar_can_start(self->grammar, symbol)) {
        propose_without_left_recursion(self, symbol);
    }
    if (self->actions.list.count == count) {
        return false;
    }
    FixVerifier verifier = fix_verifier_new(self, QUICK_COMPARISON_WORK);
    CodeAction *action = &VECTOR_LAST(&self->actions.list);
    action->finding = finding;
    if (fix_verifier_accepts(&verifier, action,
                             &(Fault){symbol, has_less_left_recursion, self->grammar})) {
        return true;
    }
    VECTOR_FREE(&action->edits);
    self->actions.list.count--;
    return false;
}

void recursion_fixes_add(const Finding **findings, size_t count, Findings *copies,
                         const ActionRequest *request) {
    if (count_left_recursion(request->grammar) == 0) {
        return;
    }
    ActionBuilder builder;
    action_builder_init(&builder, request->grammar, request->rereader, request->importers,
                        &request->limits);
    for (size_t index = 0, tries = 0; index < count && tries < MOST_FIXED_ERRORS; index++) {
        const Finding *finding = findings[index];
        bool is_fixable = finding->code == CODE_LEFT_RECURSION && finding->symbol;
        tries += is_fixable;
        if (is_fixable && offer_without_left_recursion(&builder, finding)) {
            Finding *copy = arena_copy(&copies->arena, finding, 1, sizeof *finding);
            finding_add_action(copies, copy, builder.source, &VECTOR_LAST(&builder.actions.list));
            findings[index] = copy;
        }
    }
    action_builder_free(&builder);
}
