// Lexing in which one rule wins at each place: basic, first-match, longest-match, and contextual
// once the expected terminals are known.
#include "engine/scanner/scanner_parts.h"

static StackTop top_mode(const Scanner *self, Modes modes) {
    return modes == 0 ? (StackTop){EARLEY_NONE, 0} : stacks_top(&self->modes, modes);
}

uint32_t scanner_current_mode(const Scanner *self, Modes modes) {
    return top_mode(self, modes).value;
}

// EARLEY_NONE if the rule pops a mode that is not there.
static Modes change_modes(Scanner *self, Modes modes, const EarleyTokenRule *rule) {
    for (size_t index = 0; index < rule->change_count && modes != EARLEY_NONE; index++) {
        EarleyModeChange change = rule->changes[index];
        Modes below = change.kind == EARLEY_MODE_PUSH ? modes : top_mode(self, modes).below;
        if (change.kind == EARLEY_MODE_POP) {
            modes = below;
        } else if (change.kind == EARLEY_MODE_POP_IF_ANY) {
            modes = below == EARLEY_NONE ? modes : below;
        } else if (below == EARLEY_NONE && change.mode == 0) {
            modes = 0;
        } else {
            modes = stacks_push(&self->modes, below, change.mode);
        }
    }
    return modes;
}

static TerminalSet terminals_of_rule(Scanner *self, uint32_t rule) {
    const EarleySymbol *terminal = &lexicon_rule(self->lexicon, rule)->given.terminal;
    return terminal_sets_add(self->sets, terminal, *terminal != EARLEY_NONE);
}

static TerminalSet terminals_of_word(Scanner *self, const LexiconRule *rule, uint32_t word) {
    const Lexicon *lexicon = self->lexicon;
    EarleySymbol own = rule->given.terminal;
    uint32_t next = word == TABLE_MISSING ? EARLEY_NONE : lexicon->last_keywords.items[word];
    while (next != EARLEY_NONE) {
        LexiconKeyword keyword = lexicon->keywords.items[next];
        if (keyword.rule_number == rule->number) {
            own = keyword.terminal;
        } else if (keyword.rule_number == EARLEY_NONE) {
            VECTOR_PUSH(&self->terminals, keyword.terminal);
        }
        next = keyword.next;
    }
    VECTOR_PUSH(&self->terminals, own);
    return scanner_take_terminals(self);
}

TerminalSet scanner_name_word(Scanner *self, uint32_t rule, uint32_t start, uint32_t end) {
    const Lexicon *lexicon = self->lexicon;
    uint32_t word = TABLE_MISSING;
    if (lexicon_rule(lexicon, rule)->has_keywords && end - start <= lexicon->longest_word) {
        word = interner_find(&lexicon->words, self->subject.bytes + start, end - start);
    }
    uint32_t *terminals = table_place(&self->word_sets, table_pair(rule, word));
    if (*terminals == TABLE_MISSING) {
        *terminals = terminals_of_word(self, lexicon_rule(lexicon, rule), word);
    }
    return *terminals;
}

// The mode's rule that matches no characters, unless such rules have gone round in a circle.
static RuleWinner find_exit(const Scanner *self, uint32_t mode, uint32_t offset, size_t *turns) {
    const Lexicon *lexicon = self->lexicon;
    uint32_t rule = table_get(&lexicon->exits, mode);
    if (rule != EARLEY_NONE) {
        const EarleyTokenRule *given = &lexicon_rule(lexicon, rule)->given;
        *turns += given->change_count > 1 || given->changes[0].kind != EARLEY_MODE_POP;
    }
    return (RuleWinner){*turns > lexicon->exits.count ? EARLEY_NONE : rule, rule, offset};
}

Token scanner_next_winner(Scanner *self, RuleChoice choice, uint32_t offset, Modes modes) {
    size_t turns = 0;
    for (uint32_t start = offset; offset < self->subject.length;) {
        if (choice.kind != RULES_OF_TERMINALS) {
            choice.value = scanner_current_mode(self, modes);
        }
        scanner_find_matches(self, choice, offset, false);
        RuleWinner winner = match_finder_winner(&self->finder, &self->matches);
        if (winner.rule == EARLEY_NONE) {
            winner = find_exit(self, choice.value, offset, &turns);
        } else {
            turns = 0;
        }
        if (winner.rule == EARLEY_NONE || self->front.tally.pattern_limit) {
            break;
        }
        const EarleyTokenRule *rule = &lexicon_rule(self->lexicon, winner.rule)->given;
        if (rule->is_guarded && choice.kind == RULES_OF_MODE) {
            return (Token){start, UNSETTLED, self->all_terminals, modes};
        }
        Modes after = change_modes(self, modes, rule);
        if (after == EARLEY_NONE) {
            break;
        }
        modes = after;
        offset = winner.end;
        if (rule->fate == EARLEY_TOKEN_KEEP) {
            TerminalSet terminals = scanner_name_word(self, winner.naming, start, offset);
            return (Token){start, offset, terminals, modes};
        }
        if (rule->fate == EARLEY_TOKEN_IGNORE) {
            start = offset;
        }
    }
    return scanner_unmatched(self, offset, modes);
}

Token scanner_next_allowed(Scanner *self, uint32_t offset, Modes modes, TerminalSet expected) {
    VECTOR_EACH (terminal, &self->lexicon->guarded_terminals) {
        if (terminal_sets_has(self->sets, expected, *terminal)) {
            VECTOR_PUSH(&self->terminals, *terminal);
        }
    }
    RuleChoice choice = {RULES_UNGUARDED, 0, .goal = GOAL_LONGEST, scanner_take_terminals(self)};
    self->home_modes = EARLEY_NONE;
    return scanner_next_winner(self, choice, offset, modes);
}

uint32_t scanner_note_winner(Scanner *self, const RuleMatches *outline) {
    VECTOR_EACH (match, outline) {
        if (match->end == UNSETTLED) {
            return NOTE_LONG_WAY;
        }
    }
    RuleWinner winner = match_finder_winner(&self->finder, outline);
    if (winner.end != OUTLINE_HERE) {
        return NOTE_LONG_WAY;
    }
    const LexiconRule *rule = lexicon_rule(self->lexicon, winner.rule);
    if (rule->given.change_count > 0 || rule->given.fate == EARLEY_TOKEN_MORE ||
        rule->given.is_guarded) {
        return NOTE_LONG_WAY;
    }
    if (rule->given.fate == EARLEY_TOKEN_IGNORE) {
        return NOTE_SKIP;
    }
    return rule->has_keywords ? note_make(NOTE_WORD, winner.rule)
                              : note_make(NOTE_TOKEN, terminals_of_rule(self, winner.naming));
}
