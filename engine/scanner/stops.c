// Lexing in which several rules may match. A token can start at each stop: the offset, and every
// place that a chain of ignored matches leads to from there.
#include "engine/scanner/scanner_parts.h"

#include <ctype.h>
#include <string.h>

typedef struct Walk {
    uint32_t last_stop;
    bool has_forked; // Something ignored matched beside a terminal, or with two ends.
} Walk;

// The stops to come are few, and are kept in falling order.
static void add_stop(Scanner *self, uint32_t stop) {
    Numbers *stops = &self->stops;
    size_t place = stops->count;
    while (place > 0 && stops->items[place - 1] < stop) {
        place--;
    }
    size_t nearer = stops->count - place;
    self->front.tally.work += nearer;
    if (place == 0 || stops->items[place - 1] != stop) {
        VECTOR_PUSH(stops, stop);
        memmove(stops->items + place + 1, stops->items + place, nearer * sizeof stop);
        stops->items[place] = stop;
    }
}

// Lists the candidates, in order of their starts.
static Walk walk_stops(Scanner *self, RuleChoice choice, uint32_t offset) {
    Walk walk = {offset, false};
    self->candidates.count = self->stops.count = 0;
    add_stop(self, offset);
    while (self->stops.count > 0 && !self->front.tally.pattern_limit) {
        uint32_t stop = walk.last_stop = VECTOR_POP(&self->stops);
        walk.has_forked |= self->stops.count > 0 || self->candidates.count > 0;
        if (stop >= self->subject.length) {
            Token end = scanner_unmatched(self, stop, 0);
            VECTOR_PUSH(&self->candidates, (Candidate){end.start, end.end, self->lexicon->end});
            break;
        }
        scanner_find_matches(self, choice, stop, stop > offset);
        VECTOR_EACH (match, &self->matches) {
            const EarleyTokenRule *rule = &lexicon_rule(self->lexicon, match->rule)->given;
            if (rule->fate == EARLEY_TOKEN_IGNORE) {
                add_stop(self, match->end);
            }
            if (rule->terminal != EARLEY_NONE) {
                VECTOR_PUSH(&self->candidates, (Candidate){stop, match->end, rule->terminal});
            }
        }
    }
    return walk;
}

// The one token that the candidates make whatever is expected, or an unsettled one.
static Token merge_candidates(Scanner *self) {
    Candidate first = self->candidates.items[0];
    bool is_dynamic = self->lexicon->lexing == EARLEY_LEXING_DYNAMIC;
    bool is_settled = true;
    VECTOR_EACH (candidate, &self->candidates) {
        VECTOR_PUSH(&self->terminals, candidate->terminal);
        is_settled &= candidate->start == first.start && candidate->end == first.end &&
                      (is_dynamic || candidate->terminal == first.terminal);
    }
    return (Token){first.start, is_settled ? first.end : UNSETTLED, scanner_take_terminals(self),
                   0};
}

Token scanner_survey_stops(Scanner *self, uint32_t offset) {
    Walk walk = walk_stops(self, (RuleChoice){RULES_OF_USE, 0, .goal = GOAL_SURVEY}, offset);
    if (self->candidates.count == 0) {
        return scanner_unmatched(self, walk.last_stop, 0);
    }
    Token token = merge_candidates(self);
    if (walk.has_forked && self->lexicon->lexing == EARLEY_LEXING_CONTEXTUAL) {
        token.end = UNSETTLED;
    }
    return token;
}

// This must say what a survey would, so that answers do not depend on what is cached.
uint32_t scanner_note_stop(Scanner *self, const RuleMatches *outline) {
    size_t ignored = 0;
    size_t here = 0;
    size_t earlier = 0;
    bool needs_pcre2 = false;
    VECTOR_EACH (match, outline) {
        const LexiconRule *rule = lexicon_rule(self->lexicon, match->rule);
        ignored += rule->given.fate == EARLEY_TOKEN_IGNORE;
        here += match->end == OUTLINE_HERE;
        earlier += match->end == OUTLINE_EARLIER;
        needs_pcre2 |= rule->code != NULL;
        VECTOR_PUSH(&self->terminals, rule->given.terminal);
    }
    TerminalSet terminals = scanner_take_terminals(self);
    if (needs_pcre2 || earlier == outline->count) {
        return NOTE_LONG_WAY;
    }
    if (ignored > 0) {
        return here == outline->count && terminals == NO_TERMINALS ? NOTE_SKIP : NOTE_LONG_WAY;
    }
    bool is_settled =
        here == outline->count && (self->lexicon->lexing == EARLEY_LEXING_DYNAMIC ||
                                   terminal_sets_members(self->sets, terminals).count == 1);
    return note_make(is_settled ? NOTE_TOKEN : NOTE_UNSETTLED, terminals);
}

