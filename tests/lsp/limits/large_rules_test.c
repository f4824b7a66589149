// Tests that work and output grow no faster than they must on large grammars, and what is said at a
// limit. Work is held by `--max-work`, so it is counted in steps.
#include "lsp/harness/fixture.h"
#include "lsp/harness/program.h"
#include "test.h"

#include <string.h>

// Gives `before`, then `part` for each number below `count`, and `after`.
static const char *numbered(Arena *arena, const char *before, const char *part, size_t count,
                            const char *after) {
    Text text = {0};
    text_add(&text, before);
    for (size_t number = 0; number < count; number++) {
        for (const char *at = part; *at; at++) {
            *at == '#' ? text_format(&text, "%zu", number) : text_add_byte(&text, *at);
        }
    }
    text_add(&text, after);
    const char *result = arena_string(arena, text.bytes);
    text_free(&text);
    return result;
}

// Runs a command, checks its status, and gives its output followed by its errors.
static const char *output_of(Arena *arena, const char *files, const char *arguments, int status) {
    Fixture fixture = fixture_new(files);
    ProgramRun run = program_run(arguments, "");
    const char *output =
        arena_format(arena, "%s%s", text_string(&run.out), text_string(&run.error));
    assert_int_equal(run.status, status);
    program_run_free(&run);
    fixture_free(&fixture);
    return output;
}

static void check_has(const char *output, const char *part) {
    if (!strstr(output, part)) {
        fail_msg("`%s` is not in\n%.2000s", part, output);
    }
}

TEST(a_cover_takes_the_same_steps_for_each_alternative_of_a_wide_rule) {
    Arena arena = {0};
    for (size_t count = 1200; count <= 4800; count *= 4) {
        const char *arguments =
            arena_format(&arena, "generate g.gbnf --cover --max-work %zu", 400 * count);
        const char *files =
            numbered(&arena, "--- g.gbnf\nroot ::= ", "\"w#;\" | ", count, "\"z\"\n");
        const char *summary = arena_format(
            &arena, "z\nearley-ls: %1$zu of %1$zu alternatives covered by %1$zu sentences\n",
            count + 1);
        assert_string_equal(output_of(&arena, files, arguments, 0),
                            numbered(&arena, "", "w#;\n", count, summary));
        files = numbered(&arena, "--- g.gbnf\nroot ::= word+\nword ::= ", "\"w#;\" | ", count,
                         "\"z\"\n");
        check_has(output_of(&arena, files, arguments, 0),
                  arena_format(&arena, "%1$zu of %1$zu alternatives", count + 2));
    }
    arena_free(&arena);
}

TEST(a_large_cover_gives_one_text_once_and_keeps_to_exceptions) {
    Arena arena = {0};
    const char *files = repeated(&arena, "--- g.gbnf\nroot ::= ", "\"a\" | ", 1100, "\"a\"\n");
    assert_string_equal(output_of(&arena, files, "generate g.gbnf --cover", 0),
                        "a\nearley-ls: 1101 of 1101 alternatives covered by 1 sentence\n");
    files = numbered(&arena, "--- g.ebnf\ns ::= w - 'b'\nw ::= 'b' | '(' w ')'\nu ::= ", "'#' | ",
                     1100, "'z'\n");
    const char *output = output_of(&arena, files, "generate g.ebnf --cover --start s", 0);
    assert_memory_equal(output, "(b)\ng.ebnf", strlen("(b)\ng.ebnf"));
    arena_free(&arena);
}

TEST(generating_names_the_limit_that_stopped_it) {
    Arena arena = {0};
    const char *files = repeated(&arena, "--- g.cfg\nS -> ", "E ", 300, "\nE -> E E | a\n");
    check_has(output_of(&arena, files, "generate g.cfg --max-work 1000", 2),
              "stopped after 0 of 10 sentences: the limit of 1000 steps");
    check_has(output_of(&arena, files, "generate g.cfg --cover --max-work 1000", 2),
              "were not tried: the limit of 1000 steps");
    arena_free(&arena);
}

