#include "grammar-syntax/read/detection.h"

#include "engine/support/ascii.h"
#include "grammar-syntax/read/directive_text.h"
#include "grammar-syntax/read/pages.h"

// The search for a file's dialect, with the best parse so far.
typedef struct Detection {
    Library *library;
    const ReadRequest *request;
    CachedSyntax *best; // It is NULL before the first try.
} Detection;

// How well a dialect reads a file.
typedef struct DialectScore {
    size_t sound_bytes, broken_bytes;
    size_t openings; // The number of statements that are sound or have a sound opening.
} DialectScore;

const char *notation_name(size_t index) {
    for (size_t at = 0; NOTATIONS[at]; at++) {
        if (at == index) {
            return NOTATIONS[at]->name;
        }
    }
    return NULL;
}

static bool is_named(const char *own, const char *name, size_t length) {
    return own && strlen(own) == length && ascii_same_start(own, name, length);
}

const Dialect *dialect_of(const Model *model) {
    for (const Notation *const *notation = NOTATIONS;; notation++) {
        for (const Dialect *const *dialect = (*notation)->dialects; *dialect; dialect++) {
            if ((*dialect)->conventions == model->conventions) {
                return *dialect;
            }
        }
    }
}

const Notation *notation_named(const char *name, size_t length) {
    const Notation *const *notation = NOTATIONS;
    while (*notation && !is_named((*notation)->name, name, length)) {
        notation++;
    }
    return *notation;
}

const Dialect *notation_dialect(const Notation *self, const char *name, size_t length) {
    const Dialect *const *dialect = self->dialects;
    while (*dialect && !is_named((*dialect)->conventions->dialect, name, length)) {
        dialect++;
    }
    return *dialect;
}

bool notation_has_dialect(const char *name, const char *dialect) {
    const Notation *notation = notation_named(name, strlen(name));
    return notation && notation_dialect(notation, dialect, strlen(dialect));
}

static const Notation *notation_of_path(const char *path) {
    const char *dot = strrchr(path, '.');
    for (const Notation *const *notation = NOTATIONS; dot && *notation; notation++) {
        for (const char *const *extension = (*notation)->extensions; *extension; extension++) {
            if (ascii_same(dot, *extension)) {
                return *notation;
            }
        }
    }
    return NULL;
}

bool notation_claims_path(const char *path) {
    return notation_of_path(path);
}

static DialectScore score_of(const Syntax *syntax) {
    DialectScore score = {0};
    VECTOR_EACH (token, &syntax->tokens) {
        *(token->is_broken ? &score.broken_bytes : &score.sound_bytes) +=
            token->is_blank ? 0 : token->end - token->start;
    }
    VECTOR_EACH (statement, &syntax->statements) {
        score.openings += !statement->fault || statement->fault->has_opening;
    }
    return score;
}

// A later dialect must leave less than half as many bytes broken, so that one typing mistake does
// not change the dialect of a file.
static bool is_better(const Syntax *candidate, const Syntax *best) {
    DialectScore new = score_of(candidate);
    DialectScore old = score_of(best);
    if (candidate->status > EARLEY_REJECTED || new.openings == 0) {
        return false;
    }
    return old.openings == 0 || new.broken_bytes * 2 < old.broken_bytes;
}

// Parses the file in a dialect, and keeps the result if it is the best so far. It does nothing if
// an earlier dialect has read the whole file or has run into a limit.
static void try_dialect(Detection *self, const Dialect *dialect) {
    if (self->best) {
        DialectScore best = score_of(&self->best->syntax);
        if (self->best->syntax.status > EARLEY_REJECTED ||
            (best.broken_bytes == 0 && best.openings > 0)) {
            return;
        }
    }
    CachedSyntax *file = syntax_cache_get(library_syntax_cache(self->library),
                                          library_meta_grammar(self->library, dialect),
                                          &self->request->source, self->request);
    if (!self->best || is_better(&file->syntax, &self->best->syntax)) {
        cached_syntax_release(self->best);
        self->best = file;
    } else {
        cached_syntax_release(file);
    }
}

static void try_notation(Detection *self, const Notation *notation) {
    const Dialect *told =
        notation->tell_dialect ? notation->tell_dialect(&self->request->source) : NULL;
    for (const Dialect *const *dialect = notation->dialects; *dialect; dialect++) {
        if (!told || told == *dialect) {
            try_dialect(self, *dialect);
        }
    }
}

