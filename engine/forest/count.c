// Counts the parses and finds the ambiguous nodes, without enumerating trees. A node's count is the
// sum, over its derivations, of the product of the counts of their two parts.
//
// Only a node that spans a possibly ambiguous set can have several parses. Every other node counts
// 1 and is never opened, and leap.h passes over nodes that only lead to an ambiguous one. A first
// sweep, from the last set to the first, finds the remaining nodes that belong to some parse. A
// second sweep counts them in the other direction. There can be cubically many derivations, so the
// second sweep works out again those that the first had no room to keep.
//
// A long text is not counted in one go. Every parse goes through the one item of a bottleneck (see
// replay.h), so the number of parses is that item's count times the count of the rest, in which the
// item stands as 1. Take `a+b+c; d; e+f+g;`, where the sets after `c` and `g` are possibly
// ambiguous. Each has only the item `Statement → Sum • ;`, which has two parses. That settles both
// sets, so the list of statements is never opened, and the count is 2 × 2 × 1.
#include "engine/forest/forest.h"

#include "engine/forest/big_count.h"
#include "engine/forest/leap.h"
#include "engine/forest/positions.h"
#include "engine/grammar/nullability.h"

#include <assert.h>

typedef enum CountProgress {
    UNCOUNTED,
    COUNTING,
    COUNTED,
} CountProgress;

typedef struct NodeCount {
    NodeLabel label;
    uint32_t start, end;
    CountProgress progress;
    union {
        struct {
            uint32_t first_kept, kept_count; // While it is uncounted. It may have none.
        };
        BigCount count;
    };
} NodeCount;

// The places in `node_counts` of a derivation's two parts.
typedef struct Factors {
    uint32_t prefix, last;
} Factors;

typedef struct CountFrame {
    uint32_t node_count;
    size_t first, next; // In `factors`, where its own run to the end.
} CountFrame;

typedef struct Counter {
    EarleyForest *forest;
    Numbers ambiguous_sets; // Those that lie in no part that has been counted.
    VECTOR(NodeCount) node_counts;
    Table places;
    Table no_leaps; // The possibly ambiguous spans to which no leap was found.
    Heap unopened;  // Pairs of a node's end and its place in `node_counts`.
    Numbers opened; // By falling end.
    VECTOR(CountFrame) frames;
    VECTOR(Factors) factors, kept;
    bool is_infinite;
} Counter;

enum {
    COUNT_OF_ONE, // The entry shared by all nodes that cannot be ambiguous.
    KEPT_BYTES = 32 << 20,
};

static EarleyNode counted_node(const EarleyGrammar *grammar, const NodeCount *node_count) {
    if (node_count->label >= grammar->next.count) {
        return (EarleyNode){EARLEY_NODE_SYMBOL, node_count->label - grammar->next.count, 0,
                            node_count->start, node_count->end};
    }
    return (EarleyNode){EARLEY_NODE_PREFIX, grammar->owner.items[node_count->label],
                        dotted_dot(grammar, node_count->label), node_count->start, node_count->end};
}

static bool uses(const EarleyForest *forest, EarleyOptimization optimization) {
    return optimizations_have(forest->replay.parser->optimizations, optimization);
}

static bool may_be_ambiguous(const Counter *self, EarleyNode node) {
    EarleyForest *forest = self->forest;
    if (!uses(forest, EARLEY_OPTIMIZE_SKIP_UNAMBIGUOUS)) {
        return true;
    }
    const EarleyGrammar *grammar = forest->grammar;
    if (node.start < node.end) {
        const Numbers *ambiguous_sets = &self->ambiguous_sets;
        size_t first =
            numbers_count_below(ambiguous_sets, replay_offset(&forest->replay, node.start + 1));
        return first < ambiguous_sets->count &&
               ambiguous_sets->items[first] <= replay_offset(&forest->replay, node.end);
    }
    EmptyWays ways =
        node.kind == EARLEY_NODE_SYMBOL
            ? grammar->nullability[node.label].ways
            : nullability_of_prefix(grammar->nullability, grammar, node_label(grammar, node));
    return ways == NULLABLE_AMBIGUOUSLY;
}

// Hashes a node's three numbers to a key. If that key is taken, the node uses the next free one.
static inline uint64_t key_of(NodeLabel label, EarleyNode node) {
    return table_pair(node.start, node.end) + label * UINT64_C(0xD6E8FEB86659FD93);
}

