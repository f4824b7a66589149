#include "grammar-syntax/analysis/search/sentences.h"

#include "engine/explore/derivation.h"
#include "engine/support/graph.h"
#include "engine/support/heap.h"
#include "engine/support/random.h"

#include <assert.h>

enum {
    TRIES_FOR_A_NEW_SENTENCE = 30,
    MOST_REMEMBERED = 64 << 20, // Bytes of earlier sentences.
    TRIES_FOR_A_BRANCH = 8,     // Each try goes through another of its productions.
    STEPS_FOR_A_USE = 10,       // The work charged for each branch that a sentence uses.
    MANY_PRODUCTIONS = 1000,
};

typedef struct CoverSearch {
    const SentenceRequest *request;
    Coverage *coverage;
    EarleyExplorer *explorer;
    Graph productions_of;      // From a branch to its usable productions, the shortest first.
    bool *wanted;              // For each production, whether its branch is still unused.
    uint32_t *use_counts;      // For each branch, how many sentences use it.
    VECTOR(Numbers) sentences; // The branches that each uses.
    Table uses;                // Pairs of a sentence and a branch that it uses.
    Budget budget;
    // A parse of one sentence can visit every production, so parsing one for each would take
    // quadratic time. A large grammar does without where the derivations are sure to be parses.
    bool trusts_derivations;
    uint32_t *unwanted_counts; // For the DerivationPlan.
    Interner texts;            // Of the sentences, under the same numbers.
} CoverSearch;

static EarleyExplorer *explorer_for(const SentenceRequest *request) {
    const Compiled *compiled = request->grammar->compiled;
    return earley_explorer_new(compiled_engine(compiled), compiled_start(compiled, request->start),
                               &request->limits.engine);
}

// Generates a sentence that is not in `seen`, or settles for a repeat after some tries. Returns
// false if the explorer finds no sentence at all.
static bool find_new_sentence(EarleyExplorer *explorer, uint32_t size, Random *random,
                              Interner *seen, EarleyText *text) {
    if (interner_size(seen) > MOST_REMEMBERED) {
        interner_free(seen);
    }
    size_t count = seen->entries.count;
    uint64_t work = 0;
    for (size_t tries = 0; tries < TRIES_FOR_A_NEW_SENTENCE && seen->entries.count == count &&
                           work <= explorer->budget.limits.work;
         tries++) {
        if (!earley_explorer_random(explorer, random_next(random), size, text)) {
            return false;
        }
        interner_add(seen, text->bytes, text->length);
        work += explorer->budget.work;
    }
    return true;
}

Generated sentences_random(const SentenceRequest *request, uint64_t seed, uint64_t count,
                           SentenceTaker *take, void *context) {
    EarleyExplorer *explorer = explorer_for(request);
    Random random = {seed};
    Interner seen = {0};
    EarleyText text;
    Generated found = {.limit = EARLEY_ACCEPTED};
    for (bool goes_on = true; goes_on && found.count < count; found.count++) {
        if (!find_new_sentence(explorer, request->size, &random, &seen, &text)) {
            found.limit = explorer_limit(explorer);
            break;
        }
        goes_on = take(text, context);
    }
    interner_free(&seen);
    earley_explorer_free(explorer);
    return found;
}

// Fills in `productions_of` and `wanted`. The heap gives its greatest key first, so the keys are
// complemented to get the shortest production first.
static void index_productions(CoverSearch *self) {
    const Coverage *coverage = self->coverage;
    Heap order = {0};
    for (EarleyProduction number = 0; number < coverage->branch_of.count; number++) {
        uint32_t branch = coverage->branch_of.items[number];
        uint32_t length = earley_explorer_shortest(self->explorer, number);
        if (branch != EARLEY_NONE && length != EARLEY_NONE) {
            heap_push(&order, ~table_pair(length, number));
            self->wanted[number] = !coverage->branches.items[branch].is_used;
        }
    }
    Edges edges = {0};
    while (order.count > 0) {
        EarleyProduction number = ~(uint32_t)heap_pop(&order);
        VECTOR_PUSH(&edges, (Edge){coverage->branch_of.items[number], number});
    }
    self->productions_of = graph_from_edges(coverage->branches.count, &edges);
    VECTOR_FREE(&order);
}

static void use_branch(CoverSearch *self, uint32_t branch) {
    // A branch that samples already cover gets an extra use, so no sentence is kept for it.
    if (self->use_counts[branch]++ == 0) {
        self->use_counts[branch] += self->coverage->branches.items[branch].is_used;
        GRAPH_EACH (production, &self->productions_of, branch) {
            self->wanted[*production] = false;
        }
    }
}

// Two derivations may give one text, which then uses the branches of both.
static void add_sentence(CoverSearch *self, EarleyText text, const Numbers *branches) {
    uint32_t number = interner_add(&self->texts, text.bytes, text.length);
    if (number == self->sentences.count) {
        VECTOR_PUSH(&self->sentences, (Numbers){0});
    }
    Numbers *own = &self->sentences.items[number];
    self->budget.held -= VECTOR_SIZE(own);
    VECTOR_EACH (branch, branches) {
        if (table_add(&self->uses, table_pair(number, *branch))) {
            VECTOR_PUSH(own, *branch);
            use_branch(self, *branch);
        }
    }
    self->budget.held += VECTOR_SIZE(own);
    self->budget.work += branches->count * STEPS_FOR_A_USE;
    coverage_use(self->coverage, branches);
}

