// Resolves an ambiguity by removing something redundant: one of two adjacent uses of white space,
// or one of two ways in which a repetition can match the same text.
#include "grammar-syntax/editing/actions/writing.h"
#include "grammar-syntax/editing/fixes/proposals.h"
#include "grammar-syntax/model/excerpt.h"
#include "grammar-syntax/model/lookup.h"

#include <string.h>

// Gives the sound rule of this file that holds a span. Gives NULL if there is none, or if embedded
// code or a precedence may depend on its items.
static const Rule *editable_rule(const ActionBuilder *self, Span span) {
    const Rule *rule =
        span.source == self->source ? model_rule_at(self->model, span.source, span.start) : NULL;
    return rule && !rule->is_broken &&
                   !is_unsafe_to_regroup(self, rule, span, tokens_within(&self->tokens, span))
               ? rule
               : NULL;
}

static const char *label_of(ActionBuilder *self, Span span) {
    return excerpt_label(self->arena, self->model, span);
}

// In nearley, each item and each repetition has a place in the data.
static const char *caveat_for_data(const ActionBuilder *self) {
    return self->model->conventions->meaning.values == VALUES_LISTED ? CHANGES_THE_DATA : NULL;
}

static void offer_edit(ActionBuilder *self, const char *title, Span span, const char *text) {
    CodeAction action = {ACTION_FIX, .title = title, .caveat = caveat_for_data(self)};
    edits_add(&action.edits, span.start, span.end, text);
    action_builder_add(self, action);
}

// Extends the span of an item over the separator and the space on one side of it, so that deleting
// the span leaves a well-formed sequence. It never extends over a comment.
static Span with_separator(const ActionBuilder *self, Span span, TokenRole separator,
                           bool prefers_before) {
    TokenRun run = tokens_within(&self->tokens, span);
    const ClassifiedToken *before = run.first - 1 - token_is(run.first - 1, separator);
    const ClassifiedToken *after = run.end + token_is(run.end, separator);
    bool has_before = before->role != ROLE_COMMENT && before->role != ROLE_DEFINES &&
                      before->role != ROLE_OPEN && before->role != ROLE_BAR;
    bool has_after = after->starts_item && after->rule == before->rule;
    if (has_before && (prefers_before || !has_after)) {
        span.start = before->end;
    } else if (has_after) {
        span.end = after->start;
    }
    return span;
}

// Proposes to remove a use of white space that another one follows or precedes:
//     text = list ws    becomes    text = list ws
//     list = "()" ws               list = "()"
static void propose_without_blank(ActionBuilder *self, const CauseSite *site) {
    const Rule *rule = editable_rule(self, site->span);
    const Expression *beside = site->before ? site->before : site->after;
    if (rule && beside) {
        offer_edit(self,
                   arena_format(self->arena, "Remove `%s` %s `%s` in `%s`",
                                label_of(self, site->span), site->before ? "after" : "before",
                                label_of(self, beside->span), rule->symbol->name),
                   with_separator(self, site->span, ROLE_SEPARATOR, site->before), "");
    }
}

// Proposes to replace a repetition or an option by its item, in brackets if that needs them:
//     a = *["x" "y"]    becomes    a = *("x" "y")
static void propose_item_alone(ActionBuilder *self, const Expression *repeat, bool needs_brackets) {
    const Expression *item = repeat->children[0];
    const Rule *rule = editable_rule(self, repeat->span);
    if (!rule || repeat->child_count > 1 || span_length(item->span) == 0) {
        return;
    }
    TokenRun run = tokens_within(&self->tokens, item->span);
    const char *text = write_run(self, run);
    const char *brackets = group_brackets(self);
    bool is_grouped =
        brackets && *text == brackets[0] && tokens_closer(&self->tokens, run.first) == run.end - 1;
    bool is_compound = item->kind == EXPRESSION_SEQUENCE || item->kind == EXPRESSION_CHOICE;
    if (is_grouped && !is_compound) {
        text = write_run(self, (TokenRun){run.first + 1, run.end - 1});
    } else if (brackets && !is_grouped && is_compound &&
               (needs_brackets || item->kind == EXPRESSION_CHOICE)) {
        text = arena_format(self->arena, "%c%s%c", brackets[0], text, brackets[1]);
    }
    CodeAction action = {
        ACTION_FIX, .title = arena_format(self->arena, "Write `%s` for `%s` in `%s`",
                                          strchr(text, '\n') ? label_of(self, item->span) : text,
                                          label_of(self, repeat->span), rule->symbol->name)};
    action.caveat = caveat_for_data(self);
    write_in_place_of(self, &action.edits, tokens_within(&self->tokens, repeat->span), text);
    action_builder_add(self, action);
}

