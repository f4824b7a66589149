#include "engine/explore/derivation.h"

#include "engine/forest/forest.h"
#include "engine/scanner/indenter.h"

#include <assert.h>
#include <string.h>

enum {
    // A derivation makes this many free choices, and some more for each spare token. After that it
    // takes the shortest productions. A limit on tokens would not do, since a cycle adds none.
    FREE_CHOICES = 200,
    CHOICES_FOR_A_TOKEN = 40,
    GROWTH_WEIGHT = 3,
    RANDOM_TRIES = 200,
    DIRECT_TRIES = 40,
    SPARE_FOR_A_RETRY = 2,
    DETOUR_TRIES = 60,
};

typedef struct PendingSymbol {
    EarleySymbol symbol;
    uint32_t reserved; // Spare tokens that are kept for it.
} PendingSymbol;

typedef VECTOR(PendingSymbol) PendingSymbols;

// How many more tokens this production needs than the shortest one of its left side, or EARLEY_NONE
// if it derives nothing.
static uint32_t extra_length(const EarleyExplorer *self, EarleyProduction number) {
    const Production *production = &self->grammar->productions.items[number];
    uint32_t length = self->lengths.rest[production->first];
    return length < TOO_LONG ? length - self->lengths.shortest[production->left] : EARLEY_NONE;
}

// Takes the first wanted production that the spare tokens allow, or gives EARLEY_NONE.
static EarleyProduction take_wanted(EarleyExplorer *self, EarleySymbol symbol,
                                    const DerivationPlan *plan) {
    const Graph *graph = &self->grammar->productions_of;
    const EarleyProduction *productions = graph->targets + graph->firsts[symbol];
    uint32_t count = graph->firsts[symbol + 1] - graph->firsts[symbol];
    uint32_t *unwanted = plan->unwanted_counts ? &plan->unwanted_counts[symbol] : &(uint32_t){0};
    for (uint32_t index = *unwanted; index < count; index++) {
        self->budget.work++;
        EarleyProduction production = productions[index];
        if (plan->wanted[production] && extra_length(self, production) <= plan->spare) {
            plan->wanted[production] = false;
            return production;
        }
        *unwanted += index == *unwanted && !plan->wanted[production];
    }
    return EARLEY_NONE;
}

// Takes a random production that the spare tokens allow, with a bias towards growth.
static EarleyProduction take_random(const EarleyExplorer *self, EarleySymbol symbol,
                                    const DerivationPlan *plan) {
    EarleyProduction chosen = EARLEY_NONE;
    uint32_t total = 0;
    GRAPH_EACH (production, &self->grammar->productions_of, symbol) {
        uint32_t extra = extra_length(self, *production);
        if (extra <= plan->spare) {
            uint32_t weight = extra > 0 ? GROWTH_WEIGHT : 2;
            total += weight;
            chosen = random_below(plan->random, total) < weight ? *production : chosen;
        }
    }
    return chosen;
}

// Takes a wanted production, or else a random one, or else the shortest.
static EarleyProduction choose(EarleyExplorer *self, EarleySymbol symbol,
                               const DerivationPlan *plan) {
    EarleyProduction chosen = plan->wanted ? take_wanted(self, symbol, plan) : EARLEY_NONE;
    if (chosen == EARLEY_NONE && plan->random) {
        chosen = take_random(self, symbol, plan);
    }
    return chosen == EARLEY_NONE ? self->lengths.best[symbol] : chosen;
}

static void note_taken(DerivationPlan *plan, EarleyProduction production) {
    if (plan->taken) {
        VECTOR_PUSH(plan->taken, production);
    }
}

// Pushes a production's symbols, the last one first. Each later nonterminal reserves a random part
// of the spare tokens, or the first would use them all. What one leaves unused goes to the next.
static void push_right_side(const EarleyExplorer *self, EarleyProduction production,
                            DerivationPlan *plan, PendingSymbols *pending) {
    EarleySymbols right = earley_grammar_right(self->grammar, production);
    note_taken(plan, production);
    uint32_t sharers = 0;
    for (size_t index = 0; index < right.count; index++) {
        sharers += !earley_grammar_is_terminal(self->grammar, right.items[index]);
    }
    for (size_t index = right.count; index-- > 0;) {
        PendingSymbol next = {right.items[index], 0};
        if (plan->random && !earley_grammar_is_terminal(self->grammar, next.symbol) &&
            sharers-- > 1) {
            next.reserved = random_below(plan->random, plan->spare / (sharers + 1) + 1);
            plan->spare -= next.reserved;
        }
        VECTOR_PUSH(pending, next);
    }
}

