// Tests paths and file URIs as text, in the style of Windows and in that of other systems.
#include "lsp/protocol/uri.h"
#include "lsp/workspace/path.h"

#include "test.h"

// NULL is expected as "none".
static void check(const char *actual, const char *expected) {
    assert_string_equal(actual ? actual : "none", expected);
}

TEST(a_path_is_split_after_its_root) {
    static const struct {
        PathStyle style;
        bool is_absolute;
        const char *path, *root, *folder, *name;
    } CASES[] = {
        {PATHS_POSIX, true, "/", "/", "none", ""},
        {PATHS_POSIX, true, "/a", "/", "/", "a"},
        {PATHS_POSIX, true, "//a/b/c", "/", "//a/b", "c"},
        {PATHS_POSIX, false, "C:\\a\\b", "", ".", "C:\\a\\b"},
        {PATHS_POSIX, false, ".", "", "none", "."},
        {PATHS_WINDOWS, true, "C:/", "C:/", "none", ""},
        {PATHS_WINDOWS, true, "c:\\a", "c:\\", "c:\\", "a"},
        {PATHS_WINDOWS, true, "C:/a\\b/c", "C:/", "C:/a\\b", "c"},
        {PATHS_WINDOWS, true, "\\\\host\\share", "\\\\host\\share", "none", ""},
        {PATHS_WINDOWS, true, "//host/share/a", "//host/share/", "//host/share/", "a"},
        {PATHS_WINDOWS, true, "//host", "//host", "none", ""},
        {PATHS_WINDOWS, false, "C:a", "C:", "C:", "a"},
        {PATHS_WINDOWS, false, "\\a", "\\", "\\", "a"},
        {PATHS_WINDOWS, false, "..\\a", "", "..", "a"},
        {PATHS_WINDOWS, false, "untitled:1", "", ".", "untitled:1"},
    };
    Arena arena = {0};
    for (size_t index = 0; index < COUNT_OF(CASES); index++) {
        PathStyle style = CASES[index].style;
        const char *path = CASES[index].path;
        assert_int_equal(path_style_is_absolute(style, path), CASES[index].is_absolute);
        check(arena_text(&arena, path, path_style_root_length(style, path)), CASES[index].root);
        check(path_style_folder(style, &arena, path), CASES[index].folder);
        check(path_style_name(style, path), CASES[index].name);
    }
    arena_free(&arena);
}

TEST(a_windows_path_gets_one_spelling) {
    static const char *const CASES[][2] = {
        {"c:\\Ab\\c.y", "C:/Ab/c.y"},
        {"\\\\?\\c:\\a", "C:/a"},
        {"\\\\?\\UNC\\Host\\Share\\a", "//host/Share/a"},
        {"\\\\HOST\\share", "//host/share/"},
        {"//host/share/", "//host/share/"},
        {"a\\*.y", "a/*.y"},
        {"", ""},
    };
    Arena arena = {0};
    for (size_t index = 0; index < COUNT_OF(CASES); index++) {
        check(path_style_normalize(PATHS_WINDOWS, &arena, CASES[index][0]), CASES[index][1]);
        check(path_style_normalize(PATHS_POSIX, &arena, CASES[index][0]), CASES[index][0]);
    }
    arena_free(&arena);
}

TEST(a_name_is_joined_as_far_as_it_is_relative) {
    // A folder, a name, and the two results: on Windows, and elsewhere.
    static const char *const CASES[][4] = {
        {"C:/a", "b", "C:/a/b", "C:/a/b"},
        {"C:/", "b", "C:/b", "C:/b"},
        {"C:", "b", "C:b", "C:/b"},
        {"a\\", "b", "a\\b", "a\\/b"},
        {"C:/a", "D:\\b", "D:\\b", "C:/a/D:\\b"},
        {"C:/a", "/b", "C:/b", "/b"},
        {"C:/a", "//host/share/b", "//host/share/b", "//host/share/b"},
        {"//host/share", "b", "//host/share/b", "//host/share/b"},
        {"//host/share/a", "/b", "//host/share/b", "/b"},
    };
    Arena arena = {0};
    for (size_t index = 0; index < COUNT_OF(CASES); index++) {
        const char *const *row = CASES[index];
        check(path_style_join(PATHS_WINDOWS, &arena, row[0], row[1]), row[2]);
        check(path_style_join(PATHS_POSIX, &arena, row[0], row[1]), row[3]);
    }
    arena_free(&arena);
}

