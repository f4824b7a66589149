#include "grammar-syntax/grammar_checks.h"

#define GBNF(...) ((ReadCase){.path = "g.gbnf", .text = __VA_ARGS__})

TEST(rules_and_operators) {
}
TEST(gbnf_rules_and_operators_0) { check_model(GBNF("root ::= a{2} a{1,} (a | ){ 0, 3 } # remark\na ::= | \"x\"+? .*\n"), "@@gbnf_rules_and_operators_0"); }
TEST(gbnf_rules_and_operators_0_) {
}

TEST(strings_and_classes) {
}
TEST(gbnf_strings_and_classes_0) { check_model(GBNF("root ::= \"\\x41\\u00e9\\\"#\" [^#\\]a-c-] \"\" []"), "@@gbnf_strings_and_classes_0"); }
TEST(gbnf_strings_and_classes_0_) {
    check_parses(GBNF("root ::= [^a] \"b\nc\""), "\nb\nc", "1");
}

TEST(lines_join_in_parentheses_and_after_a_bar) {
}
TEST(gbnf_lines_join_in_parentheses_and_after_a_bar_0) { check_model(GBNF("root ::=\n  a |\na (\na\n| a\n)\na ::= \"x\" |"), "@@gbnf_lines_join_in_parentheses_and_after_a_bar_0"); }
TEST(gbnf_lines_join_in_parentheses_and_after_a_bar_0_) {
}

TEST(other_line_breaks_end_a_rule) {
}
TEST(gbnf_other_line_breaks_end_a_rule_0) { check_reading(GBNF("root ::= \"a\"\n  | \"b\""), "@@gbnf_other_line_breaks_end_a_rule_0"); }
TEST(gbnf_other_line_breaks_end_a_rule_0_) {
}
TEST(gbnf_other_line_breaks_end_a_rule_1) { check_reading(GBNF("root ::= \"a\" |\nb ::= \"c\""), "@@gbnf_other_line_breaks_end_a_rule_1"); }
TEST(gbnf_other_line_breaks_end_a_rule_1_) {
}
TEST(gbnf_other_line_breaks_end_a_rule_2) { check_reading(GBNF("root ::= \"a\"\nb\nc ::= \"c\""), "@@gbnf_other_line_breaks_end_a_rule_2"); }
TEST(gbnf_other_line_breaks_end_a_rule_2_) {
}

TEST(what_llama_cpp_refuses) {
}
TEST(gbnf_what_llama_cpp_refuses_0) { check_reading(GBNF("root ::= a_b\na_b ::= \"\\.\" \"a\"{2000} \"\"*"), "@@gbnf_what_llama_cpp_refuses_0"); }
TEST(gbnf_what_llama_cpp_refuses_0_) {
}
TEST(gbnf_what_llama_cpp_refuses_1) { check_reading(GBNF("root ::= [\\d]"), "@@gbnf_what_llama_cpp_refuses_1"); }
TEST(gbnf_what_llama_cpp_refuses_1_) {
}
TEST(gbnf_what_llama_cpp_refuses_2) { check_reading(GBNF("main ::= \"a\""), "@@gbnf_what_llama_cpp_refuses_2"); }
TEST(gbnf_what_llama_cpp_refuses_2_) {
}

TEST(a_backward_range_is_only_empty) {
}
TEST(gbnf_a_backward_range_is_only_empty_0) { check_lints(GBNF("root ::= [a_-.]"), "@@gbnf_a_backward_range_is_only_empty_0"); }
TEST(gbnf_a_backward_range_is_only_empty_0_) {
    check_parses(GBNF("root ::= [a_-.]"), "a", "1");
}

TEST(the_last_definition_counts) {
}
TEST(gbnf_the_last_definition_counts_0) { check_lints(GBNF("root ::= \"a\"\nroot ::= \"b\""), "@@gbnf_the_last_definition_counts_0"); }
TEST(gbnf_the_last_definition_counts_0_) {
    check_parses(GBNF("root ::= \"a\"\nroot ::= \"b\""), "a", "0");
}

TEST(left_recursion) {
}
TEST(gbnf_left_recursion_0) { check_lints(GBNF("root ::= space root \"x\" | \"y\"\nspace ::= \" \"?"), "@@gbnf_left_recursion_0"); }
TEST(gbnf_left_recursion_0_) {
}
TEST(gbnf_left_recursion_1) { check_lints(GBNF("root ::= space*\nspace ::= | \" \""), "@@gbnf_left_recursion_1"); }
TEST(gbnf_left_recursion_1_) {
}
TEST(gbnf_left_recursion_2) { check_lints(GBNF("root ::= \"x\" root | \"y\"+"), "@@gbnf_left_recursion_2"); }
TEST(gbnf_left_recursion_2_) {
}

