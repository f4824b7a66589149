#include "grammar-syntax/analysis/tools/adaptive_ll/adaptive_ll.h"

#include "grammar-syntax/analysis/samples/sample_parser.h"
#include "grammar-syntax/analysis/tools/adaptive_ll/interpreter.h"
#include "grammar-syntax/compile/derivations.h"
#include "grammar-syntax/model/excerpt.h"

enum {
    // In tokens. A failure that is not mended within these is most likely an error in the sample,
    // which the engine finds sooner.
    LONGEST_RETREAT_IN_PROOF = 2048,
};

struct AdaptiveLl {
    bool *can_end_early, *is_called; // By written symbol.
    Budget budget;
    Atn atn; // These two are zeroed until a sample has to be run.
    LookaheadDfa dfa;
    InterpreterResult tree_result; // Of the run that made the parser's `tool_tree`, if it has one.
};

void adaptive_ll_free(AdaptiveLl *self) {
    if (self) {
        free(self->can_end_early);
        free(self->is_called);
        lookahead_dfa_free(&self->dfa);
        atn_free(&self->atn);
        free(self);
    }
}

static bool *find_called(const Compiled *compiled) {
    bool *is_called = allocate(compiled->symbols.count, sizeof *is_called);
    for (EarleyProduction number = 0; number < compiled->written_production_count; number++) {
        for (uint32_t dot = 0; plain_slot(compiled, number, dot); dot++) {
            is_called[plain_slot(compiled, number, dot)->symbol] = true;
        }
    }
    return is_called;
}

static AdaptiveLl *adaptive_ll_of(SampleParser *parser) {
    if (!parser->adaptive_ll) {
        parser->adaptive_ll = allocate(1, sizeof *parser->adaptive_ll);
        parser->adaptive_ll->can_end_early = find_early_ends(parser->compiled);
        parser->adaptive_ll->is_called = find_called(parser->compiled);
    }
    return parser->adaptive_ll;
}

static EarleySymbol start_rule(const SampleParser *parser) {
    return parser->compiled->written[parser->sample.start->index];
}

static bool can_end_early(SampleParser *parser) {
    return adaptive_ll_of(parser)->can_end_early[start_rule(parser)];
}

// Whether ANTLR's verdict may differ from the grammar's. It may if the entry rule can end without
// EOF. It also may if the grammar calls that rule, since prediction then expects a caller to go on
// after it. A sample for a rule that is no entry is held to its whole text, as if EOF followed.
static bool may_differ(SampleParser *parser) {
    bool is_entry = false;
    VECTOR_EACH (entry, &parser->grammar->model->entries) {
        is_entry |= entry->symbol == parser->sample.start;
    }
    return is_entry &&
           (can_end_early(parser) || adaptive_ll_of(parser)->is_called[start_rule(parser)]);
}

// The DFA is kept for the next sample, unless it has grown large or was built for another start.
static InterpreterResult run(SampleParser *parser, ParseTree *tree, GuessLimits limits) {
    AdaptiveLl *self = adaptive_ll_of(parser);
    EarleySymbol whole_rule = may_differ(parser) ? EARLEY_NONE : start_rule(parser);
    self->budget = budget_new(&parser->sample.limits.engine, 0);
    if (!self->atn.compiled) {
        self->atn = atn_new(parser->compiled);
    }
    if (!self->dfa.atn || self->dfa.whole_rule != whole_rule ||
        lookahead_dfa_size(&self->dfa) > self->budget.limits.memory / 4) {
        lookahead_dfa_free(&self->dfa);
        self->dfa = lookahead_dfa_new(&self->atn, &self->budget, whole_rule);
    }
    TokenStream tokens = token_stream_new(parser, self->atn.end, &self->budget);
    InterpreterResult result =
        interpreter_run(&self->dfa, &tokens, start_rule(parser), tree, limits);
    token_stream_free(&tokens);
    return result;
}

// ANTLR generates no parser for a grammar that has an error.
static bool can_run(const SampleParser *parser) {
    return !findings_have_error(&parser->grammar->findings) &&
           !symbol_is_token(parser->sample.start);
}

