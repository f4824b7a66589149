#include "grammar-syntax/explore/ambiguity.h"

#include "grammar-syntax/quote.h"
#include "grammar-syntax/samples/divergence.h"

enum {
    MOST_CAUSES = 100,
    MOST_WITNESSES = 2000,
    MOST_NODES = 50, // To look at in one witness.
};

typedef struct Examiner {
    Ambiguities *result;
    const Compiled *compiled;
    const Symbol *start;
    EarleyText witness;
    EarleyForest *forest;
    Interner ways; // That have been reported.
} Examiner;

// The name in the definition that holds the alternative.
static Span place_of(const Symbol *symbol, const Alternative *alternative) {
    for (const Rule *rule = symbol->rules; rule; rule = rule->next) {
        for (uint32_t index = 0; index < rule->alternative_count; index++) {
            if (&rule->alternatives[index] == alternative) {
                return rule->name;
            }
        }
    }
    return symbol_place(symbol);
}

static bool add_way(Examiner *self, Span way) {
    size_t count = self->ways.entries.count;
    return interner_add(&self->ways, &way, sizeof way) == count;
}

static void add_ambiguity(Examiner *self, Ambiguity ambiguity, Span place, const Text *message) {
    Findings *findings = &self->result->findings;
    ambiguity.witness = self->witness;
    ambiguity.witness.bytes =
        arena_text(&findings->arena, self->witness.bytes, self->witness.length);
    ambiguity.finding = findings_add(findings, CODE_AMBIGUOUS_RULE, place, "%s", message->bytes);
    findings_set_symbol(findings, ambiguity.finding, ambiguity.rule->name);
    VECTOR_PUSH(&self->result->list, ambiguity);
}

static void write_message(Examiner *self, const Divergence *divergence, const Symbol *rule,
                          Text *message) {
    EarleyText witness = self->witness;
    uint32_t length = divergence->end - divergence->start;
    text_format(message, "`%s` reads %s in more than one way", rule->name,
                length == 0 ? "the empty text"
                            : describe_text(&self->result->findings.arena,
                                            witness.bytes + divergence->start, length));
    if (length < witness.length) {
        text_add(message, ", as in the input ");
        quote_whole(message, witness.bytes, witness.length);
    }
    for (size_t index = 0; index < 2; index++) {
        text_add(message, "\n  ");
        divergence_write(divergence, index, self->compiled, self->forest, witness.bytes, message);
    }
}

// Ten operators without precedence conflict in 55 pairs. A pair counts as a new cause only if it
// brings in a part of the grammar that has not been blamed yet.
static void consider(Examiner *self, const Divergence *divergence) {
    const Symbol *rule = compiled_symbol(self->compiled, divergence->owner.symbol);
    Ambiguity ambiguity = {
        .start = divergence->start, .end = divergence->end, .rule = rule ? rule : self->start};
    bool is_new = false;
    for (size_t index = 0; index < 2; index++) {
        ambiguity.ways[index] = divergence_way(divergence, index, self->compiled);
        is_new |= add_way(self, ambiguity.ways[index]);
    }
    if (!is_new) {
        return;
    }
    Text message = {0};
    write_message(self, divergence, ambiguity.rule, &message);
    add_ambiguity(self, ambiguity, place_of(ambiguity.rule, divergence->owner.alternative),
                  &message);
    divergence_add_notes(divergence, self->compiled, &self->result->findings,
                         VECTOR_LAST(&self->result->list).finding);
    text_free(&message);
}

// Without an ambiguous node, the parses differ in how much of the end they ignore.
static void consider_end(Examiner *self) {
    Span place = symbol_place(self->start);
    if (earley_forest_root_count(self->forest) < 2 || !add_way(self, place)) {
        return;
    }
    Text message = {0};
    text_add(&message, "the end of the input ");
    quote_whole(&message, self->witness.bytes, self->witness.length);
    text_add(&message, " can be either ignored or part of a token");
    add_ambiguity(self,
                  (Ambiguity){.start = earley_forest_root(self->forest, 0).end,
                              .end = self->witness.length,
                              .rule = self->start,
                              .ways = {place, place}},
                  place, &message);
    text_free(&message);
}

static void examine(Examiner *self, EarleyParser *parser) {
    earley_parser_parse(parser, compiled_start(self->compiled, self->start), self->witness.bytes,
                        self->witness.length);
    self->forest = earley_forest_new(parser);
    const EarleyNode *nodes = NULL;
    size_t count = earley_forest_ambiguities(self->forest, &nodes);
    for (size_t index = 0; index < MIN(count, MOST_NODES); index++) {
        EarleyDerivation two[2];
        Divergence divergence = {0};
        if (divergence_choose(self->forest, nodes[index], two) &&
            divergence_find(&divergence, self->compiled, self->forest, nodes[index], two)) {
            consider(self, &divergence);
        }
        divergence_free(&divergence);
    }
    if (count == 0) {
        consider_end(self);
    }
    earley_forest_free(self->forest);
}

Ambiguities ambiguities_search(const Grammar *grammar, const Symbol *start, const Limits *limits) {
    const Compiled *compiled = grammar->compiled;
    EarleyExplorer *explorer = earley_explorer_new(
        compiled_engine(compiled), compiled_start(compiled, start), &limits->engine);
    EarleySearch search = earley_explorer_ambiguities(explorer);
    Ambiguities result = {.searched_length = search.searched_length};
    Examiner examiner = {&result, compiled, .start = start};
    for (size_t index = 0; index < MIN(search.count, MOST_WITNESSES) &&
                           result.list.count < MOST_CAUSES && !limits_cancelled(limits);
         index++) {
        examiner.witness = search.witnesses[index].text;
        examine(&examiner, earley_explorer_parser(explorer));
    }
    result.is_cancelled = search.is_cancelled || limits_cancelled(limits);
    interner_free(&examiner.ways);
    earley_explorer_free(explorer);
    return result;
}

void ambiguities_free(Ambiguities *self) {
    VECTOR_FREE(&self->list);
    findings_free(&self->findings);
}

const char *length_unit(const Grammar *grammar) {
    return earley_grammar_is_by_character(compiled_engine(grammar->compiled)) ? "character"
                                                                              : "token";
}
