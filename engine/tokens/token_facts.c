#include "engine/tokens/token_facts.h"

#include "engine/grammar/grammar.h"
#include "engine/support/bits.h"
#include "engine/tokens/rule_probe.h"

enum {
    MOST_STATES = 64,  // Of one rule. Nothing is claimed about a rule that has more.
    MOST_FOLLOWS = 32, // Each takes a pass over the grammar.
};

void token_rules_add_key(const EarleyGrammar *grammar, Text *key) {
    lexicon_add_key(grammar->lexicon, key);
}

void token_rules_compile(EarleyGrammar *grammar) {
    lexicon_compile(grammar->lexicon);
}

// ---- Supplies

// Returns the set of the modes that the lexer can get into.
static Table find_open_modes(const Lexicon *lexicon) {
    Table modes = {0};
    table_add(&modes, 0);
    for (size_t count = 0; count != modes.count;) {
        count = modes.count;
        VECTOR_EACH (rule, &lexicon->rules) {
            bool is_open = table_get(&modes, rule->given.mode) != TABLE_MISSING;
            for (size_t index = 0; is_open && index < rule->given.change_count; index++) {
                table_add(&modes, rule->given.changes[index].mode);
            }
        }
    }
    return modes;
}

// Whether some kept rule can match just this text. Rules that need PCRE2 may look beyond it.
static bool is_token_text(RuleProbe *probe, EarleyText text) {
    Numbers ends = {0};
    bool is_matched = false;
    for (uint32_t rule = 0; !is_matched && rule < probe->lexicon->rules.count; rule++) {
        const LexiconRule *entry = lexicon_rule(probe->lexicon, rule);
        if (entry->given.fate != EARLEY_TOKEN_IGNORE) {
            rule_probe_ends(probe, rule, text, 0, &ends);
            is_matched = (ends.count > 0 && VECTOR_LAST(&ends) == text.length) ||
                         (entry->code &&
                          dfa_step(&probe->finder.dfa, rule_probe_start(probe, rule, GOAL_EACH),
                                   (uint8_t)text.bytes[0]) != DFA_DEAD);
        }
    }
    VECTOR_FREE(&ends);
    return is_matched;
}

static void raise_supply(TokenSupply *supplies, EarleySymbol terminal, TokenSupply supply) {
    if (terminal != EARLEY_NONE) {
        supplies[terminal] = MAX(supplies[terminal], supply);
    }
}

static void add_keyword_supplies(const Lexicon *lexicon, TokenSupply *supplies) {
    RuleProbe probe;
    rule_probe_init(&probe, lexicon);
    for (size_t word = 0; word < lexicon->last_keywords.count; word++) {
        Interned entry = lexicon->words.entries.items[word];
        for (uint32_t next = lexicon->last_keywords.items[word]; next != EARLEY_NONE;
             next = lexicon->keywords.items[next].next) {
            LexiconKeyword keyword = lexicon->keywords.items[next];
            bool is_given = keyword.rule_number != EARLEY_NONE || entry.length == 0 ||
                            supplies[keyword.terminal] == SUPPLY_GIVEN ||
                            is_token_text(&probe, (EarleyText){entry.bytes, entry.length});
            raise_supply(supplies, keyword.terminal, is_given ? SUPPLY_GIVEN : SUPPLY_NO_TEXT);
        }
    }
    rule_probe_free(&probe);
}

TokenSupply *token_supplies(EarleyGrammar *grammar, size_t symbol_count,
                            const EarleySymbol *owners) {
    Lexicon *lexicon = grammar->lexicon;
    lexicon_settle(lexicon);
    TokenSupply *supplies = allocate(symbol_count, sizeof *supplies);
    Table modes = find_open_modes(lexicon);
    VECTOR_EACH (rule, &lexicon->rules) {
        const EarleyTokenRule *given = &rule->given;
        EarleySymbol owner = owners[rule->number];
        if (table_get(&modes, given->mode) == TABLE_MISSING) {
            raise_supply(supplies, given->terminal, SUPPLY_CLOSED_MODE);
            raise_supply(supplies, owner, SUPPLY_CLOSED_MODE);
        } else if (given->fate == EARLEY_TOKEN_MORE) {
            raise_supply(supplies, owner, SUPPLY_JOINED);
        } else {
            raise_supply(supplies, given->terminal, SUPPLY_GIVEN);
            raise_supply(supplies, owner,
                         given->fate == EARLEY_TOKEN_IGNORE ? SUPPLY_IGNORED : SUPPLY_RENAMED);
        }
    }
    table_free(&modes);
    if (lexicon->keywords.count > 0) {
        lexicon_compile(lexicon);
        add_keyword_supplies(lexicon, supplies);
    }
    return supplies;
}

// ---- The states of one rule

// The characters that the searches try: ASCII, and then a letter that stands for all others.
enum {
    CHARACTER_COUNT = ASCII_COUNT + 1,
    OTHER_CHARACTER = 0xE9,
};

