#include "grammar-syntax/analysis/tools/glr.h"

#include "engine/forest/forest.h"
#include "grammar-syntax/analysis/samples/probability.h"
#include "grammar-syntax/analysis/samples/sample_parser.h"
#include "grammar-syntax/analysis/tools/lalr.h"

#include <string.h>

// ---- Two alternatives ---------------------------------------------------------------------------

static const Annotation *annotation_of(const Alternative *alternative, AnnotationKind kind) {
    return alternative ? annotation_find(alternative->annotations, kind) : NULL;
}

// It is 0 for an alternative without `%dprec`.
static uint32_t dynamic_precedence(const Alternative *alternative) {
    const Annotation *annotation = annotation_of(alternative, ANNOTATION_DYNAMIC_PRECEDENCE);
    return annotation ? annotation->number : 0;
}

static bool are_merged(const Alternative *one, const Alternative *other) {
    const Annotation *first = annotation_of(one, ANNOTATION_MERGE);
    const Annotation *second = annotation_of(other, ANNOTATION_MERGE);
    return dynamic_precedence(one) == dynamic_precedence(other) && first && second &&
           first->length == second->length && memcmp(first->text, second->text, first->length) == 0;
}

static bool are_ranked(const Alternative *one, const Alternative *other) {
    return dynamic_precedence(one) != dynamic_precedence(other) && dynamic_precedence(one) > 0 &&
           dynamic_precedence(other) > 0;
}

static const Alternative *alternative_of(const Compiled *compiled, EarleyDerivation derivation) {
    return compiled->productions.items[derivation.production].owner.alternative;
}

static EarleyDerivation choose_highest(void *context, ForestChild parent,
                                       const EarleyDerivation *derivations, size_t count) {
    (void)parent;
    const Compiled *compiled = context;
    EarleyDerivation best = derivations[0];
    for (size_t index = 1; index < count; index++) {
        if (dynamic_precedence(alternative_of(compiled, derivations[index])) >
            dynamic_precedence(alternative_of(compiled, best))) {
            best = derivations[index];
        }
    }
    return best;
}

// ---- Resolving a forest -------------------------------------------------------------------------

// Walks the readings that Bison keeps. It never looks into one that `%dprec` has dropped.
typedef struct GlrResolver {
    const Compiled *compiled;
    EarleyForest *forest;
    Interner nodes; // Those that have been reached, which is also the order of the walk.
    VECTOR(EarleyDerivation) derivations;

    ToolAnswer answer;
    EarleyNode tie;             // After a rejection: the node whose readings nothing settles,
    const Alternative *tied[2]; // and the alternatives of two of them.
} GlrResolver;

static void reach(GlrResolver *self, EarleyNode node) {
    if (node.kind == EARLEY_NODE_SYMBOL || node.kind == EARLEY_NODE_PREFIX) {
        interner_add(&self->nodes, &node, sizeof node);
    }
}

// Whether the symbols of a prefix can share out its text in several ways.
static bool has_several_splits(const GlrResolver *self, EarleyNode prefix) {
    const EarleyDerivation *derivations = NULL;
    size_t count = 1;
    while (count == 1 && prefix.kind == EARLEY_NODE_PREFIX) {
        count = earley_forest_derivations(self->forest, prefix, &derivations);
        prefix = count == 1 ? derivations[0].prefix : prefix;
    }
    return count > 1;
}

// Bison compares each reading with the best so far, in the order in which its stacks arrive. A tie
// below the highest `%dprec` is thus an error only in some orders, and we cannot know which.
static void compare(GlrResolver *self, EarleyNode node, const Alternative *one,
                    const Alternative *other, uint32_t highest) {
    if (are_merged(one, other) || are_ranked(one, other) || self->answer == TOOL_REJECTS) {
        return;
    }
    uint32_t lower = MIN(dynamic_precedence(one), dynamic_precedence(other));
    self->answer = lower == 0 || lower == highest ? TOOL_REJECTS : TOOL_UNKNOWN;
    self->tie = node;
    self->tied[0] = one;
    self->tied[1] = other;
}

