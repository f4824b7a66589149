// The inside of a Scanner, which three files share. scanner.c has the DFA loop, a fast path that
// finds a token from cached transitions alone. Everything else takes the slow path, which runs the
// MatchFinder and fills the cache. The slow path is in single_match.c for lexing in which one rule
// wins, and in candidate_starts.c for lexing in which several rules may match.
#pragma once

#include "engine/scanner/match_finder.h"

#include <assert.h>

// An action is the cached result of every run of the DFA that stops in a given state, as an
// accepting state has an action in lex. It packs a kind into its low bits and a value above them.
typedef enum ScanActionKind {
    SCAN_UNKNOWN,       // No run has stopped in this state yet.
    SCAN_TOKEN,         // A token ends here. The value is its set of terminals.
    SCAN_SKIP,          // Ignored text ends here.
    SCAN_MAYBE_KEYWORD, // A token of the rule in the value ends here, and may be a keyword.
    SCAN_UNSETTLED,     // The parse must choose. The value is the set of possible terminals.
    SCAN_SLOW_PATH,     // The state alone does not tell the result.
} ScanActionKind;

enum {
    SCAN_ACTION_KIND_BITS = 3,
};

static inline uint32_t scan_action_make(ScanActionKind kind, uint32_t value) {
    assert(value <= UINT32_MAX >> SCAN_ACTION_KIND_BITS);
    return value << SCAN_ACTION_KIND_BITS | kind;
}

static inline ScanActionKind scan_action_kind(uint32_t action) {
    return action & ((1 << SCAN_ACTION_KIND_BITS) - 1);
}

static inline uint32_t scan_action_value(uint32_t action) {
    return action >> SCAN_ACTION_KIND_BITS;
}

// A match of a terminal at one of the candidate starts.
typedef struct Candidate {
    uint32_t start, end;
    EarleySymbol terminal;
} Candidate;

struct Scanner {
    ScannerFront front;
    Subject subject;
    const Lexicon *lexicon;
    TerminalSets *sets;
    Indenter *indenter; // If there is one, it answers every call, and `loop_modes` is never set.
    // The set that holds only the terminal for the end of the text.
    TerminalSet end_set;
    // What an unsettled look reports when a guarded rule wins, and under greedy lexing. It is set
    // only in those cases.
    TerminalSet all_terminals;
    // The modes at the start of the last slow look, from which scanner_choose() scans again.
    Modes unsettled_modes;
    // How many bytes the DFA loop may read for one token.
    uint32_t look_limit;
    Optimizations optimizations;

    // The state in which the DFA loop starts when the modes are `loop_modes`. Setting those to
    // EARLEY_NONE sends the next look down the slow path, which must be done whenever the DFA's
    // cache may have been emptied.
    DfaState loop_start;
    Modes loop_modes;

    MatchFinder finder;
    // The current mode is on top of each stack. The empty stack, 0, stands for `first_mode` alone.
    Stacks modes;
    uint32_t first_mode;
    Table word_sets; // From a rule and a keyword's text to the terminals of such a token.
    // From the expected terminals and a short text to the first of its tokens in `known_tokens`.
    // Those start at 0, and a zeroed one ends each list.
    Table known_choices;
    Tokens known_tokens;

    // Scratch space, kept to save allocations.
    RuleMatches matches, state_matches;
    Numbers pending_starts, terminals;
    VECTOR(Candidate) candidates;
    Table chosen; // The pairs of an end and a terminal that already have a token.
};

// The goal of a look, under lexing that depends on what the parse expects.
static inline MatchGoal scanner_look_goal(const Scanner *self) {
    return optimizations_have(self->optimizations, EARLEY_OPTIMIZE_BOUNDED_LOOK) ? GOAL_LOOK
                                                                                 : GOAL_EACH;
}

// ---- scanner.c ----------------------------------------------------------------------------------

// Puts the matches at `offset` in `matches`, and caches an action on the state where the run
// stopped.
void scanner_find_matches(Scanner *self, RuleSelection selection, uint32_t offset,
                          bool is_memoized);

// Returns the token for a place where no rule matches: the end of the text, or else one character
// without terminals.
Token scanner_unmatched(Scanner *self, uint32_t offset, Modes modes);

// Returns the set of the terminals that were pushed onto `terminals`, without EARLEY_NONE, and
// empties that list.
TerminalSet scanner_take_terminals(Scanner *self);

// Does the same, after adding every terminal that the lexer can give.
TerminalSet scanner_take_all_terminals(Scanner *self);

// ---- single_match.c -----------------------------------------------------------------------------

// Returns the next token that is not ignored. Unless the rules are selected by their terminals, the
// selection follows the mode as rules change it. With RULES_OF_MODE, the token is unsettled if a
// guarded rule wins.
Token scanner_next_winner(Scanner *self, RuleSelection selection, uint32_t offset, Modes modes);

// Does the same with the rules of the current mode, but a guarded rule takes part only if its
// terminal is expected.
Token scanner_next_allowed(Scanner *self, uint32_t offset, Modes modes, TerminalSet expected);

// Returns the action for a state with these matches, where one rule wins.
uint32_t scanner_winner_action(Scanner *self, const RuleMatches *state_matches);

uint32_t scanner_current_mode(const Scanner *self, Modes modes);

// Returns the modes after the rule's changes, or EARLEY_NONE if it pops the last mode.
Modes scanner_change_modes(Scanner *self, Modes modes, const EarleyTokenRule *rule);

// Returns the terminals of the rule's token between these offsets, taking keywords into account.
TerminalSet scanner_word_terminals(Scanner *self, uint32_t rule, uint32_t start, uint32_t end);

// ---- candidate_starts.c -------------------------------------------------------------------------

// These are the slow paths of scanner_look(), scanner_choose() and scanner_guess().
Token scanner_look_at_starts(Scanner *self, uint32_t offset);
void scanner_choose_at_starts(Scanner *self, uint32_t offset, TerminalSet expected, Tokens *tokens);
Token scanner_guess_at_starts(Scanner *self, uint32_t offset);

// Returns the action for a state with these matches, where several rules may match.
uint32_t scanner_candidates_action(Scanner *self, const RuleMatches *state_matches);
