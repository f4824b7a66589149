#include "grammar-syntax/compile/expansion/expansion.h"

#include "grammar-syntax/compile/expansion/expander.h"
#include "grammar-syntax/compile/indenter.h"
#include "grammar-syntax/compile/lexer.h"

#include <assert.h>
#include <stdatomic.h>

enum {
    // The search for collisions runs at each keystroke, so it may write only this many pieces
    // beyond COLLISION_GROWTH for each slot of the written grammar.
    COLLISION_ALLOWANCE = 500000,
    COLLISION_GROWTH = 16,
    BYTES_FOR_A_PIECE = 128, // In the variants, the productions and the engine's tables together.
};

struct ExpansionCache {
    _Atomic(Compiled *) expansion;
    _Atomic(uint32_t) exceeded_size; // The largest limit that the expansion is known to be past.
};

ExpansionCache *expansion_cache_new(void) {
    ExpansionCache *self = allocate(1, sizeof *self);
    atomic_init(&self->expansion, NULL);
    atomic_init(&self->exceeded_size, 0);
    return self;
}

void expansion_cache_free(ExpansionCache *self) {
    if (self) {
        compiled_free(atomic_load(&self->expansion));
        free(self);
    }
}

// ---- Leaves

typedef struct LeafKey {
    uintptr_t rule, leaf;
} LeafKey;

// The written grammar has resolved every literal, parameter and use of a template already.
static void index_leaves(Expander *self) {
    const Compiled *written = self->written;
    VECTOR_EACH (production, &written->productions) {
        for (uint32_t index = 0; index < production->length; index++) {
            const Slot *slot = &written->slots.items[production->first + index];
            LeafKey key = {production->owner.symbol, (uintptr_t)slot->expression};
            if (plain_kind(written, slot->symbol) != PLAIN_HELPER &&
                interner_add(&self->leaves, &key, sizeof key) == self->symbol_by_leaf.count) {
                VECTOR_PUSH(&self->symbol_by_leaf, slot->symbol);
            }
        }
    }
}

EarleySymbol expander_leaf(const Expander *self, EarleySymbol rule, const Expression *leaf) {
    LeafKey key = {rule, (uintptr_t)leaf};
    uint32_t number = interner_find(&self->leaves, &key, sizeof key);
    return number == TABLE_MISSING ? EARLEY_NONE : self->symbol_by_leaf.items[number];
}

// ---- Productions

static void write_production(Expander *self, EarleySymbol left, Owner owner,
                             const Variants *variants, size_t index) {
    Compiled *compiled = self->compiled;
    EarleyProduction production = plain_add_production(compiled, left, owner, NULL, 0);
    VECTOR_PUSH(&compiled->leading_placeholders, 0);
    uint32_t *length = &compiled->productions.items[production].length;
    for (uint32_t at = variants_start(variants, index); at < variants->ends.items[index]; at++) {
        const Piece *piece = &variants->pieces.items[at];
        if (piece->slot.symbol != EARLEY_NONE) {
            VECTOR_PUSH(&compiled->slots, piece->slot);
            VECTOR_PUSH(&compiled->slot_shapes, (SlotShape){.is_filtered = piece->is_filtered});
            ++*length;
        } else if (*length > 0) {
            VECTOR_LAST(&compiled->slot_shapes).placeholders_after++;
        } else {
            VECTOR_LAST(&compiled->leading_placeholders)++;
        }
    }
}

static void add_collision(Expander *self, const PlainProduction *first, Owner second) {
    bool is_known = self->collisions.count > 0 &&
                    VECTOR_LAST(&self->collisions).second.alternative == second.alternative;
    // Once the allowance is spent, variants lack some of their symbols and only seem to collide.
    if (self->collision_arena && !is_known && !self->allowance.is_spent) {
        const Slot *slots =
            arena_copy(self->collision_arena, self->compiled->slots.items + first->first,
                       first->length, sizeof *slots);
        VECTOR_PUSH(&self->collisions, (Collision){first->owner, second, slots, first->length});
    }
}

