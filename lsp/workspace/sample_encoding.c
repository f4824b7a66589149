#include "lsp/workspace/sample_encoding.h"

#include "engine/support/utf8.h"
#include "grammar-syntax/model/source_text.h"

#include <assert.h>
#include <string.h>

enum {
    // In a shorter text, zero bytes are no evidence of UTF-16.
    SHORTEST_UNMARKED_UTF16 = 4,
};

static bool lists_sample(const GrammarEntry *entry, const char *path) {
    VECTOR_EACH (samples, &entry->samples) {
        if (glob_matches(&samples->glob, path)) {
            return true;
        }
    }
    return false;
}

// A sample that an entry lists does not take the encoding of an entry that lists only others.
static Decoding decoding_of(const Project *project, const Workspace *workspace, const char *path) {
    if (workspace->decoding != DECODING_UNSET || project->entries.count == 0) {
        return workspace->decoding;
    }
    Arena arena = {0};
    path = path_canonical(&arena, path);
    bool is_listed = false;
    VECTOR_EACH (entry, &project->entries) {
        is_listed = is_listed || lists_sample(*entry, path);
    }
    Decoding decoding = DECODING_UNSET;
    VECTOR_EACH (entry, &project->entries) {
        if ((*entry)->decoding != DECODING_UNSET &&
            (!is_listed || (*entry)->samples.count == 0 || lists_sample(*entry, path))) {
            decoding = (*entry)->decoding;
        }
    }
    arena_free(&arena);
    return decoding;
}

Content *sample_content_new(const Project *project, const Workspace *workspace, const char *path,
                            Text *bytes) {
    Encoding encoding = encoding_decode_as(bytes, decoding_of(project, workspace, path));
    Content *content = content_new(path, bytes);
    content->encoding = encoding;
    return content;
}

static Content *read_saved(const Project *project, const Workspace *workspace, const char *path,
                           Failure *failure) {
    Text bytes = {0};
    size_t limit = overrides_get(&project->overrides, LIMIT_FILE_SIZE) * MEGABYTE;
    return disk_read(path, false, limit, &bytes, failure)
               ? sample_content_new(project, workspace, path, &bytes)
               : NULL;
}

Content *sample_content_read(const Project *project, const Workspace *workspace, const char *path,
                             Failure *failure) {
    const OpenFile *open = workspace_open_file(workspace, path);
    return open ? content_retain(open->content) : read_saved(project, workspace, path, failure);
}

static bool is_syntax_error_in(const Finding *finding, const Source *source) {
    return finding->code == CODE_PARSE_ERROR && finding->span.source == source;
}

static Finding *first_syntax_error(const Findings *findings, const Source *source) {
    VECTOR_EACH (finding, &findings->list) {
        if (is_syntax_error_in(*finding, source)) {
            return *finding;
        }
    }
    return NULL;
}

// Checks another text in the sample's place, with a parser of its own.
static void check_instead(const Project *project, Sample sample, const Source *source,
                          Findings *findings) {
    sample.source = source;
    sample.limits.engine.errors = 1;
    SampleParser *parser = sample_parser_new(project->grammar);
    sample_check(parser, &sample, findings);
    sample_parser_free(parser);
}

// Whether the decoded text parses beyond `offset`. A Latin-1 byte in a comment keeps the comment's
// pattern from matching, so the error is at the start of the comment and not at the byte.
static bool parses_past(const Project *project, const Sample *sample, const Text *decoded,
                        uint32_t offset) {
    Source source = {
        .path = sample->source->path, .text = text_string(decoded), .length = decoded->length};
    Findings findings = {0};
    check_instead(project, *sample, &source, &findings);
    const Finding *error = first_syntax_error(&findings, &source);
    bool is_past = !error || error->span.start >= offset;
    findings_free(&findings);
    return is_past;
}

// Turns an error into one about the encoding, which has no fixes and blames nothing else.
static void blame_encoding(Findings *findings, Finding *error, Span span, const char *problem,
                           Decoding remedy) {
    const char *advice = remedy == DECODING_UNSET
                             ? ""
                             : arena_format(&findings->arena,
                                            "; save it as plain UTF-8, or give `--encoding %s` or "
                                            "`encoding` in " CONFIGURATION_NAME,
                                            decoding_name(remedy));
    *error = (Finding){.code = error->code,
                       .severity = error->severity,
                       .span = span,
                       .message = arena_format(&findings->arena, "%s%s", problem, advice)};
}

