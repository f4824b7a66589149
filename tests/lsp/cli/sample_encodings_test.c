// Tests samples that are not plain UTF-8, on the command line and in an editor.
#include "lsp/harness/editor.h"
#include "lsp/harness/program.h"
#include "test.h"

#include <string.h>

#define GRAMMAR "--- g.lark\nstart: (\"a\" | \"é\" | \"€\")+\n%ignore /\\/\\*.*?\\*\\//\n"
#define BYTES(text) text, sizeof(text) - 1

static const struct {
    const char *bytes;
    size_t length;
    const char *encoding, *error;
} SAMPLES[] = {
    {BYTES("\357\273\277aa"), "utf-8-sig", ":1:1: error: the sample starts with a byte-order mark"},
    {BYTES("\377\376a\0\351\0"), "utf-16",
     ":1:1: error: the sample starts with the byte-order mark of UTF-16"},
    {BYTES("\0a\0a"), "utf-16", ":1:1: error: the sample looks like UTF-16"},
    {BYTES("a\351a\351"), "latin-1",
     ":1:2: error: the byte 0xE9 is not UTF-8: the sample looks like Latin-1"},
    {BYTES("a/* caf\351 */a"), "latin-1", ":1:8: error: the byte 0xE9 is not UTF-8"},
    {BYTES("a\200"), "windows-1252", ":1:2: error: the byte 0x80 is not UTF-8"},
};

static void check_output(const char *arguments, int status, const char *part) {
    ProgramRun run = program_run(arguments, "");
    Text all = {0};
    text_format(&all, "%s%s", text_string(&run.out), text_string(&run.error));
    assert_string_equal(strstr(text_string(&all), part) ? part : text_string(&all), part);
    assert_null(strstr(text_string(&all), "Replace"));
    assert_int_equal(run.status, status);
    text_free(&all);
    program_run_free(&run);
}

TEST(an_error_names_the_encoding_and_the_flag_decodes_it) {
    Fixture fixture = fixture_new(GRAMMAR);
    static const char *const COMMANDS[] = {"check g.lark", "parse g.lark g.sample",
                                           "tokens g.lark g.sample", "chart g.lark g.sample"};
    for (size_t index = 0; index < COUNT_OF(SAMPLES); index++) {
        write_file("g.sample", SAMPLES[index].bytes, SAMPLES[index].length);
        for (size_t command = 0; command < COUNT_OF(COMMANDS); command++) {
            check_output(COMMANDS[command], 1, SAMPLES[index].error);
            check_output(arena_format(&fixture.arena, "%s --encoding %s", COMMANDS[command],
                                      SAMPLES[index].encoding),
                         0, "");
        }
    }
    check_output("check g.lark --encoding latin-1", 1, "U+0080");
    check_output("check g.lark --encoding ebcdic", 2, "there is no encoding `ebcdic`");
    write_file("g.sample", BYTES("ba/* \351 */"));
    ProgramRun run = program_run("check g.lark", "");
    assert_non_null(strstr(text_string(&run.out), ":1:1: error: unexpected `b`"));
    program_run_free(&run);
    fixture_free(&fixture);
}

TEST(each_entry_gives_the_encoding_of_its_own_samples) {
    Fixture fixture = fixture_new(
        GRAMMAR "--- new.txt\naé\n--- old.txt\na\351\n--- earley.json\n{\"grammars\": ["
                "{\"path\": \"g.lark\", \"accept\": \"new.txt\"},"
                "{\"path\": \"g.lark\", \"accept\": \"old.txt\", \"encoding\": \"latin-1\"}]}\n");
    check_output("check g.lark", 0, "");
    check_output("check g.lark --encoding utf-8", 1, "old.txt:1:2: error: the byte 0xE9");
    write_file("earley.json", BYTES("{\"grammars\": [{\"path\": \"g.lark\", \"encoding\": 8}]}"));
    check_output("check g.lark", 1, "`encoding` must be one of utf-8, utf-8-sig");
    fixture_free(&fixture);
}

TEST(the_editor_warns_of_the_saved_encoding_until_it_is_mended) {
    Editor editor = editor_new(GRAMMAR "--- g.sample\na\351\n", "{}");
    int version = editor_open_text(&editor, "g.sample", "aé");
    editor_await_diagnostics(&editor, "g.sample", version, "0:0-0:0 encoding\n");
    write_file("g.sample", BYTES("aé"));
    editor_notify(&editor, "textDocument/didSave", "{'textDocument': {'uri': '%s'}}",
                  editor_uri(&editor, "g.sample"));
    editor_await_diagnostics(&editor, "g.sample", version, "");
    editor_free(&editor);
}

TEST(no_fix_turns_a_letter_into_a_line_break) {
    Fixture fixture = fixture_new("--- g.lark\nstart: \"a\" \"\\n\" \"b\"\n--- g.sample\naéb\n");
    check_output("check g.lark", 1, "unexpected `é`");
    fixture_free(&fixture);
}

TEST(the_result_of_a_listed_sample_names_the_encoding) {
    Editor editor = editor_new(GRAMMAR "--- g.sample\na/* caf\351 */a\n", "{}");
    int id = editor_ask(&editor, "earley/samples", "{'run': true, 'grammar': '%s'}",
                        editor_uri(&editor, "g.lark"));
    const cJSON *grammar = json_items(json_get(editor_answer(&editor, id), "grammars"));
    const cJSON *sample = json_items(json_get(grammar, "samples"));
    const cJSON *message = json_items(json_get(sample, "result.messages"));
    assert_non_null(strstr(json_get_string(message, "message"), "the byte 0xE9 is not UTF-8"));
    editor_free(&editor);
}

TEST(the_only_quick_fix_for_a_byte_order_mark_deletes_it) {
    Editor editor =
        editor_new(GRAMMAR "--- g.sample\na\n",
                   "{'textDocument': {'codeAction': {'codeActionLiteralSupport': {}}}}");
    editor_open_text(&editor, "g.sample", "\357\273\277a");
    const cJSON *actions =
        editor_result(&editor, "textDocument/codeAction", "g.sample",
                      ", 'range': {'start': {'line': 0, 'character': 0}, 'end': {'line': 0, "
                      "'character': 0}}, 'context': {'diagnostics': []}");
    assert_int_equal(cJSON_GetArraySize(actions), 1);
    assert_string_equal(json_get_string(json_items(actions), "title"),
                        "Delete the byte-order mark");
    editor_free(&editor);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_error_names_the_encoding_and_the_flag_decodes_it),
        cmocka_unit_test(each_entry_gives_the_encoding_of_its_own_samples),
        cmocka_unit_test(the_editor_warns_of_the_saved_encoding_until_it_is_mended),
        cmocka_unit_test(no_fix_turns_a_letter_into_a_line_break),
        cmocka_unit_test(the_result_of_a_listed_sample_names_the_encoding),
        cmocka_unit_test(the_only_quick_fix_for_a_byte_order_mark_deletes_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
