// Texts for terminals, which the real scanner has read back as those terminals.
#pragma once

#include "engine/explore/pattern_text.h"
#include "engine/grammar/grammar.h"
#include "engine/scanner/scanner.h"

// A terminal, and perhaps a text for it.
typedef struct Word {
    EarleySymbol terminal;
    uint32_t mode;   // In which the lexer reads the text so.
    EarleyText text; // Without bytes if any will do.
} Word;

typedef VECTOR(Word) Words;

typedef struct Vocabulary {
    const EarleyGrammar *grammar;
    const Lexicon *lexicon;
    PatternWriter writer;
    TerminalSets sets;
    Scanner *scanner;
    Graph rules_of, keywords_of; // By terminal. A keyword is the number of its text.
    Words *words;                // By terminal,
    bool *has_looked;            // each found on first use.
    Words fillers;               // Texts that give no token of their own, a space first.
    Interner texts;
    Tokens tokens;
} Vocabulary;

Vocabulary *vocabulary_new(const EarleyGrammar *grammar);
void vocabulary_free(Vocabulary *self);

// A few texts of the terminal, the shortest first; none if we find none.
const Words *vocabulary_words(Vocabulary *self, EarleySymbol terminal);

// The lexer's modes with this one on top, and one below it for a rule to return to.
Modes vocabulary_enter_mode(Vocabulary *self, uint32_t mode);

// Whether the next token after `start` can be this terminal and end at `end`. If so, `modes` become
// those after it.
bool vocabulary_reads(Vocabulary *self, EarleyText text, uint32_t start, uint32_t end,
                      EarleySymbol terminal, Modes *modes);

// Replaces `terminals` with those that the whole text can be, in rising order.
void vocabulary_classify(Vocabulary *self, EarleyText text, uint32_t mode, Numbers *terminals);

static inline EarleyText text_view(const Text *text) {
    return (EarleyText){text_string(text), text->length};
}

static inline EarleyText interned_text(const Interner *texts, uint32_t number) {
    return (EarleyText){texts->entries.items[number].bytes, texts->entries.items[number].length};
}

// A copy that lasts as long as the interner.
static inline EarleyText intern_text(Interner *texts, EarleyText text) {
    return interned_text(texts, interner_add(texts, text.bytes, text.length));
}
