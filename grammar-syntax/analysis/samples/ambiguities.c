// Reports a sample's ambiguities. Each cause gets one finding, at the first of the smallest spans
// that show it, and the other places with that cause become notes.
#include "grammar-syntax/analysis/samples/sample_parser.h"
#include "grammar-syntax/analysis/tools/preference.h"
#include "grammar-syntax/model/quote.h"
#include "grammar-syntax/model/source_text.h"

#include <string.h>

enum {
    MOST_CAUSES = 20,
    MOST_NODES = 20000,     // How many ambiguous nodes are searched for new causes.
    MOST_DIVERGENCES = 300, // After this many, a pair of productions is examined only once.
    MOST_PLACES_LINKED = 5,
};

// The places that have one cause.
typedef struct CauseGroup {
    AmbiguityCause cause;
    Finding *finding;
    const char *readings;
    size_t other_places;
} CauseGroup;

typedef struct AmbiguityReporter {
    SampleParser *parser;
    EarleyForest *forest;
    Findings *findings;
    VECTOR(CauseGroup) groups;
    Table seen_production_pairs; // Those that have been examined.
    Table seen_blanks;           // The starts of the runs of white space that are reported.
    size_t divergence_count;
    // The end of the last place reported. Nodes come in order of their ends, so a new place can
    // overlap an earlier one only if it starts before this.
    uint32_t reported_end;
    bool has_settled; // The author has settled an ambiguity, which is then not reported.
    bool is_complete; // No limit has cut the count of places short.
} AmbiguityReporter;

static ParsedText parsed_text_of(const AmbiguityReporter *self) {
    return (ParsedText){self->parser->compiled, self->forest, self->parser->text};
}

static void explain_cause(AmbiguityReporter *self, CauseGroup *group,
                          const Preference *preference) {
    AmbiguityCause shown = group->cause;
    Text readings = {0};
    if (preference) {
        shown = preference_order_sites(preference, &group->cause);
        preference_write(preference, &group->cause, parsed_text_of(self), &readings);
    } else {
        cause_write(&group->cause, parsed_text_of(self), NULL, &readings);
    }
    cause_add_notes(&shown, self->parser->compiled->model, self->findings, group->finding);
    group->readings = arena_string(&self->findings->arena, readings.bytes);
    text_free(&readings);
}

static void add_group(AmbiguityReporter *self, const AmbiguityCause *cause,
                      const Preference *preference) {
    const Divergence *divergence = &preference->divergence;
    const SampleParser *parser = self->parser;
    const Compiled *compiled = parser->compiled;
    Arena *arena = &self->findings->arena;
    const Symbol *symbol = compiled_symbol(compiled, divergence->owner.symbol);
    const char *text = divergence->start == divergence->end
                           ? "the empty text here"
                           : divergence_describe(divergence, parsed_text_of(self), arena);
    Finding *finding = findings_add(
        self->findings, CODE_AMBIGUOUS_INPUT,
        sample_span(&parser->sample, divergence->start, divergence->end),
        "`%s` reads %s in more than one way",
        symbol ? symbol->name : compiled_label(compiled, divergence->owner.symbol), text);
    if (symbol) {
        findings_set_symbol(self->findings, finding, symbol->name);
    }
    CauseGroup group = {.cause = *cause, .finding = finding};
    explain_cause(self, &group, preference);
    VECTOR_PUSH(&self->groups, group);
}

static void add_place(AmbiguityReporter *self, const AmbiguityCause *cause,
                      const Preference *preference, Span place) {
    VECTOR_EACH (group, &self->groups) {
        if (cause_is_like(&group->cause, cause)) {
            if (group->other_places++ < MOST_PLACES_LINKED) {
                findings_add_note(self->findings, group->finding, place, "the same happens here");
            }
            return;
        }
    }
    add_group(self, cause, preference);
}

// Whether only white space lies between the places where the two readings start their last parts.
static bool contests_only_blanks(const AmbiguityReporter *self, const Divergence *divergence) {
    uint32_t splits[] = {divergence_split(divergence, 0), divergence_split(divergence, 1)};
    uint32_t at = MIN(splits[0], splits[1]);
    uint32_t end = MAX(splits[0], splits[1]);
    while (at < end && is_white_space(self->parser->text[at])) {
        at++;
    }
    return at == end;
}

