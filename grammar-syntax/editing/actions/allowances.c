#include "grammar-syntax/editing/actions/allowances.h"

#include "grammar-syntax/editing/actions/writing.h"
#include "grammar-syntax/model/lookup.h"

// These say that a text could not be read, or are about a sample.
static const CodeSet NO_LINTS =
    CODE_BIT(CODE_SYNTAX_ERROR) | CODE_BIT(CODE_INVALID_DIRECTIVE) | CODE_BIT(CODE_MISSING_IMPORT) |
    CODE_BIT(CODE_ENCODING) | CODE_BIT(CODE_LIMIT_EXCEEDED) | CODE_BIT(CODE_UNCOVERED_ALTERNATIVE) |
    CODE_BIT(CODE_PARSE_ERROR) | CODE_BIT(CODE_AMBIGUOUS_INPUT) | CODE_BIT(CODE_SAMPLE_MISMATCH) |
    CODE_BIT(CODE_TOOL_MISMATCH) | CODE_BIT(CODE_TREE_MISMATCH);

static void offer(ActionBuilder *self, uint32_t offset, const char *directive, const char *code,
                  const char *scope) {
    CodeAction action = {ACTION_FIX,
                         .title = arena_format(self->arena, "Allow `%s` in %s", code, scope)};
    write_comment_above(self, &action.edits, offset,
                        arena_format(self->arena, "%s %s", directive, code));
    action_builder_add(self, action);
}

CodeActions allowances_find(const Grammar *grammar, FindingCode code, uint32_t offset) {
    if (NO_LINTS & CODE_BIT(code)) {
        return (CodeActions){0};
    }
    ActionBuilder builder;
    action_builder_init(&builder, grammar, (Rereader){0}, NULL, &(Limits){0});
    const char *name = finding_code_name(code);
    const Rule *rule = model_rule_at(builder.model, builder.source, offset);
    if (rule) {
        offer(&builder, rule->span.start, "@allow", name,
              arena_format(builder.arena, "`%s`", rule->symbol->name));
    }
    offer(&builder, place_for_file_comment(&builder), "@allow-file", name, "this file");
    CodeActions actions = builder.actions;
    builder.actions = (CodeActions){0};
    action_builder_free(&builder);
    return actions;
}
