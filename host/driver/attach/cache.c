#include "attach/cache.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/outfile.h"
#include "paths/paths.h"

/* The layout's version, as the name of a subfolder. */
#define LAYOUT "attach-1"

enum { KEPT_SECONDS = 30 * 24 * 3600 };

digest digest_start(void)
{
    digest sum = {UINT64_C(0x6c62272e07bb0142)};
    sum.state = sum.state << 64 | UINT64_C(0x62b821756295c58d);
    return sum;
}

static void digest_bytes(digest *sum, const void *bytes, size_t size)
{
    digest next = *sum;
    for (size_t i = 0; i < size; i++) {
        next.state ^= ((const uint8_t *)bytes)[i];
        next.state = (next.state << 88) + next.state * 0x13b;
    }
    *sum = next;
}

void digest_text(digest *sum, const char *text)
{
    digest_bytes(sum, text, strlen(text) + 1);
}

void digest_contents(digest *sum, const char *bytes, size_t size)
{
    int64_t length = bytes ? (int64_t)size : -1;
    digest_bytes(sum, bytes, bytes ? size : 0);
    digest_bytes(sum, &length, sizeof length);
}

void digest_program(digest *sum, const char *path)
{
    struct stat status = {0};
    stat(path, &status);
    digest_text(sum, path);
    digest_bytes(sum, &status.st_size, sizeof status.st_size);
    digest_bytes(sum, &status.st_mtime, sizeof status.st_mtime);
}

static bool use_folder(cache *self, const char *parent)
{
    const char *path = pool_format(self->memory, "%s/" LAYOUT, parent);
    char absolute[PATH_MAX];
    if (!path_make_private_folder(path) || !realpath(path, absolute)) {
        return false;
    }
    self->folder = pool_format(self->memory, "%s", absolute);
    return true;
}

static const char *variable(const char *name)
{
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

bool cache_open(cache *self, pool *memory, panelsim_error *error)
{
    self->memory = memory;
    const char *folder = variable("PANELSIM_CACHE");
    if (!folder && variable("XDG_CACHE_HOME")) {
        folder = pool_format(memory, "%s/panelsim", variable("XDG_CACHE_HOME"));
    }
    if (!folder && variable("HOME")) {
        folder = pool_format(memory, "%s/.cache/panelsim", variable("HOME"));
    }
    if (!folder) {
        return error_set(error, "HOME is not set; set PANELSIM_CACHE to a folder for compiled "
                                "designs");
    }
    return use_folder(self, folder) ||
           error_set(error,
                     "cannot keep compiled designs in %s: %s; set PANELSIM_CACHE to another folder",
                     folder, strerror(errno));
}

const char *cache_path(const cache *self, digest key, const char *ending)
{
    return pool_format(self->memory, "%s/%016" PRIx64 "%016" PRIx64 "%s", self->folder,
                       (uint64_t)(key.state >> 64), (uint64_t)key.state, ending);
}

bool cache_has(const char *entry)
{
    return utimensat(AT_FDCWD, entry, NULL, 0) == 0 || access(entry, R_OK) == 0;
}

int cache_lock(const cache *self, digest key, panelsim_error *error)
{
    const char *path = cache_path(self, key, ".lock");
    int file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    /* Where the file system has no locks, two runs merely do the same work. */
    if (file >= 0 && (flock(file, LOCK_EX) == 0 || errno != EINTR)) {
        futimens(file, NULL);
        return file;
    }
    error_set(error, "cannot lock %s: %s", path, strerror(errno));
    if (file >= 0) {
        close(file);
    }
    return -1;
}

bool cache_store(const cache *self, const char *entry, const void *bytes, size_t size,
                 panelsim_error *error)
{
    (void)self;
    outfile out;
    if (!outfile_open(&out, entry, error)) {
        return false;
    }
    out.durable = true;
    fwrite(bytes, 1, size, out.stream);
    return outfile_commit(&out, error);
}

bool cache_store_file(const cache *self, const char *entry, const char *path, panelsim_error *error)
{
    size_t size;
    const char *bytes = pool_read(self->memory, path, &size);
    return bytes ? cache_store(self, entry, bytes, size, error)
                 : error_set(error, "cannot read %s: %s", path, strerror(errno));
}

void cache_prune(const cache *self)
{
    DIR *folder = opendir(self->folder);
    if (!folder) {
        return;
    }
    for (const struct dirent *entry; (entry = readdir(folder));) {
        struct stat status;
        if ((strspn(entry->d_name, "0123456789abcdef") == 2 * sizeof(digest) ||
             ends_with(entry->d_name, ".part")) &&
            fstatat(dirfd(folder), entry->d_name, &status, 0) == 0 &&
            status.st_mtime < time(NULL) - KEPT_SECONDS) {
            unlinkat(dirfd(folder), entry->d_name, 0);
        }
    }
    closedir(folder);
}
