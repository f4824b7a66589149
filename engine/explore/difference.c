// Finds inputs that one grammar accepts and another, its rival, rejects. Such an input is called
// lost. Listing all inputs in order of length gives the bound that the result states, but does not
// get far. So each production and token is also tried in its shortest context. Most effort goes to
// the suspects, which are the productions that the caller knows to differ between the grammars.
#include "engine/explore/derivation.h"
#include "engine/explore/enumerator.h"

enum {
    STEPS_FOR_A_COMPARISON = 100,
    // A suspect gets this many times the effort of another production.
    SUSPECT_WEIGHT = 50,
    SPACED_SENTENCES = 3,
    RANDOM_SENTENCES = 2000,
    RANDOM_SPARE = 40,
    SUSPECT_ROUNDS = 5000,
    SUSPECT_SPARE = 12,
};

typedef struct Comparison {
    EarleyExplorer *own, *rival;
    const bool *suspects;
    Alphabet alphabet;
    Graph probes_of; // From each terminal to its probes in the alphabet.
    // The distinct reasons for which the rival has rejected a text.
    Interner reasons;
    Numbers reasons_of; // By the number of a witness.
} Comparison;

// Two texts have the same reason if the rival expected the same terminals where it stopped. They
// are then most likely lost to the same change.
static uint32_t reason_of_rejection(Comparison *self) {
    const EarleyError *error = earley_parser_error(self->rival->parser, 0);
    Numbers key = {0};
    VECTOR_PUSH(&key, error->unfinished);
    VECTOR_APPEND(&key, error->expected.items, error->expected.count);
    uint32_t reason = interner_add(&self->reasons, key.items, key.count * sizeof *key.items);
    VECTOR_FREE(&key);
    return reason;
}

// Tries the current text on both grammars, and keeps it as a witness if it is lost.
static bool is_text_lost(Comparison *self) {
    EarleyText text = text_view(&self->own->text);
    self->rival->budget.work = 0;
    EarleyStatus verdict = explorer_parse(self->rival, text);
    self->own->budget.work += self->rival->budget.work + STEPS_FOR_A_COMPARISON;
    if (verdict != EARLEY_REJECTED || explorer_parse(self->own, text) != EARLEY_ACCEPTED) {
        return false;
    }
    if (explorer_add_witness(self->own)) {
        VECTOR_PUSH(&self->reasons_of, reason_of_rejection(self));
    }
    return true;
}

static bool is_lost(Comparison *self, Spacing spacing) {
    explorer_write(self->own, spacing, NULL);
    return is_text_lost(self);
}

// The lexers may differ in what they ignore, or in which words may touch.
static bool is_lost_in_any_spacing(Comparison *self, bool tries_all) {
    return is_lost(self, SPACING_READABLE) ||
           (tries_all && self->own->vocabulary->separators.count > 0 &&
            (is_lost(self, SPACING_WIDE) || is_lost(self, SPACING_TIGHT)));
}

// Tries sentences in order of length: those that use the production, or all for EARLEY_NONE. It
// stops after `most` witnesses, and gives the length reached.
static uint32_t compare_in_order(Comparison *self, EarleyProduction production, size_t most,
                                 uint64_t until) {
    bool is_whole = production == EARLEY_NONE;
    Enumerator enumerator =
        enumerator_new(self->own, is_whole ? &self->alphabet : NULL, production);
    for (size_t count = 0; most > 0 && enumerator_next(&enumerator, until); count++) {
        most -= is_lost_in_any_spacing(self, count < SPACED_SENTENCES);
    }
    enumerator_free(&enumerator);
    return enumerator.reached;
}

static void compare_word_at(Comparison *self, Dotted use, Word word) {
    const Production *production = dotted_production(self->own->grammar, use);
    derive_before(self->own, production->left, &(DerivationPlan){0});
    derive_part(self->own, production->first, use, &(DerivationPlan){0});
    VECTOR_PUSH(&self->own->sentence, word);
    derive_part(self->own, use + 1, production_last(production), &(DerivationPlan){0});
    derive_after(self->own, production->left, &(DerivationPlan){0});
    is_lost(self, SPACING_READABLE);
}

