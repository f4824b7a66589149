// The search for ambiguous inputs. Each conflict of the LALR automaton gets a pair search of its
// own, in rounds of growing effort, so that a search which never ends cannot hide the others. Where
// the automaton cannot tell, short sentences are also sampled and parsed.
//
// The order and size of all these steps are fixed, and the limit on work only cuts the sequence
// short. A search with more work therefore finds every witness that one with less finds.
#include "engine/explore/enumerator.h"
#include "engine/explore/pair_search.h"

enum {
    FIRST_EFFORT = 20000,
    EFFORT_GROWTH = 4,
    EFFORT_FOR_OTHER_CAUSES = 1000000,
    LENGTH_FOR_OTHER_CAUSES = 30,
    MOST_REFUTATIONS = 20, // For one conflict.
    SPELLINGS = 6,         // How many are tried for one sentence.
    LARGEST_KEPT_STACKS = 8 << 20,
    SAMPLING_PARTS = 12, // Beside the pair search, sampling gets one part in so many.
    FIRST_SAMPLING = 39000,
    SAMPLES_FOR_A_PRODUCTION = 12,
    FIRST_TABLE_EFFORT = 2000000,
    TABLE_EFFORT_GROWTH = 8,
    // A group's conflicts take turns with those of other groups, this many at a time.
    CONFLICTS_IN_A_TURN = 16,
};

// How far the search from one conflict has come.
typedef struct ConflictProgress {
    LetterConflict conflict;
    uint32_t number, turn;
    // The search has shown that the conflict has no witness shorter than this.
    uint32_t reached;
    uint32_t refuted; // The length of the first sentence that the parser refuted, or TOO_LONG.
    bool is_closed;   // It needs no further round.
} ConflictProgress;

// The conflicts between the same two actions, in whatever state. They mostly have the same causes,
// so they share what has been found.
typedef struct SearchedConflicts {
    uint32_t shortest; // The length of its shortest witness, or TOO_LONG.
    uint32_t conflict_count;
    Table merges; // See PairSearch.
} SearchedConflicts;

typedef struct AmbiguityFinder {
    EarleyExplorer *explorer;
    Alphabet alphabet;
    bool needs_sampling;
    uint64_t sampling_effort; // For the next time.
    uint32_t sampled_length;

    ActionTable table;
    ParseStacks stacks;
    VECTOR(ConflictProgress) conflicts;
    VECTOR(SearchedConflicts) groups;
    Table group_numbers;
} AmbiguityFinder;

static bool has_work_left(AmbiguityFinder *self) {
    return explorer_spend(self->explorer, 0, UINT64_MAX);
}

static SearchedConflicts *group_of(AmbiguityFinder *self, LetterConflict conflict) {
    uint32_t second = conflict.actions[0] == ACTION_SHIFT ? conflict.state : conflict.actions[1];
    uint32_t *number = table_place(&self->group_numbers, table_pair(conflict.actions[0], second));
    if (*number == TABLE_MISSING) {
        *number = self->groups.count;
        VECTOR_PUSH(&self->groups, (SearchedConflicts){.shortest = TOO_LONG});
    }
    return &self->groups.items[*number];
}

static void add_conflict(AmbiguityFinder *self, LetterConflict conflict) {
    if (conflict.letters != NO_LETTERS) {
        uint32_t stack = parse_stacks_push(&self->stacks, 0, conflict.state);
        VECTOR_PUSH(&self->conflicts,
                    (ConflictProgress){
                        conflict, self->conflicts.count,
                        group_of(self, conflict)->conflict_count++ / CONFLICTS_IN_A_TURN,
                        parse_stacks_summary(&self->stacks, stack).estimate, .refuted = TOO_LONG});
    }
}

// Lists the shift/reduce and reduce/reduce conflicts. A letter that a state can shift as two
// different terminals is a conflict too.
static bool find_conflicts(AmbiguityFinder *self, uint64_t until) {
    ActionTable *table = &self->table;
    for (uint32_t state = 0; state < table->states.count; state++) {
        ActionRow row = table->states.items[state];
        add_conflict(self, (LetterConflict){state, {ACTION_SHIFT, ACTION_SHIFT}, row.overlaps});
        LR_EACH (one, &table->automaton.reductions, state) {
            LetterSet follow = action_table_lookahead(table, one);
            add_conflict(self, (LetterConflict){state,
                                                {one->production, ACTION_SHIFT},
                                                action_table_intersect(table, follow, row.shifts)});
            LR_EACH (other, &table->automaton.reductions, state) {
                if (other > one) {
                    LetterSet both =
                        action_table_intersect(table, follow, action_table_lookahead(table, other));
                    add_conflict(
                        self, (LetterConflict){state, {one->production, other->production}, both});
                }
                size_t size = VECTOR_SIZE(&self->conflicts) + VECTOR_SIZE(&self->groups) +
                              table_size(&self->group_numbers) + parse_stacks_size(&self->stacks) +
                              action_table_size(table);
                if (!explorer_spend(self->explorer, other > one ? 20 : 1, until) ||
                    !explorer_has_room(self->explorer, size)) {
                    return false;
                }
            }
        }
    }
    return true;
}

