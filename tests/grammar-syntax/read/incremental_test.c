// Tests that parsing an edited grammar file gives what a fresh parse does, for work that does not
// grow with the file. With paths as arguments, it makes its random edits in those files instead.
#include "grammar-syntax/read/incremental.h"

#include "engine/support/random.h"
#include "engine/support/utf8.h"
#include "grammar-syntax/read/detection.h"
#include "grammar-syntax/read/reading_checks.h"

#include <stdio.h>
#include <string.h>

enum {
    ROUNDS = 20, // Of each specimen.
    ROUNDS_OF_FILE = 400,
    SPECIMEN_SIZE = 4000,
    LARGE_SIZE = 20000,
    LONGEST_CUT = 200,
};

// A grammar of any size. Its body is repeated, with the number of the repeat for each `~`.
typedef struct Specimen {
    const char *notation, *head, *body, *tail;
} Specimen;

static const Specimen SPECIMENS[] = {
    {"abnf", "", "r~ = \"a\" r~ ; note\n  / *(b [c])\n", ""},
    {"antlr", "grammar G;\noptions { a = b; }\n",
     "/* r~:\nx: y;\n */\nr~ [int a]\n  : 'a' r~ { f('}'); }\n  | (b | c)*\n  ;\nT~: [a-z]+;\n",
     "mode M;\nA: 'a';\n"},
    {"bnf bare", "", "<r~> ::= a <r~>\n  | <b> c\n", ""},
    {"bnf words", "", "r~ ::= a r~\n  | b c\n", ""},
    {"bnf bracketed", "", "<r~> ::= a <r~>\n  | <b> c\n", ""},
    {"bnf quoted", "", "<r~> ::= \"a\" <r~>\n  | <b> 'c'\n", ""},
    {"bnf sql", "", "<r~> ::= A <r~>\n  | [ <b> ] { C }...\n", ""},
    {"cfg nltk", "%start R0\n", "R~ -> 'a' R~ | B C # note\n", ""},
    {"cfg textbook", "", "R~ -> a R~\n  | B C\n", ""},
    {"ebnf iso", "", "(* note *)\nr~ = 'a', r~\n  | {b}, [c];\n", ""},
    {"ebnf w3c", "", "/* note */\nr~ ::= 'a' r~\n  | (b | [c-d])*\n", ""},
    {"ebnf wirth", "", "r~ = \"a\" r~\n  | {b} [c] .\n", ""},
    {"flex", "%x S\nd [0-9]\n%%\n", "\"a~\"{d}+ { f('}');\n  return A; }\n<S>b~ |\n",
     "c ;\n%%\nint f;\n"},
    {"gbnf", "root ::= r0\n", "r~ ::= \"a\" r~ | (b\n  | [c-d])* # note\n", ""},
    {"gbnf xgrammar", "root ::= r0\n", "r~ ::= \"a\" r~ | (b | [c-d])* (= \"e\")\n", ""},
    {"ixml", "ixml version \"1.0\".\n", "{ a {note} }\nr~: 'a', r~;\n  (b; c)*.\n", ""},
    {"lark", "%import common.INT\n", "r~: \"a\" r~ // note\n  | (b | /c+/)*\n\n",
     "%ignore \" \"\n"},
    {"lark llguidance", "start: r0\n", "r~: \"a\" r~\n  | (b | /c+/){2,3}\n", ""},
    {"nearley", "@{% var a; %}\n", "r~ -> \"a\" r~ {% id %}\n  | (b | [c-d]):*\n", ""},
    {"yacc", "%{\nint a;\n%}\n%token A\n%token B\n%left '+'\n%locations\n%%\n",
     "r~: A r~ { switch (a) {\ndefault:\n  f('}'); } }\n  | %empty /* note */\n  ;\ns~: B\n",
     "%%\nint f() { return 1; }\n"},
    {"yacc", "%locations\n", "%token <a> A~ \"a~\"\n%type <b> r~\n", "%%\nr: A0;\n%%\nint f;\n"},
};

static const char *const KEYS[] = {
    " ",
    "x",
    "x",
    "\n",
    "\n",
    "(",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "<",
    ">",
    "'",
    "\"",
    "`",
    "\\",
    "/",
    "|",
    ";",
    ":",
    "=",
    ".",
    "#",
    "%",
    "/*",
    "*/",
    "//",
    "(*",
    "*)",
    "%%",
    "%{",
    "%}",
    "{%",
    "->",
    "é",
    "\r",
    "::=",
    "\nq: ",
    "\nq = ",
    "\n%%\n",
    "\n%define a\n",
};

static Text specimen_text(const Specimen *self, size_t size) {
    Text text = {0};
    text_add(&text, self->head);
    for (int repeat = 0; text.length < size; repeat++) {
        for (const char *at = self->body; *at; at++) {
            if (*at == '~') {
                text_format(&text, "%d", repeat);
            } else {
                text_append(&text, at, 1);
            }
        }
    }
    text_add(&text, self->tail);
    return text;
}

static Source source_of(const char *path, const Text *text) {
    return (Source){path, text_string(text), .length = text->length};
}