TEST(only_windows_ignores_the_case_of_folders) {
    check(path_style_below(PATHS_WINDOWS, "C:/Work", "C:/work/G.y"), "G.y");
    check(path_style_below(PATHS_WINDOWS, "C:/work", "C:/workshop/g.y"), "none");
    check(path_style_below(PATHS_WINDOWS, "C:/", "C:/g.y"), "g.y");
    check(path_style_below(PATHS_WINDOWS, "//host/share/", "//host/Share/g.y"), "g.y");
    check(path_style_below(PATHS_POSIX, "/Work", "/work/g.y"), "none");
    check(path_style_below(PATHS_POSIX, "/", "/g.y"), "g.y");
}

TEST(no_relative_path_leads_to_another_drive_or_share) {
    Arena arena = {0};
    check(path_style_from(PATHS_WINDOWS, &arena, "C:/a/b", "C:/A/c"), "../c");
    check(path_style_from(PATHS_WINDOWS, &arena, "C:/a/b", "C:/c"), "../../c");
    check(path_style_from(PATHS_WINDOWS, &arena, "C:/a", "D:/a/c"), "D:/a/c");
    check(path_style_from(PATHS_WINDOWS, &arena, "//host/a/b", "//host/c/d"), "//host/c/d");
    check(path_style_from(PATHS_POSIX, &arena, "/a/b", "/A/c"), "../../A/c");
    arena_free(&arena);
}

TEST(each_editors_uri_gives_the_same_path) {
    // A URI and its two paths: on Windows, and elsewhere.
    static const char *const CASES[][3] = {
        {"file:///c%3A/a%20b/%C3%BC.y", "C:/a b/ü.y", "/c:/a b/ü.y"},
        {"file:///C:/a/g.y", "C:/a/g.y", "/C:/a/g.y"},
        {"file:///C:%5Ca%5Cg.y", "C:/a/g.y", "/C:\\a\\g.y"},
        {"FILE:/c:/g.y", "C:/g.y", "/c:/g.y"},
        {"file://localhost/C:/g.y", "C:/g.y", "/C:/g.y"},
        {"file://C:/g.y", "C:/g.y", "none"},
        {"file:///c%3A", "C:/", "/c:"},
        {"file://Host/share/g.y", "//host/share/g.y", "none"},
        {"file:////host/share/g.y", "//host/share/g.y", "none"},
        {"file://///host/share", "//host/share/", "none"},
        {"file:///home/g.y", "none", "/home/g.y"},
        {"file:///C:/a%00%4", "C:/a%00%4", "/C:/a%00%4"},
        {"file://", "none", "none"},
        {"untitled:/C:/g.y", "none", "none"},
    };
    Arena arena = {0};
    for (size_t index = 0; index < COUNT_OF(CASES); index++) {
        check(uri_decode(PATHS_WINDOWS, &arena, CASES[index][0]), CASES[index][1]);
        check(uri_decode(PATHS_POSIX, &arena, CASES[index][0]), CASES[index][2]);
    }
    arena_free(&arena);
}

TEST(a_path_comes_back_from_its_uri) {
    static const struct {
        PathStyle style;
        const char *path, *uri;
    } CASES[] = {
        {PATHS_WINDOWS, "C:/a b/#ü.y", "file:///C:/a%20b/%23%C3%BC.y"},
        {PATHS_WINDOWS, "C:/", "file:///C:/"},
        {PATHS_WINDOWS, "//host/c$/g.y", "file://host/c%24/g.y"},
        {PATHS_WINDOWS, "//localhost/c$/g.y", "file:////localhost/c%24/g.y"},
        {PATHS_POSIX, "/C:\\g.y", "file:///C%3A%5Cg.y"},
    };
    Arena arena = {0};
    for (size_t index = 0; index < COUNT_OF(CASES); index++) {
        check(uri_encode(CASES[index].style, &arena, CASES[index].path), CASES[index].uri);
        check(uri_decode(CASES[index].style, &arena, CASES[index].uri), CASES[index].path);
    }
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_path_is_split_after_its_root),
        cmocka_unit_test(a_windows_path_gets_one_spelling),
        cmocka_unit_test(a_name_is_joined_as_far_as_it_is_relative),
        cmocka_unit_test(only_windows_ignores_the_case_of_folders),
        cmocka_unit_test(no_relative_path_leads_to_another_drive_or_share),
        cmocka_unit_test(each_editors_uri_gives_the_same_path),
        cmocka_unit_test(a_path_comes_back_from_its_uri),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
