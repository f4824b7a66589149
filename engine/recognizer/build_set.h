// The first half of a step: builds the current Earley set from its kernel. Only recognizer.c
// includes this. It is a header so that the compiler can make one function of the whole step.
#pragma once

#include "engine/recognizer/exception.h"
#include "engine/recognizer/trace.h"

#include <assert.h>
#include <string.h>

#define HOT static inline __attribute__((always_inline))

enum {
    VISITS_FOR_A_STEP = 8,
    SKIPS_BETWEEN_CHECKS = 16,
    COMPLETIONS_BETWEEN_POLLS = 256, // Within one set. A usual set has far fewer.
};

// The steps that the scanner and the cores have taken since they were last charged. A visit of the
// cores is a turn of a tight loop, so several make a step.
HOT uint64_t uncharged_work(const Recognizer *self, const ScannerUsage *tally) {
    return tally->work + self->cores.visit_count / VISITS_FOR_A_STEP;
}

static bool may_go_on(Recognizer *self) {
    ScannerUsage *tally = scanner_usage(self->scanner);
    if (tally->pattern_limit) {
        budget_stop(self->budget, EARLEY_PATTERN_LIMIT);
    }
    self->budget->work += uncharged_work(self, tally);
    tally->work = self->cores.visit_count = 0;
    return !budget_is_due(self->budget) ||
           budget_poll(self->budget, self->state.offset, recognizer_size(self));
}

static size_t stamp_count(const EarleyGrammar *grammar) {
    return grammar->next.count + grammar->symbols.count;
}

HOT bool uses(const Recognizer *self, EarleyOptimization optimization) {
    return optimizations_have(self->lookaheads.optimizations, optimization);
}

// Every read of a stored set goes through here, because the transition cache must know them all.
HOT StoredSet read_set(Recognizer *self, uint32_t place) {
    assert(place < self->state.sets.count);
    if (self->cache.is_learning) {
        transition_cache_note_read(&self->cache, &self->state, place);
    }
    return self->state.sets.items[place];
}

// Checks the exception of a completed symbol. The answer depends on the text, so the transition
// cache must not learn this step.
static bool is_excluded(Recognizer *self, EarleySymbol symbol, uint32_t origin) {
    self->cache.is_learning = false;
    return exception_applies(self, symbol, self->state.sets.items[origin].offset,
                             self->state.offset);
}

// Tells whether the set gets this dotted rule, or this completed symbol, with this origin for the
// first time. A second time makes the set possibly ambiguous.
HOT bool is_new(Recognizer *self, uint32_t label, uint32_t origin) {
    uint64_t stamp = table_pair(self->serial, origin);
    if (self->stamps[label] >> 32 != self->serial) {
        self->stamps[label] = stamp;
        return true;
    }
    if (self->stamps[label] != stamp &&
        table_add(&self->other_origins, table_pair(label, origin))) {
        return true;
    }
    self->may_be_ambiguous = true;
    return false;
}

// Puts an item among the scans, the waiting items or the completions, as its action says. Returns
// false for a duplicate that scans or waits.
HOT bool file_item(Recognizer *self, Item item, uint8_t action) {
    const EarleyGrammar *grammar = self->grammar;
    if (action & (ACTION_SCAN | ACTION_WAIT)) {
        if (!is_new(self, item.dotted, item.origin)) {
            return false;
        }
        Item then = {item.dotted + 1, item.origin};
        if (action & ACTION_SCAN) {
            VECTOR_PUSH(&self->scans, then);
        } else {
            VECTOR_PUSH(&self->waits, (WaitingItem){grammar->next.items[item.dotted], then});
        }
    } else if (action & ACTION_COMPLETE) {
        EarleySymbol left = dotted_left(grammar, item.dotted);
        if (is_new(self, grammar->next.count + left, item.origin) &&
            !(action & ACTION_GUARD && is_excluded(self, left, item.origin))) {
            VECTOR_PUSH(&self->completions, (Completion){left, item.origin});
        }
    }
    return true;
}

