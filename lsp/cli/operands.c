#include "lsp/cli/operands.h"

#include "lsp/text/printable.h"
#include "lsp/workspace/report.h"
#include "lsp/workspace/sample_encoding.h"

#include <assert.h>
#include <string.h>

enum {
    ERRORS_SHOWN = 3,
};

void output_fail_project(Output *self, const Project *project, const char *shown_path) {
    output_fail(self, "cannot read %s%s: %s%s", shown_path,
                project->contents.count > 0 ? " as a grammar" : "", project->failure.reason,
                project->failure.is_limit ? " [limit-exceeded]" : "");
}

// Prints the first few findings that may change a verdict, and returns the number of errors.
static size_t show_grammar_errors(const NamedGrammar *self, const Invocation *invocation,
                                  Output *output) {
    const Project *project = self->project;
    FindingList findings = {0};
    project_findings(project, &findings);
    project_configuration_findings(project, &findings);
    Report report = report_new(&project->contents.items[0]->source, &findings, SIZE_MAX);
    Printer printer = {.invocation = invocation, .spelling = self->spelling, .is_for_error = true};
    size_t errors = 0;
    bool has_caveat = false;
    VECTOR_EACH (file, &report.files) {
        VECTOR_EACH (finding, &file->findings) {
            bool is_error = (*finding)->severity == SEVERITY_ERROR;
            bool is_caveat = (*finding)->code == CODE_UNSUPPORTED && !has_caveat;
            if (is_error ? errors < ERRORS_SHOWN : is_caveat) {
                printer_add_finding(&printer, &output->error, *finding);
            }
            errors += is_error;
            has_caveat |= is_caveat;
        }
    }
    printer_free(&printer);
    report_free(&report);
    VECTOR_FREE(&findings);
    return errors;
}

bool named_grammar_read(NamedGrammar *self, const Invocation *invocation, const char *given,
                        Output *output) {
    *self = (NamedGrammar){0};
    self->spelling = folder_spelling_of_file(&self->arena, given);
    ProjectRequest request = {.path = path_canonical(&self->arena, given), .is_named = true};
    self->project = project_load(&invocation->workspace, &request);
    if (!self->project->grammar) {
        output_fail_project(output, self->project, given);
    }
    return self->project->grammar;
}

bool named_grammar_open(NamedGrammar *self, const Invocation *invocation, const char *given,
                        Output *output) {
    if (!named_grammar_read(self, invocation, given, output)) {
        return false;
    }
    const char *start = invocation->workspace.start;
    size_t errors = show_grammar_errors(self, invocation, output);
    self->start = project_start(self->project, start);
    if (!self->project->grammar->compiled) {
        output_fail(output, "%s is past a limit", given);
    } else if (!self->start && start) {
        output_fail(output, "%s has no rule `%s` to start from", given, start);
    } else if (!self->start) {
        output_fail(output, "%s has no rule to start from", given);
    } else if (errors > 0) {
        output_remark(output,
                      "warning: going on with %s, though `earley-ls check` finds %zu error%s",
                      given, errors, plural(errors));
    }
    return self->start;
}

void named_grammar_close(NamedGrammar *self) {
    project_release(self->project);
    arena_free(&self->arena);
}

Content *named_grammar_read_input(const NamedGrammar *self, const Invocation *invocation,
                                  const char *given, Findings *findings, Output *output) {
    Text bytes = {0};
    if (invocation->options.values[FLAG_TEXT]) {
        text_add(&bytes, invocation->options.values[FLAG_TEXT]);
        return content_new("<text>", &bytes);
    }
    const char *path = given && strcmp(given, "-") != 0 ? given : NULL;
    const char *name = path ? path : "<stdin>";
    size_t limit = overrides_get(&self->project->overrides, LIMIT_FILE_SIZE) * MEGABYTE;
    Failure failure;
    if (disk_read(path, true, limit, &bytes, &failure)) {
        return sample_content_new(self->project, &invocation->workspace, name, &bytes);
    }
    if (failure.is_limit) {
        return content_unreadable(name, &failure, findings);
    }
    output_fail(output, "cannot read %s: %s", name, failure.reason);
    return NULL;
}

Sample named_grammar_sample(const NamedGrammar *self, const Content *input) {
    assert(self->start);
    return (Sample){.source = &input->source,
                    .start = self->start,
                    .repeats_lints = true,
                    .limits = overrides_limits(&self->project->overrides, NEVER_CANCELLED)};
}

void named_grammar_report(const NamedGrammar *self, Printer *printer, const Findings *findings,
                          cJSON *object, Text *out) {
    FindingList list = finding_list_view(findings);
    Report report = report_new(printer->input, &list,
                               overrides_get(&self->project->overrides, LIMIT_DIAGNOSTICS));
    const FindingList *shown = &report.files.items[0].findings;
    if (object) {
        printer_add_diagnostics(printer, object, shown);
    } else {
        VECTOR_EACH (finding, shown) {
            printer_add_finding(printer, out, *finding);
        }
    }
    report_free(&report);
}

Status status_of_parse(EarleyStatus status) {
    if (status == EARLEY_ACCEPTED) {
        return STATUS_FINE;
    }
    return status == EARLEY_REJECTED ? STATUS_FOUND_FAULT : STATUS_COULD_NOT_RUN;
}
