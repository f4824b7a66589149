#include "engine/scanner/indenter.h"

#include "engine/scanner/scanner_parts.h"

#include <assert.h>
#include <string.h>

typedef enum LinePhase {
    PHASE_TEXT_START,
    PHASE_MEASURED,   // A line's indentation has been measured, and may still give tokens.
    PHASE_LINE_START, // The line has had no token yet.
    PHASE_IN_LINE,
} LinePhase;

// What the indenter's Modes stand for. It is interned, so it has no padding.
typedef struct IndenterState {
    Modes lexer_modes;
    uint32_t levels;   // A stack of twice each open level's width, plus 1 if the level is silent.
    uint32_t brackets; // How many are open.
    uint32_t phase;
    uint32_t width; // Of the line's indentation in PHASE_MEASURED, and otherwise 0.
} IndenterState;

enum {
    SILENT_LEVEL = 1, // Recovery deleted the level's INDENT, so the level gives no DEDENT.
    GREATEST_WIDTH = INT32_MAX,
};

struct Indenter {
    const EarleyIndenter *options;
    Scanner *lexer;
    TerminalSets *sets;
    TerminalSet newline, indent, dedent, openers, closers;
    TerminalSet anything;
    Interner states;
    Stacks levels;
    Modes unsettled_modes; // Those of the last look, from which a choice scans again.

    // Scratch space, kept to save allocations.
    Numbers wanted;
    Tokens chosen;
};

static TerminalSet set_of(Indenter *self, EarleySymbols terminals) {
    VECTOR_APPEND(&self->lexer->terminals, terminals.items, terminals.count);
    return scanner_take_terminals(self->lexer);
}

static Modes modes_of(Indenter *self, IndenterState state) {
    return interner_add(&self->states, &state, sizeof state);
}

static IndenterState state_of(const Indenter *self, Modes modes) {
    assert(modes < self->states.entries.count);
    IndenterState state;
    memcpy(&state, self->states.entries.items[modes].bytes, sizeof state);
    return state;
}

Indenter *indenter_new(const Lexicon *lexicon, TerminalSets *sets) {
    Indenter *self = allocate(1, sizeof *self);
    const EarleyIndenter *options = self->options = lexicon->indenter;
    self->lexer = scanner_new_plain(lexicon, sets);
    self->sets = sets;
    self->newline = terminal_sets_add(sets, &options->newline, 1);
    self->indent = terminal_sets_add(sets, &options->indent, 1);
    self->dedent = terminal_sets_add(sets, &options->dedent, 1);
    self->openers = set_of(self, options->openers);
    self->closers = set_of(self, options->closers);
    VECTOR_PUSH(&self->lexer->terminals, options->newline);
    VECTOR_PUSH(&self->lexer->terminals, options->dedent);
    self->anything = scanner_take_all_terminals(self->lexer);
    modes_of(self, (IndenterState){0}); // Modes start at 0.
    return self;
}

void indenter_free(Indenter *self) {
    if (self) {
        scanner_free(self->lexer);
        interner_free(&self->states);
        stacks_free(&self->levels);
        VECTOR_FREE(&self->wanted);
        VECTOR_FREE(&self->chosen);
        free(self);
    }
}

size_t indenter_size(const Indenter *self) {
    return scanner_size(self->lexer) + interner_size(&self->states) + stacks_size(&self->levels);
}

Scanner *indenter_lexer(const Indenter *self) {
    return self->lexer;
}

Modes indenter_lexer_modes(const Indenter *self, Modes modes) {
    return state_of(self, modes).lexer_modes;
}

// ---- Reading from the lexer

// How to settle a token that depends on what the parse expects.
typedef enum Settling {
    SETTLE_NEVER,
    SETTLE_BY_WANTED, // Among `wanted`.
    SETTLE_BY_GUESS,
} Settling;

static bool is_newline(const Indenter *self, Token token) {
    return terminal_sets_has(self->sets, token.terminals, self->options->newline);
}

static bool is_end(const Indenter *self, Token token) {
    return token.end == self->lexer->subject.length + 1;
}

