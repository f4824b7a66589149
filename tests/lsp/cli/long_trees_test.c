// Tests the trees of long inputs, which are found and printed by quicker ways than short ones.
#include "lsp/harness/command.h"
#include "lsp/harness/fixture.h"
#include "lsp/harness/program.h"
#include "lsp/json/json.h"
#include "lsp/text/line_index.h"
#include "test.h"

#include <string.h>

#define WORDS                                                                                      \
    "--- g.lark\nstart: line*\nline: WORD+ \";\"\nWORD: /[^ ;\\r\\n]+/\n%ignore /[ \\r\\n]/\n"
#define TWINS "--- g.lark\nstart: (a | b)*\na: \"x;\"\nb: \"x;\"\n"

static void check_has(const char *arguments, const char *input, const char *part) {
    ProgramRun run = program_run(arguments, input);
    assert_int_equal(run.status, 0);
    assert_non_null(strstr(run.out.bytes, part));
    program_run_free(&run);
}

// The tree of one input is streamed, and those of two of this size are held until their turn.
TEST(a_streamed_tree_has_the_same_text_as_a_held_one) {
    Fixture fixture = fixture_new(WORDS);
    const char *text = repeated(&fixture.arena, "", "one two three;\n", 4000, "");
    write_file("in", text, strlen(text));
    static const char *const FLAGS[] = {"--tree", "--native", "--tree --format json"};
    for (size_t index = 0; index < COUNT_OF(FLAGS); index++) {
        const char *command = arena_format(&fixture.arena, "parse g.lark %s in", FLAGS[index]);
        ProgramRun one = program_run(command, "");
        ProgramRun two = program_run(arena_format(&fixture.arena, "%s in", command), "");
        assert_true(one.out.length > 100000);
        assert_int_equal(two.out.length, 2 * one.out.length);
        assert_memory_equal(two.out.bytes + one.out.length, one.out.bytes, one.out.length);
        program_run_free(&one);
        program_run_free(&two);
    }
    fixture_free(&fixture);
}

TEST(large_trees_are_streamed_in_their_turn) {
    Fixture fixture = fixture_new(WORDS "--- short\none;\n");
    const char *text = repeated(&fixture.arena, "", "one two three;\n", 12000, "");
    write_file("long", text, strlen(text));
    ProgramRun of_long = program_run("parse g.lark --tree long", "");
    ProgramRun of_short = program_run("parse g.lark --tree short", "");
    ProgramRun of_all = program_run("parse g.lark --tree long short long long short", "");
    const char *long_tree = of_long.out.bytes;
    const char *short_tree = of_short.out.bytes;
    assert_int_equal(of_all.status, 0);
    assert_true(
        strcmp(of_all.out.bytes, arena_format(&fixture.arena, "%s%s%s%s%s", long_tree, short_tree,
                                              long_tree, long_tree, short_tree)) == 0);
    program_run_free(&of_long);
    program_run_free(&of_short);
    program_run_free(&of_all);
    fixture_free(&fixture);
}

static uint32_t offset_of(const LineIndex *lines, const cJSON *node, const char *line,
                          const char *column) {
    Position position = {0};
    assert_true(json_get_count(node, line, &position.line) &&
                json_get_count(node, column, &position.column));
    return line_index_offset(lines, (Position){position.line - 1, position.column - 1},
                             UNITS_CODE_POINTS);
}

TEST(each_token_in_json_has_the_text_at_its_place) {
    Fixture fixture = fixture_new(WORDS);
    const char *long_line = repeated(&fixture.arena, "", "é\"q\\ ", 100, "a\tb 𝄞 \x7F;\r\n\"\\;\r");
    const char *text = repeated(&fixture.arena, "", long_line, 5, "");
    ProgramRun run = program_run("parse g.lark --tree --format json", text);
    cJSON *answer = json_parse(run.out.bytes, run.out.length, NULL);
    LineIndex lines = line_index_new(text, strlen(text));
    size_t token_count = 0;
    JSON_EACH (node, json_get(answer, "tree")) {
        const char *token = json_get_string(node, "text");
        uint32_t start = offset_of(&lines, node, "line", "column");
        uint32_t end = offset_of(&lines, node, "endLine", "endColumn");
        if (token) {
            assert_int_equal(end - start, strlen(token));
            assert_memory_equal(text + start, token, end - start);
            token_count++;
        } else {
            assert_int_equal(text[end - 1], ';');
        }
    }
    assert_int_equal(token_count, 5 * 106);
    assert_null(strchr(run.out.bytes, '\x7F'));
    line_index_free(&lines);
    cJSON_Delete(answer);
    program_run_free(&run);
    fixture_free(&fixture);
}

TEST(only_the_text_of_native_leaves_a_long_input_uncounted) {
    Fixture fixture = fixture_new(TWINS);
    const char *text = repeated(&fixture.arena, "", "x;", 3000, "");
    check_has("parse g.lark --native", "x;", "accepted, with 2 parses\nstart\n  a\n");
    check_has(
        "parse g.lark --native", text,
        "<stdin>: accepted; `--native` does not count the parses of a long input\nstart\n  a\n");
    check_has("parse g.lark --native --tree", text, "accepted, with 1.23e903 parses\n");
    check_has("parse g.lark --native --format json", text,
              "\"ambiguous\":true,\"parses\":\"1.23e903\"");
    fixture_free(&fixture);
}

TEST(a_very_long_input_is_not_parsed_again_for_a_message) {
    Fixture fixture = fixture_new("--- g.lark\nstart: (a | b) /y+/\na: \"x\"\nb: \"x\"\n");
    const char *text = repeated(&fixture.arena, "x", "y", 300000, "");
    check_has("parse g.lark", text,
              "only `parse --tree` and `--native` work out which reading Lark takes");
    check_has("parse g.lark --native", text, "start\n  a\n");
    fixture_free(&fixture);
}

TEST(a_printed_tree_past_the_limit_is_an_error) {
    Fixture fixture = fixture_new("--- g.lark\nstart: start \"x\" | \"x\"\n");
    check_command(
        "parse g.lark --native", repeated(&fixture.arena, "", "x", 100000, ""),
        "<stdin>: accepted\n"
        "! earley-ls: the printed tree of <stdin> is past a limit; raise `--max-memory`\nexit 2");
    fixture_free(&fixture);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_streamed_tree_has_the_same_text_as_a_held_one),
        cmocka_unit_test(large_trees_are_streamed_in_their_turn),
        cmocka_unit_test(each_token_in_json_has_the_text_at_its_place),
        cmocka_unit_test(only_the_text_of_native_leaves_a_long_input_uncounted),
        cmocka_unit_test(a_very_long_input_is_not_parsed_again_for_a_message),
        cmocka_unit_test(a_printed_tree_past_the_limit_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