// Each set of this parse has one item, but each is new, and finding it looks at every rule.
TEST(the_work_of_predicting_counts_against_the_limit) {
    Arena arena = {0};
    Text files = {0};
    text_add(&files, "--- g.cfg\n");
    for (int number = 0; number < 2000; number++) {
        text_format(&files, "R%d -> a R%d\n", number, number + 1);
    }
    const char *all = repeated(&arena, arena_format(&arena, "%sR2000 -> a\n--- in\n", files.bytes),
                               "a ", 2000, "a");
    check_has(output_of(&arena, all, "parse g.cfg in --max-work 100000", 2),
              "the limit of 100000 steps");
    check_has(output_of(&arena, all, "parse g.cfg in --max-work 10000000", 0), "accepted");
    text_free(&files);
    arena_free(&arena);
}

// Each `a` can be any of thousands of options, so each set has an item for each.
TEST(a_long_run_of_options_takes_steps_in_proportion_to_its_length) {
    Arena arena = {0};
    for (size_t count = 2000; count <= 8000; count *= 4) {
        const char *files =
            repeated(&arena, "--- g.cfg\nS -> ", "O ", count, "b\nO -> a |\n--- in\na a a c");
        const char *arguments =
            arena_format(&arena, "parse g.cfg in --max-errors 1 --max-work %zu", 100 * count);
        check_has(output_of(&arena, files, arguments, 1), "rejected");
        files = repeated(&arena, "--- g.cfg\nS -> ", "O ", count, "b\nO -> a |\n--- in\na a a b");
        check_has(output_of(&arena, files, arguments, 0), "accepted");
    }
    arena_free(&arena);
}

// Each character is compared with every literal, which takes 8,000² steps in all.
TEST(finding_texts_for_tokens_counts_against_the_limit) {
    Arena arena = {0};
    Text files = {0};
    text_add(&files, "--- g.gbnf\nroot ::= \"a\"");
    for (uint32_t character = 0x4E00; character < 0x4E00 + 8000; character++) {
        text_format(&files, " | \"\\u%X\"", character);
    }
    text_add(&files, " | \"a\"\n");
    check_has(output_of(&arena, files.bytes, "generate g.gbnf --max-work 100000", 2),
              "stopped after 0 of 10 sentences: the limit of 100000 steps");
    check_has(output_of(&arena, files.bytes, "generate g.gbnf --cover --max-work 100000", 2),
              "were not tried: the limit of 100000 steps");
    check_has(output_of(&arena, files.bytes, "ambiguity g.gbnf --max-work 100000", 0),
              "of up to 0 characters; this is no proof");
    text_free(&files);
    arena_free(&arena);
}

TEST(rules_that_only_define_an_exception_have_no_alternatives_to_cover) {
    Arena arena = {0};
    const char *files = "--- g.ebnf\ns ::= w - k\nw ::= 'a' | 'b' | 'c'\nk ::= 'b'\n";
    assert_string_equal(output_of(&arena, files, "generate g.ebnf --cover", 0),
                        "a\nearley-ls: 1 of 1 alternative covered by 1 sentence\n");
    check_has(output_of(&arena, files, "generate g.ebnf --cover --start w", 0), "a\nb\nc\n");
    files = "--- g.ebnf\ns ::= w - k\nw ::= 'aa' | 'cc'\nk ::= 'bb'\n";
    check_has(output_of(&arena, files, "generate g.ebnf --cover", 0), "3 of 3 alternatives");
    arena_free(&arena);
}

TEST(formatting_refuses_to_make_a_file_many_times_as_long) {
    Arena arena = {0};
    const char *head =
        repeated(&arena, "--- g.ebnf\na ::= 'x'\n  | 'y'\n", "n", 5000, " ::= 'a'\n");
    check_has(output_of(&arena, numbered(&arena, head, " | 'w#'\n", 500, ""), "format g.ebnf", 2),
              "is left as it is: laid out anew, it would be many times as long");
    arena_free(&arena);
}

TEST(the_scopes_of_a_scanner_count_against_its_size) {
    Arena arena = {0};
    const char *files =
        numbered(&arena, "--- g.y\n%token A\n%%\ns: A;\n--- g.l\n", "%x M#\n", 400, "%%\n<*>{\n");
    check_has(output_of(&arena, numbered(&arena, files, "w# return A;\n", 400, "}\n"),
                        "check g.y --scanner g.l", 2),
              "there are over 100000 rules");
    arena_free(&arena);
}

