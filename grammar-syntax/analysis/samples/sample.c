#include "grammar-syntax/analysis/samples/sample.h"

#include "engine/parser/parser.h"
#include "grammar-syntax/analysis/lexing/doubt.h"
#include "grammar-syntax/analysis/samples/probability.h"
#include "grammar-syntax/analysis/samples/sample_parser.h"
#include "grammar-syntax/analysis/tools/adaptive_ll/adaptive_ll.h"
#include "grammar-syntax/analysis/tools/lr_run.h"
#include "grammar-syntax/analysis/tools/tool.h"
#include "grammar-syntax/analysis/tools/tool_derivations.h"
#include "grammar-syntax/analysis/tools/weighted_earley.h"

#include <assert.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

SampleParser *sample_parser_new(const Grammar *grammar) {
    SampleParser *self = allocate(1, sizeof *self);
    self->grammar = grammar;
    self->compiled = grammar->compiled;
    self->engine = grammar->compiled ? earley_parser_new(grammar->compiled->engine) : NULL;
    return self;
}

void sample_parser_free(SampleParser *self) {
    if (self) {
        earley_probabilities_free(self->probabilities);
        tool_derivations_free(self->tool_derivations);
        adaptive_ll_free(self->adaptive_ll);
        earley_parser_free(self->engine);
        earley_parser_free(self->repair_parser);
        lr_runner_free(self->lr_runner);
        weighted_earley_free(self->weighted_earley);
        VECTOR_FREE(&self->tool_tree);
        normalised_text_free(&self->normalised);
        free(self);
    }
}

Sample sample_from_comment(const Grammar *grammar, const InlineSample *within) {
    return (Sample){.source = within->quoted.source,
                    .within = within,
                    .start = within->start ? within->start : grammar_start(grammar),
                    .expectation = within->expectation};
}

EarleyText sample_text(const Sample *self) {
    if (self->normalised) {
        return (EarleyText){text_string(&self->normalised->text), self->normalised->text.length};
    }
    return self->within ? (EarleyText){self->within->text, self->within->length}
                        : (EarleyText){self->source->text, self->source->length};
}

void sample_normalise(Sample *self, const Model *model, NormalisedText *room) {
    self->normalised = NULL;
    if (model->conventions->meaning.normalises_line_ends &&
        normalised_text_set(room, sample_text(self)) && !names_dropped_character(model)) {
        self->normalised = room;
    }
}

const Sample *sample_last(const SampleParser *self) {
    return &self->sample;
}

static uint32_t original_offset(const Sample *self, uint32_t source_offset) {
    if (!self->within) {
        return MIN(source_offset, self->source->length);
    }
    const uint32_t *offsets = self->within->offsets;
    size_t after =
        count_below(offsets, self->within->length + 1, sizeof *offsets, 0, source_offset + 1);
    // The bytes of one escape share a place; the first of them starts the character.
    return after == 0 ? 0 : count_below(offsets, after, sizeof *offsets, 0, offsets[after - 1]);
}

uint32_t sample_offset(const Sample *self, uint32_t source_offset) {
    return normalised_from_original(self->normalised, original_offset(self, source_offset));
}

Span sample_span(const Sample *self, uint32_t start, uint32_t end) {
    start = normalised_to_original(self->normalised, start);
    end = normalised_to_original(self->normalised, end);
    return self->within
               ? (Span){self->source, self->within->offsets[start], self->within->offsets[end]}
               : (Span){self->source, start, end};
}

static void reparse(SampleParser *self, uint32_t length, EarleyEdit edit) {
    self->length = length;
    self->status = earley_parser_reparse(self->engine, self->text, length, edit);
}

// Reparses the text without its last `trimmed` bytes, which are a final newline. With 0 it puts the
// newline back.
static void set_trimmed(SampleParser *self, uint32_t trimmed) {
    uint32_t length = self->length + self->trimmed - trimmed;
    self->trimmed = trimmed;
    reparse(self, length, (EarleyEdit){MIN(length, self->length), self->length, length});
}

