// A parse tree as the command line shows it.
#pragma once

#include "grammar-syntax/compile/parse_tree.h"
#include "lsp/cli/printer.h"

// Adds a line for each node, indented by its depth.
void tree_add_text(Text *out, const ParseTree *tree, const Source *source);

// A flat array, with each node before its descendants, since a tree may be of any depth.
cJSON *tree_json(Printer *printer, const ParseTree *tree, const Source *source);
