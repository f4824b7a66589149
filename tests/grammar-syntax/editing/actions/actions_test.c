// Tests each code action by the text that it makes, and the places where it must not be offered.
#include "grammar-syntax/editing/actions/actions.h"
#include "grammar-syntax/editing/edit_fixture.h"

#include <string.h>

// `«` and `»` enclose the selection, and `‸` is a cursor.
static Text without_marks(const char *marked, ActionRequest *request) {
    Text text = {0};
    for (const char *at = marked; *at;) {
        size_t cursor = strncmp(at, "‸", strlen("‸")) == 0 ? strlen("‸") : 0;
        size_t open = strncmp(at, "«", strlen("«")) == 0 ? strlen("«") : 0;
        size_t close = strncmp(at, "»", strlen("»")) == 0 ? strlen("»") : 0;
        request->start = cursor || open ? text.length : request->start;
        request->end = cursor || close ? text.length : request->end;
        at += cursor + open + close;
        if (cursor + open + close == 0) {
            text_add_byte(&text, *at++);
        }
    }
    return text;
}

static char *describe_actions(ActionKind kind, const char *path, const char *marked,
                              const char *line_break) {
    ActionRequest request = {.importers = &(Importers){0}};
    Text text = without_marks(marked, &request);
    EditFixture *fixture = edit_fixture_new(path, text.bytes);
    request.grammar = fixture->grammar;
    request.rereader = fixture->rereader;
    request.wants[kind] = true;
    CodeActions actions = actions_find(&request);
    Text described = {0};
    VECTOR_EACH (action, &actions.list) {
        char *result = edit_fixture_result(fixture, &action->edits);
        text_format(&described, "--- %s%s%s", short_title(&actions.arena, action->title),
                    line_break, result);
        free(result);
    }
    actions_free(&actions);
    edit_fixture_free(fixture);
    text_free(&text);
    return text_take(&described);
}

// `expected` has each action's title after `--- `, and then its result. It holds for CRLF too.
static void check(ActionKind kind, const char *path, const char *marked, const char *expected) {
    char *texts[] = {describe_actions(kind, path, marked, "\n"), with_crlf(marked),
                     with_crlf(expected), NULL};
    assert_string_equal(texts[0], expected);
    texts[3] = describe_actions(kind, path, texts[1], "\r\n");
    assert_string_equal(texts[3], texts[2]);
    for (size_t index = 0; index < COUNT_OF(texts); index++) {
        free(texts[index]);
    }
}

#define CREATED(name) "--- Create the rule `" name "`\n"
#define EXTRACTED(name) "--- Extract the rule `" name "`\n"
#define INLINED(name) "--- Inline `" name "` and remove its rule\n"
#define INLINED_WITH(name, caveat)                                                                 \
    "--- Inline `" name "` and remove its rule (changes " caveat ")\n"

TEST(a_missing_rule_is_written_as_its_user_is) {
    check(ACTION_FIX, "g.lark", "start: ‸item // all\n\nother: start\n",
          CREATED("item") "start: item // all\n\nitem: \"item\"\n\nother: start\n");
    check(ACTION_FIX, "g.abnf", "  list    = ‸item\n            ; more\n",
          CREATED("item") "  list    = item\n            ; more\n  item    = \"item\"\n");
    check(ACTION_FIX, "g.y", "%%\ns\n  : ‸item\n  ;\n%%\nint x;\n",
          CREATED("item") "%%\ns\n  : item\n  ;\nitem\n  : \"item\"\n  ;\n%%\nint x;\n");
    check(ACTION_FIX, "g.ixml", "s = ‸b.\n", CREATED("b") "s = b.\nb = \"b\".\n");
    check(ACTION_FIX, "g.ne", "s -> ‸b {% id %}\n", CREATED("b") "s -> b {% id %}\nb -> \"b\"\n");
    check(ACTION_FIX, "g.cfg", "S → a ‸B\n", CREATED("B") "S → a B\nB → b\n");
    check(ACTION_FIX, "g.pcfg", "S -> 'a' ‸B [1.0]\n",
          CREATED("B") "S -> 'a' B [1.0]\nB -> 'b' [1.0]\n");
    check(ACTION_FIX, "g.gbnf", "‸s ::= \"a\"\n",
          CREATED("root") "s ::= \"a\"\nroot ::= \"root\"\n");
}

