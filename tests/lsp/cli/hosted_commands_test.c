// Tests which grammars the command line finds in hosts, and what it says about them.
#include "lsp/harness/fixture.h"
#include "lsp/harness/program.h"
#include "lsp/json/json.h"
#include "test.h"

#include <string.h>

// Runs a command, and compares a summary of its JSON: for each object the file and the name or the
// verdict, and then its diagnostics.
static void check(const char *files, const char *arguments, const char *expected) {
    Fixture fixture = fixture_new(files);
    ProgramRun run = program_run(arena_format(&fixture.arena, "%s --format json", arguments), "");
    Text summary = {0};
    for (const char *line = text_string(&run.out); *line; line = strchr(line, '\n') + 1) {
        cJSON *object = cJSON_ParseWithLength(line, strcspn(line, "\n"));
        const char *name = json_get_string(object, "name");
        if (json_get(object, "accepted")) {
            text_add(&summary, json_get_flag(object, "accepted") ? "accepted" : "not accepted");
        } else {
            text_format(&summary, "%s%s%s", json_get_string(object, "file"), name ? " " : "",
                        name ? name : "");
        }
        JSON_EACH (item, json_get(object, "diagnostics")) {
            text_format(&summary, ", %d:%d %s %s", json_get(item, "line")->valueint,
                        json_get(item, "column")->valueint, json_get_string(item, "severity"),
                        json_get_string(item, "code"));
        }
        text_add(&summary, "\n");
        cJSON_Delete(object);
    }
    text_format(&summary, "exit %d", run.status);
    assert_string_equal(summary.bytes, expected);
    text_free(&summary);
    program_run_free(&run);
    fixture_free(&fixture);
}

#define TWO_GRAMMARS                                                                               \
    "--- p.py\nA = 'start: \"a\"'\nclass P:\n    B = 'e: \"b\"'\n    B += ' \"c\"'\n"              \
    "    def f(self, A):\n        Lark(A)\n        Lark(self.B, start='e')\nLark(A)\n"

TEST(each_grammar_of_a_program_has_a_name_and_its_samples) {
    check(TWO_GRAMMARS "--- p.1.sample\na\n--- p.B.1.sample\nbc\n", "check .",
          "p.py A\np.1.sample A\np.py B\np.B.1.sample B\nexit 0");
    check(TWO_GRAMMARS
          "--- in.txt\nbc\n--- earley.json\n"
          "{\"grammars\": [{\"path\": \"p.py\", \"grammar\": \"B\", \"accept\": \"in.txt\"}]}",
          "check in.txt", "p.py A\np.py B\nin.txt B\nexit 0");
    check(TWO_GRAMMARS, "parse p.py --text a", "accepted\nexit 0");
    check(TWO_GRAMMARS, "parse p.py --grammar B --text bc", "accepted\nexit 0");
    check(TWO_GRAMMARS, "check p.py --grammar C", "exit 2");
}

TEST(a_call_gives_its_options_also_to_a_file) {
    check("--- p.py\nLark('expr: \"a\"', start='expt')\n", "check p.py",
          "p.py grammar, 1:26 error invalid-directive\nexit 1");
    const char *files = "--- g.lark\nx: \"x\"\ne: a | b\na: \"1\"\nb: \"1\"\n--- p.py\n"
                        "with open('g.lark') as f:\n    Lark(f.read(), start='e', parser='lalr')\n";
    check(files, "check g.lark",
          "g.lark, 1:1 warning unreachable-rule, 3:4 error lr-conflict\nexit 1");
    check(files, "check g.lark --parser earley --start x,e", "g.lark\nexit 0");
}

TEST(python_reads_its_escapes_and_fields_first) {
    check("--- p.py\nLark('start: /a\\b\\d/')\n", "check p.py",
          "p.py grammar, 1:16 warning suspicious-escape\nexit 0");
    check("--- p.py\n# @accept \"x\"\nLark(f'start: a {more()}\\nb: (')\n", "check p.py",
          "p.py grammar, 1:12 warning unsupported, 2:17 information unsupported, 2:30 error "
          "syntax-error\nexit 1");
    check("--- p.py\nX = '\"x\"'\nLark(f'start: {X} /y{{2}}/')\n", "parse p.py --text xyy",
          "accepted\nexit 0");
}

TEST(a_folder_counts_only_declared_grammars) {
    const char *files = "--- a.py\nG = '''\ns: a \"x\"\na: /y/ | b\n'''\nLark('app', 'secret')\n"
                        "--- b.md\n```ebnf\na ::= 0x01 => (b\nb ::= 0x02 => (c\n```\n"
                        "--- c.xml\n<project/>\n--- d.py\n# @notation abnf\nG = 'a = \"x\"'\n";
    check(files, "check .", "d.py G\nexit 0");
    check(files, "check a.py b.md", "a.py G, 3:10 error undefined-nonterminal\nb.md\nexit 1");
    check("--- p.py\nLark('start: a')\n--- earley.json\n{\"hosts\": false}", "check .", "exit 0");
}

