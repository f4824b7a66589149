#include "lsp/harness/fixture.h"

#include "test.h"

#include <ftw.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const char FILE_START[] = "--- ";

void write_file(const char *name, const char *bytes, size_t length) {
    for (const char *slash = strchr(name, '/'); slash; slash = strchr(slash + 1, '/')) {
        char *folder = copy_text(name, slash - name);
        mkdir(folder, 0700);
        free(folder);
    }
    FILE *file = fopen(name, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, length, file), length);
    assert_int_equal(fclose(file), 0);
}

const char *without_carets(Arena *arena, const char *marked) {
    char *text = arena_string(arena, marked);
    for (char *caret = text; (caret = strstr(caret, CARET));) {
        memmove(caret, caret + strlen(CARET), strlen(caret) - strlen(CARET) + 1);
    }
    return text;
}

char *swap_quotes(char *text, char from, char to) {
    for (char *quote = text; (quote = strchr(quote, from));) {
        *quote = to;
    }
    return text;
}

const char *repeated(Arena *arena, const char *before, const char *part, size_t count,
                     const char *after) {
    Text text = {0};
    text_add(&text, before);
    while (count-- > 0) {
        text_add(&text, part);
    }
    text_add(&text, after);
    const char *string = arena_string(arena, text_string(&text));
    text_free(&text);
    return string;
}

Fixture fixture_new(const char *files) {
    Fixture self = {0};
    const char *root = getenv("TMPDIR");
    char *folder = arena_format(&self.arena, "%s/earley-test-XXXXXX", root ? root : "/tmp");
    assert_non_null(mkdtemp(folder));
    assert_int_equal(chdir(folder), 0);
    self.folder = path_canonical_folder(&self.arena, ".");
    while (*files) {
        assert_memory_equal(files, FILE_START, strlen(FILE_START));
        const char *name = files + strlen(FILE_START);
        const char *line_end = name + strcspn(name, "\n");
        const char *next = strstr(line_end, "\n--- ");
        files = next ? next + 1 : line_end + strlen(line_end);
        FixtureFile file = {.name = arena_text(&self.arena, name, line_end - name),
                            .marked = arena_text(&self.arena, line_end + 1, files - line_end - 1)};
        file.text = without_carets(&self.arena, file.marked);
        write_file(file.name, file.text, strlen(file.text));
        VECTOR_PUSH(&self.files, file);
    }
    return self;
}

static int remove_entry(const char *path, __attribute__((unused)) const struct stat *facts,
                        __attribute__((unused)) int kind,
                        __attribute__((unused)) struct FTW *walk) {
    return remove(path);
}

void fixture_free(Fixture *self) {
    assert_int_equal(chdir("/"), 0);
    assert_int_equal(nftw(self->folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS), 0);
    VECTOR_FREE(&self->files);
    arena_free(&self->arena);
}

const FixtureFile *fixture_file(const Fixture *self, const char *name) {
    VECTOR_EACH (file, &self->files) {
        if (strcmp(file->name, name) == 0) {
            return file;
        }
    }
    fail_msg("the fixture has no file %s", name);
    abort();
}
