// Runs every command and request of the program's tables on extreme grammars, at a usual size and
// at ten times that, with low limits. Each must answer or name the limit that it reached, and the
// program must stay under a cap on memory. A limit must not pass for a rejection or for a proof.
//
// To be quick, it tries each grammar in one notation, and flags only at the larger size.
// EARLEY_SWEEP_SIZE sets the usual size, and makes it try everything.
#include "lsp/cli/commands.h"
#include "lsp/features/features.h"
#include "lsp/harness/editor.h"
#include "lsp/harness/extreme_grammars.h"
#include "lsp/harness/program.h"
#include "test.h"

#include <string.h>
#include <sys/resource.h>

enum {
    USUAL_SIZE = 20,
    WORK = 100000,
    MEGABYTES = 4,
    SYMBOLS_FOR_A_PART = 100, // This gives the limit on the size of a grammar.
    // The cap allows for the program and its searches, and for the grammar itself.
    BASE_KILOBYTES = 128 << 10,
    KILOBYTES_FOR_A_PART = 40,
};

// The sanitizers keep much memory of their own.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define IS_SANITIZED true
#elif defined(__has_feature)
#define IS_SANITIZED (__has_feature(address_sanitizer) || __has_feature(thread_sanitizer))
#else
#define IS_SANITIZED false
#endif

typedef struct SweepCase {
    ExtremeGrammar grammar;
    uint32_t size;
    bool tries_flags;
    Arena arena;
} SweepCase;

static void require(const SweepCase *self, bool holds, const char *fault, const char *action,
                    const char *output) {
    if (!holds) {
        fail_msg("%s: `%s` on the %s of size %u in %s gave\n%.700s", fault, action,
                 self->grammar.name, self->size, self->grammar.path, output);
    }
}

// The system gives the peak of the largest child that has ended, so sizes are tried in rising
// order.
static void check_memory(SweepCase *self, const char *action) {
    struct rusage usage;
    assert_int_equal(getrusage(RUSAGE_CHILDREN, &usage), 0);
    long cap = BASE_KILOBYTES + (long)self->size * KILOBYTES_FOR_A_PART;
    require(self, IS_SANITIZED || usage.ru_maxrss < cap, "too much memory", action,
            arena_format(&self->arena, "a peak of %ld KB", usage.ru_maxrss));
}

static void check_claims(const SweepCase *self, const char *action, const char *output) {
    require(self, !strstr(output, "parse-error") && !strstr(output, "syntax-error"),
            "a false rejection", action, output);
    bool has_proof =
        strstr(output, "no input is ambiguous") || strstr(output, "no conflicts under");
    require(self, !has_proof || !self->grammar.is_ambiguous, "a false proof", action, output);
}

static bool names_limit(const char *output) {
    return strstr(output, "limit-exceeded") || strstr(output, "`--max-");
}

// ---- Commands -----------------------------------------------------------------------------------

static void try_command(SweepCase *self, const CliCommand *command, const char *flag) {
    const char *path = self->grammar.path;
    const char *second = strstr(command->operands, "INPUT") ? "g.sample"
                         : command->least_operands > 1      ? path
                                                            : "";
    const char *arguments = arena_format(
        &self->arena, "%s %s %s %s --max-work %d --max-memory %d --max-grammar-size %u",
        command->name, path, second, flag, WORK, MEGABYTES, self->size * SYMBOLS_FOR_A_PART);
    ProgramRun run = program_run(arguments, "");
    const char *error = text_string(&run.error);
    const char *out = text_string(&run.out);
    check_claims(self, arguments, out);
    check_claims(self, arguments, error);
    require(self,
            run.status < STATUS_COULD_NOT_RUN ||
                (run.status == STATUS_COULD_NOT_RUN && (names_limit(out) || names_limit(error))),
            "a failure that names no limit", arguments, error[0] ? error : out);
    check_memory(self, arguments);
    program_run_free(&run);
}

// Runs each command alone, then with each of its flags that takes no value, and for each parser.
static void try_commands(SweepCase *self) {
    Fixture fixture = fixture_new(self->grammar.files);
    for (const CliCommand *command = COMMANDS; command < COMMANDS + COMMAND_COUNT; command++) {
        try_command(self, command, "");
        for (Flag flag = 0; self->tries_flags && flag < FLAG_COUNT; flag++) {
            if (command->flags & FLAG_BIT(flag) && !FLAGS[flag].value) {
                try_command(self, command, arena_format(&self->arena, "--%s", FLAGS[flag].name));
            }
        }
        if (self->tries_flags && command->run == command_conflicts) {
            try_command(self, command, "--parser ll1");
            try_command(self, command, "--parser lr1");
        }
    }
    fixture_free(&fixture);
}

