#include "grammar-syntax/analysis/search/ambiguity.h"
#include "grammar-syntax/editing/edit_fixture.h"
#include "grammar-syntax/grammar_checks.h"

#define LLGUIDANCE(text) LARK(text, .notation = "lark llguidance")

static void check_refused(const char *text) {
    Findings findings = {0};
    model_free(read_case(LLGUIDANCE(text), &findings));
    if (!findings_have_error(&findings)) {
        fail_msg("no error in %s", text);
    }
    findings_free(&findings);
}

TEST(it_is_told_by_what_is_no_mistake_in_lark) {
    check_notation("g.lark", "%llguidance {}\nstart: \"a\"", NULL, "lark llguidance");
    check_notation("g.lark", "start: <|end|>", NULL, "lark llguidance");
    check_notation("g.lark", "start: a\na[lazy]: /x/", NULL, "lark llguidance");
    check_notation("g.lark", "start: A\nA: /a+/ & /a/", NULL, "lark llguidance");
    check_notation("g.lark", "start: \"%json\" /<|/ a[stop] // %json", NULL, "lark");
    check_notation("g.lark", "start: /a\n <|b/x", NULL, "lark");
    check_notation("g.lark", "start: \"a\"{2", NULL, "lark");
    check_notation("g.lark", "start: \"a\"", "lark llguidance", "lark llguidance");
}

TEST(it_is_offered_where_only_it_takes_the_grammar) {
    check_lints(LARK("start: \"a\" | \"\""),
                "error syntax-error |\"\"| Lark has no empty string; leave the alternative empty, "
                "or use `?`\n"
                "  note |\"\"| llguidance takes this grammar; if it is meant for llguidance, say "
                "`@notation lark llguidance`\n"
                "  fix || Read the grammar as llguidance does => // @notation lark llguidance\n\n");
    check_lints(LARK("start.2: \"a\" | \"\""),
                "error syntax-error |\"\"| Lark has no empty string; leave the alternative empty, "
                "or use `?`\n");
}

TEST(counts_and_names) {
    check_model(LLGUIDANCE("start: a-b{,2} a-b{ 1 , } a-b{3} a-b~2..4\na-b: \"\\x41\\/\" | \"\""),
                "start: a-b{0,2} a-b{1,} a-b{3,3} a-b{2,4}\na-b: \"A/\" | ()\n");
}

TEST(the_lexer_never_backs_up) {
    ReadCase grammar = LLGUIDANCE("start: \"a\" \"bx\" | \"abc\" | \"a\" \"y\"");
    check_parses(grammar, "abc", "1");
    check_parses(grammar, "ay", "1");
    check_parses(grammar, "abx", "0");
}

TEST(a_token_is_each_expected_terminal_that_matches) {
    ReadCase grammar = LLGUIDANCE("start: \"if\" \"1\" | /[a-z]+/ \"2\"");
    check_parses(grammar, "if1", "1");
    check_parses(grammar, "if2", "1");
    check_parses(grammar, "iffy1", "0");
}

TEST(terminals_that_share_a_token_are_an_ambiguity) {
    EditFixture *fixture = edit_fixture_new("g.lark", "%llguidance {}\nstart: \"x\" | /[xy]/");
    Ambiguities ambiguities = {0};
    ambiguities_search(&ambiguities, fixture->grammar, grammar_start(fixture->grammar),
                       &(Limits){.engine.work = 1000000});
    assert_false(ambiguities.is_proved);
    assert_int_equal(ambiguities.list.count, 1);
    ambiguities_free(&ambiguities);
    edit_fixture_free(fixture);
}

