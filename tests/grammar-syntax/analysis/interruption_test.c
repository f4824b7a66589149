// Interrupts every kind of work on a grammar at each of its steps, by cancellation and by the limit
// on memory. Neither may give a wrong verdict, and under the sanitizers neither may leak.
#include "grammar-syntax/analysis/conflicts/conflicts.h"
#include "grammar-syntax/analysis/samples/chart_view.h"
#include "grammar-syntax/analysis/search/ambiguity.h"
#include "grammar-syntax/analysis/search/sentences.h"
#include "grammar-syntax/grammar_checks.h"

#include <string.h>

static const ReadFile IMPORTS[] = {{"more.lark", "atom: \"n\" | \"(\" atom \")\""}, {0}};

static const struct {
    const char *path, *text;
} GRAMMARS[] = {
    {"g.abnf", "s = s \"+\" s / \"n\"\nbroken = (\n"},
    {"G.g4", "grammar G; s: t '+' t | s '+' s; t: s '!' | N; N: 'n'; fragment X: ;"},
    {"g.bnf", "<s> ::= <s> \"+\" <s> | \"n\"\n"},
    {"g.pcfg", "S -> S + S [0.4] | n [0.6]\n"},
    {"g.ebnf", "s ::= s '+' s | [a-z] - 'x'\n"},
    {"g.gbnf", "root ::= (\"n\" | \"+\" | \"n+\")+\n"},
    {"g.ixml", "s: s, '+', s; 'n'."},
    {"g.lark", "start: start \"+\" start | atom\n%import .more.atom\n%import common.WS\n"},
    {"g.ne", "@builtin \"whitespace.ne\"\ns -> s _ \"+\" s | \"n\"\n"},
    {"g.y", "%left '*'\n%%\ns: s '+' s | s '*' s | 'n';\n"},
};

typedef struct Interruption {
    Limits limits;
    int polls_left;
    bool is_stopped;
} Interruption;

static bool count_down(void *context, size_t offset) {
    (void)offset;
    Interruption *self = context;
    self->is_stopped |= self->polls_left-- <= 0;
    return self->is_stopped;
}

static void try_sample(Interruption *self, const Grammar *grammar, const char *text,
                       EarleyStatus right) {
    SampleParser *parser = sample_parser_new(grammar);
    Source source = {.path = "sample", .text = text, .length = strlen(text)};
    Sample sample = {.source = &source, .start = grammar_start(grammar), .limits = self->limits};
    Findings findings = {0};
    EarleyStatus status = sample_check(parser, &sample, &findings).status;
    assert_true(status == right || status == EARLEY_CANCELLED || status == EARLEY_MEMORY_LIMIT);
    self->is_stopped |= findings_have(&findings, CODE_LIMIT_EXCEEDED);
    ChartView *view = chart_view_new(parser);
    const ViewSet *set = chart_view_set(view, chart_view_set_at(view, source.length));
    assert_true(chart_view_status(view) != EARLEY_ACCEPTED || set->item_count > 0);
    chart_view_free(view);
    findings_free(&findings);
    sample_parser_free(parser);
}

static bool take_sentence(EarleyText sentence, void *context) {
    (void)context;
    assert_true(sentence.length > 0);
    return true;
}

static void explore(Interruption *self, const Grammar *grammar) {
    SentenceRequest request = {grammar, grammar_start(grammar), 5, self->limits};
    request.limits.engine.work = 10000;
    sentences_random(&request, 1, 2, take_sentence, NULL);
    Coverage coverage = coverage_new(grammar, NULL);
    Findings findings = {0};
    sentences_cover(&request, &coverage, &findings, take_sentence, NULL);
    findings_free(&findings);
    coverage_free(&coverage);
    Conflicts conflicts = conflicts_explain(
        &(ConflictRequest){grammar, .limits = self->limits, .search_work = 10000});
    assert_true(conflicts.is_explained || self->is_stopped ||
                findings_have(&conflicts.findings, CODE_LIMIT_EXCEEDED));
    conflicts_free(&conflicts);
    Ambiguities ambiguities = {0};
    ambiguities_search(&ambiguities, grammar, request.start, &request.limits);
    ambiguities_free(&ambiguities);
}

// Returns whether the work ran to its end without being interrupted.
static bool run(Interruption *self, Library *library, size_t index) {
    ReadRequest request = read_case_request(
        (ReadCase){.path = GRAMMARS[index].path, .text = GRAMMARS[index].text, .imports = IMPORTS});
    request.limits = self->limits;
    Grammar *grammar = grammar_read(library, &request);
    if (grammar && grammar_can_start(grammar, grammar_start(grammar))) {
        try_sample(self, grammar, "n+n+n+n+n+n", EARLEY_ACCEPTED);
        try_sample(self, grammar, "n+n?+n+n+n+?n", EARLEY_REJECTED);
        explore(self, grammar);
    } else {
        assert_true(self->is_stopped || findings_have(&grammar->findings, CODE_LIMIT_EXCEEDED));
        self->is_stopped = true;
    }
    grammar_free(grammar);
    return !self->is_stopped;
}

TEST(cancellation_may_strike_at_each_poll) {
    Library *library = library_new();
    for (size_t index = 0; index < COUNT_OF(GRAMMARS); index++) {
        int polls = 0;
        for (bool is_done = false; !is_done; polls++) {
            Interruption trial = {.polls_left = polls};
            trial.limits.engine = (EarleyLimits){.is_cancelled = count_down, .context = &trial};
            is_done = run(&trial, library, index);
        }
        assert_true(polls > 10);
    }
    library_free(library);
}

TEST(the_memory_cap_may_strike_at_any_size) {
    Library *library = library_new();
    for (size_t index = 0; index < COUNT_OF(GRAMMARS); index++) {
        size_t memory = 1;
        while (!run(&(Interruption){.limits.engine.memory = memory}, library, index)) {
            memory += 256 + memory / 4;
        }
        assert_true(memory > 1000);
    }
    library_free(library);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cancellation_may_strike_at_each_poll),
        cmocka_unit_test(the_memory_cap_may_strike_at_any_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
