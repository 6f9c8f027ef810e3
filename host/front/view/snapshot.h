/* The window's copy of the panel's pictures. */
#ifndef VIEW_SNAPSHOT_H
#define VIEW_SNAPSHOT_H

#include "panelsim.h"
#include "picture/picture.h"
#include "waves/moment.h"

enum { SNAPSHOT_RECEIVED = 1, SNAPSHOT_DRIVEN = 2, SNAPSHOT_BOTH = 3 };

typedef struct view_snapshot {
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
} view_snapshot;

void snapshot_frame(view_snapshot *snapshot, const panelsim_frame *frame,
                    const panelsim_picture *expected, unsigned parts);
/* `height` is the best guess at that of the whole frame. */
void snapshot_rows(view_snapshot *snapshot, const panelsim_frame *partial,
                   const panelsim_picture *expected, int height);
void snapshot_free(view_snapshot *snapshot);

/* False if nothing has arrived there. */
bool snapshot_place(const view_snapshot *snapshot, int x, int y, pixel_place *place);

#endif
