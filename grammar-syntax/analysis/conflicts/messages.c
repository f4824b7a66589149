// Words the finding for a group of conflicts. It reads like this:
//
//     shift/reduce conflict on `','`; Bison shifts
//       reduce `atoms → ATOM •`, as in `ATOM • , STOP`
//       shift in `atoms → ATOM • ',' atoms`, as in `ATOM • , ATOM , STOP`
//     the cause is missing lookahead: 2 tokens would decide, and the parser sees only one
//     Bison rejects `ATOM , STOP`, which the grammar accepts
//     `atoms → ATOM` is never reduced
#include "grammar-syntax/analysis/conflicts/explainer.h"
#include "grammar-syntax/analysis/tools/tool.h"
#include "grammar-syntax/model/quote.h"

#include <string.h>

enum {
    TOKENS_SHOWN = 4,
    PAIRS_NOTED = 4,
    LONGEST_LOST_INPUT = 240,
};

static void write_token(const Explainer *self, const char *token, Text *message) {
    bool is_end = strcmp(token, lr_tables_label(self->tables, self->tables->grammar.end)) == 0;
    text_format(message, is_end ? "the %s" : "`%s`", token);
}

static void write_tokens(const Explainer *self, const ConflictGroup *group, Text *message) {
    size_t count = group->tokens.count;
    size_t shown = count > TOKENS_SHOWN ? TOKENS_SHOWN - 1 : count;
    for (size_t index = 0; index < shown; index++) {
        text_add(message, index == 0 ? "" : index + 1 < count ? ", " : " and ");
        write_token(self, group->tokens.items[index], message);
    }
    if (shown < count) {
        text_format(message, " and %zu more tokens", count - shown);
    }
}

static void write_choice(Explainer *self, const ConflictGroup *group, const ConflictClass *class,
                         Text *message) {
    const LrConflict *entry = class->members.items[0].entry;
    const char *tool = tool_name(self->model, self->arena);
    if (entry->reason == LR_REFUSED) {
        text_format(message, "; %s refuses the grammar%s", self->model->conventions->tool,
                    group->kind == CONFLICT_REDUCE_REDUCE
                        ? ", since neither rule has a higher priority"
                        : "");
    } else if (self->model->parser == PARSER_GLR) {
        text_format(message, "; %s's GLR parser follows both", tool);
    } else if (entry->action.kind == LR_ERROR) {
        text_format(message, "; %s reports an error there, because of `%%nonassoc`", tool);
    } else if (entry->action.kind == LR_SHIFT) {
        text_format(message, "; %s shifts", tool);
    } else {
        text_format(message, "; %s takes %s, which is written earlier", tool,
                    group->chosen == 0 ? "the first" : "a third rule");
    }
}

static void write_heading(Explainer *self, const ConflictGroup *group, const ConflictClass *class,
                          Text *message) {
    static const char *const KINDS[] = {[CONFLICT_SHIFT_REDUCE] = "shift/reduce",
                                        [CONFLICT_REDUCE_REDUCE] = "reduce/reduce",
                                        [CONFLICT_FIRST_FIRST] = "FIRST/FIRST",
                                        [CONFLICT_FIRST_FOLLOW] = "FIRST/FOLLOW"};
    const Symbol *rule = group->pairs.items[0].sides[0].rule;
    if (group->kind == CONFLICT_LEFT_RECURSION) {
        text_format(message, "left recursion in `%s` gives a conflict", rule ? rule->name : "");
    } else if (group->count > 1) {
        text_format(message, "%u %s conflicts", group->count, KINDS[group->kind]);
    } else {
        text_format(message, "%s conflict", KINDS[group->kind]);
    }
    text_add(message, " on ");
    write_tokens(self, group, message);
    if (self->is_tool) {
        write_choice(self, group, class, message);
    } else {
        text_format(message, " under %s", self->result->parser);
    }
}

static void write_sides(const ConflictGroup *group, Text *message) {
    for (size_t index = 0; index < 2; index++) {
        const ConflictSide *side = &group->pairs.items[0].sides[index];
        text_format(message, "\n  %s `%s`", side->verb, side->item);
        if (side->example.text && group->cause != CONFLICT_AMBIGUITY) {
            text_format(message, ", as in `%s`", side->example.marked);
        }
    }
}

static void write_cause(const Explainer *self, const ConflictGroup *group, Text *message) {
    const char *unit = self->derived && self->derived->letters.count > 0 ? "characters" : "tokens";
    if (group->kind == CONFLICT_LEFT_RECURSION) {
        text_add(message, "\nthe rule can start with itself, so no fixed lookahead can decide");
    } else if (group->cause == CONFLICT_AMBIGUITY) {
        text_format(message, "\nthe cause is ambiguity: `%s` can be read in both ways",
                    group->pairs.items[0].sides[0].example.marked);
    } else if (group->cause == CONFLICT_LOOKAHEAD && group->lookahead > 1) {
        text_format(message,
                    "\nthe cause is missing lookahead: %u %s would decide, and the parser sees "
                    "only one",
                    group->lookahead, unit);
    } else if (group->cause == CONFLICT_LOOKAHEAD) {
        text_format(message,
                    "\nthe cause is missing lookahead: later %s decide, and the parser sees only "
                    "one",
                    unit);
    } else if (group->cause == CONFLICT_LALR_MERGE && self->tables->type == LR_TYPE_SLR) {
        text_add(message, "\nthe cause is that SLR ignores where a rule stands, and reduces it "
                          "before all that can ever follow it; LR(1) has no conflict here");
    } else if (group->cause == CONFLICT_LALR_MERGE) {
        text_add(message, "\nthe cause is LALR's merging of states: what came before decides, and "
                          "LR(1) has no conflict here");
        if (self->model->conventions->meaning.precedence == PRECEDENCE_BY_TOKEN) {
            text_add(message, "; `%define lr.type ielr` keeps the states apart");
        }
    } else {
        text_add(message, "\nthe cause is unknown: the search found no input with both readings, "
                          "and no proof that there is none");
    }
}

