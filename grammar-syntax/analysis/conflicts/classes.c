// Sorts the open conflicts of the tables into classes. A grammar with twenty operators and no
// precedence has 400 conflicts, which all fall into one class and need one search.
#include "engine/lr/terminal_sets.h"
#include "grammar-syntax/analysis/conflicts/explainer.h"

#include <assert.h>

enum {
    MOST_RIVALS = 6,
    STEPS_FOR_A_MEMBER = 20,
    BYTES_FOR_A_KEY = 128, // With its entry in an interner.
};

// What the members of a class have in common. Its bytes are hashed, so it must have no padding.
typedef struct ClassKey {
    uint32_t kind, response, is_merged, is_between_operators;
    uint32_t parts[2];
} ClassKey;

typedef struct Classifier {
    Explainer *explainer;
    const LrGrammar *grammar;
    Interner keys;
    // These are for LL(1).
    uint32_t *components; // By symbol. Rules that can start with each other have the same one.
    Interner choices;     // The pairs of productions that have been seen, each with its token.
} Classifier;

static void add_member(Classifier *self, ClassKey key, ConflictMember member) {
    Explainer *explainer = self->explainer;
    key.response = explainer_response(explainer, member.entry);
    uint32_t number = interner_add(&self->keys, &key, sizeof key);
    if (number == explainer->classes.count) {
        explainer_spend(explainer, 0, 2 * sizeof(ConflictClass) + BYTES_FOR_A_KEY);
        VECTOR_PUSH(&explainer->classes,
                    (ConflictClass){key.kind, key.response, key.is_between_operators,
                                    .cause = key.is_merged ? CONFLICT_LALR_MERGE
                                             : key.kind == CONFLICT_LEFT_RECURSION
                                                 ? CONFLICT_LOOKAHEAD
                                                 : CONFLICT_UNKNOWN});
    }
    VECTOR_PUSH(&explainer->classes.items[number].members, member);
    explainer_spend(explainer, STEPS_FOR_A_MEMBER, 2 * sizeof member);
}

// ---- LR -----------------------------------------------------------------------------------------

static LrItem last_item(const LrGrammar *grammar, EarleyProduction number) {
    return grammar->productions.items[number].first + grammar->productions.items[number].length;
}

static uint32_t dot_of(const LrGrammar *grammar, LrItem item) {
    return item - lr_item_production(grammar, item)->first;
}

// Of the items that shift the terminal, the one that has read the most explains the conflict best.
static LrItem shifting_item(const Classifier *self, const LrConflict *conflict) {
    const LrAutomaton *automaton = &self->explainer->tables->automaton;
    Numbers kernel = lr_automaton_kernel(
        automaton, lr_automaton_next(automaton, conflict->state, conflict->terminal));
    LrItem best = kernel.items[0];
    explainer_spend(self->explainer, kernel.count, 0);
    VECTOR_EACH (item, &kernel) {
        best = dot_of(self->grammar, *item) > dot_of(self->grammar, best) ? *item : best;
    }
    return best - 1;
}

// Whether one item is `e: ... e .` and the other is `e: e . t ...`.
static bool are_operators(const LrGrammar *grammar, LrItem reduced, LrItem shifted) {
    EarleySymbol left = lr_item_production(grammar, reduced)->left;
    return dot_of(grammar, reduced) > 1 && grammar->next.items[reduced - 1] == left &&
           lr_item_production(grammar, shifted)->left == left && dot_of(grammar, shifted) == 1 &&
           grammar->next.items[shifted - 1] == left;
}

// Pairs an action with the first of `count` reductions that conflicts with it in LR(1) too. If
// there is none, merging is to blame, and the first reduction serves. Merging states never gives a
// shift/reduce conflict, but the FOLLOW sets of SLR can.
static ActionConflict pair_action(Classifier *self, const LrConflict *conflict, ParserAction action,
                                  uint32_t count, bool *is_merged) {
    LrType type = self->explainer->tables->type;
    *is_merged = action == ACTION_SHIFT ? type == LR_TYPE_SLR : type != LR_TYPE_CANONICAL;
    ActionConflict pair = {conflict->state, conflict->terminal, {conflict->reductions[0], action}};
    for (uint32_t index = 0; *is_merged && index < count; index++) {
        pair.actions[0] = conflict->reductions[index];
        *is_merged = explainer_blames_merging(self->explainer, pair);
    }
    pair.actions[0] = *is_merged ? conflict->reductions[0] : pair.actions[0];
    return pair;
}

static void add_shift_reduce(Classifier *self, const LrConflict *conflict) {
    const LrGrammar *grammar = self->grammar;
    bool is_merged;
    ActionConflict pair =
        pair_action(self, conflict, ACTION_SHIFT, conflict->open_count, &is_merged);
    EarleyProduction reduced = pair.actions[0];
    ConflictMember member = {
        conflict, pair, {last_item(grammar, reduced), shifting_item(self, conflict)}};
    ClassKey key = {CONFLICT_SHIFT_REDUCE, .is_merged = is_merged,
                    .is_between_operators =
                        are_operators(grammar, member.items[0], member.items[1])};
    if (key.is_between_operators) {
        key.parts[0] = grammar->productions.items[reduced].left;
    } else {
        key.parts[0] = reduced;
        key.parts[1] = dot_of(grammar, member.items[1]) > 0 ? member.items[1] : EARLEY_NONE;
    }
    add_member(self, key, member);
}

