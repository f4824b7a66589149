// Lists the ways to cut the text at one set that the scanner did not take. A grammar can fit almost
// any text if it may be cut anywhere, so the cuts that no author can have meant are left out.
#include "engine/support/ascii.h"
#include "engine/support/wordlike.h"
#include "engine/tokens/recut_search.h"
#include "engine/tokens/winner.h"

#include <string.h>

enum {
    MOST_IGNORED = 16,     // Matches of ignored rules before one token.
    MOST_INNER_STARTS = 8, // Places inside one such match.
    MOST_ENDS = 200,       // Of one rule at one start.
};

// A place where a token could start.
typedef struct CutPlace {
    RecutSearch *search;
    RecutCandidates *candidates;
    TerminalSet expected;
    uint32_t start;
    Modes modes;
    ListedToken winner;
    TerminalSet winner_terminals;
} CutPlace;

static bool is_expected(const CutPlace *self, EarleySymbol terminal) {
    return terminal != EARLEY_NONE &&
           terminal_sets_has(self->search->recognizer->scanner->sets, self->expected, terminal);
}

static unsigned char byte_at(const CutPlace *self, uint32_t offset) {
    return offset < self->search->text.length ? self->search->text.bytes[offset] : '\0';
}

static RecutCandidate *add(CutPlace *self, RecutKind kind, uint32_t end, EarleySymbol terminal,
                           uint32_t rule) {
    Recognizer *recognizer = self->search->recognizer;
    RecutCandidate candidate = {{kind, recognizer->state.offset, self->start, end, terminal,
                                 EARLEY_NONE, .winner = self->winner},
                                self->modes};
    if (rule != EARLEY_NONE) {
        const LexiconRule *entry = lexicon_rule(self->search->lexicon, rule);
        candidate.recut.token_rule = entry->number;
        candidate.recut.is_of_other_mode =
            entry->given.mode != scanner_current_mode(recognizer->scanner, self->modes);
        candidate.modes = modes_after_rule(recognizer->scanner, self->modes, rule);
    }
    VECTOR_PUSH(self->candidates, candidate);
    return &VECTOR_LAST(self->candidates);
}

// Whether the offset is inside a name or a number. In `3px`, the number ends at the `p`.
static bool is_in_word(const CutPlace *self, uint32_t offset) {
    char before = (char)byte_at(self, offset - 1);
    char after = (char)byte_at(self, offset);
    return ascii_is_digit(before) ? ascii_is_digit(after)
                                  : is_wordlike(before) && is_wordlike(after);
}

// Whether a literal that is a word matches from `start` up to the winner's end.
static bool is_literal_suffix(const CutPlace *self, uint32_t start) {
    VECTOR_EACH (rule, &self->search->lexicon->rules) {
        const EarleyMatcher *matcher = &rule->given.matcher;
        if (matcher->kind == EARLEY_MATCH_LITERAL && start + matcher->length == self->winner.end &&
            memcmp(self->search->text.bytes + start, matcher->text, matcher->length) == 0) {
            return true;
        }
    }
    return false;
}

// Where words are set apart by ignored text, `int;` is no way to write the names `in` and `t`. A
// word is split only next to a literal, as in `dice6` or `running`.
static bool splits_word(const CutPlace *self, uint32_t rule, uint32_t end) {
    const Lexicon *lexicon = self->search->lexicon;
    return lexicon->ignored_rules.count > 0 && end < self->winner.end && is_in_word(self, end) &&
           !(lexicon_is_literal(lexicon, rule) &&
             (lexicon_rule(lexicon, rule)->text_width > 1 || ascii_is_digit(byte_at(self, end)))) &&
           !(end + 1 < self->winner.end && is_literal_suffix(self, end));
}

// Whether white space, a literal or a token of one character starts at this offset.
static bool starts_fixed_text(const CutPlace *self, uint32_t offset) {
    RecutSearch *search = self->search;
    bool starts = ascii_is_space(byte_at(self, offset));
    for (uint32_t rule = 0; !starts && rule < search->lexicon->rules.count; rule++) {
        starts = (lexicon_is_literal(search->lexicon, rule) ||
                  lexicon_rule(search->lexicon, rule)->width == 1) &&
                 rule_probe_match(&search->probe, rule, search->text, offset) > 0;
    }
    return starts;
}

