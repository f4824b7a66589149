// Bison's `%` directives. Most only shape the generated parser, and are checked and passed over.
#include "engine/support/spelling.h"
#include "grammar-syntax/read/notations/yacc/yacc.h"

typedef enum Effect {
    EFFECT_NONE,
    EFFECT_TOKENS,
    EFFECT_PRECEDENCE,
    EFFECT_MENTIONS,
    EFFECT_RULES,
    EFFECT_START,
    EFFECT_DEFAULT_PRECEDENCE,
    EFFECT_NO_DEFAULT_PRECEDENCE,
    EFFECT_DEFINE,
    EFFECT_EXPECT,
    EFFECT_GLR,
} Effect;

// What may follow a directive.
typedef struct Arguments {
    const char *labels; // Of the nodes, with a space after each.
    const char *needed; // One of these must be there; or NULL.
    const char *words;
} Arguments;

#define SYMBOL "NAME CHARACTER STRING "

static const Arguments NOTHING = {"", NULL, "nothing after it"};
static const Arguments TOKENS = {SYMBOL "translated NUMBER TAG COMMA ", SYMBOL, "tokens"};
static const Arguments RANKED = {SYMBOL "NUMBER TAG COMMA ", SYMBOL, "tokens"};
static const Arguments SYMBOLS = {SYMBOL "TAG COMMA ", SYMBOL, "symbols"};
static const Arguments HANDLER = {SYMBOL "CODE TAG COMMA ", "CODE ",
                                  "code in braces, and symbols or types"};
static const Arguments RULE = {"NAME ", "NAME ", "the name of a rule"};
static const Arguments RULES = {"NAME TAG COMMA ", "NAME ", "names of rules"};
static const Arguments NUMBER = {"NUMBER ", "NUMBER ", "a number"};
static const Arguments STRING = {"STRING \"=\" ", "STRING ", "a string"};
static const Arguments FILE_NAME = {"STRING ", NULL, "a string or nothing"};
static const Arguments CODE = {"NAME CODE ", "CODE ", "code in braces"};
static const Arguments VARIABLE = {"NAME STRING CODE NUMBER ", "NAME STRING ",
                                   "a variable and its value"};

typedef struct Directive {
    const char *name; // Old files have `_` for `-`.
    const Arguments *arguments;
    Effect effect;
    Associativity associativity;
} Directive;

static const Directive DIRECTIVES[] = {
    {"%token", &TOKENS, .effect = EFFECT_TOKENS},
    {"%term", &TOKENS, .effect = EFFECT_TOKENS},
    {"%left", &RANKED, EFFECT_PRECEDENCE, ASSOCIATIVITY_LEFT},
    {"%right", &RANKED, EFFECT_PRECEDENCE, ASSOCIATIVITY_RIGHT},
    {"%nonassoc", &RANKED, EFFECT_PRECEDENCE, ASSOCIATIVITY_NONE},
    {"%binary", &RANKED, EFFECT_PRECEDENCE, ASSOCIATIVITY_NONE},
    {"%precedence", &RANKED, EFFECT_PRECEDENCE, ASSOCIATIVITY_UNSTATED},
    {"%default-prec", &NOTHING, .effect = EFFECT_DEFAULT_PRECEDENCE},
    {"%no-default-prec", &NOTHING, .effect = EFFECT_NO_DEFAULT_PRECEDENCE},
    {"%start", &RULE, .effect = EFFECT_START},
    {"%type", &SYMBOLS, .effect = EFFECT_MENTIONS},
    {"%nterm", &RULES, .effect = EFFECT_RULES},
    {"%destructor", &HANDLER, .effect = EFFECT_MENTIONS},
    {"%printer", &HANDLER, .effect = EFFECT_MENTIONS},
    {"%code", .arguments = &CODE},
    {"%debug", .arguments = &NOTHING},
    {"%define", &VARIABLE, .effect = EFFECT_DEFINE},
    {"%defines", .arguments = &FILE_NAME},
    {"%error-verbose", .arguments = &NOTHING},
    {"%expect", &NUMBER, .effect = EFFECT_EXPECT},
    {"%expect-rr", &NUMBER, .effect = EFFECT_EXPECT},
    {"%file-prefix", .arguments = &STRING},
    {"%fixed-output-files", .arguments = &NOTHING},
    {"%glr-parser", &NOTHING, .effect = EFFECT_GLR},
    {"%header", .arguments = &FILE_NAME},
    {"%initial-action", .arguments = &CODE},
    {"%language", .arguments = &STRING},
    {"%lex-param", .arguments = &CODE},
    {"%locations", .arguments = &NOTHING},
    {"%name-prefix", .arguments = &STRING},
    {"%no-lines", .arguments = &NOTHING},
    {"%nondeterministic-parser", .arguments = &NOTHING},
    {"%output", .arguments = &STRING},
    {"%param", .arguments = &CODE},
    {"%parse-param", .arguments = &CODE},
    {"%pure-parser", .arguments = &NOTHING},
    {"%require", .arguments = &STRING},
    {"%skeleton", .arguments = &STRING},
    {"%token-table", .arguments = &NOTHING},
    {"%union", .arguments = &CODE},
    {"%verbose", .arguments = &NOTHING},
    {"%yacc", .arguments = &NOTHING},
};

