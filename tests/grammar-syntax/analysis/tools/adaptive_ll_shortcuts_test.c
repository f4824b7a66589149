// The shortcuts to ANTLR's tree save work, and change neither the tree nor a verdict.
#include "engine/support/random.h"
#include "grammar-syntax/analysis/samples/sample_parser.h"
#include "grammar-syntax/analysis/tools/adaptive_ll/interpreter.h"
#include "grammar-syntax/analysis/tools/native.h"
#include "grammar-syntax/analysis/tools/tool.h"
#include "grammar-syntax/grammar_checks.h"

#include <string.h>

#define COMBINED(text) ANTLR("grammar G;\n" text "\nSPACE: ' ' -> skip;")
#define PICK(random, choices) (choices)[random_below(random, COUNT_OF(choices))]

typedef struct Method {
    bool takes_shortcuts;
    GuessLimits limits;
} Method;

#define AS_ANTLR ((Method){.takes_shortcuts = false})
#define AS_USUAL ((Method){true, USUAL_GUESS_LIMITS})

// Appends the tree of the fixture's last sample, or nothing if it is rejected, and gives the work.
static uint64_t interpret(SampleFixture *fixture, Method method, Text *native) {
    SampleParser *parser = fixture->parser;
    EarleySymbol start = parser->compiled->written[parser->sample.start->index];
    Budget budget = budget_new(&(EarleyLimits){0}, 0);
    Atn atn = atn_new(parser->compiled);
    LookaheadDfa dfa = lookahead_dfa_new(&atn, &budget, start);
    dfa.takes_shortcuts = method.takes_shortcuts;
    TokenStream tokens = token_stream_new(parser, atn.end, &budget);
    ParseTree tree = {0};
    InterpreterResult result = interpreter_run(&dfa, &tokens, start, &tree, method.limits);
    assert_int_equal(result.status, parser->status);
    assert_true(native_write(native, parser, &tree));
    text_add(native, result.meets_predicate && tree.count > 0 ? " past a predicate" : "");
    VECTOR_FREE(&tree);
    token_stream_free(&tokens);
    lookahead_dfa_free(&dfa);
    atn_free(&atn);
    return budget.work;
}

typedef struct Work {
    uint64_t as_antlr, with_shortcuts;
} Work;

// Checks that the method gives ANTLR's tree for the fixture's last sample.
static Work compare_methods(SampleFixture *fixture, Method method) {
    Text expected = {0};
    Text found = {0};
    Work work = {interpret(fixture, AS_ANTLR, &expected), interpret(fixture, method, &found)};
    assert_string_equal(text_string(&found), text_string(&expected));
    text_free(&expected);
    text_free(&found);
    return work;
}

// The texts are all short sequences of some phrases. As in Java, `n n =` may also start a pattern.
TEST(shortcuts_save_work_and_change_no_tree) {
    SampleFixture *fixture = sample_fixture_new(
        COMBINED("s: line* EOF; line: marks type name ('=' e)? ';' | e ';'; marks: '@'*;"
                 "type: name+ ('<' type '>')?; name: 'n';"
                 "e: atom | e '<' e | '(' type ')' e | e 'is' type | <assoc=right> e '=' e;"
                 "atom: name | '(' e ')' | call; call: name '(' e? ')';"));
    static const char *const PHRASES[] = {"n ",   "n n = n ( n < n ) < ", "( n ) ",
                                          "n ; ", "n is n < n > = ",      "@ n "};
    const size_t count = COUNT_OF(PHRASES);
    Work total = {0};
    size_t accepted = 0;
    for (size_t number = 0; number < count * count * count; number++) {
        Text text = {0};
        for (size_t rest = number; rest > 0; rest /= count) {
            text_add(&text, PHRASES[rest % count]);
        }
        text_add(&text, "n ;");
        accepted += sample_parse(fixture->parser, sample_fixture_sample(fixture, text.bytes)) ==
                    EARLEY_ACCEPTED;
        Work work = compare_methods(fixture, AS_USUAL);
        total.as_antlr += work.as_antlr;
        total.with_shortcuts += work.with_shortcuts;
        text_free(&text);
    }
    assert_true(accepted > 30);
    assert_true(total.with_shortcuts < total.as_antlr);
    sample_fixture_free(fixture);
}

