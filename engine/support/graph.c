#include "engine/support/graph.h"

#include "engine/support/table.h"

Graph graph_from_edges(size_t node_count, Edges *edges) {
    Graph self = {node_count, allocate(node_count + 2, sizeof(uint32_t)),
                  allocate(edges->count, sizeof(uint32_t))};
    VECTOR_EACH (edge, edges) {
        self.firsts[edge->from + 2]++;
    }
    for (size_t node = 0; node < node_count; node++) {
        self.firsts[node + 2] += self.firsts[node + 1];
    }
    VECTOR_EACH (edge, edges) {
        self.targets[self.firsts[edge->from + 1]++] = edge->to;
    }
    VECTOR_FREE(edges);
    return self;
}

Graph graph_reversed(const Graph *self) {
    Edges edges = {0};
    for (uint32_t node = 0; node < self->node_count; node++) {
        GRAPH_EACH (target, self, node) {
            VECTOR_PUSH(&edges, (Edge){*target, node});
        }
    }
    return graph_from_edges(self->node_count, &edges);
}

void graph_free(Graph *self) {
    free(self->firsts);
    free(self->targets);
    *self = (Graph){0};
}

size_t graph_mark(const Graph *self, uint32_t from, bool *marks) {
    Numbers reached = {0};
    if (!marks[from]) {
        marks[from] = true;
        VECTOR_PUSH(&reached, from);
    }
    for (size_t index = 0; index < reached.count; index++) {
        GRAPH_EACH (target, self, reached.items[index]) {
            if (!marks[*target]) {
                marks[*target] = true;
                VECTOR_PUSH(&reached, *target);
            }
        }
    }
    size_t count = reached.count;
    VECTOR_FREE(&reached);
    return count;
}

// Tarjan's algorithm. A node is open from its first visit until its component is known.
typedef struct TarjanFrame {
    uint32_t node;
    uint32_t edge;   // The next to follow.
    uint32_t lowest; // The earliest place among the open nodes that it is known to lead to.
} TarjanFrame;

typedef struct ComponentSearch {
    const Graph *graph;
    uint32_t *components;
    uint32_t *places; // Among the open nodes, from 1; 0 before the first visit.
    Numbers open;
    VECTOR(TarjanFrame) path;
    uint32_t count;
} ComponentSearch;

static void enter(ComponentSearch *self, uint32_t node) {
    VECTOR_PUSH(&self->open, node);
    self->places[node] = self->open.count;
    VECTOR_PUSH(&self->path, (TarjanFrame){node, self->graph->firsts[node], self->open.count});
}

static void leave(ComponentSearch *self) {
    TarjanFrame visit = VECTOR_POP(&self->path);
    if (visit.lowest < self->places[visit.node]) {
        VECTOR_LAST(&self->path).lowest = MIN(VECTOR_LAST(&self->path).lowest, visit.lowest);
        return;
    }
    while (self->open.count >= visit.lowest) {
        uint32_t member = VECTOR_POP(&self->open);
        self->components[member] = self->count;
        self->places[member] = UINT32_MAX;
    }
    self->count++;
}

uint32_t *graph_components(const Graph *self) {
    ComponentSearch search = {.graph = self,
                              .components = allocate(self->node_count, sizeof(uint32_t)),
                              .places = allocate(self->node_count, sizeof(uint32_t))};
    for (uint32_t root = 0; root < self->node_count; root++) {
        if (search.places[root] == 0) {
            enter(&search, root);
        }
        while (search.path.count > 0) {
            TarjanFrame *visit = &VECTOR_LAST(&search.path);
            if (visit->edge == self->firsts[visit->node + 1]) {
                leave(&search);
                continue;
            }
            uint32_t target = self->targets[visit->edge++];
            if (search.places[target] == 0) {
                enter(&search, target);
            } else {
                visit->lowest = MIN(visit->lowest, search.places[target]);
            }
        }
    }
    free(search.places);
    VECTOR_FREE(&search.open);
    VECTOR_FREE(&search.path);
    return search.components;
}

void graph_cycle(const Graph *self, const uint32_t *components, uint32_t node, Numbers *cycle) {
    Table previous = {0};
    Numbers reached = {0};
    VECTOR_PUSH(&reached, node);
    for (size_t at = 0; at < reached.count && table_get(&previous, node) == TABLE_MISSING; at++) {
        uint32_t from = reached.items[at];
        GRAPH_EACH (target, self, from) {
            if (components[*target] == components[node] && table_add(&previous, *target)) {
                *table_place(&previous, *target) = from;
                VECTOR_PUSH(&reached, *target);
            }
        }
    }
    reached.count = 0;
    for (uint32_t step = table_get(&previous, node); step != TABLE_MISSING;
         step = step == node ? TABLE_MISSING : table_get(&previous, step)) {
        VECTOR_PUSH(&reached, step);
    }
    cycle->count = 0;
    while (reached.count > 0) {
        VECTOR_PUSH(cycle, VECTOR_POP(&reached));
    }
    VECTOR_FREE(&reached);
    table_free(&previous);
}
