#include "engine/explore/vocabulary.h"

#include "engine/scanner/scanner_parts.h"

#include <assert.h>

enum {
    WORDS_FOR_A_RULE = 6,
    TRIES_FOR_A_RULE = 40,
    PATTERN_WORK = 100000,
    FREE_STEPS = 20000000,
};

// Inserts a new word in order of length, after the others of its length. A filler that is one space
// goes to the front. Texts are interned, so equal texts have equal pointers.
static void insert_word(Words *words, Word word) {
    VECTOR_EACH (old, words) {
        if (old->text.bytes == word.text.bytes) {
            return;
        }
    }
    bool is_space =
        word.terminal == EARLEY_NONE && word.text.length == 1 && *word.text.bytes == ' ';
    VECTOR_PUSH(words, word);
    size_t at = words->count - 1;
    for (; at > 0 && (is_space || words->items[at - 1].text.length > word.text.length); at--) {
        words->items[at] = words->items[at - 1];
    }
    words->items[at] = word;
}

static Word generate_word(Vocabulary *self, uint32_t rule, EarleySymbol terminal, Random *random) {
    Text text = {0};
    text_generator_write(&self->writer, rule, random, &text);
    Word word = {terminal, lexicon_rule(self->lexicon, rule)->given.mode,
                 intern_text(&self->texts, text_view(&text))};
    text_free(&text);
    return word;
}

static void index_lexicon(Vocabulary *self) {
    const Lexicon *lexicon = self->lexicon;
    Edges edges = {0};
    for (uint32_t rule = 0; rule < lexicon->rules.count; rule++) {
        const EarleyTokenRule *given = &lexicon_rule(lexicon, rule)->given;
        if (given->terminal != EARLEY_NONE && lexicon_rule(lexicon, rule)->entry != EARLEY_NONE) {
            VECTOR_PUSH(&edges, (Edge){given->terminal, rule});
        }
        if (given->fate != EARLEY_TOKEN_KEEP) {
            insert_word(&self->separators, generate_word(self, rule, EARLEY_NONE, NULL));
        }
    }
    self->rules_of = graph_from_edges(self->grammar->symbols.count, &edges);
    for (uint32_t word = 0; word < lexicon->last_keywords.count; word++) {
        for (uint32_t at = lexicon->last_keywords.items[word]; at != EARLEY_NONE;
             at = lexicon->keywords.items[at].next) {
            VECTOR_PUSH(&edges, (Edge){lexicon->keywords.items[at].terminal, word});
        }
    }
    self->keywords_of = graph_from_edges(self->grammar->symbols.count, &edges);
}

Vocabulary *vocabulary_new(const EarleyGrammar *grammar) {
    Vocabulary *self = allocate(1, sizeof *self);
    self->grammar = grammar;
    self->lexicon = grammar->lexicon;
    self->charged = FREE_STEPS;
    self->words = allocate(grammar->symbols.count, sizeof *self->words);
    self->has_words = allocate(grammar->symbols.count, sizeof *self->has_words);
    text_generator_init(&self->writer, self->lexicon);
    terminal_sets_init(&self->sets);
    self->scanner = scanner_new_plain(self->lexicon, &self->sets);
    index_lexicon(self);
    return self;
}

void vocabulary_free(Vocabulary *self) {
    for (size_t symbol = 0; symbol < self->grammar->symbols.count; symbol++) {
        VECTOR_FREE(&self->words[symbol]);
    }
    free(self->words);
    free(self->has_words);
    text_generator_free(&self->writer);
    scanner_free(self->scanner);
    terminal_sets_free(&self->sets);
    graph_free(&self->rules_of);
    graph_free(&self->keywords_of);
    VECTOR_FREE(&self->separators);
    VECTOR_FREE(&self->tokens);
    interner_free(&self->texts);
    free(self);
}

static void take_scanner_usage(Vocabulary *self) {
    self->work += scanner_usage(self->scanner)->work;
    *scanner_usage(self->scanner) = (ScannerUsage){0};
}

void vocabulary_charge(Vocabulary *self, Budget *budget) {
    take_scanner_usage(self);
    uint64_t total = MAX(self->work + self->writer.work, self->charged);
    budget->work += total - self->charged;
    self->charged = total;
}

