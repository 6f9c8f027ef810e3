/* The part of a run that a trace holds, and how GTKWave should open on it. */
#ifndef WAVES_MOMENT_H
#define WAVES_MOMENT_H

#include "panelsim.h"

typedef struct moment {
    panelsim_time from, to;               /* of the file */
    panelsim_time detail_from, detail_to; /* of its fast signals */
    panelsim_time marker;
    panelsim_time shown; /* across the screen, around the marker */
    const char *view;    /* in waves/ */
    char label[160];     /* "frame 3, pixel 100,200" */
} moment;

/* The view of this panel's video link. */
const char *moment_link_view(const panelsim_info *info);

/* The first and last row must be among the frame's. */
moment moment_of_lines(const panelsim_info *info, const panelsim_frame *frame, int first, int last);

/* Where a pixel lies in time. */
typedef struct pixel_place {
    int64_t frame;
    int x, y, width;
    panelsim_time line_start, pixel_time;
} pixel_place;

moment moment_of_pixel(const panelsim_info *info, const pixel_place *place);

/* The earliest rule that fails the verdict, or NULL. */
const panelsim_rule *moment_first_failure(const panelsim_report *report);
moment moment_of_failure(const panelsim_info *info, const panelsim_report *report,
                         const panelsim_rule *failure);

#endif