TEST(so_it_is_in_each_dialect_of_ebnf_and_bnf) {
    check(ACTION_FIX, "g.ebnf", "a list = ‸an item, { an item };\n",
          CREATED("an item") "a list = an item, { an item };\nan item = \"an item\";\n");
    check(ACTION_FIX, "g.ebnf", "[1] s ::= ‸b+\n", CREATED("b") "[1] s ::= b+\nb ::= \"b\"\n");
    check(ACTION_FIX, "g.bnf", "<s> ::= \"a\" ‸<b>\n",
          CREATED("b") "<s> ::= \"a\" <b>\n<b> ::= \"b\"\n");
    check(ACTION_FIX, "g.bnf", "<s> ::= a ‸<b>\n", CREATED("b") "<s> ::= a <b>\n<b> ::= b\n");
}

TEST(a_rule_stays_empty_where_a_literal_is_refused) {
    check(ACTION_FIX, "g.g4", "parser grammar g;\noptions { tokenVocab = Letters; }\ns : ‸b ;\n",
          CREATED("b") "parser grammar g;\noptions { tokenVocab = Letters; }\ns : b ;\nb : ;\n");
}

TEST(a_missing_terminal_goes_with_the_others) {
    check(ACTION_FIX, "g.lark", "start: A ‸IF\n\nA: \"a\"\n",
          "--- Create the terminal `IF`\nstart: A IF\n\nA: \"a\"\n\nIF: \"if\"\n");
}

TEST(an_unreachable_rule_is_removed_or_made_an_entry) {
    check(ACTION_FIX, "g.lark", "start: A\n\n// Old.\n‸old: A // too\n\nA: \"a\"\n",
          "--- Remove `old`\nstart: A\n\nA: \"a\"\n"
          "--- Make `old` an entry rule\n"
          "// @start start, old\nstart: A\n\n// Old.\nold: A // too\n\nA: \"a\"\n");
    check(ACTION_FIX, "g.ixml", "{ @start s }\ns: 'a'.\nt: u.\n‸u: 'u'.\n",
          "--- Remove `u` and the rule that uses it\n{ @start s }\ns: 'a'.\n"
          "--- Make `u` an entry rule\n{ @start s, u }\ns: 'a'.\nt: u.\nu: 'u'.\n");
}

TEST(a_selection_is_extracted) {
    check(ACTION_EXTRACT, "g.lark", "start: \"a\" «\"b\" \"c\"*» -> x\n",
          EXTRACTED("_part") "start: \"a\" _part -> x\n_part: \"b\" \"c\"*\n");
    check(ACTION_EXTRACT, "g.abnf", "part = 1*(«\"a\" / \"b\"»)\n",
          EXTRACTED("part2") "part = 1*part2\npart2 = \"a\" / \"b\"\n");
    check(ACTION_EXTRACT, "g.cfg", "S -> a | «b |\tc S» | d\n",
          EXTRACTED("Part") "S -> a | Part | d\nPart -> b | c S\n");
    check(ACTION_EXTRACT, "g.ixml", "s: 'a', «-'b', 'c',» 'd'.\n",
          EXTRACTED("part") "s: 'a', part, 'd'.\n-part: -'b', 'c'.\n");
    check(ACTION_EXTRACT, "g.pcfg", "S -> 'a' «'b' 'c'» [1.0]\n",
          EXTRACTED("Part") "S -> 'a' Part [1.0]\nPart -> 'b' 'c' [1.0]\n");
    check(ACTION_EXTRACT, "g.lark", "start: WORD\nWORD: \"a\" «\"b\"+»\n",
          EXTRACTED("PART") "start: WORD\nWORD: \"a\" PART\nPART: \"b\"+\n");
}

