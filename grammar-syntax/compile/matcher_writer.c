// Each function that writes a piece of the pattern also adds one subtree to the nodes.
// Patterns are written much as Lark writes them, because its basic lexer ranks terminals by the
// length of their patterns.
#include "grammar-syntax/compile/matcher_writer.h"

#include "engine/support/ascii.h"
#include "engine/support/utf8.h"
#include "grammar-syntax/compile/characters.h"
#include "grammar-syntax/model/limits.h"

#include <string.h>

#define NO_MATCH "[^\\s\\S]"

enum {
    // Alternatives are merged into a class only down to this depth. Each attempt visits everything
    // below it, so without a limit a long chain of rules would take quadratic time.
    DEEPEST_MERGE = 32,
    FLAG_LENGTH = sizeof "(?i:)" - 1, // Lark puts a group around a pattern for each of its flags.
};

typedef VECTOR(const Symbol *) Symbols;

typedef struct MatcherWriter {
    const Model *model;
    Symbols open;   // The symbols that are being inlined, outermost first.
    Symbols called; // The symbols that refer to themselves, and so become subroutines.
    size_t depth, size;
    int64_t growth; // How many characters the translation of patterns has added so far.
    MatcherFault fault;
    Matcher *matcher;
} MatcherWriter;

static bool holds(const Symbols *symbols, const Symbol *symbol) {
    VECTOR_EACH (member, symbols) {
        if (*member == symbol) {
            return true;
        }
    }
    return false;
}

static void write_expression(MatcherWriter *self, const Expression *expression, Text *pattern);

static void add_node(MatcherWriter *self, EarleyTokenNodeKind kind, size_t child_count) {
    VECTOR_PUSH(&self->matcher->nodes, (EarleyTokenNode){kind, .child_count = child_count});
}

static void add_leaf(MatcherWriter *self, EarleyMatcher leaf) {
    leaf.unicode_classes = self->matcher->engine.unicode_classes;
    VECTOR_PUSH(&self->matcher->nodes,
                (EarleyTokenNode){EARLEY_TOKEN_NODE_MATCHER, .matcher = leaf});
}

// Adds what has been written from `start` on as one leaf.
static void add_written_leaf(MatcherWriter *self, const Text *pattern, size_t start) {
    size_t length = pattern->length - start;
    const char *text = arena_text(&self->matcher->arena, text_string(pattern) + start, length);
    add_leaf(self, (EarleyMatcher){EARLEY_MATCH_PATTERN, text, .length = length});
}

static void write_no_match(MatcherWriter *self, Text *pattern) {
    text_add(pattern, NO_MATCH);
    add_leaf(self, (EarleyMatcher){.kind = EARLEY_MATCH_CLASS});
}

typedef struct PatternBranch {
    Text pattern;
    // The sort keys, of which greater values come first: the greatest width, the least width, the
    // length of the pattern, and the position counted from the end. The first three are Lark's, and
    // are 0 in a notation that keeps the written order.
    uint32_t keys[4];
} PatternBranch;

static int compare_branches(const void *left, const void *right) {
    const uint32_t *a = ((const PatternBranch *)left)->keys;
    const uint32_t *b = ((const PatternBranch *)right)->keys;
    while (*a == *b && a < ((const PatternBranch *)left)->keys + 3) {
        a++;
        b++;
    }
    return (*a < *b) - (*a > *b);
}

// Returns the choices as one class, or NULL. A lexer may list a thousand ranges as alternatives,
// and the scanner needs only one NFA node for a class.
static const Expression *merge_characters(MatcherWriter *self, const Expression *const *choices,
                                          size_t count) {
    if (count <= 1 || self->depth > DEEPEST_MERGE ||
        self->model->lexing != EARLEY_LEXING_LONGEST_MATCH) {
        return NULL;
    }
    Expression choice = {EXPRESSION_CHOICE, .children = (Expression **)choices,
                         .child_count = count};
    const Expression *merged = characters_of(&choice, &self->matcher->arena);
    // A class ignores the case of all its members or of none.
    return merged && !merged->ignores_case ? merged : NULL;
}