// ---- The verdict --------------------------------------------------------------------------------

// If the sample is for its tree, one run gives both that and the verdict.
static InterpreterResult run_for_verdict(SampleParser *parser, GuessLimits limits) {
    AdaptiveLl *self = adaptive_ll_of(parser);
    if (!parser->sample.is_for_tree) {
        return run(parser, NULL, limits);
    }
    if (parser->tool_tree.count == 0) {
        self->tree_result = run(parser, &parser->tool_tree, limits);
    }
    return self->tree_result;
}

// The proof needs the tokens to be the engine's, whatever the parse expects.
static bool proves_acceptance(SampleParser *parser) {
    const Model *model = parser->grammar->model;
    if (!can_run(parser) || token_stream_needs_parse(model) ||
        model->lexing != EARLEY_LEXING_LONGEST_MATCH) {
        return false;
    }
    GuessLimits limits = USUAL_GUESS_LIMITS;
    limits.retreat = LONGEST_RETREAT_IN_PROOF;
    InterpreterResult result = run_for_verdict(parser, limits);
    return result.status == EARLEY_ACCEPTED &&
           result.token.terminal == parser->adaptive_ll->atn.end;
}

static void report_early_stop(const SampleParser *parser, const InterpreterResult *result,
                              Findings *findings) {
    const Symbol *start = parser->sample.start;
    Finding *finding = tool_report_mismatch(
        parser, findings, result->token.start, result->token.end,
        "ANTLR stops here without an error and ignores the rest of the input, because `%s` can "
        "end without `EOF`",
        start->name);
    if (finding && parser->status == EARLEY_ACCEPTED) {
        finding->severity = SEVERITY_WARNING;
    }
    if (finding) {
        findings_add_note(findings, finding, symbol_place(start),
                          "with `EOF` after `%s`, ANTLR would read the whole input", start->name);
    }
}

static void report_rejection(SampleParser *parser, const InterpreterResult *result,
                             Findings *findings) {
    const Symbol *start = parser->sample.start;
    Finding *finding = tool_report_mismatch(
        parser, findings, result->token.start, result->token.end,
        "the grammar has this input, but ANTLR reports an error here: `%s` %s, so its prediction "
        "does not know that the input may end",
        start->name,
        can_end_early(parser) ? "can end without `EOF`" : "is also called from the grammar");
    if (!finding) {
        return;
    }
    findings_add_note(findings, finding, symbol_place(start),
                      can_end_early(parser) ? "start from a rule that is `%s EOF` instead"
                                            : "start from a new rule that calls `%s` instead",
                      start->name);
    if (result->rule && (result->expression || result->rule != start)) {
        findings_add_note(findings, finding,
                          result->expression ? result->expression->span
                                             : symbol_place(result->rule),
                          "ANTLR fails here, in `%s`", result->rule->name);
    }
}

// Where ANTLR's verdict cannot differ from the grammar's, it is run only to see whether its reading
// passes a predicate.
static ToolAnswer judge(SampleParser *parser, Findings *findings) {
    const Model *model = parser->grammar->model;
    bool is_accepted = parser->status == EARLEY_ACCEPTED;
    if (findings_have_error(&parser->grammar->findings) ||
        (model->is_approximate && !model->lacks_only_predicates)) {
        return TOOL_UNKNOWN;
    }
    bool needs_run = !symbol_is_token(parser->sample.start) &&
                     (is_accepted ? model->is_approximate || may_differ(parser)
                                  : may_differ(parser) && can_end_early(parser));
    if (!needs_run) {
        return is_accepted ? TOOL_ACCEPTS : TOOL_REJECTS;
    }
    if (!is_accepted && token_stream_needs_parse(model)) {
        return TOOL_UNKNOWN;
    }
    InterpreterResult result = run_for_verdict(parser, USUAL_GUESS_LIMITS);
    if (result.status == EARLEY_REJECTED && !model->is_approximate) {
        if (is_accepted) {
            report_rejection(parser, &result, findings);
        }
        return TOOL_REJECTS;
    }
    if (result.status != EARLEY_ACCEPTED || result.meets_predicate) {
        return TOOL_UNKNOWN;
    }
    if (result.token.terminal != parser->adaptive_ll->atn.end) {
        report_early_stop(parser, &result, findings);
    }
    return TOOL_ACCEPTS;
}