// Adds an item, and the items that follow from it by skipping nullable symbols.
//
// An item that only skips is not filed, so nothing would stop a second pass over it. In
// `S → O O … O b` before `b`, each item would then skip all the way to `b`, which is quadratic. So
// such items are checked for duplicates at regular places.
HOT void add_item(Recognizer *self, const Lookahead *lookahead, Item item) {
    uint8_t action = lookahead->actions[item.dotted];
    while (file_item(self, item, action) && action & ACTION_SKIP) {
        self->may_be_ambiguous |= (action & ACTION_AMBIGUOUS) != 0;
        self->budget->work++;
        action = lookahead->actions[++item.dotted];
        if (item.dotted % SKIPS_BETWEEN_CHECKS == 0 &&
            (action & ~ACTION_AMBIGUOUS) == ACTION_SKIP &&
            !is_new(self, item.dotted, item.origin)) {
            return;
        }
    }
}

// Earley's completer. It advances the items of the origin's set over a completed symbol or a token:
// first the predicted items, by their core's move, and then the stored ones.
HOT void complete(Recognizer *self, Lookahead *lookahead, Completion completion) {
    StoredSet set = read_set(self, completion.origin);
    const CoreMove *move = cores_move(&self->cores, set.core, completion.cause, lookahead);
    self->may_be_ambiguous |= move->may_be_ambiguous;
    self->budget->work += 2 + move->item_count;
    if (self->tracer) {
        trace_completion(self, completion, move);
    }
    for (uint32_t index = 0; index < move->item_count; index++) {
        Dotted dotted = move->numbers[index];
        file_item(self, (Item){dotted, completion.origin}, lookahead->actions[dotted]);
    }
    const WaitingItem *waiting = self->state.waiting.items;
    for (uint32_t index = 0; index < move->awaited_count; index++) {
        EarleySymbol symbol = move->numbers[move->item_count + index];
        StoredSet part = state_narrow(&self->state, set, symbol);
        self->budget->work += part.end - part.first;
        for (uint32_t at = part.first; at < part.end; at++) {
            if (waiting[at].symbol == symbol) {
                add_item(self, lookahead, waiting[at].then);
            }
        }
    }
}

// Empties a set that a limit has interrupted, so that it takes no token and nothing is learnt.
static Core abandon_set(Recognizer *self) {
    self->scans.count = self->waits.count = self->completions.count = 0;
    self->cache.is_learning = false;
    return EMPTY_CORE;
}

// Builds the current set from its kernel, and gives its core. It leaves the state as it is.
HOT Core build_set(Recognizer *self, Lookahead *lookahead) {
    const EarleyGrammar *grammar = self->grammar;
    if (++self->serial == 0) {
        memset(self->stamps, 0, stamp_count(grammar) * sizeof *self->stamps);
        self->serial = 1;
    }
    if (self->other_origins.count > 0) {
        table_clear(&self->other_origins);
    }
    self->scans.count = self->waits.count = 0;
    self->may_be_ambiguous = false;
    self->budget->work += self->state.kernel.count;
    assert(self->state.kernel.count > 0 && self->completions.count == 0);
    if (self->tracer) {
        trace_step(self, EARLEY_TRACE_SET);
    }

    VECTOR_EACH (item, &self->state.kernel) {
        if (item->dotted < grammar->next.count) {
            add_item(self, lookahead, *item);
        } else {
            Cause token = grammar->symbols.count + (item->dotted - grammar->next.count);
            VECTOR_PUSH(&self->completions, (Completion){token, item->origin});
        }
    }
    for (uint32_t count = 1; self->completions.count > 0; count++) {
        if (__builtin_expect(count % COMPLETIONS_BETWEEN_POLLS == 0, 0) && !may_go_on(self)) {
            return abandon_set(self);
        }
        complete(self, lookahead, VECTOR_POP(&self->completions));
    }
    Core core = EMPTY_CORE;
    VECTOR_EACH (item, &self->waits) {
        core = cores_extend(&self->cores, core, item->symbol, lookahead);
    }
    return core;
}
