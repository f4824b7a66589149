// `earley-ls parse` prints the verdict, the errors and the ambiguities of each input.
#include "grammar-syntax/analysis/samples/probability.h"
#include "grammar-syntax/analysis/samples/trace_view.h"
#include "grammar-syntax/analysis/tools/native.h"
#include "grammar-syntax/analysis/tools/tool.h"
#include "lsp/cli/batch.h"
#include "lsp/cli/commands.h"
#include "lsp/cli/operands.h"
#include "lsp/cli/profile.h"
#include "lsp/cli/tree.h"
#include "lsp/text/printable.h"
#include "lsp/workspace/grammar_fixes.h"
#include "lsp/workspace/sample_encoding.h"
#include "lsp/workspace/samples.h"

#include <assert.h>
#include <string.h>

enum {
    // In bytes. For a longer input, counting and explaining the parses would be most of the work of
    // `--native`.
    LONGEST_COUNTED_FOR_NATIVE = 4096,
    LARGEST_HELD_TREE = 50000, // In nodes. See choose_streaming().
};

typedef struct ParseRun {
    const Invocation *invocation;
    NamedGrammar grammar;
    Output output;
} ParseRun;

typedef struct ParseTask {
    BatchTask task;
    ParseRun *run;
    const char *operand;
    bool streams_tree;
    Output output;
} ParseTask;

typedef struct ParseResult {
    Verdict verdict;
    Findings findings;
    const SampleParser *parser;
    ParseTree tree;                           // Empty unless one was asked for and found.
    const EarleyProbabilities *probabilities; // Or NULL.
    uint32_t token_count;
    ProfileView profile;
    bool has_profile;
} ParseResult;

static bool has_flag(const ParseTask *self, Flag flag) {
    return self->run->invocation->options.values[flag];
}

// A tree is printed as it is written if it is the only one, or if it is large. A large one must
// wait for its turn. The text of any other is held until then, so that its thread can go on.
static void choose_streaming(ParseTask *self, BatchWorker *worker, const ParseTree *tree) {
    self->streams_tree =
        self->run->invocation->options.operands.count <= 2 || tree->count > LARGEST_HELD_TREE;
    if (self->streams_tree) {
        worker_wait_for_turn(worker);
    }
}

static TreeOutput tree_output_of(ParseTask *self) {
    return (TreeOutput){&self->output.out, .print = self->streams_tree ? output_print : NULL};
}

// Writes what the tool prints for the input, and tells whether it prints anything.
static bool write_native(ParseTask *self, TreeOutput *out, const ParseResult *result) {
    if (result->verdict.tool == TOOL_REJECTS) {
        size_t old_length = out->text->length;
        tool_write_failure(out->text, result->parser, &result->findings);
        return out->text->length > old_length;
    }
    if (!tool_has_tree(&result->verdict) || result->tree.count == 0) {
        return false;
    }
    bool is_written = native_stream(out, result->parser, &result->tree);
    if (!is_written) {
        output_fail(&self->output, "the printed tree of %s is past a limit; raise `--max-memory`",
                    sample_last(result->parser)->source->path);
    }
    return is_written;
}

static void add_verdict(Text *out, const Verdict *verdict) {
    if (verdict->is_in_doubt) {
        text_add(out, "no verdict");
    } else if (verdict->status != EARLEY_ACCEPTED) {
        text_add(out, verdict->status == EARLEY_REJECTED ? "rejected" : "no verdict");
    } else if (strcmp(verdict->parses, "unknown") == 0) {
        text_add(out, "accepted, with an unknown number of parses");
    } else if (strcmp(verdict->parses, "uncounted") == 0) {
        text_add(out, "accepted; `--native` does not count the parses of a long input");
    } else if (strcmp(verdict->parses, "infinite") == 0) {
        text_add(out, "accepted, with infinitely many parses");
    } else if (verdict->is_ambiguous) {
        text_format(out, "accepted, with %s parses", verdict->parses);
    } else {
        text_add(out, "accepted");
    }
}

// The tool is named only where it does not simply agree with the grammar.
static void add_tool_verdict(Text *out, const Verdict *verdict, const Model *model) {
    ToolAnswer same = verdict->status == EARLEY_ACCEPTED ? TOOL_ACCEPTS : TOOL_REJECTS;
    if (!is_verdict(verdict->status) || verdict->is_in_doubt || verdict->tool == same) {
        return;
    }
    Arena arena = {0};
    const char *name = tool_name(model, &arena);
    if (verdict->tool == TOOL_UNKNOWN) {
        text_format(out, "; what %s does is unknown", name);
    } else {
        text_format(out, "; but %s %s it", name,
                    verdict->tool == TOOL_ACCEPTS ? "accepts" : "rejects");
    }
    arena_free(&arena);
}

