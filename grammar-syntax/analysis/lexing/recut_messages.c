// Puts a recut into words: which token won, why it won, and what the parse needed instead.
#include "engine/support/utf8.h"
#include "engine/support/wordlike.h"
#include "grammar-syntax/analysis/lexing/suspicion.h"
#include "grammar-syntax/analysis/lexing/terminals.h"
#include "grammar-syntax/analysis/samples/sample_parser.h"
#include "grammar-syntax/compile/matcher.h"
#include "grammar-syntax/model/quote.h"

// A recut with the words for its parts. The rival is the token that the parse needed.
typedef struct RecutWords {
    const SampleParser *parser;
    const Recut *recut;
    Arena *arena;
    const PlainSymbol *winner, *rival; // Either is NULL if the grammar has no name for it.
    const char *winner_name, *rival_name;
    const char *winner_text, *rival_text;
} RecutWords;

static const char *describe_range(const RecutWords *self, uint32_t start, uint32_t end) {
    return describe_text(self->arena, self->parser->text + start, end - start);
}

static const char *describe_character(const RecutWords *self, uint32_t start) {
    size_t end = start;
    utf8_next(self->parser->text, self->parser->length, &end);
    return describe_range(self, start, end);
}

static int priority_of(const PlainSymbol *terminal) {
    return terminal && terminal->symbol ? terminal->symbol->priority : 0;
}

static const char *why_it_wins(const RecutWords *self) {
    EarleyLexing lexing = self->parser->grammar->model->lexing;
    if (lexing == EARLEY_LEXING_GREEDY) {
        bool is_lazy = self->winner && self->winner->symbol && self->winner->symbol->is_lazy;
        return is_lazy ? "it is lazy, and so wins as soon as it matches"
                       : "the lexer reads on while any expected terminal can, and never backs up";
    }
    if (lexing == EARLEY_LEXING_LONGEST_MATCH && self->recut->winner.end > self->recut->end) {
        return "the longer match wins";
    }
    if (lexing == EARLEY_LEXING_LONGEST_MATCH || lexing == EARLEY_LEXING_FIRST_MATCH) {
        return "the earlier rule wins";
    }
    return priority_of(self->winner) > priority_of(self->rival)
               ? "the higher priority wins"
               : "the terminal that can match more, or has the longer pattern, is tried first";
}

static const char *describe_white_space(const RecutWords *self) {
    const Model *model = self->parser->grammar->model;
    if (self->winner && self->recut->winner.kind == LISTED_KEPT) {
        return arena_format(self->arena,
                            "this white space is the token %s, which is not ignored, and which no "
                            "rule uses",
                            self->winner_name);
    }
    bool has_commands = false;
    VECTOR_EACH (symbol, &model->symbols) {
        has_commands |= symbol_has_commands(*symbol);
    }
    return model->ignored.count == 0 && !has_commands
               ? "the grammar ignores no white space, and no token matches it"
               : arena_format(self->arena,
                              "the grammar does not ignore %s, and no token matches it",
                              describe_character(self, self->recut->start));
}

// The rule that the parse needed did match, but to another length or without giving a token.
static const char *describe_own_match(const RecutWords *self) {
    const Recut *recut = self->recut;
    if (recut->terminal != EARLEY_NONE && recut->winner.kind == LISTED_IGNORED &&
        self->parser->grammar->model->lexing != EARLEY_LEXING_DYNAMIC) {
        return arena_format(self->arena,
                            "%s matches %s, but it is ignored, so no rule ever gets it",
                            self->rival_name, self->winner_text);
    }
    if (self->rival && self->rival->symbol && self->rival->symbol->is_lazy) {
        return arena_format(self->arena, "%s is lazy, so it stopped after %s", self->rival_name,
                            self->winner_text);
    }
    if (recut->winner.end > recut->end) {
        return arena_format(self->arena,
                            "%s is greedy: it took %s and gives nothing back; the parse would go "
                            "on if it stopped after %s",
                            self->rival_name, self->winner_text, self->rival_text);
    }
    return arena_format(self->arena,
                        "%s stopped after %s, since a pattern takes the first way that matches and "
                        "not the longest; the parse would go on if it took %s",
                        self->rival_name, self->winner_text, self->rival_text);
}

static const char *describe_tie(const RecutWords *self) {
    bool is_keyword = self->recut->winner.token_rule == self->recut->token_rule ||
                      (self->winner && terminal_is_literal(self->winner));
    if (is_keyword && self->rival && !terminal_is_literal(self->rival)) {
        return arena_format(self->arena, "%s is the %s %s, so it is no %s", self->winner_text,
                            is_wordlike(self->parser->text[self->recut->start]) ? "keyword"
                                                                                : "literal",
                            self->winner_name, self->rival_name);
    }
    return arena_format(self->arena, "%s and %s both match %s, and it became %s, because %s",
                        self->winner_name, self->rival_name, self->winner_text, self->winner_name,
                        why_it_wins(self));
}