// Tries each probe text of a terminal in its shortest context, and in each suspect that uses it.
static void compare_words(Comparison *self, uint64_t until) {
    EarleyExplorer *own = self->own;
    VECTOR_EACH (probe, &self->alphabet.probes) {
        GRAPH_EACH (use, &own->grammar->uses, probe->terminal) {
            EarleyProduction production = own->grammar->owner.items[*use];
            bool is_suspect = self->suspects && self->suspects[production];
            if ((is_suspect || *use == own->lengths.use[probe->terminal]) &&
                earley_explorer_shortest(own, production) != EARLEY_NONE &&
                explorer_spend(own, 0, until)) {
                compare_word_at(self, *use, *probe);
            }
        }
    }
}

// Puts what the lexer ignores at the end of a shortest sentence.
static void compare_ignored_text(Comparison *self, uint64_t until) {
    EarleyExplorer *own = self->own;
    const Lexicon *lexicon = own->grammar->lexicon;
    own->sentence.count = 0;
    derive_symbol(own, own->start, &(DerivationPlan){0});
    Interner texts = {0};
    VECTOR_EACH (rule, &lexicon->ignored_rules) {
        if (explorer_spend(own, 0, until)) {
            text_generator_probe(&own->vocabulary->writer, *rule, &self->alphabet.characters,
                                 &texts);
            vocabulary_charge(own->vocabulary, &own->budget);
        }
    }
    for (size_t index = 0; index < texts.entries.count && explorer_spend(own, 0, until); index++) {
        EarleyText text = interned_text(&texts, index);
        explorer_write(own, SPACING_READABLE, NULL);
        text_append(&own->text, text.bytes, text.length);
        is_text_lost(self);
    }
    interner_free(&texts);
}

static uint64_t weight_of(const Comparison *self, EarleyProduction production) {
    if (earley_explorer_shortest(self->own, production) == EARLEY_NONE) {
        return 0;
    }
    return self->suspects && self->suspects[production] ? SUSPECT_WEIGHT : 1;
}

static void compare_productions(Comparison *self, uint64_t until) {
    size_t count = self->own->grammar->user_production_count;
    uint64_t left = 0;
    for (EarleyProduction production = 0; production < count; production++) {
        left += weight_of(self, production);
    }
    for (EarleyProduction production = 0; production < count; production++) {
        uint64_t weight = weight_of(self, production);
        if (weight > 0) {
            compare_in_order(self, production, 1, explorer_share(self->own, until, left / weight));
            left -= weight;
        }
    }
}

static Graph index_probes(const Alphabet *alphabet, const EarleyGrammar *grammar) {
    Edges edges = {0};
    for (uint32_t number = 0; number < alphabet->probes.count; number++) {
        VECTOR_PUSH(&edges, (Edge){alphabet->probes.items[number].terminal, number});
    }
    return graph_from_edges(grammar->symbols.count, &edges);
}

static bool has_symbol(EarleySymbols symbols, EarleySymbol symbol) {
    size_t index = 0;
    while (index < symbols.count && symbols.items[index] != symbol) {
        index++;
    }
    return index < symbols.count;
}

// Gives random probe texts to the sentence's words of these terminals, or with NULL to all its
// words. Returns false if none of them had a choice.
static bool vary_words(Comparison *self, const EarleySymbols *terminals, Random *random) {
    const Graph *probes_of = &self->probes_of;
    bool is_varied = false;
    VECTOR_EACH (word, &self->own->sentence) {
        uint32_t first = probes_of->firsts[word->terminal];
        uint32_t count = probes_of->firsts[word->terminal + 1] - first;
        self->own->budget.work += terminals ? terminals->count : 1;
        if (count > 1 && (!terminals || has_symbol(*terminals, word->terminal))) {
            uint32_t probe = probes_of->targets[first + random_below(random, count)];
            *word = self->alphabet.probes.items[probe];
            is_varied = true;
        }
    }
    return is_varied;
}

// Tries the sentence as it is, then with other texts for the suspect's own terminals, and last with
// other texts everywhere. In that order the plainest witness is found first.
static bool is_lost_in_any_words(Comparison *self, EarleyProduction suspect, Random *random) {
    EarleySymbols right = earley_grammar_right(self->own->grammar, suspect);
    return is_lost(self, SPACING_READABLE) ||
           (vary_words(self, &right, random) && is_lost(self, SPACING_READABLE)) ||
           (vary_words(self, NULL, random) && is_lost(self, SPACING_READABLE));
}