static int compare_conflicts(const void *left, const void *right) {
    const ConflictProgress *a = left;
    const ConflictProgress *b = right;
    if (a->turn != b->turn) {
        return a->turn < b->turn ? -1 : 1;
    }
    uint64_t one = table_pair(a->reached, a->number);
    uint64_t other = table_pair(b->reached, b->number);
    return (one > other) - (one < other);
}

// The pair search knows neither exceptions (`a - b`) nor tokens that run together when they are
// written side by side. So its sentence is spelled in a few ways, and the Earley parser decides.
static bool confirm(EarleyExplorer *explorer, const PairSearch *search) {
    Random random = {search->current};
    for (size_t tries = 0; tries < SPELLINGS; tries++) {
        DerivationPlan plan = {.random = tries < 2 ? NULL : &random};
        pair_search_sentence(search, &plan);
        explorer_write(explorer, tries % 2 ? SPACING_WIDE : SPACING_READABLE, plan.random);
        if (explorer_is_ambiguous(explorer)) {
            explorer_add_witness(explorer);
            return true;
        }
    }
    return false;
}

// One conflict can have several causes, as when many rules end in optional blanks. So the search
// goes on for a while after its first witness.
static void search_conflict(AmbiguityFinder *self, ConflictProgress *entry, uint64_t effort) {
    SearchedConflicts *group = group_of(self, entry->conflict);
    if (parse_stacks_size(&self->stacks) > LARGEST_KEPT_STACKS) {
        parse_stacks_clear(&self->stacks);
    }
    uint64_t until = self->explorer->budget.work + effort;
    PairSearch search =
        pair_search_new(&self->table, &self->stacks, entry->conflict, &group->merges);
    size_t refutations = 0;
    while (refutations < MOST_REFUTATIONS &&
           pair_search_next(&search, group->shortest + LENGTH_FOR_OTHER_CAUSES, until)) {
        if (confirm(self->explorer, &search)) {
            pair_search_record_merge(&search);
            group->shortest = MIN(group->shortest, search.reached);
            until = MIN(until, self->explorer->budget.work + EFFORT_FOR_OTHER_CAUSES);
        } else {
            refutations++;
            entry->refuted = MIN(entry->refuted, search.reached);
        }
    }
    entry->reached = MAX(entry->reached, search.reached);
    entry->is_closed = self->explorer->budget.work < until ||
                       (entry->reached >= group->shortest && effort >= EFFORT_FOR_OTHER_CAUSES);
    pair_search_free(&search);
}

// Words that run together are hard to read, so they stay only if that makes the text ambiguous.
static void separate_words(EarleyExplorer *self) {
    if (self->text.length > self->sentence.count) {
        explorer_write(self, SPACING_READABLE, NULL);
        explorer_write(self, explorer_is_ambiguous(self) ? SPACING_READABLE : SPACING_TIGHT, NULL);
    }
}

// Parses sentences in order of length up to the first ambiguous one, and gives the length reached.
static uint32_t sample(EarleyExplorer *self, const Alphabet *alphabet, EarleyProduction production,
                       size_t most, uint64_t until) {
    Enumerator enumerator = enumerator_new(self, alphabet, production);
    for (size_t count = 0; count < most && enumerator_next(&enumerator, until); count++) {
        explorer_write(self, SPACING_TIGHT, NULL);
        if (explorer_is_ambiguous(self)) {
            separate_words(self);
            explorer_add_witness(self);
            break;
        }
    }
    enumerator_free(&enumerator);
    return enumerator.reached;
}

// Spends half of the steps on all sentences in order of length, and the rest on a few sentences for
// each production. Gives the length that the first half reached.
static uint32_t sample_everywhere(EarleyExplorer *self, const Alphabet *alphabet, uint64_t until) {
    uint32_t reached =
        sample(self, alphabet, EARLEY_NONE, SIZE_MAX, explorer_share(self, until, 2));
    for (EarleyProduction production = 0;
         production < self->grammar->user_production_count && explorer_spend(self, 0, until);
         production++) {
        sample(self, NULL, production, SAMPLES_FOR_A_PRODUCTION, explorer_share(self, until, 8));
    }
    return reached;
}

