#include "engine/explore/counterexamples.h"

#include "engine/lr/terminal_sets.h"
#include "engine/support/utf8.h"

enum {
    FIRST_CHARACTER = 0x10000, // The skeleton's terminal t is the character this far beyond t.
    LARGEST_KEPT_STACKS = 8 << 20,
    MOST_REFUTATIONS = 5,
};

// The skeleton has the productions of `$accept` as well, so that all items keep their numbers. An
// excluded production is moved to `$accept`, where nothing uses it. `$end` becomes an empty
// nonterminal, since a rule may mention it. The caller keeps it out of the middle of examples by
// marking it as avoided.
static EarleyGrammar *build_skeleton(const LrGrammar *grammar) {
    EarleyGrammar *skeleton = earley_grammar_new();
    bool *is_included = allocate(grammar->productions.count, sizeof *is_included);
    for (EarleySymbol symbol = 0; symbol < grammar->symbol_count; symbol++) {
        if (grammar->is_terminal[symbol] && symbol != grammar->end) {
            EarleyRange character = {FIRST_CHARACTER + symbol, FIRST_CHARACTER + symbol};
            earley_grammar_add_class(skeleton, &character, 1);
        } else {
            earley_grammar_add_nonterminal(skeleton);
        }
        GRAPH_EACH (number, &grammar->productions_of, symbol) {
            is_included[*number] = true;
        }
    }
    VECTOR_EACH (production, &grammar->productions) {
        bool is_kept = is_included[production - grammar->productions.items];
        earley_grammar_add_production(skeleton, is_kept ? production->left : grammar->accept,
                                      grammar->next.items + production->first, production->length);
    }
    earley_grammar_add_production(skeleton, grammar->end, NULL, 0);
    earley_grammar_finish(skeleton);
    free(is_included);
    return skeleton;
}

static void build_alphabet(CounterexampleFinder *self, const LrAutomaton *automaton) {
    Edges edges = {0};
    VECTOR_EACH (terminal, &automaton->terminals) {
        const Words *words = vocabulary_words(self->explorer->vocabulary, *terminal);
        if (words->count > 0) {
            VECTOR_PUSH(&edges, (Edge){*terminal, self->alphabet.letters.count});
            VECTOR_PUSH(&self->alphabet.letters, (Letter){{terminal, 1}, words->items[0].text});
        }
    }
    self->alphabet.letters_of = graph_from_edges(self->skeleton->symbols.count, &edges);
}

CounterexampleFinder *counterexample_finder_new(const LrAutomaton *automaton,
                                                const bool *is_avoided,
                                                const EarleyLimits *limits) {
    const LrGrammar *grammar = automaton->grammar;
    if (grammar->symbol_count > LAST_CODE_POINT - FIRST_CHARACTER) {
        return NULL;
    }
    CounterexampleFinder *self = allocate(1, sizeof *self);
    self->skeleton = build_skeleton(grammar);
    self->explorer = explorer_new_avoiding(self->skeleton, grammar->accept, is_avoided, limits);
    if (budget_is_spent(&self->explorer->budget)) {
        counterexample_finder_free(self);
        return NULL;
    }
    build_alphabet(self, automaton);
    if (!action_table_borrow(&self->table, self->explorer, &self->alphabet, automaton,
                             UINT64_MAX) ||
        !parse_stacks_init(&self->stacks, &self->table, UINT64_MAX) ||
        !(self->first_sets = lr_first_sets(&self->table.automaton))) {
        counterexample_finder_free(self);
        return NULL;
    }
    return self;
}

void counterexample_finder_free(CounterexampleFinder *self) {
    if (!self) {
        return;
    }
    free(self->distances);
    free(self->previous);
    free(self->first_sets);
    parse_stacks_free(&self->stacks);
    action_table_free(&self->table);
    alphabet_free(&self->alphabet);
    earley_explorer_free(self->explorer);
    earley_grammar_free(self->skeleton);
    free(self);
}

void counterexample_finder_restart(CounterexampleFinder *self, const EarleyLimits *limits) {
    self->explorer->budget = budget_new(limits, 0);
}

static void trim_stacks(CounterexampleFinder *self) {
    if (parse_stacks_size(&self->stacks) > LARGEST_KEPT_STACKS) {
        parse_stacks_clear(&self->stacks);
    }
}

