// The expected readings are those of ANTLR 4.13 for the same grammars.
#include "engine/support/random.h"
#include "grammar-syntax/compile/readings.h"

static void check(const char *rules, const char *text, const char *expected) {
    Text grammar = {0};
    text_format(&grammar, "grammar G; %s", rules);
    SampleFixture *fixture = sample_fixture_new(ANTLR(grammar.bytes));
    check_only_reading(fixture, NULL, text, expected);
    sample_fixture_free(fixture);
    text_free(&grammar);
}

TEST(an_earlier_alternative_binds_tighter) {
    const char *rules = "e: <assoc=right> e '^' e | e ('*' | '/') e | l=e '+' r=e {f();} | 'a';";
    check(rules, "a+a*a/a+a", "((a+((a*a)/a))+a)");
    check(rules, "a^a^a*a", "((a^(a^a))*a)");
}

TEST(a_loose_prefix_takes_what_follows_and_a_loose_suffix_what_precedes) {
    const char *rules = "e: '-' e | e '*' e | e '!' | '~' e | e '+' e | 'a';";
    check(rules, "-a*a", "((-a)*a)");
    check(rules, "a*~a*a+a", "((a*(~(a*a)))+a)");
    check(rules, "a*a!*a", "(((a*a)!)*a)");
    check(rules, "a+a!", "(a+(a!))");
}

TEST(an_inner_operand_is_unbounded) {
    const char *rules = "s: e EOF; e: e '[' e ']' | <assoc=right> e '?' e ':' e | e '=' e | 'a';";
    check(rules, "a?a=a:a?a:a=a", "(((a?(a=a):(a?a:a))=a))");
    check(rules, "a[a=a]", "((a[(a=a)]))");
}

TEST(only_a_bare_name_is_an_operand) {
    check("e: e '+' (e) | 'a';", "a+a+a", "ambiguous");
    check("e: e '+' f | 'a'; f: e;", "a+a+a", "ambiguous");
}

TEST(each_rule_has_its_own_order) {
    check("e: e '+' e | t; t: t '.' t | t '|' t | 'a' | '[' e ']';", "a|a.[a+a+a]+a",
          "((a|(a.([((a+a)+a)])))+a)");
}

// Each operator has a letter of its own, so any run of them in a sound order is one expression.
static void add_random_rule(Random *random, char *forms, size_t count, Text *grammar) {
    text_add(grammar, "grammar G; e: 'a'");
    for (size_t index = 0; index < count; index++) {
        forms[index] = "lrps"[random_below(random, 4)];
        text_format(grammar, " | %s%s '%c' %s", forms[index] == 'r' ? "<assoc=right>" : "",
                    forms[index] == 'p' ? "" : "e", (char)('b' + index),
                    forms[index] == 's' ? "" : "e");
    }
    text_add(grammar, ";");
}

static void add_random_text(Random *random, const char *forms, size_t count, Text *text) {
    bool needs_operand = true;
    for (int step = 0; step < 12; step++) {
        size_t index = random_below(random, count);
        if (needs_operand && forms[index] != 'p') {
            text_add_byte(text, 'a');
            needs_operand = false;
        }
        if (needs_operand == (forms[index] == 'p')) {
            text_add_byte(text, (char)('b' + index));
            needs_operand = forms[index] != 's';
        }
    }
    text_add(text, needs_operand ? "a" : "");
}

TEST(every_run_of_operators_has_one_reading) {
    Random random = {1};
    for (int round = 0; round < 40; round++) {
        char forms[7];
        Text grammar = {0};
        add_random_rule(&random, forms, sizeof forms, &grammar);
        for (int sample = 0; sample < 5; sample++) {
            Text text = {0};
            add_random_text(&random, forms, sizeof forms, &text);
            check_parses(ANTLR(grammar.bytes), text.bytes, "1");
            text_free(&text);
        }
        text_free(&grammar);
    }
}

TEST(too_many_operators_are_a_limit) {
    Text grammar = {0};
    text_add(&grammar, "grammar G; s: e EOF; e: 'a'");
    for (int index = 0; index < 300; index++) {
        text_format(&grammar, " | e '%d' e", index);
    }
    text_add(&grammar, ";");
    check_lints(ANTLR(grammar.bytes),
                "error limit-exceeded |e| with its precedence spelled out, the grammar has more "
                "than 5000000 symbols; raise the limit with `--max-grammar-size`, or "
                "`limits.grammarSize` in earley.json\n");
    text_free(&grammar);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_earlier_alternative_binds_tighter),
        cmocka_unit_test(a_loose_prefix_takes_what_follows_and_a_loose_suffix_what_precedes),
        cmocka_unit_test(an_inner_operand_is_unbounded),
        cmocka_unit_test(only_a_bare_name_is_an_operand),
        cmocka_unit_test(each_rule_has_its_own_order),
        cmocka_unit_test(every_run_of_operators_has_one_reading),
        cmocka_unit_test(too_many_operators_are_a_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