TEST(a_part_of_a_token_does_not_compete_in_the_lexer) {
    check(ACTION_EXTRACT, "g.g4", "lexer grammar g;\nID : «[a-z]»+ -> skip ;\n",
          EXTRACTED("PART") "lexer grammar g;\nID : PART+ -> skip ;\nfragment PART : [a-z] ;\n");
    check(ACTION_INLINE, "g.g4", "lexer grammar g;\nA : ‸B 'a' ;\nB : 'b' ;\n", "");
    check(ACTION_INLINE, "g.g4", "lexer grammar g;\nA : ‸B+ ;\nfragment B : 'b' 'c' ;\n",
          INLINED("B") "lexer grammar g;\nA : ('b' 'c')+ ;\n");
}

TEST(a_cursor_extracts_its_brackets_or_its_alternative) {
    check(ACTION_EXTRACT, "g.ebnf", "s = 'a', { ‸'b', 'c' };\n",
          EXTRACTED("part") "s = 'a', part;\npart = { 'b', 'c' };\n");
    check(ACTION_EXTRACT, "g.gbnf", "root ::= \"a\"(\"b\" |\n  ‸\"c\")*\n",
          EXTRACTED("part") "root ::= \"a\" part*\npart ::= \"b\" | \"c\"\n");
    check(ACTION_EXTRACT, "g.y", "%%\ns: 'a' ‸'b' | 'c' { f(); };\n",
          EXTRACTED("part") "%%\ns: part | 'c' { f(); };\npart: 'a' 'b';\n");
}

TEST(no_extraction_changes_the_language_or_what_code_sees) {
    check(ACTION_EXTRACT, "g.g4", "grammar g;\ne : e «'*' e» | e '+' e | 'n' ;\n", "");
    check(ACTION_EXTRACT, "g.g4", "grammar g;\ns : «x='a' 'b'» { f($x); } ;\n", "");
    check(ACTION_EXTRACT, "g.lark", "start: \"a\" «\"b\" | \"c\"» \"d\"\n", "");
    check(ACTION_EXTRACT, "g.lark", "start: «(\"a\") (\"b\"» \"c\")\n", "");
    check(ACTION_EXTRACT, "g.lark", "start: t{\"a\"}\nt{x}: «x x» x\n", "");
    check(ACTION_EXTRACT, "g.lark", "start: A\nA: «/a|b/ \"c\"» \"d\"\n", "");
    check(ACTION_EXTRACT, "g.ne", "s -> «\"a\" \"b\"» \"c\" {% d => d[2] %}\n", "");
    check(ACTION_EXTRACT, "g.y", "%left '+'\n%%\ne: «e '+'» e | 'n';\n", "");
    check(ACTION_EXTRACT, "g.pcfg", "S -> «'a' [0.5] | 'b'» [0.5]\n", "");
}

TEST(inlining_adds_brackets_only_where_they_are_needed) {
    check(ACTION_INLINE, "g.ebnf", "s ::= a 'z' | [a-z] - a\n‸a ::= [a-c] - 'b'\n",
          INLINED("a") "s ::= ([a-c] - 'b') 'z' | [a-z] - ([a-c] - 'b')\n");
    check(ACTION_INLINE, "g.bnf", "<s> ::= ‸<a> | z\n<a> ::= x | y\n",
          INLINED("a") "<s> ::= x | y | z\n");
    check(ACTION_INLINE, "g.lark", "start: a | a \"z\" | [a]\n‸a: \"x\"\n | \"y\"\n",
          INLINED_WITH(
              "a", "the tree; may change the reading of ambiguous inputs") "start: \"x\" | \"y\" | "
                                                                           "(\"x\" | \"y\") \"z\" "
                                                                           "| [\"x\" | \"y\"]\n");
    check(ACTION_INLINE, "g.abnf", "s = 2a A\n\n‸a = \"x\" \"y\"\n",
          INLINED("a") "s = 2(\"x\" \"y\") \"x\" \"y\"\n");
    check(ACTION_INLINE, "g.ixml", "s: 'x'++‸a.\na: 'y', 'z'.\n",
          INLINED_WITH("a", "the tree") "s: 'x'++('y', 'z').\n");
    check(ACTION_INLINE, "g.ne", "s -> ‸a:*\na -> [a-z]\n", INLINED("a") "s -> ([a-z]):*\n");
}

