#include "engine/scanner/scanner_parts.h"

#include "engine/scanner/greedy.h"
#include "engine/scanner/indenter.h"
#include "engine/scanner/lex_scanning.h"

#include <assert.h>

// The end of a token that the DFA loop could not find. The slow path takes over at the token's
// start.
#define NOT_FOUND 0

static RuleSelection selection_for_look(const Scanner *self, Modes modes) {
    if (lexicon_uses_expected(self->lexicon)) {
        return (RuleSelection){RULES_USED, 0, .goal = scanner_look_goal(self)};
    }
    return (RuleSelection){RULES_OF_MODE, scanner_current_mode(self, modes),
                           .goal = match_finder_winning_goal(&self->finder)};
}

static bool has_dfa_loop(const Scanner *self) {
    return optimizations_have(self->optimizations, EARLEY_OPTIMIZE_DFA_LOOP);
}

static void prepare_dfa_loop(Scanner *self, Modes modes) {
    if (!has_dfa_loop(self) || lex_minds_line_starts(self, modes)) {
        self->loop_modes = EARLEY_NONE;
        return;
    }
    self->loop_start = match_finder_start(&self->finder, selection_for_look(self, modes));
    self->loop_modes = self->front.tally.pattern_limit ? EARLEY_NONE : modes;
}

TerminalSet scanner_take_all_terminals(Scanner *self) {
    VECTOR_PUSH(&self->terminals, self->lexicon->end);
    VECTOR_EACH (rule, &self->lexicon->rules) {
        VECTOR_PUSH(&self->terminals, rule->given.terminal);
        lex_add_other_terminals(self, rule);
    }
    VECTOR_EACH (keyword, &self->lexicon->keywords) {
        VECTOR_PUSH(&self->terminals, keyword->terminal);
    }
    return scanner_take_terminals(self);
}

Scanner *scanner_new_plain(const Lexicon *lexicon, TerminalSets *sets) {
    Scanner *self = allocate(1, sizeof *self);
    self->lexicon = lexicon;
    self->sets = sets;
    self->end_set = terminal_sets_add(sets, &lexicon->end, 1);
    if (lexicon->guarded_terminals.count > 0 || lexicon->lexing == EARLEY_LEXING_GREEDY) {
        self->all_terminals = scanner_take_all_terminals(self);
    }
    scanner_set_optimizations(self, (Optimizations){0});
    match_finder_init(&self->finder, lexicon, sets, &self->front.tally);
    return self;
}

Scanner *scanner_new(const Lexicon *lexicon, TerminalSets *sets) {
    Scanner *self = scanner_new_plain(lexicon, sets);
    self->indenter = lexicon->indenter ? indenter_new(lexicon, sets) : NULL;
    return self;
}

Indenter *scanner_indenter(const Scanner *self) {
    return self->indenter;
}

void scanner_free(Scanner *self) {
    if (!self) {
        return;
    }
    indenter_free(self->indenter);
    match_finder_free(&self->finder);
    stacks_free(&self->modes);
    table_free(&self->word_sets);
    table_free(&self->known_choices);
    VECTOR_FREE(&self->known_tokens);
    VECTOR_FREE(&self->matches);
    VECTOR_FREE(&self->state_matches);
    VECTOR_FREE(&self->pending_starts);
    VECTOR_FREE(&self->terminals);
    VECTOR_FREE(&self->candidates);
    table_free(&self->chosen);
    free(self);
}

size_t scanner_size(const Scanner *self) {
    return sizeof *self + match_finder_size(&self->finder) + stacks_size(&self->modes) +
           table_size(&self->word_sets) + table_size(&self->known_choices) +
           VECTOR_SIZE(&self->known_tokens) + VECTOR_SIZE(&self->matches) +
           VECTOR_SIZE(&self->state_matches) + VECTOR_SIZE(&self->pending_starts) +
           VECTOR_SIZE(&self->terminals) + VECTOR_SIZE(&self->candidates) +
           table_size(&self->chosen) + (self->indenter ? indenter_size(self->indenter) : 0);
}

void scanner_set_optimizations(Scanner *self, Optimizations optimizations) {
    self->optimizations = optimizations;
    bool is_bounded = lexicon_uses_expected(self->lexicon) && scanner_look_goal(self) == GOAL_LOOK;
    self->look_limit = is_bounded ? LOOK_LIMIT : EARLEY_LONGEST_TEXT;
    self->loop_modes = EARLEY_NONE;
    if (self->indenter) {
        scanner_set_optimizations(indenter_lexer(self->indenter), optimizations);
    }
}

