// Finds which rules match at one place of a text, by the automaton and by PCRE2 together, and
// which of them wins.
#pragma once

#include "engine/scanner/backtracker.h"
#include "engine/scanner/dfa.h"

enum {
    // How far a survey follows a rule that the parse may not even expect.
    SURVEY_HORIZON = 256,
};

// Which rules take part in a run.
typedef struct RuleChoice {
    enum {
        RULES_OF_MODE,      // All that are in the mode.
        RULES_OF_USE,       // Those that are ignored or have a terminal.
        RULES_OF_TERMINALS, // Those that are ignored or have a terminal of the set.
        RULES_ONE,
        RULES_OF_PATTERNS, // Those of the mode that are no literals.
        RULES_UNGUARDED,   // Those of the mode, but the guarded only with a terminal of `allowed`.
    } kind;
    uint32_t value; // The mode, the set or the rule.
    MatchGoal goal;
    TerminalSet allowed;
} RuleChoice;

typedef struct RuleMatch {
    uint32_t rule;
    uint32_t end; // UNSETTLED if a survey left it open.
} RuleMatch;

typedef VECTOR(RuleMatch) RuleMatches;

typedef struct RuleWinner {
    uint32_t rule;   // Decides the token's fate. EARLEY_NONE if nothing matches.
    uint32_t naming; // Gives its terminal: the same rule, or a literal that is its keyword.
    uint32_t end;
} RuleWinner;

typedef struct MatchFinder {
    const Lexicon *lexicon;
    const TerminalSets *sets;
    ScannerTally *tally;
    Dfa dfa;
    Backtracker backtracker;
    uint32_t *ends; // Where each rule last accepted.
    Numbers rules;
    Table keywords; // From a pattern and a literal to whether it is the pattern's keyword.

    Table checkpoints; // From an offset and a state that a run passed to its place in `results`.
    Numbers results;   // For each run that shares: its last state, and an end for each mark there.
    uint32_t checkpoint_generation;
} MatchFinder;

void match_finder_init(MatchFinder *self, const Lexicon *lexicon, const TerminalSets *sets,
                       ScannerTally *tally);
void match_finder_free(MatchFinder *self);
size_t match_finder_size(const MatchFinder *self);

DfaState match_finder_start(MatchFinder *self, RuleChoice choice);

// Replaces `matches` with those at `start`, in order of rule, and gives the last state. Runs that
// share, since the last that did not, do not read the same text in the same state twice.
DfaState match_finder_run(MatchFinder *self, RuleChoice choice, Subject *subject, uint32_t start,
                          bool shares, RuleMatches *matches);

// May empty the automaton.
RuleWinner match_finder_winner(MatchFinder *self, const RuleMatches *matches);

// Where a match of match_finder_outline() ends.
enum {
    OUTLINE_EARLIER = 1,
    OUTLINE_HERE,
};

// Replaces `matches` with those of every run that stops in `state`. They lack true ends, but are
// enough to tell the winner.
void match_finder_outline(const MatchFinder *self, DfaState state, RuleMatches *matches);

// The goal of a lexer that gives one token at a time.
static inline MatchGoal match_finder_winning_goal(const MatchFinder *self) {
    return self->lexicon->lexing == EARLEY_LEXING_LONGEST_MATCH ? GOAL_LONGEST : GOAL_FIRST;
}
