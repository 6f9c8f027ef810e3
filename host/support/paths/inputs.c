#include "paths/inputs.h"

#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/textfile.h"
#include "console/console.h"
#include "paths/paths.h"
#include "pool/pool.h"

/* Names a file of the parent's, to which each input's path is appended with a NUL after it. */
#define SHARED_LIST_VARIABLE "PANELSIM_INPUT_LIST"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pool memory;
static string_list names, real_paths; /* of the same inputs, in the same order */
static struct input_version {
    enum { INPUT_UNWATCHED, INPUT_WATCHED, INPUT_IGNORED } state;
    file_stamp stamp;
} * versions; /* likewise */
static string_list noted;
static int shared_list = -1; /* open in the parent only */
static off_t collected;

static size_t remember(const char *name, const char *real_path)
{
    size_t index = 0;
    while (index < real_paths.count && strcmp(real_paths.items[index], real_path) != 0) {
        index++;
    }
    if (index == real_paths.count) {
        versions = pool_grow(&memory, versions, index, sizeof *versions);
        pool_add(&memory, &names, pool_format(&memory, "%s", name));
        pool_add(&memory, &real_paths, pool_format(&memory, "%s", real_path));
    }
    return index;
}

static void tell_parent(const char *real_path)
{
    const char *list = shared_list >= 0 ? NULL : getenv(SHARED_LIST_VARIABLE);
    int descriptor = list ? open(list, O_WRONLY | O_APPEND | O_CLOEXEC) : -1;
    if (descriptor >= 0) {
        dprintf(descriptor, "%s%c", real_path, '\0');
        close(descriptor);
    }
}

static void watch(size_t index)
{
    if (versions[index].state == INPUT_UNWATCHED) {
        versions[index] = (struct input_version){INPUT_WATCHED, path_stamp(names.items[index])};
    }
}

void input_record(const char *path)
{
    char real_path[PATH_MAX];
    if (realpath(path, real_path)) {
        pthread_mutex_lock(&lock);
        watch(remember(path, real_path));
        tell_parent(real_path);
        pthread_mutex_unlock(&lock);
    }
}

static void note_code_page(const char *path, int line)
{
    pthread_mutex_lock(&lock);
    if (!list_has(&noted, path)) {
        pool_add(&memory, &noted, pool_format(&memory, "%s", path));
        console_note("Note: %s:%d: " TEXTFILE_LEGACY_NOTE ".", path, line);
    }
    pthread_mutex_unlock(&lock);
}

uint8_t *input_read_bytes(const char *path, size_t *size, panelsim_error *error)
{
    input_record(path);
    uint8_t *bytes = textfile_read_bytes(path, size, error);
    int line = bytes ? textfile_legacy_line(bytes, *size) : 0;
    if (line > 0) {
        note_code_page(path, line);
    }
    return bytes;
}

char *input_read_text(const char *path, panelsim_error *error)
{
    size_t size;
    uint8_t *bytes = input_read_bytes(path, &size, error);
    char *text = bytes ? textfile_decode(bytes, size, error) : NULL;
    if (bytes && !text) {
        error_prefix(error, "%s: ", path);
    }
    free(bytes);
    return text;
}

void input_share_with_children(void)
{
    pthread_mutex_lock(&lock);
    if (shared_list < 0 && (shared_list = memfd_create("panelsim-inputs", MFD_CLOEXEC)) >= 0) {
        setenv(SHARED_LIST_VARIABLE,
               pool_format(&memory, "/proc/%ld/fd/%d", (long)getpid(), shared_list), 1);
    }
    pthread_mutex_unlock(&lock);
}

static void collect_from_children(void)
{
    char path[PATH_MAX];
    ssize_t size;
    while ((size = pread(shared_list, path, sizeof path, collected)) > 0 &&
           memchr(path, '\0', (size_t)size)) {
        remember(path, path);
        collected += (off_t)strlen(path) + 1;
    }
}

const char *input_find(bool (*overwrites)(const char *output, const char *input),
                       const char *output)
{
    const char *name = NULL;
    pthread_mutex_lock(&lock);
    if (shared_list >= 0) {
        collect_from_children();
    }
    for (size_t i = 0; !name && i < real_paths.count; i++) {
        const char *input = real_paths.items[i];
        name = access(input, F_OK) == 0 && overwrites(output, input) ? names.items[i] : NULL;
    }
    pthread_mutex_unlock(&lock);
    return name;
}

const char *input_changed(const char *only)
{
    const char *name = NULL;
    pthread_mutex_lock(&lock);
    for (size_t i = 0; !name && i < names.count; i++) {
        if (versions[i].state == INPUT_WATCHED && (!only || strcmp(only, names.items[i]) == 0) &&
            !file_stamps_equal(versions[i].stamp, path_stamp(names.items[i]))) {
            name = names.items[i];
        }
    }
    pthread_mutex_unlock(&lock);
    return name;
}

void input_unwatch_all(void)
{
    pthread_mutex_lock(&lock);
    for (size_t i = 0; i < names.count; i++) {
        versions[i].state = versions[i].state == INPUT_IGNORED ? INPUT_IGNORED : INPUT_UNWATCHED;
    }
    pthread_mutex_unlock(&lock);
}

void input_watch_all(void)
{
    pthread_mutex_lock(&lock);
    for (size_t i = 0; i < names.count; i++) {
        watch(i);
    }
    pthread_mutex_unlock(&lock);
}

void input_ignore_under(const char *folder)
{
    pthread_mutex_lock(&lock);
    for (size_t i = 0; i < names.count; i++) {
        if (starts_with(names.items[i], folder)) {
            versions[i].state = INPUT_IGNORED;
        }
    }
    pthread_mutex_unlock(&lock);
}
