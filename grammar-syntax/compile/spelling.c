#include "grammar-syntax/compile/spelling.h"

#include <ctype.h>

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
    size_t length = 0;
    char *words = earley_grammar_spell(compiled->engine, terminals, &length);
    if (!words) {
        return false;
    }
    if (length > 0) {
        text_add(text, needs_space(compiled->model, neighbours.before, words[0]) ? " " : "");
        text_append(text, words, length);
        neighbours.before = words[length - 1];
    }
    text_add(text, needs_space(compiled->model, neighbours.before, neighbours.after) ? " " : "");
    free(words);
    return true;
}
