#include "grammar-syntax/analysis/samples/chart_view.h"

#include "engine/budget.h"
#include "grammar-syntax/analysis/samples/chart_walk.h"
#include "grammar-syntax/analysis/samples/dotted_text.h"
#include "grammar-syntax/analysis/samples/probability.h"
#include "grammar-syntax/analysis/samples/sample_parser.h"
#include "grammar-syntax/model/excerpt.h"

#include <string.h>

enum {
    MOST_STEPS_UP = 400,   // In the search for the rules that are open.
    BYTES_FOR_A_STEP = 16, // Of the text of an item.
};

typedef struct Origin {
    uint32_t set, offset;
} Origin;

typedef VECTOR(Origin) Origins;

struct ChartView {
    const SampleParser *parser;
    const Compiled *compiled;
    EarleyChart *chart;
    Budget budget; // For writing the items. The chart has its own for finding them.
    ChartWalk walk;
    EarleyProbabilities *probabilities; // Or NULL.

    // For a helper that began in some set, this caches where the user's rule around it began.
    Table known_origins; // From a helper and a set to an index in `origin_lists`.
    VECTOR(Origins) origin_lists;
    Table text_starts; // From an origin to the start of the token after it.

    ViewSet set;
    VECTOR(ViewItem) items;
    Arena arena;
};

ChartView *chart_view_new(SampleParser *parser) {
    ChartView *self = allocate(1, sizeof *self);
    self->parser = parser;
    self->compiled = parser->compiled;
    self->probabilities = sample_probabilities(parser);
    self->chart = earley_chart_new(parser->engine);
    self->budget = budget_new(&parser->sample.limits.engine, parser->length);
    self->walk.chart = self->chart;
    return self;
}

void chart_view_free(ChartView *self) {
    if (!self) {
        return;
    }
    chart_walk_free(&self->walk);
    earley_chart_free(self->chart);
    table_free(&self->known_origins);
    table_free(&self->text_starts);
    VECTOR_EACH (list, &self->origin_lists) {
        VECTOR_FREE(list);
    }
    VECTOR_FREE(&self->origin_lists);
    VECTOR_FREE(&self->items);
    arena_free(&self->arena);
    free(self);
}

EarleyStatus chart_view_status(const ChartView *self) {
    return budget_is_spent(&self->budget) ? self->budget.status : earley_chart_status(self->chart);
}

uint32_t chart_view_set_count(const ChartView *self) {
    return earley_chart_set_count(self->chart);
}

uint32_t chart_view_set_at(ChartView *self, uint32_t offset) {
    uint32_t before = earley_chart_set_before(self->chart, offset);
    EarleySet *after = earley_chart_set(self->chart, before + 1);
    bool is_on_token = after->item_count > 0 && after->token_start <= offset;
    earley_set_free(after);
    return before + is_on_token;
}

static bool is_helper_item(const ChartView *self, const EarleyItem *item) {
    return plain_kind(self->compiled,
                      earley_grammar_left(self->compiled->engine, item->production)) != PLAIN_RULE;
}

// Finds the origins of the user's rules that wait for a helper which began in set `index`. With
// `list: "[" item* "]"`, the helper for `item*` begins after the bracket, but its items are shown
// as items of `list`, which began before it. Helpers can nest, so the search goes up through them.
// `current` is a set that is built already.
static Origins search_origins(ChartView *self, const EarleySet *current, EarleySymbol helper,
                              uint32_t index) {
    Origins origins = {0};
    Table seen = {0};
    Edges pending = {0};
    VECTOR_PUSH(&pending, (Edge){helper, index});
    while (pending.count > 0) {
        Edge wanted = VECTOR_POP(&pending);
        EarleySet *built =
            wanted.to == current->index ? NULL : earley_chart_set(self->chart, wanted.to);
        const EarleySet *set = built ? built : current;
        self->budget.work += set->item_count;
        for (const EarleyItem *item = set->items; item && item < set->items + set->item_count;
             item++) {
            const Slot *slot = plain_slot(self->compiled, item->production, item->dot);
            if (!slot || slot->symbol != wanted.from) {
                continue;
            }
            EarleySymbol left = earley_grammar_left(self->compiled->engine, item->production);
            if (table_add(&seen, table_pair(left, item->origin))) {
                is_helper_item(self, item)
                    ? VECTOR_PUSH(&pending, (Edge){left, item->origin})
                    : VECTOR_PUSH(&origins, (Origin){item->origin, item->origin_offset});
            }
        }
        earley_set_free(built);
    }
    VECTOR_FREE(&pending);
    table_free(&seen);
    return origins;
}

static const Origins *origins_of_helper(ChartView *self, const EarleySet *set,
                                        const EarleyItem *item) {
    EarleySymbol helper = earley_grammar_left(self->compiled->engine, item->production);
    uint32_t *place = table_place(&self->known_origins, table_pair(helper, item->origin));
    if (*place == TABLE_MISSING) {
        *place = self->origin_lists.count;
        VECTOR_PUSH(&self->origin_lists, search_origins(self, set, helper, item->origin));
        self->budget.held += VECTOR_SIZE(&VECTOR_LAST(&self->origin_lists));
    }
    return &self->origin_lists.items[*place];
}

