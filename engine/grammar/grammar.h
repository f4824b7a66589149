// A grammar as the rest of the engine sees it: flat tables by symbol and by dotted rule.
#pragma once

#include "engine/scanner/lexicon.h"
#include "engine/support/graph.h"
#include "engine/support/table.h"

// A dotted rule, which is a production with a position in it. The dotted rules of one production
// have consecutive numbers, so adding 1 moves the dot over a symbol.
typedef uint32_t Dotted;

typedef struct SymbolEntry {
    bool is_terminal;
    bool is_forbidden;     // Some production may not end before this terminal.
    EarleySymbol excluded; // The B of `A - B`, or EARLEY_NONE.
    Dotted start;          // Of a nonterminal: the first item of a parse from it.
} SymbolEntry;

typedef struct Production {
    EarleySymbol left;
    Dotted first;
    uint32_t length;
    double log_weight;
    bool needs_end;
    bool is_restricted; // Whether it may end depends on what comes next.
} Production;

// In how many ways something derives the empty text.
typedef enum EmptyWays {
    NOT_NULLABLE,
    NULLABLE_ONCE,
    NULLABLE_AMBIGUOUSLY,
} EmptyWays;

typedef struct Nullability {
    EmptyWays ways;
    EarleyProduction witness; // Starts one empty derivation. Witnesses form no cycle.
} Nullability;

struct EarleyGrammar {
    VECTOR(SymbolEntry) symbols;
    VECTOR(Production) productions;
    Numbers next;    // By dotted rule: the symbol after the dot, or EARLEY_NONE at the end.
    Numbers owner;   // By dotted rule: its production.
    Table forbidden; // Pairs of a production and a terminal that may not follow it.
    Lexicon *lexicon;

    // The rest is set by finishing, which also adds two symbols and, for each nonterminal X, the
    // production `whole → X end`.
    size_t user_symbol_count, user_production_count;
    EarleySymbol end, whole;
    Graph productions_of;     // By symbol.
    Graph uses;               // By symbol: the dotted rules with the dot before it,
    Graph corners;            // and its left corners: those with a nullable prefix.
    Nullability *nullability; // By symbol, when all productions may end.
    bool *is_right_recursive; // By dotted rule: the next symbol is a right recursion.
    bool has_exceptions;
    bool has_restrictions;
    bool nullability_varies; // A restricted production is nullable, so the lookahead matters.
};

static inline const Production *dotted_production(const EarleyGrammar *self, Dotted dotted) {
    return &self->productions.items[self->owner.items[dotted]];
}

static inline EarleySymbol dotted_left(const EarleyGrammar *self, Dotted dotted) {
    return dotted_production(self, dotted)->left;
}

static inline uint32_t dotted_dot(const EarleyGrammar *self, Dotted dotted) {
    return dotted - dotted_production(self, dotted)->first;
}

static inline Dotted production_last(const Production *self) {
    return self->first + self->length;
}

// Like earley_grammar_follow(), for the inputs of several start symbols together.
bool grammar_follow(const EarleyGrammar *self, EarleySymbols roots, EarleySymbol symbol,
                    bool *terminals);

// Whether the production may end before at least one of these terminals.
bool production_may_end(const EarleyGrammar *self, EarleyProduction production, EarleySymbols next);