TEST(a_rule_that_is_still_needed_stays) {
    check(ACTION_INLINE, "g.cfg", "S -> ‸A A\nA -> a b\n",
          "--- Inline `A` here\nS -> a b A\nA -> a b\n");
    check(ACTION_INLINE, "g.cfg", "S -> A\n# @accept A \"a\"\n‸A -> a\n",
          "--- Inline `A` in this file's rules\nS -> a\n# @accept A \"a\"\nA -> a\n");
}

TEST(no_inlining_changes_the_language_or_loses_code) {
    check(ACTION_INLINE, "g.g4", "grammar g;\ns : x=‸a ;\na : 'a' 'b' ;\n", "");
    check(ACTION_INLINE, "g.g4", "grammar g;\ne : e '+' e | ‸m | 'n' ;\nm : '-' e ;\n", "");
    check(ACTION_INLINE, "g.lark", "start: ‸a\na: \"x\" a?\n", "");
    check(ACTION_INLINE, "g.lark", "start: ‸A\nA: \"x\" \"y\"\n%ignore \" \"\n", "");
    check(ACTION_INLINE, "g.lark", "start: ‸a\na: \"x\" -> b\n", "");
    check(ACTION_INLINE, "g.cfg", "S -> ‸A c\nA -> a | b\n", "");
    check(ACTION_INLINE, "g.y", "%%\ns: ‸a 'c' { f($1, $1); };\na: 'a' { $$ = g(); };\n", "");
    check(ACTION_INLINE, "g.y", "%%\ns: ‸a b;\na: 'a' 'b';\nb: 'c' { f($0); };\n", "");
    check(ACTION_INLINE, "g.y", "%%\ns: ‸a 'c' { f($a); };\na: 'a' 'b';\n", "");
    check(ACTION_INLINE, "g.y", "%%\ns: ‸a 'c' { $1++; };\na: 'a' { $$ = 1; };\n", "");
    check(ACTION_INLINE, "g.lark", "start: N ‸op N\n!op: \"+\" | \"-\"\nN: /[0-9]/\n", "");
    check(ACTION_INLINE, "g.lark", "!start: ‸op\nop: \"+\"\n", "");
    check(ACTION_INLINE, "g.lark", "start: ‸a | b\na.2: \"x\"\nb: \"x\"\n", "");
    check(ACTION_INLINE, "g.y", "%left '+'\n%%\ne: e ‸op e | 'n';\nop: '+';\n", "");
    check(ACTION_INLINE, "g.ixml", "s: @‸a.\na: b, b.\nb: 'b'.\n", "");
}

TEST(inlining_keeps_comments) {
    check(ACTION_INLINE, "g.lark", "start: ‸_a \"!\"\n// Why.\n_a: \"x\" | \"y\"  // Old.\n",
          INLINED("_a") "// Why.\n// Old.\nstart: (\"x\" | \"y\") \"!\"\n");
    check(ACTION_INLINE, "g.y", "%%\ns: ‸a /* c */ 'c';\na: 'a' /* b */ 'b';\n",
          INLINED("a") "%%\n/* c */\n/* b */\ns: 'a' 'b' 'c';\n");
}

TEST(larks_tree_stays_or_the_title_says_that_it_changes) {
    check(ACTION_EXTRACT, "g.lark", "!start: \"a\" «\"b\" \"c\"»\n",
          EXTRACTED("_part") "!start: \"a\" _part\n!_part: \"b\" \"c\"\n");
    check(ACTION_EXTRACT, "g.lark", "start: [«A A»] A\nA: \"a\"\n",
          "--- Extract the rule `_part` (changes the tree)\n"
          "start: [_part] A\n_part: A A\nA: \"a\"\n");
    check(ACTION_INLINE, "g.lark", "start: ‸a\n?a: A A | A\nA: \"a\"\n",
          INLINED_WITH("a", "the tree") "start: A A | A\nA: \"a\"\n");
    check(ACTION_EXTRACT, "g.g4", "grammar g;\ns : «'a' 'b'» 'c' ;\n",
          "--- Extract the rule `part` (changes the tree)\n"
          "grammar g;\ns : part 'c' ;\npart : 'a' 'b' ;\n");
}

