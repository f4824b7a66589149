#include "grammar-syntax/actions/writing.h"

#include "support/utf8.h"

#include <string.h>

enum {
    LONGEST_JOINED_LINE = 80,
};

static const char *span_string(Drafter *self, Span span) {
    return arena_text(self->arena, span_text(span), span_length(span));
}

const char *write_run(Drafter *self, Run run) {
    Text line = {0};
    RUN_EACH (piece, run) {
        Span span = piece_span(&self->pieces, piece);
        bool is_apart = piece > run.first && piece[-1].end < piece->start;
        text_format(&line, "%s%.*s", is_apart ? " " : "", SPAN_FORMAT(span));
    }
    bool fits = !run_has(run, ROLE_COMMENT) && line.length <= LONGEST_JOINED_LINE;
    const char *text =
        fits ? arena_string(self->arena, text_string(&line))
             : span_string(self, (Span){self->source, run.first->start, run.end[-1].end});
    text_free(&line);
    return text;
}

void write_in_place_of(Drafter *self, Edits *edits, Run run, const char *text) {
    const Piece *last = run.end - 1;
    bool is_close_before = run.first[-1].end == run.first->start && run.first[-1].ends_item;
    bool is_close_after = run.end->start == last->end && run.end->starts_item;
    edits_add(edits, run.first->start, last->end,
              arena_format(self->arena, "%s%s%s", is_close_before ? " " : "", text,
                           is_close_after ? " " : ""));
}

const char *group_brackets(const Drafter *self) {
    const char *brackets = self->pieces.dialect->brackets;
    const char *round = brackets ? strchr(brackets, '(') : NULL;
    return round || !brackets ? round : strchr(brackets, '{');
}

const char *write_name(Drafter *self, const Rule *beside, const char *name) {
    const Conventions *conventions = self->model->conventions;
    return span_starts_with(beside->name, conventions->name_open)
               ? arena_format(self->arena, "%s%s%s", conventions->name_open, name,
                              conventions->name_close)
               : name;
}

// The blanks that start the line of an offset.
static Span indentation_at(const Source *source, uint32_t offset) {
    uint32_t start = source_line_start(source, offset);
    return (Span){source, start, span_trim((Span){source, start, offset}).start};
}

// The first piece after a rule and the remarks on it: those on its last line, and any indented ones
// straight below.
static const Piece *piece_after_remarks(const Drafter *self, const Rule *rule) {
    uint32_t margin = source_column(self->source, rule->span.start);
    const Piece *piece = pieces_within(&self->pieces, rule->span).end;
    for (; piece->role == ROLE_COMMENT; piece++) {
        uint32_t breaks = span_line_breaks(pieces_gap(&self->pieces, piece));
        if (breaks > 1 || (breaks == 1 && source_column(self->source, piece->start) <= margin)) {
            break;
        }
    }
    return piece;
}

// Whether the file puts empty lines between its rules, going by the ones beside this.
static bool stands_apart(const Drafter *self, const Rule *rule) {
    const Pieces *pieces = &self->pieces;
    const Piece *next = piece_after_remarks(self, rule);
    const Piece *first = pieces_within(pieces, rule->span).first;
    while (first > pieces->items && first[-1].start >= rule->comment.start &&
           rule->comment.source) {
        first--;
    }
    bool is_spaced_below = span_line_breaks(pieces_gap(pieces, next)) > 1;
    bool is_spaced_above = span_line_breaks(pieces_gap(pieces, first)) > 1;
    if (next == pieces->items + pieces->count || !next->rule) {
        return is_spaced_above || (is_spaced_below && first == pieces->items);
    }
    return is_spaced_below && (is_spaced_above || first == pieces->items || !first[-1].rule);
}

// The white space that a rule has before a piece, for a new rule whose text so far is `written`.
static void add_gap(const Drafter *self, Text *written, const Piece *piece) {
    Span gap = pieces_gap(&self->pieces, piece);
    if (span_line_breaks(gap) > 0 && !span_has_any_of(gap, "\\")) {
        text_format(written, "\n%.*s", SPAN_FORMAT(indentation_at(self->source, piece->start)));
    } else if (span_length(gap) > 0) {
        const char *line = strrchr(written->bytes, '\n') + 1;
        int padding =
            (int)source_column(self->source, piece->start) - (int)utf8_count(line, strlen(line));
        bool is_aligned = span_length(gap) > 1 && piece->role != ROLE_TERMINATOR;
        text_format(written, "%*s", is_aligned ? MAX(padding, 1) : 1, "");
    }
}

