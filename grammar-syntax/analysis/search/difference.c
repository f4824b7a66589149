#include "grammar-syntax/analysis/search/difference.h"

#include "grammar-syntax/compile/plain.h"
#include "grammar-syntax/model/references.h"

static void write_definition(const Symbol *token, Text *key) {
    text_truncate(key, 0);
    text_add(key, token->name);
    for (const Rule *rule = token->rules; rule; rule = rule->next) {
        text_append(key, span_text(rule->span), span_length(rule->span));
    }
    if (token->token_override && token->token_override->span.source) {
        Span span = token->token_override->span;
        text_append(key, span_text(span), span_length(span));
    }
}

// The edges lead from each symbol to the tokens and fragments whose rules use it.
static Graph graph_of_token_users(const Model *model) {
    Graph references = references_graph(model);
    Edges edges = {0};
    VECTOR_EACH (symbol, &model->symbols) {
        GRAPH_EACH (used, &references, (*symbol)->index) {
            if ((*symbol)->kind != SYMBOL_NONTERMINAL) {
                VECTOR_PUSH(&edges, (Edge){*used, (*symbol)->index});
            }
        }
    }
    graph_free(&references);
    return graph_from_edges(model->symbols.count, &edges);
}

// Marks, by their symbols' indexes, the tokens of `own` that `other` writes differently, and those
// that are made of such tokens. The caller frees the result.
static bool *find_changed_tokens(const Model *own, const Model *other) {
    Interner keys = {0};
    Text key = {0};
    VECTOR_EACH (symbol, &other->symbols) {
        write_definition(*symbol, &key);
        interner_add(&keys, text_string(&key), key.length);
    }
    bool *is_changed = allocate(own->symbols.count, sizeof *is_changed);
    Graph users = graph_of_token_users(own);
    VECTOR_EACH (symbol, &own->symbols) {
        write_definition(*symbol, &key);
        if ((*symbol)->kind != SYMBOL_NONTERMINAL &&
            interner_find(&keys, text_string(&key), key.length) == TABLE_MISSING) {
            graph_mark(&users, (*symbol)->index, is_changed);
        }
    }
    graph_free(&users);
    text_free(&key);
    interner_free(&keys);
    return is_changed;
}

static bool uses_any(const Compiled *compiled, const PlainProduction *production,
                     const bool *symbols) {
    for (uint32_t index = 0; index < production->length; index++) {
        const Symbol *symbol =
            compiled_symbol(compiled, compiled->slots.items[production->first + index].symbol);
        if (symbol && symbols[symbol->index]) {
            return true;
        }
    }
    return false;
}

// Writes a key that is equal for productions which are written the same, even in different
// grammars.
static void write_key(const Compiled *compiled, const PlainProduction *production, Text *key) {
    text_truncate(key, 0);
    text_add(key, compiled_label(compiled, production->left));
    for (uint32_t index = 0; index < production->length; index++) {
        text_add_byte(key, '\0');
        text_add(key,
                 compiled_label(compiled, compiled->slots.items[production->first + index].symbol));
    }
}

// Marks the productions of `own` that `other` lacks, or that use a changed token. A counterexample
// is likely to use one, so the search spends most of its work on them. The caller frees the result.
static bool *find_changed_productions(const Compiled *own, const Compiled *other) {
    Interner keys = {0};
    Text key = {0};
    VECTOR_EACH (production, &other->productions) {
        write_key(other, production, &key);
        interner_add(&keys, text_string(&key), key.length);
    }
    bool *is_changed = allocate(own->productions.count, sizeof *is_changed);
    bool *changed_tokens = find_changed_tokens(own->model, other->model);
    for (size_t number = 0; number < own->productions.count; number++) {
        const PlainProduction *production = &own->productions.items[number];
        write_key(own, production, &key);
        is_changed[number] = interner_find(&keys, text_string(&key), key.length) == TABLE_MISSING ||
                             uses_any(own, production, changed_tokens);
    }
    free(changed_tokens);
    text_free(&key);
    interner_free(&keys);
    return is_changed;
}

static Counterexamples copy_witnesses(Difference *self, EarleySearch search) {
    Counterexamples found = {.searched_length = search.searched_length};
    for (size_t index = 0; index < search.count; index++) {
        EarleyText text = search.witnesses[index].text;
        VECTOR_PUSH(&found.inputs,
                    (EarleyText){arena_text(&self->arena, text.bytes, text.length), text.length});
    }
    self->is_cancelled |= search.is_cancelled;
    return found;
}

Difference difference_search(Language old, Language new, size_t most, const Limits *limits) {
    EarleyLimits half = limits->engine;
    half.work = ((half.work ? half.work : EARLEY_DEFAULT_WORK) + 1) / 2;
    const Compiled *compiled[] = {old.grammar->compiled, new.grammar->compiled};
    EarleyExplorer *explorers[] = {
        earley_explorer_new(compiled[0]->engine, compiled_start(compiled[0], old.start), &half),
        earley_explorer_new(compiled[1]->engine, compiled_start(compiled[1], new.start), &half)};
    Difference self = {0};
    Counterexamples *results[] = {&self.lost, &self.gained};
    for (size_t side = 0; side < 2; side++) {
        bool *is_changed = find_changed_productions(compiled[side], compiled[1 - side]);
        *results[side] =
            copy_witnesses(&self, earley_explorer_subtract(explorers[side], explorers[1 - side],
                                                           is_changed, most));
        free(is_changed);
    }
    earley_explorer_free(explorers[0]);
    earley_explorer_free(explorers[1]);
    return self;
}

void difference_free(Difference *self) {
    VECTOR_FREE(&self->lost.inputs);
    VECTOR_FREE(&self->gained.inputs);
    arena_free(&self->arena);
}