static const char *describe_recut(const RecutWords *self) {
    const Recut *recut = self->recut;
    if (recut->kind == RECUT_WHITE_SPACE) {
        return describe_white_space(self);
    }
    if (recut->kind == RECUT_STRETCH) {
        return arena_format(self->arena,
                            "%s got as far as %s and stopped at %s, which it does not allow there; "
                            "the parse would go on if it took %s",
                            self->rival_name, describe_range(self, recut->start, recut->stop),
                            describe_character(self, recut->stop), self->rival_text);
    }
    if (recut->is_of_other_mode) {
        return arena_format(self->arena,
                            "%s would take %s, but the lexer is not in that token's mode here",
                            self->rival_name, self->rival_text);
    }
    if (recut->winner.kind == LISTED_UNMATCHED &&
        self->parser->grammar->model->lexing == EARLEY_LEXING_GREEDY) {
        return self->rival && self->rival->is_ignored
                   ? arena_format(self->arena, "%s is ignored only between tokens",
                                  self->rival_name)
                   : arena_format(self->arena,
                                  "%s matches %s, but the lexer read on for a longer token, and "
                                  "never backs up",
                                  self->rival_name, self->rival_text);
    }
    if (recut->winner.kind == LISTED_UNMATCHED) {
        return arena_format(self->arena,
                            "a rule asks for %s, but no token of the lexer has the text %s",
                            self->rival_name, self->rival_text);
    }
    bool is_same_length = recut->winner.start == recut->start && recut->winner.end == recut->end;
    if (recut->winner.token_rule == recut->token_rule &&
        (!is_same_length || recut->winner.kind == LISTED_IGNORED)) {
        return describe_own_match(self);
    }
    if (is_same_length && recut->winner.kind == LISTED_KEPT) {
        return describe_tie(self);
    }
    return arena_format(
        self->arena, "%s%s took %s, because %s; the parse would go on with %s as %s",
        self->winner_name, recut->winner.kind == LISTED_IGNORED ? ", which is ignored," : "",
        self->winner_text,
        recut->winner.start < recut->start ? "it starts earlier" : why_it_wins(self),
        self->rival_text, self->rival_name);
}

// Finds the places in rules that wait for the recut's terminal. The chart ends at the first error.
static void find_uses(SampleParser *parser, Suspicion *suspicion, Arena *arena) {
    EarleyChart *chart = earley_chart_new(parser->engine);
    EarleySet *set =
        earley_chart_set(chart, earley_chart_set_before(chart, suspicion->recut.set_offset));
    Expressions uses = {0};
    Table seen = {0};
    for (size_t index = 0; set && index < set->item_count; index++) {
        const Slot *slot =
            plain_slot(parser->compiled, set->items[index].production, set->items[index].dot);
        if (slot && slot->symbol == suspicion->recut.terminal && slot->expression &&
            table_add(&seen, (uintptr_t)slot->expression)) {
            VECTOR_PUSH(&uses, slot->expression);
        }
    }
    suspicion->uses = arena_copy(arena, uses.items, uses.count, sizeof(const Expression *));
    suspicion->use_count = uses.count;
    table_free(&seen);
    VECTOR_FREE(&uses);
    earley_set_free(set);
    earley_chart_free(chart);
}

bool repeat_lint(const SampleParser *parser, EarleySymbol terminal, Findings *findings,
                 Finding *finding) {
    const Finding *lint =
        terminal == EARLEY_NONE
            ? NULL
            : terminal_lint(parser->compiled, &parser->grammar->findings, terminal);
    if (lint && parser->sample.repeats_lints) {
        Finding *repeated = findings_add(findings, lint->code, finding->span, "%s", lint->message);
        findings_set_symbol(findings, repeated, compiled_label(parser->compiled, terminal));
        findings_add_note(findings, repeated, lint->span, "`check` reports it here");
    } else if (lint) {
        findings_add_note(findings, finding, lint->span, "%s", lint->message);
    }
    return lint;
}

static const PlainSymbol *plain_or_null(const Compiled *compiled, EarleySymbol terminal) {
    return terminal == EARLEY_NONE ? NULL : &compiled->symbols.items[terminal];
}

static const char *name_of(Arena *arena, const PlainSymbol *terminal) {
    return terminal ? arena_format(arena, "`%s`", terminal->label) : "a rule of the lexer";
}

void explain_recut(SampleParser *parser, size_t error_index, const Recut *recut, Findings *findings,
                   Finding *finding) {
    const Compiled *compiled = parser->compiled;
    const EarleyError *error = earley_parser_error(parser->engine, error_index);
    EarleySymbol winner =
        terminal_of_token(compiled, recut->winner.terminal, recut->winner.token_rule);
    EarleySymbol rival = terminal_of_token(compiled, recut->terminal, recut->token_rule);
    RecutWords words = {parser, recut, &findings->arena, plain_or_null(compiled, winner),
                        .rival = plain_or_null(compiled, rival)};
    words.winner_name = name_of(words.arena, words.winner);
    words.rival_name = name_of(words.arena, words.rival);
    words.winner_text = recut->winner.end > recut->winner.start
                            ? describe_range(&words, recut->winner.start, recut->winner.end)
                            : "";
    words.rival_text = describe_range(&words, recut->start, recut->end);
    findings_add_line(findings, finding, "%s", describe_recut(&words));
    finding->is_lexer_fault = true;
    if (words.winner && recut->winner.start != error->start) {
        findings_add_note(findings, finding,
                          sample_span(&parser->sample, recut->winner.start, recut->winner.end),
                          "this became %s", words.winner_name);
    }
    const PlainSymbol *blamed =
        words.winner && !recut->is_of_other_mode ? words.winner : words.rival;
    if (!repeat_lint(parser, rival, findings, finding) && blamed) {
        findings_add_note(findings, finding, terminal_place(blamed), "`%s` is here", blamed->label);
    }
    Suspicion *suspicion = suspicion_add(parser, error, SUSPICION_CUT, findings, finding);
    suspicion->recut = *recut;
    if (error_index == 0 && recut->terminal != EARLEY_NONE) {
        find_uses(parser, suspicion, &findings->arena);
    }
}
