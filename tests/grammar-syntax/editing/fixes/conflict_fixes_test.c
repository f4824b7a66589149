// Tests the fixes for conflicts by their titles and the grammars that they make.
#include "grammar-syntax/editing/edit_fixture.h"
#include "grammar-syntax/editing/fixes/conflict_fixes.h"

// Checks the fixes of the first group of conflicts.
static void check_fixes(ConflictMethod method, const char *path, const char *text,
                        const char *expected) {
    EditFixture *fixture = edit_fixture_new(path, text);
    ConflictRequest request = {fixture->grammar, .method = method, .reports_all = true,
                               .limits.engine.work = 4000000};
    Conflicts conflicts = conflicts_explain(&request);
    conflict_fixes_add(&conflicts, &request, fixture->rereader, NULL);
    assert_true(conflicts.groups.count > 0);
    char *shown = edit_fixture_show_fixes(fixture, conflicts.groups.items[0].finding);
    assert_string_equal(shown, expected);
    free(shown);
    conflicts_free(&conflicts);
    edit_fixture_free(fixture);
}

static void check_bison(const char *text, const char *expected) {
    check_fixes(CONFLICTS_OF_TOOL, "g.y", text, expected);
}

TEST(operators_get_declarations) {
    check_bison("%%\ne: e '+' e | 'n';",
                "Declare `%left '+'`:\n%left '+'\n%%\ne: e '+' e | 'n';\n"
                "Declare `%right '+'`:\n%right '+'\n%%\ne: e '+' e | 'n';\n");
}

TEST(an_empty_tail_gets_a_precedence_of_its_own) {
    check_bison("%expect 2\n%%\ns: 'i' s t | 'x';\nt: %empty | 'e' s;",
                "Declare `%precedence LOWER`, then `%precedence 'e'`:\n%expect 0\n"
                "%precedence LOWER\n%precedence 'e'\n%%\ns: 'i' s t | 'x';\n"
                "t: %empty %prec LOWER | 'e' s;\n");
}

TEST(a_rule_of_operators_is_inlined) {
    check_bison("%left '+'\n%%\ne: e op e | 'n';\nop: '+';",
                "Inline `op`, so that the declared precedence applies:\n"
                "%left '+'\n%%\ne: e '+' e | 'n';\n");
}

TEST(inlining_puts_a_decision_off) {
    check_bison("%%\ns: a 'x' 'y' { f($3); } | 'x' 'z';\na: %empty | 'a';",
                "Inline `a` and remove its rule:\n"
                "%%\ns: 'x' 'y' { f($2); } | 'a' 'x' 'y' { f($3); } | 'x' 'z';\n");
    check_fixes(CONFLICTS_OF_TOOL, "g.lark",
                "// @parser lalr\nstart: _a \"x\" \"y\" | \"n\" \"x\" \"z\"\n_a: \"n\"",
                "Inline `_a` in this file's rules:\n"
                "// @parser lalr\nstart: \"n\" \"x\" \"y\" | \"n\" \"x\" \"z\"\n_a: \"n\"\n");
}

TEST(a_mid_rule_action_moves_past_the_token_that_decides) {
    check_bison("%%\ns: { g(); } 'a' 'b' { f($2); } | 'a' 'c';",
                "Move the mid-rule action after `'a'` (changes when the action runs):\n"
                "%%\ns: 'a' { g(); } 'b' { f($1); } | 'a' 'c';\n");
    check_bison("%%\ns: { f(); } 'a' 'b' | { g(); } 'a' 'c';",
                "Move the mid-rule actions after `'a'` (changes when the actions run):\n"
                "%%\ns: 'a' { f(); } 'b' | 'a' { g(); } 'c';\n");
}

TEST(equal_mid_rule_actions_are_factored_out) {
    check_bison(
        "%%\ns: 'a' { g($1); } 'b' 'c' { $$ = $4; } | 'a' { g($1); } 'b' 'd' { $$ = 0; };",
        "Move the mid-rule actions after `'b'` (changes when the actions run):\n%%\n"
        "s: 'a' 'b' { g($1); } 'c' { $$ = $4; } | 'a' 'b' { g($1); } 'd' { $$ = 0; };\n"
        "Factor out the common start `'a' …` in `s`:\n%%\n"
        "s: 'a' { g($1); } 'b' s2 { $$ = $4; };\ns2: 'c' { $$ = $1; } | 'd' { $$ = 0; };\n");
}

TEST(a_list_becomes_left_recursive) {
    check_bison("%%\ns: l ',' 'z';\nl: 'a' | 'a' ',' l { f($1, $3); };",
                "Make the list `l` left-recursive (changes the order in which its actions see the "
                "elements):\n%%\ns: l ',' 'z';\nl: 'a' | l ',' 'a' { f($3, $1); };\n");
}

TEST(lark_gets_a_priority) {
    check_fixes(CONFLICTS_OF_TOOL, "g.lark", "// @parser lalr\nstart: a | b\na: \"x\"\nb: \"x\"",
                "Prefer `a` to `b` with a priority:\n"
                "// @parser lalr\nstart: a | b\na.1: \"x\"\nb: \"x\"\n"
                "Prefer `b` to `a` with a priority:\n"
                "// @parser lalr\nstart: a | b\na: \"x\"\nb.1: \"x\"\n");
}

TEST(a_grammar_is_rewritten_for_ll1) {
    check_fixes(CONFLICTS_LL1, "g.cfg", "E -> E + n\nE -> n",
                "Remove the left recursion of `E`:\nE -> n E2\nE2 -> + n E2 | ε\n");
    check_fixes(CONFLICTS_LL1, "g.cfg", "S -> a b c | d | a b",
                "Factor out the common start `a …` in `S`:\nS -> a b S2 | d\nS2 -> c | ε\n");
    check_fixes(CONFLICTS_LL1, "g.lark", "!start: \"a\" \"b\" | \"a\" \"c\"",
                "Factor out the common start `\"a\"` in `start`:\n"
                "!start: \"a\" _start2\n!_start2: \"b\" | \"c\"\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operators_get_declarations),
        cmocka_unit_test(an_empty_tail_gets_a_precedence_of_its_own),
        cmocka_unit_test(a_rule_of_operators_is_inlined),
        cmocka_unit_test(inlining_puts_a_decision_off),
        cmocka_unit_test(a_mid_rule_action_moves_past_the_token_that_decides),
        cmocka_unit_test(equal_mid_rule_actions_are_factored_out),
        cmocka_unit_test(a_list_becomes_left_recursive),
        cmocka_unit_test(lark_gets_a_priority),
        cmocka_unit_test(a_grammar_is_rewritten_for_ll1),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
