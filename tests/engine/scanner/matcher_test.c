// The facts of a matcher.
#include "lexer.h"
#include "test.h"

static void check(const char *pattern, const char *expected) {
    EarleyTokenRule rule = {PATTERN('a', pattern)};
    EarleyMatcherFacts facts = earley_matcher_examine(&rule.matcher);
    Text found = {0};
    if (!facts.is_valid) {
        text_format(&found, "%zu: %s", facts.error_offset, facts.error);
    } else {
        text_format(&found, "%s%u..", facts.matches_empty ? "empty " : "", facts.least_width);
        if (facts.greatest_width != EARLEY_NONE) {
            text_format(&found, "%u", facts.greatest_width);
        }
    }
    assert_string_equal(text_string(&found), expected);
    text_free(&found);
}

TEST(widths_count_code_points) {
    check("é|abc", "1..3");
    check("(a|bc){2,3}d?", "2..7");
    check("a*", "empty 0..");
    check("(?x) a b # c", "2..2");
    check("x{a}", "4..4");
    check("(?<!x)ab(?=c+)\\b", "2..2");
    check("(?=a)", "empty 0..0");
    check("(a)\\1", "1..");
    check("\\R", "1..");
    check("(?:a{1000}){100}", "100000..100000");
    check("(?&a)(?(DEFINE)(?<a>x(?&b))(?<b>yy?))", "2..3");
    check("\\((?R)*\\)", "2..");
}

TEST(errors_name_their_cause_and_place) {
    check("a(b", "3: missing closing parenthesis");
    check("[z-a]", "3: range out of order in character class");
    check("\\p{Nope}", "8: unknown property after \\P or \\p");
    check("a\xFF", "1: UTF-8 error: illegal byte (0xfe or 0xff)");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(widths_count_code_points),
        cmocka_unit_test(errors_name_their_cause_and_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
