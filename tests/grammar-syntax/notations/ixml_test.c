#include "grammar-syntax/grammar_checks.h"

#define IXML(...) ((ReadCase){.path = "g.ixml", .text = __VA_ARGS__})

TEST(rules_and_operators) {
}
TEST(ixml_rules_and_operators_0) { check_model(IXML("^a>z = -b*, @b+; b**\",\", (b|)++#2c, b?. {one {in} another} b: +\"x\", -'it''s'."), "@@ixml_rules_and_operators_0"); }
TEST(ixml_rules_and_operators_0_) {
}

TEST(a_name_may_hold_a_full_stop) {
}
TEST(ixml_a_name_may_hold_a_full_stop_0) { check_model(IXML("ixml: a.b, c. {c}, c.. a.b: version. c.: . version: é-1. é-1:."), "@@ixml_a_name_may_hold_a_full_stop_0"); }
TEST(ixml_a_name_may_hold_a_full_stop_0_) {
}

TEST(sets) {
    check_parses(IXML("a: [\"a\"-\"c\"; \"xy\" | #30], [Lu], ~[L; \"1\"], [LC], ~[]."), "yÉ2é\n", "1");
    check_parses(IXML("a: ~[L; \"1\"]."), "é", "0");
    check_parses(IXML("a: []."), "a", "0");
}

TEST(any_space_is_white_space) {
}
TEST(ixml_any_space_is_white_space_0) { check_model(IXML("a:\u00a0\"x\".\u2003b: a."), "@@ixml_any_space_is_white_space_0"); }
TEST(ixml_any_space_is_white_space_0_) {
}

TEST(the_first_rule_is_the_entry) {
}
TEST(ixml_the_first_rule_is_the_entry_0) { check_lints(IXML("a: \"x\". b: a."), "@@ixml_the_first_rule_is_the_entry_0"); }
TEST(ixml_the_first_rule_is_the_entry_0_) {
}

TEST(static_errors_of_rules) {
}
TEST(ixml_static_errors_of_rules_0) { check_reading(IXML("a: \"x\".b: \"y\"."), "@@ixml_static_errors_of_rules_0"); }
TEST(ixml_static_errors_of_rules_0_) {
}
TEST(ixml_static_errors_of_rules_1) { check_reading(IXML("a: b.b: \"y\"."), "@@ixml_static_errors_of_rules_1"); }
TEST(ixml_static_errors_of_rules_1_) {
}
TEST(ixml_static_errors_of_rules_2) { check_lints(IXML("a: b. a: \"x\"."), "@@ixml_static_errors_of_rules_2"); }
TEST(ixml_static_errors_of_rules_2_) {
}
TEST(ixml_static_errors_of_rules_3) { check_reading(IXML("{ nothing }"), "@@ixml_static_errors_of_rules_3"); }
TEST(ixml_static_errors_of_rules_3_) {
}

TEST(static_errors_of_characters) {
}
TEST(ixml_static_errors_of_characters_0) { check_reading(IXML("a: #1g."), "@@ixml_static_errors_of_characters_0"); }
TEST(ixml_static_errors_of_characters_0_) {
}
TEST(ixml_static_errors_of_characters_1) { check_reading(IXML("a: #decafbadbad."), "@@ixml_static_errors_of_characters_1"); }
TEST(ixml_static_errors_of_characters_1_) {
}
TEST(ixml_static_errors_of_characters_2) { check_reading(IXML("a: #d801."), "@@ixml_static_errors_of_characters_2"); }
TEST(ixml_static_errors_of_characters_2_) {
}
TEST(ixml_static_errors_of_characters_3) { check_reading(IXML("a: #1fffe."), "@@ixml_static_errors_of_characters_3"); }
TEST(ixml_static_errors_of_characters_3_) {
}
TEST(ixml_static_errors_of_characters_4) { check_reading(IXML("a: [\"z\"-\"a\"]."), "@@ixml_static_errors_of_characters_4"); }
TEST(ixml_static_errors_of_characters_4_) {
}
TEST(ixml_static_errors_of_characters_5) { check_reading(IXML("a: [\"ab\"-\"c\"]."), "@@ixml_static_errors_of_characters_5"); }
TEST(ixml_static_errors_of_characters_5_) {
}
TEST(ixml_static_errors_of_characters_6) { check_reading(IXML("a: [Xq]."), "@@ixml_static_errors_of_characters_6"); }
TEST(ixml_static_errors_of_characters_6_) {
}
TEST(ixml_static_errors_of_characters_7) { check_reading(IXML("a: \"\t\"."), "@@ixml_static_errors_of_characters_7"); }
TEST(ixml_static_errors_of_characters_7_) {
}
TEST(ixml_static_errors_of_characters_8) { check_reading(IXML("a: \"\"."), "@@ixml_static_errors_of_characters_8"); }
TEST(ixml_static_errors_of_characters_8_) {
}

TEST(versions) {
}
TEST(ixml_versions_0) { check_model(IXML("ixml version \"1.1\". a>b: \"x\"."), "@@ixml_versions_0"); }
TEST(ixml_versions_0_) {
}
TEST(ixml_versions_1) { check_reading(IXML("ixml version \"1.0\". a>b: \"x\"."), "@@ixml_versions_1"); }
TEST(ixml_versions_1_) {
}
TEST(ixml_versions_2) { check_reading(IXML("ixml version \"7\". a: \"x\"."), "@@ixml_versions_2"); }
TEST(ixml_versions_2_) {
}
TEST(ixml_versions_3) { check_reading(IXML("a: \"x\". ixml version \"1.0\"."), "@@ixml_versions_3"); }
TEST(ixml_versions_3_) {
}