// Predicting or completing a helper is not a step that the user sees, so this goes back to the item
// whose step led to it.
static const EarleyItem *last_visible_step(const ChartView *self, const EarleySet *set,
                                           const EarleyItem *item) {
    while (item->cause != EARLEY_NONE &&
           is_helper_item(self, item->step == EARLEY_PREDICT ? item : &set->items[item->cause])) {
        item = &set->items[item->cause];
    }
    return item;
}

// Collects the items that can be shown: those with the dot before something of the user's, or at
// the end of a rule.
typedef struct ItemCollector {
    const EarleySet *set;
    uint32_t *places; // For each of the engine's items, its index in the view or EARLEY_NONE.
    Interner shown;
    Numbers next;
    Table literals; // From a terminal that may follow to a slot that writes it as a literal.
    Text text;
} ItemCollector;

// Adds an item to the view, unless one that is written the same is there already. Several of the
// engine's items can stand for one place in the user's alternative.
static void show(ChartView *self, ItemCollector *collector, const EarleyItem *item, Origin origin) {
    Owner owner = self->compiled->productions.items[item->production].owner;
    const Slot *slot = plain_slot(self->compiled, item->production, item->dot);
    struct {
        const Expression *whole, *part;
        uint64_t offset_and_origin;
        const char *label;
    } key = {owner.expression, slot ? slot->expression : NULL,
             table_pair(slot ? slot->offset : 0, origin.set),
             compiled_label(self->compiled, owner.symbol)};
    uint32_t place = interner_add(&collector->shown, &key, sizeof key);
    collector->places[item - collector->set->items] = place;
    if (place < self->items.count) {
        return;
    }
    text_truncate(&collector->text, 0);
    size_t dot = dotted_text_add(&collector->text, self->compiled, owner, slot);
    self->budget.work += collector->text.length / BYTES_FOR_A_STEP;
    const EarleyItem *step = last_visible_step(self, collector->set, item);
    VECTOR_PUSH(
        &self->items,
        (ViewItem){
            .text = arena_string(&self->arena, collector->text.bytes),
            .dot = dot,
            .origin = origin.set,
            .step = step->step,
            .is_finished = !slot,
            .symbol = compiled_symbol(self->compiled, owner.symbol),
            .alternative = owner.alternative,
            .start = origin.offset,
            .probabilities =
                self->probabilities
                    ? earley_probabilities_item(self->probabilities, collector->set->index, item)
                    : (EarleyItemOdds){0},
            .cause = step->cause == EARLEY_NONE ? EARLEY_NONE : collector->places[step->cause],
        });
}

static const char *written_label(ChartView *self, const Slot *slot) {
    Span literal = slot_literal(self->compiled, slot);
    return literal.source ? excerpt_label(&self->arena, self->compiled->model, literal)
                          : compiled_label(self->compiled, slot->symbol);
}

static void collect(ChartView *self, ItemCollector *collector, const EarleyItem *item) {
    const Compiled *compiled = self->compiled;
    const PlainProduction *production = &compiled->productions.items[item->production];
    const Slot *slot = plain_slot(compiled, item->production, item->dot);
    collector->places[item - collector->set->items] = EARLEY_NONE;
    if (slot && plain_kind(compiled, slot->symbol) == PLAIN_TERMINAL) {
        VECTOR_PUSH(&collector->next, slot->symbol);
        if (slot_literal(compiled, slot).source) {
            *table_place(&collector->literals, slot->symbol) = slot - compiled->slots.items;
        }
    }
    if (item->step == EARLEY_SCAN && !self->set.symbol) {
        self->set.symbol =
            written_label(self, plain_slot(compiled, item->production, item->dot - 1));
    }
    self->set.may_end |=
        slot ? plain_kind(compiled, slot->symbol) == PLAIN_END
             : item->origin == 0 &&
                   production->left == compiled_start(compiled, self->parser->sample.start);
    if (!production->owner.expression ||
        (slot ? plain_kind(compiled, slot->symbol) == PLAIN_HELPER : is_helper_item(self, item))) {
        return;
    }
    if (!is_helper_item(self, item)) {
        show(self, collector, item, (Origin){item->origin, item->origin_offset});
        return;
    }
    const Origins *origins = origins_of_helper(self, collector->set, item);
    VECTOR_EACH (origin, origins) {
        show(self, collector, item, *origin);
    }
}

// The labels in `next` are in the order of their terminals, so one pass pairs them up.
static const char *const *write_next(ChartView *self, const ItemCollector *collector) {
    const ViewSet *set = &self->set;
    const char **written = arena_allocate(&self->arena, set->next_count, sizeof *written);
    size_t count = 0;
    VECTOR_EACH (terminal, &collector->next) {
        if (count < set->next_count &&
            strcmp(set->next[count], compiled_label(self->compiled, *terminal)) == 0) {
            uint32_t slot = table_get(&collector->literals, *terminal);
            written[count] = slot == TABLE_MISSING
                                 ? set->next[count]
                                 : written_label(self, &self->compiled->slots.items[slot]);
            count++;
        }
    }
    return written;
}

