// Tests that the syntax cache never gives the old text of an import that has changed, and that it
// keeps what it should.
#include "grammar-syntax/read/syntax_cache.h"

#include "grammar-syntax/read/detection.h"
#include "grammar-syntax/read/reading_checks.h"

static void check_with(Library *library, const char *imported, const char *expected) {
    ReadRequest request = read_case_request((ReadCase){
        .path = "G.g4",
        .text = "grammar G; import A;",
        .imports = (const ReadFile[]){{"A.g4", imported}, {0}},
    });
    Findings findings = {0};
    Model *model = read_model(library, &request, &findings);
    char *rules = describe_model(model);
    assert_string_equal(rules, expected);
    free(rules);
    model_free(model);
    findings_free(&findings);
}

TEST(an_import_is_parsed_again_once_it_has_changed) {
    Library *library = library_new();
    check_with(library, "grammar A; a: b c;", "a: b c\n");
    check_with(library, "grammar A; a: b c;", "a: b c\n");
    check_with(library, "grammar A; a: b|c;", "a: b | c\n");
    library_free(library);
}

static CachedSyntax *get(Library *library, const char *path, const char *text, bool is_trial) {
    ReadRequest request = read_case_request((ReadCase){.path = path, .text = text});
    request.is_trial = is_trial;
    return detect_and_parse(library, &request);
}

// Whether the cache gives this very entry for its file.
static bool is_kept(Library *library, const CachedSyntax *file) {
    CachedSyntax *found = get(library, file->path.bytes, file->text.bytes, true);
    bool is_same = found == file;
    cached_syntax_release(found);
    return is_same;
}

TEST(an_edit_replaces_an_entry_but_a_trial_does_not) {
    Library *library = library_new();
    CachedSyntax *first = get(library, "g.lark", "a: b", false);
    cached_syntax_release(get(library, "g.lark", "a: c", true));
    assert_true(is_kept(library, first));
    cached_syntax_release(get(library, "g.lark", "a: c d", false));
    assert_false(is_kept(library, first));
    assert_int_equal(first->syntax.tokens.count, 3);
    cached_syntax_release(first);
    library_free(library);
}

TEST(a_file_in_use_is_kept_while_others_come_and_go) {
    Library *library = library_new();
    CachedSyntax *used = get(library, "used.lark", "a: b", false);
    CachedSyntax *unused = get(library, "unused.lark", "a: b", false);
    for (int index = 0; index < 100; index++) {
        Text path = {0};
        text_format(&path, "%d.lark", index);
        cached_syntax_release(get(library, path.bytes, "a: b", false));
        assert_true(is_kept(library, used));
        text_free(&path);
    }
    assert_false(is_kept(library, unused));
    cached_syntax_release(used);
    cached_syntax_release(unused);
    library_free(library);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_import_is_parsed_again_once_it_has_changed),
        cmocka_unit_test(an_edit_replaces_an_entry_but_a_trial_does_not),
        cmocka_unit_test(a_file_in_use_is_kept_while_others_come_and_go),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
