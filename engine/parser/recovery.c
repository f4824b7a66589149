#include "engine/parser/recovery.h"

#include "engine/parser/repair_trial.h"
#include "engine/scanner/lexicon.h"

#include <assert.h>

// Edits are tried in order of cost. Replacing one token by another costs less than a deletion and
// an insertion, because it is such a common mistake.
enum {
    COST_OF_DELETION = 2,
    COST_OF_INSERTION = 2,
    COST_OF_REPLACEMENT = 3,
    LEAST_COST = 2,
    GREATEST_COST = EARLEY_LONGEST_REPAIR * COST_OF_INSERTION,
};

enum {
    // An edit deletes at most this many tokens. If it deletes any, it inserts at most as many.
    MOST_DELETED = 2,
    // Recovery gives up if skipping this many tokens leads nowhere.
    LONGEST_GAP = 10000,
    // A trial that fails soon must get more than this many sets further than the best to beat it.
    MARGIN_IN_SETS = 1,
};

// The scores of failed trials that rank below every real offset. See progress().
enum {
    NO_PROGRESS,
    LEAST_PROGRESS,
};

static const RepairDistances BY_TOKEN = {.back = 8, .plausible = 24, .least = 2};
static const RepairDistances BY_CHARACTER = {.back = 48, .plausible = 160, .least = 2};

// ---- Costs

typedef struct RepairEdits {
    RepairEdit items[MOST_DELETED + 1];
    size_t count;
} RepairEdits;

static uint32_t cost_of(RepairEdit edit) {
    return edit.deleted == 1 && edit.inserted == 1
               ? COST_OF_REPLACEMENT
               : edit.deleted * COST_OF_DELETION + edit.inserted * COST_OF_INSERTION;
}

// Only an edit of a single token is tried before the error, or is trusted if it fails soon.
static bool is_single_token(uint32_t cost) {
    return cost <= COST_OF_REPLACEMENT;
}

// Lists the edits of one cost at one place, with those that delete more first.
static RepairEdits edits_of_cost(uint32_t cost, uint32_t place) {
    RepairEdits edits = {0};
    for (uint32_t deleted = MOST_DELETED + 1; deleted-- > 0;) {
        uint32_t most_inserted = deleted > 0 ? MOST_DELETED : EARLEY_LONGEST_REPAIR;
        for (uint32_t inserted = 0; inserted <= most_inserted; inserted++) {
            RepairEdit edit = {.deleted = deleted, .inserted = inserted, .place = place};
            if (cost_of(edit) == cost) {
                assert(edits.count < COUNT_OF(edits.items));
                edits.items[edits.count++] = edit;
            }
        }
    }
    return edits;
}

// ---- Reporting a repair

static void use_wildcards(RepairSearch *self) {
    for (size_t index = 0; index < EARLEY_LONGEST_REPAIR; index++) {
        self->insertions[index] = self->recognizer->lookaheads.any_token;
    }
}

// Replaces one inserted wildcard with the first terminal that does as well as `goal`, by binary
// search: it tries the first half of the terminals as a smaller wildcard, and keeps that half if
// the trial is as good.
static EarleySymbol resolve_wildcard(RepairSearch *self, RepairEdit edit, uint32_t position,
                                     RepairTrial goal) {
    TerminalSets *sets = &self->recognizer->lookaheads.sets;
    EarleySymbols choices = terminal_sets_members(sets, repair_insertion(self, edit, position));
    while (choices.count > 1) {
        size_t half = choices.count / 2;
        self->insertions[position] = terminal_sets_add(sets, choices.items, half);
        RepairTrial trial = repair_try(self, edit);
        choices = trial.survives || (!goal.survives && trial.failure >= goal.failure)
                      ? (EarleySymbols){choices.items, half}
                      : (EarleySymbols){choices.items + half, choices.count - half};
    }
    self->insertions[position] = terminal_sets_add(sets, choices.items, 1);
    return choices.items[0];
}

