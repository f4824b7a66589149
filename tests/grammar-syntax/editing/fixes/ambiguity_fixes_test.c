// Tests the fixes for ambiguities by their titles and the grammars that they make.
#include "grammar-syntax/editing/edit_fixture.h"
#include "grammar-syntax/editing/fixes/ambiguity_fixes.h"
#include "grammar-syntax/grammar_checks.h"

// Checks each fix: its title, without the length that was compared, and the grammar that it makes.
static void check_fixes(ReadCase grammar, const char *expected) {
    EditFixture *fixture = edit_fixture_new(grammar.path, grammar.text);
    Limits limits = {.engine.work = 4000000};
    Ambiguities found = {0};
    ambiguities_search(&found, fixture->grammar, grammar_start(fixture->grammar), &limits);
    assert_int_equal(found.list.count, 1);
    ambiguity_fixes_add(&found, fixture->grammar, fixture->rereader, NULL, &limits);
    char *shown = edit_fixture_show_fixes(fixture, found.list.items[0].finding);
    assert_string_equal(shown, expected);
    free(shown);
    ambiguities_free(&found);
    edit_fixture_free(fixture);
}

TEST(an_operator_groups_to_either_side) {
    check_fixes(CFG("E -> E + E | n"), "Make `+` group to the left:\nE -> E + n | n\n"
                                       "Make `+` group to the right:\nE -> n + E | n\n");
    check_fixes(CFG("E -> E '+' E\nE -> 'n'\nE -> '(' E ')'"),
                "Make `'+'` group to the left:\nE -> E '+' E2 | E2\nE2 -> 'n' | '(' E ')'\n"
                "Make `'+'` group to the right:\nE -> E2 '+' E | E2\nE2 -> 'n' | '(' E ')'\n");
}

TEST(known_signs_get_their_usual_levels) {
    check_fixes(
        CFG("E -> E * E | E + E | E - E | - E | E ! | n"),
        "Make `+` and `-`, then `*` group to the left, each binding tighter than the last:\n"
        "E -> E + E2 | E - E2 | E2\nE2 -> E2 * E3 | E3\nE3 -> - E3 | E4\nE4 -> E4 ! | n\n"
        "Make `+` and `-`, then `*` group to the right, each binding tighter than the last:\n"
        "E -> E2 + E | E2 - E | E2\nE2 -> E3 * E2 | E3\nE3 -> - E3 | E4\nE4 -> E4 ! | n\n");
}

TEST(levels_keep_the_layout_the_comments_and_the_line_ends) {
    check_fixes(LARK("?e: e \"+\" e -> add // sum\r\n  | \"n\"\r\n  | \"m\"\r\n"),
                "Make `\"+\"` group to the left (changes the tree):\n"
                "?e: e \"+\" e2 -> add // sum\r\n  | e2\r\n?e2: \"n\"\r\n  | \"m\"\r\n\n"
                "Make `\"+\"` group to the right (changes the tree):\n"
                "?e: e2 \"+\" e -> add // sum\r\n  | e2\r\n?e2: \"n\"\r\n  | \"m\"\r\n\n");
}

TEST(an_operator_may_have_a_rule_of_its_own) {
    check_fixes(ABNF("e = add / DIGIT\nadd = e \"+\" e"),
                "Make `\"+\"` group to the left:\ne = add / DIGIT\nadd = e \"+\" DIGIT\n"
                "Make `\"+\"` group to the right:\ne = add / DIGIT\nadd = DIGIT \"+\" e\n");
}

TEST(bison_gets_declarations) {
    check_fixes(YACC("%%\ne: e '*' e | e '+' e | 'n';"),
                "Declare `%left '+'`, then `%left '*'`:\n"
                "%left '+'\n%left '*'\n%%\ne: e '*' e | e '+' e | 'n';\n"
                "Declare `%right '+'`, then `%right '*'`:\n"
                "%right '+'\n%right '*'\n%%\ne: e '*' e | e '+' e | 'n';\n");
    check_fixes(YACC("%%\ns: 'i' s | 'i' s 'e' s | 'x';"),
                "Declare `%precedence 'i'`, then `%precedence 'e'`:\n"
                "%precedence 'i'\n%precedence 'e'\n%%\ns: 'i' s | 'i' s 'e' s | 'x';\n");
}

TEST(a_unary_operator_gets_a_precedence_of_its_own) {
    check_fixes(YACC("%%\ne: e '-' e | '-' e { f(); } | 'n';"),
                "Declare `%left '-'`, then `%precedence UMINUS`:\n%left '-'\n%precedence UMINUS\n"
                "%%\ne: e '-' e | '-' e %prec UMINUS { f(); } | 'n';\n"
                "Declare `%right '-'`, then `%precedence UMINUS`:\n%right '-'\n%precedence UMINUS\n"
                "%%\ne: e '-' e | '-' e %prec UMINUS { f(); } | 'n';\n");
}

