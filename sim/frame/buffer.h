/* The memory of one frame, which grows with the lines that arrive. */
#ifndef FRAME_BUFFER_H
#define FRAME_BUFFER_H

#include "panelsim.h"

enum { BEAT_PIXELS = 16, LINK_NOTES_BYTES = 64 };

/* Periods and positions are in the link's units: pixel clocks on LVDS, symbols on eDP. */
typedef struct line_record {
    int64_t tick; /* the position of the last tick before its pixels */
    panelsim_time tick_time;
    uint32_t period; /* from the tick before that */
    uint32_t active; /* from its first pixel to its last, to a clock */
    int width;       /* pixels kept */
    int sent;        /* pixels on the link */
} line_record;

/* From one frame to the next; all 0 where that was not seen. */
typedef struct frame_periods {
    uint32_t units;
    int ticks;
} frame_periods;

typedef struct frame_buffer {
    panelsim_frame view;
    uint32_t *received, *driven;
    line_record *lines;
    panelsim_time *line_starts;
    int stride, capacity; /* pixels a row, and rows */
    int rows;
    int declared_rows;    /* what the link announced, or 0 */
    int declared_total;   /* likewise, with the blanking */
    int sent;             /* what most lines had */
    uint32_t line_period; /* likewise; 0 with a single line */
    frame_periods periods;
    bool adaptive; /* eDP: the source has told the panel to ignore the MSA's timing */
    bool first;    /* of a DE-only stream, so it may have been joined part-way */
    bool enabled;  /* the backlight was, at the end of its last line */
    bool lead_in;  /* a first frame that came after more than a line's blanking */
    _Alignas(8) unsigned char link_notes[LINK_NOTES_BYTES]; /* the receiver's own */
} frame_buffer;

/* Makes room for so many rows of so many pixels, and a beat beyond. False when out of memory. */
bool frame_buffer_reserve(frame_buffer *buffer, int width, int rows);
void frame_buffer_free(frame_buffer *buffer);

void frame_buffer_drop_first_row(frame_buffer *buffer);

/* Sets the size, `sent` and `line_period` from what most lines have, and blackens what shorter
 * lines lack. Returns how many lines have that width. */
int frame_buffer_settle(frame_buffer *buffer);
/* Points `view` at the rows so far. */
void frame_buffer_show(frame_buffer *buffer, int width);

/* The link's units a second, between the frame's first line and its last. */
double frame_buffer_unit_rate(const frame_buffer *frame);

#endif
