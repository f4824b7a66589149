// Long texts that are ambiguous every few tokens, as programs are when keywords also match names.
// They are made of statements whose parses are known, so the count of the whole is known too.
#include "engine/forest/forest.h"
#include "engine/support/random.h"
#include "engine/support/text.h"
#include "test.h"

#include <math.h>
#include <string.h>

enum {
    BLOCK,
    STATEMENT,
    CONDITION,
    BITS,
    UNARY,
    SUM,
    RULE_COUNT
};

#define ADD(grammar, left, ...)                                                                    \
    earley_grammar_add_production(grammar, left, (EarleySymbol[]){__VA_ARGS__},                    \
                                  sizeof((EarleySymbol[]){__VA_ARGS__}) / sizeof(EarleySymbol))

static EarleyGrammar *program_grammar(EarleyLexing lexing) {
    EarleyGrammar *self = earley_grammar_new();
    for (int rule = 0; rule < RULE_COUNT; rule++) {
        earley_grammar_add_nonterminal(self);
    }
    EarleySymbol name = earley_grammar_add_pattern(self, "[a-z]+");
    EarleySymbol end = earley_grammar_add_literal(self, ";");
    EarleySymbol ampersand = earley_grammar_add_literal(self, "&");
    earley_grammar_add_production(self, BLOCK, NULL, 0);
    ADD(self, BLOCK, BLOCK, STATEMENT);
    ADD(self, STATEMENT, CONDITION, end);
    ADD(self, STATEMENT, earley_grammar_add_literal(self, "break"), end);
    ADD(self, STATEMENT, earley_grammar_add_literal(self, "int"), name, end);
    ADD(self, STATEMENT, earley_grammar_add_literal(self, "{"), BLOCK,
        earley_grammar_add_literal(self, "}"));
    ADD(self, CONDITION, CONDITION, earley_grammar_add_literal(self, "&&"), BITS);
    ADD(self, CONDITION, BITS);
    ADD(self, BITS, BITS, ampersand, UNARY);
    ADD(self, BITS, BITS, earley_grammar_add_literal(self, "/"), UNARY);
    ADD(self, BITS, UNARY);
    ADD(self, UNARY, ampersand, UNARY);
    for (const char *marks = "!!!!!!!!!!"; *marks; marks++) {
        ADD(self, UNARY, earley_grammar_add_literal(self, marks), UNARY);
    }
    ADD(self, UNARY, name);
    ADD(self, UNARY, earley_grammar_add_literal(self, "("), SUM,
        earley_grammar_add_literal(self, ")"));
    ADD(self, SUM, SUM, earley_grammar_add_literal(self, "+"), SUM);
    ADD(self, SUM, CONDITION);
    earley_grammar_ignore_pattern(self, "[ \n]+");
    earley_grammar_ignore_pattern(self, "//[^\n]*");
    earley_grammar_set_lexing(self, lexing);
    earley_grammar_finish(self);
    return self;
}

typedef struct Statement {
    const char *text;
    int dynamic_parses, contextual_parses;
} Statement;

static const Statement STATEMENTS[] = {
    {"break;", 2, 1},         {"breakage;", 1, 1},
    {"integer;", 2, 1}, // It also declares `eger`.
    {"int x;", 1, 1},         {"a & b / c;", 1, 1},
    {"a && b;", 2, 1},        {"a && &b && c;", 4, 1},
    {"a // b\n;", 1, 1},      {"!!!a;", 4, 1},
    {"(a + b + c);", 2, 2},   {"((a && b) + c + d + e) & !!f;", 20, 5},
    {"!!!!!!!!!!a;", 512, 1}, // It has more pending ends than a shape can have, and must come last.
};

typedef struct Program {
    Text text;
    double log10_of_parses;
} Program;

