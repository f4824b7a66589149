#include "grammar-syntax/read/recovery_region.h"

#include "grammar-syntax/model/source_text.h"
#include "grammar-syntax/read/recovery.h"

#include <assert.h>

enum {
    MOST_ERRORS = 64, // From this error on, all the rest of the file goes to recovery.
    // A line in a comment or in embedded code may look like an opening. A cut that turns out to be
    // at such a line moves away from the error, by twice as many openings each time, up to these.
    MOST_OPENINGS = 16,
};

// The text around one or more errors, which goes to recovery.
typedef struct RecoveryRegion {
    uint32_t start, end;
    bool starts_in_second_section, ends_in_second_section;
} RecoveryRegion;

// Gives the start of the nearest line above `line` that is not blank.
static uint32_t line_before(const Source *source, uint32_t line) {
    while (line > 0 && is_white_space(source->text[line - 1])) {
        line--;
    }
    return source_line_start(source, line);
}

// Gives the start of the nearest line below an offset that is not blank, or the end of the file.
static uint32_t line_after(const Source *source, uint32_t offset) {
    offset = source_line_end(source, offset);
    while (offset < source->length && is_white_space(source->text[offset])) {
        offset++;
    }
    return offset < source->length ? source_line_start(source, offset) : offset;
}

// Whether a statement opens on a line. A comment is not tried, since it would be read to its end.
static bool opens_statement(Parsing *parsing, uint32_t line) {
    Span text = span_trim((Span){parsing->source, line, parsing->source->length});
    for (const CommentStyle *style = parsing->dialect->comments; style && style->open; style++) {
        if (span_starts_with(text, style->open)) {
            return false;
        }
    }
    return parsing_opening_end(parsing, line) > 0;
}

// Whether an offset may be inside a block comment. The file must not be cut there, because half of
// a comment could parse as something else.
static bool may_be_in_comment(const Parsing *parsing, uint32_t offset) {
    const Abridgement *abridgement = parsing->abridgement;
    const Source *source = abridgement ? abridgement->whole : parsing->source;
    offset = abridgement ? abridgement_whole_offset(abridgement, offset) : offset;
    for (const CommentStyle *style = parsing->dialect->comments; style && style->open; style++) {
        for (uint32_t at = offset; style->close && at-- > 0;) {
            if (source->text[at] == style->close[0] && source_has_at(source, at, style->close)) {
                break;
            }
            if (source->text[at] == style->open[0] && source_has_at(source, at, style->open)) {
                return true;
            }
        }
    }
    return false;
}

// Gives the line of the `count`th opening above a line, or `floor` if that comes first.
static uint32_t opening_above(Parsing *parsing, uint32_t line, int count, uint32_t floor) {
    while (line > floor && count > 0) {
        line = line_before(parsing->source, line);
        count -= opens_statement(parsing, line);
    }
    return MAX(line, floor);
}

// Gives the line of the `count`th opening below an offset, or the end of the file.
static uint32_t opening_below(Parsing *parsing, uint32_t offset, int count) {
    while (offset < parsing->source->length && count > 0) {
        offset = line_after(parsing->source, offset);
        count -= opens_statement(parsing, offset);
    }
    return offset;
}

// Parses the text from the end of a region up to `end`, and tells whether it is sound. If it is,
// its tree is moved to `tree`.
static bool parse_part(Parsing *parsing, const RecoveryRegion *region, uint32_t end,
                       ParseTree *tree) {
    const MetaGrammar *meta = parsing->syntax->meta;
    EarleySymbol rule = region->ends_in_second_section ? meta->second_section : meta->start;
    if (!parsing_try(parsing, rule, region->end, end)) {
        return false;
    }
    parsing_build_tree(parsing);
    *tree = parsing->tree;
    parsing->tree = (ParseTree){0};
    return true;
}

// Adds a region to the syntax, and then the sound part after it, whose tree it takes over.
static void add_region(Parsing *parsing, const RecoveryRegion *region, ParseTree part) {
    const MetaGrammar *meta = parsing->syntax->meta;
    parsing_recover(parsing,
                    region->starts_in_second_section ? meta->second_section_tokens
                                                     : meta->error_tokens,
                    region->start, region->end);
    VECTOR_FREE(&parsing->tree);
    parsing->tree = part;
    parsing_add_tokens(parsing, &parsing->syntax->tokens);
    parsing_add_statements(parsing);
}

// Whether the second section starts in the tree that was built last.
static bool enters_second_section(const Parsing *parsing) {
    if (parsing->syntax->meta->second_section == EARLEY_NONE) {
        return false;
    }
    VECTOR_EACH (node, &parsing->tree) {
        if (span_is((Span){parsing->source, node->start, node->end},
                    parsing->dialect->section_mark)) {
            return true;
        }
    }
    return false;
}

// Starts a new region above an error, if the text between the last region and that place is sound.
// The mistake may be at the end of the statement before the one where the parse stopped, so the
// region starts at least two openings above the error's line.
static void start_region(Parsing *parsing, RecoveryRegion *region, uint32_t error) {
    uint32_t start = source_line_start(parsing->source, error);
    for (int count = 2; count <= MOST_OPENINGS; count *= 2) {
        start = opening_above(parsing, start, count, region->end);
        ParseTree part;
        if (start > region->end && !may_be_in_comment(parsing, start) &&
            parse_part(parsing, region, start, &part)) {
            add_region(parsing, region, part);
            region->start = start;
            region->starts_in_second_section =
                region->ends_in_second_section || enters_second_section(parsing);
            return;
        }
    }
}

// Gives the place below an error where a region ends.
static uint32_t region_end(Parsing *parsing, uint32_t error) {
    uint32_t end = error;
    for (int count = 1; count <= MOST_OPENINGS; count *= 2) {
        end = opening_below(parsing, end, count);
        if (!may_be_in_comment(parsing, end)) {
            return end;
        }
    }
    return parsing->source->length;
}

static bool ends_in_second_section(Parsing *parsing, const RecoveryRegion *region) {
    const MetaGrammar *meta = parsing->syntax->meta;
    if (region->starts_in_second_section || meta->second_section == EARLEY_NONE ||
        !parsing_try(parsing, meta->error_tokens, region->start, region->end)) {
        return region->starts_in_second_section;
    }
    parsing_build_tree(parsing);
    return enters_second_section(parsing);
}

void parsing_recover_around(Parsing *parsing, uint32_t error) {
    uint32_t length = parsing->source->length;
    assert(error <= length);
    RecoveryRegion region = {0};
    ParseTree rest = {0};
    for (int errors = 1; !parsing_is_stopped(parsing); errors++) {
        start_region(parsing, &region, error);
        region.end = errors < MOST_ERRORS ? region_end(parsing, error) : length;
        if (region.end == length) {
            break;
        }
        region.ends_in_second_section = ends_in_second_section(parsing, &region);
        if (parse_part(parsing, &region, length, &rest)) {
            break;
        }
        error = parsing_error(parsing).start;
    }
    add_region(parsing, &region, rest);
}