static void write_choice(MatcherWriter *self, const Expression *const *choices, size_t count,
                         Text *pattern) {
    const Expression *merged = merge_characters(self, choices, count);
    if (merged) {
        write_expression(self, merged, pattern);
        return;
    }
    if (count <= 1) {
        count == 1 ? write_expression(self, choices[0], pattern) : write_no_match(self, pattern);
        return;
    }
    PatternBranch *branches = allocate(count, sizeof *branches);
    for (size_t index = 0; index < count; index++) {
        PatternBranch *branch = &branches[index];
        int64_t growth = self->growth;
        write_expression(self, choices[index], &branch->pattern);
        branch->keys[3] = count - index;
        if (self->model->conventions->meaning.sorts_token_alternatives &&
            self->fault == MATCHER_FINE) {
            EarleyMatcherFacts facts = earley_matcher_examine(
                &(EarleyMatcher){EARLEY_MATCH_PATTERN, text_string(&branch->pattern),
                                 .length = branch->pattern.length});
            branch->keys[0] = facts.greatest_width;
            branch->keys[1] = facts.least_width;
            branch->keys[2] = utf8_count(text_string(&branch->pattern), branch->pattern.length) -
                              (self->growth - growth);
        }
    }
    qsort(branches, count, sizeof *branches, compare_branches);
    for (size_t index = 0; index < count; index++) {
        text_add(pattern, index == 0 ? "(?:" : "|");
        text_append(pattern, branches[index].pattern.bytes, branches[index].pattern.length);
        text_free(&branches[index].pattern);
    }
    text_add_byte(pattern, ')');
    add_node(self, EARLEY_TOKEN_NODE_CHOICE, count);
    free(branches);
}

static void write_symbol(MatcherWriter *self, const Symbol *symbol, Text *pattern) {
    Expressions choices = {0};
    symbol_add_choices(symbol, &choices);
    VECTOR_PUSH(&self->open, symbol);
    write_choice(self, choices.items, choices.count, pattern);
    self->open.count--;
    VECTOR_FREE(&choices);
}

static void write_reference(MatcherWriter *self, const Symbol *symbol, Text *pattern) {
    if (!holds(&self->open, symbol) && !holds(&self->called, symbol)) {
        write_symbol(self, symbol, pattern);
        return;
    }
    if (!self->model->conventions->meaning.tokens_can_recurse && symbol_is_token(symbol)) {
        self->fault = MATCHER_RECURSIVE;
    }
    uint32_t place = 0;
    while (place < self->called.count && self->called.items[place] != symbol) {
        place++;
    }
    if (place == self->called.count) {
        VECTOR_PUSH(&self->called, symbol);
    }
    VECTOR_PUSH(&self->matcher->nodes,
                (EarleyTokenNode){EARLEY_TOKEN_NODE_CALL, .called = place + 1});
    text_format(pattern, "(?&rule%u)", place);
}

static void write_literal(const Expression *literal, Text *pattern) {
    for (uint32_t index = 0; index < literal->text.length; index++) {
        unsigned char byte = literal->text.bytes[index];
        if (byte < ' ' || byte == 0x7F) {
            text_format(pattern, "\\x%02X", byte);
            continue;
        }
        if (strchr("()[]{}?*+-|^$\\.&~# ", byte)) {
            text_add_byte(pattern, '\\');
        }
        text_add_byte(pattern, (char)byte);
    }
}

static void write_quantifier(MatcherWriter *self, Text *pattern, uint32_t least, uint32_t most,
                             bool is_lazy) {
    VECTOR_PUSH(&self->matcher->nodes,
                (EarleyTokenNode){EARLEY_TOKEN_NODE_REPEAT, 1, .least = least, .most = most,
                                  .is_lazy = is_lazy});
    if (most == UNBOUNDED && least <= 1) {
        text_add_byte(pattern, least == 0 ? '*' : '+');
    } else if (least == 0 && most == 1) {
        text_add_byte(pattern, '?');
    } else if (most == UNBOUNDED) {
        text_format(pattern, "{%u,}", least);
    } else {
        text_format(pattern, least == most ? "{%u}" : "{%u,%u}", least, most);
    }
    text_add(pattern, is_lazy ? "?" : "");
}

