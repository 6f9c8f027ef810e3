/* The last frames as they were received, and those at which the listed rules were broken. */
#ifndef VIEW_HISTORY_H
#define VIEW_HISTORY_H

#include "view/snapshot.h"
#include "view/status.h"

enum { HISTORY_BYTES = 64 << 20, HISTORY_FRAMES = 1000 };

typedef struct past_frame {
    int64_t index;
    panelsim_time end, end_before; /* of it, and of the frame before it; -1 for none */
    panelsim_time pixel_time;
    panelsim_time *line_starts;
    int bpc;
    picture received;
    struct shared_picture *expected; /* or NULL */
    bool pinned;                     /* it stays, and does not count against the limits */
} past_frame;

/* Empty when all zero. */
typedef struct frame_history {
    past_frame frames[HISTORY_FRAMES + STATUS_RULES_MAX + 1]; /* oldest first */
    size_t count;
    picture spare;
} frame_history;

/* `status` holds the rules that are broken so far, this frame's too. */
void history_add(frame_history *history, const panelsim_frame *frame,
                 const panelsim_picture *expected, const run_status *status, size_t bytes_max);
void history_free(frame_history *history);

/* The nearest frame before `index` if `step` is negative, or else after it. NULL if none is kept.
 */
const past_frame *history_step(const frame_history *history, int64_t index, int step);
/* The rule's frame, or the first to end after its time, or the last. NULL if that is not kept. */
const past_frame *history_find(const frame_history *history, const broken_rule *rule);

void history_recall(const past_frame *frame, view_snapshot *snapshot);

#endif
