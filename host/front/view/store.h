/* The window's copy of the panel's pictures. */
#ifndef VIEW_STORE_H
#define VIEW_STORE_H

#include "panelsim.h"
#include "picture/picture.h"
#include "waves/moment.h"

enum { STORE_RECEIVED = 1, STORE_DRIVEN = 2, STORE_BOTH = 3 };

typedef struct frame_store {
    picture received, driven;
    picture expected; /* goes with `received`; empty if there is none */
    unsigned holds;   /* which of the two belong to `index` */
    int64_t index;    /* of the whole frame; -1 before the first */
    int bpc;
    panelsim_time pixel_time;
    panelsim_time line_starts[PANELSIM_SIZE_MAX];
    /* A slow frame is drawn over the one before it: this many rows so far. */
    int new_rows;
    int64_t new_index;
    panelsim_time new_start;
} frame_store;

/* Out of memory, these leave the store empty. */
void store_frame(frame_store *store, const panelsim_frame *frame, const panelsim_picture *expected,
                 unsigned parts);
/* `height` is the best guess at that of the whole frame. */
void store_rows(frame_store *store, const panelsim_frame *partial, const panelsim_picture *expected,
                int height);
void store_free(frame_store *store);

/* False if nothing has arrived there. */
bool store_place(const frame_store *store, int x, int y, pixel_place *place);

#endif
