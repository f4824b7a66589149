// Switching an optimisation off must change no answer. The inputs are long, because the transition
// cache, the leap and reuse do little or nothing on the short inputs of property_test.c.
#include "engine/forest/forest.h"
#include "engine/support/text.h"
#include "engine/toy.h"
#include "test.h"

#include <string.h>

enum {
    ROUNDS = 160,
    INPUT_LENGTH = 300,
    // Each optimisation must have saved something on at least this many inputs.
    LEAST_SAVINGS = 10,
};

typedef struct Case {
    const EarleyGrammar *grammar;
    Text before, after; // The input, before and after the edit.
    EarleyEdit edit;
} Case;

typedef struct Observation {
    Text answers;      // Verdicts, first errors, counts, ambiguous nodes and first trees.
    Text later_errors; // With the repairs of all errors.
    uint64_t events[EARLEY_TRACE_ACCEPT + 1];
    uint64_t count_work, reparse_work;
} Observation;

static void count_event(void *context, const EarleyTraceEvent *event) {
    ((Observation *)context)->events[event->kind]++;
}

static void describe_errors(Observation *self, const EarleyParser *parser) {
    for (size_t index = 0; index < earley_parser_error_count(parser); index++) {
        const EarleyError *error = earley_parser_error(parser, index);
        Text *out = index == 0 ? &self->answers : &self->later_errors;
        text_format(out, " error %u-%u, end %d:", error->start, error->end, error->end_expected);
        for (size_t at = 0; at < error->expected.count; at++) {
            text_format(out, " %c", error->expected.items[at]);
        }
        for (size_t at = 0; at < error->repair_count; at++) {
            text_format(&self->later_errors, " repair %u-%u +%u", error->repairs[at].start,
                        error->repairs[at].end, error->repairs[at].inserted_count);
        }
    }
}

static void describe(Observation *self, EarleyParser *parser, EarleyStatus status) {
    assert_true(status == EARLEY_ACCEPTED || status == EARLEY_REJECTED);
    text_format(&self->answers, "\nstatus %d", status);
    describe_errors(self, parser);
    EarleyForest *forest = earley_forest_new(parser);
    EarleyCount count = earley_forest_count(forest);
    self->count_work += forest->replay.budget.work;
    text_format(&self->answers, " count %d %.6f", count.kind, count.log10);
    const EarleyNode *nodes = NULL;
    for (size_t index = earley_forest_ambiguities(forest, &nodes); index-- > 0;) {
        text_format(&self->answers, " %u.%u@%u-%u", nodes[index].label, nodes[index].dot,
                    nodes[index].start, nodes[index].end);
    }
    EarleyTrees *trees = earley_trees_new(forest, (EarleyNode){0});
    const EarleyTreeNode *tree = earley_trees_next(trees);
    for (size_t index = 0; tree && index < tree->size; index++) {
        text_format(&self->answers, " %u@%u", tree[index].production, tree[index].end);
    }
    earley_trees_free(trees);
    earley_forest_free(forest);
}

// Parses the input, edits it and parses it again, without the optimisations whose bits are set.
static Observation observe(const Case *input, uint32_t disabled) {
    Observation self = {0};
    EarleyParser *parser = earley_parser_new(input->grammar);
    parser->spacing = 64;
    earley_parser_set_limits(parser, &(EarleyLimits){.errors = 3});
    earley_parser_set_tracer(parser, count_event, &self);
    for (EarleyOptimization each = 0; earley_optimization_name(each); each++) {
        earley_parser_set_optimization(parser, each, !(disabled >> each & 1));
    }
    describe(&self, parser,
             earley_parser_parse(parser, 'T', input->before.bytes, input->before.length));
    earley_parser_set_tracer(parser, NULL, NULL);
    EarleyStatus status =
        earley_parser_reparse(parser, input->after.bytes, input->after.length, input->edit);
    self.reparse_work = parser->budget.work;
    describe(&self, parser, status);
    earley_parser_free(parser);
    return self;
}

static void observation_free(Observation *self) {
    text_free(&self->answers);
    text_free(&self->later_errors);
}

// Tells whether the two runs show that the optimisation was at work in the first.
static bool shows_saving(EarleyOptimization optimization, const Observation *on,
                         const Observation *off) {
    static const EarleyTraceKind OWN_EVENTS[] = {
        [EARLEY_OPTIMIZE_DROP_SETS] = EARLEY_TRACE_DROP,
        [EARLEY_OPTIMIZE_LEO] = EARLEY_TRACE_LEO,
        [EARLEY_OPTIMIZE_TRANSITION_CACHE] = EARLEY_TRACE_CACHED,
    };
    switch (optimization) {
    case EARLEY_OPTIMIZE_LOOKAHEAD:
    case EARLEY_OPTIMIZE_UNIT_CHAINS:
        return on->events[EARLEY_TRACE_COMPLETE] < off->events[EARLEY_TRACE_COMPLETE];
    case EARLEY_OPTIMIZE_SKIP_UNAMBIGUOUS:
    case EARLEY_OPTIMIZE_LEAP:
    case EARLEY_OPTIMIZE_BOTTLENECKS:
    case EARLEY_OPTIMIZE_TRAILS:
        return on->count_work < off->count_work;
    case EARLEY_OPTIMIZE_REUSE:
        return on->reparse_work < off->reparse_work;
    default:
        assert_int_equal(off->events[OWN_EVENTS[optimization]], 0);
        return on->events[OWN_EVENTS[optimization]] > 0;
    }
}