// Adds statements in nested blocks, taken from the first `kinds` of STATEMENTS.
static void add_statements(Program *self, EarleyLexing lexing, Random *random, size_t count,
                           size_t kinds) {
    size_t depth = 0;
    while (count-- > 0) {
        const Statement *statement = &STATEMENTS[random_below(random, kinds)];
        text_format(&self->text, "%*s%s", (int)random_below(random, 3), "", statement->text);
        self->log10_of_parses +=
            log10(lexing == EARLEY_LEXING_DYNAMIC ? statement->dynamic_parses
                                                  : statement->contextual_parses);
        if (random_below(random, 4) == 0) {
            bool closes = depth > 0 && random_below(random, 3) > 0;
            text_add(&self->text, closes ? "}" : "{");
            depth = closes ? depth - 1 : depth + 1;
        }
    }
    for (; depth > 0; depth--) {
        text_add(&self->text, "}");
    }
}

static void describe_sets(Replay *replay, Text *text) {
    const TerminalSets *sets = &replay->parser->recognizer->lookaheads.sets;
    ReplayedTokens tokens = {0};
    for (uint32_t index = 0; index < replay->parser->set_count; index++) {
        const ReplayedSet *set = replay_set_numbered(replay, index);
        text_format(text, "\nset at %u:", set->offset);
        for (uint32_t at = 0; at < set->item_count; at++) {
            text_format(text, " %u@%u", set->items[at].dotted, set->items[at].origin);
        }
        replay_tokens_into(replay, set->position, &tokens);
        VECTOR_EACH (token, &tokens) {
            text_format(text, " token %u from %u at %u",
                        terminal_sets_members(sets, token->terminals).items[0], token->from,
                        token->start);
        }
    }
    VECTOR_FREE(&tokens);
}

// Checks the count, and returns the ambiguous nodes and all the sets, as text.
static char *describe(EarleyParser *parser, const Program *program) {
    assert_int_equal(parser->status, EARLEY_ACCEPTED);
    EarleyForest *forest = earley_forest_new(parser);
    assert_true(fabs(earley_forest_count(forest).log10 - program->log10_of_parses) < 1e-6);
    Text text = {0};
    const EarleyNode *nodes = NULL;
    for (size_t index = earley_forest_ambiguities(forest, &nodes); index-- > 0;) {
        text_format(&text, " %u.%u@%u-%u", nodes[index].label, nodes[index].dot, nodes[index].start,
                    nodes[index].end);
    }
    describe_sets(&forest->replay, &text);
    earley_forest_free(forest);
    return text_take(&text);
}

static const EarleyOptimization SWITCHES[] = {
    EARLEY_OPTIMIZE_TRANSITION_CACHE,
    EARLEY_OPTIMIZE_BOTTLENECKS,
    EARLEY_OPTIMIZE_TRAILS,
};

// The bits of `disabled` stand for SWITCHES.
static EarleyParser *parse(const EarleyGrammar *grammar, const Program *program, uint32_t spacing,
                           unsigned disabled) {
    EarleyParser *parser = earley_parser_new(grammar);
    parser->spacing = spacing;
    for (size_t index = 0; index < COUNT_OF(SWITCHES); index++) {
        earley_parser_set_optimization(parser, SWITCHES[index], !(disabled >> index & 1));
    }
    earley_parser_parse(parser, BLOCK, program->text.bytes, program->text.length);
    return parser;
}

// Compares a parser's last parse with fresh ones that have each choice of SWITCHES.
static void check_all_ways(EarleyParser *parser, const Program *program) {
    char *expected = describe(parser, program);
    for (unsigned disabled = 1; disabled < 1 << COUNT_OF(SWITCHES); disabled++) {
        EarleyParser *other = parse(parser->grammar, program, parser->spacing, disabled);
        char *found = describe(other, program);
        assert_string_equal(found, expected);
        free(found);
        earley_parser_free(other);
    }
    free(expected);
}

