// Removes left recursion. Where a rule starts with itself through other rules, or after something
// that can be empty, those are written out until the recursion is direct (Paull's algorithm). The
// direct recursion then becomes a repetition, or a new rule in a notation that has none:
//
//     sum ::= sum "+" n | n    becomes    sum ::= n ("+" n)*
//
//     E -> E + n | n           becomes    E -> n E2
//                                         E2 -> + n E2 | ε
#include "engine/support/graph.h"
#include "engine/support/wordlike.h"
#include "grammar-syntax/editing/actions/drafts.h"
#include "grammar-syntax/editing/actions/writing.h"
#include "grammar-syntax/editing/fixes/proposals.h"
#include "grammar-syntax/model/lookup.h"

#include <string.h>

enum {
    MOST_MEMBERS = 16,
    MOST_EXPANSIONS = 256,
};

// A rule on the cycle. Each is rewritten so that it starts only with later members.
typedef struct Member {
    const Symbol *symbol;
    Drafts drafts;
    bool is_changed; // Its text in the file has been replaced.
} Member;

typedef struct RecursionRemover {
    ActionBuilder *builder;
    VECTOR(Member) members;
    bool *is_written_out; // For each symbol's index.
    size_t current;       // The member that is being rewritten.
    CodeAction action;
} RecursionRemover;

// Appends the symbols that an expression can start with, and tells whether it can be empty.
static bool add_left_corners(const Grammar *grammar, const Expression *expression,
                             Numbers *corners) {
    bool is_sequence = expression->kind == EXPRESSION_SEQUENCE;
    bool can_be_empty = is_sequence;
    switch (expression->kind) {
    case EXPRESSION_REFERENCE: {
        const Symbol *symbol = expression->reference.symbol;
        VECTOR_PUSH(corners, symbol->index);
        return grammar_can_start(grammar, symbol) &&
               earley_grammar_can_be_empty(compiled_engine(grammar->compiled),
                                           compiled_start(grammar->compiled, symbol));
    }
    case EXPRESSION_SEQUENCE:
    case EXPRESSION_CHOICE:
        for (uint32_t index = 0; index < expression->child_count; index++) {
            bool is_child_empty = add_left_corners(grammar, expression->children[index], corners);
            if (is_sequence && !is_child_empty) {
                return false;
            }
            can_be_empty |= is_child_empty;
        }
        return can_be_empty;
    case EXPRESSION_REPEAT:
        return add_left_corners(grammar, expression->children[0], corners) ||
               expression->repeat.least == 0;
    case EXPRESSION_LITERAL:
        return expression->text.length == 0;
    default:
        return expression->kind == EXPRESSION_EMPTY || expression->kind == EXPRESSION_CODE;
    }
}

// Lists the rules that lie on a cycle of left corners with the symbol. The symbol comes last, so
// that the others are written out in it, and it becomes the rule with the repetition.
static void find_members(RecursionRemover *self, const Symbol *symbol) {
    const Grammar *grammar = self->builder->grammar;
    Edges edges = {0};
    Numbers corners = {0};
    VECTOR_EACH (rule, &grammar->model->rules) {
        corners.count = 0;
        for (uint32_t index = 0; index < (*rule)->alternative_count; index++) {
            add_left_corners(grammar, (*rule)->alternatives[index].expression, &corners);
        }
        VECTOR_EACH (corner, &corners) {
            VECTOR_PUSH(&edges, (Edge){(*rule)->symbol->index, *corner});
        }
    }
    Graph graph = graph_from_edges(grammar->model->symbols.count, &edges);
    uint32_t *components = graph_components(&graph);
    VECTOR_EACH (other, &grammar->model->symbols) {
        if (*other != symbol && components[(*other)->index] == components[symbol->index]) {
            VECTOR_PUSH(&self->members, (Member){.symbol = *other});
        }
    }
    VECTOR_PUSH(&self->members, (Member){.symbol = symbol});
    free(components);
    graph_free(&graph);
    VECTOR_FREE(&corners);
}

static const Symbol *current_symbol(const RecursionRemover *self) {
    return self->members.items[self->current].symbol;
}

static bool starts_with_itself(const RecursionRemover *self, Draft draft) {
    return draft.count > 0 && item_is_use_of(draft.items, current_symbol(self));
}

// Whether a draft can start with the current member or an earlier one, other than by starting with
// the current member's bare name.
static bool hides_recursion(const RecursionRemover *self, Draft draft) {
    Numbers corners = {0};
    bool can_be_empty = !starts_with_itself(self, draft);
    for (uint32_t index = 0; index < draft.count && can_be_empty; index++) {
        const Expression *item = draft.items[index].expression;
        can_be_empty = item && add_left_corners(self->builder->grammar, item, &corners);
    }
    bool hides = false;
    VECTOR_EACH (corner, &corners) {
        for (size_t index = 0; index <= self->current; index++) {
            hides |= self->members.items[index].symbol->index == *corner;
        }
    }
    VECTOR_FREE(&corners);
    return hides;
}