// A repeat with a separator is written as `(?:item(?:separator item)*)?`, with suitable counts.
static void write_repeat(MatcherWriter *self, const Expression *repeat, Text *pattern) {
    uint32_t least = repeat->repeat.least;
    uint32_t most = repeat->repeat.most;
    text_add(pattern, "(?:");
    write_expression(self, repeat->children[0], pattern);
    if (repeat->child_count > 1 && most > 1) {
        text_add(pattern, "(?:");
        write_expression(self, repeat->children[1], pattern);
        write_expression(self, repeat->children[0], pattern);
        text_add_byte(pattern, ')');
        add_node(self, EARLEY_TOKEN_NODE_SEQUENCE, 2);
        write_quantifier(self, pattern, MAX(least, 1) - 1, most == UNBOUNDED ? most : most - 1,
                         false);
        add_node(self, EARLEY_TOKEN_NODE_SEQUENCE, 2);
        least = MIN(least, 1);
        most = 1;
    }
    text_add_byte(pattern, ')');
    write_quantifier(self, pattern, least, most, repeat->repeat.is_lazy);
    // In Lark a repeat has the flags of its item, and so gets their groups again in a larger
    // pattern.
    if (self->depth > 1 && repeat->children[0]->kind == EXPRESSION_PATTERN) {
        self->growth -= (int64_t)FLAG_LENGTH * repeat->children[0]->text.flag_count;
    }
}

// No pattern can say what a set operator does, so the text only lists the operands.
static void write_set_operator(MatcherWriter *self, const Expression *expression,
                               EarleyTokenNodeKind kind, Text *pattern) {
    for (uint32_t index = 0; index < expression->child_count; index++) {
        write_expression(self, expression->children[index], pattern);
    }
    add_node(self, kind, expression->child_count);
    self->matcher->has_set_operators = true;
}

// Writes `A - B` or `~B`, as a class if the result is a set of characters. If not, `~B` is any
// character at which no B starts.
static void write_exclusion(MatcherWriter *self, const Expression *expression, Text *pattern) {
    const Expression *characters = characters_of(expression, &self->matcher->arena);
    if (characters) {
        write_expression(self, characters, pattern);
    } else if (expression->kind == EXPRESSION_EXCEPT) {
        write_set_operator(self, expression, EARLEY_TOKEN_NODE_DIFFERENCE, pattern);
    } else {
        size_t start = pattern->length;
        size_t node_count = self->matcher->nodes.count;
        text_add(pattern, "(?!");
        write_choice(self, (const Expression *const *)expression->children, expression->child_count,
                     pattern);
        text_add(pattern, ")[\\s\\S]");
        self->matcher->nodes.count = node_count;
        add_written_leaf(self, pattern, start);
    }
}

static void write_leaf(MatcherWriter *self, const Expression *leaf, Text *pattern) {
    size_t start = pattern->length;
    bool needs_group =
        leaf->ignores_case ||
        (leaf->kind == EXPRESSION_PATTERN && !self->model->conventions->meaning.pastes_patterns &&
         (memchr(leaf->text.bytes, '|', leaf->text.length) || strstr(leaf->text.bytes, "(?")));
    text_add(pattern, leaf->ignores_case ? "(?i:" : needs_group ? "(?:" : "");
    if (leaf->kind == EXPRESSION_LITERAL) {
        write_literal(leaf, pattern);
    } else if (leaf->kind == EXPRESSION_CLASS) {
        characters_write(leaf, pattern);
    } else {
        text_append(pattern, leaf->text.bytes, leaf->text.length);
        if (leaf->text.written_length > 0) {
            self->growth += (int64_t)utf8_count(leaf->text.bytes, leaf->text.length) -
                            leaf->text.written_length -
                            (int64_t)FLAG_LENGTH * leaf->text.flag_count;
        }
    }
    text_add(pattern, needs_group ? ")" : "");
    if (leaf->kind == EXPRESSION_LITERAL) {
        add_leaf(self, (EarleyMatcher){EARLEY_MATCH_LITERAL, leaf->text.bytes, leaf->text.length,
                                       .ignores_case = leaf->ignores_case});
    } else if (leaf->kind == EXPRESSION_CLASS && !leaf->characters.is_negated &&
               !leaf->characters.properties) {
        add_leaf(self, (EarleyMatcher){EARLEY_MATCH_CLASS, .ranges = leaf->characters.ranges,
                                       .range_count = leaf->characters.range_count,
                                       .ignores_case = leaf->ignores_case});
    } else {
        add_written_leaf(self, pattern, start);
    }
}

