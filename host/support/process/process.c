#include "process/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/error.h"
#include "pool/memory.h"

static size_t count_words(const char *const *words)
{
    size_t count = 0;
    while (words && words[count]) {
        count++;
    }
    return count;
}

static bool is_changed(const char *variable, const char *const *changes)
{
    size_t length = strcspn(variable, "=");
    for (; changes && *changes; changes++) {
        if (strcspn(*changes, "=") == length && strncmp(*changes, variable, length) == 0) {
            return true;
        }
    }
    return false;
}

/* The array borrows its strings. */
static const char **changed_environment(const char *const *changes)
{
    const char *const *ours = (const char *const *)environ;
    const char **result =
        memory_alloc(count_words(ours) + count_words(changes) + 1, sizeof *result);
    size_t count = 0;
    for (; ours && *ours; ours++) {
        if (!is_changed(*ours, changes)) {
            result[count++] = *ours;
        }
    }
    for (; changes && *changes; changes++) {
        if (strchr(*changes, '=')) {
            result[count++] = *changes;
        }
    }
    return result;
}

/* What the child gets as its standard streams; -1 for the default. */
typedef struct streams {
    int input, output, errors;
    int input_end, output_end; /* ours, of the pipes */
} streams;

static bool open_file(const char *path, int *descriptor, panelsim_error *error)
{
    *descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    return *descriptor >= 0 || error_set(error, "cannot write %s: %s", path, strerror(errno));
}

static bool open_pipe(int *reading, int *writing, panelsim_error *error)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return error_set(error, "cannot make a pipe: %s", strerror(errno));
    }
    *reading = ends[0];
    *writing = ends[1];
    return true;
}

static bool open_streams(const process_setup *setup, streams *files, panelsim_error *error)
{
    if (setup->input_pipe && !open_pipe(&files->input, &files->input_end, error)) {
        return false;
    }
    if (setup->output_pipe) {
        if (!open_pipe(&files->output_end, &files->output, error)) {
            return false;
        }
    } else if (setup->output_path && !open_file(setup->output_path, &files->output, error)) {
        return false;
    }
    if (setup->error_path && setup->output_path &&
        strcmp(setup->error_path, setup->output_path) == 0) {
        files->errors = fcntl(files->output, F_DUPFD_CLOEXEC, 0);
        return true;
    }
    return !setup->error_path || open_file(setup->error_path, &files->errors, error);
}

/* The child must not inherit signals that we ignore or block. */
static void set_attributes(posix_spawnattr_t *attributes, bool own_group)
{
    sigset_t signals;
    posix_spawnattr_init(attributes);
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(attributes, &signals);
    sigaddset(&signals, SIGPIPE);
    sigaddset(&signals, SIGXFSZ);
    sigaddset(&signals, SIGINT);
    posix_spawnattr_setsigdefault(attributes, &signals);
    posix_spawnattr_setflags(attributes, (short)(POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF |
                                                 (own_group ? POSIX_SPAWN_SETPGROUP : 0)));
}

static pid_t spawn(const process_setup *setup, const streams *files, panelsim_error *error)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    if (files->input >= 0) {
        posix_spawn_file_actions_adddup2(&actions, files->input, STDIN_FILENO);
    } else {
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    }
    if (files->output >= 0) {
        posix_spawn_file_actions_adddup2(&actions, files->output, STDOUT_FILENO);
    }
    if (files->errors >= 0) {
        posix_spawn_file_actions_adddup2(&actions, files->errors, STDERR_FILENO);
    }
    if (setup->directory) {
        posix_spawn_file_actions_addchdir_np(&actions, setup->directory);
    }
    posix_spawnattr_t attributes;
    set_attributes(&attributes, setup->own_group);
    const char **environment = changed_environment(setup->environment);
    pid_t child = -1;
    int failure = posix_spawnp(&child, setup->argv[0], &actions, &attributes,
                               (char *const *)setup->argv, (char *const *)environment);
    free((void *)environment);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (failure) {
        error_set(error, "cannot start %s: %s", setup->argv[0], strerror(failure));
        return -1;
    }
    return child;
}

static void close_if_open(int descriptor)
{
    if (descriptor >= 0) {
        close(descriptor);
    }
}

static void hand_over(int descriptor, int *taker)
{
    if (taker) {
        *taker = descriptor;
    } else {
        close_if_open(descriptor);
    }
}

pid_t process_start(const process_setup *setup, panelsim_error *error)
{
    streams files = {-1, -1, -1, -1, -1};
    pid_t child = open_streams(setup, &files, error) ? spawn(setup, &files, error) : -1;
    close_if_open(files.output);
    close_if_open(files.errors);
    close_if_open(files.input);
    hand_over(files.input_end, child >= 0 ? setup->input_pipe : NULL);
    hand_over(files.output_end, child >= 0 ? setup->output_pipe : NULL);
    return child;
}

static bool collect(pid_t child, int flags, int *status)
{
    int raw = 0;
    pid_t ended;
    do {
        ended = waitpid(child, &raw, flags);
    } while (ended < 0 && errno == EINTR);
    if (ended == 0) {
        return false;
    }
    *status = ended < 0 ? -1 : WIFSIGNALED(raw) ? 128 + WTERMSIG(raw) : WEXITSTATUS(raw);
    return true;
}

int process_wait(pid_t child)
{
    int status = -1;
    collect(child, 0, &status);
    return status;
}

bool process_poll(pid_t child, int *status)
{
    return collect(child, WNOHANG, status);
}

int process_run(const process_setup *setup, panelsim_error *error)
{
    pid_t child = process_start(setup, error);
    return child < 0 ? -1 : process_wait(child);
}

const char *process_find(pool *memory, const char *name)
{
    const char *search = getenv("PATH");
    string_list folders = pool_split(memory, search ? search : "/usr/bin:/bin", ":");
    for (size_t i = 0; i < folders.count; i++) {
        const char *path =
            strchr(name, '/') ? name : pool_format(memory, "%s/%s", folders.items[i], name);
        if (access(path, X_OK) == 0) {
            return path;
        }
    }
    return NULL;
}

bool process_own_path(char *path, size_t size, panelsim_error *error)
{
    ssize_t length = readlink("/proc/self/exe", path, size - 1);
    if (length < 0) {
        return error_set(error, "cannot find this program's own file: %s", strerror(errno));
    }
    path[length] = '\0';
    return true;
}
