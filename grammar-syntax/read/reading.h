// Turns a grammar's text into a model. It detects the notation, parses the file and its imports
// with the notation's meta-grammar, and applies the directives.
#pragma once

#include "grammar-syntax/model/limits.h"
#include "grammar-syntax/model/model.h"

// The notations' meta-grammars, each compiled on first use, and the syntax of the files that were
// read lately. Threads may share it.
typedef struct Library Library;

Library *library_new(void);
void library_free(Library *self);

// How imports are found, since this layer does no I/O.
typedef struct Importer {
    // Looks for `name`, a path with its extension, from the folder of the file at `from`. On
    // success it fills in a source whose path is the same for every way to name that file, and
    // which stays valid until the next call or the end of reading. Otherwise it gives the reason.
    bool (*load)(void *context, const char *from, const char *name, Source *source,
                 const char **reason);
    void *context;
    // Calls `visit` for each file beside the one at `from` that has one of the extensions, a list
    // that ends with NULL. It may be NULL.
    void (*visit_folder)(void *context, const char *from, const char *const *extensions,
                         void (*visit)(void *visitor, const Source *source), void *visitor);
} Importer;

// A directive that is given outside the grammar: in earley.json or on the command line.
typedef struct Setting {
    const char *directive; // Without its `@`: "start", "token", "ignore", "lexer", "allow"...
    const char *argument;  // As it would follow the directive in a comment.
    // Where to report a fault in it. Without a source, that is the start of the grammar.
    Span span;
} Setting;

typedef struct HostedGrammar HostedGrammar;

typedef struct ReadRequest {
    Source source; // Valid UTF-8 without a byte-order mark.
    // A space and a dialect may follow its name. NULL tells it from the path and the text.
    const char *notation;
    // The user named the file as a grammar, so it is read as one whatever it looks like.
    bool is_named;
    // The text is only tried out, as that of a fix is. The next keystroke will not start from it,
    // so the library does not remember it.
    bool is_trial;
    // They override the file's own directives, and a later one overrides an earlier one. An "allow"
    // holds for the whole grammar, or for the rules named after the code.
    const Setting *settings;
    size_t setting_count;
    const HostedGrammar *hosted; // Set if the source is this grammar of a host, or an edit of it.
    Importer importer;
    Limits limits;
} ReadRequest;

// Gives a model however many errors the text has. It gives NULL only if the text is not a grammar:
// its notation cannot be detected, or the file belongs to some other program. The model has entry
// rules only if the notation or the user names them. After cancellation the result is incomplete,
// and good only for freeing.
Model *read_model(Library *library, const ReadRequest *request, Findings *findings);

// The names that `--notation` takes, in order; NULL past the last.
const char *notation_name(size_t index);

bool notation_has_dialect(const char *name, const char *dialect);

// Whether a file of this name may be a grammar.
bool notation_claims_path(const char *path);
