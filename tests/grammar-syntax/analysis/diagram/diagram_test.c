// The layout of railroad diagrams, and their SVG.
#include "grammar-syntax/analysis/diagram/diagram.h"
#include "grammar-syntax/analysis/diagram/track.h"
#include "grammar-syntax/read/reading_checks.h"

#include <string.h>

static void describe(Text *out, const Track *track) {
    static const char *const KINDS[] = {"line",   "",       "row",  "rows",
                                        "choice", "option", "loop", "frame"};
    text_format(out, "%s%s%s", KINDS[track->kind], track->label && track->part_count ? " " : "",
                track->label ? track->label : "");
    for (size_t index = 0; index < track->part_count; index++) {
        text_add(out, index == 0 ? "(" : " ");
        describe(out, track->parts[index]);
    }
    text_add(out, track->part_count > 0 ? ")" : "");
}

// Describes the track of the first rule, and gives its width.
static int check(const char *path, const char *text, const char *expected) {
    Findings findings = {0};
    Model *model = read_case((ReadCase){.path = path, .text = text}, &findings);
    Arena arena = {0};
    const Track *track = track_of_symbol(&arena, model, model->rules.items[0]->symbol, 400);
    Text described = {0};
    describe(&described, track);
    assert_string_equal(described.bytes, expected);
    int width = track->width;
    text_free(&described);
    arena_free(&arena);
    model_free(model);
    findings_free(&findings);
    return width;
}

static Text draw(const char *path, const char *text, Theme theme) {
    Findings findings = {0};
    Model *model = read_case((ReadCase){.path = path, .text = text}, &findings);
    Text svg = {0};
    assert_int_equal(diagram_add(&svg, model, NULL, theme), model->rules.count);
    model_free(model);
    findings_free(&findings);
    return svg;
}

TEST(operators_become_bypasses_and_loops) {
    check("g.lark", "s: a? b* | c~2..3 |\n",
          "option(choice(row(option(a) option(loop(b line))) loop 2–3 times(c line)))");
    check("g.abnf", "s = 1#a\ns =/ 0b c\n", "choice(loop(a \",\") c)");
    check("g.ebnf", "s ::= [a-z] - 'q'\n", "frame except 'q'([a-z])");
}

TEST(a_separator_is_read_on_the_way_back) {
    check("g.ixml", "s: a++(b, c).\n", "loop(a row(c b))");
}

TEST(code_is_left_out_and_a_syntax_error_shows) {
    check("g.y", "%%\ns: a { f(); } b { g(); };\n", "row(a b)");
    check("g.lark", "s: a | ( b\n", "choice(a syntax error)");
}

TEST(a_long_sequence_is_wrapped) {
    int width = check("g.lark", "s: first_thing second_thing third_thing fourth_thing fifth\n",
                      "rows(row(first_thing second_thing) row(third_thing fourth_thing) fifth)");
    assert_in_range(width, 1, 400);
}

TEST(a_wide_character_takes_two_cells) {
    assert_int_equal(check("g.cfg", "S -> '日本e\u0301'\n", "'日本e\u0301'"),
                     check("g.cfg", "S -> 'abcde'\n", "'abcde'"));
}

TEST(the_text_of_a_grammar_stays_text) {
    Text svg = draw("g.cfg", "S -> '</text><script>&\x01' A<B>\nA<B> -> 'a'\n", THEME_LIGHT);
    assert_non_null(strstr(svg.bytes, ">'&lt;/text&gt;&lt;script&gt;&amp;\\u0001'</text>"));
    assert_non_null(strstr(svg.bytes, ">A&lt;B&gt;</text>"));
    assert_null(strstr(svg.bytes, "<B>"));
    text_free(&svg);
}

TEST(only_a_picture_without_a_theme_has_a_background_and_two_schemes) {
    for (Theme theme = THEME_AUTOMATIC; theme <= THEME_DARK; theme++) {
        Text svg = draw("g.cfg", "S -> a\n", theme);
        assert_int_equal(strstr(svg.bytes, "prefers-color-scheme") != NULL,
                         theme == THEME_AUTOMATIC);
        assert_int_equal(strstr(svg.bytes, "class=\"page\"") != NULL, theme == THEME_AUTOMATIC);
        assert_int_equal(strstr(svg.bytes, "text{fill:#e6edf3}") != NULL, theme != THEME_LIGHT);
        text_free(&svg);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operators_become_bypasses_and_loops),
        cmocka_unit_test(a_separator_is_read_on_the_way_back),
        cmocka_unit_test(code_is_left_out_and_a_syntax_error_shows),
        cmocka_unit_test(a_long_sequence_is_wrapped),
        cmocka_unit_test(a_wide_character_takes_two_cells),
        cmocka_unit_test(the_text_of_a_grammar_stays_text),
        cmocka_unit_test(only_a_picture_without_a_theme_has_a_background_and_two_schemes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
