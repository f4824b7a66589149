// Words a sample's errors: what was found, in which rule, what was expected, and what would mend
// it.
#include "grammar-syntax/compile/spelling.h"
#include "grammar-syntax/quote.h"
#include "grammar-syntax/samples/sample_parser.h"

#include <string.h>

enum {
    MOST_NAMED = 8, // Of the expected terminals; the finding lists them all.
};

static void add_found(Text *message, const SampleParser *self, const EarleyError *error,
                      Arena *arena) {
    if (error->start == error->end) {
        text_add(message, "unexpected end of input");
        return;
    }
    const char *found = describe_text(arena, self->text + error->start, error->end - error->start);
    const char *article_end = found[0] == '`' ? NULL : strchr(found, ' ');
    text_format(message, "unexpected %s", article_end ? article_end + 1 : found);
}

static void add_expected(Text *message, const Finding *finding, bool end_expected) {
    size_t named = finding->expected_count > MOST_NAMED + 1 ? MOST_NAMED : finding->expected_count;
    size_t parts = named + (named < finding->expected_count) + end_expected;
    if (parts == 0) {
        text_add(message, "; nothing fits here, since a rule that is needed matches nothing");
    }
    for (size_t part = 0; part < parts; part++) {
        text_add(message, part == 0 ? "; expected " : part + 1 < parts ? ", " : " or ");
        if (part < named) {
            text_format(message, "`%s`", finding->expected[part]);
        } else if (end_expected && part + 1 == parts) {
            text_add(message, "the end of the input");
        } else {
            text_format(message, "%zu others", finding->expected_count - named);
        }
    }
}

// An expected terminal whose text the grammar leaves to prose or to an external lexer, or NULL.
static const PlainSymbol *find_unknowable(const Compiled *compiled, const EarleyError *error) {
    for (size_t index = 0; compiled->model->is_approximate && index < error->expected.count;
         index++) {
        const PlainSymbol *terminal = &compiled->symbols.items[error->expected.items[index]];
        if (!terminal->can_match && !plain_is_for_recovery(terminal) &&
            (!terminal->symbol || symbol_is_defined(terminal->symbol))) {
            return terminal;
        }
    }
    return NULL;
}

// The text as it must be written in the sample's file. False if it cannot be.
static bool escape_for(const Sample *sample, const Text *text, Text *escaped) {
    bool is_raw = sample->within && span_text(sample->within->quoted)[0] == '`';
    for (size_t index = 0; index < text->length; index++) {
        unsigned char byte = text->bytes[index];
        if (byte == '\0' || (is_raw && (byte == '`' || byte < ' '))) {
            return false;
        }
        if (!sample->within || is_raw || (byte >= ' ' && byte != '"' && byte != '\\')) {
            text_add_byte(escaped, (char)byte);
        } else {
            text_format(escaped, byte == '\n' ? "\\n" : byte < ' ' ? "\\u%04X" : "\\%c", byte);
        }
    }
    return true;
}

static void add_repair(const SampleParser *self, const EarleyRepair *repair, Finding *finding,
                       Findings *findings) {
    Arena *arena = &findings->arena;
    Text inserted = {0};
    Text escaped = {0};
    Neighbours neighbours = {repair->start > 0 ? self->text[repair->start - 1] : ' ',
                             repair->end < self->length ? self->text[repair->end] : ' '};
    if (spell_terminals(self->compiled, (EarleySymbols){repair->inserted, repair->inserted_count},
                        neighbours, &inserted) &&
        escape_for(&self->sample, &inserted, &escaped)) {
        const char *bytes = text_string(&inserted);
        size_t length = inserted.length;
        for (; length > 1 && *bytes == ' '; length--) {
            bytes++;
        }
        while (length > 1 && bytes[length - 1] == ' ') {
            length--;
        }
        const char *old =
            describe_text(arena, self->text + repair->start, repair->end - repair->start);
        const char *new = describe_text(arena, bytes, length);
        const char *title = repair->inserted_count == 0 ? arena_format(arena, "Delete %s", old)
                            : repair->start == repair->end
                                ? arena_format(arena, "Insert %s", new)
                                : arena_format(arena, "Replace %s with %s", old, new);
        findings_add_fix(findings, finding, title,
                         sample_span(&self->sample, repair->start, repair->end),
                         text_string(&escaped));
    }
    text_free(&inserted);
    text_free(&escaped);
}

static void report_error(const SampleParser *self, const EarleyError *error, Findings *findings) {
    const Compiled *compiled = self->compiled;
    // The end of the input is shown where the last token ends, and not after trailing blanks.
    Span span = error->start == error->end ? sample_span(&self->sample, error->after, error->after)
                                           : sample_span(&self->sample, error->start, error->end);
    const PlainSymbol *unknowable = find_unknowable(compiled, error);
    if (unknowable) {
        findings_add(findings, CODE_UNSUPPORTED, span,
                     "the sample cannot be checked from here: the grammar does not say what `%s` "
                     "looks like; `@token` can",
                     unknowable->label);
        return;
    }
    Finding *finding = findings_add(findings, CODE_PARSE_ERROR, span, "%s", "");
    finding->expected =
        plain_labels(compiled, error->expected, &findings->arena, &finding->expected_count);
    Text message = {0};
    add_found(&message, self, error, &findings->arena);
    if (error->unfinished != EARLEY_NONE) {
        Owner owner = compiled->productions.items[error->unfinished].owner;
        const Symbol *symbol = compiled_symbol(compiled, owner.symbol);
        text_format(&message, " in `%s`",
                    symbol ? symbol->name : compiled_label(compiled, owner.symbol));
        if (symbol) {
            findings_set_symbol(findings, finding, symbol->name);
        }
    }
    add_expected(&message, finding, error->end_expected);
    finding->message = arena_string(&findings->arena, message.bytes);
    text_free(&message);
    for (uint32_t index = 0; index < error->repair_count; index++) {
        add_repair(self, &error->repairs[index], finding, findings);
    }
}

void report_errors(const SampleParser *self, Findings *findings) {
    for (size_t index = 0; index < earley_parser_error_count(self->engine); index++) {
        report_error(self, earley_parser_error(self->engine, index), findings);
    }
}
