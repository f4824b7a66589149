#include "grammar-syntax/editing/fixes/fix_verifier.h"

#include "grammar-syntax/analysis/search/ambiguity.h"
#include "grammar-syntax/analysis/search/difference.h"
#include "grammar-syntax/model/lookup.h"
#include "grammar-syntax/model/references.h"

#include <assert.h>
#include <string.h>

enum {
    MOST_COMPARISONS = 12, // How many candidates may have their language compared.
    MOST_OUTSIDE_STARTS = 8,
    // How many may get a reparse check. Within these bounds, they share the alternatives to read.
    FEWEST_REPARSES = 2,
    MOST_REPARSES = 32,
    REPARSED_ALTERNATIVES = 6000,
    // Looking for a candidate writes drafts of a whole rule, even if none comes of it.
    MOST_DRAFTED_BYTES = 16 << 20,
};

FixVerifier fix_verifier_new(ActionBuilder *builder, uint64_t work) {
    size_t size = 1;
    VECTOR_EACH (rule, &builder->model->rules) {
        size += (*rule)->alternative_count;
    }
    size_t reparses = MAX(FEWEST_REPARSES, MIN(REPARSED_ALTERNATIVES / size, MOST_REPARSES));
    FixVerifier self = {builder, builder->limits, reparses, MOST_COMPARISONS};
    self.limits.engine.work = work / MOST_COMPARISONS + 1;
    return self;
}

bool fix_verifier_is_spent(const FixVerifier *self) {
    return self->reparses_left == 0 || self->comparisons_left == 0 ||
           self->builder->arena->size > MOST_DRAFTED_BYTES || limits_cancelled(&self->limits);
}

// Gives the edited grammar's rule of the same name, or NULL if no parse can start from it.
static const Symbol *counterpart(const Grammar *edited, const Symbol *start) {
    const Symbol *symbol = model_find(edited->model, start->name, strlen(start->name));
    return grammar_can_start(edited, symbol) ? symbol : NULL;
}

typedef VECTOR(const Symbol *) StartSymbols;

static void add_start(const FixVerifier *self, const Symbol *symbol, StartSymbols *starts) {
    bool is_new = true;
    VECTOR_EACH (start, starts) {
        is_new &= *start != symbol;
    }
    if (is_new && grammar_can_start(self->builder->grammar, symbol)) {
        VECTOR_PUSH(starts, symbol);
    }
}

// Of the rules that other files name, adds those that lead to an edit, the nearest first.
static void add_outside_starts(const FixVerifier *self, const Edits *edits, StartSymbols *starts) {
    const ActionBuilder *builder = self->builder;
    Graph references = references_graph(builder->model);
    Graph users = graph_reversed(&references);
    Table seen = {0};
    Numbers queue = {0};
    VECTOR_EACH (edit, edits) {
        const Rule *rule = model_rule_at(builder->model, builder->source, edit->start);
        if (rule && table_add(&seen, rule->symbol->index)) {
            VECTOR_PUSH(&queue, rule->symbol->index);
        }
    }
    size_t most = starts->count + MOST_OUTSIDE_STARTS;
    for (size_t next = 0; next < queue.count && starts->count < most; next++) {
        const Symbol *symbol = builder->model->symbols.items[queue.items[next]];
        if (outside_use_of(builder, symbol) != OUTSIDE_UNUSED) {
            add_start(self, symbol, starts);
        }
        GRAPH_EACH (user, &users, symbol->index) {
            if (table_add(&seen, *user)) {
                VECTOR_PUSH(&queue, *user);
            }
        }
    }
    VECTOR_FREE(&queue);
    table_free(&seen);
    graph_free(&users);
    graph_free(&references);
}