// A rule starts only with a token or a later rule, so that only `e` is left-recursive.
static void add_random_rule(Text *text, Random *random, uint32_t number) {
    static const char *const FIRSTS[] = {"q", "r", "'a'", "'b'", "'a' 'a'", "('a' | 'b')"};
    static const char *const ITEMS[] = {"'a'", "'b'", ".", "p", "q", "r", "e", "('a' 'b' | r)"};
    static const char *const REPEATS[] = {"", "", "", "?", "*", "+", "??", "*?", " {p}?"};
    text_format(text, "%c:", "pqr"[number]);
    for (uint32_t left = 2 + random_below(random, 2); left > 0; left--) {
        text_format(text, " %s", FIRSTS[number + random_below(random, COUNT_OF(FIRSTS) - number)]);
        for (uint32_t items = random_below(random, 3); items > 0; items--) {
            text_format(text, " %s", PICK(random, ITEMS));
            text_add(text, PICK(random, REPEATS));
        }
        text_add(text, left > 1 ? " |" : ";\n");
    }
}

static Text random_grammar(Random *random) {
    static const char *const OPERATORS[] = {"e 'a' e",  "<assoc=right> e 'b' e", "'b' e",
                                            "e 'b'",    "e 'a' e 'b' e",         "e 'a' 'a' r",
                                            "'a' e 'b'"};
    Text text = {0};
    text_add(&text, "grammar G; s: (p | e)+ EOF;\ne:");
    for (size_t count = 0; count < 3; count++) {
        text_format(&text, " %s |", PICK(random, OPERATORS));
    }
    text_add(&text, " r;\n");
    for (uint32_t number = 0; number < 3; number++) {
        add_random_rule(&text, random, number);
    }
    return text;
}

// With little credit, LL takes over from the guesses in all sorts of places.
TEST(guesses_change_no_tree_of_a_random_grammar) {
    static const uint32_t CREDITS[] = {0, 3, 10, 1000};
    Random random = {15};
    size_t verdicts[2] = {0};
    for (size_t round = 0; round < 60; round++) {
        Text grammar = random_grammar(&random);
        SampleFixture *fixture = sample_fixture_new((ReadCase)ANTLR(grammar.bytes));
        assert_false(findings_have_error(&fixture->grammar->findings));
        for (size_t length = 3; length < 15; length++) {
            char text[16] = {0};
            for (size_t at = 0; at < length; at++) {
                text[at] = "ab"[random_below(&random, 2)];
            }
            verdicts[sample_parse(fixture->parser, sample_fixture_sample(fixture, text)) ==
                     EARLEY_ACCEPTED]++;
            compare_methods(fixture, (Method){true, {PICK(&random, CREDITS), UINT32_MAX}});
        }
        sample_fixture_free(fixture);
        text_free(&grammar);
    }
    assert_true(verdicts[false] > 50 && verdicts[true] > 300);
}

static Text repeat(const char *before, const char *middle, size_t count, const char *after) {
    Text text = {0};
    text_add(&text, before);
    for (size_t index = 0; index < count; index++) {
        text_add(&text, middle);
    }
    text_add(&text, after);
    return text;
}

// Checks the tree of an accepted text, and frees the text.
static Work work_for(ReadCase grammar, Text text) {
    SampleFixture *fixture = sample_fixture_new(grammar);
    assert_int_equal(sample_parse(fixture->parser, sample_fixture_sample(fixture, text.bytes)),
                     EARLEY_ACCEPTED);
    Work work = compare_methods(fixture, AS_USUAL);
    sample_fixture_free(fixture);
    text_free(&text);
    return work;
}

TEST(a_right_guess_saves_looking_to_the_end) {
    Work work =
        work_for(COMBINED("s: t EOF; t: 'i' t ('e' t)? | 'x';"), repeat("", "i i x e ", 30, "x"));
    assert_true(10 * work.with_shortcuts < work.as_antlr);
}

