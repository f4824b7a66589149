#include "grammar-syntax/compile/precedence/automaton.h"

#include "grammar-syntax/compile/lr_grammar.h"

enum {
    // A start state for each rule of a long chain would take quadratic room. So the rules that are
    // no entry may add as many items as the entries' states have, and this many more.
    SPARE_ITEMS = 200000,
};

// Precedence resolves nothing in a state that only reduces productions like `keyword: ABORT`, where
// neither the production nor its one terminal has a precedence.
static bool is_omissible(const Compiled *compiled, const Levels *levels, EarleyProduction number) {
    const Slot *slot = plain_slot(compiled, number, 0);
    return compiled->productions.items[number].length == 1 &&
           plain_kind(compiled, slot->symbol) == PLAIN_TERMINAL &&
           levels->of_productions[number] == 0 && levels->of_symbols[slot->symbol].precedence == 0;
}

static bool add_entry_starts(PrecedenceAutomaton *self, const Compiled *compiled) {
    Numbers symbols = written_entries(compiled);
    bool is_whole =
        lr_automaton_add_starts(&self->lr, (EarleySymbols){symbols.items, symbols.count});
    VECTOR_FREE(&symbols);
    return is_whole;
}

// Rules that use precedence have the most need of a start state, so they come first.
static bool add_other_starts(PrecedenceAutomaton *self, const Compiled *compiled) {
    Numbers symbols = {0};
    for (EarleyProduction number = 0; number < compiled->written_production_count; number++) {
        if (self->has_precedence[number]) {
            VECTOR_PUSH(&symbols, compiled->productions.items[number].left);
        }
    }
    for (EarleySymbol symbol = 0; symbol < compiled->written_symbol_count; symbol++) {
        VECTOR_PUSH(&symbols, symbol);
    }
    size_t room = MIN(2 * self->lr.item_count + SPARE_ITEMS, self->lr.options.item_limit / 2);
    bool is_whole = true;
    for (size_t index = 0; is_whole && index < symbols.count && self->lr.item_count <= room;
         index++) {
        if (plain_kind(compiled, symbols.items[index]) == PLAIN_RULE) {
            is_whole =
                lr_automaton_add_starts(&self->lr, (EarleySymbols){&symbols.items[index], 1});
        }
    }
    VECTOR_FREE(&symbols);
    return is_whole;
}

bool precedence_automaton_build(PrecedenceAutomaton *self, const Compiled *compiled,
                                const Levels *levels, const Limits *limits) {
    // Low limits are meant for parses, and must not keep a grammar from being compiled.
    EarleyLimits engine = limits->engine;
    engine.work = MAX(engine.work, EARLEY_DEFAULT_WORK);
    engine.memory = MAX(engine.memory, EARLEY_DEFAULT_MEMORY);
    size_t count = compiled->written_production_count;
    *self = (PrecedenceAutomaton){written_lr_grammar(compiled, (EarleySymbols){0}),
                                  budget_new(&engine, 0),
                                  .has_precedence = allocate(count, sizeof(bool)),
                                  .is_omissible = allocate(count, sizeof(bool))};
    for (EarleyProduction number = 0; number < count; number++) {
        self->has_precedence[number] = levels->of_productions[number] > 0;
        self->is_omissible[number] = is_omissible(compiled, levels, number);
    }
    LrOptions options = levels_lr_options(levels, compiled->model->lr.type);
    options.item_limit = limits_grammar_size(limits);
    if (options.method != LR_IELR) {
        options.tracked_terminals = &levels->ranked;
        options.needs_lookahead = self->has_precedence;
        options.is_omissible = self->is_omissible;
    }
    self->lr = lr_automaton_new(&self->grammar, options, &self->budget);
    if (!add_entry_starts(self, compiled)) {
        return false;
    }
    uint32_t entry_state_count = self->lr.state_count;
    return add_other_starts(self, compiled) && lr_automaton_finish(&self->lr, entry_state_count);
}

void precedence_automaton_free(PrecedenceAutomaton *self) {
    lr_automaton_free(&self->lr);
    lr_grammar_free(&self->grammar);
    free(self->has_precedence);
    free(self->is_omissible);
}
