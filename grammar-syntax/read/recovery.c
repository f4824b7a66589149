#include "grammar-syntax/read/recovery.h"

#include "grammar-syntax/model/source_text.h"

#include <assert.h>
#include <string.h>

enum {
    MOST_JOINS = 8,     // How many later chunks an incomplete one may be joined to.
    MOST_OMISSIONS = 8, // How many faulty alternatives may be left out of one rule.
};

typedef struct StatementRecovery {
    Parsing *parsing;
    const Dialect *dialect;
    const Source *source;
    SyntaxTokens tokens; // The text under recovery, as `error_tokens` cuts it.
} StatementRecovery;

// The tokens of what is probably one statement, as indexes. Neither its first nor its last token is
// blank, which is the term for a line break that the meta-grammar treats as a token.
typedef struct Chunk {
    uint32_t first, end;
} Chunk;

// The offsets of an alternative of a broken rule. It starts at the bar before it, if there is one.
typedef struct BrokenAlternative {
    uint32_t start, after_bar, end;
    bool is_omitted;
} BrokenAlternative;

typedef VECTOR(BrokenAlternative) BrokenAlternatives;

int bracket_direction(const Dialect *dialect, Span token) {
    if (span_length(token) != 1 || !dialect->brackets ||
        !is_one_of(*span_text(token), dialect->brackets)) {
        return 0;
    }
    return (strchr(dialect->brackets, *span_text(token)) - dialect->brackets) % 2 ? -1 : 1;
}

bool breaks_layout(const Parsing *parsing) {
    const Syntax *syntax = parsing->syntax;
    if (parsing->dialect->layout != LAYOUT_INDENTED) {
        return false;
    }
    VECTOR_EACH (statement, &syntax->statements) {
        const ParseNode *root = statement->fault || statement->is_recovered
                                    ? NULL
                                    : &syntax->tree.items[statement->node];
        for (const ParseNode *node = root; root && node < root + root->size; node++) {
            const TerminalInfo *term =
                node->symbol ? syntax->meta->terms[node->symbol->index] : NULL;
            if (term && term->kind == LEXEME_NAME && node->start > root->start &&
                source_starts_line(parsing->source, node->start) &&
                source_column(parsing->source, node->start) <=
                    source_column(parsing->source, root->start)) {
                return true;
            }
        }
    }
    return false;
}

// ---- Cutting ------------------------------------------------------------------------------------

static Span span_at(const StatementRecovery *self, uint32_t index) {
    return token_span(&self->tokens.items[index], self->source);
}

// Gives the offset where the opening of a statement at this token ends, or 0 if none starts here.
static uint32_t opening_end(const StatementRecovery *self, uint32_t index) {
    uint32_t end = parsing_opening_end(self->parsing, self->tokens.items[index].start);
    return MIN(end, self->tokens.items[self->tokens.count - 1].end);
}

static bool is_first_on_line(const StatementRecovery *self, uint32_t index) {
    const SyntaxToken *token = &self->tokens.items[index];
    if (index == 0 || token[-1].is_blank) {
        return true;
    }
    return self->dialect->layout != LAYOUT_LINES &&
           span_line_breaks((Span){self->source, token[-1].end, token->start}) > 0;
}

static bool follows_terminator(const StatementRecovery *self, uint32_t index) {
    return index > 0 && span_is(span_at(self, index - 1), self->dialect->terminator);
}

// Whether a statement could start at the token, to judge by its place alone.
static bool may_start(const StatementRecovery *self, uint32_t index) {
    Span span = span_at(self, index);
    return (is_first_on_line(self, index) || follows_terminator(self, index)) &&
           !self->tokens.items[index].is_blank && !span_is(span, self->dialect->bar) &&
           bracket_direction(self->dialect, span) >= 0;
}

static bool is_at_margin(const StatementRecovery *self, uint32_t index, uint32_t margin) {
    return is_first_on_line(self, index) &&
           source_column(self->source, self->tokens.items[index].start) <= margin;
}

