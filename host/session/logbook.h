/* --log: the decoded events, written as they happen. */
#ifndef SESSION_LOGBOOK_H
#define SESSION_LOGBOOK_H

#include <stdio.h>

#include "panelsim.h"

typedef struct logbook {
    const char *path;
    FILE *stream;
    int failure; /* the first errno */
} logbook;

/* Observes the panel. `path` may be "-". */
bool logbook_open(logbook *book, const char *path, panelsim_panel *panel, panelsim_error *error);

/* False if anything could not be written. Harmless on a book that is zeroed or closed. */
bool logbook_close(logbook *book, panelsim_error *error);

#endif
