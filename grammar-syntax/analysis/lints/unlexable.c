// Finds a sentence of the grammar that a greedy lexer can never produce.
#include "engine/explore/unlexable.h"

#include "grammar-syntax/analysis/lexing/terminals.h"
#include "grammar-syntax/analysis/lints/lints.h"
#include "grammar-syntax/model/quote.h"

enum {
    SEARCH_WORK = 600000, // This runs at each keystroke.
    SEARCH_MEMORY = 32 << 20,
    LONGEST_QUOTE = 80,
};

// The token of the sentence in which the parse fails, or else the last.
static const Word *last_word_read(EarleyExplorer *explorer) {
    uint32_t error = earley_parser_error(explorer->parser, 0)->start;
    const Word *word = explorer->sentence.items;
    for (size_t end = word->text.length; end <= error && word < &VECTOR_LAST(&explorer->sentence);
         end += word->text.length) {
        word++;
    }
    return word;
}

// The place of a terminal in the user's own text, or a span without a source.
static Span own_place(const Linter *self, const Word *word) {
    Span place = terminal_place(&self->compiled->symbols.items[word->terminal]);
    return place.source && !place.source->is_builtin ? place : (Span){0};
}

static void report(const Linter *self, EarleyExplorer *explorer, const Symbol *start) {
    Text sentence = {0};
    Text tokens = {0};
    quote_plain(&sentence, explorer->text.bytes, explorer->text.length, LONGEST_QUOTE);
    VECTOR_EACH (word, &explorer->sentence) {
        // What stands in for a subgrammar derives more than the subgrammar does.
        const Symbol *symbol = self->compiled->symbols.items[word->terminal].symbol;
        if (!own_place(self, word).source && self->model->is_approximate &&
            (!symbol || symbol->is_imported)) {
            text_truncate(&tokens, 0);
            break;
        }
        text_add(&tokens, tokens.length > 0 ? " " : "");
        text_add(&tokens, compiled_label(self->compiled, word->terminal));
    }
    Span place = own_place(self, last_word_read(explorer));
    if (tokens.length > 0) {
        lint_report(self, CODE_UNLEXABLE_SENTENCE, NULL, place.source ? place : symbol_place(start),
                    "the grammar derives `%s`, as `%s`, but %s can never produce it: its lexer "
                    "reads on while any expected terminal can, and never backs up",
                    sentence.bytes, tokens.bytes, self->model->conventions->tool);
    }
    text_free(&sentence);
    text_free(&tokens);
}

// For example, in llguidance:
//
//     start: "a" "bc" | "ab" "d"      unlexable-sentence, since `abc` is cut after `ab`
void lint_unlexable(const Linter *self) {
    const Model *model = self->model;
    if (model->lexing != EARLEY_LEXING_GREEDY || model->entries.count == 0 ||
        findings_have_error(self->findings)) {
        return;
    }
    const Symbol *start = model->entries.items[0].symbol;
    const EarleyGrammar *engine = lint_engine(self);
    EarleySymbol plain = compiled_start(self->compiled, start);
    if (!engine || plain == EARLEY_NONE) {
        return;
    }
    EarleyLimits limits = {.work = SEARCH_WORK, .memory = SEARCH_MEMORY};
    EarleyExplorer *explorer = earley_explorer_new(engine, plain, &limits);
    if (explorer_find_unlexable(explorer)) {
        report(self, explorer, start);
    }
    earley_explorer_free(explorer);
}