// Returns the node's place in `node_counts`. With `may_add`, a possibly ambiguous node that has no
// entry gets one, and is queued to be opened.
static inline uint32_t find_node_count(Counter *self, EarleyNode node, bool may_add) {
    if (node.kind == EARLEY_NODE_ABSENT || node.kind == EARLEY_NODE_TOKEN) {
        return COUNT_OF_ONE;
    }
    NodeLabel label = node_label(self->forest->grammar, node);
    uint64_t key = key_of(label, node);
    for (uint32_t place = 0; (place = table_get(&self->places, key)) != TABLE_MISSING; key++) {
        const NodeCount *node_count = &self->node_counts.items[place];
        if (node_count->label == label && node_count->start == node.start &&
            node_count->end == node.end) {
            return place;
        }
    }
    if (!may_add || !may_be_ambiguous(self, node)) {
        return COUNT_OF_ONE;
    }
    uint32_t place = *table_place(&self->places, key) = self->node_counts.count;
    VECTOR_PUSH(&self->node_counts,
                (NodeCount){.label = label, .start = node.start, .end = node.end});
    heap_push(&self->unopened, table_pair(node.end, place));
    return place;
}

static size_t derivations_of(Counter *self, uint32_t node_count,
                             const EarleyDerivation **derivations) {
    EarleyForest *forest = self->forest;
    forest->borrowed = VECTOR_SIZE(&self->node_counts) + table_size(&self->places) +
                       VECTOR_SIZE(&self->opened) + VECTOR_SIZE(&self->factors) +
                       VECTOR_SIZE(&self->kept) + VECTOR_SIZE(&self->ambiguous_sets) +
                       VECTOR_SIZE(&forest->ambiguities);
    size_t count = forest_derivations(
        forest, counted_node(forest->grammar, &self->node_counts.items[node_count]), derivations);
    // The prefixes end in earlier sets, so their entries have probably left the processor's cache.
    for (size_t index = 0; count > 1 && index < count; index++) {
        EarleyNode prefix = (*derivations)[index].prefix;
        table_prefetch(&self->places, key_of(node_label(forest->grammar, prefix), prefix));
    }
    return count;
}

// Tries to leap to a shorter node with the same count, and keeps that as this node's only factor.
static bool leap(Counter *self, uint32_t node_count) {
    const EarleyParser *parser = self->forest->replay.parser;
    const Numbers *ambiguous_sets = &self->ambiguous_sets;
    NodeCount node = self->node_counts.items[node_count];
    // A leap compares offsets, which do not tell the sets of an indenter's tokens apart.
    if (node.end - node.start <= parser->spacing || self->forest->replay.is_by_index ||
        !uses(self->forest, EARLEY_OPTIMIZE_LEAP) ||
        !uses(self->forest, EARLEY_OPTIMIZE_SKIP_UNAMBIGUOUS)) {
        return false;
    }
    assert(numbers_count_below(ambiguous_sets, node.start + 1) <
           numbers_count_below(ambiguous_sets, node.end + 1));
    AmbiguousSpan span = {
        ambiguous_sets->items[numbers_count_below(ambiguous_sets, node.start + 1)],
        ambiguous_sets->items[numbers_count_below(ambiguous_sets, node.end + 1) - 1]};
    uint64_t key = table_pair(span.first, span.last);
    if (span.last == node.end || table_get(&self->no_leaps, key) != TABLE_MISSING) {
        return false;
    }
    EarleyNode item = leap_to_ambiguity(self->forest, span, node.end);
    if (item.kind == EARLEY_NODE_ABSENT) {
        table_add(&self->no_leaps, key);
        return false;
    }
    VECTOR_PUSH(&self->kept, (Factors){find_node_count(self, item, true), COUNT_OF_ONE});
    return true;
}

static void open_node(Counter *self, uint32_t node_count) {
    EarleyForest *forest = self->forest;
    size_t room = MIN(KEPT_BYTES, forest->replay.budget.limits.memory / 8);
    bool keeps = self->kept.count * sizeof(Factors) < room;
    const EarleyDerivation *derivations = NULL;
    size_t count = derivations_of(self, node_count, &derivations);
    for (size_t index = 0; index < count; index++) {
        Factors factors = {find_node_count(self, derivations[index].prefix, true),
                           find_node_count(self, derivations[index].last, true)};
        if (keeps) {
            VECTOR_PUSH(&self->kept, factors);
        }
    }
    if (count > 1) {
        VECTOR_PUSH(&forest->ambiguities,
                    counted_node(forest->grammar, &self->node_counts.items[node_count]));
    }
}

