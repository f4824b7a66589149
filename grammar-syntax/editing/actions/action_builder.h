// Collects code actions. The builder holds what every kind of action needs: the request, the file's
// classified tokens, and the list of actions so far.
#pragma once

#include "grammar-syntax/editing/actions/actions.h"
#include "grammar-syntax/editing/classified_tokens.h"

#define CHANGES_THE_TREE "changes the tree"
#define CHANGES_THE_DATA "changes the data"

typedef struct ActionBuilder {
    const ActionRequest *request;
    const Grammar *grammar;
    Rereader rereader;
    const Importers *importers; // NULL if nothing is known about other files.
    Limits limits;
    const Model *model;
    const Source *source;
    ClassifiedTokens tokens;
    CodeActions actions;
    Arena *arena; // The arena of `actions`, which holds titles and texts.
} ActionBuilder;

// Starts a builder that has no request.
void action_builder_init(ActionBuilder *self, const Grammar *grammar, Rereader rereader,
                         const Importers *importers, const Limits *limits);
void action_builder_free(ActionBuilder *self);

// Adds an action without checking it, and takes over its edits. Their texts may end lines in LF,
// which is converted to the file's kind of line break.
void action_builder_add(ActionBuilder *self, CodeAction action);

// Likewise, for an action that writes alternatives of its rule anew. Any comments that it would
// drop move above the rule.
void action_builder_add_rewrite(ActionBuilder *self, CodeAction action);

// Tells whether the tool works as before with the edited grammar: it has no new conflict and loses
// no input. The action may gain a caveat, and edits that keep `%expect` right.
bool action_builder_check_behaviour(ActionBuilder *self, CodeAction *action, const Grammar *edited);

// Tells whether an edited grammar is what an action meant it to be. `name` is the symbol that the
// action is about.
typedef bool EditPostcondition(const Model *model, const Model *edited, const char *name);

// Adds an action only if its result passes the reparse check and satisfies `postcondition`, which
// may be NULL. One that rewrites a rule must also pass the check of the tool's behaviour. Tells
// whether it added the action, and takes over the edits in either case.
bool action_builder_add_checked(ActionBuilder *self, CodeAction action,
                                EditPostcondition *postcondition, const char *name);

// Gives the rule at the start of the selection, or NULL if there is none or it is broken.
const Rule *action_builder_rule(const ActionBuilder *self);

// Whether it is unsafe to regroup the items in those alternatives of a rule that overlap a span.
// `moved` is the text that would go from one rule to another. It is unsafe where embedded code may
// refer to the items, as `$2` does, or where the alternative has a precedence.
bool is_unsafe_to_regroup(const ActionBuilder *self, const Rule *rule, Span span, TokenRun moved);

// The part of that which is about precedence.
bool is_bound_by_precedence(const ActionBuilder *self, const Rule *rule, Span span, TokenRun moved);

// Gives the caveat of an edit that removes or regroups a rule's nodes. It is NULL if the user's
// program does not see those nodes.
const char *caveat_for_moving_nodes(const ActionBuilder *self, const Symbol *symbol);

// Whether a span is inside Lark's `[...]`, which leaves one placeholder for each item in it.
bool is_among_placeholders(const Rule *rule, Span span);

// If nothing is known about other files, a rule that could be imported must stay.
OutsideUse outside_use_of(const ActionBuilder *self, const Symbol *symbol);

// Whether it is unsafe to move text into or out of a token's rule. Lark turns such a rule into one
// pattern: it sorts the alternatives and pastes patterns together, so a name does not always act as
// brackets would. `inside` is the text that moves, and `replaced` is that text with any brackets
// around it.
bool is_unsafe_in_token(const ActionBuilder *self, const Rule *rule, TokenRun inside,
                        TokenRun replaced);

// Whether a precedence is declared for a token, which is a name or a literal.
bool token_has_precedence(const Model *model, const Expression *token);

// Whether the grammar's comments already have this text as a sample for the rule `start`.
bool has_sample(const Grammar *grammar, const Symbol *start, EarleyText text);

// Adds the action that writes an `@accept` directive for the text above `rule`.
void offer_sample(ActionBuilder *self, const Rule *rule, const Symbol *start, EarleyText text);

// Fills in the action that inlines a rule everywhere, even where that gives an alternative another
// precedence. Gives false, and leaves no edits, if the rule cannot be inlined.
bool write_inlining(ActionBuilder *self, const Symbol *symbol, CodeAction *action);

// Each of these adds the actions of one ActionKind that apply at the selection.
void offer_quick_fixes(ActionBuilder *self);
void offer_extraction(ActionBuilder *self);
void offer_inlining(ActionBuilder *self);
void offer_new_sample(ActionBuilder *self);
