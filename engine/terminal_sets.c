#include "engine/terminal_sets.h"

void terminal_sets_init(TerminalSets *self) {
    *self = (TerminalSets){0};
    terminal_sets_add(self, NULL, 0);
}

void terminal_sets_free(TerminalSets *self) {
    interner_free(&self->interner);
}

TerminalSet terminal_sets_add(TerminalSets *self, const EarleySymbol *terminals, size_t count) {
    return interner_add(&self->interner, terminals, count * sizeof *terminals);
}

TerminalSet terminal_sets_union(TerminalSets *self, TerminalSet one, TerminalSet other) {
    if (one == other || other == NO_TERMINALS) {
        return one;
    }
    if (one == NO_TERMINALS) {
        return other;
    }
    EarleySymbols left = terminal_sets_members(self, one);
    EarleySymbols right = terminal_sets_members(self, other);
    Numbers both = {0};
    VECTOR_APPEND(&both, left.items, left.count);
    VECTOR_APPEND(&both, right.items, right.count);
    numbers_sort_unique(&both);
    TerminalSet set = terminal_sets_add(self, both.items, both.count);
    VECTOR_FREE(&both);
    return set;
}

bool terminal_sets_has(const TerminalSets *self, TerminalSet set, EarleySymbol terminal) {
    EarleySymbols members = terminal_sets_members(self, set);
    size_t at = count_below(members.items, members.count, sizeof terminal, 0, terminal);
    return at < members.count && members.items[at] == terminal;
}
