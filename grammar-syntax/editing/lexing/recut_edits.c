// Proposes the edits after which the lexer gives the token that the parse needs, or after which the
// rules take the token that the lexer gives.
#include "engine/support/wordlike.h"
#include "grammar-syntax/analysis/lexing/terminals.h"
#include "grammar-syntax/editing/lexing/grammar_edits.h"
#include "grammar-syntax/model/lookup.h"
#include "grammar-syntax/model/quote.h"
#include "grammar-syntax/model/source_text.h"

#include <string.h>

static const PlainSymbol *plain_of(const GrammarEdits *self, EarleySymbol terminal,
                                   uint32_t token_rule) {
    terminal = terminal_of_token(self->compiled, terminal, token_rule);
    return terminal == EARLEY_NONE ? NULL : &self->compiled->symbols.items[terminal];
}

static const Rule *rule_of(const PlainSymbol *terminal) {
    const Rule *rule = terminal->symbol ? terminal->symbol->rules : NULL;
    return rule && rule->span.source && rule->alternative_count > 0 ? rule : NULL;
}

// The first rule of a token in the user's files, or NULL.
static const Rule *first_token_rule(const Model *model) {
    VECTOR_EACH (rule, &model->rules) {
        if (symbol_is_token((*rule)->symbol) && (*rule)->span.source &&
            !(*rule)->span.source->is_builtin) {
            return *rule;
        }
    }
    return NULL;
}

static const char *replace_within(GrammarEdits *self, Span whole, Span part, const char *text) {
    return arena_format(&self->arena, "%.*s%s%.*s",
                        SPAN_FORMAT(((Span){whole.source, whole.start, part.start})), text,
                        SPAN_FORMAT(((Span){whole.source, part.end, whole.end})));
}

// Lets a rule take the winner where it asks for the rival. Where brackets would change what the
// rule's code gets, or the notation has none, the alternative is repeated instead.
static void propose_either(GrammarEdits *self, const Expression *use, const PlainSymbol *winner,
                           const PlainSymbol *rival) {
    const Rule *rule =
        use->span.source ? model_rule_at(self->model, use->span.source, use->span.start) : NULL;
    if (!rule || use->kind != EXPRESSION_REFERENCE) {
        return;
    }
    const char *body = arena_format(&self->arena, "%.*s", SPAN_FORMAT(rule->span));
    const char *change = "";
    if (!winner->symbol && self->model->conventions->meaning.hides_literals) {
        change = "; the tree leaves that literal out";
    } else if (strstr(body, arena_format(&self->arena, "$%s", rival->label))) {
        change =
            arena_format(&self->arena, "; `$%s` in its code is then not always set", rival->label);
    }
    const char *title = arena_format(&self->arena, "Allow `%s` as well as `%s` in `%s`%s",
                                     winner->label, rival->label, rule->symbol->name, change);
    if (self->spelling->repeat_open && !self->spelling->token_mark) {
        grammar_edits_add(
            self, use->span,
            arena_format(&self->arena, "(%.*s | %s)", SPAN_FORMAT(use->span), winner->label), "%s",
            title);
        return;
    }
    for (uint32_t index = 0; index < rule->alternative_count; index++) {
        Span span = rule->alternatives[index].span;
        if (span.start <= use->span.start && use->span.end <= span.end) {
            grammar_edits_add(
                self, (Span){span.source, span.end, span.end},
                arena_format(&self->arena, " | %s",
                             replace_within(self, span, use->span, winner->label)),
                "%s%s", title,
                span_has_any_of(span, "{") ? ", in a copy of the alternative and its code" : "");
        }
    }
}

