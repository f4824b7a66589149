#include "grammar-syntax/read/extents.h"

#include "grammar-syntax/model/source_text.h"

#include <assert.h>

static uint32_t start_of(const Parsing *parsing, const Statement *statement) {
    const Syntax *syntax = parsing->syntax;
    const Source *source = parsing->source;
    const SyntaxError *fault = statement->fault;
    if (fault && syntax_error_is_of_whole(fault)) {
        return source->length;
    }
    assert(fault || statement->node != NO_INDEX);
    uint32_t start = statement->node != NO_INDEX ? syntax->tree.items[statement->node].start
                                                 : syntax->tokens.items[fault->first_token].start;
    return source_starts_line(source, start) ? source_line_start(source, start) : start;
}

void extents_assign(Parsing *parsing) {
    Statements *statements = &parsing->syntax->statements;
    if (statements->count == 0 || parsing_is_stopped(parsing)) {
        return;
    }
    for (size_t index = 1; index < statements->count; index++) {
        Statement *statement = &statements->items[index];
        statement->start = MAX(start_of(parsing, statement), statement[-1].start);
        statement[-1].reach = statement->start + 1;
    }
    VECTOR_LAST(statements).reach = parsing->source->length + 1;
    VECTOR_EACH (stretch, &parsing->reach_log) {
        for (size_t index = VECTOR_COUNT_BELOW(statements, start, stretch->start + 1) - 1;
             index < statements->count && statements->items[index].start <= stretch->end; index++) {
            statements->items[index].reach = MAX(statements->items[index].reach, stretch->reach);
        }
    }
}
