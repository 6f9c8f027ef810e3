#include "paths/paths.h"

#include <errno.h>
#include <fnmatch.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/outfile.h"

bool path_is_stdout(const char *path)
{
    return path && (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0);
}

bool path_check_writable(const char *path, panelsim_error *error)
{
    /* Opening and closing a pipe would end its reader's input. */
    struct stat status;
    if (stat(path, &status) == 0 && S_ISFIFO(status.st_mode)) {
        return true;
    }
    outfile trial;
    if (!outfile_open(&trial, path, error)) {
        return false;
    }
    outfile_discard(&trial);
    return true;
}

static bool same_inode(const char *first, const char *second)
{
    struct stat one, other;
    return stat(first, &one) == 0 && stat(second, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

static const char *name_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static const char *folder_of(const char *path, char folder[PATH_MAX])
{
    snprintf(folder, PATH_MAX, "%s", path);
    return dirname(folder);
}

bool path_same_file(const char *first, const char *second)
{
    struct stat status;
    if (stat(first, &status) == 0) {
        return S_ISREG(status.st_mode) && same_inode(first, second);
    }
    char one[PATH_MAX], other[PATH_MAX];
    return strcmp(name_of(first), name_of(second)) == 0 &&
           same_inode(folder_of(first, one), folder_of(second, other));
}

file_stamp path_stamp(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
        return (file_stamp){0};
    }
    return (file_stamp){true, status.st_size, (int64_t)status.st_ino,
                        status.st_mtim.tv_sec % INT32_MAX * 1000000000 + status.st_mtim.tv_nsec};
}

bool file_stamps_equal(file_stamp first, file_stamp second)
{
    return first.exists == second.exists && first.size == second.size &&
           first.inode == second.inode && first.modified_ns == second.modified_ns;
}

static bool make_folder(const char *path, mode_t mode)
{
    char part[PATH_MAX];
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        snprintf(part, sizeof part, "%.*s", (int)(slash - path), path);
        mkdir(part, mode);
    }
    if (mkdir(path, mode) == 0) {
        return true;
    }
    if (errno != EEXIST) {
        return false;
    }
    struct stat status;
    bool is_folder = stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    errno = ENOTDIR;
    return is_folder && access(path, W_OK | X_OK) == 0;
}

bool path_make_folder(const char *path, panelsim_error *error)
{
    return make_folder(path, 0777) ||
           error_set(error, "cannot write to the folder %s: %s", path, strerror(errno));
}

bool path_make_private_folder(const char *path)
{
    return make_folder(path, 0700);
}

bool path_is_in_folder(const char *path, const char *folder, const char *pattern)
{
    char real[PATH_MAX], parent[PATH_MAX];
    return realpath(path, real) && fnmatch(pattern, name_of(real), 0) == 0 &&
           same_inode(folder, folder_of(real, parent));
}
