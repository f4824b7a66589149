#include "engine/recognizer/exception.h"

enum {
    // Exceptions within exceptions recurse. Going deeper counts as too much work.
    DEEPEST_EXCEPTION = 100,
};

bool exception_applies(Recognizer *self, EarleySymbol symbol, uint32_t start, uint32_t end) {
    if (self->depth == DEEPEST_EXCEPTION) {
        budget_stop(self->budget, EARLEY_WORK_LIMIT);
        return false;
    }
    if (!self->inner) {
        self->inner = recognizer_new(self->grammar, self->budget);
        self->inner->depth = self->depth + 1;
    }
    const SymbolEntry *symbols = self->grammar->symbols.items;
    Recognizer *inner = self->inner;
    inner->budget = self->budget;
    recognizer_set_text(inner, self->text + start, end - start);
    state_start(&inner->state, symbols[symbols[symbol].excluded].start);
    return recognizer_run(inner, EARLEY_NONE) == OUTCOME_ACCEPTED;
}