void derive_symbol(EarleyExplorer *self, EarleySymbol symbol, DerivationPlan *plan) {
    uint64_t choices = plan->random || plan->wanted
                           ? FREE_CHOICES + (uint64_t)plan->spare * CHOICES_FOR_A_TOKEN
                           : 0;
    PendingSymbols pending = {0};
    VECTOR_PUSH(&pending, (PendingSymbol){symbol, 0});
    while (pending.count > 0) {
        PendingSymbol next = VECTOR_POP(&pending);
        plan->spare += next.reserved;
        self->budget.work += 4;
        if (earley_grammar_is_terminal(self->grammar, next.symbol)) {
            VECTOR_PUSH(&self->sentence, (Word){.terminal = next.symbol});
        } else if (choices > 0) {
            choices--;
            EarleyProduction production = choose(self, next.symbol, plan);
            plan->spare -= extra_length(self, production);
            push_right_side(self, production, plan, &pending);
        } else if (self->lengths.shortest[next.symbol] > 0) {
            push_right_side(self, self->lengths.best[next.symbol], plan, &pending);
        }
    }
    VECTOR_FREE(&pending);
}

void derive_part(EarleyExplorer *self, Dotted first, Dotted end, DerivationPlan *plan) {
    for (Dotted at = first; at < end; at++) {
        derive_symbol(self, self->grammar->next.items[at], plan);
    }
}

void derive_before(EarleyExplorer *self, EarleySymbol symbol, DerivationPlan *plan) {
    assert(self->lengths.context[symbol] < TOO_LONG);
    Numbers uses = {0};
    for (; symbol != self->start; symbol = dotted_left(self->grammar, VECTOR_LAST(&uses))) {
        VECTOR_PUSH(&uses, self->lengths.use[symbol]);
    }
    self->sentence.count = 0;
    self->budget.work += 2 * uses.count;
    while (uses.count > 0) {
        Dotted use = VECTOR_POP(&uses);
        note_taken(plan, self->grammar->owner.items[use]);
        derive_part(self, dotted_production(self->grammar, use)->first, use, plan);
    }
    VECTOR_FREE(&uses);
}

void derive_after(EarleyExplorer *self, EarleySymbol symbol, DerivationPlan *plan) {
    while (symbol != self->start) {
        Dotted use = self->lengths.use[symbol];
        const Production *production = dotted_production(self->grammar, use);
        derive_part(self, use + 1, production_last(production), plan);
        symbol = production->left;
    }
}

bool derivations_are_parses(const EarleyGrammar *grammar) {
    bool needs_end = false;
    VECTOR_EACH (production, &grammar->productions) {
        needs_end |= production->needs_end;
    }
    return lexicon_is_by_character(grammar->lexicon) && !lexicon_indenter(grammar->lexicon) &&
           !grammar->has_exceptions && !grammar->has_restrictions && !needs_end;
}

// Spells the sentence, and tells whether the parser accepts that text.
static bool is_sentence(EarleyExplorer *self, Spacing spacing, Random *random, EarleyText *text) {
    explorer_write(self, spacing, random);
    *text = text_view(&self->text);
    return explorer_parse(self, *text) == EARLEY_ACCEPTED;
}

bool earley_explorer_random(EarleyExplorer *self, uint64_t seed, uint32_t size, EarleyText *text) {
    explorer_begin(self);
    uint32_t least = self->lengths.shortest[self->start];
    uint32_t spare = MIN(size, TOO_LONG) - MIN(size, least);
    Random random = {seed};
    for (size_t tries = 0;
         least < TOO_LONG && tries < RANDOM_TRIES && explorer_spend(self, 0, UINT64_MAX); tries++) {
        // Retries vary the size, since the lexer or an exception is less likely to spoil a short
        // sentence.
        DerivationPlan plan = {spare / (1 + tries % 8), .random = &random};
        self->sentence.count = 0;
        derive_symbol(self, self->start, &plan);
        if (is_sentence(self, tries % 2 ? SPACING_WIDE : SPACING_READABLE, &random, text)) {
            return true;
        }
    }
    return false;
}

