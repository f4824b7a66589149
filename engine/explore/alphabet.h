// The alphabet over which the searches build inputs. A letter is a class of tokens that match the
// same terminals, so a search has to try only one of them. With the terminals `[a-z]` and "x", for
// example, there are two letters: `x`, which is both terminals, and `a`, which stands for the rest.
#pragma once

#include "engine/budget.h"
#include "engine/explore/vocabulary.h"

typedef struct Letter {
    EarleySymbols terminals;
    EarleyText text; // The shortest text that was found for the letter.
} Letter;

typedef struct Alphabet {
    VECTOR(Letter) letters; // The most readable first.
    Graph letters_of;       // From each terminal to the letters that match it.
    Numbers characters;     // One character from each class that the token rules treat alike.
    Words probes;           // Texts that try every part of every token rule.
    Interner texts, keys;
} Alphabet;

// `rival` is the vocabulary of a grammar to compare with, or NULL. With one, two characters are in
// the same class only if both grammars treat them alike, and the rival's probes are included if
// they are tokens here too. If the budget is spent, the alphabet is incomplete.
void alphabet_init(Alphabet *self, Vocabulary *vocabulary, Vocabulary *rival, Budget *budget);
void alphabet_free(Alphabet *self);
