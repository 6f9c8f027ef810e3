#include "attach/kept_data.h"

#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <unistd.h>

#include "paths/paths.h"

enum { COPIES_MAX = 256, BYTES_MAX = 256 << 20 };

typedef struct data_copy {
    const char *name;
    file_stamp stamp;
    int descriptor;   /* or -1 */
    const char *path; /* of the copy; NULL if the file itself must do */
} data_copy;

void kept_data_init(kept_data *self)
{
    *self = (kept_data){0};
    pthread_mutex_init(&self->lock, NULL);
}

void kept_data_free(kept_data *self)
{
    for (size_t i = 0; i < self->count; i++) {
        if (self->copies[i].descriptor >= 0) {
            close(self->copies[i].descriptor);
        }
    }
    pthread_mutex_destroy(&self->lock);
    pool_free(&self->memory);
}

static data_copy *find(const kept_data *self, const char *name)
{
    for (size_t i = 0; i < self->count; i++) {
        if (strcmp(self->copies[i].name, name) == 0) {
            return &self->copies[i];
        }
    }
    return NULL;
}

static void make_copy(kept_data *self, data_copy *copy, const char *path)
{
    size_t size = (size_t)copy->stamp.size;
    int original = self->bytes + size <= BYTES_MAX ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (original < 0) {
        return;
    }
    copy->descriptor = memfd_create("panelsim-data", MFD_CLOEXEC);
    if (copy->descriptor >= 0 &&
        sendfile(copy->descriptor, original, NULL, size) == (ssize_t)size) {
        copy->path = pool_format(&self->memory, "/proc/self/fd/%d", copy->descriptor);
        self->bytes += size;
    }
    close(original);
}

void kept_data_add(kept_data *self, const char *name, const char *path)
{
    file_stamp stamp = path_stamp(path);
    pthread_mutex_lock(&self->lock);
    data_copy *copy = find(self, name);
    if (copy && !file_stamps_equal(copy->stamp, stamp)) {
        copy->path = NULL; /* the design may be writing it itself */
    } else if (!copy && self->count < COPIES_MAX) {
        self->copies = pool_grow(&self->memory, self->copies, self->count, sizeof *copy);
        copy = &self->copies[self->count++];
        *copy = (data_copy){pool_format(&self->memory, "%s", name), stamp, -1, NULL};
        if (stamp.exists) {
            make_copy(self, copy, path);
        } else if (access(path, F_OK) != 0) {
            copy->path = "";
        }
    }
    pthread_mutex_unlock(&self->lock);
}

const char *kept_data_find(kept_data *self, const char *name, const char *path)
{
    pthread_mutex_lock(&self->lock);
    const data_copy *copy = find(self, name);
    path = copy && copy->path ? copy->path : path;
    pthread_mutex_unlock(&self->lock);
    return path;
}
