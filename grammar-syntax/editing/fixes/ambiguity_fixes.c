#include "grammar-syntax/editing/fixes/ambiguity_fixes.h"

#include "grammar-syntax/analysis/samples/sample.h"
#include "grammar-syntax/editing/fixes/fix_verifier.h"
#include "grammar-syntax/editing/fixes/proposals.h"
#include "grammar-syntax/model/lookup.h"

#include <string.h>

typedef struct Witness {
    EarleyText text;
    Limits limits;
} Witness;

static bool has_one_parse(const Grammar *edited, const Symbol *start, const void *context) {
    const Witness *witness = context;
    SampleParser *parser = sample_parser_new(edited);
    Source source = {"", witness->text.bytes, witness->text.length, .is_builtin = false};
    Findings findings = {0};
    Sample sample = {&source, .start = start, .limits = witness->limits};
    Verdict verdict = sample_check(parser, &sample, &findings);
    findings_free(&findings);
    sample_parser_free(parser);
    return strcmp(verdict.parses, "1") == 0;
}

static void propose_for(ActionBuilder *builder, const AmbiguityCause *cause) {
    // Levels of our own choosing would go against a precedence that the author has declared.
    const Symbol *signs =
        cause->operand ? rule_that_hides_precedence(builder, cause->operand) : NULL;
    if (signs) {
        propose_operator_inlining(builder, signs);
    } else if (!propose_declarations(builder, cause)) {
        propose_levels(builder, cause);
    }
    propose_removals(builder, cause);
}

void ambiguity_fixes_add(Ambiguities *ambiguities, const Grammar *grammar, Rereader rereader,
                         const Importers *importers, const Limits *limits) {
    ActionBuilder builder;
    action_builder_init(&builder, grammar, rereader, importers, limits);
    FixVerifier verifier =
        fix_verifier_new(&builder, limits->engine.work ? limits->engine.work : EARLEY_DEFAULT_WORK);
    VECTOR_EACH (ambiguity, &ambiguities->list) {
        if (fix_verifier_is_spent(&verifier)) {
            break;
        }
        size_t index = builder.actions.list.count;
        propose_for(&builder, &ambiguity->cause);
        Witness witness = {ambiguity->witness, verifier.limits};
        Fault fault = {ambiguity->start, has_one_parse, &witness};
        for (; index < builder.actions.list.count; index++) {
            CodeAction *action = &builder.actions.list.items[index];
            action->chooses_reading = true;
            action->rule = action->rule ? action->rule : ambiguity->rule;
            if (fix_verifier_accepts(&verifier, action, &fault)) {
                finding_add_action(&ambiguities->findings, ambiguity->finding, builder.source,
                                   action);
            }
        }
    }
    action_builder_free(&builder);
}

void ambiguity_fixes_add_samples(Ambiguities *ambiguities, const Grammar *grammar) {
    ActionBuilder builder;
    action_builder_init(&builder, grammar, (Rereader){0}, NULL, &(Limits){0});
    VECTOR_EACH (ambiguity, &ambiguities->list) {
        Span place = ambiguity->finding->span;
        const Rule *rule = place.source == builder.source
                               ? model_rule_at(grammar->model, place.source, place.start)
                               : NULL;
        if (rule && !has_sample(grammar, ambiguity->start, ambiguity->witness)) {
            offer_sample(&builder, rule, ambiguity->start, ambiguity->witness);
            CodeAction *action = &VECTOR_LAST(&builder.actions.list);
            action->title = "Add the ambiguous input as a sample";
            finding_add_action(&ambiguities->findings, ambiguity->finding, builder.source, action);
        }
    }
    action_builder_free(&builder);
}