// A line break and the end of the text are always lexed, whether or not the parse expects them.
static void want(Indenter *self, EarleySymbols expected) {
    self->wanted.count = 0;
    VECTOR_APPEND(&self->wanted, expected.items, expected.count);
    VECTOR_PUSH(&self->wanted, self->options->newline);
    VECTOR_PUSH(&self->wanted, self->lexer->lexicon->end);
    numbers_sort_unique(&self->wanted);
}

static Token pull(Indenter *self, uint32_t offset, Modes modes, Settling settling) {
    Token token = scanner_look(self->lexer, offset, modes);
    if (token.end != UNSETTLED || settling == SETTLE_NEVER) {
        return token;
    }
    if (settling == SETTLE_BY_GUESS) {
        want(self, (EarleySymbols){0});
    }
    self->chosen.count = 0;
    scanner_choose(self->lexer, offset, (EarleySymbols){self->wanted.items, self->wanted.count},
                   &self->chosen);
    assert(self->chosen.count <= 1); // Dynamic lexing has no indenter.
    if (self->chosen.count > 0) {
        return self->chosen.items[0];
    }
    token = scanner_guess(self->lexer, offset, modes);
    token.terminals = settling == SETTLE_BY_GUESS ? token.terminals : NO_TERMINALS;
    return token;
}

// ---- Measuring

// The offset after the token's last line break, or EARLEY_NONE if it has none.
static uint32_t last_line_start(const Indenter *self, Token token) {
    const char *text = self->lexer->subject.bytes;
    bool takes_returns = self->options->style == EARLEY_INDENT_BY_LINES;
    for (uint32_t at = token.end; at > token.start; at--) {
        if (text[at - 1] == '\n' || (takes_returns && text[at - 1] == '\r')) {
            return at;
        }
    }
    return EARLEY_NONE;
}

// Lark counts every blank in the newline token after its last line break, even within a comment.
static uint32_t measure_token(const Indenter *self, uint32_t line_start, uint32_t end) {
    uint64_t width = 0;
    for (uint32_t at = line_start; at < end; at++) {
        char byte = self->lexer->subject.bytes[at];
        width += byte == '\t' ? self->options->tab_width : byte == ' ';
    }
    return MIN(width, GREATEST_WIDTH);
}

// Measures the first line from here on that has a token. The end of the text has the width 0.
static uint32_t measure_line(Indenter *self, uint32_t line_start, uint32_t offset, Modes modes) {
    Token token = pull(self, offset, modes, SETTLE_BY_GUESS);
    for (; is_newline(self, token); token = pull(self, token.end, token.modes, SETTLE_BY_GUESS)) {
        uint32_t later = last_line_start(self, token);
        line_start = later == EARLEY_NONE ? line_start : later;
    }
    const char *text = self->lexer->subject.bytes;
    uint64_t tab = self->options->tab_width;
    uint64_t width = 0;
    for (uint32_t at = line_start;
         !is_end(self, token) && at < token.start && (text[at] == ' ' || text[at] == '\t'); at++) {
        width += text[at] == '\t' ? tab - width % tab : 1;
    }
    return MIN(width, GREATEST_WIDTH);
}

// ---- Levels

static uint32_t width_of(const Indenter *self, uint32_t levels) {
    return levels == 0 ? 0 : stacks_top(&self->levels, levels).value / 2;
}

static Token token_with(Indenter *self, Token token, IndenterState state) {
    token.modes = modes_of(self, state);
    return token;
}

static IndenterState past_indentation(const Indenter *self, IndenterState state) {
    state.phase = self->options->style == EARLEY_INDENT_BY_LINES ? PHASE_LINE_START : PHASE_IN_LINE;
    state.width = 0;
    return state;
}

