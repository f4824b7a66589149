// Checks that docs/diagnostics.md has a row for each code, and that its example gives that code.
#include "grammar-syntax/model/finding.h"
#include "lsp/harness/fixture.h"
#include "lsp/harness/program.h"
#include "lsp/workspace/disk.h"
#include "test.h"

#include <string.h>

typedef enum PageColumn {
    COLUMN_CODE,
    COLUMN_SEVERITY,
    COLUMN_NOTATION,
    COLUMN_EXAMPLE,
} PageColumn;

static const char *cell_of(Arena *arena, const char *row, PageColumn column) {
    for (; column > COLUMN_CODE; column--) {
        row = strstr(row, " | ") + strlen(" | ");
    }
    return arena_text(arena, row, strstr(row, " | ") - row);
}

// In a cell, an example stands between backticks, with `⏎` for a line break and `\|` for a bar.
static void write_example(const char *path, const char *cell) {
    Text text = {0};
    for (const char *at = cell + 1; *at != '`'; at++) {
        if (strncmp(at, "⏎", strlen("⏎")) == 0) {
            text_add_byte(&text, '\n');
            at += strlen("⏎") - 1;
        } else if (strncmp(at, "\\|", 2) != 0) {
            text_add_byte(&text, *at);
        }
    }
    write_file(path, text.bytes, text.length);
    text_free(&text);
}

static void check_row(Arena *arena, const char *row, const char *code) {
    const char *notation = cell_of(arena, row, COLUMN_NOTATION);
    if (strcmp(notation, "any") == 0) {
        return; // The example is in words.
    }
    const char *extension = strcmp(notation, "antlr") == 0 ? "g4" : notation;
    const char *path = arena_format(arena, "G.%s", extension);
    write_example(path, cell_of(arena, row, COLUMN_EXAMPLE));
    ProgramRun run = program_run(arena_format(arena, "check --ambiguity --coverage %s", path), "");
    if (!strstr(text_string(&run.out), arena_format(arena, "[%s]", code))) {
        fail_msg("the example of `%s` gives:\n%s", code, text_string(&run.out));
    }
    program_run_free(&run);
}

TEST(each_code_has_a_row_whose_example_gives_it) {
    Text page = {0};
    Failure failure;
    assert_true(
        disk_read(PROJECT_ROOT "/docs/diagnostics.md", false, SIZE_MAX / 2, &page, &failure));
    Fixture fixture = fixture_new("");
    for (FindingCode code = 0; code < CODE_COUNT; code++) {
        const char *name = finding_code_name(code);
        const char *row = strstr(page.bytes, arena_format(&fixture.arena, "\n| `%s` | ", name));
        if (row) {
            check_row(&fixture.arena, row, name);
        } else {
            fail_msg("`%s` has no row", name);
        }
    }
    fixture_free(&fixture);
    text_free(&page);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_code_has_a_row_whose_example_gives_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