// The readings of one production are alike here, so each is compared only with the first reading
// and with the last one before it that has its `%dprec`.
static void resolve_symbol(GlrResolver *self, EarleyNode node, uint32_t highest) {
    Table last_of_rank = {0};
    const EarleyDerivation *all = self->derivations.items;
    for (uint32_t index = 0; index < self->derivations.count; index++) {
        const Alternative *alternative = alternative_of(self->compiled, all[index]);
        if (has_several_splits(self, all[index].prefix)) {
            compare(self, node, alternative, alternative, highest);
        }
        if (index > 0) {
            compare(self, node, alternative_of(self->compiled, all[0]), alternative, highest);
        }
        if (self->derivations.count > 2) {
            uint32_t *last = table_place(&last_of_rank, dynamic_precedence(alternative));
            if (*last != TABLE_MISSING) {
                compare(self, node, alternative_of(self->compiled, all[*last]), alternative,
                        highest);
            }
            *last = index;
        }
    }
    table_free(&last_of_rank);
}

static void resolve_node(GlrResolver *self, EarleyNode node) {
    const EarleyDerivation *derivations = NULL;
    size_t count = earley_forest_derivations(self->forest, node, &derivations);
    if (count == 0) {
        return;
    }
    self->derivations.count = 0;
    VECTOR_APPEND(&self->derivations, derivations, count);
    EarleyDerivation best =
        choose_highest((void *)self->compiled, (ForestChild){0}, derivations, count);
    uint32_t highest = dynamic_precedence(alternative_of(self->compiled, best));
    if (node.kind == EARLEY_NODE_SYMBOL) {
        resolve_symbol(self, node, highest);
    }
    VECTOR_EACH (derivation, &self->derivations) {
        if (dynamic_precedence(alternative_of(self->compiled, *derivation)) == highest) {
            reach(self, derivation->prefix);
            reach(self, derivation->last);
        }
    }
}

static bool uses_end_token(const Compiled *compiled) {
    VECTOR_EACH (symbol, &compiled->symbols) {
        if (symbol->kind == PLAIN_END) {
            return true;
        }
    }
    return false;
}

// The answer is unknown with a cycle of rules, on which Bison's parser may never end. It is also
// unknown if a rule has `YYEOF`, since a stack that shifts it can displace one that would accept.
static GlrResolver resolve_forest(const SampleParser *parser, EarleyForest *forest) {
    EarleyCount count = earley_forest_count(forest);
    GlrResolver self = {parser->compiled, forest, .answer = TOOL_ACCEPTS};
    if (count.kind == EARLEY_COUNT_INFINITE || uses_end_token(parser->compiled)) {
        self.answer = TOOL_UNKNOWN;
    } else if (count.kind == EARLEY_COUNT_HUGE || count.exact > 1) {
        reach(&self, earley_forest_root(forest, 0));
    }
    for (size_t number = 0; self.answer != TOOL_REJECTS && number < self.nodes.entries.count;
         number++) {
        forest->borrowed = interner_size(&self.nodes);
        resolve_node(&self, *(const EarleyNode *)self.nodes.entries.items[number].bytes);
    }
    self.answer = earley_forest_status(forest) == EARLEY_ACCEPTED ? self.answer : TOOL_UNKNOWN;
    forest->borrowed = 0;
    interner_free(&self.nodes);
    VECTOR_FREE(&self.derivations);
    return self;
}

// ---- The parser ---------------------------------------------------------------------------------

// Whether empty rules lead from a state back to itself, as in `s: empty s 'x'`. Bison's parser may
// then push states until it runs out of memory.
static bool has_empty_loop(const LrTables *tables) {
    const LrAutomaton *automaton = &tables->automaton;
    Edges edges = {0};
    for (uint32_t state = 0; state < automaton->state_count; state++) {
        LR_EACH (transition, &automaton->gotos, state) {
            if (tables->grammar.is_nullable[transition->symbol]) {
                VECTOR_PUSH(&edges, (Edge){state, transition->target});
            }
        }
    }
    Graph graph = graph_from_edges(automaton->state_count, &edges);
    uint32_t *components = graph_components(&graph);
    bool has_loop = false;
    for (uint32_t state = 0; state < automaton->state_count; state++) {
        GRAPH_EACH (target, &graph, state) {
            has_loop |= components[*target] == components[state];
        }
    }
    free(components);
    graph_free(&graph);
    return has_loop;
}

static void report_tie(const SampleParser *parser, const GlrResolver *resolver,
                       Findings *findings) {
    EarleyNode node = resolver->tie;
    const Alternative *const *tied = resolver->tied;
    uint32_t start = MIN(earley_forest_text_start(resolver->forest, node), node.end);
    Finding *finding = tool_report_mismatch(
        parser, findings, start, node.end,
        "the grammar accepts this input, but Bison's GLR parser stops with \"syntax is "
        "ambiguous\": `%s` has two readings of this text\n%s",
        compiled_label(parser->compiled, node.label),
        tied[0] == tied[1]
            ? "both come from one alternative, so `%dprec` cannot choose; precedence or `%merge` "
              "can"
            : "give their alternatives different `%dprec` numbers, or the same `%merge`");
    for (size_t index = 0; finding && index < 1 + (size_t)(tied[0] != tied[1]); index++) {
        if (tied[index]) {
            findings_add_note(findings, finding, tied[index]->expression->span, "%s from here",
                              tied[0] == tied[1] ? "both readings come" : "one reading comes");
        }
    }
}

