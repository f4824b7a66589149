// Long, deep and hostile texts. Cost is counted in steps and bytes, never timed.
#include "engine/forest/forest.h"
#include "engine/support/text.h"
#include "engine/toy.h"
#include "test.h"

#include <math.h>

typedef struct Run {
    EarleyGrammar *grammar;
    EarleyParser *parser;
    Text text;
    EarleyStatus status;
} Run;

static void repeat(Text *text, const char *piece, size_t times) {
    while (times-- > 0) {
        text_add(text, piece);
    }
}

static Run run(const char *rules, const char *first, size_t first_times, const char *second,
               size_t second_times, EarleyLimits limits) {
    Toy toy = toy_read(rules);
    Run self = {.grammar = toy_grammar(&toy)};
    self.parser = earley_parser_new(self.grammar);
    repeat(&self.text, first, first_times);
    repeat(&self.text, second, second_times);
    earley_parser_set_limits(self.parser, &limits);
    self.status = earley_parser_parse(self.parser, 'S', self.text.bytes, self.text.length);
    return self;
}

static void run_free(Run *self) {
    earley_parser_free(self->parser);
    earley_grammar_free(self->grammar);
    text_free(&self->text);
}

// The parse, and its tree too, take a bounded number of steps for each character.
static void check_linear(const char *rules, const char *first, const char *second,
                         size_t second_times) {
    Run self = run(rules, first, 100000, second, second_times, (EarleyLimits){0});
    assert_int_equal(self.status, EARLEY_ACCEPTED);
    assert_true(self.parser->budget.work < 20 * self.text.length);
    EarleyForest *forest = earley_forest_new(self.parser);
    EarleyTrees *trees = earley_trees_new(forest, (EarleyNode){0});
    assert_int_equal(earley_trees_next(trees)->end, self.text.length);
    assert_true(forest->replay.budget.work < 200 * self.text.length);
    earley_trees_free(trees);
    earley_forest_free(forest);
    run_free(&self);
}

TEST(every_kind_of_recursion_is_linear) {
    check_linear("S:Sa S:a", "a", "", 0);
    check_linear("S:aS S:a", "a", "", 0);
    check_linear("S:Lab L:aL L:", "a", "b", 1);
    check_linear("S:Lab L:IM M:L L: I:a", "a", "b", 1);
    check_linear("S:Lab L:aLE L: E:", "a", "b", 1);
    check_linear("S:(S) S:", "(", ")", 100000);
}

static uint64_t parse_work(const char *rules, size_t length) {
    Run self = run(rules, "a", length, "", 0, (EarleyLimits){0});
    assert_int_equal(self.status, EARLEY_ACCEPTED);
    uint64_t work = self.parser->budget.work;
    run_free(&self);
    return work;
}

// The sets are full of items that wait for A, which a completion of S must not read.
TEST(an_unambiguous_grammar_is_at_worst_quadratic) {
    const char *rules = "S:ASA S: A:a";
    assert_true(parse_work(rules, 2000) < 5 * parse_work(rules, 1000));
}

// Each table of lookahead costs as much as the whole grammar.
TEST(an_error_needs_no_table_for_each_expected_terminal) {
    EarleyGrammar *grammar = earley_grammar_new();
    EarleySymbol right[] = {0, earley_grammar_add_nonterminal(grammar)};
    EarleySymbol start = earley_grammar_add_nonterminal(grammar);
    earley_grammar_require_end(grammar, earley_grammar_add_production(grammar, right[1], NULL, 0));
    for (uint32_t letter = 0x100; letter < 0x300; letter++) {
        right[0] = earley_grammar_add_class(grammar, &(EarleyRange){letter, letter}, 1);
        earley_grammar_add_production(grammar, start, right, 2);
    }
    earley_grammar_finish(grammar);
    EarleyParser *parser = earley_parser_new(grammar);
    earley_parser_set_limits(parser, &(EarleyLimits){.errors = 1});
    assert_int_equal(earley_parser_parse(parser, start, "?", 1), EARLEY_REJECTED);
    assert_int_equal(earley_parser_error(parser, 0)->expected.count, 0x200);
    assert_true(parser->recognizer->lookaheads.size < 10 * grammar->next.count);
    earley_parser_free(parser);
    earley_grammar_free(grammar);
}

TEST(a_long_flat_text_needs_little_memory) {
    Run self = run("S:SI S: I:(L) L:aL L:", "(aaaaaaaa)", 300000, "", 0,
                   (EarleyLimits){.memory = 1 << 20});
    assert_int_equal(self.status, EARLEY_ACCEPTED);
    run_free(&self);
}

static EarleyCount count_sums(size_t operands) {
    Run self = run("S:S+S S:n", "n+", operands - 1, "n", 1, (EarleyLimits){0});
    EarleyForest *forest = earley_forest_new(self.parser);
    EarleyCount count = earley_forest_count(forest);
    earley_forest_free(forest);
    run_free(&self);
    return count;
}

TEST(sums_have_catalan_numbers_of_parses) {
    assert_int_equal(count_sums(36).exact, UINT64_C(3116285494907301262));
    assert_int_equal(count_sums(37).kind, EARLEY_COUNT_HUGE);
    double catalan_149 = (lgamma(299) - lgamma(151) - lgamma(150)) / log(10);
    assert_true(fabs(count_sums(150).log10 - catalan_149) < 1e-9);
}

