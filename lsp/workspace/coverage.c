#include "lsp/workspace/coverage.h"

#include <assert.h>

#include "lsp/text/printable.h"
#include "lsp/workspace/sample_encoding.h"
#include "lsp/workspace/samples.h"

Coverage project_coverage(const Project *project, const Workspace *workspace,
                          Cancellation cancellation, Findings *findings) {
    assert(project->grammar && project->grammar->compiled);
    Coverage coverage = coverage_new(project->grammar, NULL);
    SampleParser *parser = sample_parser_new(project->grammar);
    size_t stopped = 0;
    VECTOR_EACH (within, &project->grammar->model->samples) {
        Sample sample = sample_of_comment(project, within, cancellation);
        stopped += sample.start && !coverage_add_sample(&coverage, parser, &sample);
    }
    Strings paths = {0};
    samples_find(project, workspace, &findings->arena, cancellation, &paths);
    for (size_t index = 0; index < paths.count && !cancellation_is_due(cancellation); index++) {
        Failure failure;
        Content *content = sample_content_read(project, workspace, paths.items[index], &failure);
        if (content) {
            Sample sample = sample_of_file(project, &content->source, cancellation);
            stopped += sample.start && !coverage_add_sample(&coverage, parser, &sample);
            content_release(content);
        }
    }
    if (stopped > 0) {
        findings_add(findings, CODE_LIMIT_EXCEEDED, (Span){0},
                     "a limit kept %zu sample%s from counting in full for coverage; raise "
                     "`--max-work` or `--max-memory`",
                     stopped, plural(stopped))
            ->severity = SEVERITY_WARNING;
    }
    coverage_report(&coverage, findings);
    VECTOR_FREE(&paths);
    sample_parser_free(parser);
    return coverage;
}
