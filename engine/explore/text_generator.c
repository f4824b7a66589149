#include "engine/explore/text_generator.h"

#include "engine/explore/characters.h"
#include "engine/scanner/token_tree.h"

#include <assert.h>

enum {
    MOST_NODES_WRITTEN = 20000, // For one text, since a recursive pattern may never end.
    RANDOM_LENGTH = 16,         // Past this many bytes, a random text ends as soon as it can.
    MOST_EXTRA_REPEATS = 4,
    MOST_PROBES = 2000,            // For one rule.
    MOST_PROBING_STEPS = 20000000, // For one rule.
    MOST_PROBED_REPEATS = 300,
};

// A node of the pattern that the generated text must pass through. A zeroed target asks for
// nothing.
typedef struct PatternTarget {
    uint32_t node;
    uint32_t value; // The character for a set, the count for a repeat, or an automaton's edge.
    bool *on_path;  // For each node, whether it is the target or above it. A visit clears this.
} PatternTarget;

void text_generator_init(TextGenerator *self, const Lexicon *lexicon) {
    *self = (TextGenerator){.lexicon = lexicon,
                            .patterns = allocate(lexicon->rules.count, sizeof(Pattern)),
                            .scratch = pcre2_match_data_create(1, NULL)};
}

void text_generator_free(TextGenerator *self) {
    for (size_t rule = 0; rule < self->lexicon->rules.count; rule++) {
        pattern_free(&self->patterns[rule]);
    }
    free(self->patterns);
    VECTOR_EACH (members, &self->members) {
        VECTOR_FREE(members);
    }
    VECTOR_FREE(&self->members);
    table_free(&self->searched_sets);
    VECTOR_FREE(&self->pending);
    VECTOR_FREE(&self->captures);
    char_sets_free(&self->sets);
    pcre2_match_data_free(self->scratch);
}

static const Pattern *pattern_of(TextGenerator *self, uint32_t rule) {
    Pattern *pattern = &self->patterns[rule];
    if (pattern->nodes.count == 0) {
        const LexiconRule *read = lexicon_rule(self->lexicon, rule);
        token_tree_read(&read->tree, &read->given.matcher, &self->sets, pattern);
    }
    return pattern;
}

static const Numbers *members_of(TextGenerator *self, uint32_t set) {
    while (self->members.count <= set) {
        VECTOR_PUSH(&self->members, (Numbers){0});
    }
    Numbers *members = &self->members.items[set];
    if (members->count == 0 && table_add(&self->searched_sets, set)) {
        characters_add_members(&self->sets.sets.items[set], self->scratch, members);
    }
    return members;
}

static void write_member(TextGenerator *self, uint32_t set, Random *random, Text *text) {
    const Numbers *members = members_of(self, set);
    if (members->count > 0) {
        // Half of the time the bound is random too, which favours the first, most readable members.
        uint32_t bound = random ? 1 + random_below(random, members->count) : 0;
        bound = random && random_below(random, 2) ? members->count : bound;
        text_add_code_point(text, members->items[random ? random_below(random, bound) : 0]);
    }
}

// Chooses the alternative that leads to the target, or else a random one, or else the shortest.
static uint32_t choose_child(const Pattern *pattern, const PatternNode *node, const bool *on_path,
                             Random *random) {
    const uint32_t *children = pattern->children.items + node->first_child;
    uint32_t best = children[0];
    for (const uint32_t *child = children; child < children + node->child_count; child++) {
        if (on_path && on_path[*child]) {
            return *child;
        }
        if (pattern->nodes.items[*child].width.least < pattern->nodes.items[best].width.least) {
            best = *child;
        }
    }
    return random ? children[random_below(random, node->child_count)] : best;
}

static void push_times(TextGenerator *self, const Pattern *pattern, const PatternNode *repeat,
                       uint32_t times) {
    for (times = MIN(times, repeat->most); times > 0; times--) {
        VECTOR_PUSH(&self->pending, pattern->children.items[repeat->first_child]);
    }
}

// Writes a shortest text that ends with the edge, and returns the state after it.
static uint32_t write_way_to(TextGenerator *self, const Pattern *pattern, uint32_t last,
                             Text *text) {
    Numbers sets = {0};
    for (uint32_t edge = last; edge != EARLEY_NONE;
         edge = pattern->states.items[pattern->edges.items[edge].from].way_in) {
        VECTOR_PUSH(&sets, pattern->edges.items[edge].set);
    }
    while (sets.count > 0) {
        write_member(self, VECTOR_POP(&sets), NULL, text);
    }
    VECTOR_FREE(&sets);
    return pattern->edges.items[last].to;
}

