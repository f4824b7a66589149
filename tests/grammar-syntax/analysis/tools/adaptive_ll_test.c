// The verdicts and trees are those of ANTLR 4.13.
#include "grammar-syntax/analysis/samples/sample_parser.h"
#include "grammar-syntax/analysis/tools/native.h"
#include "grammar-syntax/analysis/tools/tool.h"
#include "grammar-syntax/grammar_checks.h"

#include <string.h>

#define COMBINED(text) ANTLR("grammar G;\n" text "\nSPACE: ' ' -> skip;")

static void check_tree(ReadCase grammar, const char *text, const char *expected) {
    SampleFixture *fixture = sample_fixture_new(grammar);
    sample_parse(fixture->parser, sample_fixture_sample(fixture, text));
    ParseTree tree = {0};
    Text native = {0};
    assert_int_equal(tool_build_tree(fixture->parser, &tree), EARLEY_ACCEPTED);
    assert_true(native_write(&native, fixture->parser, &tree));
    assert_string_equal(text_string(&native), expected);
    text_free(&native);
    VECTOR_FREE(&tree);
    sample_fixture_free(fixture);
}

// `start` is NULL for the entry rule. The findings are compared unless `expected` is NULL.
static void check_verdict(ReadCase grammar, const char *start, const char *text, ToolAnswer answer,
                          const char *expected) {
    SampleFixture *fixture = sample_fixture_new(grammar);
    Sample *sample = sample_fixture_sample(fixture, text);
    sample->start =
        start ? model_find(fixture->grammar->model, start, strlen(start)) : sample->start;
    sample_parse(fixture->parser, sample);
    Findings findings = {0};
    assert_int_equal(tool_judge(fixture->parser, &findings), answer);
    if (expected) {
        check_findings(&findings, expected);
    }
    findings_free(&findings);
    sample_fixture_free(fixture);
}

TEST(each_decision_takes_the_first_alternative_that_can_succeed) {
    ReadCase grammar = COMBINED("s: (a | b) 'y'? EOF; a: 'x' 'y'; b: 'x' | 'x' 'y' 'z';");
    check_tree(grammar, "x y", "(s (a x y) <EOF>)");
    check_tree(grammar, "x y z", "(s (b x y z) <EOF>)");
    check_tree(COMBINED("s: t EOF; t: 'i' t ('e' t)? | 'x';"), "i i x e x",
               "(s (t i (t i (t x) e (t x))) <EOF>)");
}

TEST(loops_are_greedy_unless_marked) {
    check_tree(COMBINED("s: a b EOF; a: 'x'*; b: 'x'*;"), "x x", "(s (a x x) b <EOF>)");
    check_tree(COMBINED("s: a b EOF; a: 'x'*; b: 'x'+;"), "x x", "(s (a x) (b x) <EOF>)");
    check_tree(COMBINED("s: a b EOF; a: 'x'+?; b: 'x'*;"), "x x x", "(s (a x) (b x x) <EOF>)");
}

TEST(the_real_caller_decides_where_lookahead_cannot) {
    ReadCase grammar = COMBINED("s: '1' a 'x' EOF | '2' a EOF; a: 'x' | ;");
    check_tree(grammar, "1 x", "(s 1 a x <EOF>)");
    check_tree(grammar, "2 x", "(s 2 (a x) <EOF>)");
}

TEST(left_recursion_is_rewritten) {
    ReadCase grammar =
        COMBINED("s: e EOF; e: <assoc=right> e '^' e | '-' e | e '!' | e '+' e | 'n';");
    check_tree(grammar, "n ^ n ^ n", "(s (e (e n) ^ (e (e n) ^ (e n))) <EOF>)");
    check_tree(grammar, "- n ! + n + n", "(s (e (e (e (e - (e n)) !) + (e n)) + (e n)) <EOF>)");
    // A binary operator is tried before a suffix that is written above it.
    check_tree(COMBINED("s: e EOF; e: e '+' 'n' | e '+' e | 'n';"), "n + n",
               "(s (e (e n) + (e n)) <EOF>)");
}

