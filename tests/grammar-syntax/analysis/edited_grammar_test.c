// Tests that a grammar which is read after an edit is the one that a fresh reading gives, and that
// its lints cost neither an LR automaton nor, if no token has changed, the lexer's automaton.
#include "engine/grammar/grammar.h"
#include "engine/scanner/lexicon_parts.h"
#include "engine/support/random.h"
#include "grammar-syntax/compile/plain.h"
#include "grammar-syntax/grammar_checks.h"

#include <string.h>

enum {
    EDITS = 300, // Of each grammar.
    MOST_LINES = 9,
};

// Each line of a grammar has several forms, which differ in as little as matters to some lint.
static const struct {
    const char *path;
    const char *lines[MOST_LINES][7];
} GRAMMARS[] = {
    {"G.g4",
     {{"grammar G;", "grammar G; options { caseInsensitive = true; }"},
      {"s: e ';' EOF;", "s: (IF | REST ';')* e EOF;", "s: 'if' NAME e SPACE EOF;"},
      {"e: e '*' e | e '+' e | NAME;", "e: IF? e '+' e | NAME;", "e: nmae | (NAME;"},
      {"", "IF: 'if';"},
      {"NAME: [a-z]+;", "NAME: [a-h]+;", "NAME: [a-z]+?;", "NAME: [A-Z]+;", "NAME: [a-z];",
       "NAME: {guard}? [a-z]+;"},
      {"LATE: 'if';", "LATE: 'IF';", "LATE: 'i' 'f'?;", "fragment LATE: 'if';"},
      {"COMMENT: '/*' .* '*/';", "COMMENT: '/*' .*? '*/';", "NOTE: '/*' .* '*/';",
       "NOTE: '/*' .* '*/' -> skip;"},
      {"SPACE: ' ' -> skip;", "SPACE: ' ';", "SPACE: ' ' -> more;"},
      {"REST: '#' .*;", "REST: '#' ~' '*;", "REST: '#' ~';'*;"}}},
    {"g.lark",
     {{"", "// @lexer basic"},
      {"start: NAME IF e", "start: IF NAME", "start: /.+/ \";\" e", "start: e \"if\""},
      {"e: e \"+\" e | NAME", "e: e | [NAME] [NAME]"},
      {"NAME: /[a-z]+/", "NAME.2: /[a-z]+/", "NAME: /[A-Z]+/", "NAME: /[A-Z]+/i"},
      {"IF: \"if\"", "IF.3: \"if\"", "IF: /if/"},
      {"", "%ignore \" \"", "%ignore /\\{.*\\}/", "%ignore NAME"}}},
    {"g.y",
     {{"%token NUMBER NAME", "%token NAME NUMBER", "%token NUMBER \"1\" NAME \"1\""},
      {"%left '+'", "%right '+' '*'", "%nonassoc '+'\n%left '*'", ""},
      {"%%"},
      {"e: e '+' e | e '*' e | NUMBER", "e: e '+' e { $$ = 1; } | NUMBER | NUMBER", "e: e '+'"},
      {";", "| NAME;", "| '(' e"}}},
};

static Grammar *read_after(Library *library, ReadCase grammar, const Grammar *earlier,
                           Limits limits) {
    ReadRequest request = read_case_request(grammar);
    request.limits = limits;
    return grammar_read_edited(library, &request, earlier);
}

static void check_same_productions(const EarleyGrammar *one, const EarleyGrammar *other) {
    assert_int_equal(one->next.count, other->next.count);
    assert_memory_equal(one->next.items, other->next.items, one->next.count * sizeof(uint32_t));
    assert_int_equal(one->forbidden.count, other->forbidden.count);
    assert_int_equal(one->lexicon->nfa.count, other->lexicon->nfa.count);
}