static void add_reduce_reduce(Classifier *self, const LrConflict *conflict, uint32_t index) {
    bool is_merged;
    ActionConflict pair =
        pair_action(self, conflict, conflict->reductions[index], index, &is_merged);
    EarleyProduction one = pair.actions[0];
    EarleyProduction other = pair.actions[1];
    ConflictMember member = {
        conflict, pair, {last_item(self->grammar, one), last_item(self->grammar, other)}};
    add_member(self,
               (ClassKey){CONFLICT_REDUCE_REDUCE, .is_merged = is_merged, .parts = {one, other}},
               member);
}

// ---- LL(1) --------------------------------------------------------------------------------------

static uint32_t *find_left_corner_components(const LrGrammar *grammar) {
    Edges edges = {0};
    for (EarleySymbol left = 0; left < grammar->symbol_count; left++) {
        GRAPH_EACH (number, &grammar->productions_of, left) {
            const EarleySymbol *next =
                &grammar->next.items[grammar->productions.items[*number].first];
            for (bool is_corner = true; is_corner && *next != EARLEY_NONE; next++) {
                VECTOR_PUSH(&edges, (Edge){left, *next});
                is_corner = grammar->is_nullable[*next];
            }
        }
    }
    Graph corners = graph_from_edges(grammar->symbol_count, &edges);
    uint32_t *components = graph_components(&corners);
    graph_free(&corners);
    return components;
}

// A loop whose item can be empty starts with itself too, but its author has written no recursion.
static bool is_left_recursive(const Classifier *self, LrItem item) {
    const LrGrammar *grammar = self->grammar;
    EarleySymbol left = lr_item_production(grammar, item)->left;
    bool is_helper = plain_kind(self->explainer->tables->compiled, left) == PLAIN_HELPER;
    for (const EarleySymbol *next = &grammar->next.items[item]; *next != EARLEY_NONE; next++) {
        if (self->components[*next] == self->components[left] && !(is_helper && *next == left)) {
            return true;
        }
        if (!grammar->is_nullable[*next]) {
            break;
        }
    }
    return false;
}

static bool can_start_with(const Classifier *self, LrItem item, EarleySymbol terminal) {
    const LrAutomaton *automaton = &self->explainer->tables->automaton;
    const CounterexampleFinder *finder = self->explainer->finder;
    for (const EarleySymbol *next = &self->grammar->next.items[item];
         finder && *next != EARLEY_NONE; next++) {
        if (bits_has(lr_set_at(automaton, finder->first_sets, *next),
                     automaton->terminal_bits[terminal])) {
            return true;
        }
        if (!self->grammar->is_nullable[*next]) {
            return false;
        }
    }
    return !finder && !self->grammar->is_nullable[lr_item_production(self->grammar, item)->left];
}

// The tables have a conflict for each place that uses the rule, and only the first is kept.
static void add_choice(Classifier *self, const LrConflict *conflict,
                       const EarleyProduction *markers) {
    size_t known = self->choices.entries.count;
    uint32_t choice[] = {markers[0], markers[1], conflict->terminal};
    bool is_new = interner_add(&self->choices, choice, sizeof choice) == known;
    explainer_spend(self->explainer, STEPS_FOR_A_MEMBER, is_new ? BYTES_FOR_A_KEY : 0);
    if (!is_new) {
        return;
    }
    LrItem items[2] = {self->grammar->productions.items[markers[0] - 1].first + 1,
                       self->grammar->productions.items[markers[1] - 1].first + 1};
    size_t first = !is_left_recursive(self, items[0]) && is_left_recursive(self, items[1]);
    ConflictMember member = {
        conflict,
        {conflict->state, conflict->terminal, {markers[first], markers[!first]}},
        {items[first], items[!first]}};
    EarleySymbol left = lr_item_production(self->grammar, items[0])->left;
    assert(left == lr_item_production(self->grammar, items[1])->left);
    ClassKey key = {CONFLICT_FIRST_FOLLOW, .parts = {markers[0], markers[1]}};
    if (is_left_recursive(self, items[first])) {
        key = (ClassKey){CONFLICT_LEFT_RECURSION, .parts = {self->components[left]}};
    } else if (can_start_with(self, items[0], conflict->terminal) &&
               can_start_with(self, items[1], conflict->terminal)) {
        key.kind = CONFLICT_FIRST_FIRST;
    }
    add_member(self, key, member);
}

// Pairs an alternative with each of the earlier ones, or with the first few of very many.
static void add_choices(Classifier *self, const LrConflict *conflict, uint32_t index) {
    for (uint32_t earlier = 0; earlier < MIN(index, MOST_RIVALS); earlier++) {
        EarleyProduction markers[2] = {conflict->reductions[earlier], conflict->reductions[index]};
        add_choice(self, conflict, markers);
    }
}

void explainer_add_classes(Explainer *self) {
    Classifier classifier = {self, .grammar = &self->tables->grammar};
    if (explainer_is_ll(self)) {
        classifier.components = find_left_corner_components(classifier.grammar);
    }
    VECTOR_EACH (conflict, &self->tables->conflicts) {
        if (budget_is_spent(&self->budget) || !explainer_examines(self, conflict)) {
            continue;
        }
        if (conflict->shift_reduce_count > 0) {
            add_shift_reduce(&classifier, conflict);
        }
        for (uint32_t index = 1; index < conflict->open_count; index++) {
            (explainer_is_ll(self) ? add_choices : add_reduce_reduce)(&classifier, conflict, index);
        }
    }
    interner_free(&classifier.keys);
    interner_free(&classifier.choices);
    free(classifier.components);
}
