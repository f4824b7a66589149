// Answers `earley/switchParser` with the edit that makes a grammar assume another parser. It
// changes the grammar's `@parser` comments, or writes one.
#include "grammar-syntax/editing/actions/writing.h"
#include "grammar-syntax/read/directive_text.h"
#include "grammar-syntax/read/directives.h"
#include "lsp/features/common/edits_json.h"
#include "lsp/features/editing/editing.h"

static bool is_parser_name(Span word) {
    for (size_t index = 0; parser_name(index); index++) {
        if (span_is(word, parser_name(index))) {
            return true;
        }
    }
    return false;
}

// Changes the name in each `@parser` directive of a comment.
static void rename_in_comment(Span comment, const char *name, Edits *edits) {
    for (; comment.start < comment.end; comment.start++) {
        Span rest = comment;
        Span word = take_string(&rest, "@parser") ? take_word(&rest) : (Span){0};
        if (word.source && is_parser_name(word)) {
            edits_add(edits, word.start, word.end, name);
        }
    }
}

static bool is_set_by_configuration(const Project *project) {
    VECTOR_EACH (entry, &project->entries) {
        VECTOR_EACH (setting, &(*entry)->settings) {
            if (strcmp(setting->directive, "parser") == 0) {
                return true;
            }
        }
    }
    return false;
}

cJSON *answer_switch_parser(Query *query) {
    const Project *project = query_own_project(query);
    const char *name = json_get_string(query->params, "parser");
    if (!project) {
        return NULL;
    }
    const Model *model = project->grammar->model;
    Source given = {.text = name, .length = name ? strlen(name) : 0};
    if (!name || !is_parser_name((Span){&given, 0, given.length})) {
        return query_fail(query, ERROR_INVALID_PARAMS, "`parser` must be `earley` or `lalr`");
    }
    if (model->conventions->meaning.parser == PARSER_ADAPTIVE_LL) {
        return query_fail(query, ERROR_REQUEST_FAILED, "%s has only its own parser",
                          model->conventions->tool);
    }
    if (is_set_by_configuration(project)) {
        return query_fail(query, ERROR_REQUEST_FAILED,
                          "earley.json sets this grammar's `parser`, so change it there");
    }
    ActionBuilder builder;
    action_builder_init(&builder, project->grammar, (Rereader){0}, NULL, &(Limits){0});
    Edits edits = {0};
    for (size_t index = 0; index < builder.tokens.count; index++) {
        const ClassifiedToken *token = &builder.tokens.items[index];
        if (token->kind == LEXEME_COMMENT) {
            rename_in_comment(tokens_span(&builder.tokens, token), name, &edits);
        }
    }
    if (edits.count == 0) {
        write_comment_above(&builder, &edits, place_for_file_comment(&builder),
                            arena_format(builder.arena, "@parser %s", name));
        edits.items->text = with_line_breaks_of(builder.arena, builder.source, edits.items->text);
    }
    cJSON *changes = text_edits_json(query, builder.source, &edits);
    cJSON *edit = changes ? workspace_edit_new(query)
                          : query_fail(query, ERROR_REQUEST_FAILED,
                                       "`@parser` cannot be written into this part of `%s`",
                                       path_name(project->path));
    if (changes) {
        workspace_edit_add(edit, query, project->path, changes);
    }
    VECTOR_FREE(&edits);
    action_builder_free(&builder);
    return edit;
}
