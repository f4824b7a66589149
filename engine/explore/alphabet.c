#include "engine/explore/alphabet.h"

#include "engine/explore/characters.h"

#include <assert.h>
#include <string.h>

typedef struct AlphabetBuilder {
    Alphabet *alphabet;
    Vocabulary *vocabulary;
    Budget *budget;
    bool keeps_each_character;
    Numbers terminals;
} AlphabetBuilder;

static void add_letter(AlphabetBuilder *self, EarleySymbols terminals, EarleyText text) {
    assert(terminals.count > 0);
    Alphabet *alphabet = self->alphabet;
    Text key = {0};
    text_append(&key, (const char *)terminals.items, terminals.count * sizeof(EarleySymbol));
    text_append(&key, text.bytes, self->keeps_each_character ? text.length : 0);
    uint32_t number = interner_add(&alphabet->keys, key.bytes, key.length);
    text_free(&key);
    if (number == alphabet->letters.count) {
        terminals.items = alphabet->keys.entries.items[number].bytes;
        VECTOR_PUSH(&alphabet->letters, (Letter){terminals, text});
    } else if (text.length < alphabet->letters.items[number].text.length) {
        alphabet->letters.items[number].text = text;
    }
}

// Adds the letter and the probes for a text. Returns false if the text is not one token.
static bool add_text(AlphabetBuilder *self, EarleyText text, uint32_t mode) {
    vocabulary_classify(self->vocabulary, text, mode, &self->terminals);
    // A contextual lexer may read a text as several terminals, but never at one place.
    bool is_each_alone = self->vocabulary->lexicon->lexing == EARLEY_LEXING_CONTEXTUAL;
    VECTOR_EACH (terminal, &self->terminals) {
        VECTOR_PUSH(&self->alphabet->probes, (Word){*terminal, mode, text});
        if (is_each_alone) {
            add_letter(self, (EarleySymbols){terminal, 1}, text);
        }
    }
    if (self->terminals.count > 0 && !is_each_alone) {
        add_letter(self, (EarleySymbols){self->terminals.items, self->terminals.count}, text);
    }
    return self->terminals.count > 0;
}

static size_t alphabet_size(const Alphabet *self) {
    return VECTOR_SIZE(&self->letters) + VECTOR_SIZE(&self->probes) + interner_size(&self->texts) +
           interner_size(&self->keys);
}

static bool may_go_on(AlphabetBuilder *self) {
    vocabulary_charge(self->vocabulary, self->budget);
    return budget_poll(self->budget, 0, alphabet_size(self->alphabet));
}

// Adds the alphabet's texts from number `first` on.
static void add_new_texts(AlphabetBuilder *self, uint32_t first, uint32_t mode) {
    const Interner *texts = &self->alphabet->texts;
    for (uint32_t number = first; number < texts->entries.count && may_go_on(self); number++) {
        add_text(self, interned_text(texts, number), mode);
    }
}

static void add_probes(AlphabetBuilder *self, Vocabulary *source) {
    Interner *texts = &self->alphabet->texts;
    const Lexicon *lexicon = source->lexicon;
    for (uint32_t rule = 0; rule < lexicon->rules.count && may_go_on(self); rule++) {
        uint32_t first = texts->entries.count;
        text_generator_probe(&source->writer, rule, &self->alphabet->characters, texts);
        vocabulary_charge(source, self->budget);
        add_new_texts(self, first, lexicon_rule(lexicon, rule)->given.mode);
    }
    for (uint32_t word = 0; word < lexicon->words.entries.count && may_go_on(self); word++) {
        add_text(self, interned_text(&lexicon->words, word), 0);
    }
}

// Gives a letter to each terminal that the probes missed. That happens when its pattern has a
// lookaround, or when a rule of another mode has the same text.
static void add_missing_terminals(AlphabetBuilder *self) {
    const EarleyGrammar *grammar = self->vocabulary->grammar;
    bool *has_probe = allocate(grammar->symbols.count, sizeof *has_probe);
    VECTOR_EACH (probe, &self->alphabet->probes) {
        has_probe[probe->terminal] = true;
    }
    for (EarleySymbol symbol = 0; symbol < grammar->user_symbol_count && may_go_on(self);
         symbol++) {
        const Words *words = vocabulary_words(self->vocabulary, symbol);
        if (!has_probe[symbol] && words->count > 0 &&
            !add_text(self, words->items[0].text, words->items[0].mode)) {
            add_letter(self, (EarleySymbols){&symbol, 1}, words->items[0].text);
        }
    }
    free(has_probe);
}

static int compare_letters(const void *left, const void *right) {
    const Letter *a = left;
    const Letter *b = right;
    uint64_t one = table_pair(a->text.length, characters_rank(a->text));
    uint64_t other = table_pair(b->text.length, characters_rank(b->text));
    int order = one != other ? (one > other) - (one < other)
                             : memcmp(a->text.bytes, b->text.bytes, a->text.length);
    return order != 0 ? order : (int)a->terminals.items[0] - (int)b->terminals.items[0];
}

void alphabet_init(Alphabet *self, Vocabulary *vocabulary, Vocabulary *rival, Budget *budget) {
    *self = (Alphabet){0};
    AlphabetBuilder builder = {self, vocabulary, budget,
                               .keeps_each_character =
                                   rival && lexicon_is_by_character(vocabulary->lexicon)};
    const CharSets *groups[] = {&vocabulary->lexicon->sets, rival ? &rival->lexicon->sets : NULL};
    characters_classify(groups, rival ? 2 : 1, budget, &self->characters);
    add_probes(&builder, vocabulary);
    if (rival) {
        add_probes(&builder, rival);
    }
    add_missing_terminals(&builder);
    VECTOR_SORT(&self->letters, compare_letters);
    Edges edges = {0};
    for (uint32_t number = 0; number < self->letters.count; number++) {
        EarleySymbols terminals = self->letters.items[number].terminals;
        for (size_t index = 0; index < terminals.count; index++) {
            VECTOR_PUSH(&edges, (Edge){terminals.items[index], number});
        }
    }
    self->letters_of = graph_from_edges(vocabulary->grammar->symbols.count, &edges);
    VECTOR_FREE(&builder.terminals);
}

void alphabet_free(Alphabet *self) {
    VECTOR_FREE(&self->letters);
    VECTOR_FREE(&self->characters);
    VECTOR_FREE(&self->probes);
    graph_free(&self->letters_of);
    interner_free(&self->texts);
    interner_free(&self->keys);
}
