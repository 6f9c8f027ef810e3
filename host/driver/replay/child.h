/* Reading in a process of its own. It runs ahead of the panel on another core, and whatever the
 * FST code does with a corrupt file, it cannot take the program with it. */
#ifndef REPLAY_CHILD_H
#define REPLAY_CHILD_H

#include <sys/types.h>

#include "replay/changes.h"

typedef struct child {
    pid_t id;
    int socket; /* this side's end */
    change_block *blocks;
    size_t block_count; /* how far it may read ahead */
    size_t passed;
} child;

/* Runs `work` in a copy of this process, which shares `block_count` blocks with it. */
bool child_start(child *reader, size_t block_count, void (*work)(child *self, void *context),
                 void *context, panelsim_error *error);
/* Ends it if it still runs. */
void child_stop(child *reader);

/* For `work`. */
block_outlet child_outlet(child *self);

typedef enum child_news { CHILD_BLOCK, CHILD_BUSY, CHILD_GONE } child_news;

/* Waits a moment for the next block, which lasts until child_release(). */
child_news child_take(child *reader, change_block **block);
void child_release(child *reader);

#endif
