#include "engine/lr/inadequacies.h"

#include "engine/lr/terminal_sets.h"

#include <string.h>

enum {
    STEPS_FOR_AN_ANNOTATION = 40,
    BYTES_FOR_AN_ITEM = 4 * sizeof(Edge), // Each item of each state gives an edge in a few lists.
};

// ---- Where lookaheads come from -----------------------------------------------------------------

// The set that holds an item's lookahead: its own in the kernel, or else that of the goto over its
// left side.
static uint32_t set_of_item(const LrInadequacies *self, uint32_t state, LrItem item) {
    const LrAutomaton *automaton = self->automaton;
    const LrProduction *production = lr_item_production(automaton->grammar, item);
    if (item == production->first && production->left != automaton->grammar->accept) {
        return lr_transitions_find(&automaton->gotos, state, production->left);
    }
    Numbers kernel = lr_automaton_kernel(automaton, state);
    return self->kernel_firsts.items[state] + numbers_count_below(&kernel, item);
}

// For each item `a: x . b y`, FIRST(y) always follows the goto over b. If y is nullable, the goto
// also inherits the item's lookahead, which gives an edge.
static void relate_gotos(LrInadequacies *self, uint64_t *first_sets, uint32_t state, Edges *edges) {
    const LrAutomaton *automaton = self->automaton;
    LR_EACH (transition, &automaton->gotos, state) {
        uint32_t number = transition - automaton->gotos.all.items;
        uint64_t *always = lr_set_at(automaton, self->always, number);
        Numbers kernel = lr_automaton_kernel(automaton, transition->target);
        VECTOR_EACH (item, &kernel) {
            if (lr_add_first_of_rest(automaton, first_sets, *item, always)) {
                VECTOR_PUSH(edges, (Edge){number, set_of_item(self, state, *item - 1)});
            }
        }
    }
}

// Follows the edges within a state from each goto to the kernel items.
static bool find_inherited(LrInadequacies *self, const Graph *within) {
    const LrAutomaton *automaton = self->automaton;
    uint32_t *visitors = allocate(within->node_count, sizeof *visitors); // 1 more than the goto.
    Edges inherited = {0};
    Numbers pending = {0};
    bool may_go_on = true;
    for (uint32_t state = 0; may_go_on && state < automaton->state_count; state++) {
        LR_EACH (transition, &automaton->gotos, state) {
            uint32_t number = transition - automaton->gotos.all.items;
            VECTOR_PUSH(&pending, number);
            while (pending.count > 0) {
                uint32_t set = VECTOR_POP(&pending);
                automaton->budget->work++;
                if (set >= automaton->gotos.all.count) {
                    VECTOR_PUSH(&inherited, (Edge){number, set - self->kernel_firsts.items[state]});
                }
                GRAPH_EACH (source, within, set) {
                    if (visitors[*source] != number + 1) {
                        visitors[*source] = number + 1;
                        VECTOR_PUSH(&pending, *source);
                    }
                }
            }
        }
        may_go_on = lr_automaton_spend(automaton, 1, VECTOR_SIZE(&inherited));
    }
    self->inherited = graph_from_edges(automaton->gotos.all.count, &inherited);
    VECTOR_FREE(&pending);
    free(visitors);
    return may_go_on;
}

// A kernel item has the lookaheads of the item that it was advanced from.
static void relate_kernels(const LrInadequacies *self, const LrTransitions *list, Edges *edges) {
    for (uint32_t state = 0; state < self->automaton->state_count; state++) {
        LR_EACH (transition, list, state) {
            Numbers kernel = lr_automaton_kernel(self->automaton, transition->target);
            for (uint32_t index = 0; index < kernel.count; index++) {
                VECTOR_PUSH(edges, (Edge){self->kernel_firsts.items[transition->target] + index,
                                          set_of_item(self, state, kernel.items[index] - 1)});
            }
        }
    }
}

static Edges copy_edges(const Edges *edges) {
    Edges copy = {0};
    VECTOR_APPEND(&copy, edges->items, edges->count);
    return copy;
}

