#include "engine/probability/closure.h"

#include "engine/probability/series.h"
#include "engine/support/table.h"

void closure_init(Closure *self, size_t symbol_count, ClosureEdges weighted_edges) {
    *self = (Closure){.weighted_edges = weighted_edges};
    Edges edges = {0};
    VECTOR_EACH (edge, &weighted_edges) {
        VECTOR_PUSH(&edges, (Edge){edge->from, edge->to});
    }
    Graph graph = graph_from_edges(symbol_count, &edges);
    self->components = graph_components(&graph);
    graph_free(&graph);
    for (uint32_t index = 0; index < weighted_edges.count; index++) {
        VECTOR_PUSH(&edges, (Edge){weighted_edges.items[index].from, index});
    }
    self->leaving = graph_from_edges(symbol_count, &edges);

    self->probabilities = allocate(symbol_count, sizeof *self->probabilities);
    for (EarleySymbol symbol = 0; symbol < symbol_count; symbol++) {
        VECTOR_PUSH(&edges, (Edge){self->components[symbol], symbol});
        self->probabilities[symbol] = ZERO_PROBABILITY;
    }
    self->members = graph_from_edges(symbol_count, &edges);
    self->places = allocate(symbol_count, sizeof *self->places);
    for (uint32_t at = 0; at < symbol_count; at++) {
        EarleySymbol symbol = self->members.targets[at];
        self->places[symbol] = at - self->members.firsts[self->components[symbol]];
    }
    self->path_sums = allocate(symbol_count, sizeof *self->path_sums);
}

void closure_free(Closure *self) {
    for (size_t component = 0; component < self->members.node_count; component++) {
        free(self->path_sums[component]);
    }
    VECTOR_FREE(&self->weighted_edges);
    graph_free(&self->leaving);
    graph_free(&self->members);
    free(self->components);
    free(self->places);
    free(self->path_sums);
    free(self->probabilities);
    VECTOR_FREE(&self->pending);
    VECTOR_FREE(&self->reached);
}

void closure_add(Closure *self, EarleySymbol symbol, LogProbability probability) {
    if (probability.sum > IMPOSSIBLE && self->probabilities[symbol].sum == IMPOSSIBLE) {
        heap_push(&self->pending, table_pair(self->components[symbol], 0));
    }
    self->probabilities[symbol] = log_probability_add(self->probabilities[symbol], probability);
}

// Returns a matrix with the total probability of all paths between two members of a component, as
// logarithms, with a row for each start. It is NULL if the budget has no room for it.
static const double *path_sums_of(Closure *self, uint32_t component, size_t size, Budget *budget) {
    if (self->path_sums[component] || !budget_poll(budget, 0, size * size * sizeof(double))) {
        return self->path_sums[component];
    }
    double *matrix = allocate(size * size, sizeof *matrix);
    GRAPH_EACH (member, &self->members, component) {
        GRAPH_EACH (index, &self->leaving, *member) {
            ClosureEdge edge = self->weighted_edges.items[*index];
            if (self->components[edge.to] == component) {
                matrix[self->places[*member] * size + self->places[edge.to]] +=
                    exp(edge.probability.sum);
            }
        }
    }
    bool converges = series_sum(matrix, size, budget);
    for (size_t index = 0; index < size * size; index++) {
        matrix[index] = converges ? log(matrix[index]) : INFINITY;
    }
    return self->path_sums[component] = matrix;
}

static void close_sums(Closure *self, uint32_t component, Budget *budget) {
    const EarleySymbol *members = self->members.targets + self->members.firsts[component];
    size_t size = self->members.firsts[component + 1] - self->members.firsts[component];
    const double *sums = path_sums_of(self, component, size, budget);
    double *initial = allocate(size, sizeof *initial);
    for (size_t index = 0; index < size; index++) {
        initial[index] = self->probabilities[members[index]].sum;
        self->probabilities[members[index]].sum = IMPOSSIBLE;
    }
    for (size_t from = 0; sums && from < size && budget_spend(budget, 0, 0); from++) {
        for (size_t to = 0; initial[from] > IMPOSSIBLE && to < size; to++) {
            double *sum = &self->probabilities[members[to]].sum;
            *sum = log_add(*sum, log_multiply(initial[from], sums[from * size + to]));
            budget->work += 4;
        }
    }
    free(initial);
}

// Finds the likeliest paths within a component, by Bellman and Ford's relaxation. Such a path
// visits no symbol twice, so one round for each symbol is enough.
static void close_bests(Closure *self, uint32_t component, Budget *budget) {
    bool improves = true;
    for (uint32_t round = self->members.firsts[component];
         improves && budget_spend(budget, 0, 0) && round < self->members.firsts[component + 1];
         round++) {
        improves = false;
        GRAPH_EACH (member, &self->members, component) {
            GRAPH_EACH (index, &self->leaving, *member) {
                ClosureEdge edge = self->weighted_edges.items[*index];
                double best =
                    log_multiply(self->probabilities[*member].best, edge.probability.best);
                if (self->components[edge.to] == component &&
                    best > self->probabilities[edge.to].best) {
                    self->probabilities[edge.to].best = best;
                    improves = true;
                }
                budget->work++;
            }
        }
    }
}

// No edge leads to a component with a higher number, so taking the highest first settles each
// component before any that it leads to.
void closure_propagate(Closure *self, Budget *budget) {
    while (self->pending.count > 0) {
        uint32_t component = heap_priority(&self->pending);
        while (self->pending.count > 0 && heap_priority(&self->pending) == component) {
            heap_pop(&self->pending);
        }
        close_sums(self, component, budget);
        close_bests(self, component, budget);
        GRAPH_EACH (member, &self->members, component) {
            VECTOR_PUSH(&self->reached, *member);
            GRAPH_EACH (index, &self->leaving, *member) {
                ClosureEdge edge = self->weighted_edges.items[*index];
                if (self->components[edge.to] != component) {
                    closure_add(
                        self, edge.to,
                        log_probability_multiply(self->probabilities[*member], edge.probability));
                }
            }
        }
    }
}

void closure_clear(Closure *self) {
    while (self->reached.count > 0) {
        self->probabilities[VECTOR_POP(&self->reached)] = ZERO_PROBABILITY;
    }
}
