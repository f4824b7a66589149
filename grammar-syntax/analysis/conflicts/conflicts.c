#include "grammar-syntax/analysis/conflicts/conflicts.h"

#include "grammar-syntax/analysis/conflicts/explainer.h"
#include "grammar-syntax/compile/expansion/expansion.h"
#include "grammar-syntax/compile/lr_grammar.h"

#include <assert.h>

static bool has_lr_parser(const Model *model) {
    return model->parser == PARSER_LALR || model->parser == PARSER_GLR;
}

static LrType type_of_tables(const Model *model, ConflictMethod method) {
    switch (method) {
    case CONFLICTS_OF_TOOL:
        return model->lr.type;
    case CONFLICTS_SLR:
        return LR_TYPE_SLR;
    case CONFLICTS_LR1:
        return LR_TYPE_CANONICAL;
    default:
        return LR_TYPE_LALR;
    }
}

static const char *name_of_parser(ConflictMethod method, LrType type) {
    static const char *const NAMES[] = {[LR_TYPE_LALR] = "LALR(1)",
                                        [LR_TYPE_IELR] = "IELR(1)",
                                        [LR_TYPE_CANONICAL] = "LR(1)",
                                        [LR_TYPE_SLR] = "SLR(1)"};
    return method == CONFLICTS_LL1 ? "LL(1)" : NAMES[type];
}

// The tables for the grammar's entries are shared with the tool's parser. Others are built here.
static EarleyStatus find_tables(Explainer *self, LrType type) {
    const ConflictRequest *request = self->request;
    const Compiled *written = request->grammar->compiled;
    EarleyStatus status = EARLEY_MEMORY_LIMIT;
    self->derived =
        derived_grammar_new(written, self->vocabulary, explainer_is_ll(self), &self->budget);
    if (budget_is_spent(&self->budget)) {
        return self->budget.status;
    }
    if (!self->derived && !request->start) {
        self->tables = grammar_lr_tables(request->grammar, type, &request->limits, &status);
        return status;
    }
    const Compiled *compiled =
        self->derived ? &self->derived->compiled : compiled_expansion(written, &request->limits);
    if (compiled) {
        Numbers starts = request->start ? (Numbers){0} : written_entries(written);
        if (request->start) {
            VECTOR_PUSH(&starts, written_start(written, request->start));
        }
        self->tables = self->own_tables =
            lr_tables_new(compiled, type, starts, &request->limits, &status);
    }
    return status;
}

LrResponse explainer_response(const Explainer *self, const LrConflict *conflict) {
    return self->is_tool ? lr_tables_response(self->tables, conflict) : LR_WARNS;
}

// Where Bison is silent, the author has expected the conflict. Where Lark is, it may lose an input.
bool explainer_examines(const Explainer *self, const LrConflict *conflict) {
    return conflict->shift_reduce_count + conflict->reduce_reduce_count > 0 &&
           (self->request->reports_all || explainer_response(self, conflict) != LR_IS_SILENT ||
            self->model->conventions->meaning.lr_style == LR_STYLE_LARK);
}

static bool has_work(const Explainer *self) {
    VECTOR_EACH (conflict, &self->tables->conflicts) {
        if (explainer_examines(self, conflict)) {
            return true;
        }
    }
    return false;
}

static void report_limit(Explainer *self, EarleyStatus status) {
    const ConflictRequest *request = self->request;
    Conflicts *result = self->result;
    if (status == EARLEY_CANCELLED) {
        return;
    }
    const Symbol *start = request->start ? request->start : grammar_start(request->grammar);
    Finding *finding = findings_add(&result->findings, CODE_LIMIT_EXCEEDED, symbol_place(start),
                                    "the %s conflicts were not %s: %s", result->parser,
                                    result->is_counted ? "all explained" : "counted",
                                    limit_message(self->arena, status, &request->limits));
    finding->severity = result->is_counted ? SEVERITY_WARNING : SEVERITY_ERROR;
}

