// Lark's `%import`. Each module is read once for the file that imports it, in a scope of its own,
// in which the imported names stand for the importer's symbols.
#include "grammar-syntax/read/imports.h"

#include "grammar-syntax/notations/lark/lark.h"
#include "grammar-syntax/read/embedded.h"

typedef struct ImportedName {
    const char *path; // Of the module's file, without its extension.
    bool is_relative;
    Span module, name;
    Span local; // The name in the importing file.
    bool is_done;
} ImportedName;

typedef VECTOR(ImportedName) ImportedNames;

static void list_names(Reader *reader, const ParseNode *import, ImportedNames *names) {
    const ParseNode *path = node_child(import, "path");
    const ParseNode *list = node_child(import, "names");
    const ParseNode *alias = node_child(import, "NAME");
    const ParseNode *last = path + path->size - 1;
    ImportedName entry = {.is_relative = !path[1].symbol, .module = reader_span(reader, path)};
    Text file = {0};
    PARSE_NODE_EACH_CHILD (part, path) {
        if (part->symbol && (list || part != last)) {
            text_format(&file, "%s%.*s", file.length > 0 ? "/" : "",
                        SPAN_FORMAT(reader_span(reader, part)));
            entry.module.end = part->end;
        }
    }
    entry.path = arena_string(&reader->model->arena, text_string(&file));
    text_free(&file);
    if (entry.path[0] == '\0') {
        reader_error(reader, entry.module, "say what to import, as in `%%import %.*s.NAME`",
                     SPAN_FORMAT(entry.module));
    } else if (!list) {
        entry.name = reader_span(reader, last);
        entry.local = reader_span(reader, alias ? alias : last);
        VECTOR_PUSH(names, entry);
    } else {
        PARSE_NODE_EACH_CHILD (name, list) {
            if (name->symbol) {
                entry.name = entry.local = reader_span(reader, name);
                VECTOR_PUSH(names, entry);
            }
        }
    }
}

static bool is_same_module(const ImportedName *a, const ImportedName *b) {
    return a->is_relative == b->is_relative && strcmp(a->path, b->path) == 0;
}

// Our `python` has the terminals of Lark's, but not the grammar of Python; and we have no `lark`.
static bool is_partial_library(const ImportedName *entry) {
    return !entry->is_relative &&
           (strcmp(entry->path, "python") == 0 || strcmp(entry->path, "lark") == 0);
}

static void report_missing_name(Reader *reader, const ImportedName *entry) {
    if (is_partial_library(entry)) {
        reader_unsupported(reader, entry->name,
                           "the rules of Lark's `python` and `lark` grammars are not built in, so "
                           "this matches nothing; import it from a copy beside this file");
        return;
    }
    Findings *findings = reader->reading->findings;
    Finding *finding =
        findings_add(findings, CODE_MISSING_IMPORT, entry->name, "`%.*s` does not define `%.*s`",
                     SPAN_FORMAT(entry->module), SPAN_FORMAT(entry->name));
    finding->symbol =
        arena_text(&findings->arena, span_text(entry->name), span_length(entry->name));
}

// Makes an imported name stand for the importer's symbol, and gives the symbol that it stands for.
static Symbol *bind(Reader *reader, const ImportedName *entry, uint32_t scope) {
    Symbol *local = reader_mention(reader, entry->local);
    Symbol *bound =
        model_alias(reader->model, scope, span_text(entry->name), span_length(entry->name), local);
    if (entry->name.start != entry->local.start) {
        VECTOR_PUSH(&reader->model->mentions, (Mention){bound, entry->name});
    }
    if (bound != local) {
        reader_error(reader, entry->local,
                     "`%.*s` is imported already, as `%s`; Lark keeps one name",
                     SPAN_FORMAT(entry->name), bound->name);
        local->declaration = entry->local;
    }
    return bound;
}