static Text replaced(const Text *text, size_t start, size_t end, const char *bytes, size_t length) {
    Text result = {0};
    text_append(&result, text_string(text), start);
    text_append(&result, bytes, length);
    text_append(&result, text_string(text) + end, text->length - end);
    return result;
}

// ---- Random edits -------------------------------------------------------------------------------

static size_t whole_character(const Text *text, size_t offset) {
    while (offset < text->length && utf8_is_continuation(text->bytes[offset])) {
        offset++;
    }
    return MIN(offset, text->length);
}

// Types a key, deletes some text, or pastes some from elsewhere in the file.
static Text edited(const Text *text, size_t place, Random *random) {
    size_t start = whole_character(text, place);
    size_t length = random_below(random, 2) ? 1 : random_below(random, LONGEST_CUT);
    size_t from = whole_character(text, random_below(random, text->length));
    const char *key = KEYS[random_below(random, COUNT_OF(KEYS))];
    switch (random_below(random, 6)) {
    case 0:
        return replaced(text, start, whole_character(text, start + length), "", 0);
    case 1:
        return replaced(text, start, start, text_string(text) + from,
                        whole_character(text, from + length) - from);
    default:
        return replaced(text, start, start, key, strlen(key));
    }
}

// Stays near the last edit, or moves anywhere. The two ends of a file get more than their share.
static size_t next_place(size_t place, size_t length, Random *random) {
    size_t near = random_below(random, MIN(length, LONGEST_CUT / 2) + 1);
    switch (random_below(random, 8)) {
    case 0:
        return near;
    case 1:
        return length - near;
    case 2:
    case 3:
        return place + near / 10;
    default:
        return random_below(random, length);
    }
}

static void describe_statement(Text *out, const Statement *statement) {
    text_format(out, "statement %u %u %d\n", statement->node, statement->start,
                statement->is_recovered);
    const SyntaxError *fault = statement->fault;
    if (!fault) {
        return;
    }
    text_format(out, "fault %u %u %u %d %d", fault->first_token, fault->end_token,
                fault->name_token, fault->has_opening, fault->is_too_deep);
    const EarleyError *error = &fault->error;
    if (!fault->is_too_deep) {
        text_format(out, " %u %u %u %d %u:", error->start, error->end, error->after,
                    error->end_expected, error->unfinished);
    }
    for (size_t index = 0; index < error->expected.count; index++) {
        text_format(out, " %u", error->expected.items[index]);
    }
}

static bool is_same_statement(const Statement *self, const Statement *other) {
    Text texts[2] = {0};
    describe_statement(&texts[0], self);
    describe_statement(&texts[1], other);
    bool is_same = strcmp(texts[0].bytes, texts[1].bytes) == 0;
    text_free(&texts[0]);
    text_free(&texts[1]);
    return is_same;
}

static bool is_same_token(const SyntaxToken *self, const SyntaxToken *other) {
    TokenUsage one = self->usage;
    TokenUsage two = other->usage;
    return self->start == other->start && self->end == other->end && self->kind == other->kind &&
           self->is_blank == other->is_blank && self->is_stray == other->is_stray &&
           self->is_broken == other->is_broken && one.role == two.role &&
           one.spacing == two.spacing && one.starts_item == two.starts_item &&
           one.ends_item == two.ends_item && one.is_prose == two.is_prose;
}

static bool is_same_node(const ParseNode *self, const ParseNode *other) {
    return self->label == other->label && self->alternative == other->alternative &&
           self->use == other->use && self->start == other->start && self->end == other->end &&
           self->size == other->size;
}

// The model and the findings are made from the text and from these three lists alone.
static bool is_same_syntax(const Syntax *self, const Syntax *other) {
    bool is_same = self->statements.count == other->statements.count &&
                   self->tokens.count == other->tokens.count &&
                   self->tree.count == other->tree.count;
    for (size_t index = 0; is_same && index < self->statements.count; index++) {
        is_same =
            is_same_statement(&self->statements.items[index], &other->statements.items[index]);
    }
    for (size_t index = 0; is_same && index < self->tokens.count; index++) {
        is_same = is_same_token(&self->tokens.items[index], &other->tokens.items[index]);
    }
    for (size_t index = 0; is_same && index < self->tree.count; index++) {
        is_same = is_same_node(&self->tree.items[index], &other->tree.items[index]);
    }
    return is_same;
}

// Each edit starts from the syntax that the last one gave. Now and then the original comes back.
static void check_random_edits(const MetaGrammar *meta, const Text *original, int rounds,
                               const char *name) {
    Random random = {original->length};
    Limits limits = {0};
    Text text = replaced(original, 0, 0, "", 0);
    Source source = source_of(name, &text);
    Syntax syntax = syntax_parse(meta, &source, &limits);
    size_t place = 0;
    for (int round = 0; round < rounds; round++) {
        place = next_place(place, text.length, &random);
        Text next = random_below(&random, 4) == 0 ? replaced(original, 0, 0, "", 0)
                                                  : edited(&text, place, &random);
        source = source_of(name, &next);
        Syntax fresh = syntax_parse(meta, &source, &limits);
        Syntax reparsed = syntax_parse_edited(&syntax, &text, &source, &limits);
        if (!is_same_syntax(&reparsed, &fresh)) {
            fail_msg("%s differs in round %d, after an edit near offset %zu", name, round, place);
        }
        syntax_free(&fresh);
        syntax_free(&syntax);
        text_free(&text);
        syntax = reparsed;
        text = next;
    }
    syntax_free(&syntax);
    text_free(&text);
}

