// Turns a sequence of terminals into a text that the user could try, with its conflict marked.
#include "engine/explore/unlexer.h"
#include "engine/parser/parser.h"
#include "grammar-syntax/analysis/conflicts/explainer.h"
#include "grammar-syntax/analysis/samples/sample_parser.h"
#include "grammar-syntax/analysis/tools/tool.h"
#include "grammar-syntax/model/quote.h"

enum {
    LONGEST_HALF = 120, // The most characters that a message shows on each side of the mark.
    WORK_FOR_A_PARSE = 5000000,
};

static bool has_avoided_token(const Explainer *self, const Counterexample *example) {
    VECTOR_EACH (token, &example->tokens) {
        if (self->is_avoided[*token]) {
            return true;
        }
    }
    return false;
}

static bool has_recovery_token(const Explainer *self, const Counterexample *example) {
    VECTOR_EACH (token, &example->tokens) {
        if (plain_is_for_recovery(&self->tables->compiled->symbols.items[*token])) {
            return true;
        }
    }
    return false;
}

// `is_spaced` says that spaces mean nothing in the text, so the mark may have some around it.
static ConflictExample keep_example(Explainer *self, const Text *text, uint32_t offset,
                                    bool is_spaced) {
    const char *bytes = text_string(text);
    offset = MIN(offset, text->length);
    offset += is_spaced && bytes[offset] == ' ';
    Text marked = {0};
    quote_plain(&marked, bytes, offset, LONGEST_HALF);
    text_add(&marked, is_spaced && offset > 0 && bytes[offset - 1] != ' ' ? " •" : "•");
    text_add(&marked, is_spaced && offset < text->length ? " " : "");
    quote_plain(&marked, bytes + offset, text->length - offset, LONGEST_HALF);
    ConflictExample example = {arena_text(self->arena, bytes, text->length), text->length, offset,
                               .marked = arena_string(self->arena, marked.bytes)};
    text_free(&marked);
    return example;
}

static ConflictExample write_names(Explainer *self, const Counterexample *example) {
    Text text = {0};
    uint32_t offset = 0;
    for (size_t index = 0; index < example->tokens.count; index++) {
        text_add(&text, index > 0 ? " " : "");
        text_add(&text, lr_tables_label(self->tables, example->tokens.items[index]));
        offset = index < example->dot ? text.length : offset;
    }
    ConflictExample result = keep_example(self, &text, offset, true);
    text_free(&text);
    return result;
}

// The unlexer works from left to right, so the first tokens alone give the start of the text.
static ConflictExample write_text(Explainer *self, const Counterexample *example, Spacing spacing) {
    Words words = {0};
    VECTOR_EACH (token, &example->tokens) {
        const Word *letter = derived_grammar_letter(self->derived, *token);
        VECTOR_PUSH(&words, letter ? *letter : (Word){.terminal = *token});
    }
    UnlexStyle style = {.spacing = spacing};
    Text text = {0};
    unlex(self->vocabulary, &(Words){words.items, example->dot, 0}, style, &text);
    uint32_t offset = text.length;
    unlex(self->vocabulary, &words, style, &text);
    const Words *separators = &self->vocabulary->separators;
    bool is_spaced = spacing == SPACING_WIDE && separators->count > 0 &&
                     separators->items[0].text.bytes[0] == ' ';
    ConflictExample result = keep_example(self, &text, offset, is_spaced);
    text_free(&text);
    VECTOR_FREE(&words);
    return result;
}

// Runs the grammar on the text, and with `tool` the tool's parser too. Once these parses
// together have reached the limit on work, no text counts as accepted.
static bool is_accepted(Explainer *self, const Counterexample *example, ConflictExample text,
                        ToolAnswer *tool) {
    const Grammar *grammar = self->request->grammar;
    Source source = {"<example>", text.text, text.length, .is_builtin = false};
    Sample sample = {&source, .start = compiled_symbol(grammar->compiled, example->start),
                     .limits = self->request->limits};
    if (!grammar_can_start(grammar, sample.start) ||
        self->parsing_work > self->budget.limits.work) {
        return false;
    }
    sample.limits.engine.work = WORK_FOR_A_PARSE;
    self->parser = self->parser ? self->parser : sample_parser_new(grammar);
    bool does_accept = sample_parse(self->parser, &sample) == EARLEY_ACCEPTED;
    self->parsing_work += self->parser->engine->budget.work;
    if (does_accept && tool) {
        Findings findings = {0};
        *tool = tool_judge(self->parser, &findings);
        findings_free(&findings);
    }
    return does_accept;
}

// Gives no text if the lexer reads no spelling as it should.
static ConflictExample write_sample(Explainer *self, const Counterexample *example,
                                    ToolAnswer *tool) {
    const Spacing spacings[] = {SPACING_WIDE, SPACING_TIGHT};
    for (size_t index = 0; index < COUNT_OF(spacings); index++) {
        ConflictExample text = write_text(self, example, spacings[index]);
        text.is_sample = is_accepted(self, example, text, tool);
        if (text.is_sample) {
            return text;
        }
    }
    return (ConflictExample){0};
}

ConflictExample explainer_spell(Explainer *self, const Counterexample *example) {
    ConflictExample text =
        has_avoided_token(self, example) ? (ConflictExample){0} : write_sample(self, example, NULL);
    return text.text ? text : write_names(self, example);
}

// Where a token comes from a lexer that we cannot run, the search's own runs over the tokens have
// to do. An input with Bison's `error` is no loss, since it is an error in any case.
ConflictExample explainer_confirm_loss(Explainer *self, const Counterexample *example) {
    if (has_avoided_token(self, example)) {
        return has_recovery_token(self, example) ? (ConflictExample){0}
                                                 : write_names(self, example);
    }
    ToolAnswer tool = TOOL_UNKNOWN;
    ConflictExample text = write_sample(self, example, &tool);
    return tool == TOOL_ACCEPTS ? (ConflictExample){0} : text;
}
