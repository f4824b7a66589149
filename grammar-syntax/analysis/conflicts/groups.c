// Joins classes of conflicts into the groups that the user sees. Classes with the same cause are
// one group if the same alternative loses to several shifts, or if the same two rules compete.
#include "grammar-syntax/analysis/conflicts/explainer.h"

#include <assert.h>

enum {
    MOST_PAIRS = 2000, // That a group lists.
    FEWEST_GROUPS = 10,
    STEPS_FOR_A_MEMBER = 10,
};

// Its bytes are hashed, so it must have no padding.
typedef struct GroupKey {
    uint32_t kind, cause, response, is_between_operators;
    uintptr_t is_harmless, parts[2];
} GroupKey;

typedef struct GroupBuilder {
    ConflictGroup group;
    Table tokens, pairs, productions; // Those that it has.
    Numbers unreduced;
} GroupBuilder;

static GroupKey key_of(const Explainer *self, const ConflictClass *class) {
    const ConflictMember *member = &class->members.items[0];
    const PlainProduction *productions = self->tables->compiled->productions.items;
    const PlainProduction *first = &productions[member_production(self, member, 0)];
    GroupKey key = {class->kind,
                    class->cause,
                    class->response,
                    class->is_between_operators,
                    .is_harmless = class->response == LR_IS_SILENT && !class->lost.text,
                    .parts = {first->left}};
    if (class->kind == CONFLICT_REDUCE_REDUCE) {
        key.parts[1] = productions[member_production(self, member, 1)].left;
    } else if (class->kind == CONFLICT_SHIFT_REDUCE && !class->is_between_operators) {
        key.parts[1] = (uintptr_t)first->owner.alternative;
    }
    return key;
}

static void add_member(Explainer *self, GroupBuilder *builder, const ConflictMember *member) {
    ConflictGroup *group = &builder->group;
    EarleySymbol terminal = member->actions.terminal;
    group->count++;
    if (!explainer_spend(self, STEPS_FOR_A_MEMBER, 0) && group->pairs.count > 0) {
        return;
    }
    if (table_add(&builder->tokens, terminal)) {
        VECTOR_PUSH(&group->tokens,
                    arena_string(self->arena, lr_tables_label(self->tables, terminal)));
    }
    if (group->pairs.count < MOST_PAIRS &&
        table_add(&builder->pairs, table_pair(member->items[0], member->items[1]))) {
        VECTOR_PUSH(&group->pairs, explainer_describe(self, member));
    }
    for (size_t side = 0; side < 2; side++) {
        ParserAction action = member->actions.actions[side];
        if (action != ACTION_SHIFT && self->is_unreduced[action] &&
            table_add(&builder->productions, action)) {
            VECTOR_PUSH(&builder->unreduced, action);
        }
    }
}

static void add_class(Explainer *self, GroupBuilder *builder, const ConflictClass *class) {
    ConflictGroup *group = &builder->group;
    group->lookahead =
        group->lookahead && class->lookahead ? MAX(group->lookahead, class->lookahead) : 0;
    VECTOR_EACH (member, &class->members) {
        add_member(self, builder, member);
    }
}

static int chosen_side(const Explainer *self, const ConflictMember *member) {
    const LrConflict *entry = member->entry;
    if (!self->is_tool || self->model->parser == PARSER_GLR || entry->reason == LR_REFUSED ||
        entry->action.kind == LR_ERROR) {
        return -1;
    }
    ParserAction action = entry->action.kind == LR_SHIFT ? ACTION_SHIFT : entry->action.number;
    return action == member->actions.actions[0] ? 0 : action == member->actions.actions[1] ? 1 : -1;
}

// The class that is shown is the first one that loses an input, or else the first.
static void add_group(Explainer *self, const Graph *classes_of, uint32_t number) {
    const ConflictClass *shown = NULL;
    GRAPH_EACH (index, classes_of, number) {
        const ConflictClass *class = &self->classes.items[*index];
        shown = !shown || (class->lost.text && !shown->lost.text) ? class : shown;
    }
    assert(shown);
    const ConflictMember *first = &shown->members.items[0];
    GroupBuilder builder = {.group = {shown->kind, shown->cause, .lookahead = shown->lookahead,
                                      .chosen = chosen_side(self, first), .lost = shown->lost,
                                      .is_between_operators = shown->is_between_operators,
                                      .operator_rule = explainer_operator_rule(self, first)}};
    add_class(self, &builder, shown);
    GRAPH_EACH (index, classes_of, number) {
        if (&self->classes.items[*index] != shown) {
            add_class(self, &builder, &self->classes.items[*index]);
        }
    }
    explainer_find_examples(self, shown, builder.group.pairs.items);
    explainer_report_group(self, &builder.group, shown, &builder.unreduced);
    VECTOR_PUSH(&self->result->groups, builder.group);
    explainer_spend(self, 0,
                    2 * sizeof builder.group + VECTOR_SIZE(&builder.group.pairs) +
                        VECTOR_SIZE(&builder.group.tokens));
    table_free(&builder.tokens);
    table_free(&builder.pairs);
    table_free(&builder.productions);
    VECTOR_FREE(&builder.unreduced);
}

// The first few groups are shown even after a limit has been reached, though with one pair each.
static bool may_add_group(Explainer *self) {
    return budget_poll(&self->budget, 0, self->arena->size) ||
           (self->budget.status != EARLEY_CANCELLED && self->result->groups.count < FEWEST_GROUPS);
}

void explainer_add_groups(Explainer *self) {
    Interner keys = {0};
    Edges edges = {0};
    for (uint32_t index = 0; index < self->classes.count; index++) {
        GroupKey key = key_of(self, &self->classes.items[index]);
        VECTOR_PUSH(&edges, (Edge){interner_add(&keys, &key, sizeof key), index});
    }
    Graph classes_of = graph_from_edges(keys.entries.count, &edges);
    for (uint32_t number = 0; number < keys.entries.count && may_add_group(self); number++) {
        add_group(self, &classes_of, number);
    }
    graph_free(&classes_of);
    interner_free(&keys);
}