TEST(nearleys_data_stays) {
    check(ACTION_EXTRACT, "g.ne", "pair -> «\"a\" \",\"» null \"b\"\n",
          EXTRACTED("part") "pair -> part null \"b\" {% (d) => [...d[0], d[1]] %}\n"
                            "part -> \"a\" \",\"\n");
    check(ACTION_EXTRACT, "g.ne", "s -> «\"a\":+» \"b\" {% f %}\n",
          EXTRACTED("part") "s -> part \"b\" {% f %}\npart -> \"a\":+ {% id %}\n");
    check(ACTION_EXTRACT, "g.ne", "s -> (‸\"a\" \"b\" {% g %} | \"c\") \"b\" {% f %}\n",
          EXTRACTED("part") "s -> part \"b\" {% f %}\npart -> \"a\" \"b\" {% g %} | \"c\"\n");
    check(ACTION_INLINE, "g.ne", "s -> ‸a \"c\" {% f %}\na -> \"a\" \"b\"\n",
          INLINED("a") "s -> (\"a\" \"b\") \"c\" {% f %}\n");
    check(ACTION_INLINE, "g.ne", "s -> ‸a\na -> \"x\" {% id %}\n", INLINED("a") "s -> \"x\"\n");
}

#define TYPES "%union { int n; }\n%token <n> N\n"

TEST(extraction_keeps_bisons_values_and_types) {
    check(ACTION_EXTRACT, "g.y", TYPES "%type <n> v\n%%\nv: «N ';'» ;\n",
          EXTRACTED("part") TYPES "%type <n> v\n%type <n> part\n%%\nv: part ;\npart: N ';' ;\n");
    check(ACTION_EXTRACT, "g.y", TYPES "%%\ns: «'(' N ')'» N { f($2, $4, @4, \"$4\"); };\n",
          EXTRACTED("part") TYPES "%type <n> part\n%%\ns: part N { f($1, $2, @2, \"$4\"); };\n"
                                  "part: '(' N ')' { $$ = $2; };\n");
    check(ACTION_EXTRACT, "g.y", TYPES "%%\ns: «N N» 'c' { f($1, $2); };\n", "");
    check(ACTION_EXTRACT, "g.y", TYPES "%%\ns: «N N» 'c' { f(@2); };\n", "");
}

TEST(inlining_keeps_bisons_values_and_types) {
    check(ACTION_INLINE, "g.y", "%%\ns: ‸a 'c' { $$ = $2; };\na: 'a' 'b' | %empty;\n",
          INLINED("a") "%%\ns: 'a' 'b' 'c' { $$ = $3; } | 'c' { $$ = $1; };\n");
    check(ACTION_INLINE, "g.y",
          TYPES "%type <n> s a\n%%\ns: ‸a ';';\na: '-' N { $$ = -$2; } | N;\n",
          INLINED_WITH("a", "when its actions run") TYPES
          "%type <n> s\n%%\ns: '-' N ';' { $$ = -$2; } | N ';';\n");
}

TEST(an_ambiguous_rule_of_larks_gets_a_warning_about_its_readings) {
    check(ACTION_EXTRACT, "g.lark", "start: a «\"x\" \"y\"» | b \"x\" \"y\"\na: \"k\"\nb: \"k\"\n",
          "--- Extract the rule `_part` (changes the reading of ambiguous inputs)\n"
          "start: a _part | b \"x\" \"y\"\n_part: \"x\" \"y\"\na: \"k\"\nb: \"k\"\n");
}

TEST(no_refactoring_adds_a_conflict) {
    check(ACTION_EXTRACT, "g.y", "%%\ns: «'a' 'b'» 'c' | 'a' 'b' 'c' 'd';\n", "");
}