// Writes the explorer's sentence in the skeleton's characters, to be parsed from this start state.
static void write_sentence(CounterexampleFinder *self, uint32_t start_state) {
    const LrAutomaton *automaton = &self->table.automaton;
    EarleyExplorer *explorer = self->explorer;
    explorer->start =
        automaton->grammar->next.items[lr_automaton_kernel(automaton, start_state).items[0]];
    text_truncate(&explorer->text, 0);
    VECTOR_EACH (word, &explorer->sentence) {
        text_add_code_point(&explorer->text, FIRST_CHARACTER + word->terminal);
    }
}

static void take_sentence(const CounterexampleFinder *self, uint32_t dot, Counterexample *example) {
    example->start = self->explorer->start;
    example->dot = dot;
    example->tokens.count = 0;
    VECTOR_EACH (word, &self->explorer->sentence) {
        VECTOR_PUSH(&example->tokens, word->terminal);
    }
}

SearchOutcome counterexample_unifying(CounterexampleFinder *self, ActionConflict conflict,
                                      uint64_t effort, Counterexample *example) {
    trim_stacks(self);
    uint64_t until = counterexample_deadline(self, effort);
    LetterConflict start = {conflict.state,
                            {conflict.actions[0], conflict.actions[1]},
                            action_table_letters_of(&self->table, conflict.terminal)};
    PairSearch search = pair_search_new(&self->table, &self->stacks, start, NULL);
    SearchOutcome outcome = SEARCH_STOPPED;
    size_t refutations = 0;
    while (outcome != SEARCH_FOUND && refutations < MOST_REFUTATIONS &&
           pair_search_next(&search, TOO_LONG, until)) {
        uint32_t dot = pair_search_sentence(&search, &(DerivationPlan){0});
        write_sentence(self, pair_search_start_state(&search));
        if (explorer_is_ambiguous(self->explorer)) {
            take_sentence(self, dot, example);
            outcome = SEARCH_FOUND;
        } else {
            refutations++;
        }
    }
    if (outcome != SEARCH_FOUND && refutations == 0 && search.reached == TOO_LONG &&
        !search.has_dropped_pairs) {
        outcome = SEARCH_EXHAUSTED;
    }
    pair_search_free(&search);
    return outcome;
}

// Puts what leads to the conflict before the explorer's sentence. Gives the number of tokens before
// the conflict, or EARLEY_NONE if they would be too many.
static uint32_t prepend_start(CounterexampleFinder *self, Continuation continuation) {
    EarleyExplorer *explorer = self->explorer;
    const ActionRow *states = self->table.states.items;
    const Numbers *stack = continuation.stack;
    uint32_t length = 0;
    for (size_t index = 1; index < stack->count; index++) {
        length = length_sum(length, explorer->lengths.shortest[states[stack->items[index]].symbol]);
    }
    if (length > EARLEY_LONGEST_SEARCH) {
        return EARLEY_NONE;
    }
    Words ending = explorer->sentence;
    explorer->sentence = (Words){0};
    for (size_t index = 1; index < stack->count; index++) {
        derive_symbol(explorer, states[stack->items[index]].symbol, &(DerivationPlan){0});
    }
    uint32_t dot = explorer->sentence.count;
    VECTOR_EACH (terminal, continuation.read) {
        VECTOR_PUSH(&explorer->sentence, (Word){.terminal = *terminal});
    }
    VECTOR_APPEND(&explorer->sentence, ending.items, ending.count);
    VECTOR_FREE(&ending);
    return dot;
}

bool counterexample_finish(CounterexampleFinder *self, Continuation continuation, uint64_t effort,
                           Counterexample *example) {
    trim_stacks(self);
    uint32_t stack = 0;
    VECTOR_EACH (state, continuation.later) {
        if (!explorer_spend(self->explorer, 0, UINT64_MAX)) {
            return false;
        }
        stack = parse_stacks_push(&self->stacks, stack, *state);
    }
    LetterConflict start = {parse_stacks_top(&self->stacks, stack),
                            {continuation.actions[0], continuation.actions[1]},
                            action_table_letters_of(&self->table, continuation.terminal)};
    PairSearch search = pair_search_new_on(&self->table, &self->stacks, stack, start);
    uint32_t dot = EARLEY_NONE;
    if (pair_search_next(&search, TOO_LONG, counterexample_deadline(self, effort))) {
        pair_search_sentence(&search, &(DerivationPlan){0});
        dot = prepend_start(self, continuation);
    }
    pair_search_free(&search);
    if (dot == EARLEY_NONE) {
        return false;
    }
    write_sentence(self, continuation.stack->items[0]);
    take_sentence(self, dot, example);
    if (continuation.actions[1] != ACTION_MERGED) {
        return explorer_is_ambiguous(self->explorer);
    }
    return explorer_parse(self->explorer, text_view(&self->explorer->text)) == EARLEY_ACCEPTED;
}
