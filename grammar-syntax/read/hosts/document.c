#include "grammar-syntax/read/hosts/document.h"

#include "engine/support/ascii.h"

static bool is_word(Span span, const char *word) {
    return strlen(word) == span_length(span) &&
           ascii_same_start(word, span_text(span), span_length(span));
}

const Notation *notation_of_language(Span language) {
    static const char *const ALIASES[][2] = {
        {"abnf7230", "abnf"}, {"abnf9110", "abnf"}, {"antlr4", "antlr"},
        {"bison", "yacc"},    {"nltk", "cfg"},
    };
    for (size_t index = 0; index < COUNT_OF(ALIASES); index++) {
        if (is_word(language, ALIASES[index][0])) {
            return notation_named(ALIASES[index][1], strlen(ALIASES[index][1]));
        }
    }
    for (const Notation *const *notation = NOTATIONS; *notation; notation++) {
        for (const char *const *extension = (*notation)->extensions; *extension; extension++) {
            if (is_word(language, *extension + 1)) {
                return *notation;
            }
        }
    }
    return notation_named(span_text(language), span_length(language));
}

void blocks_add_heading(BlockList *self, Span heading) {
    self->is_collected = false;
    for (uint32_t at = heading.start; at < heading.end; at++) {
        const char *text = heading.source->text + at;
        self->is_collected |= ascii_same_start(text, "collected", strlen("collected")) ||
                              ascii_same_start(text, "consolidated", strlen("consolidated"));
    }
}

void blocks_add_comment(BlockList *self, Span comment) {
    pieces_add_directives(&self->directives, self->reader->arena, comment, "--");
}

void blocks_add(BlockList *self, HostPieces *pieces, Span language, const Notation *guess) {
    const Notation *named = pieces_notation(&self->directives);
    named = named ? named : notation_of_language(language);
    if (!named && (span_length(language) > 0 || !(guess || self->reader->given))) {
        VECTOR_FREE(pieces);
        return;
    }
    VECTOR_PUSH(&self->blocks, (CodeBlock){self->directives, *pieces, named ? named : guess,
                                           .is_labelled = named, self->is_collected});
    self->directives = *pieces = (HostPieces){0};
}

// ---- Choosing the blocks ------------------------------------------------------------------------

// If the user has given a notation, it picks the blocks that have it. If none has, it holds for
// all.
static void apply_given_notation(BlockList *self) {
    const Notation *given = self->reader->given;
    bool is_present = false;
    VECTOR_EACH (block, &self->blocks) {
        is_present |= block->is_labelled && block->notation == given;
    }
    VECTOR_EACH (block, &self->blocks) {
        if (given && block->notation != given) {
            block->notation = is_present ? NULL : given;
        }
    }
}

// ABNF's names ignore case, so a set of names holds them in lower case.
static void write_key(Text *key, const char *name) {
    text_truncate(key, 0);
    for (; *name; name++) {
        text_add_byte(key, ascii_lower(*name));
    }
}

static void add_names(Interner *set, const RuleNames *names) {
    Text key = {0};
    VECTOR_EACH (name, names) {
        write_key(&key, *name);
        interner_add(set, text_string(&key), key.length);
    }
    text_free(&key);
}

static bool has_any_name(const Interner *set, const RuleNames *names) {
    bool has_any = false;
    Text key = {0};
    VECTOR_EACH (name, names) {
        write_key(&key, *name);
        has_any |= interner_find(set, text_string(&key), key.length) != TABLE_MISSING;
    }
    text_free(&key);
    return has_any;
}

// Whether a block without a label can hardly be anything but rules. Examples such as `q=0.5` and
// `realm="a"` have no space before the `=`, and pseudocode such as `x = y` has none of the marks.
static bool looks_like_rules(const CodeBlock *block) {
    bool is_tight = false;
    bool has_equals = false;
    bool has_mark = false;
    VECTOR_EACH (piece, &block->pieces) {
        Source source = {.text = piece->text, .length = piece->length};
        Span text = source_whole(&source);
        uint32_t sign = span_find(text, "=");
        is_tight |=
            !has_equals && sign > 0 && sign < text.end && !is_one_of(piece->text[sign - 1], " \t:");
        has_equals |= sign < text.end;
        has_mark |= span_has_any_of(text, "\"'%*/[#<|");
    }
    return block->fit.rules > 0 && block->fit.faults == 0 && !is_tight && has_mark;
}

