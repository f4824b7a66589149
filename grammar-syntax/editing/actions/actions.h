// Code actions: the quick fixes and refactorings that an editor offers at a place in a grammar.
// Each is written in the file's own notation. One that changes rules is offered only after a
// reparse check of its result, and keeps what the user's program computes unless its title says so.
#pragma once

#include "grammar-syntax/editing/reparse_check.h"

typedef enum ActionKind {
    ACTION_FIX,
    ACTION_EXTRACT,
    ACTION_INLINE,
    ACTION_SAMPLE,
    ACTION_KIND_COUNT,
} ActionKind;

typedef struct CodeAction {
    ActionKind kind;
    const char *title;
    const Finding *finding; // The finding that it fixes, or NULL.
    Edits edits;            // They apply to the grammar's own file.

    // The fields below tell the checks what to look at, and what is meant to change.
    const Symbol *rule; // The rule that is rewritten, or NULL.
    const char *moved;  // The name of a rule whose nodes go or are regrouped, or NULL.
    // Once that rule is written out, both grammars must have the same items, with the same marks.
    bool needs_same_items;
    bool is_fallback; // It goes further than the action before it, and is of no use if that works.
    bool chooses_reading; // Its title says which reading of an ambiguous input it keeps.
    const char *caveat;   // What else it changes, as in "changes the tree"; or NULL.
} CodeAction;

typedef struct CodeActions {
    VECTOR(CodeAction) list;
    Arena arena;
} CodeActions;

// How the other files of the workspace depend on a rule.
typedef enum OutsideUse {
    OUTSIDE_UNUSED,
    OUTSIDE_NAMED,     // An importer or an earley.json names it, so the rule must stay.
    OUTSIDE_REDEFINED, // An importer overrides or extends it, so its uses must stay too.
} OutsideUse;

typedef struct Importers {
    OutsideUse (*use_of)(void *context, const Symbol *symbol); // It is NULL if there are none.
    void *context;
} Importers;

typedef struct ActionRequest {
    const Grammar *grammar;
    uint32_t start, end; // The selection in its own file, or the cursor.
    bool wants[ACTION_KIND_COUNT];
    Rereader rereader;
    const Importers *importers; // NULL if nothing is known about other files.
    Limits limits;
} ActionRequest;

// Gives the wanted actions at the selection. Its quick fixes are those that need several edits or a
// look at the whole grammar. Simpler fixes are attached to their findings.
CodeActions actions_find(const ActionRequest *request);
void actions_free(CodeActions *self);
