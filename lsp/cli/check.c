// `earley-ls check` reports every diagnostic of each grammar and its samples.
#include "grammar-syntax/editing/fixes/conflict_fixes.h"
#include "grammar-syntax/editing/fixes/recursion_fixes.h"
#include "lsp/cli/batch.h"
#include "lsp/cli/commands.h"
#include "lsp/cli/operands.h"
#include "lsp/cli/sarif.h"
#include "lsp/cli/targets.h"
#include "lsp/text/printable.h"
#include "lsp/workspace/ambiguity_check.h"
#include "lsp/workspace/coverage.h"
#include "lsp/workspace/grammar_fixes.h"
#include "lsp/workspace/report.h"
#include "lsp/workspace/rereading.h"
#include "lsp/workspace/samples.h"

#include <string.h>

typedef struct CheckTotals {
    size_t files;
    size_t findings[SEVERITY_HINT + 1];
} CheckTotals;

// The output for one file.
typedef struct FileOutput {
    Text text;
    CheckTotals totals;
    bool may_repeat; // Another grammar may print the same text, as for an import that they share.
} FileOutput;

typedef struct CheckRun {
    const Invocation *invocation;
    // Only finish_task() uses these while the batch runs, so they need no lock.
    Interner printed;
    CheckTotals totals;
    SarifLog sarif;
    Output output;
} CheckRun;

// Checks a grammar, a sample or an earley.json. Exactly one of `target`, `sample` and
// `configuration` is set.
typedef struct CheckTask {
    BatchTask task;
    CheckRun *run;
    FolderSpelling spelling;
    const GrammarTarget *target;
    char *sample;
    const Configuration *configuration;
    Project *project;
    bool is_later_grammar; // It checks a grammar of a host after the first.
    Coverage coverage;     // Its `grammar` is NULL unless `--coverage` was given.
    VECTOR(FileOutput) sections;
    Output output;
} CheckTask;

static cJSON *coverage_json(const Coverage *coverage, Printer *printer) {
    cJSON *object = cJSON_CreateObject();
    cJSON_AddNumberToObject(object, "alternatives", (double)coverage->branches.count);
    cJSON_AddNumberToObject(object, "covered", (double)coverage->used_count);
    cJSON *uncovered = cJSON_AddArrayToObject(object, "uncovered");
    VECTOR_EACH (branch, &coverage->branches) {
        if (!branch->is_used) {
            cJSON *item = json_push_object(uncovered);
            json_add_string(item, "symbol", branch->rule->name);
            json_add_string(item, "file", printer_path(printer, branch->span.source));
            printer_add_place(printer, item, branch->span);
        }
    }
    return object;
}

static void add_coverage_line(Text *out, const Coverage *coverage, Printer *printer) {
    printable_add(out, printer_path(printer, &coverage->grammar->model->files.items[0]->source));
    text_format(out, ": the samples use %zu of %zu alternative%s\n", coverage->used_count,
                coverage->branches.count, plural(coverage->branches.count));
}

static cJSON *file_json(CheckTask *self, Printer *printer, const FileReport *file,
                        const Symbol *start) {
    const Model *model =
        self->project && self->project->grammar ? self->project->grammar->model : NULL;
    cJSON *object = cJSON_CreateObject();
    json_add_string(object, "file", printer_path(printer, file->source));
    if (model && self->project->hosted) {
        json_add_string(object, "name", self->project->hosted->name);
    }
    json_add_string(object, "notation", model ? model->conventions->notation : NULL);
    json_add_string(object, "start", start ? start->name : NULL);
    if (model && strcmp(file->source->path, self->project->path) != 0) {
        json_add_string(object, "grammar", printer_path(printer, &model->files.items[0]->source));
    }
    printer_add_diagnostics(printer, object, &file->findings);
    return object;
}

// Formats the findings, file by file, for finish_task() to print.
static void add_report(CheckTask *self, const Source *main, const FindingList *findings,
                       const Symbol *start) {
    const Invocation *invocation = self->run->invocation;
    const LimitOverrides *overrides =
        self->project ? &self->project->overrides : &invocation->workspace.overrides;
    Report report = report_new(main, findings, overrides_get(overrides, LIMIT_DIAGNOSTICS));
    Printer printer = {.invocation = invocation, .spelling = self->spelling};
    VECTOR_EACH (file, &report.files) {
        FileOutput section = {.totals.files = file == report.files.items && !self->is_later_grammar,
                              .may_repeat = !self->sample && file->findings.count > 0};
        VECTOR_EACH (finding, &file->findings) {
            section.totals.findings[(*finding)->severity]++;
            if (invocation->options.format == FORMAT_TEXT) {
                printer_add_finding(&printer, &section.text, *finding);
            } else if (invocation->options.format == FORMAT_SARIF) {
                sarif_add_result(&printer, &section.text, *finding);
            }
        }
        bool has_coverage = self->coverage.grammar && file == report.files.items;
        if (invocation->options.format == FORMAT_JSON) {
            cJSON *object = file_json(self, &printer, file, start);
            if (has_coverage) {
                cJSON_AddItemToObject(object, "coverage", coverage_json(&self->coverage, &printer));
            }
            print_json_line(&section.text, object);
        } else if (has_coverage && invocation->options.format == FORMAT_TEXT) {
            add_coverage_line(&section.text, &self->coverage, &printer);
        }
        VECTOR_PUSH(&self->sections, section);
    }
    output_raise(&self->output, status_of_findings(invocation, findings));
    printer_free(&printer);
    report_free(&report);
}