// The rules whose inputs must stay the same: `start`, then each entry rule, since the edited rules
// may serve them all, and then the rules that other files are known to use.
static StartSymbols find_starts(const FixVerifier *self, const Symbol *start, const Edits *edits) {
    StartSymbols starts = {0};
    VECTOR_PUSH(&starts, start);
    VECTOR_EACH (entry, &self->builder->model->entries) {
        add_start(self, entry->symbol, &starts);
    }
    if (self->builder->importers) {
        add_outside_starts(self, edits, &starts);
    }
    return starts;
}

// Searches from each start for an input that only one of the grammars accepts. Gives EARLEY_NONE if
// it finds one, and otherwise the length up to which the languages of the first were compared.
static uint32_t compare_languages(FixVerifier *self, const Grammar *edited,
                                  const StartSymbols *starts) {
    Limits limits = self->limits;
    limits.engine.work = limits.engine.work / starts->count + 1;
    uint32_t length = 0;
    self->comparisons_left--;
    for (size_t index = 0; index < starts->count; index++) {
        Language old = {self->builder->grammar, starts->items[index]};
        Language new = {edited, counterpart(edited, old.start)};
        if (!new.start) {
            return EARLEY_NONE;
        }
        Difference difference =
            difference_search(old, new, 1, index == 0 ? &self->limits : &limits);
        bool differs = difference.is_cancelled ||
                       difference.lost.inputs.count + difference.gained.inputs.count > 0;
        length = index == 0 ? difference_searched_length(&difference) : length;
        difference_free(&difference);
        if (differs) {
            return EARLEY_NONE;
        }
    }
    return length;
}

static size_t count_comments(const Grammar *grammar) {
    size_t count = 0;
    VECTOR_EACH (lexeme, &grammar->model->files.items[0]->lexemes) {
        count += lexeme->kind == LEXEME_COMMENT;
    }
    return count;
}

// Whether the edit has kept the start rule and the number of samples in comments.
static bool keeps_directives(const Grammar *grammar, const Grammar *edited) {
    const Symbol *start = grammar_start(grammar);
    return edited->model->samples.count == grammar->model->samples.count && grammar_start(edited) &&
           start && strcmp(start->name, grammar_start(edited)->name) == 0;
}

bool fix_verifier_accepts(FixVerifier *self, CodeAction *action, const Fault *fault) {
    if (fix_verifier_is_spent(self)) {
        return false;
    }
    self->reparses_left--;
    ActionBuilder *builder = self->builder;
    const Grammar *grammar = builder->grammar;
    Grammar *edited = reparse_check(grammar, &action->edits, builder->rereader);
    const Symbol *start = edited ? counterpart(edited, fault->start) : NULL;
    bool passes = start && keeps_directives(grammar, edited) &&
                  count_comments(edited) >= count_comments(grammar) &&
                  fault->is_mended(edited, start, fault->context) &&
                  action_builder_check_behaviour(builder, action, edited);
    StartSymbols starts =
        passes ? find_starts(self, fault->start, &action->edits) : (StartSymbols){0};
    uint32_t length = passes ? compare_languages(self, edited, &starts) : EARLEY_NONE;
    VECTOR_FREE(&starts);
    grammar_free(edited);
    if (length == EARLEY_NONE) {
        return false;
    }
    action->title =
        arena_format(builder->arena, "%s (same inputs up to %u %s%s%s%s)", action->title, length,
                     length_unit(grammar), length == 1 ? "" : "s", action->caveat ? "; " : "",
                     action->caveat ? action->caveat : "");
    return true;
}

// A Fix is a single replacement, so it spans from the first edit to the last, and repeats the text
// between them.
void finding_add_action(Findings *findings, Finding *finding, const Source *source,
                        const CodeAction *action) {
    const Edits *edits = &action->edits;
    assert(edits->count > 0);
    Span span = {source, edits->items[0].start, VECTOR_LAST(edits).end};
    Text text = edits_apply(edits, source);
    text_truncate(&text, text.length - (source->length - span.end));
    findings_add_fix(findings, finding, action->title, span, text_string(&text) + span.start);
    text_free(&text);
}