TEST(slips) {
}
TEST(ixml_slips_0) { check_reading(IXML("a: b\nb: \"x\"."), "@@ixml_slips_0"); }
TEST(ixml_slips_0_) {
}
TEST(ixml_slips_1) { check_reading(IXML("a: \"x\" \"y\"."), "@@ixml_slips_1"); }
TEST(ixml_slips_1_) {
}
TEST(ixml_slips_2) { check_reading(IXML("a: \"a\"-\"z\"."), "@@ixml_slips_2"); }
TEST(ixml_slips_2_) {
}
TEST(ixml_slips_3) { check_reading(IXML("a: [0-9]."), "@@ixml_slips_3"); }
TEST(ixml_slips_3_) {
}
TEST(ixml_slips_4) { check_reading(IXML("a: \"x\". {open {in}\nb: a."), "@@ixml_slips_4"); }
TEST(ixml_slips_4_) {
}

TEST(one_broken_rule_leaves_the_others) {
    check_recovery(IXML("list: item++\",\". {remark}\n-item = [\"0\"-\"9\"]+;\n  name.\n@name: #41, list?.\n"), (const char *const[]){"(", ")", "[", "\"", "$", "{", ", ,", NULL});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rules_and_operators),
cmocka_unit_test(ixml_rules_and_operators_0), cmocka_unit_test(ixml_rules_and_operators_0_),
        cmocka_unit_test(a_name_may_hold_a_full_stop),
cmocka_unit_test(ixml_a_name_may_hold_a_full_stop_0), cmocka_unit_test(ixml_a_name_may_hold_a_full_stop_0_),
        cmocka_unit_test(sets),
        cmocka_unit_test(any_space_is_white_space),
cmocka_unit_test(ixml_any_space_is_white_space_0), cmocka_unit_test(ixml_any_space_is_white_space_0_),
        cmocka_unit_test(the_first_rule_is_the_entry),
cmocka_unit_test(ixml_the_first_rule_is_the_entry_0), cmocka_unit_test(ixml_the_first_rule_is_the_entry_0_),
        cmocka_unit_test(static_errors_of_rules),
cmocka_unit_test(ixml_static_errors_of_rules_0), cmocka_unit_test(ixml_static_errors_of_rules_0_),
cmocka_unit_test(ixml_static_errors_of_rules_1), cmocka_unit_test(ixml_static_errors_of_rules_1_),
cmocka_unit_test(ixml_static_errors_of_rules_2), cmocka_unit_test(ixml_static_errors_of_rules_2_),
cmocka_unit_test(ixml_static_errors_of_rules_3), cmocka_unit_test(ixml_static_errors_of_rules_3_),
        cmocka_unit_test(static_errors_of_characters),
cmocka_unit_test(ixml_static_errors_of_characters_0), cmocka_unit_test(ixml_static_errors_of_characters_0_),
cmocka_unit_test(ixml_static_errors_of_characters_1), cmocka_unit_test(ixml_static_errors_of_characters_1_),
cmocka_unit_test(ixml_static_errors_of_characters_2), cmocka_unit_test(ixml_static_errors_of_characters_2_),
cmocka_unit_test(ixml_static_errors_of_characters_3), cmocka_unit_test(ixml_static_errors_of_characters_3_),
cmocka_unit_test(ixml_static_errors_of_characters_4), cmocka_unit_test(ixml_static_errors_of_characters_4_),
cmocka_unit_test(ixml_static_errors_of_characters_5), cmocka_unit_test(ixml_static_errors_of_characters_5_),
cmocka_unit_test(ixml_static_errors_of_characters_6), cmocka_unit_test(ixml_static_errors_of_characters_6_),
cmocka_unit_test(ixml_static_errors_of_characters_7), cmocka_unit_test(ixml_static_errors_of_characters_7_),
cmocka_unit_test(ixml_static_errors_of_characters_8), cmocka_unit_test(ixml_static_errors_of_characters_8_),
        cmocka_unit_test(versions),
cmocka_unit_test(ixml_versions_0), cmocka_unit_test(ixml_versions_0_),
cmocka_unit_test(ixml_versions_1), cmocka_unit_test(ixml_versions_1_),
cmocka_unit_test(ixml_versions_2), cmocka_unit_test(ixml_versions_2_),
cmocka_unit_test(ixml_versions_3), cmocka_unit_test(ixml_versions_3_),
        cmocka_unit_test(slips),
cmocka_unit_test(ixml_slips_0), cmocka_unit_test(ixml_slips_0_),
cmocka_unit_test(ixml_slips_1), cmocka_unit_test(ixml_slips_1_),
cmocka_unit_test(ixml_slips_2), cmocka_unit_test(ixml_slips_2_),
cmocka_unit_test(ixml_slips_3), cmocka_unit_test(ixml_slips_3_),
cmocka_unit_test(ixml_slips_4), cmocka_unit_test(ixml_slips_4_),
        cmocka_unit_test(one_broken_rule_leaves_the_others),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