// Reports an edit as a repair of the error, in offsets and terminals. An edit of tokens that have
// no text lets the parse go on, but is no edit of the text, and so is not reported.
static void add_repair(RepairSearch *self, RepairEdit edit, RepairTrial trial) {
    EarleyError *error = &self->entry->error;
    if (error->repair_count == COUNT_OF(error->repairs)) {
        return;
    }
    State place = self->states.items[edit.place];
    EarleyRepair repair = {place.offset, place.offset, .inserted_count = edit.inserted};
    if (edit.deleted > 0) {
        repair.start = scanner_guess(self->recognizer->scanner, place.offset, place.modes).start;
    }
    bool has_text = true;
    for (uint32_t count = 0; count < edit.deleted; count++) {
        repair_delete_token(self->recognizer, &place);
        has_text &= place.offset > repair.end;
        repair.end = place.offset;
    }
    for (uint32_t position = 0; position < edit.inserted; position++) {
        repair.inserted[position] = resolve_wildcard(self, edit, position, trial);
        has_text &= !lexicon_is_textless(self->parser->grammar->lexicon, repair.inserted[position]);
    }
    use_wildcards(self);
    if (has_text) {
        error->repairs[error->repair_count++] = repair;
    }
}

// ---- Ranking trials

static bool is_line_end(const RepairSearch *self, uint32_t offset) {
    const Recognizer *recognizer = self->recognizer;
    return offset >= recognizer->length || recognizer->text[offset] == '\n' ||
           recognizer->text[offset] == '\r';
}

static bool is_on_later_line(RepairSearch *self, uint32_t offset) {
    while (self->line_end < offset && !is_line_end(self, self->line_end)) {
        self->line_end++;
    }
    return self->line_end < offset;
}

static bool fails_on_later_line(RepairSearch *self, RepairTrial trial) {
    return is_on_later_line(self, trial.failure);
}

// Scores a failed trial by the offset that it reached, if its failure looks like a separate error.
// An edit that merely opens a string or a bracket also gets to the end of the line or of the text,
// which proves little, so such a failure scores low or not at all.
static uint32_t progress(RepairSearch *self, RepairTrial trial) {
    bool is_plausible = trial.sets == self->distances.plausible;
    if (trial.failure == 0 || trial.failure >= self->recognizer->length) {
        return trial.failure > 0 && is_plausible ? LEAST_PROGRESS : NO_PROGRESS;
    }
    return is_plausible || !is_line_end(self, trial.failure) || fails_on_later_line(self, trial)
               ? trial.failure
               : NO_PROGRESS;
}

typedef struct RepairChoice {
    RepairEdit edit;
    RepairTrial trial;
    uint32_t cost; // It is 0 for an edit that skips text.
} RepairChoice;

static bool is_found(const RepairChoice *self) {
    return self->trial.survives || self->trial.failure > 0;
}

// Ranks a trial against the best so far, whose edit costs the same or less.
//
//  - A trial that survives beats one that fails.
//  - Of two that survive, the one that leaves fewer rules open wins, because it is likelier to fit
//    the rest of the text.
//  - Of two that fail, the one with more progress wins. But a trial that fails soon counts only if
//    its edit is of one token, and only if it beats the best by a margin or that has hardly any
//    progress.
static bool is_better(RepairSearch *self, uint32_t cost, RepairTrial trial, RepairTrial best) {
    if (trial.survives || best.survives) {
        return trial.survives && (!best.survives || trial.depth < best.depth);
    }
    bool counts = trial.sets == self->distances.plausible ||
                  (is_single_token(cost) && (progress(self, best) <= LEAST_PROGRESS ||
                                             trial.sets > best.sets + MARGIN_IN_SETS));
    return counts && progress(self, trial) > progress(self, best);
}

// ---- Searching

static void try_edit(RepairSearch *self, uint32_t cost, RepairEdit edit, RepairChoice *best) {
    RepairTrial trial = repair_try(self, edit);
    if (is_better(self, cost, trial, best->trial)) {
        *best = (RepairChoice){edit, trial, cost};
    }
}

// Tries the edits of one cost at the error and then, if they are of one token, ever further back.
static void try_cost(RepairSearch *self, uint32_t cost, RepairChoice *best) {
    size_t places = is_single_token(cost) ? self->states.count : 1;
    for (size_t back = 0; back < places; back++) {
        RepairEdits edits = edits_of_cost(cost, self->states.count - 1 - back);
        for (size_t index = 0; index < edits.count; index++) {
            RepairEdit edit = edits.items[index];
            try_edit(self, cost, edit, best);
            edit.closes_brackets = edit.inserted > 0 && repair_is_in_brackets(self, edit);
            if (edit.closes_brackets) {
                try_edit(self, cost, edit, best);
            }
        }
    }
}