void scanner_set_text(Scanner *self, const char *text, uint32_t length, uint32_t pattern_work) {
    self->subject = (Subject){.bytes = text, .length = length};
    self->front.text = text;
    self->front.length_by_character =
        self->lexicon->is_by_character && has_dfa_loop(self) ? length : 0;
    self->finder.backtracker.step_limit = pattern_work ? pattern_work : EARLEY_DEFAULT_PATTERN_WORK;
    lex_begin_text(self);
    if (self->indenter) {
        scanner_set_text(indenter_lexer(self->indenter), text, length, pattern_work);
    }
}

uint32_t scanner_first_mode(const Scanner *self) {
    return self->first_mode;
}

ScannerUsage *scanner_usage(Scanner *self) {
    return &(self->indenter ? indenter_lexer(self->indenter) : self)->front.tally;
}

uint32_t scanner_look_behind(const Scanner *self) {
    return self->lexicon->look_behind * UTF8_LONGEST;
}

static inline void extend_reach(Scanner *self, uint32_t reach) {
    self->front.tally.reach = MAX(self->front.tally.reach, reach);
}

TerminalSet scanner_take_terminals(Scanner *self) {
    Numbers *terminals = &self->terminals;
    numbers_sort_unique(terminals);
    size_t count = terminals->count;
    count -= count > 0 && VECTOR_LAST(terminals) == EARLEY_NONE;
    terminals->count = 0;
    return terminal_sets_add(self->sets, terminals->items, count);
}

Token scanner_unmatched(Scanner *self, uint32_t offset, Modes modes) {
    uint32_t length = self->subject.length;
    if (offset >= length) {
        extend_reach(self, length + 1);
        return (Token){length, length + 1, self->end_set, modes};
    }
    size_t end = offset;
    utf8_next(self->subject.bytes, length, &end);
    return (Token){offset, end, NO_TERMINALS, modes};
}

void scanner_find_matches(Scanner *self, RuleSelection selection, uint32_t offset,
                          bool is_memoized) {
    MatchFinder *finder = &self->finder;
    Dfa *dfa = &finder->dfa;
    dfa_trim_call_stacks(dfa);
    DfaState last =
        match_finder_run(finder, selection, &self->subject, offset, is_memoized, &self->matches);
    if (dfa->cells.items[last + DFA_ACTION] != SCAN_UNKNOWN) {
        return;
    }
    uint32_t generation = dfa->generation;
    match_finder_state_matches(finder, last, &self->state_matches);
    uint32_t action = selection.goal == match_finder_winning_goal(finder)
                          ? scanner_winner_action(self, &self->state_matches)
                          : scanner_candidates_action(self, &self->state_matches);
    if (dfa->generation == generation) {
        dfa->cells.items[last + DFA_ACTION] = action;
    }
}

// ---- The DFA loop -------------------------------------------------------------------------------

// A run of the DFA loop. It records no matches, since the action of its last state gives the
// result.
typedef struct LoopRun {
    uint32_t start, end;
    DfaState state;
    uint32_t action; // SCAN_UNKNOWN if it stopped at its limit or at a missing transition.
} LoopRun;

// The scanner's hot loop. It follows cached transitions on ASCII bytes until there is none, and
// starts again from `loop_start` after ignored text. On `  if(`, it reads the spaces, finds no
// transition on `i` and the action SCAN_SKIP, restarts, reads `if`, and returns at `(` with the
// action of that state. It calls no function, so that its variables can stay in registers.
static inline LoopRun run_dfa_loop(const Scanner *self, DfaState loop_start, LoopRun from,
                                   size_t limit) {
    const uint8_t *text = (const uint8_t *)self->subject.bytes;
    const uint8_t *columns = self->finder.dfa.columns;
    const uint32_t *cells = self->finder.dfa.cells.items;
    uint32_t start = from.start;
    size_t state = from.state;
    size_t at = from.end;
    while (at < limit) {
        const uint32_t *column = cells + columns[text[at]];
        size_t next = column[state];
        if (next < DFA_FIRST_STATE) {
            uint32_t action = next == DFA_DEAD ? cells[state + DFA_ACTION] : SCAN_UNKNOWN;
            if (action != SCAN_SKIP) {
                return (LoopRun){start, at, state, action};
            }
            start = at;
            state = loop_start;
            continue;
        }
        state = next;
        at++;
    }
    return (LoopRun){start, at, state, SCAN_UNKNOWN};
}

static inline size_t loop_limit(const Scanner *self, uint32_t start) {
    return MIN(start + self->look_limit, self->subject.length);
}

