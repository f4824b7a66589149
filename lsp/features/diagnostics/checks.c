// The diagnostics that `earley-ls check` gives, for the documents of an editor.
#include "lsp/features/features.h"
#include "lsp/workspace/kept_parser.h"

void analyse_grammar(Query *query, Diagnosis *diagnosis) {
    FindingList list = {0};
    project_findings(query->project, &list);
    project_configuration_findings(query->project, &list);
    diagnosis_add_list(diagnosis, query, query->source, &list);
    VECTOR_FREE(&list);
}

void analyse_configuration(Query *query, Diagnosis *diagnosis) {
    Configuration *configuration = query->configuration;
    Strings grammars = {0};
    configuration_survey(configuration, query->cancellation, &grammars);
    diagnosis_add(diagnosis, query, &configuration->content->source, &configuration->findings);
    VECTOR_FREE(&grammars);
}

void analyse_comment_samples(Query *query, Diagnosis *diagnosis) {
    Findings findings = {0};
    samples_check_comments(query->project, query->cancellation, &findings);
    diagnosis_add(diagnosis, query, query->source, &findings);
    findings_free(&findings);
}

void analyse_sample(Query *query, Diagnosis *diagnosis) {
    Project *project = query->sample_project;
    Content *content = query->file->content;
    Findings findings = {0};
    Sample sample = query_sample(query);
    if (sample.start) {
        kept_parser_check(query->file->parser, project, content, &sample, &findings);
    } else {
        samples_note_unchecked(project, &content->source, query->file->tied_rule, &findings);
    }
    diagnosis_add(diagnosis, query, &content->source, &findings);
    findings_free(&findings);
}

// An edit to a grammar may break a sample that nobody is looking at.
void analyse_closed_samples(Query *query, Diagnosis *diagnosis) {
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
                                              query->cancellation, &findings);
        diagnosis_add(diagnosis, query, &content->source, &findings);
        findings_free(&findings);
        content_release(content);
    }
    sample_parser_free(parser);
    VECTOR_FREE(&paths);
}
