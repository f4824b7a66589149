#include "engine/recognizer/transition_cache.h"

#include <assert.h>

enum {
    MOST_READS = 12, // A step that reads more sets seldom comes twice, so it is not learnt.
    MOST_NODES = 1 << 18,

    MOST_CREDIT = 4096,
    COST_OF_MISS = 2,
    STEPS_OF_PAUSE = 2048,
    CREDIT_AFTER_PAUSE = 256,
    LONGEST_RUN = 1 << 14,
};

// The fast path waits mostly for memory, so a node of a decision tree is just one number, which the
// hash table that leads to it can hold. Its low bits are its tag. The others are the place of a
// leaf or a choice, or for a branch a serial number.
typedef uint32_t TransitionNode;

enum {
    // The tag of a branch is the depth of the set that it asks about.
    TAG_CHOICE = MOST_SHAPE_DEPTH + 1,
    TAG_LEAF,
    TAG_NONE = UINT8_MAX, // That of TABLE_MISSING.
    TAG_BITS = 8,
};

static inline TransitionNode node_new(uint32_t tag, uint32_t place) {
    return place << TAG_BITS | tag;
}

static inline uint32_t node_tag(TransitionNode node) {
    return node & TAG_NONE;
}

static inline uint32_t node_place(TransitionNode node) {
    return node >> TAG_BITS;
}

static size_t node_count(const TransitionCache *self) {
    return self->roots.count + self->branches.count;
}

void transition_cache_init(TransitionCache *self) {
    *self = (TransitionCache){.credit = MOST_CREDIT};
    shapes_init(&self->shapes);
    // With slots from the start, the fast path need not test whether a table is empty.
    table_grow(&self->roots);
    table_grow(&self->branches);
}

void transition_cache_free(TransitionCache *self) {
    shapes_free(&self->shapes);
    table_free(&self->roots);
    table_free(&self->branches);
    VECTOR_FREE(&self->leaves);
    interner_free(&self->leaf_numbers);
    VECTOR_FREE(&self->choices);
    VECTOR_FREE(&self->chosen);
    VECTOR_FREE(&self->reads);
}

size_t transition_cache_size(const TransitionCache *self) {
    return interner_size(&self->shapes.interner) + VECTOR_SIZE(&self->leaves) +
           interner_size(&self->leaf_numbers) + VECTOR_SIZE(&self->choices) +
           table_size(&self->roots) + table_size(&self->branches) + VECTOR_SIZE(&self->chosen);
}

static inline uint64_t root_key(Shape kernel, Token look) {
    return table_pair(kernel, 2 * look.terminals + (look.end == UNSETTLED));
}

// Adds the end of the token at `index` to `ends`, and returns the answer that a choice gets for it:
// its terminals, where its end fell, and whether it is the last. A step without tokens gives the
// one answer 0. Returns EARLEY_NONE if there are too many ends.
static inline uint32_t answer_for_token(PendingEnds *ends, const Token *tokens, size_t count,
                                        size_t index) {
    if (count == 0) {
        return 0;
    }
    assert(tokens[index].terminals != NO_TERMINALS);
    uint32_t place = pending_ends_add(ends, tokens[index].end);
    return place == EARLEY_NONE
               ? EARLEY_NONE
               : 2 * (tokens[index].terminals * PENDING_END_PLACES + place) + (index + 1 == count);
}

// ---- Following

static inline TransitionNode node_under(const Table *table, uint64_t key) {
    const TableSlot *slot = table_probe(table, key);
    return slot->generation == table->generation ? slot->value : TABLE_MISSING;
}

// Walks down the branches for a kernel and a look, to a leaf, a choice or TABLE_MISSING.
static inline TransitionNode find(const TransitionCache *self, Shape kernel, Token look,
                                  const StoredSet *top) {
    TransitionNode node = node_under(&self->roots, root_key(kernel, look));
    while (node_tag(node) <= MOST_SHAPE_DEPTH) {
        node = node_under(&self->branches, table_pair(node, (top - node_tag(node))->shape));
    }
    return node;
}

// Returns NULL unless the node is a leaf. While a trail is recorded, a leaf without a sketch does
// not count, so that its step is learnt again.
static inline const TransitionLeaf *usable_leaf(const TransitionCache *self, const FastPathRun *run,
                                                TransitionNode node) {
    if (node_tag(node) != TAG_LEAF) {
        return NULL;
    }
    const TransitionLeaf *leaf = &self->leaves.items[node_place(node)];
    return run->recorder && leaf->sketch == NO_SKETCH ? NULL : leaf;
}