// Appends a symbol's alternatives. Gives false if they have code or an alias, since neither could
// stay with what it is about.
static bool add_plain_drafts(ActionBuilder *builder, const Symbol *symbol, Drafts *drafts) {
    bool is_plain = drafts_of_symbol(builder, symbol, drafts) &&
                    !run_has_code(tokens_within(&builder->tokens, symbol->rules->span));
    VECTOR_EACH (draft, drafts) {
        is_plain = is_plain && !draft->tail && !draft_has_code(*draft);
    }
    return is_plain;
}

static void add_choices(ActionBuilder *builder, const Expression *expression, Drafts *drafts) {
    bool is_choice = expression->kind == EXPRESSION_CHOICE;
    for (uint32_t index = 0; index < (is_choice ? expression->child_count : 1); index++) {
        const Expression *choice = is_choice ? expression->children[index] : expression;
        VECTOR_PUSH(drafts, draft_of_expression(builder, choice));
    }
}

// Writes an item that repeats some alternatives. Brackets around one plain item are left out.
static DraftItem write_repetition(ActionBuilder *builder, const Drafts *drafts) {
    const Spelling *spelling = &builder->model->conventions->spelling;
    const Draft *first = drafts->items;
    const Expression *only =
        drafts->count == 1 && first->count == 1 ? first->items->expression : NULL;
    int dropped = only && only->kind != EXPRESSION_REPEAT && only->kind != EXPRESSION_EXCEPT &&
                  spelling->repeat_close[0] == ')';
    return (DraftItem){
        NULL, arena_format(builder->arena, "%.*s%s%s", (int)strlen(spelling->repeat_open) - dropped,
                           spelling->repeat_open, write_drafts(builder, drafts, NULL),
                           spelling->repeat_close + dropped)};
}

// Lists the ways in which a repetition or an option starts: `x*` is `x x*` or nothing.
static bool add_first_rounds(ActionBuilder *builder, DraftItem item, Drafts *ways) {
    const Expression *repeat = item.expression;
    bool is_unbounded = repeat->repeat.most == UNBOUNDED;
    bool is_required = repeat->repeat.least > 0;
    if (repeat->child_count > 1 || repeat->repeat.least > 1 ||
        (!is_unbounded && repeat->repeat.most != 1) ||
        (is_required && !builder->model->conventions->spelling.repeat_open)) {
        return false;
    }
    add_choices(builder, repeat->children[0], ways);
    if (is_unbounded) {
        Draft more = draft_of_item(builder, is_required ? write_repetition(builder, ways) : item);
        VECTOR_EACH (way, ways) {
            *way = draft_join(builder, *way, more);
        }
    }
    if (!is_required) {
        VECTOR_PUSH(ways, (Draft){0});
    }
    return true;
}

// Lists the alternatives that one item stands for.
static bool expand_item(const RecursionRemover *self, DraftItem item, Drafts *ways) {
    if (item.expression->kind == EXPRESSION_REFERENCE) {
        self->is_written_out[item.expression->reference.symbol->index] = true;
    }
    for (size_t index = 0; index < self->current; index++) {
        const Member *earlier = &self->members.items[index];
        if (item_is_use_of(&item, earlier->symbol)) {
            VECTOR_APPEND(ways, earlier->drafts.items, earlier->drafts.count);
            return true;
        }
    }
    if (item.expression->kind == EXPRESSION_REFERENCE) {
        return add_plain_drafts(self->builder, item.expression->reference.symbol, ways);
    }
    if (item.expression->kind == EXPRESSION_REPEAT) {
        return add_first_rounds(self->builder, item, ways);
    }
    add_choices(self->builder, item.expression, ways);
    return true;
}

// Writes out the first items of some drafts until their recursion is direct.
static bool make_direct(const RecursionRemover *self, Drafts *drafts) {
    Drafts pending = {0};
    while (drafts->count > 0) {
        VECTOR_PUSH(&pending, VECTOR_POP(drafts));
    }
    Drafts ways = {0};
    bool is_possible = true;
    for (size_t expansions = 0; is_possible && pending.count > 0;) {
        Draft draft = VECTOR_POP(&pending);
        if (!hides_recursion(self, draft)) {
            VECTOR_PUSH(drafts, draft);
            continue;
        }
        is_possible = expansions++ < MOST_EXPANSIONS && drafts->count < MOST_DRAFTS &&
                      expand_item(self, draft.items[0], &ways);
        Draft rest = draft_slice(draft, 1, draft.count);
        while (ways.count > 0) {
            VECTOR_PUSH(&pending, draft_join(self->builder, VECTOR_POP(&ways), rest));
        }
    }
    VECTOR_FREE(&ways);
    VECTOR_FREE(&pending);
    return is_possible;
}

// Gives the item that matches any number of the continuations, and writes its rule if it needs one.
static DraftItem write_continuation(RecursionRemover *self, Drafts *continuations) {
    ActionBuilder *builder = self->builder;
    const Symbol *symbol = current_symbol(self);
    if (builder->model->conventions->spelling.repeat_open) {
        return write_repetition(builder, continuations);
    }
    DraftItem name = {NULL, write_name(builder, symbol->rules, helper_name(builder, symbol))};
    VECTOR_EACH (draft, continuations) {
        *draft = draft_join(builder, *draft, draft_of_item(builder, name));
    }
    VECTOR_PUSH(continuations, (Draft){0});
    write_rule_after(builder, &self->action.edits, symbol->last_rule, name.text,
                     write_drafts(builder, continuations, symbol));
    return name;
}