TEST(one_token_cannot_build_states_without_end) {
    Arena arena = {0};
    const char *grammar = repeated(&arena, "--- g.g4\ngrammar g;\ns: T EOF;\nT: [ab]* 'a' ",
                                   "[ab] ", 8000, ";\n--- in\n");
    check_has(output_of(&arena, repeated(&arena, grammar, "a", 8001, ""), "parse g.g4 in", 2),
              "`--max-pattern-work`");
    arena_free(&arena);
}

TEST(wildcards_count_against_the_size_of_a_grammar) {
    Arena arena = {0};
    const char *files = numbered(&arena, "--- g.g4\ngrammar g;\ns: ", "~'w#' ", 100, ";\n");
    check_has(output_of(&arena, files, "check g.g4 --max-grammar-size 5000", 2),
              "with its wildcards spelled out, the grammar has more than 5000 symbols");
    arena_free(&arena);
}

TEST(conflicts_that_are_too_many_to_explain_are_still_counted) {
    Arena arena = {0};
    const char *files = arena_format(
        &arena, "%s%s%s", numbered(&arena, "--- g.y\n%%\ns: l t;\nl: ", "r# | ", 200, "'z';\n"),
        numbered(&arena, "", "r#: 'a';\n", 200, ""),
        numbered(&arena, "t: ", "\"w#\" | ", 199, "'z';\n"));
    const char *output = output_of(&arena, files, "conflicts g.y --max-memory 1", 1);
    check_has(output, "warning: the LALR(1) conflicts were not all explained: the limit of 1 MB");
    check_has(output,
              "0 shift/reduce and 39800 reduce/reduce conflicts under LALR(1), in at least");
    files = repeated(&arena, "--- g.y\n%%\ns: ", "'a' | ", 1000, "'a';\n");
    output = output_of(&arena, files, "conflicts g.y --parser ll1 --max-memory 1", 2);
    check_has(output, "error: the LL(1) conflicts were not counted: the limit of 1 MB");
    arena_free(&arena);
}

static size_t longest_line(const char *text) {
    size_t longest = 0;
    for (size_t length = 0; *text; text += length + (text[length] == '\n')) {
        length = strcspn(text, "\n");
        longest = MAX(longest, length);
    }
    return longest;
}

TEST(an_item_of_a_very_long_rule_shows_what_is_near_its_dot) {
    Arena arena = {0};
    const char *files = numbered(&arena, "--- g.y\n%%\ns: ", "\"w#\" ", 1000, ";\n--- in\n");
    files = numbered(&arena, files, "w# ", 1000, "");
    const char *output = output_of(&arena, files, "chart g.y in --at 500 --format json", 0);
    check_has(output, "s → … ");
    check_has(output, "\\\"w499\\\" • \\\"w500\\\"");
    assert_in_range(longest_line(output), 1000, 2000);
    output = output_of(&arena, files, "parse g.y in --trace", 0);
    check_has(output, "\"w499\" • \"w500\"");
    assert_in_range(longest_line(output), 500, 700);

    files = repeated(&arena, "--- g.gbnf\nroot ::= \"", "é", 3000, "\"\n");
    output = output_of(&arena, files, "chart g.gbnf --text éé --at 2 --format json", 1);
    check_has(output, "root → \\\"éé\\\" • \\\"éé");
    check_has(output, "é\\\"…");
    assert_in_range(longest_line(output), 600, 3000);
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cover_takes_the_same_steps_for_each_alternative_of_a_wide_rule),
        cmocka_unit_test(a_large_cover_gives_one_text_once_and_keeps_to_exceptions),
        cmocka_unit_test(generating_names_the_limit_that_stopped_it),
        cmocka_unit_test(the_work_of_predicting_counts_against_the_limit),
        cmocka_unit_test(a_long_run_of_options_takes_steps_in_proportion_to_its_length),
        cmocka_unit_test(finding_texts_for_tokens_counts_against_the_limit),
        cmocka_unit_test(rules_that_only_define_an_exception_have_no_alternatives_to_cover),
        cmocka_unit_test(formatting_refuses_to_make_a_file_many_times_as_long),
        cmocka_unit_test(the_scopes_of_a_scanner_count_against_its_size),
        cmocka_unit_test(one_token_cannot_build_states_without_end),
        cmocka_unit_test(wildcards_count_against_the_size_of_a_grammar),
        cmocka_unit_test(conflicts_that_are_too_many_to_explain_are_still_counted),
        cmocka_unit_test(an_item_of_a_very_long_rule_shows_what_is_near_its_dot),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
