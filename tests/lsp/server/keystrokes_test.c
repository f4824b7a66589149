// Tests that what the server leaves until after the lints of a keystroke still reaches the user.
#include "lsp/harness/editor.h"
#include "test.h"

#include <string.h>

#define SMALL_LIMIT "--- earley.json\n{\"limits\": {\"grammarSize\": 100}}\n"
#define ONE_OPERATOR "grammar G;\ns: e EOF;\ne: 'a' | e '+' e;\n"
#define MANY_OPERATORS                                                                             \
    "grammar G;\ns: e EOF;\n"                                                                      \
    "e: 'a' | e '1' e | e '2' e | e '3' e | e '4' e | e '5' e | e '6' e | e '7' e;\n"
#define PAST_LIMIT "2:0-2:1 limit-exceeded\n"

TEST(precedence_that_grows_past_its_limit_is_reported_and_does_not_flicker) {
    Editor editor = editor_new("--- G.g4\n" ONE_OPERATOR SMALL_LIMIT, "{}");
    editor_check_diagnostics(&editor, "G.g4", editor_open(&editor, "G.g4"), "");
    int version = editor_replace_all(&editor, "G.g4", MANY_OPERATORS);
    editor_await_diagnostics(&editor, "G.g4", version, PAST_LIMIT);
    version = editor_replace_all(&editor, "G.g4", MANY_OPERATORS " ");
    editor_check_diagnostics(&editor, "G.g4", version, PAST_LIMIT);
    version = editor_replace_all(&editor, "G.g4", ONE_OPERATOR);
    editor_check_diagnostics(&editor, "G.g4", version, "");
    editor_free(&editor);
}

TEST(samples_are_parsed_with_the_precedence_of_the_edited_grammar) {
    static const char FORMAT[] = "%%%s '+'\n%%%%\n// @accept \"a+a+a\"\ne: 'a' | e '+' e;\n";
    Editor editor = editor_new("--- g.y\n--- g.sample\na+a+a", "{}");
    int version = editor_open_text(&editor, "g.y", arena_format(&editor.arena, FORMAT, "left"));
    editor_check_diagnostics(&editor, "g.y", version, "");
    int sample = editor_open(&editor, "g.sample");
    editor_check_diagnostics(&editor, "g.sample", sample, "");
    version = editor_replace_all(&editor, "g.y", arena_format(&editor.arena, FORMAT, "nonassoc"));
    editor_check_diagnostics(&editor, "g.y", version, "2:15-2:16 parse-error\n");
    editor_await_diagnostics(&editor, "g.sample", sample, "0:3-0:4 parse-error\n");
    editor_free(&editor);
}

TEST(in_a_large_grammar_samples_come_after_the_lints_unless_they_would_flicker) {
    Text text = {0};
    text_add(&text, "// @accept \"a\"\nstart: \"a\" | r0\n");
    for (int number = 0; number < 400; number++) {
        text_format(&text, "r%d: \"b\" r%d?\n", number, (number + 1) % 400);
    }
    Editor editor = editor_new("--- g.lark\n", "{}");
    editor_check_diagnostics(&editor, "g.lark", editor_open_text(&editor, "g.lark", text.bytes),
                             "");
    int version = editor_replace(&editor, "g.lark", (Position){1, 8}, (Position){1, 9}, "c");
    editor_check_diagnostics(&editor, "g.lark", version, "");
    editor_check_diagnostics(&editor, "g.lark", version, "0:12-0:13 parse-error\n");
    version = editor_replace(&editor, "g.lark", (Position){1, 8}, (Position){1, 9}, "d");
    editor_check_diagnostics(&editor, "g.lark", version, "0:12-0:13 parse-error\n");
    editor_free(&editor);
    text_free(&text);
}

TEST(the_fixes_of_slow_repeats_are_checked_when_they_are_asked_for) {
    Text files = {0};
    text_add(&files, "--- g.gbnf\nfew ::= \"b\"? \"b\"? \"b\"?\nroot ::= few");
    for (int count = 0; count < 2001; count++) {
        text_add(&files, " \"a\"?");
    }
    Editor editor = editor_new(
        files.bytes, "{'textDocument': {'codeAction': {'codeActionLiteralSupport': {}}}}");
    const char *diagnostics =
        editor_show(&editor, editor_diagnostics(&editor, "g.gbnf", editor_open(&editor, "g.gbnf")));
    const char *members =
        ", 'range': {'start': {'line': 0, 'character': 0}, 'end': {'line': 2, 'character': 0}},"
        "'context': {'only': ['quickfix'], 'diagnostics': []}";
    const char *actions =
        editor_show(&editor, editor_result(&editor, "textDocument/codeAction", "g.gbnf", members));
    assert_non_null(strstr(diagnostics, "2001 equal options in a row"));
    assert_null(strstr(diagnostics, "newText"));
    assert_non_null(strstr(actions, "{0,3}`','kind'"));
    assert_null(strstr(actions, "{0,2001}`','kind'"));
    editor_free(&editor);
    text_free(&files);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(precedence_that_grows_past_its_limit_is_reported_and_does_not_flicker),
        cmocka_unit_test(samples_are_parsed_with_the_precedence_of_the_edited_grammar),
        cmocka_unit_test(in_a_large_grammar_samples_come_after_the_lints_unless_they_would_flicker),
        cmocka_unit_test(the_fixes_of_slow_repeats_are_checked_when_they_are_asked_for),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
