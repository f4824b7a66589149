// What a notation's lowering works with: the state of reading one file, and the steps that all
// notations share.
#pragma once

#include "grammar-syntax/model/source_text.h"
#include "grammar-syntax/read/syntax.h"

#include <string.h>

// What a grammar and its imports share.
typedef struct ReadContext {
    Library *library;
    const ReadRequest *request;
    Findings *findings;
    Model *model;
    uint32_t scope_count; // The last scope that was given out.
    uint32_t import_count;
    uint32_t override_count;
    const char *scanner_path; // What `@scanner` names, or NULL.
    Span scanner_span;
    Interner unsupported; // The kinds that have been reported.
} ReadContext;

struct Reader {
    ReadContext *reading;
    Model *model; // These two are the same as in `reading`.
    Findings *findings;
    const Dialect *dialect;
    const Reader *importer; // NULL for the grammar's own file.
    File *file;
    const Source *source;
    const Syntax *syntax;
    uint32_t scope;      // Of its names.
    void *state;         // The dialect's own. An imported file starts with what its Import gives.
    const char *defines; // The dialect's, unless `begin` finds that the file has another.

    // What is being lowered; each may be NULL.
    const Statement *statement;
    Rule *rule;
    Alternative *alternative;
};

// Lowers a parsed file. The caller fills in the fields up to `state`, but for `model`,
// `findings`, `file` and `source`.
void reader_run(Reader *self, const Source *source);

// ---- Nodes --------------------------------------------------------------------------------------

// Whether a node has a label: the name of a rule or terminal of the meta-grammar, or a literal in
// its double quotes.
static inline bool node_is(const ParseNode *self, const char *label) {
    return self->label[0] == label[0] && strcmp(self->label, label) == 0;
}

// The first child with this label, or NULL.
const ParseNode *node_child(const ParseNode *self, const char *label);

// The first child that is no literal of the meta-grammar, or NULL.
const ParseNode *node_operand(const ParseNode *self);

static inline Span reader_span(const Reader *self, const ParseNode *node) {
    return (Span){self->source, node->start, node->end};
}

// The parse tree of any statement of the file, or NULL if nothing of it could be read.
const ParseNode *reader_statement_node(const Reader *self, const Statement *statement);

// The index of the first of the file's lexemes that starts at or after an offset.
size_t reader_lexeme_from(const Reader *self, uint32_t offset);

// Gives the tokens of a span another role than the dialect's table does. It is for text whose
// meaning only the lowering can tell, such as BNF's parentheses that turn out to be terminals.
void reader_set_role(Reader *self, Span span, TokenRole role);

// ---- Names --------------------------------------------------------------------------------------

// The symbol of a name as it is written, in this file's scope. A new name gets a new symbol.
Symbol *reader_symbol(Reader *self, Span name);

// Looks a name up among the grammar's own names, and gives NULL if it has no symbol yet.
Symbol *reader_find(const Reader *self, Span name);

// Records a use of a name outside the right side of a rule, and gives its symbol.
Symbol *reader_mention(Reader *self, Span name);

// Makes a rule the entry, if this is the grammar's own file. A directive may still override it.
void reader_set_entry(Reader *self, Symbol *symbol, Span name);

// ---- Rules --------------------------------------------------------------------------------------

// Starts a rule, with the comments above it, and makes it the current one.
Rule *reader_rule(Reader *self, Span span, Span name);

// Gives the current rule an alternative for each child of the node, literals aside.
void reader_alternatives(Reader *self, const ParseNode *choice);

// Adds an annotation whose place and text are those of a node.
Annotation *reader_annotate(Reader *self, Annotation **list, AnnotationKind kind,
                            const ParseNode *node);

// The list for the annotations of the alternative at `node`, which was lowered to `expression`.
// It is the current Alternative's if that is the node, and otherwise the expression's own.
Annotation **reader_annotations_of(Reader *self, const ParseNode *node, Expression *expression);

// Lowers these rules of a meta-grammar, and leaves all else to the dialect:
//   choice, sequence   of their children, literals aside
//   group              its `choice`
//   option             its operand, at most once
//   repetition         its operand, any number of times
Expression *reader_expression(Reader *self, const ParseNode *node);

Expression *reader_reference(Reader *self, Span name);

// The place of a name among the current rule's parameters, or NO_INDEX.
uint32_t reader_find_parameter(const Reader *self, Span name);

// Gives a macro its arguments: the node's children after the first, literals aside.
Expression *reader_call(Reader *self, const ParseNode *node, Expression *callee);

// Builds a repeat, and reports an error if `least` is greater than `most`.
Expression *reader_repeat(Reader *self, Span span, Expression *item, uint32_t least, uint32_t most);

// Builds the repeat for an item with an operator after it, such as `*` or `{2,3}`.
Expression *reader_marked_repeat(Reader *self, Span span, Expression *item, Span mark);

// ---- Findings -----------------------------------------------------------------------------------

// reader_error() reports a `syntax-error` that the meta-grammar lets through, and marks the current
// rule as broken. reader_nonstandard() warns of what has a plain meaning but is refused by the
// tool. In a rule that is broken already, both report nothing and give NULL.
__attribute__((format(PRINTF, 3, 4))) Finding *reader_error(Reader *self, Span span,
                                                            const char *format, ...);
__attribute__((format(PRINTF, 3, 4))) Finding *reader_nonstandard(Reader *self, Span span,
                                                                  const char *format, ...);

// These report two errors that a lenient meta-grammar lets through, in the words that a failed
// parse would get.
void reader_missing_arrow(Reader *self, Span name);
void reader_missing_terminator(Reader *self, uint32_t offset, const char *replacement);

// Reports a finding about a name, with its code's usual severity.
__attribute__((format(PRINTF, 5, 6))) Finding *reader_report_name(Reader *self, FindingCode code,
                                                                  const char *name, Span span,
                                                                  const char *format, ...);

// Offers to replace a span, under a title that says so. The finding may be NULL.
void reader_fix(Reader *self, Finding *finding, Span span, const char *text);

// Says that samples cannot honour something, once for each message.
void reader_unsupported(Reader *self, Span span, const char *message);
