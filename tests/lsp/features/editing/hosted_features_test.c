// Tests the server's features on grammars in a Python file and in a Markdown file.
#include "lsp/harness/marks.h"
#include "lsp/protocol/connection.h"
#include "test.h"

#include <string.h>

#define CLIENT "{'textDocument': {'codeAction': {'codeActionLiteralSupport': {}}}}"

#define PROGRAM                                                                                    \
    "--- p.py\n"                                                                                   \
    "‸A = 'start: /\\b/ ‸b\\nb: \"x\"'\n"                                                      \
    "Lark(A)\n"                                                                                    \
    "# @accept \"‸1\"\n"                                                                         \
    "Lark(\"e: \\\"1\\\" | ‸nope\", start='e')\n"                                                \
    "--- p.grammar.sample\n2"

#define DOCUMENT                                                                                   \
    "--- d.md\n"                                                                                   \
    "- ‸Rules:\n"                                                                                \
    "  ```lark\n"                                                                                  \
    "  start: ‸itme \"a\" \"b\"\n"                                                               \
    "  item: \"x\"\n"                                                                              \
    "  ```\n"

static const cJSON *ask(Editor *editor, const char *method, const char *name, size_t caret) {
    return editor_answer(editor, editor_ask_at(editor, method, name, caret));
}

static const char *show_edits(Editor *editor, const cJSON *edit) {
    const char *shown = "";
    JSON_EACH (item, json_get(edit, "changes")->child) {
        shown = arena_format(&editor->arena, "%s%s|%s|", shown,
                             editor_show_range(editor, json_get(item, "range")),
                             json_get_string(item, "newText"));
    }
    return shown;
}

// Returns the edits of the first action of a kind at a range of one line.
static const char *first_action(Editor *editor, const char *name, const char *kind, int line,
                                int start, int end) {
    const cJSON *actions = editor_result(
        editor, "textDocument/codeAction", name,
        arena_format(&editor->arena,
                     ", 'range': {'start': {'line': %d, 'character': %d}, 'end': {'line': %d, "
                     "'character': %d}}, 'context': {'diagnostics': [], 'only': ['%s']}",
                     line, start, line, end, kind));
    assert_non_null(json_items(actions));
    return show_edits(editor, json_get(json_items(actions), "edit"));
}

TEST(each_grammar_of_a_program_is_served) {
    Editor editor = editor_new(PROGRAM, CLIENT);
    assert_string_equal(
        editor_show(&editor,
                    json_get(json_items(json_get(editor_result(&editor, "earley/role", "p.py", ""),
                                                 "grammars")),
                             "name")),
        "'A'");
    editor_await_diagnostics(&editor, "p.py", editor_open(&editor, "p.py"),
                             "0:13-0:15 suspicious-escape\n3:17-3:21 undefined-nonterminal\n");
    assert_string_equal(first_action(&editor, "p.py", "quickfix", 0, 13, 13), "0:13-0:15|\\\\b|");
    assert_string_equal(
        editor_show_range(
            &editor,
            json_get(json_items(ask(&editor, "textDocument/definition", "p.py", 1)), "range")),
        "0:20-0:21");
    assert_non_null(
        json_get_string(ask(&editor, "textDocument/hover", "p.py", 1), "contents.value"));
    assert_int_equal(
        cJSON_GetArraySize(editor_result(&editor, "textDocument/documentSymbol", "p.py", "")), 3);
    assert_int_equal(
        cJSON_GetArraySize(editor_result(&editor, "textDocument/codeLens", "p.py", "")), 4);
    const cJSON *context = ask(&editor, "earley/context", "p.py", 2);
    assert_string_equal(json_get_string(context, "grammarName"), "grammar");
    assert_string_equal(json_get_string(context, "sample.verdict"), "accepted");
    assert_true(cJSON_IsObject(ask(&editor, "earley/tree", "p.py", 2)));
    assert_string_equal(
        json_get_string(editor_result(&editor, "earley/diagram", "p.py", ", 'grammarName': '2'"),
                        "rule"),
        "e");
    assert_string_equal(show_edits(&editor, editor_result(&editor, "earley/switchParser", "p.py",
                                                          ", 'parser': 'lalr'")),
                        "0:5-0:5|// @parser lalr\\n|");
    editor_await_diagnostics(&editor, "p.grammar.sample", editor_open(&editor, "p.grammar.sample"),
                             "0:0-0:1 parse-error\n");
    editor_free(&editor);
}

TEST(a_fence_is_served_with_its_margin) {
    Editor editor = editor_new(DOCUMENT, CLIENT);
    editor_await_diagnostics(&editor, "d.md", editor_open(&editor, "d.md"),
                             "2:9-2:13 undefined-nonterminal\n3:2-3:6 unreachable-rule\n");
    assert_string_equal(first_action(&editor, "d.md", "quickfix", 2, 9, 9), "2:9-2:13|item|");
    assert_non_null(strstr(first_action(&editor, "d.md", "refactor.extract", 2, 14, 21), "\n  "));
    const cJSON *item =
        json_items(json_get(ask(&editor, "textDocument/completion", "d.md", 1), "items"));
    assert_int_equal(json_get(item, "textEdit.range.start.character")->valueint, 9);
    const cJSON *colours = editor_result(&editor, "textDocument/semanticTokens/full", "d.md", "");
    assert_memory_equal(editor_show(&editor, json_get(colours, "data")), "[2,2,5,",
                        strlen("[2,2,5,"));
    editor_free(&editor);
}