// Where a choice has led. The leaf is NULL for a new step.
typedef struct ChosenStep {
    const TransitionLeaf *leaf;
    uint32_t offset; // Of the next set.
    Modes modes;
} ChosenStep;

// Has the scanner choose the tokens at `offset`, and walks from the choice down to their leaf. This
// is kept out of line so that the usual step saves few registers.
__attribute__((noinline)) static ChosenStep follow_choice(TransitionCache *self,
                                                          const FastPathRun *run,
                                                          TransitionNode node, Token look,
                                                          uint32_t offset, Modes modes) {
    TerminalSet expected = self->choices.items[node_place(node)];
    Tokens *tokens = &self->chosen;
    tokens->count = 0;
    if (look.end == UNSETTLED) {
        scanner_choose_among(run->scanner, offset, expected, tokens);
    } else if (expected != NO_TERMINALS) {
        VECTOR_PUSH(tokens, look);
    }
    PendingEnds ends = self->ends;
    for (size_t index = 0; index < MAX(tokens->count, 1) && node != TABLE_MISSING; index++) {
        uint32_t answer = answer_for_token(&ends, tokens->items, tokens->count, index);
        node = node_under(&self->branches, table_pair(node, answer));
    }
    const TransitionLeaf *leaf = usable_leaf(self, run, node);
    if (!leaf) {
        return (ChosenStep){0};
    }
    if (run->recorder) {
        trail_recorder_add_tokens(run->recorder, leaf->sketch, offset, tokens->items,
                                  tokens->count);
    }
    self->ends = ends;
    return (ChosenStep){leaf, pending_ends_take(&self->ends),
                        tokens->count > 0 ? VECTOR_LAST(tokens).modes : modes};
}

// The fast path, where a parse spends most of its time. It works on shapes alone, and tells whether
// it stopped at a step that it does not know.
static bool run_fast_path(TransitionCache *self, const FastPathRun *run, Token *next) {
    State *state = run->state;
    const ScannerUsage *usage = scanner_usage(run->scanner);
    VECTOR_RESERVE(&state->sets, LONGEST_RUN + 1);
    StoredSet *top = &VECTOR_LAST(&state->sets);
    Shape kernel = self->kernel;
    uint32_t offset = state->offset;
    Modes modes = state->modes;
    uint32_t index = state->index;
    uint32_t last_index = index + LONGEST_RUN;
    uint64_t work = 0;
    bool has_missed = false;
    while (offset < run->until && index != last_index) {
        Token ahead = scanner_look(run->scanner, offset, modes);
        TransitionNode node = find(self, kernel, ahead, top);
        const TransitionLeaf *leaf = usable_leaf(self, run, node);
        if (!leaf) {
            ChosenStep chosen = node_tag(node) == TAG_CHOICE
                                    ? follow_choice(self, run, node, ahead, offset, modes)
                                    : (ChosenStep){0};
            if (!chosen.leaf) {
                // The scanner can choose only once after a look.
                *next = node_tag(node) == TAG_CHOICE ? scanner_look(run->scanner, offset, modes)
                                                     : ahead;
                has_missed = true;
                break;
            }
            leaf = chosen.leaf;
            ahead = (Token){.end = chosen.offset, .modes = chosen.modes};
            // Choosing may read far into the text, so the run ends when a poll is due.
            if (run->budget->work + usage->work >= run->budget->next_poll || usage->pattern_limit) {
                last_index = index + 1;
            }
        } else if (run->recorder) {
            trail_recorder_add(run->recorder, leaf->sketch, offset, ahead);
        }
        if (leaf->may_be_ambiguous && run->ambiguous_sets) {
            VECTOR_PUSH(run->ambiguous_sets, offset);
        }
        // The new set is always written, and then kept or not, which saves a branch.
        assert(leaf->dropped <= top - state->sets.items);
        top -= leaf->dropped;
        top[1].end = 0;
        top[1].offset = offset;
        top[1].index = index++;
        top[1].shape = leaf->set;
        top += leaf->stores_set;
        kernel = leaf->kernel;
        work += leaf->work;
        offset = ahead.end;
        modes = ahead.modes;
    }
    state->sets.count = top - state->sets.items + 1;
    state->offset = offset;
    state->modes = modes;
    state->index = index;
    run->budget->work += work;
    self->kernel = kernel;
    return has_missed;
}

