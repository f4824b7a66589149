// Reports a sample's ambiguities: one finding for each cause, at the first of its smallest spans.
#include "grammar-syntax/quote.h"
#include "grammar-syntax/samples/divergence.h"
#include "grammar-syntax/samples/sample_parser.h"

#include <string.h>

enum {
    MOST_CAUSES = 20,
    MOST_NODES = 20000,     // To look at for new causes,
    MOST_DIVERGENCES = 300, // and to work out in full for those that are known.
    MOST_PLACES_LINKED = 5,
};

typedef struct Cause {
    Finding *finding;
    const char *readings;
    size_t other_places;
} Cause;

typedef struct Reporter {
    const SampleParser *parser;
    EarleyForest *forest;
    Findings *findings;
    VECTOR(Cause) causes;
    Interner keys;         // Of the causes.
    Table known_conflicts; // Pairs of productions that have been looked into.
    size_t divergence_count;
    uint32_t covered; // The end of the last place. Nodes come by end, so only that one can overlap.
    bool has_place, is_complete;
} Reporter;

static void add_cause(Reporter *self, const Divergence *divergence) {
    const SampleParser *parser = self->parser;
    const Compiled *compiled = parser->compiled;
    Arena *arena = &self->findings->arena;
    const Symbol *symbol = compiled_symbol(compiled, divergence->owner.symbol);
    const char *text = divergence->start == divergence->end
                           ? "the empty text here"
                           : describe_text(arena, parser->text + divergence->start,
                                           divergence->end - divergence->start);
    Finding *finding = findings_add(
        self->findings, CODE_AMBIGUOUS_INPUT,
        sample_span(&parser->sample, divergence->start, divergence->end),
        "`%s` reads %s in more than one way",
        symbol ? symbol->name : compiled_label(compiled, divergence->owner.symbol), text);
    if (symbol) {
        findings_set_symbol(self->findings, finding, symbol->name);
    }
    divergence_add_notes(divergence, compiled, self->findings, finding);
    Text readings = {0};
    for (size_t index = 0; index < 2; index++) {
        text_add(&readings, "\n  ");
        divergence_write(divergence, index, compiled, self->forest, parser->text, &readings);
    }
    VECTOR_PUSH(&self->causes, (Cause){finding, arena_string(arena, readings.bytes), 0});
    text_free(&readings);
}

static void add_place(Reporter *self, const Divergence *divergence) {
    const Compiled *compiled = self->parser->compiled;
    Span spans[] = {divergence_way(divergence, 0, compiled),
                    divergence_way(divergence, 1, compiled)};
    size_t first = spans[1].start < spans[0].start;
    uint32_t key[] = {divergence->owner.symbol, spans[first].start, spans[1 - first].start};
    uint32_t number = interner_add(&self->keys, key, sizeof key);
    if (number == self->causes.count) {
        add_cause(self, divergence);
    } else if (self->causes.items[number].other_places++ < MOST_PLACES_LINKED) {
        findings_add_note(self->findings, self->causes.items[number].finding,
                          sample_span(&self->parser->sample, divergence->start, divergence->end),
                          "the same happens here");
    }
}

static void consider(Reporter *self, EarleyNode node) {
    EarleyDerivation two[2];
    if (!divergence_choose(self->forest, node, two)) {
        return;
    }
    bool is_new =
        table_add(&self->known_conflicts, table_pair(two[0].production, two[1].production));
    if (!is_new && self->divergence_count >= MOST_DIVERGENCES) {
        self->is_complete = false;
        return;
    }
    self->divergence_count++;
    Divergence divergence;
    if (divergence_find(&divergence, self->parser->compiled, self->forest, node, two) &&
        (!self->has_place ||
         (divergence.start >= self->covered && divergence.end > self->covered))) {
        add_place(self, &divergence);
        self->covered = divergence.end;
        self->has_place = true;
    }
    divergence_free(&divergence);
}

static void finish_message(Reporter *self, const Cause *cause, const char *parses) {
    Text message = {0};
    text_add(&message, cause->finding->message);
    if (cause->other_places > 0) {
        text_format(&message, ", and likewise in %s%zu more place%s",
                    self->is_complete ? "" : "at least ", cause->other_places,
                    cause->other_places == 1 ? "" : "s");
    }
    text_format(&message, "; the input has %s parses%s",
                strcmp(parses, "infinite") == 0 ? "infinitely many" : parses, cause->readings);
    cause->finding->message = arena_string(&self->findings->arena, message.bytes);
    text_free(&message);
}

// Without an ambiguous node, the parses differ in how much of the end they ignore.
static void add_ignored_end(Reporter *self) {
    const SampleParser *parser = self->parser;
    uint32_t start = earley_forest_root(self->forest, 0).end;
    Finding *finding =
        findings_add(self->findings, CODE_AMBIGUOUS_INPUT,
                     sample_span(&parser->sample, start, parser->length), "%s",
                     earley_forest_root_count(self->forest) > 1
                         ? "the end of the input can be either ignored or part of a token"
                         : "the input is ambiguous");
    VECTOR_PUSH(&self->causes, (Cause){finding, "", 0});
}

void report_ambiguities(const SampleParser *self, EarleyForest *forest, const char *parses,
                        Findings *findings) {
    const EarleyNode *nodes = NULL;
    size_t count = earley_forest_ambiguities(forest, &nodes);
    Reporter reporter = {
        .parser = self, .forest = forest, .findings = findings, .is_complete = count <= MOST_NODES};
    for (size_t index = 0; index < MIN(count, MOST_NODES) && reporter.causes.count < MOST_CAUSES;
         index++) {
        consider(&reporter, nodes[index]);
    }
    reporter.is_complete &= reporter.causes.count < MOST_CAUSES;
    if (reporter.causes.count == 0) {
        add_ignored_end(&reporter);
    }
    VECTOR_EACH (cause, &reporter.causes) {
        finish_message(&reporter, cause, parses);
    }
    VECTOR_FREE(&reporter.causes);
    interner_free(&reporter.keys);
    table_free(&reporter.known_conflicts);
}