void write_rule_after(Drafter *self, Edits *edits, const Rule *rule, const char *head,
                      const char *body) {
    const Pieces *pieces = &self->pieces;
    const Piece *defines = pieces_find(pieces, rule, ROLE_DEFINES);
    const Piece *terminator = pieces_find(pieces, rule, ROLE_TERMINATOR);
    Text text = {0};
    text_format(&text, "%s%.*s%s", stands_apart(self, rule) ? "\n\n" : "\n",
                SPAN_FORMAT(indentation_at(self->source, rule->span.start)), head);
    add_gap(self, &text, defines);
    text_add(&text, rule->extends ? self->pieces.dialect->defines
                                  : span_string(self, piece_span(pieces, defines)));
    const Piece *first = pieces_after(pieces, defines);
    if (*body && first && first->start > defines->end && first != terminator) {
        add_gap(self, &text, first);
    } else if (*body) {
        text_add_byte(&text, ' ');
    }
    text_add(&text, body);
    if (terminator) {
        add_gap(self, &text, terminator);
        text_add(&text, span_string(self, piece_span(pieces, terminator)));
    }
    uint32_t place = piece_after_remarks(self, rule)[-1].end;
    edits_add(edits, place, place, arena_string(self->arena, text.bytes));
    text_free(&text);
}

void write_comment_above(Drafter *self, Edits *edits, uint32_t offset, const char *text) {
    const CommentStyle *style = pieces_usual_comment(&self->pieces);
    Span margin = indentation_at(self->source, offset);
    edits_add(edits, offset, offset,
              arena_format(self->arena, "%s%s %s%s%s\n%.*s", margin.end < offset ? "\n" : "",
                           style->open, text, style->close ? " " : "",
                           style->close ? style->close : "", SPAN_FORMAT(margin)));
}

// A comment stays if it opens the file, or may hold a directive that is about more than the rule.
static uint32_t start_of_description(const Rule *rule) {
    Span comment = rule->comment;
    if (!comment.source || comment.start == 0) {
        return rule->span.start;
    }
    for (Span rest = comment; rest.start < rest.end; rest.start++) {
        if (span_starts_with(rest, "@") && !span_starts_with(rest, "@allow")) {
            return rule->span.start;
        }
    }
    return comment.start;
}

// Takes the white space on one side along, so that what is around stays as far apart as it was.
static Edit widen_erasure(const Drafter *self, Edit erased) {
    const Pieces *pieces = &self->pieces;
    const Piece *first = pieces->items + VECTOR_COUNT_BELOW(pieces, start, erased.start);
    const Piece *next = pieces->items + VECTOR_COUNT_BELOW(pieces, start, erased.end);
    Span above = pieces_gap(pieces, first);
    Span below = pieces_gap(pieces, next);
    bool is_last = next == pieces->items + pieces->count;
    if (first == pieces->items || (!is_last && span_line_breaks(above) > span_line_breaks(below))) {
        erased.end = below.end;
    } else {
        erased.start = above.start;
    }
    return erased;
}

void erase_rules(Drafter *self, Edits *edits, const bool *is_erased) {
    Edits runs = {0};
    VECTOR_EACH (entry, &self->model->rules) {
        const Rule *rule = *entry;
        if (!is_erased[rule->symbol->index]) {
            continue;
        }
        Edit erased = {start_of_description(rule), piece_after_remarks(self, rule)[-1].end, ""};
        size_t above = VECTOR_COUNT_BELOW(&self->pieces, start, erased.start);
        if (runs.count > 0 && self->pieces.items[above - 1].end <= VECTOR_LAST(&runs).end) {
            VECTOR_LAST(&runs).end = erased.end;
        } else {
            VECTOR_PUSH(&runs, erased);
        }
    }
    VECTOR_EACH (run, &runs) {
        Edit erased = widen_erasure(self, *run);
        edits_add(edits, erased.start, erased.end, erased.text);
    }
    VECTOR_FREE(&runs);
}

bool has_own_rules(const Drafter *self, const Symbol *symbol) {
    for (const Rule *rule = symbol->rules; rule; rule = rule->next) {
        if (rule->span.source != self->source || !pieces_find(&self->pieces, rule, ROLE_DEFINES)) {
            return false;
        }
    }
    return symbol->rules;
}
