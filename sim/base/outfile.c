#include "base/outfile.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"

static FILE *open_temporary(outfile *out)
{
    const char *slash = strrchr(out->target, '/');
    int folder_length = slash ? (int)(slash + 1 - out->target) : 0;
    FILE *stream = NULL;
    errno = EEXIST;
    for (int attempt = 0; !stream && errno == EEXIST && attempt < 1000; attempt++) {
        out->temporary[0] = '\0';
        text_append(out->temporary, sizeof out->temporary, "%.*s.panelsim-%d-%d.part",
                    folder_length, out->target, (int)getpid(), attempt);
        stream = fopen(out->temporary, "wbxe");
    }
    return stream;
}

/* /dev/stdout may lead to a regular file, which must not be replaced under the shell. */
static bool is_stream(const char *path, const struct stat *status)
{
    return !S_ISREG(status->st_mode) || strncmp(path, "/dev/std", 8) == 0 ||
           strncmp(path, "/dev/fd/", 8) == 0;
}

bool outfile_open(outfile *out, const char *path, panelsim_error *error)
{
    *out = (outfile){.path = path};
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (exists && is_stream(path, &status)) {
        out->stream = fopen(path, "abe");
    } else if (exists) {
        if (access(path, W_OK) == 0 && realpath(path, out->target)) {
            out->stream = open_temporary(out);
        }
        if (out->stream) {
            fchmod(fileno(out->stream), status.st_mode & 0777);
        }
    } else if (errno == ENOENT && *path) {
        text_append(out->target, sizeof out->target, "%s", path);
        out->stream = open_temporary(out);
    }
    return out->stream || error_set(error, "cannot write %s: %s", path, strerror(errno));
}

bool outfile_commit(outfile *out, panelsim_error *error)
{
    bool ok = !ferror(out->stream) &&
              (!out->durable || (fflush(out->stream) == 0 && fdatasync(fileno(out->stream)) == 0));
    ok = fclose(out->stream) == 0 && ok;
    out->stream = NULL;
    if (ok && (!out->temporary[0] || rename(out->temporary, out->target) == 0)) {
        return true;
    }
    error_set(error, "cannot write %s: %s", out->path, strerror(errno));
    outfile_discard(out);
    return false;
}

void outfile_discard(outfile *out)
{
    if (out->stream) {
        fclose(out->stream);
        out->stream = NULL;
    }
    if (out->temporary[0]) {
        unlink(out->temporary);
        out->temporary[0] = '\0';
    }
}

bool outfile_save(const char *path, const void *bytes, size_t size, panelsim_error *error)
{
    outfile out;
    if (!outfile_open(&out, path, error)) {
        return false;
    }
    fwrite(bytes, 1, size, out.stream);
    return outfile_commit(&out, error);
}
