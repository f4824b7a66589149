// Tests the requests for code actions, formatting and diagrams.
#include "lsp/harness/editor.h"
#include "test.h"

#include <string.h>

#define LITERALS "'textDocument': {'codeAction': {'codeActionLiteralSupport': {}}}"
#define PLAIN_CLIENT "{" LITERALS "}"
#define NO_CONTEXT "{'diagnostics': []}"

static const char *range_on(Editor *editor, int line, int start, int end) {
    return arena_format(&editor->arena,
                        ", 'range': {'start': {'line': %d, 'character': %d}, 'end': {'line': %d,"
                        " 'character': %d}}",
                        line, start, line, end);
}

static const char *show_edits(Editor *editor, const cJSON *edits) {
    const char *shown = "";
    JSON_EACH (edit, edits) {
        shown = arena_format(&editor->arena, "%s %s|%s|", shown,
                             editor_show_range(editor, json_get(edit, "range")),
                             json_get_string(edit, "newText"));
    }
    return shown;
}

static const cJSON *ask_actions(Editor *editor, const char *name, const char *range,
                                const char *context) {
    return editor_result(editor, "textDocument/codeAction", name,
                         arena_format(&editor->arena, "%s, 'context': %s", range, context));
}

// Prints a line for each action, with its kind, its title and its edits.
static const char *show_actions(Editor *editor, const cJSON *actions) {
    const char *shown = "";
    JSON_EACH (action, actions) {
        shown = arena_format(&editor->arena, "%s%s %s%s\n", shown, json_get_string(action, "kind"),
                             json_get_string(action, "title"),
                             show_edits(editor, json_get(action, "edit.changes")->child));
    }
    return shown;
}

TEST(fixes_are_offered_at_once_in_the_units_and_line_ends_of_the_client) {
    Editor editor = editor_new("", PLAIN_CLIENT);
    editor_open_text(&editor, "g.lark", "start: \"😀\" itme\r\nitem: \"a\"\r\n");
    const cJSON *actions = ask_actions(&editor, "g.lark", range_on(&editor, 0, 13, 13), NO_CONTEXT);
    assert_string_equal(show_actions(&editor, actions),
                        "quickfix Use `item` 0:12-0:16|item|\n"
                        "quickfix Create the rule `itme` 0:16-0:16|\r\nitme: \"itme\"|\n");
    assert_string_equal(editor_show_diagnostics(&editor, json_get(actions->child, "diagnostics")),
                        "0:12-0:16 undefined-nonterminal\n");
    editor_free(&editor);
}

TEST(a_rule_that_another_grammar_imports_stays) {
    Editor editor = editor_new("--- lib.lark\nstart: _a b\n_a: \"a\"\nb: \"b\"\nold: \"c\"\n"
                               "--- g.lark\n%import .lib (_a, b, old)\n%override b: \"d\"\n"
                               "start: _a b old\n",
                               PLAIN_CLIENT);
    editor_open(&editor, "lib.lark");
    const char *context = "{'diagnostics': [], 'only': ['quickfix', 'refactor.inline']}";
    const char *expected[] = {
        "refactor.inline Inline `_a` in this file's rules 0:7-0:9|\"a\"|\n", "",
        "quickfix Make `old` an entry rule 0:0-0:0|// @start start, old\n|\n"};
    for (int line = 1; line <= 3; line++) {
        const cJSON *actions =
            ask_actions(&editor, "lib.lark", range_on(&editor, line, 0, 0), context);
        assert_string_equal(show_actions(&editor, actions), expected[line - 1]);
    }
    editor_free(&editor);
}

// The titles of the fixes that the server publishes for `lib.lark`, which `importer` stands beside.
static void check_published_fixes(const char *grammar, const char *importer, const char *expected) {
    Arena arena = {0};
    Editor editor = editor_new(
        arena_format(&arena, "--- lib.lark\n%s--- g.lark\n%s", grammar, importer), PLAIN_CLIENT);
    int version = editor_open(&editor, "lib.lark");
    const cJSON *diagnostics = NULL;
    while (!diagnostics || !diagnostics->child) {
        diagnostics = editor_diagnostics(&editor, "lib.lark", version);
    }
    Text titles = {0};
    JSON_EACH (fix, json_get(diagnostics->child, "data.fixes")) {
        const char *title = json_get_string(fix, "title");
        text_format(&titles, "%.*s\n", (int)strcspn(title, "("), title);
    }
    assert_string_equal(text_string(&titles), expected);
    text_free(&titles);
    editor_free(&editor);
    arena_free(&arena);
}

