// `earley-ls format` formats grammars, in place or from standard input to standard output.
#include "grammar-syntax/editing/formatting/formatting.h"
#include "lsp/cli/commands.h"
#include "lsp/cli/operands.h"
#include "lsp/cli/targets.h"
#include "lsp/text/printable.h"
#include "lsp/workspace/rereading.h"
#include "lsp/workspace/saving.h"

#include <string.h>

#define STANDARD_INPUT "<stdin>"

typedef struct FormatJob {
    const Invocation *invocation;
    const Workspace *workspace;
    const char *shown; // The file's path for messages.
    bool is_input;     // The text comes from standard input.
    Encoding encoding;
    Output *output;
} FormatJob;

static void report(const FormatJob *self, const Project *project, const Edits *edits,
                   const Text *text) {
    const CliOptions *options = &self->invocation->options;
    Text *out = &self->output->out;
    if (options->format == FORMAT_JSON) {
        cJSON *object = cJSON_CreateObject();
        json_add_string(object, "file", self->shown);
        cJSON_AddBoolToObject(object, "changed", edits->count > 0);
        if (self->is_input && !options->values[FLAG_CHECK]) {
            json_add_text(object, "text", text_string(text), text->length);
        }
        print_json_line(out, object);
    } else if (edits->count > 0 && options->values[FLAG_CHECK]) {
        Locator locator = {0};
        Position place = locator_position(&locator, &project->contents.items[0]->source,
                                          edits->items[0].start, UNITS_CODE_POINTS);
        printable_add(out, self->shown);
        text_format(out, ":%u:%u: not formatted\n", place.line + 1, place.column + 1);
        locator_free(&locator);
    } else if (edits->count > 0 && !self->is_input) {
        text_add(out, "formatted ");
        printable_add(out, self->shown);
        text_add_byte(out, '\n');
    }
}

static void deliver(const FormatJob *self, const Project *project, const Edits *edits) {
    const CliOptions *options = &self->invocation->options;
    Text text = edits_apply(edits, &project->contents.items[0]->source);
    Text bytes = encoding_encode(&text, self->encoding);
    Failure failure;
    bool is_delivered = true;
    if (options->values[FLAG_CHECK]) {
        output_raise(self->output, edits->count > 0 ? STATUS_FOUND_FAULT : STATUS_FINE);
    } else if (self->is_input && options->format == FORMAT_TEXT) {
        text_append(&self->output->out, text_string(&bytes), bytes.length);
    } else if (!self->is_input && edits->count > 0) {
        is_delivered = disk_replace(project->path, &bytes, &failure);
    }
    is_delivered ? report(self, project, edits, &text)
                 : output_fail(self->output, "cannot write %s: %s", self->shown, failure.reason);
    text_free(&bytes);
    text_free(&text);
}

static void format_project(const FormatJob *self, const Project *project) {
    const Grammar *grammar = project->grammar;
    Arena arena = {0};
    Edits edits = {0};
    const char *refusal = NULL;
    if (self->encoding.is_damaged) {
        output_fail(self->output, "%s is left as it is: some of its bytes are not %s", self->shown,
                    charset_name(self->encoding.charset));
    } else if ((refusal = formatting_edits(
                    grammar, 0, project->contents.items[0]->source.length,
                    project_rereader(project, self->workspace, &arena, NEVER_CANCELLED), &arena,
                    &edits))) {
        output_fail(self->output, "%s is left as it is: %s", self->shown, refusal);
    } else {
        deliver(self, project, &edits);
        if (findings_have(&grammar->findings, CODE_SYNTAX_ERROR)) {
            output_remark(self->output,
                          "warning: what has a syntax error in %s is left as it is; see "
                          "`earley-ls check`",
                          self->shown);
        }
    }
    VECTOR_FREE(&edits);
    arena_free(&arena);
}

static void format_file(FormatJob *self, const ProjectRequest *request) {
    Project *project = project_load(self->workspace, request);
    if (project->is_host) {
        if (request->is_named) {
            output_remark(self->output, "%s is left as it is: only grammar files are formatted",
                          self->shown);
        }
    } else if (project->grammar) {
        self->encoding = self->is_input ? self->encoding : project->contents.items[0]->encoding;
        format_project(self, project);
    } else if (project->is_named || project->contents.count == 0) {
        output_fail_project(self->output, project, self->shown);
    }
    project_release(project);
    output_flush(self->output);
}

// Formats standard input. It is treated as an unsaved file in the current folder, so its imports
// are looked for there.
static void format_input(const Invocation *invocation, Output *output) {
    size_t limit = overrides_get(&invocation->options.overrides, LIMIT_FILE_SIZE) * MEGABYTE;
    Text bytes = {0};
    Failure failure;
    if (!disk_read(NULL, true, limit, &bytes, &failure)) {
        output_fail(output, "cannot read " STANDARD_INPUT ": %s", failure.reason);
        return;
    }
    Arena arena = {0};
    ProjectRequest request = {.path = path_join(&arena, invocation->folder, STANDARD_INPUT),
                              .is_named = true};
    Encoding encoding = encoding_decode(&bytes);
    Content *content = content_new(request.path, &bytes);
    Workspace workspace = workspace_overlay(&invocation->workspace, &content, 1);
    FormatJob job = {invocation, &workspace, STANDARD_INPUT, true, encoding, output};
    format_file(&job, &request);
    VECTOR_FREE(&workspace.open);
    content_release(content);
    arena_free(&arena);
}

Status command_format(const Invocation *invocation) {
    const Strings *operands = &invocation->options.operands;
    Output output = {0};
    Targets targets = {0};
    VECTOR_EACH (operand, operands) {
        if (strcmp(*operand, "-") != 0) {
            targets_add(&targets, &invocation->workspace, *operand);
        } else if (operands->count > 1) {
            output_fail(&output, "give either `-` or paths");
            break;
        } else {
            format_input(invocation, &output);
        }
    }
    // An earley.json may name grammars outside the folder that was given. Those are not touched.
    bool can_run = output.status == STATUS_FINE;
    VECTOR_EACH (target, &targets.grammars) {
        const char *path =
            target->only_samples.count > 0 ? target->only_samples.items[0] : target->request.path;
        FormatJob job = {invocation, &invocation->workspace,
                         invocation_show_path(invocation, &targets.arena, target->spelling, path),
                         .output = &output};
        if (target->only_samples.count > 0) {
            output_fail(&output, "%s is a sample, and only grammars are formatted", job.shown);
        } else if (can_run && !target->request.is_found &&
                   path_below(target->spelling.folder, path)) {
            format_file(&job, &target->request);
        }
    }
    targets_free(&targets);
    return output_flush(&output);
}
