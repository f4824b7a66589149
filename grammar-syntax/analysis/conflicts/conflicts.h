// Explains the conflicts that a deterministic parser has with a grammar. Conflicts with one cause
// form a group, which has an example, says what the parser loses, and becomes one `lr-conflict`.
#pragma once

#include "grammar-syntax/analysis/grammar.h"

enum {
    CHECKING_SEARCH_WORK = 40000000, // The `search_work` of `check` and of the editor.
};

// The parser whose conflicts are asked for.
typedef enum ConflictMethod {
    CONFLICTS_OF_TOOL, // The tool's own tables. Where the tool has none, it is LALR(1).
    CONFLICTS_LL1,
    CONFLICTS_SLR,
    CONFLICTS_LALR,
    CONFLICTS_LR1,
} ConflictMethod;

typedef enum ConflictKind {
    CONFLICT_SHIFT_REDUCE,
    CONFLICT_REDUCE_REDUCE,
    // These are for LL(1).
    CONFLICT_FIRST_FIRST,
    CONFLICT_FIRST_FOLLOW,
    CONFLICT_LEFT_RECURSION,
} ConflictKind;

typedef enum ConflictCause {
    CONFLICT_UNKNOWN,
    CONFLICT_AMBIGUITY,  // One input can be read in both ways.
    CONFLICT_LOOKAHEAD,  // Later tokens decide, but the parser sees only one.
    CONFLICT_LALR_MERGE, // What came before decides, so canonical LR(1) has no conflict here.
} ConflictCause;

// A whole input. `text` is NULL if none was found.
typedef struct ConflictExample {
    const char *text;
    uint32_t length;
    uint32_t offset; // Where the parser stands at the conflict, just before the token.
    // Whether the grammar accepts `text` as a sample. Otherwise it is only the names of the tokens.
    bool is_sample;
    const char *marked; // The text for a message, with `•` at the conflict.
} ConflictExample;

// One of the two things that the parser could do.
typedef struct ConflictSide {
    bool is_shift;
    const Symbol *rule;             // NULL for accepting the whole input.
    const Alternative *alternative; // Or NULL.
    // For a shift, the token in the alternative. For a reduction, the mid-rule action, repeat or
    // group that ends, or NULL if the whole alternative does.
    const Expression *part;
    Span place;
    const char *verb;        // What the parser does: "shift", "reduce", "choose".
    const char *item;        // The alternative with a dot in it: `sum → sum • "+" sum`.
    ConflictExample example; // An input that needs this side. An ambiguity has one for both.
} ConflictSide;

// Two sides that conflict. Except under LL(1), the first is a reduction.
typedef struct ConflictPair {
    ConflictSide sides[2];
    const char *token; // The first of the tokens on which they do, as the grammar spells it.
} ConflictPair;

typedef struct ConflictGroup {
    ConflictKind kind;
    ConflictCause cause;
    // The first pair is the one that the message and the examples show. Only it has examples.
    VECTOR(ConflictPair) pairs;
    VECTOR(const char *) tokens; // Of all pairs, without repeats.
    uint32_t count;              // Of the conflicts, each of which is a state with a token.
    uint32_t lookahead;          // How many tokens would settle them all, or 0 if that is unknown.
    int chosen;                  // The side of the first pair that the tool takes, or -1.
    ConflictExample lost;        // An input that the grammar has and the tool's parser refuses.
    // Every pair is an operator without precedence: `e → e "+" e •` against `e → e • "*" e`.
    bool is_between_operators;
    // A rule that stands for operators, so that their precedence has no effect. Otherwise NULL.
    const Symbol *operator_rule;
    Finding *finding; // NULL if `@allow` silences the group, or if it is not worth a report.
} ConflictGroup;

typedef struct ConflictRequest {
    const Grammar *grammar;
    const Symbol *start; // NULL for the grammar's entry rules.
    ConflictMethod method;
    // Also gives hints for the conflicts that the tool settles in silence and without a loss.
    bool reports_all;
    Limits limits;        // The tables, the searches and the groups share the one on memory.
    uint64_t search_work; // If set, the most steps that the searches for examples share.
} ConflictRequest;

typedef struct Conflicts {
    const char *parser; // For messages: "LALR(1)".
    // Whether the conflicts could be counted. If not, a finding names the limit.
    bool is_counted;
    // Whether all that were counted are in the groups. If not, a finding names the limit.
    bool is_explained;
    uint32_t shift_reduce, reduce_reduce; // As Bison counts them.
    VECTOR(ConflictGroup) groups;         // Only those that have been examined; see `reports_all`.
    Findings findings; // `@allow` has been applied. Its arena also holds the groups' strings.
} Conflicts;

// The grammar must have been compiled, and must outlive the result.
Conflicts conflicts_explain(const ConflictRequest *request);
void conflicts_free(Conflicts *self);

// The conflicts that `check` and the editor report, or none unless conflicts_are_checked().
Conflicts conflicts_check(const Grammar *grammar, const Limits *limits);

// Whether `check` and the editor report conflicts: the tool builds LR tables, and the grammar has
// no error that would make them misleading.
bool conflicts_are_checked(const Grammar *grammar);

// The names in JSON, such as "shift/reduce" and "lalr-merge".
const char *conflict_kind_name(ConflictKind kind);
const char *conflict_cause_name(ConflictCause cause);
