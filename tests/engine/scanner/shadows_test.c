// Token rules that can never win.
#include "lexer.h"
#include "test.h"

// `1<0` says that rule 0 takes what rule 1 matches.
static void check(EarleyLexing lexing, const EarleyTokenRule *rules, size_t count,
                  const char *expected) {
    Lexer *lexer = lexer_new(lexing, rules, count);
    lexer_set_text(lexer, "", 0);
    EarleyShadow shadows[8];
    size_t found = lexicon_shadows(lexer->lexicon, shadows, COUNT_OF(shadows));
    Text text = {0};
    for (const EarleyShadow *shadow = shadows; shadow < shadows + found; shadow++) {
        text_format(&text, "%s%u<%u", text.length ? " " : "", shadow->token_rule, shadow->winner);
    }
    assert_string_equal(text_string(&text), expected);
    text_free(&text);
    lexer_free(lexer);
}

TEST(longest_match_loses_only_ties) {
    EarleyLexing lexing = EARLEY_LEXING_LONGEST_MATCH;
    check(lexing,
          RULES({LITERAL('a', "if")}, {PATTERN('b', "\\w+")}, {LITERAL('c', "do")},
                {LITERAL('d', "a-b")}, {PATTERN('e', "\\d+")}, {LITERAL('f', "do"), .mode = 1}),
          "2<1 4<1");
    check(lexing, RULES({PATTERN('a', "\\p{L}+")}, {PATTERN('b', "(?i)ask")}, {LITERAL('c', "é")}),
          "1<0 2<0");
    check(lexing, RULES({PATTERN('a', "[^é]+")}, {PATTERN('b', "[^xé]")}, {PATTERN('c', "[^x]")}),
          "1<0");
}

TEST(a_literal_loses_only_if_all_its_cases_do) {
    check(EARLEY_LEXING_LONGEST_MATCH,
          RULES({LITERAL('a', "if")}, {LITERAL('b', "IF"), .matcher.ignores_case = true},
                {LITERAL('c', "If")}, {PATTERN('d', "[a-z]+")},
                {LITERAL('e', "do"), .matcher.ignores_case = true}),
          "2<1");
}

TEST(first_match_loses_to_a_prefix) {
    check(EARLEY_LEXING_FIRST_MATCH,
          RULES({LITERAL('a', "<")}, {LITERAL('b', "<=")}, {PATTERN('c', "\\d+")},
                {PATTERN('d', "\\d+\\.\\d+")}, {PATTERN('e', "\\d*x")}),
          "1<0 3<2");
}

TEST(basic_keywords_are_not_shadowed) {
    check(EARLEY_LEXING_BASIC,
          RULES({LITERAL('a', "if")}, {PATTERN('b', "[a-z]+")}, {LITERAL('c', "a-b")},
                {LITERAL('d', "do"), .priority = -1}),
          "2<1 3<1");
    check(EARLEY_LEXING_BASIC,
          RULES({LITERAL('a', "if")}, {PATTERN('b', "[a-z]+\\b")}, {PATTERN('c', "\\w+")}), "");
}

TEST(what_is_not_proved_is_not_reported) {
    check(EARLEY_LEXING_DYNAMIC, RULES({LITERAL('a', "x")}, {LITERAL('b', "x")}), "");
    check(EARLEY_LEXING_FIRST_MATCH, RULES({PATTERN('a', "x(?!y)")}, {LITERAL('b', "x")}), "");
    check(EARLEY_LEXING_LONGEST_MATCH, RULES({PATTERN('a', "\\p{Ll}")}, {PATTERN('b', "[a-zß-ÿ]")}),
          "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(longest_match_loses_only_ties),
        cmocka_unit_test(a_literal_loses_only_if_all_its_cases_do),
        cmocka_unit_test(first_match_loses_to_a_prefix),
        cmocka_unit_test(basic_keywords_are_not_shadowed),
        cmocka_unit_test(what_is_not_proved_is_not_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
