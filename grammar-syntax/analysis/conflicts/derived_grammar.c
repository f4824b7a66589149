#include "grammar-syntax/analysis/conflicts/derived_grammar.h"

#include "engine/explore/alphabet.h"
#include "grammar-syntax/model/quote.h"

#include <assert.h>

typedef struct GrammarDeriver {
    DerivedGrammar *result;
    const Compiled *source;
    bool has_markers;
    EarleySymbol *replacements; // By the source's symbol: what stands for it on a right side.
    EarleySymbol *tails;        // By the helper of a loop: the rule for its further items, or 0.
    Edges class_members;        // From a terminal that has become a rule to each of its letters.
    Slots right;
} GrammarDeriver;

static EarleySymbol add_letter(DerivedGrammar *self, const Letter *letter) {
    Text label = {0};
    quote_string(&label, letter->text.bytes, letter->text.length);
    EarleyText text = {arena_text(&self->arena, letter->text.bytes, letter->text.length),
                       letter->text.length};
    VECTOR_PUSH(&self->letters, (Word){letter->terminals.items[0], 0, text});
    PlainSymbol plain = {PLAIN_TERMINAL, arena_string(&self->arena, label.bytes),
                         .offset = EARLEY_NONE, .can_match = true};
    text_free(&label);
    return plain_add_symbol(&self->compiled, plain);
}

static size_t count_letters(const Alphabet *alphabet, EarleySymbol terminal) {
    return alphabet->letters_of.firsts[terminal + 1] - alphabet->letters_of.firsts[terminal];
}

// A terminal that shares no character with another is left as it is.
static void split_into_letters(GrammarDeriver *self, Vocabulary *vocabulary, Budget *budget) {
    Alphabet alphabet;
    alphabet_init(&alphabet, vocabulary, NULL, budget);
    VECTOR_EACH (letter, &alphabet.letters) {
        EarleySymbols terminals = letter->terminals;
        if (terminals.count == 1 && count_letters(&alphabet, terminals.items[0]) == 1) {
            continue;
        }
        EarleySymbol symbol = add_letter(self->result, letter);
        for (size_t index = 0; index < terminals.count; index++) {
            EarleySymbol terminal = terminals.items[index];
            if (count_letters(&alphabet, terminal) == 1) {
                self->replacements[terminal] = symbol;
            } else {
                self->result->compiled.symbols.items[terminal].kind = PLAIN_HELPER;
                VECTOR_PUSH(&self->class_members, (Edge){terminal, symbol});
            }
        }
    }
    alphabet_free(&alphabet);
}

static bool repeats_itself(const Compiled *source, EarleyProduction number) {
    EarleySymbol left = source->productions.items[number].left;
    const Slot *first = plain_slot(source, number, 0);
    return plain_kind(source, left) == PLAIN_HELPER && first && first->symbol == left;
}

static void add_tails(GrammarDeriver *self) {
    for (EarleyProduction number = 0; number < self->source->written_production_count; number++) {
        EarleySymbol left = self->source->productions.items[number].left;
        if (repeats_itself(self->source, number)) {
            self->tails[left] =
                plain_add_symbol(&self->result->compiled, self->source->symbols.items[left]);
        }
    }
}

// Adds a production for `left` with the symbols of one of the source's from `dot` on, then `last`.
static void add_production(GrammarDeriver *self, EarleySymbol left, EarleyProduction number,
                           uint32_t dot, EarleySymbol last) {
    Compiled *compiled = &self->result->compiled;
    const PlainProduction *production = &self->source->productions.items[number];
    self->right.count = 0;
    bool is_marked = self->has_markers && !plain_is_token(compiled, left);
    if (is_marked) {
        PlainSymbol marker = {PLAIN_HELPER, .label = ""};
        VECTOR_PUSH(&self->right, (Slot){.symbol = plain_add_symbol(compiled, marker)});
    }
    for (; dot < production->length; dot++) {
        VECTOR_PUSH(&self->right, *plain_slot(self->source, number, dot));
        VECTOR_LAST(&self->right).symbol = self->replacements[VECTOR_LAST(&self->right).symbol];
    }
    if (last != EARLEY_NONE) {
        VECTOR_PUSH(&self->right, (Slot){.symbol = last});
    }
    plain_add_production(compiled, left, production->owner, self->right.items, self->right.count);
    if (is_marked) {
        plain_add_production(compiled, self->right.items[0].symbol, production->owner, NULL, 0);
    }
}

// The loop `l: x | l x` becomes `l: x tail` and `tail: x tail | ε`.
static void add_productions(GrammarDeriver *self) {
    for (EarleyProduction number = 0; number < self->source->written_production_count; number++) {
        const PlainProduction *production = &self->source->productions.items[number];
        EarleySymbol tail = self->tails[production->left];
        if (tail != 0 && repeats_itself(self->source, number)) {
            add_production(self, tail, number, 1, tail);
            add_production(self, tail, number, production->length, EARLEY_NONE);
        } else {
            add_production(self, production->left, number, 0, tail != 0 ? tail : EARLEY_NONE);
        }
    }
    VECTOR_EACH (member, &self->class_members) {
        plain_add_production(&self->result->compiled, member->from, (Owner){.symbol = member->from},
                             &(Slot){.symbol = member->to}, 1);
    }
}

DerivedGrammar *derived_grammar_new(const Compiled *source, Vocabulary *vocabulary,
                                    bool has_markers, Budget *budget) {
    bool is_by_character = lexicon_is_by_character(vocabulary->lexicon) &&
                           source->model->conventions->meaning.input == INPUT_CHARACTERS;
    if (!has_markers && !is_by_character) {
        return NULL;
    }
    size_t count = source->written_symbol_count;
    DerivedGrammar *self = allocate(1, sizeof *self);
    self->compiled =
        (Compiled){source->model, .written = source->written, .starts = source->starts};
    VECTOR_APPEND(&self->compiled.symbols, source->symbols.items, count);
    GrammarDeriver deriver = {self, source, has_markers, allocate(count, sizeof(EarleySymbol)),
                              .tails = allocate(count, sizeof(EarleySymbol))};
    for (EarleySymbol symbol = 0; symbol < count; symbol++) {
        deriver.replacements[symbol] = symbol;
    }
    self->first_letter = count;
    assert(self->compiled.symbols.items);
    if (is_by_character) {
        split_into_letters(&deriver, vocabulary, budget);
    }
    if (has_markers) {
        add_tails(&deriver);
    }
    self->first_marker = self->compiled.symbols.count;
    add_productions(&deriver);
    self->compiled.written_symbol_count = self->compiled.symbols.count;
    self->compiled.written_production_count = self->compiled.productions.count;
    free(deriver.replacements);
    free(deriver.tails);
    VECTOR_FREE(&deriver.class_members);
    VECTOR_FREE(&deriver.right);
    return self;
}

void derived_grammar_free(DerivedGrammar *self) {
    if (!self) {
        return;
    }
    VECTOR_FREE(&self->compiled.symbols);
    VECTOR_FREE(&self->compiled.productions);
    VECTOR_FREE(&self->compiled.slots);
    VECTOR_FREE(&self->letters);
    arena_free(&self->arena);
    free(self);
}

const Word *derived_grammar_letter(const DerivedGrammar *self, EarleySymbol terminal) {
    bool is_letter = self && terminal >= self->first_letter &&
                     terminal - self->first_letter < self->letters.count;
    return is_letter ? &self->letters.items[terminal - self->first_letter] : NULL;
}
