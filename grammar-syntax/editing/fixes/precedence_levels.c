// Resolves ambiguous operators by splitting their rule into one rule for each level of precedence.
// It proposes one version that groups to the left, as here, and one that groups to the right:
//
//     E -> E + E | E * E | ( E ) | n    becomes    E  -> E + E2 | E2
//                                                  E2 -> E2 * E3 | E3
//                                                  E3 -> ( E ) | n
#include "grammar-syntax/editing/actions/drafts.h"
#include "grammar-syntax/editing/actions/values.h"
#include "grammar-syntax/editing/actions/writing.h"
#include "grammar-syntax/editing/fixes/operators.h"
#include "grammar-syntax/editing/fixes/proposals.h"
#include "grammar-syntax/model/excerpt.h"

#include <assert.h>
#include <string.h>

typedef struct LevelSplitter {
    ActionBuilder *builder;
    const Rule *rule; // The first of the symbol's rules.
    Operators operators;
    const char **names;  // For each level, the text that refers to it.
    uint32_t rule_count; // The last level has no rule if it is just one name or literal.
    AlternativeSeparator separator;
    bool groups_left;
    Edits edits;
} LevelSplitter;

// Gives the span from an alternative to the next in its rule. After the last one it is empty.
static Span gap_after(const LevelSplitter *self, const Alternative *alternative) {
    Span gap = {alternative->span.source, alternative->span.end, alternative->span.end};
    for (const Rule *rule = self->rule; rule; rule = rule->next) {
        for (uint32_t index = 1; index < rule->alternative_count; index++) {
            if (&rule->alternatives[index - 1] == alternative) {
                gap.end = rule->alternatives[index].span.start;
            }
        }
    }
    return gap;
}

static TokenRun tokens_in_gap(const LevelSplitter *self, Span gap) {
    const ClassifiedTokens *tokens = &self->builder->tokens;
    return (TokenRun){tokens->items + VECTOR_COUNT_BELOW(tokens, start, gap.start),
                      tokens->items + VECTOR_COUNT_BELOW(tokens, start, gap.end)};
}

// Names the levels after the rule, as E, E2, E3 and so on, and skips the names that are taken.
static void choose_names(LevelSplitter *self) {
    assert(self->operators.level_count > 1);
    ActionBuilder *builder = self->builder;
    const char *own = self->rule->symbol->name;
    uint32_t last = self->operators.level_count - 1;
    self->names = arena_allocate(builder->arena, last + 1, sizeof *self->names);
    self->names[0] = write_name(builder, self->rule, own);
    for (uint32_t level = 1, number = 2; level <= last; number++) {
        const char *name = arena_format(builder->arena, "%s%u", own, number);
        if (!model_find(builder->model, name, strlen(name))) {
            self->names[level++] = write_name(builder, self->rule, name);
        }
    }
    const Alternative *operand = NULL;
    size_t count = 0;
    VECTOR_EACH (each, &self->operators.list) {
        operand = each->level == last ? each->alternative : operand;
        count += each->level == last;
    }
    TokenRun run = count == 1 ? tokens_within(&builder->tokens, operand->span) : (TokenRun){0};
    // Where the tool makes a value or a node of each rule, the operand needs its rule for that.
    bool is_plain = builder->model->conventions->meaning.values == VALUES_NONE && count == 1 &&
                    run.end - run.first == 1 &&
                    !run_has(tokens_in_gap(self, gap_after(self, operand)), ROLE_COMMENT);
    self->rule_count = is_plain ? last : last + 1;
    self->names[last] = is_plain ? write_run(builder, run) : self->names[last];
}

// Makes an operator's operands refer to their levels. The operand on the side that it groups to
// stays on the operator's level, and the other goes one tighter: `E + E` becomes `E + E2`.
static void rename_operands(const LevelSplitter *self, const Operator *each, Edits *edits) {
    const Expression *operands[] = {each->left, each->right};
    for (size_t side = 0; side < 2; side++) {
        bool is_tighter = operator_is_infix(each) && self->groups_left == (side == 1);
        if (operands[side]) {
            edits_add(edits, operands[side]->span.start, operands[side]->span.end,
                      self->names[each->level + is_tighter]);
        }
    }
}

// Appends an alternative with its operands renamed. If the operator has a rule of its own, as in
// `e = add / n` with `add = e "+" e`, the operands are renamed in that rule instead.
static void add_alternative(LevelSplitter *self, const Operator *each, Text *body) {
    Span span = each->alternative->span;
    Edits edits = {0};
    rename_operands(self, each,
                    each->body == each->alternative->expression ? &edits : &self->edits);
    VECTOR_EACH (edit, &edits) {
        text_format(body, "%.*s%s", (int)(edit->start - span.start), span_text(span), edit->text);
        span.start = edit->end;
    }
    text_append(body, span_text(span), span_length(span));
    VECTOR_FREE(&edits);
}