static void sample_for(AmbiguityFinder *self, uint64_t effort) {
    uint32_t reached =
        sample_everywhere(self->explorer, &self->alphabet, self->explorer->budget.work + effort);
    self->sampled_length = MAX(self->sampled_length, reached);
}

// Samples with growing effort, for as long as that effort is only a part of `work`.
static void sample_within(AmbiguityFinder *self, uint64_t work) {
    while (self->needs_sampling && self->sampling_effort <= work / SAMPLING_PARTS &&
           has_work_left(self)) {
        sample_for(self, self->sampling_effort);
        self->sampling_effort *= EFFORT_GROWTH;
    }
}

// Gives the length below which no witness was missed.
static uint32_t search_in_rounds(AmbiguityFinder *self) {
    size_t open_count = self->conflicts.count;
    for (uint64_t effort = FIRST_EFFORT; open_count > 0 && has_work_left(self);
         effort *= EFFORT_GROWTH) {
        VECTOR_SORT(&self->conflicts, compare_conflicts);
        open_count = 0;
        VECTOR_EACH (entry, &self->conflicts) {
            if (!entry->is_closed && has_work_left(self)) {
                search_conflict(self, entry, effort);
                self->needs_sampling |= entry->refuted < TOO_LONG;
                sample_within(self, 2 * self->explorer->budget.work);
            }
            open_count += !entry->is_closed;
        }
    }
    uint32_t reached = TOO_LONG;
    VECTOR_EACH (entry, &self->conflicts) {
        reached = MIN(reached, MIN(entry->reached, entry->refuted));
    }
    return reached;
}

static void free_conflicts(AmbiguityFinder *self) {
    action_table_free(&self->table);
    parse_stacks_free(&self->stacks);
    self->stacks = (ParseStacks){0};
    VECTOR_FREE(&self->conflicts);
    VECTOR_EACH (group, &self->groups) {
        table_free(&group->merges);
    }
    VECTOR_FREE(&self->groups);
    table_free(&self->group_numbers);
}

// The automaton of a large grammar may cost more than all the work there is. So it is tried with
// growing effort, and sentences are sampled after each failure. Gives the length below which the
// search from the conflicts missed no witness.
static uint32_t search_conflicts(AmbiguityFinder *self) {
    EarleyExplorer *explorer = self->explorer;
    bool has_room = true;
    for (uint64_t effort = FIRST_TABLE_EFFORT; has_work_left(self); effort *= TABLE_EFFORT_GROWTH) {
        if (has_room) {
            uint64_t until = explorer->budget.work + effort;
            bool is_ready = action_table_build(&self->table, explorer, &self->alphabet, until) &&
                            parse_stacks_init(&self->stacks, &self->table, until) &&
                            find_conflicts(self, until);
            has_room = explorer->budget.work >= until;
            uint32_t reached = is_ready ? search_in_rounds(self) : 0;
            free_conflicts(self);
            if (is_ready) {
                return reached;
            }
        }
        uint64_t before = explorer->budget.work;
        sample_for(self, effort / 2);
        // Sampling that leaves most of its steps unused would find nothing new with more.
        if (!has_room && explorer->budget.work - before < effort / 64) {
            break;
        }
    }
    return 0;
}

EarleySearch earley_explorer_ambiguities(EarleyExplorer *self) {
    if (!explorer_begin(self)) {
        return explorer_result(self, 0);
    }
    const Lexicon *lexicon = self->grammar->lexicon;
    // Two parses that cut the text into different tokens are no conflict of the automaton.
    AmbiguityFinder finder = {.explorer = self,
                              .needs_sampling = lexicon->lexing == EARLEY_LEXING_DYNAMIC &&
                                                !lexicon_is_by_character(lexicon),
                              .sampling_effort = FIRST_SAMPLING};
    alphabet_init(&finder.alphabet, self->vocabulary, NULL, &self->budget);
    uint32_t reached = self->lengths.shortest[self->start];
    if (reached < TOO_LONG) {
        uint32_t searched = search_conflicts(&finder);
        sample_within(&finder, MAX(self->budget.limits.work, FIRST_SAMPLING * SAMPLING_PARTS));
        reached = MAX(reached, MAX(searched, finder.sampled_length));
    }
    alphabet_free(&finder.alphabet);
    VECTOR_SORT(&self->witnesses, witness_compare);
    reached = self->witnesses.count > 0 ? MIN(reached, self->witnesses.items[0].token_count + 1)
                                        : reached;
    return explorer_result(self, reached);
}