TEST(patterns_are_sets_in_rusts_syntax) {
    check_parses(LLGUIDANCE("start: /a|ab/"), "ab", "1");
    check_parses(LLGUIDANCE("start: /^\\u{e9}[[:digit:][x-z]]+$/"), "é1z", "1");
    check_parses(LLGUIDANCE("start: /[[:alpha:]]/"), "é", "0");
    check_parses(LLGUIDANCE("start: /a b # c\n/ix"), "AB", "1");
    check_parses(LLGUIDANCE("start: /(?x: a (b ) ) c((?x) d ) e/"), "ab cd e", "1");
    check_parses(LLGUIDANCE("start: \"<\" A \">\"\nA: /a*/"), "<>", "1");
    check_parses(LLGUIDANCE("start: A\nA: /[a-z]+/ & ~\"no\""), "not", "1");
    check_parses(LLGUIDANCE("start: A\nA: /[a-z]+/ & ~\"no\""), "no", "0");
}

TEST(ignored_text_stands_only_between_tokens) {
#define PAIR "start: \"a\" \"b\"\n%ignore \" \"\n"
    check_parses(LLGUIDANCE(PAIR), "a  b", "1");
    check_parses(LLGUIDANCE(PAIR), " ab", "0");
    check_parses(LLGUIDANCE(PAIR), "ab ", "0");
    check_parses(LLGUIDANCE(PAIR "%llguidance {\"allow_initial_skip\": true}"), " ab", "1");
    check_parses(LLGUIDANCE(PAIR "%llguidance {\"ignore_once\": true}"), "a b", "1");
    check_parses(LLGUIDANCE(PAIR "%llguidance {\"ignore_once\": true}"), "a  b", "0");
}

TEST(lazy_tokens_end_at_their_first_match) {
    check_parses(LLGUIDANCE("start: a \"x\"\na[lazy]: /.*!/"), "hi!x", "1");
    check_parses(LLGUIDANCE("start: a \"x\"\na[lazy]: /.*!/"), "hi!!x", "0");
    check_parses(LLGUIDANCE("start: a \"x\"\na[lazy]: /.*/"), "x", "1");
    check_parses(LLGUIDANCE("start: a \"x\"\na[suffix=END]: /.*/\nEND: \"!\""), "hi!x", "1");
    check_parses(LLGUIDANCE("start: a \"!\" \"x\"\na[stop=\"!\"]: /.*/"), "hi!x", "1");
    check_parses(LLGUIDANCE("start: a \"!\" \"x\"\na[stop=\"!\"]: /.*/"), "!x", "1");
    check_parses(LLGUIDANCE("start: a \"x\"\na[stop=\"!\"]: /.*/"), "hi!x", "1");
}

TEST(no_token_contains_a_special_token) {
    check_parses(LLGUIDANCE("start: /.*/ </think> \"x\""), "a <b></think>x", "1");
    check_parses(LLGUIDANCE("start: /.*/ </think> /.*/"), "</think>a</think>", "0");
}

TEST(blocks) {
    check_parses(LLGUIDANCE("start: %json {} \";\" %json {}"), "{ \"a\" : [1, null] };2", "1");
    check_parses(LLGUIDANCE("start: %json {}"), "[1,]", "0");
    check_parses(LLGUIDANCE("start: a %lark {\n start: a\n a: \"}\"\n}\na: \"x\""), "x}", "1");
    ReadCase words = LLGUIDANCE("start: %regex {\"substring_words\": \"to be, or not\"}");
    check_parses(words, "be, or", "1");
    check_parses(words, "", "1");
    check_parses(words, "e, or", "0");
    check_parses(words, "to or", "0");
}

TEST(parametric_rules) {
    ReadCase order = LLGUIDANCE("start: p::0x0\n"
                                "p::_: \"\" %if is_ones([0:2])\n"
                                "    | \"a\" p::set_bit(0) %if bit_clear(0)\n"
                                "    | \"b\" p::set_bit(1) %if not(bit_set(1))");
    check_lints(order, "");
    check_parses(order, "ba", "1");
    check_parses(order, "a", "0");
    check_parses(order, "aab", "0");
    ReadCase count =
        LLGUIDANCE("start: n::0\nn::_: (\"a\" n::incr([4:8]) %if lt([4:8], 2) | \".\")");
    check_parses(count, "aa.", "1");
    check_parses(count, "aaa.", "0");
}