// Proposes to put the rival before the winner, by a priority or by the order of their rules.
static void propose_precedence(GrammarEdits *self, const PlainSymbol *winner,
                               const PlainSymbol *rival) {
    const Rule *early = rule_of(winner);
    const Rule *late = rule_of(rival);
    const char *mark = self->spelling->priority_mark;
    int priority = MAX(winner->symbol ? winner->symbol->priority : 0, 1) + 1;
    const char *title = arena_format(&self->arena, "Give `%s` a higher priority than `%s`",
                                     rival->label, winner->label);
    if (mark && late) {
        uint32_t end = late->name.end;
        end += source_has_at(late->name.source, end, mark)
                   ? strcspn(late->name.source->text + end, " :")
                   : 0;
        grammar_edits_add(self, (Span){late->name.source, late->name.end, end},
                          arena_format(&self->arena, "%s%d", mark, priority), "%s", title);
    } else if (mark && !rival->symbol) {
        grammar_edits_append(self, &self->model->files.items[0]->source,
                             arena_format(&self->arena, "PREFERRED%s%d: %.*s", mark, priority,
                                          SPAN_FORMAT(rival->expression->span)),
                             title);
    } else if (early && late && early->span.source == late->span.source &&
               early->span.end <= late->span.start) {
        // The two rules change places, each with the comment above it.
        Span first = early->comment.source ? span_join(early->comment, early->span) : early->span;
        Span second = late->comment.source ? span_join(late->comment, late->span) : late->span;
        Span between = {first.source, first.end, MAX(second.start, first.end)};
        grammar_edits_add(self, span_join(first, second),
                          arena_format(&self->arena, "%.*s%.*s%.*s", SPAN_FORMAT(second),
                                       SPAN_FORMAT(between), SPAN_FORMAT(first)),
                          "Put `%s` before `%s`", rival->label, winner->label);
    }
}

static void propose_not_ignored(GrammarEdits *self, const PlainSymbol *terminal) {
    const char *title = arena_format(&self->arena, "Stop ignoring `%s`", terminal->label);
    VECTOR_EACH (entry, &self->model->ignored) {
        const Expression *ignored = *entry;
        const Source *file = ignored->span.source;
        bool is_own =
            ignored->kind == EXPRESSION_REFERENCE
                ? ignored->reference.symbol == terminal->symbol
                : terminal->expression && expression_equals(ignored, terminal->expression);
        if (is_own && file) {
            uint32_t end = source_line_end(file, ignored->span.end);
            bool has_comment = span_length(span_trim((Span){file, ignored->span.end, end})) > 0;
            end += source_has_at(file, end, "\r\n") ? 2 : end < file->length;
            grammar_edits_add(self,
                              (Span){file, source_line_start(file, ignored->span.start),
                                     has_comment ? ignored->span.end : end},
                              "", "%s", title);
        }
    }
    const Rule *rule = rule_of(terminal);
    if (rule && rule->alternatives[0].commands && self->spelling->skip_command) {
        const Alternative *first = rule->alternatives;
        grammar_edits_add(self,
                          (Span){first->span.source, first->expression->span.end, first->span.end},
                          "", "%s", title);
    }
}

// Proposes to ignore the token for white space that the grammar already has.
static void propose_ignored(GrammarEdits *self, const Symbol *token) {
    const Spelling *spelling = self->spelling;
    if (spelling->ignore_keyword) {
        const char *line =
            arena_format(&self->arena, "%s %s", spelling->ignore_keyword, token->name);
        grammar_edits_append(self, &self->model->files.items[0]->source, line,
                             arena_format(&self->arena, "Add `%s`", line));
    } else if (spelling->skip_command && token->rules && token->rules->alternative_count == 1) {
        Span span = token->rules->alternatives[0].span;
        grammar_edits_add(self, (Span){span.source, span.end, span.end},
                          arena_format(&self->arena, " %s", spelling->skip_command),
                          "Add `%s` to `%s`", spelling->skip_command, token->name);
    }
}

static void propose_white_space(GrammarEdits *self, const PlainSymbol *winner) {
    const Spelling *spelling = self->spelling;
    const Symbol *token = winner ? winner->symbol : NULL;
    VECTOR_EACH (symbol, &self->model->symbols) {
        const char *name = (*symbol)->name;
        if (!token && symbol_is_token(*symbol) &&
            (name_mentions(name, "space") || strncmp(name, "WS", 2) == 0)) {
            token = *symbol;
        }
    }
    if (token) {
        propose_ignored(self, token);
    }
    VECTOR_EACH (plain, &self->compiled->symbols) {
        if (plain->is_ignored || (token && plain->symbol == token)) {
            propose_wider_class(self, plain, self->suspicion->recut.start);
        }
    }
    const Rule *rule = first_token_rule(self->model);
    const Source *file =
        spelling->skip_command && rule ? rule->span.source : &self->model->files.items[0]->source;
    const char *const lines[] = {spelling->skips_white_space, spelling->skips_blanks};
    for (size_t index = 0; index < COUNT_OF(lines) && lines[index]; index++) {
        const char *last_break = strrchr(lines[index], '\n');
        grammar_edits_append(
            self, file, lines[index],
            arena_format(&self->arena, "Add `%s`", last_break ? last_break + 1 : lines[index]));
    }
    if (!spelling->skips_white_space && self->model->input != INPUT_TOKEN_TEXT) {
        grammar_edits_add_directive(self, "@ignore /\\s+/");
    }
}