// ---- Requests -----------------------------------------------------------------------------------

// What suits every request, beside its document and its position.
static const char *write_members(Editor *editor, const char *name, const char *grammar) {
    const char *text = fixture_file(&editor->fixture, grammar)->text;
    return arena_format(
        &editor->arena,
        ", 'range': {'start': {'line': 0, 'character': 0}, 'end': {'line': 2, 'character': 0}},"
        "'positions': [{'line': 0, 'character': 0}], 'newName': 'other', 'query': 'r',"
        "'item': {'uri': '%s', 'selectionRange': {'start': {'line': 0, 'character': 0}}},"
        "'context': {'includeDeclaration': true, 'triggerKind': 1, 'diagnostics': []},"
        "'options': {'tabSize': 4, 'insertSpaces': true}, 'grammar': '%s', 'oldText': %s",
        editor_uri(editor, name), editor_uri(editor, grammar),
        editor_quote(editor, text, strlen(text)));
}

// A request may be refused, since each is also sent for the kind of file that it is not meant for.
static void try_requests_on(SweepCase *self, Editor *editor, const char *name) {
    const char *members = write_members(editor, name, self->grammar.path);
    for (const Feature *feature = FEATURES; feature->method; feature++) {
        int id = editor_ask_with(editor, feature->method, name, 0, members);
        const cJSON *response = editor_response(editor, id);
        const cJSON *code = json_get(response, "error.code");
        const char *shown = editor_show(editor, response);
        check_claims(self, feature->method, shown);
        require(self,
                !code || code->valueint == ERROR_REQUEST_FAILED ||
                    code->valueint == ERROR_INVALID_PARAMS,
                "no answer", feature->method, shown);
    }
}

static void try_requests(SweepCase *self) {
    Editor editor = editor_new(self->grammar.files, NULL);
    editor_initialize(
        &editor,
        "{'rootUri': '%s', 'capabilities': {},"
        "'initializationOptions': {'limits': {'work': %d, 'memory': %d, 'grammarSize': %u}}}",
        editor_uri(&editor, "."), WORK, MEGABYTES, self->size * SYMBOLS_FOR_A_PART);
    const char *names[] = {self->grammar.path, "g.sample"};
    for (size_t index = 0; index < COUNT_OF(names); index++) {
        int version = editor_open(&editor, names[index]);
        const cJSON *diagnostics = editor_diagnostics(&editor, names[index], version);
        check_claims(self, "diagnostics", editor_show(&editor, diagnostics));
        try_requests_on(self, &editor, names[index]);
    }
    editor_free(&editor);
    check_memory(self, "the server");
}

// ---- The sweep ----------------------------------------------------------------------------------

// Tries `count` notations of a shape. The one to start from varies with the shape and the size.
static void try_shape(size_t shape, uint32_t size, size_t count, bool tries_flags) {
    for (size_t index = 0; index < EXTREME_NOTATION_COUNT && count > 0; index++) {
        size_t notation = (shape + size + index) % EXTREME_NOTATION_COUNT;
        SweepCase trial = {.size = size, .tries_flags = tries_flags};
        if (extreme_grammar_write(&trial.grammar, &trial.arena, shape, notation, size)) {
            try_commands(&trial);
            try_requests(&trial);
            count--;
        }
        arena_free(&trial.arena);
    }
}

TEST(every_command_and_request_answers_or_names_a_limit) {
    const char *setting = getenv("EARLEY_SWEEP_SIZE");
    uint32_t usual = setting ? strtoul(setting, NULL, 10) : USUAL_SIZE;
    const uint32_t sizes[] = {usual, 10 * usual};
    for (size_t index = 0; index < COUNT_OF(sizes); index++) {
        for (size_t shape = 0; shape < EXTREME_SHAPE_COUNT; shape++) {
            try_shape(shape, sizes[index], setting ? EXTREME_NOTATION_COUNT : 1,
                      setting || index > 0);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_command_and_request_answers_or_names_a_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