// Numbers the alias of an alternative among the forms. A helper has no alias.
static uint32_t alias_number(Expander *self, EarleySymbol left, Owner owner) {
    const Annotation *alias =
        left == owner.symbol ? annotation_find(owner.alternative->annotations, ANNOTATION_ALIAS)
                             : NULL;
    return alias ? interner_add(&self->forms, alias->text, alias->length) : EARLEY_NONE;
}

// Variants that are the same in all respects become one. Those that only have the same symbols
// collide, unless they are empty.
void expander_write(Expander *self, EarleySymbol left, ExpandedAlternative *alternatives,
                    size_t count) {
    Interner whole = {0};
    Interner bare = {0};
    Numbers key = {0};
    size_t first = self->compiled->productions.count;
    for (ExpandedAlternative *entry = alternatives; entry < alternatives + count; entry++) {
        uint32_t alias = alias_number(self, left, entry->owner);
        for (size_t index = 0; index < entry->variants.ends.count; index++) {
            key.count = 0;
            VECTOR_PUSH(&key, alias);
            variants_add_key(&entry->variants, index, true, &key);
            size_t known = whole.entries.count;
            if (interner_add(&whole, key.items, key.count * sizeof *key.items) < known) {
                continue;
            }
            key.count = 0;
            variants_add_key(&entry->variants, index, false, &key);
            size_t production =
                first + interner_add(&bare, key.items, key.count * sizeof *key.items);
            if (production == self->compiled->productions.count) {
                write_production(self, left, entry->owner, &entry->variants, index);
            } else if (key.count > 0) {
                add_collision(self, &self->compiled->productions.items[production], entry->owner);
            }
        }
        variants_free(&entry->variants);
    }
    VECTOR_FREE(&key);
    interner_free(&whole);
    interner_free(&bare);
}

// ---- Rules

// Each `%extend` puts its alternatives before all that the rule has so far.
static void expand_nonterminal(Expander *self, EarleySymbol left) {
    const PlainSymbol *plain = &self->written->symbols.items[left];
    uint32_t argument_count = plain->expression ? plain->expression->child_count : 0;
    VECTOR(const Rule *) rules = {0};
    for (const Rule *rule = plain->symbol->rules; rule; rule = rule->next) {
        if (!rule->is_replaced && rule->parameter_count == argument_count) {
            VECTOR_PUSH(&rules, rule);
        }
    }
    self->keeps_tokens = keeps_tokens(plain->symbol);
    VECTOR(ExpandedAlternative) alternatives = {0};
    while (rules.count > 0) {
        const Rule *rule = VECTOR_POP(&rules);
        for (uint32_t index = 0; index < rule->alternative_count; index++) {
            const Alternative *alternative = &rule->alternatives[index];
            self->owner = (Owner){left, alternative, alternative->expression};
            self->depth = rule->extends + (alternative->annotations != NULL);
            Expanded expanded = expand_expression(self, alternative->expression);
            VECTOR_PUSH(&alternatives, (ExpandedAlternative){self->owner, expanded.variants});
        }
    }
    expander_write(self, left, alternatives.items, alternatives.count);
    VECTOR_FREE(&alternatives);
    VECTOR_FREE(&rules);
}

// The order decides which rule makes a shared helper. It is that of the first definitions, and the
// instances of templates come last.
static Numbers order_nonterminals(const Compiled *written) {
    Numbers order = {0};
    VECTOR_EACH (rule, &written->model->rules) {
        const Symbol *symbol = (*rule)->symbol;
        EarleySymbol plain = written->written[symbol->index];
        if (*rule == symbol->rules && plain != EARLEY_NONE && !symbol_is_token(symbol)) {
            VECTOR_PUSH(&order, plain);
        }
    }
    VECTOR_EACH (plain, &written->symbols) {
        if (plain->kind == PLAIN_RULE && plain->symbol && plain->expression) {
            VECTOR_PUSH(&order, plain - written->symbols.items);
        }
    }
    return order;
}