// Whether the rule takes any one character, as a lexer's last rule for stray characters does.
static bool is_catch_all(const CutPlace *self, uint32_t rule) {
    return rule_probe_match(&self->search->probe, rule, (EarleyText){"\x01\x01", 2}, 0) == 1;
}

// Whether an author can have meant the rule to give a token that ends here.
static bool is_plausible(const CutPlace *self, uint32_t rule, uint32_t end) {
    const Lexicon *lexicon = self->search->lexicon;
    bool has_winner = self->winner.kind != LISTED_UNMATCHED;
    if (lexicon_rule(lexicon, rule)->given.mode !=
        scanner_current_mode(self->search->recognizer->scanner, self->modes)) {
        return !has_winner || end == self->winner.end;
    }
    // Two patterns that meet without a gap would fit almost any long token.
    bool meets_pattern = lexicon->ignored_rules.count > 0 && end < self->winner.end &&
                         self->winner.kind == LISTED_KEPT && !lexicon_is_literal(lexicon, rule) &&
                         lexicon_rule(lexicon, rule)->width > 1 && !starts_fixed_text(self, end);
    return !splits_word(self, rule, end) && !meets_pattern &&
           !(has_winner && is_catch_all(self, rule));
}

// A comment may end early only at a closer. One that could end anywhere, as `//.*` can, has none.
static bool is_at_closer(const Numbers *ends, size_t index) {
    return index + 1 < ends->count && ends->items[index + 1] > ends->items[index] + UTF8_LONGEST;
}

static bool is_taken(const CutPlace *self, uint32_t rule, uint32_t end, EarleySymbol terminal) {
    RecutSearch *search = self->search;
    if (search->lexicon->lexing == EARLEY_LEXING_DYNAMIC) {
        return end == rule_probe_match(&search->probe, rule, search->text, self->start) &&
               self->start == self->winner.start;
    }
    return self->start == self->winner.start && end == self->winner.end &&
           (terminal == EARLEY_NONE ? self->winner.kind == LISTED_IGNORED
                                    : terminal_sets_has(search->recognizer->scanner->sets,
                                                        self->winner_terminals, terminal));
}

// Adds each match of the rule as a token of `terminal`, or as ignored text if that is EARLEY_NONE.
static void add_matches(CutPlace *self, uint32_t rule, EarleySymbol terminal) {
    RecutSearch *search = self->search;
    Numbers ends = {0};
    rule_probe_ends(&search->probe, rule, search->text, self->start, &ends);
    for (size_t rank = 0; rank < MIN(ends.count, MOST_ENDS); rank++) {
        // The longest match comes first, and then the others from the shortest up.
        size_t index = rank == 0 ? ends.count - 1 : rank - 1;
        uint32_t end = ends.items[index];
        bool is_meant = terminal == EARLEY_NONE
                            ? (rank == 0 || is_at_closer(&ends, index)) && !is_catch_all(self, rule)
                            : is_plausible(self, rule, end);
        if (is_meant && !is_taken(self, rule, end, terminal)) {
            add(self, RECUT_MATCH, end, terminal, rule);
        }
    }
    VECTOR_FREE(&ends);
}

