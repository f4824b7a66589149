#include "grammar-syntax/analysis/lexing/suspicion.h"

#include "grammar-syntax/analysis/samples/sample_parser.h"

Suspicion *suspicion_add(const SampleParser *parser, const EarleyError *error, SuspicionKind kind,
                         Findings *findings, Finding *finding) {
    Suspicion *self = ARENA_NEW(&findings->arena, Suspicion);
    *self =
        (Suspicion){kind, parser->sample, error->start, error->end, .expected = error->expected};
    self->sample.edit = NULL;
    self->expected.items = arena_copy(&findings->arena, error->expected.items,
                                      error->expected.count, sizeof(EarleySymbol));
    finding->suspicion = self;
    return self;
}

void findings_add_line(Findings *findings, Finding *finding, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *line = arena_format_list(&findings->arena, format, arguments);
    va_end(arguments);
    finding->message = arena_format(&findings->arena, "%s\n%s", finding->message, line);
}
