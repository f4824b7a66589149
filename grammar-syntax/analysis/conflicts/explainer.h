// What the files of this folder share. The work has four steps, in the order of the sections below.
#pragma once

#include "engine/explore/counterexamples.h"
#include "grammar-syntax/analysis/conflicts/conflicts.h"
#include "grammar-syntax/analysis/conflicts/derived_grammar.h"
#include "grammar-syntax/analysis/samples/sample.h"
#include "grammar-syntax/analysis/tools/lr_tables.h"

// Two open actions of one of the tables' conflicts.
typedef struct ConflictMember {
    const LrConflict *entry;
    ActionConflict actions;
    // For each action, the item that asks for it. Under LL(1) it is the item after the marker.
    LrItem items[2];
} ConflictMember;

// Conflicts between the same items, in whatever state and on whatever token. They are taken to have
// one cause, so an example of one serves for all.
typedef struct ConflictClass {
    ConflictKind kind;
    LrResponse response;
    bool is_between_operators;
    VECTOR(ConflictMember) members; // The examples are those of the first.
    ConflictCause cause;
    uint32_t lookahead;
    Counterexample unifying; // Set if the cause is ambiguity.
    ConflictExample lost;
} ConflictClass;

typedef struct Explainer {
    const ConflictRequest *request;
    const Model *model;
    Conflicts *result;
    Arena *arena; // That of the result.

    Vocabulary *vocabulary;
    DerivedGrammar *derived; // Or NULL.
    const LrTables *tables;
    LrTables *own_tables; // Set unless the grammar keeps the tables.
    bool is_tool;         // They are the tool's, so what they choose is what the user gets.

    // It counts the work on classes and groups, and holds their memory and that of the tables. The
    // searches count their own work, and the parses of examples count theirs in `parsing_work`.
    Budget budget;
    uint64_t parsing_work;

    bool *is_avoided;             // By terminal: no text can be written for it.
    CounterexampleFinder *finder; // NULL if the limits did not suffice for it.
    SampleParser *parser;
    VECTOR(ConflictClass) classes;
    bool *is_unreduced; // By production: the tool never reduces it, and no warning says so yet.
} Explainer;

static inline bool explainer_is_ll(const Explainer *self) {
    return self->request->method == CONFLICTS_LL1;
}

static inline EarleyProduction member_production(const Explainer *self,
                                                 const ConflictMember *member, size_t side) {
    return self->tables->grammar.owner.items[member->items[side]];
}

// Counts steps, and bytes that are kept outside the arena. Tells whether the work may go on.
static inline bool explainer_spend(Explainer *self, uint64_t steps, size_t bytes) {
    self->budget.held += bytes;
    return budget_spend(&self->budget, steps, self->arena->size);
}

// What the tool says about a conflict. A parser that is not the tool's warns of each.
LrResponse explainer_response(const Explainer *self, const LrConflict *conflict);

// Whether a conflict could be reported, so that it is worth examining.
bool explainer_examines(const Explainer *self, const LrConflict *conflict);

// ---- classes.c

void explainer_add_classes(Explainer *self);

// ---- causes.c

// Makes the finder, which the other searches need.
void explainer_prepare_search(Explainer *self);

// Whether canonical LR(1) lacks this conflict.
bool explainer_blames_merging(Explainer *self, ActionConflict conflict);

// Finds the inputs that the tool loses, drops the classes that are not worth a report, and finds
// the causes of the rest.
void explainer_find_causes(Explainer *self);

// Gives an example to each side of the class's first member.
void explainer_find_examples(Explainer *self, const ConflictClass *class, ConflictPair *pair);

// ---- examples.c

// Spells the tokens as the grammar's lexer reads them, or by their names if that fails.
ConflictExample explainer_spell(Explainer *self, const Counterexample *example);

// Spells an input that the tables refuse, and runs both the grammar and the tool on its text. The
// result has no text if they do not confirm the loss.
ConflictExample explainer_confirm_loss(Explainer *self, const Counterexample *example);

// ---- sides.c

ConflictPair explainer_describe(Explainer *self, const ConflictMember *member);
ConflictSide explainer_describe_reduction(Explainer *self, EarleyProduction production);

// ---- groups.c

// Joins the classes that have one cause, and reports each group.
void explainer_add_groups(Explainer *self);

// ---- messages.c

// `class` is the one that the group's first pair comes from. `unreduced` lists the productions of
// the group that the tool never reduces.
void explainer_report_group(Explainer *self, ConflictGroup *group, const ConflictClass *class,
                            const Numbers *unreduced);

// ---- declarations.c

// Fills in `is_unreduced`.
void explainer_find_unreduced(Explainer *self);

// The rule that hides an operator from its precedence in this conflict, or NULL.
const Symbol *explainer_operator_rule(const Explainer *self, const ConflictMember *member);

// Adds a line that says why precedence has not settled a conflict, if that needs saying.
void explainer_write_precedence(Explainer *self, const ConflictGroup *group,
                                const ConflictMember *member, Text *message);

// Reports a wrong `%expect`, a rule that is never reduced, and precedence that settles nothing.
void explainer_report_declarations(Explainer *self);