// Copies the productions that lead from a start symbol to its token.
static void copy_token_starts(Expander *self) {
    const Compiled *written = self->written;
    VECTOR_EACH (production, &written->productions) {
        if (!production->owner.expression) {
            plain_add_production(self->compiled, production->left, production->owner,
                                 written->slots.items + production->first, production->length);
            VECTOR_PUSH(&self->compiled->leading_placeholders, 0);
            for (uint32_t index = 0; index < production->length; index++) {
                VECTOR_PUSH(&self->compiled->slot_shapes, (SlotShape){0});
            }
        }
    }
}

// Writes the symbols and the productions. The result is false if it could not write them all.
static bool expander_run(Expander *self, const Limits *limits) {
    const Compiled *written = self->written;
    Compiled *compiled = allocate(1, sizeof *compiled);
    *compiled =
        (Compiled){.model = written->model, .written = written->written, .starts = written->starts};
    VECTOR_APPEND(&compiled->symbols, written->symbols.items, written->symbols.count);
    self->compiled = compiled;
    index_leaves(self);
    Numbers order = order_nonterminals(written);
    size_t done = 0;
    while (done < order.count && !self->allowance.is_spent && !limits_cancelled(limits)) {
        expand_nonterminal(self, order.items[done++]);
    }
    bool is_whole = done == order.count && !self->allowance.is_spent;
    copy_token_starts(self);
    assert(compiled->slot_shapes.count == compiled->slots.count);
    compiled->written_symbol_count = compiled->symbols.count;
    compiled->written_production_count = compiled->productions.count;
    VECTOR_FREE(&order);
    interner_free(&self->leaves);
    VECTOR_FREE(&self->symbol_by_leaf);
    interner_free(&self->forms);
    table_free(&self->helper_by_form);
    table_free(&self->use_depths);
    VECTOR_FREE(&self->origins);
    return is_whole;
}

// An expansion that is too large is reported as past the limit on memory, so that limit decides
// unless the user has set one on the grammar's size.
static uint32_t most_pieces(const Limits *limits) {
    size_t memory = limits->engine.memory ? limits->engine.memory : EARLEY_DEFAULT_MEMORY;
    return limits->grammar_size ? limits->grammar_size : MIN(memory / BYTES_FOR_A_PIECE, INT32_MAX);
}

static Compiled *build_expansion(const Compiled *written, const Limits *limits) {
    uint32_t size_limit = most_pieces(limits);
    if (size_limit <= atomic_load(&written->expansion_cache->exceeded_size)) {
        return NULL;
    }
    Expander expander = {written, .allowance.left = size_limit};
    if (!expander_run(&expander, limits)) {
        if (expander.allowance.is_spent) {
            atomic_store(&written->expansion_cache->exceeded_size, size_limit);
        }
        compiled_free(expander.compiled);
        return NULL;
    }
    Findings repeated = {0}; // The written grammar has reported the faults of the lexer.
    expander.compiled->engine = earley_grammar_new();
    build_lexer(expander.compiled, &repeated);
    findings_free(&repeated);
    build_indenter(expander.compiled);
    plain_finish_engine(expander.compiled);
    return expander.compiled;
}

// Threads that race may each build the expansion. That is rare, and neither has to wait.
const Compiled *compiled_expansion(const Compiled *written, const Limits *limits) {
    if (!written->expansion_cache) {
        return written;
    }
    Compiled *kept = atomic_load(&written->expansion_cache->expansion);
    Compiled *built = kept ? NULL : build_expansion(written, limits);
    if (built &&
        atomic_compare_exchange_strong(&written->expansion_cache->expansion, &kept, built)) {
        return built;
    }
    compiled_free(built);
    return kept;
}

Collisions expansion_find_collisions(const Compiled *written, Arena *arena) {
    Expander expander = {written, .collision_arena = arena};
    expander.allowance.left = COLLISION_ALLOWANCE + COLLISION_GROWTH * written->slots.count;
    expander_run(&expander, &(Limits){0});
    compiled_free(expander.compiled);
    return expander.collisions;
}
