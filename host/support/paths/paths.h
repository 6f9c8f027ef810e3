/* Questions about files and folders, by their paths. */
#ifndef PATHS_PATHS_H
#define PATHS_PATHS_H

#include "panelsim/base.h"

/* "-" or "/dev/stdout". `path` may be NULL. */
bool path_is_stdout(const char *path);

/* Leaves a file that is already there as it is. */
bool path_check_writable(const char *path, panelsim_error *error);

/* Whether two paths lead to one regular file, which need not exist yet. */
bool path_same_file(const char *first, const char *second);

/* Whether `path` leads to a file in `folder` whose name matches a shell pattern. */
bool path_is_in_folder(const char *path, const char *folder, const char *pattern);

/* What tells one version of a regular file from another, short of reading it. */
typedef struct file_stamp {
    bool exists;
    int64_t size, inode, modified_ns;
} file_stamp;

file_stamp path_stamp(const char *path);
bool file_stamps_equal(file_stamp first, file_stamp second);

/* Like mkdir -p. */
bool path_make_folder(const char *path, panelsim_error *error);
/* The same, but new folders are for this user alone. A failure sets errno. */
bool path_make_private_folder(const char *path);

#endif
