#include "grammar-syntax/analysis/samples/repairs.h"

#include "engine/support/spelling.h"
#include "engine/support/wordlike.h"
#include "grammar-syntax/analysis/samples/escaping.h"
#include "grammar-syntax/compile/matcher.h"
#include "grammar-syntax/compile/token_spacing.h"
#include "grammar-syntax/model/quote.h"

#include <assert.h>
#include <string.h>

enum {
    LONGEST_VERIFIED_TEXT = 16384,
    MOST_VERIFIED_ERRORS = 4,
    LONGEST_CORRECTED_WORD = 40,
    WORK_TO_VERIFY = 2000000,
    SPACINGS = 4, // A bit for a space before the words, and one for a space after them.
};

RepairChecker repair_checker_new(SampleParser *parser, Findings *findings) {
    return (RepairChecker){parser, findings, .can_verify = parser->length <= LONGEST_VERIFIED_TEXT};
}

void repair_checker_free(RepairChecker *self) {
    text_free(&self->repaired);
}

static void add_repaired(const RepairChecker *self, const EarleyRepair *repair,
                         const Text *inserted, Text *text) {
    assert(self->copied <= repair->start);
    text_append(text, self->parser->text + self->copied, repair->start - self->copied);
    text_append(text, inserted->bytes, inserted->length);
}

// Parses the repaired text. It must be accepted or, if the sample may have further errors, fail
// only after this one. If a limit stops the parse, the repair is trusted.
static bool verify_repair(RepairChecker *self, size_t error_index, const EarleyRepair *repair,
                          const Text *inserted) {
    SampleParser *parser = self->parser;
    Text text = {0};
    text_append(&text, self->repaired.bytes, self->repaired.length);
    add_repaired(self, repair, inserted, &text);
    text_append(&text, parser->text + repair->end, parser->length - repair->end);
    parser->repair_parser =
        parser->repair_parser ? parser->repair_parser : earley_parser_new(parser->compiled->engine);
    EarleyLimits limits = parser->sample.limits.engine;
    limits.work = WORK_TO_VERIFY;
    limits.errors = 1;
    earley_parser_set_limits(parser->repair_parser, &limits);
    EarleyStatus status = earley_parser_parse(
        parser->repair_parser, compiled_start(parser->compiled, parser->sample.start),
        text_string(&text), text.length);
    bool is_repaired = status != EARLEY_REJECTED;
    uint32_t most = parser->sample.limits.engine.errors;
    size_t count = earley_parser_error_count(parser->engine);
    if (!is_repaired &&
        (error_index + 1 < count || count == (most ? most : EARLEY_DEFAULT_ERRORS))) {
        is_repaired = text.length - earley_parser_error(parser->repair_parser, 0)->start <
                      parser->length - earley_parser_error(parser->engine, error_index)->start;
    }
    text_free(&text);
    return is_repaired;
}

// Writes the words to `inserted` with the spaces around them that they need. It tries the spacing
// that looks right first, and then the others. Returns false if none repairs the error.
static bool find_spacing(RepairChecker *self, size_t error_index, const EarleyRepair *repair,
                         EarleyText words, Text *inserted) {
    const SampleParser *parser = self->parser;
    const Model *model = parser->compiled->model;
    char before = repair->start > 0 ? parser->text[repair->start - 1] : ' ';
    char after = repair->end < parser->length ? parser->text[repair->end] : ' ';
    unsigned usual = words.length == 0
                         ? needs_space(model, before, after)
                         : needs_space(model, before, words.bytes[0]) |
                               needs_space(model, words.bytes[words.length - 1], after) << 1;
    unsigned count = model->input == INPUT_CHARACTERS ? 1 : SPACINGS;
    for (unsigned change = 0; change < count; change++) {
        text_truncate(inserted, 0);
        text_add(inserted, (usual ^ change) & 1 ? " " : "");
        text_append(inserted, words.bytes, words.length);
        text_add(inserted, (usual ^ change) & 2 ? " " : "");
        if (!self->can_verify || repair->start < self->copied ||
            verify_repair(self, error_index, repair, inserted)) {
            return true;
        }
    }
    return false;
}

static bool fits_between_backticks(const Text *text) {
    for (size_t index = 0; index < text->length; index++) {
        if (text->bytes[index] == '`' || (unsigned char)text->bytes[index] < ' ') {
            return false;
        }
    }
    return true;
}

// Writes the replacement text for the source to `out`, and returns the span that it replaces. A
// sample in a comment needs escapes. One between backticks cannot have any, so if the insertion
// needs them, the whole sample is rewritten as a quoted string.
static Span escape_insertion(const RepairChecker *self, const EarleyRepair *repair,
                             const Text *inserted, Text *out) {
    const SampleParser *parser = self->parser;
    const Model *model = parser->compiled->model;
    const InlineSample *within = parser->sample.within;
    Span span = sample_span(&parser->sample, repair->start, repair->end);
    EarleyText text = {text_string(inserted), inserted->length};
    if (within) {
        escape_sample(out, model, text, span_text(span)[-1], span.source->text[span.end]);
    }
    if (within && *span_text(within->quoted) != '`') {
        return span;
    }
    bool fits = !within || (fits_between_backticks(inserted) && !strstr(text_string(out), "\\u"));
    text_truncate(out, 0);
    if (fits) {
        text_append(out, text.bytes, text.length);
        return span;
    }
    Text whole = {0};
    text_append(&whole, parser->text, repair->start);
    text_append(&whole, text.bytes, text.length);
    text_append(&whole, parser->text + repair->end, within->length - repair->end);
    text_add_byte(out, '"');
    escape_sample(out, model, (EarleyText){whole.bytes, whole.length}, '"', '"');
    text_add_byte(out, '"');
    text_free(&whole);
    return within->quoted;
}