// Recovery ranks repairs partly by the size of the recogniser's state, which these change.
static const uint32_t CHANGING_THE_STATE =
    1 << EARLEY_OPTIMIZE_LOOKAHEAD | 1 << EARLEY_OPTIMIZE_UNIT_CHAINS |
    1 << EARLEY_OPTIMIZE_DROP_SETS | 1 << EARLEY_OPTIMIZE_LEO;

static Observation observe_same(const Case *input, uint32_t disabled, const Observation *on) {
    Observation off = observe(input, disabled);
    if (strcmp(on->answers.bytes, off.answers.bytes) != 0) {
        print_error("optimisations %#x are off, on %s\n", disabled, input->before.bytes);
    }
    assert_string_equal(on->answers.bytes, off.answers.bytes);
    if (!(disabled & CHANGING_THE_STATE)) {
        assert_string_equal(text_string(&on->later_errors), text_string(&off.later_errors));
    }
    return off;
}

// Bottlenecks leave the leap nothing to do in these lists, so it is tried without them.
static bool saves_work(const Case *input, EarleyOptimization optimization, const Observation *on) {
    uint32_t others = optimization == EARLEY_OPTIMIZE_LEAP ? 1 << EARLEY_OPTIMIZE_BOTTLENECKS : 0;
    Observation with = others ? observe_same(input, others, on) : (Observation){0};
    Observation without = observe_same(input, others | 1 << optimization, on);
    bool saves = shows_saving(optimization, others ? &with : on, &without);
    observation_free(&with);
    observation_free(&without);
    return saves;
}

// Wraps a random grammar for S in a list. An element is a sentence of S, a list in brackets, or
// `?`, which has two parses.
static Toy random_list_grammar(Random *random, ToyKind kind, bool is_right_recursive) {
    Toy toy = toy_random(random, kind);
    Toy list = toy_read(is_right_recursive ? "T:ET T: E:S; E:(T) E:? E:Q Q:?"
                                           : "T:TE T: E:S; E:(T) E:? E:Q Q:?");
    memcpy(toy.rules + toy.count, list.rules, list.count * sizeof *list.rules);
    toy.count += list.count;
    return toy;
}

static Text random_list(const Toy *toy, const EarleyGrammar *grammar, Random *random) {
    EarleyParser *parser = earley_parser_new(grammar);
    earley_parser_set_limits(parser, &(EarleyLimits){.errors = 1});
    Text text = {0};
    text_add(&text, random_below(random, 2) ? "()?" : "()");
    uint32_t depth = 0;
    while (text.length < INPUT_LENGTH) {
        char element[16];
        toy_random_text(toy, random, element, 8);
        size_t length = strlen(element);
        element[length++] = ';';
        if (earley_parser_parse(parser, 'E', element, length) == EARLEY_ACCEPTED) {
            text_append(&text, element, length);
        } else if (random_below(random, 3) == 0) {
            bool closes = depth > 0 && random_below(random, 3) > 0;
            text_add(&text, closes ? ")" : "(");
            depth = closes ? depth - 1 : depth + 1;
        }
    }
    for (; depth > 0; depth--) {
        text_add(&text, ")");
    }
    earley_parser_free(parser);
    return text;
}

// The scanner's two are left to random_lexing_test.c.
static const EarleyOptimization SWITCHES[] = {
    EARLEY_OPTIMIZE_LOOKAHEAD,
    EARLEY_OPTIMIZE_UNIT_CHAINS,
    EARLEY_OPTIMIZE_DROP_SETS,
    EARLEY_OPTIMIZE_LEO,
    EARLEY_OPTIMIZE_TRANSITION_CACHE,
    EARLEY_OPTIMIZE_SKIP_UNAMBIGUOUS,
    EARLEY_OPTIMIZE_LEAP,
    EARLEY_OPTIMIZE_REUSE,
    EARLEY_OPTIMIZE_BOTTLENECKS,
    EARLEY_OPTIMIZE_TRAILS,
};

TEST(each_optimisation_changes_no_answer_and_saves_work) {
    Random random = {10};
    size_t savings[COUNT_OF(SWITCHES)] = {0};
    assert_null(earley_optimization_name(COUNT_OF(SWITCHES) + 2));
    for (int round = 0; round < ROUNDS; round++) {
        Toy toy = random_list_grammar(&random, round % 4, round / 4 % 2);
        EarleyGrammar *grammar = toy_grammar(&toy);
        Case input = {.grammar = grammar, .before = random_list(&toy, grammar, &random)};
        uint32_t place = random_below(&random, input.before.length);
        text_add(&input.after, input.before.bytes);
        input.after.bytes[place] = "ab;)?"[random_below(&random, 5)];
        input.edit = (EarleyEdit){place, place + 1, place + 1};

        Observation on = observe(&input, 0);
        for (size_t each = 0; each < COUNT_OF(SWITCHES); each++) {
            savings[each] += saves_work(&input, SWITCHES[each], &on);
        }
        Observation plain = observe_same(&input, UINT32_MAX, &on);
        observation_free(&plain);
        observation_free(&on);
        text_free(&input.before);
        text_free(&input.after);
        earley_grammar_free(grammar);
    }
    for (size_t each = 0; each < COUNT_OF(SWITCHES); each++) {
        print_message("%s saved work on %zu inputs\n", earley_optimization_name(SWITCHES[each]),
                      savings[each]);
        assert_true(savings[each] >= LEAST_SAVINGS);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_optimisation_changes_no_answer_and_saves_work),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