// Shrinks a span that is to be deleted, so that the comments at either end of it stay.
static Span without_outer_comments(const ActionBuilder *self, Span span) {
    TokenRun run = tokens_within(&self->tokens, span);
    if (run.first < run.end && token_is(run.first - 1, ROLE_COMMENT)) {
        span.start = run.first->start;
    }
    if (run.first < run.end && token_is(run.end, ROLE_COMMENT)) {
        span.end = run.end[-1].end;
    }
    return span;
}

// Proposes to remove an empty alternative with its bar, but not the comments beside them:
//     start: item*    becomes    start: item*
//     item: "a" |                item: "a"
static void propose_without_empty(ActionBuilder *self, const Rule *rule, uint32_t index) {
    Span span = rule->alternatives[index].span;
    if (rule->alternative_count > 1 && span.source == self->source && !rule->is_broken) {
        span.start = index > 0 ? rule->alternatives[index - 1].span.end : span.start;
        span.end = index > 0 ? span.end : rule->alternatives[1].span.start;
        span = without_outer_comments(self, span);
        offer_edit(
            self,
            arena_format(self->arena, "Remove the empty alternative of `%s`", rule->symbol->name),
            span, "");
    }
}

// Proposes to remove each empty alternative and each repetition from a rule that is itself
// repeated.
static void propose_plain_rule(ActionBuilder *self, const Symbol *symbol) {
    for (const Rule *rule = symbol->rules; rule; rule = rule->next) {
        for (uint32_t index = 0; index < rule->alternative_count; index++) {
            const Expression *expression = rule->alternatives[index].expression;
            if (expression->kind == EXPRESSION_REPEAT) {
                propose_item_alone(self, expression, false);
            } else if (expression->kind == EXPRESSION_EMPTY ||
                       (expression->kind == EXPRESSION_LITERAL && expression->text.length == 0)) {
                propose_without_empty(self, rule, index);
            }
        }
    }
}

// Proposes the ways to keep a repeated item from being empty or from repeating by itself.
static void propose_plain_item(ActionBuilder *self, const Expression *item) {
    if (item->kind == EXPRESSION_REPEAT) {
        propose_item_alone(self, item, true);
    } else if (item->kind == EXPRESSION_REFERENCE && !symbol_is_token(item->reference.symbol)) {
        propose_plain_rule(self, item->reference.symbol);
    }
    for (uint32_t index = 0; item->kind == EXPRESSION_CHOICE && index < item->child_count;
         index++) {
        propose_plain_item(self, item->children[index]);
    }
}

// Whether an item is an unbounded repetition, or names a rule that starts with such an alternative.
static bool is_list(const Expression *item) {
    const Rule *rule = item->kind == EXPRESSION_REFERENCE ? item->reference.symbol->rules : NULL;
    item = rule && rule->alternative_count > 0 ? rule->alternatives[0].expression : item;
    return item->kind == EXPRESSION_REPEAT && item->repeat.most == UNBOUNDED;
}

// What is redundant here need not be so for an importer that gives a rule other alternatives.
static bool names_redefined_rule(const ActionBuilder *self, const Expression *expression) {
    bool does_name = expression->kind == EXPRESSION_REFERENCE &&
                     outside_use_of(self, expression->reference.symbol) == OUTSIDE_REDEFINED;
    for (uint32_t index = 0; !does_name && index < expression->child_count; index++) {
        does_name = names_redefined_rule(self, expression->children[index]);
    }
    return does_name;
}

// Whether an importer redefines a rule of the cause, or one that those rules name.
static bool is_redefined(const ActionBuilder *self, const AmbiguityCause *cause) {
    bool has_sites = cause->kind == CAUSE_BLANKS;
    for (size_t site = 0; site < (has_sites ? 2 : 1); site++) {
        Span span = has_sites ? cause->sites[site].span : cause->repeat->span;
        const Rule *rule = model_rule_at(self->model, span.source, span.start);
        if (rule && outside_use_of(self, rule->symbol) == OUTSIDE_REDEFINED) {
            return true;
        }
        for (uint32_t index = 0; rule && index < rule->alternative_count; index++) {
            if (names_redefined_rule(self, rule->alternatives[index].expression)) {
                return true;
            }
        }
    }
    return false;
}

void propose_removals(ActionBuilder *self, const AmbiguityCause *cause) {
    bool is_repeat = cause->kind == CAUSE_EMPTY_ITEM || cause->kind == CAUSE_ITEMS;
    if ((cause->kind != CAUSE_BLANKS && !is_repeat) || is_redefined(self, cause)) {
        return;
    }
    if (cause->kind == CAUSE_BLANKS) {
        propose_without_blank(self, &cause->sites[1]);
        if (!span_is_same(cause->sites[0].span, cause->sites[1].span)) {
            propose_without_blank(self, &cause->sites[0]);
        }
    } else {
        if (cause->kind == CAUSE_EMPTY_ITEM || is_list(cause->repeat->children[0])) {
            propose_item_alone(self, cause->repeat, false);
        }
        propose_plain_item(self, cause->repeat->children[0]);
    }
}