// The first guess in a line is wrong, and a run of `x` gives exponentially many to try before it.
TEST(wrong_guesses_take_linear_work) {
    ReadCase grammar = COMBINED("s: w* '.' line* EOF; line: w* '!' | w* '?'; w: 'x' | 'x' 'x';");
    uint64_t long_line[2];
    uint64_t many_lines[2];
    for (size_t index = 0; index < 2; index++) {
        size_t count = index == 0 ? 100 : 400;
        long_line[index] = work_for(grammar, repeat(".", "x", count, "?")).with_shortcuts;
        Text start = repeat("", "x", count, ".");
        many_lines[index] =
            work_for(grammar, repeat(start.bytes, "xxxxxxxxxxxxxxxx?", count, "")).with_shortcuts;
        text_free(&start);
    }
    assert_true(long_line[1] < 5 * long_line[0]);
    assert_true(many_lines[1] < 5 * many_lines[0]);
}

// Describes all that a check for the tree gives, and tells how far the engine has read.
static uint32_t describe_check(ReadCase grammar, const char *text, bool needs_whole_parse,
                               Text *out) {
    SampleFixture *fixture = sample_fixture_new(grammar);
    Sample *sample = sample_fixture_sample(fixture, text);
    sample->is_for_tree = sample->forgives_final_newline = true;
    sample->needs_whole_parse = needs_whole_parse;
    Findings findings = {0};
    Verdict verdict = sample_check(fixture->parser, sample, &findings);
    text_format(out, "%d %d %s\n", verdict.status, verdict.tool, verdict.parses);
    VECTOR_EACH (finding, &findings.list) {
        text_format(out, "%u: %s\n", (*finding)->span.start, (*finding)->message);
    }
    ParseTree tree = {0};
    tool_build_tree(fixture->parser, &tree);
    assert_true(native_write(out, fixture->parser, &tree));
    uint32_t offset = earley_parser_offset(fixture->parser->engine);
    VECTOR_FREE(&tree);
    findings_free(&findings);
    sample_fixture_free(fixture);
    return offset;
}

static void check_stop(ReadCase grammar, const char *before, const char *after, bool stops_early) {
    Text text = repeat(before, "y ; ", 2500, after);
    Text expected = {0};
    Text found = {0};
    describe_check(grammar, text.bytes, true, &expected);
    assert_int_equal(describe_check(grammar, text.bytes, false, &found) < text.length / 2,
                     stops_early);
    assert_string_equal(found.bytes, expected.bytes);
    text_free(&text);
    text_free(&expected);
    text_free(&found);
}

#define LINES "line: (a | b | 'y' | {p}? 'z') ';'; a: 'x'; b: 'x';"

TEST(a_tree_of_the_whole_text_spares_the_engine_the_rest) {
    ReadCase grammar = COMBINED("s: line* EOF;" LINES);
    check_stop(grammar, "x ; ", "", true);
    check_stop(grammar, "x ; ", "z ;", true);
    check_stop(COMBINED("s: line*;" LINES), "x ; ", "", true);
}

TEST(the_engine_reads_on_where_the_tree_proves_too_little) {
    ReadCase grammar = COMBINED("s: line* EOF;" LINES);
    check_stop(grammar, "", "", false);
    check_stop(grammar, "", "x ;", false);
    check_stop(grammar, "x ; ", "y y ;", false);
    check_stop(grammar, "x ; ", "\n", false);
    check_stop(grammar, "x ; y y ; ", "", false);
    check_stop(COMBINED("s: line*;" LINES), "x ; ", ";", false);
    check_stop(COMBINED("s: line* '!' EOF | line* EOF;" LINES), "x ; ", "", false);
    check_stop(COMBINED("s: line* EOF;" LINES "W: 'w' {p}?;"), "x ; ", "", false);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shortcuts_save_work_and_change_no_tree),
        cmocka_unit_test(guesses_change_no_tree_of_a_random_grammar),
        cmocka_unit_test(a_right_guess_saves_looking_to_the_end),
        cmocka_unit_test(wrong_guesses_take_linear_work),
        cmocka_unit_test(a_tree_of_the_whole_text_spares_the_engine_the_rest),
        cmocka_unit_test(the_engine_reads_on_where_the_tree_proves_too_little),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
