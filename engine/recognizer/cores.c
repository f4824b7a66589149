#include "engine/recognizer/cores.h"

#include "engine/grammar/nullability.h"
#include "engine/support/bits.h"

#include <assert.h>

void cores_init(Cores *self, Lookaheads *lookaheads) {
    *self = (Cores){.lookaheads = lookaheads, .mark = 1};
    self->marks = allocate(lookaheads->grammar->symbols.count, sizeof *self->marks);
    VECTOR_PUSH(&self->entries, (CoreEntry){.awaited = EARLEY_NONE});
}

void cores_free(Cores *self) {
    VECTOR_FREE(&self->entries);
    table_free(&self->children);
    table_free(&self->openings);
    VECTOR_FREE(&self->lists);
    VECTOR_FREE(&self->moves);
    free(self->marks);
    table_free(&self->seen);
    VECTOR_FREE(&self->pending);
    VECTOR_FREE(&self->items);
    VECTOR_FREE(&self->awaited);
    arena_free(&self->arena);
}

size_t cores_size(const Cores *self) {
    size_t move_tables = self->moves.count * 3 * sizeof(TableSlot);
    return VECTOR_SIZE(&self->entries) + table_size(&self->children) + table_size(&self->openings) +
           VECTOR_SIZE(&self->lists) + VECTOR_SIZE(&self->moves) + move_tables + self->arena.size;
}

// Marks the nonterminals that a core waits for. A set extends its core by one nonterminal after
// another, so the marked core is often an ancestor, whose marks can stay. Without that, a set that
// waits for n nonterminals would take n² steps.
static void mark_awaited(Cores *self, Core core) {
    const CoreEntry *entries = self->entries.items;
    Core kept = core;
    while (kept > self->marked) { // A parent has a lower number than its child.
        kept = entries[kept].parent;
    }
    if (kept != self->marked) {
        kept = EMPTY_CORE;
        self->mark++;
    }
    for (Core part = core; part != kept; part = entries[part].parent) {
        self->marks[entries[part].awaited] = self->mark;
        self->visit_count++;
    }
    self->marked = core;
}

static bool awaits(Cores *self, Core core, EarleySymbol symbol) {
    if (core != self->marked) {
        mark_awaited(self, core);
    }
    return self->marks[symbol] == self->mark;
}

Core cores_build_child(Cores *self, Core parent, EarleySymbol awaited, const Lookahead *lookahead) {
    if (awaits(self, parent, awaited)) {
        return parent;
    }
    VECTOR_PUSH(&self->entries, (CoreEntry){parent, awaited, lookahead->nullability, NULL});
    return self->entries.count - 1;
}

// Earley's predictor: finds the symbols that can start the nonterminals which the core waits for.
static const uint64_t *predict(Cores *self, Core core) {
    const EarleyGrammar *grammar = self->lookaheads->grammar;
    const Nullability *nullability = self->entries.items[core].nullability;
    uint64_t *predicted =
        arena_allocate(&self->arena, bits_words(grammar->symbols.count), sizeof *predicted);
    Numbers pending = {0};
    for (; core != EMPTY_CORE; core = self->entries.items[core].parent) {
        bits_add(predicted, self->entries.items[core].awaited);
        VECTOR_PUSH(&pending, self->entries.items[core].awaited);
    }
    while (pending.count > 0) {
        EarleySymbol symbol = VECTOR_POP(&pending);
        GRAPH_EACH (production, &grammar->productions_of, symbol) {
            Dotted first = grammar->productions.items[*production].first;
            for (const EarleySymbol *next = &grammar->next.items[first]; *next != EARLEY_NONE;
                 next++) {
                self->visit_count++;
                if (bits_add(predicted, *next)) {
                    VECTOR_PUSH(&pending, *next);
                }
                if (nullability[*next].ways == NOT_NULLABLE) {
                    break;
                }
            }
        }
    }
    VECTOR_FREE(&pending);
    return predicted;
}

bool cores_predicts(Cores *self, Core core, EarleySymbol symbol) {
    if (!self->entries.items[core].predicted) {
        self->entries.items[core].predicted = predict(self, core);
    }
    return bits_has(self->entries.items[core].predicted, symbol);
}

// Tells in how many ways the core predicts the item at a left corner. NOT_NULLABLE means in none.
static EmptyWays ways_to_corner(Cores *self, Core core, Dotted corner) {
    const EarleyGrammar *grammar = self->lookaheads->grammar;
    self->visit_count++;
    if (!cores_predicts(self, core, dotted_left(grammar, corner))) {
        return NOT_NULLABLE;
    }
    return nullability_of_prefix(self->entries.items[core].nullability, grammar, corner);
}

