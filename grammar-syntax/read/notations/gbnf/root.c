#include "grammar-syntax/read/notations/gbnf/root.h"

#include <string.h>

void gbnf_start_at_root(Reader *reader) {
    Model *model = reader->model;
    Symbol *root = model_find(model, "root", strlen("root"));
    if (root && root->rules) {
        reader_set_entry(reader, root, (Span){0});
    } else if (model->rules.count > 0 && !root) {
        reader_report_name(reader, CODE_UNDEFINED_NONTERMINAL, "root", model->rules.items[0]->name,
                           "%s starts at the rule `root`, which is not defined",
                           model->conventions->tool);
    }
}
