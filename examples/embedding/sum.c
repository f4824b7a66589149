// Counts the ways to read a sum, with the engine as a library.
//
//   cc sum.c $(pkg-config --cflags --libs earley) -o sum
//   ./sum '1 + 2 + 3'
#include <earley.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static bool print_verdict(EarleyParser *parser, EarleySymbol start, const char *text) {
    EarleyStatus status = earley_parser_parse(parser, start, text, strlen(text));
    if (status == EARLEY_REJECTED) {
        printf("rejected at byte %" PRIu32 "\n", earley_parser_error(parser, 0)->start);
        return false;
    }
    EarleyForest *forest = status == EARLEY_ACCEPTED ? earley_forest_new(parser) : NULL;
    EarleyCount count = forest ? earley_forest_count(forest) : (EarleyCount){0};
    bool is_counted = forest && earley_forest_status(forest) == EARLEY_ACCEPTED;
    if (!is_counted) {
        puts("stopped by a limit");
    } else if (count.kind == EARLEY_COUNT_EXACT) {
        printf("parses: %" PRIu64 "\n", count.exact);
    } else {
        printf("parses: about 10^%.0f\n", count.log10);
    }
    earley_forest_free(forest);
    return is_counted;
}

int main(int count, char **arguments) {
    if (count != 2) {
        fputs("Usage: sum TEXT\n", stderr);
        return 2;
    }

    // sum -> sum "+" sum | number
    EarleyGrammar *grammar = earley_grammar_new();
    EarleySymbol sum = earley_grammar_add_nonterminal(grammar);
    EarleySymbol plus = earley_grammar_add_literal(grammar, "+");
    EarleySymbol number = earley_grammar_add_pattern(grammar, "[0-9]+");
    earley_grammar_add_production(grammar, sum, (EarleySymbol[]){sum, plus, sum}, 3);
    earley_grammar_add_production(grammar, sum, &number, 1);
    earley_grammar_ignore_pattern(grammar, " +");
    earley_grammar_finish(grammar);

    EarleyParser *parser = earley_parser_new(grammar);
    bool fits = print_verdict(parser, sum, arguments[1]);
    earley_parser_free(parser);
    earley_grammar_free(grammar);
    return fits ? 0 : 1;
}
