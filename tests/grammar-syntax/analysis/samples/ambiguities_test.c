// Where a sample's ambiguities are reported, and how they are grouped.
#include "grammar-syntax/grammar_checks.h"

TEST(the_smallest_span_is_reported_with_two_readings) {
    check_sample(
        CFG("E -> E + E | ( E ) | n"), "n + (n + n + n)",
        "warning ambiguous-input |n + n + n| `E` reads `n + n + n` in more than one way; "
        "the input has 2 parses\n"
        "  [n + n] + n\n"
        "  n + [n + n]\n"
        "the cause is missing associativity: `E + E` can group to the left or to the right\n"
        "  note |E + E| both readings use `E + E`\n");
}

TEST(line_breaks_between_tokens_are_folded) {
    check_sample(
        CFG("E -> E + E | n"), "n +\n    n  +\r\n\tn",
        "warning ambiguous-input |n +\n    n  +\r\n\tn| `E` reads `n + n  + n` in more than one "
        "way; the input has 2 parses\n"
        "  [n + n] + n\n"
        "  n + [n  + n]\n"
        "the cause is missing associativity: `E + E` can group to the left or to the right\n"
        "  note |E + E| both readings use `E + E`\n");
}

TEST(competing_alternatives_are_linked) {
    check_sample(
        CFG("S -> if S | if S else S | x"), "if if x else x",
        "warning ambiguous-input |if if x else x| `S` reads `if if x else x` in more than "
        "one way; the input has 2 parses\n"
        "  if [if x] else x\n"
        "  if [if x else x]\n"
        "the cause is a dangling else: `else` can belong to the inner `S` or to the outer\n"
        "  note |if S else S| the first reading uses `if S else S`\n"
        "  note |if S| the second reading uses `if S`\n");
}

TEST(a_long_list_is_narrowed_to_the_neighbours_that_disagree) {
    check_sample(ABNF("list = *(word / pair / \",\")\nword = \"a\" / \"b\" / \"c\"\npair = \"bc\""),
                 "a,a,a,bc,a",
                 "warning ambiguous-input |bc| `list` reads `bc` in more than one way; the input "
                 "has 2 parses\n"
                 "  [word: b][word: c]\n"
                 "  [pair: bc]\n"
                 "the cause is overlapping items: nothing tells where an item of `*(word / pair / "
                 "\",\")` ends\n"
                 "  note |word| the first reading uses `word`\n"
                 "  note |pair| the second reading uses `pair`\n");
}

TEST(one_cause_in_many_places_is_one_finding) {
    check_sample(
        ABNF("list = *(before \"u\" after)\nbefore = *SP\nafter = *SP"), "u u u",
        "warning ambiguous-input | | `list` reads a space in more than one way, and "
        "likewise in 1 more place; the input has 4 parses\n"
        "  [after: \" \"][before:]\n"
        "  [after:][before: \" \"]\n"
        "the cause is neighbouring optional blanks: both `after` and `before` can take a space\n"
        "  note |after| the first reading uses `after`\n"
        "  note |before| the second reading uses `before`\n"
        "  note | | the same happens here\n");
}

TEST(repeats_that_only_group_differently) {
    check_sample(
        ABNF("a = 1*(1*\"x\")"), "xx",
        "warning ambiguous-input |xx| `a` reads `xx` in more than one way; the input has 2 parses\n"
        "  [x][x]\n"
        "  [xx]\n"
        "the cause is overlapping items: nothing tells where an item of `1*(1*\"x\")` ends\n"
        "  note |(1*\"x\")| both readings use `(1*\"x\")`\n");
}

TEST(the_likelier_reading_comes_first) {
    check_sample(
        CFG("S -> A [0.1] | B [0.2] | C [0.7]\nA -> 'x' [1]\nB -> 'x' [1]\nC -> 'x' [1]"), "x",
        "warning ambiguous-input |x| `S` reads `x` in more than one way; the input has 3 parses\n"
        "  [C: x]\n"
        "  [B: x]\n"
        "the cause is overlapping alternatives: both `C` and `B` match this\n"
        "NLTK's chart parsers give all readings\n"
        "  note |C [0.7]| the first reading uses `C`\n"
        "  note |B [0.2]| the second reading uses `B`\n");
}

TEST(empty_text_and_cycles) {
    check_sample(CFG("S -> a E\nE -> F | G\nF -> ε\nG -> ε"), "a",
                 "warning ambiguous-input || `E` reads the empty text here in more than one way; "
                 "the input has 2 parses\n"
                 "  [F:]\n"
                 "  [G:]\n"
                 "the cause is overlapping alternatives: both `F` and `G` match this\n"
                 "  note |F| the first reading uses `F`\n"
                 "  note |G| the second reading uses `G`\n");
    check_sample(CFG("S -> S | a"), "a",
                 "warning ambiguous-input |a| `S` reads `a` in more than one way; the input has "
                 "infinitely many parses\n"
                 "  [S: a]\n"
                 "  a\n"
                 "the cause is a cycle: `S` derives itself alone, any number of times\n"
                 "  note |S| the first reading uses `S`\n"
                 "  note |a| the second reading uses `a`\n");
}

static bool count_poll(void *polls, size_t offset) {
    (void)offset;
    ++*(size_t *)polls;
    return false;
}

// The engine polls for cancellation at a fixed number of steps, so the polls measure its work.
static size_t polls_for_long_sum(Expectation expectation) {
    SampleFixture *fixture = sample_fixture_new(LARK("start: start \"+\" start | \"n\""));
    Text sum = {0};
    for (int operand = 0; operand < 150; operand++) {
        text_add(&sum, operand > 0 ? "+n" : "n");
    }
    size_t polls = 0;
    Sample *sample = sample_fixture_sample(fixture, sum.bytes);
    sample->expectation = expectation;
    sample->limits.engine.is_cancelled = count_poll;
    sample->limits.engine.context = &polls;
    Findings findings = {0};
    assert_true(sample_check(fixture->parser, sample, &findings).is_ambiguous);
    findings_free(&findings);
    sample_fixture_free(fixture);
    text_free(&sum);
    return polls;
}

TEST(explaining_nested_ambiguities_costs_only_a_few_times_their_count) {
    assert_in_range(polls_for_long_sum(EXPECT_ACCEPT), 1, 5 * polls_for_long_sum(EXPECT_AMBIGUOUS));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_smallest_span_is_reported_with_two_readings),
        cmocka_unit_test(line_breaks_between_tokens_are_folded),
        cmocka_unit_test(competing_alternatives_are_linked),
        cmocka_unit_test(a_long_list_is_narrowed_to_the_neighbours_that_disagree),
        cmocka_unit_test(one_cause_in_many_places_is_one_finding),
        cmocka_unit_test(repeats_that_only_group_differently),
        cmocka_unit_test(the_likelier_reading_comes_first),
        cmocka_unit_test(empty_text_and_cycles),
        cmocka_unit_test(explaining_nested_ambiguities_costs_only_a_few_times_their_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