static void add_findings(CheckTask *self, const Source *main, const Findings *findings,
                         const Symbol *start) {
    FindingList list = finding_list_view(findings);
    add_report(self, main, &list, start);
}

static void finish_task(BatchTask *task) {
    CheckTask *self = (CheckTask *)task;
    CheckRun *run = self->run;
    Text *out = &self->output.out;
    if (run->invocation->options.format == FORMAT_SARIF) {
        out = &run->sarif.results;
        text_add(&run->sarif.failures, text_string(&self->output.error));
    }
    VECTOR_EACH (section, &self->sections) {
        Text *text = &section->text;
        size_t count = run->printed.entries.count;
        if (!section->may_repeat ||
            interner_add(&run->printed, text->bytes, text->length) == count) {
            text_append(out, text->bytes, text->length);
            for (Severity severity = 0; severity <= SEVERITY_HINT; severity++) {
                run->totals.findings[severity] += section->totals.findings[severity];
            }
        }
        run->totals.files += section->totals.files;
        text_free(text);
    }
    output_raise(&run->output, output_flush(&self->output));
    VECTOR_FREE(&self->sections);
    coverage_free(&self->coverage);
    project_release(self->project);
    free(self->sample);
    free(self);
}

static CheckTask *task_new(CheckRun *run, FolderSpelling spelling,
                           void (*check)(BatchTask *, BatchWorker *)) {
    CheckTask *self = allocate(1, sizeof *self);
    *self = (CheckTask){
        .task = {.run = check, .finish = finish_task}, .run = run, .spelling = spelling};
    return self;
}

static void check_sample(BatchTask *task, BatchWorker *worker) {
    CheckTask *self = (CheckTask *)task;
    Findings findings = {0};
    bool updates_trees = self->run->invocation->options.values[FLAG_UPDATE_TREES];
    Content *content = samples_check_file(self->project, &self->run->invocation->workspace,
                                          worker_parser(worker, self->project), self->sample,
                                          updates_trees ? tree_file_update : tree_file_check,
                                          NEVER_CANCELLED, &findings);
    project_add_grammar_fixes(self->project, &self->run->invocation->workspace, NEVER_CANCELLED,
                              &findings);
    add_findings(self, &content->source, &findings,
                 sample_of_file(self->project, &content->source, NEVER_CANCELLED).start);
    output_raise(&self->output, content->is_unreadable ? STATUS_COULD_NOT_RUN : STATUS_FINE);
    findings_free(&findings);
    content_release(content);
}

static void add_sample_tasks(CheckTask *self, Arena *arena) {
    Strings paths = {0};
    VECTOR_APPEND(&paths, self->target->only_samples.items, self->target->only_samples.count);
    if (paths.count == 0) {
        samples_find(self->project, &self->run->invocation->workspace, arena, NEVER_CANCELLED,
                     &paths);
    }
    VECTOR_EACH (path, &paths) {
        if (!project_owns_sample(self->project, *path)) {
            continue;
        }
        CheckTask *subtask = task_new(self->run, self->spelling, check_sample);
        subtask->project = project_retain(self->project);
        subtask->sample = copy_text(*path, strlen(*path));
        VECTOR_PUSH(&self->task.subtasks, &subtask->task);
    }
    VECTOR_FREE(&paths);
}

// Such a host has no fault. It gets an empty report if the user has named it, and otherwise none.
static void add_host_without_grammar(CheckTask *self) {
    if (self->target->request.is_named) {
        const Invocation *invocation = self->run->invocation;
        Arena arena = {0};
        add_findings(self, &self->project->contents.items[0]->source, &(Findings){0}, NULL);
        output_remark(
            &self->output, "found no grammar in %s",
            invocation_show_path(invocation, &arena, self->spelling, self->project->path));
        arena_free(&arena);
    }
}

