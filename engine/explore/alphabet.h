// What a search chooses from at each step of an input. A letter is a class of tokens that are the
// same terminals; in a grammar of characters, a class of equivalent characters.
#pragma once

#include "engine/budget.h"
#include "engine/explore/vocabulary.h"

typedef struct Letter {
    EarleySymbols terminals;
    EarleyText text; // The shortest that was found.
} Letter;

typedef struct Alphabet {
    VECTOR(Letter) letters; // The most readable first.
    Graph letters_of;       // By terminal.
    Numbers characters;     // One of each class.
    Words probes;           // Texts that try every part of every token rule.
    Interner texts, keys;
} Alphabet;

// With a `rival`, which may be NULL, characters are equivalent only if they are so for both, and
// the probes include those of the rival's texts that are tokens here too. It takes no steps from
// the budget, but is left incomplete if that is cancelled.
void alphabet_init(Alphabet *self, Vocabulary *vocabulary, Vocabulary *rival, Budget *budget);
void alphabet_free(Alphabet *self);
