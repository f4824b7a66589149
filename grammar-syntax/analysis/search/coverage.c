#include "grammar-syntax/analysis/search/coverage.h"

#include "grammar-syntax/analysis/samples/divergence.h"
#include "grammar-syntax/analysis/samples/sample_parser.h"
#include "grammar-syntax/model/excerpt.h"

#include <assert.h>
#include <string.h>

// The branch that a production was compiled from. Its span has no source if there is none.
static CoverageBranch branch_of_production(const Compiled *compiled, EarleyProduction number) {
    const PlainProduction *production = &compiled->productions.items[number];
    const PlainSymbol *left = &compiled->symbols.items[production->left];
    Owner owner = production->owner;
    CoverageBranch branch = {.rule = owner.alternative ? compiled_symbol(compiled, owner.symbol)
                                                       : NULL};
    if (!branch.rule) {
        return branch;
    }
    if (left->kind == PLAIN_RULE) {
        branch.span = owner.alternative->span;
    } else {
        const Expression *child = choice_taken(compiled, number);
        branch.span = child ? child->span : branch.span;
    }
    return branch.span.source && !branch.span.source->is_builtin ? branch : (CoverageBranch){0};
}

// Orders branches by file and then by start, with an enclosing branch before those inside it.
static int compare_branches(const void *left, const void *right) {
    Span a = ((const CoverageBranch *)left)->span;
    Span b = ((const CoverageBranch *)right)->span;
    if (a.source != b.source) {
        return strcmp(a.source->path, b.source->path);
    }
    uint64_t one = table_pair(a.start, ~a.end);
    uint64_t other = table_pair(b.start, ~b.end);
    return (one > other) - (one < other);
}

static void note_reference(const Expression *expression, void *context) {
    if (expression->kind == EXPRESSION_REFERENCE) {
        VECTOR_PUSH((Numbers *)context, expression->reference.symbol->index);
    }
}

// Marks what the model's symbols with these indexes lead to, and frees the list.
static bool *mark_reached(const Compiled *compiled, const Graph *uses, Numbers *roots) {
    bool *is_reached = allocate(compiled->symbols.count, sizeof *is_reached);
    VECTOR_EACH (root, roots) {
        const EarleySymbol forms[] = {compiled->written[*root], compiled->starts[*root]};
        for (size_t index = 0; index < COUNT_OF(forms); index++) {
            if (forms[index] != EARLEY_NONE) {
                graph_mark(uses, forms[index], is_reached);
            }
        }
    }
    VECTOR_FREE(roots);
    return is_reached;
}

// Marks the symbols that only help to define an exception, and so appear in no parse. In `a - b`,
// that is b. It is a too if the exception has been compiled to one class of characters.
static bool *find_exception_parts(const Compiled *compiled, const Symbol *start) {
    Edges edges = {0};
    Numbers operands = {0};
    VECTOR_EACH (production, &compiled->productions) {
        for (uint32_t dot = 0; dot < production->length; dot++) {
            const Slot *slot = &compiled->slots.items[production->first + dot];
            VECTOR_PUSH(&edges, (Edge){production->left, slot->symbol});
            if (slot->expression && slot->expression->kind == EXPRESSION_EXCEPT) {
                expression_walk(slot->expression, note_reference, &operands);
            }
        }
    }
    Numbers starts = {0};
    VECTOR_EACH (entry, &compiled->model->entries) {
        VECTOR_PUSH(&starts, (start ? start : entry->symbol)->index);
    }
    Graph uses = graph_from_edges(compiled->symbols.count, &edges);
    bool *is_part = mark_reached(compiled, &uses, &operands);
    bool *is_parsed = mark_reached(compiled, &uses, &starts);
    for (size_t symbol = 0; symbol < compiled->symbols.count; symbol++) {
        is_part[symbol] &= !is_parsed[symbol];
    }
    free(is_parsed);
    graph_free(&uses);
    return is_part;
}