// Gives the rest of the line after `@notation`, or an empty span. The notation's comments are not
// known yet, so any line counts on which only comment punctuation comes before the directive.
static Span find_notation_directive(const Source *source) {
    const char *text = source->text;
    for (const char *at = text; (at = memchr(at, '@', text + source->length - at)); at++) {
        Span rest = {source, at - text, source->length};
        if (!take_string(&rest, "@notation ")) {
            continue;
        }
        const char *before = at;
        while (before > text && is_one_of(before[-1], " \t#;/*({-!%")) {
            before--;
        }
        if (before < at && (before == text || is_line_break(before[-1]))) {
            rest.end = source_line_end(source, rest.start);
            return rest;
        }
    }
    return (Span){source, 0, 0};
}

// Tries the notation that the request, a setting or a directive names. Tells whether one does.
static bool try_named(Detection *self) {
    const ReadRequest *request = self->request;
    Source setting = {0};
    for (size_t index = 0; index < request->setting_count; index++) {
        if (strcmp(request->settings[index].directive, "notation") == 0) {
            setting.text = request->settings[index].argument;
            setting.length = strlen(setting.text);
        }
    }
    Span words = setting.text ? (Span){&setting, 0, setting.length}
                              : find_notation_directive(&request->source);
    Span name = take_word(&words);
    Span dialect_name = take_word(&words);
    Source forced = {.text = request->notation ? request->notation : ""};
    forced.length = strlen(forced.text);
    Span forced_words = {&forced, 0, forced.length};
    name = request->notation ? take_word(&forced_words) : name;
    dialect_name = span_length(forced_words) > 0 ? take_word(&forced_words) : dialect_name;
    const Notation *notation = notation_named(span_text(name), span_length(name));
    if (!notation) {
        return request->notation;
    }
    const Dialect *dialect =
        notation_dialect(notation, span_text(dialect_name), span_length(dialect_name));
    if (dialect) {
        try_dialect(self, dialect);
    } else {
        try_notation(self, notation);
    }
    return true;
}

// Asks a notation which notation the file clearly has, since some share their extensions. Gives
// NULL if it cannot tell.
static const Notation *lookalike_of(const Detection *self, const Notation *notation) {
    const char *name = notation->tell_lookalike ? notation->tell_lookalike(&self->request->source)
                                                : notation->name;
    return name ? notation_named(name, strlen(name)) : NULL;
}

// Tries the notation that claims the file's extension, and tells whether the file is a grammar.
static bool try_by_extension(Detection *self, const Notation *notation) {
    if (notation->recognises && !self->request->is_named &&
        !notation->recognises(&self->request->source)) {
        return false;
    }
    const Notation *lookalike = lookalike_of(self, notation);
    try_notation(self, lookalike ? lookalike : notation);
    // A file that is no grammar may have a few lines that look like rules, so where the extension
    // has other uses, more than a quarter of the statements must open like rules.
    return !notation->shares_extension || notation->recognises || self->request->is_named ||
           score_of(&self->best->syntax).openings * 4 > self->best->syntax.statements.count;
}

// Tries every notation that may fit, and tells whether the best of them reads most of the file.
static bool try_by_content(Detection *self) {
    const Notation *notation;
    for (size_t index = 0; (notation = NOTATIONS[index]); index++) {
        if (notation->has_signature && notation->has_signature(&self->request->source)) {
            try_notation(self, notation);
            return true;
        }
    }
    for (size_t index = 0; (notation = NOTATIONS[index]); index++) {
        const Notation *lookalike = lookalike_of(self, notation);
        if (lookalike == notation && !notation->recognises) {
            try_notation(self, notation);
        }
    }
    // A notation that cannot recognise its own files reads almost anything. It is tried last, so
    // that it does not win a tie.
    for (size_t index = 0; (notation = NOTATIONS[index]); index++) {
        if (!lookalike_of(self, notation)) {
            try_notation(self, notation);
        }
    }
    DialectScore best = self->best ? score_of(&self->best->syntax) : (DialectScore){0};
    return best.openings > 0 && best.sound_bytes >= best.broken_bytes;
}

CachedSyntax *detect_and_parse(Library *library, const ReadRequest *request) {
    Text room = {0};
    ReadRequest plain = *request;
    plain.source = source_without_page_lines(&request->source, &room);
    Detection detection = {.library = library, .request = &plain};
    const Notation *by_extension = notation_of_path(request->source.path);
    bool is_grammar = try_named(&detection) ? detection.best != NULL
                      : by_extension        ? try_by_extension(&detection, by_extension)
                                            : try_by_content(&detection);
    if (!is_grammar) {
        cached_syntax_release(detection.best);
    }
    text_free(&room);
    return is_grammar ? detection.best : NULL;
}