const Dotted *cores_openings(Cores *self, Core core, EarleySymbol symbol) {
    uint32_t *place = table_place(&self->openings, table_pair(core, symbol));
    if (*place == TABLE_MISSING) {
        self->items.count = 0;
        GRAPH_EACH (corner, &self->lookaheads->grammar->corners, symbol) {
            if (ways_to_corner(self, core, *corner) != NOT_NULLABLE) {
                VECTOR_PUSH(&self->items, *corner);
            }
        }
        VECTOR_PUSH(&self->items, EARLEY_NONE);
        *place = self->lists.count;
        VECTOR_PUSH(&self->lists, ARENA_ITEMS(&self->arena, &self->items));
    }
    return self->lists.items[*place];
}

enum {
    SEEN_ITEM,
    SEEN_SYMBOL,
};

// Notes something that a move derives, and tells whether it is new.
static bool derive(Cores *self, CoreMove *move, uint32_t kind, uint32_t number) {
    bool is_new = table_add(&self->seen, table_pair(kind, number));
    move->may_be_ambiguous |= !is_new;
    return is_new;
}

// Follows an item whose dot has just moved, over any symbols that are empty.
static void follow_item(Cores *self, CoreMove *move, const Lookahead *lookahead, Dotted dotted) {
    const EarleyGrammar *grammar = self->lookaheads->grammar;
    // An item with one of these actions ends the move, and is left to the recogniser.
    uint8_t final_actions = ACTION_SCAN | ACTION_WAIT | ACTION_GUARD;
    if (!optimizations_have(self->lookaheads->optimizations, EARLEY_OPTIMIZE_UNIT_CHAINS)) {
        final_actions |= ACTION_COMPLETE;
    }
    for (;; dotted++, self->visit_count++) {
        uint8_t action = lookahead->actions[dotted];
        if (action & final_actions) {
            if (!derive(self, move, SEEN_ITEM, dotted)) {
                return;
            }
            VECTOR_PUSH(&self->items, dotted);
        } else if (action & ACTION_COMPLETE) {
            const Production *production = dotted_production(grammar, dotted);
            move->is_conditional |= production->is_restricted;
            if (derive(self, move, SEEN_SYMBOL, production->left)) {
                VECTOR_PUSH(&self->pending, production->left);
            }
        } else if (action & ACTION_SKIP && !derive(self, move, SEEN_ITEM, dotted)) {
            return;
        }
        if (!(action & ACTION_SKIP)) {
            return;
        }
        move->may_be_ambiguous |= (action & ACTION_AMBIGUOUS) != 0;
        move->is_conditional |= grammar->nullability_varies;
    }
}

// Advances the core's items over the cause. An item that this finishes completes its own left side
// from the same origin, so that symbol is followed in turn, until only unfinished items are left.
const CoreMove *cores_build_move(Cores *self, Core core, Cause cause, Lookahead *lookahead) {
    const EarleyGrammar *grammar = self->lookaheads->grammar;
    CoreMove head = {0};
    assert(table_get(&lookahead->moves, table_pair(core, cause)) == TABLE_MISSING);
    table_clear(&self->seen);
    self->items.count = self->awaited.count = 0;
    if (cause < grammar->symbols.count) {
        derive(self, &head, SEEN_SYMBOL, cause);
        VECTOR_PUSH(&self->pending, cause);
    } else {
        EarleySymbols terminals =
            terminal_sets_members(&self->lookaheads->sets, cause - grammar->symbols.count);
        VECTOR_APPEND(&self->pending, terminals.items, terminals.count);
    }
    while (self->pending.count > 0) {
        EarleySymbol symbol = VECTOR_POP(&self->pending);
        if (awaits(self, core, symbol)) {
            VECTOR_PUSH(&self->awaited, symbol);
        }
        GRAPH_EACH (corner, &grammar->corners, symbol) {
            EmptyWays ways = lookahead->actions[*corner + 1] ? ways_to_corner(self, core, *corner)
                                                             : NOT_NULLABLE;
            head.may_be_ambiguous |= ways == NULLABLE_AMBIGUOUSLY;
            if (ways != NOT_NULLABLE) {
                follow_item(self, &head, lookahead, *corner + 1);
            }
        }
    }
    head.item_count = self->items.count;
    head.awaited_count = self->awaited.count;
    VECTOR_APPEND(&self->items, self->awaited.items, self->awaited.count);

    CoreMove *move =
        arena_allocate(&self->arena, 1, sizeof head + self->items.count * sizeof(uint32_t));
    *move = head;
    vector_copy(move->numbers, 0, self->items.items, self->items.count, sizeof(uint32_t));
    *table_place(&lookahead->moves, table_pair(core, cause)) = self->moves.count;
    VECTOR_PUSH(&self->moves, move);
    return move;
}