// Writes the alternatives of one level, with their comments, and then the name of the next level.
static const char *write_body(LevelSplitter *self, uint32_t level) {
    bool is_last = level + 1 == self->operators.level_count;
    size_t left = !is_last;
    VECTOR_EACH (each, &self->operators.list) {
        left += each->level == level;
    }
    Text body = {0};
    VECTOR_EACH (each, &self->operators.list) {
        if (each->level != level) {
            continue;
        }
        add_alternative(self, each, &body);
        text_add(&body, --left > 0 ? self->separator.before : "");
        TokenRun gap = tokens_in_gap(self, gap_after(self, each->alternative));
        RUN_EACH (token, gap) {
            if (token->role == ROLE_COMMENT) {
                text_format(&body, " %.*s",
                            SPAN_FORMAT(tokens_span(&self->builder->tokens, token)));
            }
        }
        text_add(&body, left > 0 ? self->separator.after : "");
    }
    text_add(&body, is_last ? "" : self->names[level + 1]);
    if (!is_last && self->builder->model->conventions->meaning.values == VALUES_LISTED) {
        text_add(&body, " {% id %}");
    }
    const char *kept = arena_string(self->builder->arena, text_string(&body));
    text_free(&body);
    return kept;
}

// Rewrites the symbol's first rule as the loosest level, adds a rule for each other level, and
// removes the symbol's further rules, whose alternatives have been moved.
static void write_rules(LevelSplitter *self) {
    ActionBuilder *builder = self->builder;
    const Rule *rule = self->rule;
    edits_add(&self->edits, rule->alternatives[0].span.start,
              rule->alternatives[rule->alternative_count - 1].span.end, write_body(self, 0));
    Span modifiers = {builder->source, rule->span.start, rule->name.start};
    for (uint32_t level = 1; level < self->rule_count; level++) {
        write_rule_after(
            builder, &self->edits, rule,
            arena_format(builder->arena, "%.*s%s", SPAN_FORMAT(modifiers), self->names[level]),
            write_body(self, level));
        write_value_type(builder, &self->edits, value_type(builder, rule->symbol),
                         self->names[level]);
    }
    for (rule = rule->next; rule; rule = rule->next) {
        edits_add(&self->edits, tokens_within(&builder->tokens, rule->span).first[-1].end,
                  rule->span.end, "");
    }
}

static void add_signs(const LevelSplitter *self, const Operator *each, Text *title) {
    Span signs = each->sign_count > 0
                     ? span_join(each->signs[0]->span, each->signs[each->sign_count - 1]->span)
                     : each->body->span;
    text_format(title, "`%s`", excerpt_label(self->builder->arena, self->builder->model, signs));
}

static const char *write_title(const LevelSplitter *self) {
    const Operators *operators = &self->operators;
    Text title = {0};
    const char *separator = "Make ";
    for (uint32_t level = 0; level < operators->level_count; level++) {
        VECTOR_EACH (each, &operators->list) {
            if (each->level == level && operator_is_infix(each)) {
                text_add(&title, separator);
                add_signs(self, each, &title);
                separator = " and ";
            }
        }
        separator = ", then ";
    }
    if (operators->infix_count > 0) {
        text_format(
            &title, " group to the %s%s", self->groups_left ? "left" : "right",
            strstr(text_string(&title), "`, then `") ? ", each binding tighter than the last" : "");
    } else {
        text_add(&title, "Make postfix operators bind tighter than prefix ones");
    }
    const char *kept = arena_string(self->builder->arena, title.bytes);
    text_free(&title);
    return kept;
}

// Whether the rule can be split. It needs an operand and more than one level, its operators must be
// in this file, and there must be no parameters or weights, and no action that names an item.
static bool can_split(const LevelSplitter *self) {
    const ActionBuilder *builder = self->builder;
    bool has_operand = false;
    VECTOR_EACH (each, &self->operators.list) {
        if ((each->left || each->right) && each->body->span.source != builder->source) {
            return false;
        }
        if (builder->model->conventions->meaning.values == VALUES_NUMBERED &&
            values_have_names(each->alternative->span)) {
            return false;
        }
        has_operand |= !each->left && !each->right;
    }
    return has_operand && self->operators.level_count > 1 && self->rule->parameter_count == 0 &&
           !model_has_weights(builder->model);
}

void propose_levels(ActionBuilder *self, const AmbiguityCause *cause) {
    if (!cause->operand || !has_own_rules(self, cause->operand)) {
        return;
    }
    LevelSplitter splitter = {self, cause->operand->rules,
                              .operators = operators_of(cause->operand)};
    if (can_split(&splitter)) {
        choose_names(&splitter);
        splitter.separator = separator_of(self, cause->operand);
        for (size_t way = 0; way < (splitter.operators.infix_count > 0 ? 2 : 1); way++) {
            splitter.groups_left = way == 0;
            splitter.edits = (Edits){0};
            write_rules(&splitter);
            // The nodes of Lark's `?rule` may all give way, which the check of the trees finds out.
            bool may_give_way =
                annotation_find(splitter.rule->annotations, ANNOTATION_HIDDEN_IF_SINGLE);
            action_builder_add(
                self, (CodeAction){ACTION_FIX, write_title(&splitter), .edits = splitter.edits,
                                   .rule = cause->operand, .chooses_reading = true,
                                   .caveat = may_give_way
                                                 ? NULL
                                                 : caveat_for_moving_nodes(self, cause->operand)});
        }
    }
    VECTOR_FREE(&splitter.operators.list);
}
