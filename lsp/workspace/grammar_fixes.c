#include "lsp/workspace/grammar_fixes.h"

#include "grammar-syntax/analysis/lexing/suspicion.h"
#include "grammar-syntax/editing/lexing/grammar_fix.h"
#include "lsp/workspace/rereading.h"

enum {
    MOST_FIXED_SAMPLES = 10,
    MOST_SINGLE_CHECKS = 10,
};

typedef struct FileRereading {
    const Project *project;
    const Workspace *workspace;
    Cancellation cancellation;
} FileRereading;

static Grammar *read_with_file(void *context, const Source *file, const Text *text) {
    const FileRereading *self = context;
    return project_reread_file(self->project, self->workspace, file->path, text,
                               self->cancellation);
}

void project_add_grammar_fixes(const Project *self, const Workspace *workspace,
                               Cancellation cancellation, Findings *findings) {
    FileRereading rereading = {self, workspace, cancellation};
    Limits limits = overrides_limits(&self->overrides, cancellation);
    const Sample *last = NULL;
    size_t count = 0;
    VECTOR_EACH (finding, &findings->list) {
        const Sample *sample = (*finding)->suspicion ? &(*finding)->suspicion->sample : NULL;
        if (sample && (!last || last->source != sample->source || last->within != sample->within) &&
            count++ < MOST_FIXED_SAMPLES) {
            grammar_fix_add(self->grammar, (FileRereader){read_with_file, &rereading}, &limits,
                            findings, *finding);
            last = sample;
        }
    }
}

// Whether the grammar passes the reparse check with the fixes of all these findings at once.
static bool fixes_are_sound(const Grammar *grammar, Finding *const *findings, size_t count,
                            Rereader rereader) {
    Edits edits = {0};
    bool is_in_main_file = true;
    for (size_t index = 0; index < count; index++) {
        const Fix *fix = findings[index]->fixes;
        is_in_main_file &= fix->span.source == &grammar->model->files.items[0]->source;
        edits_add(&edits, fix->span.start, fix->span.end, fix->text);
    }
    Grammar *edited = is_in_main_file ? reparse_check(grammar, &edits, rereader) : NULL;
    bool are_sound = edited;
    grammar_free(edited);
    VECTOR_FREE(&edits);
    return are_sound;
}

bool finding_has_unchecked_fix(const Finding *finding) {
    return finding->code == CODE_SLOW_REPEAT && finding->fixes;
}

void project_check_lint_fixes(const Project *self, const Workspace *workspace,
                              Cancellation cancellation, Findings *findings) {
    VECTOR(Finding *) fixed = {0};
    VECTOR_EACH (finding, &findings->list) {
        if (finding_has_unchecked_fix(*finding)) {
            VECTOR_PUSH(&fixed, *finding);
        }
    }
    Arena arena = {0};
    if (fixed.count > 0) {
        Rereader rereader = project_rereader(self, workspace, &arena, cancellation);
        bool are_sound = fixes_are_sound(self->grammar, fixed.items, fixed.count, rereader);
        for (size_t index = 0; !are_sound && index < fixed.count; index++) {
            if (index >= MOST_SINGLE_CHECKS ||
                !fixes_are_sound(self->grammar, &fixed.items[index], 1, rereader)) {
                fixed.items[index]->fixes = NULL;
            }
        }
    }
    arena_free(&arena);
    VECTOR_FREE(&fixed);
}
