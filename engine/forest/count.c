// Counts parses and finds the ambiguous nodes, without enumeration.
//
// Only a node that spans a doubtful set can have several parses. All others count 1 and are never
// opened, and leap.h passes over the nodes that only lead to one. One sweep from the last set to
// the first finds the doubtful nodes of some parse, and one back counts them. Derivations can be
// cubic in number, so the second sweep works out again those that the first had no room to keep.
#include "engine/forest/forest.h"

#include "engine/forest/leap.h"
#include "engine/forest/quantity.h"
#include "engine/grammar/emptiness.h"

typedef enum Progress {
    UNCOUNTED,
    COUNTING,
    COUNTED,
} Progress;

typedef struct Tally {
    Label label;
    uint32_t start, end;
    Progress progress;
    union {
        struct {
            uint32_t first_kept, kept_count; // While it is uncounted. It may have none.
        };
        Quantity count;
    };
} Tally;

// The tallies of a derivation's two parts.
typedef struct Factors {
    uint32_t prefix, last;
} Factors;

typedef struct Frame {
    uint32_t tally;
    size_t first, next; // In `factors`, where its own run to the end.
} Frame;

typedef struct Counter {
    EarleyForest *forest;
    VECTOR(Tally) tallies;
    Table places;
    Table no_leaps; // The doubtful spans to which no leap was found.
    Heap unopened;  // Pairs of end and tally.
    Numbers opened; // By falling end.
    VECTOR(Frame) frames;
    VECTOR(Factors) factors, kept;
    bool is_infinite;
} Counter;

enum {
    CERTAIN, // The tally of every node that is not in doubt.
    KEPT_BYTES = 32 << 20,
};

static EarleyNode tally_node(const EarleyGrammar *grammar, const Tally *tally) {
    if (tally->label >= grammar->next.count) {
        return (EarleyNode){EARLEY_NODE_SYMBOL, tally->label - grammar->next.count, 0, tally->start,
                            tally->end};
    }
    return (EarleyNode){EARLEY_NODE_PREFIX, grammar->owner.items[tally->label],
                        dotted_dot(grammar, tally->label), tally->start, tally->end};
}

static bool is_in_doubt(const EarleyForest *forest, EarleyNode node) {
    const EarleyGrammar *grammar = forest->grammar;
    if (node.start < node.end) {
        const Numbers *doubts = &forest->trace.parser->history.doubts;
        size_t first = numbers_count_below(doubts, node.start + 1);
        return first < doubts->count && doubts->items[first] <= node.end;
    }
    EmptyWays ways =
        node.kind == EARLEY_NODE_SYMBOL
            ? grammar->emptiness[node.label].ways
            : emptiness_of_prefix(grammar->emptiness, grammar, node_label(grammar, node));
    return ways == EMPTY_AMBIGUOUSLY;
}

// Three numbers make one key; nodes that share one take the keys that follow it.
static inline uint64_t key_of(Label label, EarleyNode node) {
    return table_pair(node.start, node.end) + label * UINT64_C(0xD6E8FEB86659FD93);
}

// The node's tally. With `may_add`, a node in doubt that has none gets one, to be opened.
static inline uint32_t tally_of(Counter *self, EarleyNode node, bool may_add) {
    if (node.kind == EARLEY_NODE_ABSENT || node.kind == EARLEY_NODE_TOKEN) {
        return CERTAIN;
    }
    Label label = node_label(self->forest->grammar, node);
    uint64_t key = key_of(label, node);
    for (uint32_t place = 0; (place = table_get(&self->places, key)) != TABLE_MISSING; key++) {
        const Tally *tally = &self->tallies.items[place];
        if (tally->label == label && tally->start == node.start && tally->end == node.end) {
            return place;
        }
    }
    if (!may_add || !is_in_doubt(self->forest, node)) {
        return CERTAIN;
    }
    uint32_t place = *table_place(&self->places, key) = self->tallies.count;
    VECTOR_PUSH(&self->tallies, (Tally){.label = label, .start = node.start, .end = node.end});
    heap_push(&self->unopened, table_pair(node.end, place));
    return place;
}

static size_t derivations_of(Counter *self, uint32_t tally, const EarleyDerivation **derivations) {
    EarleyForest *forest = self->forest;
    forest->borrowed = VECTOR_SIZE(&self->tallies) + table_size(&self->places) +
                       VECTOR_SIZE(&self->opened) + VECTOR_SIZE(&self->factors) +
                       VECTOR_SIZE(&self->kept) + VECTOR_SIZE(&forest->ambiguities);
    size_t count = earley_forest_derivations(
        forest, tally_node(forest->grammar, &self->tallies.items[tally]), derivations);
    // The prefixes end in earlier sets, so their tallies have left the cache.
    for (size_t index = 0; count > 1 && index < count; index++) {
        EarleyNode prefix = (*derivations)[index].prefix;
        table_prefetch(&self->places, key_of(node_label(forest->grammar, prefix), prefix));
    }
    return count;
}

// Keeps a node with the same count as the only factor, if one is found.
static bool leap(Counter *self, uint32_t tally) {
    const EarleyParser *parser = self->forest->trace.parser;
    const Numbers *doubts = &parser->history.doubts;
    Tally node = self->tallies.items[tally];
    if (node.end - node.start <= parser->spacing) {
        return false;
    }
    DoubtfulSpan span = {doubts->items[numbers_count_below(doubts, node.start + 1)],
                         doubts->items[numbers_count_below(doubts, node.end + 1) - 1]};
    uint64_t key = table_pair(span.first, span.last);
    if (span.last == node.end || table_get(&self->no_leaps, key) != TABLE_MISSING) {
        return false;
    }
    EarleyNode item = leap_to_doubts(self->forest, span, node.end);
    if (item.kind == EARLEY_NODE_ABSENT) {
        table_add(&self->no_leaps, key);
        return false;
    }
    VECTOR_PUSH(&self->kept, (Factors){tally_of(self, item, true), CERTAIN});
    return true;
}

