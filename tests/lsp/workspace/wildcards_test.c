// Tests the wildcards in a name, and compares them with the C library's fnmatch().
#include "lsp/workspace/wildcards.h"

#include "engine/support/random.h"
#include "engine/support/text.h"
#include "test.h"

#include <fnmatch.h>

TEST(a_wildcard_takes_whole_characters) {
    assert_true(wildcards_match(PATHS_POSIX, "?ber.*", "über.y"));
    assert_false(wildcards_match(PATHS_POSIX, "*??ber.y", "über.y"));
    assert_true(wildcards_match(PATHS_POSIX, "[α-ω][!α-ω]", "λЖ"));
    assert_false(wildcards_match(PATHS_POSIX, "[ü]", "ö"));
}

TEST(bytes_that_are_not_utf8_match_only_themselves) {
    assert_true(wildcards_match(PATHS_POSIX, "\xE9?", "\xE9\xC3"));
    assert_false(wildcards_match(PATHS_POSIX, "\xE9*", "\xE8"));
}

TEST(only_windows_ignores_letter_case) {
    assert_true(wildcards_match(PATHS_WINDOWS, "[a-c]*.txt", "Big.TXT"));
    assert_false(wildcards_match(PATHS_WINDOWS, "[!b]*", "Big"));
    assert_false(wildcards_match(PATHS_WINDOWS, "{", "["));
    assert_false(wildcards_match(PATHS_POSIX, "*.txt", "Big.TXT"));
}

TEST(many_stars_do_not_multiply_the_work) {
    assert_false(wildcards_match(PATHS_POSIX, "*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*b",
                                 "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"));
}

TEST(a_bracket_that_is_not_closed_stands_for_itself) {
    assert_true(wildcards_match(PATHS_POSIX, "[a*", "[ab"));
    assert_true(wildcards_match(PATHS_POSIX, "[!", "[!"));
}

TEST(random_patterns_match_as_in_the_c_library) {
    static const char *const PARTS[] = {
        "a",   "B",     ".",     "]",    "*",    "*",   "?",           "\\*",           "\\.",
        "[.]", "[a-c]", "[!aB]", "[]a]", "[a-]", "[[]", "[[:digit:]]", "[![:punct:]B]", "[\\]-b]",
    };
    static const char LETTERS[] = "aabB1.-*[]";
    Random random = {1};
    size_t matches = 0;
    for (int round = 0; round < 50000; round++) {
        Text pattern = {0};
        char name[6] = {0};
        for (size_t left = 1 + random_next(&random) % 4; left > 0; left--) {
            text_add(&pattern, PARTS[random_next(&random) % COUNT_OF(PARTS)]);
        }
        for (size_t left = random_next(&random) % sizeof name; left > 0; left--) {
            name[left - 1] = LETTERS[random_next(&random) % (sizeof LETTERS - 1)];
        }
        // With FNM_PERIOD, glibc takes the dot in `a.` for a first one when it matches `*?[!a]`.
        bool expected = fnmatch(pattern.bytes, name, name[0] == '.' ? FNM_PERIOD : 0) == 0;
        if (wildcards_match(PATHS_POSIX, pattern.bytes, name) != expected) {
            fail_msg("`%s` and `%s`", pattern.bytes, name);
        }
        matches += expected;
        text_free(&pattern);
    }
    assert_true(matches > 1000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wildcard_takes_whole_characters),
        cmocka_unit_test(bytes_that_are_not_utf8_match_only_themselves),
        cmocka_unit_test(only_windows_ignores_letter_case),
        cmocka_unit_test(many_stars_do_not_multiply_the_work),
        cmocka_unit_test(a_bracket_that_is_not_closed_stands_for_itself),
        cmocka_unit_test(random_patterns_match_as_in_the_c_library),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