TEST(after_random_edits_the_grammar_is_that_of_a_fresh_reading) {
    Library *library = library_new();
    Random random = {1};
    for (size_t index = 0; index < COUNT_OF(GRAMMARS); index++) {
        size_t forms[MOST_LINES] = {0};
        Grammar *earlier = NULL;
        size_t kept_count = 0;
        for (size_t edit = 0; edit < EDITS; edit++) {
            const char *const(*lines)[7] = GRAMMARS[index].lines;
            size_t changed = random_below(&random, MOST_LINES);
            size_t form = random_below(&random, 6);
            while (form > 0 && !lines[changed][form]) {
                form /= 2;
            }
            forms[changed] = form;
            Text text = {0};
            for (size_t line = 0; line < MOST_LINES && lines[line][0]; line++) {
                text_format(&text, "%s\n", lines[line][forms[line]]);
            }
            ReadCase version = {GRAMMARS[index].path, .text = text.bytes};
            Grammar *fresh = read_after(library, version, NULL, (Limits){0});
            Grammar *edited = read_after(library, version, earlier, (Limits){0});
            grammar_free(earlier);
            char *expected = describe_findings(&fresh->findings);
            check_findings(&edited->findings, expected);
            kept_count += !edited->compiled->engine->lexicon->is_compiled;
            assert_int_equal(grammar_finish(edited, &(Limits){0}), EARLEY_ACCEPTED);
            check_same_productions(edited->compiled->engine, fresh->compiled->engine);
            free(expected);
            grammar_free(fresh);
            text_free(&text);
            earlier = edited;
        }
        grammar_free(earlier);
        assert_in_range(kept_count, 10, EDITS - 10);
    }
    library_free(library);
}

// A Bison grammar with a keyword and an operator for each of `count` statements.
static char *statements(int count, const char *more) {
    Text text = {0};
    for (int number = 0; number < count; number++) {
        text_format(&text, "%%token DO%d\n%%left OP%d\n", number, number);
    }
    text_format(&text, "%%%%\ne: 'a'%s", more);
    for (int number = 0; number < count; number++) {
        text_format(&text, " | DO%d '(' e ')' | e OP%d e", number, number);
    }
    return text_take(&text);
}

typedef struct PollCounter {
    size_t polls, most; // The work is cancelled after `most`.
} PollCounter;

static bool count_poll(void *context, __attribute__((unused)) size_t offset) {
    PollCounter *self = context;
    return ++self->polls > self->most;
}

static Limits counted_by(PollCounter *counter) {
    return (Limits){.engine = {.is_cancelled = count_poll, .context = counter}};
}

TEST(the_lints_after_an_edit_to_a_rule_take_no_automaton) {
    Library *library = library_new();
    char *before = statements(40, "");
    char *after = statements(40, " | nmae");
    Grammar *earlier = read_after(library, YACC(before), NULL, (Limits){0});
    Grammar *edited = read_after(library, YACC(after), earlier, (Limits){0});
    assert_true(findings_have(&edited->findings, CODE_UNDEFINED_NONTERMINAL));
    const Compiled *compiled = edited->compiled;
    assert_int_equal(compiled->productions.count, compiled->written_production_count);
    assert_int_equal(compiled->engine->productions.count, 0);
    assert_int_equal(compiled->engine->lexicon->nfa.count, 0);

    // The steps are taken when it is finished, and that can be cancelled at each poll.
    size_t most = 0;
    for (PollCounter counter = {0}; true; counter = (PollCounter){.most = ++most}) {
        Limits limits = counted_by(&counter);
        if (grammar_finish(edited, &limits) != EARLEY_CANCELLED) {
            break;
        }
        assert_int_equal(compiled->productions.count, compiled->written_production_count);
    }
    assert_true(most > 1);
    Grammar *fresh = read_after(library, YACC(after), NULL, (Limits){0});
    check_same_productions(compiled->engine, fresh->compiled->engine);
    grammar_free(fresh);
    grammar_free(edited);
    grammar_free(earlier);
    free(before);
    free(after);
    library_free(library);
}

TEST(a_new_name_in_a_rule_leaves_a_recursive_token_as_it_was) {
    Library *library = library_new();
#define NESTED "COMMENT: '(*' (COMMENT | .)*? '*)' -> skip; A: 'a';"
    Grammar *earlier =
        read_after(library, ANTLR("grammar G; s: A EOF; " NESTED), NULL, (Limits){0});
    Grammar *edited =
        read_after(library, ANTLR("grammar G; s: A b EOF; " NESTED), earlier, (Limits){0});
    assert_int_equal(edited->compiled->engine->lexicon->nfa.count, 0);
    grammar_free(edited);
    grammar_free(earlier);
    library_free(library);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(after_random_edits_the_grammar_is_that_of_a_fresh_reading),
        cmocka_unit_test(the_lints_after_an_edit_to_a_rule_take_no_automaton),
        cmocka_unit_test(a_new_name_in_a_rule_leaves_a_recursive_token_as_it_was),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
