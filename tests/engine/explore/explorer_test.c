// Holds the explorer against brute force on seeded random grammars, and its texts against the
// lexer.
#include "engine/naive.h"
#include "test.h"

#include <stdlib.h>
#include <string.h>

enum {
    LONGEST = 6,
    NO_LENGTH = 99,
    WORK = 2000000,
};

static const EarleyLimits LIMITS = {.work = WORK};

// The first text over `a` and `b` that is ambiguous, or with a rival the first that it lacks.
static size_t shortest_by_brute_force(const Toy *toy, const Toy *rival) {
    for (size_t length = 0; length <= LONGEST; length++) {
        for (size_t bits = 0; bits < (size_t)1 << length; bits++) {
            char text[LONGEST + 1] = "";
            for (size_t at = 0; at < length; at++) {
                text[at] = bits >> at & 1 ? 'b' : 'a';
            }
            uint64_t count = naive_count(toy, text);
            if (rival ? count > 0 && naive_count(rival, text) == 0 : count > 1) {
                return length;
            }
        }
    }
    return NO_LENGTH;
}

// Tells whether there is a witness.
static bool check_shortest(const Toy *toy, const Toy *rival, EarleySearch search) {
    const char *witness = search.count > 0 ? search.witnesses[0].text.bytes : NULL;
    size_t length = witness && strlen(witness) <= LONGEST ? strlen(witness) : NO_LENGTH;
    size_t expected = shortest_by_brute_force(toy, rival);
    if (length != expected) {
        toy_print(toy, witness ? witness : "(no witness)");
    }
    assert_int_equal(length, expected);
    if (witness && length <= LONGEST) {
        assert_true(naive_count(toy, witness) > (rival ? 0 : 1));
        assert_true(!rival || naive_count(rival, witness) == 0);
    }
    return witness;
}

static void check_ambiguity(ToyKind kind, size_t rounds) {
    Random random = {kind};
    size_t ambiguous = 0;
    for (size_t round = 0; round < rounds; round++) {
        Toy toy = toy_random(&random, kind);
        EarleyGrammar *grammar = toy_grammar(&toy);
        EarleyExplorer *explorer = earley_explorer_new(grammar, 'S', &LIMITS);
        ambiguous += check_shortest(&toy, NULL, earley_explorer_ambiguities(explorer));
        earley_explorer_free(explorer);
        earley_grammar_free(grammar);
    }
    assert_in_range(ambiguous, rounds / 10, rounds - rounds / 10);
}

TEST(a_witness_is_as_short_as_brute_force_finds) {
    check_ambiguity(TOY_PLAIN, 400);
}

TEST(so_it_is_with_lookahead_restrictions) {
    check_ambiguity(TOY_RESTRICTED, 200);
}

TEST(so_it_is_with_exceptions) {
    check_ambiguity(TOY_EXCEPTING, 200);
}

TEST(so_it_is_with_tokens_that_overlap) {
    check_ambiguity(TOY_OVERLAPPING, 200);
}

TEST(a_lost_input_is_as_short_as_brute_force_finds) {
    Random random = {5};
    size_t different = 0;
    for (size_t round = 0; round < 150; round++) {
        Toy old = toy_random(&random, TOY_PLAIN);
        Toy new = old;
        new.count--;
        new.rules[random_below(&random, old.count)] = old.rules[new.count];
        EarleyGrammar *grammars[] = {toy_grammar(&old), toy_grammar(&new)};
        EarleyExplorer *own = earley_explorer_new(grammars[0], 'S', &LIMITS);
        EarleyExplorer *rival = earley_explorer_new(grammars[1], 'S', &LIMITS);
        different += check_shortest(&old, &new, earley_explorer_subtract(own, rival, NULL, 1));
        earley_explorer_free(own);
        earley_explorer_free(rival);
        earley_grammar_free(grammars[0]);
        earley_grammar_free(grammars[1]);
    }
    assert_in_range(different, 15, 135);
}

