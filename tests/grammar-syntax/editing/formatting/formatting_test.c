// Tests the formatter by the text that it makes in each notation.
#include "grammar-syntax/editing/edit_fixture.h"
#include "grammar-syntax/editing/formatting/formatting.h"

#include <string.h>

static void check_part(const char *path, const char *text, const char *part, const char *expected) {
    EditFixture *fixture = edit_fixture_new(path, text);
    uint32_t start = strstr(text, part) - text;
    Arena arena = {0};
    Edits edits = {0};
    assert_null(formatting_edits(fixture->grammar, start, start + strlen(part), fixture->rereader,
                                 &arena, &edits));
    char *result = edit_fixture_result(fixture, &edits);
    assert_string_equal(result, expected);
    assert_int_equal(edits.count == 0, strcmp(text, expected) == 0);
    free(result);
    VECTOR_FREE(&edits);
    arena_free(&arena);
    edit_fixture_free(fixture);
}

// The result is also tidy already, and all of this holds for CRLF too.
static void check(const char *path, const char *text, const char *expected) {
    check_part(path, text, text, expected);
    check_part(path, expected, expected, expected);
    char *windows = with_crlf(text);
    char *expected_windows = with_crlf(expected);
    check_part(path, windows, windows, expected_windows);
    free(windows);
    free(expected_windows);
}

static void check_stays(const char *path, const char *text) {
    check(path, text, text);
}

TEST(each_notation_is_spaced_and_indented_in_its_way) {
    check("g.lark",
          "\n  ?start:a   ( \"b\"|\"c\") *->x\n|t{ a,a } ~ 2\n\n\n\nt{x,y}:x y\na:/a/  \n"
          " %ignore    \" \"",
          "?start: a (\"b\" | \"c\")* -> x\n      | t{a, a}~2\n\nt{x, y}: x y\na: /a/\n"
          "%ignore \" \"\n");
    check("g.abnf", "   list=1* item  /(\"a\"\n     /\"b\")\n     /[item]\n   item=%x41\n",
          "list = 1*item / ( \"a\"\n                / \"b\" )\n     / [item]\nitem = %x41\n");
    check("g.cfg", "E->E+T|T\nT→(E)\n|n\n", "E -> E + T | T\nT → ( E )\n  | n\n");
    check("g.pcfg", "S ->'a'  S[0.5]|\\\n'b' [0.5]\n", "S -> 'a' S [0.5] | \\\n     'b' [0.5]\n");
    check("g.gbnf", "root::=\"a\"[b]{1,2}|\n(\nroot\n  )?\n",
          "root ::= \"a\" [b]{1,2} |\n         (\n             root\n         )?\n");
    check("g.ixml", "s:-'a',b++',';\nb. b:['0'-'9'].\n",
          "s: -'a', b++',';\n   b.\nb: ['0'-'9'].\n");
    check("g.ne", "s->a :+{% id %}\n|null\na->\"a\"\n",
          "s -> a:+ {% id %}\n   | null\na -> \"a\"\n");
    check("g.y", "%token   A\n%%s:A{ f( ); }\n|%empty\n  ;t:s;\n",
          "%token A\n%%\ns: A { f( ); }\n | %empty\n ;\nt: s;\n");
    check(
        "g.g4", "grammar   g;\ns\n    :x=A ~ B *#One\n|(A|B)#Two\n     ;\nA:'a'->skip;B:'b';\n",
        "grammar g;\ns\n    : x=A ~B* #One\n    | (A | B) #Two\n    ;\nA: 'a' -> skip;\nB: 'b';\n");
    check("g.ebnf", "s=3 * 'a',b -'c'\n|{'d'};\n", "s = 3 * 'a', b - 'c'\n  | {'d'};\n");
    check("g.ebnf", "[1] s::=[a-z]+|'b'\n|s\n", "[1] s ::= [a-z]+ | 'b'\n        | s\n");
    check("g.bnf", "<s>::=<s>\"a\"|\"b\"\n", "<s> ::= <s> \"a\" | \"b\"\n");
}

TEST(unquoted_terminals_of_bnf_get_no_spaces) {
    check("g.bnf", "<e>::=f(<e>,<e>)|x\n", "<e> ::= f(<e>,<e>) | x\n");
}

TEST(the_detected_style_holds_for_the_whole_file) {
    check("g.ebnf", "S = { A } { A } {A}.\nA = \"a\" .\nB = \"b\" .\n",
          "S = { A } { A } { A } .\nA = \"a\" .\nB = \"b\" .\n");
    check("g.y", "%%\na:\n  b\n| c\n;\nb:\n    c\n    | a\n  ;\nc:\n  'c'\n| 'd'\n;\n",
          "%%\na:\n  b\n| c\n;\nb:\n  c\n| a\n;\nc:\n  'c'\n| 'd'\n;\n");
    check_stays("g.y", "%%\na\n\t: 'a'\n\t| 'b'\n\t;\n");
    check_stays("g.ixml", "  list: item+.\n  item: letter.\nletter: 'a'.\n");
}

TEST(a_column_is_kept_and_completed) {
    check("g.abnf", "a       = bb   ; one\nbb      = ccc  ; two\nccc = \"c\" ; three\n",
          "a       = bb   ; one\nbb      = ccc  ; two\nccc     = \"c\"  ; three\n");
    check("g.lark", "start: \"a\"  -> a\n| \"b\" \"c\"   -> b\n",
          "start: \"a\"     -> a\n     | \"b\" \"c\" -> b\n");
}