// Whether the layout says that a statement starts here, even if its opening is half typed.
static bool starts_by_layout(const StatementRecovery *self, uint32_t index, uint32_t margin) {
    LexemeKind kind = self->tokens.items[index].kind;
    if (span_is(span_at(self, index - 1), self->dialect->section_mark)) {
        return true;
    }
    switch (self->dialect->layout) {
    case LAYOUT_LINES:
        return kind == LEXEME_KEYWORD || is_at_margin(self, index, margin);
    case LAYOUT_INDENTED:
        return kind == LEXEME_NAME && is_at_margin(self, index, margin);
    default:
        return kind == LEXEME_NAME && follows_terminator(self, index) &&
               is_at_margin(self, index, margin);
    }
}

// The column of a statement's first token, or 0 if that token does not start its line.
static uint32_t margin_of(const StatementRecovery *self, uint32_t first) {
    return is_first_on_line(self, first)
               ? source_column(self->source, self->tokens.items[first].start)
               : 0;
}

static Chunk trimmed(const StatementRecovery *self, uint32_t first, uint32_t end) {
    while (end > first && self->tokens.items[end - 1].is_blank) {
        end--;
    }
    return (Chunk){first, end};
}

// Gives the chunk that starts at the first token from `first` on that is not blank. It runs up to
// the next token that both stands where a statement could start and looks like the start of one.
// The chunk is empty if no tokens are left.
static Chunk next_chunk(const StatementRecovery *self, uint32_t first) {
    while (first < self->tokens.count && self->tokens.items[first].is_blank) {
        first++;
    }
    if (first == self->tokens.count) {
        return (Chunk){first, first};
    }
    uint32_t margin = margin_of(self, first);
    uint32_t body = opening_end(self, first);
    uint32_t end = first + 1;
    while (end < self->tokens.count &&
           (self->tokens.items[end].start < body || !may_start(self, end) ||
            !(starts_by_layout(self, end, margin) || opening_end(self, end) > 0))) {
        end++;
    }
    return trimmed(self, first, end);
}

// ---- Parsing chunks -----------------------------------------------------------------------------

static Span chunk_span(const StatementRecovery *self, Chunk chunk) {
    assert(chunk.first < chunk.end && chunk.end <= self->tokens.count);
    return span_join(span_at(self, chunk.first), span_at(self, chunk.end - 1));
}

static bool try_chunk(const StatementRecovery *self, Chunk chunk) {
    Span span = chunk_span(self, chunk);
    return parsing_try(self->parsing, self->parsing->syntax->meta->chunk, span.start, span.end);
}

// Adds the chunk's tokens and statements to the syntax if it parses, and tells whether it did.
static bool read_if_sound(const StatementRecovery *self, Chunk chunk) {
    if (!try_chunk(self, chunk)) {
        return false;
    }
    parsing_build_tree(self->parsing);
    parsing_add_tokens(self->parsing, &self->parsing->syntax->tokens);
    parsing_add_statements(self->parsing);
    return true;
}

// Whether the last attempt failed only because its text ended too early.
static bool is_incomplete(const StatementRecovery *self) {
    return parsing_error(self->parsing).start == self->parsing->end;
}

// An incomplete chunk may come from a false cut, where part of a statement looked like an opening.
// This joins the following chunks to it, one at a time, until the whole parses. It gives the index
// of the token after what was read, or 0 if nothing was.
static uint32_t read_joined(const StatementRecovery *self, Chunk chunk) {
    for (int joins = 0; joins < MOST_JOINS && is_incomplete(self); joins++) {
        Chunk next = next_chunk(self, chunk.end);
        if (next.first == next.end) {
            break;
        }
        chunk.end = next.end;
        if (read_if_sound(self, chunk)) {
            return chunk.end;
        }
    }
    return 0;
}

