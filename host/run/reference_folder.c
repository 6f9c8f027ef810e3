#include "run/reference_folder.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "output/frame_dumper.h"
#include "picture/picture.h"

enum { FRAME_NUMBER_MAX = 1000000000 };

/* -1 for a name that --dump would not give. */
static int64_t frame_number(const char *name)
{
    const char *digits = name + strcspn(name, "0123456789");
    int64_t number = strtoll(digits, NULL, 10);
    char path[PATH_MAX];
    dumper_name_frame("", number, path);
    return number < FRAME_NUMBER_MAX && strcmp(path + 1, name) == 0 ? number : -1;
}

int64_t reference_folder_count(const char *folder)
{
    DIR *listing = opendir(folder);
    int64_t count = 0;
    for (const struct dirent *entry; listing && (entry = readdir(listing));) {
        int64_t number = frame_number(entry->d_name);
        count = number >= count ? number + 1 : count;
    }
    if (listing) {
        closedir(listing);
    }
    return count;
}

static bool check_frame(const char *folder, int64_t index, int64_t count, panelsim_error *error)
{
    char path[PATH_MAX];
    dumper_name_frame(folder, index, path);
    if (access(path, F_OK) != 0) {
        return error_set(error,
                         "the reference frames have a gap: frame %" PRId64
                         " (%s) is missing, and they go on to frame %" PRId64,
                         index, path, count - 1);
    }
    picture image;
    bool ok = picture_load(&image, path, error) ||
              error_prefix(error, "reference frame %" PRId64 ": ", index);
    picture_free(&image);
    return ok;
}

bool reference_folder_check(const char *folder, int64_t *count, panelsim_error *error)
{
    if (access(folder, R_OK | X_OK) != 0) {
        return error_set(error, "cannot read %s: %s%s", folder, strerror(errno),
                         errno == ENOENT ? "; --accept makes it from this run's frames" : "");
    }
    *count = reference_folder_count(folder);
    if (*count == 0) {
        return error_set(error,
                         "%s has no reference frames, which are named frame-0000.png and so on; "
                         "--accept makes them from this run's frames",
                         folder);
    }
    for (int64_t index = 0; index < *count; index++) {
        if (!check_frame(folder, index, *count, error)) {
            return false;
        }
    }
    return true;
}

int64_t reference_folder_cut(const char *folder, int64_t first)
{
    DIR *listing = opendir(folder);
    int64_t removed = 0;
    for (const struct dirent *entry; listing && (entry = readdir(listing));) {
        removed +=
            frame_number(entry->d_name) >= first && unlinkat(dirfd(listing), entry->d_name, 0) == 0;
    }
    if (listing) {
        closedir(listing);
    }
    return removed;
}

bool reference_is_folder(const char *path)
{
    static const char *const pictures[] = {"*.png", "*.jpg", "*.jpeg", "*.bmp", "*.p[abgnp]m"};
    struct stat status;
    if (stat(path, &status) == 0) {
        return S_ISDIR(status.st_mode);
    }
    for (size_t i = 0; i < COUNT_OF(pictures); i++) {
        if (fnmatch(pictures[i], path, FNM_CASEFOLD) == 0) {
            return false;
        }
    }
    return true;
}