// Returns the edge that leads nearer to a match by the most readable character.
static const PatternEdge *shortest_edge(TextGenerator *self, const Pattern *pattern,
                                        const PatternState *state) {
    const PatternEdge *best = NULL;
    uint32_t best_rank = 0;
    for (uint32_t index = 0; index < state->edge_count; index++) {
        const PatternEdge *edge = &pattern->edges.items[state->first_edge + index];
        const Numbers *members = members_of(self, edge->set);
        uint32_t rank = members->count > 0 && members->items[0] < ASCII_COUNT
                            ? characters_rank((EarleyText){&(char){(char)members->items[0]}, 1})
                            : EARLEY_NONE;
        if (pattern->states.items[edge->to].distance < state->distance &&
            (!best || rank < best_rank)) {
            best = edge;
            best_rank = rank;
        }
    }
    assert(best);
    return best;
}

// Takes a few random steps from a state of an automaton, and then a shortest way to a match.
static void write_from_state(TextGenerator *self, const Pattern *pattern, uint32_t number,
                             Random *random, Text *text) {
    const PatternState *state = &pattern->states.items[number];
    uint32_t steps = random ? random_below(random, 2 * MOST_EXTRA_REPEATS) : 0;
    while (state->distance != EARLEY_NONE && state->edge_count > 0 &&
           (steps > 0 || state->distance > 0)) {
        const PatternEdge *edge =
            steps > 0
                ? &pattern->edges.items[state->first_edge + random_below(random, state->edge_count)]
                : shortest_edge(self, pattern, state);
        steps -= steps > 0;
        write_member(self, edge->set, random, text);
        state = &pattern->states.items[edge->to];
    }
}

static void write_node(TextGenerator *self, const Pattern *pattern, uint32_t number,
                       PatternTarget target, Random *random, Text *text) {
    const PatternNode *node = &pattern->nodes.items[number];
    bool on_path = target.on_path && target.on_path[number];
    bool is_target = on_path && number == target.node;
    if (on_path) {
        target.on_path[number] = false;
    }
    if (node->kind == PATTERN_SET) {
        is_target ? text_add_code_point(text, target.value)
                  : write_member(self, node->value, random, text);
    } else if (node->kind == PATTERN_AUTOMATON) {
        uint32_t state = is_target ? write_way_to(self, pattern, target.value, text) : node->value;
        write_from_state(self, pattern, state, random, text);
    } else if (node->kind == PATTERN_SEQUENCE) {
        for (uint32_t index = node->child_count; index-- > 0;) {
            VECTOR_PUSH(&self->pending, pattern->children.items[node->first_child + index]);
        }
    } else if (node->kind == PATTERN_CHOICE && node->child_count > 0) {
        VECTOR_PUSH(&self->pending, choose_child(pattern, node, target.on_path, random));
    } else if (node->kind == PATTERN_REPEAT) {
        uint32_t extra = random && random_below(random, 3) > 0
                             ? 1 + random_below(random, MOST_EXTRA_REPEATS)
                             : 0;
        push_times(self, pattern, node,
                   is_target ? target.value : MAX(node->least + extra, on_path));
    } else if (node->kind == PATTERN_CALL) {
        VECTOR_PUSH(&self->pending, pattern->groups.items[node->value]);
    } else if (node->kind == PATTERN_UNKNOWN && node->value < self->captures.count) {
        Capture capture = self->captures.items[node->value];
        for (uint32_t at = capture.start; at < capture.end && text->length < MOST_NODES_WRITTEN;
             at++) {
            text_add_byte(text, text->bytes[at]);
        }
    }
}

// Closes the captures whose groups are complete, and opens those whose group is the next node.
static void track_groups(TextGenerator *self, const Pattern *pattern, const Text *text) {
    for (size_t group = 1; group < self->captures.count; group++) {
        Capture *capture = &self->captures.items[group];
        if (capture->is_open && self->pending.count <= capture->pending_count) {
            *capture = (Capture){capture->start, .end = text->length};
        }
        if (pattern->groups.items[group] == VECTOR_LAST(&self->pending)) {
            *capture = (Capture){text->length, text->length, self->pending.count - 1, true};
        }
    }
}

