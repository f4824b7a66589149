// Tests what is kept of a grammar file that has syntax errors.
#include "engine/support/text.h"
#include "grammar-syntax/model/source_text.h"
#include "grammar-syntax/read/reading_checks.h"

// This is the example in recovery.h.
TEST(an_open_bracket_and_a_missing_terminator_cost_one_alternative) {
    check_rules(ANTLR("grammar G;\na : b ;\nb : 'x' | ( 'y'\nc : 'z' ;"),
                "a: b\nb (broken): \"x\"\nc: \"z\"\n");
}

TEST(a_broken_rule_keeps_its_sound_alternatives_and_its_suspects) {
    check_rules(LARK("a: b $ | c\n | d ) | e | (f | g\nh: i"), "a (broken): c | e\nh: i\n");
    Findings findings = {0};
    Model *model = read_case(LARK("a b (c"), &findings);
    const Rule *rule = model->rules.items[0];
    assert_int_equal(rule->unparsed_count, 2);
    assert_string_equal(rule->unparsed_references[1]->name, "c");
    assert_true(span_is(rule->span, "a b (c"));
    model_free(model);
    findings_free(&findings);
}

TEST(half_an_opening_defines_its_name) {
    check_rules(LARK("?a\n%extend b (\n%ignore C (\n$ d"), "a (broken):\nb (broken):\n");
}

// Out of its context, the first `%%` could be the start of the epilogue, and the second a
// separator.
TEST(an_error_beside_a_section_mark_leaves_the_next_section_as_it_is) {
    check_rules(YACC("%token A\n%token B\n%token C\n%token D (\n%%\na: A b;\nb: B;\n%%\nc: d;"),
                "a: A b\nb: B\n");
    check_rules(YACC("%%\na: b;\nb: c;\nc: d;\nd: a | ( ;\n%%\ne: f;"),
                "a: b\nb: c\nc: d\nd (broken): a\n");
}

TEST(each_of_many_broken_rules_has_its_error) {
    Text text = {0};
    for (int index = 0; index < 2000; index++) {
        text_format(&text, "a%d: (b\nb%d \"c\"\nc%d: d\n", index, index, index);
    }
    Findings findings = {0};
    Model *model = read_case(LARK(text.bytes), &findings);
    assert_int_equal(findings.list.count, 4000);
    assert_int_equal(model->rules.count, 6000);
    model_free(model);
    findings_free(&findings);
    text_free(&text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_open_bracket_and_a_missing_terminator_cost_one_alternative),
        cmocka_unit_test(a_broken_rule_keeps_its_sound_alternatives_and_its_suspects),
        cmocka_unit_test(half_an_opening_defines_its_name),
        cmocka_unit_test(an_error_beside_a_section_mark_leaves_the_next_section_as_it_is),
        cmocka_unit_test(each_of_many_broken_rules_has_its_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