// A cut may have been missed, because the opening of the next statement is only half typed:
//     a : b ; c
// This reads the sound text before the last place where a statement could start, at or before the
// error. It gives the index of the token at that place, here `c`, or 0 if nothing was read.
static uint32_t read_before_error(const StatementRecovery *self, Chunk chunk, uint32_t error) {
    uint32_t margin = margin_of(self, chunk.first);
    for (uint32_t index = chunk.end - 1; index > chunk.first; index--) {
        if (self->tokens.items[index].start <= error && may_start(self, index) &&
            (follows_terminator(self, index) || is_at_margin(self, index, margin))) {
            return read_if_sound(self, trimmed(self, chunk.first, index)) ? index : 0;
        }
    }
    return 0;
}

// ---- Broken statements --------------------------------------------------------------------------

// Splits a rule's body, which starts at the offset `body`, at the bars that are outside brackets.
static BrokenAlternatives split_alternatives(const StatementRecovery *self, Chunk chunk,
                                             uint32_t body) {
    BrokenAlternatives alternatives = {0};
    uint32_t end = chunk_span(self, chunk).end;
    VECTOR_PUSH(&alternatives, (BrokenAlternative){body, body, end, false});
    int depth = 0;
    for (uint32_t index = chunk.first; index < chunk.end; index++) {
        Span span = span_at(self, index);
        depth = MAX(0, depth + bracket_direction(self->dialect, span));
        if (depth == 0 && span.start >= body && span_is(span, self->dialect->bar)) {
            VECTOR_LAST(&alternatives).end = span.start;
            VECTOR_PUSH(&alternatives, (BrokenAlternative){span.start, span.end, end, false});
        }
    }
    return alternatives;
}

// Parses a copy of the rule that has spaces in place of the omitted alternatives, so that offsets
// in the tree are still those of the file. The first alternative that is left loses its bar, and a
// missing terminator is supplied. With the first alternative omitted,
//     a : ) x | y    is parsed as    a :       y ;
static bool try_alternatives(const StatementRecovery *self, Chunk chunk,
                             const BrokenAlternatives *alternatives) {
    Span span = chunk_span(self, chunk);
    const char *terminator = self->dialect->terminator;
    Text copy = {0};
    text_append(&copy, span_text(span), span_length(span));
    bool is_first = true;
    VECTOR_EACH (alternative, alternatives) {
        uint32_t kept = is_first ? alternative->after_bar : alternative->start;
        memset(copy.bytes + alternative->start - span.start, ' ',
               (alternative->is_omitted ? alternative->end : kept) - alternative->start);
        is_first = is_first && alternative->is_omitted;
    }
    if (terminator && (VECTOR_LAST(alternatives).is_omitted ||
                       !span_is(span_at(self, chunk.end - 1), terminator))) {
        text_format(&copy, " %s", terminator);
    }
    bool is_sound = parsing_try_copy(self->parsing, &copy, span.start, span.end);
    if (is_sound) {
        parsing_build_tree(self->parsing);
    }
    text_free(&copy);
    return is_sound;
}

// Omits the alternative that holds the offset `error`, and tells whether any other is left.
static bool omit_alternative(BrokenAlternatives *alternatives, uint32_t error) {
    BrokenAlternative *faulty = NULL;
    size_t left = 0;
    VECTOR_EACH (alternative, alternatives) {
        if (!alternative->is_omitted && (left++ == 0 || alternative->start < error)) {
            faulty = alternative;
        }
    }
    if (faulty) {
        faulty->is_omitted = true;
    }
    return left > 1;
}

// Adds the rule without its faulty alternatives, if that can be read.
static void salvage(const StatementRecovery *self, Chunk chunk, uint32_t body) {
    BrokenAlternatives alternatives = split_alternatives(self, chunk, body);
    for (int omissions = 0; omissions <= MOST_OMISSIONS; omissions++) {
        if (try_alternatives(self, chunk, &alternatives)) {
            parsing_add_statements(self->parsing);
            break;
        }
        if (!omit_alternative(&alternatives, parsing_error(self->parsing).start)) {
            break;
        }
    }
    VECTOR_FREE(&alternatives);
}