// Where `%nonassoc` makes a token an error but leaves several reductions, the GLR parser still
// follows those, so it has readings that the grammar lacks.
static bool escapes_nonassoc(const LrTables *tables) {
    VECTOR_EACH (conflict, &tables->conflicts) {
        if (conflict->action.kind == LR_ERROR && conflict->open_count > 1) {
            return true;
        }
    }
    return false;
}

static ToolAnswer judge(SampleParser *parser, Findings *findings) {
    ToolAnswer answer;
    const LrTables *tables = lalr_tables_for_sample(parser, findings, &answer);
    if (!tables) {
        return answer;
    }
    if (escapes_nonassoc(tables)) {
        return TOOL_UNKNOWN;
    }
    if (parser->status == EARLEY_REJECTED) {
        return TOOL_REJECTS;
    }
    if (!tables->drops_readings) {
        return TOOL_ACCEPTS;
    }
    EarleyForest *forest = sample_forest_new(parser);
    GlrResolver resolver = resolve_forest(parser, forest);
    // A sample that is marked as ambiguous has nothing to learn from this rejection.
    if (resolver.answer == TOOL_REJECTS && parser->sample.expectation != EXPECT_AMBIGUOUS) {
        report_tie(parser, &resolver, findings);
    }
    earley_forest_free(forest);
    return resolver.answer == TOOL_ACCEPTS && has_empty_loop(tables) ? TOOL_UNKNOWN
                                                                     : resolver.answer;
}

static EarleyStatus build_tree(SampleParser *parser, ParseTree *tree) {
    if (parser->status != EARLEY_ACCEPTED) {
        return EARLEY_REJECTED;
    }
    EarleyForest *forest = sample_forest_new(parser);
    EarleyStatus status = EARLEY_REJECTED;
    if (resolve_forest(parser, forest).answer == TOOL_ACCEPTS) {
        Flattener flattener = {parser->compiled, forest, choose_highest, (void *)parser->compiled,
                               parser->sample.limits.engine.memory};
        status = parse_tree_build(tree, &flattener, earley_forest_root(forest, 0));
    }
    earley_forest_free(forest);
    return status;
}

static ToolReason explain(SampleParser *parser, const ToolChoice *choice, Arena *arena) {
    (void)parser;
    uint32_t taken = dynamic_precedence(choice->taken.alternative);
    uint32_t dropped = dynamic_precedence(choice->dropped.alternative);
    return taken > dropped && dropped > 0
               ? (ToolReason){arena_format(arena, "`%%dprec %u` beats `%%dprec %u`", taken,
                                           dropped),
                              true}
               : (ToolReason){0};
}

static ToolReason explain_tie(SampleParser *parser, const ToolChoice *choice, Arena *arena) {
    const Alternative *one = choice->taken.alternative;
    const Alternative *other = choice->dropped.alternative;
    if (are_merged(one, other)) {
        const Annotation *merge = annotation_of(one, ANNOTATION_MERGE);
        return (ToolReason){arena_format(arena,
                                         "Bison keeps both readings, and passes them to `%.*s`",
                                         (int)merge->length, merge->text),
                            true};
    }
    ToolAnswer answer = resolve_forest(parser, choice->forest).answer;
    if (are_ranked(one, other) && answer != TOOL_UNKNOWN) {
        return (ToolReason){answer == TOOL_ACCEPTS ? NULL : "`%dprec` chooses between them",
                            answer != TOOL_ACCEPTS};
    }
    if (answer == TOOL_ACCEPTS) {
        return (ToolReason){"Bison takes neither, since `%dprec` prefers another reading", true};
    }
    return (ToolReason){.text = answer == TOOL_REJECTS
                                    ? "Bison's GLR parser stops with \"syntax is ambiguous\""
                                    : "Bison's GLR parser may stop with \"syntax is ambiguous\""};
}

const ToolParser GLR_PARSER = {
    .judge = judge,
    .build_tree = build_tree,
    .explain = explain,
    .explain_tie = explain_tie,
};