static void print_text(ParseTask *self, Printer *printer, const ParseResult *result) {
    Text *out = &self->output.out;
    named_grammar_report(&self->run->grammar, printer, &result->findings, NULL, out);
    printable_add(out, printer->input->path);
    text_add(out, ": ");
    add_verdict(out, &result->verdict);
    add_tool_verdict(out, &result->verdict, self->run->grammar.project->grammar->model);
    if (result->probabilities && result->verdict.status == EARLEY_ACCEPTED) {
        text_add(out, "; probability ");
        probability_write(out, earley_probabilities_sentence(result->probabilities), SHOWN_DIGITS);
    }
    if (result->probabilities && result->verdict.is_ambiguous) {
        text_add(out, ", of which the likeliest parse has ");
        probability_write(out, earley_probabilities_best(result->probabilities), SHOWN_DIGITS);
    }
    text_add_byte(out, '\n');
    if (result->has_profile) {
        profile_add_text(out, printer, &result->profile);
    }
    TreeOutput tree_output = tree_output_of(self);
    if (has_flag(self, FLAG_TREE)) {
        tree_write_text(&tree_output, &result->tree, sample_last(result->parser));
    }
    if (has_flag(self, FLAG_NATIVE) && write_native(self, &tree_output, result) &&
        out->length > 0 && out->bytes[out->length - 1] != '\n') {
        text_add_byte(out, '\n');
    }
}

// Adds a boolean, or null if a limit left the answer unknown, so that it is not mistaken for false.
static void add_answer(cJSON *object, const char *key, bool is_known, bool answer) {
    cJSON_AddItemToObject(object, key, is_known ? cJSON_CreateBool(answer) : cJSON_CreateNull());
}

static void add_probabilities(cJSON *object, const EarleyProbabilities *probabilities,
                              uint32_t token_count) {
    cJSON_AddItemToObject(object, "probability",
                          json_probability(earley_probabilities_sentence(probabilities)));
    cJSON_AddItemToObject(object, "bestProbability",
                          json_probability(earley_probabilities_best(probabilities)));
    cJSON *prefixes = cJSON_AddArrayToObject(object, "prefixProbabilities");
    for (uint32_t set = 1; set <= token_count; set++) {
        cJSON_AddItemToArray(prefixes,
                             json_probability(earley_probabilities_prefix(probabilities, set)));
    }
}

static void print_json(ParseTask *self, Printer *printer, const ParseResult *result) {
    const Verdict *verdict = &result->verdict;
    cJSON *object = cJSON_CreateObject();
    json_add_string(object, "file", printer->input->path);
    bool has_verdict = is_verdict(verdict->status) && !verdict->is_in_doubt;
    bool has_count = has_verdict && strcmp(verdict->parses, "unknown") != 0;
    add_answer(object, "accepted", has_verdict, verdict->status == EARLEY_ACCEPTED);
    add_answer(object, "ambiguous", has_count || verdict->is_ambiguous, verdict->is_ambiguous);
    json_add_string(object, "parses", has_count ? verdict->parses : "unknown");
    cJSON *tool = cJSON_AddObjectToObject(object, "tool");
    json_add_string(tool, "name", self->run->grammar.project->grammar->model->conventions->tool);
    add_answer(tool, "accepted", verdict->tool != TOOL_UNKNOWN, verdict->tool == TOOL_ACCEPTS);
    Text native = {0};
    if (has_flag(self, FLAG_NATIVE) && write_native(self, &(TreeOutput){.text = &native}, result)) {
        json_add_text(object, "native", text_string(&native), native.length);
    }
    text_free(&native);
    if (result->probabilities) {
        add_probabilities(object, result->probabilities, result->token_count);
    }
    if (result->has_profile) {
        profile_add_json(object, printer, &result->profile);
    }
    named_grammar_report(&self->run->grammar, printer, &result->findings, object, NULL);
    Text *out = &self->output.out;
    json_print(out, object);
    if (has_flag(self, FLAG_TREE) && result->tree.count > 0) {
        // The tree is the object's last member, so it goes before the closing brace.
        assert(out->bytes[out->length - 1] == '}');
        text_truncate(out, out->length - 1);
        text_add(out, ",\"tree\":");
        TreeOutput tree_output = tree_output_of(self);
        tree_write_json(&tree_output, &result->tree, sample_last(result->parser));
        text_add_byte(out, '}');
    }
    text_add_byte(out, '\n');
}

