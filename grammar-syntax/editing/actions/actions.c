#include "grammar-syntax/editing/actions/action_builder.h"

CodeActions actions_find(const ActionRequest *request) {
    static void (*const PROVIDERS[ACTION_KIND_COUNT])(ActionBuilder * self) = {
        [ACTION_FIX] = offer_quick_fixes,
        [ACTION_EXTRACT] = offer_extraction,
        [ACTION_INLINE] = offer_inlining,
        [ACTION_SAMPLE] = offer_new_sample,
    };
    ActionBuilder self;
    action_builder_init(&self, request->grammar, request->rereader, request->importers,
                        &request->limits);
    self.request = request;
    for (ActionKind kind = 0; kind < ACTION_KIND_COUNT; kind++) {
        if (request->wants[kind] && !limits_cancelled(&request->limits)) {
            PROVIDERS[kind](&self);
        }
    }
    classified_tokens_free(&self.tokens);
    return self.actions;
}

void actions_free(CodeActions *self) {
    VECTOR_EACH (action, &self->list) {
        VECTOR_FREE(&action->edits);
    }
    VECTOR_FREE(&self->list);
    arena_free(&self->arena);
}
