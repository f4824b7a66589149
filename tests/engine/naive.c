#include "engine/naive.h"

#include <string.h>

enum {
    SPANS = NAIVE_LONGEST + 1,
};

// The length of a terminal's match at the start of a text, or 0.
static size_t match(char terminal, const char *text) {
    if (terminal == 'x') {
        return strncmp(text, "ab", 2) == 0 ? 2 : 0;
    }
    return *text == terminal;
}

typedef struct Counter {
    const Toy *toy;
    const char *text;
    bool derives[26][SPANS][SPANS];
    bool is_open[26][SPANS][SPANS];
    uint64_t counts[26][SPANS][SPANS];
    bool is_infinite;
} Counter;

static bool symbol_derives(const Counter *self, char symbol, size_t start, size_t end) {
    return toy_is_nonterminal(symbol)
               ? self->derives[symbol - 'A'][start][end]
               : start < end && match(symbol, self->text + start) == end - start;
}

static bool run_derives(const Counter *self, const char *symbols, size_t start, size_t end) {
    for (size_t split = start; *symbols && split <= end; split++) {
        if (symbol_derives(self, *symbols, start, split) &&
            run_derives(self, symbols + 1, split, end)) {
            return true;
        }
    }
    return !*symbols && start == end;
}

static bool rule_applies(const Counter *self, const ToyRule *rule, size_t start, size_t end) {
    char next = self->text[end];
    return !(rule->needs_end && next) && !(rule->not_before && rule->not_before == next) &&
           !(rule->left == self->toy->excepted && symbol_derives(self, 'X', start, end)) &&
           run_derives(self, rule->right, start, end);
}

static void find_derivable(Counter *self, bool exception) {
    size_t length = strlen(self->text);
    for (bool changed = true; changed;) {
        changed = false;
        for (const ToyRule *rule = self->toy->rules; rule < self->toy->rules + self->toy->count;
             rule++) {
            for (size_t end = 0; (rule->left == 'X') == exception && end <= length; end++) {
                for (size_t start = 0; start <= end; start++) {
                    bool *derives = &self->derives[rule->left - 'A'][start][end];
                    if (!*derives && rule_applies(self, rule, start, end)) {
                        changed = *derives = true;
                    }
                }
            }
        }
    }
}

static uint64_t count_symbol(Counter *self, char symbol, size_t start, size_t end);

static uint64_t count_run(Counter *self, const char *symbols, size_t start, size_t end) {
    uint64_t count = !*symbols;
    for (size_t split = start; *symbols && split <= end; split++) {
        if (symbol_derives(self, *symbols, start, split) &&
            run_derives(self, symbols + 1, split, end)) {
            count += count_symbol(self, *symbols, start, split) *
                     count_run(self, symbols + 1, split, end);
        }
    }
    return count;
}

static uint64_t count_symbol(Counter *self, char symbol, size_t start, size_t end) {
    if (!toy_is_nonterminal(symbol)) {
        return 1;
    }
    bool *is_open = &self->is_open[symbol - 'A'][start][end];
    uint64_t *count = &self->counts[symbol - 'A'][start][end];
    self->is_infinite |= *is_open;
    if (*count > 0 || self->is_infinite) {
        return *count;
    }
    *is_open = true;
    for (const ToyRule *rule = self->toy->rules; rule < self->toy->rules + self->toy->count;
         rule++) {
        if (rule->left == symbol && rule_applies(self, rule, start, end)) {
            *count += count_run(self, rule->right, start, end);
        }
    }
    *is_open = false;
    return *count;
}

uint64_t naive_count(const Toy *toy, const char *text) {
    Counter self = {.toy = toy, .text = text};
    find_derivable(&self, true);
    find_derivable(&self, false);
    uint64_t count = count_symbol(&self, 'S', 0, strlen(text));
    return self.is_infinite ? NAIVE_INFINITE : count;
}

static void add(NaiveChart *self, size_t set, size_t rule, size_t dot, size_t origin) {
    self->sizes[set] += !self->has[set][rule][dot][origin];
    self->has[set][rule][dot][origin] = true;
}

static void process(NaiveChart *self, const Toy *toy, const char *text, size_t set, size_t rule,
                    size_t dot, size_t origin) {
    char next = toy->rules[rule].right[dot];
    if (next && !toy_is_nonterminal(next) && match(next, text + set) > 0) {
        add(self, set + match(next, text + set), rule, dot + 1, origin);
    }
    for (size_t other = 0; other < toy->count; other++) {
        if (toy->rules[other].left == next) {
            add(self, set, other, 0, set);
        }
        for (size_t at = 0; !next && toy->rules[other].right[at]; at++) {
            for (size_t from = 0;
                 toy->rules[other].right[at] == toy->rules[rule].left && from <= origin; from++) {
                if (self->has[origin][other][at][from]) {
                    add(self, set, other, at + 1, from);
                }
            }
        }
    }
}

void naive_chart(NaiveChart *self, const Toy *toy, const char *text) {
    memset(self, 0, sizeof *self);
    for (size_t rule = 0; rule < toy->count; rule++) {
        if (toy->rules[rule].left == 'S') {
            add(self, 0, rule, 0, 0);
        }
    }
    for (size_t set = 0; set <= strlen(text); set++) {
        for (size_t before = 0; before != self->sizes[set];) {
            before = self->sizes[set];
            for (size_t rule = 0; rule < toy->count; rule++) {
                for (size_t dot = 0; dot <= strlen(toy->rules[rule].right); dot++) {
                    for (size_t origin = 0; origin <= set; origin++) {
                        if (self->has[set][rule][dot][origin]) {
                            process(self, toy, text, set, rule, dot, origin);
                        }
                    }
                }
            }
        }
    }
}