// Rewrites the first error if the encoding is its cause, and tells whether it is.
static bool explain_first(const Project *project, const Sample *sample, Finding *error,
                          Findings *findings) {
    const Source *source = sample->source;
    uint32_t valid = utf8_valid_length(source->text, source->length);
    Text decoded = {0};
    text_append(&decoded, source->text, source->length);
    Encoding found = encoding_decode(&decoded);
    bool is_utf16 = found.charset == CHARSET_UTF16_LITTLE || found.charset == CHARSET_UTF16_BIG;
    bool is_cause = true;
    if (is_utf16 && (found.has_mark || source->length >= SHORTEST_UNMARKED_UTF16)) {
        blame_encoding(findings, error, (Span){source, 0, found.has_mark ? 2 : 0},
                       found.has_mark ? "the sample starts with the byte-order mark of UTF-16"
                                      : "the sample looks like UTF-16",
                       DECODING_UTF16);
    } else if (!is_utf16 && found.has_mark && error->span.start < strlen(UTF8_MARK)) {
        blame_encoding(findings, error, (Span){source, 0, strlen(UTF8_MARK)},
                       "the sample starts with a byte-order mark", DECODING_UTF8_SIG);
        findings_add_fix(findings, error, "Delete the byte-order mark", error->span, "");
    } else if (valid < source->length && error->span.start <= valid &&
               (error->span.end > valid || parses_past(project, sample, &decoded, valid))) {
        bool is_legacy = found.charset == CHARSET_WINDOWS_1252;
        const char *problem = arena_format(
            &findings->arena, "the byte 0x%02X is not UTF-8%s", (unsigned char)source->text[valid],
            is_legacy ? ": the sample looks like Latin-1 or Windows-1252" : "");
        blame_encoding(findings, error, (Span){source, valid, valid + 1}, problem,
                       is_legacy ? DECODING_WINDOWS_1252 : DECODING_UNSET);
    } else {
        is_cause = false;
    }
    text_free(&decoded);
    return is_cause;
}

// Most rejected samples are plain UTF-8, and need no closer look.
static bool may_be_misread(const Source *source) {
    return strncmp(source->text, UTF8_MARK, strlen(UTF8_MARK)) == 0 ||
           memchr(source->text, '\0', source->length) ||
           utf8_valid_length(source->text, source->length) < source->length;
}

const Finding *sample_explain_encoding(const Project *project, const Content *content,
                                       const Sample *sample, Findings *findings) {
    const Source *source = &content->source;
    assert(sample->source == source);
    content_note_encoding(content, findings);
    Finding *first = first_syntax_error(findings, source);
    if (!first || !may_be_misread(source)) {
        return NULL;
    }
    bool is_cause = explain_first(project, sample, first, findings);
    size_t kept = 0;
    VECTOR_EACH (item, &findings->list) {
        Finding *finding = *item;
        bool is_error = is_syntax_error_in(finding, source);
        uint32_t length = span_length(finding->span);
        // A byte of another encoding stands for a character, which a fix would destroy.
        if (is_error && utf8_valid_length(source->text + finding->span.start, length) < length) {
            finding->fixes = NULL;
        }
        if (!is_cause || !is_error || finding == first) {
            findings->list.items[kept++] = finding;
        }
    }
    findings->list.count = kept;
    return is_cause ? first : NULL;
}

void sample_check_saved_encoding(const Project *project, const Workspace *workspace,
                                 const Sample *sample, Findings *findings) {
    const Source *open = sample->source;
    Failure failure;
    Content *saved =
        path_is_absolute(open->path) ? read_saved(project, workspace, open->path, &failure) : NULL;
    // If the editor passed the bytes on as they are, the sample's own error names the encoding.
    if (saved && may_be_misread(&saved->source) &&
        !span_equals((Span){open, 0, open->length},
                     (Span){&saved->source, 0, saved->source.length})) {
        Sample on_disk = *sample;
        on_disk.source = &saved->source;
        Findings own = {0};
        check_instead(project, on_disk, &saved->source, &own);
        const Finding *cause = sample_explain_encoding(project, saved, &on_disk, &own);
        if (cause) {
            findings_add(findings, CODE_ENCODING, (Span){open, 0, 0},
                         "`earley-ls check` rejects this file as it is saved, because %s",
                         cause->message)
                ->severity = SEVERITY_WARNING;
        }
        findings_free(&own);
    }
    content_release(saved);
}
