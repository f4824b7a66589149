// Tests the line of source and the caret that are printed under a finding.
#include "lsp/cli/printer.h"

#include "lsp/harness/fixture.h"
#include "test.h"

#include <string.h>

// The finding lies between the text's two carets.
static void check(const char *marked, const char *message, const char *expected) {
    Findings findings = {0};
    const char *text = without_carets(&findings.arena, marked);
    const char *first = strstr(marked, CARET);
    const char *second = strstr(first + 1, CARET);
    Source source = {.path = "in", .text = text, .length = strlen(text)};
    Span span = {&source, first - marked, second - marked - strlen(CARET)};
    Printer printer = {.invocation = &(Invocation){.folder = "/"}, .input = &source};
    Text out = {0};
    printer_add_finding(&printer, &out,
                        findings_add(&findings, CODE_PARSE_ERROR, span, "%s", message));
    assert_string_equal(out.bytes, expected);
    text_free(&out);
    printer_free(&printer);
    findings_free(&findings);
}

TEST(the_caret_stands_right_after_tabs_and_wide_and_combining_characters) {
    check("x\r\na\t語e\u0301😀‸語b‸ c\r\n", "m",
          "in:2:7: error: m [parse-error]\n"
          "    2 | a   語e\u0301😀語b c\n"
          "      |          ^~~\n");
}

TEST(a_span_is_marked_on_its_first_line_and_an_empty_one_has_a_caret) {
    check("a ‸bc\nde‸", "m", "in:1:3: error: m [parse-error]\n    1 | a bc\n      |   ^~\n");
    check("ab‸‸", "m", "in:1:3: error: m [parse-error]\n    1 | ab\n      |   ^\n");
    check("ab\n‸‸", "m", "in:2:1: error: m [parse-error]\n    2 |\n      | ^\n");
}

TEST(control_characters_are_spelled_out) {
    check("\x1B[2J\xFF\u202E‸\a‸", "one\x1B\ntwo",
          "in:1:7: error: one\\u001B [parse-error]\n"
          "    two\n"
          "    1 | \\u001B[2J\\xFF\\u202E\\u0007\n"
          "      |                    ^~~~~~\n");
}

TEST(a_long_line_is_clipped_around_the_span) {
    Arena arena = {0};
    check(repeated(&arena, repeated(&arena, "", "é", 500, "‸x‸"), "b", 500, ""), "m",
          arena_format(&arena, "in:1:501: error: m [parse-error]\n    1 | …%s%s\n      | %s\n",
                       repeated(&arena, "", "é", 50, "x"), repeated(&arena, "", "b", 59, "…"),
                       repeated(&arena, "", " ", 51, "^")));
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_caret_stands_right_after_tabs_and_wide_and_combining_characters),
        cmocka_unit_test(a_span_is_marked_on_its_first_line_and_an_empty_one_has_a_caret),
        cmocka_unit_test(control_characters_are_spelled_out),
        cmocka_unit_test(a_long_line_is_clipped_around_the_span),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
