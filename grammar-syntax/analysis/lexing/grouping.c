// Explains the error that comes from a choice without its brackets. In
//
//     slug = ALPHA / DIGIT *tail
//
// `*tail` belongs to the last alternative alone. So `slug` ends after the `a` of `ab`, and the
// error is at a character that `*tail` would take.
#include "grammar-syntax/analysis/lexing/suspicion.h"
#include "grammar-syntax/analysis/samples/sample_parser.h"
#include "grammar-syntax/model/excerpt.h"
#include "grammar-syntax/model/lookup.h"
#include "grammar-syntax/model/quote.h"

enum {
    // An error is explained only in a short sample, since that takes its chart and a parse.
    LONGEST_EXPLAINED = 1 << 14,
};

// Whether the alternatives look like one choice that is followed by the rest of the last one: each
// of the others is a single item of the same kind as the last one's first.
static bool looks_ungrouped(const Rule *rule) {
    const Expression *last = rule->alternatives[rule->alternative_count - 1].expression;
    if (rule->alternative_count < 2 || last->kind != EXPRESSION_SEQUENCE ||
        last->children[0]->child_count > 0) {
        return false;
    }
    for (uint32_t index = 0; index + 1 < rule->alternative_count; index++) {
        if (rule->alternatives[index].expression->kind != last->children[0]->kind) {
            return false;
        }
    }
    const Expression *second = last->children[1];
    bool is_recursive = last->children[0]->kind == EXPRESSION_REFERENCE &&
                        last->children[0]->reference.symbol == rule->symbol;
    return !is_recursive &&
           (second->kind == EXPRESSION_REPEAT || second->kind == EXPRESSION_LITERAL);
}

// Whether what follows the first item of this alternative can start with the text at the error.
static bool rest_takes(const SampleParser *parser, const Alternative *alternative,
                       const EarleyError *error) {
    const Compiled *compiled = parser->compiled;
    const Expression *head = alternative->expression->children[0];
    bool *is_first = allocate(compiled->symbols.count, sizeof *is_first);
    for (uint32_t index = 0; index < compiled->written_production_count; index++) {
        const PlainProduction *production = &compiled->productions.items[index];
        bool is_open = production->owner.alternative == alternative &&
                       production->left == production->owner.symbol;
        for (uint32_t dot = 0; is_open && dot < production->length; dot++) {
            const Slot *slot = plain_slot(compiled, index, dot);
            if (dot > 0 && slot->expression != head) {
                earley_grammar_first(compiled->engine, slot->symbol, is_first);
                is_open = earley_grammar_can_be_empty(compiled->engine, slot->symbol);
            }
        }
    }
    bool takes = error_token_is_any(parser->engine, error, is_first);
    free(is_first);
    return takes;
}

// The rule of a finished item whose choice may lack its brackets, or NULL.
static const Rule *ungrouped_rule(const SampleParser *parser, const EarleyItem *item,
                                  const EarleyError *error) {
    const PlainProduction *production = &parser->compiled->productions.items[item->production];
    const Alternative *taken = production->owner.alternative;
    if (item->dot == 0 || item->dot < production->length || !taken || !taken->span.source ||
        taken->span.source->is_builtin || production->left != production->owner.symbol) {
        return NULL;
    }
    const Rule *rule = model_rule_at(parser->grammar->model, taken->span.source, taken->span.start);
    const Alternative *last = rule && rule->alternative_count > 0
                                  ? &rule->alternatives[rule->alternative_count - 1]
                                  : NULL;
    return last && taken != last && looks_ungrouped(rule) && rest_takes(parser, last, error) ? rule
                                                                                             : NULL;
}

static void report_grouping(SampleParser *parser, const Rule *rule, const Alternative *taken,
                            Findings *findings, Finding *finding) {
    const Model *model = parser->grammar->model;
    const EarleyError *error = earley_parser_error(parser->engine, 0);
    Arena *arena = &findings->arena;
    const Expression *last = rule->alternatives[rule->alternative_count - 1].expression;
    Span choice = span_join(rule->alternatives[0].expression->span, last->children[0]->span);
    const char *rest = excerpt_label(
        arena, model,
        span_join(last->children[1]->span, last->children[last->child_count - 1]->span));
    const char *separator = model->conventions->spelling.sequence_separator;
    findings_add_line(findings, finding,
                      "`%s` ended by its %salternative `%s`, since `%s` belongs only to the last; "
                      "`(%s)%s %s` would take %s",
                      rule->symbol->name, taken == rule->alternatives ? "first " : "",
                      excerpt_label(arena, model, taken->expression->span), rest,
                      excerpt_label(arena, model, choice), separator ? separator : "", rest,
                      describe_text(arena, parser->text + error->start, error->end - error->start));
    findings_add_note(findings, finding, taken->expression->span, "`%s` took this alternative",
                      rule->symbol->name);
    suspicion_add(parser, error, SUSPICION_GROUPING, findings, finding)->choice = choice;
}

void explain_grouping(SampleParser *parser, Findings *findings, Finding *finding) {
    const EarleyError *error = earley_parser_error(parser->engine, 0);
    if (error->start == error->end || parser->length > LONGEST_EXPLAINED ||
        !parser->grammar->model->conventions->spelling.repeat_open) {
        return;
    }
    EarleyChart *chart = earley_chart_new(parser->engine);
    EarleySet *set = earley_chart_set(chart, earley_chart_set_before(chart, error->after));
    const Rule *rule = NULL;
    for (size_t index = 0; set && !rule && index < set->item_count; index++) {
        const EarleyItem *item = &set->items[index];
        rule = ungrouped_rule(parser, item, error);
        if (rule) {
            report_grouping(parser, rule,
                            parser->compiled->productions.items[item->production].owner.alternative,
                            findings, finding);
        }
    }
    earley_set_free(set);
    earley_chart_free(chart);
}
