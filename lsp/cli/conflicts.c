// `earley-ls conflicts` counts the conflicts of a deterministic parser, and explains them by cause.
#include "grammar-syntax/editing/fixes/conflict_fixes.h"
#include "lsp/cli/commands.h"
#include "lsp/cli/operands.h"
#include "lsp/text/printable.h"
#include "lsp/workspace/rereading.h"

#include <string.h>

static ConflictMethod method_named(const char *name) {
    static const char *const NAMES[] = {[CONFLICTS_LL1] = "ll1",
                                        [CONFLICTS_SLR] = "slr",
                                        [CONFLICTS_LALR] = "lalr",
                                        [CONFLICTS_LR1] = "lr1"};
    for (ConflictMethod method = CONFLICTS_LL1; name && method < COUNT_OF(NAMES); method++) {
        if (strcmp(name, NAMES[method]) == 0) {
            return method;
        }
    }
    return CONFLICTS_OF_TOOL;
}

static uint32_t count_of_kind(const Conflicts *conflicts, ConflictKind kind) {
    uint32_t count = 0;
    VECTOR_EACH (group, &conflicts->groups) {
        count += group->kind != kind ? 0 : kind == CONFLICT_LEFT_RECURSION ? 1 : group->count;
    }
    return count;
}

static void print_text(const Conflicts *conflicts, ConflictMethod method, Printer *printer,
                       Text *out) {
    VECTOR_EACH (finding, &conflicts->findings.list) {
        printer_add_finding(printer, out, *finding);
    }
    if (!conflicts->is_counted) {
        return;
    }
    printable_add(out, printer->invocation->options.operands.items[0]);
    size_t groups = conflicts->groups.count;
    if (groups == 0 && conflicts->is_explained) {
        text_format(out, ": no conflicts under %s\n", conflicts->parser);
        return;
    }
    if (method == CONFLICTS_LL1) {
        uint32_t recursions = count_of_kind(conflicts, CONFLICT_LEFT_RECURSION);
        text_format(out, ": %u FIRST/FIRST and %u FIRST/FOLLOW conflicts and %u left recursion%s",
                    count_of_kind(conflicts, CONFLICT_FIRST_FIRST),
                    count_of_kind(conflicts, CONFLICT_FIRST_FOLLOW), recursions,
                    plural(recursions));
    } else {
        text_format(out, ": %u shift/reduce and %u reduce/reduce conflicts",
                    conflicts->shift_reduce, conflicts->reduce_reduce);
    }
    text_format(out, " under %s, in %s%zu group%s\n", conflicts->parser,
                conflicts->is_explained ? "" : "at least ", groups, plural(groups));
}

static void add_example(cJSON *object, const char *key, const ConflictExample *example) {
    cJSON_AddItemToObject(object, key,
                          example->text ? json_text(example->text, example->length)
                                        : cJSON_CreateNull());
}

static void add_side(cJSON *object, const ConflictSide *side, bool is_ll, bool is_chosen) {
    json_add_string(object, "action", is_ll ? "predict" : side->is_shift ? "shift" : "reduce");
    json_add_string(object, "rule", side->rule ? side->rule->name : NULL);
    json_add_string(object, "item", side->item);
    cJSON_AddBoolToObject(object, "chosen", is_chosen);
    add_example(object, "example", &side->example);
    if (side->example.text) {
        cJSON_AddNumberToObject(object, "offset", side->example.offset);
        cJSON_AddBoolToObject(object, "isSample", side->example.is_sample);
    }
}

// The group's own example is that of the side which the tool does not take.
static void add_group(cJSON *object, const ConflictGroup *group, bool is_ll) {
    const ConflictPair *pair = &group->pairs.items[0];
    size_t shown = group->chosen == 0;
    shown = pair->sides[shown].example.text ? shown : !shown;
    json_add_string(object, "token", pair->token);
    json_add_string(object, "kind", conflict_kind_name(group->kind));
    json_add_string(object, "cause", conflict_cause_name(group->cause));
    add_example(object, "example", &pair->sides[shown].example);
    cJSON_AddNumberToObject(object, "count", group->count);
    cJSON *tokens = cJSON_AddArrayToObject(object, "tokens");
    VECTOR_EACH (token, &group->tokens) {
        cJSON_AddItemToArray(tokens, json_text(*token, strlen(*token)));
    }
    if (group->lookahead > 1) {
        cJSON_AddNumberToObject(object, "lookahead", group->lookahead);
    }
    add_example(object, "lost", &group->lost);
    cJSON *sides = cJSON_AddArrayToObject(object, "sides");
    for (int index = 0; index < 2; index++) {
        add_side(json_push_object(sides), &pair->sides[index], is_ll, index == group->chosen);
    }
}

