// The inside of a Compiled: a plain context-free grammar, numbered as the engine numbers it, in
// which every symbol, production and place in a production knows what the user wrote for it.
#pragma once

#include "engine/support/graph.h"
#include "grammar-syntax/compile/compiled.h"

typedef enum PlainKind {
    PLAIN_RULE,   // A rule of the user's, an instance of a macro, or a macro's argument.
    PLAIN_HELPER, // A group or a repeat. It is never shown.
    // A nonterminal that is empty and matches only at the end of the input. It is shown as a
    // terminal.
    PLAIN_END,
    PLAIN_TERMINAL,
} PlainKind;

typedef struct PlainSymbol {
    PlainKind kind;
    const char *label;
    const Symbol *symbol;         // Or NULL.
    const Expression *expression; // What it stands for, if it has no name.
    // For a terminal that is one character of a literal, where in the literal it is. Otherwise it
    // is EARLEY_NONE.
    uint32_t offset;
    bool is_ignored;
    // For a terminal: a rule uses it, and that use makes it take part in lexing.
    bool is_used;
    bool is_dropped; // Of a terminal: the tool's lexer lacks it, so here it loses to all others.
    bool can_match;  // Of a terminal: the lexer has a rule for it.
    // For `a - b`, the nonterminal of b. Otherwise it is EARLEY_NONE.
    EarleySymbol excluded;
    EarleySymbol caller; // For an instance of a macro, the rule in which `expression` stands.
} PlainSymbol;

// One symbol on the right side of a production.
typedef struct Slot {
    EarleySymbol symbol;
    uint32_t offset; // Its place in a literal that is matched one character at a time.
    const Expression *expression;
} Slot;

typedef VECTOR(Slot) Slots;

// The alternative that a production spells out, whole or in part. In a macro's argument,
// `alternative` is NULL. In a production that the compiler made up, `expression` is NULL too.
typedef struct Owner {
    EarleySymbol symbol;
    const Alternative *alternative;
    const Expression *expression;
} Owner;

typedef struct PlainProduction {
    EarleySymbol left;
    uint32_t first, length; // Its range in `Compiled.slots`.
    Owner owner;
} PlainProduction;

// What a slot of an expansion leaves in the tool's tree.
typedef struct SlotShape {
    bool is_filtered; // It is a token that the tree leaves out.
    uint32_t placeholders_after;
} SlotShape;

// Keeps the expansion of a grammar once it has been made; see expansion/expansion.h.
typedef struct ExpansionCache ExpansionCache;

ExpansionCache *expansion_cache_new(void);
void expansion_cache_free(ExpansionCache *self);

struct Compiled {
    const Model *model;
    VECTOR(PlainSymbol) symbols;
    VECTOR(PlainProduction) productions;
    Slots slots;
    bool has_weights;
    Edges forbidden; // From a production to a terminal that may not follow it.

    // The grammar as written comes first. Precedence adds copies of its rules after that.
    size_t written_symbol_count, written_production_count;
    EarleySymbol *written; // By the model's symbol index; EARLEY_NONE for one that has none.
    // By the model's symbol index: the nonterminal to parse from, or EARLEY_NONE.
    EarleySymbol *starts;

    // The terminal behind each of the engine's token rules. It is EARLEY_NONE if there is none, or
    // if code has a say in what the rule matches.
    Numbers token_rules;
    Table scanner_rules; // From a token rule to its index in the model's scanner file.
    EarleyGrammar *engine;
    bool is_finished; // Until then the engine has only the token rules.

    ExpansionCache *expansion_cache; // NULL if the tool uses this grammar as it is.
    // Only an expansion has these two. They are by slot and by production.
    VECTOR(SlotShape) slot_shapes;
    Numbers leading_placeholders;
    Arena arena;
};

EarleySymbol plain_add_symbol(Compiled *self, PlainSymbol symbol);
EarleyProduction plain_add_production(Compiled *self, EarleySymbol left, Owner owner,
                                      const Slot *slots, size_t length);

// Hands the symbols and the productions to the engine, which has its token rules already.
void plain_finish_engine(Compiled *self);

static inline PlainKind plain_kind(const Compiled *self, EarleySymbol symbol) {
    return self->symbols.items[symbol].kind;
}

// Whether the user sees it as a token.
static inline bool plain_is_token(const Compiled *self, EarleySymbol symbol) {
    return plain_kind(self, symbol) == PLAIN_TERMINAL || plain_kind(self, symbol) == PLAIN_END;
}

// Whether it is a terminal like Bison's `error`, which serves error recovery and matches no text.
static inline bool plain_is_for_recovery(const PlainSymbol *terminal) {
    return terminal->symbol && terminal->symbol->is_for_recovery && !terminal->can_match;
}

// The slot after the dot, or NULL at the end.
static inline const Slot *plain_slot(const Compiled *self, EarleyProduction production,
                                     uint32_t dot) {
    const PlainProduction *entry = &self->productions.items[production];
    return dot < entry->length ? &self->slots.items[entry->first + dot] : NULL;
}

// The labels of these terminals, in order and without repeats, in an array of `arena`.
const char *const *plain_labels(const Compiled *self, EarleySymbols terminals, Arena *arena,
                                size_t *count);

// Says that the grammar is past its size limit once its `parts` are spelled out.
void report_grammar_size(Findings *findings, Span span, const char *parts, uint32_t limit);