static bool find_lookaheads(LrInadequacies *self) {
    const LrAutomaton *automaton = self->automaton;
    size_t count = automaton->gotos.all.count;
    for (uint32_t state = 0; state < automaton->state_count; state++) {
        VECTOR_PUSH(&self->kernel_firsts, count);
        count += lr_automaton_kernel(automaton, state).count;
    }
    uint64_t *first_sets = lr_first_sets(automaton);
    self->always = lr_sets_new(automaton, count);
    self->lookaheads = lr_sets_new(automaton, count);
    bool may_go_on = first_sets && self->always && self->lookaheads;
    Edges within = {0};
    for (uint32_t state = 0; may_go_on && state < automaton->state_count; state++) {
        relate_gotos(self, first_sets, state, &within);
        may_go_on = lr_automaton_spend(automaton, 1, automaton->item_count * BYTES_FOR_AN_ITEM);
    }
    free(first_sets);
    if (!may_go_on) {
        VECTOR_FREE(&within);
        return false;
    }
    memcpy(self->lookaheads, self->always, count * automaton->word_count * sizeof *self->always);
    Edges everywhere = copy_edges(&within);
    relate_kernels(self, &automaton->shifts, &everywhere);
    relate_kernels(self, &automaton->gotos, &everywhere);
    Edges for_always = copy_edges(&within);
    Graph graph = graph_from_edges(count, &within);
    bool is_whole = lr_sets_close(automaton, self->always, count, &for_always) &&
                    lr_sets_close(automaton, self->lookaheads, count, &everywhere) &&
                    find_inherited(self, &graph);
    VECTOR_FREE(&everywhere);
    graph_free(&graph);
    return is_whole;
}

bool lr_inadequacies_trace(const LrInadequacies *self, uint32_t state, LrItem item,
                           EarleySymbol terminal, Numbers *indexes) {
    const LrAutomaton *automaton = self->automaton;
    uint32_t bit = automaton->terminal_bits[terminal];
    uint32_t first = self->kernel_firsts.items[state];
    uint32_t set = set_of_item(self, state, item);
    if (set >= first) {
        if (bits_has(lr_set_at(automaton, self->lookaheads, set), bit)) {
            VECTOR_PUSH(indexes, set - first);
        }
        return false;
    }
    if (bits_has(lr_set_at(automaton, self->always, set), bit)) {
        return true;
    }
    GRAPH_EACH (index, &self->inherited, set) {
        if (bits_has(lr_set_at(automaton, self->lookaheads, first + *index), bit)) {
            VECTOR_PUSH(indexes, *index);
        }
    }
    return false;
}

// ---- Annotations --------------------------------------------------------------------------------

uint32_t lr_inadequacies_decide(const LrInadequacies *self, const LrInadequacy *inadequacy,
                                const Numbers *reductions) {
    const LrOptions *options = &self->automaton->options;
    return reductions->count == 0 && !inadequacy->has_shift
               ? EARLEY_NONE
               : options->decide(options->context, inadequacy->terminal, inadequacy->has_shift,
                                 reductions);
}

// An annotation while it is put together.
typedef struct AnnotationDraft {
    Numbers words;           // The LrAnnotation.
    Numbers always, depends; // The reductions that always take part, and those that may.
    Numbers indexes;         // Of the contribution that comes next.
} AnnotationDraft;

static void draft_begin(AnnotationDraft *draft, uint32_t state, uint32_t inadequacy) {
    draft->words.count = draft->always.count = draft->depends.count = 0;
    VECTOR_PUSH(&draft->words, state);
    VECTOR_PUSH(&draft->words, inadequacy);
}

static void draft_add(AnnotationDraft *draft, EarleyProduction reduction, bool is_always) {
    numbers_sort_unique(&draft->indexes);
    VECTOR_PUSH(&draft->words, is_always ? LR_ALWAYS : draft->indexes.count);
    if (is_always) {
        VECTOR_PUSH(&draft->always, reduction);
    } else if (draft->indexes.count > 0) {
        VECTOR_PUSH(&draft->depends, reduction);
        VECTOR_APPEND(&draft->words, draft->indexes.items, draft->indexes.count);
    }
    draft->indexes.count = 0;
}

// Keeps the annotation only if some reduction that may take part would change the outcome.
static void draft_finish(AnnotationDraft *draft, LrInadequacies *self,
                         const LrInadequacy *inadequacy) {
    uint32_t usual = lr_inadequacies_decide(self, inadequacy, &draft->always);
    bool matters = false;
    for (size_t index = 0; !matters && index < draft->depends.count; index++) {
        VECTOR_PUSH(&draft->always, draft->depends.items[index]);
        matters = lr_inadequacies_decide(self, inadequacy, &draft->always) != usual;
        draft->always.count--;
    }
    if (matters) {
        interner_add(&self->annotations, draft->words.items, draft->words.count * sizeof(uint32_t));
    }
    self->automaton->budget->work += STEPS_FOR_AN_ANNOTATION + draft->words.count;
}

