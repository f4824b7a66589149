#include "grammar-syntax/editing/actions/action_builder.h"

#include "grammar-syntax/editing/actions/writing.h"
#include "grammar-syntax/editing/behaviour_check.h"
#include "grammar-syntax/model/lookup.h"

void action_builder_init(ActionBuilder *self, const Grammar *grammar, Rereader rereader,
                         const Importers *importers, const Limits *limits) {
    *self = (ActionBuilder){
        .grammar = grammar, .rereader = rereader, .importers = importers, .limits = *limits};
    self->model = grammar->model;
    self->tokens = classified_tokens_new(self->model);
    self->source = self->tokens.source;
    self->arena = &self->actions.arena;
}

void action_builder_free(ActionBuilder *self) {
    classified_tokens_free(&self->tokens);
    actions_free(&self->actions);
}

static void convert_line_breaks(ActionBuilder *self, Edits *edits) {
    VECTOR_EACH (edit, edits) {
        edit->text = with_line_breaks_of(self->arena, self->source, edit->text);
    }
}

void action_builder_add(ActionBuilder *self, CodeAction action) {
    convert_line_breaks(self, &action.edits);
    VECTOR_PUSH(&self->actions.list, action);
}

void action_builder_add_rewrite(ActionBuilder *self, CodeAction action) {
    keep_comments(self, &action.edits, action.rule->rules);
    action.moved = action.rule->name;
    if (self->model->conventions->meaning.values == VALUES_LISTED) {
        action.caveat = CHANGES_THE_DATA;
    }
    action_builder_add(self, action);
}

bool action_builder_check_behaviour(ActionBuilder *self, CodeAction *action,
                                    const Grammar *edited) {
    BehaviourCheck check = {self->grammar,           edited,      action->rule, action->moved,
                            action->chooses_reading, self->limits};
    size_t count = action->edits.count;
    if ((action->needs_same_items && !models_agree(self->model, edited->model, action->moved)) ||
        !behaviour_keeps_conflicts(&check, &action->edits, self->arena)) {
        return false;
    }
    // Until `%expect` has been lowered, the tool builds no parser to compare with.
    bool is_lowered = action->edits.count > count;
    Grammar *lowered =
        is_lowered ? reparse_check(self->grammar, &action->edits, self->rereader) : NULL;
    check.edited = is_lowered ? lowered : edited;
    BehaviourChange change =
        check.edited ? behaviour_compare(&check) : (BehaviourChange){.loses_input = true};
    grammar_free(lowered);
    if (change.changes_tree && !action->caveat) {
        action->caveat = CHANGES_THE_TREE;
    }
    if (change.changes_reading || change.may_change_reading) {
        action->caveat =
            arena_format(self->arena, "%s%s%s the reading of ambiguous inputs",
                         action->caveat ? action->caveat : "", action->caveat ? "; " : "",
                         change.changes_reading ? "changes" : "may change");
    }
    return !change.loses_input && !limits_cancelled(&self->limits);
}

bool action_builder_add_checked(ActionBuilder *self, CodeAction action,
                                EditPostcondition *postcondition, const char *name) {
    convert_line_breaks(self, &action.edits);
    Grammar *edited = reparse_check(self->grammar, &action.edits, self->rereader);
    bool is_good = edited && (!postcondition || postcondition(self->model, edited->model, name)) &&
                   (!action.rule || action_builder_check_behaviour(self, &action, edited));
    grammar_free(edited);
    if (!is_good) {
        VECTOR_FREE(&action.edits);
        return false;
    }
    if (action.caveat) {
        action.title = arena_format(self->arena, "%s (%s)", action.title, action.caveat);
    }
    VECTOR_PUSH(&self->actions.list, action);
    return true;
}

OutsideUse outside_use_of(const ActionBuilder *self, const Symbol *symbol) {
    const Importers *importers = self->importers;
    if (!importers) {
        return self->model->conventions->meaning.has_imports ? OUTSIDE_NAMED : OUTSIDE_UNUSED;
    }
    return importers->use_of ? importers->use_of(importers->context, symbol) : OUTSIDE_UNUSED;
}

const Rule *action_builder_rule(const ActionBuilder *self) {
    Span selection = {self->source, self->request->start, self->request->end};
    TokenRun run = tokens_within(&self->tokens, selection);
    uint32_t start = run.first < run.end ? run.first->start : selection.start;
    const Rule *rule = model_rule_at(self->model, self->source, start);
    return rule && tokens_find(&self->tokens, rule, ROLE_DEFINES) ? rule : NULL;
}