static void write_pattern(TextGenerator *self, const Pattern *pattern, PatternTarget target,
                          Random *random, Text *text) {
    size_t start = text->length;
    self->pending.count = self->captures.count = 0;
    while (pattern->needs == PATTERN_NEEDS_PCRE2 && self->captures.count < pattern->groups.count) {
        VECTOR_PUSH(&self->captures, (Capture){0});
    }
    VECTOR_PUSH(&self->pending, pattern->groups.items[0]);
    for (size_t count = 0; self->pending.count > 0 && count < MOST_NODES_WRITTEN &&
                           self->pending.count < MOST_NODES_WRITTEN;
         count++) {
        self->work += 1 + self->captures.count;
        track_groups(self, pattern, text);
        write_node(self, pattern, VECTOR_POP(&self->pending), target,
                   text->length - start < RANDOM_LENGTH ? random : NULL, text);
    }
}

// Writes a shortest text that passes through `target_node`, where it uses `value`.
static void write_through(TextGenerator *self, const Pattern *pattern, uint32_t target_node,
                          uint32_t value, Text *text) {
    assert(target_node < pattern->nodes.count);
    PatternTarget target = {target_node, value, allocate(pattern->nodes.count, sizeof(bool))};
    target.on_path[target_node] = true;
    self->work += pattern->nodes.count;
    for (uint32_t number = target_node + 1; number < pattern->nodes.count; number++) {
        const PatternNode *node = &pattern->nodes.items[number];
        for (uint32_t index = 0; index < node->child_count; index++) {
            target.on_path[number] |=
                target.on_path[pattern->children.items[node->first_child + index]];
        }
    }
    write_pattern(self, pattern, target, NULL, text);
    free(target.on_path);
}

void text_generator_write(TextGenerator *self, uint32_t rule, Random *random, Text *text) {
    const EarleyMatcher *matcher = &lexicon_rule(self->lexicon, rule)->given.matcher;
    if (matcher->kind == EARLEY_MATCH_LITERAL) {
        text_append(text, matcher->text, matcher->length);
        return;
    }
    const Pattern *pattern = pattern_of(self, rule);
    size_t start = text->length;
    write_pattern(self, pattern, (PatternTarget){0}, random, text);
    for (uint32_t number = 0; text->length == start && number < pattern->nodes.count; number++) {
        const PatternNode *node = &pattern->nodes.items[number];
        if (node->kind == PATTERN_SET && members_of(self, node->value)->count > 0) {
            write_through(self, pattern, number, members_of(self, node->value)->items[0], text);
        } else if (node->kind == PATTERN_AUTOMATON &&
                   pattern->states.items[node->value].edge_count > 0) {
            write_through(self, pattern, number, pattern->states.items[node->value].first_edge,
                          text);
        }
    }
}

static void add_values_to_try(TextGenerator *self, const Pattern *pattern, const PatternNode *node,
                              const Numbers *characters, Numbers *values) {
    if (node->kind == PATTERN_REPEAT) {
        uint32_t most = node->most <= MOST_PROBED_REPEATS ? node->most : node->least + 3;
        VECTOR_APPEND(values, ((uint32_t[]){node->least + 1, node->least + 2, most}), 3);
    } else if (node->kind == PATTERN_AUTOMATON) {
        for (uint32_t edge = pattern->states.items[node->value].first_edge;
             edge < pattern_edges_end(pattern, node) && values->count < MOST_PROBES; edge++) {
            VECTOR_PUSH(values, edge);
        }
    } else if (node->kind == PATTERN_SET) {
        self->work += characters->count;
        VECTOR_EACH (character, characters) {
            if (char_set_has(&self->sets.sets.items[node->value], *character, self->scratch)) {
                VECTOR_PUSH(values, *character);
            }
        }
    }
}

void text_generator_probe(TextGenerator *self, uint32_t rule, const Numbers *characters,
                          Interner *texts) {
    const Pattern *pattern = pattern_of(self, rule);
    Text text = {0};
    Numbers values = {0};
    size_t count = 0;
    uint64_t until = self->work + MOST_PROBING_STEPS;
    for (uint32_t number = 0;
         number < pattern->nodes.count && count < MOST_PROBES && self->work < until; number++) {
        values.count = 0;
        add_values_to_try(self, pattern, &pattern->nodes.items[number], characters, &values);
        for (size_t index = 0; index < values.count && self->work < until; index++) {
            text_truncate(&text, 0);
            write_through(self, pattern, number, values.items[index], &text);
            interner_add(texts, text_string(&text), text.length);
        }
        count += values.count;
    }
    VECTOR_FREE(&values);
    text_free(&text);
}
