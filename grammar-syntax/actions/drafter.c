#include "grammar-syntax/actions/drafter.h"

#include "grammar-syntax/model/lookup.h"

void drafter_init(Drafter *self, const Model *model) {
    *self = (Drafter){.model = model, .pieces = pieces_new(model), .arena = &self->actions.arena};
    self->source = self->pieces.source;
}

static void mend_line_breaks(Drafter *self, Edits *edits) {
    VECTOR_EACH (edit, edits) {
        edit->text = with_line_breaks_of(self->arena, self->source, edit->text);
    }
}

void drafter_offer(Drafter *self, Action action) {
    mend_line_breaks(self, &action.edits);
    VECTOR_PUSH(&self->actions.list, action);
}

bool drafter_try(Drafter *self, Action action, Judge *judge, const char *name) {
    mend_line_breaks(self, &action.edits);
    Grammar *edited = trial_read(self->request->grammar, &action.edits, self->request->rereader);
    bool is_good = edited && (!judge || judge(self->model, edited->model, name));
    grammar_free(edited);
    if (is_good) {
        VECTOR_PUSH(&self->actions.list, action);
    } else {
        VECTOR_FREE(&action.edits);
    }
    return is_good;
}

const Rule *drafter_rule(const Drafter *self) {
    Span selection = {self->source, self->request->start, self->request->end};
    Run run = pieces_within(&self->pieces, selection);
    uint32_t start = run.first < run.end ? run.first->start : selection.start;
    const Rule *rule = model_rule_at(self->model, self->source, start);
    return rule && pieces_find(&self->pieces, rule, ROLE_DEFINES) ? rule : NULL;
}
