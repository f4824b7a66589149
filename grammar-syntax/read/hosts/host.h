// Finds the grammars in a host: a Python program, a Markdown file, an xml2rfc document or the text
// of an RFC. Each is cut out as a Source that maps back to the host; see model/embedding.h.
#pragma once

#include "grammar-syntax/model/embedding.h"
#include "grammar-syntax/read/reading.h"

typedef struct HostRequest {
    const Source *source; // It must outlive the host.
    const char *notation; // The notation that the user has given for the file, or NULL.
    bool is_named;        // The user named the file.
    // The file was merely found in a folder, so a grammar counts only if something declares it.
    bool needs_declaration;
    Limits limits;
} HostRequest;

typedef VECTOR(Setting) Settings;

struct HostedGrammar {
    const char *name;     // No other grammar of the host has it.
    const char *alias;    // Another name that it answers to, or NULL.
    size_t index;         // Its place among the host's grammars.
    const char *notation; // A dialect may follow its name.
    Source source;
    Embedding embedding;
    Settings settings; // What the host says about it, besides the directives in its text.
    bool is_document;  // It is quoted in prose, so it may be incomplete or repeat itself.
    bool has_holes;    // Parts of its text are computed when the host runs.
};

// A call in a Python program that reads its grammar from a file.
typedef struct OpeningCall {
    const char *file; // The path, or the end of it, as the program writes it.
    Settings settings;
    bool uses_default_start;
} OpeningCall;

typedef struct Host {
    VECTOR(HostedGrammar *) grammars;
    VECTOR(OpeningCall) calls;
    Arena arena;
} Host;

// Whether a file of this name may be a host. Text files count only if `includes_text` is set.
bool host_claims_path(const char *path, bool includes_text);

// Returns NULL if the file is no host, so that all of it may be a grammar.
Host *host_read(Library *library, const HostRequest *request);
void host_free(Host *self);

// Whether a grammar answers to a name: its own, its alias, or its number, counting from 1.
bool hosted_grammar_is_called(const HostedGrammar *self, const char *name);

// These adapt what was read to its host. The first runs before the model is compiled, and the
// second after the lints.
void hosted_settle_model(const HostedGrammar *self, Model *model, Findings *findings);
void hosted_settle_findings(const HostedGrammar *self, const Model *model, Findings *findings);
