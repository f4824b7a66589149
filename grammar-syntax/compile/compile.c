// Runs the compiler's stages: it lowers the rules, builds the lexer and applies precedence. Then it
// hands the resulting symbols and productions to the engine.
#include "grammar-syntax/compile/indenter.h"
#include "grammar-syntax/compile/lexer.h"
#include "grammar-syntax/compile/lowering.h"
#include "grammar-syntax/compile/precedence/by_order.h"
#include "grammar-syntax/compile/precedence/by_token.h"

#include <assert.h>

static void add_symbols(Compiled *self) {
    VECTOR_EACH (symbol, &self->symbols) {
        EarleySymbol number = symbol->kind == PLAIN_TERMINAL
                                  ? earley_grammar_add_terminal(self->engine)
                                  : earley_grammar_add_nonterminal(self->engine);
        assert(number == (size_t)(symbol - self->symbols.items));
        if (symbol->excluded != EARLEY_NONE) {
            earley_grammar_set_exception(self->engine, number, symbol->excluded);
        }
    }
}

static void add_productions(Compiled *self) {
    Numbers right = {0};
    VECTOR_EACH (production, &self->productions) {
        right.count = 0;
        for (uint32_t index = 0; index < production->length; index++) {
            VECTOR_PUSH(&right, self->slots.items[production->first + index].symbol);
        }
        EarleyProduction number =
            earley_grammar_add_production(self->engine, production->left, right.items, right.count);
        assert(number == (size_t)(production - self->productions.items));
        if (self->has_weights && production->left == production->owner.symbol &&
            production->owner.alternative) {
            earley_grammar_set_weight(self->engine, number, production->owner.alternative->weight);
        }
        if (plain_kind(self, production->left) == PLAIN_END) {
            earley_grammar_require_end(self->engine, number);
        }
    }
    VECTOR_FREE(&right);
    VECTOR_EACH (pair, &self->forbidden) {
        earley_grammar_forbid_next(self->engine, pair->from, pair->to);
    }
}

void plain_finish_engine(Compiled *self) {
    add_symbols(self);
    add_productions(self);
    earley_grammar_finish(self->engine);
    self->is_finished = true;
}

Compiled *compile_written(const Model *model, const Limits *limits, Findings *findings) {
    Compiled *self = allocate(1, sizeof *self);
    self->model = model;
    self->engine = earley_grammar_new();
    // This is room for a typical grammar, which saves copying a large one's vectors as they grow.
    VECTOR_RESERVE(&self->symbols, 4 * model->symbols.count);
    VECTOR_RESERVE(&self->productions, 6 * model->symbols.count);
    VECTOR_RESERVE(&self->slots, 12 * model->symbols.count);
    if (!lower_rules(self, limits, findings) || !build_lexer(self, findings)) {
        compiled_free(self);
        return NULL;
    }
    build_indenter(self);
    if (model->conventions->meaning.multiplies_out) {
        self->expansion_cache = expansion_cache_new();
    }
    return self;
}

bool compiled_finish(Compiled *self, const Limits *limits, Findings *findings) {
    if (self->is_finished) {
        return true;
    }
    PrecedenceStyle style = self->model->conventions->meaning.precedence;
    if (limits_cancelled(limits) ||
        (style == PRECEDENCE_BY_TOKEN && !apply_token_precedence(self, limits, findings))) {
        return false;
    }
    if (style == PRECEDENCE_BY_ORDER) {
        apply_order_precedence(self, limits, findings);
    }
    self->has_weights = model_has_weights(self->model);
    plain_finish_engine(self);
    return true;
}

Compiled *compile(const Model *model, const Limits *limits, Findings *findings) {
    Compiled *self = compile_written(model, limits, findings);
    if (self && !compiled_finish(self, limits, findings)) {
        compiled_free(self);
        return NULL;
    }
    return self;
}