// Offers the chosen edit, and any of the same cost in the same place that does as well.
static void add_repairs(RepairSearch *self, RepairChoice best) {
    add_repair(self, best.edit, best.trial);
    RepairEdits edits = edits_of_cost(best.cost, best.edit.place);
    for (size_t index = 0; index < edits.count; index++) {
        RepairEdit edit = edits.items[index];
        if (edit.inserted == best.edit.inserted) {
            continue;
        }
        RepairTrial trial = repair_try(self, edit);
        if (trial.survives || (!best.trial.survives && trial.failure >= best.trial.failure)) {
            add_repair(self, edit, trial);
        }
    }
}

static RepairChoice find_small_edit(RepairSearch *self) {
    RepairChoice best = {0};
    for (uint32_t cost = LEAST_COST; cost <= GREATEST_COST && !best.trial.survives; cost++) {
        // If a cheap edit got to a later line and soon failed there, that line probably has an
        // error of its own. A larger edit could hide that second error, so none is tried.
        if (!is_single_token(cost) && best.trial.sets < self->distances.plausible &&
            fails_on_later_line(self, best.trial)) {
            break;
        }
        try_cost(self, cost, &best);
    }
    if (is_found(&best)) {
        add_repairs(self, best);
    }
    return best;
}

// Skips one more token in each round, and puts a wildcard or a gap in place of all that it has
// skipped. A gap lets every open rule end early. It may always skip the rest of the error's line,
// but goes further only while nothing has helped.
static void try_skipping(RepairSearch *self, RepairChoice *best) {
    State skipped = VECTOR_LAST(&self->states);
    for (size_t count = 0; count < LONGEST_GAP && !budget_is_spent(&self->parser->budget);
         count++) {
        for (uint32_t inserted = 2; inserted-- > 0 && !best->trial.survives;) {
            RepairEdit edit = {.inserted = inserted,
                               .place = self->states.count - 1,
                               .skipped = {.end = skipped.offset, .modes = skipped.modes},
                               .has_gap = inserted == 0};
            RepairTrial trial = repair_try(self, edit);
            bool makes_progress =
                trial.sets == self->distances.plausible || fails_on_later_line(self, trial);
            if (trial.survives ||
                (makes_progress && progress(self, trial) > progress(self, best->trial))) {
                *best = (RepairChoice){edit, trial, 0};
            }
        }
        if (best->trial.survives || !repair_delete_token(self->recognizer, &skipped) ||
            (is_found(best) && is_on_later_line(self, skipped.offset - 1))) {
            break;
        }
    }
}

// Skipping is tried if no small edit helped. It is also tried if the best one fails on a later
// line, because that edit may have mended only part of the error's own line.
static RepairChoice choose(RepairSearch *self) {
    RepairChoice best = find_small_edit(self);
    if (!best.trial.survives &&
        (!is_found(&best) ||
         (fails_on_later_line(self, best.trial) && progress(self, best.trial) > LEAST_PROGRESS))) {
        try_skipping(self, &best);
    }
    return best;
}

// Forgets what the parse found after the place of the edit, and makes the edit.
static void commit(RepairSearch *self, RepairEdit edit) {
    History *history = &self->parser->history;
    const State *place = &self->states.items[edit.place];
    history_keep_checkpoints(history, repair_checkpoint_before(history, place->index) + 1);
    history->ambiguous_sets.count = numbers_count_below(&history->ambiguous_sets, place->offset);
    bool fits = repair_apply(self, edit);
    assert(fits); // Its trial has made the same edit.
    (void)fits;
    parser_save(self->parser, true);
}

bool recover(EarleyParser *parser) {
    RepairSearch self = {
        .parser = parser,
        .recognizer = parser->recognizer,
        .entry = &VECTOR_LAST(&parser->history.errors),
        .distances = lexicon_is_by_character(parser->grammar->lexicon) ? BY_CHARACTER : BY_TOKEN,
    };
    self.line_end = self.entry->error.start;
    use_wildcards(&self);
    RepairChoice choice = repair_gather_states(&self) ? choose(&self) : (RepairChoice){0};
    bool goes_on = is_found(&choice) && self.entry->error.start < self.recognizer->length &&
                   !budget_is_spent(&parser->budget) &&
                   parser->history.errors.count < parser->budget.limits.errors;
    if (budget_is_spent(&parser->budget)) {
        self.entry->error.repair_count = 0;
    }
    if (goes_on) {
        commit(&self, choice.edit);
    }
    VECTOR_EACH (state, &self.states) {
        state_free(state);
    }
    VECTOR_FREE(&self.states);
    return goes_on;
}