TEST(every_way_gives_the_known_count_and_the_same_forest_after_an_edit) {
    Random random = {4};
    for (uint32_t round = 0; round < 12; round++) {
        EarleyLexing lexing = round % 4 == 3 ? EARLEY_LEXING_CONTEXTUAL : EARLEY_LEXING_DYNAMIC;
        EarleyGrammar *grammar = program_grammar(lexing);
        Program before = {0};
        Program after = {0};
        Random start = random;
        add_statements(&before, lexing, &start, 100, COUNT_OF(STATEMENTS));
        add_statements(&after, lexing, &random, 100, COUNT_OF(STATEMENTS));
        EarleyEdit edit = {before.text.length, before.text.length, 0};
        add_statements(&after, lexing, &random, 3, COUNT_OF(STATEMENTS));
        edit.new_end = after.text.length;
        Random end = random;
        add_statements(&before, lexing, &end, 150, COUNT_OF(STATEMENTS));
        add_statements(&after, lexing, &random, 150, COUNT_OF(STATEMENTS));

        EarleyParser *parser = parse(grammar, &before, 16 << round % 5, 0);
        free(describe(parser, &before));
        earley_parser_reparse(parser, after.text.bytes, after.text.length, edit);
        check_all_ways(parser, &after);
        earley_parser_free(parser);
        text_free(&before.text);
        text_free(&after.text);
        earley_grammar_free(grammar);
    }
}

TEST(a_gap_or_a_token_may_be_too_long_for_a_trail) {
    EarleyGrammar *grammar = program_grammar(EARLEY_LEXING_DYNAMIC);
    Random random = {5};
    Program program = {0};
    for (const char *filler = " z"; *filler; filler++) {
        add_statements(&program, EARLEY_LEXING_DYNAMIC, &random, 60, COUNT_OF(STATEMENTS));
        text_add(&program.text, "break;");
        program.log10_of_parses += log10(2);
        for (int count = 0; count < UINT16_MAX + 2; count++) {
            text_append(&program.text, filler, 1);
        }
        text_add(&program.text, "z;");
    }
    EarleyParser *parser = parse(grammar, &program, 256, 0);
    check_all_ways(parser, &program);
    earley_parser_free(parser);
    text_free(&program.text);
    earley_grammar_free(grammar);
}

static void count_built_set(void *context, const EarleyTraceEvent *event) {
    *(size_t *)context += event->kind == EARLEY_TRACE_SET;
}

TEST(a_long_ambiguous_text_builds_few_sets_and_is_not_parsed_twice) {
    EarleyGrammar *grammar = program_grammar(EARLEY_LEXING_DYNAMIC);
    Program program = {0};
    add_statements(&program, EARLEY_LEXING_DYNAMIC, &(Random){6}, 10000, COUNT_OF(STATEMENTS) - 1);
    EarleyParser *parser = earley_parser_new(grammar);
    size_t built = 0;
    earley_parser_set_tracer(parser, count_built_set, &built);
    earley_parser_parse(parser, BLOCK, program.text.bytes, program.text.length);
    assert_true(built < parser->set_count / 20);

    // Only the first and the last segment have to be parsed again.
    const History *history = &parser->history;
    assert_true(history->checkpoints.count > 20);
    for (size_t index = 2; index < history->checkpoints.count; index++) {
        assert_true(history->checkpoints.items[index].trail.count > 0);
    }
    EarleyForest *forest = earley_forest_new(parser);
    assert_true(fabs(earley_forest_count(forest).log10 - program.log10_of_parses) < 1e-6);
    earley_forest_free(forest);
    earley_parser_free(parser);
    text_free(&program.text);
    earley_grammar_free(grammar);
}

TEST(an_unambiguous_text_leaves_no_trail) {
    EarleyGrammar *grammar = program_grammar(EARLEY_LEXING_DYNAMIC);
    Program program = {0};
    for (int count = 0; count < 200; count++) {
        text_add(&program.text, "{ int x; a & b; }");
    }
    EarleyParser *parser = parse(grammar, &program, 64, 0);
    assert_int_equal(parser->status, EARLEY_ACCEPTED);
    assert_int_equal(trail_recorder_size(&parser->recognizer->recorder), 0);
    earley_parser_free(parser);
    text_free(&program.text);
    earley_grammar_free(grammar);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_way_gives_the_known_count_and_the_same_forest_after_an_edit),
        cmocka_unit_test(a_gap_or_a_token_may_be_too_long_for_a_trail),
        cmocka_unit_test(a_long_ambiguous_text_builds_few_sets_and_is_not_parsed_twice),
        cmocka_unit_test(an_unambiguous_text_leaves_no_trail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