// Continues a run that the hot loop left, taking the cached transitions on characters beyond ASCII,
// and turns its action into a token. The token's end is NOT_FOUND if the cache does not have it.
// The run is left where it stopped.
static Token resume_dfa_loop(Scanner *self, DfaState loop_start, LoopRun *resumed, Modes modes) {
    LoopRun run = *resumed;
    assert(loop_start >= DFA_FIRST_STATE && run.state < self->finder.dfa.cells.count);
    const Dfa *dfa = &self->finder.dfa;
    size_t end = run.end + 1;
    while (run.action == SCAN_UNKNOWN && run.end < loop_limit(self, run.start)) {
        end = run.end;
        uint32_t step = subject_next(&self->subject, &end);
        DfaState next = step == UTF8_INVALID ? DFA_UNKNOWN : dfa_known_step(dfa, run.state, step);
        if (next == DFA_UNKNOWN) {
            break;
        }
        if (next != DFA_DEAD) {
            run = (LoopRun){run.start, end, next, SCAN_UNKNOWN};
        } else if (dfa->cells.items[run.state + DFA_ACTION] == SCAN_SKIP) {
            run = (LoopRun){run.end, run.end, loop_start, SCAN_UNKNOWN};
        } else {
            run.action = dfa->cells.items[run.state + DFA_ACTION];
            break;
        }
        run = run_dfa_loop(self, loop_start, run, loop_limit(self, run.start));
        end = run.end + 1;
    }
    *resumed = run;
    extend_reach(self, end);
    uint32_t value = scan_action_value(run.action);
    switch (scan_action_kind(run.action)) {
    case SCAN_TOKEN:
        return (Token){run.start, run.end, value, modes};
    case SCAN_MAYBE_KEYWORD:
        return (Token){run.start, run.end, scanner_word_terminals(self, value, run.start, run.end),
                       modes};
    case SCAN_UNSETTLED:
        return (Token){run.start, UNSETTLED, value, modes};
    default:
        return (Token){run.start, NOT_FOUND, NO_TERMINALS, modes};
    }
}

// ---- Looking and choosing -----------------------------------------------------------------------

static Token look_by_slow_path(Scanner *self, uint32_t offset, Modes modes) {
    if (self->indenter) {
        return indenter_look(self->indenter, offset, modes);
    }
    if (self->lexicon->lexing == EARLEY_LEXING_GREEDY) {
        return offset < self->subject.length ? (Token){offset, UNSETTLED, self->all_terminals, 0}
                                             : scanner_unmatched(self, offset, 0);
    }
    Token token = lexicon_uses_expected(self->lexicon)
                      ? scanner_look_at_starts(self, offset)
                      : scanner_next_winner(self, selection_for_look(self, modes), offset, modes);
    self->unsettled_modes = modes;
    prepare_dfa_loop(self, token.modes);
    return token;
}

// This is kept out of line so that the common case in scanner_look_further() saves few registers.
__attribute__((noinline)) static Token finish_look(Scanner *self, LoopRun run) {
    Token token = resume_dfa_loop(self, self->loop_start, &run, self->loop_modes);
    return token.end == NOT_FOUND ? look_by_slow_path(self, token.start, token.modes) : token;
}

Token scanner_look_further(Scanner *self, uint32_t offset, Modes modes) {
    if (modes != self->loop_modes) {
        return look_by_slow_path(self, offset, modes);
    }
    assert(self->loop_start ==
           match_finder_known_start(&self->finder, selection_for_look(self, modes)));
    LoopRun run = {offset, offset, self->loop_start, SCAN_UNKNOWN};
    run = run_dfa_loop(self, self->loop_start, run, loop_limit(self, offset));
    if (scan_action_kind(run.action) != SCAN_TOKEN) {
        return finish_look(self, run);
    }
    extend_reach(self, run.end + 1);
    return (Token){run.start, run.end, scan_action_value(run.action), modes};
}

Token scanner_look_at_character(Scanner *self, uint32_t offset) {
    assert(self->lexicon->is_by_character && offset < self->subject.length);
    Token token = scanner_look_further(self, offset, 0);
    uint8_t byte = self->subject.bytes[offset];
    if (byte < ASCII_COUNT) {
        self->front.terminals_of_byte[byte] = token.terminals;
    }
    return token;
}

// Settles a look that a guarded rule left unsettled.
static void choose_allowed(Scanner *self, uint32_t offset, TerminalSet expected, Tokens *tokens) {
    Token token = scanner_next_allowed(self, offset, self->unsettled_modes, expected);
    EarleySymbols members = terminal_sets_members(self->sets, token.terminals);
    for (size_t index = 0; index < members.count; index++) {
        if (terminal_sets_has(self->sets, expected, members.items[index])) {
            VECTOR_PUSH(&self->terminals, members.items[index]);
        }
    }
    token.terminals = scanner_take_terminals(self);
    if (token.terminals != NO_TERMINALS) {
        VECTOR_PUSH(tokens, token);
    }
}