// Parses the sample with any final newline, and stops at the given number of errors. If the sample
// is an edit of the last one, it reparses incrementally. The engine's last text may have lacked the
// newline, so an edit that reaches into it is widened to the end of the text.
static void parse_whole(SampleParser *self, const Sample *sample, uint32_t errors) {
    assert(self->engine);
    earley_probabilities_free(self->probabilities);
    self->probabilities = NULL;
    tool_derivations_free(self->tool_derivations);
    self->tool_derivations = NULL;
    VECTOR_FREE(&self->tool_tree);
    EarleyLimits limits = sample->limits.engine;
    limits.errors = errors;
    earley_parser_set_limits(self->engine, &limits);
    bool is_edit = sample->edit && self->text && self->sample.start == sample->start &&
                   !self->sample.normalised;
    self->sample = *sample;
    sample_normalise(&self->sample, self->grammar->model, &self->normalised);
    is_edit &= !self->sample.normalised; // An edit's offsets are those of the original text.
    self->text = sample_text(&self->sample).bytes;
    uint32_t length = sample_text(&self->sample).length;
    if (is_edit && sample->edit->old_end <= self->length) {
        reparse(self, length - self->trimmed, *sample->edit);
        if (self->trimmed > 0) {
            set_trimmed(self, 0);
        }
    } else if (is_edit) {
        self->trimmed = 0;
        reparse(self, length,
                (EarleyEdit){MIN(sample->edit->start, self->length), self->length, length});
    } else {
        self->length = length;
        self->trimmed = 0;
        self->status = earley_parser_parse(
            self->engine, compiled_start(self->compiled, sample->start), self->text, length);
    }
}

// Editors end a file with a newline, which many grammars do not allow. If an error lies there, this
// parses the text without the newline, and keeps that parse if the sample forgives it. Returns the
// newline's length if it is the only error, and otherwise 0.
static uint32_t try_without_newline(SampleParser *self) {
    const char *end = self->text + self->length;
    uint32_t newline = self->length > 0 && (end[-1] == '\n' || end[-1] == '\r');
    newline += newline && self->length > 1 && end[-1] == '\n' && end[-2] == '\r';
    size_t errors = self->status == EARLEY_REJECTED ? earley_parser_error_count(self->engine) : 0;
    if (newline == 0 || errors == 0 ||
        earley_parser_error(self->engine, errors - 1)->end < self->length - newline) {
        return 0;
    }
    // A newline that is not itself unexpected may help to explain an error, so it is dropped only
    // if that leaves fewer errors.
    const EarleyError *last = earley_parser_error(self->engine, errors - 1);
    bool may_help = last->start == self->length || last->end == self->length - newline;
    set_trimmed(self, newline);
    bool is_cause = self->status == EARLEY_ACCEPTED;
    if (!self->sample.forgives_final_newline ||
        earley_parser_error_count(self->engine) + may_help > errors) {
        set_trimmed(self, 0);
    }
    return is_cause ? newline : 0;
}

EarleyStatus sample_parse(SampleParser *self, const Sample *sample) {
    parse_whole(self, sample, 1);
    try_without_newline(self);
    return self->status;
}

bool sample_may_be_ambiguous(const SampleParser *self, uint32_t start, uint32_t end) {
    const Numbers *sets = &self->engine->history.ambiguous_sets;
    size_t first = numbers_count_below(sets, start);
    return (first < sets->count && sets->items[first] <= end) ||
           (end == self->length && self->engine->is_accepted_twice);
}

// Writes the number of parses. A huge one is known by its logarithm, and is written as `1.18e21`.
static void write_count(Verdict *verdict, EarleyCount count) {
    verdict->is_ambiguous = count.kind != EARLEY_COUNT_EXACT || count.exact > 1;
    if (count.kind == EARLEY_COUNT_EXACT) {
        snprintf(verdict->parses, sizeof verdict->parses, "%" PRIu64, count.exact);
    } else if (count.kind == EARLEY_COUNT_INFINITE) {
        snprintf(verdict->parses, sizeof verdict->parses, "infinite");
    } else {
        long exponent = (long)count.log10;
        int hundredths = (int)lround(pow(10, count.log10 - (double)exponent + 2));
        bool carries = hundredths == 1000;
        snprintf(verdict->parses, sizeof verdict->parses, "%hhu.%02hhue%ld",
                 (unsigned char)(carries ? 1 : hundredths / 100), (unsigned char)(hundredths % 100),
                 exponent + carries);
    }
}

