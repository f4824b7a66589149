// What the public header tells of a finished grammar.
#include "earley.h"
#include "test.h"

TEST(the_facts_are_those_of_the_grammar_as_it_was_given) {
    EarleyGrammar *grammar = earley_grammar_new();
    EarleySymbol call = earley_grammar_add_nonterminal(grammar);
    EarleySymbol digits = earley_grammar_add_nonterminal(grammar);
    EarleySymbol digit = earley_grammar_add_class(grammar, &(EarleyRange){'0', '9'}, 1);
    EarleySymbol stop = earley_grammar_add_literal(grammar, ";");
    earley_grammar_add_production(grammar, call, (EarleySymbol[]){digits, stop}, 2);
    earley_grammar_add_production(grammar, digits, (EarleySymbol[]){digit, digits}, 2);
    earley_grammar_add_production(grammar, digits, NULL, 0);
    earley_grammar_finish(grammar);

    assert_int_equal(earley_grammar_symbol_count(grammar), 4);
    assert_int_equal(earley_grammar_production_count(grammar), 3);
    assert_true(earley_grammar_can_be_empty(grammar, digits));
    assert_false(earley_grammar_can_be_empty(grammar, call));
    bool first[4] = {false};
    earley_grammar_first(grammar, call, first);
    assert_true(first[digit] && first[stop]);
    bool follow[4] = {false};
    assert_false(earley_grammar_follow(grammar, call, digits, follow));
    assert_true(follow[stop] && !follow[digit]);

    EarleyParser *parser = earley_parser_new(grammar);
    assert_int_equal(earley_parser_parse(parser, call, "09;", 3), EARLEY_ACCEPTED);
    assert_int_equal(earley_parser_parse(parser, call, "0:;", 3), EARLEY_REJECTED);
    earley_parser_free(parser);
    earley_grammar_free(grammar);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_facts_are_those_of_the_grammar_as_it_was_given),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