// Lists each branch once, though macros and precedence give one alternative several productions.
static void add_branches(Coverage *self, const Symbol *start) {
    const Compiled *compiled = self->grammar->compiled;
    bool *is_left_out = find_exception_parts(compiled, start);
    Interner spans = {0};
    for (EarleyProduction number = 0; number < compiled->productions.count; number++) {
        CoverageBranch branch = branch_of_production(compiled, number);
        if (branch.span.source && !is_left_out[compiled->productions.items[number].left] &&
            interner_add(&spans, &branch.span, sizeof branch.span) == self->branches.count) {
            VECTOR_PUSH(&self->branches, branch);
        }
    }
    interner_free(&spans);
    free(is_left_out);
    VECTOR_SORT(&self->branches, compare_branches);
}

Coverage coverage_new(const Grammar *grammar, const Symbol *start) {
    assert(grammar->compiled);
    Coverage self = {.grammar = grammar};
    add_branches(&self, start);
    Interner spans = {0};
    VECTOR_EACH (branch, &self.branches) {
        interner_add(&spans, &branch->span, sizeof branch->span);
    }
    for (EarleyProduction number = 0; number < grammar->compiled->productions.count; number++) {
        Span span = branch_of_production(grammar->compiled, number).span;
        VECTOR_PUSH(&self.branch_of, interner_find(&spans, &span, sizeof span));
    }
    interner_free(&spans);
    return self;
}

void coverage_free(Coverage *self) {
    VECTOR_FREE(&self->branches);
    VECTOR_FREE(&self->branch_of);
}

bool coverage_find_branches(const Coverage *self, EarleyParser *parser, Numbers *branches) {
    bool *used = allocate(self->branch_of.count, sizeof *used);
    EarleyForest *forest = earley_forest_new(parser);
    earley_forest_mark_productions(forest, used);
    bool is_whole = earley_forest_status(forest) == EARLEY_ACCEPTED;
    earley_forest_free(forest);
    branches->count = 0;
    for (EarleyProduction number = 0; number < self->branch_of.count; number++) {
        if (used[number] && self->branch_of.items[number] != EARLEY_NONE) {
            VECTOR_PUSH(branches, self->branch_of.items[number]);
        }
    }
    numbers_sort_unique(branches);
    free(used);
    return is_whole;
}

void coverage_use(Coverage *self, const Numbers *branches) {
    VECTOR_EACH (number, branches) {
        self->used_count += !self->branches.items[*number].is_used;
        self->branches.items[*number].is_used = true;
    }
}

bool coverage_add_sample(Coverage *self, SampleParser *parser, const Sample *sample) {
    EarleyStatus status =
        sample->expectation == EXPECT_REJECT ? EARLEY_REJECTED : sample_parse(parser, sample);
    if (status != EARLEY_ACCEPTED) {
        return status == EARLEY_REJECTED;
    }
    Numbers branches = {0};
    bool is_whole = coverage_find_branches(self, parser->engine, &branches);
    coverage_use(self, &branches);
    self->sample_count++;
    VECTOR_FREE(&branches);
    return is_whole;
}

void coverage_report_branch(const Coverage *self, const CoverageBranch *branch, const char *reason,
                            Findings *findings) {
    const char *label = excerpt_label(&findings->arena, self->grammar->model, branch->span);
    Finding *finding = findings_add(findings, CODE_UNCOVERED_ALTERNATIVE, branch->span,
                                    label[0] ? "%s the alternative `%s` of `%s`"
                                             : "%s the empty alternative%s of `%s`",
                                    reason, label, branch->rule->name);
    findings_set_symbol(findings, finding, branch->rule->name);
}

void coverage_report(const Coverage *self, Findings *findings) {
    VECTOR_EACH (branch, &self->branches) {
        if (!branch->is_used) {
            coverage_report_branch(self, branch, "no sample uses", findings);
        }
    }
}