static void open_all(Counter *self) {
    while (self->unopened.count > 0) {
        uint32_t node_count = (uint32_t)heap_pop(&self->unopened);
        VECTOR_PUSH(&self->opened, node_count);
        uint32_t first = self->kept.count;
        if (!leap(self, node_count)) {
            open_node(self, node_count);
        }
        self->node_counts.items[node_count].first_kept = first;
        self->node_counts.items[node_count].kept_count = self->kept.count - first;
    }
}

// Starts to count a node, unless that has been done. A node that is met while it is being counted
// lies on a cycle. Every node here is part of some parse, so there are then infinitely many.
static bool enter(Counter *self, uint32_t node_count) {
    CountProgress *progress = &self->node_counts.items[node_count].progress;
    self->is_infinite |= *progress == COUNTING;
    if (*progress != UNCOUNTED) {
        return false;
    }
    *progress = COUNTING;
    VECTOR_PUSH(&self->frames, (CountFrame){node_count, self->factors.count, self->factors.count});
    NodeCount entry = self->node_counts.items[node_count];
    self->node_counts.items[node_count].count = (BigCount){0};
    if (entry.kept_count > 0) {
        VECTOR_APPEND(&self->factors, self->kept.items + entry.first_kept, entry.kept_count);
        return true;
    }
    const EarleyDerivation *derivations = NULL;
    size_t count = derivations_of(self, node_count, &derivations);
    for (size_t index = 0; index < count; index++) {
        VECTOR_PUSH(&self->factors,
                    (Factors){find_node_count(self, derivations[index].prefix, false),
                              find_node_count(self, derivations[index].last, false)});
    }
    return true;
}

static void count_node(Counter *self, uint32_t root) {
    enter(self, root);
    while (self->frames.count > 0 && !self->is_infinite) {
        CountFrame *frame = &VECTOR_LAST(&self->frames);
        NodeCount *node_counts = self->node_counts.items;
        if (frame->next == self->factors.count) {
            node_counts[frame->node_count].progress = COUNTED;
            self->factors.count = VECTOR_POP(&self->frames).first;
            continue;
        }
        Factors factors = self->factors.items[frame->next];
        if (!enter(self, factors.prefix) && !enter(self, factors.last)) {
            BigCount product = big_count_multiply(node_counts[factors.prefix].count,
                                                  node_counts[factors.last].count);
            node_counts[frame->node_count].count =
                big_count_add(node_counts[frame->node_count].count, product);
            frame->next++;
        }
    }
}

static int compare_nodes(const void *left, const void *right) {
    const EarleyNode *a = left;
    const EarleyNode *b = right;
    const uint32_t keys[][2] = {{a->end, b->end},
                                {b->start, a->start},
                                {a->kind, b->kind},
                                {a->label, b->label},
                                {a->dot, b->dot}};
    for (size_t index = 0; index < COUNT_OF(keys); index++) {
        if (keys[index][0] != keys[index][1]) {
            return keys[index][0] < keys[index][1] ? -1 : 1;
        }
    }
    return 0;
}

// Returns the sum of the counts of some nodes, each of which is part of some parse.
static BigCount count_part(Counter *self, const EarleyNode *nodes, size_t node_count) {
    self->node_counts.count = self->opened.count = self->kept.count = 0;
    table_clear(&self->places);
    VECTOR_PUSH(&self->node_counts, (NodeCount){.progress = COUNTED, .count = BIG_COUNT_ONE});
    for (size_t index = 0; index < node_count; index++) {
        find_node_count(self, nodes[index], true);
    }
    size_t earlier_ambiguities = self->forest->ambiguities.count;
    open_all(self);
    if (self->forest->ambiguities.count == earlier_ambiguities) {
        return (BigCount){.exact = node_count};
    }
    while (self->opened.count > 0 && !self->is_infinite) {
        count_node(self, VECTOR_POP(&self->opened));
    }
    BigCount sum = {0};
    for (size_t index = 0; index < node_count && !self->is_infinite; index++) {
        sum = big_count_add(
            sum, self->node_counts.items[find_node_count(self, nodes[index], false)].count);
    }
    return sum;
}

