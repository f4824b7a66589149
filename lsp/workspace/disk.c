#include "lsp/workspace/disk.h"

#include "engine/support/random.h"
#include "lsp/workspace/limit_overrides.h"

#include <stdio.h>
#include <sys/stat.h>
#include <uv.h>

enum {
    FIRST_READ = 1 << 16, // The first buffer's size, for a file that does not tell its own.
    LARGEST_READ = 1 << 30,
};

static int stat_path(const char *path, uv_stat_t *status) {
    uv_fs_t request;
    int error = uv_fs_stat(NULL, &request, path, NULL);
    *status = request.statbuf;
    uv_fs_req_cleanup(&request);
    return error;
}

FileKind disk_kind(const char *path) {
    uv_stat_t status;
    if (stat_path(path, &status) < 0) {
        return FILE_MISSING;
    }
    if (S_ISDIR(status.st_mode)) {
        return FILE_FOLDER;
    }
    return S_ISREG(status.st_mode) ? FILE_REGULAR : FILE_SPECIAL;
}

FileIdentity disk_identity(const char *path) {
    uv_stat_t status;
    if (!path_is_absolute(path) || stat_path(path, &status) < 0) {
        return (FileIdentity){0};
    }
    return (FileIdentity){status.st_dev, status.st_ino};
}

uint64_t disk_stamp(const char *path) {
    uv_stat_t status;
    if (stat_path(path, &status) < 0) {
        return 0;
    }
    const uint64_t parts[] = {status.st_ino, status.st_size, status.st_ctim.tv_sec,
                              status.st_ctim.tv_nsec};
    uint64_t stamp = 0;
    for (size_t index = 0; index < COUNT_OF(parts); index++) {
        stamp = random_next(&(Random){stamp ^ parts[index]});
    }
    return stamp >> 1 | 1;
}

// Describes one of libuv's errors in `failure`, and returns false.
static bool fail(Failure *failure, int error, size_t limit) {
    *failure = (Failure){.is_missing = error == UV_ENOENT || error == UV_ENOTDIR,
                         .is_limit = error == UV_EFBIG};
    Text reason = {0};
    if (failure->is_limit) {
        text_format(&reason, "it is larger than the limit of %zu MB", limit / MEGABYTE);
        limit_add_advice(&reason, LIMIT_FILE_SIZE);
    } else if (failure->is_missing) {
        text_add(&reason, "there is no such file");
    } else if (error == UV_EISDIR || error == UV_ENODEV) {
        text_add(&reason, error == UV_EISDIR ? "it is a folder" : "it is not a regular file");
    } else {
        text_add(&reason, uv_strerror(error));
    }
    snprintf(failure->reason, sizeof failure->reason, "%s", text_string(&reason));
    text_free(&reason);
    return false;
}

// Reads to the end of the file, and returns 0 or one of libuv's errors. If `size` is right, the
// buffer never has to grow: it has room for the final NUL, and for one more byte to detect the end.
static int read_all(uv_file file, size_t size, size_t limit, Text *bytes) {
    *bytes = (Text){.capacity = (size > 0 ? size : FIRST_READ) + 2};
    bytes->bytes = reallocate(NULL, bytes->capacity, 1);
    int count = 0;
    do {
        if (bytes->length + 1 == bytes->capacity) {
            bytes->capacity = MIN(bytes->capacity * 2, limit + 2);
            bytes->bytes = reallocate(bytes->bytes, bytes->capacity, 1);
        }
        uv_fs_t request;
        uv_buf_t room = uv_buf_init(bytes->bytes + bytes->length,
                                    MIN(bytes->capacity - bytes->length - 1, LARGEST_READ));
        count = uv_fs_read(NULL, &request, file, &room, 1, -1, NULL);
        uv_fs_req_cleanup(&request);
        count = count == UV_EOF ? 0 : count; // This is how a pipe ends on Windows.
        bytes->length += MAX(count, 0);
        // Whoever started us may have made standard input non-blocking. It has not ended yet.
        if (count == UV_EAGAIN && file == 0) {
            uv_sleep(1);
            count = UV_EINTR;
        }
    } while ((count > 0 || count == UV_EINTR) && bytes->length <= limit);
    bytes->bytes[bytes->length] = '\0';
    if (count != 0) {
        text_free(bytes);
    }
    return count > 0 ? UV_EFBIG : count;
}

static int read_path(const char *path, bool is_named, size_t limit, Text *bytes) {
    uv_stat_t status;
    int error = stat_path(path, &status);
    if (error < 0 || S_ISDIR(status.st_mode)) {
        return error < 0 ? error : UV_EISDIR;
    }
    if (!S_ISREG(status.st_mode) && !is_named) {
        return UV_ENODEV;
    }
    if (status.st_size > limit) {
        return UV_EFBIG;
    }
    // Only a pipe may block. A device yields what it has now, so /dev/null is an empty input.
    int flags = UV_FS_O_RDONLY | (S_ISFIFO(status.st_mode) ? 0 : UV_FS_O_NONBLOCK);
    uv_fs_t request;
    uv_file file = uv_fs_open(NULL, &request, path, flags, 0, NULL);
    uv_fs_req_cleanup(&request);
    if (file < 0) {
        return file;
    }
    error = read_all(file, status.st_size, limit, bytes);
    uv_fs_close(NULL, &request, file, NULL);
    uv_fs_req_cleanup(&request);
    return error == UV_EAGAIN ? UV_ENODEV : error;
}

bool disk_read(const char *path, bool is_named, size_t limit, Text *bytes, Failure *failure) {
    int error = path ? read_path(path, is_named, limit, bytes) : read_all(0, 0, limit, bytes);
    return error == 0 || fail(failure, error, limit);
}

FolderEntries disk_list(Arena *arena, const char *folder) {
    FolderEntries entries = {0};
    uv_fs_t request;
    uv_dirent_t found;
    bool is_listed = uv_fs_scandir(NULL, &request, folder, 0, NULL) >= 0;
    while (is_listed && uv_fs_scandir_next(&request, &found) == 0) {
        FolderEntry entry = {arena_string(arena, found.name),
                             found.type == UV_DIRENT_DIR ? FILE_FOLDER : FILE_REGULAR, false};
        if (found.type != UV_DIRENT_DIR && found.type != UV_DIRENT_FILE) {
            const char *path = path_join(arena, folder, found.name);
            uv_fs_t link;
            entry.is_link = uv_fs_readlink(NULL, &link, path, NULL) == 0;
            uv_fs_req_cleanup(&link);
            entry.kind = disk_kind(path);
        }
        VECTOR_PUSH(&entries, entry);
    }
    uv_fs_req_cleanup(&request);
    return entries;
}