static bool is_named(const Directive *self, Span word) {
    const char *text = span_text(word);
    size_t length = 0;
    while (length < span_length(word) &&
           self->name[length] == (text[length] == '_' ? '-' : text[length])) {
        length++;
    }
    return length == span_length(word) && self->name[length] == '\0';
}

// NULL if there is none.
static const Directive *directive_named(Span word) {
    for (size_t index = 0; index < COUNT_OF(DIRECTIVES); index++) {
        if (is_named(&DIRECTIVES[index], word)) {
            return &DIRECTIVES[index];
        }
    }
    return NULL;
}

static const Directive *directive_nearest(Span word) {
    char *text = copy_text(span_text(word), span_length(word));
    Speller speller = speller_new(text);
    const Directive *nearest = NULL;
    for (size_t index = 0; index < COUNT_OF(DIRECTIVES); index++) {
        nearest = speller_prefers(&speller, DIRECTIVES[index].name) ? &DIRECTIVES[index] : nearest;
    }
    free(text);
    return nearest;
}

// A misspelt directive still has its effect, so that one mistake gives one message.
static const Directive *directive_meant(Span word) {
    const Directive *directive = directive_named(word);
    return directive || !span_starts_with(word, "%") || span_starts_with(word, "%{")
               ? directive
               : directive_nearest(word);
}

static bool declares_tokens(const Directive *self) {
    return self && (self->effect == EFFECT_TOKENS || self->effect == EFFECT_PRECEDENCE);
}

// ---- Tokens -------------------------------------------------------------------------------------

static void number_token(Reader *reader, Symbol *symbol, Span number) {
    Yacc *yacc = reader->state;
    if (yacc_number(number) == 0) {
        table_add(&yacc->end_tokens, symbol->index);
        symbol->is_imported = true;
    }
}

static void declare_tokens(Reader *reader, const ParseNode *node, const Directive *directive) {
    Span token = {0}; // The one that an alias would belong to.
    Symbol *symbol = NULL;
    PARSE_NODE_EACH_CHILD (child, node) {
        Span span = reader_span(reader, child);
        if (node_is(child, "NAME") || node_is(child, "CHARACTER")) {
            token = span;
            symbol = node_is(child, "NAME") ? yacc_declare_token(reader, span) : NULL;
        } else if (node_is(child, "NUMBER") && symbol) {
            number_token(reader, symbol, span);
        } else if (token.source && directive->effect == EFFECT_TOKENS &&
                   (node_is(child, "STRING") || node_is(child, "translated"))) {
            yacc_add_alias(reader, token, child->size > 1 ? reader_span(reader, child + 2) : span);
            token.source = NULL;
        }
    }
}