// Counts the items of the bottlenecks from `position` up to `until` that span some of the
// `ambiguous_sets`, and takes those sets off the list. Returns the product of the counts.
static BigCount count_bottlenecks(Counter *self, uint32_t position, uint32_t until) {
    const EarleyGrammar *grammar = self->forest->grammar;
    Numbers *sets = &self->ambiguous_sets;
    BigCount product = BIG_COUNT_ONE;
    while (sets->count > 0) {
        const ReplayedSet *set =
            replay_find_bottleneck(&self->forest->replay, position, until, VECTOR_LAST(sets));
        if (!set) {
            break;
        }
        Dotted dotted = set->items[0].dotted - 1;
        EarleyNode item = {EARLEY_NODE_PREFIX, grammar->owner.items[dotted],
                           dotted_dot(grammar, dotted), set->items[0].origin, set->position};
        product = big_count_multiply(product, count_part(self, &item, 1));
        sets->count = numbers_count_below(sets, item.start + 1);
        position = item.end;
    }
    return product;
}

// An empty node at the edge of a part may have been found in the next part too.
static void order_ambiguities(EarleyForest *forest) {
    VECTOR_SORT(&forest->ambiguities, compare_nodes);
    EarleyNode *nodes = forest->ambiguities.items;
    size_t count = 0;
    VECTOR_EACH (node, &forest->ambiguities) {
        if (count == 0 || compare_nodes(&nodes[count - 1], node) != 0) {
            nodes[count++] = *node;
        }
    }
    forest->ambiguities.count = count;
    VECTOR_EACH (node, &forest->ambiguities) {
        *node = node_with_offsets(forest, *node);
    }
}

static EarleyCount count_forest(EarleyForest *forest) {
    Counter self = {.forest = forest};
    const Numbers *sets = &forest->replay.parser->history.ambiguous_sets;
    // The list holds offsets, which do not tell the sets of an indenter's tokens apart.
    bool uses_bottlenecks = uses(forest, EARLEY_OPTIMIZE_BOTTLENECKS) &&
                            uses(forest, EARLEY_OPTIMIZE_SKIP_UNAMBIGUOUS) &&
                            !forest->replay.is_by_index;
    // The end of the text is left to the roots, since lex's <<EOF>> can put a second set there.
    uint32_t length = forest->replay.parser->recognizer->length;
    BigCount total = BIG_COUNT_ONE;
    for (size_t index = 0; index < sets->count; index++) {
        uint32_t offset = sets->items[index];
        VECTOR_PUSH(&self.ambiguous_sets, offset);
        if (uses_bottlenecks && replay_may_go_on(&forest->replay, offset, forest->borrowed)) {
            uint32_t next = index + 1 < sets->count ? sets->items[index + 1] : length;
            total = big_count_multiply(total, count_bottlenecks(&self, offset, next));
        }
    }
    size_t root_count = earley_forest_root_count(forest);
    total = big_count_multiply(total, count_part(&self, forest->roots.items, root_count));
    order_ambiguities(forest);

    VECTOR_FREE(&self.ambiguous_sets);
    VECTOR_FREE(&self.node_counts);
    table_free(&self.places);
    table_free(&self.no_leaps);
    VECTOR_FREE(&self.unopened);
    VECTOR_FREE(&self.opened);
    VECTOR_FREE(&self.frames);
    VECTOR_FREE(&self.factors);
    VECTOR_FREE(&self.kept);
    forest->borrowed = 0;
    return self.is_infinite ? (EarleyCount){.kind = EARLEY_COUNT_INFINITE} : big_count_count(total);
}

EarleyCount earley_forest_count(EarleyForest *self) {
    if (!self->is_counted) {
        self->is_counted = true;
        bool needs_counting = self->replay.parser->history.ambiguous_sets.count > 0 ||
                              self->replay.parser->is_accepted_twice ||
                              !uses(self, EARLEY_OPTIMIZE_SKIP_UNAMBIGUOUS);
        self->count = needs_counting ? count_forest(self) : big_count_count(BIG_COUNT_ONE);
    }
    return budget_is_spent(&self->replay.budget) ? (EarleyCount){0} : self->count;
}

size_t earley_forest_ambiguities(EarleyForest *self, const EarleyNode **nodes) {
    earley_forest_count(self);
    *nodes = self->ambiguities.items;
    return budget_is_spent(&self->replay.budget) ? 0 : self->ambiguities.count;
}