// Picks a random use of the symbol among those that occur in some input, or gives EARLEY_NONE.
static Dotted choose_use(const EarleyExplorer *self, EarleySymbol symbol, Random *random) {
    Dotted chosen = EARLEY_NONE;
    uint32_t count = 0;
    GRAPH_EACH (use, &self->grammar->uses, symbol) {
        if (self->grammar->owner.items[*use] < self->grammar->user_production_count &&
            earley_explorer_shortest(self, self->grammar->owner.items[*use]) != EARLEY_NONE &&
            random_below(random, ++count) == 0) {
            chosen = *use;
        }
    }
    return chosen;
}

void derive_through(EarleyExplorer *self, const Production *production, uint32_t detour,
                    DerivationPlan *around, DerivationPlan *inside) {
    assert(detour <= LONGEST_DETOUR && (detour == 0 || around->random));
    Dotted uses[LONGEST_DETOUR];
    uint32_t count = 0;
    EarleySymbol top = production->left;
    while (count < detour && (uses[count] = choose_use(self, top, around->random)) != EARLEY_NONE) {
        top = dotted_left(self->grammar, uses[count++]);
    }
    derive_before(self, top, around);
    for (uint32_t index = count; index-- > 0;) {
        note_taken(around, self->grammar->owner.items[uses[index]]);
        derive_part(self, dotted_production(self->grammar, uses[index])->first, uses[index],
                    around);
    }
    note_taken(inside, production - self->grammar->productions.items);
    derive_part(self, production->first, production_last(production), inside);
    for (const Dotted *use = uses; use < uses + count; use++) {
        derive_part(self, *use + 1, production_last(dotted_production(self->grammar, *use)),
                    around);
    }
    derive_after(self, top, around);
}

// Whether the last parse used the production. It need not have, since the lexer may have read the
// text as other tokens, which also parse.
static bool is_used(EarleyExplorer *self, EarleyProduction production) {
    bool *used = allocate(self->grammar->productions.count, sizeof *used);
    EarleyForest *forest = earley_forest_new(self->parser);
    earley_forest_mark_productions(forest, used);
    bool is_marked = used[production];
    self->budget.work += forest->replay.budget.work;
    earley_forest_free(forest);
    free(used);
    return is_marked;
}

bool earley_explorer_through(EarleyExplorer *self, EarleyProduction production, const bool *wanted,
                             uint32_t size, EarleyText *text) {
    explorer_begin(self);
    uint32_t least = earley_explorer_shortest(self, production);
    if (least == EARLEY_NONE) {
        return false;
    }
    const Production *entry = &self->grammar->productions.items[production];
    if (wanted) {
        size_t count = self->grammar->user_production_count;
        DerivationPlan plan = {size - MIN(size, least), .wanted = allocate(count, sizeof *wanted)};
        memcpy(plan.wanted, wanted, count * sizeof *wanted);
        plan.wanted[production] = false;
        derive_through(self, entry, 0, &plan, &plan);
        free(plan.wanted);
        if (is_sentence(self, SPACING_READABLE, NULL, text) && is_used(self, production)) {
            return true;
        }
    }
    // A token that needs another mode of the lexer may fit only after a detour.
    Random random = {production};
    for (uint32_t tries = 0;
         tries < DIRECT_TRIES + DETOUR_TRIES && explorer_spend(self, 0, UINT64_MAX); tries++) {
        bool takes_detour = tries >= DIRECT_TRIES;
        DerivationPlan plan = {
            .spare = MIN(takes_detour ? 0 : tries / 2 * SPARE_FOR_A_RETRY, size - MIN(size, least)),
            .random = tries < 2 ? NULL : &random};
        derive_through(self, entry, takes_detour ? 1 + tries / 2 % LONGEST_DETOUR : 0, &plan,
                       &plan);
        if (is_sentence(self, tries % 2 ? SPACING_WIDE : SPACING_READABLE, plan.random, text) &&
            is_used(self, production)) {
            return true;
        }
    }
    return false;
}