TEST(a_count_may_pass_the_range_of_a_double) {
    Run self = run("S:SA S: A:a A:B B:a", "a", 5000, "", 0, (EarleyLimits){0});
    EarleyForest *forest = earley_forest_new(self.parser);
    assert_true(fabs(earley_forest_count(forest).log10 - 5000 * log10(2)) < 1e-6);
    earley_forest_free(forest);
    run_free(&self);
}

static void check_one_spot(Run self) {
    EarleyForest *forest = earley_forest_new(self.parser);
    assert_int_equal(earley_forest_count(forest).exact, 2);
    assert_true(forest->replay.budget.work < self.text.length);
    earley_forest_free(forest);
    run_free(&self);
}

TEST(one_ambiguous_spot_costs_no_forest_for_the_rest) {
    EarleyLimits limits = {0};
    check_one_spot(run("S:LE L:La L: E:E+E E:n", "a", 500000, "n+n+n", 1, limits));
    check_one_spot(run("S:Sa S:E E:E+E E:n", "n+n+n", 1, "a", 500000, limits));
    check_one_spot(run("S:SI S:E I:(a) E:E+E E:n", "n+n+n", 1, "(a)", 200000, limits));
}

TEST(limits_stop_a_parse_without_a_verdict) {
    Run work = run("S:SS S:a", "a", 100000, "", 0, (EarleyLimits){.work = 100000});
    assert_int_equal(work.status, EARLEY_WORK_LIMIT);
    assert_int_equal(earley_parser_error_count(work.parser), 0);
    run_free(&work);
    Run memory = run("S:(S) S:", "(", 100000, ")", 100000, (EarleyLimits){.memory = 1 << 20});
    assert_int_equal(memory.status, EARLEY_MEMORY_LIMIT);
    run_free(&memory);
}

static bool count_down(void *context, size_t offset) {
    (void)offset;
    return (*(int *)context)-- <= 0;
}

// Does all that can be done with a text, and gives the status that stopped it.
static EarleyStatus use_fully(EarleyLimits limits) {
    Run self = run("S:S+S S:n", "n+", 40, "n", 1, limits);
    EarleyForest *forest = earley_forest_new(self.parser);
    EarleyCount count = earley_forest_count(forest);
    assert_true(earley_forest_status(forest) != EARLEY_ACCEPTED || count.kind == EARLEY_COUNT_HUGE);
    EarleyTrees *trees = earley_trees_new(forest, (EarleyNode){0});
    const EarleyTreeNode *tree = earley_trees_next(trees);
    EarleyStatus status = earley_forest_status(forest);
    assert_int_equal(tree != NULL, status == EARLEY_ACCEPTED);
    earley_trees_free(trees);
    earley_forest_free(forest);

    EarleyChart *chart = earley_chart_new(self.parser);
    EarleySet *set = earley_chart_set(chart, 81);
    assert_int_equal(set->item_count > 0, earley_chart_status(chart) == EARLEY_ACCEPTED);
    status = status == EARLEY_ACCEPTED ? earley_chart_status(chart) : status;
    earley_set_free(set);
    earley_chart_free(chart);
    run_free(&self);
    return status;
}

TEST(cancellation_and_the_memory_cap_may_strike_at_any_step) {
    EarleyStatus status = EARLEY_CANCELLED;
    int polls = 0;
    for (; status == EARLEY_CANCELLED; polls++) {
        int left = polls;
        status = use_fully((EarleyLimits){.is_cancelled = count_down, .context = &left});
    }
    assert_int_equal(status, EARLEY_ACCEPTED);
    assert_true(polls > 10);

    status = EARLEY_MEMORY_LIMIT;
    for (size_t memory = 1; status == EARLEY_MEMORY_LIMIT; memory += 4096) {
        status = use_fully((EarleyLimits){.memory = memory});
    }
    assert_int_equal(status, EARLEY_ACCEPTED);
}

enum {
    DEEP_LENGTH = 50000,
};

static bool count_down_at_end(void *context, size_t offset) {
    return offset == DEEP_LENGTH && count_down(context, offset);
}

// The last set completes an S for each `a`. Between sets, there are at most two polls at its
// offset.
TEST(a_parse_can_be_cancelled_within_one_set) {
    int left = 4;
    Run self = run("S:aSB S:a B: B:b", "a", DEEP_LENGTH, "", 0,
                   (EarleyLimits){.is_cancelled = count_down_at_end, .context = &left});
    assert_int_equal(self.status, EARLEY_CANCELLED);
    earley_parser_set_limits(self.parser, &(EarleyLimits){0});
    assert_int_equal(earley_parser_parse(self.parser, 'S', self.text.bytes, self.text.length),
                     EARLEY_ACCEPTED);
    run_free(&self);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_recursion_is_linear),
        cmocka_unit_test(an_unambiguous_grammar_is_at_worst_quadratic),
        cmocka_unit_test(an_error_needs_no_table_for_each_expected_terminal),
        cmocka_unit_test(a_long_flat_text_needs_little_memory),
        cmocka_unit_test(sums_have_catalan_numbers_of_parses),
        cmocka_unit_test(a_count_may_pass_the_range_of_a_double),
        cmocka_unit_test(one_ambiguous_spot_costs_no_forest_for_the_rest),
        cmocka_unit_test(limits_stop_a_parse_without_a_verdict),
        cmocka_unit_test(cancellation_and_the_memory_cap_may_strike_at_any_step),
        cmocka_unit_test(a_parse_can_be_cancelled_within_one_set),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