// Other productions may make up for a changed one in all but a few contexts. So what a suspect
// derives, what surrounds it and the texts of its terminals are varied at random, by more in each
// round. If an octet of a URI may become 256, for example, `a://256.0.0.0` shows nothing, because
// it was a valid host name before. `a://[::256.0.0.0]` shows the change.
static void compare_suspects(Comparison *self, uint64_t until) {
    EarleyExplorer *own = self->own;
    Numbers open = {0};
    for (EarleyProduction number = 0; number < own->grammar->user_production_count; number++) {
        if (weight_of(self, number) == SUSPECT_WEIGHT) {
            VECTOR_PUSH(&open, number);
        }
    }
    Random random = {0};
    for (uint32_t round = 0; round < SUSPECT_ROUNDS && explorer_spend(own, 0, until); round++) {
        uint32_t bound = MIN(2 + round / 8, SUSPECT_SPARE);
        size_t kept = 0;
        for (size_t index = 0; index < open.count && explorer_spend(own, 0, until); index++) {
            DerivationPlan inside = {1 + random_below(&random, bound), .random = &random};
            DerivationPlan around = {round % 2 * random_below(&random, bound), .random = &random};
            derive_through(own, &own->grammar->productions.items[open.items[index]],
                           random_below(&random, MIN(bound, LONGEST_DETOUR)), &around, &inside);
            open.items[kept] = open.items[index];
            kept += !is_lost_in_any_words(self, open.items[index], &random);
        }
        open.count = kept;
    }
    VECTOR_FREE(&open);
}

// Some differences show only where several rules come together.
static void compare_at_random(Comparison *self, uint64_t until) {
    EarleyExplorer *own = self->own;
    Random random = {0};
    for (uint32_t count = 0;
         count < RANDOM_SENTENCES && own->witnesses.count == 0 && explorer_spend(own, 0, until);
         count++) {
        own->sentence.count = 0;
        derive_symbol(
            own, own->start,
            &(DerivationPlan){1 + count * RANDOM_SPARE / RANDOM_SENTENCES, .random = &random});
        explorer_write(own, SPACING_READABLE, &random);
        is_text_lost(self);
    }
}

// Keeps the shortest witness for each reason, and then the shortest of the others.
static void keep_varied_witnesses(Comparison *self, size_t most) {
    Witnesses *witnesses = &self->own->witnesses;
    VECTOR_SORT(witnesses, witness_compare);
    size_t others = most - MIN(most, self->reasons.entries.count);
    Table seen = {0};
    size_t kept = 0;
    VECTOR_EACH (witness, witnesses) {
        bool is_first = table_add(&seen, self->reasons_of.items[witness->number]);
        if (kept < most && (is_first || others > 0)) {
            others -= !is_first;
            witnesses->items[kept++] = *witness;
        }
    }
    witnesses->count = kept;
    table_free(&seen);
}

EarleySearch earley_explorer_subtract(EarleyExplorer *self, EarleyExplorer *rival,
                                      const bool *suspects, size_t most) {
    if (!explorer_begin(self)) {
        return explorer_result(self, 0);
    }
    if (self->lengths.shortest[self->start] == TOO_LONG) {
        return explorer_result(self, TOO_LONG);
    }
    Comparison comparison = {self, rival, .suspects = suspects};
    alphabet_init(&comparison.alphabet, self->vocabulary, rival->vocabulary, &self->budget);
    comparison.probes_of = index_probes(&comparison.alphabet, self->grammar);
    uint64_t work = self->budget.limits.work;
    uint32_t reached =
        compare_in_order(&comparison, EARLEY_NONE, most, explorer_share(self, work, 4));
    compare_suspects(&comparison, explorer_share(self, work, 2));
    compare_ignored_text(&comparison, explorer_share(self, work, 8));
    compare_words(&comparison, explorer_share(self, work, 2));
    compare_productions(&comparison, work - work / 10);
    compare_at_random(&comparison, work);
    keep_varied_witnesses(&comparison, most);
    alphabet_free(&comparison.alphabet);
    graph_free(&comparison.probes_of);
    interner_free(&comparison.reasons);
    VECTOR_FREE(&comparison.reasons_of);
    return explorer_result(self, reached);
}