static size_t view_size(const ChartView *self) {
    return self->arena.size + VECTOR_SIZE(&self->items) + VECTOR_SIZE(&self->origin_lists) +
           table_size(&self->known_origins);
}

const ViewSet *chart_view_set(ChartView *self, uint32_t index) {
    EarleySet *set = earley_chart_set(self->chart, index);
    ItemCollector collector = {.set = set, .places = allocate(set->item_count, sizeof(uint32_t))};
    arena_free(&self->arena);
    self->items.count = 0;
    self->set = (ViewSet){.index = index, .token_start = set->token_start, .offset = set->offset};
    if (self->probabilities) {
        self->set.has_probabilities = true;
        self->set.prefix = earley_probabilities_prefix(self->probabilities, index);
    }
    for (size_t place = 0;
         place < set->item_count && budget_spend(&self->budget, 1, view_size(self)); place++) {
        collect(self, &collector, &set->items[place]);
    }
    numbers_sort_unique(&collector.next);
    self->set.items = self->items.items;
    self->set.item_count = self->items.count;
    self->set.next =
        plain_labels(self->compiled, (EarleySymbols){collector.next.items, collector.next.count},
                     &self->arena, &self->set.next_count);
    self->set.written_next = write_next(self, &collector);
    table_free(&collector.literals);
    free(collector.places);
    interner_free(&collector.shown);
    VECTOR_FREE(&collector.next);
    text_free(&collector.text);
    earley_set_free(set);
    return &self->set;
}

uint32_t chart_view_text_start(ChartView *self, const ViewItem *item) {
    if (item->origin == self->set.index) {
        return item->start;
    }
    uint32_t *start = table_place(&self->text_starts, item->origin);
    if (*start == TABLE_MISSING) {
        EarleySet *next = earley_chart_set(self->chart, item->origin + 1);
        *start = MAX(next->token_start, item->start);
        earley_set_free(next);
    }
    return MIN(*start, self->set.offset);
}

// ---- Open rules ---------------------------------------------------------------------------------

// Finds the first unfinished item with the latest origin before `bound`, and counts its rivals.
// Returns false if there is none.
static bool find_opened(ChartView *self, uint32_t bound, OpenedRule *rule) {
    const ViewItem *found = NULL;
    VECTOR_EACH (item, &self->items) {
        if (!item->is_finished && item->symbol && item->origin < bound &&
            (!found || item->origin > found->origin)) {
            found = item;
        }
    }
    if (!found) {
        return false;
    }
    Table rivals = {0};
    VECTOR_EACH (item, &self->items) {
        if (!item->is_finished && item->symbol && item->origin == found->origin) {
            table_add(&rivals, item->symbol->index);
        }
    }
    *rule = (OpenedRule){found->symbol->name, found->alternative, found->origin,
                         chart_view_text_start(self, found), rivals.count - 1};
    table_free(&rivals);
    return true;
}

// Finds the unfinished item of the current set that began first.
static bool find_outermost(ChartView *self, PlacedItem *place) {
    const EarleySet *set = chart_walk_set(&self->walk, self->set.index);
    *place = (PlacedItem){set->index, {.origin = set->index}};
    for (size_t index = 0; index < set->item_count; index++) {
        const EarleyItem *item = &set->items[index];
        if (item->origin < place->item.origin &&
            plain_slot(self->compiled, item->production, item->dot)) {
            place->item = *item;
        }
    }
    return place->item.origin < set->index;
}

// The set itself has only the rules that could take the next token. Those around them wait in
// earlier sets.
size_t chart_view_opened_rules(ChartView *self, OpenedRule rules[MOST_OPENED_RULES]) {
    size_t count = 0;
    uint32_t bound = self->set.index;
    while (count < MOST_OPENED_RULES && find_opened(self, bound, &rules[count])) {
        bound = rules[count++].origin;
    }
    PlacedItem place;
    bool has_more = find_outermost(self, &place);
    for (size_t steps = 0; has_more && count < MOST_OPENED_RULES && steps < MOST_STEPS_UP;
         steps++) {
        Owner owner = self->compiled->productions.items[place.item.production].owner;
        const Symbol *symbol = compiled_symbol(self->compiled, owner.symbol);
        if (place.item.origin < bound && symbol && !is_helper_item(self, &place.item)) {
            bound = place.item.origin;
            uint32_t start =
                chart_walk_text_start(&self->walk, &(PlacedItem){self->set.index, place.item});
            rules[count++] = (OpenedRule){symbol->name, owner.alternative, bound,
                                          MIN(start, self->set.offset), 0};
        }
        has_more = chart_walk_up(&self->walk, &place);
    }
    return count;
}

const char *step_name(EarleyStep step) {
    return step == EARLEY_PREDICT ? "predict" : step == EARLEY_SCAN ? "scan" : "complete";
}
