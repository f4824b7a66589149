#include "grammar-syntax/analysis/tools/adaptive_ll/finished_nodes.h"

// The fields are set in place. GCC would build a whole node on the stack and copy it, which is
// slow.
static void write_node(ParseNode *out, const Atn *atn, const FinishedNode *node) {
    const AtnState *states = atn->states.items;
    const PlainSymbol *plain =
        node->symbol == atn->end ? NULL : &atn->compiled->symbols.items[node->symbol];
    *out = (ParseNode){0};
    out->label = plain ? plain->label : "EOF";
    out->symbol = plain ? plain->symbol : NULL;
    out->alternative = states[node->alternative].alternative;
    out->use = node->use == EARLEY_NONE ? NULL : states[node->use].expression;
    out->start = node->start;
    out->end = node->end;
    out->size = node->size;
}

// A subtree is a run of nodes that ends with its root. Preorder lists the nodes by where their
// subtrees start, and of those that start together it lists the later first. So this is a counting
// sort.
void finished_nodes_write_tree(const FinishedNodes *self, const Atn *atn, ParseTree *tree) {
    tree->count = 0;
    VECTOR_RESERVE(tree, self->count);
    tree->count = self->count;
    // By start: how many nodes start there, and then where their places in the tree end.
    uint32_t *ends = allocate(self->count, sizeof *ends);
    for (size_t index = 0; index < self->count; index++) {
        ends[index + 1 - self->items[index].size]++;
    }
    for (size_t start = 1; start < self->count; start++) {
        ends[start] += ends[start - 1];
    }
    for (size_t index = 0; index < self->count; index++) {
        const FinishedNode *node = &self->items[index];
        write_node(&tree->items[--ends[index + 1 - node->size]], atn, node);
    }
    free(ends);
}