// Where to say something about a sample as a whole: on its first line.
static Span whole_span(const SampleParser *self) {
    uint32_t end = 0;
    while (end < self->length && self->text[end] != '\n' && self->text[end] != '\r') {
        end++;
    }
    return self->sample.within ? self->sample.within->quoted : sample_span(&self->sample, 0, end);
}

static void check_accepted(SampleParser *self, Verdict *verdict, Findings *findings) {
    const Sample *sample = &self->sample;
    EarleyForest *forest = sample_forest_new(self);
    write_count(verdict, earley_forest_count(forest));
    EarleyStatus status = earley_forest_status(forest);
    if (sample->expectation == EXPECT_REJECT) {
        findings_add(findings, CODE_SAMPLE_MISMATCH, whole_span(self),
                     "this sample must be rejected, but `%s` accepts it", sample->start->name);
    } else if (sample->expectation == EXPECT_ACCEPT && verdict->is_ambiguous) {
        report_ambiguities(self, forest, verdict->parses, findings);
    } else if (sample->expectation == EXPECT_AMBIGUOUS && status == EARLEY_ACCEPTED &&
               !verdict->is_ambiguous) {
        findings_add(findings, CODE_SAMPLE_MISMATCH, whole_span(self),
                     "this sample must be ambiguous, but it has only one parse");
    }
    EarleyStatus probability_status =
        self->probabilities ? earley_probabilities_status(self->probabilities) : EARLEY_ACCEPTED;
    if (earley_forest_status(forest) == EARLEY_CANCELLED ||
        probability_status == EARLEY_CANCELLED) {
        verdict->status = EARLEY_CANCELLED;
    } else if (status != EARLEY_ACCEPTED) {
        snprintf(verdict->parses, sizeof verdict->parses, "unknown");
        findings_add(
            findings, CODE_LIMIT_EXCEEDED, whole_span(self),
            "the input is accepted and may be ambiguous, but its parses were not counted: %s",
            limit_message(&findings->arena, status, &sample->limits))
            ->severity = SEVERITY_WARNING;
    } else if (probability_status != EARLEY_ACCEPTED) {
        findings_add(findings, CODE_LIMIT_EXCEEDED, whole_span(self),
                     "the input is accepted, but its probability was not worked out: %s",
                     limit_message(&findings->arena, probability_status, &sample->limits))
            ->severity = SEVERITY_WARNING;
    }
    earley_forest_free(forest);
}

static void report_newline(const SampleParser *self, uint32_t newline, Findings *findings) {
    Span span = sample_span(&self->sample, self->length - newline, self->length);
    Finding *finding = findings_add(findings, CODE_PARSE_ERROR, span,
                                    "unexpected final newline: `%s` accepts the input without it",
                                    self->sample.start->name);
    findings_add_fix(findings, finding, "Remove the final newline", span, "");
}

// Where only the tree is wanted, the engine has two things to say: whether the sample is accepted,
// and whether it may be ambiguous. Once it has met an ambiguity, the tool's parser can often say
// the rest, since it has to read the text anyway. If it cannot, the engine starts again.
static void parse_for_check(SampleParser *self, const Sample *sample, uint32_t errors) {
    ToolParser tool = tool_parser_of(self->grammar->model);
    bool may_stop = sample->is_for_tree && !sample->needs_whole_parse && !sample->edit &&
                    tool.proves_acceptance;
    self->engine->stops_at_ambiguity = may_stop;
    parse_whole(self, sample, errors);
    self->engine->stops_at_ambiguity = false;
    if (!may_stop || self->status != EARLEY_CANCELLED || limits_cancelled(&sample->limits)) {
        return;
    }
    if (tool.proves_acceptance(self)) {
        self->status = EARLEY_ACCEPTED;
    } else {
        parse_whole(self, sample, errors);
    }
}

