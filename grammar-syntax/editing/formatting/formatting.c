#include "grammar-syntax/editing/formatting/formatting.h"

#include "grammar-syntax/editing/formatting/layout_state.h"

#include <assert.h>
#include <string.h>

enum {
    // Formatting can change the detected style or an alignment, so it is repeated until the text no
    // longer changes.
    MOST_ROUNDS = 6,
    // Lining up many lines under a very long name could take gigabytes. The white space may be so
    // many times as long as the file, and so many bytes more.
    MOST_GROWTH = 8,
    SPARE_BYTES = 1 << 20,
};

static const char WOULD_DIFFER[] = "laid out anew, it would not read as the same grammar";
static const char WOULD_SWELL[] = "laid out anew, it would be many times as long; shorten its "
                                  "longest names or its deepest brackets";

// Adds an edit that turns the span `old` into `text`. It replaces only the part that differs, but
// never half of a CRLF.
static void add_change(Edits *edits, Arena *arena, Span old, const char *text, size_t length) {
    const char *was = span_text(old);
    size_t shorter = MIN(span_length(old), length);
    size_t head = 0;
    size_t tail = 0;
    while (head < shorter && was[head] == text[head]) {
        head++;
    }
    if (head == length && head == span_length(old)) {
        return;
    }
    head -= head > 0 && was[head - 1] == '\r';
    while (head + tail < shorter && was[span_length(old) - 1 - tail] == text[length - 1 - tail]) {
        tail++;
    }
    bool splits = tail > 0 && span_length(old) > tail && was[span_length(old) - tail - 1] == '\r';
    tail -= splits;
    VECTOR_PUSH(edits, (Edit){old.start + head, old.end - tail,
                              arena_text(arena, text + head, length - head - tail)});
}

// Runs one round of formatting, and adds its edits. Tells whether the white space fits in `room`
// bytes, and stops as soon as it does not.
static bool lay_out(const Model *model, bool is_careful, size_t room, Arena *arena, Edits *edits) {
    LayoutState layout = layout_state_new(model, is_careful);
    layout_arrange(&layout);
    Text gap = {0};
    size_t used = 0;
    for (size_t index = 0; index <= layout.tokens.count && used <= room; index++) {
        text_truncate(&gap, 0);
        layout_add_gap(&layout, index, &gap);
        used += gap.length;
        add_change(edits, arena, tokens_gap(&layout.tokens, &layout.tokens.items[index]),
                   text_string(&gap), gap.length);
    }
    text_free(&gap);
    layout_state_free(&layout);
    return used <= room;
}

static bool have_same_tokens(const ClassifiedTokens *one, const Model *model) {
    ClassifiedTokens other = classified_tokens_new(model);
    bool are_same = one->count == other.count;
    for (size_t index = 0; are_same && index < one->count; index++) {
        const ClassifiedToken *token = &one->items[index];
        are_same = (token->role == ROLE_BROKEN) == (other.items[index].role == ROLE_BROKEN) &&
                   span_equals(tokens_span(one, token), tokens_span(&other, &other.items[index]));
    }
    classified_tokens_free(&other);
    return are_same;
}

// Gives the edited grammar, or NULL unless it has the same tokens and the same rules as before.
static Grammar *read_unchanged(const Grammar *grammar, const ClassifiedTokens *tokens,
                               const Edits *edits, Rereader rereader) {
    Grammar *edited = reparse_check(grammar, edits, rereader);
    if (edited && !(have_same_tokens(tokens, edited->model) &&
                    models_agree(grammar->model, edited->model, NULL))) {
        grammar_free(edited);
        return NULL;
    }
    return edited;
}

