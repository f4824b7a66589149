#include "grammar-syntax/editing/fixes/conflict_fixes.h"

#include "grammar-syntax/editing/actions/writing.h"
#include "grammar-syntax/editing/behaviour_check.h"
#include "grammar-syntax/editing/fixes/fix_verifier.h"
#include "grammar-syntax/editing/fixes/proposals.h"

enum {
    MOST_FIXES_OF_A_GROUP = 3,
    RECOUNT_WORK = 1, // Recounting needs no examples, so their search stops at once.
};

// A group of conflicts, and what is needed to count them again in an edited grammar.
typedef struct ConflictFault {
    const ConflictRequest *request;
    const Conflicts *conflicts;
    const ConflictGroup *group;
} ConflictFault;

// An LL(1) grammar is reached in steps, and removing one kind of conflict may show another. So
// there only the group's own kind counts.
static uint32_t count_conflicts(const ConflictFault *self, const Conflicts *conflicts) {
    uint32_t count = 0;
    VECTOR_EACH (group, &conflicts->groups) {
        bool counts = self->request->method != CONFLICTS_LL1 || group->kind == self->group->kind;
        count += counts ? MAX(group->count, 1) : 0;
    }
    return count;
}

static bool has_fewer_conflicts(const Grammar *edited, const Symbol *start, const void *context) {
    const ConflictFault *self = context;
    ConflictRequest request = *self->request;
    uint32_t count = request.method == CONFLICTS_OF_TOOL && !request.start
                         ? behaviour_conflict_count(request.grammar, &request.limits)
                         : UINT32_MAX;
    if (count != UINT32_MAX) {
        return behaviour_conflict_count(edited, &request.limits) < count;
    }
    request.grammar = edited;
    request.start = request.start ? start : NULL;
    request.search_work = RECOUNT_WORK;
    Conflicts left = conflicts_explain(&request);
    bool has_fewer =
        left.is_explained && count_conflicts(self, &left) < count_conflicts(self, self->conflicts);
    conflicts_free(&left);
    return has_fewer;
}

// Lark settles a reduce/reduce conflict for the rule with the higher priority:
//     name: WORD    becomes    name.1: WORD
static void propose_priority(ActionBuilder *self, const Symbol *winner, const Symbol *loser) {
    if (!winner || !loser || winner == loser || winner->priority != 0 || loser->priority != 0 ||
        !has_own_rules(self, winner)) {
        return;
    }
    const ClassifiedToken *defines = tokens_find(&self->tokens, winner->rules, ROLE_DEFINES);
    CodeAction action = {ACTION_FIX, .rule = winner, .chooses_reading = true};
    action.title =
        arena_format(self->arena, "Prefer `%s` to `%s` with a priority", winner->name, loser->name);
    edits_add(&action.edits, defines[-1].end, defines[-1].end, ".1");
    action_builder_add(self, action);
}

// Proposes to choose one reading, which is right only where both read the same input.
static void propose_choices(ActionBuilder *self, const ConflictGroup *group) {
    const ConflictSide *sides = group->pairs.items[0].sides;
    bool has_precedence = self->model->conventions->meaning.precedence == PRECEDENCE_BY_TOKEN;
    if (group->operator_rule) {
        propose_operator_inlining(self, group->operator_rule);
    } else if (group->is_between_operators) {
        AmbiguityCause cause = {.operand = sides[0].rule};
        if (!propose_declarations(self, &cause)) {
            propose_levels(self, &cause);
        }
    } else if (has_precedence && sides[1].is_shift && sides[1].part && !sides[0].part &&
               sides[0].alternative) {
        propose_shift(self, sides[0].rule, sides[0].alternative, sides[1].part);
    } else if (!has_precedence && !sides[1].is_shift && group->cause == CONFLICT_AMBIGUITY &&
               self->model->conventions->meaning.general_parser == PARSER_WEIGHTED_EARLEY) {
        propose_priority(self, sides[0].rule, sides[1].rule);
        propose_priority(self, sides[1].rule, sides[0].rule);
    }
}

