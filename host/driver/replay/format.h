/* What kind of file a capture is, told by its content. */
#ifndef REPLAY_FORMAT_H
#define REPLAY_FORMAT_H

#include <limits.h>

#include "panelsim/base.h"

typedef struct capture_file {
    bool fst, csv, log; /* or else VCD */
    bool unclosed;      /* an FST file whose writer was stopped */
    double size;
    /* Where it can be read, again and again. A pipe, or an FST file or a log inside gzip, is copied
     * to a temporary file for this. */
    char path[PATH_MAX];
    int copy; /* the descriptor that keeps that file, or -1 */
} capture_file;

/* The file is to be closed even after a failure. */
bool capture_file_open(capture_file *file, const char *path, panelsim_error *error);
void capture_file_close(capture_file *file);

#endif
