/* The frames that are being built, and the copying of pixels that runs on every link clock. */
#ifndef FRAME_BUILDER_H
#define FRAME_BUILDER_H

#include <string.h>

#include "bridge/ports.h"
#include "frame/buffer.h"

typedef struct frame_builder {
    /* The row being filled; room is 0 while pixels are not wanted. */
    uint32_t *received_row, *driven_row;
    int room;

    frame_buffer buffers[3];
    frame_buffer *filling, *held, *last;
    bool in_line;
    bool flowing;        /* this stream has given a whole frame */
    bool has_started;    /* this stream has begun a frame */
    bool last_is_latest; /* no frame has ended since `last` */
    int64_t whole_count;
    int64_t stream_lines;
    int64_t stream_start; /* position from which lines could have been seen */
    int64_t line_start_clock;
    line_record tick;    /* the last one */
    char rejection[200]; /* why the last frame was no picture */
} frame_builder;

/* For a walk through a buffer that is too large for the cache. The address need not exist. */
static inline void prefetch_beyond(const void *place)
{
    enum { AHEAD = 384 };
    __builtin_prefetch((const char *)place + AHEAD);
}

/* Copies a fixed amount, which is far quicker than an exact one. */
static inline void frames_copy(const frame_builder *frames, const common_ports *ports, int count)
{
    enum { HALF = BEAT_PIXELS / 2 };
    int x = *ports->width_o - count;
    uint32_t *received = frames->received_row + x, *driven = frames->driven_row + x;
    memcpy(received, ports->received_o, HALF * sizeof(uint32_t));
    memcpy(driven, ports->driven_o, HALF * sizeof(uint32_t));
    prefetch_beyond(received);
    prefetch_beyond(driven);
    if (count > HALF) {
        memcpy(received + HALF, ports->received_o + HALF, HALF * sizeof(uint32_t));
        memcpy(driven + HALF, ports->driven_o + HALF, HALF * sizeof(uint32_t));
    }
}

/* Takes an ordinary beat. False if it has marks, or does not fit its row. */
static inline bool frames_take_plain(const frame_builder *frames, const common_ports *ports)
{
    int count = *ports->count_o;
    if (*ports->marks_o) {
        return false;
    }
    if (count == 0 || frames->room == 0) {
        return true;
    }
    if (*ports->width_o > frames->room) {
        return false;
    }
    frames_copy(frames, ports, count);
    return true;
}

#endif