// Formats the grammar until that changes nothing, and gives NULL or why it did not get there. A
// round whose result is another grammar is done again in the careful mode. `*formatted` receives
// the result, and stays NULL if the grammar was formatted already.
static const char *format_to_fixpoint(const Grammar *grammar, const ClassifiedTokens *tokens,
                                      Rereader rereader, Grammar **formatted) {
    size_t room = (size_t)tokens->source->length * MOST_GROWTH + SPARE_BYTES;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        const Grammar *last = *formatted ? *formatted : grammar;
        Grammar *next = NULL;
        const char *refusal = WOULD_DIFFER;
        for (int is_careful = 0; is_careful <= 1 && !next && refusal == WOULD_DIFFER;
             is_careful++) {
            Arena arena = {0};
            Edits edits = {0};
            if (!lay_out(last->model, is_careful, room, &arena, &edits)) {
                refusal = WOULD_SWELL;
            } else if (edits.count == 0) {
                refusal = NULL;
            } else {
                next = read_unchanged(last, tokens, &edits, rereader);
            }
            VECTOR_FREE(&edits);
            arena_free(&arena);
        }
        if (!next) {
            return refusal;
        }
        grammar_free(*formatted);
        *formatted = next;
    }
    return WOULD_DIFFER;
}

// Extends a range to whole rules and whole lines.
static Span widen(const ClassifiedTokens *tokens, Span range) {
    TokenRun run = tokens_within(tokens, range);
    if (run.first < run.end && run.first->rule) {
        range.start = MIN(range.start, run.first->rule->span.start);
    }
    if (run.first < run.end && run.end[-1].rule) {
        range.end = MAX(range.end, run.end[-1].rule->span.end);
    }
    bool ends_line = range.end > range.start && is_line_break(range.source->text[range.end - 1]);
    return (Span){range.source, source_line_start(range.source, range.start),
                  ends_line ? range.end - 1 : source_line_end(range.source, range.end)};
}

// Cuts a gap that reaches out of the range, and its new form, down to the line that is inside.
static void clip_gaps(Span range, Span *old, Span *new) {
    if (old->start < range.start) {
        old->start = MAX(old->start, source_line_start(old->source, old->end));
        new->start = MAX(new->start, source_line_start(new->source, new->end));
    } else if (old->end > range.end) {
        old->end = MIN(old->end, source_line_end(old->source, old->start));
        new->end = MIN(new->end, source_line_end(new->source, new->start));
    }
}

// Adds an edit for each gap in the range that differs in the formatted grammar.
static void compare_gaps(const ClassifiedTokens *old, const Model *formatted, Span range,
                         Arena *arena, Edits *edits) {
    ClassifiedTokens new = classified_tokens_new(formatted);
    assert(new.count == old->count);
    for (size_t index = 0; index <= old->count; index++) {
        Span was = tokens_gap(old, &old->items[index]);
        Span is = tokens_gap(&new, &new.items[index]);
        if (was.end >= range.start && was.start <= range.end &&
            (was.start >= range.start || was.end <= range.end)) {
            clip_gaps(range, &was, &is);
            add_change(edits, arena, was, span_text(is), span_length(is));
        }
    }
    classified_tokens_free(&new);
}

const char *formatting_edits(const Grammar *grammar, uint32_t start, uint32_t end,
                             Rereader rereader, Arena *arena, Edits *edits) {
    if (grammar->model->conventions->spelling.has_fixed_layout) {
        return NULL;
    }
    ClassifiedTokens tokens = classified_tokens_new(grammar->model);
    Span range = {tokens.source, start, end};
    bool is_whole = span_length(range) == tokens.source->length;
    Grammar *formatted = NULL;
    const char *refusal = format_to_fixpoint(grammar, &tokens, rereader, &formatted);
    if (!refusal && formatted) {
        compare_gaps(&tokens, formatted->model, is_whole ? range : widen(&tokens, range), arena,
                     edits);
    }
    grammar_free(formatted);
    if (!is_whole && edits->count > 0) {
        Grammar *mixed = read_unchanged(grammar, &tokens, edits, rereader);
        refusal = mixed ? NULL : WOULD_DIFFER;
        edits->count = mixed ? edits->count : 0;
        grammar_free(mixed);
    }
    classified_tokens_free(&tokens);
    return refusal;
}
