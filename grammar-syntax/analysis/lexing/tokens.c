#include "grammar-syntax/analysis/lexing/tokens.h"

#include "engine/support/ascii.h"
#include "engine/support/wordlike.h"
#include "grammar-syntax/analysis/lexing/terminals.h"
#include "grammar-syntax/analysis/samples/sample_parser.h"
#include "grammar-syntax/analysis/tools/tool.h"
#include "grammar-syntax/model/source_text.h"

enum {
    // For a part of a sample that is longer than this, the tool's whole tree is not built.
    LONGEST_READ_WHOLE = 1 << 16,
};

bool grammar_has_tokens(const Grammar *grammar) {
    return grammar->model->input != INPUT_CHARACTERS;
}

// Lists the leaves of the tree that the tool builds. Returns false if there is no such tree. A leaf
// is known by its label, which is the terminal's own string.
static bool list_reading(SampleParser *parser, ListedTokens *reading) {
    const Compiled *compiled = parser->compiled;
    ParseTree tree = {0};
    bool has_tree = tool_build_tree(parser, &tree) == EARLEY_ACCEPTED;
    Table terminals = {0};
    for (EarleySymbol symbol = 0; has_tree && symbol < compiled->symbols.count; symbol++) {
        if (plain_kind(compiled, symbol) == PLAIN_TERMINAL) {
            *table_place(&terminals, (uintptr_t)compiled_label(compiled, symbol)) = symbol;
        }
    }
    VECTOR_EACH (node, &tree) {
        EarleySymbol terminal = table_get(&terminals, (uintptr_t)node->label);
        if (terminal != TABLE_MISSING && node->size == 1) {
            VECTOR_PUSH(reading,
                        (ListedToken){LISTED_KEPT, node->start, node->end, terminal, EARLEY_NONE});
        }
    }
    table_free(&terminals);
    VECTOR_FREE(&tree);
    return has_tree;
}

static SampleToken name_token(const Compiled *compiled, const ListedToken *listed) {
    SampleToken token = {listed->kind, listed->start, listed->end, .label = NULL};
    EarleySymbol terminal = terminal_of_token(compiled, listed->terminal, listed->token_rule);
    if (terminal != EARLEY_NONE) {
        const PlainSymbol *plain = &compiled->symbols.items[terminal];
        token.label = plain->label;
        token.definition = terminal_place(plain);
        token.is_literal = terminal_is_literal(plain);
    } else if (listed->kind == LISTED_KEPT) {
        token.kind = LISTED_UNMATCHED; // It is a word that the grammar does not have.
    }
    return token;
}

static EarleyStatus list_tokens(SampleParser *parser, uint32_t from, uint32_t until,
                                bool may_read_whole, SampleTokens *tokens) {
    EarleyLexing lexing = parser->grammar->model->lexing;
    ListedTokens reading = {0};
    ListedTokens listed = {0};
    bool has_reading = may_read_whole && parser->status == EARLEY_ACCEPTED &&
                       (lexing == EARLEY_LEXING_DYNAMIC || lexing == EARLEY_LEXING_CONTEXTUAL ||
                        lexing == EARLEY_LEXING_GREEDY) &&
                       list_reading(parser, &reading);
    EarleyStatus status =
        token_list(parser->engine, has_reading ? &reading : NULL, from, until, &listed);
    VECTOR_EACH (token, &listed) {
        if (token->end >= from && token->start <= until) {
            VECTOR_PUSH(tokens, name_token(parser->compiled, token));
        }
    }
    VECTOR_FREE(&reading);
    VECTOR_FREE(&listed);
    return status;
}

EarleyStatus sample_tokens(SampleParser *parser, uint32_t from, uint32_t until,
                           SampleTokens *tokens) {
    return list_tokens(parser, from, until, true, tokens);
}

EarleyStatus sample_tokens_near(SampleParser *parser, uint32_t from, uint32_t until,
                                SampleTokens *tokens) {
    return list_tokens(parser, from, until, parser->length <= LONGEST_READ_WHOLE, tokens);
}

static bool has_in_name(const SampleToken *token, const char *word) {
    return token->label && !token->is_literal && name_mentions(token->label, word);
}

TokenLook sample_token_look(const SampleToken *self, const char *text) {
    const char *first = text + self->start;
    const char *end = text + self->end;
    while (first < end && is_white_space(*first)) {
        first++;
    }
    if (first == end || self->kind == LISTED_UNMATCHED) {
        return LOOK_PLAIN;
    }
    if (self->kind == LISTED_IGNORED || has_in_name(self, "comment")) {
        return LOOK_COMMENT;
    }
    if (self->is_literal) {
        return ascii_is_digit(*first)                        ? LOOK_NUMBER
               : is_wordlike(*first) || is_wordlike(end[-1]) ? LOOK_KEYWORD
                                                             : LOOK_OPERATOR;
    }
    if ((end - first > 1 && is_one_of(end[-1], "\"'`")) || has_in_name(self, "string")) {
        return LOOK_STRING;
    }
    const char *digit = first;
    while (digit + 1 < end && is_one_of(*digit, "+-.")) {
        digit++;
    }
    if (ascii_is_digit(*digit)) {
        return LOOK_NUMBER;
    }
    while (first < end && !is_wordlike(*first)) {
        first++;
    }
    return first < end ? LOOK_NAME : LOOK_OPERATOR;
}