static const char *title_of(Arena *arena, EarleyText old, EarleyText new) {
    const char *removed = describe_text(arena, old.bytes, old.length);
    if (strncmp(removed, "a ", 2) == 0 || strncmp(removed, "an ", 3) == 0) {
        removed = arena_format(arena, "the%s", strchr(removed, ' '));
    }
    const char *added = describe_text(arena, new.bytes, new.length);
    if (new.length == 0) {
        return arena_format(arena, "Delete %s", removed);
    }
    return old.length == 0 ? arena_format(arena, "Insert %s", added)
                           : arena_format(arena, "Replace %s with %s", removed, added);
}

// Whether a repair would put a line break in place of a character such as `é`. That may satisfy the
// grammar, but it is never what the writer meant.
static bool breaks_line_at_letter(const SampleParser *parser, const EarleyRepair *repair,
                                  EarleyText words) {
    return repair->start < repair->end && (unsigned char)parser->text[repair->start] >= 0x80 &&
           words.length > 0 && (words.bytes[0] == '\n' || words.bytes[0] == '\r');
}

// Offers to put the words in the repair's range, if that repairs the error. `inserted` receives the
// words with their spacing.
static bool add_fix(RepairChecker *self, size_t error_index, const EarleyRepair *repair,
                    EarleyText words, Finding *finding, Text *inserted) {
    if (!words.bytes || memchr(words.bytes, '\0', words.length) ||
        breaks_line_at_letter(self->parser, repair, words) ||
        !find_spacing(self, error_index, repair, words, inserted)) {
        return false;
    }
    Text escaped = {0};
    Span span = escape_insertion(self, repair, inserted, &escaped);
    EarleyText old = {self->parser->text + repair->start, repair->end - repair->start};
    findings_add_fix(self->findings, finding, title_of(&self->findings->arena, old, words), span,
                     text_string(&escaped));
    text_free(&escaped);
    return true;
}

// The parser repairs whole tokens, but a misspelt keyword such as `ture` may not be a token at all.
// This returns the expected literal that is most like the word at the error, or no text, and sets
// `repair` to the range of that word.
static EarleyText correct_spelling(const RepairChecker *self, const EarleyError *error,
                                   EarleyRepair *repair) {
    const SampleParser *parser = self->parser;
    *repair = (EarleyRepair){error->start, .end = error->start};
    while (repair->end < parser->length && repair->end - repair->start < LONGEST_CORRECTED_WORD &&
           is_wordlike(parser->text[repair->end])) {
        repair->end++;
    }
    Speller speller = speller_new(arena_text(&self->findings->arena, parser->text + repair->start,
                                             repair->end - repair->start));
    Expressions choices = {0};
    for (size_t index = 0; speller.length > 1 && index < error->expected.count; index++) {
        const PlainSymbol *terminal =
            &parser->compiled->symbols.items[error->expected.items[index]];
        if (terminal->symbol) {
            symbol_add_choices(terminal->symbol, &choices);
        } else if (terminal->expression && terminal->offset == EARLEY_NONE) {
            VECTOR_PUSH(&choices, terminal->expression);
        }
    }
    EarleyText meant = {0};
    VECTOR_EACH (choice, &choices) {
        if (*choice && (*choice)->kind == EXPRESSION_LITERAL &&
            speller_prefers(&speller, (*choice)->text.bytes)) {
            meant = (EarleyText){(*choice)->text.bytes, (*choice)->text.length};
        }
    }
    VECTOR_FREE(&choices);
    return meant;
}

void repair_checker_add_fixes(RepairChecker *self, size_t error_index, Finding *finding) {
    const EarleyError *error = earley_parser_error(self->parser->engine, error_index);
    EarleyRepair first;
    Text texts[2] = {0}; // The insertion of the first fix, and that of any later one.
    bool is_misspelling = add_fix(self, error_index, &first, correct_spelling(self, error, &first),
                                  finding, &texts[0]);
    bool has_fix = is_misspelling;
    for (const EarleyRepair *repair = error->repairs;
         !is_misspelling && repair < error->repairs + error->repair_count; repair++) {
        size_t length = 0;
        char *words = earley_grammar_spell(
            self->parser->compiled->engine,
            (EarleySymbols){repair->inserted, repair->inserted_count}, &length);
        first = has_fix ? first : *repair;
        has_fix |= add_fix(self, error_index, repair, (EarleyText){words, length}, finding,
                           &texts[has_fix]);
        free(words);
    }
    self->can_verify &=
        has_fix && first.start >= self->copied && error_index + 1 < MOST_VERIFIED_ERRORS;
    if (self->can_verify) {
        add_repaired(self, &first, &texts[0], &self->repaired);
        self->copied = first.end;
    }
    text_free(&texts[0]);
    text_free(&texts[1]);
}