static int compare_candidates(const void *left, const void *right) {
    const Candidate *a = left;
    const Candidate *b = right;
    uint64_t one = table_pair(a->end, a->start);
    uint64_t other = table_pair(b->end, b->start);
    return (one > other) - (one < other);
}

// A terminal that reaches one end from several stops starts at the first of them.
void scanner_choose_at_stops(Scanner *self, uint32_t offset, TerminalSet expected, Tokens *tokens) {
    walk_stops(self, (RuleChoice){RULES_OF_TERMINALS, expected, .goal = GOAL_EACH}, offset);
    VECTOR_SORT(&self->candidates, compare_candidates);
    table_clear(&self->chosen);
    VECTOR_EACH (candidate, &self->candidates) {
        if (terminal_sets_has(self->sets, expected, candidate->terminal) &&
            table_add(&self->chosen, table_pair(candidate->end, candidate->terminal))) {
            VECTOR_PUSH(&self->terminals, candidate->terminal);
        }
        bool is_last_alike = candidate == &VECTOR_LAST(&self->candidates) ||
                             compare_candidates(candidate, candidate + 1) != 0;
        if (is_last_alike && self->terminals.count > 0) {
            TerminalSet terminals = scanner_take_terminals(self);
            VECTOR_PUSH(tokens, (Token){candidate->start, candidate->end, terminals, 0});
        }
    }
}

// Where the longest ignored match ends, or 0.
static uint32_t ignored_end(const Scanner *self) {
    uint32_t end = 0;
    VECTOR_EACH (match, &self->matches) {
        if (lexicon_is_ignored(self->lexicon, match->rule)) {
            end = MAX(end, match->end);
        }
    }
    return end;
}

// The longest match within one word, or else the shortest, so that a rule for any text does not
// swallow what other rules tell apart.
static uint32_t likeliest_end(const Scanner *self, uint32_t start) {
    uint32_t shortest = EARLEY_NONE;
    uint32_t longest = 0;
    VECTOR_EACH (match, &self->matches) {
        shortest = MIN(shortest, match->end);
        longest = MAX(longest, match->end);
    }
    uint32_t word_end = start;
    while (word_end < longest && !isspace((unsigned char)self->subject.bytes[word_end])) {
        word_end++;
    }
    uint32_t end = shortest;
    VECTOR_EACH (match, &self->matches) {
        if (match->end <= word_end) {
            end = MAX(end, match->end);
        }
    }
    return end;
}

Token scanner_guess_at_stops(Scanner *self, uint32_t offset) {
    RuleChoice ignored = {RULES_OF_TERMINALS, NO_TERMINALS, .goal = GOAL_EACH};
    for (uint32_t next = offset; next < self->subject.length;) {
        scanner_find_matches(self, ignored, offset, false);
        next = ignored_end(self);
        if (next == 0) {
            scanner_find_matches(self, (RuleChoice){RULES_OF_USE, 0, .goal = GOAL_EACH}, offset,
                                 false);
            break;
        }
        offset = next;
    }
    if (offset >= self->subject.length || self->matches.count == 0) {
        return scanner_unmatched(self, offset, 0);
    }
    uint32_t end = likeliest_end(self, offset);
    VECTOR_EACH (match, &self->matches) {
        if (match->end == end) {
            VECTOR_PUSH(&self->terminals, lexicon_rule(self->lexicon, match->rule)->given.terminal);
        }
    }
    return (Token){offset, end, scanner_take_terminals(self), 0};
}
