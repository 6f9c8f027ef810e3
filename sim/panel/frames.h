/* Builds frames from the timing controller's outputs, and decides which are whole.
 *
 * A stream can be joined and left at any point, and neither is the source's fault. So a frame that
 * may be cut is held back until what follows shows that it was meant: the first of a stream, and
 * one that is shorter than the frame before it. */
#ifndef PANEL_FRAMES_H
#define PANEL_FRAMES_H

#include <string.h>

#include "bridge/ports.h"
#include "panel/store.h"

typedef struct frame_builder {
    /* The row being filled; room is 0 while pixels are not wanted. */
    uint32_t *received_row, *driven_row;
    int room;

    frame_store stores[3];
    frame_store *filling, *held, *last;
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

void frames_free(frame_builder *frames);

/* A beat that has marks, or does not fit its row. */
void frames_take_marked(panelsim_panel *panel);
/* The stream is over. */
void frames_abort(panelsim_panel *panel);

/* Adds why the lines that have come make no whole frame. False if none have. */
bool frames_explain(const frame_builder *frames, char *text, size_t size);

/* Copies a fixed amount, which is far quicker than an exact one. */
static inline void frames_copy(const frame_builder *frames, const common_ports *ports, int count)
{
    enum { HALF = BEAT_PIXELS / 2 };
    int x = *ports->width_o - count;
    uint32_t *received = frames->received_row + x, *driven = frames->driven_row + x;
    memcpy(received, ports->received_o, HALF * sizeof(uint32_t));
    memcpy(driven, ports->driven_o, HALF * sizeof(uint32_t));
    if (count > HALF) {
        memcpy(received + HALF, ports->received_o + HALF, HALF * sizeof(uint32_t));
        memcpy(driven + HALF, ports->driven_o + HALF, HALF * sizeof(uint32_t));
    }
}

/* Takes an ordinary beat. False if it is one for frames_take_marked(). */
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