TEST(what_llguidance_refuses) {
    static const char *const GRAMMARS[] = {
        "root: \"a\"",
        "start.2: \"a\"",
        "start: a{\"x\"}\na{x}: x",
        "%declare A\nstart: A",
        "%import python.NAME\nstart: NAME",
        "start: /a(?=b)/",
        "start: /\\bword/",
        "start: /a^b/",
        "start: /a/l",
        "start: \"\\d\"",
        "start: \"a\"{3,2}",
        "start: \"a\"{-1,}",
        "start: \"a\" & \"b\"",
        "start: A\nA: <|end|>",
        "start: A\nA: %json {}",
        "start: <[9-1]>",
        "start: <[^*]>",
        "start: %json {\"a\": 1,}",
        "start: %regex {}",
        "start: %lark { a: \"x\" }",
        "start: %lark { start: ( }",
        "%llguidance {\"no_forcing\": 1}\nstart: \"a\"",
        "start: a\na[max_tokens=\"x\"]: /a/",
        "start: a\na[lazy]: b\nb: \"x\"",
        "start: a::1\na: \"x\"",
        "start: a\na::_: a::_",
        "start: a::0\na::_: \"x\"",
        "start: a::0\na::_: \"x\" %if eq([3:3], 0)",
        "start: a::0\na::_: \"x\" %if bit_set(64)",
    };
    for (size_t index = 0; index < COUNT_OF(GRAMMARS); index++) {
        check_refused(GRAMMARS[index]);
    }
}

TEST(a_sentence_that_the_lexer_cannot_produce) {
    check_lints(LLGUIDANCE("start: \"a\" \"bc\" | \"ab\" \"d\""),
                "warning unlexable-sentence |\"bc\"| the grammar derives `abc`, as `\"a\" \"bc\"`, "
                "but llguidance can never produce it: its lexer reads on while any expected "
                "terminal can, and never backs up\n");
    check_lints(LLGUIDANCE("start: WORD WORD\nWORD: /[a-z]+/\n%ignore \" \""), "");
    check_lints(LLGUIDANCE("start: WORD+\nWORD: /[a-z]+/"), "");
}

// Applies the fix of the grammar's only finding.
static void check_fixed(const char *text, const char *expected) {
    EditFixture *fixture = edit_fixture_new("g.lark", text);
    assert_int_equal(fixture->grammar->findings.list.count, 1);
    const Finding *finding = fixture->grammar->findings.list.items[0];
    assert_int_equal(finding->code, CODE_SLOW_REPEAT);
    assert_string_equal(finding->fixes ? finding->fixes->text : "", expected);
    edit_fixture_free(fixture);
}

TEST(slow_repeats) {
    check_fixed("start: <|s|> (\"a\" \"b\")? (\"a\" \"b\")? (\"a\" \"b\")?", "(\"a\" \"b\"){0,3}");
    check_fixed("start: <|s|> m\nm: \"a\" | \"a\" m", "\"a\"+");
    check_fixed("start: <|s|> m\nm: \"a\" m // Kept.\n | \"\"", "");
    check_fixed("start: <|s|> /[a-z]/+", "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_is_told_by_what_is_no_mistake_in_lark),
        cmocka_unit_test(it_is_offered_where_only_it_takes_the_grammar),
        cmocka_unit_test(counts_and_names),
        cmocka_unit_test(the_lexer_never_backs_up),
        cmocka_unit_test(a_token_is_each_expected_terminal_that_matches),
        cmocka_unit_test(terminals_that_share_a_token_are_an_ambiguity),
        cmocka_unit_test(patterns_are_sets_in_rusts_syntax),
        cmocka_unit_test(ignored_text_stands_only_between_tokens),
        cmocka_unit_test(lazy_tokens_end_at_their_first_match),
        cmocka_unit_test(no_token_contains_a_special_token),
        cmocka_unit_test(blocks),
        cmocka_unit_test(parametric_rules),
        cmocka_unit_test(what_llguidance_refuses),
        cmocka_unit_test(a_sentence_that_the_lexer_cannot_produce),
        cmocka_unit_test(slow_repeats),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
