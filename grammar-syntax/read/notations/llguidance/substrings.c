// Lowers `%regex { "substring_words": "..." }` and its relatives, which match any run of a list of
// chunks. The pattern is built by halves: a run lies in the left half, or in the right half, or is
// an end of the left followed by a start of the right. So it nests only logarithmically deep.
#include "engine/support/ascii.h"
#include "engine/support/utf8.h"
#include "grammar-syntax/read/notations/llguidance/inline_json.h"
#include "grammar-syntax/read/notations/llguidance/llguidance.h"

enum {
    LONGEST_PATTERN = 30000, // In bytes. PCRE2 may refuse a longer one.
};

typedef struct Substrings {
    Text text;
    Numbers bounds; // Chunk n is the text between bounds n and n + 1.
    Text pattern;
} Substrings;

typedef enum RunKind {
    RUN_ANYWHERE,
    RUN_AT_START,
    RUN_AT_END,
} RunKind;

static void write_chunks(Substrings *self, size_t first, size_t end) {
    for (size_t at = self->bounds.items[first]; at < self->bounds.items[end]; at++) {
        unsigned char byte = self->text.bytes[at];
        if (byte < ' ') {
            text_format(&self->pattern, "\\x%02X", byte);
        } else {
            text_format(&self->pattern, byte < 0x80 && ascii_is_punctuation(byte) ? "\\%c" : "%c",
                        byte);
        }
    }
}

// Writes a pattern for the runs of one or more of the chunks from `first` to before `end`.
static void write_runs(Substrings *self, RunKind kind, size_t first, size_t end) {
    size_t middle = (first + end) / 2;
    Text *pattern = &self->pattern;
    if (pattern->length > LONGEST_PATTERN) {
        return;
    }
    if (end - first == 1) {
        write_chunks(self, first, end);
        return;
    }
    text_add(pattern, "(?:");
    if (kind != RUN_AT_END) {
        write_runs(self, kind, first, middle);
        text_add(pattern, "|");
    }
    if (kind != RUN_AT_START) {
        write_runs(self, kind, middle, end);
        text_add(pattern, "|");
    }
    if (kind == RUN_AT_START) {
        write_chunks(self, first, middle);
    } else {
        write_runs(self, RUN_AT_END, first, middle);
    }
    if (kind == RUN_AT_END) {
        write_chunks(self, middle, end);
    } else {
        write_runs(self, RUN_AT_START, middle, end);
    }
    text_add(pattern, ")");
}

typedef enum WordClass {
    WORD_CLASS_SPACE,
    WORD_CLASS_LETTER,
    WORD_CLASS_OTHER,
} WordClass;

// Beyond ASCII, all but the common blocks of spaces, punctuation and symbols count as letters.
static WordClass classify(uint32_t character) {
    static const EarleyRange OTHERS[] = {{0xA1, 0xBF},     {0xD7, 0xD7},     {0xF7, 0xF7},
                                         {0x2010, 0x206F}, {0x2190, 0x2BFF}, {0x3001, 0x3003},
                                         {0x3008, 0x3020}, {0xFF01, 0xFF0F}, {0x1F000, 0x1FAFF}};
    if (character < 0x80 ? is_white_space((char)character)
                         : character == 0xA0 || character == 0x3000 ||
                               (character >= 0x2000 && character <= 0x200A)) {
        return WORD_CLASS_SPACE;
    }
    bool is_other = character < 0x80 && !ascii_is_alphanumeric(character) && character != '_';
    for (size_t index = 0; index < COUNT_OF(OTHERS); index++) {
        is_other |= OTHERS[index].first <= character && character <= OTHERS[index].last;
    }
    return is_other ? WORD_CLASS_OTHER : WORD_CLASS_LETTER;
}

static void cut_text(Substrings *self, bool is_by_word) {
    WordClass previous = WORD_CLASS_OTHER;
    for (size_t at = 0; at < self->text.length;) {
        size_t start = at;
        WordClass class = classify(utf8_next(self->text.bytes, self->text.length, &at));
        if (start == 0 || !is_by_word || class != previous) {
            VECTOR_PUSH(&self->bounds, start);
        }
        previous = class;
    }
}

static bool add_string(Substrings *self, Reader *reader, Span value) {
    if (!span_starts_with(value, "\"")) {
        reader_error(reader, value, "expected a string");
        return false;
    }
    Text string = llguidance_string_value(reader, value);
    text_append(&self->text, text_string(&string), string.length);
    text_free(&string);
    return true;
}

static bool read_chunks(Substrings *self, Reader *reader, InlineMember member) {
    bool is_by_word = span_is(member.key, "\"substring_words\"");
    if (is_by_word || span_is(member.key, "\"substring_chars\"")) {
        bool is_read = add_string(self, reader, member.value);
        cut_text(self, is_by_word);
        return is_read;
    }
    if (!span_is(member.key, "\"substring_chunks\"") || !span_starts_with(member.value, "[")) {
        reader_error(reader, member.key,
                     "expected `substring_chunks` with a list of strings, or `substring_words` or "
                     "`substring_chars` with a string");
        return false;
    }
    bool is_read = true;
    for (InlineMember item; is_read && inline_json_take_member(&member.value, &item);) {
        VECTOR_PUSH(&self->bounds, self->text.length);
        is_read = add_string(self, reader, item.value);
    }
    return is_read;
}

Expression *llguidance_substrings(Reader *reader, Span span, Span object) {
    Substrings self = {0};
    Expression *expression = model_leaf(reader->model, EXPRESSION_PROSE, span);
    InlineMember member;
    InlineMember second;
    if (!inline_json_take_member(&object, &member) || inline_json_take_member(&object, &second)) {
        reader_error(reader, span,
                     "`%%regex` takes exactly one of `substring_chunks`, `substring_words` and "
                     "`substring_chars`");
    } else if (read_chunks(&self, reader, member)) {
        size_t count = self.bounds.count;
        VECTOR_PUSH(&self.bounds, self.text.length);
        text_add(&self.pattern, "(?:");
        if (count > 0) {
            write_runs(&self, RUN_ANYWHERE, 0, count);
        }
        text_add(&self.pattern, ")?");
        if (self.pattern.length > LONGEST_PATTERN) {
            reader_unsupported(reader, member.key, "this text is too long for samples to use");
        } else {
            expression = model_text(reader->model, EXPRESSION_PATTERN, span, self.pattern.bytes,
                                    self.pattern.length);
        }
    }
    text_free(&self.text);
    text_free(&self.pattern);
    VECTOR_FREE(&self.bounds);
    return expression;
}
