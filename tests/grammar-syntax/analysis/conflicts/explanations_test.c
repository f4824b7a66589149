// Tests what is said about conflicts: their groups, causes, examples, losses and severities.
#include "grammar-syntax/analysis/conflicts/conflicts.h"

#include "grammar-syntax/grammar_checks.h"
#include "test.h"

#define BISON(source) ((ReadCase){.path = "g.y", .text = (source)})
#define LARK_LALR(source) LARK("// @parser lalr\n" source)
#define DANGLING "%%\ns: 'i' s | 'i' s 'e' s | 'x';\n"

// Checks the findings of `check`.
static void check_reported(ReadCase grammar, const char *expected) {
    SampleFixture *fixture = sample_fixture_new(grammar);
    Conflicts conflicts = conflicts_check(fixture->grammar, &(Limits){0});
    check_findings(&conflicts.findings, expected);
    conflicts_free(&conflicts);
    sample_fixture_free(fixture);
}

// Checks a line for each group, with its severity, count, kind, cause, lookahead and examples.
static void check_groups(ReadCase grammar, ConflictMethod method, const char *expected) {
    SampleFixture *fixture = sample_fixture_new(grammar);
    Conflicts conflicts = conflicts_explain(
        &(ConflictRequest){fixture->grammar, .method = method, .reports_all = true});
    Text text = {0};
    VECTOR_EACH (group, &conflicts.groups) {
        text_format(&text, "%s %u %s %s %u",
                    group->finding ? severity_name(group->finding->severity) : "allowed",
                    group->count, conflict_kind_name(group->kind),
                    conflict_cause_name(group->cause), group->lookahead);
        for (size_t side = 0; side < (group->cause == CONFLICT_AMBIGUITY ? 1 : 2); side++) {
            const char *marked = group->pairs.items[0].sides[side].example.marked;
            text_format(&text, " |%s|", marked ? marked : "none");
        }
        text_format(&text, group->lost.text ? " loses |%s|\n" : "\n", group->lost.text);
    }
    assert_string_equal(text_string(&text), expected);
    text_free(&text);
    conflicts_free(&conflicts);
    sample_fixture_free(fixture);
}

TEST(missing_lookahead_has_both_inputs_and_says_what_is_lost) {
    check_reported(BISON("%%\ns: a ',' 'z';\na: 'a' | 'a' ',' a;\n"),
                   "warning lr-conflict |'a'| shift/reduce conflict on `','`; Bison shifts\n"
                   "  reduce `a → 'a' •`, as in `a • , z`\n"
                   "  shift in `a → 'a' • ',' a`, as in `a • , a , z`\n"
                   "the cause is missing lookahead: 2 tokens would decide, and the parser sees "
                   "only one\n"
                   "Bison rejects `a , z`, which the grammar accepts\n"
                   "`a → 'a'` is never reduced\n"
                   "  note |','| the parser could shift in `a → 'a' • ',' a`\n");
}

TEST(a_hidden_operator_explains_why_precedence_fails) {
    check_reported(BISON("%left '+'\n%%\ne: 'n' | e sign e;\nsign: '+';\n"),
                   "warning lr-conflict |e sign e| shift/reduce conflict on `'+'`; Bison shifts\n"
                   "  reduce `e → e sign e •`\n"
                   "  shift in `sign → • '+'`\n"
                   "the cause is ambiguity: `n + n • + n` can be read in both ways\n"
                   "the declared precedence has no effect here: the operator is inside `sign`, "
                   "and an alternative takes its precedence only from a token of its own\n"
                   "  note |'+'| the parser could shift in `sign → • '+'`\n");
}

TEST(operators_without_precedence_are_one_group) {
    check_groups(BISON("%%\ne: e '+' e | e '*' e | e '-' e | 'n';\n"), CONFLICTS_OF_TOOL,
                 "warning 9 shift/reduce ambiguity 0 |n + n • + n|\n");
}

TEST(merged_states_are_told_from_missing_lookahead) {
    ReadCase grammar =
        BISON("%%\ns: 'a' x 'c' | 'a' y 'd' | 'b' y 'c' | 'b' x 'd';\nx: 'e';\ny: 'e';\n");
    check_groups(grammar, CONFLICTS_OF_TOOL,
                 "warning 2 reduce/reduce lalr-merge 0 |a e • c| |b e • c| loses |b e c|\n");
    check_groups(grammar, CONFLICTS_LR1, "");
    check_groups(CFG("S -> L = R | R\nL -> * R | id\nR -> L\n"), CONFLICTS_SLR,
                 "warning 1 shift/reduce lalr-merge 0 |none| |id • = id|\n");
}