// Finds the next token that a measured line gives, and tells whether there is one. Either way,
// `state` moves on. With levels of the widths 4 and 8 open:
//
//     width 12   INDENT          width 4   DEDENT
//     width  8   nothing         width 0   DEDENT, and then another
//     width  6   a token without terminals, after which the line counts as part of level 8
static bool change_level(Indenter *self, IndenterState *state, TerminalSet *terminals) {
    while (state->width < width_of(self, state->levels)) {
        StackTop top = stacks_top(&self->levels, state->levels);
        if (state->width > width_of(self, top.below)) {
            *state = past_indentation(self, *state);
            *terminals = NO_TERMINALS;
            return true;
        }
        state->levels = top.below;
        if (!(top.value & SILENT_LEVEL)) {
            *terminals = self->dedent;
            return true;
        }
    }
    bool is_wider = state->width > width_of(self, state->levels);
    if (is_wider) {
        state->levels = stacks_push(&self->levels, state->levels, 2 * state->width);
        *terminals = self->indent;
    }
    *state = past_indentation(self, *state);
    return is_wider;
}

// ---- Tokens

static IndenterState begin(Indenter *self, uint32_t offset, Modes modes) {
    IndenterState state = state_of(self, modes);
    if (state.phase == PHASE_TEXT_START && self->options->style == EARLEY_INDENT_BY_LINES) {
        state.phase = PHASE_MEASURED;
        state.width = measure_line(self, offset, offset, state.lexer_modes);
    }
    return state;
}

static bool drops(const Indenter *self, IndenterState state, Token newline) {
    return state.brackets > 0 ||
           (self->options->style == EARLEY_INDENT_BY_LINES &&
            (state.phase == PHASE_LINE_START || last_line_start(self, newline) == EARLEY_NONE));
}

static Token pass_newline(Indenter *self, IndenterState state, Token token) {
    uint32_t line_start = last_line_start(self, token);
    state.lexer_modes = token.modes;
    if (line_start != EARLEY_NONE) {
        state.phase = PHASE_MEASURED;
        state.width = self->options->style == EARLEY_INDENT_BY_LINES
                          ? measure_line(self, line_start, token.end, token.modes)
                          : measure_token(self, line_start, token.end);
    }
    return token_with(self, token, state);
}

// The end of the text closes all levels. Their tokens stand at `offset`, where the last one ended.
static Token pass_end(Indenter *self, IndenterState state, uint32_t offset, Token end) {
    Token token = {offset, offset, self->newline, 0};
    if (self->options->style == EARLEY_INDENT_BY_LINES && state.phase == PHASE_IN_LINE &&
        state.brackets == 0) {
        state.phase = PHASE_LINE_START;
        return token_with(self, token, state);
    }
    assert(state.width == 0);
    return token_with(self, change_level(self, &state, &token.terminals) ? token : end, state);
}

static bool is_any_of(const Indenter *self, Token token, TerminalSet set) {
    EarleySymbols members = terminal_sets_members(self->sets, token.terminals);
    for (size_t index = 0; index < members.count; index++) {
        if (terminal_sets_has(self->sets, set, members.items[index])) {
            return true;
        }
    }
    return false;
}

// An unsettled look must include all that a choice may give, also after a line break is dropped.
static Token pass_unsettled(const Indenter *self, IndenterState state, Token token) {
    bool may_drop = state.brackets > 0 || self->options->style == EARLEY_INDENT_BY_LINES;
    if ((may_drop && is_newline(self, token)) ||
        terminal_sets_has(self->sets, token.terminals, self->lexer->lexicon->end)) {
        token.terminals = self->anything;
    }
    return token;
}

static Token next_token(Indenter *self, uint32_t offset, Modes modes, Settling settling) {
    IndenterState state = begin(self, offset, modes);
    Token token = {offset, offset, NO_TERMINALS, 0};
    if (state.phase == PHASE_MEASURED && change_level(self, &state, &token.terminals)) {
        return token_with(self, token, state);
    }
    token = pull(self, offset, state.lexer_modes, settling);
    while (token.end != UNSETTLED && is_newline(self, token) && drops(self, state, token)) {
        token = pull(self, token.end, token.modes, settling);
    }
    if (token.end == UNSETTLED) {
        return pass_unsettled(self, state, token);
    }
    if (is_end(self, token)) {
        return pass_end(self, state, offset, token);
    }
    state.phase = PHASE_IN_LINE;
    if (is_newline(self, token)) {
        return pass_newline(self, state, token);
    }
    state.lexer_modes = token.modes;
    state.brackets += is_any_of(self, token, self->openers);
    state.brackets -= state.brackets > 0 && is_any_of(self, token, self->closers);
    IndenterState before = state_of(self, modes);
    token.modes = memcmp(&state, &before, sizeof state) == 0 ? modes : modes_of(self, state);
    return token;
}

