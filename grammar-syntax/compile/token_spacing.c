#include "grammar-syntax/compile/token_spacing.h"

#include "engine/support/ascii.h"
#include "engine/support/wordlike.h"

// Whether the lexer may skip text between tokens. A first-match or longest-match lexer can do so
// without a list of ignored terminals, because its rules can skip their own tokens.
static bool may_skip_text(const Model *model) {
    return model->input != INPUT_CHARACTERS &&
           (model->input == INPUT_SPACED || model->ignored.count > 0 ||
            model->lexing == EARLEY_LEXING_FIRST_MATCH ||
            model->lexing == EARLEY_LEXING_LONGEST_MATCH);
}

bool needs_space(const Model *model, char before, char after) {
    if (model->input == INPUT_WORDS) {
        return !ascii_is_space(before) && !ascii_is_space(after);
    }
    return may_skip_text(model) && is_wordlike(before) && is_wordlike(after);
}
