// Compiles the meta-grammar of each dialect on first use, and keeps it for all threads to share.
#pragma once

#include "grammar-syntax/read/notation.h"
#include "grammar-syntax/read/reading.h"

typedef struct RuleRoles RuleRoles;

typedef struct MetaGrammar {
    const Dialect *dialect;
    Model *model;
    Compiled *compiled;
    EarleySymbol start, chunk, opening, error_tokens;
    // They stand for `start` and `error_tokens` after the first section mark, or are EARLEY_NONE.
    EarleySymbol second_section, second_section_tokens;
    const Symbol *stray;        // The token for a character that starts no other.
    const TerminalInfo **terms; // By the index of a symbol; NULL for one that is not listed.
    const RuleRoles *roles;     // By the index of a symbol.
    _Atomic(EarleyParser *) *idle_parser; // It holds NULL while the parser is lent.
    struct MetaGrammar *next;
} MetaGrammar;

// The compiled meta-grammar of a dialect. The library owns it.
const MetaGrammar *library_meta_grammar(Library *self, const Dialect *dialect);

// A new parser needs longer to build its tables than to read a few rules, so a meta-grammar keeps
// one and lends it out. Whoever asks for it meanwhile gets a new one.
EarleyParser *meta_grammar_borrow_parser(const MetaGrammar *self);
void meta_grammar_return_parser(const MetaGrammar *self, EarleyParser *parser);