TEST(an_entry_without_eof_accepts_a_prefix) {
    ReadCase grammar = COMBINED("s: 'a' (';' 'a')*; B: 'b';");
    check_verdict(grammar, NULL, "a ; a", TOOL_ACCEPTS, "");
    check_verdict(grammar, NULL, "a ; a b #", TOOL_ACCEPTS,
                  "warning tool-mismatch |b| ANTLR stops here without an error and ignores the "
                  "rest of the input, because `s` can end without `EOF`\n"
                  "  note |s| with `EOF` after `s`, ANTLR would read the whole input\n");
    check_tree(grammar, "a ; a b", "(s a ; a)");
    check_verdict(grammar, NULL, "a ; b", TOOL_REJECTS, "");
    check_verdict(grammar, NULL, "a #", TOOL_REJECTS, "");
}

TEST(an_entry_without_eof_may_reject_a_sentence) {
    check_verdict(COMBINED("s: '(' s ')' | 'a' | ;"), NULL, "", TOOL_REJECTS,
                  "error tool-mismatch || the grammar has this input, but ANTLR reports an error "
                  "here: `s` can end without `EOF`, so its prediction does not know that the "
                  "input may end\n"
                  "  note |s| start from a rule that is `s EOF` instead\n");
}

TEST(an_entry_that_is_also_called_may_reject_a_sentence) {
    check_verdict(COMBINED("s: 'b' EOF 'd'*? | 'a' s;"), NULL, "b", TOOL_REJECTS,
                  "error tool-mismatch || the grammar has this input, but ANTLR reports an error "
                  "here: `s` is also called from the grammar, so its prediction does not know that "
                  "the input may end\n"
                  "  note |s| start from a new rule that calls `s` instead\n"
                  "  note |'d'*?| ANTLR fails here, in `s`\n");
    check_verdict(COMBINED("s: 'b' EOF | 'a' s;"), NULL, "a b", TOOL_ACCEPTS, "");
}

// Prediction would not take EOF here, since it expects `}` after any `s`.
TEST(a_decision_that_one_token_settles_takes_eof) {
    check_tree(COMBINED("s: t* EOF?; t: 'a' | '{' s '}';"), "a", "(s (t a) <EOF>)");
    check_verdict(COMBINED("s: 'a' (EOF | ';') | '{' s '}';"), NULL, "a", TOOL_ACCEPTS, "");
}

TEST(an_inner_rule_is_held_to_the_whole_text) {
    ReadCase grammar = COMBINED("s: e EOF; e: 'n' ('+' 'n')*;");
    check_verdict(grammar, "e", "n n", TOOL_REJECTS, "");
    check_verdict(grammar, "e", "n + n", TOOL_ACCEPTS, "");
}

TEST(code_leaves_the_verdict_unknown) {
    ReadCase grammar = COMBINED("s: ({p}? 'a' | 'b') EOF;");
    check_verdict(grammar, NULL, "a", TOOL_UNKNOWN, "");
    check_verdict(grammar, NULL, "b", TOOL_ACCEPTS, "");
    check_verdict(grammar, NULL, "a a", TOOL_REJECTS, "");
    check_verdict(COMBINED("s: A EOF; A: 'a' {p}?;"), NULL, "a", TOOL_UNKNOWN, "");
    check_tree(COMBINED("s: a b EOF; a: A*; b: A*; A: 'a' {p}?;"), "a", "(s (a a) b <EOF>)");
    check_verdict(COMBINED("s: 'a' {notifyErrorListeners(m);} EOF;"), NULL, "a", TOOL_UNKNOWN, "");
}

