#include "grammar-syntax/analysis/tools/weighted_reading.h"

#include "grammar-syntax/analysis/samples/forest_path.h"
#include "grammar-syntax/analysis/tools/priorities.h"

#include <assert.h>

// A node on the path from the root, with the candidate that is being tried.
typedef struct PathNode {
    EarleyNode node;
    uint32_t first, tried; // Its candidates are the last of the list, from `first` on.
    uint32_t kept_end;     // The candidates from here on are those that Lark loses.
    uint32_t rule;         // The place in the path of the user's rule that it is a part of.
    uint32_t step_count, loss_count; // How many there were before the candidate was tried.
    uint32_t visited;                // How many children of the candidate have been visited.
} PathNode;

typedef struct ReadingWalk {
    EarleyForest *forest;
    Weigher weigher;
    bool has_priorities;
    Budget budget;
    VECTOR(PathNode) path;
    Candidates candidates;
    ParseSteps *steps; // In reverse, since the walk goes from right to left.
    Losses *losses;
} ReadingWalk;

// Only nodes of the same text can lead back to each other, and those are the last of the path.
static bool is_on_path(ReadingWalk *self, EarleyNode node) {
    for (size_t index = self->path.count; index-- > 0; self->budget.work++) {
        EarleyNode other = self->path.items[index].node;
        if (other.start != node.start || other.end != node.end) {
            break;
        }
        if (node_equals(other, node)) {
            return true;
        }
    }
    return false;
}

// Puts the candidates of the last node in Lark's order, and after them those that Lark loses.
static void rank_candidates(ReadingWalk *self, PathNode *open) {
    Candidates *candidates = &self->candidates;
    size_t count = candidates->count;
    drop_lost_candidates(open->node, candidates, open->first);
    open->kept_end = candidates->count;
    if (self->has_priorities && open->kept_end > open->first + 1) {
        weigher_visit(&self->weigher, self->forest, open->node, &self->budget);
        for (size_t index = open->first; index < open->kept_end; index++) {
            RankedDerivation *candidate = &candidates->items[index];
            candidate->weight =
                weigher_weight(&self->weigher, open->node, candidate->derivation, candidate->place);
        }
    }
    sort_candidates(candidates, open->first);
    const EarleyDerivation *all = NULL;
    count = count > open->kept_end ? earley_forest_derivations(self->forest, open->node, &all) : 0;
    for (uint32_t place = 0; place < count; place++) {
        if (all[place].last.kind != EARLEY_NODE_TOKEN) {
            VECTOR_PUSH(candidates, (RankedDerivation){all[place], place, 0});
        }
    }
    self->budget.work += candidates->count - open->first;
}

static void open_node(ReadingWalk *self, EarleyNode node) {
    bool is_rule = node.kind == EARLEY_NODE_SYMBOL &&
                   plain_kind(self->weigher.compiled, node.label) == PLAIN_RULE;
    uint32_t first = self->candidates.count;
    PathNode open = {node,
                     first,
                     first,
                     .rule = is_rule || self->path.count == 0 ? self->path.count
                                                              : VECTOR_LAST(&self->path).rule,
                     .step_count = self->steps->count,
                     .loss_count = self->losses->count};
    list_candidates(self->forest, node, &self->candidates);
    open.kept_end = self->candidates.count;
    if (open.kept_end > first + 1) {
        rank_candidates(self, &open);
    }
    VECTOR_PUSH(&self->path, open);
}

static LossReason reason_of_loss(const ReadingWalk *self, const PathNode *open, size_t index) {
    const RankedDerivation *taken = &self->candidates.items[open->tried];
    const RankedDerivation *lost = &self->candidates.items[index];
    if (index >= open->kept_end) {
        return LOSS_BY_ENDING;
    }
    if (index < open->tried || (lost->weight == WEIGHT_OF_CYCLE && lost->weight < taken->weight)) {
        return LOSS_BY_CYCLE;
    }
    if (is_empty_derivation(lost->derivation)) {
        return LOSS_BY_EMPTINESS;
    }
    if (lost->weight != taken->weight) {
        return LOSS_BY_PRIORITY;
    }
    return lost->derivation.production == taken->derivation.production ? LOSS_BY_CHANCE
                                                                       : LOSS_BY_ORDER;
}