TEST(the_fix_for_a_conflict_inlines_a_rule_as_far_as_importers_allow) {
    const char *grammar = "// @parser lalr\nstart: a \"x\" \"y\" | \"w\" \"x\" \"z\"\na: \"w\"\n";
    check_published_fixes(grammar, "start: \"a\"\n", "Inline `a` and remove its rule \n");
    check_published_fixes(grammar, "%import .lib.a\nstart: a\n",
                          "Inline `a` in this file's rules \n");
    check_published_fixes(grammar, "%import .lib (start, a)\n%extend a: \"v\"\n", "");
}

#define ADD_SAMPLE "Add the ambiguous input as a sample\n"
#define SINGLE_LIST "Write `item` for `item+` in `start` \n"

TEST(the_fix_for_an_ambiguity_keeps_the_inputs_of_an_imported_rule) {
    const char *grammar = "start: item+\nitem: \"a\"+\n";
    check_published_fixes(grammar, "start: \"a\"\n",
                          SINGLE_LIST "Write `\"a\"` for `\"a\"+` in `item` \n" ADD_SAMPLE);
    check_published_fixes(grammar, "%import .lib.item\nstart: item\n", SINGLE_LIST ADD_SAMPLE);
    check_published_fixes(grammar, "%import .lib (start, item)\n%override item: \"b\"\n",
                          ADD_SAMPLE);
}

TEST(a_sample_has_fixes_in_a_file_and_in_a_comment) {
    Editor editor = editor_new("--- g.lark\n// @accept \"(a\"\nstart: \"(\" \"a\" \")\"\n"
                               "--- g.sample\n(a",
                               PLAIN_CLIENT);
    editor_open(&editor, "g.lark");
    editor_open(&editor, "g.sample");
    assert_string_equal(show_actions(&editor, ask_actions(&editor, "g.sample",
                                                          range_on(&editor, 0, 0, 2), NO_CONTEXT)),
                        "quickfix Insert `)` 0:2-0:2|)|\n");
    assert_string_equal(
        show_actions(&editor,
                     ask_actions(&editor, "g.lark", range_on(&editor, 0, 12, 14), NO_CONTEXT)),
        "quickfix Insert `)` 0:14-0:14|)|\n");
    editor_free(&editor);
}

TEST(a_fix_that_comes_back_counts_only_for_its_own_text) {
    Editor editor = editor_new("--- g.cfg\nS -> Itme\nItem -> a\n", PLAIN_CLIENT);
    const cJSON *diagnostics = editor_diagnostics(&editor, "g.cfg", editor_open(&editor, "g.cfg"));
    const char *context = arena_format(&editor.arena, "{'only': ['quickfix'], 'diagnostics': %s}",
                                       editor_show(&editor, diagnostics));
    const char *elsewhere = range_on(&editor, 1, 8, 8);
    assert_string_equal(show_actions(&editor, ask_actions(&editor, "g.cfg", elsewhere, context)),
                        "quickfix Use `Item` 0:5-0:9|Item|\n");
    editor_replace_all(&editor, "g.cfg", "S -> a Itme\nItem -> a\n");
    assert_string_equal(show_actions(&editor, ask_actions(&editor, "g.cfg", elsewhere, context)),
                        "");
    editor_free(&editor);
}

TEST(only_narrows_the_kinds) {
    Editor editor = editor_new("--- g.cfg\nS -> A b\nA -> a\n", PLAIN_CLIENT);
    editor_open(&editor, "g.cfg");
    const char *both = range_on(&editor, 0, 5, 8);
    assert_string_equal(
        show_actions(&editor, ask_actions(&editor, "g.cfg", both, "{'only': ['refactor']}")),
        "refactor.extract Extract the rule `Part` 0:5-0:8|Part| 0:8-0:8|\nPart -> A b|\n"
        "refactor.rewrite Add a sample for `S` 0:0-0:0|# @accept \"a b\"\n|\n");
    assert_string_equal(
        show_actions(&editor, ask_actions(&editor, "g.cfg", range_on(&editor, 0, 5, 5),
                                          "{'only': ['refactor.inline', 'refactor.ex']}")),
        "refactor.inline Inline `A` and remove its rule 0:5-0:6|a| 0:8-1:6||\n");
    editor_free(&editor);
}

TEST(edits_have_a_version_and_a_preference_if_the_client_knows_them) {
    Editor editor = editor_new("--- g.cfg\nS -> Itme\nItem -> a\n",
                               "{'workspace': {'workspaceEdit': {'documentChanges': true}},"
                               " 'textDocument': {'codeAction': {'codeActionLiteralSupport': {},"
                               " 'isPreferredSupport': true}}}");
    int version = editor_open(&editor, "g.cfg");
    const cJSON *first =
        ask_actions(&editor, "g.cfg", range_on(&editor, 0, 5, 5), NO_CONTEXT)->child;
    const cJSON *change = json_items(json_get(first, "edit.documentChanges"));
    assert_true(json_get_flag(first, "isPreferred"));
    assert_int_equal(json_get(change, "textDocument.version")->valueint, version);
    assert_string_equal(show_edits(&editor, json_get(change, "edits")), " 0:5-0:9|Item|");
    editor_free(&editor);
}

