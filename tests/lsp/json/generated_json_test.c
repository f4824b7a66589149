// Generates sentences from two grammars of JSON, and checks them with cJSON, which shares no code
// with the engine.
#include "grammar-syntax/analysis/search/sentences.h"
#include "lsp/harness/fixture.h"
#include "lsp/json/json.h"
#include "lsp/workspace/project.h"
#include "test.h"

#include <string.h>

enum {
    COUNT = 500,
};

// Both grammars leave out the escapes of lone surrogates, which cJSON refuses.
static const char GRAMMARS[] =
    "--- json.lark\n"
    "start: value\n"
    "value: object | array | STRING | NUMBER | \"true\" | \"false\" | \"null\"\n"
    "object: \"{\" [STRING \":\" value (\",\" STRING \":\" value)*] \"}\"\n"
    "array: \"[\" [value (\",\" value)*] \"]\"\n"
    "STRING: /\"([^\"\\\\\\x00-\\x1f]|\\\\[\"\\\\bfnrt]|\\\\u[0-9a-c][0-9a-f]{3})*\"/\n"
    "NUMBER: /-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][+-]?[0-9]+)?/\n"
    "%ignore /[ \\t\\r\\n]+/\n"
    "--- json.abnf\n"
    "value = gap (object / array / string / number / %s\"true\" / %s\"null\") gap\n"
    "object = \"{\" (gap / member *(\",\" member)) \"}\"\n"
    "member = gap string gap \":\" value\n"
    "array = \"[\" (gap / value *(\",\" value)) \"]\"\n"
    "string = DQUOTE *(%x20-21 / %x23-5B / %x5D-10FFFF / \"\\\" escape) DQUOTE\n"
    "escape = DQUOTE / \"\\\" / %s\"n\" / %s\"u\" DIGIT 3HEXDIG\n"
    "number = [\"-\"] (\"0\" / %x31-39 *DIGIT) [\".\" 1*DIGIT] [\"e\" [\"+\" / \"-\"] 1*DIGIT]\n"
    "gap = *(SP / HTAB / CR / LF)\n";

static bool check_json(EarleyText sentence, void *context) {
    cJSON *value = cJSON_ParseWithOpts(sentence.bytes, NULL, true);
    if (!value || strlen(sentence.bytes) != sentence.length) {
        fail_msg("this is not JSON: %s", sentence.bytes);
    }
    cJSON_Delete(value);
    interner_add(context, sentence.bytes, sentence.length);
    return true;
}

TEST(generated_json_is_json_and_covers_its_grammar) {
    Fixture fixture = fixture_new(GRAMMARS);
    Workspace workspace = {.library = library_new()};
    VECTOR_EACH (file, &fixture.files) {
        ProjectRequest wanted = {.path = path_join(&fixture.arena, fixture.folder, file->name)};
        Project *project = project_load(&workspace, &wanted);
        assert_int_equal(project->grammar->findings.list.count, 0);
        SentenceRequest request = {project->grammar, project_start(project, NULL),
                                   .size = DEFAULT_SENTENCE_SIZE};
        Interner seen = {0};
        assert_int_equal(sentences_random(&request, 1, COUNT, check_json, &seen).count, COUNT);
        assert_int_equal(seen.entries.count, COUNT);

        interner_free(&seen);
        Coverage coverage = coverage_new(project->grammar, NULL);
        Findings gaps = {0};
        sentences_cover(&request, &coverage, &gaps, check_json, &seen);
        assert_int_equal(coverage.used_count, coverage.branches.count);
        assert_in_range(seen.entries.count, 1, coverage.branches.count - 1);
        findings_free(&gaps);
        coverage_free(&coverage);
        interner_free(&seen);
        project_release(project);
    }
    library_free(workspace.library);
    fixture_free(&fixture);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(generated_json_is_json_and_covers_its_grammar),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
