#include "grammar-syntax/read/detection.h"
#include "grammar-syntax/read/hosts/host.h"
#include "grammar-syntax/read/reader.h"

Model *read_model(Library *library, const ReadRequest *request, Findings *findings) {
    CachedSyntax *file = detect_and_parse(library, request);
    if (!file) {
        return NULL;
    }
    const Dialect *dialect = file->syntax.meta->dialect;
    ReadContext reading = {library, request, findings, .model = model_new(dialect->conventions)};
    Reader reader = {.reading = &reading, .dialect = dialect, .syntax = &file->syntax};
    reader_run(&reader, &request->source);
    if (request->hosted) {
        hosted_settle_model(request->hosted, reading.model, findings);
    }
    cached_syntax_release(file);
    interner_free(&reading.unsupported);
    return reading.model;
}