Token indenter_look(Indenter *self, uint32_t offset, Modes modes) {
    self->unsettled_modes = modes;
    return next_token(self, offset, modes, SETTLE_NEVER);
}

void indenter_choose(Indenter *self, uint32_t offset, EarleySymbols expected, Tokens *tokens) {
    // Measuring the first line overwrites `wanted`, so it comes first.
    IndenterState state = begin(self, offset, self->unsettled_modes);
    want(self, expected);
    Token token = next_token(self, offset, modes_of(self, state), SETTLE_BY_WANTED);
    for (size_t index = 0; index < expected.count; index++) {
        if (terminal_sets_has(self->sets, token.terminals, expected.items[index])) {
            VECTOR_PUSH(&self->lexer->terminals, expected.items[index]);
        }
    }
    token.terminals = scanner_take_terminals(self->lexer);
    if (token.terminals != NO_TERMINALS) {
        VECTOR_PUSH(tokens, token);
    }
}

Token indenter_guess(Indenter *self, uint32_t offset, Modes modes) {
    return next_token(self, offset, modes, SETTLE_BY_GUESS);
}

EarleyIndentation indenter_describe(Indenter *self, uint32_t offset, Modes modes) {
    IndenterState state = begin(self, offset, modes);
    EarleyIndentation result = {.width = state.width};
    TerminalSet terminals = NO_TERMINALS;
    if (state.phase != PHASE_MEASURED || !change_level(self, &state, &terminals)) {
        return (EarleyIndentation){0};
    }
    result.kind = terminals == self->indent   ? EARLEY_INDENTATION_WIDER
                  : terminals == self->dedent ? EARLEY_INDENTATION_NARROWER
                                              : EARLEY_INDENTATION_MISALIGNED;
    if (result.kind == EARLEY_INDENTATION_MISALIGNED) {
        result.inner_width = width_of(self, state.levels);
        result.outer_width = width_of(self, stacks_top(&self->levels, state.levels).below);
    }
    return result;
}

// ---- Error recovery

Token indenter_delete(Indenter *self, uint32_t offset, Modes modes) {
    Token token = indenter_guess(self, offset, modes);
    IndenterState state = begin(self, offset, modes);
    IndenterState after = state_of(self, token.modes);
    if (token.terminals == self->indent) {
        StackTop top = stacks_top(&self->levels, after.levels);
        after.levels = stacks_push(&self->levels, top.below, top.value | SILENT_LEVEL);
    } else if (token.terminals == self->dedent && state.phase == PHASE_MEASURED) {
        after = past_indentation(self, state);
    } else if (token.start < token.end && is_newline(self, token)) {
        after.phase = PHASE_IN_LINE;
        after.width = 0;
    }
    after.brackets = state.brackets;
    return token_with(self, token, after);
}

bool indenter_is_in_brackets(const Indenter *self, Modes modes) {
    return state_of(self, modes).brackets > 0;
}

TerminalSet indenter_filter_closers(Indenter *self, TerminalSet terminals, bool keeps_closers) {
    EarleySymbols members = terminal_sets_members(self->sets, terminals);
    for (size_t index = 0; index < members.count; index++) {
        if (terminal_sets_has(self->sets, self->closers, members.items[index]) == keeps_closers) {
            VECTOR_PUSH(&self->lexer->terminals, members.items[index]);
        }
    }
    return scanner_take_terminals(self->lexer);
}

Modes indenter_close_brackets(Indenter *self, Modes modes, uint32_t count) {
    IndenterState state = state_of(self, modes);
    state.brackets -= MIN(state.brackets, count);
    return modes_of(self, state);
}