TEST(a_whole_grammar_and_a_sample_stay_what_they_are) {
    check("--- g.md\na = \"x\"\n", "check g.md --notation abnf", "g.md\nexit 0");
    check("--- g.txt\na = \"x\"\n", "check g.txt", "g.txt\nexit 0");
    check("--- g.lark\nstart: /.+/\n--- s.py\nLark('start: a')\n--- earley.json\n"
          "{\"grammars\": [{\"path\": \"g.lark\", \"accept\": \"s.py\"}]}",
          "check .", "g.lark\ns.py\nexit 0");
}

#define RFC                                                                                        \
    "--- r.txt\nRequest for Comments: 1\n\n   Use\n   q=0.5 there.\n\n     OWS = *( SP /\n\n"      \
    "Doe      Standards Track     [Page 1]\n\f\nRFC 1     X     June 2020\n\n           tab )\n"   \
    "     tab = HTAB\n     c = \"c\" OWS\n\n     realm=\"x\"\n"

TEST(a_document_may_repeat_and_borrow_rules) {
    check("--- d.md\n~~~ abnf\na = b OWS\nb = \"x\"\n~~~\n```abnf\nGET /\n```\n```abnf\nb = "
          "\"x\"\n```\n",
          "check .", "d.md abnf, 2:7 hint undefined-nonterminal\nexit 0");
    check(RFC, "check r.txt", "r.txt abnf\nexit 0");
    check(RFC
          "--- d.md\n<!--\n@borrow r.txt\n@accept \"c \\tx\"\n-->\n```abnf\na = c \"x\" OWS / z\n"
          "c = <c, see RFC 1>\n```\n",
          "check d.md", "d.md abnf, 6:17 error undefined-nonterminal\nexit 1");
    check("--- d.md\n```bnf\nn ::= ( ['0'-'9'] ) * [a-z]\n```\n", "check .", "d.md bnf\nexit 0");
    check("--- d.md\n```yacc\ne: 'a' | e 'b';\n```\n", "parse d.md --text ab", "accepted\nexit 0");
}

TEST(xml2rfc_has_a_second_grammar_in_its_appendix) {
    check(
        "--- d.xml\n<rfc><sourcecode type=\"abnf7230\"><x:ref>a</x:ref> = 1#b\n"
        "b = \"&lt;\" z</sourcecode><artwork>+--+</artwork>\n<section><name>Collected ABNF</name>\n"
        "<artwork type='abnf'><![CDATA[a = \"<\"]]></artwork></section></rfc>\n",
        "check .", "d.xml abnf, 2:12 hint undefined-nonterminal\nd.xml collected-abnf\nexit 0");
}

#define AFTER_BREAK(text)                                                                          \
    "--- r.txt\nRequest for Comments: 1\n\n   list     = 1*\"a\"\n\n"                              \
    "Doe      Standards Track     [Page 1]\n\f\nRFC 1     X     June 2020\n\n      " text "\n"

TEST(a_note_at_the_top_of_a_page_does_not_continue_a_rule) {
    check(AFTER_BREAK("Note: a list is never empty."), "check r.txt", "r.txt abnf\nexit 0");
    check(AFTER_BREAK("Senders keep a list\n      short."), "parse r.txt --text a",
          "accepted\nexit 0");
    check(AFTER_BREAK("\",\" %x62.63 ; Or, in words: the rest."), "parse r.txt --text a,bc",
          "accepted\nexit 0");
}

TEST(a_call_of_xgrammar_gives_its_dialect) {
    check("--- p.py\ng = xgr.Grammar.from_ebnf('root ::= root a_b | a_b\\na_b ::= \"x\"')\n",
          "check p.py", "p.py g\nexit 0");
    check("--- p.py\ng = xgr.Grammar.from_ebnf('root ::= \"x\" |')\n", "check p.py",
          "p.py g, 1:41 warning nonstandard-syntax\nexit 0");
}

TEST(both_allowances_work_in_a_comment_of_python) {
    check("--- p.py\n# @allow unreachable-rule\n# @allow-file unused-terminal\ng = Lark('start: "
          "\"a\"\\nspare: \"b\"\\nC: \"c\"')\n",
          "check p.py", "p.py g\nexit 0");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_grammar_of_a_program_has_a_name_and_its_samples),
        cmocka_unit_test(a_call_gives_its_options_also_to_a_file),
        cmocka_unit_test(python_reads_its_escapes_and_fields_first),
        cmocka_unit_test(a_folder_counts_only_declared_grammars),
        cmocka_unit_test(a_whole_grammar_and_a_sample_stay_what_they_are),
        cmocka_unit_test(a_document_may_repeat_and_borrow_rules),
        cmocka_unit_test(xml2rfc_has_a_second_grammar_in_its_appendix),
        cmocka_unit_test(a_note_at_the_top_of_a_page_does_not_continue_a_rule),
        cmocka_unit_test(a_call_of_xgrammar_gives_its_dialect),
        cmocka_unit_test(both_allowances_work_in_a_comment_of_python),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
