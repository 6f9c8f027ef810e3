/* Writes a file so that a failure never destroys what was there before. */
#ifndef BASE_OUTFILE_H
#define BASE_OUTFILE_H

#include <limits.h>
#include <stdio.h>

#include "panelsim/base.h"

typedef struct outfile {
    FILE *stream;
    const char *path;
    char target[PATH_MAX];    /* with symbolic links followed */
    char temporary[PATH_MAX]; /* empty for a device or a pipe, which is written directly */
    bool durable; /* set it to have the bytes on the disk before the file has its name */
} outfile;

/* The path must outlast the outfile. Errors name it. */
bool outfile_open(outfile *out, const char *path, panelsim_error *error);
/* Closes the stream and, if every write succeeded, puts the file in place. */
bool outfile_commit(outfile *out, panelsim_error *error);
void outfile_discard(outfile *out);

/* All three steps, for bytes that are already in memory. */
bool outfile_save(const char *path, const void *bytes, size_t size, panelsim_error *error);

#endif