// A trace can be far longer than its input, so each line is printed at once.
static void print_trace_line(void *context, const Text *line) {
    Output *output = context;
    printable_append(&output->out, line->bytes, line->length);
    text_add_byte(&output->out, '\n');
    output_flush(output);
}

static void build_tree(ParseTask *self, SampleParser *parser, const char *path,
                       ParseResult *result) {
    const Verdict *verdict = &result->verdict;
    bool is_wanted = has_flag(self, FLAG_TREE)
                         ? verdict->status == EARLEY_ACCEPTED || verdict->tool == TOOL_ACCEPTS
                         : has_flag(self, FLAG_NATIVE) && tool_has_tree(verdict);
    if (is_wanted && tool_build_tree(parser, &result->tree) != EARLEY_ACCEPTED) {
        output_fail(&self->output,
                    "the tree of %s is past a limit; raise `--max-memory` or `--max-work`", path);
    }
}

static void parse_input(BatchTask *task, BatchWorker *worker) {
    ParseTask *self = (ParseTask *)task;
    const Invocation *invocation = self->run->invocation;
    const NamedGrammar *grammar = &self->run->grammar;
    ParseResult result = {.verdict.status = EARLEY_TEXT_LIMIT};
    Content *input = named_grammar_read_input(grammar, invocation, self->operand, &result.findings,
                                              &self->output);
    if (!input) {
        return;
    }
    SampleParser *parser = worker_parser(worker, grammar->project);
    Sample sample = named_grammar_sample(grammar, input);
    sample.is_for_tree = has_flag(self, FLAG_NATIVE) && !has_flag(self, FLAG_TREE) &&
                         invocation->options.format != FORMAT_JSON &&
                         input->source.length > LONGEST_COUNTED_FOR_NATIVE;
    sample.needs_whole_parse = has_flag(self, FLAG_PROFILE) || has_flag(self, FLAG_TRACE);
    result.parser = parser;
    if (!input->is_unreadable) {
        TraceView trace = {.write_line = print_trace_line, .context = &self->output};
        sample_parser_disable(parser, invocation->options.disabled);
        sample_parser_trace(parser, invocation->options.values[FLAG_TRACE] ? &trace : NULL);
        result.verdict = sample_check(parser, &sample, &result.findings);
        sample_parser_trace(parser, NULL);
        sample_explain_encoding(grammar->project, input, &sample, &result.findings);
        project_add_grammar_fixes(grammar->project, &invocation->workspace, NEVER_CANCELLED,
                                  &result.findings);
        result.probabilities = sample_probabilities(parser);
        result.token_count = result.probabilities ? sample_token_count(parser) : 0;
        result.has_profile = has_flag(self, FLAG_PROFILE);
        result.profile = result.has_profile ? profile_view_new(parser) : (ProfileView){0};
    }
    output_raise(&self->output, status_of_parse(result.verdict.status));
    if (result.verdict.tool == TOOL_REJECTS || result.verdict.is_in_doubt) {
        output_raise(&self->output, STATUS_FOUND_FAULT);
    }
    build_tree(self, parser, input->source.path, &result);
    choose_streaming(self, worker, &result.tree);
    Printer printer = {
        .invocation = invocation, .spelling = grammar->spelling, .input = &input->source};
    (invocation->options.format == FORMAT_JSON ? print_json : print_text)(self, &printer, &result);
    printer_free(&printer);
    VECTOR_FREE(&result.tree);
    profile_view_free(&result.profile);
    findings_free(&result.findings);
    content_release(input);
}

static void finish_input(BatchTask *task) {
    ParseTask *self = (ParseTask *)task;
    output_raise(&self->run->output, output_flush(&self->output));
    free(self);
}

Status command_parse(const Invocation *invocation) {
    const Strings *operands = &invocation->options.operands;
    ParseRun run = {.invocation = invocation};
    bool is_open = named_grammar_open(&run.grammar, invocation, operands->items[0], &run.output);
    output_flush(&run.output);
    VECTOR(BatchTask *) tasks = {0};
    for (size_t index = 1; is_open && index < MAX(operands->count, 2); index++) {
        ParseTask *task = allocate(1, sizeof *task);
        *task = (ParseTask){.task = {.run = parse_input, .finish = finish_input},
                            .run = &run,
                            .operand = index < operands->count ? operands->items[index] : NULL};
        VECTOR_PUSH(&tasks, &task->task);
    }
    batch_run(tasks.items, tasks.count);
    VECTOR_FREE(&tasks);
    named_grammar_close(&run.grammar);
    return run.output.status;
}
