// Generates texts for the token rules of a lexicon by walking the trees of their patterns. It
// ignores assertions and competing rules, so a text is only a candidate until the scanner has read
// it.
#pragma once

#include "engine/scanner/lexicon_parts.h"
#include "engine/support/random.h"

// The part of the generated text that a group has captured, for a backreference to repeat.
typedef struct Capture {
    uint32_t start, end;
    size_t pending_count; // How many nodes are pending once the group is complete.
    bool is_open;
} Capture;

typedef struct TextGenerator {
    const Lexicon *lexicon;
    Pattern *patterns; // By rule, each read on first use.
    CharSets sets;
    VECTOR(Numbers) members; // By set, each found on first use.
    Table searched_sets;     // Those whose members have been looked for, which may be none.
    pcre2_match_data *scratch;
    Numbers pending;          // Nodes that are still to be written, the next one last.
    VECTOR(Capture) captures; // By group, if the pattern may refer back to one.
    uint64_t work;            // The steps that it has taken so far.
} TextGenerator;

void text_generator_init(TextGenerator *self, const Lexicon *lexicon);
void text_generator_free(TextGenerator *self);

// Appends a shortest text of at least one character. With `random`, it appends any short text.
void text_generator_write(TextGenerator *self, uint32_t rule, Random *random, Text *text);

// Adds probes to `texts`. These are texts that exercise each part of the rule in turn: each of the
// `characters` in each set that holds it, and each repeat at several counts. For `[ab]c{0,3}` and
// the characters `a`, `b` and `c`, they are `a`, `b`, `ac`, `acc` and `accc`. A very large rule
// gets probes only for its first parts.
void text_generator_probe(TextGenerator *self, uint32_t rule, const Numbers *characters,
                          Interner *texts);
