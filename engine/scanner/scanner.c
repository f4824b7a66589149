#include "engine/scanner/scanner_parts.h"

// The end of a token that gliding could not find. Its start is where the long way has to begin.
#define NOT_FOUND 0

static RuleChoice choice_for_look(const Scanner *self, Modes modes) {
    if (lexicon_heeds_parse(self->lexicon)) {
        return (RuleChoice){RULES_OF_USE, 0, .goal = GOAL_SURVEY};
    }
    return (RuleChoice){RULES_OF_MODE, scanner_current_mode(self, modes),
                        .goal = match_finder_winning_goal(&self->finder)};
}

static void go_home(Scanner *self, Modes modes) {
    self->home = match_finder_start(&self->finder, choice_for_look(self, modes));
    self->home_modes = self->front.tally.pattern_limit ? EARLEY_NONE : modes;
}

static TerminalSet list_all_terminals(Scanner *self) {
    VECTOR_PUSH(&self->terminals, self->lexicon->end);
    VECTOR_EACH (rule, &self->lexicon->rules) {
        VECTOR_PUSH(&self->terminals, rule->given.terminal);
    }
    VECTOR_EACH (keyword, &self->lexicon->keywords) {
        VECTOR_PUSH(&self->terminals, keyword->terminal);
    }
    return scanner_take_terminals(self);
}

Scanner *scanner_new(const Lexicon *lexicon, TerminalSets *sets) {
    Scanner *self = allocate(1, sizeof *self);
    self->lexicon = lexicon;
    self->sets = sets;
    self->end_set = terminal_sets_add(sets, &lexicon->end, 1);
    if (lexicon->guarded_terminals.count > 0) {
        self->all_terminals = list_all_terminals(self);
    }
    self->horizon = lexicon_heeds_parse(lexicon) ? SURVEY_HORIZON : EARLEY_LONGEST_TEXT;
    self->home_modes = EARLEY_NONE;
    match_finder_init(&self->finder, lexicon, sets, &self->front.tally);
    return self;
}

void scanner_free(Scanner *self) {
    if (!self) {
        return;
    }
    match_finder_free(&self->finder);
    stacks_free(&self->modes);
    table_free(&self->word_sets);
    VECTOR_FREE(&self->matches);
    VECTOR_FREE(&self->outline);
    VECTOR_FREE(&self->stops);
    VECTOR_FREE(&self->terminals);
    VECTOR_FREE(&self->candidates);
    table_free(&self->chosen);
    free(self);
}

size_t scanner_size(const Scanner *self) {
    return sizeof *self + match_finder_size(&self->finder) + stacks_size(&self->modes) +
           table_size(&self->word_sets) + VECTOR_SIZE(&self->matches) +
           VECTOR_SIZE(&self->outline) + VECTOR_SIZE(&self->stops) + VECTOR_SIZE(&self->terminals) +
           VECTOR_SIZE(&self->candidates) + table_size(&self->chosen);
}

void scanner_set_text(Scanner *self, const char *text, uint32_t length, uint32_t pattern_work) {
    self->subject = (Subject){.bytes = text, .length = length};
    self->front.text = text;
    self->front.length_by_character = self->lexicon->is_by_character ? length : 0;
    self->finder.backtracker.step_limit = pattern_work ? pattern_work : EARLEY_DEFAULT_PATTERN_WORK;
}

ScannerTally *scanner_tally(Scanner *self) {
    return &self->front.tally;
}

uint32_t scanner_look_behind(const Scanner *self) {
    return self->lexicon->look_behind * UTF8_LONGEST;
}

static inline void note_reach(Scanner *self, uint32_t reach) {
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
        note_reach(self, length + 1);
        return (Token){length, length + 1, self->end_set, modes};
    }
    size_t end = offset;
    utf8_next(self->subject.bytes, length, &end);
    return (Token){offset, end, NO_TERMINALS, modes};
}

void scanner_find_matches(Scanner *self, RuleChoice choice, uint32_t offset, bool shares) {
    MatchFinder *finder = &self->finder;
    Dfa *dfa = &finder->dfa;
    dfa_tidy(dfa);
    DfaState last =
        match_finder_run(finder, choice, &self->subject, offset, shares, &self->matches);
    if (dfa->cells.items[last + DFA_NOTE] != NOTE_NONE) {
        return;
    }
    uint32_t generation = dfa->generation;
    match_finder_outline(finder, last, &self->outline);
    uint32_t note = choice.goal == match_finder_winning_goal(finder)
                        ? scanner_note_winner(self, &self->outline)
                        : scanner_note_stop(self, &self->outline);
    if (dfa->generation == generation) {
        dfa->cells.items[last + DFA_NOTE] = note;
    }
}

// ---- Gliding ------------------------------------------------------------------------------------

// A run of the automaton that keeps no record of matches, since its last state's note tells all.
typedef struct Glide {
    uint32_t start, end;
    DfaState state;
    uint32_t note; // NOTE_NONE if it stopped at its limit or at a step that the table lacks.
} Glide;

// The hot loop. It calls nothing, so that it can live in registers.
static inline Glide glide(const Scanner *self, DfaState home, Glide from, size_t limit) {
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
            uint32_t note = next == DFA_DEAD ? cells[state + DFA_NOTE] : NOTE_NONE;
            if (note != NOTE_SKIP) {
                return (Glide){start, at, state, note};
            }
            start = at;
            state = home;
            continue;
        }
        state = next;
        at++;
    }
    return (Glide){start, at, state, NOTE_NONE};
}