static void write_losses(Explainer *self, const ConflictGroup *group, const Numbers *unreduced,
                         Text *message) {
    if (group->lost.text) {
        Text input = {0};
        quote_plain(&input, group->lost.text, group->lost.length, LONGEST_LOST_INPUT);
        text_format(message,
                    group->lost.length > 0 ? "\n%s rejects `%s`" : "\n%s rejects the empty input%s",
                    tool_name(self->model, self->arena), text_string(&input));
        text_add(message, ", which the grammar accepts");
        text_free(&input);
    }
    if (unreduced->count == 0) {
        return;
    }
    ConflictSide side = explainer_describe_reduction(self, unreduced->items[0]);
    bool is_action = side.part && side.part->kind == EXPRESSION_CODE;
    text_format(message, is_action ? "\nthe action in `%s` never runs" : "\n`%s` is never reduced",
                side.item);
    if (unreduced->count > 1) {
        text_format(message, ", and the same holds for %zu more", unreduced->count - 1);
    }
}

static bool is_shown(Span place) {
    return place.source && !place.source->is_builtin;
}

static bool is_allowed(const Explainer *self, const ConflictGroup *group) {
    CodeSet allowed = self->model->allowed;
    for (size_t index = 0; index < 2; index++) {
        const Symbol *symbol = group->pairs.items[0].sides[index].rule;
        for (const Rule *rule = symbol ? symbol->rules : NULL; rule; rule = rule->next) {
            allowed |= rule->allowed;
        }
    }
    return allowed & CODE_BIT(CODE_LR_CONFLICT);
}

static bool is_like_lark(const Explainer *self) {
    return self->model->conventions->meaning.lr_style == LR_STYLE_LARK;
}

// Whether both sides are rules of a built-in library, which the user cannot change.
static bool is_in_library(const ConflictGroup *group) {
    const ConflictSide *sides = group->pairs.items[0].sides;
    return sides[0].place.source && sides[0].place.source->is_builtin && sides[1].place.source &&
           sides[1].place.source->is_builtin;
}

// An expectation that is not met has an error of its own, which the groups then explain.
static Severity severity_of(const Explainer *self, const ConflictGroup *group,
                            const ConflictClass *class) {
    if (class->response == LR_IS_SILENT) {
        bool is_harmful = is_like_lark(self) && group->lost.text && !is_in_library(group);
        return is_harmful ? SEVERITY_WARNING : SEVERITY_HINT;
    }
    return class->response == LR_REFUSES && is_like_lark(self) &&
                   group->kind == CONFLICT_REDUCE_REDUCE
               ? SEVERITY_ERROR
               : SEVERITY_WARNING;
}

// Points to the other side of the first pair, and to a few more rules that have the same conflict.
static void add_notes(Explainer *self, const ConflictGroup *group, Finding *finding) {
    Table noted = {0};
    table_add(&noted, table_pair(finding->span.start, finding->span.end));
    for (size_t index = 0; index < (group->is_between_operators ? 1 : group->pairs.count);
         index++) {
        for (size_t at = 0; at < 2 && noted.count <= PAIRS_NOTED; at++) {
            const ConflictSide *side = &group->pairs.items[index].sides[at];
            if (table_add(&noted, table_pair(side->place.start, side->place.end))) {
                findings_add_note(&self->result->findings, finding, side->place, "%s %s `%s`",
                                  index == 0 ? "the parser could"
                                             : "in a similar conflict, the parser could",
                                  side->verb, side->item);
            }
        }
    }
    table_free(&noted);
}

void explainer_report_group(Explainer *self, ConflictGroup *group, const ConflictClass *class,
                            const Numbers *unreduced) {
    Severity severity = severity_of(self, group, class);
    VECTOR_EACH (production, unreduced) {
        self->is_unreduced[*production] &= severity == SEVERITY_HINT;
    }
    if (is_allowed(self, group) || (severity == SEVERITY_HINT && !self->request->reports_all)) {
        return;
    }
    Text message = {0};
    write_heading(self, group, class, &message);
    write_sides(group, &message);
    write_cause(self, group, &message);
    explainer_write_precedence(self, group, &class->members.items[0], &message);
    write_losses(self, group, unreduced, &message);
    if (severity == SEVERITY_HINT && is_in_library(group)) {
        text_add(&message, "\nboth rules are built in");
    } else if (severity == SEVERITY_HINT) {
        text_add(&message, is_like_lark(self)
                               ? "\nno input was found that this makes the parser reject"
                               : "\nthe grammar expects as many conflicts as it has");
    }
    // The finding stands on the side that loses, since that is what the author does not get.
    const ConflictSide *sides = group->pairs.items[0].sides;
    const ConflictSide *side = &sides[group->chosen == 0];
    side = is_shown(side->place) ? side : &sides[group->chosen != 0];
    Span place =
        is_shown(side->place) ? side->place : symbol_place(grammar_start(self->request->grammar));
    Findings *findings = &self->result->findings;
    group->finding = findings_add(findings, CODE_LR_CONFLICT, place, "%s", message.bytes);
    group->finding->severity = severity;
    if (side->rule) {
        findings_set_symbol(findings, group->finding, side->rule->name);
    }
    add_notes(self, group, group->finding);
    text_free(&message);
}
