#include "lsp/harness/extreme_grammars.h"

#include "engine/support/allocate.h"
#include "lsp/harness/fixture.h"

#include <string.h>

enum {
    DEEPEST_BRACKETS = 400, // With its option, each level counts twice against the nesting limit.
};

// How a notation writes the signs of a template.
typedef struct TemplateNotation {
    const char *path, *head;
    const char *start, *defines, *bar, *next, *end, *quote;
    const char *option; // NULL if it has no options and no groups.
    const char *gap;    // Between the tokens of a sample.
} TemplateNotation;

static const TemplateNotation NOTATIONS[] = {
    {"g.gbnf", "", "root", " ::= ", " | ", " ", "\n", "\"", "?", ""},
    {"g.y", "%%\n", "start", ": ", " | ", " ", ";\n", "\"", NULL, " "},
    {"g.lark", "", "start", ": ", " | ", " ", "\n", "\"", "?", ""},
    {"g.g4", "grammar g;\n", "start", ": ", " | ", " ", ";\n", "'", "?", ""},
    {"g.ne", "", "start", " -> ", " | ", " ", "\n", "\"", ":?", ""},
    {"g.lark", "// @parser lalr\n", "start", ": ", " | ", " ", "\n", "\"", "?", ""},
    {"g.ixml", "", "start", ": ", "; ", ", ", ".\n", "\"", "?", ""},
};

// In a template, `<x~y>` stands for as many x as the size says, with y between them. There `#` is
// the number of the x and `^` the next number, and elsewhere `#` is the size. Unless the shape has
// a notation of its own, the signs `S = | , . ' ?` are written in the chosen one, and so is the gap
// `_` of a sample. With size 2, `S=<'w#;'~|>.` is `root ::= "w0;" | "w1;"` in GBNF.
typedef struct GrammarShape {
    const char *name, *grammar, *sample;
    const char *path; // Set if the shape has a notation of its own.
    bool is_ambiguous, needs_options;
    uint32_t largest_size; // Or 0.
} GrammarShape;

static const GrammarShape SHAPES[] = {
    {"wide choice", "S=<'w#;'~|>.", .sample = "w7;"},
    {"wide group", "S='a',(<'w#;'~|>).", "aw7;", .needs_options = true},
    {"many rules", "S=<r#~|>.<r#='w#;'.~>", .sample = "w7;"},
    {"equal rules", "S=<r#~|>.<r#='a'.~>", "a", .is_ambiguous = true},
    {"long rule", "S=<'a'~,>.", .sample = "<a~_>"},
    {"long literal", "S='<a~>'.", .sample = "<a~>"},
    {"equal options", "S=<o~,>.o='a'?.", "aaaa", .is_ambiguous = true, .needs_options = true},
    {"many options", "S=<'w#;'?~,>.", "w7;", .needs_options = true},
    {"deep chain", "S=r0.<r#='a',r^|'b'.~>r#='b'.", .sample = "<a_~>b"},
    {"long cycle", "S=r0.<r#=r^|'w#;'.~>r#=r0.", "w7;", .is_ambiguous = true},
    {"deep levels", "S=r0.<r#=r#,'w#;',r^|r^.~>r#='a'|'(',r0,')'.", .sample = "a_w7;_a_w3;_a"},
    {"many operators", "S=e.e=<e,'w#;',e~|>|'a'.", .sample = "a_w7;_a_w3;_a"},
    {"doubling rules", "S=r0.<r#=r^,r^.~>r#='a'?.", "a", .is_ambiguous = true,
     .needs_options = true},
    {"deep brackets", "S=<('a',~>'a'<)?~>.", "aaaa", .needs_options = true,
     .largest_size = DEEPEST_BRACKETS},
    {"long list", "S=e.e='a',e|'a'.", .sample = "<a_a_a_a_a~_>"},
    {"deep input", "S=e.e='(',e,')'|'a'.", .sample = "<(_(_~>a<_)_)~>"},
    {"many readings", "S=e.e=e,e|'a'.", .sample = "<a~_>"},
    {"many precedences", "<%left \"w#;\"\n~>%%\n" CARET "e: <e \"w#;\" e~ | > | 'a';\n",
     "a w7; a w3; a", .path = "g.y"},
    {"many tokens", "grammar g;\n" CARET "s: (<T#~ | >)+ EOF;\n<T#: 'w#' [a-z]* ';';\n~>",
     "<w#a;~>", .path = "g.g4"},
    {"many wildcards", "grammar g;\n" CARET "s: <\\~'w#;'~ | >;\n", "w7;", .path = "g.g4"},
    {"exponential lexer", "grammar g;\n" CARET "s: T EOF;\nT: [ab]* 'a' <[ab]~ >;\n", "<ab~>a<b~>",
     .path = "g.g4"},
    {"many templates", CARET "start: <t#{\"w#;\"}~ | >\n<t#{x}: x | \"(\" t#{x} \")\"\n~>", "(w7;)",
     .path = "g.lark"},
    {"many probabilities", CARET "S -\\> <r# [0.0001]~ | >\n<r# -\\> w# [0.5] | w# S [0.5]\n~>",
     "w7 w3", .path = "g.pcfg"},
    {"many hosted blocks",
     "<```abnf\n" CARET "r# = \"a\" r^ / \"b\"\n```\n\n~>```abnf\nr# = \"b\"\n```\n", "aab",
     .path = "g.md"},
};