static void add_count(cJSON *object, const char *key, const Conflicts *conflicts, uint32_t count) {
    cJSON_AddItemToObject(object, key,
                          conflicts->is_counted ? cJSON_CreateNumber(count) : cJSON_CreateNull());
}

static void print_json(const Conflicts *conflicts, ConflictMethod method, Printer *printer,
                       Text *out) {
    cJSON *object = cJSON_CreateObject();
    json_add_string(object, "parser", conflicts->parser);
    add_count(object, "shiftReduce", conflicts, conflicts->shift_reduce);
    add_count(object, "reduceReduce", conflicts, conflicts->reduce_reduce);
    cJSON *groups = cJSON_AddArrayToObject(object, "conflicts");
    VECTOR_EACH (group, &conflicts->groups) {
        add_group(json_push_object(groups), group, method == CONFLICTS_LL1);
    }
    FindingList findings = finding_list_view(&conflicts->findings);
    printer_add_diagnostics(printer, object, &findings);
    print_json_line(out, object);
}

// A conflict that is expected or harmless has at most a hint.
static Status status_of(const Conflicts *conflicts) {
    if (!conflicts->is_counted) {
        return STATUS_COULD_NOT_RUN;
    }
    VECTOR_EACH (finding, &conflicts->findings.list) {
        if ((*finding)->severity != SEVERITY_HINT) {
            return STATUS_FOUND_FAULT;
        }
    }
    return STATUS_FINE;
}

static bool is_for_lark(const Invocation *invocation) {
    NamedGrammar grammar;
    Output ignored = {0};
    bool is_lark =
        named_grammar_read(&grammar, invocation, invocation->options.operands.items[0], &ignored) &&
        grammar.project->grammar->model->conventions->meaning.lr_style == LR_STYLE_LARK;
    named_grammar_close(&grammar);
    text_free(&ignored.error);
    return is_lark;
}

// Here `--parser` names the parser to ask about, so the grammar is not read with it. A grammar for
// Lark is read as if it said `@parser lalr`, since that is the parser of Lark's that has conflicts.
Status command_conflicts(const Invocation *invocation) {
    ConflictMethod method = method_named(invocation->options.values[FLAG_PARSER]);
    Invocation adjusted = *invocation;
    adjusted.workspace.parser = NULL;
    if (method == CONFLICTS_OF_TOOL || method == CONFLICTS_LALR) {
        adjusted.workspace.parser = is_for_lark(&adjusted) ? "lalr" : NULL;
    }
    NamedGrammar grammar;
    Output output = {0};
    if (named_grammar_open(&grammar, &adjusted, adjusted.options.operands.items[0], &output)) {
        output_flush(&output);
        const Project *project = grammar.project;
        ConflictRequest request = {
            project->grammar,
            grammar.start == grammar_start(project->grammar) ? NULL : grammar.start, method,
            .reports_all = true, .limits = overrides_limits(&project->overrides, NEVER_CANCELLED)};
        Conflicts conflicts = conflicts_explain(&request);
        conflict_fixes_add(
            &conflicts, &request,
            project_rereader(project, &adjusted.workspace, &grammar.arena, NEVER_CANCELLED), NULL);
        Printer printer = {.invocation = &adjusted, .spelling = grammar.spelling};
        bool is_json = adjusted.options.format == FORMAT_JSON;
        (is_json ? print_json : print_text)(&conflicts, method, &printer, &output.out);
        output_raise(&output, status_of(&conflicts));
        printer_free(&printer);
        conflicts_free(&conflicts);
    }
    named_grammar_close(&grammar);
    return output_flush(&output);
}
