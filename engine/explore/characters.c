#include "engine/explore/characters.h"

#include "engine/support/utf8.h"

#include <assert.h>
#include <string.h>

enum {
    FIRST_VISIBLE_BEYOND_ASCII = 0xA1,
    // Past the first 65,536 characters, Unicode has scripts and symbols only in runs, up to here.
    LAST_IDEOGRAPH = 0x323AF,
    SHORTEST_RUN = 8,
    STEPS_FOR_A_PCRE2_CLASS = 100000, // To find its first member.
};

static const char READABLE[] = "abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ "
                               "_-+*/=.,:;!?#$%&@^~|<>()[]{}'\"`\\\n\t\réÉλЖ中€";

uint32_t characters_rank(EarleyText text) {
    return strcspn(READABLE, (char[]){text.bytes[0], '\0'});
}

static void add_readable(Numbers *characters) {
    for (size_t at = 0; at < sizeof READABLE - 1;) {
        VECTOR_PUSH(characters, utf8_next(READABLE, sizeof READABLE - 1, &at));
    }
}

static bool is_character(uint32_t code_point) {
    return code_point <= LAST_CODE_POINT && !is_surrogate(code_point);
}

// Adds the characters beyond ASCII at which membership of the set may change. The ranges of a PCRE2
// class are not known, so for such a set it adds only the first visible member.
static void add_boundaries(const CharSet *set, pcre2_match_data *scratch, Numbers *characters) {
    for (const EarleyRange *range = set->ranges; range < set->ranges + set->range_count; range++) {
        uint32_t boundaries[] = {range->first, range->last, range->last + 1};
        for (size_t index = 0; index < COUNT_OF(boundaries); index++) {
            if (boundaries[index] >= ASCII_COUNT && is_character(boundaries[index])) {
                VECTOR_PUSH(characters, boundaries[index]);
            }
        }
    }
    for (uint32_t at = FIRST_VISIBLE_BEYOND_ASCII; set->pcre2_class && at <= LAST_IDEOGRAPH;
         at += at <= UINT16_MAX ? 1 : SHORTEST_RUN) {
        if (is_character(at) && char_set_has(set, at, scratch)) {
            VECTOR_PUSH(characters, at);
            break;
        }
    }
}

static void add_controls(Numbers *characters) {
    for (uint32_t control = 1; control < ' '; control++) {
        VECTOR_PUSH(characters, control);
    }
    VECTOR_APPEND(characters, ((uint32_t[]){ASCII_COUNT - 1, 0}), 2);
}

static void add_those_in(const CharSet *set, pcre2_match_data *scratch, const Numbers *characters,
                         Numbers *members) {
    VECTOR_EACH (character, characters) {
        if (char_set_has(set, *character, scratch)) {
            VECTOR_PUSH(members, *character);
        }
    }
}

void characters_add_members(const CharSet *set, pcre2_match_data *scratch, Numbers *members) {
    size_t count = members->count;
    Numbers characters = {0};
    add_readable(&characters);
    add_those_in(set, scratch, &characters, members);
    if (members->count == count) {
        characters.count = 0;
        add_boundaries(set, scratch, &characters);
        add_controls(&characters);
        add_those_in(set, scratch, &characters, members);
    }
    VECTOR_FREE(&characters);
}

// One step of partition refinement: splits each class into members and non-members of the set. The
// classes are then numbered in order of their first characters.
static void refine(const CharSet *set, pcre2_match_data *scratch, const Numbers *characters,
                   uint32_t *classes) {
    Table numbers = {0};
    for (size_t index = 0; index < characters->count; index++) {
        bool is_member = char_set_has(set, characters->items[index], scratch);
        uint32_t *number = table_place(&numbers, table_pair(classes[index], is_member));
        *number = *number == TABLE_MISSING ? numbers.count - 1 : *number;
        classes[index] = *number;
    }
    table_free(&numbers);
}

void characters_classify(const CharSets *const *groups, size_t count, Budget *budget,
                         Numbers *representatives) {
    assert(representatives->count == 0);
    pcre2_match_data *scratch = pcre2_match_data_create(1, NULL);
    Numbers boundaries = {0};
    for (size_t group = 0; group < count; group++) {
        VECTOR_EACH (set, &groups[group]->sets) {
            if (budget_spend(budget, set->pcre2_class ? STEPS_FOR_A_PCRE2_CLASS : 1, 0)) {
                add_boundaries(set, scratch, &boundaries);
            }
        }
    }
    numbers_sort_unique(&boundaries);
    Numbers characters = {0};
    add_readable(&characters);
    VECTOR_APPEND(&characters, boundaries.items, boundaries.count);
    add_controls(&characters);
    uint32_t *classes = allocate(characters.count, sizeof *classes);
    for (size_t group = 0; group < count; group++) {
        VECTOR_EACH (set, &groups[group]->sets) {
            if (budget_spend(budget, characters.count, 0)) {
                refine(set, scratch, &characters, classes);
            }
        }
    }
    for (size_t index = 0; index < characters.count; index++) {
        if (classes[index] == representatives->count) {
            VECTOR_PUSH(representatives, characters.items[index]);
        }
    }
    free(classes);
    VECTOR_FREE(&characters);
    VECTOR_FREE(&boundaries);
    pcre2_match_data_free(scratch);
}
