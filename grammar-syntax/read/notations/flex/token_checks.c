// Compares a scanner with its grammar: the tokens that each names, and what cannot be followed.
#include "grammar-syntax/model/lookup.h"
#include "grammar-syntax/read/notations/flex/flex.h"

enum {
    MOST_SPELLED_NAMES = 100, // Each search for a similar name reads all names.
};

const char UNDECLARED_DOUBT[] = "returns a name that the grammar does not declare";

void flex_mention_names(Flex *self, CRun code) {
    for (const CToken *token = code.first; token < code.end; token++) {
        Span name = token->span;
        uint32_t mode = token->kind == C_NAME ? flex_find_mode(self, name) : 0;
        Symbol *symbol = mode != NO_INDEX    ? self->conditions.items[mode].symbol
                         : self->token_names ? token_names_find(self->token_names, &name)
                                             : NULL;
        // A member of a struct may have the same name, as `range` has in `yylval->range`.
        bool is_member =
            token > code.first && (span_is(token[-1].span, ".") || span_is(token[-1].span, "->"));
        if (symbol && !is_member) {
            VECTOR_PUSH(&self->reader->model->mentions, (Mention){symbol, name});
        }
    }
}

void flex_report_undeclared(Flex *self, Span place, Span name) {
    Reader *reader = self->reader;
    if (!table_add(&self->undeclared, place.start)) {
        return;
    }
    const char *text = arena_text(&reader->model->arena, span_text(name), span_length(name));
    Finding *finding =
        reader_report_name(reader, CODE_UNDEFINED_TERMINAL, text, place,
                           "the scanner returns `%s`, which the grammar does not declare", text);
    finding->severity = SEVERITY_WARNING; // A header that we do not read may define it.
    const Symbol *nearest =
        self->undeclared.count <= MOST_SPELLED_NAMES ? model_nearest(reader->model, text) : NULL;
    if (nearest && nearest->kind == SYMBOL_TOKEN && strcmp(nearest->name, text) != 0) {
        finding->message = arena_format(&reader->findings->arena, "%s; did you mean `%s`?",
                                        finding->message, nearest->name);
        bool is_plain = span_is_same(place, name) && !self->token_names->prefix.source &&
                        !span_starts_with(name, "make_");
        reader_fix(reader, is_plain ? finding : NULL, name, nearest->name);
    }
}

// The tokens that are returned, or have been reported.
typedef struct ScannerTokenCheck {
    Reader *reader;
    Table known;
} ScannerTokenCheck;

static uint64_t key_of(const Expression *token) {
    return token->kind == EXPRESSION_REFERENCE ? table_pair(0, token->reference.symbol->index)
                                               : table_pair(1, (uint8_t)token->text.bytes[0]);
}

static void check_use(const Expression *use, void *context) {
    ScannerTokenCheck *self = context;
    const Symbol *symbol = use->kind == EXPRESSION_REFERENCE ? use->reference.symbol : NULL;
    bool is_token = symbol ? symbol->kind == SYMBOL_TOKEN && !symbol->is_for_recovery
                           : use->kind == EXPRESSION_LITERAL && use->text.length == 1;
    if (!is_token || !table_add(&self->known, key_of(use))) {
        return;
    }
    Span name = symbol ? symbol->declaration : use->span;
    const char *label = arena_text(&self->reader->model->arena, span_text(name), span_length(name));
    const char *slash = strrchr(self->reader->source->path, '/');
    reader_report_name(self->reader, CODE_UNMATCHABLE_TERMINAL, label, use->span,
                       "`%s` can never match: the scanner in `%s` never returns it", label,
                       slash ? slash + 1 : self->reader->source->path);
}

void flex_check_tokens(Flex *self, const ScannerFile *file) {
    Reader *reader = self->reader;
    ScannerTokenCheck check = {.reader = reader};
    for (const ScannerRule *rule = file->rules; rule < file->rules + file->rule_count; rule++) {
        for (uint32_t index = 0; index < rule->effect.token_count; index++) {
            table_add(&check.known, key_of(rule->effect.tokens[index]));
        }
        if (rule->effect.doubt && rule->effect.doubt != UNDECLARED_DOUBT) {
            reader_unsupported(reader, rule->span,
                               arena_format(&reader->model->arena,
                                            "this rule %s, so a sample that it matches has no "
                                            "verdict",
                                            rule->effect.doubt));
        }
    }
    // Code that we did not follow may return any token that it names.
    VECTOR_EACH (mention, &reader->model->mentions) {
        if (mention->name.source == reader->source) {
            table_add(&check.known, table_pair(0, mention->symbol->index));
        }
    }
    VECTOR_EACH (rule, &reader->model->rules) {
        for (uint32_t index = 0;
             !self->computes_tokens && !file->doubt && index < (*rule)->alternative_count;
             index++) {
            expression_walk((*rule)->alternatives[index].expression, check_use, &check);
        }
    }
    table_free(&check.known);
}
