#include "grammar-syntax/grammar_checks.h"

#define XGRAMMAR(text) GBNF(text, .notation = "gbnf xgrammar")

TEST(it_is_told_by_what_llama_cpp_lacks) {
    check_notation("g.gbnf", "root ::= \"a\" (= \"b\")", NULL, "gbnf xgrammar");
    check_notation("g.gbnf", "root[lazy] ::= \"a\"", NULL, "gbnf xgrammar");
    check_notation("g.gbnf", "root ::= \"(=\" [(=] a[b] # (=", NULL, "gbnf");
}

TEST(it_is_offered_where_only_it_takes_the_grammar) {
    check_lints(GBNF("root ::= a_b\na_b ::= \"x\""),
                "warning nonstandard-syntax |a_b| llama.cpp refuses `_` in a name; use `-`\n"
                "  note |a_b| XGrammar takes this grammar; if it is meant for XGrammar, say "
                "`@notation gbnf xgrammar`\n"
                "  fix || Read the grammar as XGrammar does => # @notation gbnf xgrammar\n\n");
}

TEST(what_only_xgrammar_takes) {
    ReadCase grammar = XGRAMMAR("root ::= root a_1\n  | [^]{2,3000} (= b)\na_1 ::= \"\\x41b\"\n"
                                "b ::= ()");
    check_reading(grammar, "");
    check_parses(XGRAMMAR("root ::= root \"\\x41b\"\n | [^]"), "\nЛЛ", "1");
    check_lints(XGRAMMAR("root ::= \"a\" (= b)\nb ::= \"b\""), "");
}

TEST(what_xgrammar_refuses) {
    check_reading(XGRAMMAR("root ::= \"a\" |"),
                  "1:14 nonstandard-syntax ||| XGrammar refuses an empty alternative; write `\"\"` "
                  "=> root ::= \"a\" | \"\"\n");
    check_reading(XGRAMMAR("root ::= \"\\-\""),
                  "1:11 nonstandard-syntax |\\-| XGrammar has no escape `\\-` here; leave out the "
                  "backslash => root ::= \"-\"\n");
}

TEST(a_leading_bar_adds_no_alternative) {
    check_parses(XGRAMMAR("root ::= | \"a\" (| \"b\" | \"c\")"), "ab", "1");
    check_parses(XGRAMMAR("root ::= | \"a\" (| \"b\" | \"c\")"), "a", "0");
    check_parses(XGRAMMAR("root ::= | \"a\""), "", "0");
}

TEST(a_tag_must_be_followed_by_its_rule) {
    ReadCase grammar = XGRAMMAR("root ::= TagDispatch((\"<a>\", a), stop_eos=false, "
                                "stop_str=(\".\"))\na ::= [0-9]");
    check_parses(grammar, "x<a>1<b>.", "1");
    check_parses(grammar, "x<a>y.", "0");
    check_parses(grammar, "x<a>1", "0");
    check_parses(grammar, "x.y.", "0");
}

TEST(options_in_a_row_are_slow) {
    check_lints(GBNF("root ::= \"a\"? \"a\"? \"a\"? \"b\"?"),
                "warning slow-repeat |\"a\"? \"a\"? \"a\"?| 3 equal options in a row are slow in "
                "llama.cpp, which follows every way to fill them; use the count `{0,3}`\n"
                "  fix |\"a\"? \"a\"? \"a\"?| Write `\"a\"{0,3}` => \"a\"{0,3}\n");
}

TEST(an_unknown_setting_leaves_the_tools_verdict_open) {
    Findings findings = {0};
    Model *model = read_case(XGRAMMAR("root ::= TagDispatch(excludes=(\"x\"))"), &findings);
    assert_false(findings_have_error(&findings));
    assert_true(model->derives_too_much);
    model_free(model);
    findings_free(&findings);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_is_told_by_what_llama_cpp_lacks),
        cmocka_unit_test(it_is_offered_where_only_it_takes_the_grammar),
        cmocka_unit_test(what_only_xgrammar_takes),
        cmocka_unit_test(what_xgrammar_refuses),
        cmocka_unit_test(a_leading_bar_adds_no_alternative),
        cmocka_unit_test(a_tag_must_be_followed_by_its_rule),
        cmocka_unit_test(options_in_a_row_are_slow),
        cmocka_unit_test(an_unknown_setting_leaves_the_tools_verdict_open),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