bool transition_cache_follow(TransitionCache *self, FastPathRun run, Token *next) {
    State *state = run.state;
    uint32_t index = state->index;
    self->kernel = shapes_of_kernel(&self->shapes, state, &self->ends);
    bool has_missed = run_fast_path(self, &run, next);
    if (state->index != index) {
        shapes_expand(&self->shapes, state, self->kernel, &self->ends);
    }
    self->credit =
        MIN(self->credit + (state->index - index), MOST_CREDIT) - (has_missed ? COST_OF_MISS : 0);
    self->is_learning = has_missed && self->kernel != NO_SHAPE && node_count(self) < MOST_NODES;
    self->top = state->sets.count - 1;
    self->work = run.budget->work;
    self->reads.count = 0;
    return has_missed;
}

bool transition_cache_stays_paused(TransitionCache *self) {
    if (++self->paused_steps < STEPS_OF_PAUSE) {
        return true;
    }
    self->paused_steps = 0;
    self->credit = CREDIT_AFTER_PAUSE;
    return false;
}

// ---- Learning

// A set needs no branch if the step has read it before, or if its shape is part of the kernel's.
void transition_cache_note_read(TransitionCache *self, State *state, uint32_t place) {
    assert(self->is_learning && place <= self->top);
    SetRead read = {self->top - place, shapes_of_set(&self->shapes, state, place)};
    bool is_known = read.depth == 0 && shapes_kernel_includes_top(&self->shapes, self->kernel);
    VECTOR_EACH (earlier, &self->reads) {
        is_known |= earlier->depth == read.depth;
    }
    if (!is_known) {
        VECTOR_PUSH(&self->reads, read);
    }
    self->is_learning =
        read.shape != NO_SHAPE && read.depth <= MOST_SHAPE_DEPTH && self->reads.count <= MOST_READS;
}

// Puts a new branch or choice in `place` unless that has one, and returns the one there.
static TransitionNode add_question(uint32_t *place, TransitionNode node) {
    *place = *place == TABLE_MISSING ? node : *place;
    // Steps that have read the same so far must ask the same next.
    assert(node_tag(*place) == node_tag(node));
    return *place;
}

static void add_leaf(TransitionCache *self, uint32_t *place, TransitionLeaf leaf) {
    // A step that is learnt again, for its sketch, must do the same as before.
    assert(*place == TABLE_MISSING ||
           (node_tag(*place) == TAG_LEAF &&
            self->leaves.items[node_place(*place)].kernel == leaf.kernel));
    uint32_t number = interner_add(&self->leaf_numbers, &leaf, sizeof leaf);
    if (number == self->leaves.count) {
        VECTOR_PUSH(&self->leaves, leaf);
    }
    *place = node_new(TAG_LEAF, number);
}

// Adds the choices for a step's tokens. Returns the place for its leaf, or NULL if the tokens and
// the pending scans have too many ends.
static uint32_t *add_choices(TransitionCache *self, uint32_t *place, const BuiltStep *step) {
    for (size_t index = 0; index < MAX(step->token_count, 1); index++) {
        TransitionNode node = add_question(place, node_new(TAG_CHOICE, self->choices.count));
        if (node_place(node) == self->choices.count) {
            VECTOR_PUSH(&self->choices, step->expected);
        }
        uint32_t answer = answer_for_token(&self->ends, step->tokens, step->token_count, index);
        if (answer == EARLEY_NONE) {
            return NULL;
        }
        place = table_place(&self->branches, table_pair(node, answer));
    }
    return place;
}

void transition_cache_learn(TransitionCache *self, State *state, const BuiltStep *step,
                            uint64_t work) {
    uint32_t top = state->sets.count - 1;
    bool stores_set = state_has_fresh_set(state);
    uint32_t dropped = self->top + stores_set - top;
    PendingEnds ends;
    TransitionLeaf leaf = {
        .may_be_ambiguous = step->may_be_ambiguous,
        .stores_set = stores_set,
        .dropped = dropped,
        .work = work - self->work,
        .set = stores_set ? shapes_of_set(&self->shapes, state, top) : NO_SHAPE,
        .kernel = shapes_of_kernel(&self->shapes, state, &ends),
        .sketch = step->sketch,
    };
    if (dropped > MOST_SHAPE_DEPTH || leaf.kernel == NO_SHAPE ||
        (stores_set && leaf.set == NO_SHAPE)) {
        return;
    }
    uint32_t *place = table_place(&self->roots, root_key(self->kernel, step->look));
    VECTOR_EACH (read, &self->reads) {
        TransitionNode node = add_question(place, node_new(read->depth, node_count(self)));
        place = table_place(&self->branches, table_pair(node, read->shape));
    }
    if (step->look.end == UNSETTLED || self->ends.count > 0) {
        place = add_choices(self, place, step);
    }
    if (place) {
        add_leaf(self, place, leaf);
    }
}