// A rule is stretched only if the scanner is at a loss where the rule starts or where it stops. A
// rule that has matched is stretched only over what can join the parts of a name or a number.
static void add_stretch(CutPlace *self, uint32_t rule, EarleySymbol terminal) {
    RecutSearch *search = self->search;
    if (lexicon_is_literal(search->lexicon, rule)) {
        return;
    }
    Stretch stretch = rule_probe_stretch(&search->probe, rule, search->text, self->start);
    if (stretch.end == 0) {
        return;
    }
    Recognizer *recognizer = search->recognizer;
    unsigned char obstacle = byte_at(self, stretch.stop);
    bool is_at_loss = self->winner.kind == LISTED_UNMATCHED;
    if (rule_probe_match(&search->probe, rule, search->text, self->start) > 0) {
        is_at_loss = (ascii_is_alphanumeric(obstacle) || obstacle > 0x7F ||
                      (obstacle && strchr("_-.", obstacle))) &&
                     winner_at(recognizer->scanner, stretch.stop, self->modes,
                               recognizer->lookaheads.any_token)
                             .rule == EARLEY_NONE;
    }
    if (is_at_loss) {
        add(self, RECUT_STRETCH, stretch.end, terminal, rule)->recut.stop = stretch.stop;
    }
}

static void add_keywords(CutPlace *self) {
    const RecutSearch *search = self->search;
    const Lexicon *lexicon = search->lexicon;
    for (size_t length = MIN(lexicon->longest_word, search->text.length - self->start); length > 0;
         length--) {
        uint32_t word = interner_find(&lexicon->words, search->text.bytes + self->start, length);
        uint32_t next = word == TABLE_MISSING ? EARLEY_NONE : lexicon->last_keywords.items[word];
        for (; next != EARLEY_NONE; next = lexicon->keywords.items[next].next) {
            EarleySymbol terminal = lexicon->keywords.items[next].terminal;
            uint32_t end = self->start + length;
            if (is_expected(self, terminal) && !is_taken(self, EARLEY_NONE, end, terminal)) {
                add(self, RECUT_KEYWORD, end, terminal, EARLEY_NONE);
            }
        }
    }
}

static bool is_used(const EarleyGrammar *grammar, EarleySymbol terminal) {
    return terminal != EARLEY_NONE &&
           grammar->uses.firsts[terminal + 1] > grammar->uses.firsts[terminal];
}

// Whether a token that some rule uses matches the white space at this offset, in any mode.
static bool starts_used_token(const CutPlace *self, uint32_t offset) {
    RecutSearch *search = self->search;
    bool starts = false;
    for (uint32_t rule = 0; !starts && rule < search->lexicon->rules.count; rule++) {
        uint32_t end = is_used(search->recognizer->grammar,
                               lexicon_rule(search->lexicon, rule)->given.terminal)
                           ? rule_probe_match(&search->probe, rule, search->text, offset)
                           : 0;
        starts = end > 0 && ascii_is_space(byte_at(self, end - 1));
    }
    return starts;
}

// White space that is a token of the grammar is not skipped: its author has said where it belongs.
static void add_white_space(CutPlace *self) {
    Recognizer *recognizer = self->search->recognizer;
    uint32_t end = self->start;
    while (ascii_is_space(byte_at(self, end))) {
        Token token = scanner_guess(recognizer->scanner, end, self->modes);
        EarleySymbols members = terminal_sets_members(recognizer->scanner->sets, token.terminals);
        bool is_wanted = token.start != end || token.end <= end || starts_used_token(self, end);
        for (size_t index = 0; index < members.count; index++) {
            is_wanted |= is_used(recognizer->grammar, members.items[index]);
        }
        if (is_wanted) {
            break;
        }
        end = token.end;
    }
    if (end > self->start) {
        add(self, RECUT_WHITE_SPACE, end, EARLEY_NONE, EARLEY_NONE);
    }
}

static void add_rules(CutPlace *self, void (*add_rule)(CutPlace *, uint32_t, EarleySymbol)) {
    const RecutSearch *search = self->search;
    uint32_t mode = scanner_current_mode(search->recognizer->scanner, self->modes);
    for (uint32_t rule = 0; rule < search->lexicon->rules.count; rule++) {
        const LexiconRule *entry = lexicon_rule(search->lexicon, rule);
        EarleySymbol terminal = is_expected(self, entry->given.terminal)
                                    ? entry->given.terminal
                                    : search->request->owners[entry->number];
        if (is_expected(self, terminal) && (add_rule == add_matches || entry->given.mode == mode)) {
            add_rule(self, rule, terminal);
        }
    }
}