// Reads the module of `first` for all the names that are imported from it.
static void read_module(Reader *reader, ImportedName *first, const ImportedName *end) {
    Arena *arena = &reader->model->arena;
    Import import = {
        .span = first->module,
        .builtin =
            first->is_relative ? NULL : arena_format(arena, "lark/library/%s.lark", first->path),
        .path = arena_format(arena, "%s.lark", first->path),
        .scope = reader_new_scope(reader),
    };
    VECTOR(Symbol *) roots = {0};
    for (ImportedName *entry = first; entry < end; entry++) {
        if (is_same_module(entry, first)) {
            entry->is_done = true;
            VECTOR_PUSH(&roots, bind(reader, entry, import.scope));
        }
    }
    size_t first_rule = reader->model->rules.count;
    bool is_absent = is_partial_library(first) && !embedded_file(import.builtin);
    bool is_read = is_absent || reader_import(reader, &import);
    reader_drop_unused(reader, first_rule, roots.items, roots.count);

    Symbol **root = roots.items;
    for (const ImportedName *entry = first; root && entry < end; entry++) {
        Symbol *symbol = is_same_module(entry, first) ? *root++ : NULL;
        if (symbol && !symbol_is_defined(symbol)) {
            // Declared, so that one fault is not reported again at each use.
            symbol->declaration = entry->local;
            symbol->is_imported = true;
            if (is_read) {
                report_missing_name(reader, entry);
            }
        }
    }
    VECTOR_FREE(&roots);
}

// The names of a half-typed import stay defined.
static void declare_broken_import(Reader *reader, const Fault *fault) {
    const SyntaxToken *tokens = reader->syntax->tokens.items;
    if (fault->first_token == fault->end_token ||
        !span_is(token_span(&tokens[fault->first_token], reader->source), "%import")) {
        return;
    }
    for (uint32_t index = fault->first_token + 2; index < fault->end_token; index++) {
        Span name = token_span(&tokens[index], reader->source);
        Symbol *symbol = tokens[index].kind == LEXEME_NAME ? reader_symbol(reader, name) : NULL;
        if (symbol && !symbol_is_defined(symbol)) {
            symbol->declaration = name;
            symbol->is_imported = true;
        }
    }
}

void lark_read_imports(Reader *reader) {
    ImportedNames names = {0};
    VECTOR_EACH (statement, &reader->syntax->statements) {
        const ParseNode *node = reader_statement_node(reader, statement);
        if (node && node_is(node, "import")) {
            list_names(reader, node, &names);
        } else if (statement->fault) {
            declare_broken_import(reader, statement->fault);
        }
    }
    VECTOR_EACH (entry, &names) {
        if (!entry->is_done) {
            read_module(reader, entry, names.items + names.count);
        }
    }
    VECTOR_FREE(&names);
}

static void redirect(Expression *expression, const Symbol *from, Symbol *to) {
    if (expression->kind == EXPRESSION_REFERENCE && expression->reference.symbol == from) {
        expression->reference.symbol = to;
    }
    for (uint32_t index = 0; index < expression->child_count; index++) {
        redirect(expression->children[index], from, to);
    }
}

void lark_keep_imported_terminal(Reader *reader) {
    Symbol *symbol = reader->rule->symbol;
    Symbol *original =
        model_symbol(reader->model, reader_new_scope(reader), symbol->name, strlen(symbol->name));
    original->kind = SYMBOL_FRAGMENT;
    original->is_imported = true;
    while (symbol->rules->span.source != reader->source) {
        Rule *moved = symbol->rules;
        original->rules = original->rules ? original->rules : moved;
        original->last_rule = moved;
        moved->symbol = original;
        symbol->rules = moved->next;
    }
    original->last_rule->next = NULL;
    VECTOR_EACH (rule, &reader->model->rules) {
        bool is_built =
            (*rule)->symbol->kind != SYMBOL_NONTERMINAL && (*rule)->span.source != reader->source;
        for (uint32_t index = 0; is_built && index < (*rule)->alternative_count; index++) {
            redirect((*rule)->alternatives[index].expression, symbol, original);
        }
    }
}