TEST(a_list_between_the_conflict_and_its_answer_needs_unbounded_lookahead) {
    check_groups(CFG("S -> A L y | B L z\nA -> a\nB -> a\nL -> x | x L\n"), CONFLICTS_LALR,
                 "warning 1 reduce/reduce lookahead 0 |a • x y| |a • x z|\n");
}

TEST(expected_and_allowed_conflicts_are_quiet) {
    check_reported(BISON("%expect 1\n" DANGLING), "");
    check_groups(BISON("%expect 1\n" DANGLING), CONFLICTS_OF_TOOL,
                 "hint 1 shift/reduce ambiguity 0 |i i x • e x|\n");
    check_reported(BISON("%%\n// @allow lr-conflict\ns: 'i' s | 'i' s 'e' s | 'x';\n"), "");
    check_reported(BISON("%left '+'\n%%\ns: 'x';\n"), "");
}

TEST(a_wrong_expectation_is_an_error) {
    check_reported(BISON("%expect 1\n%%\ns: 'x';\n"),
                   "error lr-conflict |1| Bison refuses the grammar: it has 0 shift/reduce "
                   "conflicts, but 1 is expected\n");
}

TEST(lark_is_warned_only_of_a_loss_and_refuses_a_tie) {
    check_reported(LARK_LALR("start: \"i\" start (\"e\" start)? | \"x\"\n"), "");
    check_groups(LARK_LALR("start: a \",\" \"z\"\na: \"a\" | \"a\" \",\" a\n"), CONFLICTS_OF_TOOL,
                 "warning 1 shift/reduce lookahead 2 |a•,z| |a•,a,z| loses |a,z|\n");
    check_groups(LARK_LALR("start: a | b\na: \"x\"\nb: \"x\"\n"), CONFLICTS_OF_TOOL,
                 "error 1 reduce/reduce ambiguity 0 |x•|\n");
    check_reported(LARK_LALR("start: a | b\na.2: \"x\"\nb: \"x\"\n"), "");
    check_reported(LARK("start: a | b\na: \"x\"\nb: \"x\"\n"), "");
}

TEST(ll1_has_its_own_kinds_and_reads_repeats_as_loops) {
    check_groups(CFG("E -> E + T | T\nT -> n | n ( E )\n"), CONFLICTS_LL1,
                 "warning 1 left-recursion lookahead 0 |• n + n| |• n|\n"
                 "warning 1 first/first lookahead 2 |• n| |• n ( n )|\n");
    check_groups(EBNF("list ::= '[' [a-z]+ (',' [a-z]+)* ']'\n"), CONFLICTS_LL1, "");
    check_groups(EBNF("list ::= 'a' (',' 'a')* ','?\n"), CONFLICTS_LL1,
                 "warning 1 first/follow lookahead 2 |a•,a| |a•,|\n");
}

TEST(classes_of_characters_conflict_where_they_overlap) {
    check_groups(EBNF("s ::= [a-z] '1' | 'x' '2'\n"), CONFLICTS_LL1,
                 "warning 1 first/first lookahead 2 |•x1| |•x2|\n");
}

TEST(an_example_has_the_end_of_the_input_only_at_its_end) {
    check_groups(ANTLR("grammar G;\ns: h a* EOF;\nh: 'h' (';' | EOF);\na: 'x' | 'x' 'x';\n"),
                 CONFLICTS_LALR, "warning 1 shift/reduce ambiguity 0 |h;x•x|\n");
}

TEST(conflicts_inside_a_built_in_library_are_quiet) {
    check_reported(LARK_LALR("start: class_pattern\n%import python.class_pattern\n"), "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_example_has_the_end_of_the_input_only_at_its_end),
        cmocka_unit_test(missing_lookahead_has_both_inputs_and_says_what_is_lost),
        cmocka_unit_test(a_hidden_operator_explains_why_precedence_fails),
        cmocka_unit_test(operators_without_precedence_are_one_group),
        cmocka_unit_test(merged_states_are_told_from_missing_lookahead),
        cmocka_unit_test(a_list_between_the_conflict_and_its_answer_needs_unbounded_lookahead),
        cmocka_unit_test(expected_and_allowed_conflicts_are_quiet),
        cmocka_unit_test(a_wrong_expectation_is_an_error),
        cmocka_unit_test(lark_is_warned_only_of_a_loss_and_refuses_a_tie),
        cmocka_unit_test(ll1_has_its_own_kinds_and_reads_repeats_as_loops),
        cmocka_unit_test(classes_of_characters_conflict_where_they_overlap),
        cmocka_unit_test(conflicts_inside_a_built_in_library_are_quiet),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
