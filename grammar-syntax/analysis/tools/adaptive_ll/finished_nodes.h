// The nodes of a tree in the order in which ANTLR's parser finishes them, which is postorder. An
// operator can then become the parent of what has already been read, and the latest nodes can be
// taken back.
#pragma once

#include "grammar-syntax/analysis/tools/adaptive_ll/atn.h"
#include "grammar-syntax/compile/parse_tree.h"

typedef struct FinishedNode {
    EarleySymbol symbol;
    uint32_t use;         // The state that asked for it, or EARLEY_NONE.
    uint32_t alternative; // The state at which its alternative began. A token repeats its `use`.
    uint32_t start, end;
    uint32_t size; // Of the subtree.
} FinishedNode;

typedef VECTOR(FinishedNode) FinishedNodes;

// Replaces `tree` with the same nodes in preorder.
void finished_nodes_write_tree(const FinishedNodes *self, const Atn *atn, ParseTree *tree);