TEST(tokens) {
}
TEST(gbnf_tokens_0) { check_reading(GBNF("root ::= <a> !<b>* <[100]>"), "@@gbnf_tokens_0"); }
TEST(gbnf_tokens_0_) {
    check_parses(GBNF("root ::= <a> !<b>* <b>"), "<a>xy<b>", "1");
}

TEST(slips) {
}
TEST(gbnf_slips_0) { check_reading(GBNF("root ::= 'a'"), "@@gbnf_slips_0"); }
TEST(gbnf_slips_0_) {
}
TEST(gbnf_slips_1) { check_reading(GBNF("root ::= [a-z\nb ::= [c]"), "@@gbnf_slips_1"); }
TEST(gbnf_slips_1_) {
}
TEST(gbnf_slips_2) { check_reading(GBNF("root ::= \"a\"{,3}"), "@@gbnf_slips_2"); }
TEST(gbnf_slips_2_) {
}

TEST(one_broken_rule_leaves_the_others) {
    check_recovery(GBNF("root ::= item (\",\" item)* # remark\nitem ::= [0-9]+ |\n  name\nname ::= \"n\"{1,2} root\n"), (const char *const[]){"(", ")", "[", "\"", "'x'", "$", "{", ";", NULL});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rules_and_operators),
cmocka_unit_test(gbnf_rules_and_operators_0), cmocka_unit_test(gbnf_rules_and_operators_0_),
        cmocka_unit_test(strings_and_classes),
cmocka_unit_test(gbnf_strings_and_classes_0), cmocka_unit_test(gbnf_strings_and_classes_0_),
        cmocka_unit_test(lines_join_in_parentheses_and_after_a_bar),
cmocka_unit_test(gbnf_lines_join_in_parentheses_and_after_a_bar_0), cmocka_unit_test(gbnf_lines_join_in_parentheses_and_after_a_bar_0_),
        cmocka_unit_test(other_line_breaks_end_a_rule),
cmocka_unit_test(gbnf_other_line_breaks_end_a_rule_0), cmocka_unit_test(gbnf_other_line_breaks_end_a_rule_0_),
cmocka_unit_test(gbnf_other_line_breaks_end_a_rule_1), cmocka_unit_test(gbnf_other_line_breaks_end_a_rule_1_),
cmocka_unit_test(gbnf_other_line_breaks_end_a_rule_2), cmocka_unit_test(gbnf_other_line_breaks_end_a_rule_2_),
        cmocka_unit_test(what_llama_cpp_refuses),
cmocka_unit_test(gbnf_what_llama_cpp_refuses_0), cmocka_unit_test(gbnf_what_llama_cpp_refuses_0_),
cmocka_unit_test(gbnf_what_llama_cpp_refuses_1), cmocka_unit_test(gbnf_what_llama_cpp_refuses_1_),
cmocka_unit_test(gbnf_what_llama_cpp_refuses_2), cmocka_unit_test(gbnf_what_llama_cpp_refuses_2_),
        cmocka_unit_test(a_backward_range_is_only_empty),
cmocka_unit_test(gbnf_a_backward_range_is_only_empty_0), cmocka_unit_test(gbnf_a_backward_range_is_only_empty_0_),
        cmocka_unit_test(the_last_definition_counts),
cmocka_unit_test(gbnf_the_last_definition_counts_0), cmocka_unit_test(gbnf_the_last_definition_counts_0_),
        cmocka_unit_test(left_recursion),
cmocka_unit_test(gbnf_left_recursion_0), cmocka_unit_test(gbnf_left_recursion_0_),
cmocka_unit_test(gbnf_left_recursion_1), cmocka_unit_test(gbnf_left_recursion_1_),
cmocka_unit_test(gbnf_left_recursion_2), cmocka_unit_test(gbnf_left_recursion_2_),
        cmocka_unit_test(tokens),
cmocka_unit_test(gbnf_tokens_0), cmocka_unit_test(gbnf_tokens_0_),
        cmocka_unit_test(slips),
cmocka_unit_test(gbnf_slips_0), cmocka_unit_test(gbnf_slips_0_),
cmocka_unit_test(gbnf_slips_1), cmocka_unit_test(gbnf_slips_1_),
cmocka_unit_test(gbnf_slips_2), cmocka_unit_test(gbnf_slips_2_),
        cmocka_unit_test(one_broken_rule_leaves_the_others),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