static void check_grammar(BatchTask *task, __attribute__((unused)) BatchWorker *worker) {
    CheckTask *self = (CheckTask *)task;
    const Invocation *invocation = self->run->invocation;
    if (!self->project) {
        self->project = project_load(&invocation->workspace, &self->target->request);
    }
    Project *project = self->project;
    Findings findings = {0};
    if (project->grammar) {
        FindingList list = {0};
        project_check_lint_fixes(project, &invocation->workspace, NEVER_CANCELLED,
                                 &project->grammar->findings);
        samples_check_comments(project, NEVER_CANCELLED, &findings);
        project_add_grammar_fixes(project, &invocation->workspace, NEVER_CANCELLED, &findings);
        if (invocation->options.values[FLAG_COVERAGE] && project->grammar->compiled) {
            self->coverage =
                project_coverage(project, &invocation->workspace, NEVER_CANCELLED, &findings);
        }
        Limits limits = overrides_limits(&project->overrides, NEVER_CANCELLED);
        Conflicts conflicts = conflicts_check(project->grammar, &limits);
        Rereader rereader =
            project_rereader(project, &invocation->workspace, &findings.arena, NEVER_CANCELLED);
        conflict_fixes_add(&conflicts, &(ConflictRequest){project->grammar, .limits = limits},
                           rereader, NULL);
        project_findings(project, &list);
        recursion_fixes_add(
            list.items, list.count, &findings,
            &(ActionRequest){project->grammar, .rereader = rereader, .limits = limits});
        Ambiguities ambiguities =
            invocation->options.values[FLAG_AMBIGUITY]
                ? project_check_ambiguity(project, &invocation->workspace, NULL, NEVER_CANCELLED)
                : (Ambiguities){0};
        finding_list_add(&list, &conflicts.findings);
        finding_list_add(&list, &ambiguities.findings);
        finding_list_add(&list, &findings);
        add_report(self, &project->contents.items[0]->source, &list,
                   grammar_start(project->grammar));
        VECTOR_FREE(&list);
        conflicts_free(&conflicts);
        ambiguities_free(&ambiguities);
        add_sample_tasks(self, &findings.arena);
        VECTOR_EACH (other, &project->others) {
            CheckTask *subtask = task_new(self->run, self->spelling, check_grammar);
            subtask->target = self->target;
            subtask->project = project_retain(*other);
            subtask->is_later_grammar = true;
            VECTOR_PUSH(&self->task.subtasks, &subtask->task);
        }
    } else if (project->is_host) {
        add_host_without_grammar(self);
    } else if (project->failure.is_limit) {
        Content *content = content_unreadable(project->path, &project->failure, &findings);
        add_findings(self, &content->source, &findings, NULL);
        content_release(content);
    } else if (project->is_named || project->contents.count == 0) {
        output_fail_project(
            &self->output, project,
            invocation_show_path(invocation, &findings.arena, self->spelling, project->path));
    }
    findings_free(&findings);
}

static void check_configuration(BatchTask *task, __attribute__((unused)) BatchWorker *worker) {
    CheckTask *self = (CheckTask *)task;
    const Configuration *configuration = self->configuration;
    if (configuration->findings.list.count > 0) {
        add_findings(self, &configuration->content->source, &configuration->findings, NULL);
    }
}

static void add_summary(Text *out, const CheckTotals *totals) {
    static const char *const NOUNS[] = {[SEVERITY_ERROR] = "error",
                                        [SEVERITY_WARNING] = "warning",
                                        [SEVERITY_INFORMATION] = "remark",
                                        [SEVERITY_HINT] = "hint"};
    text_format(out, "checked %zu file%s", totals->files, plural(totals->files));
    bool has_findings = false;
    for (Severity severity = SEVERITY_ERROR; severity <= SEVERITY_HINT; severity++) {
        size_t count = totals->findings[severity];
        if (count > 0) {
            text_format(out, "%s %zu %s%s", has_findings ? "," : ":", count, NOUNS[severity],
                        plural(count));
            has_findings = true;
        }
    }
    text_add(out, has_findings ? "\n" : ": no problems\n");
}

Status command_check(const Invocation *invocation) {
    CheckRun run = {.invocation = invocation};
    Targets targets = {0};
    VECTOR_EACH (operand, &invocation->options.operands) {
        targets_add(&targets, &invocation->workspace, *operand);
    }
    VECTOR(BatchTask *) tasks = {0};
    VECTOR_EACH (target, &targets.grammars) {
        CheckTask *task = task_new(&run, target->spelling, check_grammar);
        task->target = target;
        VECTOR_PUSH(&tasks, &task->task);
    }
    VECTOR_EACH (configuration, &targets.configurations) {
        CheckTask *task =
            task_new(&run, (FolderSpelling){invocation->folder, ""}, check_configuration);
        task->configuration = *configuration;
        VECTOR_PUSH(&tasks, &task->task);
    }
    batch_run(tasks.items, tasks.count);
    if (invocation->options.format == FORMAT_SARIF) {
        sarif_finish(&run.sarif, invocation->folder, &run.output);
    }
    if (run.totals.files > 0 && invocation->options.format == FORMAT_TEXT) {
        add_summary(&run.output.out, &run.totals);
    } else if (run.totals.files == 0 && run.output.status == STATUS_FINE) {
        output_remark(&run.output, "found no grammars");
    }
    VECTOR_FREE(&tasks);
    interner_free(&run.printed);
    targets_free(&targets);
    return output_flush(&run.output);
}