// A divergence that overlaps one already reported is usually a consequence of it, and is left out.
// The exception is one over white space, which is reported once for each run of blanks. A cause is
// sought only if it may be reported, since that is slow for the long nodes of `n+n+n+...`.
static void report_divergence(AmbiguityReporter *self, const Preference *preference) {
    const Divergence *divergence = &preference->divergence;
    const Sample *sample = &self->parser->sample;
    bool is_apart = self->groups.count == 0 || (divergence->start >= self->reported_end &&
                                                divergence->end > self->reported_end);
    if (!is_apart && !contests_only_blanks(self, divergence)) {
        return;
    }
    AmbiguityCause cause = cause_find(parsed_text_of(self), divergence);
    if (cause.kind == CAUSE_BLANKS) {
        uint32_t start = cause.start;
        while (start > 0 && is_white_space(self->parser->text[start - 1])) {
            start--;
        }
        if (table_add(&self->seen_blanks, start)) {
            add_place(self, &cause, preference, sample_span(sample, cause.start, cause.end));
        }
    } else if (is_apart) {
        add_place(self, &cause, preference,
                  sample_span(sample, divergence->start, divergence->end));
    } else {
        return;
    }
    self->reported_end = MAX(self->reported_end, divergence->end);
}

static void examine_node(AmbiguityReporter *self, EarleyNode node) {
    EarleyDerivation two[2];
    if (!divergence_choose(self->forest, node, two)) {
        return;
    }
    bool is_new =
        table_add(&self->seen_production_pairs, table_pair(two[0].production, two[1].production));
    if (!is_new && self->divergence_count >= MOST_DIVERGENCES) {
        self->is_complete = false;
        return;
    }
    self->divergence_count++;
    Arena arena = {0};
    Preference preference;
    if (preference_find(&preference, self->parser, self->forest, node, &arena) &&
        !preference.is_settled) {
        report_divergence(self, &preference);
    }
    self->has_settled |= preference.is_settled;
    divergence_free(&preference.divergence);
    arena_free(&arena);
}

static void finish_message(AmbiguityReporter *self, const CauseGroup *group, const char *parses) {
    Text message = {0};
    text_add(&message, group->finding->message);
    if (group->other_places > 0) {
        text_format(&message, ", and likewise in %s%zu more place%s",
                    self->is_complete ? "" : "at least ", group->other_places,
                    group->other_places == 1 ? "" : "s");
    }
    text_format(&message, "; the input has %s parses%s",
                strcmp(parses, "infinite") == 0 ? "infinitely many" : parses, group->readings);
    group->finding->message = arena_string(&self->findings->arena, message.bytes);
    text_free(&message);
}

// Reports a text that has several parses although no divergence was found in it.
static void add_ignored_end(AmbiguityReporter *self) {
    const SampleParser *parser = self->parser;
    CauseGroup group = {.readings = ""};
    if (!cause_find_at_end(&group.cause, parsed_text_of(self))) {
        group.finding =
            findings_add(self->findings, CODE_AMBIGUOUS_INPUT,
                         sample_span(&parser->sample, 0, parser->length), "the input is ambiguous");
    } else {
        group.finding =
            findings_add(self->findings, CODE_AMBIGUOUS_INPUT,
                         sample_span(&parser->sample, group.cause.start, group.cause.end),
                         "the end of the input can be read in more than one way");
        explain_cause(self, &group, NULL);
    }
    VECTOR_PUSH(&self->groups, group);
}

void report_ambiguities(SampleParser *self, EarleyForest *forest, const char *parses,
                        Findings *findings) {
    const EarleyNode *nodes = NULL;
    size_t count = earley_forest_ambiguities(forest, &nodes);
    AmbiguityReporter reporter = {
        .parser = self, .forest = forest, .findings = findings, .is_complete = true};
    size_t examined = 0;
    size_t index = 0;
    for (; index < count && examined < MOST_NODES && reporter.groups.count < MOST_CAUSES; index++) {
        if (preference_concerns(self, nodes[index])) {
            examine_node(&reporter, nodes[index]);
            examined++;
        }
    }
    reporter.is_complete &= index == count;
    if (reporter.groups.count == 0 && !reporter.has_settled) {
        add_ignored_end(&reporter);
    }
    VECTOR_EACH (group, &reporter.groups) {
        finish_message(&reporter, group, parses);
    }
    VECTOR_FREE(&reporter.groups);
    table_free(&reporter.seen_production_pairs);
    table_free(&reporter.seen_blanks);
}
