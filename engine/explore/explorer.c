#include "engine/explore/explorer.h"

#include "engine/forest/forest.h"
#include "engine/parser/parser.h"

enum {
    // One text must not use up the steps of a whole search. It gets so many, or one part in so many
    // of a limit that has been raised.
    WORK_FOR_A_PARSE = 20000000,
    PARTS_FOR_A_PARSE = EARLEY_DEFAULT_WORK / WORK_FOR_A_PARSE,
    STEPS_TO_START_A_PARSE = 300,
    STEPS_FOR_A_WORD = 40,
};

EarleyExplorer *earley_explorer_new(const EarleyGrammar *grammar, EarleySymbol start,
                                    const EarleyLimits *limits) {
    return explorer_new_avoiding(grammar, start, NULL, limits);
}

EarleyExplorer *explorer_new_avoiding(const EarleyGrammar *grammar, EarleySymbol start,
                                      const bool *is_avoided, const EarleyLimits *limits) {
    EarleyExplorer *self = allocate(1, sizeof *self);
    self->grammar = grammar;
    self->start = start;
    self->budget = budget_new(limits, 0);
    self->vocabulary = vocabulary_new(grammar);
    self->lengths = lengths_new(self->vocabulary, start, is_avoided, &self->budget);
    self->lengths_limit = self->budget.status;
    self->parser = earley_parser_new(grammar);
    EarleyLimits each = self->budget.limits;
    each.work = MIN(each.work, MAX(WORK_FOR_A_PARSE, each.work / PARTS_FOR_A_PARSE));
    each.errors = 1;
    earley_parser_set_limits(self->parser, &each);
    return self;
}

void earley_explorer_free(EarleyExplorer *self) {
    if (!self) {
        return;
    }
    vocabulary_free(self->vocabulary);
    lengths_free(&self->lengths);
    earley_parser_free(self->parser);
    VECTOR_FREE(&self->sentence);
    text_free(&self->text);
    VECTOR_FREE(&self->witnesses);
    interner_free(&self->witness_texts);
    free(self);
}

EarleyParser *earley_explorer_parser(EarleyExplorer *self) {
    return self->parser;
}

uint32_t earley_explorer_shortest(const EarleyExplorer *self, EarleyProduction production) {
    uint32_t length =
        production == EARLEY_NONE
            ? self->lengths.shortest[self->start]
            : lengths_through(&self->lengths, &self->grammar->productions.items[production]);
    return length < TOO_LONG ? length : EARLEY_NONE;
}

bool earley_grammar_is_by_character(const EarleyGrammar *self) {
    return lexicon_is_by_character(self->lexicon);
}

bool explorer_begin(EarleyExplorer *self) {
    self->budget = budget_new(&self->budget.limits, 0);
    if (self->lengths_limit != EARLEY_ACCEPTED) {
        budget_stop(&self->budget, self->lengths_limit);
    }
    self->parse_limit = EARLEY_ACCEPTED;
    self->witnesses.count = 0;
    interner_free(&self->witness_texts);
    return !budget_is_spent(&self->budget);
}

static size_t witnesses_size(const EarleyExplorer *self) {
    return VECTOR_SIZE(&self->witnesses) + interner_size(&self->witness_texts);
}

bool explorer_spend(EarleyExplorer *self, uint64_t steps, uint64_t until) {
    Budget *budget = &self->budget;
    budget->work += steps;
    return (!budget_is_due(budget) || budget_poll(budget, 0, witnesses_size(self))) &&
           budget->work < until;
}

uint64_t explorer_share(const EarleyExplorer *self, uint64_t until, uint64_t parts) {
    uint64_t work = self->budget.work;
    return work < until ? work + (until - work) / MAX(parts, 1) : work;
}

void explorer_write(EarleyExplorer *self, Spacing spacing, Random *random) {
    unlex(self->vocabulary, &self->sentence, (UnlexStyle){spacing, random, 0}, &self->text);
    self->budget.work += self->sentence.count * STEPS_FOR_A_WORD;
    vocabulary_charge(self->vocabulary, &self->budget);
}

EarleyStatus explorer_parse(EarleyExplorer *self, EarleyText text) {
    EarleyStatus status = earley_parser_parse(self->parser, self->start, text.bytes, text.length);
    self->budget.work += STEPS_TO_START_A_PARSE + self->parser->budget.work;
    self->parse_limit =
        status == EARLEY_ACCEPTED || status == EARLEY_REJECTED ? self->parse_limit : status;
    return status;
}

bool explorer_is_ambiguous(EarleyExplorer *self) {
    if (explorer_parse(self, text_view(&self->text)) != EARLEY_ACCEPTED) {
        return false;
    }
    EarleyForest *forest = earley_forest_new(self->parser);
    EarleyCount count = earley_forest_count(forest);
    self->budget.work += forest->replay.budget.work;
    earley_forest_free(forest);
    return count.kind != EARLEY_COUNT_EXACT || count.exact > 1;
}

bool explorer_add_witness(EarleyExplorer *self) {
    size_t count = self->witness_texts.entries.count;
    EarleyText text = intern_text(&self->witness_texts, text_view(&self->text));
    bool is_new = self->witness_texts.entries.count > count;
    if (is_new) {
        VECTOR_PUSH(&self->witnesses, (EarleyWitness){text, self->sentence.count, count});
    }
    return is_new;
}

int witness_compare(const void *left, const void *right) {
    const EarleyWitness *a = left;
    const EarleyWitness *b = right;
    if (a->token_count != b->token_count) {
        return a->token_count < b->token_count ? -1 : 1;
    }
    if (a->text.length != b->text.length) {
        return a->text.length < b->text.length ? -1 : 1;
    }
    return (a->number > b->number) - (a->number < b->number);
}

EarleySearch explorer_result(const EarleyExplorer *self, uint32_t reached) {
    return (EarleySearch){self->witnesses.items, self->witnesses.count,
                          MIN(MAX(reached, 1) - 1, EARLEY_LONGEST_SEARCH),
                          self->budget.status == EARLEY_CANCELLED};
}
