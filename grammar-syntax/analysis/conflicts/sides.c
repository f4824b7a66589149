// Says what an item of the tables is in the user's grammar: its rule, its place and its text.
#include "grammar-syntax/analysis/conflicts/explainer.h"
#include "grammar-syntax/analysis/samples/dotted_text.h"
#include "grammar-syntax/model/excerpt.h"

enum {
    STEPS_FOR_A_SYMBOL = 50,
};

// A place in one of the tables' productions.
typedef struct ProductionPlace {
    EarleyProduction production;
    uint32_t dot; // EARLEY_NONE if no dot is to be shown.
} ProductionPlace;

static bool is_marker(const Explainer *self, EarleySymbol symbol) {
    return self->derived && symbol >= self->derived->first_marker;
}

// The repeat, group or mid-rule action that a helper stands for. Other symbols give NULL.
static const Expression *helper_expression(const Explainer *self, EarleySymbol symbol) {
    const Compiled *written = self->request->grammar->compiled;
    const PlainSymbol *plain = &self->tables->compiled->symbols.items[symbol];
    bool was_terminal = symbol < written->written_symbol_count && plain_is_token(written, symbol);
    return plain->kind == PLAIN_HELPER && !was_terminal ? plain->expression : NULL;
}

static const char *symbol_text(Explainer *self, EarleySymbol symbol) {
    const Expression *expression = helper_expression(self, symbol);
    if (!expression) {
        return compiled_label(self->tables->compiled, symbol);
    }
    explainer_spend(self, span_length(expression->span), 0);
    return expression->kind == EXPRESSION_CODE
               ? "{…}"
               : excerpt_label(self->arena, self->model, expression->span);
}

static const char *production_text(Explainer *self, ProductionPlace place) {
    const Compiled *compiled = self->tables->compiled;
    const PlainProduction *production = &compiled->productions.items[place.production];
    Text text = {0};
    text_format(&text, "%s →", symbol_text(self, production->left));
    size_t start = text.length;
    ShownSymbols shown =
        shown_symbols(production->length, place.dot == EARLEY_NONE ? 0 : place.dot);
    explainer_spend(self, (uint64_t)(shown.end - shown.first) * STEPS_FOR_A_SYMBOL, 0);
    text_add(&text, shown.first > 0 ? " …" : "");
    for (uint32_t dot = shown.first; dot <= shown.end; dot++) {
        const Slot *slot = dot < shown.end ? plain_slot(compiled, place.production, dot) : NULL;
        text_add(&text, dot == place.dot ? " •" : "");
        if (slot && !is_marker(self, slot->symbol)) {
            text_format(&text, " %s", symbol_text(self, slot->symbol));
        }
    }
    text_add(&text, shown.end < production->length ? " …" : "");
    text_add(&text, text.length == start ? " ε" : "");
    const char *result = arena_string(self->arena, text.bytes);
    text_free(&text);
    return result;
}

// The place just after the first use of a production's left side, or else the production's own end.
static ProductionPlace first_use(Explainer *self, EarleyProduction number) {
    const LrGrammar *grammar = &self->tables->grammar;
    EarleySymbol left = grammar->productions.items[number].left;
    explainer_spend(self, grammar->next.count / 2, 0);
    for (LrItem item = 0; item < grammar->next.count; item++) {
        const LrProduction *user = lr_item_production(grammar, item);
        if (grammar->next.items[item] == left && user->left != grammar->accept) {
            return (ProductionPlace){grammar->owner.items[item], item + 1 - user->first};
        }
    }
    return (ProductionPlace){number, grammar->productions.items[number].length};
}

// A side with the rule, the alternative and the place of a production. A class of characters that
// has become a rule has no alternative, so it gets the first that uses it.
static ConflictSide side_of(Explainer *self, EarleyProduction number) {
    const Compiled *compiled = self->tables->compiled;
    const PlainProduction *production = &compiled->productions.items[number];
    Owner owner = production->owner;
    if (!owner.expression) {
        owner = compiled->productions.items[first_use(self, number).production].owner;
    }
    ConflictSide side = {.rule = compiled_symbol(compiled, owner.symbol),
                         .alternative = owner.alternative,
                         .part = helper_expression(self, production->left)};
    side.place = side.part          ? side.part->span
                 : side.alternative ? side.alternative->span
                 : owner.expression ? owner.expression->span
                                    : (Span){0};
    return side;
}

static ConflictSide describe_reduction(Explainer *self, EarleyProduction number, bool has_dot) {
    ConflictSide side = side_of(self, number);
    bool is_action = side.part && side.part->kind == EXPRESSION_CODE;
    ProductionPlace place = {number, self->tables->grammar.productions.items[number].length};
    place.dot = has_dot ? place.dot : EARLEY_NONE;
    side.verb = is_action ? "run the action in" : "reduce";
    side.item = production_text(self, is_action ? first_use(self, number) : place);
    return side;
}

ConflictSide explainer_describe_reduction(Explainer *self, EarleyProduction production) {
    return describe_reduction(self, production, false);
}

static ConflictSide describe_shift(Explainer *self, LrItem item) {
    const LrGrammar *grammar = &self->tables->grammar;
    const LrProduction *production = lr_item_production(grammar, item);
    if (production->left == grammar->accept) {
        return (ConflictSide){.is_shift = true,
                              .verb = "accept the input as",
                              .item = symbol_text(self, grammar->next.items[production->first])};
    }
    ProductionPlace place = {grammar->owner.items[item], item - production->first};
    ConflictSide side = side_of(self, place.production);
    side.is_shift = true;
    side.verb = "shift in";
    side.item = production_text(self, place);
    side.part = plain_slot(self->tables->compiled, place.production, place.dot)->expression;
    side.place = side.part ? side.part->span : side.place;
    return side;
}

// A repeat has two productions, of which one has only its marker.
static ConflictSide describe_choice(Explainer *self, EarleyProduction number) {
    ConflictSide side = side_of(self, number);
    if (side.part && side.part->kind == EXPRESSION_REPEAT) {
        bool is_empty = self->tables->grammar.productions.items[number].length == 1;
        side.verb = is_empty ? "go past" : "read an item of";
        side.item = excerpt_label(self->arena, self->model, side.part->span);
    } else {
        side.verb = "choose";
        side.item = production_text(self, (ProductionPlace){number, EARLEY_NONE});
    }
    return side;
}

ConflictPair explainer_describe(Explainer *self, const ConflictMember *member) {
    ConflictPair pair = {.token = arena_string(
                             self->arena, lr_tables_label(self->tables, member->actions.terminal))};
    for (size_t side = 0; side < 2; side++) {
        EarleyProduction production = member_production(self, member, side);
        pair.sides[side] = explainer_is_ll(self) ? describe_choice(self, production)
                           : member->actions.actions[side] == ACTION_SHIFT
                               ? describe_shift(self, member->items[side])
                               : describe_reduction(self, production, true);
    }
    return pair;
}
