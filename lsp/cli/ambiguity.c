// `earley-ls ambiguity` searches for a shortest ambiguous input, and shows the rules that cause it.
#include "grammar-syntax/analysis/search/ambiguity.h"

#include "grammar-syntax/editing/fixes/ambiguity_fixes.h"
#include "grammar-syntax/model/quote.h"
#include "lsp/cli/commands.h"
#include "lsp/cli/operands.h"
#include "lsp/text/printable.h"
#include "lsp/workspace/rereading.h"

static void add_input(Text *out, EarleyText input) {
    Text quoted = {0};
    quote_whole(&quoted, input.bytes, input.length);
    printable_add(out, quoted.bytes);
    text_free(&quoted);
}

static void print_text(const NamedGrammar *grammar, Printer *printer, const Ambiguities *found,
                       Text *out) {
    VECTOR_EACH (ambiguity, &found->list) {
        printer_add_finding(printer, out, ambiguity->finding);
    }
    printable_add(out, printer->invocation->options.operands.items[0]);
    uint32_t length = found->searched_length;
    const char *unit = length_unit(grammar->project->grammar);
    if (found->is_proved) {
        text_add(out, ": no input is ambiguous; the proof is that an LR(1) parser has no conflict "
                      "left, and no two tokens compete\n");
        return;
    }
    if (found->list.count == 0 && found->settled.bytes) {
        text_add(out, ": the grammar settles every ambiguity that was found, as in ");
        add_input(out, found->settled);
        text_add(out, "; this is no proof that it settles all\n");
        return;
    }
    if (found->list.count == 0) {
        text_format(out,
                    ": found no ambiguous input of up to %u %s%s; this is no proof that there is "
                    "none\n",
                    length, unit, plural(length));
        return;
    }
    text_format(out, ": %zu cause%s of ambiguity; the shortest input found is ", found->list.count,
                plural(found->list.count));
    add_input(out, found->list.items[0].witness);
    text_add_byte(out, '\n');
}

static void add_witness(cJSON *object, const Ambiguity *ambiguity) {
    cJSON_AddItemToObject(object, "witness",
                          ambiguity ? json_text(ambiguity->witness.bytes, ambiguity->witness.length)
                                    : cJSON_CreateNull());
    json_add_string(object, "rule", ambiguity ? ambiguity->rule->name : NULL);
}

static void print_json(const NamedGrammar *grammar, Printer *printer, const Ambiguities *found,
                       Text *out) {
    cJSON *object = cJSON_CreateObject();
    add_witness(object, found->list.items);
    cJSON_AddBoolToObject(object, "proved", found->is_proved);
    if (found->settled.bytes) {
        json_add_text(object, "settledWitness", found->settled.bytes, found->settled.length);
    }
    cJSON_AddNumberToObject(object, "searchedLength", found->searched_length);
    json_add_string(object, "unit", length_unit(grammar->project->grammar));
    FindingList findings = {0};
    cJSON *causes = cJSON_AddArrayToObject(object, "causes");
    VECTOR_EACH (ambiguity, &found->list) {
        cJSON *cause = json_push_object(causes);
        add_witness(cause, ambiguity);
        json_add_string(cause, "cause", cause_name(ambiguity->cause.kind));
        VECTOR_PUSH(&findings, ambiguity->finding);
    }
    printer_add_diagnostics(printer, object, &findings);
    VECTOR_FREE(&findings);
    print_json_line(out, object);
}

// Finding the fixes may take half as much work as the search.
static Ambiguities search_with_fixes(NamedGrammar *named, const Workspace *workspace) {
    const Project *project = named->project;
    Limits limits = overrides_limits(&project->overrides, NEVER_CANCELLED);
    Ambiguities found = {0};
    ambiguities_search(&found, project->grammar, named->start, &limits);
    limits.engine.work = overrides_get(&project->overrides, LIMIT_WORK) / 2 + 1;
    ambiguity_fixes_add(&found, project->grammar,
                        project_rereader(project, workspace, &named->arena, NEVER_CANCELLED), NULL,
                        &limits);
    return found;
}

Status command_ambiguity(const Invocation *invocation) {
    NamedGrammar grammar;
    Output output = {0};
    if (named_grammar_open(&grammar, invocation, invocation->options.operands.items[0], &output)) {
        output_flush(&output);
        Ambiguities found = search_with_fixes(&grammar, &invocation->workspace);
        Printer printer = {.invocation = invocation, .spelling = grammar.spelling};
        bool is_json = invocation->options.format == FORMAT_JSON;
        (is_json ? print_json : print_text)(&grammar, &printer, &found, &output.out);
        output_raise(&output, found.list.count > 0 ? STATUS_FOUND_FAULT : STATUS_FINE);
        printer_free(&printer);
        ambiguities_free(&found);
    }
    named_grammar_close(&grammar);
    return output_flush(&output);
}