const size_t EXTREME_SHAPE_COUNT = COUNT_OF(SHAPES);
const size_t EXTREME_NOTATION_COUNT = COUNT_OF(NOTATIONS);

typedef struct TemplateWriter {
    Text text;
    const TemplateNotation *notation; // NULL if the signs stay as they are.
    uint32_t size;
} TemplateWriter;

static void add_sign(TemplateWriter *self, char sign) {
    static const char SIGNS[] = "S=|,.'?_";
    const TemplateNotation *notation = self->notation;
    const char *found = strchr(SIGNS, sign);
    if (!notation || !found) {
        text_add_byte(&self->text, sign);
        return;
    }
    const char *spellings[] = {notation->start, notation->defines, notation->bar,    notation->next,
                               notation->end,   notation->quote,   notation->option, notation->gap};
    text_add(&self->text, sign == 'S' ? CARET : "");
    text_add(&self->text, spellings[found - SIGNS]);
}

// Writes a template up to its end or its next `<`, `~` or `>`, and gives that place. A backslash
// keeps the sign after it as it is.
static const char *add_part(TemplateWriter *self, const char *part, uint32_t number) {
    for (; *part && !strchr("<~>", *part); part++) {
        if (*part == '#' || *part == '^') {
            text_format(&self->text, "%u", number + (*part == '^'));
        } else if (*part == '\\') {
            text_add_byte(&self->text, *++part);
        } else {
            add_sign(self, *part);
        }
    }
    return part;
}

static void add_template(TemplateWriter *self, const char *rest) {
    while (*(rest = add_part(self, rest, self->size))) {
        const char *item = rest + 1;
        for (uint32_t number = 0; number < self->size; number++) {
            rest = add_part(self, item, number);
            if (number + 1 < self->size) {
                add_part(self, rest + 1, number);
            }
        }
        rest = strchr(rest, '>') + 1;
    }
}

bool extreme_grammar_write(ExtremeGrammar *self, Arena *arena, size_t shape, size_t notation,
                           uint32_t size) {
    const GrammarShape *entry = &SHAPES[shape];
    const TemplateNotation *signs = entry->path ? NULL : &NOTATIONS[notation];
    if (signs ? entry->needs_options && !signs->option : notation > 0) {
        return false;
    }
    TemplateWriter writer = {.notation = signs,
                             .size = entry->largest_size ? MIN(size, entry->largest_size) : size};
    const char *path = signs ? signs->path : entry->path;
    text_format(&writer.text, "--- %s\n%s", path, signs ? signs->head : "");
    add_template(&writer, entry->grammar);
    text_add(&writer.text, "--- g.sample\n");
    add_template(&writer, entry->sample);
    text_add(&writer.text, CARET);
    *self = (ExtremeGrammar){entry->name, path, arena_string(arena, writer.text.bytes),
                             entry->is_ambiguous};
    text_free(&writer.text);
    return true;
}