TEST(nothing_is_answered_outside_the_grammars) {
    static const char *const METHODS[] = {"textDocument/hover",         "textDocument/completion",
                                          "textDocument/prepareRename", "textDocument/references",
                                          "textDocument/formatting",    "earley/context"};
    Editor editor = editor_new(DOCUMENT "--- plain.py\n‸a = b\nb = 'c'\n", CLIENT);
    editor_open(&editor, "d.md");
    editor_check_diagnostics(&editor, "plain.py", editor_open(&editor, "plain.py"), "");
    for (size_t index = 0; index < COUNT_OF(METHODS); index++) {
        assert_true(cJSON_IsNull(ask(&editor, METHODS[index], "d.md", 0)));
        assert_true(cJSON_IsNull(ask(&editor, METHODS[index], "plain.py", 0)));
    }
    assert_true(cJSON_IsNull(ask(&editor, "textDocument/formatting", "d.md", 1)));
    assert_true(cJSON_IsObject(ask(&editor, "earley/context", "d.md", 1)));
    editor_notify(&editor, "workspace/didChangeConfiguration",
                  "{'settings': {'earley': {'hosts': false}}}");
    assert_true(cJSON_IsNull(ask(&editor, "earley/context", "d.md", 1)));
    editor_free(&editor);
}

static void check_rename(const char *files, bool is_refused) {
    Marks marks = marks_new(files, "{}");
    const cJSON *response = marks_ask(&marks, "textDocument/rename", ", 'newName': 'other'");
    assert_int_equal(json_get(response, "error") != NULL, is_refused);
    for (const cJSON *file = is_refused ? NULL : json_get(response, "result.changes")->child; file;
         file = file->next) {
        marks_add(&marks, file, file->string);
    }
    marks_check_and_free(&marks);
}

TEST(a_rename_reaches_the_call_and_is_refused_across_pieces) {
    check_rename("--- p.py\nB = '«e»: \"1\" | \"(\" «e» \")\"'\n# @accept «e» \"1\"\n"
                 "Lark('s: «‸e»\\n' + B, start=['s', '«e»'])\n",
                 false);
    check_rename("--- d.md\n```abnf\ns = «‸a»\n```\nText a.\n<!-- @start s, «a» -->\n```abnf\n«a» "
                 "= \"a\"\n```\n",
                 false);
    check_rename("--- p.py\nLark('start: it' 'em\\n‸item: \"a\"')\n", true);
    check_rename("--- p.py\nA = '‸a: \"a\"'\nLark('start: a\\n' + A)\nLark('start: a a\\n' + A)\n",
                 true);
}

TEST(the_lens_that_tries_a_rule_names_its_grammar) {
    Editor editor = editor_new(
        PROGRAM,
        "{'textDocument': {'codeLens': {}}, 'experimental': {'commands': ['earley.tryRule']}}");
    editor_open(&editor, "p.py");
    const char *last = NULL;
    JSON_EACH (lens, editor_result(&editor, "textDocument/codeLens", "p.py", "")) {
        if (strcmp(json_get_string(lens, "command.title"), "Try") == 0) {
            last = editor_show(&editor, json_get(lens, "command.arguments"));
        }
    }
    assert_string_equal(
        last, arena_format(&editor.arena, "['%s','e','grammar']", editor_uri(&editor, "p.py")));
    editor_free(&editor);
}

TEST(a_lint_in_a_fence_can_be_allowed) {
#define RANGE "'range': {'start': {'line': 3, 'character': 2}, 'end': {'line': 3, 'character': 6}}"
    Editor editor = editor_new(DOCUMENT, CLIENT);
    editor_open(&editor, "d.md");
    const char *edits = "";
    JSON_EACH (action,
               editor_result(&editor, "textDocument/codeAction", "d.md",
                             ", " RANGE
                             ", 'context': {'diagnostics': [{'code': 'unreachable-rule', " RANGE
                             "}]}")) {
        if (strcmp(json_get_string(action, "title"), "Allow `unreachable-rule` in `item`") == 0) {
            edits = show_edits(&editor, json_get(action, "edit"));
        }
    }
    assert_string_equal(edits, "3:2-3:2|// @allow unreachable-rule\n  |");
    editor_free(&editor);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_grammar_of_a_program_is_served),
        cmocka_unit_test(a_fence_is_served_with_its_margin),
        cmocka_unit_test(nothing_is_answered_outside_the_grammars),
        cmocka_unit_test(a_rename_reaches_the_call_and_is_refused_across_pieces),
        cmocka_unit_test(the_lens_that_tries_a_rule_names_its_grammar),
        cmocka_unit_test(a_lint_in_a_fence_can_be_allowed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