Modes vocabulary_enter_mode(Vocabulary *self, uint32_t mode) {
    return stacks_push(&self->scanner->modes, 0, mode);
}

static Token look(Vocabulary *self, EarleyText text, uint32_t start, Modes modes) {
    scanner_set_text(self->scanner, text.bytes, text.length, PATTERN_WORK);
    take_scanner_usage(self);
    return scanner_look(self->scanner, start, modes);
}

// Whether the token, from a look at `start`, can end at `end` as this one of its terminals.
static bool can_end(Vocabulary *self, Token token, uint32_t start, uint32_t end,
                    EarleySymbol terminal) {
    if (token.end != UNSETTLED) {
        return token.end == end;
    }
    self->tokens.count = 0;
    scanner_choose(self->scanner, start, (EarleySymbols){&terminal, 1}, &self->tokens);
    VECTOR_EACH (chosen, &self->tokens) {
        if (chosen->end == end && terminal_sets_has(&self->sets, chosen->terminals, terminal)) {
            return true;
        }
    }
    return false;
}

bool vocabulary_reads(Vocabulary *self, EarleyText text, uint32_t start, uint32_t end,
                      EarleySymbol terminal, Modes *modes) {
    Token token = look(self, text, start, *modes);
    bool does_read = terminal_sets_has(&self->sets, token.terminals, terminal) &&
                     can_end(self, token, start, end, terminal);
    *modes = does_read && token.end != UNSETTLED ? token.modes : *modes;
    return does_read;
}

void vocabulary_classify(Vocabulary *self, EarleyText text, uint32_t mode, Numbers *terminals) {
    Token token = look(self, text, 0, vocabulary_enter_mode(self, mode));
    EarleySymbols members = terminal_sets_members(&self->sets, token.terminals);
    terminals->count = 0;
    for (size_t index = 0; index < members.count; index++) {
        if (can_end(self, token, 0, text.length, members.items[index])) {
            VECTOR_PUSH(terminals, members.items[index]);
        }
    }
}

static bool add_if_read(Vocabulary *self, Word word) {
    Modes modes = vocabulary_enter_mode(self, word.mode);
    bool is_read = vocabulary_reads(self, word.text, 0, word.text.length, word.terminal, &modes);
    if (is_read) {
        insert_word(&self->words[word.terminal], word);
    }
    return is_read;
}

static void add_words_of_rule(Vocabulary *self, uint32_t rule, EarleySymbol terminal) {
    Word shortest = generate_word(self, rule, terminal, NULL);
    size_t count = add_if_read(self, shortest);
    size_t most = lexicon_is_literal(self->lexicon, rule) ? 0 : TRIES_FOR_A_RULE;
    Random random = {rule};
    for (size_t tries = 0; tries < most && count < WORDS_FOR_A_RULE; tries++) {
        count += add_if_read(self, generate_word(self, rule, terminal, &random));
    }
    // A pattern with a lookaround may match only next to other tokens, so its text is kept anyway.
    if (count == 0 && lexicon_rule(self->lexicon, rule)->code && shortest.text.length > 0) {
        insert_word(&self->words[terminal], shortest);
    }
}

static void add_keyword(Vocabulary *self, uint32_t keyword, EarleySymbol terminal) {
    Word word = {terminal, EARLEY_NONE, interned_text(&self->lexicon->words, keyword)};
    VECTOR_EACH (rule, &self->lexicon->rules) {
        self->work++;
        if (rule->has_keywords && rule->given.mode != word.mode) {
            word.mode = rule->given.mode;
            if (add_if_read(self, word)) {
                return;
            }
        }
    }
}

const Words *vocabulary_words(Vocabulary *self, EarleySymbol terminal) {
    assert(terminal < self->grammar->symbols.count);
    if (!self->has_words[terminal]) {
        self->has_words[terminal] = true;
        if (lexicon_is_textless(self->lexicon, terminal)) {
            insert_word(&self->words[terminal], (Word){terminal, 0, {"", 0}});
        }
        GRAPH_EACH (keyword, &self->keywords_of, terminal) {
            add_keyword(self, *keyword, terminal);
        }
        GRAPH_EACH (rule, &self->rules_of, terminal) {
            add_words_of_rule(self, *rule, terminal);
        }
    }
    return &self->words[terminal];
}
