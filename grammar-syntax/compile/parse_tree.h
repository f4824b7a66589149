// A parse tree in the user's own symbols: the children of helper rules belong to the rule above.
#pragma once

#include "grammar-syntax/compile/compiled.h"

// A tree is an array in which each node is followed by its descendants.
typedef struct ParseNode {
    const char *label;              // See compiled_label().
    const Symbol *symbol;           // NULL for a terminal without a name.
    const Alternative *alternative; // The one that matched; NULL for a token.
    uint32_t start, end;            // Without ignored text around it.
    uint32_t size;                  // Of the subtree, so the next sibling is this many places on.
} ParseNode;

typedef VECTOR(ParseNode) ParseTree;

// Replaces the contents of `self`.
void parse_tree_build(ParseTree *self, const Compiled *compiled, const EarleyTreeNode *tree);

#define PARSE_NODE_EACH_CHILD(child, node)                                                         \
    for (const ParseNode *(child) = (node) + 1; (child) < (node) + (node)->size;                   \
         (child) += (child)->size)
