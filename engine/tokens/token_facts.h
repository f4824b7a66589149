// What the token rules of a grammar can and cannot give, whatever the text. The lints report these
// facts. Most of them do not depend on the productions, and can be had before the grammar is
// finished, once it has all its token rules.
#pragma once

#include "earley.h"
#include "engine/support/text.h"

// Adds a key for the token rules. Call it before anything else here. Grammars with the same key get
// the same answers from earley_grammar_shadows(), token_may_be_insatiable() and
// token_mark_running_on().
void token_rules_add_key(const EarleyGrammar *grammar, Text *key);

// Compiles the token rules ahead of the productions, which is enough for those three functions.
void token_rules_compile(EarleyGrammar *grammar);

// Why the lexer does or does not give a terminal. Of several rules, the one that comes nearest to
// giving it decides, which is the last in this order.
typedef enum TokenSupply {
    SUPPLY_NO_RULE,
    SUPPLY_NO_TEXT,     // It is any token with a certain text, and no token has that text.
    SUPPLY_CLOSED_MODE, // Its rule is in a mode that no rule enters.
    SUPPLY_RENAMED,     // Its rule gives another terminal.
    SUPPLY_JOINED,      // Its match becomes the start of the next token.
    SUPPLY_IGNORED,
    SUPPLY_GIVEN,
} TokenSupply;

// Returns an array by symbol, for the caller to free. `owners` has, for each token rule, the
// terminal that it was written for, or EARLEY_NONE.
TokenSupply *token_supplies(EarleyGrammar *grammar, size_t symbol_count,
                            const EarleySymbol *owners);

// Sets `is_insatiable[t]` for each terminal t that no input of `start` can have, because its match
// would take the first character of whatever comes next. An example is `/.+/` in `/.+/ ";"`. The
// grammar must be finished.
void token_mark_insatiable(const EarleyGrammar *grammar, EarleySymbol start, bool *is_insatiable);

// Whether the token rules leave any terminal that might be insatiable.
bool token_may_be_insatiable(const EarleyGrammar *grammar);

// Sets `runs_on[r]` for each token rule r that is ignored or `wanted`, that has an opener and a
// closer, and whose match runs past the first closer to a later one. An example is `/\*.*\*/`.
void token_mark_running_on(const EarleyGrammar *grammar, const bool *wanted, bool *runs_on);