Verdict sample_check(SampleParser *self, const Sample *sample, Findings *findings) {
    // If the model only approximates the grammar, the first error may be false, and so may all that
    // recovery finds after it. Recovery then goes just far enough to find a repair for the first.
    uint32_t errors = self->grammar->model->is_approximate ? 2 : sample->limits.engine.errors;
    parse_for_check(self, sample, sample->expectation == EXPECT_REJECT ? 1 : errors);
    uint32_t newline = try_without_newline(self);
    if (report_doubt(self, findings)) {
        return (Verdict){self->status, .is_in_doubt = true, .parses = "unknown"};
    }
    Verdict verdict = {.status = self->status, .parses = "0"};
    if (self->status == EARLEY_ACCEPTED && sample->is_for_tree &&
        sample_may_be_ambiguous(self, 0, self->length)) {
        snprintf(verdict.parses, sizeof verdict.parses, "uncounted");
    } else if (self->status == EARLEY_ACCEPTED) {
        check_accepted(self, &verdict, findings);
    } else if (self->status == EARLEY_REJECTED && sample->expectation != EXPECT_REJECT) {
        newline > 0 ? report_newline(self, newline, findings) : report_errors(self, findings);
    } else if (self->status != EARLEY_REJECTED && self->status != EARLEY_CANCELLED) {
        uint32_t offset = earley_parser_offset(self->engine);
        snprintf(verdict.parses, sizeof verdict.parses, "unknown");
        findings_add(findings, CODE_LIMIT_EXCEEDED, sample_span(&self->sample, offset, offset),
                     "parsing stopped here without a verdict: %s",
                     limit_message(&findings->arena, self->status, &sample->limits));
    }
    verdict.tool = verdict.status == EARLEY_CANCELLED ? TOOL_UNKNOWN : tool_judge(self, findings);
    // The tool's parser may have been cancelled, and then its answer must not be kept.
    if (verdict.tool == TOOL_UNKNOWN && limits_cancelled(&sample->limits)) {
        verdict.status = EARLEY_CANCELLED;
    }
    if (verdict.tool == TOOL_ACCEPTS && self->status == EARLEY_REJECTED &&
        sample->expectation == EXPECT_REJECT) {
        findings_add(findings, CODE_SAMPLE_MISMATCH, whole_span(self),
                     "this sample must be rejected, but %s accepts it",
                     tool_name(self->grammar->model, &findings->arena));
    }
    return verdict;
}

// Names one tree by the choices that a walk makes at the ambiguous nodes, in the order that it
// meets them. Counting the choices up, with the last as the lowest digit, goes through all trees.
typedef struct TreeNumber {
    Numbers taken, counts;
    size_t made; // How many choices the present walk has made.
} TreeNumber;

static size_t next_choice(TreeNumber *self, size_t count) {
    if (self->made == self->taken.count) {
        VECTOR_PUSH(&self->taken, 0);
        VECTOR_PUSH(&self->counts, count);
    }
    return self->taken.items[self->made++];
}

static EarleyDerivation choose_by_number(void *context, ForestChild parent,
                                         const EarleyDerivation *derivations, size_t count) {
    (void)parent;
    return derivations[next_choice(context, count)];
}

// Returns false after the last tree.
static bool next_tree_number(TreeNumber *self) {
    while (self->taken.count > 0 && ++VECTOR_LAST(&self->taken) == VECTOR_LAST(&self->counts)) {
        self->taken.count--;
        self->counts.count--;
    }
    self->made = 0;
    return self->taken.count > 0;
}

size_t sample_trees(SampleParser *self, ParseTree *trees, size_t capacity) {
    EarleyForest *forest = sample_forest_new(self);
    TreeNumber number = {0};
    Flattener flattener = {self->compiled, forest, capacity > 1 ? choose_by_number : NULL, &number,
                           self->sample.limits.engine.memory};
    size_t root_count = earley_forest_root_count(forest);
    size_t count = 0;
    for (bool has_more = root_count > 0; has_more && count < capacity;
         has_more = next_tree_number(&number)) {
        EarleyNode root = earley_forest_root(forest, next_choice(&number, root_count));
        ParseTree tree = {0};
        if (parse_tree_build(&tree, &flattener, root) != EARLEY_ACCEPTED) {
            VECTOR_FREE(&tree);
            break;
        }
        trees[count++] = tree;
    }
    VECTOR_FREE(&number.taken);
    VECTOR_FREE(&number.counts);
    earley_forest_free(forest);
    return count;
}
