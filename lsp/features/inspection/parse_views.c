// Answers `earley/chart`, `earley/tree` and `earley/readings`, which show the parse around the
// cursor. The answers are flat JSON, whose size does not grow with the sample.
#include "grammar-syntax/analysis/samples/brief_set.h"
#include "grammar-syntax/analysis/samples/dotted_text.h"
#include "grammar-syntax/analysis/samples/tree_view.h"
#include "grammar-syntax/analysis/tools/tool.h"
#include "grammar-syntax/analysis/tools/tool_derivations.h"
#include "grammar-syntax/model/excerpt.h"
#include "grammar-syntax/model/quote.h"
#include "lsp/features/common/cursor_chart.h"
#include "lsp/features/inspection/inspection.h"

#include <inttypes.h>

enum {
    DEFAULT_RADIUS = 3,
    GREATEST_RADIUS = 20,
    MOST_ITEMS = 200,
    MOST_BRIEF_ITEMS = 30,
    MOST_TERMINALS = 100,
    DEFAULT_NODES = 200,
    MOST_NODES = 2000,
    LONGEST_TEXT = 40,
    LONGEST_ITEM = 120,
    MOST_FOLDED_RULES = 30,
};

// Reads a number from the request, capped at `greatest`, or returns `fallback` if it is missing.
static uint32_t count_parameter(const Query *query, const char *key, uint32_t fallback,
                                uint32_t greatest) {
    uint32_t count = 0;
    return json_get_count(query->params, key, &count) ? MIN(count, greatest) : fallback;
}

static void add_range(Query *query, cJSON *object, const CursorChart *chart, uint32_t start,
                      uint32_t end) {
    query_add_range(query, object, sample_span(&chart->sample, start, end));
}

static void add_excerpt(cJSON *object, const char *key, const CursorChart *chart, uint32_t start,
                        uint32_t end) {
    Text text = {0};
    quote_plain(&text, chart->text + start, end - start, LONGEST_TEXT);
    json_add_string(object, key, text_string(&text));
    text_free(&text);
}

// Closes the chart and returns the answer, or an error if a limit or cancellation stopped the work.
static cJSON *finish_answer(Query *query, CursorChart *chart, EarleyStatus status, cJSON *answer) {
    cursor_chart_close(chart);
    if (is_verdict(status)) {
        return answer;
    }
    cJSON_Delete(answer);
    return query_fail(query, ERROR_REQUEST_FAILED, "%s",
                      limit_message(&query->arena, status, &chart->sample.limits));
}

// ---- The chart ----------------------------------------------------------------------------------

static void add_trimmed_text(Query *query, cJSON *object, const ViewItem *item) {
    Text before = {0};
    Text after = {0};
    view_item_trim(item, LONGEST_ITEM, &before, &after);
    json_add_string(
        object, "text",
        arena_format(&query->arena, "%s" DOT "%s", text_string(&before), text_string(&after)));
    json_add_string(object, "before", text_string(&before));
    json_add_string(object, "after", text_string(&after));
    text_free(&before);
    text_free(&after);
}

// Adds the items at these indexes of the set.
static void add_items(Query *query, cJSON *object, const CursorChart *chart, const ViewSet *set,
                      const Numbers *order) {
    cJSON *items = cJSON_AddArrayToObject(object, "items");
    bool is_brief = json_get_flag(query->params, "brief");
    bool is_folded = is_brief && !json_get_flag(query->params, "predictions");
    size_t count = MIN(order->count, is_folded ? MOST_BRIEF_ITEMS : MOST_ITEMS);
    Table places = {0};
    for (size_t index = 0; index < count; index++) {
        *table_place(&places, order->items[index]) = index;
    }
    for (size_t index = 0; index < count; index++) {
        const ViewItem *item = &set->items[order->items[index]];
        uint32_t start = chart_view_text_start(chart->view, item);
        cJSON *entry = json_push_object(items);
        if (is_brief) {
            add_trimmed_text(query, entry, item);
            add_excerpt(entry, "matched", chart, start, set->offset);
        } else {
            json_add_string(entry, "text", item->text);
        }
        json_add_count(entry, "origin", item->origin);
        json_add_string(entry, "step", step_name(item->step));
        if (table_get(&places, item->cause) != TABLE_MISSING) {
            json_add_count(entry, "cause", table_get(&places, item->cause));
        }
        add_range(query, entry, chart, start, set->offset);
        query_add_location(query, entry, item->alternative ? item->alternative->span : (Span){0});
    }
    json_add_count(object, "omitted", order->count - count);
    table_free(&places);
}

