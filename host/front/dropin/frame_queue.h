/* The frames that a script has yet to take. */
#ifndef DROPIN_FRAME_QUEUE_H
#define DROPIN_FRAME_QUEUE_H

#include "panelsim.h"
#include "picture/picture.h"

/* host/python/panelsim/_library.py has the same layout. */
typedef struct queued_frame {
    int64_t index;
    panelsim_time start;
    picture received;
    struct queued_frame *next;
} queued_frame;

/* Empty when all zero. */
typedef struct frame_queue {
    queued_frame *first, *last, *taken;
    size_t bytes;
    int64_t added;
} frame_queue;

/* A script need not take its frames, so the oldest go when they fill 256 MB. */
void frame_queue_add(frame_queue *queue, const panelsim_frame *frame);
/* The oldest, which lasts until the next call; NULL if there is none. */
const queued_frame *frame_queue_take(frame_queue *queue);
void frame_queue_free(frame_queue *queue);

#endif