TEST(declarations_go_among_those_that_are_there) {
    check_fixes(YACC("%left '*'\n%%\ne: e '*' e | e '/' e | 'n';"),
                "Declare `'/'` beside `'*'`:\n%left '*' '/'\n%%\ne: e '*' e | e '/' e | 'n';\n");
    check_fixes(YACC("%left '*'\n%%\ne: e '*' e | e '+' e | 'n';"),
                "Declare `%left '+'` before `'*'`:\n"
                "%left '+'\n%left '*'\n%%\ne: e '*' e | e '+' e | 'n';\n"
                "Declare `%right '+'` before `'*'`:\n"
                "%right '+'\n%left '*'\n%%\ne: e '*' e | e '+' e | 'n';\n");
}

TEST(a_fix_keeps_expect_right) {
    check_fixes(YACC("%expect 1\n%%\ns: 'i' s | 'i' s 'e' s | 'x';"),
                "Declare `%precedence 'i'`, then `%precedence 'e'`:\n%expect 0\n"
                "%precedence 'i'\n%precedence 'e'\n%%\ns: 'i' s | 'i' s 'e' s | 'x';\n");
}

TEST(a_rule_of_operators_is_inlined_to_follow_their_precedence) {
    check_fixes(
        YACC("%left '+'\n%left '*'\n%%\ne: 'n' | e op e { f($2); };\n"
             "op: '+' { $$ = 1; } | '*' { $$ = 2; };"),
        "Inline `op`, so that the declared precedence applies (changes when its actions run):\n"
        "%left '+'\n%left '*'\n%%\ne: 'n' | e '+' e { f(1); } | e '*' e { f(2); };\n");
}

TEST(nearleys_levels_hand_their_data_on) {
    check_fixes((ReadCase){"g.ne", .text = "e -> e \"+\" e {% f %} | \"n\""},
                "Make `\"+\"` group to the left:\n"
                "e -> e \"+\" e2 {% f %} | e2 {% id %}\ne2 -> \"n\"\n"
                "Make `\"+\"` group to the right:\n"
                "e -> e2 \"+\" e {% f %} | e2 {% id %}\ne2 -> \"n\"\n");
}

TEST(a_blank_goes_only_if_no_input_needs_it) {
    check_fixes(ABNF("text = (list / \"1\") ws\nlist = \"()\" ws\nws = *SP"),
                "Remove `ws` after `\"()\"` in `list`:\n"
                "text = (list / \"1\") ws\nlist = \"()\"\nws = *SP\n");
    check_fixes(ABNF("text = (list / \"1\") ws / list \"!\"\nlist = \"()\" ws\nws = *SP"), "");
}

TEST(a_repeat_loses_its_empty_item) {
    check_fixes(ABNF("a = *[\"x\" \"y\"]"),
                "Write `(\"x\" \"y\")` for `[\"x\" \"y\"]` in `a`:\na = *(\"x\" \"y\")\n");
    check_fixes(LARK("start: item*\nitem: \"a\" |"),
                "Remove the empty alternative of `item`:\nstart: item*\nitem: \"a\"\n");
    check_fixes(GBNF("root ::= (\"a\"*)?"),
                "Write `\"a\"*` for `(\"a\"*)?` in `root`:\nroot ::= \"a\"*\n");
}

TEST(removing_an_empty_alternative_keeps_the_comments_beside_it) {
    check_fixes(LARK("start: item*\nitem: \"a\" // one\n|"),
                "Remove the empty alternative of `item`:\nstart: item*\nitem: \"a\" // one\n\n");
    check_fixes(ANTLR("grammar G; s: i* EOF; i: | /* one */ 'a';"),
                "Remove the empty alternative of `i`:\ngrammar G; s: i* EOF; i: /* one */ 'a';\n");
}

TEST(a_fix_that_would_lose_a_comment_is_not_offered) {
    check_fixes(ABNF("a = *[ ; why\n \"x\" \"y\"]"), "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_operator_groups_to_either_side),
        cmocka_unit_test(known_signs_get_their_usual_levels),
        cmocka_unit_test(levels_keep_the_layout_the_comments_and_the_line_ends),
        cmocka_unit_test(an_operator_may_have_a_rule_of_its_own),
        cmocka_unit_test(bison_gets_declarations),
        cmocka_unit_test(a_unary_operator_gets_a_precedence_of_its_own),
        cmocka_unit_test(declarations_go_among_those_that_are_there),
        cmocka_unit_test(a_fix_keeps_expect_right),
        cmocka_unit_test(a_rule_of_operators_is_inlined_to_follow_their_precedence),
        cmocka_unit_test(nearleys_levels_hand_their_data_on),
        cmocka_unit_test(a_blank_goes_only_if_no_input_needs_it),
        cmocka_unit_test(a_repeat_loses_its_empty_item),
        cmocka_unit_test(a_fix_that_would_lose_a_comment_is_not_offered),
        cmocka_unit_test(removing_an_empty_alternative_keeps_the_comments_beside_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
