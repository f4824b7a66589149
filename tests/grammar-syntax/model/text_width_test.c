// Tests the widths of characters. No locale is set, since they must not need one.
#include "grammar-syntax/model/text_width.h"

#include "engine/support/allocate.h"
#include "engine/support/utf8.h"
#include "test.h"

TEST(ideographs_syllables_and_emoji_are_wide) {
    const uint32_t wide[] = {0x1100, 0x3000, 0x65E5, 0xD55C, 0xFF21, 0x1F600, 0x3FFFD};
    for (size_t index = 0; index < COUNT_OF(wide); index++) {
        assert_int_equal(character_cells(wide[index]), 2);
    }
}

TEST(marks_and_joiners_take_no_room) {
    const uint32_t unseen[] = {0x0300, 0x036F, 0x1161, 0x200D, 0x3099, 0xFE0F, 0xE01EF};
    for (size_t index = 0; index < COUNT_OF(unseen); index++) {
        assert_int_equal(character_cells(unseen[index]), 0);
    }
}

TEST(all_else_takes_one_cell) {
    const uint32_t narrow[] = {'a', 0x00AD, 0x02FF, 0x0370, 0x0600, 0xFF71, UTF8_INVALID};
    for (size_t index = 0; index < COUNT_OF(narrow); index++) {
        assert_int_equal(character_cells(narrow[index]), 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ideographs_syllables_and_emoji_are_wide),
        cmocka_unit_test(marks_and_joiners_take_no_room),
        cmocka_unit_test(all_else_takes_one_cell),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