// ---- The reading --------------------------------------------------------------------------------

static EarleyStatus build_tree(SampleParser *parser, ParseTree *tree) {
    if (!can_run(parser) ||
        (parser->status != EARLEY_ACCEPTED && token_stream_needs_parse(parser->grammar->model)) ||
        (parser->status == EARLEY_REJECTED && !may_differ(parser))) {
        return EARLEY_REJECTED;
    }
    return run(parser, tree, USUAL_GUESS_LIMITS).status;
}

// The non-greedy repeat that an expression ends with, or NULL.
static const Expression *final_lazy_repeat(const Expression *expression) {
    while (expression->kind == EXPRESSION_SEQUENCE) {
        expression = expression->children[expression->child_count - 1];
    }
    return expression->kind == EXPRESSION_REPEAT && expression->repeat.is_lazy ? expression : NULL;
}

// The non-greedy repeat that ends just before a derivation's last item, or NULL. It is the item
// before that one, or it ends the only alternative of the rule which that item calls.
static const Expression *lazy_repeat_before(const Compiled *compiled, EarleyForest *forest,
                                            EarleyDerivation derivation) {
    if (derivation.prefix.kind == EARLEY_NODE_ABSENT) {
        return NULL;
    }
    const Slot *slot = plain_slot(compiled, derivation.production,
                                  earley_forest_dot(forest, derivation.prefix) - 1);
    const Symbol *called = compiled_symbol(compiled, slot->symbol);
    if (called && !symbol_is_token(called) && called->rules &&
        called->rules->alternative_count == 1) {
        return final_lazy_repeat(called->rules->alternatives[0].expression);
    }
    bool is_own_loop = slot->symbol == compiled->productions.items[derivation.production].left;
    return slot->expression && !is_own_loop ? final_lazy_repeat(slot->expression) : NULL;
}

static ToolReason explain(SampleParser *parser, const ToolChoice *choice, Arena *arena) {
    const ToolReading *taken = &choice->taken;
    const ToolReading *dropped = &choice->dropped;
    if (taken->alternative != dropped->alternative) {
        bool is_first = taken->rule && taken->rule == dropped->rule && taken->alternative &&
                        dropped->alternative && !taken->alternative->has_left_operand &&
                        !dropped->alternative->has_left_operand;
        return (ToolReason){
            .text =
                is_first
                    ? arena_format(arena, "it takes the first alternative of `%s` that fits",
                                   taken->rule->name)
                    : "it decides from left to right, and each time takes the first alternative "
                      "that fits"};
    }
    if (taken->derivation.production != dropped->derivation.production) {
        return (ToolReason){.text =
                                "at each choice, option and loop it takes the first way that fits"};
    }
    // The readings differ in how they divide the text between the last item and those before it.
    if (taken->derivation.last.start > dropped->derivation.last.start) {
        return (ToolReason){.text = "it decides from left to right, and the earlier part takes the "
                                    "text by a greedy loop or option, or by its first alternative "
                                    "that fits"};
    }
    const Expression *lazy =
        lazy_repeat_before(parser->compiled, choice->forest, taken->derivation);
    if (lazy) {
        const char *label = excerpt_label(arena, parser->grammar->model, lazy->span);
        return (ToolReason){
            arena_format(arena, "`%s` is non-greedy, and ends as early as it can", label),
            .is_settled = true};
    }
    return (ToolReason){.text = "it decides from left to right, and takes the first way that fits "
                                "even where a later one would read more"};
}

const ToolParser ADAPTIVE_LL_PARSER = {
    .judge = judge,
    .build_tree = build_tree,
    .explain = explain,
    .proves_acceptance = proves_acceptance,
};
