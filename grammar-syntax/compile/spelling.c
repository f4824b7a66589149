#include "grammar-syntax/compile/spelling.h"

#include "grammar-syntax/compile/matcher.h"
#include "support/utf8.h"

#include <ctype.h>

static bool spell_terminal(const PlainSymbol *terminal, Text *text) {
    Expressions choices = {0};
    terminal->symbol ? symbol_add_choices(terminal->symbol, &choices)
                     : VECTOR_PUSH(&choices, terminal->expression);
    const Expression *first = choices.count > 0 ? choices.items[0] : NULL;
    VECTOR_FREE(&choices);
    if (first && terminal->symbol && first == terminal->symbol->spelling &&
        first->kind == EXPRESSION_CHOICE) {
        first = first->children[0];
    }
    if (!first || first->kind != EXPRESSION_LITERAL) {
        return false;
    }
    size_t start = 0;
    size_t end = first->text.length;
    if (!terminal->symbol && terminal->offset != EARLEY_NONE) {
        start = end = terminal->offset;
        utf8_next(first->text.bytes, first->text.length, &end);
    }
    text_append(text, first->text.bytes + start, end - start);
    return end > start;
}

static bool is_wordlike(char byte) {
    return isalnum((unsigned char)byte) || byte == '_' || (unsigned char)byte > 0x7F;
}

bool needs_space(const Model *model, char before, char after) {
    if (model->input == INPUT_WORDS) {
        return !isspace((unsigned char)before) && !isspace((unsigned char)after);
    }
    return model->input != INPUT_CHARACTERS && is_wordlike(before) && is_wordlike(after);
}

bool spell_terminals(const Compiled *compiled, EarleySymbols terminals, Neighbours neighbours,
                     Text *text) {
    bool is_known = true;
    for (size_t index = 0; is_known && index < terminals.count; index++) {
        Text word = {0};
        is_known = spell_terminal(&compiled->symbols.items[terminals.items[index]], &word);
        if (is_known) {
            text_add(text,
                     needs_space(compiled->model, neighbours.before, word.bytes[0]) ? " " : "");
            text_append(text, word.bytes, word.length);
            neighbours.before = word.bytes[word.length - 1];
        }
        text_free(&word);
    }
    text_add(text, needs_space(compiled->model, neighbours.before, neighbours.after) ? " " : "");
    return is_known;
}