static void add_opened_rules(Query *query, cJSON *object, const CursorChart *chart,
                             const ViewSet *set) {
    OpenedRule rules[MOST_OPENED_RULES];
    size_t count = chart_view_opened_rules(chart->view, rules);
    cJSON *list = cJSON_AddArrayToObject(object, "open");
    for (const OpenedRule *rule = rules; rule < rules + count; rule++) {
        cJSON *entry = json_push_object(list);
        json_add_string(entry, "rule", rule->name);
        json_add_count(entry, "rivals", rule->rival_count);
        add_excerpt(entry, "text", chart, rule->start, set->offset);
        add_range(query, entry, chart, rule->start, set->offset);
        query_add_location(query, entry, rule->alternative ? rule->alternative->span : (Span){0});
    }
}

static void add_brief_content(Query *query, cJSON *object, const CursorChart *chart,
                              const ViewSet *set) {
    if (set->symbol) {
        json_add_string(object, "symbol", set->symbol);
    }
    add_opened_rules(query, object, chart, set);
    BriefSet brief = brief_set_new(set, json_get_flag(query->params, "predictions"));
    add_items(query, object, chart, set, &brief.order);
    if (brief.folded_count > 0) {
        cJSON *folded = cJSON_AddObjectToObject(object, "folded");
        json_add_count(folded, "count", brief.folded_count);
        json_add_strings(folded, "rules", brief.folded_rules.items,
                         MIN(brief.folded_rules.count, MOST_FOLDED_RULES));
    }
    json_add_strings(object, "next", set->written_next, MIN(set->next_count, MOST_TERMINALS));
    json_add_count(object, "nextCount", set->next_count);
    brief_set_free(&brief);
}

static void add_full_content(Query *query, cJSON *object, const CursorChart *chart,
                             const ViewSet *set) {
    Numbers order = {0};
    for (size_t index = 0; index < set->item_count; index++) {
        VECTOR_PUSH(&order, index);
    }
    add_items(query, object, chart, set, &order);
    json_add_strings(object, "next", set->next, MIN(set->next_count, MOST_TERMINALS));
    VECTOR_FREE(&order);
}

static void add_set(Query *query, cJSON *object, const CursorChart *chart, const ViewSet *set) {
    json_add_count(object, "index", set->index);
    add_excerpt(object, "text", chart, set->token_start, set->offset);
    add_range(query, object, chart, set->token_start, set->offset);
    if (json_get_flag(query->params, "brief")) {
        add_brief_content(query, object, chart, set);
    } else {
        add_full_content(query, object, chart, set);
    }
    cJSON_AddBoolToObject(object, "mayEnd", set->may_end);
}

cJSON *answer_chart(Query *query) {
    CursorChart chart;
    Verdict verdict;
    if (!cursor_chart_open_whole(&chart, query, &verdict)) {
        return NULL;
    }
    cursor_chart_view(&chart);
    if (!chart.view) {
        return finish_answer(query, &chart, chart.status, NULL);
    }
    uint32_t count = chart_view_set_count(chart.view);
    uint32_t middle = count_parameter(query, "set", chart.set, count - 1);
    uint32_t radius = count_parameter(query, "radius", DEFAULT_RADIUS, GREATEST_RADIUS);
    cJSON *answer = cJSON_CreateObject();
    json_add_count(answer, "current", chart.set);
    json_add_count(answer, "setCount", count);
    cJSON *sets = cJSON_AddArrayToObject(answer, "sets");
    for (uint32_t index = middle - MIN(middle, radius); index <= middle + radius && index < count;
         index++) {
        add_set(query, json_push_object(sets), &chart, chart_view_set(chart.view, index));
    }
    return finish_answer(query, &chart, chart_view_status(chart.view), answer);
}

