#include "lsp/workspace/saving.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>
#include <uv.h>

static bool write_all(int file, const Text *bytes) {
    for (size_t done = 0; done < bytes->length;) {
        ssize_t count = write(file, bytes->bytes + done, bytes->length - done);
        if (count < 0 && errno != EINTR) {
            return false;
        }
        done += MAX(count, 0);
    }
    return true;
}

// These two give 0, or the number of an error.
static int fill(int file, const struct stat *old, const Text *bytes) {
    // Only some users may give a file away. The others may still keep its group.
    bool is_owned =
        fchown(file, old->st_uid, old->st_gid) == 0 || fchown(file, (uid_t)-1, old->st_gid) == 0;
    mode_t mode = old->st_mode & (is_owned ? ALLPERMS : ACCESSPERMS);
    int error = write_all(file, bytes) && fchmod(file, mode) == 0 && fsync(file) == 0 ? 0 : errno;
    return close(file) == 0 || error ? error : errno;
}

static int replace(const char *target, const Text *bytes) {
    struct stat old;
    if (stat(target, &old) != 0 || access(target, W_OK) != 0) {
        return errno;
    }
    Arena arena = {0};
    char *draft =
        arena_string(&arena, path_join(&arena, path_folder(&arena, target), ".earley-XXXXXX"));
    int file = mkstemp(draft);
    int error = file < 0 ? errno : fill(file, &old, bytes);
    if (!error && rename(draft, target) != 0) {
        error = errno;
    }
    if (error && file >= 0) {
        unlink(draft);
    }
    arena_free(&arena);
    return error;
}

bool disk_replace(const char *path, const Text *bytes, Failure *failure) {
    *failure = (Failure){0};
    if (disk_kind(path) != FILE_REGULAR) {
        snprintf(failure->reason, sizeof failure->reason, "it is no regular file");
        return false;
    }
    char *target = realpath(path, NULL);
    int error = target ? replace(target, bytes) : errno;
    free(target);
    if (error) {
        uv_strerror_r(uv_translate_sys_error(error), failure->reason, sizeof failure->reason);
    }
    return !error;
}