// The names in a broken declaration would otherwise be undefined wherever they are used.
static void declare_suspects(Reader *reader, const SyntaxError *fault) {
    bool is_declaring = false;
    for (uint32_t index = fault->first_token; index < fault->end_token; index++) {
        const SyntaxToken *token = &reader->syntax->tokens.items[index];
        Span span = token_span(token, reader->source);
        if (token->kind == LEXEME_KEYWORD) {
            is_declaring = declares_tokens(directive_named(span));
        } else if (token->kind == LEXEME_NAME && is_declaring) {
            yacc_declare_token(reader, span)->is_imported = true;
        }
    }
}

void yacc_declare_tokens(Reader *reader) {
    VECTOR_EACH (statement, &reader->syntax->statements) {
        const ParseNode *node = reader_statement_node(reader, statement);
        if (statement->fault) {
            declare_suspects(reader, statement->fault);
        } else if (node_is(node, "declaration") || node_is(node, "setting")) {
            const Directive *directive = directive_meant(reader_span(reader, node + 1));
            if (declares_tokens(directive)) {
                declare_tokens(reader, node, directive);
            }
        }
    }
}

// ---- The other effects --------------------------------------------------------------------------

// Gives a token its precedence, or gives false if it has one already.
static bool rank_token(Model *model, const Expression *token, LiteralPrecedence level) {
    if (token->kind == EXPRESSION_REFERENCE) {
        Symbol *symbol = token->reference.symbol;
        if (symbol->precedence > 0) {
            return false;
        }
        symbol->precedence = level.precedence;
        symbol->associativity = level.associativity;
        return true;
    }
    VECTOR_EACH (known, &model->literal_precedences) {
        const Expression *other = known->literal;
        bool are_literals = other->kind == EXPRESSION_LITERAL && token->kind == EXPRESSION_LITERAL;
        if (are_literals && other->text.length == token->text.length &&
            memcmp(other->text.bytes, token->text.bytes, token->text.length) == 0) {
            // 'x' and "x" are two tokens to Bison, though a sample cannot tell them apart.
            return *span_text(other->span) != *span_text(token->span);
        }
    }
    level.literal = token;
    VECTOR_PUSH(&model->literal_precedences, level);
    return true;
}

static void rank_tokens(Reader *reader, const ParseNode *node, Associativity associativity) {
    Yacc *yacc = reader->state;
    LiteralPrecedence level = {NULL, ++yacc->precedence, associativity};
    PARSE_NODE_EACH_CHILD (child, node) {
        Span span = reader_span(reader, child);
        if ((node_is(child, "NAME") || node_is(child, "CHARACTER") || node_is(child, "STRING")) &&
            !rank_token(reader->model, yacc_symbol(reader, span), level)) {
            reader_error(reader, span,
                         "`%.*s` has a precedence already; to give one alternative another, use "
                         "`%%prec`",
                         SPAN_FORMAT(span));
        }
    }
}

static void mention_names(Reader *reader, const ParseNode *node, const Directive *directive) {
    bool takes_rules = directive->effect != EFFECT_MENTIONS;
    PARSE_NODE_EACH_CHILD (child, node) {
        if (!node_is(child, "NAME")) {
            continue;
        }
        Span name = reader_span(reader, child);
        Symbol *symbol = reader_mention(reader, name);
        if (takes_rules && (symbol->kind == SYMBOL_TOKEN || yacc_is_predefined(name))) {
            reader_error(reader, name, "`%s` is a token, and `%s` takes a rule", symbol->name,
                         directive->name);
        } else if (directive->effect == EFFECT_START) {
            VECTOR_PUSH(&reader->model->entries, (Mention){symbol, name});
        }
    }
}

static bool is_listed(const char *labels, const ParseNode *node) {
    const char *found = strstr(labels, node->label);
    return found && found[strlen(node->label)] == ' ';
}

