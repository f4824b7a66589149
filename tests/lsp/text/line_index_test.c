// Tests the conversion between offsets and positions, and that an index stays right under edits.
#include "lsp/text/line_index.h"

#include "engine/support/random.h"
#include "grammar-syntax/model/source_edit.h"
#include "lsp/workspace/content.h"
#include "test.h"

#include <string.h>

static void check(const char *text, uint32_t offset, Units units, uint32_t line, uint32_t column) {
    LineIndex lines = line_index_new(text, strlen(text));
    Position position = line_index_position(&lines, offset, units);
    assert_int_equal(position.line, line);
    assert_int_equal(position.column, column);
    assert_int_equal(line_index_offset(&lines, position, units), offset);
    line_index_free(&lines);
}

TEST(lines_end_in_lf_crlf_or_cr) {
    check("a\nb\r\nc\rd", 2, UNITS_UTF16, 1, 0);
    check("a\nb\r\nc\rd", 5, UNITS_UTF16, 2, 0);
    check("a\nb\r\nc\rd", 8, UNITS_UTF16, 3, 1);
    check("a\n", 2, UNITS_UTF16, 1, 0);
}

TEST(columns_count_bytes_utf16_units_or_code_points) {
    check("é😀\xFFx", 7, UNITS_UTF8, 0, 7);
    check("é😀\xFFx", 7, UNITS_UTF16, 0, 4);
    check("é😀\xFFx", 7, UNITS_CODE_POINTS, 0, 3);
}

TEST(a_position_outside_the_text_is_moved_into_it) {
    const char *text = "😀b\r\nc";
    LineIndex lines = line_index_new(text, strlen(text));
    assert_int_equal(line_index_offset(&lines, (Position){0, 99}, UNITS_UTF16), 5);
    assert_int_equal(line_index_offset(&lines, (Position){9, 0}, UNITS_UTF16), 8);
    assert_int_equal(line_index_offset(&lines, (Position){0, 1}, UNITS_UTF16), 0);
    line_index_free(&lines);
}

static Text random_text(Random *random, uint32_t most, bool has_lines) {
    static const char *const PIECES[] = {"a", "bc", "é", "😀", "\xF0\x9F", "\x80", "\r", "\n"};
    Text text = {0};
    for (uint32_t count = random_below(random, most); count > 0; count--) {
        text_add(&text, PIECES[random_below(random, COUNT_OF(PIECES) - (has_lines ? 0 : 2))]);
    }
    return text;
}

static void check_equals_fresh_index(const Content *content, Random *random) {
    LineIndex fresh = line_index_new(content->source.text, content->source.length);
    for (int probe = 0; probe < 10; probe++) {
        uint32_t offset = random_below(random, content->source.length + 1);
        Units units = random_below(random, UNITS_COUNT);
        Position expected = line_index_position(&fresh, offset, units);
        Position position = line_index_position(&content->lines, offset, units);
        assert_memory_equal(&position, &expected, sizeof position);
    }
    line_index_free(&fresh);
}

static void check_edit_between(const Source *old, const Source *new, uint32_t inserted) {
    EarleyEdit edit = edit_between(old, new);
    assert_int_equal(old->length - edit.old_end, new->length - edit.new_end);
    assert_memory_equal(old->text, new->text, edit.start);
    assert_memory_equal(old->text + edit.old_end, new->text + edit.new_end,
                        old->length - edit.old_end);
    assert_in_range(edit.new_end - edit.start, 0, inserted + 16);
}

TEST(an_edited_text_is_indexed_as_a_fresh_one_and_its_edit_can_be_found_again) {
    Random random = {1};
    for (int round = 0; round < 20; round++) {
        Text text = random_text(&random, 6000, round % 2);
        Content *content = content_opened("x", &text, false);
        for (int step = 0; step < 100; step++) {
            uint32_t length = content->source.length;
            uint32_t start = random_below(&random, length + 1);
            uint32_t size = step % 10 == 0 ? 1500 : 4;
            uint32_t end = start + random_below(&random, MIN(size, length - start) + 1);
            Text inserted = random_text(&random, size, step % 3 == 0);
            Content *edited = content_edited(content, start, end, &inserted);
            check_equals_fresh_index(edited, &random);
            check_edit_between(&content->source, &edited->source, inserted.length);
            content_release(content);
            content = edited;
            text_free(&inserted);
        }
        content_release(content);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_end_in_lf_crlf_or_cr),
        cmocka_unit_test(columns_count_bytes_utf16_units_or_code_points),
        cmocka_unit_test(a_position_outside_the_text_is_moved_into_it),
        cmocka_unit_test(an_edited_text_is_indexed_as_a_fresh_one_and_its_edit_can_be_found_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
