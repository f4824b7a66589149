// A model compiled to the engine's productions and token rules, with a mapping back to what the
// user wrote.
#pragma once

#include "grammar-syntax/model/limits.h"
#include "grammar-syntax/model/model.h"

typedef struct Compiled Compiled;

// The model must outlive the result. Gives NULL, with a finding, if the grammar is past a limit,
// and without one if the work is cancelled.
Compiled *compile(const Model *model, const Limits *limits, Findings *findings);

// These are the two halves of compile(). The first lowers the rules as they are written and adds
// the token rules, which is enough for most lints. The second applies precedence and builds the
// engine's tables, and does nothing if that has been done. If it is cancelled it gives false and
// changes nothing. If precedence is past a limit it adds a finding, and nothing may be parsed.
Compiled *compile_written(const Model *model, const Limits *limits, Findings *findings);
bool compiled_finish(Compiled *self, const Limits *limits, Findings *findings);

void compiled_free(Compiled *self);

const EarleyGrammar *compiled_engine(const Compiled *self);

// The nonterminal to parse from for a rule or a token; EARLEY_NONE for a macro or a fragment.
EarleySymbol compiled_start(const Compiled *self, const Symbol *symbol);

// An engine's symbol as the user would write it: `expr`, `"+"`, `[a-z]`.
const char *compiled_label(const Compiled *self, EarleySymbol symbol);

// The user's symbol behind an engine's; NULL for a helper and for a terminal without a name.
const Symbol *compiled_symbol(const Compiled *self, EarleySymbol symbol);
