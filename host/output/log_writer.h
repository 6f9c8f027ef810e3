/* --log: the decoded events, in time order. */
#ifndef OUTPUT_LOG_WRITER_H
#define OUTPUT_LOG_WRITER_H

#include <stdio.h>

#include "panelsim.h"

typedef struct log_writer {
    const char *path;
    FILE *stream;
    int failure; /* the first errno */

    struct held_event *held; /* sorted by time */
    size_t count, capacity;
} log_writer;

/* Observes the panel. `path` may be "-". */
bool log_writer_open(log_writer *writer, const char *path, panelsim_panel *panel,
                     panelsim_error *error);

/* Writes the events that no other can now come before, so that a long run can be followed. */
void log_writer_catch_up(log_writer *writer, panelsim_time now);

/* False if anything could not be written. Harmless on a writer that is zeroed or closed. */
bool log_writer_close(log_writer *writer, panelsim_error *error);

#endif