// Gives the index of the first name in a broken statement's opening, or NO_INDEX. The last attempt
// must have been to parse that opening: if it failed, only the text that it accepted is searched.
static uint32_t find_name(const StatementRecovery *self, Chunk chunk, uint32_t body) {
    uint32_t reach = body > 0 ? body : parsing_error(self->parsing).after;
    for (uint32_t index = chunk.first; index < chunk.end && self->tokens.items[index].end <= reach;
         index++) {
        if (self->tokens.items[index].kind == LEXEME_NAME) {
            return index;
        }
    }
    return NO_INDEX;
}

// Records a chunk as a broken statement, with its error and whatever can be salvaged of its rule.
static void add_broken(const StatementRecovery *self, Chunk chunk) {
    Syntax *syntax = self->parsing->syntax;
    uint32_t body = opening_end(self, chunk.first);
    uint32_t name = find_name(self, chunk, body);
    SyntaxError *fault = ARENA_NEW(&syntax->arena, SyntaxError);
    fault->has_opening = body > 0;
    fault->first_token = syntax->tokens.count;
    fault->name_token = name == NO_INDEX ? NO_INDEX : fault->first_token + name - chunk.first;
    for (uint32_t index = chunk.first; index < chunk.end; index++) {
        VECTOR_PUSH(&syntax->tokens, self->tokens.items[index]);
        VECTOR_LAST(&syntax->tokens).is_broken = true;
    }
    fault->end_token = syntax->tokens.count;
    try_chunk(self, chunk);
    fault->error = parsing_error(self->parsing);
    fault->error.expected.items = ARENA_ITEMS(&syntax->arena, &fault->error.expected);

    size_t count = syntax->statements.count;
    if (body > 0 && body <= chunk_span(self, chunk).end) {
        salvage(self, chunk, body);
    }
    if (syntax->statements.count == count) {
        VECTOR_PUSH(&syntax->statements, (Statement){.node = NO_INDEX});
    }
    VECTOR_LAST(&syntax->statements).fault = fault;
}

// Reads a chunk in the first of these ways that works, and gives the index of the next token:
// 1. The chunk parses as it is.
// 2. It is incomplete, and parses together with the chunks after it.
// 3. Its first part parses, and the rest goes back to be cut again.
// 4. It is recorded as broken, and its sound alternatives are salvaged.
static uint32_t read_chunk(const StatementRecovery *self, Chunk chunk) {
    if (read_if_sound(self, chunk)) {
        return chunk.end;
    }
    uint32_t error = parsing_error(self->parsing).start;
    uint32_t end = read_joined(self, chunk);
    if (end == 0) {
        end = read_before_error(self, chunk, error);
    }
    if (end == 0) {
        add_broken(self, chunk);
        end = chunk.end;
    }
    assert(end > chunk.first); // Recovery always advances.
    return end;
}

void parsing_recover(Parsing *parsing, EarleySymbol tokens, uint32_t start, uint32_t end) {
    assert(start <= end && end <= parsing->source->length);
    StatementRecovery self = {
        .parsing = parsing, .dialect = parsing->dialect, .source = parsing->source};
    if (parsing_try(parsing, tokens, start, end)) {
        parsing_build_tree(parsing);
        parsing_add_tokens(parsing, &self.tokens);
    }
    Statements *statements = &parsing->syntax->statements;
    size_t first = statements->count;
    Chunk chunk = next_chunk(&self, 0);
    while (chunk.first < chunk.end && !parsing_is_stopped(parsing)) {
        chunk = next_chunk(&self, read_chunk(&self, chunk));
    }
    for (size_t index = first; index < statements->count; index++) {
        statements->items[index].is_recovered = true;
    }
    VECTOR_FREE(&self.tokens);
}