static void open_tally(Counter *self, uint32_t tally) {
    EarleyForest *forest = self->forest;
    size_t room = MIN(KEPT_BYTES, forest->trace.budget.limits.memory / 8);
    bool keeps = self->kept.count * sizeof(Factors) < room;
    const EarleyDerivation *derivations = NULL;
    size_t count = derivations_of(self, tally, &derivations);
    for (size_t index = 0; index < count; index++) {
        Factors factors = {tally_of(self, derivations[index].prefix, true),
                           tally_of(self, derivations[index].last, true)};
        if (keeps) {
            VECTOR_PUSH(&self->kept, factors);
        }
    }
    if (count > 1) {
        VECTOR_PUSH(&forest->ambiguities, tally_node(forest->grammar, &self->tallies.items[tally]));
    }
}

static void open_all(Counter *self) {
    while (self->unopened.count > 0) {
        uint32_t tally = (uint32_t)heap_pop(&self->unopened);
        VECTOR_PUSH(&self->opened, tally);
        uint32_t first = self->kept.count;
        if (!leap(self, tally)) {
            open_tally(self, tally);
        }
        self->tallies.items[tally].first_kept = first;
        self->tallies.items[tally].kept_count = self->kept.count - first;
    }
}

// Starts on a tally, unless it is counted. One that is met while it is being counted lies on a
// cycle, and since every node here is part of a parse, that makes the parses infinite.
static bool enter(Counter *self, uint32_t tally) {
    Progress *progress = &self->tallies.items[tally].progress;
    self->is_infinite |= *progress == COUNTING;
    if (*progress != UNCOUNTED) {
        return false;
    }
    *progress = COUNTING;
    VECTOR_PUSH(&self->frames, (Frame){tally, self->factors.count, self->factors.count});
    Tally entry = self->tallies.items[tally];
    self->tallies.items[tally].count = (Quantity){0};
    if (entry.kept_count > 0) {
        VECTOR_APPEND(&self->factors, self->kept.items + entry.first_kept, entry.kept_count);
        return true;
    }
    const EarleyDerivation *derivations = NULL;
    size_t count = derivations_of(self, tally, &derivations);
    for (size_t index = 0; index < count; index++) {
        VECTOR_PUSH(&self->factors, (Factors){tally_of(self, derivations[index].prefix, false),
                                              tally_of(self, derivations[index].last, false)});
    }
    return true;
}

static void count_tally(Counter *self, uint32_t root) {
    enter(self, root);
    while (self->frames.count > 0 && !self->is_infinite) {
        Frame *frame = &VECTOR_LAST(&self->frames);
        Tally *tallies = self->tallies.items;
        if (frame->next == self->factors.count) {
            tallies[frame->tally].progress = COUNTED;
            self->factors.count = VECTOR_POP(&self->frames).first;
            continue;
        }
        Factors factors = self->factors.items[frame->next];
        if (!enter(self, factors.prefix) && !enter(self, factors.last)) {
            Quantity product =
                quantity_multiply(tallies[factors.prefix].count, tallies[factors.last].count);
            tallies[frame->tally].count = quantity_add(tallies[frame->tally].count, product);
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

static EarleyCount count_forest(EarleyForest *forest) {
    Counter self = {.forest = forest};
    VECTOR_PUSH(&self.tallies, (Tally){.progress = COUNTED, .count = QUANTITY_ONE});
    size_t root_count = earley_forest_root_count(forest);
    for (size_t index = 0; index < root_count; index++) {
        tally_of(&self, forest->roots.items[index], true);
    }
    open_all(&self);
    VECTOR_SORT(&forest->ambiguities, compare_nodes);

    Quantity total = {.exact = root_count};
    if (forest->ambiguities.count > 0) {
        while (self.opened.count > 0 && !self.is_infinite) {
            count_tally(&self, VECTOR_POP(&self.opened));
        }
        total = (Quantity){0};
        VECTOR_EACH (root, &forest->roots) {
            total = quantity_add(total, self.tallies.items[tally_of(&self, *root, false)].count);
        }
    }
    VECTOR_FREE(&self.tallies);
    table_free(&self.places);
    table_free(&self.no_leaps);
    VECTOR_FREE(&self.unopened);
    VECTOR_FREE(&self.opened);
    VECTOR_FREE(&self.frames);
    VECTOR_FREE(&self.factors);
    VECTOR_FREE(&self.kept);
    forest->borrowed = 0;
    return self.is_infinite ? (EarleyCount){.kind = EARLEY_COUNT_INFINITE} : quantity_count(total);
}

EarleyCount earley_forest_count(EarleyForest *self) {
    if (!self->is_counted) {
        self->is_counted = true;
        bool has_doubts =
            self->trace.parser->history.doubts.count > 0 || self->trace.parser->is_accepted_twice;
        self->count = has_doubts ? count_forest(self) : quantity_count(QUANTITY_ONE);
    }
    return budget_is_spent(&self->trace.budget) ? (EarleyCount){0} : self->count;
}

size_t earley_forest_ambiguities(EarleyForest *self, const EarleyNode **nodes) {
    earley_forest_count(self);
    *nodes = self->ambiguities.items;
    return budget_is_spent(&self->trace.budget) ? 0 : self->ambiguities.count;
}
