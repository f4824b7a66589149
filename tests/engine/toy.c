#include "engine/toy.h"

#include <stdio.h>
#include <string.h>

Toy toy_read(const char *rules) {
    Toy self = {0};
    while (*rules) {
        size_t length = strcspn(rules, " ");
        ToyRule *rule = &self.rules[self.count++];
        rule->left = rules[0];
        memcpy(rule->right, rules + 2, length - 2);
        rules += length + (rules[length] == ' ');
    }
    return self;
}

static char pick(Random *random, const char *choices) {
    return choices[random_below(random, strlen(choices))];
}

static void add_random_rule(Toy *self, Random *random, char left, const char *symbols) {
    ToyRule *rule = &self->rules[self->count++];
    rule->left = left;
    for (int at = pick(random, "0111222334") - '0'; at-- > 0;) {
        rule->right[at] = pick(random, symbols);
    }
}

Toy toy_random(Random *random, ToyKind kind) {
    static const char *const LEFTS[] = {"S", "SA", "SAB", "SABC"};
    static const char *const SYMBOLS[] = {"xaabS", "xaabSA", "xaabbSAB", "xaaabbSABC"};
    Toy self = {0};
    uint32_t size = random_below(random, 4);
    const char *symbols = SYMBOLS[size] + (kind != TOY_OVERLAPPING);
    for (uint32_t count = 2 + size + random_below(random, 3 + size), at = 0; at < count; at++) {
        add_random_rule(&self, random, at <= size ? LEFTS[size][at] : pick(random, LEFTS[size]),
                        symbols);
        if (kind == TOY_RESTRICTED) {
            char restriction = pick(random, "ab$...");
            self.rules[at].needs_end = restriction == '$';
            self.rules[at].not_before = (char)(restriction >= 'a' ? restriction : 0);
        }
    }
    for (int count = 0; kind == TOY_EXCEPTING && count < 3; count++) {
        self.excepted = pick(random, LEFTS[size]);
        add_random_rule(&self, random, 'X', "abX");
    }
    return self;
}

void toy_random_text(const Toy *self, Random *random, char *text, size_t longest) {
    char form[256] = "S";
    for (int step = 0; step < 60 && random_below(random, 64) > 0; step++) {
        const ToyRule *rule = &self->rules[random_below(random, self->count)];
        char *place = strchr(form, rule->left);
        size_t length = strlen(rule->right);
        if (place && strlen(form) + length <= longest + 3) {
            memmove(place + length, place + 1, strlen(place));
            memcpy(place, rule->right, length);
        }
    }
    size_t length = 0;
    for (const char *symbol = form; *symbol && length + 1 < longest; symbol++) {
        if (*symbol == 'x') {
            text[length++] = 'a';
        }
        if (!toy_is_nonterminal(*symbol)) {
            text[length++] = (char)(*symbol == 'x' ? 'b' : *symbol);
        }
    }
    if (random_below(random, 2) == 0) {
        length = random_below(random, longest + 1);
        for (size_t at = 0; at < length; at++) {
            text[at] = pick(random, "aab");
        }
    }
    text[length] = '\0';
}

static bool is_used(const Toy *self, char symbol) {
    for (size_t index = 0; symbol && index < self->count; index++) {
        if (strchr(self->rules[index].right, symbol)) {
            return true;
        }
    }
    return symbol == 'a' || symbol == 'b';
}

EarleyGrammar *toy_grammar(const Toy *self) {
    EarleyGrammar *grammar = earley_grammar_new();
    for (int symbol = 0; symbol < TOY_SYMBOLS; symbol++) {
        if (toy_is_nonterminal((char)symbol) || !is_used(self, (char)symbol)) {
            earley_grammar_add_nonterminal(grammar);
        } else {
            earley_grammar_add_literal(grammar, symbol == 'x' ? "ab" : (char[]){(char)symbol, 0});
        }
    }
    for (const ToyRule *rule = self->rules; rule < self->rules + self->count; rule++) {
        EarleySymbol right[TOY_LENGTH];
        size_t length = strlen(rule->right);
        for (size_t at = 0; at < length; at++) {
            right[at] = (unsigned char)rule->right[at];
        }
        EarleyProduction production =
            earley_grammar_add_production(grammar, rule->left, right, length);
        if (rule->not_before) {
            earley_grammar_forbid_next(grammar, production, rule->not_before);
        }
        if (rule->weight > 0) {
            earley_grammar_set_weight(grammar, production, rule->weight);
        }
        if (rule->needs_end) {
            earley_grammar_require_end(grammar, production);
        }
    }
    if (self->excepted) {
        earley_grammar_set_exception(grammar, self->excepted, 'X');
    }
    earley_grammar_finish(grammar);
    return grammar;
}

void toy_print(const Toy *self, const char *text) {
    for (const ToyRule *rule = self->rules; rule < self->rules + self->count; rule++) {
        fprintf(stderr, "%c:%s%s%.1s ", rule->left, rule->right,
                rule->needs_end    ? "$"
                : rule->not_before ? "!"
                                   : "",
                &rule->not_before);
    }
    fprintf(stderr, "%.1s on \"%s\"\n", &self->excepted, text);
}