static void write_kind(MatcherWriter *self, const Expression *expression, Text *pattern) {
    size_t before = pattern->length;
    switch (expression->kind) {
    case EXPRESSION_LITERAL:
    case EXPRESSION_CLASS:
    case EXPRESSION_PATTERN:
        write_leaf(self, expression, pattern);
        self->size += pattern->length - before;
        break;
    case EXPRESSION_REFERENCE:
        write_reference(self, expression->reference.symbol, pattern);
        break;
    case EXPRESSION_SEQUENCE:
        for (uint32_t index = 0; index < expression->child_count; index++) {
            write_expression(self, expression->children[index], pattern);
        }
        add_node(self, EARLEY_TOKEN_NODE_SEQUENCE, expression->child_count);
        break;
    case EXPRESSION_CHOICE:
        write_choice(self, (const Expression *const *)expression->children, expression->child_count,
                     pattern);
        break;
    case EXPRESSION_REPEAT:
        write_repeat(self, expression, pattern);
        break;
    case EXPRESSION_EXCEPT:
    case EXPRESSION_NOT:
        write_exclusion(self, expression, pattern);
        break;
    case EXPRESSION_INTERSECTION:
        write_set_operator(self, expression, EARLEY_TOKEN_NODE_INTERSECTION, pattern);
        break;
    case EXPRESSION_COMPLEMENT:
        write_set_operator(self, expression, EARLEY_TOKEN_NODE_COMPLEMENT, pattern);
        break;
    case EXPRESSION_END:
        text_add(pattern, "\\z");
        add_written_leaf(self, pattern, before);
        self->matcher->has_end = true;
        break;
    case EXPRESSION_PARAMETER:
    case EXPRESSION_PROSE:
        write_no_match(self, pattern);
        break;
    case EXPRESSION_CODE:
    case EXPRESSION_EMPTY:
        self->matcher->has_code |= expression->kind == EXPRESSION_CODE;
        add_node(self, EARLEY_TOKEN_NODE_SEQUENCE, 0);
        break;
    }
}

static void write_expression(MatcherWriter *self, const Expression *expression, Text *pattern) {
    if (self->depth == NESTING_LIMIT || ++self->size > PATTERN_SIZE_LIMIT) {
        self->fault = MATCHER_TOO_LARGE;
    }
    if (self->fault == MATCHER_FINE) {
        self->depth++;
        write_kind(self, expression, pattern);
        self->depth--;
    }
}

void matcher_write(Matcher *matcher, const Model *model, const Symbol *symbol,
                   const Expression *const *choices, size_t count) {
    MatcherWriter self = {.model = model, .matcher = matcher};
    VECTOR_PUSH(&self.open, symbol);
    write_choice(&self, choices, count, &matcher->pattern);
    for (size_t index = 0; index < self.called.count; index++) {
        text_format(&matcher->pattern, "(?(DEFINE)(?<rule%zu>", index);
        write_symbol(&self, self.called.items[index], &matcher->pattern);
        text_add(&matcher->pattern, "))");
    }
    matcher->fault = self.fault;
    const Meaning *meaning = &model->conventions->meaning;
    bool is_text = meaning->pastes_patterns || meaning->sorts_token_alternatives;
    if (self.fault != MATCHER_FINE || (is_text && !matcher->has_set_operators)) {
        matcher->nodes.count = 0;
    }
    if (self.fault != MATCHER_FINE) {
        text_truncate(&matcher->pattern, 0);
        text_add(&matcher->pattern, NO_MATCH);
    }
    matcher->engine.text = text_string(&matcher->pattern);
    matcher->engine.length = matcher->pattern.length;
    if (self.growth != 0 && self.fault == MATCHER_FINE) {
        matcher->text_width =
            utf8_count(matcher->engine.text, matcher->engine.length) - self.growth;
    }
    VECTOR_FREE(&self.open);
    VECTOR_FREE(&self.called);
}
