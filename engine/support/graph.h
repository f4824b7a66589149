// A directed graph over the numbers from 0, fixed once built. It also serves as an index from a
// number to a list of numbers.
#pragma once

#include "engine/support/vector.h"

#include <stdbool.h>

typedef struct Edge {
    uint32_t from, to;
} Edge;

typedef VECTOR(Edge) Edges;

typedef struct Graph {
    size_t node_count;
    uint32_t *firsts; // Where each node's targets start, and the last one's end.
    uint32_t *targets;
} Graph;

// A node's targets keep the order of `edges`, which this frees.
Graph graph_from_edges(size_t node_count, Edges *edges);

// The same graph with each edge turned round.
Graph graph_reversed(const Graph *self);

void graph_free(Graph *self);

#define GRAPH_EACH(target, self, node)                                                             \
    for (const uint32_t *(target) = (self)->targets + (self)->firsts[node];                        \
         (target) < (self)->targets + (self)->firsts[(node) + 1]; (target)++)

// Marks `from` and all that it leads to, without going through marked nodes. Tells how many.
size_t graph_mark(const Graph *self, uint32_t from, bool *marks);

// Numbers each node by its strongly connected component. No edge leads to a higher number. The
// caller frees the result.
uint32_t *graph_components(const Graph *self);

// Gives the nodes of a shortest way from `node` back to itself, if there is one, `node` first.
void graph_cycle(const Graph *self, const uint32_t *components, uint32_t node, Numbers *cycle);