TEST(a_client_that_takes_only_commands_gets_none) {
    Editor editor = editor_new("--- g.cfg\nS -> Itme\nItem -> a\n", "{}");
    editor_open(&editor, "g.cfg");
    assert_string_equal(
        editor_show(&editor, ask_actions(&editor, "g.cfg", range_on(&editor, 0, 5, 5), NO_CONTEXT)),
        "[]");
    editor_free(&editor);
}

TEST(a_grammar_is_formatted_whole_or_in_part_and_a_sample_never) {
    Editor editor = editor_new("--- g.cfg\n\uFEFFS ->A\nA ->  a\n--- g.sample\na  \n", "{}");
    editor_open(&editor, "g.cfg");
    editor_open(&editor, "g.sample");
    assert_string_equal(
        show_edits(&editor, editor_result(&editor, "textDocument/formatting", "g.cfg", "")),
        " 0:5-0:5| | 1:5-1:6||");
    assert_string_equal(show_edits(&editor, editor_result(&editor, "textDocument/rangeFormatting",
                                                          "g.cfg", range_on(&editor, 1, 0, 1))),
                        " 1:5-1:6||");
    assert_true(cJSON_IsNull(editor_result(&editor, "textDocument/formatting", "g.sample", "")));
    editor_free(&editor);
}

static void check_diagram(Editor *editor, const char *name, const char *more, const char *rule) {
    const cJSON *result = editor_result(editor, "earley/diagram", name, more);
    if (!rule) {
        assert_true(cJSON_IsNull(result));
        return;
    }
    assert_string_equal(json_get_string(result, "rule"), rule);
    const char *svg = json_get_string(result, "svg");
    assert_int_equal(strstr(svg, "class=\"page\"") == NULL, strstr(more, "theme") != NULL);
}

TEST(a_diagram_is_of_the_rule_that_is_named_or_at_the_position) {
    Editor editor = editor_new("--- g.cfg\nS -> A\n\nA -> a\n--- g.sample\na\n", "{}");
    editor_open(&editor, "g.cfg");
    editor_open(&editor, "g.sample");
    check_diagram(&editor, "g.cfg", ", 'position': {'line': 2, 'character': 5}", "A");
    check_diagram(&editor, "g.cfg", ", 'position': {'line': 1, 'character': 0}", NULL);
    check_diagram(&editor, "g.cfg", ", 'rule': 'B'", NULL);
    check_diagram(&editor, "g.sample", ", 'rule': 'A', 'theme': 'dark'", "A");
    check_diagram(&editor, "g.sample", "", "S");
    editor_free(&editor);
}

TEST(a_byte_order_mark_does_not_indent_the_first_rule) {
    Editor editor = editor_new("--- g.abnf\n\uFEFFa = %x61\r\n", PLAIN_CLIENT);
    editor_open(&editor, "g.abnf");
    const cJSON *actions = ask_actions(&editor, "g.abnf", range_on(&editor, 0, 1, 1), NO_CONTEXT);
    assert_string_equal(show_actions(&editor, actions),
                        "refactor.rewrite Add a sample for `a` 0:1-0:1|; @accept \"a\"\r\n|\n");
    editor_free(&editor);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fixes_are_offered_at_once_in_the_units_and_line_ends_of_the_client),
        cmocka_unit_test(a_rule_that_another_grammar_imports_stays),
        cmocka_unit_test(the_fix_for_a_conflict_inlines_a_rule_as_far_as_importers_allow),
        cmocka_unit_test(the_fix_for_an_ambiguity_keeps_the_inputs_of_an_imported_rule),
        cmocka_unit_test(a_sample_has_fixes_in_a_file_and_in_a_comment),
        cmocka_unit_test(a_fix_that_comes_back_counts_only_for_its_own_text),
        cmocka_unit_test(only_narrows_the_kinds),
        cmocka_unit_test(edits_have_a_version_and_a_preference_if_the_client_knows_them),
        cmocka_unit_test(a_client_that_takes_only_commands_gets_none),
        cmocka_unit_test(a_grammar_is_formatted_whole_or_in_part_and_a_sample_never),
        cmocka_unit_test(a_diagram_is_of_the_rule_that_is_named_or_at_the_position),
        cmocka_unit_test(a_byte_order_mark_does_not_indent_the_first_rule),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
