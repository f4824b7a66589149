// Finds example texts for each terminal. A text is generated from a token rule, and is kept if the
// scanner reads it back as that terminal. So NAME never gets the text `if` where that is a keyword.
#pragma once

#include "engine/budget.h"
#include "engine/explore/text_generator.h"
#include "engine/grammar/grammar.h"
#include "engine/scanner/scanner.h"

// A terminal, and perhaps a text for it.
typedef struct Word {
    EarleySymbol terminal;
    uint32_t mode;   // The lexer mode in which the text is this terminal.
    EarleyText text; // `bytes` is NULL if any text of the terminal will do.
} Word;

typedef VECTOR(Word) Words;

typedef struct Vocabulary {
    const EarleyGrammar *grammar;
    const Lexicon *lexicon;
    TextGenerator writer;
    TerminalSets sets;
    Scanner *scanner;
    // From each terminal to its token rules, and to the numbers of its keywords' texts.
    Graph rules_of, keywords_of;
    // The words of each terminal, which are found on first use.
    Words *words;
    bool *has_words;
    // Texts that give no token of their own and so can separate two tokens. A space comes first.
    Words separators;
    Interner texts;
    Tokens tokens;
    uint64_t work;    // Its steps so far, without those that the writer and the scanner still hold.
    uint64_t charged; // How many steps were free, or have been added to a budget.
} Vocabulary;

Vocabulary *vocabulary_new(const EarleyGrammar *grammar);
void vocabulary_free(Vocabulary *self);

// Adds the steps that the vocabulary has taken since the last call to the budget. Its first steps
// are free, so that a small budget still serves for a search when the lexer is of a usual size.
void vocabulary_charge(Vocabulary *self, Budget *budget);

// Returns a few texts of the terminal, the shortest first. The list is empty if none was found.
const Words *vocabulary_words(Vocabulary *self, EarleySymbol terminal);

// Returns a stack of modes with this mode on top. Mode 0 lies below it, so that a rule can pop it.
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

// Returns a copy that lasts as long as the interner.
static inline EarleyText intern_text(Interner *texts, EarleyText text) {
    return interned_text(texts, interner_add(texts, text.bytes, text.length));
}
