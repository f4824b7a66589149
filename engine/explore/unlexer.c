#include "engine/explore/unlexer.h"

#include "engine/scanner/lexicon.h"
#include "engine/support/ascii.h"
#include "engine/support/wordlike.h"

#include <assert.h>

enum {
    RANDOM_TRIES = 4,
};

// A token of the text, with the ignored text before it.
typedef struct WrittenToken {
    EarleySymbol terminal;
    uint32_t start;
    Modes modes;
} WrittenToken;

typedef struct Wording {
    Vocabulary *vocabulary;
    UnlexStyle style;
    Text *text;
    WrittenToken last; // Its terminal is EARLEY_NONE at the start, and after a word that failed.
    Modes modes;       // At the end of the text.
    uint32_t level;    // How many INDENT tokens are open.
    bool is_at_line_start; // The last token with a text was an indenter's newline.
} Wording;

// Appends the filler and the word, if both the previous token and the new one then scan as they
// should. Otherwise it leaves the text as it was.
static bool try_text(Wording *self, EarleySymbol terminal, EarleyText filler, EarleyText word) {
    WrittenToken last = self->last;
    WrittenToken next = {terminal, self->text->length, self->modes};
    text_append(self->text, filler.bytes, filler.length);
    text_append(self->text, word.bytes, word.length);
    EarleyText text = text_view(self->text);
    if ((last.terminal == EARLEY_NONE ||
         vocabulary_reads(self->vocabulary, text, last.start, next.start, last.terminal,
                          &last.modes)) &&
        vocabulary_reads(self->vocabulary, text, next.start, text.length, terminal, &self->modes)) {
        self->last = next;
        return true;
    }
    text_truncate(self->text, next.start);
    return false;
}

static bool wants_space(const Wording *self, EarleyText word) {
    const Text *text = self->text;
    const Words *separators = &self->vocabulary->separators;
    bool starts_line =
        lexicon_indenter(self->vocabulary->lexicon) && self->last.terminal == EARLEY_NONE;
    if (self->style.spacing == SPACING_TIGHT || text->length == 0 || starts_line ||
        separators->count == 0 || !ascii_is_space(separators->items[0].text.bytes[0])) {
        return false;
    }
    return self->style.spacing == SPACING_WIDE ||
           (is_wordlike(text->bytes[text->length - 1]) && is_wordlike(word.bytes[0]));
}

static bool try_word(Wording *self, EarleySymbol terminal, EarleyText word) {
    const Words *separators = &self->vocabulary->separators;
    if ((wants_space(self, word) && try_text(self, terminal, separators->items[0].text, word)) ||
        try_text(self, terminal, (EarleyText){"", 0}, word)) {
        return true;
    }
    VECTOR_EACH (filler, separators) {
        if (try_text(self, terminal, filler->text, word)) {
            return true;
        }
    }
    return false;
}

static bool try_random_words(Wording *self, EarleySymbol terminal) {
    const Graph *rules = &self->vocabulary->rules_of;
    uint32_t count = rules->firsts[terminal + 1] - rules->firsts[terminal];
    Random *random = self->style.random;
    Text word = {0};
    bool is_added = false;
    for (size_t tries = 0; count > 0 && !is_added && tries < RANDOM_TRIES; tries++) {
        uint32_t rule = rules->targets[rules->firsts[terminal] + random_below(random, count)];
        text_truncate(&word, 0);
        text_generator_write(&self->vocabulary->writer, rule, random, &word);
        is_added = word.length > 0 && try_word(self, terminal, text_view(&word));
    }
    text_free(&word);
    return is_added;
}

static bool try_any_word(Wording *self, EarleySymbol terminal) {
    if (self->style.random && try_random_words(self, terminal)) {
        return true;
    }
    VECTOR_EACH (word, vocabulary_words(self->vocabulary, terminal)) {
        if (try_word(self, terminal, word->text)) {
            return true;
        }
    }
    return false;
}

// Under an indenter, INDENT and DEDENT only change the level, and the first word of a line is
// indented by it. Tells whether the word needs nothing more.
static bool add_layout(Wording *self, const EarleyIndenter *indenter, EarleySymbol terminal) {
    if (terminal == indenter->indent || terminal == indenter->dedent) {
        self->level = terminal == indenter->indent ? self->level + 1 : MAX(self->level, 1) - 1;
        return true;
    }
    for (uint32_t level = 0; self->is_at_line_start && level < self->level; level++) {
        text_add(self->text, "  ");
    }
    self->is_at_line_start = terminal == indenter->newline;
    if (self->is_at_line_start &&
        (try_text(self, terminal, (EarleyText){"", 0}, (EarleyText){"\n", 1}) ||
         (self->text->length > 0 && self->text->bytes[self->text->length - 1] == '\n'))) {
        self->last.terminal = EARLEY_NONE; // The next line's blanks may become part of it.
        return true;
    }
    return false;
}

static void add_word(Wording *self, Word word) {
    const EarleyIndenter *indenter = lexicon_indenter(self->vocabulary->lexicon);
    if (indenter && add_layout(self, indenter, word.terminal)) {
        return;
    }
    if (word.text.bytes ? try_word(self, word.terminal, word.text)
                        : try_any_word(self, word.terminal)) {
        return;
    }
    if (!word.text.bytes) {
        assert(vocabulary_words(self->vocabulary, word.terminal)->count > 0);
        word = vocabulary_words(self->vocabulary, word.terminal)->items[0];
    }
    text_append(self->text, word.text.bytes, word.text.length);
    self->last.terminal = EARLEY_NONE;
}

void unlex(Vocabulary *vocabulary, const Words *words, UnlexStyle style, Text *text) {
    Wording self = {vocabulary, style, text, {.terminal = EARLEY_NONE}, .modes = style.modes};
    text_truncate(text, 0);
    VECTOR_EACH (word, words) {
        add_word(&self, *word);
    }
}

char *earley_grammar_spell(const EarleyGrammar *self, EarleySymbols terminals, size_t *length) {
    Vocabulary *vocabulary = vocabulary_new(self);
    UnlexStyle style = {.spacing = SPACING_READABLE};
    Words words = {0};
    while (words.count < terminals.count) {
        const Words *known = vocabulary_words(vocabulary, terminals.items[words.count]);
        if (known->count == 0 || known->items[0].text.length == 0) {
            break;
        }
        if (words.count == 0) {
            style.modes = vocabulary_enter_mode(vocabulary, known->items[0].mode);
        }
        VECTOR_PUSH(&words, (Word){.terminal = known->items[0].terminal});
    }
    Text text = {0};
    unlex(vocabulary, &words, style, &text);
    char *result =
        words.count == terminals.count ? copy_text(text_string(&text), text.length) : NULL;
    *length = text.length;
    text_free(&text);
    VECTOR_FREE(&words);
    vocabulary_free(vocabulary);
    return result;
}