static void check_reason(ReadCase grammar, const char *text, const char *words) {
    SampleFixture *fixture = sample_fixture_new(grammar);
    Findings findings = {0};
    sample_check(fixture->parser, sample_fixture_sample(fixture, text), &findings);
    assert_int_equal(findings.list.count, 1);
    assert_non_null(strstr(findings.list.items[0]->message, words));
    findings_free(&findings);
    sample_fixture_free(fixture);
}

TEST(an_ambiguity_says_why_a_reading_is_taken) {
    check_reason(COMBINED("s: a EOF | b EOF; a: 'x'; b: 'x';"), "x", "first alternative of `s`");
    check_reason(COMBINED("s: a b EOF; a: 'x'*; b: 'x'+;"), "x x", "by a greedy loop");
    // With a non-greedy loop, the author has asked for the reading.
    check_sample(COMBINED("s: a b EOF; a: 'x'*?; b: 'x'+;"), "x x", "");
}

// The sample has a parse for each way of cutting it, and is nested as deeply as it is long.
TEST(a_deep_and_ambiguous_sample_takes_linear_work) {
    SampleFixture *fixture =
        sample_fixture_new(COMBINED("s: e EOF; e: '(' w* e ')' | '.'; w: 'x' | 'x' 'x';"));
    const size_t depth = 50000;
    Text text = {0};
    for (size_t index = 0; index <= 2 * depth; index++) {
        text_add(&text, index < depth ? "( x x " : index == depth ? "." : " )");
    }
    Sample *sample = sample_fixture_sample(fixture, text.bytes);
    sample->limits.engine.work = 1000000;
    assert_int_equal(sample_parse(fixture->parser, sample), EARLEY_ACCEPTED);
    ParseTree tree = {0};
    assert_int_equal(tool_build_tree(fixture->parser, &tree), EARLEY_ACCEPTED);
    assert_int_equal(tree.count, 7 * depth + 4);
    VECTOR_FREE(&tree);
    text_free(&text);
    sample_fixture_free(fixture);
}

TEST(missing_eof_is_mended_without_breaking_recursion) {
    check_lints(COMBINED("s: 'a' {f();} | 'b' EOF | 'c'+;"),
                "hint missing-eof |s| `s` looks like the entry rule, and can end without `EOF`, so "
                "ANTLR may read only the start of an input and report no error for the rest\n"
                "  fix | {f();} | 'b' EOF | 'c'+| Add `EOF` =>  EOF {f();} | 'b' EOF | 'c'+ EOF\n");
    check_lints(COMBINED("// @start e\n\ne: '(' e ')' | 'n';"),
                "warning missing-eof |e| the entry rule `e` can end without `EOF`, so ANTLR may "
                "read only the start of an input and report no error for the rest\n"
                "  fix |e\n\n| Add the rule `e_eof: e EOF;`, for your program to call instead => "
                "e_eof\n\ne_eof: e EOF;\n\n\n");
    check_lints(COMBINED("s: 'a' t; t: 'b'* EOF;"), "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_decision_takes_the_first_alternative_that_can_succeed),
        cmocka_unit_test(loops_are_greedy_unless_marked),
        cmocka_unit_test(the_real_caller_decides_where_lookahead_cannot),
        cmocka_unit_test(left_recursion_is_rewritten),
        cmocka_unit_test(an_entry_without_eof_accepts_a_prefix),
        cmocka_unit_test(an_entry_without_eof_may_reject_a_sentence),
        cmocka_unit_test(an_entry_that_is_also_called_may_reject_a_sentence),
        cmocka_unit_test(a_decision_that_one_token_settles_takes_eof),
        cmocka_unit_test(an_inner_rule_is_held_to_the_whole_text),
        cmocka_unit_test(code_leaves_the_verdict_unknown),
        cmocka_unit_test(an_ambiguity_says_why_a_reading_is_taken),
        cmocka_unit_test(a_deep_and_ambiguous_sample_takes_linear_work),
        cmocka_unit_test(missing_eof_is_mended_without_breaking_recursion),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
