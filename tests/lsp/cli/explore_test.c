// Tests the commands that search a grammar's language: `ambiguity`, `generate` and `diff`.
#include "lsp/harness/command.h"
#include "test.h"

TEST(ambiguity_shows_the_readings_and_the_cause) {
    check_command_in("--- g.abnf\na = b / c\nb = \"x\"\nc = \"x\" / \"y\"\n", "ambiguity g.abnf",
                     "",
                     "g.abnf:1:1: warning: `a` reads `x` in more than one way [ambiguous-rule]\n"
                     "      [b: x]\n"
                     "      [c: x]\n"
                     "    the cause is overlapping alternatives: both `b` and `c` match this\n"
                     "    1 | a = b / c\n"
                     "      | ^\n"
                     "g.abnf:1:5: note: the first reading uses `b`\n"
                     "    1 | a = b / c\n"
                     "      |     ^\n"
                     "g.abnf:1:9: note: the second reading uses `c`\n"
                     "    1 | a = b / c\n"
                     "      |         ^\n"
                     "g.abnf: 1 cause of ambiguity; the shortest input found is \"x\"\n"
                     "exit 1");
}

TEST(ambiguity_has_a_proof_where_no_conflict_is_left) {
    static const char SUMS[] = "--- g.y\n%left '+'\n%%\ne: e '+' e | 'n';\n";
    check_command_in(SUMS, "ambiguity g.y", "",
                     "g.y: no input is ambiguous; the proof is that an LR(1) parser has no "
                     "conflict left, and no two tokens compete\n");
    check_command_in(SUMS, "ambiguity g.y --format json", "",
                     "{'witness':null,'rule':null,'proved':true,'searchedLength':1000,"
                     "'unit':'token','causes':[],'diagnostics':[]}\n");
}

TEST(ambiguity_claims_no_proof_where_a_conflict_is_left) {
    static const char LIST[] = "--- g.cfg\nS -> A x y | B x z\nA -> a\nB -> a\n";
    check_command_in(LIST, "ambiguity g.cfg", "",
                     "g.cfg: found no ambiguous input of up to 1000 tokens; this is no proof that "
                     "there is none\n");
    check_command_in(LIST, "ambiguity g.cfg --format json", "",
                     "{'witness':null,'rule':null,'proved':false,'searchedLength':1000,"
                     "'unit':'token','causes':[],'diagnostics':[]}\n");
}

TEST(a_cover_uses_every_alternative_that_an_input_can) {
    check_command_in("--- g.cfg\nS -> A b\nA -> x | y\nB -> z\n", "generate g.cfg --cover", "",
                     "x b\ny b\n"
                     "! g.cfg:3:6: information: no input of `S` can use the alternative `z` of `B` "
                     "[uncovered-alternative]\n"
                     "!     3 | B -> z\n"
                     "!       |      ^\n"
                     "! earley-ls: 3 of 4 alternatives covered by 2 sentences\n");
}

TEST(a_cover_has_one_limit_for_all_its_sentences) {
    check_command_in("--- g.cfg\nS -> x | y | z\n", "generate g.cfg --cover --max-work 600", "",
                     "x\ny\n"
                     "! g.cfg:1:14: error: the alternatives from here on were not tried: the limit "
                     "of 600 steps of work was reached; raise it with `--max-work`, or "
                     "`limits.work` in earley.json [limit-exceeded]\n"
                     "!     1 | S -> x | y | z\n"
                     "!       |              ^\n"
                     "! earley-ls: 2 of 3 alternatives covered by 2 sentences\nexit 2");
}

TEST(a_cover_looks_for_a_place_where_the_lexer_has_the_token) {
    check_command_in("--- g.ne\n@{% const lexer = moo.states({\n"
                     "  main: {out: 'o', open: {match: '(', push: 'inside'}},\n"
                     "  inside: {in: 'i', close: {match: ')', pop: 1}}}) %}\n"
                     "@lexer lexer\ns -> w | %open w %close\nw -> %out | %in\n",
                     "generate g.ne --cover", "",
                     "o\n(i)\n! earley-ls: 4 of 4 alternatives covered by 2 sentences\n");
}

TEST(a_script_beyond_the_first_plane_of_unicode_has_sentences) {
    check_command_in("--- G.g4\ngrammar G; s: A EOF; A: [\\p{Script=Gothic}];\n",
                     "generate G.g4 --count 1 --format json", "", "{'text':'\xF0\x90\x8C\xB0'}\n");
}

TEST(a_grammar_without_sentences_is_a_failure) {
    static const char ENDLESS[] = "--- g.cfg\nS -> a S\n";
    static const char FAILURE[] =
        "! earley-ls: found no input that `S` accepts; `earley-ls check` may tell why\nexit 2";
    check_command_in(ENDLESS, "generate g.cfg", "", FAILURE);
    check_command_in(ENDLESS, "generate g.cfg --cover", "", FAILURE);
}

