#include "grammar-syntax/grammar_checks.h"

#define NEARLEY(...) ((ReadCase){.path = "g.ne", .text = __VA_ARGS__})

TEST(rules_and_operators) {
}
TEST(nearley_rules_and_operators_0) { check_model(NEARLEY("@preprocessor module\na+ ==> b:* (b {% id %} | null) :? {% d => \"|#\" %} # remark\nb -> \"x\\n\"i `\\` [\\d-]:+ b -> a+"), "@@nearley_rules_and_operators_0"); }
TEST(nearley_rules_and_operators_0_) {
}

TEST(classes_are_javascript_s) {
    check_parses(NEARLEY("a -> . [^] [\\w-.] [\\S] [\\u00e9[]"), "x\n-xé", "1");
    check_parses(NEARLEY("a -> ."), "\n", "0");
}

TEST(macros) {
}
TEST(nearley_macros_0) { check_model(NEARLEY("m[X, Y] -> $X $Y:*\na -> m[\"x\" a, m[a, [b]]] a [c]"), "@@nearley_macros_0"); }
TEST(nearley_macros_0_) {
    check_parses(NEARLEY("m[X] -> \"y\"\nm[X] -> $X $X\nm -> m[\"x\" \"x\":?]"), "xxx", "2");
}

TEST(misused_macros) {
}
TEST(nearley_misused_macros_0) { check_reading(NEARLEY("a -> m[\"x\"]\nm[X] -> $X"), "@@nearley_misused_macros_0"); }
TEST(nearley_misused_macros_0_) {
}
TEST(nearley_misused_macros_1) { check_reading(NEARLEY("m[X] -> $Y"), "@@nearley_misused_macros_1"); }
TEST(nearley_misused_macros_1_) {
}
TEST(nearley_misused_macros_2) { check_reading(NEARLEY("m[X] -> m[$X]"), "@@nearley_misused_macros_2"); }
TEST(nearley_misused_macros_2_) {
}
TEST(nearley_misused_macros_3) { check_reading(NEARLEY("a -> a[bc]"), "@@nearley_misused_macros_3"); }
TEST(nearley_misused_macros_3_) {
}
TEST(nearley_misused_macros_4) { check_lints(NEARLEY("m[X] -> X\na -> m[\"x\"]"), "@@nearley_misused_macros_4"); }
TEST(nearley_misused_macros_4_) {
}

TEST(builtins) {
    check_parses(NEARLEY("@builtin \"number.ne\"\n@builtin \"string.ne\"\n@builtin \"whitespace.ne\"\n@builtin \"postprocessors.ne\"\na -> delimited[(jsonfloat | sqstring), __]"), "-1.5e3 \t'\\u00e9\\''", "1");
}
TEST(nearley_builtins_1) { check_reading(NEARLEY("@builtin \"space.ne\""), "@@nearley_builtins_1"); }
TEST(nearley_builtins_1_) {
}

TEST(includes_are_read_once) {
    const ReadFile files[] = {{"b.ne", "@include \"c.ne\" b -> c"}, {"c.ne", "c -> \"c\""}, {0}};
    check_parses((ReadCase){"g.ne", "@include \"b.ne\" @include \"c.ne\" a -> b c", .imports = files}, "cc", "1");
}

TEST(postprocessors_that_reject) {
}
TEST(nearley_postprocessors_that_reject_0) { check_reading(NEARLEY("a -> \"x\" {% (d, at, no) => d ? no : d %} | \"y\" {% (d, l, reject) => reject %}"), "@@nearley_postprocessors_that_reject_0"); }
TEST(nearley_postprocessors_that_reject_0_) {
}
TEST(nearley_postprocessors_that_reject_1) { check_reading(NEARLEY("@{% function f(d, l, reject) { return reject } %}"), "@@nearley_postprocessors_that_reject_1"); }
TEST(nearley_postprocessors_that_reject_1_) {
}
TEST(nearley_postprocessors_that_reject_2) { check_reading(NEARLEY("a -> \"x\" {% d => d.reduce((a, b, c) => c) %} | \"y\" {% function (d, l, reject) {} %}"), "@@nearley_postprocessors_that_reject_2"); }
TEST(nearley_postprocessors_that_reject_2_) {
}

TEST(lexers_that_are_code) {
}
TEST(nearley_lexers_that_are_code_0) { check_reading(NEARLEY("@lexer mine\na -> %b %c"), "@@nearley_lexers_that_are_code_0"); }
TEST(nearley_lexers_that_are_code_0_) {
}
TEST(nearley_lexers_that_are_code_1) { check_reading(NEARLEY("# @lexer mine\na -> %b"), "@@nearley_lexers_that_are_code_1"); }
TEST(nearley_lexers_that_are_code_1_) {
}
TEST(nearley_lexers_that_are_code_2) { check_lints(NEARLEY("# @token n /[0-9]+/\n# @token %op \"+\"\n@lexer mine\nn -> %n %op %n"), "@@nearley_lexers_that_are_code_2"); }
TEST(nearley_lexers_that_are_code_2_) {
    check_parses(NEARLEY("# @token n /[0-9]+/\n@lexer mine\nn -> %n \"+\" %n"), "12+3", "1");
}