typedef struct CharacterBits {
    uint64_t words[(CHARACTER_COUNT + 63) / 64];
} CharacterBits;

static DfaState step(RuleProbe *probe, DfaState state, uint32_t character) {
    return dfa_step(&probe->finder.dfa, state,
                    character < ASCII_COUNT ? character : OTHER_CHARACTER);
}

static MatchGoal goal_of(const Lexicon *lexicon) {
    return lexicon->lexing == EARLEY_LEXING_LONGEST_MATCH ? GOAL_LONGEST : GOAL_EACH;
}

typedef struct ReachedState {
    DfaState state;
    uint32_t previous, character; // The step that first led here.
} ReachedState;

typedef struct RuleStates {
    ReachedState items[MOST_STATES];
    size_t count;
} RuleStates;

// Lists the rule's states, the nearest first. Returns false if they could not all be listed.
static bool list_states(RuleProbe *probe, uint32_t rule, RuleStates *states) {
    states->items[0] = (ReachedState){rule_probe_start(probe, rule, goal_of(probe->lexicon)), 0, 0};
    states->count = 1;
    uint32_t generation = probe->finder.dfa.generation;
    for (size_t index = 0; index < states->count; index++) {
        for (uint32_t character = 0; character < CHARACTER_COUNT; character++) {
            DfaState next = step(probe, states->items[index].state, character);
            size_t known = 0;
            while (next != DFA_DEAD && known < states->count &&
                   states->items[known].state != next) {
                known++;
            }
            if (probe->finder.dfa.generation != generation) {
                states->count = 0; // The DFA's cache was emptied, so the listed states are gone.
                return false;
            }
            if (known == MOST_STATES) {
                return false;
            }
            if (known == states->count) {
                states->items[states->count++] = (ReachedState){next, index, character};
            }
        }
    }
    return true;
}

// ---- Insatiable terminals

static void add_first_characters(RuleProbe *probe, uint32_t rule, CharacterBits *characters) {
    for (uint32_t character = 0; character < CHARACTER_COUNT; character++) {
        DfaState start = rule_probe_start(probe, rule, goal_of(probe->lexicon));
        if (step(probe, start, character) != DFA_DEAD) {
            bits_add(characters->words, character);
        }
    }
    // A literal may start with a character beyond ASCII that the searches do not try.
    const EarleyMatcher *matcher = &lexicon_rule(probe->lexicon, rule)->given.matcher;
    if (matcher->length > 0 && (uint8_t)matcher->text[0] >= ASCII_COUNT) {
        bits_add(characters->words, ASCII_COUNT);
    }
}

// Whether each match of the rule is also a match with any one of these characters added.
static bool always_takes(RuleProbe *probe, uint32_t rule, const CharacterBits *characters) {
    RuleStates states;
    if (lexicon_rule(probe->lexicon, rule)->code ||
        lexicon_rule(probe->lexicon, rule)->width != EARLEY_NONE ||
        !list_states(probe, rule, &states)) {
        return false;
    }
    bool has_match = false;
    for (size_t index = 0; index < states.count; index++) {
        DfaState state = states.items[index].state;
        if (index == 0 || !rule_probe_accepts(probe, state)) {
            continue;
        }
        has_match = true;
        for (uint32_t character = 0; character < CHARACTER_COUNT; character++) {
            if (bits_has(characters->words, character) &&
                !rule_probe_accepts(probe, step(probe, state, character))) {
                return false;
            }
        }
    }
    return has_match;
}

// Adds the characters that the terminals after this one start with. Returns false if they are not
// known, or if the text may end there.
static bool add_following(RuleProbe *probe, const EarleyGrammar *grammar, EarleySymbol start,
                          EarleySymbol terminal, CharacterBits *characters) {
    bool *follows = allocate(grammar->symbols.count, sizeof *follows);
    bool *has_rule = allocate(grammar->symbols.count, sizeof *has_rule);
    bool is_known = !earley_grammar_follow(grammar, start, terminal, follows);
    bool has_any = false;
    for (uint32_t rule = 0; is_known && rule < probe->lexicon->rules.count; rule++) {
        EarleySymbol given = lexicon_rule(probe->lexicon, rule)->given.terminal;
        if (given != EARLEY_NONE && follows[given]) {
            has_any = has_rule[given] = true;
            add_first_characters(probe, rule, characters);
        }
    }
    for (EarleySymbol symbol = 0; symbol < grammar->user_symbol_count; symbol++) {
        is_known &= !follows[symbol] || has_rule[symbol];
    }
    free(follows);
    free(has_rule);
    return is_known && has_any;
}

// Whether an end-of-file symbol may follow the terminal, which its FOLLOW set would not show.
static bool may_precede_end_symbol(const EarleyGrammar *grammar, EarleySymbol terminal) {
    GRAPH_EACH (dotted, &grammar->uses, terminal) {
        EarleySymbol next = grammar->next.items[*dotted + 1];
        if (next == EARLEY_NONE || !grammar->symbols.items[next].is_terminal) {
            VECTOR_EACH (production, &grammar->productions) {
                if (production->needs_end) {
                    return true;
                }
            }
            return false;
        }
    }
    return false;
}