#define UNROLLED(name) "--- Remove the left recursion of `" name "`\n"

TEST(left_recursion_becomes_a_repetition) {
    check(ACTION_FIX, "g.gbnf", "‸root ::= root \"+\" n | root \"!\" | n\nn ::= [0-9]\n",
          UNROLLED("root") "root ::= n (\"+\" n | \"!\")*\nn ::= [0-9]\n");
    check(ACTION_FIX, "g.gbnf", "‸root ::= a \"x\" | \"y\"\na ::= root \"z\" | \"w\"\n",
          UNROLLED("root") "root ::= (\"w\" \"x\" | \"y\") (\"z\" \"x\")*\n");
    check(ACTION_FIX, "g.gbnf", "‸root ::= ws root \"x\" | \"y\"\nws ::= \" \"?\n",
          UNROLLED("root") "root ::= (\" \" root \"x\" | \"y\") \"x\"*\n");
    check(ACTION_FIX, "g.gbnf", "‸root ::= (root \",\" | # Or.\n \"-\")? \"x\"\n",
          UNROLLED("root") "# Or.\nroot ::= (\"-\" \"x\" | \"x\") (\",\" \"x\")*\n");
}

TEST(a_sample_is_a_short_sentence_that_is_new) {
    check(ACTION_SAMPLE, "g.bnf", "‸<s> ::= \"a\"\n",
          "--- Add a sample for `s`\n# @accept \"a\"\n<s> ::= \"a\"\n");
    check(ACTION_SAMPLE, "g.lark", "# @accept \"a\"\n‸start: \"a\" | \"\\\"\\n\"\n",
          "--- Add a sample for `start`\n"
          "# @accept \"a\"\n# @accept \"\\\"\\n\"\nstart: \"a\" | \"\\\"\\n\"\n");
    check(ACTION_SAMPLE, "g.ixml", "s: t.\n  t: ‸'{}'.\n",
          "--- Add a sample for `t`\ns: t.\n  { @accept t \"\\u007B\\u007D\" }\n  t: '{}'.\n");
    check(ACTION_SAMPLE, "g.cfg", "‸S -> a | A | b b\nA -> a\n",
          "--- Add a sample for `S`\n# @accept \"b b\"\nS -> a | A | b b\nA -> a\n");
    check(ACTION_SAMPLE, "g.cfg", "‸S -> S a\n", "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_missing_rule_is_written_as_its_user_is),
        cmocka_unit_test(so_it_is_in_each_dialect_of_ebnf_and_bnf),
        cmocka_unit_test(a_rule_stays_empty_where_a_literal_is_refused),
        cmocka_unit_test(a_missing_terminal_goes_with_the_others),
        cmocka_unit_test(an_unreachable_rule_is_removed_or_made_an_entry),
        cmocka_unit_test(a_selection_is_extracted),
        cmocka_unit_test(a_part_of_a_token_does_not_compete_in_the_lexer),
        cmocka_unit_test(a_cursor_extracts_its_brackets_or_its_alternative),
        cmocka_unit_test(no_extraction_changes_the_language_or_what_code_sees),
        cmocka_unit_test(inlining_adds_brackets_only_where_they_are_needed),
        cmocka_unit_test(a_rule_that_is_still_needed_stays),
        cmocka_unit_test(no_inlining_changes_the_language_or_loses_code),
        cmocka_unit_test(inlining_keeps_comments),
        cmocka_unit_test(larks_tree_stays_or_the_title_says_that_it_changes),
        cmocka_unit_test(nearleys_data_stays),
        cmocka_unit_test(extraction_keeps_bisons_values_and_types),
        cmocka_unit_test(inlining_keeps_bisons_values_and_types),
        cmocka_unit_test(an_ambiguous_rule_of_larks_gets_a_warning_about_its_readings),
        cmocka_unit_test(no_refactoring_adds_a_conflict),
        cmocka_unit_test(left_recursion_becomes_a_repetition),
        cmocka_unit_test(a_sample_is_a_short_sentence_that_is_new),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
