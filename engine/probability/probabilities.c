// Answers questions from the weighed sets of a text.
#include "engine/forest/forest.h"
#include "engine/probability/empty_mass.h"
#include "engine/probability/weighing.h"

struct EarleyProbabilities {
    Weighing weighing;
    Mass sentence;
    WeighedSet full; // With all its items: the last that was asked about.
    uint32_t full_index;
};

// The mass of a node of the forest.
static Mass node_mass(const Weighing *self, EarleyNode node) {
    if (node.kind == EARLEY_NODE_ABSENT || node.kind == EARLEY_NODE_TOKEN) {
        return (Mass){0, 0};
    }
    Label label = node_label(self->grammar, node);
    if (node.start < node.end) {
        return weighed_set_find(weighing_set_at(self, node.end), self->grammar, label, node.start);
    }
    return node.kind == EARLEY_NODE_SYMBOL ? self->empties[node.label]
                                           : empty_prefix_mass(self->empties, self->grammar, label);
}

static Mass weigh_sentence(Weighing *self) {
    const EarleyParser *parser = self->trace.parser;
    Mass mass = NO_MASS;
    TracedTokens ends = {0};
    if (parser->status == EARLEY_ACCEPTED) {
        trace_tokens_into(&self->trace, parser->recognizer->length + 1, &ends);
    }
    VECTOR_EACH (end, &ends) {
        mass = mass_add(mass, node_mass(self, (EarleyNode){EARLEY_NODE_SYMBOL, parser->start, 0, 0,
                                                           end->from}));
    }
    VECTOR_FREE(&ends);
    return mass;
}

EarleyProbabilities *earley_probabilities_new(EarleyParser *parser) {
    EarleyProbabilities *self = allocate(1, sizeof *self);
    Weighing *weighing = &self->weighing;
    weighing_init(weighing, parser);
    uint32_t offset = 0;
    while (weighing->sets.count < parser->set_count &&
           trace_may_go_on(&weighing->trace, offset, weighing->size)) {
        WeighedSet set = weighing_build(weighing, weighing->sets.count, false);
        VECTOR_PUSH(&weighing->sets, set);
        weighing->size += sizeof set + VECTOR_SIZE(&set.entries);
        offset = set.offset;
    }
    self->sentence = weigh_sentence(weighing);
    self->full_index = EARLEY_NONE;
    return self;
}

void earley_probabilities_free(EarleyProbabilities *self) {
    if (self) {
        weighing_free(&self->weighing);
        VECTOR_FREE(&self->full.entries);
        free(self);
    }
}

EarleyStatus earley_probabilities_status(const EarleyProbabilities *self) {
    return self->weighing.trace.budget.status;
}

static bool has_set(const EarleyProbabilities *self, uint32_t index) {
    return index < self->weighing.sets.count && !budget_is_spent(&self->weighing.trace.budget);
}

double earley_probabilities_sentence(const EarleyProbabilities *self) {
    return self->sentence.sum;
}

double earley_probabilities_best(const EarleyProbabilities *self) {
    return self->sentence.best;
}

double earley_probabilities_prefix(const EarleyProbabilities *self, uint32_t set) {
    return has_set(self, set) ? self->weighing.sets.items[set].prefix : IMPOSSIBLE;
}

EarleyItemOdds earley_probabilities_item(EarleyProbabilities *self, uint32_t set,
                                         const EarleyItem *item) {
    Weighing *weighing = &self->weighing;
    const EarleyGrammar *grammar = weighing->grammar;
    if (has_set(self, set) && self->full_index != set) {
        VECTOR_FREE(&self->full.entries);
        self->full = weighing_build(weighing, set, true);
        self->full_index = set;
    }
    if (!has_set(self, set)) {
        return (EarleyItemOdds){IMPOSSIBLE, IMPOSSIBLE};
    }
    const Production *production = &grammar->productions.items[item->production];
    Dotted dotted = production->first + item->dot;
    bool is_predicted = item->origin == set;
    const WeighedSet *origin = is_predicted ? &self->full : &weighing->sets.items[item->origin];
    double inner = is_predicted
                       ? empty_prefix_mass(weighing->empties, grammar, dotted).sum
                       : weighed_set_find(&self->full, grammar, dotted, origin->offset).sum;
    return (EarleyItemOdds){
        log_multiply(inner, weighed_set_predicts(origin, grammar, production->left)), inner};
}

// A prefix holds its production's weight, so only a derivation without one needs it added.
static double score(const void *context, EarleyDerivation derivation) {
    const Weighing *self = context;
    double first = derivation.prefix.kind == EARLEY_NODE_ABSENT
                       ? self->grammar->productions.items[derivation.production].log_weight
                       : node_mass(self, derivation.prefix).best;
    return log_multiply(first, node_mass(self, derivation.last).best);
}

// With a finite sum no cycle has the weight 1, so taking the best derivation everywhere still ends.
void earley_forest_rank(EarleyForest *self, const EarleyProbabilities *probabilities) {
    if (isfinite(probabilities->sentence.sum) && has_set(probabilities, 0)) {
        self->score = score;
        self->score_context = &probabilities->weighing;
    }
}
