#include "grammar-syntax/analysis/samples/trace_view.h"

#include "grammar-syntax/analysis/samples/dotted_text.h"
#include "grammar-syntax/analysis/samples/sample_parser.h"

// A group or a repeat has no name, so it is told by its number, as in `(part 7)`.
static void add_symbol(Text *line, const Compiled *compiled, EarleySymbol symbol) {
    if (plain_kind(compiled, symbol) == PLAIN_HELPER) {
        text_format(line, "(part %u)", symbol);
    } else {
        text_add(line, compiled_label(compiled, symbol));
    }
}

static void add_item(Text *line, const Compiled *compiled, const EarleyTraceEvent *event) {
    EarleySymbols right = {&event->symbol, 1};
    if (event->production == EARLEY_NONE) {
        text_add(line, "(input)");
    } else {
        add_symbol(line, compiled, event->symbol);
        right = earley_grammar_right(compiled_engine(compiled), event->production);
    }
    text_add(line, " →");
    ShownSymbols shown = shown_symbols(right.count, event->dot);
    text_add(line, shown.first > 0 ? " …" : "");
    for (size_t index = shown.first; index < shown.end; index++) {
        text_add(line, index == event->dot ? " • " : " ");
        add_symbol(line, compiled, right.items[index]);
    }
    text_add(line, shown.end < right.count ? " …" : "");
    text_format(line, "%s, from %u", event->dot == right.count ? " •" : "", event->start);
}

static void add_scan(Text *line, const SampleParser *parser, const EarleyTraceEvent *event) {
    text_add(line, "  scan      `");
    text_append(line, parser->text + event->start, event->end - event->start);
    for (size_t index = 0; index < event->terminals.count; index++) {
        text_add(line, index == 0 ? "` as " : " or ");
        add_symbol(line, parser->compiled, event->terminals.items[index]);
    }
}

static void write_event(void *context, const EarleyTraceEvent *event) {
    const TraceView *view = context;
    const Compiled *compiled = view->parser->compiled;
    Text line = {0};
    switch (event->kind) {
    case EARLEY_TRACE_SET:
        text_format(&line, "set at %u", event->end);
        break;
    case EARLEY_TRACE_COMPLETE:
        text_add(&line, "  complete  ");
        add_symbol(&line, compiled, event->symbol);
        text_format(&line, ", from %u", event->start);
        break;
    case EARLEY_TRACE_ITEM:
        text_add(&line, "  item      ");
        add_item(&line, compiled, event);
        break;
    case EARLEY_TRACE_AMBIGUOUS:
        text_add(&line, "  possibly ambiguous");
        break;
    case EARLEY_TRACE_LEO:
        text_add(&line, "  leo       completing ");
        add_symbol(&line, compiled, event->awaited);
        text_add(&line, " will give ");
        add_item(&line, compiled, event);
        break;
    case EARLEY_TRACE_DROP:
        text_format(&line, "  drop      the set at %u", event->start);
        break;
    case EARLEY_TRACE_SCAN:
        add_scan(&line, view->parser, event);
        break;
    case EARLEY_TRACE_CACHED:
        text_format(&line, "cached steps from %u to %u: %u", event->start, event->end,
                    event->step_count);
        break;
    case EARLEY_TRACE_ERROR:
        text_format(&line, "error at %u", event->end);
        break;
    case EARLEY_TRACE_ACCEPT:
        text_add(&line, "accept");
        break;
    }
    view->write_line(view->context, &line);
    text_free(&line);
}

void sample_parser_trace(SampleParser *self, TraceView *view) {
    if (view) {
        view->parser = self;
    }
    earley_parser_set_tracer(self->engine, view ? write_event : NULL, view);
}

void sample_parser_disable(SampleParser *self, uint32_t optimizations) {
    for (EarleyOptimization each = 0; earley_optimization_name(each); each++) {
        earley_parser_set_optimization(self->engine, each, !(optimizations >> each & 1));
    }
}