enum {
    LONGEST_KNOWN_CHOICE = 3, // So that its bytes and its length fit in half a key.
    MOST_KNOWN_TOKENS = 1 << 16,
};

// Operators such as `&&` and `<=` hold several tokens, and come up again and again. An unsettled
// run of the DFA loop has no ignored match and needs no PCRE2, so its tokens depend only on its
// bytes and on what is expected. This remembers them.
static void choose_in_short_run(Scanner *self, LoopRun run, TerminalSet expected, Tokens *tokens) {
    uint32_t bytes = run.end - run.start;
    for (uint32_t at = run.start; at < run.end; at++) {
        bytes = bytes << 8 | (uint8_t)self->subject.bytes[at];
    }
    uint64_t key = table_pair(expected, bytes);
    uint32_t place = table_get(&self->known_choices, key);
    if (place != TABLE_MISSING) {
        for (const Token *known = &self->known_tokens.items[place]; known->end > 0; known++) {
            VECTOR_PUSH(tokens, (Token){run.start, run.start + known->end, known->terminals, 0});
        }
        return;
    }
    size_t first = tokens->count;
    scanner_choose_at_starts(self, run.start, expected, tokens);
    if (self->known_tokens.count < MOST_KNOWN_TOKENS && !self->front.tally.pattern_limit) {
        *table_place(&self->known_choices, key) = self->known_tokens.count;
        for (size_t index = first; index < tokens->count; index++) {
            Token token = tokens->items[index];
            assert(token.start == run.start && token.start < token.end && token.end <= run.end);
            VECTOR_PUSH(&self->known_tokens, (Token){0, token.end - run.start, token.terminals, 0});
        }
        VECTOR_PUSH(&self->known_tokens, (Token){0});
    }
}

void scanner_choose_among(Scanner *self, uint32_t offset, TerminalSet expected, Tokens *tokens) {
    if (self->indenter) {
        indenter_choose(self->indenter, offset, terminal_sets_members(self->sets, expected),
                        tokens);
        return;
    }
    bool is_dynamic = self->lexicon->lexing == EARLEY_LEXING_DYNAMIC;
    uint32_t generation = self->finder.dfa.generation;
    if (!lexicon_uses_expected(self->lexicon)) {
        choose_allowed(self, offset, expected, tokens);
        return;
    }
    if (self->lexicon->lexing == EARLEY_LEXING_GREEDY) {
        greedy_choose(self, offset, expected, tokens);
        return;
    }
    RuleSelection selection = {RULES_OF_TERMINALS, expected,
                               .goal = is_dynamic ? GOAL_EACH : GOAL_FIRST};
    Token token = {offset, NOT_FOUND, NO_TERMINALS, 0};
    LoopRun run = {offset, offset, DFA_UNKNOWN, SCAN_UNKNOWN};
    if (has_dfa_loop(self)) {
        DfaState start = match_finder_start(&self->finder, selection);
        run.state = start;
        token = resume_dfa_loop(self, start, &run, 0);
    }
    bool is_found = token.end != NOT_FOUND && token.end != UNSETTLED;
    if (token.end == UNSETTLED && is_dynamic && run.end - run.start <= LONGEST_KNOWN_CHOICE) {
        choose_in_short_run(self, run, expected, tokens);
    } else if (!is_found && is_dynamic) {
        scanner_choose_at_starts(self, token.start, expected, tokens);
    } else {
        token = is_found ? token : scanner_next_winner(self, selection, token.start, 0);
        if (token.terminals == self->end_set
                ? terminal_sets_has(self->sets, expected, self->lexicon->end)
                : token.terminals != NO_TERMINALS) {
            VECTOR_PUSH(tokens, token);
        }
    }
    if (self->finder.dfa.generation != generation) {
        self->loop_modes = EARLEY_NONE;
    }
}

void scanner_choose(Scanner *self, uint32_t offset, EarleySymbols expected, Tokens *tokens) {
    scanner_choose_among(self, offset,
                         terminal_sets_add(self->sets, expected.items, expected.count), tokens);
}

Token scanner_guess(Scanner *self, uint32_t offset, Modes modes) {
    if (self->indenter) {
        return indenter_guess(self->indenter, offset, modes);
    }
    if (!lexicon_uses_expected(self->lexicon)) {
        Token token = scanner_look_further(self, offset, modes);
        if (token.end == UNSETTLED) {
            token = scanner_next_allowed(self, offset, modes, NO_TERMINALS);
        }
        return token;
    }
    self->loop_modes = EARLEY_NONE;
    return scanner_guess_at_starts(self, offset);
}
