#include "run/reference_folder.h"

#include <dirent.h>
#include <errno.h>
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

string_list reference_folder_list(const char *folder, int64_t first, pool *memory)
{
    string_list paths = {0};
    DIR *listing = opendir(folder);
    for (const struct dirent *entry; listing && (entry = readdir(listing));) {
        int64_t number = frame_number(entry->d_name);
        if (number >= first) {
            char path[PATH_MAX];
            dumper_name_frame(folder, number, path);
            pool_add(memory, &paths, pool_format(memory, "%s", path));
        }
    }
    if (listing) {
        closedir(listing);
    }
    return paths;
}

int64_t reference_folder_count(const char *folder)
{
    pool memory = {0};
    int64_t count = (int64_t)reference_folder_list(folder, 0, &memory).count;
    pool_free(&memory);
    return count;
}

static bool check_frame(const char *folder, int64_t index, panelsim_error *error)
{
    char path[PATH_MAX];
    dumper_name_frame(folder, index, path);
    if (access(path, F_OK) != 0) {
        return error_set(error,
                         "the reference frames have a gap: frame %" PRId64
                         " (%s) is missing, but later ones are there",
                         index, path);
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
        if (!check_frame(folder, index, error)) {
            return false;
        }
    }
    return true;
}

int64_t reference_folder_cut(const char *folder, int64_t first)
{
    pool memory = {0};
    string_list paths = reference_folder_list(folder, first, &memory);
    int64_t removed = 0;
    for (size_t i = 0; i < paths.count; i++) {
        removed += unlink(paths.items[i]) == 0;
    }
    pool_free(&memory);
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