static CharacterBits first_ignored_characters(RuleProbe *probe) {
    CharacterBits characters = {0};
    VECTOR_EACH (rule, &probe->lexicon->ignored_rules) {
        add_first_characters(probe, *rule, &characters);
    }
    return characters;
}

// Whether the rule gives a token that no ignored text can end.
static bool takes_ignored_text(RuleProbe *probe, uint32_t rule, const CharacterBits *ignored) {
    const EarleyTokenRule *given = &lexicon_rule(probe->lexicon, rule)->given;
    return given->terminal != EARLEY_NONE && given->fate == EARLEY_TOKEN_KEEP &&
           always_takes(probe, rule, ignored);
}

bool token_may_be_insatiable(const EarleyGrammar *grammar) {
    RuleProbe probe;
    rule_probe_init(&probe, grammar->lexicon);
    CharacterBits ignored = first_ignored_characters(&probe);
    bool has_any = false;
    for (uint32_t rule = 0; !has_any && rule < grammar->lexicon->rules.count; rule++) {
        has_any = takes_ignored_text(&probe, rule, &ignored);
    }
    rule_probe_free(&probe);
    return has_any;
}

void token_mark_insatiable(const EarleyGrammar *grammar, EarleySymbol start, bool *is_insatiable) {
    const Lexicon *lexicon = grammar->lexicon;
    RuleProbe probe;
    rule_probe_init(&probe, lexicon);
    CharacterBits ignored = first_ignored_characters(&probe);
    uint32_t *rule_counts = allocate(grammar->symbols.count, sizeof *rule_counts);
    VECTOR_EACH (rule, &lexicon->rules) {
        if (rule->given.terminal != EARLEY_NONE) {
            rule_counts[rule->given.terminal]++;
        }
    }
    size_t follow_count = 0;
    for (uint32_t rule = 0; rule < lexicon->rules.count && follow_count < MOST_FOLLOWS; rule++) {
        EarleySymbol terminal = lexicon_rule(lexicon, rule)->given.terminal;
        CharacterBits next = ignored;
        if (takes_ignored_text(&probe, rule, &ignored) && rule_counts[terminal] == 1 &&
            !may_precede_end_symbol(grammar, terminal)) {
            follow_count++;
            is_insatiable[terminal] = add_following(&probe, grammar, start, terminal, &next) &&
                                      always_takes(&probe, rule, &next);
        }
    }
    free(rule_counts);
    rule_probe_free(&probe);
}

// ---- Rules that run past their closer

// Adds one of the rule's shortest texts.
static void add_shortest(RuleProbe *probe, uint32_t rule, Text *text) {
    RuleStates states;
    list_states(probe, rule, &states);
    size_t last = 1;
    while (last < states.count && !rule_probe_accepts(probe, states.items[last].state)) {
        last++;
    }
    Numbers backwards = {0};
    for (size_t at = last < states.count ? last : 0; at > 0; at = states.items[at].previous) {
        VECTOR_PUSH(&backwards, states.items[at].character);
    }
    while (backwards.count > 0) {
        uint32_t character = VECTOR_POP(&backwards);
        text_add_code_point(text, character < ASCII_COUNT ? character : OTHER_CHARACTER);
    }
    VECTOR_FREE(&backwards);
}

// With `/**/` as the shortest text, the rule runs on if it ends there in `/**/ x `, and yet takes
// all of `/**/ x /**/`.
static bool runs_past_closer(RuleProbe *probe, uint32_t rule) {
    Text shortest = {0};
    add_shortest(probe, rule, &shortest);
    Text text = {0};
    text_append(&text, shortest.bytes, shortest.length);
    text_add(&text, " x ");
    bool is_closed =
        shortest.length > 1 &&
        rule_probe_match(probe, rule, (EarleyText){text.bytes, text.length}, 0) == shortest.length;
    text_append(&text, shortest.bytes, shortest.length);
    bool runs_on = is_closed && rule_probe_match(probe, rule, (EarleyText){text.bytes, text.length},
                                                 0) == text.length;
    text_free(&shortest);
    text_free(&text);
    return runs_on;
}

void token_mark_running_on(const EarleyGrammar *grammar, const bool *wanted, bool *runs_on) {
    const Lexicon *lexicon = grammar->lexicon;
    RuleProbe probe;
    rule_probe_init(&probe, lexicon);
    for (uint32_t rule = 0; rule < lexicon->rules.count; rule++) {
        const LexiconRule *entry = lexicon_rule(lexicon, rule);
        if ((wanted[entry->number] || lexicon_is_ignored(lexicon, rule)) && !entry->code &&
            entry->width == EARLEY_NONE) {
            runs_on[entry->number] = runs_past_closer(&probe, rule);
        }
    }
    rule_probe_free(&probe);
}
