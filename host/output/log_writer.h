/* --log: the decoded events, in time order. */
#ifndef OUTPUT_LOG_WRITER_H
#define OUTPUT_LOG_WRITER_H

#include <stdio.h>

#include "panelsim.h"

typedef struct logbook {
    const char *path;
    FILE *stream;
    int failure; /* the first errno */

    struct held_event *held; /* sorted by time */
    size_t count, capacity;
} logbook;

/* Observes the panel. `path` may be "-". */
bool logbook_open(logbook *book, const char *path, panelsim_panel *panel, panelsim_error *error);

/* Writes the events that no other can now come before, so that a long run can be followed. */
void logbook_catch_up(logbook *book, panelsim_time now);

/* False if anything could not be written. Harmless on a book that is zeroed or closed. */
bool logbook_close(logbook *book, panelsim_error *error);

#endif