TEST(slips) {
}
TEST(nearley_slips_0) { check_reading(NEARLEY("a -> \"x\"*"), "@@nearley_slips_0"); }
TEST(nearley_slips_0_) {
}
TEST(nearley_slips_1) { check_reading(NEARLEY("a -> \"x\"+"), "@@nearley_slips_1"); }
TEST(nearley_slips_1_) {
}
TEST(nearley_slips_2) { check_reading(NEARLEY("a -> \"x\"\"y\" \"\" \"\\q\""), "@@nearley_slips_2"); }
TEST(nearley_slips_2_) {
}
TEST(nearley_slips_3) { check_reading(NEARLEY("a-b -> \"x\""), "@@nearley_slips_3"); }
TEST(nearley_slips_3_) {
}
TEST(nearley_slips_4) { check_reading(NEARLEY("a -> \"x\" {% d => d\nb -> a {% id %}"), "@@nearley_slips_4"); }
TEST(nearley_slips_4_) {
}
TEST(nearley_slips_5) { check_reading(NEARLEY("a -> \"x\" |\nb -> a"), "@@nearley_slips_5"); }
TEST(nearley_slips_5_) {
}
TEST(nearley_slips_6) { check_lints(NEARLEY("a -> \"x\" | a+"), "@@nearley_slips_6"); }
TEST(nearley_slips_6_) {
}

TEST(one_broken_rule_leaves_the_others) {
    check_recovery(NEARLEY("list -> item (\",\" item):* # remark\nitem -> [0-9]:+ {% id %}\n  | name\nname -> \"n\"\n"), (const char *const[]){"(", ")", "[", "\"", "'x'", "*", "{%", "| |", NULL});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rules_and_operators),
cmocka_unit_test(nearley_rules_and_operators_0), cmocka_unit_test(nearley_rules_and_operators_0_),
        cmocka_unit_test(classes_are_javascript_s),
        cmocka_unit_test(macros),
cmocka_unit_test(nearley_macros_0), cmocka_unit_test(nearley_macros_0_),
        cmocka_unit_test(misused_macros),
cmocka_unit_test(nearley_misused_macros_0), cmocka_unit_test(nearley_misused_macros_0_),
cmocka_unit_test(nearley_misused_macros_1), cmocka_unit_test(nearley_misused_macros_1_),
cmocka_unit_test(nearley_misused_macros_2), cmocka_unit_test(nearley_misused_macros_2_),
cmocka_unit_test(nearley_misused_macros_3), cmocka_unit_test(nearley_misused_macros_3_),
cmocka_unit_test(nearley_misused_macros_4), cmocka_unit_test(nearley_misused_macros_4_),
        cmocka_unit_test(builtins),
cmocka_unit_test(nearley_builtins_1), cmocka_unit_test(nearley_builtins_1_),
        cmocka_unit_test(includes_are_read_once),
        cmocka_unit_test(postprocessors_that_reject),
cmocka_unit_test(nearley_postprocessors_that_reject_0), cmocka_unit_test(nearley_postprocessors_that_reject_0_),
cmocka_unit_test(nearley_postprocessors_that_reject_1), cmocka_unit_test(nearley_postprocessors_that_reject_1_),
cmocka_unit_test(nearley_postprocessors_that_reject_2), cmocka_unit_test(nearley_postprocessors_that_reject_2_),
        cmocka_unit_test(lexers_that_are_code),
cmocka_unit_test(nearley_lexers_that_are_code_0), cmocka_unit_test(nearley_lexers_that_are_code_0_),
cmocka_unit_test(nearley_lexers_that_are_code_1), cmocka_unit_test(nearley_lexers_that_are_code_1_),
cmocka_unit_test(nearley_lexers_that_are_code_2), cmocka_unit_test(nearley_lexers_that_are_code_2_),
        cmocka_unit_test(slips),
cmocka_unit_test(nearley_slips_0), cmocka_unit_test(nearley_slips_0_),
cmocka_unit_test(nearley_slips_1), cmocka_unit_test(nearley_slips_1_),
cmocka_unit_test(nearley_slips_2), cmocka_unit_test(nearley_slips_2_),
cmocka_unit_test(nearley_slips_3), cmocka_unit_test(nearley_slips_3_),
cmocka_unit_test(nearley_slips_4), cmocka_unit_test(nearley_slips_4_),
cmocka_unit_test(nearley_slips_5), cmocka_unit_test(nearley_slips_5_),
cmocka_unit_test(nearley_slips_6), cmocka_unit_test(nearley_slips_6_),
        cmocka_unit_test(one_broken_rule_leaves_the_others),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