// ---- Trees --------------------------------------------------------------------------------------

static void add_symbol(Query *query, cJSON *object, const CursorChart *chart,
                       const ViewNode *node) {
    const char *name = node->symbol ? node->symbol->name : node->label;
    if (node->literal.source && json_get_flag(query->params, "collapse")) {
        name = excerpt_label(&query->arena, chart->project->grammar->model, node->literal);
    }
    json_add_string(object, "symbol", name);
}

static void add_origin(Query *query, cJSON *object, const ViewNode *node) {
    Span use = node->use ? node->use->span : (Span){0};
    query_add_location(query, object, node->alternative ? node->alternative->span : use);
}

static void add_flag(cJSON *object, const char *key, bool is_set) {
    if (is_set) {
        cJSON_AddTrueToObject(object, key);
    }
}

static void add_node(Query *query, cJSON *object, const CursorChart *chart, const ViewNode *node) {
    static const char *const KINDS[] = {
        [VIEW_RULE] = "rule", [VIEW_TOKEN] = "token", [VIEW_GAP] = "gap"};
    json_add_string(object, "kind", KINDS[node->kind]);
    json_add_string(object, "id", arena_format(&query->arena, "%" PRIx64, node->id));
    json_add_count(object, "depth", node->depth);
    if (node->kind == VIEW_GAP) {
        json_add_count(object, "omitted", node->omitted);
    } else {
        add_symbol(query, object, chart, node);
    }
    if (node->kind == VIEW_TOKEN || node->is_cut) {
        add_excerpt(object, "text", chart, node->start, node->end);
    }
    add_flag(object, "isCut", node->kind == VIEW_RULE && node->is_cut);
    add_flag(object, "isUnfinished", node->is_unfinished);
    add_flag(object, "differs", node->differs);
    add_range(query, object, chart, node->start, node->end);
    add_origin(query, object, node);
}

static void add_nodes(Query *query, cJSON *object, const CursorChart *chart, const TreeView *view) {
    cJSON *nodes = cJSON_AddArrayToObject(object, "nodes");
    VECTOR_EACH (node, &view->nodes) {
        cJSON *entry = json_push_object(nodes);
        add_node(query, entry, chart, node);
        cJSON *chain = node->link_count > 0 ? cJSON_AddArrayToObject(entry, "chain") : NULL;
        for (uint32_t index = 0; index < node->link_count; index++) {
            const ViewNode *link = &view->links.items[node->first_link + index];
            cJSON *member = json_push_object(chain);
            add_symbol(query, member, chart, link);
            add_origin(query, member, link);
        }
    }
}

// Reads the parameters that trees and readings share. The caller frees `unfolded`.
static TreeFocus focus_of(const Query *query, const CursorChart *chart, Table *unfolded) {
    JSON_EACH (id, json_get(query->params, "unfold")) {
        if (cJSON_IsString(id)) {
            table_add(unfolded, strtoull(id->valuestring, NULL, 16));
        }
    }
    return (TreeFocus){chart->offset, count_parameter(query, "nodes", DEFAULT_NODES, MOST_NODES),
                       .collapses = json_get_flag(query->params, "collapse"), .unfolded = unfolded};
}

static void add_taken_by(Query *query, cJSON *object, const CursorChart *chart) {
    json_add_string(object, "takenBy", tool_name(chart->project->grammar->model, &query->arena));
}

// A tool may have a tree and yet leave its choice open, as where it merges two readings.
static bool is_chosen_by_tool(const CursorChart *chart) {
    if (tool_tree_state(chart->parser) != TOOL_TREE_FOUND) {
        return false;
    }
    TreeView views[2] = {0};
    tree_view_build_readings(views, chart->parser, (TreeFocus){chart->offset, .most_nodes = 1});
    tree_view_free(&views[0]);
    tree_view_free(&views[1]);
    return views[0].is_taken_by_tool;
}

