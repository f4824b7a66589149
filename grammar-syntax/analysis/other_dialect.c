#include "grammar-syntax/analysis/other_dialect.h"

#include "grammar-syntax/model/source_text.h"
#include "grammar-syntax/read/notation.h"

#include <string.h>

// The first finding for which the tool would refuse the grammar, or NULL.
static Finding *first_refusal(const Findings *findings) {
    VECTOR_EACH (finding, &findings->list) {
        if ((*finding)->severity == SEVERITY_ERROR || (*finding)->code == CODE_NONSTANDARD_SYNTAX) {
            return *finding;
        }
    }
    return NULL;
}

// Whether the request or a comment has a say in the notation, which another directive would not
// override.
static bool is_notation_stated(const ReadRequest *request) {
    bool is_stated = false;
    for (size_t index = 0; index < request->setting_count; index++) {
        is_stated |= strcmp(request->settings[index].directive, "notation") == 0;
    }
    for (uint32_t offset = 0; offset < request->source.length; offset++) {
        is_stated |= request->source.text[offset] == '@' &&
                     source_has_at(&request->source, offset, "@notation ");
    }
    return is_stated;
}

void offer_other_dialect(Grammar *grammar, Library *library, const ReadRequest *request) {
    const CodeSet codes = CODE_BIT(CODE_SYNTAX_ERROR) | CODE_BIT(CODE_NONSTANDARD_SYNTAX) |
                          CODE_BIT(CODE_INVALID_PATTERN) | CODE_BIT(CODE_LEFT_RECURSION);
    const Dialect *other = dialect_of(grammar->model)->relative;
    Finding *finding = other ? first_refusal(&grammar->findings) : NULL;
    if (!finding || !(codes & CODE_BIT(finding->code)) || is_notation_stated(request)) {
        return;
    }
    Findings *findings = &grammar->findings;
    const Conventions *conventions = other->conventions;
    ReadRequest changed = *request;
    changed.notation =
        arena_format(&findings->arena, "%s %s", conventions->notation, conventions->dialect);
    Grammar *reread = grammar_read_edited(library, &changed, grammar); // Its findings are enough.
    if (reread && !first_refusal(&reread->findings)) {
        findings_add_note(findings, finding, finding->span,
                          "%s takes this grammar; if it is meant for %s, say `@notation %s`",
                          conventions->tool, conventions->tool, changed.notation);
        findings_add_fix(
            findings, finding,
            arena_format(&findings->arena, "Read the grammar as %s does", conventions->tool),
            (Span){&grammar->model->files.items[0]->source, 0, 0},
            arena_format(&findings->arena, "%s @notation %s\n", other->comments->open,
                         changed.notation));
    }
    grammar_free(reread);
}