static void explain(Explainer *self) {
    Conflicts *result = self->result;
    self->budget.held = self->tables->budget.held + lr_automaton_size(&self->tables->automaton);
    if (!explainer_is_ll(self)) {
        result->shift_reduce = self->tables->shift_reduce_count;
        result->reduce_reduce = self->tables->reduce_reduce_count;
    }
    explainer_find_unreduced(self);
    if (has_work(self)) {
        explainer_prepare_search(self);
        explainer_add_classes(self);
        explainer_find_causes(self);
        explainer_add_groups(self);
    }
    if (self->is_tool) {
        explainer_report_declarations(self);
    }
    result->is_explained = !budget_is_spent(&self->budget);
    // The conflicts of LL(1) are counted from their groups.
    result->is_counted = result->is_explained || !explainer_is_ll(self);
    if (!result->is_explained) {
        report_limit(self, self->budget.status);
    }
    findings_sort(&result->findings);
}

static void explainer_free(Explainer *self) {
    VECTOR_EACH (class, &self->classes) {
        VECTOR_FREE(&class->members);
        VECTOR_FREE(&class->unifying.tokens);
    }
    VECTOR_FREE(&self->classes);
    free(self->is_unreduced);
    if (self->parser) {
        sample_parser_free(self->parser);
    }
    counterexample_finder_free(self->finder);
    free(self->is_avoided);
    lr_tables_free(self->own_tables);
    derived_grammar_free(self->derived);
    vocabulary_free(self->vocabulary);
}

Conflicts conflicts_explain(const ConflictRequest *request) {
    const Grammar *grammar = request->grammar;
    assert(grammar->compiled);
    const Model *model = grammar->model;
    LrType type = type_of_tables(model, request->method);
    Conflicts result = {.parser = name_of_parser(request->method, type)};
    Explainer self = {request,
                      model,
                      &result,
                      &result.findings.arena,
                      .vocabulary = vocabulary_new(compiled_engine(grammar->compiled)),
                      .budget = budget_new(&request->limits.engine, 0)};
    self.is_tool = has_lr_parser(model) && !explainer_is_ll(&self) && type == model->lr.type;
    EarleyStatus status = find_tables(&self, type);
    if (self.tables) {
        explain(&self);
    } else {
        report_limit(&self, status);
    }
    explainer_free(&self);
    return result;
}

// What remains of a half-typed or unfinished grammar has conflicts that the whole would not.
bool conflicts_are_checked(const Grammar *grammar) {
    const Findings *findings = &grammar->findings;
    return has_lr_parser(grammar->model) && grammar_can_start(grammar, grammar_start(grammar)) &&
           !(grammar->model->allowed & CODE_BIT(CODE_LR_CONFLICT)) &&
           !findings_have(findings, CODE_SYNTAX_ERROR) &&
           !findings_have(findings, CODE_UNDEFINED_NONTERMINAL) &&
           !findings_have(findings, CODE_MISSING_IMPORT);
}

Conflicts conflicts_check(const Grammar *grammar, const Limits *limits) {
    if (!conflicts_are_checked(grammar)) {
        return (Conflicts){0};
    }
    return conflicts_explain(
        &(ConflictRequest){grammar, .limits = *limits, .search_work = CHECKING_SEARCH_WORK});
}

void conflicts_free(Conflicts *self) {
    VECTOR_EACH (group, &self->groups) {
        VECTOR_FREE(&group->pairs);
        VECTOR_FREE(&group->tokens);
    }
    VECTOR_FREE(&self->groups);
    findings_free(&self->findings);
}

const char *conflict_kind_name(ConflictKind kind) {
    static const char *const NAMES[] = {[CONFLICT_SHIFT_REDUCE] = "shift/reduce",
                                        [CONFLICT_REDUCE_REDUCE] = "reduce/reduce",
                                        [CONFLICT_FIRST_FIRST] = "first/first",
                                        [CONFLICT_FIRST_FOLLOW] = "first/follow",
                                        [CONFLICT_LEFT_RECURSION] = "left-recursion"};
    return NAMES[kind];
}

const char *conflict_cause_name(ConflictCause cause) {
    static const char *const NAMES[] = {[CONFLICT_UNKNOWN] = "unknown",
                                        [CONFLICT_AMBIGUITY] = "ambiguity",
                                        [CONFLICT_LOOKAHEAD] = "lookahead",
                                        [CONFLICT_LALR_MERGE] = "lalr-merge"};
    return NAMES[cause];
}