TEST(tables_stay) {
    check_stays("g.y", "%token <a>   A\n%token <bcd> B\n%%\ns: A B;\n");
    check("g.abnf", "  s = \"a\"    \"b\"\n    / \"aa\"   \"b\"\n    / \"aaa\"  \"b\"\n",
          "s = \"a\"    \"b\"\n  / \"aa\"   \"b\"\n  / \"aaa\"  \"b\"\n");
}

TEST(comments_go_with_what_they_are_about) {
    check("g.abnf",
          "  ; About a.  \n  a = b   ; one\n          ; two\n\n  b = \"b\"\n     ; three\n",
          "; About a.\na = b ; one\n      ; two\n\nb = \"b\"\n    ; three\n");
}

TEST(nothing_inside_code_or_a_comment_changes) {
    check("g.y",
          "%{\n  int  x; \n%}\n%%\n /* a\n    b */\ns:  'a'\n      {\n        f( );  \n      };\n"
          "%%\n int  y; \n\n\n",
          "%{\n  int  x; \n%}\n%%\n /* a\n    b */\ns: 'a'\n      {\n        f( );  \n      };\n"
          "%%\n int  y; \n\n\n");
}

TEST(a_broken_rule_is_left_alone) {
    check("g.lark", "start:a  b\na:  ( \"x\"|  \"y\"  \nb:\"b\"\n",
          "start: a b\na:  ( \"x\"|  \"y\"  \nb: \"b\"\n");
    check("g.abnf", "  a=b\n  b  = (\"b\"\n", "  a = b\n  b  = (\"b\"\n");
}

TEST(a_range_takes_whole_rules_and_no_others) {
    const char *text = "start:a b \n\n\n  a:\"x\"\n|\"y\" \n\n\nb:\"b\"\n";
    check_part("g.lark", text, "\"y\"", "start:a b \n\n\na: \"x\"\n | \"y\"\n\n\nb:\"b\"\n");
    check_part("g.lark", text, "start:a b \n", "start: a b\n\n\n  a:\"x\"\n|\"y\" \n\n\nb:\"b\"\n");
}

TEST(edits_are_as_small_as_can_be) {
    EditFixture *fixture = edit_fixture_new("g.cfg", "S ->   a \r\n\r\n\r\n");
    Arena arena = {0};
    Edits edits = {0};
    assert_null(formatting_edits(fixture->grammar, 0, 15, fixture->rereader, &arena, &edits));
    const char *shown = "";
    VECTOR_EACH (edit, &edits) {
        shown = arena_format(&arena, "%s%u-%u|%s| ", shown, edit->start, edit->end, edit->text);
    }
    assert_string_equal(shown, "5-7|| 8-13|| ");
    VECTOR_FREE(&edits);
    arena_free(&arena);
    edit_fixture_free(fixture);
}

static Grammar *read_another(void *context, const Text *text) {
    (void)text;
    const EditFixture *fixture = context;
    Text other = {0};
    text_add(&other, "S -> b\n");
    Grammar *grammar = fixture->rereader.read(fixture->rereader.context, &other);
    text_free(&other);
    return grammar;
}

TEST(a_layout_that_reads_as_another_grammar_is_refused) {
    EditFixture *fixture = edit_fixture_new("g.cfg", "S->a \n");
    Arena arena = {0};
    Edits edits = {0};
    assert_non_null(formatting_edits(fixture->grammar, 0, 6, (Rereader){read_another, fixture},
                                     &arena, &edits));
    assert_int_equal(edits.count, 0);
    arena_free(&arena);
    edit_fixture_free(fixture);
}

TEST(an_alternative_that_is_commented_out_stays_with_the_bars) {
    check_stays("g.lark", "a: \"a\"\n | \"b\"\n // | \"c\"\n");
    check_stays("g.lark", "start: \"a\"\n  // | \"b\"\n     | \"c\"\n  // | \"d\"\n");
    check_stays("g.abnf", "list = \"a\"\n     / \"b\"\n     ; / \"c\"\n");
    check("g.y", "%%\ns\n    : 'a'\n        /* | 'b' */\n    | 'c'\n    ;\n",
          "%%\ns\n    : 'a'\n    /* | 'b' */\n    | 'c'\n    ;\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_notation_is_spaced_and_indented_in_its_way),
        cmocka_unit_test(unquoted_terminals_of_bnf_get_no_spaces),
        cmocka_unit_test(the_detected_style_holds_for_the_whole_file),
        cmocka_unit_test(a_column_is_kept_and_completed),
        cmocka_unit_test(tables_stay),
        cmocka_unit_test(comments_go_with_what_they_are_about),
        cmocka_unit_test(nothing_inside_code_or_a_comment_changes),
        cmocka_unit_test(a_broken_rule_is_left_alone),
        cmocka_unit_test(a_range_takes_whole_rules_and_no_others),
        cmocka_unit_test(edits_are_as_small_as_can_be),
        cmocka_unit_test(a_layout_that_reads_as_another_grammar_is_refused),
        cmocka_unit_test(an_alternative_that_is_commented_out_stays_with_the_bars),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