#define SETTING                                                                                    \
    "file = 8%s\"k\" \"=\" value\nvalue = 1*(ALPHA / DIGIT) / \"[\" items gap \"]\"\ngap = *SP\n"

TEST(diff_finds_a_change_that_neighbours_mostly_make_up_for) {
    check_command_in("--- old.abnf\n" SETTING "items = value gap [\",\"]\n"
                     "--- new.abnf\n" SETTING "items = value [\",\"]\n",
                     "diff old.abnf new.abnf --count 1 --max-work 2000000 --format json", "",
                     "{'text':'kkkkkkkk=[1 ,]','acceptedBy':'old'}\n"
                     "! earley-ls: lost: these, among the old grammar's inputs of up to 10 "
                     "characters, and some longer ones\n"
                     "! earley-ls: gained: none found among the new grammar's inputs of up to 10 "
                     "characters, and some longer ones\nexit 1");
}

#define ADDRESS "s = 6\"-\" (octet / name) / 12\"-\" \"[\" octet \"]\"\nname = 1*(ALPHA / DIGIT)\n"
#define UP_TO(length)                                                                              \
    "! earley-ls: lost: none found among the old grammar's inputs of up to " length                \
    ", and some longer ones\n"                                                                     \
    "! earley-ls: gained: these, among the new grammar's inputs of up to " length                  \
    ", and some longer ones\nexit 1"

// Outside the brackets, 256 was a name already.
TEST(diff_finds_a_wider_range_that_its_shortest_context_hides) {
    static const char COMMAND[] =
        "diff old.abnf new.abnf --count 1 --max-work 2000000 --format json";
    static const char FOUND[] =
        "{'text':'------------[256]','acceptedBy':'new'}\n" UP_TO("7 characters");
    check_command_in("--- old.abnf\n" ADDRESS "octet = DIGIT / \"25\" %x30-35\n"
                     "--- new.abnf\n" ADDRESS "octet = DIGIT / \"25\" %x30-36\n",
                     COMMAND, "", FOUND);
    // Here the new digit shows only before a digit that the last alternative lacks.
    check_command_in("--- old.abnf\n" ADDRESS "octet = \"2\" %x30-34 DIGIT / \"25\" %x30-35\n"
                     "--- new.abnf\n" ADDRESS "octet = \"2\" %x30-35 DIGIT / \"25\" %x30-35\n",
                     COMMAND, "", FOUND);
}

#define NESTED                                                                                     \
    "start: \"to\" (OCTET | NAME) | \"(\" a\na: \"(\" b | NAME+\nb: \"(\" c | NAME+\n"             \
    "c: \"(\" d | NAME+\nd: \"[\" OCTET \"]\" | NAME+\n"                                           \
    "OCTET: \"25\" LOW | \"0\"..\"9\"\nNAME: /[a-z0-9]+/\n%ignore \" \"\n"

TEST(diff_finds_a_changed_part_of_a_token_that_its_shortest_context_hides) {
    check_command_in("--- old.lark\n" NESTED "LOW: \"0\"..\"5\"\n"
                     "--- new.lark\n" NESTED "LOW: \"0\"..\"6\"\n",
                     "diff old.lark new.lark --count 1 --max-work 1000000 --format json", "",
                     "{'text':'(((([256]','acceptedBy':'new'}\n" UP_TO("4 tokens"));
}

TEST(diff_compares_across_notations) {
    static const char FILES[] = "--- old.abnf\na = 1*2%s\"x\"\n--- new.lark\nstart: \"x\"~2..3\n";
    check_command_in(FILES, "diff old.abnf new.lark", "",
                     "lost: these, among the old grammar's inputs of up to 1000 characters, and "
                     "some longer ones\n"
                     "- \"x\"\n"
                     "gained: these, among the new grammar's inputs of up to 1000 characters, and "
                     "some longer ones\n"
                     "+ \"xxx\"\n"
                     "exit 1");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ambiguity_shows_the_readings_and_the_cause),
        cmocka_unit_test(ambiguity_has_a_proof_where_no_conflict_is_left),
        cmocka_unit_test(ambiguity_claims_no_proof_where_a_conflict_is_left),
        cmocka_unit_test(a_cover_uses_every_alternative_that_an_input_can),
        cmocka_unit_test(a_cover_has_one_limit_for_all_its_sentences),
        cmocka_unit_test(a_cover_looks_for_a_place_where_the_lexer_has_the_token),
        cmocka_unit_test(a_script_beyond_the_first_plane_of_unicode_has_sentences),
        cmocka_unit_test(a_grammar_without_sentences_is_a_failure),
        cmocka_unit_test(diff_finds_a_change_that_neighbours_mostly_make_up_for),
        cmocka_unit_test(diff_finds_a_wider_range_that_its_shortest_context_hides),
        cmocka_unit_test(diff_finds_a_changed_part_of_a_token_that_its_shortest_context_hides),
        cmocka_unit_test(diff_compares_across_notations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