// Parses a rejected sample again, as far as its first error, to get the message for that.
static EarleyStatus add_error(Query *query, cJSON *answer, const CursorChart *chart) {
    Sample sample = chart->sample;
    sample.expectation = EXPECT_ACCEPT;
    sample.limits.engine.errors = 1;
    SampleParser *parser = sample_parser_new(chart->project->grammar);
    Findings findings = {0};
    EarleyStatus status = sample_check(parser, &sample, &findings).status;
    if (findings.list.count > 0) {
        cJSON *error = cJSON_AddObjectToObject(answer, "error");
        json_add_string(error, "message", findings.list.items[0]->message);
        query_add_range(query, error, findings.list.items[0]->span);
    }
    findings_free(&findings);
    sample_parser_free(parser);
    return status;
}

cJSON *answer_tree(Query *query) {
    CursorChart chart;
    Verdict verdict;
    if (!cursor_chart_open_whole(&chart, query, &verdict)) {
        return NULL;
    }
    bool is_partial = verdict.status == EARLEY_REJECTED && json_get_flag(query->params, "partial");
    if (verdict.status != EARLEY_ACCEPTED && !is_partial) {
        return finish_answer(query, &chart, verdict.status, NULL);
    }
    Table unfolded = {0};
    TreeFocus focus = focus_of(query, &chart, &unfolded);
    focus.is_whole = json_get_flag(query->params, "whole");
    focus.more_ancestors = count_parameter(query, "above", 0, MOST_NODES);
    TreeView view = {0};
    EarleyStatus status =
        (is_partial ? tree_view_build_partial : tree_view_build)(&view, chart.parser, focus);
    table_free(&unfolded);
    if (view.is_too_large) {
        tree_view_free(&view);
        cursor_chart_close(&chart);
        return query_fail(query, ERROR_REQUEST_FAILED,
                          "the tree has more than %d nodes; `earley-ls parse --tree` can print it",
                          MOST_WHOLE_NODES);
    }
    cJSON *answer = cJSON_CreateObject();
    json_add_count(answer, "current", view.current);
    json_add_count(answer, "omittedAncestors", view.omitted_ancestors);
    add_nodes(query, answer, &chart, &view);
    tree_view_free(&view);
    if (is_partial && is_verdict(status)) {
        status = add_error(query, answer, &chart);
    }
    if (verdict.is_ambiguous && is_chosen_by_tool(&chart)) {
        add_taken_by(query, answer, &chart);
    }
    return finish_answer(query, &chart, status, answer);
}

cJSON *answer_readings(Query *query) {
    CursorChart chart;
    Verdict verdict;
    if (!cursor_chart_open_whole(&chart, query, &verdict)) {
        return NULL;
    }
    if (verdict.status != EARLEY_ACCEPTED || !verdict.is_ambiguous) {
        return finish_answer(query, &chart, verdict.status, NULL);
    }
    TreeView views[2] = {0};
    Table unfolded = {0};
    EarleyStatus status =
        tree_view_build_readings(views, chart.parser, focus_of(query, &chart, &unfolded));
    table_free(&unfolded);
    if (views[0].nodes.count == 0) {
        return finish_answer(query, &chart, status, NULL);
    }
    cJSON *answer = cJSON_CreateObject();
    const ViewNode *root = &views[0].nodes.items[0];
    add_excerpt(answer, "text", &chart, root->start, root->end);
    add_range(query, answer, &chart, root->start, root->end);
    cJSON *readings = cJSON_AddArrayToObject(answer, "readings");
    for (size_t index = 0; index < COUNT_OF(views); index++) {
        cJSON *reading = json_push_object(readings);
        add_nodes(query, reading, &chart, &views[index]);
        json_add_count(reading, "current", views[index].current);
        if (views[index].is_taken_by_tool) {
            add_taken_by(query, reading, &chart);
        }
        tree_view_free(&views[index]);
    }
    return finish_answer(query, &chart, status, answer);
}