static void annotate_conflict(LrInadequacies *self, AnnotationDraft *draft, uint32_t state,
                              EarleySymbol terminal) {
    const LrAutomaton *automaton = self->automaton;
    LrInadequacy inadequacy = {
        terminal, .has_shift = lr_automaton_next(automaton, state, terminal) != EARLEY_NONE};
    draft_begin(draft, state, self->all.count);
    LR_EACH (reduction, &automaton->reductions, state) {
        if (lr_lookahead_has(automaton, reduction->lookahead, terminal)) {
            LrProduction production = automaton->grammar->productions.items[reduction->production];
            VECTOR_PUSH(&inadequacy.reductions, reduction->production);
            draft_add(draft, reduction->production,
                      lr_inadequacies_trace(self, state, production.first + production.length,
                                            terminal, &draft->indexes));
        }
    }
    draft_finish(draft, self, &inadequacy);
    VECTOR_PUSH(&self->all, inadequacy);
}

static void annotate_predecessor(LrInadequacies *self, AnnotationDraft *draft,
                                 const LrAnnotation *annotation, uint32_t predecessor) {
    const LrInadequacy *inadequacy = &self->all.items[annotation->inadequacy];
    Numbers kernel = lr_automaton_kernel(self->automaton, annotation->state);
    const uint32_t *contribution = annotation->contributions;
    draft_begin(draft, predecessor, annotation->inadequacy);
    VECTOR_EACH (reduction, &inadequacy->reductions) {
        bool is_always = *contribution == LR_ALWAYS;
        for (uint32_t index = 1; !is_always && index <= *contribution; index++) {
            is_always =
                lr_inadequacies_trace(self, predecessor, kernel.items[contribution[index]] - 1,
                                      inadequacy->terminal, &draft->indexes);
        }
        draft_add(draft, *reduction, is_always);
        contribution = lr_next_contribution(contribution);
    }
    draft_finish(draft, self, inadequacy);
}

bool lr_inadequacies_find(LrInadequacies *self, LrAutomaton *automaton) {
    *self = (LrInadequacies){.automaton = automaton};
    bool may_go_on = find_lookaheads(self);
    AnnotationDraft draft = {0};
    Numbers terminals = {0};
    size_t size = 0; // Of the inadequacies' lists of reductions.
    for (uint32_t state = 0; may_go_on && state < automaton->state_count; state++) {
        lr_automaton_contested_terminals(automaton, state, &terminals);
        for (size_t index = 0; may_go_on && index < terminals.count; index++) {
            annotate_conflict(self, &draft, state, terminals.items[index]);
            size += VECTOR_SIZE(&VECTOR_LAST(&self->all).reductions);
            may_go_on = lr_automaton_spend(
                automaton, 1, size + VECTOR_SIZE(&self->all) + interner_size(&self->annotations));
        }
    }
    Graph predecessors = lr_automaton_predecessors(automaton);
    for (size_t number = 0; may_go_on && number < self->annotations.entries.count; number++) {
        const LrAnnotation *annotation = self->annotations.entries.items[number].bytes;
        GRAPH_EACH (predecessor, &predecessors, annotation->state) {
            annotate_predecessor(self, &draft, annotation, *predecessor);
        }
        may_go_on = lr_automaton_spend(automaton, 1, interner_size(&self->annotations));
    }
    graph_free(&predecessors);
    VECTOR_FREE(&terminals);
    VECTOR_FREE(&draft.words);
    VECTOR_FREE(&draft.always);
    VECTOR_FREE(&draft.depends);
    VECTOR_FREE(&draft.indexes);
    return may_go_on;
}

void lr_inadequacies_free(LrInadequacies *self) {
    VECTOR_EACH (inadequacy, &self->all) {
        VECTOR_FREE(&inadequacy->reductions);
    }
    VECTOR_FREE(&self->all);
    interner_free(&self->annotations);
    VECTOR_FREE(&self->kernel_firsts);
    free(self->always);
    free(self->lookaheads);
    graph_free(&self->inherited);
}
