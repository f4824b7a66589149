// The token rules as one nondeterministic automaton, in which the order of a fork's two ways keeps
// each pattern's preferences.
#pragma once

#include "engine/scanner/pattern.h"

typedef enum NfaKind {
    NFA_SET,       // Takes a character of the set numbered `value`.
    NFA_END,       // Waits for the end of the text.
    NFA_FORK,      // Prefers `next` to the node `value`.
    NFA_LAZY_FORK, // The same, in a lazy repeat.
    NFA_CALL,      // Goes to the node `value`, to return to `next`.
    NFA_RETURN,
    NFA_ACCEPT,
    NFA_ASK, // The rule may match here, and PCRE2 has to tell.
} NfaKind;

typedef struct NfaNode {
    NfaKind kind;
    uint32_t next, value;
    uint32_t rule;
} NfaNode;

typedef VECTOR(NfaNode) Nfa;

// Adds the pattern, and gives its first node.
uint32_t nfa_add_pattern(Nfa *self, const Pattern *pattern, uint32_t rule);

// Adds nodes that lead to NFA_ASK on every character that the pattern can start with, or on the
// plain word that it starts with. Gives the first, or EARLEY_NONE if there is no such character.
uint32_t nfa_add_first_characters(Nfa *self, const Pattern *pattern, uint32_t rule, CharSets *sets);
