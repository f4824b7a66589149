// Adds a short sentence of a rule as a sample in a comment above it.
#include "grammar-syntax/actions/writing.h"
#include "grammar-syntax/explore/sentences.h"
#include "grammar-syntax/quote.h"
#include "support/utf8.h"

#include <string.h>

enum {
    CANDIDATE_COUNT = 8,
    CANDIDATE_SIZE = 8,
};

typedef struct Search {
    const Drafter *drafter;
    const Symbol *start;
    Text best;
    size_t best_cost; // 0 before the first.
} Search;

static bool is_known(const Search *self, EarleyText sentence) {
    const Grammar *grammar = self->drafter->request->grammar;
    VECTOR_EACH (sample, &grammar->model->samples) {
        if ((sample->start ? sample->start : grammar_start(grammar)) == self->start &&
            sample->length == sentence.length &&
            memcmp(sample->text, sentence.bytes, sentence.length) == 0) {
            return true;
        }
    }
    return false;
}

// Short and plain is best, but the empty text shows little.
static bool consider(EarleyText sentence, void *context) {
    Search *self = context;
    size_t cost = sentence.length > 0 ? 0 : SIZE_MAX;
    for (size_t index = 0; index < sentence.length; index++) {
        cost += sentence.bytes[index] >= ' ' && sentence.bytes[index] <= '~' ? 1 : 4;
    }
    if ((self->best_cost == 0 || cost < self->best_cost) && !is_known(self, sentence)) {
        text_truncate(&self->best, 0);
        text_append(&self->best, sentence.bytes, sentence.length);
        self->best_cost = cost;
    }
    return true;
}

static bool breaks_comment(const CommentStyle *style, const char *text) {
    return style->close && (strncmp(text, style->close, strlen(style->close)) == 0 ||
                            strncmp(text, style->open, strlen(style->open)) == 0);
}

// As JSON, with escapes also for what would end the comment.
static void add_quoted(Text *out, const Text *text, const CommentStyle *style) {
    static const char ESCAPED[] = "\"\\\n\r\t";
    text_add_byte(out, '"');
    for (size_t offset = 0; offset < text->length;) {
        const char *at = text->bytes + offset;
        uint32_t character = utf8_next(text->bytes, text->length, &offset);
        if (is_one_of(*at, ESCAPED)) {
            text_format(out, "\\%c", "\"\\nrt"[strchr(ESCAPED, *at) - ESCAPED]);
        } else if (character < ' ' || breaks_comment(style, at) ||
                   (character <= UINT16_MAX && invisible_name(character))) {
            text_format(out, "\\u%04X", character);
        } else {
            text_add_code_point(out, character);
        }
    }
    text_add_byte(out, '"');
}

void draft_sample(Drafter *self) {
    const Grammar *grammar = self->request->grammar;
    const Rule *rule = drafter_rule(self);
    if (!rule || !grammar_can_start(grammar, rule->symbol)) {
        return;
    }
    Search search = {self, rule->symbol, .best_cost = 0};
    SentenceRequest request = {grammar, rule->symbol, CANDIDATE_SIZE, self->request->limits};
    sentences_random(&request, grammar->model->samples.count, CANDIDATE_COUNT, consider, &search);
    if (search.best_cost == 0) {
        return;
    }
    Text directive = {0};
    text_add(&directive, "@accept ");
    if (rule->symbol != grammar_start(grammar)) {
        text_format(&directive, "%s ", rule->symbol->name);
    }
    add_quoted(&directive, &search.best, pieces_usual_comment(&self->pieces));
    Action action = {.kind = ACTION_SAMPLE};
    action.title = arena_format(self->arena, "Add a sample for `%s`", rule->symbol->name);
    write_comment_above(self, &action.edits, rule->span.start, directive.bytes);
    drafter_offer(self, action);
    text_free(&directive);
    text_free(&search.best);
}