static inline size_t glide_limit(const Scanner *self, uint32_t start) {
    return MIN(start + self->horizon, self->subject.length);
}

// Glides on over characters beyond ASCII, and gives the token if the automaton knows it.
static Token glide_on(Scanner *self, DfaState home, Glide run, Modes modes) {
    const Dfa *dfa = &self->finder.dfa;
    size_t end = run.end + 1;
    while (run.note == NOTE_NONE && run.end < glide_limit(self, run.start)) {
        end = run.end;
        uint32_t step = utf8_next(self->subject.bytes, self->subject.length, &end);
        DfaState next = step == UTF8_INVALID ? DFA_UNKNOWN : dfa_known_step(dfa, run.state, step);
        if (next == DFA_UNKNOWN) {
            break;
        }
        if (next != DFA_DEAD) {
            run = (Glide){run.start, end, next, NOTE_NONE};
        } else if (dfa->cells.items[run.state + DFA_NOTE] == NOTE_SKIP) {
            run = (Glide){run.end, run.end, home, NOTE_NONE};
        } else {
            run.note = dfa->cells.items[run.state + DFA_NOTE];
            break;
        }
        run = glide(self, home, run, glide_limit(self, run.start));
        end = run.end + 1;
    }
    note_reach(self, end);
    uint32_t value = note_value(run.note);
    switch (note_kind(run.note)) {
    case NOTE_TOKEN:
        return (Token){run.start, run.end, value, modes};
    case NOTE_WORD:
        return (Token){run.start, run.end, scanner_name_word(self, value, run.start, run.end),
                       modes};
    case NOTE_UNSETTLED:
        return (Token){run.start, UNSETTLED, value, modes};
    default:
        return (Token){run.start, NOT_FOUND, NO_TERMINALS, modes};
    }
}

// ---- Looking and choosing -----------------------------------------------------------------------

static Token look_the_long_way(Scanner *self, uint32_t offset, Modes modes) {
    Token token = lexicon_heeds_parse(self->lexicon)
                      ? scanner_survey_stops(self, offset)
                      : scanner_next_winner(self, choice_for_look(self, modes), offset, modes);
    self->unsettled_modes = modes;
    go_home(self, token.modes);
    return token;
}

__attribute__((noinline)) static Token finish_look(Scanner *self, Glide run) {
    Token token = glide_on(self, self->home, run, self->home_modes);
    return token.end == NOT_FOUND ? look_the_long_way(self, token.start, token.modes) : token;
}

Token scanner_look_further(Scanner *self, uint32_t offset, Modes modes) {
    if (modes != self->home_modes) {
        return look_the_long_way(self, offset, modes);
    }
    Glide run = {offset, offset, self->home, NOTE_NONE};
    run = glide(self, self->home, run, glide_limit(self, offset));
    if (note_kind(run.note) != NOTE_TOKEN) {
        return finish_look(self, run);
    }
    note_reach(self, run.end + 1);
    return (Token){run.start, run.end, note_value(run.note), modes};
}

Token scanner_look_at_character(Scanner *self, uint32_t offset) {
    Token token = scanner_look_further(self, offset, 0);
    uint8_t byte = self->subject.bytes[offset];
    if (byte < ASCII_COUNT) {
        self->front.terminals_of_byte[byte] = token.terminals;
    }
    return token;
}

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

void scanner_choose(Scanner *self, uint32_t offset, EarleySymbols expected, Tokens *tokens) {
    bool is_dynamic = self->lexicon->lexing == EARLEY_LEXING_DYNAMIC;
    uint32_t generation = self->finder.dfa.generation;
    TerminalSet set = terminal_sets_add(self->sets, expected.items, expected.count);
    if (!lexicon_heeds_parse(self->lexicon)) {
        choose_allowed(self, offset, set, tokens);
        return;
    }
    RuleChoice choice = {RULES_OF_TERMINALS, set, .goal = is_dynamic ? GOAL_EACH : GOAL_FIRST};
    DfaState start = match_finder_start(&self->finder, choice);
    Token token = glide_on(self, start, (Glide){offset, offset, start, NOTE_NONE}, 0);
    bool is_found = token.end != NOT_FOUND && token.end != UNSETTLED;
    if (!is_found && is_dynamic) {
        scanner_choose_at_stops(self, token.start, set, tokens);
    } else {
        token = is_found ? token : scanner_next_winner(self, choice, token.start, 0);
        if (token.terminals == self->end_set
                ? terminal_sets_has(self->sets, set, self->lexicon->end)
                : token.terminals != NO_TERMINALS) {
            VECTOR_PUSH(tokens, token);
        }
    }
    if (self->finder.dfa.generation != generation) {
        self->home_modes = EARLEY_NONE;
    }
}

Token scanner_guess(Scanner *self, uint32_t offset, Modes modes) {
    if (!lexicon_heeds_parse(self->lexicon)) {
        Token token = scanner_look_further(self, offset, modes);
        if (token.end == UNSETTLED) {
            token = scanner_next_allowed(self, offset, modes, NO_TERMINALS);
        }
        return token;
    }
    self->home_modes = EARLEY_NONE;
    return scanner_guess_at_stops(self, offset);
}