static void replace_body(RecursionRemover *self, const char *body) {
    self->members.items[self->current].is_changed = true;
    Alternatives all = alternatives_of(current_symbol(self));
    replace_alternatives(self->builder, &self->action.edits, current_symbol(self), &all, body);
    VECTOR_FREE(&all);
}

// Rewrites `a: a x | a y | b | c` as `a: (b | c) (x | y)*`, in the file and in the drafts.
static bool remove_direct(RecursionRemover *self, Drafts *drafts) {
    ActionBuilder *builder = self->builder;
    Drafts continuations = {0};
    size_t total = drafts->count;
    drafts->count = 0;
    bool has_empty = false;
    for (size_t index = 0; index < total; index++) {
        Draft draft = drafts->items[index];
        if (!starts_with_itself(self, draft)) {
            drafts->items[drafts->count++] = draft;
            has_empty |= draft.count == 0;
        } else if (draft.count > 1) {
            VECTOR_PUSH(&continuations, draft_slice(draft, 1, draft.count));
        }
    }
    const char *body = NULL;
    if (continuations.count > 0) {
        Draft more = draft_of_item(builder, write_continuation(self, &continuations));
        if (builder->model->conventions->spelling.repeat_open && drafts->count > 1 && !has_empty) {
            DraftItem group = {
                NULL, arena_format(builder->arena, "(%s)", write_drafts(builder, drafts, NULL))};
            body = write_draft(builder, draft_join(builder, draft_of_item(builder, group), more));
        }
        VECTOR_EACH (draft, drafts) {
            *draft = draft_join(builder, *draft, more);
        }
    }
    if (drafts->count < total) {
        replace_body(self, body ? body : write_drafts(builder, drafts, current_symbol(self)));
    }
    VECTOR_FREE(&continuations);
    return drafts->count > 0;
}

static bool is_changed(const RecursionRemover *self, const Symbol *symbol) {
    VECTOR_EACH (member, &self->members) {
        if (member->symbol == symbol) {
            return member->is_changed;
        }
    }
    return false;
}

static bool has_word(const char *text, const char *word) {
    for (const char *at = strstr(text, word); at; at = strstr(at + 1, word)) {
        if ((at == text || !is_wordlike(at[-1])) && !is_wordlike(at[strlen(word)])) {
            return true;
        }
    }
    return false;
}

static void note_use(Mention mention, const Rule *rule, void *context) {
    const RecursionRemover *self = context;
    if (!rule || (rule->symbol != mention.symbol && !is_changed(self, rule->symbol))) {
        self->is_written_out[mention.symbol->index] = false;
    }
}

// Removes the rules that have been written out, and that nothing uses any more.
static void erase_unused(RecursionRemover *self) {
    ActionBuilder *builder = self->builder;
    const Model *model = builder->model;
    model_walk_names(model, note_use, self);
    VECTOR_EACH (entry, &model->entries) {
        self->is_written_out[entry->symbol->index] = false;
    }
    VECTOR_EACH (entry, &model->symbols) {
        const Symbol *symbol = *entry;
        bool *is_unused = &self->is_written_out[symbol->index];
        *is_unused = *is_unused && !is_changed(self, symbol);
        VECTOR_EACH (edit, &self->action.edits) {
            *is_unused = *is_unused && !has_word(edit->text, symbol->name);
        }
        *is_unused = *is_unused && outside_use_of(builder, symbol) == OUTSIDE_UNUSED;
    }
    erase_rules(builder, &self->action.edits, self->is_written_out);
}

void propose_without_left_recursion(ActionBuilder *self, const Symbol *symbol) {
    RecursionRemover remover = {self, .action = {ACTION_FIX, .rule = symbol}};
    remover.is_written_out = arena_allocate(self->arena, self->model->symbols.count, sizeof(bool));
    find_members(&remover, symbol);
    bool is_possible = remover.members.count <= MOST_MEMBERS;
    for (; is_possible && remover.current < remover.members.count; remover.current++) {
        Member *member = &remover.members.items[remover.current];
        is_possible = add_plain_drafts(self, member->symbol, &member->drafts) &&
                      make_direct(&remover, &member->drafts) &&
                      remove_direct(&remover, &member->drafts);
    }
    if (is_possible && remover.action.edits.count > 0) {
        erase_unused(&remover);
        remover.action.title =
            arena_format(self->arena, "Remove the left recursion of `%s`", symbol->name);
        remover.action.caveat = caveat_for_moving_nodes(self, symbol);
        action_builder_add_rewrite(self, remover.action);
    } else {
        VECTOR_FREE(&remover.action.edits);
    }
    VECTOR_EACH (member, &remover.members) {
        VECTOR_FREE(&member->drafts);
    }
    VECTOR_FREE(&remover.members);
}
