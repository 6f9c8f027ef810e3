#include "session/paths.h"

#include <errno.h>
#include <fnmatch.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/error.h"
#include "util/outfile.h"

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

bool path_make_folder(const char *path, panelsim_error *error)
{
    char part[PATH_MAX];
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        snprintf(part, sizeof part, "%.*s", (int)(slash - path), path);
        mkdir(part, 0777);
    }
    int failure = mkdir(path, 0777) == 0 ? 0 : errno;
    struct stat status;
    if (failure == EEXIST && stat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        failure = access(path, W_OK | X_OK) == 0 ? 0 : errno;
    }
    return !failure || error_set(error, "cannot write to the folder %s: %s", path,
                                 strerror(failure == EEXIST ? ENOTDIR : failure));
}

typedef bool path_test(const char *output, const char *input);

static const char *find_among(const char *const *inputs, size_t count, path_test *test,
                              const char *output)
{
    for (size_t i = 0; i < count; i++) {
        if (inputs[i] && access(inputs[i], F_OK) == 0 && test(output, inputs[i])) {
            return inputs[i];
        }
    }
    return NULL;
}

static bool check_inputs(const session_plan *plan, const char *option, const char *output,
                         path_test *overwrites, panelsim_error *error)
{
    const request *wish = &plan->wish;
    const string_list *words = &wish->verilator_options;
    const char *const named[] = {wish->panel, wish->edid,    wish->image,
                                 wish->mode,  wish->capture, plan->expect};
    const char *input = find_among(named, COUNT_OF(named), overwrites, output);
    input = input ? input : find_among(wish->files.items, wish->files.count, overwrites, output);
    input = input ? input : find_among(words->items, words->count, overwrites, output);
    return !input || error_set(error, "%s would overwrite the input %s", option, input);
}

bool path_check_not_input(const session_plan *plan, const char *option, const char *path,
                          panelsim_error *error)
{
    return check_inputs(plan, option, path, path_same_file, error);
}

static bool is_dumped_frame(const char *dump, const char *path)
{
    char real[PATH_MAX], folder[PATH_MAX];
    return realpath(path, real) && fnmatch("frame-[0-9]*.png", name_of(real), 0) == 0 &&
           same_inode(dump, folder_of(real, folder));
}

typedef struct output {
    const char *option, *path;
    bool streams; /* it can go to standard output */
} output;

static bool check_output(const session_plan *plan, const output *all, size_t index,
                         panelsim_error *error)
{
    const output *one = &all[index];
    bool streamed = path_is_stdout(one->path);
    if (streamed && !one->streams) {
        return error_set(error, "%s needs a file, not standard output", one->option);
    }
    for (const output *other = all; other < one; other++) {
        if (other->path &&
            (streamed ? path_is_stdout(other->path) : path_same_file(one->path, other->path))) {
            return error_set(error, "%s and %s would both write to %s", other->option, one->option,
                             streamed ? "standard output" : one->path);
        }
    }
    return streamed || (path_check_not_input(plan, one->option, one->path, error) &&
                        path_check_writable(one->path, error));
}

bool path_check_outputs(const session_plan *plan, panelsim_error *error)
{
    if (plan->dump && !(path_make_folder(plan->dump, error) &&
                        check_inputs(plan, "--dump", plan->dump, is_dumped_frame, error))) {
        return false;
    }
    const output all[] = {
        {"--json", plan->json, true},  {"--junit", plan->junit, true},
        {"--log", plan->log, true},    {"--png", plan->png, false},
        {"--html", plan->html, false}, {"--wave", plan->waves.path, false},
        {"--diff", plan->diff, false},
    };
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        if (all[i].path && !check_output(plan, all, i, error)) {
            return false;
        }
    }
    return true;
}
