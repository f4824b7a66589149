// `earley-ls generate` prints sentences that a grammar accepts.
#include "grammar-syntax/analysis/search/sentences.h"
#include "lsp/cli/commands.h"
#include "lsp/cli/operands.h"
#include "lsp/text/printable.h"
#include "lsp/workspace/report.h"

#include <inttypes.h>
#include <stdio.h>
#include <uv.h>

enum {
    DEFAULT_COUNT = 10,
};

typedef struct GenerateRun {
    const Invocation *invocation;
    NamedGrammar grammar;
    SentenceRequest request;
    bool is_for_terminal;
    size_t printed;
    Output output;
} GenerateRun;

// Control characters are escaped only for a terminal, so that a program gets the exact sentence.
// Returns false if the output is broken, which stops the generation.
static bool print_sentence(EarleyText sentence, void *context) {
    GenerateRun *self = context;
    Text *out = &self->output.out;
    if (self->invocation->options.format == FORMAT_JSON) {
        cJSON *object = cJSON_CreateObject();
        json_add_text(object, "text", sentence.bytes, sentence.length);
        print_json_line(out, object);
    } else {
        self->is_for_terminal ? (void)printable_append(out, sentence.bytes, sentence.length)
                              : text_append(out, sentence.bytes, sentence.length);
        text_add_byte(out, '\n');
    }
    self->printed++;
    output_flush(&self->output);
    return !ferror(stdout);
}

static void fail_for_no_input(GenerateRun *self) {
    output_fail(&self->output, "found no input that `%s` accepts; `earley-ls check` may tell why",
                self->grammar.start->name);
}

static void generate_random(GenerateRun *self) {
    const CliOptions *options = &self->invocation->options;
    uint64_t count = options_number(options, FLAG_SENTENCES, DEFAULT_COUNT);
    Generated found =
        sentences_random(&self->request, options->numbers[FLAG_SEED], count, print_sentence, self);
    if (found.limit != EARLEY_ACCEPTED) {
        output_fail(&self->output, "stopped after %" PRIu64 " of %" PRIu64 " sentences: %s",
                    found.count, count,
                    limit_message(&self->grammar.arena, found.limit, &self->request.limits));
    } else if (found.count == 0 && count > 0) {
        fail_for_no_input(self);
    } else if (found.count < count && !ferror(stdout)) {
        output_fail(&self->output,
                    "found only %" PRIu64 " of %" PRIu64 " sentences: the parser rejects most of "
                    "what `%s` derives",
                    found.count, count, self->grammar.start->name);
    }
}

static void print_uncovered(GenerateRun *self, const Findings *findings) {
    const Project *project = self->grammar.project;
    FindingList list = finding_list_view(findings);
    Report report = report_new(&project->contents.items[0]->source, &list,
                               overrides_get(&project->overrides, LIMIT_DIAGNOSTICS));
    Printer printer = {
        .invocation = self->invocation, .spelling = self->grammar.spelling, .is_for_error = true};
    VECTOR_EACH (file, &report.files) {
        VECTOR_EACH (finding, &file->findings) {
            printer_add_finding(&printer, &self->output.error, *finding);
        }
    }
    printer_free(&printer);
    report_free(&report);
}

static void generate_cover(GenerateRun *self) {
    Coverage coverage = coverage_new(self->request.grammar, self->request.start);
    Findings findings = {0};
    sentences_cover(&self->request, &coverage, &findings, print_sentence, self);
    bool is_stopped = findings_have(&findings, CODE_LIMIT_EXCEEDED);
    if (self->printed == 0 && coverage.branches.count > 0 && !is_stopped) {
        fail_for_no_input(self);
    } else {
        print_uncovered(self, &findings);
        if (is_stopped) {
            output_raise(&self->output, STATUS_COULD_NOT_RUN);
        }
        output_remark(&self->output, "%zu of %zu alternative%s covered by %zu sentence%s",
                      coverage.used_count, coverage.branches.count, plural(coverage.branches.count),
                      self->printed, plural(self->printed));
    }
    findings_free(&findings);
    coverage_free(&coverage);
}

Status command_generate(const Invocation *invocation) {
    const CliOptions *options = &invocation->options;
    GenerateRun run = {invocation, .is_for_terminal = uv_guess_handle(1) == UV_TTY};
    if (options->values[FLAG_COVER] && options->values[FLAG_SENTENCES]) {
        output_fail(&run.output, "give either `--cover` or `--count`");
        return output_flush(&run.output);
    }
    if (named_grammar_open(&run.grammar, invocation, options->operands.items[0], &run.output)) {
        const Project *project = run.grammar.project;
        uint64_t size = options_number(options, FLAG_SIZE, DEFAULT_SENTENCE_SIZE);
        run.request = (SentenceRequest){project->grammar, run.grammar.start, MIN(size, UINT32_MAX),
                                        overrides_limits(&project->overrides, NEVER_CANCELLED)};
        (options->values[FLAG_COVER] ? generate_cover : generate_random)(&run);
    }
    named_grammar_close(&run.grammar);
    return output_flush(&run.output);
}