// Where two actions compete, both must move, or the one that stays still conflicts with a shift.
static void propose_for_actions(ActionBuilder *self, const ConflictSide *sides) {
    MidRuleAction moved[2];
    size_t count = 0;
    for (const ConflictSide *side = sides; side < sides + 2; side++) {
        if (!side->is_shift && side->alternative && side->part &&
            side->part->kind == EXPRESSION_CODE) {
            moved[count++] = (MidRuleAction){side->rule, side->alternative, side->part};
        }
    }
    if (count > 0) {
        propose_later_actions(self, moved, count);
    }
}

// Proposes the rewrites that let an LR parser put its decision off.
static void propose_delays(ActionBuilder *self, const ConflictSide *sides) {
    propose_for_actions(self, sides);
    bool is_one_rule = sides[0].rule == sides[1].rule;
    const Symbol *reduced[2] = {0};
    for (size_t index = 0; index < 2; index++) {
        const ConflictSide *side = &sides[index];
        if (!side->rule || !side->alternative) {
            continue;
        }
        if (index == 0 || !is_one_rule) {
            propose_left_recursive_list(self, side->rule);
            propose_left_factoring(self, side->rule, side->alternative);
            reduced[index] = side->is_shift || side->part ? NULL : side->rule;
        }
    }
    for (size_t index = 0; index < 2; index++) {
        if (reduced[index]) {
            propose_inlining(self, reduced[index]);
        }
    }
}

static void propose_for(ActionBuilder *self, const ConflictGroup *group) {
    const ConflictSide *sides = group->pairs.items[0].sides;
    if (group->kind == CONFLICT_LEFT_RECURSION && sides[0].rule) {
        propose_without_left_recursion(self, sides[0].rule);
    } else if (group->kind == CONFLICT_FIRST_FIRST && sides[0].alternative) {
        propose_left_factoring(self, sides[0].rule, sides[0].alternative);
    } else if (group->kind == CONFLICT_SHIFT_REDUCE || group->kind == CONFLICT_REDUCE_REDUCE) {
        if (group->cause == CONFLICT_AMBIGUITY || group->cause == CONFLICT_UNKNOWN) {
            propose_choices(self, group);
        }
        if (group->cause != CONFLICT_AMBIGUITY && !group->is_between_operators &&
            !group->operator_rule) {
            propose_delays(self, sides);
        }
    }
}

void conflict_fixes_add(Conflicts *conflicts, const ConflictRequest *request, Rereader rereader,
                        const Importers *importers) {
    const Symbol *start = request->start ? request->start : grammar_start(request->grammar);
    if (conflicts->groups.count == 0 || !grammar_can_start(request->grammar, start)) {
        return;
    }
    ActionBuilder builder;
    action_builder_init(&builder, request->grammar, rereader, importers, &request->limits);
    FixVerifier verifier = fix_verifier_new(&builder, QUICK_COMPARISON_WORK);
    VECTOR_EACH (group, &conflicts->groups) {
        if (!group->finding || group->pairs.count == 0 || fix_verifier_is_spent(&verifier)) {
            continue;
        }
        size_t index = builder.actions.list.count;
        propose_for(&builder, group);
        ConflictFault context = {request, conflicts, group};
        Fault fault = {start, has_fewer_conflicts, &context};
        bool has_passed = false;
        for (size_t count = 0; index < builder.actions.list.count && count < MOST_FIXES_OF_A_GROUP;
             index++) {
            CodeAction *action = &builder.actions.list.items[index];
            if (action->is_fallback && has_passed) {
                continue;
            }
            has_passed = fix_verifier_accepts(&verifier, action, &fault);
            if (has_passed) {
                finding_add_action(&conflicts->findings, group->finding, builder.source, action);
                count++;
            }
        }
    }
    action_builder_free(&builder);
}