static void add_all(CutPlace *self) {
    const Lexicon *lexicon = self->search->lexicon;
    uint32_t mode = scanner_current_mode(self->search->recognizer->scanner, self->modes);
    add_rules(self, add_matches);
    add_keywords(self);
    VECTOR_EACH (rule, &lexicon->ignored_rules) {
        if (self->start == self->winner.start && lexicon_rule(lexicon, *rule)->given.mode == mode) {
            add_matches(self, *rule, EARLEY_NONE);
        }
    }
    if (self->winner.kind != LISTED_IGNORED) {
        add_white_space(self);
        add_rules(self, add_stretch);
    }
}

// Notes what the scanner makes of the text at the place, and returns the rule that wins there.
static uint32_t find_winner(CutPlace *self) {
    Scanner *scanner = self->search->recognizer->scanner;
    RuleWinner winner = winner_at(scanner, self->start, self->modes, self->expected);
    self->winner_terminals = NO_TERMINALS;
    if (winner.rule == EARLEY_NONE) {
        self->winner =
            (ListedToken){LISTED_UNMATCHED, self->start, self->start, EARLEY_NONE, EARLEY_NONE};
        return EARLEY_NONE;
    }
    bool is_ignored = lexicon_is_ignored(scanner->lexicon, winner.rule);
    uint32_t rule = is_ignored ? winner.rule : winner.terminal_rule;
    const LexiconRule *entry = lexicon_rule(scanner->lexicon, rule);
    self->winner = (ListedToken){is_ignored ? LISTED_IGNORED : LISTED_KEPT, self->start, winner.end,
                                 entry->given.terminal, entry->number};
    if (!is_ignored) {
        self->winner_terminals = scanner_word_terminals(scanner, rule, self->start, winner.end);
        self->winner.terminal = main_terminal(scanner, self->winner_terminals, rule);
    }
    return winner.rule;
}

static void add_unspecified(CutPlace *self) {
    const RecutSearch *search = self->search;
    Scanner *scanner = search->recognizer->scanner;
    EarleySymbols expected = terminal_sets_members(scanner->sets, self->expected);
    Token next = scanner_guess(scanner, self->start, self->modes);
    for (size_t index = 0; index < expected.count; index++) {
        EarleySymbol terminal = expected.items[index];
        if (terminal == search->lexicon->end || !search->request->is_unspecified[terminal]) {
            continue;
        }
        add(self, RECUT_UNSPECIFIED, self->start, terminal, EARLEY_NONE);
        if (next.end <= search->text.length) {
            add(self, RECUT_UNSPECIFIED, next.end, terminal, EARLEY_NONE)->modes = next.modes;
        }
    }
}

void recut_list_candidates(RecutSearch *self, RecutCandidates *candidates) {
    Recognizer *recognizer = self->recognizer;
    recognizer_can_take(recognizer, recognizer->lookaheads.anything);
    TerminalSet expected = terminal_sets_add(
        &recognizer->lookaheads.sets, recognizer->expected.items, recognizer->expected.count);
    CutPlace place = {self, candidates, expected, recognizer->state.offset,
                      .modes = recognizer->state.modes};
    self->budget.work += recognizer->expected.count + self->lexicon->rules.count;
    if (self->request->is_unspecified) {
        add_unspecified(&place);
    }
    for (size_t count = 0;
         self->request->tries_rules && count < MOST_IGNORED && place.start < self->text.length;
         count++) {
        uint32_t rule = find_winner(&place);
        add_all(&place);
        if (place.winner.kind != LISTED_IGNORED) {
            break;
        }
        // Ignored white space may hide a token, as `\s+` hides a line break after a space.
        uint32_t last = MIN(place.winner.end, place.start + MOST_INNER_STARTS);
        while (ascii_is_space(byte_at(&place, place.start)) && ++place.start < last) {
            add_rules(&place, add_matches);
        }
        place.start = place.winner.end;
        place.modes = modes_after_rule(recognizer->scanner, place.modes, rule);
    }
}
