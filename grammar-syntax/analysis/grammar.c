#include "grammar-syntax/analysis/grammar.h"

#include "grammar-syntax/analysis/lints/lints.h"
#include "grammar-syntax/analysis/other_dialect.h"
#include "grammar-syntax/analysis/tools/lr_cache.h"
#include "grammar-syntax/model/references.h"
#include "grammar-syntax/read/hosts/host.h"

static void compile_and_lint(Grammar *self, const Limits *limits, const LexerFacts *earlier) {
    Survey survey = survey_new(self->model);
    references_guess_entry(self->model, &survey.references);
    self->compiled = compile_written(self->model, limits, &self->findings);
    if (self->compiled) {
        self->lexer_facts = lexer_facts_new(self->compiled, &survey, earlier);
    }
    lint(&(Linter){self->model, &survey, self->compiled, self->lexer_facts, limits,
                   &self->findings});
    survey_free(&survey);
}

// What a limit has left out would make samples fail, and a limit is never a rejection.
static void drop_compiled_if_limited(Grammar *self) {
    if (findings_have(&self->findings, CODE_LIMIT_EXCEEDED)) {
        compiled_free(self->compiled);
        self->compiled = NULL;
    }
}

Grammar *grammar_read_edited(Library *library, const ReadRequest *request, const Grammar *earlier) {
    const Limits *limits = &request->limits;
    Grammar *self = allocate(1, sizeof *self);
    self->lr_cache = lr_cache_new();
    self->model = read_model(library, request, &self->findings);
    if (!self->model || limits_cancelled(limits)) {
        grammar_free(self);
        return NULL;
    }
    compile_and_lint(self, limits, earlier ? earlier->lexer_facts : NULL);
    drop_compiled_if_limited(self);
    if (self->compiled && !earlier) {
        compiled_finish(self->compiled, limits, &self->findings);
        drop_compiled_if_limited(self);
    }
    if (limits_cancelled(limits)) {
        grammar_free(self);
        return NULL;
    }
    if (request->hosted) {
        hosted_settle_findings(request->hosted, self->model, &self->findings);
    }
    findings_sort(&self->findings);
    offer_other_dialect(self, library, request);
    return self;
}

Grammar *grammar_read(Library *library, const ReadRequest *request) {
    return grammar_read_edited(library, request, NULL);
}

EarleyStatus grammar_finish(Grammar *self, const Limits *limits) {
    Findings findings = {0};
    bool is_cancelled = self->compiled && !compiled_finish(self->compiled, limits, &findings);
    bool is_limited = findings.list.count > 0;
    findings_free(&findings);
    return is_cancelled ? EARLEY_CANCELLED : is_limited ? EARLEY_MEMORY_LIMIT : EARLEY_ACCEPTED;
}

void grammar_free(Grammar *self) {
    if (self) {
        lr_cache_free(self->lr_cache);
        lexer_facts_free(self->lexer_facts);
        findings_free(&self->findings);
        compiled_free(self->compiled);
        model_free(self->model);
        free(self);
    }
}

const Symbol *grammar_start(const Grammar *self) {
    return self->model->entries.count > 0 ? self->model->entries.items[0].symbol : NULL;
}

bool grammar_can_start(const Grammar *self, const Symbol *symbol) {
    return symbol && self->compiled && compiled_start(self->compiled, symbol) != EARLEY_NONE;
}