// Derives a sentence through a production, and takes its branches from that derivation.
static void add_derived_sentence(CoverSearch *self, EarleyProduction production) {
    EarleyExplorer *explorer = self->explorer;
    uint32_t size = self->request->size;
    Numbers taken = {0};
    DerivationPlan plan = {size - MIN(size, earley_explorer_shortest(explorer, production)),
                           .wanted = self->wanted, .unwanted_counts = self->unwanted_counts,
                           .taken = &taken};
    self->wanted[production] = false;
    explorer_begin(explorer);
    derive_through(explorer, &explorer->grammar->productions.items[production], 0, &plan, &plan);
    explorer_write(explorer, SPACING_READABLE, NULL);
    Numbers branches = {0};
    VECTOR_EACH (number, &taken) {
        if (self->coverage->branch_of.items[*number] != EARLEY_NONE) {
            VECTOR_PUSH(&branches, self->coverage->branch_of.items[*number]);
        }
    }
    add_sentence(self, text_view(&explorer->text), &branches);
    VECTOR_FREE(&branches);
    VECTOR_FREE(&taken);
}

// Searches for a sentence through a production, and takes its branches from all of its parses.
static void add_parsed_sentence(CoverSearch *self, EarleyProduction production) {
    EarleyText text;
    if (earley_explorer_through(self->explorer, production, self->wanted, self->request->size,
                                &text)) {
        Numbers branches = {0};
        coverage_find_branches(self->coverage, self->explorer->parser, &branches);
        add_sentence(self, text, &branches);
        VECTOR_FREE(&branches);
    }
}

// Tells whether the limits let the search go on.
static bool cover_branch(CoverSearch *self, uint32_t branch) {
    const CoverageBranch *entry = &self->coverage->branches.items[branch];
    size_t tries = 0;
    GRAPH_EACH (production, &self->productions_of, branch) {
        if (entry->is_used || tries++ == TRIES_FOR_A_BRANCH) {
            break;
        }
        size_t size = interner_size(&self->texts) + table_size(&self->uses);
        if (!budget_poll(&self->budget, 0, size + VECTOR_SIZE(&self->sentences))) {
            return false;
        }
        (self->trusts_derivations ? add_derived_sentence : add_parsed_sentence)(self, *production);
        self->budget.work += self->explorer->budget.work;
        if (!entry->is_used && explorer_limit(self->explorer) != EARLEY_ACCEPTED) {
            budget_stop(&self->budget, explorer_limit(self->explorer));
            return false;
        }
    }
    return true;
}

// Drops a sentence, and returns true, if other sentences use every branch that it uses.
static bool drop_if_redundant(CoverSearch *self, const Numbers *branches) {
    VECTOR_EACH (branch, branches) {
        if (self->use_counts[*branch] == 1) {
            return false;
        }
    }
    VECTOR_EACH (branch, branches) {
        assert(self->use_counts[*branch] > 1);
        self->use_counts[*branch]--;
    }
    return true;
}

static void report_uncovered(const CoverSearch *self, Findings *findings) {
    const Coverage *coverage = self->coverage;
    const uint32_t *firsts = self->productions_of.firsts;
    const char *nowhere =
        arena_format(&findings->arena, "no input of `%s` can use", self->request->start->name);
    for (size_t number = 0; number < coverage->branches.count; number++) {
        const CoverageBranch *branch = &coverage->branches.items[number];
        if (!branch->is_used) {
            coverage_report_branch(coverage, branch,
                                   firsts[number] == firsts[number + 1]
                                       ? nowhere
                                       : "no input was found that lexes and parses with",
                                   findings);
        }
    }
}

// This is a greedy set cover. For each branch that is still unused, it generates a sentence through
// that branch, which takes other unused branches on its way. It then drops the sentences that later
// ones have made redundant.
void sentences_cover(const SentenceRequest *request, Coverage *coverage, Findings *findings,
                     SentenceTaker *take, void *context) {
    const EarleyGrammar *engine = compiled_engine(request->grammar->compiled);
    CoverSearch self = {request,
                        coverage,
                        explorer_for(request),
                        .wanted = allocate(coverage->branch_of.count, sizeof(bool)),
                        .use_counts = allocate(coverage->branches.count, sizeof(uint32_t)),
                        .budget = budget_new(&request->limits.engine, 0),
                        .trusts_derivations = engine->user_production_count > MANY_PRODUCTIONS &&
                                              derivations_are_parses(engine),
                        .unwanted_counts = allocate(engine->symbols.count, sizeof(uint32_t))};
    index_productions(&self);
    if (coverage->branches.count > 0 && !explorer_begin(self.explorer)) {
        budget_stop(&self.budget, explorer_limit(self.explorer));
    }
    uint32_t tried = 0;
    while (tried < coverage->branches.count && !budget_is_spent(&self.budget) &&
           cover_branch(&self, tried)) {
        tried++;
    }
    bool goes_on = true;
    for (uint32_t number = 0; number < self.sentences.count; number++) {
        goes_on = goes_on && (drop_if_redundant(&self, &self.sentences.items[number]) ||
                              take(interned_text(&self.texts, number), context));
        VECTOR_FREE(&self.sentences.items[number]);
    }
    if (!budget_is_spent(&self.budget)) {
        report_uncovered(&self, findings);
    } else if (self.budget.status != EARLEY_CANCELLED) {
        findings_add(findings, CODE_LIMIT_EXCEEDED, coverage->branches.items[tried].span,
                     "the alternatives from here on were not tried: %s",
                     limit_message(&findings->arena, self.budget.status, &request->limits));
    }
    VECTOR_FREE(&self.sentences);
    interner_free(&self.texts);
    table_free(&self.uses);
    free(self.unwanted_counts);
    graph_free(&self.productions_of);
    free(self.wanted);
    free(self.use_counts);
    earley_explorer_free(self.explorer);
}
