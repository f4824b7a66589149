#include "lsp/cli/output.h"

#include "engine/support/allocate.h"
#include "lsp/text/printable.h"

#include <stdio.h>

void output_raise(Output *self, Status status) {
    self->status = MAX(self->status, status);
}

__attribute__((format(PRINTF, 2, 0))) static void add_line(Output *self, const char *format,
                                                           va_list arguments) {
    Text line = {0};
    text_format_list(&line, format, arguments);
    text_add(&self->error, "earley-ls: ");
    printable_append(&self->error, line.bytes, line.length);
    text_add_byte(&self->error, '\n');
    text_free(&line);
}

void output_remark(Output *self, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_line(self, format, arguments);
    va_end(arguments);
}

void output_fail(Output *self, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_line(self, format, arguments);
    va_end(arguments);
    output_raise(self, STATUS_COULD_NOT_RUN);
}

void output_print(const Text *text) {
    fwrite(text_string(text), 1, text->length, stdout);
}

Status output_flush(Output *self) {
    output_print(&self->out);
    if (self->error.length > 0) {
        fflush(stdout);
        fwrite(self->error.bytes, 1, self->error.length, stderr);
    }
    text_free(&self->out);
    text_free(&self->error);
    return self->status;
}