TEST(random_edits_give_the_syntax_of_a_fresh_parse) {
    Library *library = library_new();
    const char *rounds = getenv("EARLEY_EDIT_ROUNDS");
    for (const Specimen *specimen = SPECIMENS; specimen < SPECIMENS + COUNT_OF(SPECIMENS);
         specimen++) {
        Text text = specimen_text(specimen, SPECIMEN_SIZE);
        CachedSyntax *file = detect_and_parse(
            library, &(ReadRequest){source_of("g", &text), .notation = specimen->notation});
        VECTOR_EACH (statement, &file->syntax.statements) {
            assert_false(statement->is_recovered);
        }
        check_random_edits(file->syntax.meta, &text,
                           rounds ? (int)strtol(rounds, NULL, 10) : ROUNDS, specimen->notation);
        cached_syntax_release(file);
        text_free(&text);
    }
    library_free(library);
}

static void random_edits_in_files(void **state) {
    Library *library = library_new();
    for (char **path = *state; *path; path++) {
        FILE *stream = fopen(*path, "rb");
        assert_non_null(stream);
        Text text = {0};
        for (int byte; (byte = getc(stream)) != EOF;) {
            text_append(&text, &(char){(char)byte}, 1);
        }
        fclose(stream);
        CachedSyntax *file =
            detect_and_parse(library, &(ReadRequest){source_of(*path, &text), .is_named = true});
        assert_non_null(file);
        check_random_edits(file->syntax.meta, &text, ROUNDS_OF_FILE, *path);
        cached_syntax_release(file);
        text_free(&text);
    }
    library_free(library);
}

// ---- Work ---------------------------------------------------------------------------------------

// A parser asks this once in every few thousand steps.
static bool count_poll(void *context, size_t offset) {
    (void)offset;
    ++*(size_t *)context;
    return false;
}

static size_t polls_of_reading(Library *library, const Specimen *specimen, const Text *text,
                               bool is_trial) {
    size_t polls = 0;
    ReadRequest request = {source_of("g", text), specimen->notation, .is_trial = is_trial,
                           .limits.engine = {.is_cancelled = count_poll, .context = &polls}};
    Findings findings = {0};
    model_free(read_model(library, &request, &findings));
    findings_free(&findings);
    return polls;
}

// Types a key after a repeat in the middle of the file, and deletes it again. Before that, an edit
// at both ends of the file is tried out, which must leave the cache as it was.
static size_t polls_of_keystroke(Library *library, const Specimen *specimen, size_t size,
                                 const char *key) {
    Text text = specimen_text(specimen, size);
    Text half = specimen_text(specimen, size / 2);
    size_t place = half.length - strlen(specimen->tail) - 1;
    Text typed = replaced(&text, place, place, key, strlen(key));
    Text tried = replaced(&text, 0, 0, "\n", 1);
    text_add(&tried, "\n");
    polls_of_reading(library, specimen, &text, false);
    if (specimen == SPECIMENS) {
        polls_of_reading(library, specimen, &tried, true);
    }
    size_t polls = polls_of_reading(library, specimen, &typed, false);
    polls += polls_of_reading(library, specimen, &text, false);
    text_free(&text);
    text_free(&half);
    text_free(&typed);
    text_free(&tried);
    return polls;
}

TEST(the_work_for_a_keystroke_does_not_grow_with_the_file) {
    static const char *const TYPED[] = {" ", " )"};
    Library *library = library_new();
    for (const Specimen *specimen = SPECIMENS; specimen < SPECIMENS + COUNT_OF(SPECIMENS);
         specimen++) {
        size_t small[COUNT_OF(TYPED)];
        for (size_t key = 0; key < COUNT_OF(TYPED); key++) {
            small[key] = polls_of_keystroke(library, specimen, SPECIMEN_SIZE, TYPED[key]);
        }
        for (size_t key = 0; key < COUNT_OF(TYPED); key++) {
            size_t large = polls_of_keystroke(library, specimen, LARGE_SIZE, TYPED[key]);
            assert_in_range(large, 1, small[key] * 3 / 2);
        }
    }
    library_free(library);
}

int main(int count, char **arguments) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_edits_give_the_syntax_of_a_fresh_parse),
        cmocka_unit_test(the_work_for_a_keystroke_does_not_grow_with_the_file),
    };
    const struct CMUnitTest in_files[] = {
        cmocka_unit_test_prestate(random_edits_in_files, arguments + 1),
    };
    return count > 1 ? cmocka_run_group_tests(in_files, NULL, NULL)
                     : cmocka_run_group_tests(tests, NULL, NULL);
}
