#include "grammar-syntax/grammar_checks.h"

#define MOO(call, rules) ((ReadCase){.path = "g.ne", .text = "@{% const l = moo." call " %}\n@lexer l\n" rules})

TEST(the_first_rule_that_matches_wins) {
    check_parses(MOO("compile({ n: /\\d+/, f: /\\d+\\.\\d+/, dot: \".\" })", "a -> %n \".\" %n | %f"), "1.2", "1");
    check_parses(MOO("compile({ op: [/=+/, '<', '<='] })", "op -> %op"), "<=", "1");
}

TEST(a_string_matches_a_whole_token) {
    check_parses(MOO("compile({ w: /[a-z]+/ })", "a -> \"if\" | %w"), "if", "2");
    check_parses(MOO("compile({ w: /[a-z]+/ })", "a -> \"i\" \"f\""), "if", "0");
}

TEST(keywords) {
    check_parses(MOO("compile({ w: { match: /[a-z]+/, type: moo.keywords({ null: [\"no\", \"nil\"] }) } })", "a -> %null | %w"), "nil", "1");
}

TEST(states) {
    check_parses(MOO("states({ text: { open: { match: \"{\", push: \"code\" }, w: /[^{\\n]+/ }, code: { include: \"more\", close: { match: \"}\", pop: 1 } }, more: { w: /[a-z]/ } })", "a -> %w \"{\" %w %w \"}\" %w"), "a b{cd}e}", "1");
}

TEST(fallback_and_error) {
    check_parses(MOO("compile({ star: \"*\", text: moo.fallback })", "a -> %text \"*\" %text"), "a b*c", "1");
    check_parses(MOO("compile({ star: \"*\", rest: moo.error })", "a -> \"*\" %rest"), "*a*", "1");
}

TEST(constants_are_followed) {
    check_parses(MOO("compile({ ...signs, word }); const half = 1 / 2, word = /[a-z]/; const signs = { \"+\": `+` } // )", "a -> %word \"+\""), "x+", "1");
}

TEST(patterns_are_javascript_s) {
    check_parses(MOO("compile({ a: { match: /\\u00e9[^]\\/[[]$/, lineBreaks: true } })", "a -> %a"), "é\n/[", "1");
}

TEST(a_class_tests_a_token) {
    check_parses(MOO("compile({ op: [\"+\", \"-\"] })", "a -> [+-] \"+\""), "++", "1");
}
TEST(moo_a_class_tests_a_token_1) { check_reading(MOO("compile({ op: \"+\" })", "a -> [+-]"), "@@moo_a_class_tests_a_token_1"); }
TEST(moo_a_class_tests_a_token_1_) {
}

TEST(what_moo_refuses) {
}
TEST(moo_what_moo_refuses_0) { check_lints(MOO("compile({ a: /(x)/, b: /y/i, c: /z*/, d: /\\s/ })", "a -> %e"), "@@moo_what_moo_refuses_0"); }
TEST(moo_what_moo_refuses_0_) {
}
TEST(moo_what_moo_refuses_1) { check_reading(MOO("states({ s: { a: { match: \"a\", next: \"t\" } } })", "a -> %a"), "@@moo_what_moo_refuses_1"); }
TEST(moo_what_moo_refuses_1_) {
}

TEST(a_token_that_never_wins) {
}
TEST(moo_a_token_that_never_wins_0) { check_lints(MOO("compile({ w: /[a-z]+/, k: \"if\" })", "a -> %w %k"), "@@moo_a_token_that_never_wins_0"); }
TEST(moo_a_token_that_never_wins_0_) {
}

TEST(computed_parts) {
}
TEST(moo_computed_parts_0) { check_lints(MOO("compile({ w: { match: /[a-z]+/, type: mine } })", "a -> %w %k"), "@@moo_computed_parts_0"); }
TEST(moo_computed_parts_0_) {
}
TEST(moo_computed_parts_1) { check_lints(MOO("compile({ w: a }); var a = b, b = a", "a -> %w"), "@@moo_computed_parts_1"); }
TEST(moo_computed_parts_1_) {
}

TEST(a_wrapper_that_skips_tokens) {
}
TEST(moo_a_wrapper_that_skips_tokens_0) { check_reading(MOO("compile({ s: \" \", w: /[a-z]+/ }); l.next = skip(\"s\")", "a -> %w %w"), "@@moo_a_wrapper_that_skips_tokens_0"); }
TEST(moo_a_wrapper_that_skips_tokens_0_) {
    check_parses(MOO("compile({ s: \" \", w: /[a-z]+/ }); l.next = skip(\"s\")", "a -> %w %w"), "a b", "1");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_rule_that_matches_wins),
        cmocka_unit_test(a_string_matches_a_whole_token),
        cmocka_unit_test(keywords),
        cmocka_unit_test(states),
        cmocka_unit_test(fallback_and_error),
        cmocka_unit_test(constants_are_followed),
        cmocka_unit_test(patterns_are_javascript_s),
        cmocka_unit_test(a_class_tests_a_token),
cmocka_unit_test(moo_a_class_tests_a_token_1), cmocka_unit_test(moo_a_class_tests_a_token_1_),
        cmocka_unit_test(what_moo_refuses),
cmocka_unit_test(moo_what_moo_refuses_0), cmocka_unit_test(moo_what_moo_refuses_0_),
cmocka_unit_test(moo_what_moo_refuses_1), cmocka_unit_test(moo_what_moo_refuses_1_),
        cmocka_unit_test(a_token_that_never_wins),
cmocka_unit_test(moo_a_token_that_never_wins_0), cmocka_unit_test(moo_a_token_that_never_wins_0_),
        cmocka_unit_test(computed_parts),
cmocka_unit_test(moo_computed_parts_0), cmocka_unit_test(moo_computed_parts_0_),
cmocka_unit_test(moo_computed_parts_1), cmocka_unit_test(moo_computed_parts_1_),
        cmocka_unit_test(a_wrapper_that_skips_tokens),
cmocka_unit_test(moo_a_wrapper_that_skips_tokens_0), cmocka_unit_test(moo_a_wrapper_that_skips_tokens_0_),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