// What loses inside a prefix or a helper is in the alternative that the enclosing rule has taken.
static void record_losses(ReadingWalk *self, const PathNode *open) {
    const Compiled *compiled = self->weigher.compiled;
    const PathNode *rule = &self->path.items[open->rule];
    size_t known = self->losses->count;
    for (size_t index = open->first; index < self->candidates.count; index++) {
        if (index == open->tried) {
            continue;
        }
        const RankedDerivation *owned = &self->candidates.items[open == rule ? index : rule->tried];
        Loss loss = {compiled_symbol(compiled, rule->node.label),
                     compiled->productions.items[owned->derivation.production].owner.alternative,
                     rule->node.start, rule->node.end, reason_of_loss(self, open, index)};
        Loss *last = self->losses->count > known ? &VECTOR_LAST(self->losses) : NULL;
        if (last && last->alternative == loss.alternative) {
            last->reason = MAX(last->reason, loss.reason);
        } else {
            VECTOR_PUSH(self->losses, loss);
        }
    }
}

// Undoes what the last node's candidate has added, and turns to the next candidate.
static void give_up_candidate(ReadingWalk *self) {
    PathNode *open = &VECTOR_LAST(&self->path);
    self->steps->count = open->step_count;
    self->losses->count = open->loss_count;
    open->tried++;
    open->visited = 0;
}

static void take_step(ReadingWalk *self) {
    PathNode *open = &VECTOR_LAST(&self->path);
    if (open->tried == open->kept_end || open->visited == 2) {
        bool has_failed = open->tried == open->kept_end;
        if (!has_failed) {
            record_losses(self, open);
        }
        self->candidates.count = open->first;
        self->path.count--;
        if (has_failed && self->path.count > 0) {
            give_up_candidate(self);
        }
        return;
    }
    EarleyDerivation derivation = self->candidates.items[open->tried].derivation;
    if (open->visited == 0 && open->node.kind == EARLEY_NODE_SYMBOL) {
        VECTOR_PUSH(self->steps, (ParseStep){.production = derivation.production});
    }
    EarleyNode child = open->visited++ == 0 ? derivation.last : derivation.prefix;
    if (child.kind == EARLEY_NODE_TOKEN) {
        VECTOR_PUSH(self->steps, (ParseStep){EARLEY_NONE, child.start, child.end});
    } else if (child.kind != EARLEY_NODE_ABSENT) {
        is_on_path(self, child) ? give_up_candidate(self) : open_node(self, child);
    }
}

// Where the end of the text can be a token or be ignored, Lark keeps the match that began first.
// That is the token, unless it lies inside the ignored text.
static EarleyNode choose_root(EarleyForest *forest) {
    EarleyNode root = earley_forest_root(forest, 0);
    for (size_t index = 1; index < earley_forest_root_count(forest); index++) {
        EarleyNode other = earley_forest_root(forest, index);
        root = other.end > root.end ? other : root;
    }
    return root;
}

static void reverse_steps(ParseSteps *steps) {
    for (size_t low = 0, high = steps->count; low + 1 < high; low++, high--) {
        ParseStep step = steps->items[low];
        steps->items[low] = steps->items[high - 1];
        steps->items[high - 1] = step;
    }
}

EarleyStatus weighted_reading_find(const Compiled *expansion, EarleyForest *forest,
                                   const EarleyLimits *limits, ParseSteps *steps, Losses *losses) {
    assert(steps->count == 0);
    if (earley_forest_root_count(forest) == 0) {
        return earley_forest_status(forest);
    }
    EarleyNode root = choose_root(forest);
    ReadingWalk walk = {forest,
                        {expansion, .is_expansion = true},
                        has_priorities(expansion),
                        budget_new(limits, root.end),
                        .steps = steps,
                        .losses = losses};
    if (walk.has_priorities && earley_forest_count(forest).kind == EARLEY_COUNT_INFINITE) {
        walk.weigher.may_have_cycles = true;
        weigher_visit(&walk.weigher, forest, root, &walk.budget);
    }
    open_node(&walk, root);
    while (walk.path.count > 0 && !budget_is_spent(&walk.budget)) {
        take_step(&walk);
        walk.budget.work++;
        if (budget_is_due(&walk.budget)) {
            budget_stop(&walk.budget, earley_forest_status(forest));
            // Each step may become a node of the tree.
            size_t memory = VECTOR_SIZE(steps) + steps->count * sizeof(ParseNode) +
                            VECTOR_SIZE(losses) + VECTOR_SIZE(&walk.path) +
                            VECTOR_SIZE(&walk.candidates) + weigher_size(&walk.weigher);
            budget_poll(&walk.budget, root.end, memory);
        }
    }
    budget_stop(&walk.budget, earley_forest_status(forest));
    assert(steps->count > 0 || budget_is_spent(&walk.budget));
    reverse_steps(steps);
    weigher_free(&walk.weigher);
    VECTOR_FREE(&walk.path);
    VECTOR_FREE(&walk.candidates);
    return walk.budget.status;
}