// A token's number follows its name, and its alias follows those.
static void check_order(Reader *reader, const ParseNode *node, const Directive *directive) {
    const ParseNode *last = node + 1;
    PARSE_NODE_EACH_CHILD (child, node) {
        bool follows_token = node_is(last, "NAME") || node_is(last, "CHARACTER");
        bool is_alias = directive->effect == EFFECT_TOKENS &&
                        (node_is(child, "STRING") || node_is(child, "translated"));
        if (!follows_token &&
            (node_is(child, "NUMBER") || (is_alias && !node_is(last, "NUMBER")))) {
            reader_error(reader, reader_span(reader, child),
                         "expected a token's name before this; the order is `NAME 300 \"alias\"`");
            return;
        }
        last = node_is(child, "COMMA") ? last : child;
    }
}

static void check_arguments(Reader *reader, const ParseNode *node, const Directive *directive) {
    const ParseNode *word = node + 1;
    const Arguments *arguments = directive->arguments;
    const ParseNode *culprit = NULL;
    bool is_complete = !arguments->needed;
    PARSE_NODE_EACH_CHILD (child, node) {
        if (!culprit && child != word && !is_listed(arguments->labels, child)) {
            culprit = child;
        }
        is_complete = is_complete || is_listed(arguments->needed, child);
        // rank_tokens() reads its own characters, and so reports what is wrong in them.
        if (node_is(child, "CHARACTER") && directive->effect != EFFECT_PRECEDENCE) {
            yacc_symbol(reader, reader_span(reader, child));
        }
    }
    if (culprit || !is_complete) {
        reader_error(reader, reader_span(reader, culprit ? culprit : word), "`%s` takes %s",
                     directive->name, arguments->words);
    } else if (declares_tokens(directive)) {
        check_order(reader, node, directive);
    }
}

static void report_unknown(Reader *reader, Span word, const Directive *meant) {
    if (meant) {
        reader_fix(reader,
                   reader_error(reader, word, "Bison has no directive `%.*s`; did you mean `%s`?",
                                SPAN_FORMAT(word), meant->name),
                   word, meant->name);
    } else {
        reader_error(reader, word, "Bison has no directive `%.*s`", SPAN_FORMAT(word));
    }
}

void yacc_lower_declaration(Reader *reader, const ParseNode *node) {
    if (node_is(node + 1, "PROLOGUE")) {
        return;
    }
    Span word = reader_span(reader, node + 1);
    const Directive *directive = directive_meant(word);
    if (directive && is_named(directive, word)) {
        check_arguments(reader, node, directive);
    } else {
        report_unknown(reader, word, directive);
    }
    Effect effect = directive ? directive->effect : EFFECT_NONE;
    if (effect == EFFECT_PRECEDENCE) {
        rank_tokens(reader, node, directive->associativity);
    } else if (effect == EFFECT_MENTIONS || effect == EFFECT_RULES || effect == EFFECT_START) {
        mention_names(reader, node, directive);
    } else if (effect == EFFECT_DEFAULT_PRECEDENCE || effect == EFFECT_NO_DEFAULT_PRECEDENCE) {
        reader->model->has_no_default_precedence = effect == EFFECT_NO_DEFAULT_PRECEDENCE;
    } else if (effect == EFFECT_DEFINE) {
        yacc_lower_definition(reader, node);
    } else if (effect == EFFECT_EXPECT && node_child(node, "NUMBER")) {
        yacc_annotate_expectation(reader, &reader->model->lr.expectations, word,
                                  node_child(node, "NUMBER"));
    } else if (effect == EFFECT_GLR) {
        reader->model->parser = PARSER_GLR;
    }
}

void yacc_report_misplaced(Reader *reader, const ParseNode *node) {
    Span word = reader_span(reader, node + 1);
    bool is_prologue = node_is(node + 1, "PROLOGUE");
    word.end = is_prologue ? word.start + 2 : word.end;
    if (is_prologue || directive_named(word)) {
        reader_error(reader, word, "`%.*s` belongs before the first `%%%%`", SPAN_FORMAT(word));
    } else {
        reader_error(reader, word,
                     "Bison has no directive `%.*s`; an alternative may have `%%prec`, `%%empty`, "
                     "`%%dprec` and `%%merge`",
                     SPAN_FORMAT(word));
    }
}