// Proposes a token for a literal, at the start of a table of the form `{name: "text", ...}`.
static void propose_new_token(GrammarEdits *self, const PlainSymbol *rival) {
    const Rule *first = first_token_rule(self->model);
    if (!first || !rival->expression || rival->expression->kind != EXPRESSION_LITERAL) {
        return;
    }
    const char *text = rival->expression->text.bytes;
    size_t word = 0;
    while (is_wordlike(text[word])) {
        word++;
    }
    Text entry = {0};
    text_format(&entry, "%s: ", text[word] == '\0' ? text : "symbol");
    quote_whole(&entry, text, rival->expression->text.length);
    grammar_edits_add(self, (Span){first->span.source, first->span.start, first->span.start},
                      arena_format(&self->arena, "%s, ", entry.bytes),
                      "Add the token `%s` to the lexer", entry.bytes);
    text_free(&entry);
}

// Where the winner is the rival's literal twice, as `'>>'` is, its uses can be two tokens instead.
static void propose_split_literal(GrammarEdits *self, const PlainSymbol *winner,
                                  const PlainSymbol *rival) {
    const Recut *recut = &self->suspicion->recut;
    uint32_t length = recut->end - recut->start;
    if (winner->symbol || recut->winner.end != recut->end + length ||
        memcmp(self->text.bytes + recut->start, self->text.bytes + recut->end, length) != 0) {
        return;
    }
    Span whole = winner->expression->span;
    const char *twice = arena_format(&self->arena, "%s %s", rival->label, rival->label);
    grammar_edits_add(self, whole, twice,
                      "Write `%s` as `%s`, which also allows a gap between them", winner->label,
                      twice);
}

static void propose_for_match(GrammarEdits *self, const PlainSymbol *winner,
                              const PlainSymbol *rival) {
    const Suspicion *suspicion = self->suspicion;
    const Recut *recut = &suspicion->recut;
    bool is_same_start = recut->winner.start == recut->start;
    if (winner == rival) {
        if (recut->terminal != EARLEY_NONE) {
            propose_not_ignored(self, rival);
        }
        if (recut->end < recut->winner.end) {
            propose_shorter_match(self, winner, recut->end, recut->winner.end);
        } else if (recut->end > recut->winner.end) {
            propose_longer_match(self, winner);
        }
        return;
    }
    if (is_same_start && recut->winner.end == recut->end && recut->winner.kind == LISTED_KEPT) {
        if (terminal_is_literal(rival)) {
            propose_precedence(self, winner, rival);
        }
        for (size_t index = 0; index < suspicion->use_count; index++) {
            propose_either(self, suspicion->uses[index], winner, rival);
        }
    } else if (is_same_start && recut->end < recut->winner.end &&
               recut->winner.kind == LISTED_KEPT) {
        propose_unsigned(self, winner, recut->start);
        propose_split_literal(self, winner, rival);
    }
    if (recut->winner.kind == LISTED_IGNORED) {
        propose_shorter_match(self, winner, recut->start, recut->start);
    }
    propose_precedence(self, winner, rival);
    if (recut->end < recut->winner.end) {
        propose_shorter_match(self, winner, recut->end, recut->winner.end);
    }
}

void propose_recut_edits(GrammarEdits *self) {
    const Recut *recut = &self->suspicion->recut;
    const PlainSymbol *winner = plain_of(self, recut->winner.terminal, recut->winner.token_rule);
    const PlainSymbol *rival = plain_of(self, recut->terminal, recut->token_rule);
    if (recut->kind == RECUT_WHITE_SPACE) {
        propose_white_space(self, winner);
    } else if (recut->kind == RECUT_STRETCH && rival) {
        propose_wider_class(self, rival, recut->stop);
    } else if (winner && rival && !recut->is_of_other_mode) {
        propose_for_match(self, winner, rival);
    }
    if (recut->kind == RECUT_KEYWORD && rival) {
        propose_new_token(self, rival);
    }
}
