// Narrows an ambiguous node of the forest down to where two of its readings differ, in the user's
// own symbols. The node of a long list spans all of it, though only two neighbours may disagree.
#pragma once

#include "grammar-syntax/compile/plain.h"

typedef struct Part {
    EarleyNode node;
    const Slot *slot; // That it fills; NULL for a prefix.
} Part;

typedef VECTOR(Part) Parts;

typedef struct Reading {
    EarleyProduction production;
    Parts parts; // Tokens and the user's rules. A helper is left only where opening it hides the
                 // difference.
} Reading;

typedef struct Divergence {
    Owner owner;         // The rule in which the readings part, with the first one's alternative.
    uint32_t start, end; // In the sample's text.
    Reading readings[2];
} Divergence;

// The two derivations of a node to show, in order. False if it has fewer.
bool divergence_choose(EarleyForest *forest, EarleyNode node, EarleyDerivation derivations[2]);

// False if the forest has been stopped.
bool divergence_find(Divergence *self, const Compiled *compiled, EarleyForest *forest,
                     EarleyNode node, const EarleyDerivation derivations[2]);
void divergence_free(Divergence *self);

// Where a reading goes its own way: its alternative or, within one, what takes its last text.
Span divergence_way(const Divergence *self, size_t reading, const Compiled *compiled);

// Points from a finding to the ways of both readings.
void divergence_add_notes(const Divergence *self, const Compiled *compiled, Findings *findings,
                          Finding *finding);

// Adds one reading as the text with brackets around its rules: `[1 + 2] + 3`.
void divergence_write(const Divergence *self, size_t reading, const Compiled *compiled,
                      EarleyForest *forest, const char *sample_text, Text *text);
