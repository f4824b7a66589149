// Runs the checks of `earley-ls check` on the documents that are open in an editor.
#include "grammar-syntax/editing/fixes/conflict_fixes.h"
#include "lsp/features/common/importer_search.h"
#include "lsp/features/diagnostics/diagnostics.h"
#include "lsp/workspace/ambiguity_check.h"
#include "lsp/workspace/document_parser.h"
#include "lsp/workspace/sample_encoding.h"

void analyse_grammar(Query *query, DiagnosticSet *diagnostics) {
    FindingList list = {0};
    project_findings(query->project, &list);
    project_configuration_findings(query->project, &list);
    diagnostic_set_add_list(diagnostics, query, query->source, &list);
    VECTOR_FREE(&list);
}

void analyse_conflicts(Query *query, DiagnosticSet *diagnostics) {
    Limits limits = query_limits(query, query->project);
    Conflicts conflicts = conflicts_check(query->project->grammar, &limits);
    conflict_fixes_add(&conflicts, &(ConflictRequest){query->project->grammar, .limits = limits},
                       query_rereader(query, query->project),
                       query_importers(query, query->project));
    diagnostic_set_add(diagnostics, query, query->source, &conflicts.findings);
    conflicts_free(&conflicts);
}

void analyse_ambiguity(Query *query, DiagnosticSet *diagnostics) {
    Ambiguities found =
        project_check_ambiguity(query->project, query->workspace,
                                query_importers(query, query->project), query->cancellation);
    if (found.list.count > 0) {
        diagnostic_set_add(diagnostics, query, query->source, &found.findings);
    }
    ambiguities_free(&found);
}

void analyse_configuration(Query *query, DiagnosticSet *diagnostics) {
    Configuration *configuration = query->configuration;
    Strings grammars = {0};
    configuration_expand_paths(configuration, query->cancellation, &grammars);
    diagnostic_set_add(diagnostics, query, &configuration->content->source,
                       &configuration->findings);
    VECTOR_FREE(&grammars);
}

void analyse_comment_samples(Query *query, DiagnosticSet *diagnostics) {
    Findings findings = {0};
    samples_check_comments(query->project, query->cancellation, &findings);
    diagnostic_set_add(diagnostics, query, query->source, &findings);
    findings_free(&findings);
}

void analyse_sample(Query *query, DiagnosticSet *diagnostics) {
    Project *project = query->sample_project;
    Content *content = query->file->content;
    Findings findings = {0};
    Sample sample = query_sample(query);
    if (sample.start) {
        document_parser_check(query->file->parser, project, content, &sample, &findings);
        sample_explain_encoding(project, content, &sample, &findings);
        if (!query->file->tied_grammar) {
            document_parser_check_tree(query->file->parser, project, content, &sample,
                                       query->workspace, &findings);
        }
    } else {
        samples_note_unchecked(project, &content->source, query->file->tied_rule, &findings);
    }
    diagnostic_set_add(diagnostics, query, &content->source, &findings);
    findings_free(&findings);
}

void analyse_saved_encoding(Query *query, DiagnosticSet *diagnostics) {
    Findings findings = {0};
    Sample sample = query_sample(query);
    if (sample.start && !query->file->tied_grammar) {
        sample_check_saved_encoding(query->sample_project, query->workspace, &sample, &findings);
    }
    diagnostic_set_add(diagnostics, query, sample.source, &findings);
    findings_free(&findings);
}

// Checks the grammar's sample files that are not open, since an edit to the grammar may break them.
void analyse_closed_samples(Query *query, DiagnosticSet *diagnostics) {
    Strings paths = {0};
    samples_find(query->project, query->workspace, &query->arena, query->cancellation, &paths);
    SampleParser *parser = NULL;
    VECTOR_EACH (path, &paths) {
        if (workspace_open_file(query->workspace, *path) ||
            cancellation_is_due(query->cancellation)) {
            continue;
        }
        parser = parser ? parser : sample_parser_new(query->project->grammar);
        Findings findings = {0};
        Content *content = samples_check_file(query->project, query->workspace, parser, *path,
                                              tree_file_check, query->cancellation, &findings);
        diagnostic_set_add(diagnostics, query, &content->source, &findings);
        findings_free(&findings);
        content_release(content);
    }
    sample_parser_free(parser);
    VECTOR_FREE(&paths);
}