TEST(random_sentences_parse_and_keep_to_their_size) {
    Random random = {6};
    size_t found = 0;
    for (size_t round = 0; round < 400; round++) {
        Toy toy = toy_random(&random, round % 2 ? TOY_RESTRICTED : TOY_EXCEPTING);
        EarleyGrammar *grammar = toy_grammar(&toy);
        EarleyExplorer *explorer = earley_explorer_new(grammar, 'S', &LIMITS);
        EarleyText text;
        if (earley_explorer_shortest(explorer, EARLEY_NONE) <= LONGEST &&
            earley_explorer_random(explorer, round, LONGEST, &text)) {
            assert_in_range(text.length, 0, LONGEST);
            assert_true(naive_count(&toy, text.bytes) > 0);
            found++;
        }
        earley_explorer_free(explorer);
        earley_grammar_free(grammar);
    }
    assert_in_range(found, 100, 400);
}

static bool cancel_later(void *context, __attribute__((unused)) size_t offset) {
    return ++*(int *)context > 3;
}

TEST(a_search_stops_when_it_is_cancelled) {
    Toy toy = toy_read("S:aSa S:bSb S:");
    EarleyGrammar *grammar = toy_grammar(&toy);
    int polls = 0;
    EarleyLimits limits = {.work = UINT64_MAX / 2, .is_cancelled = cancel_later, .context = &polls};
    EarleyExplorer *explorer = earley_explorer_new(grammar, 'S', &limits);
    EarleyExplorer *rival = earley_explorer_new(grammar, 'S', &limits);
    assert_true(earley_explorer_ambiguities(explorer).is_cancelled);
    polls = 0;
    assert_true(earley_explorer_subtract(explorer, rival, NULL, 1).is_cancelled);
    earley_explorer_free(explorer);
    earley_explorer_free(rival);
    earley_grammar_free(grammar);
}

// Spells two of the pattern's tokens, under a lexer that has the keyword `a` and ignores blanks.
static void check_spelling(const char *pattern, const char *expected) {
    EarleyGrammar *grammar = earley_grammar_new();
    earley_grammar_set_lexing(grammar, EARLEY_LEXING_LONGEST_MATCH);
    earley_grammar_add_literal(grammar, "a");
    EarleySymbol terminal = earley_grammar_add_pattern(grammar, pattern);
    earley_grammar_ignore_pattern(grammar, "\\s+");
    earley_grammar_finish(grammar);
    size_t length = 0;
    char *text = earley_grammar_spell(
        grammar, (EarleySymbols){(EarleySymbol[]){terminal, terminal}, 2}, &length);
    assert_string_equal(text ? text : "(none)", expected);
    free(text);
    earley_grammar_free(grammar);
}

TEST(a_terminal_is_spelled_short_and_readable) {
    check_spelling("[0-9]+", "1 1");
    check_spelling("[0-9]*", "1 1");
    check_spelling("\"[^\"]*\"", "\"\"\"\"");
    check_spelling("<+", "< <");
    check_spelling("long|x{2}", "xx xx");
    check_spelling("[ab]", "b b");
    check_spelling("\\p{Greek}", "λ λ");
    check_spelling("\\((?R)*\\)", "()()");
    check_spelling("([xy]{2})-(?P<z>z)\\1(?P=z)", "xx-zxxz xx-zxxz");
    check_spelling("a", "(none)");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_witness_is_as_short_as_brute_force_finds),
        cmocka_unit_test(so_it_is_with_lookahead_restrictions),
        cmocka_unit_test(so_it_is_with_exceptions),
        cmocka_unit_test(so_it_is_with_tokens_that_overlap),
        cmocka_unit_test(a_lost_input_is_as_short_as_brute_force_finds),
        cmocka_unit_test(random_sentences_parse_and_keep_to_their_size),
        cmocka_unit_test(a_search_stops_when_it_is_cancelled),
        cmocka_unit_test(a_terminal_is_spelled_short_and_readable),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
