/* The files that a design has read while it ran, as with $readmemh, so that a run which repeats it
 * reads the same bytes. Any thread may use it. */
#ifndef ATTACH_KEPT_DATA_H
#define ATTACH_KEPT_DATA_H

#include <pthread.h>

#include "pool/pool.h"

typedef struct kept_data {
    pthread_mutex_t lock;
    pool memory;
    struct data_copy *copies;
    size_t count, bytes;
} kept_data;

void kept_data_init(kept_data *self);
void kept_data_free(kept_data *self);

/* The first run is about to open `path`, which it asked for by `name`. */
void kept_data_add(kept_data *self, const char *name, const char *path);
/* What a repeat should open in place of `path`. */
const char *kept_data_find(kept_data *self, const char *name, const char *path);

#endif