// A labelled block counts unless it is an example, which has errors and no rule. A block without a
// label counts if it looks like rules. It also counts if it defines a name that the others lack, or
// has no error and uses a name that they define.
static void choose_blocks(BlockList *self) {
    Interner defined = {0};
    Interner used = {0};
    VECTOR_EACH (block, &self->blocks) {
        if (block->notation) {
            block->fit = host_try(self->reader, &block->pieces, block->notation, true);
            block->is_kept = block->is_labelled ? block->fit.rules > 0 || block->fit.faults == 0
                                                : looks_like_rules(block);
        }
    }
    // Each round follows one more step of a chain of such blocks.
    for (int round = 0; round < 4; round++) {
        VECTOR_EACH (block, &self->blocks) {
            if (block->is_kept) {
                add_names(&defined, &block->fit.defined);
                add_names(&used, &block->fit.used);
            }
        }
        VECTOR_EACH (block, &self->blocks) {
            const GrammarFit *fit = &block->fit;
            bool is_new = block->is_collected || !has_any_name(&defined, &fit->defined);
            block->is_kept |= is_new && (has_any_name(&used, &fit->defined) ||
                                         (fit->faults == 0 && has_any_name(&defined, &fit->used)));
        }
    }
    interner_free(&defined);
    interner_free(&used);
}

// ---- Making the grammars ------------------------------------------------------------------------

typedef struct BlockGroup {
    const Notation *notation;
    bool is_collected, has_entry, has_directives;
    HostPieces pieces;
} BlockGroup;

typedef VECTOR(BlockGroup) BlockGroups;

// Whether a block defines the rule from which Lark or llama.cpp starts. A manual with several
// examples defines it in each of them.
static bool defines_entry(const CodeBlock *block) {
    const char *notation = block->notation->name;
    const char *entry = strcmp(notation, "lark") == 0   ? "start"
                        : strcmp(notation, "gbnf") == 0 ? "root"
                                                        : NULL;
    VECTOR_EACH (name, &block->fit.defined) {
        if (entry && strcmp(*name, entry) == 0) {
            return true;
        }
    }
    return false;
}

static BlockGroup *group_of(BlockGroups *groups, const CodeBlock *block) {
    BlockGroup *found = NULL;
    VECTOR_EACH (group, groups) {
        if (group->notation == block->notation && group->is_collected == block->is_collected) {
            found = group;
        }
    }
    if (!found || (found->has_entry && defines_entry(block))) {
        VECTOR_PUSH(groups, (BlockGroup){block->notation, .is_collected = block->is_collected});
        found = &VECTOR_LAST(groups);
    }
    found->has_entry |= defines_entry(block);
    return found;
}

static void take_directives(BlockGroup *group, HostPieces *directives) {
    group->has_directives |= directives->count > 0;
    VECTOR_APPEND(&group->pieces, directives->items, directives->count);
    directives->count = 0;
}

// A document that quotes Bison's rules mostly leaves out the `%%` before them.
static void open_section_of_rules(BlockGroup *group) {
    const char *mark = group->notation->dialects[0]->section_mark;
    bool has_mark = !mark;
    VECTOR_EACH (piece, &group->pieces) {
        has_mark = has_mark || strstr(piece->text, mark) || strstr(piece->text, "%token");
    }
    if (!has_mark) {
        HostPieces pieces = {0};
        pieces_add_filler(&pieces, mark, false);
        pieces_add_filler(&pieces, "\n", false);
        VECTOR_APPEND(&pieces, group->pieces.items, group->pieces.count);
        VECTOR_FREE(&group->pieces);
        group->pieces = pieces;
    }
}

static void add_grammar(HostReader *reader, BlockGroup *group) {
    open_section_of_rules(group);
    bool is_certain = reader->given || pieces_notation(&group->pieces);
    GrammarFit fit = host_try(reader, &group->pieces, group->notation, !is_certain);
    bool is_wanted = is_certain || group->has_directives;
    if (fit.dialect && (is_wanted || host_reads_well(reader, &fit))) {
        const char *name = group->notation->name;
        name = group->is_collected ? arena_format(reader->arena, "collected-%s", name) : name;
        HostedGrammar *grammar = host_add_grammar(reader, &group->pieces, fit.dialect, name);
        grammar->is_document = true;
        grammar->alias = group->is_collected ? "collected" : NULL;
    }
    grammar_fit_free(&fit);
}

// A directive belongs to the next block that counts, or else to the last.
void blocks_finish(BlockList *self) {
    apply_given_notation(self);
    choose_blocks(self);
    BlockGroups groups = {0};
    BlockGroup *group = NULL;
    HostPieces waiting = {0};
    VECTOR_EACH (block, &self->blocks) {
        VECTOR_APPEND(&waiting, block->directives.items, block->directives.count);
        if (block->is_kept) {
            group = group_of(&groups, block);
            take_directives(group, &waiting);
            VECTOR_APPEND(&group->pieces, block->pieces.items, block->pieces.count);
            pieces_add_filler(&group->pieces, "\n", false);
        }
        VECTOR_FREE(&block->directives);
        VECTOR_FREE(&block->pieces);
        grammar_fit_free(&block->fit);
    }
    if (group) {
        take_directives(group, &waiting);
        take_directives(group, &self->directives);
    }
    VECTOR_EACH (each, &groups) {
        add_grammar(self->reader, each);
        VECTOR_FREE(&each->pieces);
    }
    VECTOR_FREE(&groups);
    VECTOR_FREE(&waiting);
    VECTOR_FREE(&self->directives);
    VECTOR_FREE(&self->blocks);
}
